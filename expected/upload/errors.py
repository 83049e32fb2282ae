"""What can be wrong with an upload or a region (8.5, 8.6, 8.11.4)."""

from __future__ import annotations

from functools import cache

from ..capabilities import COMPATIBILITY, Capabilities
from ..case import Options
from ..catalog import INTERNAL_FORMATS
from ..faults import INVALID_ENUM, INVALID_OPERATION, INVALID_VALUE, Fault
from ..formats.internal import InternalFormat
from ..formats.pairing import absence, pairing_faults
from ..formats.pixels import FORMATS, TYPES
from ..formats.targets import CUBE_MAP, FACES, KIND_OF, NPOT, PROXIES, READABLE, Size, TextureKind
from ..readback.errors import level_faults
from .regions import Region, texel_count
from .vocabulary import IMAGE_CALLS, MULTISAMPLE_CALLS, SUB_CALLS_BY_NAME

OUT_OF_MEMORY = "OUT_OF_MEMORY"
TOO_LARGE = Fault("error.too-large", (INVALID_VALUE, OUT_OF_MEMORY), "a size beyond the stated limit")
INCOMPLETE_CUBE = Fault("error.cube-incomplete", (INVALID_OPERATION,))
COLOR_INTO_STENCIL = Fault("error.upload-aspect", (INVALID_OPERATION,), "colour data for a stencil texture")
_NEGATIVE = Fault("error.size", (INVALID_VALUE,))
_SORTS = {"D": "depth", "S": "stencil"}


def dimensions_of(call: str) -> int:
    return int(call.removesuffix("Multisample")[-2])


def takes_target(call: str, target: str) -> bool:
    """Table 8.15, and the lists in 8.5."""
    if call in MULTISAMPLE_CALLS:
        return target == MULTISAMPLE_CALLS[call]
    if call in SUB_CALLS_BY_NAME and target == CUBE_MAP:
        return dimensions_of(call) == 3
    names_image = target in READABLE or (target in PROXIES and call in IMAGE_CALLS)
    return names_image and KIND_OF[target].dimensions == dimensions_of(call)


def valid_internal_format(capabilities: Capabilities, name: str) -> InternalFormat | None:
    internal = INTERNAL_FORMATS.get(name)
    return None if internal is None or capabilities.lacks(*internal.needs) else internal


def format_faults(
    capabilities: Capabilities, internal_format: str, format: str, type: str
) -> tuple[Fault, ...]:
    faults = list(pairing_faults(capabilities, format, type))
    internal, pixel_format = INTERNAL_FORMATS.get(internal_format), FORMATS.get(format)
    if valid_internal_format(capabilities, internal_format) is None:
        needs = internal.needs if internal else ()
        faults.append(absence(capabilities, needs, "error.internal-format", INVALID_VALUE))
    held, given = internal.channels if internal else "R", pixel_format.components if pixel_format else "R"
    if held == "S" and given[0] not in _SORTS and capabilities.version < (4, 6):  # the first with this error
        faults.append(COLOR_INTO_STENCIL)
    elif _SORTS.get(held[0]) != _SORTS.get(given[0]):
        faults.append(Fault("error.upload-aspect", (INVALID_OPERATION,)))
    if bool(internal and internal.is_integer) != bool(pixel_format and pixel_format.is_integer):
        faults.append(Fault("error.integer-mismatch", (INVALID_OPERATION,)))
    return tuple(faults)


@cache
def legal_pairs(capabilities: Capabilities, internal_format: str) -> tuple[tuple[str, str], ...]:
    """Every format and type from which an internal format can be uploaded."""
    return tuple(
        (format, type)
        for format in FORMATS
        for type in TYPES
        if not pairing_faults(capabilities, format, type)
        and not format_faults(capabilities, internal_format, format, type)
    )


def object_faults(capabilities: Capabilities, call: str, target: str, options: Options) -> list[Fault]:
    """What is wrong with the target or name, the level, or the moment."""
    faults = [Fault("error.begin-end", (INVALID_OPERATION,))] if options.begin_end else []
    by_name = call in SUB_CALLS_BY_NAME
    if by_name and options.object != "named":
        faults.append(Fault("error.name", (INVALID_OPERATION,)))
    elif not takes_target(call, target):
        older = (INVALID_ENUM,) if capabilities.version < (4, 6) else ()
        faults.append(
            Fault("error.upload-target", (INVALID_OPERATION, *older) if by_name else (INVALID_ENUM,))
        )
    return faults + level_faults(capabilities, target, options.level)


def shape_faults(capabilities: Capabilities, target: str, size: Size, options: Options) -> list[Fault]:
    """What is wrong with the size and border of a new image."""
    kind, border = KIND_OF[target], options.border
    has_borders = capabilities.profile == COMPATIBILITY and kind.name != "RECTANGLE"
    inner = [extent - 2 * border * (axis < kind.shrinking) for axis, extent in enumerate(size)]
    is_unlisted = target == "PROXY_RECTANGLE" and border == 1 and capabilities.profile == COMPATIBILITY
    wrong_border = Fault("error.border", (INVALID_VALUE,), "a proxy rectangle with a border" * is_unlisted)
    faults = [wrong_border] if not 0 <= border <= has_borders else []
    if min(*size, *inner) < 0:
        faults.append(_NEGATIVE)
    if kind.name.startswith(CUBE_MAP) and (size[0] != size[1] or (kind.dimensions == 3 and size[2] % 6)):
        is_listed = target in FACES or kind.dimensions == 3
        faults.append(
            Fault("error.cube-shape", (INVALID_VALUE,), "" if is_listed else "an oblong proxy cube")
        )
    is_odd = any(extent & (extent - 1) for extent in inner[: kind.shrinking])
    if is_odd and kind.name != "RECTANGLE" and not capabilities.has(NPOT):
        open_point = "a proxy whose size is no power of two" if target in PROXIES else ""
        faults.append(Fault("error.size", (INVALID_VALUE,), open_point))
    if any(
        extent > most for extent, most in zip(inner, largest(capabilities, kind, options.level), strict=True)
    ):
        faults.append(TOO_LARGE)
    return faults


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


def region_faults(region: Region, whole: Size | None) -> list[Fault]:
    """The size of the image is None where the level has none."""
    faults = [_NEGATIVE] if min(region.size) < 0 else []
    if whole is None:
        is_nothing = region.lies_within((0, 1, 1))
        open_point = "an empty region of a level with no image" if is_nothing else ""
        faults.append(Fault("error.no-image", (INVALID_OPERATION, INVALID_VALUE), open_point))
    elif not region.lies_within(whole):
        faults.append(Fault("error.region", (INVALID_VALUE,)))
    return faults
