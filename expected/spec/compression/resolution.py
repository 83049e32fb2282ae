"""What a compressed internal format may become when it is given pixels (8.5)."""

from functools import cache

from ...formats.compressed.blocks import BLOCK_FORMATS
from ...formats.compressed.internal import COMPRESSED, GENERIC
from ...formats.internal import UNCOMPRESSED
from ..shared.texture import Texture


def is_driver_compressed(texture: Texture) -> bool:
    return texture.internal.name in GENERIC or texture.options.compressed_by == "driver"


@cache
def resolutions(internal_format: str, is_compressed: bool) -> tuple[str, ...]:
    """The internal formats that the image may report. 8.11.3 also allows the one that was asked for."""
    asked = COMPRESSED[internal_format]
    if not is_compressed:
        plain = (each for each in UNCOMPRESSED.values() if each.base == asked.base and not each.is_integer)
        return (internal_format, *(each.name for each in plain))
    if internal_format not in GENERIC:
        return (internal_format,)
    alike = (each for each in BLOCK_FORMATS.values() if (each.base, each.srgb) == (asked.base, asked.is_srgb))
    ruled_out = "COMPRESSED_RGBA_S3TC_DXT1_EXT"  # by its extension
    return (internal_format, *(each.name for each in alike if each.name != ruled_out))
