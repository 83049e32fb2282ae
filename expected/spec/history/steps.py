"""The steps by which a texture comes to be: what is defined when, and from which other textures."""

from ...checks.case import Options
from ...formats.catalog import INTERNAL_FORMATS
from ...formats.encoding import FLOAT, SHARED, SINT, SNORM, UINT
from ...formats.internal import InternalFormat
from ...formats.targets import KINDS, Size
from ..shared.blame import HISTORY_NAMES
from ..shared.texture import Definition, Texture, chain_length

_RENDERABLE = {FLOAT: "RGBA16F", SHARED: "RGBA16F", SINT: "RGBA8I", UINT: "RGBA8UI"}


def has_history(options: Options) -> bool:
    return not HISTORY_NAMES.isdisjoint(options.given)


def is_immutable(options: Options) -> bool:
    return bool(options.storage == "immutable" or options.view_of)


def effective_base(texture: Texture) -> int:
    """Immutable storage clamps BASE_LEVEL to the levels that it has (8.17)."""
    base: int = texture.options.base_level
    return min(base, texture.levels - 1) if is_immutable(texture.options) else base


def is_generated(texture: Texture, level: int) -> bool:
    options = texture.options
    return bool(options.generate_mipmap and effective_base(texture) < level <= options.max_level)


def uploads_in_order(texture: Texture) -> list[Definition]:
    """The images of the last definition. Mipmap generation has to make its own, unless storage is fixed."""
    options, images = texture.options, texture.definitions()
    if options.redefined_levels != "all":
        level = 0 if options.redefined_levels == "first" else texture.levels - 1
        images = [image for image in images if image.level == level]
    if not is_immutable(options):
        images = [image for image in images if not is_generated(texture, image.level)]
    if options.level_order == "odd_first":
        return sorted(images, key=lambda image: (image.level % 2 == 0, image.face % 2 == 0))
    return images[::-1] if options.level_order == "descending" else images


def relative(texture: Texture, kind: str, size: Size, turn: int = 0, **keys: object) -> Texture:
    """A texture with no history and other data, in the format that `source_format` names."""
    options = texture.options
    internal = INTERNAL_FORMATS[options.source_format or texture.internal.name]
    seed = (options.seed + 1 + turn) % 2**31
    own = Options(size=size[: KINDS[kind].dimensions], data=options.data, seed=seed)
    return Texture(KINDS[kind], internal, own.but(**keys))


def earlier_texture(texture: Texture) -> Texture:
    """What a redefinition replaces."""
    kind, how = texture.kind, texture.options.redefined

    def extent(axis: int, now: int) -> int:
        if how == "same_size" or axis >= kind.dimensions:
            return now
        step = 6 if (kind.name, axis) == ("CUBE_MAP_ARRAY", 2) else 1
        return 2 * now if how == "from_larger" else max(now // step // 2, 1) * step

    width, height, depth = (extent(axis, now) for axis, now in enumerate(texture.size))
    earlier = relative(texture, kind.name, (width, height, depth))
    return earlier._replace(options=earlier.options.but(levels=min(texture.levels, chain_length(earlier))))


def texture_at(texture: Texture, level: int) -> Texture:
    """The one whose image is at this level: the earlier texture, where the level was not defined anew."""
    anew = {"all": level, "first": 0, "last": texture.levels - 1}[texture.options.redefined_levels]
    return texture if level == anew else earlier_texture(texture)


def pixel_source(texture: Texture, image: Definition) -> Texture:
    """What a blit or a copy reads: a 2D texture with the image's layers one above the other."""
    width, height, depth = image.size
    source = relative(texture, "2D", (width, height * depth, 1), image.face + 6 * image.level)
    return source._replace(internal=renderable_format(texture))


def renderable_format(texture: Texture) -> InternalFormat:
    """A format that every driver can attach, to fill the texture from.

    A copy into sRGB must come from sRGB (8.6). A blit never does: editions differ on whether it decodes.
    """
    internal = texture.internal
    if internal.is_srgb and texture.options.filled_by != "blit":
        return INTERNAL_FORMATS["SRGB8_ALPHA8"]
    is_plain = internal.base in ("RED", "RG", "RGBA") and not (internal.is_srgb or internal.is_legacy)
    if not internal.is_color or (is_plain and internal.kind != SNORM):
        return internal
    return INTERNAL_FORMATS[_RENDERABLE.get(internal.kind, "RGBA8")]
