"""The calls and keys of the history checks, and of the shader that serves as a second witness."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..capabilities import ALWAYS, LEGACY, Feature, since
from ..formats.internal import UNCOMPRESSED
from ..formats.pixels import DEPTH_TEXTURES
from ..formats.targets import READABLE_KINDS
from ..vocabulary import Call, Key, flag, integer, word

SHADERS = since(3.0)  # with texel fetches, integers and transform feedback
FRAMEBUFFERS = since(3.0, "ARB_framebuffer_object")
IMMUTABLE_STORAGE = since(4.2, "ARB_texture_storage")
AUTOMATIC_MIPMAPS = since(1.4, "SGIS_generate_mipmap")
VIEWS = since(4.3, "ARB_texture_view")
STENCIL_SAMPLING = since(4.3, "ARB_stencil_texturing")

FETCH = "texelFetch"
CALLS = (Call(FETCH, (SHADERS,), "witness.fetch", READABLE_KINDS),)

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
KEYS = (*HISTORY_KEYS, *DRAWING_KEYS, *SAMPLING_KEYS, IN_FLIGHT, QUEUED_DRAW, ROUNDS)
