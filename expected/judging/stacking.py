"""Compares the pixels of many reads at once. For a small image, numpy's cost is in the calls."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import accumulate, count
from operator import itemgetter
from typing import Any

import numpy as np

from ..capabilities import Capabilities
from ..values.image import Image, convert_uploads, stacked
from ..values.packing import unpack

MOST_TEXELS = 4096  # a larger image gains nothing, and is compared alone

Packing = tuple[str, str, str]  # the format, the type, and the state of CLAMP_READ_COLOR
Matches = list[tuple[str, ...] | None]


class Comparison:
    """Of images that have texels, with the tight bytes that reads gave."""

    def __init__(self) -> None:
        self._reads: list[tuple[Any, ...]] = []

    def add(self, *read: Any) -> int:
        """An image, its packing, the tight bytes, and anything more for `about`. Gives its position."""
        self._reads.append(read)
        return len(self._reads) - 1

    def about(self, position: int) -> tuple[Any, ...]:
        return self._reads[position][2:]

    def matches(self, capabilities: Capabilities) -> Matches:
        """For each read, the notes of the first reading that allows every component; None if none does."""
        if not self._reads:
            return []
        read_images, packings, read_tight = ([*map(itemgetter(at), self._reads)] for at in range(3))
        stack_of, rows_of = _stacks(dict.fromkeys(read_images))
        groups: dict[tuple[Image, Packing], int] = defaultdict(count().__next__)
        keys = zip(map(stack_of.__getitem__, read_images), packings, strict=True)
        group_of = np.fromiter(map(groups.__getitem__, keys), np.intp)
        order, end = np.argsort(group_of, kind="stable"), 0
        images, tight = ([*map(each.__getitem__, order.tolist())] for each in (read_images, read_tight))
        notes: Matches = [None]
        found, selections = np.zeros(len(order), np.intp), {}
        for (stack, (format, type, clamp)), size in zip(groups, np.bincount(group_of).tolist(), strict=True):
            members = slice(end, end := end + size)
            chosen = tuple(images[members])
            if chosen not in selections:  # each format and type tends to read the same images
                starts = np.array([0, *accumulate(image.texels for image in chosen[:-1])])
                selections[chosen] = np.concatenate([*map(rows_of.__getitem__, chosen)]), starts
            (rows, starts), codes = selections[chosen], unpack(b"".join(tight[members]), format, type)
            for pixels in reversed(stack.pixels(capabilities, format, type, clamp)):
                is_allowed = np.logical_and.reduceat(
                    pixels.allowed(codes, rows).ravel(), starts * codes.shape[1]
                )
                found[members][is_allowed] = len(notes)
                notes.append(pixels.notes)
        return [*map(notes.__getitem__, found[np.argsort(order)].tolist())]


def _stacks(images: Iterable[Image]) -> tuple[dict[Image, Image], dict[Image, np.ndarray]]:
    """For each image, the stack of those that are read alike, and its rows in that."""
    convert_uploads(images)
    alike: dict[object, list[Image]] = defaultdict(list)
    for image in images:
        alike[image.likeness].append(image)
    stack_of: dict[Image, Image] = {}
    rows_of: dict[Image, np.ndarray] = {}
    for members in alike.values():
        stack_of |= dict.fromkeys(members, stacked(members) if members[1:] else members[0])
        ends = [0, *accumulate(image.texels for image in members)]
        rows_of |= zip(members, map(np.arange, ends, ends[1:]), strict=True)
    return stack_of, rows_of
