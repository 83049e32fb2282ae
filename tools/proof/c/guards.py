"""Telling guard bytes from data, so that only the data is listed."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ....expected.memory.destination import canary

_PERIOD = len(set(canary(256)))
_LEAST_STRETCH = 8  # bytes that are taken for guard bytes when they follow the pattern
_MOST_FILLS = 4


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
