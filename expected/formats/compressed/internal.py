"""The compressed internal formats, generic and specific."""

from collections.abc import Iterator

from ...capabilities import COMPRESSION, LEGACY
from ..encoding import UNORM
from ..internal import CHANNELS, SRGB_TEXTURES, InternalFormat
from ..pixels import RG_TEXTURES
from .blocks import BLOCK_FORMATS


def _generic() -> Iterator[InternalFormat]:
    rows = (
        *((base, base, ()) for base in ("RGB", "RGBA")),
        *((base, base, (RG_TEXTURES,)) for base in ("RED", "RG")),
        ("SRGB", "RGB", (SRGB_TEXTURES,)),
        ("SRGB_ALPHA", "RGBA", (SRGB_TEXTURES,)),
        *((base, base, (LEGACY,)) for base in ("ALPHA", "LUMINANCE", "LUMINANCE_ALPHA", "INTENSITY")),
        *((f"S{base}", base, (LEGACY, SRGB_TEXTURES)) for base in ("LUMINANCE", "LUMINANCE_ALPHA")),
    )
    for name, base, needs in rows:
        each = InternalFormat(f"COMPRESSED_{name}", base, UNORM, (), (COMPRESSION, *needs))
        yield each._replace(is_compressed=True, is_srgb=SRGB_TEXTURES in needs)


def _specific() -> Iterator[InternalFormat]:
    for each in BLOCK_FORMATS.values():
        sizes = (each.parts[0].bits,) * len(CHANNELS[each.base])
        needs, rule = (COMPRESSION, *each.needs), f"compressed.decode-{each.family.lower()}"
        internal = InternalFormat(each.name, each.base, each.kind, sizes, needs, decoding_rule=rule)
        yield internal._replace(is_compressed=True, is_srgb=each.srgb)


GENERIC = {each.name: each for each in _generic()}
COMPRESSED = {**GENERIC, **{each.name: each for each in _specific()}}
