"""The watched memory as text, one mark a byte."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from .mismatch import Mismatch

UNTOUCHED, RIGHT, WRONG, UNWRITTEN, STRAY = ".#xu!"
BYTE_MEANINGS = {
    RIGHT: "right",
    WRONG: "in a wrong texel",
    UNWRITTEN: "left unwritten",
    STRAY: "stray write",
    UNTOUCHED: "rightly untouched",
}
USUAL_WIDTH, WIDEST = 32, 80  # bytes a line


def buffer_map(mismatch: Mismatch, most_lines: int = 10) -> list[tuple[str, str]]:
    """An offset and the marks from there, for the lines around the first wrong byte. A gap is ("...", "")."""
    if not mismatch.writable.any() and not mismatch.changed.any():
        return []
    marks, start = _marks(mismatch), mismatch.observation.start
    stride = mismatch.outcome.layout.row_stride if mismatch.outcome.layout else 0
    width = stride if 8 <= stride <= WIDEST else USUAL_WIDTH  # where it can be, a line is a row of the image

    def lines_with(*wanted: str) -> list[int]:
        places = np.flatnonzero(np.isin(marks, [ord(mark) for mark in wanted]))
        return [*map(int, np.unique((places - start) // width)[:most_lines])]

    bad = lines_with(STRAY)[: most_lines // 2] + lines_with(WRONG, UNWRITTEN, STRAY) or lines_with(RIGHT)
    near = [line + step for step in (0, -1, 1) for line in bad]
    watched = [line for line in dict.fromkeys(near) if -width < start + line * width < len(marks)]
    lines: list[tuple[str, str]] = []
    shown = sorted(watched[:most_lines])
    for line in shown:
        if line != shown[0] and line - 1 not in shown:
            lines.append(("...", ""))
        first = start + line * width
        lines.append(
            (str(line * width), " " * -first + marks[max(first, 0) : first + width].tobytes().decode())
        )
    if (marks[start + (shown[-1] + 1) * width :] != ord(UNTOUCHED)).any():
        lines.append(("...", ""))
    return lines


def _marks(mismatch: Mismatch) -> NDArray[np.uint8]:
    marks = np.full(len(mismatch.changed), ord(UNTOUCHED), np.uint8)
    marks[mismatch.changed] = ord(STRAY)
    marks[mismatch.writable] = ord(RIGHT)
    if len(mismatch.wrong):
        places = mismatch.bytes_of(mismatch.wrong)
        kept = ~mismatch.changed[places]
        if places.shape[1] > 2:  # a lone byte may have been written with the value that it had
            kept &= kept.sum(axis=1, keepdims=True) > 1
        marks[places] = np.where(kept, ord(UNWRITTEN), ord(WRONG))
    return marks
