"""Reading the pixels of a compressed texture gives what its blocks stand for.

Known blocks in every mode are compared with a reference decode. Where the driver does the compressing,
the reference decodes the blocks that the driver itself returns. Drivers tend to compile a shader for each
compressed format, target and type read, so the lower tiers keep to floats, which hide no error.
"""

import pytest

from texelcheck.expected.checks.calls import READ_REGION
from texelcheck.expected.checks.case import Case
from texelcheck.expected.formats.compressed.blocks import BLOCK_FORMATS
from texelcheck.expected.formats.compressed.internal import COMPRESSED, GENERIC
from texelcheck.expected.formats.targets import FACES, KIND_OF, KINDS, READABLE
from texelcheck.expected.spec.compression.layout import block_state
from texelcheck.fixtures.plan import EVERY_TARGET, crossed, product
from texelcheck.suites.compression.cases import (
    BPTC,
    ETC2,
    ONE_OF_EACH_FAMILY,
    RGTC1,
    WHOLE_READS,
    block_cases,
    run_at_home,
    sized,
    suiting,
    targets_for,
    targets_of,
)
from texelcheck.suites.samples import size_for, tiered

BYTES, FLOATS = ("RGBA", "UNSIGNED_BYTE"), ("RGBA", "FLOAT")
MEMORY = [{}, {"buffer_offset": 0, "buffer_size": "exact"}]
SIGNED_AND_FLOAT = ["COMPRESSED_SIGNED_RG_RGTC2", "COMPRESSED_RGB_BPTC_SIGNED_FLOAT", "COMPRESSED_RG11_EAC"]
OTHER_FORMS = [*SIGNED_AND_FLOAT, "COMPRESSED_SRGB_S3TC_DXT1_EXT", "COMPRESSED_SIGNED_LUMINANCE_LATC1_EXT"]


def usual_pairs(plan, internal_format):
    is_wide = internal_format in plan.pick([], [RGTC1], ONE_OF_EACH_FAMILY)
    return [BYTES, FLOATS] if is_wide else [FLOATS]


@pytest.mark.parametrize("internal_format", tiered(BLOCK_FORMATS, ONE_OF_EACH_FAMILY))
def test_block_modes(checks, internal_format):
    """64 blocks have every partition and table of a mode. EAC takes 256, with its multipliers."""
    plan = checks.plan
    modes = ["mixed", *(BLOCK_FORMATS[internal_format].modes if plan.tier != "quick" else ())]
    side = plan.pick(16, 64 if "11_EAC" in internal_format else 32, 128)
    textures = product(size=[(side, side)], block_mode=modes)
    pairs = [BYTES, FLOATS] if plan.tier == "exhaustive" else usual_pairs(plan, internal_format)
    run_at_home(
        checks, internal_format, plan.reads(internal_format, ["2D"], pairs, ["glGetTexImage"], textures)
    )


@pytest.mark.parametrize("internal_format", tiered([BPTC, *SIGNED_AND_FLOAT], []))
def test_formats_and_types(checks, internal_format):
    plan = checks.plan
    pairs = plan.legal_pairs(internal_format)
    if plan.tier != "exhaustive":
        pairs = pairs[::13] if internal_format == BPTC else [("RG", "SHORT"), ("RGB", "UNSIGNED_BYTE")]
    cases = plan.reads(internal_format, ["2D"], pairs, textures=[sized(plan, "2D", 7, 6)])
    run_at_home(checks, internal_format, cases)


@pytest.mark.parametrize("internal_format", tiered(BLOCK_FORMATS, [RGTC1]))
def test_odd_mip_chains(checks, internal_format):
    """Levels such as 1x2 fill only a corner of their block. A decoder that writes all of it hits a guard."""
    plan, cases = checks.plan, []
    states, pairs = crossed(product(level=range(4)), MEMORY), usual_pairs(plan, internal_format)
    for target in targets_for(plan, internal_format):
        shapes = [(5, 11), (13, 3)] if target == "2D" else [(9, 5)]
        textures = [sized(plan, target, *shape) | {"levels": "all"} for shape in shapes]
        cases += plan.reads(internal_format, [target], pairs, None, textures, states)
    if plan.tier == "exhaustive" or internal_format in ONE_OF_EACH_FAMILY + OTHER_FORMS:
        run_at_home(checks, internal_format, cases)


@pytest.mark.parametrize("internal_format", tiered(ONE_OF_EACH_FAMILY, [RGTC1]))
def test_pack_state_of_pixels(checks, internal_format):
    """Pixels are packed as from any texture, whatever the block state says."""
    plan, cases = checks.plan, []
    layout = {"pack_row_length": 9, "pack_skip_pixels": 1, "pack_skip_rows": 3, "pack_swap_bytes": True}
    deep = {"pack_image_height": 9, "pack_skip_images": 1, "pack_alignment": 8}
    states = crossed([layout, deep, layout | deep], [{}, block_state(BLOCK_FORMATS[internal_format], "pack")])
    for target in targets_for(plan, internal_format):
        pairs = usual_pairs(plan, internal_format)
        cases += plan.reads(internal_format, [target], pairs, None, [sized(plan, target, 6, 5)], states)
    run_at_home(checks, internal_format, cases)


@pytest.mark.parametrize("internal_format", tiered(ONE_OF_EACH_FAMILY, [RGTC1]))
def test_pixels_of_a_region(checks, internal_format):
    """A read of pixels may start and end anywhere within a block."""
    plan, cases = checks.plan, []
    regions = [((4, 4), (4, 4)), ((8, 4), None), ((1, 2), (2, 1)), ((3, 3), (6, 2)), ((9, 6), None)]
    for target in (each for each in targets_for(plan, internal_format) if each in KINDS):
        for offset, region in regions:
            keys = {"offset": offset if target == "2D" else (*offset, 1), "region": region}
            options = plan.options(target, **sized(plan, target, 11, 10), **keys)
            cases.append(Case(READ_REGION, target, internal_format, *FLOATS, options))
    run_at_home(checks, internal_format, cases)


@pytest.mark.parametrize("internal_format", tiered(COMPRESSED, ["COMPRESSED_RED", RGTC1]))
def test_driver_compresses(checks, internal_format):
    """A generic format goes on every target, compressed or not. Its blocks and its pixels must agree.

    No driver has to compress to ETC2 or EAC; the next test has those.
    """
    plan, cases = checks.plan, []
    if internal_format in GENERIC:
        is_wide = internal_format in plan.pick([], ["COMPRESSED_RGBA"], GENERIC)
        targets, keys = EVERY_TARGET if is_wide else ["2D"], {}
    else:
        is_asked = BLOCK_FORMATS[internal_format].family != "ETC2"
        targets, keys = targets_for(plan, internal_format) if is_asked else [], {"compressed_by": "driver"}
    for target in targets:
        levels = product(level=[0] if target == "RECTANGLE" else plan.pick([0], [0, 2], range(4)))
        texture = [sized(plan, target, 10, 6) | keys | {"levels": levels[-1]["level"] + 1}]
        cases += plan.reads(internal_format, [target], [FLOATS], None, texture, levels)
        cases += block_cases(plan, suiting(target, WHOLE_READS), target, internal_format, texture, levels)
    run_at_home(checks, internal_format, cases)


@pytest.mark.parametrize("internal_format", tiered(COMPRESSED, [RGTC1]))
def test_pixels_for_a_compressed_format(checks, internal_format):
    """glTexImage on targets that the format lacks, and from other pixel types."""
    plan, cases = checks.plan, []
    if internal_format in BLOCK_FORMATS:
        kinds = (each for each in READABLE if each not in FACES)
        cases += [(target, BYTES) for target in kinds if not targets_of(internal_format, [target])]
    others = [BYTES, FLOATS, ("BGRA", "UNSIGNED_INT_8_8_8_8_REV"), ("RGB", "SHORT")]
    if internal_format in plan.pick([], [*ONE_OF_EACH_FAMILY, "COMPRESSED_RGB"], COMPRESSED):
        cases += [("2D", pair) for pair in others]
    run_at_home(checks, internal_format, [_defining(plan, internal_format, *each) for each in cases])


@pytest.mark.profile("compatibility")
@pytest.mark.parametrize("internal_format", tiered([RGTC1, ETC2], [RGTC1]))
def test_pixels_with_a_border(checks, internal_format):
    plan, cases = checks.plan, []
    for target in ("2D", FACES[0], "2D_ARRAY"):
        options = plan.options(target, size=size_for(target, 6, 6, 2), border=1)
        cases.append(
            Case(f"glTexImage{KIND_OF[target].dimensions}D", target, internal_format, *BYTES, options)
        )
    checks.run(cases)


def _defining(plan, internal_format, target, pair):
    options = plan.options(target, **sized(plan, target, 6, 5))
    return Case(f"glTexImage{KIND_OF[target].dimensions}D", target, internal_format, *pair, options)


@pytest.mark.parametrize("internal_format", tiered(ONE_OF_EACH_FAMILY, [RGTC1]))
def test_pixels_over_blocks(checks, internal_format):
    """glTexSubImage takes whole blocks, the partial ones at the edge, or any region from the origin."""
    plan, cases = checks.plan, []
    regions = [((4, 4), (4, 4)), ((8, 4), None), (None, (5, 3)), ((2, 4), (4, 4)), ((4, 4), (4, 3))]
    for target in plan.pick(["2D"], ["2D"], ["2D", "2D_ARRAY"]):
        calls = [f"gl{stem}SubImage{KIND_OF[target].dimensions}D" for stem in ("Tex", "Texture")]
        for offset, region in regions:
            options = plan.options(target, **sized(plan, target, 11, 10), offset=offset, region=region)
            cases += [Case(call, target, internal_format, *BYTES, options) for call in calls]
    run_at_home(checks, internal_format, cases)
