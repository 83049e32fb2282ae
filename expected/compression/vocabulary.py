"""The internal formats, calls and keys of the compression checks."""

from __future__ import annotations

from collections.abc import Iterator

from ..capabilities import LEGACY, since
from ..formats.encoding import FLOAT, UNORM
from ..formats.internal import CHANNELS, SRGB_TEXTURES, InternalFormat
from ..formats.pixels import RG_TEXTURES
from ..formats.targets import KINDS
from ..readback.vocabulary import DIRECT_ACCESS
from ..vocabulary import Call, Key, integer, word
from .blocks import MIXED
from .formats import BLOCK_FORMATS
from .layout import BLOCK_STATE

COMPRESSION = since(1.3, "ARB_texture_compression")
BLOCK_STORAGE = since(4.2, "ARB_compressed_texture_pixel_storage")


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
INTERNAL_FORMATS = tuple(COMPRESSED.values())

GET, GET_BY_NAME, GET_REGION = (
    f"glGetCompressed{rest}" for rest in ("TexImage", "TextureImage", "TextureSubImage")
)
IMAGE_CALLS, SUB_CALLS, SUB_CALLS_BY_NAME = (
    tuple(f"glCompressed{stem}{dimensions}D" for dimensions in (1, 2, 3))
    for stem in ("TexImage", "TexSubImage", "TextureSubImage")
)
UPLOAD_CALLS = (*IMAGE_CALLS, *SUB_CALLS, *SUB_CALLS_BY_NAME)
CALLS_BY_NAME = (GET_BY_NAME, GET_REGION, *SUB_CALLS_BY_NAME)

_READS = (
    Call(GET, (COMPRESSION,), "compressed.read"),
    Call("glGetnCompressedTexImage", (since(4.5),), "compressed.read-sized"),
    Call(
        "glGetnCompressedTexImageARB", (COMPRESSION, since(None, "ARB_robustness")), "compressed.read-sized"
    ),
    Call(GET_BY_NAME, (DIRECT_ACCESS,), "compressed.read-by-name", tuple(KINDS)),
    Call(GET_REGION, (since(4.5, "ARB_get_texture_sub_image"),), "compressed.read-region", tuple(KINDS)),
)
BLOCK_READ_CALLS = tuple(call.name for call in _READS)
CALLS = (
    *_READS,
    *(Call(name, (COMPRESSION,), "compressed.upload") for name in IMAGE_CALLS),
    *(Call(name, (COMPRESSION,), "compressed.sub-upload") for name in SUB_CALLS),
    *(Call(name, (DIRECT_ACCESS,), "compressed.sub-upload", tuple(KINDS)) for name in SUB_CALLS_BY_NAME),
)

BLOCK_STATE_KEYS = tuple(
    Key(
        f"{direction}_{name}",
        0,
        integer(0),
        "pixel-store state around the call",
        f"compressed.{direction}-state",
        (BLOCK_STORAGE,),
    )
    for direction in ("unpack", "pack")
    for name in BLOCK_STATE
)
_MODES = dict.fromkeys(mode for each in BLOCK_FORMATS.values() for mode in each.modes)

KEYS = (
    Key("block_mode", MIXED, word(MIXED, *_MODES), "the mode of the blocks uploaded", shapes_texture=True),
    Key(
        "compressed_by",
        "suite",
        word("suite", "driver"),
        "whether a specific compressed format is given blocks or pixels",
        "compressed.by-driver",
        shapes_texture=True,
    ),
    Key(
        "block_format",
        "same",
        word("same", *COMPRESSED, "RGBA8", "NONE"),
        "the format of a compressed sub-upload, if not the texture's",
    ),
    Key("image_size", "exact", integer(-(2**31), 1 << 24, "exact", "short", "long"), "imageSize"),
    *BLOCK_STATE_KEYS,
)
