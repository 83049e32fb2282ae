"""Reading the pixels of a compressed texture gives what its blocks stand for.

Known blocks in every mode are compared with a reference decode. Where the driver does the compressing,
the reference decodes the blocks that the driver itself returns. Drivers tend to compile a shader for each
compressed format, target and type read, so the lower tiers keep to floats, which hide no error.
"""

import pytest

from texelcheck.expected.checks.calls import IMAGE_CALLS, READ_CALLS, READ_REGION, SUB_IMAGE_CALLS
from texelcheck.expected.formats.compressed.blocks import BLOCK_FORMATS
from texelcheck.expected.formats.compressed.internal import GENERIC
from texelcheck.expected.formats.targets import FACES
from texelcheck.expected.spec.compression.layout import block_state
from texelcheck.fixtures.plan import EVERY_TARGET, crossed, product
from texelcheck.suites import samples, tiers
from texelcheck.suites.geometry import layered, layered_size, level_keys, of_size, regions_at
from texelcheck.suites.samples import BLOCK_TARGETS, BYTES, FLOATS, targets_of

MEMORY = [{}, {"buffer_offset": 0, "buffer_size": "exact"}]


@tiers.BLOCK_MODES
def test_block_modes(plan, internal_format, pairs=(BYTES, FLOATS), side=128, each_mode=True):
    """64 blocks have every partition and table of a mode. EAC takes 256, with its multipliers."""
    modes = ["mixed", *(BLOCK_FORMATS[internal_format].modes if each_mode else ())]
    textures = product(size=[(side, side)], block_mode=modes)
    return plan.cases(["glGetTexImage"], internal_format, ["2D"], pairs, textures)


@tiers.DECODED_PAIRS
def test_formats_and_types(plan, internal_format, pairs=samples.read_pairs):
    """Decoded texels are converted like any others."""
    return plan.cases(READ_CALLS, internal_format, ["2D"], pairs, layered(plan, 7, 6))


@tiers.DECODED_CHAINS
def test_odd_mip_chains(plan, internal_format, targets=BLOCK_TARGETS, pairs=(FLOATS,)):
    """Levels such as 1x2 fill only a corner of their block. A decoder that writes all of it hits a guard."""
    states = crossed(product(level=range(4)), MEMORY)
    for target in targets_of(internal_format, targets):
        sizes = [(5, 11), (13, 3)] if target == "2D" else [(9, 5)]
        textures = [layered_size(plan, target, *size) | {"levels": "all"} for size in sizes]
        yield from plan.cases(READ_CALLS, internal_format, [target], pairs, textures, states)


@tiers.DECODED_PACK_STATE
def test_pack_state_of_pixels(plan, internal_format, targets=BLOCK_TARGETS, pairs=(FLOATS,)):
    """Pixels are packed as from any texture, whatever the block state says."""
    rows = {"pack_row_length": 9, "pack_skip_pixels": 1, "pack_skip_rows": 3, "pack_swap_bytes": True}
    images = {"pack_image_height": 9, "pack_skip_images": 1, "pack_alignment": 8}
    states = crossed([rows, images, rows | images], [{}, block_state(BLOCK_FORMATS[internal_format], "pack")])
    targets = targets_of(internal_format, targets)
    return plan.cases(READ_CALLS, internal_format, targets, pairs, layered(plan, 6, 5), states)


@tiers.EACH_FAMILY
def test_pixels_of_a_region(plan, internal_format, targets=BLOCK_TARGETS):
    """A read of pixels may start and end anywhere within a block."""
    regions = [((4, 4), (4, 4)), ((8, 4), None), ((1, 2), (2, 1)), ((3, 3), (6, 2)), ((9, 6), None)]
    for target in targets_of(internal_format, targets):
        textures, layer = [layered_size(plan, target, 11, 10)], () if target == "2D" else (1,)
        states = regions_at((offset + layer, region) for offset, region in regions)
        yield from plan.cases([READ_REGION], internal_format, [target], [FLOATS], textures, states)


@tiers.DRIVER_COMPRESSES
def test_driver_compresses(plan, internal_format, targets=None, levels=(0, 1, 2, 3)):
    """A generic format goes on every target, compressed or not. Its blocks and its pixels must agree."""
    is_generic = internal_format in GENERIC
    keys = {} if is_generic else {"compressed_by": "driver"}
    for target in targets or (EVERY_TARGET if is_generic else targets_of(internal_format, BLOCK_TARGETS)):
        states = level_keys(target, levels)
        textures = [layered_size(plan, target, 10, 6) | keys | {"levels": states[-1]["level"] + 1}]
        yield from plan.cases(READ_CALLS, internal_format, [target], [FLOATS], textures, states)
        yield from plan.cases(samples.WHOLE_BLOCK_READS, internal_format, [target], None, textures, states)


@tiers.PIXELS_ON_WRONG_TARGETS
def test_pixels_on_a_target_without_blocks(plan, internal_format):
    """glTexImage on the targets that the format lacks."""
    targets = [each for each in samples.EACH_KIND if not targets_of(internal_format, [each])]
    return plan.cases(IMAGE_CALLS, internal_format, targets, [BYTES], layered(plan, 6, 5))


@tiers.PIXELS_OF_OTHER_TYPES
def test_pixels_of_other_types(plan, internal_format):
    """glTexImage converts them before it compresses."""
    pairs = [BYTES, FLOATS, ("BGRA", "UNSIGNED_INT_8_8_8_8_REV"), ("RGB", "SHORT")]
    return plan.cases(IMAGE_CALLS, internal_format, ["2D"], pairs, layered(plan, 6, 5))


@pytest.mark.profile("compatibility")
@tiers.PIXELS_WITH_A_BORDER
def test_pixels_with_a_border(plan, internal_format):
    """Blocks have no place for one."""
    textures = of_size(6, 6, 2, [{"border": 1}])
    return plan.cases(IMAGE_CALLS, internal_format, ["2D", FACES[0], "2D_ARRAY"], [BYTES], textures)


@tiers.PIXELS_OVER_BLOCKS
def test_pixels_over_blocks(plan, internal_format, targets=("2D", "2D_ARRAY")):
    """glTexSubImage takes whole blocks, the partial ones at the edge, or any region from the origin."""
    regions = [((4, 4), (4, 4)), ((8, 4), None), (None, (5, 3)), ((2, 4), (4, 4)), ((4, 4), (4, 3))]
    states = regions_at(regions)
    return plan.cases(SUB_IMAGE_CALLS, internal_format, targets, [BYTES], layered(plan, 11, 10), states)
