"""Large images. Each texel is an entry of a small palette, so only the palette needs intervals."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from itertools import accumulate
from math import prod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..capabilities import Capabilities
from ..formats.targets import Size
from .image import Image, Pixels, Positions, Reading, stacked
from .intervals import Array, Values
from .noise import PERIOD, noise
from .packing import unpack

Index = NDArray[np.unsignedinteger[Any]]  # for each texel, in the order of a read, its entry
Bytes = NDArray[np.uint8]  # a row for each pixel

ENTRIES = 256
PALETTE_SIZE = (ENTRIES, 1, 1)
MOST_PLAIN_TEXELS = 4096  # an image with more has a palette
_STRIP = 1 << 15  # texels that are worked on at once, so that they stay in the cache


def is_large(size: Size) -> bool:
    return prod(size) > MOST_PLAIN_TEXELS


def hashed_index(texels: int, run: int = 1) -> Index:
    """An entry for each `run` texels, by a hash of their position. Images differ in their palettes."""
    count, hashes = texels // run, _hashes()
    index = hashes[:count] if count <= len(hashes) else np.resize(hashes, count)
    return index if run == 1 else index.repeat(run)


@cache
def _hashes() -> Index:
    """Enough for a frame of 1920x1080, so that most images share their index."""
    return np.frombuffer(noise(0, PERIOD) * 8, np.uint8)


def hashed_bytes(palette: bytes, texels: int, run: int = 1) -> bytes:
    """The tight bytes of the image with that index, from those of its palette."""
    table = _rows(palette, ENTRIES)
    if run > 1:
        return table.take(hashed_index(texels // run), 0).repeat(run, 0).tobytes()
    period, (periods, rest) = table.take(hashed_index(min(texels, PERIOD)), 0), divmod(texels, PERIOD)
    return b"".join([*[period.data] * periods, period[:rest].data])


def counting(count: int) -> Index:
    """Every entry in turn, in the narrowest type."""
    return np.arange(count, dtype=np.min_scalar_type(count))


def _strips(texels: int) -> Iterator[slice]:
    return (slice(start, start + _STRIP) for start in range(0, texels, _STRIP))


def _rows(tight: bytes, count: int) -> Bytes:
    return np.frombuffer(tight, np.uint8).reshape(count, -1)


def examples_in(index: Index, entries: int) -> Positions:
    """For each entry a texel that has it, or -1."""
    examples, start = np.full(entries, -1), 0
    while start < len(index) and examples.min() < 0:
        strip = index[start : start + min(start + 16 * entries, _STRIP)]
        examples[strip] = np.arange(start, start := start + len(strip))
    return examples


def _taken(values: Values, rows: Index | Positions) -> Values:
    return Values(values.low.take(rows, 0), values.high.take(rows, 0), values.origins)


class PalettePixels(Pixels):
    """`low`, `high` and `source` have a row a texel, at a great cost: prefer `at` and `wrong_texels`."""

    def __init__(self, palette: Pixels, index: Index, examples: Positions) -> None:
        self.palette, self.index, self.examples = palette, index, examples
        self.format, self.type, self.notes = palette.format, palette.type, palette.notes

    def __reduce__(self) -> tuple[Any, ...]:
        return PalettePixels, (self.palette, self.index, self.examples)

    @property
    def low(self) -> Array:  # type: ignore[override]
        return self.palette.low.take(self.index, 0)

    @property
    def high(self) -> Array:  # type: ignore[override]
        return self.palette.high.take(self.index, 0)

    @property
    def source(self) -> Values:  # type: ignore[override]
        return _taken(self.palette.source, self.index)

    @property
    def texels(self) -> int:
        return len(self.index)

    def at(self, texels: Positions) -> Pixels:
        return self.palette.at(self.index.take(texels).astype(np.intp))

    def accepts(self, tight: bytes) -> bool:
        found = _rows(tight, self.texels)
        return not self._wrong_entries(found).any() and not any(map(len, self._wrong_unlike_examples(found)))

    def wrong_texels(self, tight: bytes) -> Iterator[Positions]:
        found = _rows(tight, self.texels)
        if not self._wrong_entries(found).any():
            return self._wrong_unlike_examples(found)
        starts = range(0, self.texels, _STRIP)
        return (self._wrong_among(found, np.arange(at, min(at + _STRIP, self.texels))) for at in starts)

    def unlike_examples(self, tight: bytes) -> Iterator[Positions]:
        """Strip by strip, the texels whose bytes differ from those of their entry's example."""
        return self._unlike_examples(_rows(tight, self.texels))

    def _wrong_entries(self, found: Bytes) -> NDArray[np.bool_]:
        codes = unpack(found.take(self.examples, 0).tobytes(), self.format, self.type)
        wrong: NDArray[np.bool_] = ~self.palette.allowed(codes) & (self.examples >= 0)[:, None]
        return wrong

    def _unlike_examples(self, found: Bytes) -> Iterator[Positions]:
        """A driver nearly always makes the same bytes of the same entry, which takes only a gather to see."""
        table = found.take(self.examples, 0)
        for strip in _strips(self.texels):
            usual = table.take(self.index[strip], 0)
            if not usual.tobytes().startswith(found[strip].data):
                yield strip.start + np.flatnonzero((usual != found[strip]).any(axis=1))

    def _wrong_unlike_examples(self, found: Bytes) -> Iterator[Positions]:
        """It need not: each texel may round its own way."""
        return (self._wrong_among(found, texels) for texels in self._unlike_examples(found))

    def _wrong_among(self, found: Bytes, texels: Positions) -> Positions:
        codes = unpack(found.take(texels, 0).tobytes(), self.format, self.type)
        return texels[~self.palette.allowed(codes, self.index.take(texels).astype(np.intp)).all(axis=1)]


class PaletteImage(Image):
    """Its `readings` have a row a texel, at a great cost: prefer the functions below."""

    def __init__(self, size: Size, palette: Image, index: Index) -> None:
        super().__init__(size, palette.internal, _readings_of(palette, index), [palette])
        self.palette, self.index = palette, index

    def __reduce__(self) -> tuple[Any, ...]:
        return PaletteImage, (self.size, self.palette, self.index)

    @cached_property
    def _examples(self) -> Positions:
        return examples_in(self.index, self.palette.texels)

    def _read(self, capabilities: Capabilities, format: str, type: str, clamp: str) -> tuple[Pixels, ...]:
        return tuple(map(self.spread, self.palette.pixels(capabilities, format, type, clamp)))

    def spread(self, pixels: Pixels) -> Pixels:
        """From the pixels of its palette to its own."""
        return PalettePixels(pixels, self.index, self._examples)


def _readings_of(palette: Image, rows: Index | Positions) -> Any:
    return lambda: [Reading(_taken(values, rows), notes) for values, notes in palette.readings]


def indexed(size: Size, palette: Image, index: Index) -> Image:
    """The image whose texels are these entries. A small one is plain, so that a batch can stack it."""
    if is_large(size):
        return PaletteImage(size, *_composed(palette, index))
    return picked(palette, index, size)


def picked(image: Image, texels: Index | Positions, size: Size | None = None) -> Image:
    """A plain image of some texels. By default it is one row."""
    palette, rows = _composed(image, texels)
    return Image(size or (len(rows), 1, 1), image.internal, _readings_of(palette, rows), [palette])


def _composed(image: Image, texels: Any) -> tuple[Image, Any]:
    image = image.decoded
    return (image.palette, image.index[texels]) if isinstance(image, PaletteImage) else (image, texels)


def palette_of(image: Image) -> Image:
    """A plain image is its own. It tells the origins and the notes of any image, at little cost."""
    image = image.decoded
    return image.palette if isinstance(image, PaletteImage) else image


def index_of(image: Image) -> Index:
    image = image.decoded
    return image.index if isinstance(image, PaletteImage) else counting(image.texels)


def in_one_palette(images: Sequence[Image]) -> list[Index]:
    """The index of each, if their palettes follow each other."""
    *starts, end = accumulate((palette_of(image).texels for image in images), initial=0)
    kind = np.min_scalar_type(end)
    return [np.add(index_of(image), start, dtype=kind) for image, start in zip(images, starts, strict=True)]


def concatenated(images: Sequence[Image], size: Size | None = None) -> Image:
    """As `stacked`, for images of any size."""
    if not any(is_large(image.size) for image in images):
        return stacked(images, size)
    index = np.concatenate(in_one_palette(images))
    return PaletteImage(size or (len(index), 1, 1), stacked([*map(palette_of, images)]), index)
