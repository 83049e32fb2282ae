"""The texture that a case is about: its images, their sizes, and the data that goes into each."""

import zlib
from functools import cache, lru_cache
from math import prod
from typing import NamedTuple

import numpy as np

from ...capabilities import Capabilities
from ...checks.calls import Use
from ...checks.case import DEFAULTS, Case, Options
from ...formats.catalog import INTERNAL_FORMATS
from ...formats.encoding import SNORM
from ...formats.internal import InternalFormat
from ...formats.pixels import TYPES
from ...formats.targets import CUBE_MAP, FACES, KIND_OF, Size, TextureKind
from ...values.data import DATA_KINDS, pixel_codes
from ...values.image import Image
from ...values.intervals import Array
from ...values.palette import ENTRIES, concatenated, hashed_index, is_large

ODD_FACE = FACES.index(DEFAULTS.odd_face)  # unless the key of that name says otherwise


class Definition(NamedTuple):
    """One image of a texture."""

    target: str
    face: int
    level: int
    size: Size  # with the border
    internal: InternalFormat

    @property
    def texels(self) -> int:
        return self.size[0] * self.size[1] * self.size[2]


class Texture(NamedTuple):
    kind: TextureKind
    internal: InternalFormat
    options: Options  # only the keys that shape a texture

    @property
    def size(self) -> Size:
        extents: tuple[int, ...] = self.options.size or self.kind.default_size
        width, height, depth, *_ = (*extents, 1, 1)
        return width, height, depth

    @property
    def levels(self) -> int:
        return chain_length(self) if self.options.levels == "all" else int(self.options.levels)

    def level_size(self, level: int) -> Size:
        """A level that cannot exist gets the size of the nearest that can."""
        border, level = 2 * self.options.border, min(max(level, 0), 31)
        width, height, depth = (
            max((extent - border) >> level, 1) + border if level and axis < self.kind.shrinking else extent
            for axis, extent in enumerate(self.size)
        )
        return width, height, depth

    def definitions(self) -> list[Definition]:
        return list(_definitions(self))

    def codes(self, image: Definition, format: str, type: str, generation: int = 0) -> Array:
        """The data for one image. A later generation differs from an earlier one in every texel."""
        if is_large(image.size):
            palette = self.first_codes(image, format, type, ENTRIES, generation)
            return palette.take(hashed_index(image.texels, self.run_of(image)), 0)
        codes = self.first_codes(image, format, type, image.texels, generation)
        # The filter of mipmap generation is unspecified, so it gets nothing to blur.
        return flat_layers(self, image, codes) if self.options.generate_mipmap else codes

    def first_codes(self, image: Definition, format: str, type: str, count: int, generation: int) -> Array:
        """They serve as the texels of a small image, the palette of a large one, or a value a layer."""
        # Other textures get other data too, or memory that the driver recycles could pass for an upload.
        salt = zlib.crc32(f"{self.kind.name}{self.internal.name}{format}{type}".encode())
        salt += image.face + 6 * image.level + 97 * generation
        options, signed = self.options, image.internal.kind == SNORM
        return pixel_codes(format, type, count, options.data, salt, options.seed, signed)

    def run_of(self, image: Definition) -> int:
        """How many texels in a row have one value."""
        return layer_texels(self, image) if self.options.generate_mipmap else 1


@lru_cache(maxsize=256)
def _definitions(texture: Texture) -> list[Definition]:
    targets = FACES if texture.kind.name == CUBE_MAP else (texture.kind.name,)
    images = (
        _with_odd_face(texture.options, Definition(target, face, level, size, texture.internal))
        for level, size in enumerate(map(texture.level_size, range(texture.levels)))
        for face, target in enumerate(targets)
    )
    return [image for image in images if image is not None]


def _with_odd_face(options: Options, image: Definition) -> Definition | None:
    """The image as the `cube` key leaves it."""
    cube = options.cube
    if cube == "complete" or (image.target, image.level) != (
        options.odd_face,
        int(cube.endswith("above_base")),
    ):
        return image
    if cube.startswith("missing_face"):
        return None
    if cube == "other_format":
        return image._replace(internal=INTERNAL_FORMATS["RGB8" if image.internal.base != "RGB" else "RGBA8"])
    return image._replace(size=(2 * image.size[0], 2 * image.size[1], 1))


def layer_texels(texture: Texture, image: Definition) -> int:
    """The slices of a 3D image are layers only until they are filtered."""
    axes = texture.kind.shrinking if texture.options.generate_mipmap else min(texture.kind.shrinking, 2)
    return prod(image.size[:axes])


def flat_layers(texture: Texture, image: Definition, texels: Array) -> Array:
    """Each layer in one colour."""
    count = layer_texels(texture, image)
    return np.repeat(texels[: len(texels) // count], count, axis=0)


def texture_of(case: Case) -> Texture:
    options = case.options.of_texture
    if options.data not in DATA_KINDS and case.use is Use.REPLACE:  # the bytes are the call's alone
        options = options.but(data="ordinary")
    return Texture(KIND_OF[case.target], INTERNAL_FORMATS[case.internal_format], options)


@cache
def filling_pair(capabilities: Capabilities, internal: InternalFormat) -> tuple[str, str]:
    """The format and type with which a texture is filled, and checked, when they are not under test."""
    format, type = internal.natural_pair
    return format, "FLOAT" if capabilities.lacks(*TYPES[type].needs) else type


class Contents:
    """What the model knows of a texture that exists: its images by face and level."""

    def __init__(self, texture: Texture, base_level: int = 0) -> None:
        self.texture, self.base_level = texture, base_level
        self.images: dict[tuple[int, int], Image] = {}
        self._cubes: dict[tuple[Image | None, ...], Image | None] = {}

    def cube(self, level: int) -> Image | None:
        """The six faces of a level as one image; None unless they are all there and alike."""
        faces = tuple(self.images.get((face, level)) for face in range(6))
        if faces not in self._cubes:
            defined = [face for face in faces if face is not None]
            alike = len(defined) == 6 and len({(face.size, face.internal) for face in defined}) == 1
            self._cubes[faces] = concatenated(defined, (*defined[0].size[:2], 6)) if alike else None
        return self._cubes[faces]

    def is_cube_complete(self) -> bool:
        """8.17, for a cube or a cube array whose filters need no mipmaps."""
        is_cube = self.texture.kind.name == CUBE_MAP
        base = self.cube(self.base_level) if is_cube else self.images.get((0, self.base_level))
        return base is not None and all(base.size)


@lru_cache(maxsize=256)
def older_images(kind: TextureKind, has_chain: bool, seed: int) -> Options:
    """The images that stand before a glTexImage call, in sizes that every context has."""
    extents = enumerate(kind.default_size[: kind.dimensions])
    size = tuple(4 if axis < kind.shrinking else extent for axis, extent in extents)
    return Options(size=size or None, levels="all" if has_chain else 1, seed=seed)


def can_hold(kind: TextureKind, internal: InternalFormat) -> bool:
    """Depth and stencil go on every target but 3D (8.5)."""
    return internal.is_color or kind.name != "3D"


def chain_length(texture: Texture) -> int:
    inner = max(texture.size[: texture.kind.shrinking], default=1) - 2 * texture.options.border
    return max(inner, 1).bit_length() if texture.kind.has_mipmaps else 1
