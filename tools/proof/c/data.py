"""The bytes that calls are given: pixels as arrays of their own type, and guard bytes left unsaid."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ....expected.formats.pixels import TYPES
from ....expected.memory.noise import noise, position_in_noise
from ....fixtures.gl.trace import Called
from .guards import Parts, parts_of
from .text import Symbols, number, table

MOST_LISTED = 2048  # bytes in all; the rest goes to the end of the file, as a string
FEW_GUARDS = 16  # bytes of padding that are shorter to list than to leave out
_ESCAPES = np.array([list(b"\\%03o" % byte) for byte in range(256)], np.uint8)


class Shape(NamedTuple):
    """How to list some bytes."""

    element: str = "u1"  # a numpy type
    is_bits: bool = True  # better read in hexadecimal
    rows: int = 1
    stem: str = "data"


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
    def __init__(self, symbols: Symbols) -> None:
        self._symbols = symbols
        self._arrays: dict[bytes, str] = {}
        self._listed = 0
        self._noise_end: int | None = None

    def pointer(self, contents: bytes, shape: Shape) -> tuple[list[str], str]:
        """Statements to run first, and a pointer to these bytes."""
        if made := self._noise(contents):
            return [], made
        parts = parts_of(contents, np.dtype(shape.element).itemsize)
        if contents and parts == Parts([0], []):
            return [], f"{self._symbols.helper('guard_bytes')}({len(contents)})"
        if len(contents) - parts.listed <= FEW_GUARDS:
            return [], self.array(contents, shape)
        name = self._symbols.fresh("padded")
        return [f"uint8_t *{name} = malloc({len(contents)});", *self.writing(name, 0, contents, shape)], name

    def writing(self, block: str, offset: int, contents: bytes, shape: Shape) -> Iterator[str]:
        """Statements that put these bytes into some memory."""
        if made := self._noise(contents):
            yield f"memcpy({at(block, offset)}, {made}, {len(contents)});"
            return
        parts = parts_of(contents, np.dtype(shape.element).itemsize)
        for start in parts.fills if parts.listed < len(contents) else ():
            fill = self._symbols.helper("fill_with_guard_bytes")
            yield f"{fill}({at(block, offset + start)}, {len(contents) - start});"
        for first, size, count, stride in parts.rows:
            tight = b"".join(
                contents[first + row * stride : first + row * stride + size] for row in range(count)
            )
            source = self.array(tight, shape._replace(rows=count) if count > 1 else shape)
            to = at(block, offset + first)
            if count == 1:
                yield f"memcpy({to}, {source}, {size});"
            else:
                yield f"{self._symbols.helper('put_rows')}({to}, {source}, {count}, {size}, {stride});"

    def _noise(self, contents: bytes) -> str:
        """Positions run on from piece to piece, so that the pieces can be rolled into a loop."""
        goes_on = self._noise_end is not None and contents == noise(self._noise_end, len(contents))
        position = self._noise_end if goes_on else position_in_noise(contents) if len(contents) >= 4 else None
        if position is None or not contents:
            return ""
        self._noise_end = position + len(contents)
        return f"{self._symbols.helper('noise')}({position}, {len(contents)})"

    def array(self, contents: bytes, shape: Shape) -> str:
        if contents not in self._arrays:
            name = self._arrays[contents] = self._symbols.fresh(shape.stem)
            if self._listed + len(contents) <= MOST_LISTED and any(contents):
                self._listed += len(contents)
                self._symbols.definitions.append(_listed(name, contents, shape))
            elif not any(contents):
                self._symbols.definitions.append(f"static _Alignas(8) uint8_t {name}[{len(contents) or 1}];")
            else:
                self._symbols.definitions.append(f"extern uint8_t {name}[]; /* at the end of the file */")
                self._symbols.appendix.append(_quoted(name, contents))
        return self._arrays[contents]


def c_type(element: str) -> str:
    kind = np.dtype(element)
    if kind.kind == "f":
        return "float" if kind.itemsize == 4 else "double"
    return f"{kind.name}_t"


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
    length = -(-len(words) // shape.rows)
    length = length if length >= 4 else len(words)
    rows = (words[start : start + length] for start in range(0, len(words), length))
    return table(f"static {c_type(values.dtype.str)} {name}[]", rows)


def _quoted(name: str, contents: bytes) -> str:
    """Compilers read a long string many times faster than a long list."""
    text, length = _ESCAPES[np.frombuffer(contents, np.uint8)].tobytes().decode(), 1024
    lines = (f'"{text[start : start + length]}"' for start in range(0, len(text), length))
    return "\n".join([f"_Alignas(8) uint8_t {name}[] =", *lines]) + ";"
