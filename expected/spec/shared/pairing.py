"""Which formats and types go together, in any call that moves pixels (8.4.4)."""

from functools import cache

from ...capabilities import Capabilities
from ...formats.pixels import ABGR, DEPTH_STENCIL_TYPES, FORMATS, PACKED_INTEGERS, TYPES, packed_formats
from ...judging.violations import INVALID_ENUM, INVALID_OPERATION, Violation
from .extensions import absence


@cache
def pairing_violations(capabilities: Capabilities, format: str, type: str) -> tuple[Violation, ...]:
    pixel_format, pixel_type = FORMATS.get(format), TYPES.get(type)
    violations = []
    if pixel_format is None or capabilities.lacks(*pixel_format.needs):
        violations.append(
            absence(capabilities, pixel_format.needs if pixel_format else (), "error.format", INVALID_ENUM)
        )
    if pixel_type is None or capabilities.lacks(*pixel_type.needs):
        violations.append(absence(capabilities, (), "error.type", INVALID_ENUM, type))
    if format == "DEPTH_STENCIL" and type not in DEPTH_STENCIL_TYPES:
        later = (INVALID_OPERATION,) if capabilities.version > (4, 4) else ()
        violations.append(Violation("error.depth-stencil-type", (INVALID_ENUM, *later)))
    if pixel_type is None:
        return tuple(violations)
    is_integer = pixel_format is not None and pixel_format.is_integer
    too_old = is_integer and not capabilities.has(PACKED_INTEGERS)
    if format == ABGR and len(pixel_type.fields) == 4:
        # Table 8.5 does not know this format. EXT_packed_pixels does, but has no reversed types.
        if pixel_type.is_reversed or "EXT_packed_pixels" not in capabilities.extensions:
            violations.append(Violation("convert.packed", (INVALID_OPERATION,), f"{ABGR} with {type}"))
    elif pixel_type.fields and (format not in packed_formats(pixel_type) or too_old):
        violations.append(Violation("error.packed-type", (INVALID_OPERATION,)))
    if is_integer and pixel_type.is_float:
        error = INVALID_OPERATION if capabilities.version >= (4, 5) else INVALID_ENUM
        violations.append(Violation("error.integer-float", (error,)))
    if type == "BITMAP" and format not in ("COLOR_INDEX", "STENCIL_INDEX"):
        violations.append(Violation("error.bitmap", (INVALID_ENUM,)))
    return tuple(violations)
