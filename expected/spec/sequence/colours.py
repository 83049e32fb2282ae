"""The values that a sequence writes, and the interval of each after the conversions that it has met.

A texel is a number: that of its colour, plus COLOURS times that of its list of conversions.
"""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ...capabilities import Capabilities
from ...formats.encoding import FLOAT, SHARED, SNORM, UNORM
from ...formats.internal import InternalFormat
from ...formats.pixels import pixel_encodings
from ...formats.targets import Size
from ...values.data import pixel_codes
from ...values.image import Image, Reading
from ...values.intervals import Values, widen
from ...values.palette import indexed, is_large
from ...values.storage import Storage, stored, unpacked
from ..shared.regions import unspecified
from ..shared.source import Source, plain_source
from ..shared.texture import filling_pair

Texels = NDArray[np.int32]  # by layer, row, column and aspect: colour; or depth and stencil

ZERO, ONE, FIRST_ORDINARY, COLOURS = 0, 1, 2, 129
ORDINARY = COLOURS - FIRST_ORDINARY  # a prime, so that no step of a pattern maps it onto itself

# How a colour reaches the storage: as pixels, or as floats. Then it may be read and stored again, as a copy
# between framebuffers does, or also be worked on, as in filtering.
UPLOADED, RENDERED, COPIED, FILTERED, UNDEFINED = "uploaded", "rendered", "copied", "filtered", "undefined"
_MOST_KEPT_TEXELS = 1 << 10


class Colours:
    def __init__(self, capabilities: Capabilities, internal: InternalFormat, seed: int) -> None:
        self.internal, self.pair = internal, filling_pair(capabilities, internal)
        self.codes = pixel_codes(*self.pair, COLOURS, "ordinary", 0, seed).copy()
        self.codes[ZERO] = 0
        self.codes[ONE] = [_code_of_one(each.kind, each.largest) for each in pixel_encodings(*self.pair)]
        self._given = unpacked(self.codes, *self.pair)
        middle = np.nan_to_num((self._given.low + self._given.high) / 2)
        middle[ONE] = middle[ONE].round()
        self.floats = middle.astype(np.float32).astype(np.float64)  # RGBA, or depth and stencil
        self._lists: list[tuple[str, ...]] = [(UPLOADED,)]  # of conversions; each follows its beginnings
        self._values: dict[Storage, list[Values]] = {}

    def first(self, *conversions: str) -> int:
        """The number of colour 0 after these conversions."""
        if conversions not in self._lists:
            if conversions[:-1]:
                self.first(*conversions[:-1])
            self._lists.append(conversions)
        return COLOURS * self._lists.index(conversions)

    def convert(self, texels: Texels, conversion: str) -> Texels:
        lists, colours = np.divmod(texels, COLOURS)
        firsts = np.zeros(len(self._lists), np.int32)
        for each in np.flatnonzero(np.bincount(lists.ravel())).tolist():
            firsts[each] = self.first(*self._lists[each], conversion)
        converted: Texels = firsts[lists] + colours
        return converted

    def values_of(self, texels: Texels, storage: Storage) -> Values:
        known = self._values.setdefault(storage, [])
        for conversions in self._lists[len(known) :]:
            known.append(self._converted(conversions, storage))
        lists, colours = np.divmod(texels, COLOURS)
        used = np.flatnonzero(np.bincount(lists))
        rows = np.searchsorted(used, lists) * COLOURS + colours
        low, high = (np.concatenate([known[each][bound] for each in used]) for bound in (0, 1))
        if self.internal.is_color:
            return Values(low.take(rows, 0), high.take(rows, 0), known[0].origins)
        rows = rows.reshape(-1, 2)
        return Values(np.take_along_axis(low, rows, 0), np.take_along_axis(high, rows, 0), known[0].origins)

    def _converted(self, conversions: tuple[str, ...], storage: Storage) -> Values:
        *earlier, last = conversions
        if last == UNDEFINED:
            return unspecified((COLOURS, 1, 1), self.internal).readings[0].values
        if last == UPLOADED:
            return stored(self._given, self.internal, storage)
        low = high = self.floats
        if earlier:
            low, high, _ = self._values[storage][self.first(*earlier) // COLOURS]
        if last == FILTERED and storage[0].kind in (FLOAT, SHARED):  # decoding has widened the others
            wider, is_stencil = widen(low, high), [False] * 4 if self.internal.is_color else [False, True]
            low, high = np.where(is_stencil, low, wider[0]), np.where(is_stencil, high, wider[1])
        return stored(Values(low, high, (None,) * low.shape[1]), self.internal, storage)

    def image(self, texels: Texels, size: Size, storage: Storage) -> Image:
        """Many sequences end with the same small images, and share the work on them."""
        make = _image if texels.size <= _MOST_KEPT_TEXELS else _image.__wrapped__
        return make(self, texels.tobytes(), size, storage)

    def source(self, colours: Texels, size: Size) -> Source:
        make = _source if colours.size <= _MOST_KEPT_TEXELS else _source.__wrapped__
        return make(self, colours.tobytes(), size)


def _code_of_one(kind: str, largest: float) -> float:
    return largest if kind in (UNORM, SNORM) else 1


@lru_cache(maxsize=1024)
def _image(colours: Colours, texels: bytes, size: Size, storage: Storage) -> Image:
    numbers, internal = np.frombuffer(texels, np.int32), colours.internal
    if not is_large(size):
        return Image(size, internal, [Reading(colours.values_of(numbers, storage))])
    whole_texels = numbers if internal.is_color else numbers.view(np.int64)
    entries = np.unique(whole_texels)
    palette = Image(
        (len(entries), 1, 1), internal, [Reading(colours.values_of(entries.view(np.int32), storage))]
    )
    return indexed(size, palette, np.searchsorted(entries, whole_texels).astype(np.uint32))


@lru_cache(maxsize=1024)
def _source(colours: Colours, numbers: bytes, size: Size) -> Source:
    return plain_source(size, colours.codes.take(np.frombuffer(numbers, np.int32), 0), *colours.pair)


colours_of = lru_cache(maxsize=64)(Colours)
