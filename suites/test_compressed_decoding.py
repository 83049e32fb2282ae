"""Reading the pixels of a compressed texture gives what its blocks stand for.

Known blocks in every mode are compared with a reference decode. Where the driver does the compressing,
the reference decodes the blocks that the driver itself returns.
"""

import pytest

from texelcheck.expected.case import Case
from texelcheck.expected.compression.formats import BLOCK_FORMATS
from texelcheck.expected.compression.layout import block_state
from texelcheck.expected.compression.vocabulary import COMPRESSED, GENERIC
from texelcheck.expected.formats.targets import CUBE_MAP, KIND_OF, READABLE
from texelcheck.expected.upload.vocabulary import READ_REGION
from texelcheck.fixtures.plan import EVERY_TARGET, crossed, product
from texelcheck.suites.compressed import (
    BPTC,
    FEW_TARGETS,
    ONE_OF_EACH_FAMILY,
    RGTC1,
    WHOLE_READS,
    block_cases,
    is_home,
    runs_here,
    sized,
    suiting,
    targets_of,
)
from texelcheck.suites.samples import tiered

BYTES, FLOATS = ("RGBA", "UNSIGNED_BYTE"), ("RGBA", "FLOAT")
MEMORY = [{}, {"buffer_offset": 0, "buffer_size": "exact"}]


@pytest.mark.parametrize("internal_format", tiered(BLOCK_FORMATS, ONE_OF_EACH_FAMILY))
def test_block_modes(checks, internal_format):
    """64 blocks have every partition and table of a mode. EAC takes 256, with its multipliers."""
    plan = checks.plan
    modes = ["mixed", *(BLOCK_FORMATS[internal_format].modes if plan.tier != "quick" else ())]
    side = plan.pick(16, 64 if "EAC" in internal_format else 32, 128)
    textures = product(size=[(side, side)], block_mode=modes)
    if runs_here(plan, internal_format):
        checks.run(plan.reads(internal_format, ["2D"], [BYTES, FLOATS], ["glGetTexImage"], textures))


@pytest.mark.parametrize("internal_format", tiered(BLOCK_FORMATS, []))
def test_every_format_and_type(checks, internal_format):
    plan, cases = checks.plan, []
    for target in targets_of(internal_format, plan.pick((), ["2D"], FEW_TARGETS)):
        calls = None if plan.tier == "exhaustive" else ["glGetTexImage"]
        textures = [sized(plan, target, 7, 6, 1)]
        cases += plan.reads(internal_format, [target], plan.legal_pairs(internal_format), calls, textures)
    if runs_here(plan, internal_format):
        checks.run(cases)


@pytest.mark.parametrize("internal_format", tiered(BLOCK_FORMATS, [RGTC1]))
def test_odd_mip_chains(checks, internal_format):
    """Levels such as 1x2 fill only a corner of their block. A decoder that writes all of it hits a guard."""
    plan, cases = checks.plan, []
    is_wide = plan.tier == "exhaustive" or internal_format in ONE_OF_EACH_FAMILY
    targets = plan.pick(["2D", CUBE_MAP], FEW_TARGETS if is_wide else ["2D"], EVERY_TARGET)
    for target in targets_of(internal_format, targets):
        for width, height in [(5, 11), (13, 3)] if target == "2D" else [(9, 5)]:
            texture = sized(plan, target, width, height, 1 if "CUBE" in target else 3) | {"levels": "all"}
            states = crossed(product(level=range(4)), MEMORY)
            cases += plan.reads(internal_format, [target], [BYTES, FLOATS], None, [texture], states)
    if runs_here(plan, internal_format):
        checks.run(cases)


@pytest.mark.parametrize("internal_format", tiered(ONE_OF_EACH_FAMILY, [BPTC]))
def test_pack_state_of_pixels(checks, internal_format):
    """Pixels are packed as from any texture, whatever the block state says."""
    plan, cases = checks.plan, []
    layout = {"pack_row_length": 9, "pack_skip_pixels": 1, "pack_skip_rows": 3, "pack_swap_bytes": True}
    deep = {"pack_image_height": 7, "pack_skip_images": 1, "pack_alignment": 8}
    states = crossed([layout, deep, layout | deep], [{}, block_state(BLOCK_FORMATS[internal_format], "pack")])
    for target in targets_of(internal_format, plan.pick(["2D"], FEW_TARGETS, EVERY_TARGET)):
        pairs = [("RGB", "UNSIGNED_BYTE"), FLOATS]
        cases += plan.reads(
            internal_format,
            [target],
            pairs,
            None,
            [sized(plan, target, 6, 5, 1 + ("CUBE" not in target))],
            states,
        )
    if runs_here(plan, internal_format):
        checks.run(cases)


@pytest.mark.parametrize("internal_format", tiered(BLOCK_FORMATS, [BPTC]))
def test_pixels_of_a_region(checks, internal_format):
    """A read of pixels may start and end anywhere within a block."""
    plan, cases = checks.plan, []
    regions = [((4, 4), (4, 4)), ((1, 2), (2, 1)), ((3, 3), (6, 2)), ((9, 6), None)]
    is_wide = plan.tier == "exhaustive" or internal_format in ONE_OF_EACH_FAMILY
    for target in suiting_regions(targets_of(internal_format, FEW_TARGETS if is_wide else ["2D"])):
        for offset, region in regions:
            keys = {"offset": offset if target == "2D" else (*offset, 1), "region": region}
            options = plan.options(
                target, **sized(plan, target, 11, 10, 1 if "CUBE" in target else 2), **keys
            )
            cases += [Case(READ_REGION, target, internal_format, *pair, options) for pair in (BYTES, FLOATS)]
    if runs_here(plan, internal_format):
        checks.run(cases)


def suiting_regions(targets):
    return [target for target in targets if KIND_OF[target].name == target]


@pytest.mark.parametrize("internal_format", tiered(COMPRESSED, ["COMPRESSED_RGB", "COMPRESSED_RG", RGTC1]))
def test_driver_compresses(checks, internal_format):
    """A generic format goes on every target, compressed or not. Its blocks and its pixels must agree."""
    plan, cases = checks.plan, []
    if internal_format in GENERIC:
        targets, keys = (
            plan.pick(["1D", "2D"], ["1D", "1D_ARRAY", "RECTANGLE", *FEW_TARGETS], EVERY_TARGET),
            {},
        )
    else:
        targets = targets_of(internal_format, plan.pick(["2D"], ["2D", "2D_ARRAY"], FEW_TARGETS))
        keys = {"compressed_by": "driver"}
        if BLOCK_FORMATS[internal_format].family == "ETC2" and plan.capabilities.version >= (4, 6):
            return  # an error there, which test_pixels_for_a_compressed_format checks
    for target in targets:
        levels = [0] if target == "RECTANGLE" else plan.pick([0], [0, 2], [0, 1, 2, 3])
        texture = [
            sized(plan, target, 10, 6, 1 if "CUBE" in target else 2) | keys | {"levels": levels[-1] + 1}
        ]
        cases += plan.reads(internal_format, [target], [BYTES, FLOATS], None, texture, product(level=levels))
        cases += block_cases(
            plan, suiting(target, WHOLE_READS), target, internal_format, texture, product(level=levels)
        )
    if runs_here(plan, internal_format):
        checks.run(cases)


@pytest.mark.parametrize("internal_format", tiered(COMPRESSED, [RGTC1]))
def test_pixels_for_a_compressed_format(checks, internal_format):
    """glTexImage on every target, whether the format may go there or not, and from other pixel types."""
    plan, cases = checks.plan, []
    pairs = plan.pick(
        [],
        [FLOATS, ("BGRA", "UNSIGNED_INT_8_8_8_8_REV"), ("RGB", "SHORT")],
        plan.legal_pairs(internal_format),
    )
    for target in READABLE[:8]:  # every kind, with one face for the cube
        call, options = (
            f"glTexImage{KIND_OF[target].dimensions}D",
            plan.options(target, **sized(plan, target, 6, 5, 1)),
        )
        cases += [
            Case(call, target, internal_format, *pair, options)
            for pair in dict.fromkeys([BYTES, *(pairs if target == "2D" else ())])
        ]
    if is_home(plan, internal_format):
        checks.run(cases)


@pytest.mark.parametrize("internal_format", tiered(BLOCK_FORMATS, [RGTC1]))
def test_pixels_over_blocks(checks, internal_format):
    """glTexSubImage takes whole blocks, the partial ones at the edge, or any region from the origin."""
    plan, cases = checks.plan, []
    regions = [((4, 4), (4, 4)), ((8, 4), None), (None, (5, 3)), ((2, 4), (4, 4)), ((4, 4), (4, 3))]
    for target in plan.pick(["2D"], ["2D"], ["2D", "2D_ARRAY"]):
        calls = [f"gl{stem}SubImage{KIND_OF[target].dimensions}D" for stem in ("Tex", "Texture")]
        for offset, region in regions:
            options = plan.options(target, **sized(plan, target, 11, 10), offset=offset, region=region)
            cases += [
                Case(call, target, internal_format, *BYTES, options) for call in calls[: plan.pick(2, 1, 2)]
            ]
    if is_home(plan, internal_format):
        checks.run(cases)
