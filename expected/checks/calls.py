"""The GL commands that a check can be about."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal, NamedTuple

from ..capabilities import ALWAYS, COMPRESSION, DIRECT_ACCESS, SHADERS, Feature, since
from ..formats.targets import KINDS, READABLE_KINDS

Operation = Literal[
    "read", "read_region", "define", "define_multisample", "replace", "query_level", "query_limit",
    "read_blocks", "define_blocks", "replace_blocks", "fetch",
]  # fmt: skip


class Call(NamedTuple):
    name: str
    needs: tuple[Feature, ...]
    rule: str
    targets: tuple[str, ...] | None = None  # those that can be written in a check's name; None for all
    operation: Operation | None = None  # it chooses the procedure, and a call with none is refused
    dimensions: int = 0  # how many numbers its size has, if it takes one
    by_name: bool = False  # it takes a texture's name in place of a target
    has_buf_size: bool = False
    buf_size_limits_buffers: bool = True  # ARB_robustness has no error when a pack buffer is bound
    answer_type: str = ""  # of a query


def _by_name(
    name: str, needs: Feature, rule: str, operation: Operation, dimensions: int = 0, answer_type: str = ""
) -> Call:
    reads = operation in ("read", "read_region", "read_blocks")
    return Call(name, (needs,), rule, tuple(KINDS), operation, dimensions, True, reads, True, answer_type)


def _reads(stem: str, operation: Operation, needs: Feature, *rules: str) -> Iterator[Call]:
    """By target, with a bufSize under both its names, and by name."""
    plain = Call(f"glGet{stem}TexImage", (needs,), rules[0], None, operation)
    sized = plain._replace(name=f"glGetn{stem}TexImage", needs=(since(4.5),), has_buf_size=True)
    arb = sized._replace(name=sized.name + "ARB", needs=(needs, since(None, "ARB_robustness")))
    yield from (plain, sized._replace(rule=rules[1]))
    yield arb._replace(rule=rules[2], buf_size_limits_buffers=False)
    yield _by_name(f"glGet{stem}TextureImage", DIRECT_ACCESS, rules[3], operation)


def _uploads(stem: str, define: Operation, replace: Operation, needs: Feature, *rules: str) -> Iterator[Call]:
    yield from (Call(f"gl{stem}TexImage{n}D", (needs,), rules[0], None, define, n) for n in (1, 2, 3))
    yield from (Call(f"gl{stem}TexSubImage{n}D", (needs,), rules[1], None, replace, n) for n in (1, 2, 3))
    yield from (
        _by_name(f"gl{stem}TextureSubImage{n}D", DIRECT_ACCESS, rules[2], replace, n) for n in (1, 2, 3)
    )


def _calls() -> Iterator[Call]:
    regions, answers = since(4.5, "ARB_get_texture_sub_image"), {"iv": "INT", "fv": "FLOAT"}
    yield from _reads("", "read", ALWAYS, "read.by-target", "read.sized", "read.sized-arb", "read.by-name")
    yield from _uploads(
        "", "define", "replace", ALWAYS, "upload.image", "subimage.by-target", "subimage.by-name"
    )
    for n, proxy in ((2, "PROXY_2D_MULTISAMPLE"), (3, "PROXY_2D_MULTISAMPLE_ARRAY")):
        yield Call(
            f"glTexImage{n}DMultisample", (ALWAYS,), "proxy.accepted", (proxy,), "define_multisample", n
        )
    yield _by_name(READ_REGION, regions, "subimage.read", "read_region", 3)
    for suffix, type in answers.items():
        name = f"glGetTexLevelParameter{suffix}"
        yield Call(name, (ALWAYS,), "query.by-target", None, "query_level", answer_type=type)
    for suffix, type in answers.items():
        name = f"glGetTextureLevelParameter{suffix}"
        yield _by_name(name, DIRECT_ACCESS, "query.by-name", "query_level", answer_type=type)
    yield Call(LIMIT_QUERY, (ALWAYS,), "query.limits", tuple(KINDS), "query_limit")
    rules = (f"compressed.{each}" for each in ("read", "read-sized", "read-sized", "read-by-name"))
    yield from _reads("Compressed", "read_blocks", COMPRESSION, *rules)
    yield _by_name(GET_BLOCK_REGION, regions, "compressed.read-region", "read_blocks", 3)
    rules = (f"compressed.{each}" for each in ("upload", "sub-upload", "sub-upload"))
    yield from _uploads("Compressed", "define_blocks", "replace_blocks", COMPRESSION, *rules)
    yield Call(FETCH, (SHADERS,), "witness.fetch", READABLE_KINDS, "fetch")


BY_NAME, READ_REGION, LIMIT_QUERY = "glGetTextureImage", "glGetTextureSubImage", "glGetIntegerv"
GET_BLOCKS, GET_BLOCK_REGION = "glGetCompressedTexImage", "glGetCompressedTextureSubImage"
FETCH = "texelFetch"  # GLSL's, as a second way to see the texels
NO_PIXELS = ("NONE", "NONE")  # the format and type in the name of a check whose call has neither

CALLS = {call.name: call for call in _calls()}


def calls_that(*operations: Operation, by_name: bool | None = None) -> tuple[str, ...]:
    chosen = (call for operation in operations for call in CALLS.values() if call.operation == operation)
    return tuple(call.name for call in chosen if by_name in (None, call.by_name))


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
BLOCK_SUB_CALLS, BLOCK_SUB_CALLS_BY_NAME = (
    calls_that("replace_blocks", by_name=each) for each in (False, True)
)
BLOCK_UPLOAD_CALLS = calls_that("define_blocks", "replace_blocks")
BLOCK_CALLS_BY_NAME = calls_that("read_blocks", "replace_blocks", by_name=True)
