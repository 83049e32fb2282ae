"""The specific compressed formats. All of them store 4x4 texels in a block of 8 or 16 bytes."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

from ...capabilities import Feature, since
from . import modes
from .codecs import bptc_float, eac, eight_bit, palette
from .codecs.bits import Blocks, Bounds

BLOCK = 4  # texels on a side


class Part(NamedTuple):
    """A run of bytes in a block that decodes on its own."""

    size: int
    components: str  # those of "RGBA" that it gives, in the order of the decoder's
    decode: Callable[[Blocks], Bounds]
    modes: tuple[modes.Mode, ...]
    bits: int = 8  # of a decoded component


@dataclass(frozen=True, eq=False)
class BlockFormat:
    name: str
    family: str
    base: str
    kind: str  # unorm, snorm or float
    parts: tuple[Part, ...]
    needs: tuple[Feature, ...]
    srgb: bool = False

    @cached_property
    def block_size(self) -> int:
        return sum(part.size for part in self.parts)

    @cached_property
    def modes(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(mode.name for part in self.parts for mode in part.modes))


def _channels(components: str, signed: bool) -> tuple[Part, ...]:
    each = modes.SIGNED_CHANNEL if signed else modes.UNSIGNED_CHANNEL
    return tuple(Part(8, c, partial(palette.channel, signed=signed), each) for c in components)


def _eac(components: str, signed: bool) -> tuple[Part, ...]:
    return tuple(Part(8, c, partial(eac.channel, signed=signed), modes.EAC, 11) for c in components)


def _bptc_float(signed: bool) -> tuple[Part, ...]:
    return (Part(16, "RGB", partial(bptc_float.colour, signed=signed), modes.BPTC_FLOAT, 16),)


_DXT1 = Part(8, "RGBA", partial(palette.colour, may_be_transparent=True), modes.DXT1)
_DXT_COLOUR = Part(8, "RGB", partial(palette.colour, may_be_transparent=False), modes.DXT_COLOUR)
_DXT3 = (Part(8, "A", palette.explicit_alpha, modes.DXT3_ALPHA), _DXT_COLOUR)
_DXT5 = (*_channels("A", False), _DXT_COLOUR)
_BPTC = (Part(16, "RGBA", eight_bit.bptc_unorm, modes.BPTC_UNORM),)
_ETC2 = Part(8, "RGB", eight_bit.etc2, modes.ETC2)
_ETC2_EAC = (Part(8, "A", eight_bit.eac_alpha, modes.EAC), _ETC2)
_PUNCHTHROUGH = (Part(8, "RGBA", eight_bit.etc2_punchthrough, modes.ETC2_PUNCHTHROUGH),)

_FAMILY_NEEDS = {
    "RGTC": since(3.0, "ARB_texture_compression_rgtc", "EXT_texture_compression_rgtc"),
    "BPTC": since(4.2, "ARB_texture_compression_bptc"),
    "ETC2": since(4.3, "ARB_ES3_compatibility"),
    "S3TC": since(None, "EXT_texture_compression_s3tc"),
    "LATC": since(None, "EXT_texture_compression_latc", legacy=True),
}
_SRGB_S3TC = since(None, "EXT_texture_sRGB", "EXT_texture_compression_s3tc_srgb")

_TABLE = (
    ("RED_RGTC1", "RGTC", "RED", "unorm", _channels("R", False)),
    ("SIGNED_RED_RGTC1", "RGTC", "RED", "snorm", _channels("R", True)),
    ("RG_RGTC2", "RGTC", "RG", "unorm", _channels("RG", False)),
    ("SIGNED_RG_RGTC2", "RGTC", "RG", "snorm", _channels("RG", True)),
    ("RGBA_BPTC_UNORM", "BPTC", "RGBA", "unorm", _BPTC),
    ("SRGB_ALPHA_BPTC_UNORM", "BPTC", "RGBA", "srgb", _BPTC),
    ("RGB_BPTC_SIGNED_FLOAT", "BPTC", "RGB", "float", _bptc_float(True)),
    ("RGB_BPTC_UNSIGNED_FLOAT", "BPTC", "RGB", "float", _bptc_float(False)),
    ("RGB8_ETC2", "ETC2", "RGB", "unorm", (_ETC2,)),
    ("SRGB8_ETC2", "ETC2", "RGB", "srgb", (_ETC2,)),
    # Table 8.14 has RGB for these two, but their definition gives every texel an alpha.
    ("RGB8_PUNCHTHROUGH_ALPHA1_ETC2", "ETC2", "RGBA", "unorm", _PUNCHTHROUGH),
    ("SRGB8_PUNCHTHROUGH_ALPHA1_ETC2", "ETC2", "RGBA", "srgb", _PUNCHTHROUGH),
    ("RGBA8_ETC2_EAC", "ETC2", "RGBA", "unorm", _ETC2_EAC),
    ("SRGB8_ALPHA8_ETC2_EAC", "ETC2", "RGBA", "srgb", _ETC2_EAC),
    ("R11_EAC", "ETC2", "RED", "unorm", _eac("R", False)),
    ("SIGNED_R11_EAC", "ETC2", "RED", "snorm", _eac("R", True)),
    ("RG11_EAC", "ETC2", "RG", "unorm", _eac("RG", False)),
    ("SIGNED_RG11_EAC", "ETC2", "RG", "snorm", _eac("RG", True)),
    ("RGB_S3TC_DXT1_EXT", "S3TC", "RGB", "unorm", (_DXT1._replace(components="RGB"),)),
    ("RGBA_S3TC_DXT1_EXT", "S3TC", "RGBA", "unorm", (_DXT1,)),
    ("RGBA_S3TC_DXT3_EXT", "S3TC", "RGBA", "unorm", _DXT3),
    ("RGBA_S3TC_DXT5_EXT", "S3TC", "RGBA", "unorm", _DXT5),
    ("SRGB_S3TC_DXT1_EXT", "S3TC", "RGB", "srgb", (_DXT1._replace(components="RGB"),)),
    ("SRGB_ALPHA_S3TC_DXT1_EXT", "S3TC", "RGBA", "srgb", (_DXT1,)),
    ("SRGB_ALPHA_S3TC_DXT3_EXT", "S3TC", "RGBA", "srgb", _DXT3),
    ("SRGB_ALPHA_S3TC_DXT5_EXT", "S3TC", "RGBA", "srgb", _DXT5),
    ("LUMINANCE_LATC1_EXT", "LATC", "LUMINANCE", "unorm", _channels("R", False)),
    ("SIGNED_LUMINANCE_LATC1_EXT", "LATC", "LUMINANCE", "snorm", _channels("R", True)),
    ("LUMINANCE_ALPHA_LATC2_EXT", "LATC", "LUMINANCE_ALPHA", "unorm", _channels("RA", False)),
    ("SIGNED_LUMINANCE_ALPHA_LATC2_EXT", "LATC", "LUMINANCE_ALPHA", "snorm", _channels("RA", True)),
)


def _format(name: str, family: str, base: str, kind: str, parts: tuple[Part, ...]) -> BlockFormat:
    srgb = kind == "srgb"
    needs = (_FAMILY_NEEDS[family], *[_SRGB_S3TC] * (srgb and family == "S3TC"))
    return BlockFormat(f"COMPRESSED_{name}", family, base, "unorm" if srgb else kind, parts, needs, srgb)


BLOCK_FORMATS = {f"COMPRESSED_{row[0]}": _format(*row) for row in _TABLE}
