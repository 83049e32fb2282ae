"""What can be wrong with the arguments that many calls share (8.11.4)."""

from functools import cache

from ...capabilities import Capabilities
from ...checks.calls import Call
from ...checks.case import Options
from ...formats.internal import InternalFormat
from ...formats.pixels import FORMATS
from ...formats.targets import KIND_OF, PROXIES, READABLE, READABLE_KINDS, highest_level
from ...judging.violations import INVALID_ENUM, INVALID_OPERATION, INVALID_VALUE, Violation
from ...memory.destination import Destination
from ...memory.layout import PixelShape
from .extensions import other_source
from .pairing import pairing_violations
from .selectors import selector_violations

_NO_SUCH_LEVEL = ("error.level", "error.rectangle-level")
_ABOUT_AN_IMAGE = ("level.undefined", "error.no-image", "error.compressed-mismatch")


@cache
def read_format_violations(capabilities: Capabilities, format: str, type: str) -> tuple[Violation, ...]:
    color_index = (Violation("error.format", (INVALID_ENUM,)),) if format == "COLOR_INDEX" else ()
    return (*color_index, *pairing_violations(capabilities, format, type))


def mismatch_violations(internal: InternalFormat, format: str) -> tuple[Violation, ...]:
    """Where a format asks for what the image does not hold."""
    pixel_format = FORMATS.get(format)
    violations = []
    if pixel_format is not None:
        has_it = (
            internal.is_color
            if pixel_format.is_color
            else set(pixel_format.components) <= set(internal.channels)
        )
        if not has_it:
            violations.append(Violation("error.aspect", (INVALID_OPERATION,)))
    if internal.is_integer != (pixel_format is not None and pixel_format.is_integer):
        violations.append(Violation("error.integer-mismatch", (INVALID_OPERATION,)))
    return tuple(violations)


def object_violations(
    capabilities: Capabilities, call: Call, target: str, options: Options, wrong_target: str
) -> list[Violation]:
    """What is wrong with the target or name, the level, or the moment.

    `wrong_target` is the rule that the target breaks in this call, if any.
    """
    violations = [Violation("error.begin-end", (INVALID_OPERATION,))] if options.begin_end else []
    if call.by_name and options.object != "named":
        # 4.5 gives the reads of a region another code than their extension and 4.6 do.
        is_region_read = call.has_buf_size and call.dimensions
        no_name = Violation("error.name", (INVALID_OPERATION,))
        has_both = is_region_read and capabilities.version == (4, 5)
        violations.append(no_name.or_by("4.5", INVALID_VALUE) if has_both else no_name)
    elif wrong_target and call.by_name:
        other_kind = Violation(wrong_target, (INVALID_OPERATION,))
        is_older = capabilities.version < (4, 6)
        violations.append(other_kind.or_by("the texts before 4.6", INVALID_ENUM) if is_older else other_kind)
    elif wrong_target:
        point = other_source(capabilities, wrong_target, target) if target in READABLE else ""
        violations.append(Violation(wrong_target, (INVALID_ENUM,), point))
    violations += selector_violations(call, target, options)
    return violations + level_violations(capabilities, target, options.level)


def read_object_violations(
    capabilities: Capabilities, call: Call, target: str, options: Options
) -> list[Violation]:
    if call.by_name:
        is_readable = target in READABLE_KINDS
    else:
        is_readable = target in READABLE and capabilities.has(KIND_OF[target].needs)
    return object_violations(capabilities, call, target, options, "" if is_readable else "error.target")


def level_violations(capabilities: Capabilities, target: str, level: int) -> list[Violation]:
    kind = KIND_OF[target]
    # The text has such a level as an image that is not supported, for which a proxy raises no error (8.22).
    of_proxy = "a proxy of a level that cannot exist" if target in PROXIES and level > 0 else ""
    if level > 0 and kind.name == "RECTANGLE":
        return [Violation("error.rectangle-level", (INVALID_VALUE,), of_proxy)]
    if not 0 <= level < 32:  # no texture that a GLsizei can describe has 32 levels
        return [Violation("error.level", (INVALID_VALUE,), of_proxy)]
    if level and capabilities.has(kind.needs) and level > highest_level(kind, capabilities):
        return [Violation("error.level", (INVALID_VALUE,), "a level beyond the stated size limit")]
    return []


def without_image_errors(violations: tuple[Violation, ...]) -> tuple[Violation, ...]:
    """A level that cannot exist is refused before any image is looked for (2.3.1)."""
    if not any(each.rule in _NO_SUCH_LEVEL and not each.open_point for each in violations):
        return violations
    return tuple(each for each in violations if each.rule not in _ABOUT_AN_IMAGE)


def buffer_violations(place: Destination, shape: PixelShape, takes_any_word: bool = False) -> list[Violation]:
    """What is wrong with a pixel buffer. `takes_any_word` if the text aligns a 64-bit type to 4 bytes."""
    violations = []
    if place.buffer_offset is not None:
        if place.buffer_offset + place.needed > place.buffer_size:
            open_point = "" if place.needed else "an empty image past the end of a buffer"
            violations.append(Violation("buffer.fit", (INVALID_OPERATION,), open_point))
        if place.buffer_offset % shape.word:
            open_point = "" if place.needed else "an empty image at a misaligned offset"
            violations.append(Violation("buffer.aligned", (INVALID_OPERATION,), open_point))
        if (
            shape.has_two_words and place.buffer_offset % 8 == 4 and not takes_any_word
        ):  # it has no size in table 8.2
            violations.append(
                Violation("buffer.aligned", (INVALID_OPERATION,), "a 64-bit type at an offset of 4")
            )
    return violations


def buf_size_violations(place: Destination, call: Call) -> list[Violation]:
    if place.buf_size < 0:
        return [Violation("bufsize.negative", (INVALID_VALUE, INVALID_OPERATION))]
    if place.buf_size >= place.needed:
        return []
    is_open = place.buffer_offset is not None and not call.buf_size_limits_buffers
    open_point = f"{call.name} into a pack buffer with too small a bufSize" if is_open else ""
    return [Violation("bufsize.enough", (INVALID_OPERATION,), open_point)]


INCOMPLETE_CUBE = Violation("error.cube-incomplete", (INVALID_OPERATION,))
NEGATIVE_SIZE = Violation("error.size", (INVALID_VALUE,))
