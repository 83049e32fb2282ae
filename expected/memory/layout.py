"""Which bytes hold an image under a pixel-store state (8.4.4.1, 8.5, 18.2.9)."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, cached_property, lru_cache
from operator import itemgetter
from typing import NamedTuple, cast

import numpy as np

from ..checks.case import Options
from ..formats.pixels import TYPES, group_size
from ..formats.targets import Size

_NO_BYTES = (slice(0), slice(0))  # with fewer than two items, itemgetter returns no tuple
_MANY_RUNS = 32
_LEAST_VIEWED = 1 << 16  # bytes


class PixelStore(NamedTuple):
    alignment: int = 4
    row_length: int = 0
    skip_pixels: int = 0
    skip_rows: int = 0
    image_height: int = 0
    skip_images: int = 0
    swap_bytes: bool = False
    lsb_first: bool = False
    invert_mesa: bool = False  # the rows of each image come last first; for packing only

    def flat(self) -> PixelStore:
        """Without the state that only three-dimensional images heed."""
        return self._replace(image_height=0, skip_images=0)


STORE_NAMES = tuple(name for name in PixelStore._fields if name != "invert_mesa")  # every context has these


@lru_cache(maxsize=16384)
def pixel_store(options: Options, direction: str) -> PixelStore:
    """The state that a case sets for "pack" or "unpack"."""
    store = PixelStore(*(getattr(options, f"{direction}_{name}") for name in STORE_NAMES))
    return store._replace(invert_mesa=direction == "pack" and options.pack_invert_mesa)


class PixelShape(NamedTuple):
    """All that a layout needs to know of a format and type."""

    group: int  # bytes a pixel; 0 for BITMAP
    word: int  # bytes that swap as one
    has_two_words: bool = False  # in one packed element


@cache
def pixel_shape(format: str, type: str) -> PixelShape:
    if type == "BITMAP":
        return PixelShape(0, 1)
    return PixelShape(group_size(format, type), TYPES[type].word, TYPES[type].size > TYPES[type].word)


# For an illegal format and type, so that too little memory does not add a violation.
LARGEST_PIXEL = PixelShape(32, 1)


class Layout:
    """Offsets count from the pointer that the call was given.

    *Tight* bytes are the pixels alone, first to last and unswapped, as `packing` takes them.
    """

    def __init__(self, size: Size, shape: PixelShape, store: PixelStore) -> None:
        self.size, self.shape, self.store = size, shape, store
        width, height, depth = size
        bits = 8 * shape.group or 1
        # Element sizes and alignments are powers of two, so both branches of equation 8.2 come to this.
        self.row_stride = -(-(store.row_length or width) * bits // (8 * store.alignment)) * store.alignment
        self.image_stride = self.row_stride * (store.image_height or height)
        skipped, self.first_bit = divmod(store.skip_pixels * bits, 8)
        self.first = skipped + store.skip_rows * self.row_stride + store.skip_images * self.image_stride
        self.row_size = -(-(self.first_bit + width * bits) // 8)
        last_row = self.first + (depth - 1) * self.image_stride + (height - 1) * self.row_stride
        self.end = last_row + self.row_size if width and height and depth else 0  # no padding after it
        # What drivers that count whole rows and images take it to need beyond that.
        self.padding = max(self.first + depth * self.image_stride - self.end, 0) if self.end else 0
        self.overlaps = 0 < store.row_length < width or 0 < store.image_height < height
        self.swaps = store.swap_bytes and shape.word > 1
        self.is_inverted = store.invert_mesa and height > 1

    @property
    def rows(self) -> list[int]:
        """The offset of each row, image by image."""
        _, height, depth = self.size if self.end else (0, 0, 0)
        images = (self.first + image * self.image_stride for image in range(depth))
        rows = range(height)[:: -1 if self.is_inverted else 1]
        return [image + row * self.row_stride for image in images for row in rows]

    @cached_property
    def runs(self) -> list[slice]:
        """The bytes of the image, with adjacent rows joined."""
        if self.row_stride == self.row_size and self.image_stride == self.row_size * self.size[1]:
            return [slice(self.first, self.end)] if self.end else []
        runs: list[slice] = []
        for row in sorted(self.rows) if self.is_inverted else self.rows:
            start = runs.pop().start if runs and runs[-1].stop == row else row
            runs.append(slice(start, row + self.row_size))
        return runs

    @property
    def gaps(self) -> list[slice]:
        """The bytes before and between the runs."""
        starts = [0, *(run.stop for run in self.runs)]
        return [slice(start, run.start) for start, run in zip(starts, self.runs, strict=False)]

    @cached_property
    def _runs(self) -> itemgetter[tuple[slice, ...]]:
        return itemgetter(*self.runs, *_NO_BYTES)

    @cached_property
    def _gaps(self) -> itemgetter[tuple[slice, ...]]:
        return itemgetter(*self.gaps, *_NO_BYTES)

    def spares_the_rest(self, before: bytes, after: bytes, start: int) -> bool:
        """Whether every byte outside the image is as it was."""
        first, stop = start + self.first, start + self.end
        if not self.end or len(after) != len(before):
            return after == before
        # These two compare in place, where slices of both would be copied.
        if not (after.startswith(before[:first]) and after.endswith(memoryview(before)[stop:])):
            return False
        return len(self.runs) == 1 or self._between(after, start) == self._between(before, start)

    def _between(self, memory: bytes, start: int) -> bytes:
        """The padding. Strides are quicker than slices for many rows, and slower for few."""
        if len(self.runs) < _MANY_RUNS or not self._has_even_gaps or start + self.end > len(memory):
            return b"".join(self._gaps(memory[start : start + self.end]))
        shape, first = (len(self.runs) - 1, self.row_stride - self.row_size), start + self.runs[0].stop
        return np.ndarray(shape, np.uint8, memory, first, (self.row_stride, 1)).tobytes()

    @property
    def _has_even_gaps(self) -> bool:
        return self.row_stride > self.row_size and self.image_stride == self.row_stride * self.size[1]

    @lru_cache(maxsize=16384)  # noqa: B019 (layouts are kept anyway)
    def within(self, before: bytes, start: int) -> tuple[bytes, Callable[[bytes], bytes | None]]:
        """The tight bytes of some memory; and a function that gives them later, or None if others changed."""
        first, stop = start + self.first, start + self.end
        head, tail = memoryview(before)[:first], memoryview(before)[stop:]

        def of_one_run(after: bytes) -> bytes | None:
            return after[first:stop] if after.startswith(head) and after.endswith(tail) else None

        def of_any(after: bytes) -> bytes | None:
            return self.extract(after, start) if self.spares_the_rest(before, after, start) else None

        return self.extract(before, start), of_one_run if self._is_tight else of_any

    def extract(self, memory: bytes, start: int = 0) -> bytes:
        """The tight bytes of the image that lies in some memory."""
        rows = b"".join(self._runs(memoryview(memory)[start : start + self.end]))
        rows = self._inverted(rows) if self.is_inverted else rows
        if self.shape.group or not rows:
            return self._swapped(rows) if self.swaps else rows
        packed = np.frombuffer(rows, np.uint8).reshape(-1, self.row_size)
        bits = np.unpackbits(packed, axis=1, bitorder="little" if self.store.lsb_first else "big")
        return bits[:, self.first_bit : self.first_bit + self.size[0]].tobytes()

    def view(self, memory: bytes, start: int) -> bytes:
        """As `extract`, but with no copy of a large image that is tight already."""
        if self.end - self.first < _LEAST_VIEWED or not self._is_tight:
            return self.extract(memory, start)
        return cast(bytes, memoryview(memory)[start + self.first : start + self.end])

    @property
    def _is_tight(self) -> bool:
        return len(self.runs) == 1 and self.shape.group > 0 and not (self.swaps or self.is_inverted)

    def place(self, tight: bytes, background: bytes, start: int = 0) -> bytes:
        """The background, with the image laid into it."""
        rows = self._swapped(tight) if self.swaps else tight
        if tight and not self.shape.group:
            bits = np.ones((len(self.rows), 8 * self.row_size), np.uint8)
            pixels = np.frombuffer(tight, np.uint8).reshape(len(self.rows), -1)
            bits[:, self.first_bit : self.first_bit + self.size[0]] = pixels
            rows = np.packbits(bits, axis=1, bitorder="little" if self.store.lsb_first else "big").tobytes()
        rows = self._inverted(rows) if self.is_inverted else rows
        memory, taken = bytearray(background), 0
        for run in self.runs:
            length = run.stop - run.start
            memory[start + run.start : start + run.stop] = rows[taken : taken + length]
            taken += length
        return bytes(memory)

    def _inverted(self, rows: bytes) -> bytes:
        images = np.frombuffer(rows, np.uint8).reshape(-1, self.size[1], self.row_size or 1)
        return images[:, ::-1].tobytes()

    def _swapped(self, elements: bytes) -> bytes:
        return np.frombuffer(elements, f"u{self.shape.word}").byteswap().tobytes()


layout = lru_cache(maxsize=16384)(Layout)
