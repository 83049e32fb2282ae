"""The keys: each is one dimension of a check, written `name=value` in its name."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from ..capabilities import (
    ALWAYS,
    AUTOMATIC_MIPMAPS,
    BLOCK_STORAGE,
    FRAMEBUFFERS,
    IMMUTABLE_STORAGE,
    LEGACY,
    MULTITEXTURE,
    PIXEL_BUFFERS,
    PROFILES,
    SHADERS,
    STENCIL_SAMPLING,
    VIEWS,
    Feature,
    since,
)
from ..formats.compressed.blocks import BLOCK_FORMATS
from ..formats.compressed.internal import COMPRESSED
from ..formats.compressed.modes import MIXED
from ..formats.internal import UNCOMPRESSED
from ..formats.parameters import BAD_PARAMETERS, LEVEL_PARAMETERS, MINIMUMS
from ..formats.pixels import DEPTH_TEXTURES
from ..formats.targets import READABLE_KINDS
from ..values.data import DATA_KINDS
from .calls import READ_CALLS, READ_REGION
from .declarations import Key, extents, flag, integer, number, word

MISSING_OBJECTS = ("never_made", "generated", "deleted")
UNEVEN_CUBES = (
    "missing_face",
    "other_size",
    "other_format",
    "missing_face_above_base",
    "other_size_above_base",
)
SCALED = ("red", "green", "blue", "alpha", "depth")


def pixel_store_keys(direction: str) -> Iterator[Key]:
    def key(name: str, default: object, parse: Callable[[str], object]) -> Key:
        rule = f"{direction}.{name.replace('_', '-')}"
        return Key(f"{direction}_{name}", default, parse, "pixel-store state around the call", rule)

    yield key("alignment", 4, lambda text: int(word("1", "2", "4", "8")(text)))
    for name in ("row_length", "skip_pixels", "skip_rows", "image_height", "skip_images"):
        yield key(name, 0, integer(0))
    yield key("swap_bytes", False, flag)
    yield key("lsb_first", False, flag)


def _transfer_keys() -> Iterator[Key]:
    about = "pixel transfer state around the call"
    for component in SCALED:
        yield Key(f"{component}_scale", 1.0, number, about, needs=(LEGACY,))
        yield Key(f"{component}_bias", 0.0, number, about, needs=(LEGACY,))
    for name in ("index_shift", "index_offset"):
        yield Key(name, 0, integer(-255, 255), about, needs=(LEGACY,))
    for name in ("map_color", "map_stencil"):
        yield Key(name, False, flag, about, needs=(LEGACY,))


TRANSFER_KEYS = tuple(_transfer_keys())

TEXTURE_KEYS = (
    Key("size", None, extents, "the size of level 0, border included", shapes_texture=True),
    Key("levels", 1, integer(0, 32, "all"), "how many levels are defined", shapes_texture=True),
    Key("level", 0, integer(), "the level that the call names", "level.selected"),
    Key("border", 0, integer(), "the border of every image", "texture.border", shapes_texture=True),
    Key("cube", "complete", word("complete", *UNEVEN_CUBES), "how one face differs", shapes_texture=True),
    Key(
        "object",
        "named",
        word("named", "default", *MISSING_OBJECTS),
        "the texture object: one of its own, texture 0, or a name with no texture",
        shapes_texture=True,
    ),
)

CALL_KEYS = (
    *pixel_store_keys("pack"),
    Key(
        "buf_size",
        "exact",
        integer(-(2**31), 2**31 - 1, "exact", "short", "generous"),
        "bufSize",
        "bufsize.enough",
    ),
    Key("client_offset", 0, integer(0, 255), "bytes from an aligned address to the pointer"),
    Key(
        "buffer_offset",
        None,
        integer(0, 2**62),
        "use a pixel buffer, at this offset",
        "buffer.offset",
        (PIXEL_BUFFERS,),
    ),
    Key("buffer_size", "generous", integer(0, 2**62, "exact", "short", "generous"), "its size", "buffer.fit"),
    Key("buffer_mapped", "no", word("no", "yes", "persistent"), "whether it is mapped", "buffer.mapped"),
    Key(
        "active_texture",
        0,
        integer(0, 255),
        "the unit; other units hold another texture",
        "state.active-unit",
        (MULTITEXTURE,),
    ),
    Key(
        "bound",
        "yes",
        word("yes", "no", "other"),
        "whether the texture, none or another is bound",
        "state.binding",
    ),
    Key("begin_end", False, flag, "make the call between glBegin and glEnd", needs=(LEGACY,)),
    Key(
        "display_list", False, flag, "make the call while a list is compiled", "state.display-list", (LEGACY,)
    ),
    *TRANSFER_KEYS,
    Key(
        "clamp_read_color",
        "FIXED_ONLY",
        word("TRUE", "FALSE", "FIXED_ONLY"),
        "the state of glClampColor",
        "state.clamp",
        (since(3.0, "ARB_color_buffer_float"),),
    ),
    Key(
        "watch",
        "nothing",
        word("nothing", "state", "texels"),
        "what must be as before the call",
        "state.unchanged",
    ),
)

LAST_KEYS = (
    Key("data", "ordinary", word(*DATA_KINDS), "the kind of values uploaded", shapes_texture=True),
    Key("seed", 0, integer(0), "picks other data", shapes_texture=True),
    Key("profile", "core", word(*PROFILES), "the context that runs the check"),
)

# In the order in which they switch state on: each counts only if all before it are set.
BLOCK_STATE = tuple(f"compressed_block_{name}" for name in ("size", "width", "height", "depth"))
BLOCK_STATE_KEYS = tuple(
    Key(
        f"{direction}_{name}",
        0,
        integer(0),
        "pixel-store state around the call",
        f"compressed.{direction}-state",
        (BLOCK_STORAGE,),
    )
    for direction in ("unpack", "pack")
    for name in BLOCK_STATE
)
_MODES = dict.fromkeys(mode for each in BLOCK_FORMATS.values() for mode in each.modes)

COMPRESSION_KEYS = (
    Key("block_mode", MIXED, word(MIXED, *_MODES), "the mode of the blocks uploaded", shapes_texture=True),
    Key(
        "compressed_by",
        "suite",
        word("suite", "driver"),
        "whether a specific compressed format is given blocks or pixels",
        "compressed.by-driver",
        shapes_texture=True,
    ),
    Key(
        "block_format",
        "same",
        word("same", *COMPRESSED, "RGBA8", "NONE"),
        "the format of a compressed sub-upload, if not the texture's",
    ),
    Key("image_size", "exact", integer(-(2**31), 1 << 24, "exact", "short", "long"), "imageSize"),
    *BLOCK_STATE_KEYS,
)

# What overwrites the uploaded texels: its rule, and what it needs.
FILLS: dict[str, tuple[str, tuple[Feature, ...]]] = {
    "sub_image": ("history.sub-image", ()),
    "clear_texture": ("history.clear-texture", (since(4.4, "ARB_clear_texture"),)),
    "clear": ("history.clear", (since(3.0),)),
    "draw": ("history.draw", (SHADERS,)),
    "blit": ("history.blit", (FRAMEBUFFERS,)),
    "copy_tex_image": ("history.copy-pixels", (FRAMEBUFFERS,)),
    "copy_tex_sub_image": ("history.copy-pixels", (FRAMEBUFFERS,)),
    "copy_image": ("history.copy-image", (since(4.3, "ARB_copy_image"),)),
    "image_store": ("history.image-store", (SHADERS, since(4.2, "ARB_shader_image_load_store"))),
}


def _past(name: str, default: Any, parse: Callable[[str], Any], help: str, rule: str, *needs: Feature) -> Key:
    return Key(name, default, parse, help, rule and f"history.{rule}", needs, shapes_texture=True)


def _choice(name: str, words: str, help: str, rule: str, *needs: Feature) -> Key:
    """The first word is the default."""
    return _past(name, words.split()[0], word(*words.split()), help, rule, *needs)


HISTORY_KEYS = (
    _choice(
        "storage", "mutable immutable", "from glTexImage or glTexStorage", "immutable", IMMUTABLE_STORAGE
    ),
    _choice("redefined", "no same_size from_larger from_smaller", "what was there before", "redefined"),
    _choice("redefined_levels", "all first last", "the levels that are defined anew", "other-levels"),
    _choice("level_order", "ascending descending odd_first", "the order of definition", "order"),
    _past("base_level", 0, integer(0, 1000), "TEXTURE_BASE_LEVEL", "level-range"),
    _past("max_level", 1000, integer(0, 1000), "TEXTURE_MAX_LEVEL", "level-range"),
    _choice("level_range_set", "before after", "when those two are set, against the images", ""),
    _choice("min_filter", "initial LINEAR LINEAR_MIPMAP_LINEAR", "set before the first image", "filter"),
    _past("view_of", None, word(*READABLE_KINDS), "it is a view of such a texture", "view", VIEWS),
    _past("view_min_level", 0, integer(0, 8), "the view's first level", "view-range"),
    _past("view_min_layer", 0, integer(0, 64), "the view's first layer", "view-range"),
    _past("source_format", None, word(*UNCOMPRESSED), "of the texture viewed, copied or redefined", ""),
    _choice("filled_by", " ".join(("upload", *FILLS)), "what gives the texels their last values", ""),
    _choice("filled", "whole part", "whether that spares the first row and column", "part"),
    _past("generate_mipmap", False, flag, "derive the levels above the base", "mipmap", FRAMEBUFFERS),
    _past(
        "automatic", False, flag, "by GENERATE_MIPMAP, not by a call", "automatic", LEGACY, AUTOMATIC_MIPMAPS
    ),
    _choice("shared_context", "no defined updated", "what a second context does to it", "shared"),
    _past("sampled", False, flag, "a draw samples it after each definition", "sampled", SHADERS),
)

# Each is set so that a driver that reads by drawing would get nothing, or something else.
DRAWING_KEYS = tuple(
    Key(name, name.endswith("mask"), flag, "drawing state around the call", "state.drawing", (needs,))
    for name, needs in {
        **dict.fromkeys(("scissor_test", "color_writemask", "depth_writemask", "stencil_writemask"), ALWAYS),
        **dict.fromkeys(("blend", "color_logic_op", "depth_test", "stencil_test", "cull_face"), ALWAYS),
        **dict.fromkeys(("polygon_mode", "viewport"), ALWAYS),
        "rasterizer_discard": since(3.0, "EXT_transform_feedback"),
        "conditional_render": since(3.0, "NV_conditional_render"),
        "framebuffer_srgb": since(3.0, "ARB_framebuffer_sRGB", "EXT_framebuffer_sRGB"),
        **dict.fromkeys(("alpha_test", "fog"), LEGACY),
    }.items()
)


def _sampling(name: str, words: str, *needs: Feature) -> Key:
    values = words.split()
    return Key(name, values[0], word(*values), "sampling state around the call", "state.sampling", needs)


_SWIZZLES = since(3.3, "ARB_texture_swizzle", "EXT_texture_swizzle")
SAMPLING_KEYS = (
    _sampling("texture_swizzle", "RGBA GBAR ABGR 10RR", _SWIZZLES),
    _sampling("texture_compare_mode", "NONE COMPARE_REF_TO_TEXTURE", since(1.4, "ARB_shadow")),
    _sampling("texture_srgb_decode", "DECODE SKIP_DECODE", since(None, "EXT_texture_sRGB_decode")),
    _sampling("depth_stencil_texture_mode", "DEPTH_COMPONENT STENCIL_INDEX", STENCIL_SAMPLING),
    _sampling("depth_texture_mode", "LUMINANCE ALPHA INTENSITY", LEGACY, DEPTH_TEXTURES),
    _sampling("texture_min_lod", "-1000 2"),
    _sampling("sampler_binding", "none comparing", since(3.3, "ARB_sampler_objects")),
)

IN_FLIGHT = Key(
    "in_flight", 1, integer(1, 64), "reads into one buffer before it is looked at", "buffer.in-flight"
)
QUEUED_DRAW = Key(
    "queued_draw",
    False,
    flag,
    "the call follows glEnd, of points drawn into the image if it is not compressed",
    "state.queued-draw",
    (LEGACY, FRAMEBUFFERS),
)
ROUNDS = Key(
    "rounds", 1, integer(1, 256), "times that the texture is made, read and deleted", "history.rounds"
)
HISTORY_AND_STATE_KEYS = (*HISTORY_KEYS, *DRAWING_KEYS, *SAMPLING_KEYS, IN_FLIGHT, QUEUED_DRAW, ROUNDS)

UNPACK_KEYS = tuple(pixel_store_keys("unpack"))
UPLOAD_KEYS = (
    Key("previous", "nothing", word("nothing", "images"), "what a texture holds before glTexImage"),
    Key("offset", None, extents, "where a sub-image starts; 0 along the axes left out"),
    Key("region", None, extents, "the size of a sub-image; up to the far edge along the axes left out"),
    Key("pixels", "given", word("given", "null"), "whether an upload has data", "upload.null"),
    Key("parameter", None, word(*LEVEL_PARAMETERS, *BAD_PARAMETERS, *MINIMUMS), "what a query asks for"),
    Key(
        "round_trip",
        None,
        word(*READ_CALLS, READ_REGION),
        "read a large upload back by this call, and compare bytes",
        "size.large",
    ),
    *UNPACK_KEYS,
)

# In the order in which keys stand in a name. Users' baselines hold names, so never reorder them.
KEYS = {
    each.name: each
    for each in (
        *TEXTURE_KEYS,
        *HISTORY_AND_STATE_KEYS,
        *UPLOAD_KEYS,
        *COMPRESSION_KEYS,
        *CALL_KEYS,
        *LAST_KEYS,
    )
}
