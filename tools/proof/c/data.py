"""The bytes that calls are given: pixels as arrays of their own type, and guard bytes made by a function."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ....expected.formats.pixels import TYPES
from ....expected.memory.destination import canary
from ....expected.values.noise import noise, position_in_noise
from ....fixtures.gl.trace import Called
from .palettes import Hashed, Place, hashed_in, upload_places
from .text import Symbols, number, table, wrapped

MOST_LISTED = 2048  # bytes in all; the rest goes to the end of the file, as a string
FEW_GUARDS = 16  # bytes of padding that are shorter to list than to leave out
_ESCAPES = np.array([list(b"\\%03o" % byte) for byte in range(256)], np.uint8)
_PERIOD = len(set(canary(256)))
_LEAST_STRETCH = 8  # bytes that are taken for guard bytes when they follow the pattern
_MOST_FILLS = 4


class Shape(NamedTuple):
    """How to list some bytes."""

    element: str = "u1"  # a numpy type
    is_bits: bool = True  # better read in hexadecimal
    rows: int = 1
    stem: str = "data"
    places: tuple[Place, ...] = ()  # of the pixels, if they are those of a large upload


def shape_for(call: Called | None) -> Shape:
    """Going by the arguments of the call that takes the bytes."""
    if call is None:
        return Shape()
    given = call.named
    rows = max(given.get("height", 1), 1) * max(given.get("depth", 1), 1)
    pixel_type = TYPES.get(repr(given.get("type")).removeprefix("GL_"))
    if pixel_type is None:
        return Shape(stem="blocks" if "Compressed" in call.name else "data")
    letter = {"FLOAT": "f", "BYTE": "i", "SHORT": "i", "INT": "i"}.get(pixel_type.name, "u")
    is_bits = bool(pixel_type.fields) or pixel_type.name in ("HALF_FLOAT", "BITMAP")
    return Shape(f"{letter}{pixel_type.word}", is_bits, rows, "pixels" if "format" in given else "vertices")


def at(pointer: str, offset: int) -> str:
    return f"{pointer} + {offset}" if offset else pointer


class Data:
    def __init__(self, symbols: Symbols, calls: list[Called]) -> None:
        self._symbols, self._places = symbols, upload_places(calls)
        self._arrays: dict[bytes, str] = {}
        self._listed = 0
        self._noise_end: int | None = None

    def shape_for(self, call: Called | None) -> Shape:
        return shape_for(call)._replace(places=self._places.get(call.number, ()) if call else ())

    def pointer(self, contents: bytes, shape: Shape) -> tuple[list[str], str]:
        """Statements to run first, and a pointer to these bytes."""
        if made := self._noise(contents):
            return [], made
        if hashed := hashed_in(contents, 0, shape.places):
            name = self._symbols.fresh(shape.stem)
            made_here = f"uint8_t *{name} = guard_bytes({len(contents)});"
            return [made_here, *self._hashing(name, 0, hashed, shape)], name
        parts = parts_of(contents, np.dtype(shape.element).itemsize)
        if contents and parts == Parts([0], []):
            return [], f"guard_bytes({len(contents)})"
        if len(contents) - parts.listed <= FEW_GUARDS:
            return [], self.array(contents, shape)
        name = self._symbols.fresh("padded")
        return [f"uint8_t *{name} = malloc({len(contents)});", *self.writing(name, 0, contents, shape)], name

    def writing(self, block: str, offset: int, contents: bytes, shape: Shape) -> Iterator[str]:
        """Statements that put these bytes into some memory."""
        if made := self._noise(contents):
            yield f"memcpy({at(block, offset)}, {made}, {len(contents)});"
            return
        if hashed := hashed_in(contents, offset, shape.places):
            yield f"fill_with_guard_bytes({at(block, offset)}, {len(contents)});"
            yield from self._hashing(block, offset, hashed, shape)
            return
        parts = parts_of(contents, np.dtype(shape.element).itemsize)
        for start in parts.fills if parts.listed < len(contents) else ():
            yield f"fill_with_guard_bytes({at(block, offset + start)}, {len(contents) - start});"
        for first, size, count, stride in parts.rows:
            starts = (first + row * stride for row in range(count))
            tight = b"".join(contents[start : start + size] for start in starts)
            source = self.array(tight, shape._replace(rows=count) if count > 1 else shape)
            to = at(block, offset + first)
            if count == 1:
                yield f"memcpy({to}, {source}, {size});"
            else:
                yield f"put_rows({to}, {source}, {count}, {size}, {stride});"

    def _hashing(self, block: str, offset: int, hashed: Hashed, shape: Shape) -> list[str]:
        (start, place), palette = (
            hashed.place,
            self.array(hashed.palette, shape._replace(rows=1, stem="palette")),
        )
        numbers = (place.shape.group, *place.size, place.row_stride, place.image_stride, hashed.run)
        to = at(block, offset + start + place.first)
        return wrapped(f"put_hashed_pixels({to}, {palette}, {', '.join(map(str, numbers))});")

    def _noise(self, contents: bytes) -> str:
        """Positions run on from piece to piece, so that the pieces can be rolled into a loop."""
        goes_on = self._noise_end is not None and contents == noise(self._noise_end, len(contents))
        position = self._noise_end if goes_on else position_in_noise(contents) if len(contents) >= 4 else None
        if position is None or not contents:
            return ""
        self._noise_end = position + len(contents)
        return f"noise({position}, {len(contents)})"

    def array(self, contents: bytes, shape: Shape) -> str:
        if contents not in self._arrays:
            name = self._arrays[contents] = self._symbols.fresh(shape.stem)
            if not any(contents):
                self._symbols.definitions.append(f"static _Alignas(8) uint8_t {name}[{len(contents) or 1}];")
            elif self._listed + len(contents) <= MOST_LISTED:
                self._listed += len(contents)
                self._symbols.definitions.append(_listed(name, contents, shape))
            else:
                self._symbols.definitions.append(f"extern uint8_t {name}[]; /* at the end of the file */")
                self._symbols.appendix.append(_quoted(name, contents))
        return self._arrays[contents]


def c_type(element: str) -> str:
    name = np.dtype(element).name
    return {"float32": "float", "float64": "double"}.get(name, f"{name}_t")


def literals(values: np.typing.NDArray[np.generic], is_bits: bool = False) -> list[str]:
    if is_bits:
        return [f"0x{value:0{2 * values.itemsize}x}" for value in values.tolist()]
    return ["-0.0f" if repr(value) == "-0.0" else number(value) for value in values.tolist()]


def _listed(name: str, contents: bytes, shape: Shape) -> str:
    if len(contents) % np.dtype(shape.element).itemsize:
        shape = Shape()
    values = np.frombuffer(contents, shape.element)
    if not np.isfinite(values).all():  # only the bits say which NaN
        values, shape = values.view("u4"), shape._replace(is_bits=True)
    words = literals(values, shape.is_bits)
    return table(f"static {c_type(values.dtype.str)} {name}[]", words, -(-len(words) // shape.rows))


def _quoted(name: str, contents: bytes) -> str:
    """Compilers read a long string many times faster than a long list."""
    text, length = _ESCAPES[np.frombuffer(contents, np.uint8)].tobytes().decode(), 1024
    lines = (f'"{text[start : start + length]}"' for start in range(0, len(text), length))
    return "\n".join([f"_Alignas(8) uint8_t {name}[] =", *lines]) + ";"


class Rows(NamedTuple):
    first: int
    size: int
    number: int = 1
    stride: int = 0


class Parts(NamedTuple):
    """Filling with guard bytes from each offset to the end, and then copying the rows, gives the bytes."""

    fills: list[int]
    rows: list[Rows]

    @property
    def listed(self) -> int:
        return sum(rows.size * rows.number for rows in self.rows)


def parts_of(contents: bytes, word: int) -> Parts:
    found, fills = np.frombuffer(contents, np.uint8), _fills(contents)
    background = b"".join(map(canary, np.diff([*fills, len(contents)]).tolist()))
    differs = np.flatnonzero(found != np.frombuffer(background, np.uint8))
    if not len(differs):
        return Parts(fills, [])
    breaks = np.flatnonzero(np.diff(differs) > 4)  # data may equal a few guard bytes by chance
    gathered: list[Rows] = []
    for first, last in zip(differs[[0, *breaks + 1]].tolist(), differs[[*breaks, -1]].tolist(), strict=True):
        size = min(-(-(last + 1 - first) // word) * word, len(contents) - first)
        rows = gathered[-1] if gathered else Rows(0, 0)
        stride = rows.stride or first - rows.first
        if size == rows.size and first == rows.first + rows.number * stride:
            gathered[-1] = rows._replace(number=rows.number + 1, stride=stride)
        else:
            gathered.append(Rows(first, size))
    return Parts(fills, gathered)


def _fills(contents: bytes) -> list[int]:
    """Where the pattern starts afresh, as it does in memory that was put together from pieces."""
    fills, pattern, place = [0], canary(_PERIOD + _LEAST_STRETCH), 0
    starts = [pattern[phase : phase + _LEAST_STRETCH] for phase in range(_PERIOD)]
    while len(fills) < _MOST_FILLS:
        rest = np.frombuffer(contents, np.uint8, offset=fills[-1])
        differs = rest != np.frombuffer(canary(len(rest)), np.uint8)
        if not differs.any():
            break
        place = max(
            place, fills[-1] + int(differs.argmax()) - _LEAST_STRETCH
        )  # the search is slow up to there
        hits = (_out_of_step(contents, start, place, phase + fills[-1]) for phase, start in enumerate(starts))
        place, phase = min(((hit, phase) for phase, hit in enumerate(hits) if hit >= 0), default=(-1, 0))
        if place < 0 or place - phase <= fills[-1]:
            break
        fills.append(place - phase)
    return fills


def _out_of_step(contents: bytes, stretch: bytes, place: int, in_step: int) -> int:
    while (place := contents.find(stretch, place)) >= 0 and place % _PERIOD == in_step % _PERIOD:
        place += _PERIOD
    return place
