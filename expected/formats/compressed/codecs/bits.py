"""Reading fields out of blocks."""

import numpy as np
from numpy.typing import NDArray

Blocks = NDArray[np.uint8]  # the last axis holds the bytes of one block
Bounds = NDArray[np.float64]  # the first axis is (low, high)
Integers = NDArray[np.int64]


def bits_of(blocks: Blocks) -> Integers:
    """Each block as a row of bits, least significant first."""
    return np.unpackbits(blocks, axis=-1, bitorder="little").astype(np.int64)


def from_bits(bits: Integers) -> Integers:
    return np.asarray(bits @ (1 << np.arange(bits.shape[-1])))


def fields(blocks: Blocks, width: int) -> Integers:
    """Each block cut into little-endian fields of one width."""
    return from_bits(bits_of(blocks).reshape(len(blocks), -1, width))


def sign_extended(values: Integers, width: Integers | int) -> Integers:
    sign = 1 << (width - 1)
    return np.asarray(((values & (2 * sign - 1)) ^ sign) - sign)


def exactly(values: Bounds) -> Bounds:
    return np.stack([values, values])


def leave_unspecified(bounds: Bounds, where: NDArray[np.bool_]) -> None:
    bounds[0, where], bounds[1, where] = -np.inf, np.inf
