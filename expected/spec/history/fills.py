"""What an image holds after a clear, a draw, a copy or mipmap generation."""

from __future__ import annotations

from itertools import cycle
from typing import NamedTuple

import numpy as np

from ...formats.encoding import FLOAT, SHARED
from ...formats.targets import Size
from ...values.image import Image, Reading, UploadedImage
from ...values.intervals import Array, Values, widen
from ...values.storage import Storage, all_channels, stored, unpacked
from ..shared.texture import Definition, Texture, flat_layers


class Rectangle(NamedTuple):
    """The same rectangle of every layer. The layers of a 1D array are its rows."""

    x: int
    y: int
    width: int
    height: int

    def of(self, texels: Array, size: Size) -> Array:
        """A view of its part of an image's texels, as (layers, rows, columns, components)."""
        return texels.reshape(*size[::-1], -1)[:, self.y :, self.x :]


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


def converted(image: Definition, storage: Storage, low: Array, high: Array) -> Values:
    """Values that reach the storage as floats, so that even those it holds exactly may round either way."""
    return stored(Values(low, high, (None,) * low.shape[1]), image.internal, storage)


def rendered_image(image: Definition, storage: Storage, values: Array) -> Image:
    return Image(image.size, image.internal, [Reading(converted(image, storage, values, values))])


def copied_image(image: Definition, storage: Storage, source: Image) -> Image:
    """After a blit or a copy from a framebuffer."""
    readings = [Reading(converted(image, storage, *each.values[:2]), each.notes) for each in source.readings]
    return Image(image.size, image.internal, readings)


def overlaid(old: Image, new: Image, region: Rectangle) -> Image:
    """The new texels within the region, and the old ones around it."""
    if not region.x and not region.y:
        return new
    readings = []
    count = max(len(old.readings), len(new.readings))
    for _, below, above in zip(range(count), cycle(old.readings), cycle(new.readings)):
        low, high = below.values.low.copy(), below.values.high.copy()
        region.of(low, old.size)[:] = region.of(above.values.low, old.size)
        region.of(high, old.size)[:] = region.of(above.values.high, old.size)
        readings.append(Reading(Values(low, high, below.values.origins), below.notes or above.notes))
    return Image(old.size, old.internal, readings)


def reduced_image(texture: Texture, image: Definition, storage: Storage, larger: Image) -> Image:
    """The level generated from one with flat layers: any filter gives their colour, rounded once more."""
    axes = texture.kind.shrinking
    before, after = (int(np.prod(size[:axes])) for size in (larger.size, image.size))
    readings = []
    for values, notes in larger.readings:
        low, high = (np.repeat(bound[::before], after, axis=0) for bound in values[:2])
        if storage[0].kind in (FLOAT, SHARED):  # the others were widened when they were decoded
            low, high = widen(low, high)
        readings.append(Reading(converted(image, storage, low, high), notes))
    return Image(image.size, image.internal, readings)
