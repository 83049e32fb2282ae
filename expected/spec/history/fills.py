"""What an image holds after a clear, a draw, a copy or mipmap generation."""

from __future__ import annotations

from collections.abc import Callable
from math import prod
from typing import NamedTuple

import numpy as np

from ...formats.encoding import FLOAT, SHARED, SNORM, UNORM
from ...formats.pixels import FORMATS, pixel_encodings
from ...values.image import Image, Reading, UploadedImage
from ...values.intervals import Array, Values, widen
from ...values.palette import PaletteImage, counting, indexed, is_large, palette_of, picked
from ...values.storage import Storage, all_channels, stored, unpacked
from ..shared.regions import Region, cropped, overwritten
from ..shared.texture import Definition, Texture, flat_layers, layer_texels

# Of one colour, in a large image that is drawn: wider than a block of framebuffer compression, and in step
# with no tile.
_CELL = (61, 23)
_DIGITS = {"R": 0, "L": 0, "D": 0, "G": 1, "B": 2, "A": 3, "S": 3}  # of clear_value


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


def _as_floats(codes: Array, format: str, type: str) -> Array:
    """RGBA or DS. None is negative: editions differ on how those are clamped."""
    values = unpacked(codes, format, type)
    return np.abs(np.nan_to_num((values.low + values.high) / 2)).astype(np.float32).astype(np.float64)


def rendered_values(texture: Texture, image: Definition) -> Array:
    """RGBA or DS to draw or store, for each texel."""
    pair = image.internal.natural_pair
    middle = _as_floats(texture.codes(image, *pair, 1), *pair)
    if texture.options.filled_by == "clear":
        return flat_layers(texture, image, middle)
    if "S" in image.internal.channels:  # a draw has one stencil reference
        middle[:, 1] = flat_layers(texture, image, middle)[:, 1]
    return middle


def _digits(texture: Texture, image: Definition, components: str) -> Array:
    digits = [float(texture.options.clear_value[_DIGITS[each]]) for each in components]
    return np.tile(digits, (image.texels // layer_texels(texture, image), 1))


def cleared_codes(texture: Texture, image: Definition, format: str, type: str) -> Array:
    """A pixel to clear each layer with."""
    if texture.options.clear_value == "data":
        return texture.first_codes(image, format, type, image.texels // layer_texels(texture, image), 1)
    ones = [each.largest if each.kind in (UNORM, SNORM) else 1 for each in pixel_encodings(format, type)]
    return _digits(texture, image, FORMATS[format].components) * ones


def cleared_values(texture: Texture, image: Definition) -> Array:
    """RGBA or DS to clear each layer with."""
    if texture.options.clear_value != "data":
        return _digits(texture, image, all_channels(image.internal.is_color))
    pair = image.internal.natural_pair
    return _as_floats(cleared_codes(texture, image, *pair), *pair)


def flat_image(image: Definition, layers: Image) -> Image:
    """From one texel for each layer."""
    return indexed(image.size, layers, counting(layers.texels).repeat(image.texels // layers.texels))


def cell_size(image: Definition) -> tuple[int, int]:
    """The texels that a draw gives one value. The rows of a 1D array are layers, each drawn alone."""
    return (1, 1) if not is_large(image.size) else (_CELL[0], 1) if image.target == "1D_ARRAY" else _CELL


def cells_of(image: Definition) -> Definition:
    """With a texel for each cell."""
    (width, height, depth), (across, down) = image.size, cell_size(image)
    return image._replace(size=(-(-width // across), -(-height // down), depth))


def drawn_image(image: Definition, storage: Storage, values: Array) -> Image:
    """From a value for each cell."""
    cells = rendered_image(cells_of(image), storage, values)
    if not is_large(image.size):
        return cells
    (width, height, _), (across, down) = image.size, cell_size(image)
    rows = counting(cells.texels).reshape(cells.size[::-1]).repeat(across, 2)[..., :width]
    return PaletteImage(image.size, cells, rows.repeat(down, 1)[:, :height].ravel())


def storage_of(image: Image) -> Storage:
    image = palette_of(image)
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
    if isinstance(source, PaletteImage):
        palette = copied_image(image._replace(size=source.palette.size), storage, source.palette, taken)
        return PaletteImage(image.size, palette, source.index)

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
    layers = picked(larger, np.arange(0, larger.texels, prod(larger.size[: texture.kind.shrinking])))

    def reduced(low: Array, high: Array) -> Values:
        is_float = storage[0].kind in (FLOAT, SHARED)  # the others were widened when they were decoded
        return _floats(*widen(low, high)) if is_float else _floats(low, high)

    return flat_image(image, copied_image(image._replace(size=layers.size), storage, layers, reduced))
