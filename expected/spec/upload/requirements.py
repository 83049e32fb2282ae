"""Which upload cases make sense, and what they need of a context."""

from ...capabilities import CORE, Capabilities, since
from ...checks.calls import CALLS, Use
from ...checks.case import Case
from ...formats.catalog import INTERNAL_FORMATS
from ...formats.encoding import SNORM, UNORM
from ...formats.internal import InternalFormat
from ...formats.parameters import LEVEL_PARAMETERS, MINIMUMS, UNITS_LIMIT
from ...formats.targets import CUBE_MAP, FACES, KIND_OF, KINDS, PROXIES, READABLE
from ...memory.layout import pixel_store
from ..shared import requirements as shared
from ..shared.regions import padded
from ..shared.requirements import first_problem, image_lacks, overlap_problem, texture_problem
from ..shared.texture import texture_of
from .errors import takes_target
from .expectation import image_size
from .large import layout_of

_LAYERS = "MAX_ARRAY_TEXTURE_LAYERS"


def new_image_lacks(capabilities: Capabilities, case: Case) -> str:
    """A size that is too large, or a format that the profile has removed, is an error to check."""
    internal, reader = INTERNAL_FORMATS.get(case.internal_format), case.options.round_trip
    missing = capabilities.lacks(KIND_OF[case.target].needs, *(CALLS[reader].needs if reader else ()))
    if missing or internal is None:
        return missing
    if reader:
        return image_lacks(capabilities, case)
    is_removed = internal.is_legacy and capabilities.profile == CORE
    return "" if is_removed else shared.format_lacks(capabilities, case.target, internal.name)


def query_lacks(capabilities: Capabilities, case: Case) -> str:
    """In core, asking for what was removed is an error to check."""
    parameter = case.options.parameter or ""
    of_limits = {_LAYERS: (KINDS["2D_ARRAY"].needs,), UNITS_LIMIT: (since(2.0),)}
    needs = of_limits.get(parameter) or LEVEL_PARAMETERS.get(parameter, ())
    missing = capabilities.lacks(KIND_OF[case.target].needs, *(need for need in needs if not need.legacy))
    return missing or ("" if parameter in MINIMUMS else image_lacks(capabilities, case))


def limit_problem(case: Case) -> str:
    kind = KIND_OF[case.target]
    limits = (kind.limit, *[_LAYERS] * kind.is_array, *[UNITS_LIMIT] * (case.target == "2D"))
    return "" if case.options.parameter in limits else f"{case.target} needs parameter={' or '.join(limits)}"


def query_problem(case: Case) -> str:
    texture, is_asked = texture_of(case), case.options.parameter not in (None, *MINIMUMS)
    problems = {
        f"{case.call} needs what to ask for, such as parameter=WIDTH": not is_asked,
        "the glTexImage checks ask about proxies": case.target in PROXIES,
        f"not every driver has a {case.target} texture of {case.internal_format}": not texture.kind.dimensions
        and not _suits_any_storage(texture.internal),
    }
    return texture_problem(texture) or first_problem(problems) or shared.texture_size_problem(texture)


def _suits_any_storage(internal: InternalFormat) -> bool:
    """Whether it is both a format of buffer textures (table 8.16) and one that must be renderable (8.5.1)."""
    return internal.is_image_format and not internal.packed_type and internal.kind != SNORM


def new_image_problem(case: Case) -> str:
    options, dimensions = case.options, CALLS[case.call].dimensions
    has_pixels = options.pixels == "given" and case.target not in PROXIES
    problems = {
        f"{case.call} takes a size of {dimensions} number(s)": takes_target(case.call, case.target)
        and len(options.size or ()) not in (0, dimensions),
        "texture 0 cannot be immutable": options.object == "default" and options.storage == "immutable",
        "object=default takes only level 0, with no previous images": options.object == "default"
        and (options.level != 0 or options.previous != "nothing"),
    }
    return first_problem(problems) or (_too_large(case, image_size(case), "unpack") if has_pixels else "")


def region_problem(case: Case) -> str:
    options, texture, is_read = case.options, texture_of(case), case.use is Use.READ_REGION
    region, direction = options.region or (), "pack" if is_read else "unpack"
    size = padded((*region, *texture.size[len(region) :]), 1)
    overlap = overlap_problem(size, pixel_store(options, "pack")) if is_read else ""
    if texture.internal.is_compressed:
        return overlap
    problems = {
        "a region of a cube is specified only if its faces agree": options.cube.endswith("above_base")
        and case.target == CUBE_MAP,
        "the specification does not say where a border lies in a region read": is_read and options.border,
    }
    return (
        texture_problem(texture)
        or first_problem(problems)
        or _too_large(case, texture.size, direction)
        or _too_large(case, size, direction)
        or overlap
    )


def _too_large(case: Case, size: tuple[int, ...], direction: str) -> str:
    width, height, depth = (max(extent, 1) for extent in size)
    store = pixel_store(case.options, direction)
    if overlap_problem((width, height, depth), store):  # its texels then follow no palette
        cause = shared.size_problem(size)
    else:
        cause = shared.size_problem(size, shared.texel_bytes(*case[2:5]))
    cause = cause or shared.memory_problem(case.options, shared.rough_bytes((width, height, depth), store))
    return cause and f"{cause}: for more, use glTexImage with round_trip, or pixels=null"


def round_trip_problem(case: Case) -> str:
    internal, size = INTERNAL_FORMATS.get(case.internal_format), image_size(case)
    is_exact = (
        internal is not None
        and internal.is_color
        and not internal.packed_type
        and (internal.is_integer or (internal.kind == UNORM and set(internal.bits) == {8}))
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
        and CALLS[str(case.options.round_trip)].has_buf_size
        and layout_of(case, "pack").end >= 2**31,
        "round_trip swaps no bytes": any(store.swap_bytes for store in stores),
        "round_trip needs an offset that is a multiple of 4": (case.options.buffer_offset or 0) % 4 != 0,
    }
    overlap = overlap_problem(size, stores[0]) or overlap_problem(size, stores[1])
    return first_problem(problems) or overlap or texture_problem(texture_of(case))
