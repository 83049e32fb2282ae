"""What every check must keep to, which textures can exist, and what they need of a context."""

from collections.abc import Mapping
from functools import lru_cache
from math import prod

from ...capabilities import LEGACY, Capabilities, since
from ...checks.calls import CALLS, NO_PIXELS, Use
from ...checks.case import Case, Options
from ...checks.keys import KEYS, MISSING_OBJECTS, TRANSFER_NAMES
from ...formats.catalog import INTERNAL_FORMATS
from ...formats.pixels import FORMATS, TYPES, group_size
from ...formats.targets import CUBE_MAP, KIND_OF, NPOT, Size
from ...memory.layout import LARGEST_PIXEL, PixelStore
from .selectors import selector_problem
from .texture import Texture, can_hold, chain_length

MOST_IMAGE_BYTES = 1 << 27  # a check holds some six copies
MOST_TEXELS = MOST_IMAGE_BYTES // LARGEST_PIXEL.group  # where the model needs intervals for each texel
MOST_BYTES = 1 << 28
_DEPTH_CUBES = since(3.0, "EXT_gpu_shader4")
_NOT_IN_LISTS = {"begin_end", "watch", "in_flight", *TRANSFER_NAMES}


def first_problem(problems: Mapping[str, object]) -> str:
    """Of texts, each with whether it applies; empty if none does."""
    return next((text for text, applies in problems.items() if applies), "")


def call_problem(case: Case) -> str:
    """Whether the fields and keys suit the call."""
    name, call, use, options = case.call, CALLS[case.call], case.use, case.options
    unused = ", ".join(key for key in options.given if use not in KEYS[key].suits)
    unlisted = ", ".join(sorted(_NOT_IN_LISTS.intersection(options.given)))
    has_buffer, targets = options.buffer_offset is not None, call.targets or (case.target,)
    numbers = max(len(options.offset or ()), len(options.region or ()))
    problems = {
        f"{name} takes one of these targets: {', '.join(targets)}": case.target not in targets,
        f"{name} on {case.target} of {case.internal_format} has no use for {unused}": unused,
        f"{name} has no bufSize": "buf_size" in options.given and not call.has_buf_size,
        f"{name} has no format or type: write NONE/NONE": not call.has_pixels and case[3:5] != NO_PIXELS,
        f"no texture can be {case.internal_format}": case.internal_format not in INTERNAL_FORMATS
        and (call.operation != "define" or options.storage == "immutable"),
        "a texture that is missing or not bound needs a call by name": call.addressing == "target"
        and (options.object in MISSING_OBJECTS or options.bound != "yes"),
        f"{name} takes at most {call.dimensions} number(s) for offset and region": numbers > call.dimensions
        and use is not Use.REPLACE_COMPRESSED,
        "buffer_size and buffer_mapped need a buffer: add buffer_offset=0": not has_buffer
        and (options.buffer_size != "generous" or options.buffer_mapped != "no"),
        "an empty buffer cannot be mapped": options.buffer_mapped != "no" and options.buffer_size == 0,
        "with a buffer bound, null is an offset: leave out pixels": options.pixels == "null" and has_buffer,
        f"display_list does not go with {unlisted}": options.display_list and unlisted,
        f"{name} cannot be in a display list": options.display_list and call.by_name and use is Use.REPLACE,
    }
    return first_problem(problems) or selector_problem(case)


def texel_bytes(internal_format: str, *pair: str) -> int:
    """The most that a texel takes: in the texture, in a format and type, or in the index of the model."""
    internal = INTERNAL_FORMATS.get(internal_format)
    if internal is None or (internal.is_compressed and not internal.decoding_rule):
        return LARGEST_PIXEL.group
    pairs = (internal.natural_pair, *[pair] * (pair not in ((), NO_PIXELS)))
    sizes = (
        group_size(format, type) if format in FORMATS and type in TYPES else LARGEST_PIXEL.group
        for format, type in pairs
    )
    return max(*sizes, 8 if internal.is_compressed else 2)


def size_problem(size: tuple[int, ...], bytes_a_texel: int = LARGEST_PIXEL.group) -> str:
    most = MOST_IMAGE_BYTES // bytes_a_texel
    return f"this check takes at most {most} texels" if prod(max(each, 1) for each in size) > most else ""


def texture_size_problem(texture: Texture, *pair: str) -> str:
    """The blocks that a driver makes are all different, so no palette holds their texels."""
    if texture.options.compressed_by == "driver" or prod(texture.size) <= MOST_TEXELS:
        return size_problem(texture.size)
    faces = 6 if texture.kind.name == CUBE_MAP else 1
    return size_problem((*texture.size, faces), texel_bytes(texture.internal.name, *pair))


def memory_problem(options: Options, needed: int) -> str:
    sizes = (each for each in (needed, options.buffer_offset, options.buffer_size) if isinstance(each, int))
    return f"this check takes at most {MOST_BYTES >> 20} MB of memory" if max(sizes) > MOST_BYTES else ""


def rough_bytes(size: Size, store: PixelStore) -> int:
    """For an image whose format and type may be illegal, and so have no size."""
    rows = (store.image_height or size[1]) * (store.skip_images + size[2]) + store.skip_rows
    return 2 * ((store.row_length or size[0]) * rows + store.skip_pixels)


def overlap_problem(size: Size, store: PixelStore) -> str:
    overlaps = 0 < store.row_length < size[0] or 0 < store.image_height < size[1]
    return "rows or images would overlap: the row length or image height is too small" if overlaps else ""


@lru_cache(maxsize=4096)
def format_lacks(capabilities: Capabilities, target: str, internal_format: str) -> str:
    kind, internal = KIND_OF[target], INTERNAL_FORMATS[internal_format]
    is_depth_cube = kind.name == CUBE_MAP and not internal.is_color
    return capabilities.lacks(kind.needs, *internal.needs, *[_DEPTH_CUBES] * is_depth_cube)


@lru_cache(maxsize=4096)
def _size_lacks(capabilities: Capabilities, target: str, options: Options) -> str:
    kind = KIND_OF[target]
    inner = [extent - 2 * options.border for extent in (*(options.size or kind.default_size), 1, 1)]
    is_npot = kind.has_mipmaps and any(extent & (extent - 1) for extent in inner[: kind.shrinking])
    if missing := capabilities.lacks(*[LEGACY] * bool(options.border), *[NPOT] * is_npot):
        return missing
    for axis, extent in enumerate(inner[: kind.dimensions]):
        limit = kind.limit if axis < kind.shrinking else "MAX_ARRAY_TEXTURE_LAYERS"
        if extent > capabilities.limits[limit]:
            return f"needs a larger {limit}"
    return ""


def texture_lacks(capabilities: Capabilities, texture: Texture) -> str:
    missing = format_lacks(capabilities, texture.kind.name, texture.internal.name)
    return missing or _size_lacks(capabilities, texture.kind.name, texture.options)


def image_lacks(capabilities: Capabilities, case: Case) -> str:
    """The same, for the texture of a case."""
    missing = format_lacks(capabilities, case.target, case.internal_format)
    return missing or _size_lacks(capabilities, case.target, case.options.of_texture)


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
        "the faces of a cube are square": kind.is_cube and width != height,
        "the depth of a cube array is a multiple of 6": kind.is_cube and kind.is_array and depth % 6 != 0,
        "a border is 0 or 1": options.border not in (0, 1),
        f"a {kind.name} texture has no border": options.border and not kind.has_mipmaps,
        "the size includes the border": options.border and min(texture.size[: kind.shrinking], default=2) < 2,
        "only a cube can have faces that differ": options.cube != "complete" and kind.name != CUBE_MAP,
        "odd_face needs cube": "odd_face" in options.given and options.cube == "complete",
        "a texture of this size has fewer levels": texture.levels > chain_length(texture),
    }
    return first_problem(problems)
