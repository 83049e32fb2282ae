"""What can be wrong with a read (8.11.4)."""

from __future__ import annotations

from functools import cache

from ..capabilities import Capabilities
from ..case import Options
from ..catalog import INTERNAL_FORMATS
from ..faults import INVALID_ENUM, INVALID_OPERATION, INVALID_VALUE, Fault
from ..formats.internal import InternalFormat
from ..formats.pairing import pairing_faults
from ..formats.pixels import FORMATS, TYPES
from ..formats.targets import KIND_OF, PROXIES, READABLE, READABLE_KINDS, highest_level


@cache
def format_faults(capabilities: Capabilities, format: str, type: str) -> tuple[Fault, ...]:
    color_index = (Fault("error.format", (INVALID_ENUM,)),) if format == "COLOR_INDEX" else ()
    return (*color_index, *pairing_faults(capabilities, format, type))


def mismatch_faults(internal: InternalFormat, format: str) -> tuple[Fault, ...]:
    """Where a format asks for what the image does not hold."""
    pixel_format = FORMATS.get(format)
    faults = []
    if pixel_format is not None:
        has_it = (
            internal.is_color
            if pixel_format.is_color
            else set(pixel_format.components) <= set(internal.channels)
        )
        if not has_it:
            faults.append(Fault("error.aspect", (INVALID_OPERATION,)))
    if internal.is_integer != (pixel_format is not None and pixel_format.is_integer):
        faults.append(Fault("error.integer-mismatch", (INVALID_OPERATION,)))
    return tuple(faults)


def object_faults(
    capabilities: Capabilities, by_name: bool, target: str, options: Options, is_region: bool = False
) -> list[Fault]:
    """What is wrong with the target or name, the level, or the moment."""
    faults = [Fault("error.begin-end", (INVALID_OPERATION,))] if options.begin_end else []
    if by_name and options.object != "named":
        # 4.5 gives the reads of a region another code than their extension and 4.6 do.
        before = (INVALID_VALUE,) if is_region and capabilities.version == (4, 5) else ()
        faults.append(Fault("error.name", (INVALID_OPERATION, *before)))
    elif by_name and target not in READABLE_KINDS:
        older = (INVALID_ENUM,) if capabilities.version < (4, 6) else ()
        faults.append(Fault("error.target", (INVALID_OPERATION, *older)))
    elif not by_name and (target not in READABLE or not capabilities.has(KIND_OF[target].needs)):
        faults.append(Fault("error.target", (INVALID_ENUM,)))
    return faults + level_faults(capabilities, target, options.level)


def level_faults(capabilities: Capabilities, target: str, level: int) -> list[Fault]:
    kind = KIND_OF[target]
    # The text has such a level as an image that is not supported, for which a proxy raises no error (8.22).
    of_proxy = "a proxy of a level that cannot exist" if target in PROXIES and level > 0 else ""
    if level > 0 and kind.name == "RECTANGLE":
        return [Fault("error.rectangle-level", (INVALID_VALUE,), of_proxy)]
    if not 0 <= level < 32:  # no texture that a GLsizei can describe has 32 levels
        return [Fault("error.level", (INVALID_VALUE,), of_proxy)]
    if level and capabilities.has(kind.needs) and level > highest_level(kind, capabilities):
        return [Fault("error.level", (INVALID_VALUE,), "a level beyond the stated size limit")]
    return []


@cache
def legal_pairs(capabilities: Capabilities, internal_format: str) -> tuple[tuple[str, str], ...]:
    """Every format and type with which an internal format can be read."""
    internal = INTERNAL_FORMATS[internal_format]
    formats = [format for format in FORMATS if not mismatch_faults(internal, format)]
    return tuple(
        (each, type) for each in formats for type in TYPES if not format_faults(capabilities, each, type)
    )
