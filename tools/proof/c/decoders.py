"""C functions that take component `i` out of a row of pixels."""

from __future__ import annotations

from ....expected.formats.encoding import FLOAT, SHARED, SNORM
from ....expected.formats.pixels import FLOAT_DEPTH_STENCIL, TYPES
from ....expected.memory.layout import Layout
from .text import INDENT, WIDTH, Symbols


def decoder(symbols: Symbols, type: str, layout: Layout) -> str:
    """Defines the function, once, and gives its name."""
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
