"""Who meets a check. Each of its parts has a reach, and the check has the narrowest of them."""

from collections.abc import Iterable
from contextlib import suppress
from functools import cache

from ..capabilities import Capabilities, Feature
from ..checks.calls import CALLS, NO_PIXELS
from ..checks.case import Case
from ..checks.keys import KEYS, MISSING_OBJECTS
from ..checks.steps import ACTIONS, parse_steps
from ..formats.catalog import INTERNAL_FORMATS
from ..formats.parameters import BAD_PARAMETERS, LEVEL_PARAMETERS
from ..formats.pixels import FORMATS, TYPES
from ..formats.targets import BAD_TARGETS, CUBE_MAP, FACES, PROXIES
from ..judging.violations import Violation, must_refuse
from .shared.errors import mismatch_violations, read_format_violations
from .upload.errors import format_violations

COMMON, UNUSUAL, LEGACY, INVALID = REACHES = ("common", "unusual", "legacy", "invalid")  # widest first
MEANINGS = {
    COMMON: "a valid call as ordinary programs make it",
    UNUSUAL: "a valid call with rare state, formats or history",
    LEGACY: "what only the compatibility profile has",
    INVALID: "a call that is an error",
}

# What ordinary programs use, in our own judgement. Whatever is not declared here is unusual.
COMMON_TARGETS = ("1D", "2D", "3D", "2D_ARRAY", CUBE_MAP, *FACES, "CUBE_MAP_ARRAY")
COMMON_COLOR_PAIRS = (
    *((format, type) for format in ("RED", "RG", "RGB", "RGBA") for type in ("UNSIGNED_BYTE", "FLOAT")),
    *((format, "UNSIGNED_BYTE") for format in ("BGR", "BGRA")),
    ("BGRA", "UNSIGNED_INT_8_8_8_8_REV"),
)
COMMON_KEYS = (  # with any value
    *("size", "levels", "level", "max_level", "storage", "min_filter", "generate_mipmap", "sampled"),
    *("filled", "previous", "redefined", "offset", "region", "pixels", "parameter", "block_mode"),
    *("unpack_alignment", "unpack_row_length", "pack_alignment", "pack_row_length"),
    *("buf_size", "buffer_offset", "buffer_size", "in_flight", "active_texture", "bound"),
    *("scissor_test", "blend", "depth_test", "cull_face", "viewport"),
    *("round_trip", "rounds", "steps", "clear_value", "source_size", "seed", "profile"),
)
COMMON_VALUES = {
    "filled_by": ("sub_image", "clear", "draw", "blit", "copy_tex_sub_image", "copy_image"),
    "neighbours": ("generated",),
    "data": ("edge",),  # such as 0 and 1
    "buffer_mapped": ("persistent",),
}
COMMON_ACTIONS = (
    *("upload", "define", "create", "clear", "draw", "sample", "copy", "blit", "resolve", "copy_image"),
    *("mipmap", "read", "unbind", "flush", "finish", "fence"),
)
FIRST_REQUIRED_BY = (3, 3)  # the formats that later versions added to 8.5.1 are small and rare
BEYOND_ANY_LIMIT = 1 << 28  # texels along one axis


def _reach(needs: Iterable[Feature], is_common: object) -> str:
    return LEGACY if any(need.legacy for need in needs) else COMMON if is_common else UNUSUAL


def of_call(name: str) -> str:
    """A program that knows of a call makes it as a matter of course, also one from an extension."""
    return _reach(CALLS[name].needs if name in CALLS else (), True)


def of_target(name: str) -> str:
    return COMMON if name in COMMON_TARGETS else UNUSUAL


def of_internal_format(name: str) -> str:
    if (internal := INTERNAL_FORMATS.get(name)) is None:
        return UNUSUAL
    required = internal.required and internal.required.version
    is_base = name == internal.base
    is_common = (required and required <= FIRST_REQUIRED_BY) or is_base or internal.decoding_rule
    return _reach(internal.needs, is_common)


def of_format(name: str) -> str:
    """Whether it is unusual depends on the texture: see `common_pairs`."""
    return _reach(FORMATS[name].needs if name in FORMATS else (), True)


def of_type(name: str) -> str:
    return _reach(TYPES[name].needs if name in TYPES else (), True)


def common_pairs(internal_format: str) -> tuple[tuple[str, str], ...]:
    """The formats and types in which ordinary programs give and take such texels."""
    if (internal := INTERNAL_FORMATS.get(internal_format)) is None:
        return ()
    depth = (("DEPTH_COMPONENT", "FLOAT"),) * ("D" in internal.channels)
    colors = COMMON_COLOR_PAIRS * (internal.is_color and not internal.is_integer)
    return (NO_PIXELS, *depth, *colors, *[internal.natural_pair] * (not internal.is_compressed))


@cache
def of_key(name: str, value: str) -> str:
    """For a value, as a name spells it, that is not the default."""
    if name == "border":  # the key needs nothing, since a border is an error to check in the core profile
        return LEGACY
    if name == "steps":
        return _of_steps(value)
    needs = KEYS[name].needs if name in KEYS else ()
    if name == "steps":
        needs += tuple(need for step in parse_steps(value) for need in ACTIONS[step.action].needs)
    if (name, value) == ("neighbours", "chosen"):
        return LEGACY
    needs += LEVEL_PARAMETERS.get(value, ()) if name == "parameter" else ()
    return _reach(needs, name in COMMON_KEYS or value in COMMON_VALUES.get(name, ()))


def _of_steps(text: str) -> str:
    """Programs queue their work without a flush, so a sequence is as common as its steps."""
    with suppress(ValueError):  # a later release may have more of them
        steps = parse_steps(text)
        needs = (need for step in steps for need in ACTIONS[step.action].needs)
        return _reach(
            needs, all(step.action in COMMON_ACTIONS and not (step.view or step.thread) for step in steps)
        )
    return UNUSUAL


def is_surely_an_error(capabilities: Capabilities, case: Case) -> bool:
    """From the arguments alone, for a check that crashed before its verdict could say what it expects."""
    call, options = CALLS[case.call], case.options
    violations: tuple[Violation, ...] = ()
    if call.operation in ("read", "read_region"):
        violations = read_format_violations(capabilities, case.format, case.type)
        violations += mismatch_violations(INTERNAL_FORMATS[case.internal_format], case.format)
    elif call.operation in ("define", "replace"):
        violations = format_violations(capabilities, case.internal_format, case.format, case.type)
    extents = (*(options.size or ()), *(options.region or ()))
    is_huge = any(abs(each) >= BEYOND_ANY_LIMIT for each in (*extents, *(options.offset or ())))
    wrong_arguments = (
        must_refuse(violations),
        case.target in BAD_TARGETS or options.parameter in BAD_PARAMETERS,
        options.object in MISSING_OBJECTS or options.begin_end,
        min(*extents, options.level, 0) < 0 or (is_huge and case.target not in PROXIES),
        "short" in (options.buf_size, options.buffer_size, options.image_size),
    )
    return any(wrong_arguments)
