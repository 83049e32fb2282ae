"""What can be asked about a texture image (tables 23.16 and 23.17), and the least limits (23.53)."""

from ..capabilities import ALWAYS, LEGACY, Feature, Version, since
from . import pixels

_TYPES = since(3.0, "ARB_texture_float")
_COLORS, _GRAYS = ("RED", "GREEN", "BLUE", "ALPHA"), ("LUMINANCE", "INTENSITY")

# Named without `TEXTURE_`.
LEVEL_PARAMETERS: dict[str, tuple[Feature, ...]] = {
    **dict.fromkeys(("WIDTH", "HEIGHT", "DEPTH", "INTERNAL_FORMAT"), (ALWAYS,)),
    "BORDER": (LEGACY,),
    **{f"{name}_SIZE": (ALWAYS,) for name in _COLORS},
    **{f"{name}_SIZE": (LEGACY,) for name in _GRAYS},
    "DEPTH_SIZE": (pixels.DEPTH_TEXTURES,),
    "STENCIL_SIZE": (since(3.0, "EXT_packed_depth_stencil", "ARB_framebuffer_object"),),
    "SHARED_SIZE": (pixels.SHARED_EXPONENTS,),
    **{f"{name}_TYPE": (_TYPES,) for name in (*_COLORS, "DEPTH")},
    **{f"{name}_TYPE": (LEGACY, _TYPES) for name in _GRAYS},
    **dict.fromkeys(("COMPRESSED", "COMPRESSED_IMAGE_SIZE"), (since(1.3, "ARB_texture_compression"),)),
    **dict.fromkeys(("SAMPLES", "FIXED_SAMPLE_LOCATIONS"), (since(3.2, "ARB_texture_multisample"),)),
}
BAD_PARAMETERS = ("MIN_FILTER", "BASE_LEVEL")  # of a texture, not of one of its images

# The least value of each limit, from a version on.
MINIMUMS: dict[str, dict[Version, int]] = {
    "MAX_TEXTURE_SIZE": {(1, 0): 64, (3, 0): 1024, (4, 1): 16384},
    "MAX_3D_TEXTURE_SIZE": {(1, 0): 16, (3, 0): 256, (4, 1): 2048},
    "MAX_CUBE_MAP_TEXTURE_SIZE": {(1, 0): 16, (3, 0): 1024, (4, 1): 16384},
    "MAX_RECTANGLE_TEXTURE_SIZE": {(1, 0): 64, (3, 1): 1024, (4, 1): 16384},
    "MAX_ARRAY_TEXTURE_LAYERS": {(1, 0): 64, (3, 0): 256, (4, 1): 2048},
}
SIZE_LIMITS, UNITS_LIMIT = (*MINIMUMS,), "MAX_COMBINED_TEXTURE_IMAGE_UNITS"
MINIMUMS[UNITS_LIMIT] = {(2, 0): 2, (3, 1): 32, (3, 2): 48, (4, 0): 80}  # only 4.3 says 96
