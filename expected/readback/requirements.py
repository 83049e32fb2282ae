"""Which read cases make sense, and what they need of a context."""

from __future__ import annotations

from collections.abc import Mapping

from ..capabilities import LEGACY, Capabilities, Feature, since
from ..case import Case
from ..catalog import INTERNAL_FORMATS
from ..formats.internal import InternalFormat
from ..formats.targets import CUBE_MAP, KIND_OF, NPOT, TextureKind
from ..memory.layout import pixel_store
from ..texture import Texture, texture_of
from .vocabulary import BY_NAME, CALLS, MISSING_OBJECTS, PERSISTENT_MAPPING, TRANSFER_KEYS

READ_CALLS = tuple(call.name for call in CALLS)
MOST_TEXELS = 1 << 22  # the model keeps 64 bytes a texel, and as many again for each type
MOST_BYTES = 1 << 28

_NOT_IN_LISTS = {"begin_end", "watch", "in_flight", *(key.name for key in TRANSFER_KEYS)}
_DEPTH_CUBES = since(3.0, "EXT_gpu_shader4")


def first_problem(problems: Mapping[str, object]) -> str:
    """Of texts, each with whether it applies; empty if none does."""
    return next((text for text, applies in problems.items() if applies), "")


def can_hold(kind: TextureKind, internal: InternalFormat) -> bool:
    """Depth and stencil go on every target but 3D (8.5)."""
    return internal.is_color or kind.name != "3D"


def texture_needs(texture: Texture) -> list[Feature]:
    kind, options = texture.kind, texture.options
    needs = [kind.needs, *texture.internal.needs]
    if options.border:
        needs.append(LEGACY)
    if kind.name == CUBE_MAP and not texture.internal.is_color:
        needs.append(_DEPTH_CUBES)
    inner = (extent - 2 * options.border for extent in texture.size[: kind.shrinking])
    if kind.name != "RECTANGLE" and any(extent & (extent - 1) for extent in inner):
        needs.append(NPOT)
    return needs


def texture_lacks(capabilities: Capabilities, texture: Texture) -> str:
    if missing := capabilities.lacks(*texture_needs(texture)):
        return missing
    kind = texture.kind
    for axis, extent in enumerate(texture.size[: kind.dimensions]):
        limit = kind.limit if axis < kind.shrinking else "MAX_ARRAY_TEXTURE_LAYERS"
        if extent - 2 * texture.options.border > capabilities.limits[limit]:
            return f"needs a larger {limit}"
    return ""


def lacks(capabilities: Capabilities, case: Case) -> str:
    options = case.options
    if options.buffer_mapped == "persistent" and (missing := capabilities.lacks(PERSISTENT_MAPPING)):
        return missing
    if options.active_texture >= capabilities.limits.get("TEXTURE_UNITS", 1):
        return "needs more texture units"
    if case.call not in READ_CALLS:
        return ""
    if options.levels == 0 and case.call != BY_NAME:
        return ""  # with no image to make, even a target that the context lacks can be named
    return texture_lacks(capabilities, texture_of(case))


def texture_problem(texture: Texture) -> str:
    """Why no driver could make this texture; empty if one can."""
    kind, options = texture.kind, texture.options
    width, height, depth = texture.size
    dimensions = kind.dimensions or 3 - kind.default_size.count(1)
    problems = {
        f"a {kind.name} texture cannot be {texture.internal.name}": not can_hold(kind, texture.internal),
        f"the size of a {kind.name} texture has {dimensions} number(s)": len(options.size or ())
        not in (0, dimensions),
        "a size cannot be negative": min(texture.size) < 0,
        "the faces of a cube are square": kind.name.startswith(CUBE_MAP) and width != height,
        "the depth of a cube array is a multiple of 6": kind.name == "CUBE_MAP_ARRAY" and depth % 6 != 0,
        "a border is 0 or 1": options.border not in (0, 1),
        f"a {kind.name} texture has no border": options.border
        and (kind.name == "RECTANGLE" or not kind.dimensions),
        "the size includes the border": options.border and min(texture.size[: kind.shrinking], default=2) < 2,
        "only a cube can have faces that differ": options.cube != "complete" and kind.name != CUBE_MAP,
        "a texture of this size has fewer levels": texture.levels > chain_length(texture),
    }
    return first_problem(problems)


def chain_length(texture: Texture) -> int:
    return texture._replace(options=texture.options.but(levels="all")).levels


def problem(case: Case) -> str:
    options = case.options
    if options.buffer_offset is None and {"buffer_size", "buffer_mapped"} & options.given.keys():
        return "buffer_size and buffer_mapped need a buffer: add buffer_offset=0"
    if options.buffer_mapped != "no" and options.buffer_size == 0:
        return "an empty buffer cannot be mapped"
    if options.display_list and (clashing := sorted(_NOT_IN_LISTS.intersection(options.given))):
        return f"display_list does not go with {clashing[0]}"
    if case.call not in READ_CALLS:
        return ""
    if case.internal_format not in INTERNAL_FORMATS:
        return f"no texture can be {case.internal_format}"
    texture, store = texture_of(case), pixel_store(options, "pack")
    width, height, depth = texture.level_size(min(max(options.level, 0), 31))
    by_name, is_deep = case.call == BY_NAME, KIND_OF[case.target].dimensions == 3 or case.target == CUBE_MAP
    rows = (store.image_height or height) * (store.skip_images + 6 * depth) + store.skip_rows
    pixels = (store.row_length or width) * rows + store.skip_pixels
    sizes = (each for each in (options.buffer_offset, options.buffer_size) if isinstance(each, int))
    problems = {
        "glGetTexImage has no bufSize": case.call == "glGetTexImage" and "buf_size" in options.given,
        f"object={options.object} needs {BY_NAME}": options.object in MISSING_OBJECTS and not by_name,
        f"bound={options.bound} needs {BY_NAME}": options.bound != "yes" and not by_name,
        "rows would overlap: pack_row_length is less than the width": 0 < store.row_length < width
        and height * depth > 1,
        "images would overlap: pack_image_height is less than the height": is_deep
        and 0 < store.image_height < height,
        f"this check takes at most {MOST_TEXELS} texels": texture.size[0] * texture.size[1] * texture.size[2]
        > MOST_TEXELS,
        f"this check takes at most {MOST_BYTES >> 20} MB of memory": max(2 * pixels, *sizes, 0) > MOST_BYTES,
    }
    return texture_problem(texture) or first_problem(problems)
