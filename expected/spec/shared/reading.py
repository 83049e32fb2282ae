"""The outcomes that a read may have.

They follow from four parts, which a batch works out apart: the *image*, its *conversion* to the format and
type, the *addressing* by call, target and level, and the *placement* in memory.
"""

from functools import lru_cache
from typing import NamedTuple

from ...capabilities import Capabilities
from ...checks.calls import BY_NAME, CALLS
from ...checks.case import Case, Options
from ...checks.keys import TRANSFER_NAMES
from ...formats.catalog import INTERNAL_FORMATS
from ...formats.encoding import FLOAT, SHARED, SNORM
from ...formats.internal import InternalFormat
from ...formats.pixels import FORMATS, TYPES
from ...formats.targets import CUBE_MAP, FACES, KIND_OF, READABLE, Size, face_of
from ...judging.outcome import ANY_ERROR, Expectation, Outcome, outcomes_given, violated_rules
from ...judging.violations import INVALID_OPERATION, NO_ERROR, Violation, must_refuse
from ...memory.destination import Destination
from ...memory.layout import LARGEST_PIXEL, PixelShape, pixel_shape
from ...values.image import Image
from .errors import (
    INCOMPLETE_CUBE,
    mismatch_violations,
    read_format_violations,
    read_object_violations,
    without_image_errors,
)
from .placement import Placement, limiting_call, placement, read_layouts
from .rules import ROBUSTNESS_RULES
from .texture import Contents

MAPPED_WARNING = "a mapped pixel buffer was not refused with INVALID_OPERATION"
MAPPED_OUTCOMES = (Outcome(INVALID_OPERATION), Outcome(ANY_ERROR, warnings=(MAPPED_WARNING,)))

_UNDEFINED = Violation("level.undefined", (INVALID_OPERATION,), "reading an undefined level")
_UNEVEN_CUBE = Violation(
    "read.whole-cube", (INVALID_OPERATION,), "reading a cube whose faces differ above its base"
)
CUBE_BY_EXTENSION = INCOMPLETE_CUBE._replace(open_point="reading an incomplete cube by name before 4.5")
NO_CUBES = INCOMPLETE_CUBE._replace(open_point="reading by name a cube array of no cubes")


class Conversion(NamedTuple):
    violations: tuple[Violation, ...]
    shape: PixelShape
    rules: tuple[str, ...]  # the one that wrong pixels break comes last


class Addressing(NamedTuple):
    violations: tuple[Violation, ...]
    own_rules: tuple[str, ...]
    state_rules: tuple[str, ...]

    @property
    def rules(self) -> tuple[str, ...]:
        return self.own_rules + self.state_rules


def expect_read(
    capabilities: Capabilities, case: Case, contents: Contents
) -> tuple[Expectation, Destination]:
    """Of a whole image."""
    image, violations, size = select_image(capabilities, contents, case.call, case.target, case.options.level)
    converting = conversion(capabilities, image.internal.name if image else "", case.format, case.type)
    named, placed = plan_read(
        capabilities, case.call, case.target, case.options, size, converting.shape, not image
    )
    expectation = expect_image(capabilities, case, image, converting, named, placed, violations, contents)
    return expectation, placed.destination


@lru_cache(maxsize=4096)
def plan_read(
    capabilities: Capabilities,
    call: str,
    target: str,
    options: Options,
    size: Size,
    shape: PixelShape,
    is_undefined: bool = False,
) -> tuple[Addressing, Placement]:
    layouts, limiting = read_layouts(target, options, size, shape), limiting_call(call, options)
    named = addressing(capabilities, call, target, options, not all(size))
    return named, placement(layouts, options, limiting, is_undefined)


def rules_of_valid_read(capabilities: Capabilities, case: Case, image: Image) -> tuple[str, ...]:
    """Those of `expect_read`, for an image that has texels, at a fraction of the cost."""
    named = addressing(capabilities, case.call, case.target, case.options, False)
    return conversion(capabilities, image.internal.name, case.format, case.type).rules + named.rules


def equivalent_call(call: str, target: str, options: Options) -> str:
    """The plainest call that must do exactly what this one must."""
    if call == BY_NAME and (
        options.object != "named" or target not in READABLE or target == "CUBE_MAP_ARRAY"
    ):
        return call
    if options.buf_size == "exact":
        return "glGetTexImage"
    return "glGetnTexImage" if CALLS[call].buf_size_limits_buffers or options.buffer_offset is None else call


def expect_image(
    capabilities: Capabilities,
    case: Case,
    image: Image | None,
    converting: Conversion,
    named: Addressing,
    placed: Placement,
    other_violations: tuple[Violation, ...] = (),
    contents: Contents | None = None,
) -> Expectation:
    """For any call that packs an image, or a part of one."""
    violations = named.violations + placed.violations + converting.violations + other_violations
    first_layout, memory = placed.layouts[0][0], placed.destination
    buf_size = memory.buf_size if CALLS[case.call].has_buf_size else None
    if violations and must_refuse(violations):
        outcomes, rules = _refusal(violations, named.rules)
        value_rule = ""
    else:
        if image is None:
            is_uneven = any(violation.rule == _UNEVEN_CUBE.rule for violation in violations)
            successes = [Outcome(NO_ERROR, first_layout if is_uneven else None)]
        else:
            readings = image.pixels(capabilities, case.format, case.type, case.options.clamp_read_color)
            successes = [
                Outcome(NO_ERROR, place, pixels, notes + pixels.notes)
                for place, notes in placed.layouts
                for pixels in readings
            ]
        rules, value_rule = converting.rules + named.rules, converting.rules[-1]
        outcomes = tuple(successes)
        if violations:
            if buf_size is not None and buf_size < memory.needed and image:
                successes.append(Outcome(NO_ERROR))  # it may also keep to bufSize by writing nothing
            outcomes, rules = outcomes_given(violations, successes), rules + violated_rules(violations)
    if memory.mapped == "yes":  # the specification then allows anything at all (6.3.2)
        outcomes = (*(each for each in outcomes if each.error != NO_ERROR), *MAPPED_OUTCOMES)
    siblings = contents.images if contents else None
    return Expectation(outcomes, rules, value_rule, first_layout, buf_size, siblings, CALLS[case.call].rule)


@lru_cache(maxsize=4096)
def _refusal(
    violations: tuple[Violation, ...], rules: tuple[str, ...]
) -> tuple[tuple[Outcome, ...], tuple[str, ...]]:
    if any(violation.rule == "error.target" for violation in violations):  # it has no levels, defined or not
        violations = tuple(violation for violation in violations if violation != _UNDEFINED)
    violations = without_image_errors(violations)
    own = violated_rules(violations)
    others = (rule for rule in rules if rule not in own)
    return outcomes_given(violations, ()), (*others, "error.nothing-written", *own)


def select_image(
    capabilities: Capabilities, contents: Contents, call: str, target: str, level: int
) -> tuple[Image | None, tuple[Violation, ...], Size]:
    """Also the size for which there must be memory. With no image, a driver may write another level."""
    image, violations = _selected(capabilities, contents, target, level, CALLS[call].by_name)
    if image:
        return image, violations, image.size
    width, height, depth = contents.texture.size
    return None, violations, (width, height, 6 if target == CUBE_MAP else depth)


def _selected(
    capabilities: Capabilities, contents: Contents, target: str, level: int, by_name: bool
) -> tuple[Image | None, tuple[Violation, ...]]:
    if by_name and target in (CUBE_MAP, "CUBE_MAP_ARRAY"):
        image = contents.cube(level) if target == CUBE_MAP else contents.images.get((0, level))
        if capabilities.version < (4, 5):
            if image is not None and not contents.is_cube_complete():
                return image, (CUBE_BY_EXTENSION,)
        elif not contents.is_cube_complete():
            # 4.6 asks only that each cube of an array be complete, which holds if it has none.
            base = contents.images.get((0, contents.base_level))
            has_none = target != CUBE_MAP and (base is None or not base.size[2])
            return image, (NO_CUBES if has_none and capabilities.version >= (4, 6) else INCOMPLETE_CUBE,)
        if image is None and any(each == level for _, each in contents.images):
            return None, (_UNEVEN_CUBE,)
    else:
        image = contents.images.get((face_of(target), level))
    if image is None and 0 <= level < 32 and (level == 0 or target != "RECTANGLE") and target in _HAS_IMAGES:
        return None, (_UNDEFINED,)
    return image, ()


_HAS_IMAGES = {name for name, kind in KIND_OF.items() if kind.dimensions and name in (kind.name, *FACES)}


@lru_cache(maxsize=8192)
def conversion(capabilities: Capabilities, internal_format: str, format: str, type: str) -> Conversion:
    """The internal format is empty where there is no image."""
    violations = read_format_violations(capabilities, format, type)
    shape = LARGEST_PIXEL if must_refuse(violations) else pixel_shape(format, type)
    internal = INTERNAL_FORMATS.get(internal_format)
    if internal is not None:
        violations += mismatch_violations(internal, format)
    elif violations:
        # A level with no image reports an internal format all the same, which the format may not match.
        violations += (Violation("error.aspect", (INVALID_OPERATION,)),)
    rules: tuple[str, ...] = ("level.undefined",)
    if internal and not must_refuse(violations):
        rules = _conversion_rules(internal, format, type)
    return Conversion(violations, shape, rules)


def _conversion_rules(internal: InternalFormat, format: str, type: str) -> tuple[str, ...]:
    components = FORMATS[format].components
    if not internal.is_color:
        own = {"D": "convert.depth", "S": "convert.stencil", "DS": "convert.depth-stencil"}[components]
    elif internal.is_integer or internal.is_srgb:
        own = "convert.integer" if internal.is_integer else "convert.srgb"
    else:
        by_kind = {SNORM: "convert.signed", FLOAT: "convert.float", SHARED: "convert.float"}
        own = by_kind.get(internal.kind, "convert.normalized")
    applying = {
        "pack.untouched": True,
        "pack.element-size": TYPES[type].size > 1,
        "convert.packed": bool(TYPES[type].fields),
        "convert.missing": not set(components.replace("L", "R")) <= set(internal.channels),
        "convert.luminance": "L" in components or internal.is_gray,
    }
    decoding = (internal.decoding_rule,) if internal.decoding_rule else ()
    return (*(rule for rule, applies in applying.items() if applies), own, *decoding)


@lru_cache(maxsize=4096)
def addressing(
    capabilities: Capabilities, call: str, target: str, options: Options, is_empty: bool
) -> Addressing:
    applying = {
        "read.layers": target in ("3D", "1D_ARRAY", "2D_ARRAY", "CUBE_MAP_ARRAY"),
        "read.cube-face": target in FACES,
        "read.whole-cube": target == CUBE_MAP,
        CALLS[call].rule: True,
        "level.empty": is_empty,
    }
    rules = (*ROBUSTNESS_RULES, *(rule for rule, applies in applying.items() if applies))
    violations = read_object_violations(capabilities, CALLS[call], target, options)
    return Addressing(tuple(violations), rules, state_rules(options))


@lru_cache(maxsize=4096)
def state_rules(options: Options) -> tuple[str, ...]:
    applying = {
        "convert.nonfinite": options.data == "nonfinite",
        "state.default-texture": options.object == "default",
        "state.no-transfer": not TRANSFER_NAMES.isdisjoint(options.given),
    }
    return (*(rule for rule, applies in applying.items() if applies), *options.rules)
