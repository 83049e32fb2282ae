"""Views, and copies between formats: the same bits under another description (8.18, 18.3.2)."""

from math import prod

import numpy as np

from ...capabilities import Capabilities
from ...formats.internal import InternalFormat
from ...formats.targets import CUBE_MAP, KINDS
from ...values.image import Image, uploaded_image
from ...values.packing import pack, unpack
from ...values.palette import ENTRIES, PaletteImage, concatenated, hashed_index, is_large
from ...values.storage import Storage
from ..shared.regions import Region, cropped
from ..shared.texture import Contents, Definition, Texture, chain_length
from .steps import relative

_LAYERED_2D = ("2D", "2D_ARRAY", CUBE_MAP, "CUBE_MAP_ARRAY")
VIEW_TARGETS = {  # table 8.21, by the original's target
    **dict.fromkeys(("1D", "1D_ARRAY"), ("1D", "1D_ARRAY")),
    **{"2D": ("2D", "2D_ARRAY"), "3D": ("3D",), "RECTANGLE": ("RECTANGLE",)},
    **dict.fromkeys(_LAYERED_2D[1:], _LAYERED_2D),
}


def view_class(internal: InternalFormat) -> int | None:
    return internal.view_class


def layer_count(texture: Texture) -> int:
    kind = texture.kind
    if kind.is_array:
        return texture.size[kind.dimensions - 1]
    return 6 if kind.name == CUBE_MAP else 1


def original_of(view: Texture) -> Texture:
    """It has a level and a layer more than the view takes, where it can."""
    options, shrinking = view.options, view.kind.shrinking
    size = [extent << options.view_min_level for extent in view.size[:shrinking]]
    kind = KINDS[str(options.view_of)]
    if kind.is_array:
        layers = options.view_min_layer + layer_count(view) + 1
        size.append(-(-layers // 6) * 6 if kind.is_cube else layers)
    width, height, depth, *_ = (*size, 1, 1)
    original = relative(view, kind.name, (width, height, depth), storage="immutable")
    levels = min(options.view_min_level + view.levels + 1, chain_length(original))
    return original._replace(options=original.options.but(levels=levels))


def same_bits(
    capabilities: Capabilities, source: Contents, image: Definition, to: InternalFormat, storage: Storage
) -> Image:
    """An uploaded image of the source, as if read in its natural type and uploaded in another's (8.26)."""
    if to == image.internal:
        return source.images[image.face, image.level]
    format, type = image.internal.natural_pair
    count, pair = ENTRIES if is_large(image.size) else image.texels, to.natural_pair
    bits = pack(source.texture.first_codes(image, format, type, count, 0), type)
    size = (count, 1, 1) if is_large(image.size) else image.size
    with np.errstate(invalid="ignore"):  # some of the bits are NaN, which leaves those texels unspecified
        texels = uploaded_image(capabilities, size, to, storage, unpack(bits, *pair), *pair)
    return PaletteImage(image.size, texels, hashed_index(image.texels)) if is_large(image.size) else texels


def viewed_image(
    capabilities: Capabilities, view: Texture, image: Definition, original: Contents, storage: Storage
) -> Image:
    level = image.level + view.options.view_min_level
    faces = [
        same_bits(capabilities, original, each, view.internal, storage)
        for each in original.texture.definitions()
        if each.level == level
    ]
    first = (view.options.view_min_layer + image.face) * prod(image.size[: view.kind.shrinking])
    in_one_row = cropped(concatenated(faces), Region((first, 0, 0), (image.texels, 1, 1)))
    return concatenated([in_one_row], image.size)
