"""Which read cases make sense, and what they need of a context."""

from __future__ import annotations

from ...capabilities import PERSISTENT_MAPPING, Capabilities
from ...checks.calls import BY_NAME, READ_CALLS
from ...checks.case import Case
from ...checks.keys import MISSING_OBJECTS, TRANSFER_KEYS
from ...formats.catalog import INTERNAL_FORMATS
from ...formats.targets import CUBE_MAP, KIND_OF
from ...memory.layout import pixel_store
from ..shared.requirements import MOST_BYTES, MOST_TEXELS, first_problem, texture_lacks, texture_problem
from ..shared.texture import texture_of

_NOT_IN_LISTS = {"begin_end", "watch", "in_flight", *(key.name for key in TRANSFER_KEYS)}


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
