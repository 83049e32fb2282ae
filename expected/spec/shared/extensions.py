"""Where a listed extension gives an enum or a texture that the context's version does not, or the reverse.

An extension counts only for the argument that it gives the enum to: DOUBLE is no pixel type with
ARB_gpu_shader_fp64.
"""

from functools import cache

from ...capabilities import Capabilities, Feature
from ...formats.internal import InternalFormat
from ...formats.targets import TextureKind
from ...judging.violations import INVALID_ENUM, INVALID_OPERATION, INVALID_VALUE, Violation

KEPT_BY_EXTENSION = "a core context takes the alpha and luminance formats of an extension that it lists"
# They have alpha, luminance or intensity formats, and do not say that the core profile cuts them.
_WITH_LEGACY_FORMATS = ("ARB_texture_float", "EXT_texture_integer", "EXT_texture_snorm", "EXT_texture_sRGB")
_SIZED = "ALPHA8 LUMINANCE8 LUMINANCE8_ALPHA8"
_FLOATS = " ".join(
    f"{base}{bits}F_ARB"
    for base in ("ALPHA", "LUMINANCE", "LUMINANCE_ALPHA", "INTENSITY")
    for bits in (16, 32)
)
# For each rule that demands an error: extensions that no suite checks, and the enums that they have.
_OTHER_SOURCES = {
    "error.target": {"MESA_texture_array": "1D_ARRAY 2D_ARRAY", "EXT_texture_buffer_object": "BUFFER"},
    "error.type": {"ARB_half_float_vertex": "HALF_FLOAT"},
    "error.internal-format": {
        "EXT_texture_storage": f"{_SIZED} {_FLOATS}",
        "APPLE_float_pixels": _FLOATS,
        "ATI_texture_float": _FLOATS,
    },
}


def absence(
    capabilities: Capabilities, needs: tuple[Feature, ...], rule: str, error: str, name: str = ""
) -> Violation:
    """Of an enum that the context lacks. Taking it is no defect if a listed extension has it."""
    listed = capabilities.extensions.intersection(_WITH_LEGACY_FORMATS)
    if any(need.legacy for need in needs) and any(listed & {*need.extensions} for need in needs):
        return Violation(rule, (error,), KEPT_BY_EXTENSION)
    return Violation(rule, (error,), other_source(capabilities, rule, name))


def other_source(capabilities: Capabilities, rule: str, name: str) -> str:
    """The open point, if a listed extension has the enum; else empty."""
    for extension, names in _OTHER_SOURCES.get(rule, {}).items():
        if extension in capabilities.extensions and name in names.split():
            return f"an enum that only {extension} has"
    return ""


@cache
def optional_texture(
    capabilities: Capabilities, kind: TextureKind, internal: InternalFormat
) -> tuple[Violation, ...]:
    """For a texture that one text has and another refuses."""
    is_other_width = internal.channels == "S" and internal.bits not in ((), (8,))
    if is_other_width and "ARB_texture_stencil8" in capabilities.extensions:
        point = "a stencil format other than the STENCIL_INDEX8 of ARB_texture_stencil8"
        return (Violation("texture.accepted", (INVALID_VALUE, INVALID_ENUM), point),)
    is_later_target = kind.name not in ("1D", "2D", "3D") and capabilities.version < (3, 0)
    is_early_rectangle = kind.name == "RECTANGLE" and capabilities.version < (3, 1)
    if internal.channels == "DS" and (is_later_target or is_early_rectangle):
        point = "a depth-stencil texture on a target that EXT_packed_depth_stencil refuses"
        return (Violation("texture.accepted", (INVALID_OPERATION,), point),)
    return ()
