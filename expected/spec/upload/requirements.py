"""Which upload cases make sense, and what they need of a context."""

from __future__ import annotations

from ...capabilities import CORE, Capabilities, Feature
from ...checks.calls import (
    CALLS,
    CALLS_BY_NAME,
    IMAGE_CALLS,
    LIMIT_QUERY,
    MULTISAMPLE_CALLS,
    NEW_IMAGE_CALLS,
    NO_PIXELS,
    QUERY_CALLS,
    READ_CALLS,
    READ_REGION,
    SUB_CALLS,
    SUB_IMAGE_CALLS,
    dimensions_of,
)
from ...checks.case import Case
from ...checks.keys import KEYS, MISSING_OBJECTS, TRANSFER_KEYS, UNPACK_KEYS, UPLOAD_KEYS, pixel_store_keys
from ...formats.catalog import INTERNAL_FORMATS
from ...formats.encoding import SINT, UINT, UNORM
from ...formats.parameters import LEVEL_PARAMETERS, MINIMUMS
from ...formats.targets import CUBE_MAP, FACES, KIND_OF, KINDS, PROXIES, READABLE
from ...memory.layout import pixel_store
from ..shared.regions import padded
from ..shared.requirements import (
    MOST_BYTES,
    MOST_TEXELS,
    first_problem,
    texture_lacks,
    texture_needs,
    texture_problem,
)
from ..shared.texture import texture_of
from .errors import takes_target
from .expectation import image_size
from .large import layout_of

_OWN_CALLS = frozenset((*NEW_IMAGE_CALLS, *SUB_IMAGE_CALLS, *QUERY_CALLS, READ_REGION, LIMIT_QUERY))
_OWN_KEYS = frozenset(key.name for key in UPLOAD_KEYS)

_PACK = {key.name for key in pixel_store_keys("pack")}
_UNPACK = {key.name for key in UNPACK_KEYS}
_TRANSFER = {key.name for key in TRANSFER_KEYS}
_MEMORY = {"client_offset", "buffer_offset", "buffer_size", "buffer_mapped"}
_ANYWHERE = {"size", "level", "seed", "profile"}
_SURROUNDINGS = {"active_texture", "begin_end", "object"}
_UPLOADING = {*_ANYWHERE, *_SURROUNDINGS, *_UNPACK, *_TRANSFER, *_MEMORY, "data"}
_EXISTING = {*_ANYWHERE, *_SURROUNDINGS, "bound", *(name for name, key in KEYS.items() if key.shapes_texture)}
_READING = {*_PACK, *_TRANSFER, *_MEMORY, "buf_size", "clamp_read_color"}


def _is_own(case: Case) -> bool:
    return case.call in _OWN_CALLS and not case.internal_format.startswith("COMPRESSED")


def lacks(capabilities: Capabilities, case: Case) -> str:
    if not _is_own(case):
        return ""
    options, kind = case.options, KIND_OF[case.target]
    needs: list[Feature] = [kind.needs]
    if options.parameter == "MAX_ARRAY_TEXTURE_LAYERS":
        needs.append(KINDS["2D_ARRAY"].needs)
    if options.parameter in LEVEL_PARAMETERS:  # in core, asking for what was removed is an error to check
        needs += [need for need in LEVEL_PARAMETERS[options.parameter] if not need.legacy]
    if options.round_trip:
        needs += CALLS[options.round_trip].needs
    if missing := capabilities.lacks(*needs):
        return missing
    if case.call == LIMIT_QUERY or case.internal_format not in INTERNAL_FORMATS:
        return ""
    texture = texture_of(case)
    if case.call not in NEW_IMAGE_CALLS or options.round_trip:
        return texture_lacks(capabilities, texture)
    if texture.internal.is_legacy and capabilities.profile == CORE:
        return ""  # an error to check
    plain = texture._replace(options=texture.options.but(size=(1, 1, 1), border=0))
    return capabilities.lacks(*texture_needs(plain))


def problem(case: Case) -> str:
    given = case.options.given
    if not _is_own(case):
        unused = [key for key in given if key in _OWN_KEYS and case.call in READ_CALLS]
        return f"{case.call} has no use for {unused[0]}" if unused else ""
    if unused := [key for key in given if key not in _keys_of(case)]:
        return f"{case.call} on {case.target} has no use for {unused[0]}"
    options = case.options
    moves_pixels = case.call not in (*QUERY_CALLS, LIMIT_QUERY, *MULTISAMPLE_CALLS)
    problems = {
        f"{case.call} has no format or type: write NONE/NONE": not moves_pixels and case[3:5] != NO_PIXELS,
        f"no texture can be {case.internal_format}": case.call not in IMAGE_CALLS
        and case.internal_format not in INTERNAL_FORMATS,
        f"object={options.object} needs a call by name": options.object in MISSING_OBJECTS
        and case.call not in CALLS_BY_NAME,
        f"bound={options.bound} needs a call by name": options.bound != "yes"
        and case.call not in CALLS_BY_NAME,
    }
    if found := first_problem(problems):
        return found
    if case.call == LIMIT_QUERY:
        limits = (KIND_OF[case.target].limit, *["MAX_ARRAY_TEXTURE_LAYERS"] * ("ARRAY" in case.target))
        return "" if options.parameter in limits else f"{case.target} needs parameter={' or '.join(limits)}"
    if case.call in NEW_IMAGE_CALLS:
        return _round_trip_problem(case) if options.round_trip else _new_image_problem(case)
    return texture_problem(texture_of(case)) or _existing_image_problem(case)


def _keys_of(case: Case) -> set[str]:
    """The keys that change what a check does."""
    if case.call == LIMIT_QUERY:
        return {"parameter", "seed", "profile"}
    if case.call in MULTISAMPLE_CALLS:
        return _ANYWHERE - {"level"}
    if case.call in IMAGE_CALLS and case.options.round_trip:
        return {*_ANYWHERE, *_PACK, *_UNPACK, "round_trip", "buffer_offset"} - {"level"}
    if case.call in IMAGE_CALLS and case.target in PROXIES:
        return {*_ANYWHERE, "border", "pixels", "begin_end"}
    if case.call in IMAGE_CALLS:
        return {*_UPLOADING, "border", "pixels", "previous", "storage", "display_list"}
    if case.call in QUERY_CALLS:
        return {*_EXISTING, "parameter"}
    if case.call in SUB_CALLS:
        return {*_EXISTING, *_UPLOADING, "offset", "region", "display_list"}
    return {*_EXISTING, "offset", "region", *(_READING if case.call == READ_REGION else _UPLOADING)}


def _new_image_problem(case: Case) -> str:
    options, dimensions = case.options, dimensions_of(case.call)
    has_pixels = options.pixels == "given" and case.target not in PROXIES
    problems = {
        f"{case.call} takes a size of {dimensions} number(s)": takes_target(case.call, case.target)
        and len(options.size or ()) not in (0, dimensions),
        "with a buffer bound, null is an offset: write buffer_offset=0 alone": options.pixels == "null"
        and options.buffer_offset is not None,
        "texture 0 cannot be immutable": options.object == "default" and options.storage == "immutable",
        "object=default takes only level 0, with no previous images": options.object == "default"
        and (options.level != 0 or options.previous != "nothing"),
    }
    return first_problem(problems) or (
        _memory_problem(case, image_size(case), "unpack") if has_pixels else ""
    )


def _existing_image_problem(case: Case) -> str:
    options, texture = case.options, texture_of(case)
    if case.call in QUERY_CALLS:
        is_asked = options.parameter is not None and options.parameter not in MINIMUMS
        problems = {
            f"{case.call} needs what to ask for, such as parameter=WIDTH": not is_asked,
            "the glTexImage checks ask about proxies": case.target in PROXIES,
        }
        return first_problem(problems) or _memory_problem(case, texture.size, "pack")
    is_read = case.call == READ_REGION
    dimensions = 3 if is_read else dimensions_of(case.call)
    problems = {
        f"{case.call} takes at most {dimensions} number(s) for offset and region": dimensions
        < max(len(options.offset or ()), len(options.region or ())),
        "a region of a cube is specified only if its faces agree": options.cube.endswith("above_base")
        and case.target == CUBE_MAP,
        "the specification does not say where a border lies in a region read": is_read
        and options.border != 0,
    }
    size = padded((*(options.region or ()), *texture.size[len(options.region or ()) :]), 1)
    return (
        first_problem(problems)
        or _memory_problem(case, texture.size, "pack" if is_read else "unpack", may_overlap=True)
        or _memory_problem(case, size, "pack" if is_read else "unpack", may_overlap=not is_read)
    )


def _memory_problem(case: Case, size: tuple[int, ...], direction: str, may_overlap: bool = True) -> str:
    options, store = case.options, pixel_store(case.options, direction)
    width, height, depth = (max(extent, 1) for extent in size)
    rows = (store.image_height or height) * (store.skip_images + depth) + store.skip_rows
    pixels = (store.row_length or width) * rows + store.skip_pixels
    sizes = (each for each in (options.buffer_offset, options.buffer_size) if isinstance(each, int))
    hint = ": for more, use glTexImage with round_trip, or pixels=null"
    problems = {
        f"this check takes at most {MOST_TEXELS} texels{hint}": width * height * depth > MOST_TEXELS,
        f"this check takes at most {MOST_BYTES >> 20} MB of memory{hint}": max(2 * pixels, *sizes, 0)
        > MOST_BYTES,
        "rows or images would overlap": not may_overlap
        and (0 < store.row_length < width or 0 < store.image_height < height),
    }
    return first_problem(problems)


def _round_trip_problem(case: Case) -> str:
    internal, size = INTERNAL_FORMATS.get(case.internal_format), image_size(case)
    is_exact = (
        internal is not None
        and internal.is_color
        and not internal.packed_type
        and (internal.kind in (UINT, SINT) or (internal.kind == UNORM and set(internal.bits) == {8}))
        and case[3:5] == internal.natural_pair
    )
    stores = [pixel_store(case.options, direction) for direction in ("pack", "unpack")]
    problems = {
        "round_trip needs an 8-bit or integer internal format, with its own format and type": not is_exact,
        "round_trip needs a target that the call takes, and no cube face": case.target not in READABLE
        or case.target in FACES
        or not takes_target(case.call, case.target),
        "round_trip needs texels": min(size) < 1,
        "bufSize cannot reach so far: use round_trip=glGetTexImage": is_exact
        and case.options.round_trip != "glGetTexImage"
        and layout_of(case, "pack").end >= 2**31,
        "round_trip swaps no bytes": any(store.swap_bytes for store in stores),
        "rows or images would overlap": any(
            0 < store.row_length < size[0] or 0 < store.image_height < size[1] for store in stores
        ),
        "round_trip needs an offset that is a multiple of 4": (case.options.buffer_offset or 0) % 4 != 0,
    }
    return first_problem(problems) or texture_problem(texture_of(case))
