"""The GL commands that a check can be about."""

from enum import Flag, auto
from functools import partial
from typing import Literal, NamedTuple

from ..capabilities import ALWAYS, COMPRESSION, DIRECT_ACCESS, SHADERS, Feature, since
from ..formats.targets import KINDS, READABLE_KINDS

Operation = Literal[
    "read", "read_region", "define", "define_multisample", "replace", "query_level", "query_limit",
    "read_blocks", "define_blocks", "replace_blocks", "fetch",
]  # fmt: skip
UPLOADING: tuple[Operation, ...] = ("define", "replace", "define_blocks", "replace_blocks")
# How the first arguments of a call select its texture. A target alone means the one that is bound.
Addressing = Literal["target", "name", "name_and_target", "unit_and_target"]


class Use(Flag):
    """What a check does with its call: the operation, split where the checks take different keys."""

    NONE = 0
    READ, READ_REGION, FETCH = auto(), auto(), auto()
    DEFINE, REPLACE, PROXY, DEFINE_MULTISAMPLE, ROUND_TRIP = auto(), auto(), auto(), auto(), auto()
    QUERY_LEVEL, QUERY_LIMIT = auto(), auto()
    READ_BLOCKS, READ_BLOCK_REGION, DEFINE_BLOCKS, REPLACE_BLOCKS = auto(), auto(), auto(), auto()
    DEFINE_COMPRESSED, REPLACE_COMPRESSED = auto(), auto()  # from pixels
    SEQUENCE = auto()  # a read, with `steps`


class Call(NamedTuple):
    name: str
    operation: Operation  # it chooses the procedure
    dimensions: int  # how many numbers its size has; 0 if it takes none
    rule: str
    needs: tuple[Feature, ...] = (ALWAYS,)
    targets: tuple[str, ...] | None = None  # those that can be written in a check's name; None for all
    addressing: Addressing = "target"
    has_buf_size: bool = False
    buf_size_limits_buffers: bool = True  # ARB_robustness has no error when a pack buffer is bound
    answer_type: str = ""  # of a query
    acts_as: str = ""  # with a name or unit before its target: the call that it is in all else

    @property
    def by_name(self) -> bool:
        """Whether it takes a texture's name in place of a target."""
        return self.addressing == "name"

    @property
    def defines_image(self) -> bool:
        return self.operation in ("define", "define_multisample", "define_blocks")

    @property
    def has_pixels(self) -> bool:
        """Whether the name of its checks has a format and a type."""
        return self.operation in ("read", "read_region", "define", "replace", "fetch")


BY_NAME, READ_REGION, LIMIT_QUERY = "glGetTextureImage", "glGetTextureSubImage", "glGetIntegerv"
GET_BLOCKS, GET_BLOCK_REGION = "glGetCompressedTexImage", "glGetCompressedTextureSubImage"
FETCH = "texelFetch"  # GLSL's, as a second way to see the texels
NO_PIXELS = ("NONE", "NONE")  # the format and type in the name of a check whose call has neither

_ROBUST, _REGIONS = since(None, "ARB_robustness"), since(4.5, "ARB_get_texture_sub_image")
_sized = partial(Call, needs=(since(4.5),), has_buf_size=True)
_sized_arb = partial(_sized, needs=(_ROBUST,), buf_size_limits_buffers=False)
_named = partial(Call, needs=(DIRECT_ACCESS,), targets=tuple(KINDS), addressing="name")
_named_read = partial(_named, has_buf_size=True)
_blocks = partial(Call, needs=(COMPRESSION,))
_multisample = partial(Call, operation="define_multisample", rule="proxy.accepted")
_DIMS = (1, 2, 3)

_TABLE = (
    Call("glGetTexImage", "read", 0, "read.by-target"),
    _sized("glGetnTexImage", "read", 0, "read.sized"),
    _sized_arb("glGetnTexImageARB", "read", 0, "read.sized-arb"),
    _named_read(BY_NAME, "read", 0, "read.by-name"),
    *(Call(f"glTexImage{n}D", "define", n, "upload.image") for n in _DIMS),
    *(Call(f"glTexSubImage{n}D", "replace", n, "subimage.by-target") for n in _DIMS),
    *(_named(f"glTextureSubImage{n}D", "replace", n, "subimage.by-name") for n in _DIMS),
    _multisample("glTexImage2DMultisample", dimensions=2, targets=("PROXY_2D_MULTISAMPLE",)),
    _multisample("glTexImage3DMultisample", dimensions=3, targets=("PROXY_2D_MULTISAMPLE_ARRAY",)),
    _named_read(READ_REGION, "read_region", 3, "subimage.read", needs=(_REGIONS,)),
    Call("glGetTexLevelParameteriv", "query_level", 0, "query.by-target", answer_type="INT"),
    Call("glGetTexLevelParameterfv", "query_level", 0, "query.by-target", answer_type="FLOAT"),
    _named("glGetTextureLevelParameteriv", "query_level", 0, "query.by-name", answer_type="INT"),
    _named("glGetTextureLevelParameterfv", "query_level", 0, "query.by-name", answer_type="FLOAT"),
    Call(LIMIT_QUERY, "query_limit", 0, "query.limits", targets=tuple(KINDS)),
    _blocks(GET_BLOCKS, "read_blocks", 0, "compressed.read"),
    _sized("glGetnCompressedTexImage", "read_blocks", 0, "compressed.read-sized"),
    _sized_arb(
        "glGetnCompressedTexImageARB", "read_blocks", 0, "compressed.read-sized", needs=(COMPRESSION, _ROBUST)
    ),
    _named_read("glGetCompressedTextureImage", "read_blocks", 0, "compressed.read-by-name"),
    _named_read(GET_BLOCK_REGION, "read_blocks", 3, "compressed.read-region", needs=(_REGIONS,)),
    *(_blocks(f"glCompressedTexImage{n}D", "define_blocks", n, "compressed.upload") for n in _DIMS),
    *(_blocks(f"glCompressedTexSubImage{n}D", "replace_blocks", n, "compressed.sub-upload") for n in _DIMS),
    *(
        _named(f"glCompressedTextureSubImage{n}D", "replace_blocks", n, "compressed.sub-upload")
        for n in _DIMS
    ),
    Call(FETCH, "fetch", 0, "witness.fetch", (SHADERS,), READABLE_KINDS),
)
_SELECTORS: dict[str, tuple[Addressing, str]] = {
    "Texture": ("name_and_target", "selector.name"),
    "MultiTex": ("unit_and_target", "selector.unit"),
}


def _with_selector(call: Call, word: str) -> Call:
    """Its form in EXT_direct_state_access."""
    name, (addressing, rule) = call.name.replace("Tex", word) + "EXT", _SELECTORS[word]
    needs = (*call.needs, since(None, "EXT_direct_state_access"))
    return call._replace(name=name, rule=rule, needs=needs, addressing=addressing, acts_as=call.name)


_PLAIN = [
    call
    for call in _TABLE
    if call.operation in ("read", "read_blocks", *UPLOADING) and not call.by_name and not call.has_buf_size
]
CALLS = {call.name: call for call in (*_TABLE, *(_with_selector(x, y) for y in _SELECTORS for x in _PLAIN))}


def every_call_that(*operations: Operation) -> tuple[str, ...]:
    return tuple(name for each in operations for name, call in CALLS.items() if call.operation == each)


def calls_that(*operations: Operation, by_name: bool | None = None) -> tuple[str, ...]:
    """Less those of EXT_direct_state_access, as are the groups below: they have a suite of their own."""
    chosen = (CALLS[name] for name in every_call_that(*operations))
    return tuple(call.name for call in chosen if not call.acts_as and by_name in (None, call.by_name))


def dimensions_of(call: str) -> int:
    return CALLS[call].dimensions


READ_CALLS, IMAGE_CALLS = calls_that("read"), calls_that("define")
SUB_CALLS, SUB_CALLS_BY_NAME = (calls_that("replace", by_name=each) for each in (False, True))
QUERIES, QUERIES_BY_NAME = (calls_that("query_level", by_name=each) for each in (False, True))
MULTISAMPLE_CALLS = {name: (CALLS[name].targets or ())[0] for name in calls_that("define_multisample")}
NEW_IMAGE_CALLS = calls_that("define", "define_multisample")
SUB_IMAGE_CALLS, QUERY_CALLS = calls_that("replace"), calls_that("query_level")
CALLS_BY_NAME = calls_that("replace", "read_region", "query_level", by_name=True)
BLOCK_READ_CALLS, BLOCK_IMAGE_CALLS = calls_that("read_blocks"), calls_that("define_blocks")
BLOCK_SUB_CALLS = calls_that("replace_blocks", by_name=False)
BLOCK_SUB_CALLS_BY_NAME = calls_that("replace_blocks", by_name=True)
BLOCK_UPLOAD_CALLS = calls_that("define_blocks", "replace_blocks")
BLOCK_CALLS_BY_NAME = calls_that("read_blocks", "replace_blocks", by_name=True)
UPLOAD_CALLS = calls_that(*UPLOADING)
