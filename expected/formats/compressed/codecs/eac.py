"""The 11-bit channels of EAC (4.4 core, C.3.5 and C.3.7)."""

import numpy as np

from .bits import Blocks, Bounds, fields

# The magnitudes of each table's negative modifiers. Its other four are one less, and positive.
_MAGNITUDES = np.array(
    [
        [int(digit, 16) for digit in table]
        for tables in ("369f 37ad 258d 246d 368c 379b 478b 358b", "268a 258a 248a 257a 347a 123a 4689 3579")
        for table in tables.split()
    ]
)
_MODIFIERS = np.hstack([-_MAGNITUDES, _MAGNITUDES - 1])
_COLUMN_MAJOR = np.arange(16).reshape(4, 4).T.ravel()


def channel(blocks: Blocks, *, signed: bool = False) -> Bounds:
    """A driver may widen the 11 bits to any number by repeating them, but may not drop any."""
    base = blocks[:, :1].astype(np.int8 if signed else np.uint8).astype(np.int64)
    multiplier, table = np.divmod(blocks[:, 1:2].astype(np.int64), 16)
    codes = fields(blocks[:, :1:-1], 3)[:, ::-1][:, _COLUMN_MAJOR]  # the block is big-endian
    offset = _MODIFIERS[table, codes] * np.maximum(8 * multiplier, 1)
    if signed:
        bits, value = 10, np.clip(8 * np.maximum(base, -127) + offset, -1023, 1023)
    else:
        bits, value = 11, np.clip(8 * base + 4 + offset, 0, 2047)
    extra = np.arange(bits + 1)[:, None, None]
    repeated = abs(value) << extra | abs(value) >> (bits - extra)
    widened = np.sign(value) * repeated / ((1 << (bits + extra)) - 1)
    return np.stack([widened.min(axis=0), widened.max(axis=0)])
