"""Texture targets, named without `TEXTURE_`."""

from functools import partial
from typing import NamedTuple

from ..capabilities import ALWAYS, Capabilities, Feature, since

Size = tuple[int, int, int]

CUBE_MAP = "CUBE_MAP"
FACES = tuple(f"CUBE_MAP_{sign}_{axis}" for axis in "XYZ" for sign in ("POSITIVE", "NEGATIVE"))
NPOT = since(2.0, "ARB_texture_non_power_of_two")


class TextureKind(NamedTuple):
    """What a texture object becomes when it is first bound."""

    name: str
    dimensions: int  # of the glTexImage call that defines it; 0 if none does
    shrinking: int  # how many of width, height and depth halve from level to level
    limit: str  # the implementation limit on those
    default_size: Size
    needs: Feature
    is_cube: bool = False  # or an array of cubes
    is_array: bool = False
    is_multisample: bool = False
    has_mipmaps: bool = True


_ARRAYS = since(3.0, "EXT_texture_array")
_CUBES = since(1.3, "ARB_texture_cube_map", "EXT_texture_cube_map")
_CUBE_ARRAYS = since(4.0, "ARB_texture_cube_map_array")
_RECTANGLES = since(3.1, "ARB_texture_rectangle", "EXT_texture_rectangle", "NV_texture_rectangle")
_BUFFERS = since(3.1, "ARB_texture_buffer_object")
_one_level = partial(TextureKind, has_mipmaps=False)
_multisample = partial(_one_level, needs=since(3.2, "ARB_texture_multisample"), is_multisample=True)
_array = partial(TextureKind, is_array=True)

KINDS = {
    each.name: each
    for each in (
        TextureKind("1D", 1, 1, "MAX_TEXTURE_SIZE", (13, 1, 1), ALWAYS),
        TextureKind("2D", 2, 2, "MAX_TEXTURE_SIZE", (5, 3, 1), ALWAYS),
        TextureKind("3D", 3, 3, "MAX_3D_TEXTURE_SIZE", (5, 3, 3), ALWAYS),
        _array("1D_ARRAY", 2, 1, "MAX_TEXTURE_SIZE", (5, 3, 1), _ARRAYS),
        _array("2D_ARRAY", 3, 2, "MAX_TEXTURE_SIZE", (5, 3, 3), _ARRAYS),
        _one_level("RECTANGLE", 2, 2, "MAX_RECTANGLE_TEXTURE_SIZE", (5, 3, 1), _RECTANGLES),
        TextureKind(CUBE_MAP, 2, 2, "MAX_CUBE_MAP_TEXTURE_SIZE", (3, 3, 1), _CUBES, is_cube=True),
        _array("CUBE_MAP_ARRAY", 3, 2, "MAX_CUBE_MAP_TEXTURE_SIZE", (3, 3, 12), _CUBE_ARRAYS, is_cube=True),
        _multisample("2D_MULTISAMPLE", 0, 0, "MAX_TEXTURE_SIZE", (5, 3, 1)),
        _multisample("2D_MULTISAMPLE_ARRAY", 0, 0, "MAX_TEXTURE_SIZE", (5, 3, 3), is_array=True),
        _one_level("BUFFER", 0, 0, "MAX_TEXTURE_SIZE", (13, 1, 1), _BUFFERS),
    )
}
READABLE_KINDS = tuple(name for name, kind in KINDS.items() if kind.dimensions)
READABLE = (*(name for name in READABLE_KINDS if name != CUBE_MAP), *FACES)  # the 13 that a read can name
PROXIES = tuple(f"PROXY_{name}" for name in KINDS if name != "BUFFER")
BAD_TARGETS = ("NONE", "RENDERBUFFER", "0x10DE1")  # the last is TEXTURE_2D with bit 16 set

# The kind of texture that stands bound while a call names each target.
KIND_OF = {
    **KINDS,
    **dict.fromkeys(FACES, KINDS[CUBE_MAP]),
    **{name: KINDS[name.removeprefix("PROXY_")] for name in PROXIES},
    **dict.fromkeys(BAD_TARGETS, KINDS["2D"]),
}


def gl_name(target: str) -> str:
    """A target's enum, without `GL_`."""
    if target in PROXIES:
        return "PROXY_TEXTURE_" + target.removeprefix("PROXY_")
    return target if target in BAD_TARGETS else "TEXTURE_" + target


def face_of(target: str) -> int:
    return FACES.index(target) if target in FACES else 0


def highest_level(kind: TextureKind, capabilities: Capabilities) -> int:
    """The last level that the context's limits promise."""
    return 0 if kind.name == "RECTANGLE" else capabilities.limits[kind.limit].bit_length() - 1
