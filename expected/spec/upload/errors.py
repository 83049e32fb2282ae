"""What can be wrong with an upload or a region (8.5, 8.6, 8.11.4)."""

from functools import cache
from itertools import product

from ...capabilities import COMPATIBILITY, Capabilities
from ...checks.calls import CALLS, MULTISAMPLE_CALLS, SUB_CALLS_BY_NAME, dimensions_of
from ...checks.case import Options
from ...formats.catalog import INTERNAL_FORMATS
from ...formats.internal import InternalFormat
from ...formats.pixels import FORMATS, TYPES
from ...formats.targets import CUBE_MAP, FACES, KIND_OF, NPOT, PROXIES, READABLE, Size, TextureKind
from ...judging.violations import INVALID_ENUM, INVALID_OPERATION, INVALID_VALUE, OUT_OF_MEMORY, Violation
from ..shared.errors import NEGATIVE_SIZE, object_violations
from ..shared.extensions import absence
from ..shared.pairing import pairing_violations
from ..shared.regions import texel_count

TOO_LARGE = Violation("error.too-large", (INVALID_VALUE, OUT_OF_MEMORY), "a size beyond the stated limit")
COLOR_INTO_STENCIL = Violation(
    "error.upload-aspect", (INVALID_OPERATION,), "colour data for a stencil texture"
)
_SORTS = {"D": "depth", "S": "stencil"}


def takes_target(call: str, target: str) -> bool:
    """Table 8.15, and the lists in 8.5."""
    if call in MULTISAMPLE_CALLS:
        return target == MULTISAMPLE_CALLS[call]
    if call in SUB_CALLS_BY_NAME and target == CUBE_MAP:
        return dimensions_of(call) == 3
    names_image = target in READABLE or (target in PROXIES and CALLS[call].defines_image)
    return names_image and KIND_OF[target].dimensions == dimensions_of(call)


def valid_internal_format(capabilities: Capabilities, name: str) -> InternalFormat | None:
    internal = INTERNAL_FORMATS.get(name)
    return None if internal is None or capabilities.lacks(*internal.needs) else internal


def format_violations(
    capabilities: Capabilities, internal_format: str, format: str, type: str
) -> tuple[Violation, ...]:
    return _pairing(capabilities, format, type) + _mismatches(capabilities, internal_format, format)


@cache
def _pairing(capabilities: Capabilities, format: str, type: str) -> tuple[Violation, ...]:
    """For an upload of an integer format as FLOAT, EXT_texture_integer names both errors."""
    violations, text = pairing_violations(capabilities, format, type), "EXT_texture_integer"
    if type != "FLOAT" or text not in capabilities.extensions:
        return violations
    return tuple(
        each.or_by(text, INVALID_ENUM).or_by(text, INVALID_OPERATION)
        if each.rule == "error.integer-float"
        else each
        for each in violations
    )


@cache
def _mismatches(capabilities: Capabilities, internal_format: str, format: str) -> tuple[Violation, ...]:
    violations = []
    internal, pixel_format = INTERNAL_FORMATS.get(internal_format), FORMATS.get(format)
    if valid_internal_format(capabilities, internal_format) is None:
        needs = internal.needs if internal else ()
        violations.append(
            absence(capabilities, needs, "error.internal-format", INVALID_VALUE, internal_format)
        )
    held, given = internal.channels if internal else "R", pixel_format.components if pixel_format else "R"
    if held == "S" and given[0] not in _SORTS and capabilities.version < (4, 6):  # the first with this error
        violations.append(COLOR_INTO_STENCIL)
    elif _SORTS.get(held[0]) != _SORTS.get(given[0]):
        violations.append(Violation("error.upload-aspect", (INVALID_OPERATION,)))
    if bool(internal and internal.is_integer) != bool(pixel_format and pixel_format.is_integer):
        violations.append(Violation("error.integer-mismatch", (INVALID_OPERATION,)))
    return tuple(violations)


@cache
def legal_pairs(capabilities: Capabilities, internal_format: str) -> tuple[tuple[str, str], ...]:
    """Every format and type from which an internal format can be uploaded."""
    formats = [format for format in FORMATS if not _mismatches(capabilities, internal_format, format)]
    return tuple(pair for pair in product(formats, TYPES) if not pairing_violations(capabilities, *pair))


def upload_object_violations(
    capabilities: Capabilities, call: str, target: str, options: Options
) -> list[Violation]:
    wrong_target = "" if takes_target(call, target) else "error.upload-target"
    return object_violations(capabilities, CALLS[call], target, options, wrong_target)


def shape_violations(
    capabilities: Capabilities, target: str, size: Size, options: Options
) -> list[Violation]:
    """What is wrong with the size and border of a new image."""
    kind, border = KIND_OF[target], options.border
    has_borders = capabilities.profile == COMPATIBILITY and kind.name != "RECTANGLE"
    inner = [extent - 2 * border * (axis < kind.shrinking) for axis, extent in enumerate(size)]
    is_unlisted = target == "PROXY_RECTANGLE" and border == 1 and capabilities.profile == COMPATIBILITY
    wrong_border = Violation(
        "error.border", (INVALID_VALUE,), "a proxy rectangle with a border" * is_unlisted
    )
    violations = [wrong_border] if not 0 <= border <= has_borders else []
    if min(*size, *inner) < 0:
        is_unsupported = target in PROXIES and min(size) >= 0  # which a proxy may answer with no error (8.22)
        violations.append(
            NEGATIVE_SIZE._replace(open_point="a proxy smaller than its border" * is_unsupported)
        )
    if kind.is_cube and (size[0] != size[1] or (kind.dimensions == 3 and size[2] % 6)):
        is_listed = target in FACES or kind.dimensions == 3
        violations.append(
            Violation("error.cube-shape", (INVALID_VALUE,), "" if is_listed else "an oblong proxy cube")
        )
    is_odd = any(extent & (extent - 1) for extent in inner[: kind.shrinking])
    if is_odd and kind.name != "RECTANGLE" and not capabilities.has(NPOT):
        open_point = "a proxy whose size is no power of two" if target in PROXIES else ""
        violations.append(Violation("error.size", (INVALID_VALUE,), open_point))
    if any(
        extent > most for extent, most in zip(inner, largest(capabilities, kind, options.level), strict=True)
    ):
        violations.append(TOO_LARGE)
    return violations


def largest(capabilities: Capabilities, kind: TextureKind, level: int = 0) -> Size:
    """The size that the context's limits promise for a level (equation 8.3)."""
    most = capabilities.limits[kind.limit] >> min(max(level, 0), 31)
    layers = capabilities.limits.get("MAX_ARRAY_TEXTURE_LAYERS", 1)
    shrinking = kind.shrinking or 2
    width, height, depth = (most if axis < shrinking else layers for axis in range(3))
    return width, height, depth


def implied_texels(kind: TextureKind, size: Size, level: int) -> int:
    """Of the level 0 that goes with an image. A driver may refuse a level if it cannot hold that (8.17)."""
    return texel_count(size) << kind.shrinking * min(max(level, 0), 31)
