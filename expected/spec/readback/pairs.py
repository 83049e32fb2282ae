"""The formats and types with which a texture can be read."""

from functools import cache

from ...capabilities import Capabilities
from ...formats.catalog import INTERNAL_FORMATS
from ...formats.pixels import FORMATS, TYPES
from ..shared.errors import mismatch_violations, read_format_violations


@cache
def legal_pairs(capabilities: Capabilities, internal_format: str) -> tuple[tuple[str, str], ...]:
    """Every format and type with which an internal format can be read."""
    internal = INTERNAL_FORMATS[internal_format]
    formats = [format for format in FORMATS if not mismatch_violations(internal, format)]
    return tuple(
        (each, type)
        for each in formats
        for type in TYPES
        if not read_format_violations(capabilities, each, type)
    )
