"""The `format` and `type` arguments (tables 8.2, 8.3 and 8.5 to 8.9)."""

from functools import cache, partial
from typing import NamedTuple

from ..capabilities import ALWAYS, LEGACY, Feature, since
from .encoding import FLOAT, INDEX, OLD_SNORM, SHARED, SINT, SNORM, UINT, UNORM, Encoding

RG_TEXTURES = since(3.0, "ARB_texture_rg")
INTEGER_TEXTURES = since(3.0, "EXT_texture_integer")
LEGACY_INTEGER_TEXTURES = since(None, "EXT_texture_integer", legacy=True)
PACKED_INTEGERS = since(3.3, "ARB_texture_rgb10_a2ui")
DEPTH_TEXTURES = since(1.4, "ARB_depth_texture", "SGIX_depth_texture")
DEPTH_STENCIL_TEXTURES = since(
    3.0, "EXT_packed_depth_stencil", "NV_packed_depth_stencil", "ARB_framebuffer_object"
)
FLOAT_DEPTH = since(3.0, "ARB_depth_buffer_float", "NV_depth_buffer_float")
STENCIL_TEXTURES = since(4.4, "ARB_texture_stencil8")
PACKED_FLOATS = since(3.0, "EXT_packed_float")
SHARED_EXPONENTS = since(3.0, "EXT_texture_shared_exponent")
HALF_FLOATS = since(3.0, "ARB_half_float_pixel", "NV_half_float", "APPLE_float_pixels")


class PixelFormat(NamedTuple):
    name: str
    components: str  # in memory order: R, G, B, A, L(uminance), D(epth), S(tencil), C(olour index)
    needs: tuple[Feature, ...] = (ALWAYS,)
    is_integer: bool = False

    @property
    def is_color(self) -> bool:
        return self.components[0] not in "DS"


class PixelType(NamedTuple):
    name: str
    size: int  # of an element, in bytes
    kind: str  # what its values are when they go with a colour format that is not integer
    fields: tuple[int, ...] = ()  # of a packed type: the width of each component, first to last
    needs: tuple[Feature, ...] = (ALWAYS,)
    is_reversed: bool = False  # its first component is in the lowest bits

    @property
    def is_float(self) -> bool:
        return self.kind in (FLOAT, SHARED) and self.name != FLOAT_DEPTH_STENCIL

    @property
    def word(self) -> int:
        """The bytes that SWAP_BYTES reverses, and that an offset into a buffer must be a multiple of."""
        return min(self.size, 4)


FLOAT_DEPTH_STENCIL = "FLOAT_32_UNSIGNED_INT_24_8_REV"
ABGR = "ABGR_EXT"
DEPTH_STENCIL_TYPES = ("UNSIGNED_INT_24_8", FLOAT_DEPTH_STENCIL)
_COLORS = {"RED": "R", "GREEN": "G", "BLUE": "B", "RGB": "RGB", "BGR": "BGR", "RGBA": "RGBA", "BGRA": "BGRA"}
_integer, _reversed = partial(PixelFormat, is_integer=True), partial(PixelType, is_reversed=True)

FORMATS = {
    each.name: each
    for each in (
        *(PixelFormat(name, components) for name, components in _COLORS.items()),
        PixelFormat("RG", "RG", (RG_TEXTURES,)),
        *(_integer(f"{name}_INTEGER", parts, (INTEGER_TEXTURES,)) for name, parts in _COLORS.items()),
        _integer("RG_INTEGER", "RG", (INTEGER_TEXTURES, RG_TEXTURES)),
        PixelFormat("DEPTH_COMPONENT", "D", (DEPTH_TEXTURES,)),
        PixelFormat("DEPTH_STENCIL", "DS", (DEPTH_STENCIL_TEXTURES,)),
        PixelFormat("STENCIL_INDEX", "S", (STENCIL_TEXTURES,)),
        PixelFormat("ALPHA", "A", (LEGACY,)),
        PixelFormat("LUMINANCE", "L", (LEGACY,)),
        PixelFormat("LUMINANCE_ALPHA", "LA", (LEGACY,)),
        PixelFormat("COLOR_INDEX", "C", (LEGACY,)),
        _integer("ALPHA_INTEGER", "A", (LEGACY, INTEGER_TEXTURES)),
        _integer("LUMINANCE_INTEGER_EXT", "L", (LEGACY_INTEGER_TEXTURES,)),
        _integer("LUMINANCE_ALPHA_INTEGER_EXT", "LA", (LEGACY_INTEGER_TEXTURES,)),
        PixelFormat(ABGR, "ABGR", (since(None, "EXT_abgr"),)),
    )
}

TYPES = {
    each.name: each
    for each in (
        PixelType("UNSIGNED_BYTE", 1, UNORM),
        PixelType("BYTE", 1, SNORM),
        PixelType("UNSIGNED_SHORT", 2, UNORM),
        PixelType("SHORT", 2, SNORM),
        PixelType("UNSIGNED_INT", 4, UNORM),
        PixelType("INT", 4, SNORM),
        PixelType("HALF_FLOAT", 2, FLOAT, (), (HALF_FLOATS,)),
        PixelType("FLOAT", 4, FLOAT),
        PixelType("UNSIGNED_BYTE_3_3_2", 1, UNORM, (3, 3, 2)),
        _reversed("UNSIGNED_BYTE_2_3_3_REV", 1, UNORM, (3, 3, 2)),
        PixelType("UNSIGNED_SHORT_5_6_5", 2, UNORM, (5, 6, 5)),
        _reversed("UNSIGNED_SHORT_5_6_5_REV", 2, UNORM, (5, 6, 5)),
        PixelType("UNSIGNED_SHORT_4_4_4_4", 2, UNORM, (4, 4, 4, 4)),
        _reversed("UNSIGNED_SHORT_4_4_4_4_REV", 2, UNORM, (4, 4, 4, 4)),
        PixelType("UNSIGNED_SHORT_5_5_5_1", 2, UNORM, (5, 5, 5, 1)),
        _reversed("UNSIGNED_SHORT_1_5_5_5_REV", 2, UNORM, (5, 5, 5, 1)),
        PixelType("UNSIGNED_INT_8_8_8_8", 4, UNORM, (8, 8, 8, 8)),
        _reversed("UNSIGNED_INT_8_8_8_8_REV", 4, UNORM, (8, 8, 8, 8)),
        PixelType("UNSIGNED_INT_10_10_10_2", 4, UNORM, (10, 10, 10, 2)),
        _reversed("UNSIGNED_INT_2_10_10_10_REV", 4, UNORM, (10, 10, 10, 2)),
        _reversed("UNSIGNED_INT_10F_11F_11F_REV", 4, FLOAT, (11, 11, 10), (PACKED_FLOATS,)),
        _reversed("UNSIGNED_INT_5_9_9_9_REV", 4, SHARED, (9, 9, 9), (SHARED_EXPONENTS,)),
        PixelType("UNSIGNED_INT_24_8", 4, UNORM, (24, 8), (DEPTH_STENCIL_TEXTURES,)),
        _reversed(FLOAT_DEPTH_STENCIL, 8, FLOAT, (32, 8), (FLOAT_DEPTH,)),
        PixelType("BITMAP", 1, INDEX, (), (LEGACY,)),
    )
}

# Near misses that no version accepts. The hexadecimal ones are RGBA and UNSIGNED_BYTE with bit 16 set,
# which a driver that keeps enums in 16 bits would take.
BAD_FORMATS = ("NONE", "INTENSITY", "RGBA8", "SRGB_ALPHA", "DEPTH_COMPONENT24", "FLOAT", "0x11908")
BAD_TYPES = ("NONE", "DOUBLE", "FIXED", "2_BYTES", "INT_2_10_10_10_REV", "RGBA", "0x11401")


def packed_formats(pixel_type: PixelType) -> tuple[str, ...]:
    """The formats that a packed type matches (table 8.5)."""
    if pixel_type.name in DEPTH_STENCIL_TYPES:
        return ("DEPTH_STENCIL",)
    if pixel_type.is_float:
        return ("RGB",)
    if len(pixel_type.fields) == 3:
        return ("RGB", "RGB_INTEGER")
    return ("RGBA", "BGRA", "RGBA_INTEGER", "BGRA_INTEGER")


def group_size(format: str, type: str) -> int:
    """Bytes a pixel."""
    return TYPES[type].size * (1 if TYPES[type].fields else len(FORMATS[format].components))


@cache
def pixel_encodings(format: str, type: str, old_formula: bool = False) -> tuple[Encoding, ...]:
    """How each component of a pixel is represented in memory, for a legal format and type."""
    pixel_format, pixel_type = FORMATS[format], TYPES[type]
    widths = pixel_type.fields or (8 * pixel_type.size,) * len(pixel_format.components)

    def encoding(component: str, bits: int) -> Encoding:
        if type == "BITMAP":
            return Encoding(INDEX, 1)
        if component in "SC" and not pixel_type.is_float:
            return Encoding(INDEX, bits - (pixel_type.kind == SNORM))  # table 18.3 spares the sign bit
        if pixel_format.is_integer:
            return Encoding(SINT if pixel_type.kind == SNORM else UINT, bits)
        return Encoding(OLD_SNORM if old_formula and pixel_type.kind == SNORM else pixel_type.kind, bits)

    return tuple(map(encoding, pixel_format.components, widths))
