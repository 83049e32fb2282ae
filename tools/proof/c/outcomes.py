"""The allowed outcomes of a transfer, as `struct outcome` with their tables and decoders."""

from __future__ import annotations

import numpy as np

from ....expected.formats.encoding import FLOAT, SHARED, SNORM
from ....expected.formats.pixels import FLOAT_DEPTH_STENCIL, TYPES
from ....expected.judge import Observation
from ....expected.memory.layout import Layout
from ....expected.memory.packing import unpack
from ....expected.outcome import Outcome
from ....expected.values.image import Pixels
from ....expected.values.intervals import Array
from .text import INDENT, Symbols, comment_safe, number, table, wrapped

MOST_COMPONENTS = 2400  # of an image that is compared whole
SAMPLED, MOST_WRONG = 100, 8  # texels of a larger one


class Outcomes:
    def __init__(self, symbols: Symbols) -> None:
        self._symbols = symbols
        self._tables: dict[tuple[str, bytes], str] = {}

    def initializers(self, outcomes: tuple[Outcome, ...], seen: Observation) -> list[str]:
        """Readings that come to the same are listed once."""
        distinct: dict[tuple[str, ...], Outcome] = {}
        for outcome in outcomes:
            distinct.setdefault(tuple(self._fields(outcome, seen)), outcome)
        lines = []
        for groups, outcome in distinct.items():
            if len(distinct) > 1 and outcome.notes:
                lines += wrapped(f"/* {comment_safe('; '.join(outcome.notes))} */", INDENT, " * ")
            text = [line for group in groups for line in wrapped(group + ",", INDENT + " ", "")]
            text[0] = INDENT + "{" + text[0].lstrip()
            text[-1] = text[-1].removesuffix(",") + "},"
            lines += text
        return lines

    def _fields(self, outcome: Outcome, seen: Observation) -> list[str]:
        layout, pixels = outcome.layout, outcome.pixels
        if layout is None or not layout.end:
            return [f".error = GL_{outcome.error} /* and nothing is written */"]
        self._symbols.helper("layout")
        width, height, depth = layout.size
        place = {
            "first": layout.first,
            "row_size": layout.row_size,
            "row_stride": layout.row_stride,
            "image_stride": depth > 1 and layout.image_stride,
        }
        groups = [
            f".error = GL_{outcome.error}, " + _designated(width=width, height=height, depth=depth),
            _designated(**place),
        ]
        if pixels is not None:
            self._symbols.helper("pixels")
            if not layout.shape.group:
                self._symbols.helper("bitmap")
            texel = _designated(
                texel_size=layout.shape.group,
                swap=layout.swaps and layout.shape.word,
                first_bit=layout.first_bit,
                lsb_first=int(not layout.shape.group and layout.store.lsb_first),
                components=pixels.low.shape[1],
                decode=self._decoder(pixels.type),
            )
            groups += [texel, self._bounds(layout, pixels, seen)]
        return groups

    def _bounds(self, layout: Layout, pixels: Pixels, seen: Observation) -> str:
        low, high, row, sample = pixels.low, pixels.high, layout.size[0], ""
        if low.size > MOST_COMPONENTS:
            texels, row = _sample(layout, pixels, seen), SAMPLED + MOST_WRONG
            low, high = low[texels], high[texels]
            self._symbols.helper("sample")
            listed = self._table("long long", "sampled_texels", texels[:, None].astype(np.float64), row)
            sample = f", .sample = {listed}, .sample_size = {len(texels)}"
        is_free = np.isnan(low)
        low, high = np.where(is_free, np.nan, low), np.where(is_free, np.nan, high)
        stems = ("exactly",) * 2 if np.array_equal(low, high, equal_nan=True) else ("least", "most")
        names = (
            self._table("double", stem, each + 0.0, row)
            for stem, each in zip(stems, (low, high), strict=True)
        )
        return ".least = {}, .most = {}".format(*names) + sample

    def _table(self, c_type: str, stem: str, codes: Array, row: int) -> str:
        key = (c_type, codes.tobytes())
        if key not in self._tables:
            name = self._tables[key] = self._symbols.fresh(stem)
            texels = [
                ",".join("ANY" if np.isnan(code) else number(code) for code in each)
                for each in codes.tolist()
            ]
            row = row if row * codes.shape[1] >= 4 else len(texels)
            rows = (texels[start : start + row] for start in range(0, len(texels), row))
            self._symbols.definitions.append(table(f"static const {c_type} {name}[]", rows))
        return self._tables[key]

    def _decoder(self, type: str) -> str:
        name = "from_" + type.lower()
        if name not in self._symbols.helpers:
            body = "\n".join(INDENT + line for line in self._decoding(type))
            head = f"static double {self._symbols.helper(name)}(union texel texel, int component)"
            self._symbols.definitions.append(f"{head}\n{{\n{body}\n}}")
        return name

    def _decoding(self, type: str) -> list[str]:
        pixel_type = TYPES[type]
        bits, widths = 8 * pixel_type.size, pixel_type.fields
        if type == FLOAT_DEPTH_STENCIL:
            return ["return component ? texel.u32[1] & 0xff : texel.f32[0];"]
        if type == "HALF_FLOAT":
            return [f"return {self._symbols.helper('small_float')}(texel.u16[component], 10);"]
        if not widths:
            letter = {FLOAT: "f", SNORM: "i"}.get(pixel_type.kind, "u")
            return [f"return texel.{letter}{bits}[component];"]
        shifts = [
            sum(widths[:each]) if type.endswith("_REV") else sum(widths[each + 1 :])
            for each in range(len(widths))
        ]
        result = "field"
        if pixel_type.kind == FLOAT:
            result = f"{self._symbols.helper('small_float')}(field, width[component] - 5)"
        elif pixel_type.kind == SHARED:
            result = "field * (double)(1u << (texel.u32[0] >> 27)) / (1 << 24)"
        return [
            f"const int shift[] = {{{str(shifts)[1:-1]}}}, width[] = {{{str(widths)[1:-1]}}};",
            f"unsigned field = texel.u{bits}[0] >> shift[component] & ((1u << width[component]) - 1);",
            f"return {result};",
        ]


def _designated(**fields: object) -> str:
    return ", ".join(f".{name} = {value}" for name, value in fields.items() if value)


def _sample(layout: Layout, pixels: Pixels, seen: Observation) -> np.typing.NDArray[np.intp]:
    """Texels from all over the image, and the first ones that were wrong."""
    texels = np.linspace(0, len(pixels.low) - 1, SAMPLED).astype(np.intp)
    if seen.start + layout.end <= len(seen.after):
        codes = unpack(layout.extract(seen.after, seen.start), pixels.format, pixels.type)
        texels = np.union1d(texels, np.flatnonzero(~pixels.allowed(codes).all(axis=1))[:MOST_WRONG])
    return texels
