"""What an image holds after a clear, a draw, a copy or mipmap generation."""

from __future__ import annotations

from collections.abc import Callable
from math import prod
from typing import NamedTuple

import numpy as np

from ...formats.encoding import FLOAT, SHARED
from ...values.image import Image, Reading, UploadedImage
from ...values.intervals import Array, Values, widen
from ...values.storage import Storage, all_channels, stored, unpacked
from ..shared.regions import Region, cropped, overwritten
from ..shared.texture import Definition, Texture, flat_layers


class Rectangle(NamedTuple):
    """The same rectangle of every layer. The layers of a 1D array are its rows."""

    x: int
    y: int
    width: int
    height: int

    def through(self, layers: int) -> Region:
        return Region((self.x, self.y, 0), (self.width, self.height, layers))


def filled_region(texture: Texture, image: Definition) -> Rectangle:
    width, height, _ = image.size
    x, y = (int(texture.options.filled == "part" and extent > 1) for extent in (width, height))
    return Rectangle(x, y, width - x, height - y)


def rendered_values(texture: Texture, image: Definition) -> Array:
    """RGBA or DS to clear, draw or store. None is negative: editions differ on how those are clamped."""
    pair = image.internal.natural_pair
    values = unpacked(texture.codes(image, *pair, 1), *pair)
    middle = np.abs(np.nan_to_num((values.low + values.high) / 2)).astype(np.float32).astype(np.float64)
    if texture.options.filled_by == "clear":
        return flat_layers(texture, image, middle)
    if "S" in image.internal.channels:  # a draw has one stencil reference
        middle[:, 1] = flat_layers(texture, image, middle)[:, 1]
    return middle


def storage_of(image: Image) -> Storage:
    if isinstance(image, UploadedImage):  # which need not be converted for this
        return image.storage
    origins, channels = image.readings[0].values.origins, all_channels(image.internal.is_color)
    found = (origins[channels.index(channel)] for channel in image.internal.channels)
    return tuple(origin for origin in found if origin)


def _floats(low: Array, high: Array | None = None) -> Values:
    """Values that reach the storage as floats, so that even those it holds exactly may round either way."""
    return Values(low, low if high is None else high, (None,) * low.shape[1])


def rendered_image(image: Definition, storage: Storage, values: Array) -> Image:
    return UploadedImage(image.size, image.internal, storage, [(values, (_floats, (), ()))])


def copied_image(
    image: Definition, storage: Storage, source: Image, taken: Callable[[Array, Array], Values] = _floats
) -> Image:
    """After a blit or a copy from a framebuffer. `taken` gives its values from the bounds of the source's."""

    def readings() -> list[Reading]:
        given = ((taken(values.low, values.high), notes) for values, notes in source.readings)
        return [Reading(stored(values, image.internal, storage), notes) for values, notes in given]

    return Image(image.size, image.internal, readings, [source])


def overlaid(old: Image, new: Image, region: Rectangle) -> Image:
    """The new texels within the region, and the old ones around it."""
    part = region.through(old.size[2])
    return overwritten(old, part, cropped(new, part)) if region.x or region.y else new


def reduced_image(texture: Texture, image: Definition, storage: Storage, larger: Image) -> Image:
    """The level generated from one with flat layers: any filter gives their colour, rounded once more."""
    before, after = (prod(size[: texture.kind.shrinking]) for size in (larger.size, image.size))

    def reduced(low: Array, high: Array) -> Values:
        low, high = (np.repeat(bound[::before], after, axis=0) for bound in (low, high))
        is_float = storage[0].kind in (FLOAT, SHARED)  # the others were widened when they were decoded
        return _floats(*widen(low, high)) if is_float else _floats(low, high)

    return copied_image(image, storage, larger, reduced)
