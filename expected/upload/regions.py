"""The part of an image that a call names, and images made of parts of others."""

from __future__ import annotations

from itertools import product
from typing import NamedTuple

import numpy as np

from ..case import Options
from ..formats.internal import InternalFormat
from ..formats.targets import Size
from ..values.image import Image, Reading
from ..values.intervals import Array, Values
from ..values.storage import expanded

NO_BORDER = (0, 0, 0)


class Region(NamedTuple):
    offset: Size  # as the call takes it: the border lies at -1
    size: Size
    border: Size = NO_BORDER

    @property
    def start(self) -> Size:
        x, y, z = (offset + border for offset, border in zip(self.offset, self.border, strict=True))
        return x, y, z

    def lies_within(self, whole: Size) -> bool:
        axes = zip(self.start, self.size, whole, strict=True)
        return all(start >= 0 and start + extent <= end for start, extent, end in axes)

    def within(self, texels: Array, whole: Size) -> Array:
        """A view of the region, by slice, row, column and component."""
        (x, y, z), (width, height, depth) = self.start, self.size
        return texels.reshape(*whole[::-1], -1)[z : z + depth, y : y + height, x : x + width]


def padded(extents: tuple[int, ...], filler: int) -> Size:
    first, second, third, *_ = (*extents, filler, filler, filler)
    return first, second, third


def texel_count(size: Size) -> int:
    return size[0] * size[1] * size[2]


def region_of(options: Options, whole: Size, bordered_axes: int = 0) -> Region:
    border = padded((options.border,) * bordered_axes, 0)
    offset = padded(options.offset or (), 0)
    given = options.region or ()
    rest = [max(end - at - edge, 0) for end, at, edge in zip(whole, offset, border, strict=True)]
    return Region(offset, padded((*given, *rest[len(given) :]), 1), border)


def cropped(image: Image, region: Region) -> Image:
    def crop(texels: Array) -> Array:
        columns = texels.shape[1]
        return region.within(texels, image.size).reshape(-1, columns) if all(region.size) else texels[:0]

    readings = [
        Reading(Values(crop(values.low), crop(values.high), values.origins), notes)
        for values, notes in image.readings
    ]
    return Image(region.size, image.internal, readings)


def overwritten(old: Image, region: Region, new: Image) -> Image:
    """The image after a sub-upload."""

    def patch(texels: Array, replacement: Array) -> Array:
        result = texels.copy()
        part = region.within(result, old.size)
        part[:] = replacement.reshape(part.shape)
        return result

    readings = [
        Reading(
            Values(patch(was.low, now.low), patch(was.high, now.high), now.origins),
            tuple(dict.fromkeys(old_notes + notes)),
        )
        for (was, old_notes), (now, notes) in product(old.readings, new.readings)
    ]
    return Image(old.size, old.internal, readings)


def unspecified(size: Size, internal: InternalFormat) -> Image:
    """An image whose own components may hold anything."""
    unknown = np.full((texel_count(size), len(internal.channels)), np.nan)
    values = Values(unknown, unknown, (None,) * len(internal.channels))
    return Image(size, internal, [Reading(expanded(values, internal.channels))])
