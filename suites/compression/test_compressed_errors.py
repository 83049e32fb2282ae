"""Each error of a compressed upload or read, alone and beside a valid call.

After a refused upload every block of the texture is read and must be as before.
"""

from functools import partial

import pytest

from texelcheck.expected.checks.calls import BLOCK_READ_CALLS, BLOCK_UPLOAD_CALLS, CALLS, calls_that
from texelcheck.expected.checks.keys import MISSING_OBJECTS
from texelcheck.expected.formats.compressed.blocks import BLOCK_FORMATS
from texelcheck.expected.formats.targets import BAD_TARGETS, CUBE_MAP, FACES, READABLE_KINDS
from texelcheck.expected.spec.compression.layout import block_state
from texelcheck.fixtures.plan import PLAIN, crossed, each_alone, product
from texelcheck.suites import samples, tiers
from texelcheck.suites.geometry import last_level, of_size, regions_at, size_for
from texelcheck.suites.pixel_store import heeded_stores
from texelcheck.suites.samples import BLOCK_CALLS, BLOCK_TARGETS, BPTC, RGTC1, targets_of

BUFFERS = product(buffer_offset=[0, 8], buffer_size=["exact", "short"])

# Of the same family and block size, which leaves the format as the only thing wrong.
SIMILAR_FORMAT = {
    RGTC1: "COMPRESSED_SIGNED_RED_RGTC1",
    BPTC: "COMPRESSED_SRGB_ALPHA_BPTC_UNORM",
    samples.ETC2: "COMPRESSED_SRGB8_ETC2",
    samples.DXT5: "COMPRESSED_RGBA_S3TC_DXT3_EXT",
    samples.LATC2: "COMPRESSED_SIGNED_LUMINANCE_ALPHA_LATC2_EXT",
}


def cases(plan, calls, internal_format, targets, states=PLAIN, any_target=False):
    """On textures of a size that only this suite uses, so the valid calls are checks of their own."""
    return plan.cases(calls, internal_format, targets, None, of_size(16, 8, 2), states, any_target)


@tiers.EACH_FAMILY
def test_any_call(plan, internal_format, targets=BLOCK_TARGETS):
    """Buffers that are short or mapped, bad and undefined levels, and bad names."""
    targets, names = targets_of(internal_format, targets), product(object=["default", *MISSING_OBJECTS])
    memory = [{}, *BUFFERS, *samples.MAPPINGS]
    for target in targets:
        levels = product(level=[-1, last_level(plan, target) + 1, 2**31 - 1])
        yield from cases(plan, BLOCK_CALLS, internal_format, [target], [*memory, *levels])
    yield from cases(
        plan, BLOCK_READ_CALLS + samples.BLOCK_SUB_UPLOADS, internal_format, targets, [{"level": 1}]
    )
    by_name = [call for call in BLOCK_CALLS if CALLS[call].by_name]
    yield from cases(plan, by_name, internal_format, targets, names)


@tiers.EACH_FAMILY
def test_memory_size_of_a_read(plan, internal_format, targets=BLOCK_TARGETS):
    """What is skipped before the first block needs memory; what follows the last does not."""
    states = crossed(product(buf_size=["short", 0, -1, "generous"]), samples.EXACT_MEMORY)
    states += crossed(heeded_stores(internal_format, "pack"), [{"buf_size": "short"}, *BUFFERS[2:]])
    return cases(plan, BLOCK_READ_CALLS, internal_format, targets_of(internal_format, targets), states)


@tiers.EACH_FAMILY
def test_upload_arguments(plan, internal_format, targets=BLOCK_TARGETS):
    """A wrong imageSize, size, border or format, skips that split a block, and immutable storage."""
    blocks = [block_state(BLOCK_FORMATS[internal_format], "unpack")]
    skips = [{"unpack_row_length": 24, "unpack_skip_pixels": 2}, {"unpack_skip_rows": 3}]
    of_any = each_alone(image_size=["short", "long", 0, -1], region=[(-4, -4)])
    of_any += crossed([{}, *blocks], skips) + crossed(blocks, product(image_size=["short", "long"]))
    formats = product(block_format=[SIMILAR_FORMAT[internal_format], "COMPRESSED_RGBA", "RGBA8"])
    for target in targets_of(internal_format, targets):
        not_cubes = {samples.ONE_FACE: [(8, 4)], "CUBE_MAP_ARRAY": [(8, 4), (8, 8, 7)]}.get(target, [])
        of_images = each_alone(border=[1, -1], storage=["immutable"], region=not_cubes)
        yield from cases(plan, BLOCK_UPLOAD_CALLS, internal_format, [target], of_any)
        yield from cases(plan, calls_that("define_blocks"), internal_format, [target], of_images)
        yield from cases(plan, samples.BLOCK_SUB_UPLOADS, internal_format, [target], formats)


@tiers.EACH_FAMILY
def test_bad_regions(plan, internal_format, targets=BLOCK_TARGETS):
    """Regions that split a block or leave the image, after one that is valid."""
    with_layers = [call for call in samples.BLOCK_REGION_CALLS if CALLS[call].dimensions == 3]
    for target in targets_of(internal_format, targets):
        _, height, depth = (*size_for(target, 16, 8, 2), 6 if target == CUBE_MAP else 1)[:3]
        regions = [((4, 4, depth - 1) if depth > 1 else (4, 4), (4, 4))]
        regions += [((2, 4), (4, 4)), ((4, 2), (4, 4)), ((4, 4), (3, 4)), ((4, 0), (4, 6))]
        regions += [((-4, 0), (4, 4)), ((0, -4), (4, 4)), ((12, 0), (8, 4)), ((0, height), (4, 4))]
        regions += [(None, (5, 4)), ((4, 4), (4, -4))]
        layers = [((0, 0, -1), (4, 4, 1)), ((0, 0, depth), (4, 4, 1))]
        layers += [(None, (4, 4, depth + 1)), (None, (4, 4, -1))]
        yield from cases(plan, samples.BLOCK_REGION_CALLS, internal_format, [target], regions_at(regions))
        yield from cases(plan, with_layers, internal_format, [target], regions_at(layers))


@tiers.FROM_DEFAULT_ON_FIRST
def test_region_whose_end_overflows(plan):
    """A driver that adds in 32 bits takes it for a region inside the image, and is likely to crash."""
    calls = ["glGetCompressedTextureSubImage", "glCompressedTexSubImage2D"]
    states = regions_at([((2**31 - 4, 0), (8, 4))])
    return cases(plan, calls, RGTC1, ["2D"], states)


@tiers.BLOCKS_ON_WRONG_TARGETS
def test_target_that_the_format_lacks(plan, internal_format):
    """No format has blocks in 1D or in a rectangle, and few have them in 3D."""
    doubtful = ("1D", "RECTANGLE", "PROXY_RECTANGLE", "3D")
    targets = [each for each in doubtful if not targets_of(internal_format, [each])]
    return cases(plan, BLOCK_UPLOAD_CALLS, internal_format, targets)


@tiers.EVERY_RUN
def test_target_that_the_call_lacks(plan):
    """Targets that name no image, and those of other dimensions than the call's."""
    wrong = partial(cases, plan, any_target=True)
    in_2d, in_3d = ([call for call in BLOCK_UPLOAD_CALLS if CALLS[call].dimensions == n] for n in (2, 3))
    by_target = [call for call in (*BLOCK_READ_CALLS, *in_2d, *in_3d) if not CALLS[call].by_name]
    yield from wrong(by_target, BPTC, [CUBE_MAP, *BAD_TARGETS])
    yield from wrong([call for call in by_target if call != "glCompressedTexImage2D"], BPTC, ["PROXY_2D"])
    yield from wrong(dict.fromkeys([*by_target, *BLOCK_READ_CALLS]), "RGBA8", ["2D_MULTISAMPLE", "BUFFER"])
    yield from wrong(in_3d, BPTC, ["2D", FACES[0]])
    yield from wrong(in_2d, BPTC, ["2D_ARRAY"])
    yield from wrong(["glCompressedTextureSubImage2D"], BPTC, [CUBE_MAP])


@tiers.FORMATS_WITHOUT_BLOCKS
def test_format_without_blocks(plan, generic=samples.CORE_GENERIC_FORMATS):
    """Blocks for an uncompressed or generic format, and a read of blocks from an uncompressed texture."""
    for internal_format in ("RGBA8", *generic):
        yield from cases(plan, BLOCK_UPLOAD_CALLS, internal_format, samples.EACH_DIMENSION)
    yield from cases(plan, BLOCK_READ_CALLS, "RGBA8", READABLE_KINDS)
    yield from cases(plan, samples.BLOCK_SUB_UPLOADS, "RGBA8", ["2D"], [{"block_format": RGTC1}])


@tiers.BLOCKS_OF_AN_INCOMPLETE_CUBE
def test_incomplete_cube(plan, internal_format):
    """By name it is an error. A face that is there still takes and gives blocks by its target."""
    return cases(plan, BLOCK_CALLS, internal_format, [CUBE_MAP, FACES[0]], samples.INCOMPLETE_CUBES)


@pytest.mark.profile("compatibility")
@tiers.EVERY_RUN
def test_between_begin_and_end(plan):
    """Every call is an error there."""
    return cases(plan, BLOCK_CALLS, RGTC1, ["2D"], [{"begin_end": True}])
