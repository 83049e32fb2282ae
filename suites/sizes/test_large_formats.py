"""Every internal format, and every format and type, on images that do not fit in the corner of one tile."""

from texelcheck.expected.checks.calls import (
    BLOCK_IMAGE_CALLS,
    BLOCK_SUB_CALLS,
    BY_NAME,
    GET_BLOCK_REGION,
    GET_BLOCKS,
    IMAGE_CALLS,
    READ_REGION,
    SUB_CALLS,
)
from texelcheck.expected.formats.internal import UNCOMPRESSED
from texelcheck.suites import tiers
from texelcheck.suites.large_sizes import (
    ABOVE_64,
    ACROSS_TILES,
    BLOCKS_ACROSS_TILES,
    TILED,
    TILED_BLOCKS,
    flat,
)
from texelcheck.suites.samples import BYTES, FLOATS, MEMORY, read_pairs, upload_pairs

READS, BLOCK_READS = ["glGetTexImage", BY_NAME], [GET_BLOCKS, "glGetCompressedTextureImage"]


@tiers.READS_ABOVE_64
def test_read_conversion(plan, internal_format, pairs=read_pairs, calls=READS, memory=MEMORY):
    """From some size on, a driver converts with a shader, or several texels at once."""
    return plan.cases(calls, internal_format, ["2D"], pairs, [flat(plan, ABOVE_64)], memory)


@tiers.UPLOADS_ABOVE_64
def test_upload_conversion(plan, internal_format, pairs=upload_pairs, memory=MEMORY):
    """The same on the way in."""
    return plan.cases(IMAGE_CALLS, internal_format, ["2D"], pairs, [flat(plan, ABOVE_64)], memory)


@tiers.TILED_FORMATS
def test_several_tiles(plan, internal_format, memory=MEMORY, uploaded=ACROSS_TILES):
    """Read and uploaded, whole and across the edges of tiles, and read as bytes or integers."""
    texture, internal = [flat(plan, TILED)], UNCOMPRESSED[internal_format]
    widened = ("RGBA_INTEGER", "INT") if internal.is_integer else BYTES if internal.is_color else None
    pairs = [*dict.fromkeys(filter(None, [plan.natural_pair(internal_format), widened]))]
    yield from plan.cases(READS, internal_format, ["2D"], pairs, texture, memory)
    for calls, regions in (([READ_REGION], ACROSS_TILES), (IMAGE_CALLS, [{}]), (SUB_CALLS, uploaded)):
        states = [region | each for region in regions for each in memory]
        yield from plan.cases(calls, internal_format, ["2D"], None, texture, states)


@tiers.TILED_BLOCKS
def test_several_tiles_of_blocks(plan, internal_format, memory=MEMORY):
    """Blocks are read and uploaded, whole and across the edges of tiles."""
    texture = [flat(plan, TILED_BLOCKS)]
    regions = [region | each for region in BLOCKS_ACROSS_TILES for each in memory]
    for calls, states in (
        (BLOCK_READS, memory),
        ([GET_BLOCK_REGION], regions),
        (BLOCK_IMAGE_CALLS, memory),
        (BLOCK_SUB_CALLS, regions),
    ):
        yield from plan.cases(calls, internal_format, ["2D"], None, texture, states)


@tiers.TILED_DECODING
def test_decompression(plan, internal_format, pairs=(BYTES, FLOATS), memory=MEMORY):
    """Known blocks are read as pixels. A generic format has the blocks that the driver made."""
    return plan.cases(READS[:1], internal_format, ["2D"], pairs, [flat(plan, TILED)], memory)
