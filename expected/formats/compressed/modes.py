"""The modes of each kind of block. A mode bends random blocks, in place, until all of them are in it."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from .codecs.bits import Blocks
from .codecs.bptc_float import LAYOUTS, PARTITION_BIT, RESERVED_MODES


class Mode(NamedTuple):
    name: str
    impose: Callable[[Blocks], None]
    unusual: bool = False  # defined, but at a limit or shunned by encoders: kept out of mixed images


def _set_bits(blocks: Blocks, first: int, width: int, value: int | None = None) -> None:
    """Without a value, count from block to block, so that a run of blocks has every value."""
    values = np.arange(len(blocks)) if value is None else np.full(len(blocks), value)
    bits = np.unpackbits(blocks, axis=1, bitorder="little")
    bits[:, first : first + width] = values[:, None] >> np.arange(width) & 1
    blocks[:] = np.packbits(bits, axis=1, bitorder="little")


def _order_endpoints(kind: str, order: str, blocks: Blocks) -> None:
    size = 2 * np.dtype(kind).itemsize
    ends = blocks[:, :size].copy().view(kind)
    ends += ends == -128  # left to the mode of extreme values
    ends.sort(axis=1)
    if order == "=":
        ends[:, 0] = ends[:, 1]
    else:
        ends[ends[:, 0] == ends[:, 1]] = (0, 1)
    blocks[:, :size] = (ends[:, ::-1] if order == ">" else ends).copy().view(np.uint8)


def _extreme_endpoints(blocks: Blocks) -> None:
    values = (0, 1, 127, 128, 129, 255)
    pairs = [(a, b) for a in values for b in values if (a, b) != (129, 128)]  # undefined when signed
    blocks[:, :2] = np.resize(pairs, (len(blocks), 2))


def _channel_modes(kind: str) -> tuple[Mode, ...]:
    return (
        Mode("eight_values", partial(_order_endpoints, kind, ">")),
        Mode("six_values", partial(_order_endpoints, kind, "<")),
        Mode("equal_values", partial(_order_endpoints, kind, "="), unusual=True),
        Mode("extreme_values", _extreme_endpoints, unusual=True),
    )


_FOUR_COLOURS = Mode("four_colours", partial(_order_endpoints, "<u2", ">"))
_EQUAL_COLOURS = Mode("equal_colours", partial(_order_endpoints, "<u2", "="), unusual=True)
_ASCENDING = partial(_order_endpoints, "<u2", "<")
DXT1 = (_FOUR_COLOURS, Mode("three_colours", _ASCENDING), _EQUAL_COLOURS)
DXT_COLOUR = (_FOUR_COLOURS, Mode("ascending_colours", _ASCENDING, unusual=True), _EQUAL_COLOURS)
DXT3_ALPHA: tuple[Mode, ...] = ()
UNSIGNED_CHANNEL, SIGNED_CHANNEL = _channel_modes("u1"), _channel_modes("i1")

# ETC2 reads each of its first three bytes as a 5-bit number and a signed 3-bit difference.
# The first sum that does not fit in 5 bits selects the mode.
_BYTES = np.arange(256)
_OVERFLOWS = ((_BYTES >> 3) + ((_BYTES & 7 ^ 4) - 4)) >> 5 != 0
_FIRST_OVERFLOW = {"t": 0, "h": 1, "planar": 2, "differential": 3}
_DIFFERENTIAL_BIT, _TABLE_BITS = 25, 26  # the first is the opaque bit of the punch-through formats


def _etc2(first_overflow: int, differential: int, blocks: Blocks) -> None:
    for byte in range(min(first_overflow + 1, 3)):
        choices = _BYTES[_OVERFLOWS if byte == first_overflow else ~_OVERFLOWS]
        blocks[:, byte] = choices[blocks[:, byte] % len(choices)]
    _set_bits(blocks, _TABLE_BITS, 6)
    _set_bits(blocks, _DIFFERENTIAL_BIT, 1, differential)


def _individual(blocks: Blocks) -> None:
    _set_bits(blocks, _TABLE_BITS, 6)
    _set_bits(blocks, _DIFFERENTIAL_BIT, 1, 0)


def _h_with_equal_colours(blocks: Blocks) -> None:
    """The order of the two colours is a bit of the distance, so a tie is a case of its own."""
    _etc2(_FIRST_OVERFLOW["h"], 1, blocks)
    word = blocks[:, :4].copy().view(">u4").astype(np.int64)
    first = (word >> 24 & 0x7F) << 5 | (word >> 19 & 3) << 3 | word >> 15 & 7
    blocks[:, :4] = (word & ~(0xFFF << 3) | first << 3).astype(">u4").view(np.uint8)


_OPAQUE = (
    *(Mode(name, partial(_etc2, first, 1)) for name, first in _FIRST_OVERFLOW.items()),
    Mode("h_equal_colours", _h_with_equal_colours, unusual=True),
)
ETC2 = (Mode("individual", _individual), *_OPAQUE)
ETC2_PUNCHTHROUGH = _OPAQUE + tuple(
    Mode(f"{name}_transparent", partial(_etc2, first, 0), unusual=name == "planar")
    for name, first in _FIRST_OVERFLOW.items()
)


def _eac(multipliers: range, blocks: Blocks) -> None:
    blocks[blocks[:, 0] == 128, 0] = 129
    blocks[:, 1] = np.resize(np.arange(16 * multipliers.start, 16 * multipliers.stop), len(blocks))


def _extreme_base(blocks: Blocks) -> None:
    blocks[:, 0] = np.resize((0, 127, 128, 129, 255), len(blocks))
    blocks[:, 1] &= 0x3F  # small multipliers, or nearly every texel would be clamped


EAC = (
    Mode("multiplied", partial(_eac, range(1, 16))),
    Mode("zero_multiplier", partial(_eac, range(1)), unusual=True),
    Mode("extreme_base", _extreme_base, unusual=True),
)


def _bptc_unorm(number: int, blocks: Blocks) -> None:
    _set_bits(blocks, 0, number + 1, 1 << number)
    _set_bits(blocks, number + 1, 6)  # the partition, or the rotation and index selection


def _bptc_float(numbers: tuple[int, ...], blocks: Blocks) -> None:
    _set_bits(blocks, PARTITION_BIT, 5)
    for start, number in enumerate(numbers):
        _set_bits(blocks[start :: len(numbers)], 0, 2 if number < 2 else 5, number)


def _extreme_float_endpoints(blocks: Blocks) -> None:
    """Long runs of ones or zeros make the largest and smallest endpoints, which have rules of their own."""
    header = blocks[:, :9]
    header &= np.roll(header, 1, axis=0) & np.roll(header, 2, axis=0)
    header[::2] ^= 0xFF
    _bptc_float(tuple(number for number in LAYOUTS if number != 15), blocks)  # 15 has no such rules


BPTC_UNORM = tuple(Mode(f"mode{number}", partial(_bptc_unorm, number)) for number in range(8))
BPTC_FLOAT = (
    *(Mode(f"mode{number}", partial(_bptc_float, (number,))) for number in LAYOUTS),
    Mode("reserved", partial(_bptc_float, RESERVED_MODES), unusual=True),
    Mode("extreme_values", _extreme_float_endpoints, unusual=True),
)

MIXED = "mixed"
