"""The compressed internal formats, generic and specific."""

from __future__ import annotations

from collections.abc import Iterator

from ...capabilities import COMPRESSION, LEGACY
from ..encoding import FLOAT, UNORM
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
        yield InternalFormat(f"COMPRESSED_{name}", base, UNORM, (), (COMPRESSION, *needs))


def _specific() -> Iterator[InternalFormat]:
    """The bits are those of a decoded texel."""
    for each in BLOCK_FORMATS.values():
        bits = 16 if each.kind == FLOAT else 11 if each.name.endswith("11_EAC") else 8
        sizes = (bits,) * len(CHANNELS[each.base])
        needs, rule = (COMPRESSION, *each.needs), f"compressed.decode-{each.family.lower()}"
        yield InternalFormat(each.name, each.base, each.kind, sizes, needs, decoding_rule=rule)


GENERIC = {each.name: each for each in _generic()}
COMPRESSED = {**GENERIC, **{each.name: each for each in _specific()}}
