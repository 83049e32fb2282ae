"""The calls and keys of uploads, proxies, queries and sub-images."""

from __future__ import annotations

from ..capabilities import ALWAYS, since
from ..formats.targets import KINDS
from ..readback import vocabulary as readback
from ..vocabulary import Call, Key, extents, word
from .parameters import BAD_PARAMETERS, LEVEL_PARAMETERS, MINIMUMS

IMAGE_CALLS, SUB_CALLS, SUB_CALLS_BY_NAME = (
    tuple(f"gl{stem}{dimensions}D" for dimensions in (1, 2, 3))
    for stem in ("TexImage", "TexSubImage", "TextureSubImage")
)
MULTISAMPLE_CALLS = {
    "glTexImage2DMultisample": "PROXY_2D_MULTISAMPLE",
    "glTexImage3DMultisample": "PROXY_2D_MULTISAMPLE_ARRAY",
}
READ_REGION = "glGetTextureSubImage"
QUERIES = ("glGetTexLevelParameteriv", "glGetTexLevelParameterfv")
QUERIES_BY_NAME = ("glGetTextureLevelParameteriv", "glGetTextureLevelParameterfv")
LIMIT_QUERY = "glGetIntegerv"
CALLS_BY_NAME = (*SUB_CALLS_BY_NAME, READ_REGION, *QUERIES_BY_NAME)
NO_PIXELS = ("NONE", "NONE")  # the format and type in the name of a call that has neither

_BY_NAME = (readback.DIRECT_ACCESS,)
CALLS = (
    *(Call(name, (ALWAYS,), "upload.image") for name in IMAGE_CALLS),
    *(Call(name, (ALWAYS,), "subimage.by-target") for name in SUB_CALLS),
    *(Call(name, _BY_NAME, "subimage.by-name", tuple(KINDS)) for name in SUB_CALLS_BY_NAME),
    *(Call(name, (ALWAYS,), "proxy.accepted", (target,)) for name, target in MULTISAMPLE_CALLS.items()),
    Call(READ_REGION, (since(4.5, "ARB_get_texture_sub_image"),), "subimage.read", tuple(KINDS)),
    *(Call(name, (ALWAYS,), "query.by-target") for name in QUERIES),
    *(Call(name, _BY_NAME, "query.by-name", tuple(KINDS)) for name in QUERIES_BY_NAME),
    Call(LIMIT_QUERY, (ALWAYS,), "query.limits", tuple(KINDS)),
)

UNPACK_KEYS = tuple(readback.pixel_store_keys("unpack"))
KEYS = (
    Key("previous", "nothing", word("nothing", "images"), "what a texture holds before glTexImage"),
    Key("offset", None, extents, "where a sub-image starts; 0 along the axes left out"),
    Key("region", None, extents, "the size of a sub-image; up to the far edge along the axes left out"),
    Key("pixels", "given", word("given", "null"), "whether an upload has data", "upload.null"),
    Key("parameter", None, word(*LEVEL_PARAMETERS, *BAD_PARAMETERS, *MINIMUMS), "what a query asks for"),
    Key(
        "round_trip",
        None,
        word(*(call.name for call in readback.CALLS), READ_REGION),
        "read a large upload back by this call, and compare bytes",
        "size.large",
    ),
    *UNPACK_KEYS,
)
