"""The statements that compare memory with the allowed outcomes of a transfer, and their tables."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ....expected.formats.encoding import FLOAT, SHARED, SNORM
from ....expected.formats.pixels import FLOAT_DEPTH_STENCIL, TYPES
from ....expected.judging.judge import Observation
from ....expected.judging.outcome import Outcome
from ....expected.memory.layout import Layout
from ....expected.values.image import Pixels
from ....expected.values.intervals import Array
from ....expected.values.palette import PalettePixels, hashed_index
from ....fixtures.gl.trace import Compared
from ...reports.evidence.mismatch import Mismatch
from .data import at
from .text import INDENT, WIDTH, Symbols, block, number, string, table, wrapped

MOST_COMPONENTS = 2400  # of an image that is compared whole
SAMPLED, MOST_WRONG = 100, 8  # texels of a larger one

Counts = tuple[str, ...]  # of failures, as C expressions; an outcome is met if all are 0


class Watched(NamedTuple):
    """The C for what a comparison looks at."""

    error: str
    before: Callable[[], str]  # asked for only if it is needed
    after: str


class Outcomes:
    def __init__(self, symbols: Symbols) -> None:
        self._symbols = symbols
        self._tables: dict[tuple[str, bytes], str] = {}

    def statements(self, step: Compared, watched: Watched) -> list[str]:
        """The error that was found picks the outcomes to try."""
        seen, mismatch = step.observation, Mismatch(step.expectation, step.observation)
        images: dict[str, str] = {}  # the variable for each initializer
        by_error: dict[str, dict[Counts, Outcome]] = {}
        for outcome in sorted(step.expectation.outcomes, key=lambda each: each is not mismatch.outcome):
            counts = self._counts(outcome, seen, watched, images, _only_wrong(step, mismatch))
            by_error.setdefault(outcome.error, {}).setdefault(counts, outcome)
        declarations = (f"struct image {name} = {text};" for text, name in images.items())
        lines = [line for each in declarations for line in wrapped(each)]
        branches: dict[tuple[Counts, ...], list[str]] = {}
        for error, alternatives in by_error.items():
            branches.setdefault(tuple(alternatives), []).append(error)
        if len(branches) == 1:
            return lines + self._any_of(by_error[error])
        for place, errors in enumerate(branches.values()):
            test = " || ".join(f"{watched.error} == GL_{error}" for error in errors)
            lines.append("} else " * bool(place) + f"if ({test}) " * (place < len(branches) - 1) + "{")
            lines += [INDENT + line for line in self._any_of(by_error[errors[0]])]
        return [*lines, "}"]

    def _any_of(self, alternatives: dict[Counts, Outcome]) -> list[str]:
        first, *others = alternatives
        if not others:
            return [line for count in first for line in wrapped(f"failures += {count};")]
        name = self._symbols.fresh("wrong")
        lines = wrapped(f"long long {name} = {' + '.join(first)};")
        for other in others:
            what = "; ".join(alternatives[other].notes) or "another outcome"
            tell = f"puts({string(f'Also allowed: {what}'.encode())});"
            lines += block(f"if ({name})", [tell, *wrapped(f"{name} = {' + '.join(other)};")])
        return [*lines, f"failures += {name};"]

    def _counts(
        self, outcome: Outcome, seen: Observation, watched: Watched, images: dict[str, str], only: str
    ) -> Counts:
        layout, pixels = outcome.layout, outcome.pixels

        def memory() -> str:
            return f"{watched.after}, {watched.before()}, {len(seen.after)}, {seen.start}"

        if layout is None or not layout.end:
            return (f"wrong_bytes({memory()})",)
        if pixels is not None and seen.start + layout.end > len(seen.after):
            return ("1 /* the image does not fit */",)
        first_row = layout.first + layout.is_inverted * (layout.size[1] - 1) * layout.row_stride
        fields, bounds = _placement(layout, at(watched.after, seen.start + first_row)), ""
        if pixels is not None and only != "bytes":
            decode = decoder(self._symbols, pixels.type, layout)
            bounds = f"{decode}, {self._bounds(layout, pixels, seen, fields)}"
        text = "{" + ", ".join(f".{name} = {value}" for name, value in fields.items() if value) + "}"
        image = images[text] = images.get(text) or self._symbols.fresh("image")
        counts = [f"wrong_texels({image}, {bounds})"] if bounds else []
        if only != "texels":
            counts.append(f"stray_bytes({image}, {memory()})")
        return tuple(counts)

    def _bounds(self, layout: Layout, pixels: Pixels, seen: Observation, fields: dict[str, object]) -> str:
        """Also adds to the image's fields which components there are."""
        row, fields["components"] = layout.size[0], len(pixels.encodings)
        if isinstance(pixels, PalettePixels) and np.array_equal(pixels.index, hashed_index(pixels.texels)):
            row, fields["hashed"] = pixels.palette.texels, 1
            pixels = pixels.palette
        elif pixels.texels * len(pixels.encodings) > MOST_COMPONENTS:
            texels, row = _sample(layout, pixels, seen), SAMPLED + MOST_WRONG
            listed = self._table("long long", "sampled_texels", texels[:, None].astype(np.float64), row)
            fields.update(sample=listed, sample_size=len(texels))
            pixels = pixels.at(texels)
        low, high = pixels.low, pixels.high
        if pixels.type == "FLOAT":
            low, high = _next_float(low), -_next_float(-high)
        is_free = np.isnan(low)
        low, high = np.where(is_free, np.nan, low), np.where(is_free, np.nan, high)
        stems = ("exactly",) * 2 if np.array_equal(low, high, equal_nan=True) else ("least", "most")
        tables = zip(stems, (low, high), strict=True)
        return ", ".join(self._table("double", stem, each + 0.0, row) for stem, each in tables)

    def _table(self, c_type: str, stem: str, codes: Array, row: int) -> str:
        key = (c_type, codes.tobytes())
        if key not in self._tables:
            name = self._tables[key] = self._symbols.fresh(stem)
            texels = [
                ",".join("ANY" if np.isnan(code) else number(code) for code in each)
                for each in codes.tolist()
            ]
            self._symbols.definitions.append(table(f"static const {c_type} {name}[]", texels, row))
        return self._tables[key]


def _only_wrong(step: Compared, mismatch: Mismatch) -> str:
    """What alone went wrong, if that alone is enough to show it: "texels", "bytes" or nothing."""
    rivals = [each for each in step.expectation.outcomes if each.error == step.observation.error]
    if not step.verdict.defects or len({each.layout for each in rivals}) != 1:
        return ""
    has_texels, has_bytes = len(mismatch.wrong) > 0, len(mismatch.stray_offsets) > 0
    if has_texels == has_bytes or any(each.layout and not each.pixels for each in step.expectation.outcomes):
        return ""
    return "texels" if has_texels else "bytes"


def _placement(layout: Layout, first: str) -> dict[str, object]:
    width, height, depth = layout.size
    return {
        "first": first,
        "width": width,
        "height": height,
        "depth": depth,
        "row_size": layout.row_size,
        "row_stride": height > 1 and (-layout.row_stride if layout.is_inverted else layout.row_stride),
        "image_stride": depth > 1 and layout.image_stride,
    }


def _next_float(bounds: Array) -> Array:
    """The least 32-bit floats that are no less. They let the same floats through, in half the digits."""
    with np.errstate(over="ignore"):
        nearest = bounds.astype(np.float32)
        least = np.where(nearest < bounds, np.nextafter(nearest, np.float32("inf")), nearest)
    return least.astype(np.float64)


def _sample(layout: Layout, pixels: Pixels, seen: Observation) -> np.typing.NDArray[np.intp]:
    """Texels from all over the image, and the first ones that were wrong."""
    texels = np.linspace(0, pixels.texels - 1, SAMPLED).astype(np.intp)
    wrong = next(filter(len, pixels.wrong_texels(layout.extract(seen.after, seen.start))), texels[:0])
    return np.union1d(texels, wrong[:MOST_WRONG])


def decoder(symbols: Symbols, type: str, layout: Layout) -> str:
    """Defines, once, the C function that takes component `i` out of a row of pixels. Gives its name."""
    if type == "BITMAP":
        order, shift = ("lsb", "bit % 8") if layout.store.lsb_first else ("msb", "(7 - bit % 8)")
        name = f"from_bit_{layout.first_bit}_{order}_first"
        lines = [f"long long bit = {layout.first_bit} + i;", f"return row[bit / 8] >> {shift} & 1;"]
    else:
        name = "from_" + "swapped_" * layout.swaps + type.lower()
        lines = _component(type, "SWAPPED" if layout.swaps else "ELEMENT")
    head = f"static double {name}(const uint8_t *row, long long i)"
    text = f"{head} {{ {' '.join(lines)} }}"
    if len(text) > WIDTH:
        text = "\n".join([head, "{", *(INDENT + line for line in lines), "}"])
    if text not in symbols.definitions:
        symbols.definitions.append(text)
    return name


def _component(type: str, load: str) -> list[str]:
    pixel_type = TYPES[type]
    bits, widths = 8 * pixel_type.size, pixel_type.fields
    if type == FLOAT_DEPTH_STENCIL:
        return [f"return i % 2 ? {load}(uint32_t, row, i) & 0xff : {load}(float, row, i);"]
    if type == "HALF_FLOAT":
        return [f"return small_float({load}(uint16_t, row, i), 10);"]
    if not widths:
        element = {FLOAT: "float", SNORM: f"int{bits}_t"}.get(pixel_type.kind, f"uint{bits}_t")
        return [f"return {load}({element}, row, i);"]
    count, result = len(widths), "field"
    shifts = [sum(widths[:at]) if type.endswith("_REV") else sum(widths[at + 1 :]) for at in range(count)]
    if pixel_type.kind == FLOAT:
        result = f"small_float(field, width[i % {count}] - 5)"
    elif pixel_type.kind == SHARED:
        result = "field * (double)(1u << (texel >> 27)) / (1 << 24)"
    return [
        f"const int shift[] = {{{str(shifts)[1:-1]}}}, width[] = {{{str(widths)[1:-1]}}};",
        f"unsigned texel = {load}(uint{bits}_t, row, i / {count});",
        f"unsigned field = texel >> shift[i % {count}] & ((1u << width[i % {count}]) - 1);",
        f"return {result};",
    ]
