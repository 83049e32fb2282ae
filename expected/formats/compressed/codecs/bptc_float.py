"""BPTC_SIGNED_FLOAT and BPTC_UNSIGNED_FLOAT (4.4 core, C.2.2), which define exact half floats."""

import re
from functools import cache
from typing import NamedTuple

import numpy as np

from .bits import Blocks, Bounds, Integers, bits_of, from_bits, leave_unspecified, sign_extended

# The endpoint bits of each mode, in the order in which they follow the mode number. `g2.4` is bit 4 of
# green in endpoint 2, and `g2:4` is its four lowest bits. Widths and subsets follow from these.
_BASE = "r0:10 g0:10 b0:10"
LAYOUTS = {
    0: f"g2.4 b2.4 b3.4 {_BASE} r1:5 g3.4 g2:4 g1:5 b3.0 g3:4 b1:5 b3.1 b2:4 r2:5 b3.2 r3:5 b3.3",
    1: "g2.5 g3.4 g3.5 r0:7 b3:2 b2.4 g0:7 b2.5 b3.2 g2.4 b0:7 b3.3 b3.5 b3.4"
    " r1:6 g2:4 g1:6 g3:4 b1:6 b2:4 r2:6 r3:6",
    2: f"{_BASE} r1:5 r0.10 g2:4 g1:4 g0.10 b3.0 g3:4 b1:4 b0.10 b3.1 b2:4 r2:5 b3.2 r3:5 b3.3",
    6: f"{_BASE} r1:4 r0.10 g3.4 g2:4 g1:5 g0.10 g3:4 b1:4 b0.10 b3.1 b2:4 r2:4 b3.0 b3.2 r3:4 g2.4 b3.3",
    10: f"{_BASE} r1:4 r0.10 b2.4 g2:4 g1:4 g0.10 b3.0 g3:4 b1:5 b0.10 b2:4 r2:4 b3.1 b3.2 r3:4 b3.4 b3.3",
    14: "r0:9 b2.4 g0:9 g2.4 b0:9 b3.4 r1:5 g3.4 g2:4 g1:5 b3.0 g3:4 b1:5 b3.1 b2:4 r2:5 b3.2 r3:5 b3.3",
    18: "r0:8 g3.4 b2.4 g0:8 b3.2 g2.4 b0:8 b3.3 b3.4 r1:6 g2:4 g1:5 b3.0 g3:4 b1:5 b3.1 b2:4 r2:6 r3:6",
    22: "r0:8 b3.0 b2.4 g0:8 g2.5 g2.4 b0:8 g3.5 b3.4"
    " r1:5 g3.4 g2:4 g1:6 g3:4 b1:5 b3.1 b2:4 r2:5 b3.2 r3:5 b3.3",
    26: "r0:8 b3.1 b2.4 g0:8 b2.5 g2.4 b0:8 b3.5 b3.4"
    " r1:5 g3.4 g2:4 g1:5 b3.0 g3:4 b1:6 b2:4 r2:5 b3.2 r3:5 b3.3",
    30: "r0:6 g3.4 b3:2 b2.4 g0:6 g2.5 b2.5 b3.2 g2.4 b0:6 g3.5 b3.3 b3.5 b3.4"
    " r1:6 g2:4 g1:6 g3:4 b1:6 b2:4 r2:6 r3:6",
    3: f"{_BASE} r1:10 g1:10 b1:10",
    7: f"{_BASE} r1:9 r0.10 g1:9 g0.10 b1:9 b0.10",
    11: f"{_BASE} r1:8 r0.11 r0.10 g1:8 g0.11 g0.10 b1:8 b0.11 b0.10",
    15: _BASE + "".join(f" {c}1:4 {c}0.15 {c}0.14 {c}0.13 {c}0.12 {c}0.11 {c}0.10" for c in "rgb"),
}
RESERVED_MODES = (19, 23, 27, 31)
PARTITION_BIT = 77

# For each partition, the texels of the second subset as a mask, and the one among them that is its anchor.
_SECOND_SUBSET = np.frombuffer(
    bytes.fromhex(
        "cccc 8888 eeee ecc8 c880 feec fec8 ec80 c800 ffec fe80 e800 ffe8 ff00 fff0 f000"
        "f710 008e 7100 08ce 008c 7310 3100 8cce 088c 3110 6666 366c 17e8 0ff0 718e 399c"
    ),
    ">u2",
).astype(np.int64)
_ANCHORS = np.array([15] * 17 + [2, 8, 2, 2, 8, 8, 15, 2, 8, 2, 2, 8, 8, 2, 2])
_ZERO_BIT = 128  # the position of a zero that is appended to each block
_TEXELS = np.arange(16)
_SMALLEST_NORMAL = 2.0**-14


class _Modes(NamedTuple):
    positions: Integers  # [mode, endpoint, component, bit]: where in the block that bit lies
    widths: Integers  # [mode, endpoint, component]


@cache
def _modes() -> _Modes:
    positions = np.full((32, 4, 3, 16), _ZERO_BIT)
    for mode, layout in LAYOUTS.items():
        position = 2 if mode < 2 else 5
        for component, endpoint, kind, number in re.findall(r"(\w)(\d)([.:])(\d+)", layout):
            for bit in range(int(number)) if kind == ":" else [int(number)]:
                positions[mode, int(endpoint), "rgb".index(component), bit] = position
                position += 1
    return _Modes(positions, np.maximum((positions != _ZERO_BIT).sum(axis=-1), 1))


def _endpoints(bits: Integers, mode: Integers, signed: bool) -> Integers:
    """[block, endpoint, component], stretched to 16 bits."""
    positions, widths = (table[mode] for table in _modes())
    stored = from_bits(bits[np.arange(len(bits))[:, None, None, None], positions])
    width = widths[:, :1]
    # Endpoints that are narrower than the first are differences from it.
    value = np.where(widths < width, stored[:, :1] + sign_extended(stored, widths), stored)
    value = sign_extended(value, width) if signed else value & ((1 << width) - 1)
    magnitude: Integers = np.abs(value)
    is_largest = magnitude >= (1 << (width - signed)) - 1
    stretched = np.where(is_largest, 0xFFFF >> signed, ((magnitude << 15) + 0x4000) >> (width - 1))
    stretched = np.where(width == 16, magnitude, stretched)
    return np.asarray(np.sign(value) * stretched)  # which also keeps 0 at 0


def _subsets_and_weights(bits: Integers, mode: Integers) -> tuple[Integers, Integers]:
    two = (mode & 3 != 3)[:, None]
    partition = from_bits(bits[:, PARTITION_BIT : PARTITION_BIT + 5])[:, None]
    width = np.where(two, 3, 4)
    widths = width - ((_TEXELS == 0) | two & (_ANCHORS[partition] == _TEXELS))  # anchors lack their top bit
    starts = 128 - np.cumsum(widths[:, ::-1], axis=1)[:, ::-1]
    positions = np.where(np.arange(4) < widths[..., None], starts[..., None] + np.arange(4), _ZERO_BIT)
    index = from_bits(bits[np.arange(len(bits))[:, None, None], positions])
    weights = np.rint(64 * index / ((1 << width) - 1)).astype(np.int64)
    return two * (_SECOND_SUBSET[partition] >> _TEXELS & 1), weights


def colour(blocks: Blocks, *, signed: bool) -> Bounds:
    """RGB. A reserved mode has no endpoint bits, and so comes out black, as it must."""
    bits = np.pad(bits_of(blocks), ((0, 0), (0, 1)))
    mode = from_bits(bits[:, :5])
    mode = np.where(mode & 2, mode, mode & 1)
    endpoints = _endpoints(bits, mode, signed)
    subset, weight = _subsets_and_weights(bits, mode)
    first, second = (endpoints[np.arange(len(bits))[:, None], 2 * subset + end] for end in (0, 1))
    mixed = (first * (64 - weight[..., None]) + second * weight[..., None] + 32) >> 6
    magnitude = (abs(mixed) * 31 >> (5 if signed else 6)).astype(np.uint16).view(np.float16)
    value = np.copysign(magnitude.astype(np.float64), mixed)
    bounds = np.sort([value, np.where(abs(value) < _SMALLEST_NORMAL, 0, value)], axis=0)  # may be flushed
    leave_unspecified(bounds, np.isinf(value))
    return bounds
