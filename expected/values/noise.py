"""Bytes for large images, from a formula short enough to stand in a C program."""

from functools import cache

import numpy as np

PERIOD = 262_139  # a prime, so that no row, layer or power of two maps the data onto itself
MULTIPLIER = 0x9E3779B1


@cache
def _period() -> bytes:
    mixed = np.arange(PERIOD, dtype=np.uint32) * np.uint32(MULTIPLIER)
    mixed = (mixed ^ mixed >> 15) * np.uint32(MULTIPLIER)
    return (mixed >> 24).astype(np.uint8).tobytes()


@cache
def _periods(count: int) -> bytes:
    return _period() * count


def noise(position: int, length: int) -> bytes:
    start = position % PERIOD
    return _periods(length // PERIOD + 2)[start : start + length]


def position_in_noise(contents: bytes) -> int | None:
    position = _periods(2).find(contents[:16])
    return position if position >= 0 and contents == noise(position, len(contents)) else None
