"""Which textures can exist, what they need of a context, and how large a check may be."""

from __future__ import annotations

from collections.abc import Mapping

from ...capabilities import LEGACY, Capabilities, Feature, since
from ...formats.targets import CUBE_MAP, NPOT
from .texture import Texture, can_hold, chain_length

MOST_TEXELS = 1 << 22  # the model keeps 64 bytes a texel, and as many again for each type
MOST_BYTES = 1 << 28
_DEPTH_CUBES = since(3.0, "EXT_gpu_shader4")


def first_problem(problems: Mapping[str, object]) -> str:
    """Of texts, each with whether it applies; empty if none does."""
    return next((text for text, applies in problems.items() if applies), "")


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
