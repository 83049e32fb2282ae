"""Which formats and types go together, in any call that moves pixels (8.4.4)."""

from functools import cache

from ...capabilities import Capabilities, Feature
from ...formats.pixels import ABGR, DEPTH_STENCIL_TYPES, FORMATS, PACKED_INTEGERS, TYPES, packed_formats
from ...judging.violations import INVALID_ENUM, INVALID_OPERATION, Violation

KEPT_BY_EXTENSION = "a core context takes the alpha and luminance formats of an extension that it lists"
_WITH_LEGACY_FORMATS = ("ARB_texture_float", "EXT_texture_integer", "EXT_texture_snorm")


def absence(capabilities: Capabilities, needs: tuple[Feature, ...], rule: str, error: str) -> Violation:
    """Of a format that the context lacks. These extensions do not say that the core profile cuts them."""
    listed = capabilities.extensions.intersection(_WITH_LEGACY_FORMATS)
    is_kept = any(need.legacy for need in needs) and any(listed & {*need.extensions} for need in needs)
    return Violation(rule, (error,), KEPT_BY_EXTENSION if is_kept else "")


@cache
def pairing_violations(capabilities: Capabilities, format: str, type: str) -> tuple[Violation, ...]:
    pixel_format, pixel_type = FORMATS.get(format), TYPES.get(type)
    violations = []
    if pixel_format is None or capabilities.lacks(*pixel_format.needs):
        violations.append(
            absence(capabilities, pixel_format.needs if pixel_format else (), "error.format", INVALID_ENUM)
        )
    if pixel_type is None or capabilities.lacks(*pixel_type.needs):
        violations.append(Violation("error.type", (INVALID_ENUM,)))
    if format == "DEPTH_STENCIL" and type not in DEPTH_STENCIL_TYPES:
        later = (INVALID_OPERATION,) if capabilities.version > (3, 3) else ()
        violations.append(Violation("error.depth-stencil-type", (INVALID_ENUM, *later)))
    if pixel_type is None:
        return tuple(violations)
    is_integer = pixel_format is not None and pixel_format.is_integer
    too_old = is_integer and not capabilities.has(PACKED_INTEGERS)
    if format == ABGR and len(pixel_type.fields) == 4:
        # Table 8.5 does not know this format. EXT_packed_pixels does, but has no reversed types.
        if pixel_type.is_reversed or "EXT_packed_pixels" not in capabilities.extensions:
            violations.append(Violation("error.packed-type", (INVALID_OPERATION,), f"{ABGR} with {type}"))
    elif pixel_type.fields and (format not in packed_formats(pixel_type) or too_old):
        violations.append(Violation("error.packed-type", (INVALID_OPERATION,)))
    if is_integer and pixel_type.is_float:
        violations.append(Violation("error.integer-float", _integer_float_errors(capabilities)))
    if type == "BITMAP" and format not in ("COLOR_INDEX", "STENCIL_INDEX"):
        violations.append(Violation("error.bitmap", (INVALID_ENUM,)))
    return tuple(violations)


def _integer_float_errors(capabilities: Capabilities) -> tuple[str, ...]:
    """The code changed between 4.2 and 4.5, so both are taken from the editions in between."""
    if capabilities.version <= (4, 2):
        return (INVALID_ENUM,)
    return (INVALID_OPERATION,) if capabilities.version >= (4, 5) else (INVALID_OPERATION, INVALID_ENUM)
