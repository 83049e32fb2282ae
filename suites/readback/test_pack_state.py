"""Rows and images land where the pack state puts them, and no other byte changes.

Each parameter is tried alone and with the others, on every target. That includes where it must be
ignored: the image parameters on flat targets, swapping on bytes, LSB_FIRST on anything but a BITMAP.
"""

import pytest

from texelcheck.fixtures.plan import EVERY_TARGET, crossed, each_alone, product
from texelcheck.suites.samples import (
    FEW_TARGETS,
    LAYOUTS,
    MOST_TARGETS,
    QUICK_LAYOUTS,
    for_each_layout,
)

ALONE = each_alone(
    pack_alignment=[1, 2, 8],
    pack_row_length=[13, 14, 17],
    pack_skip_pixels=[1, 3, 9],
    pack_skip_rows=[1, 2],
    pack_image_height=[3, 4, 7],
    pack_skip_images=[1, 2],
    pack_swap_bytes=[True],
    pack_lsb_first=[True],
    client_offset=[4, 8, 12],
)


def together(alignments):
    """Each parameter on or off. Those with at most one on are in ALONE."""
    states = product(
        pack_alignment=alignments,
        pack_row_length=[0, 19],
        pack_skip_pixels=[0, 3],
        pack_skip_rows=[0, 2],
        pack_image_height=[0, 5],
        pack_skip_images=[0, 1],
        pack_swap_bytes=[False, True],
    )
    return [state for state in states if sum(map(bool, state.values())) - (state["pack_alignment"] == 4) > 1]


ALL_ON = [{**state, "pack_lsb_first": True} for state in (together([1])[-1], together([8])[-1])]
PAIRS_AND_ALL = [state for state in together([4, 8]) if sum(map(bool, state.values())) in (2, 3, 7)]
THOROUGH = [*QUICK_LAYOUTS, *LAYOUTS[::3]]
MEMORY = [{}, {"buffer_offset": 16}]


@for_each_layout
def test_pack_state(plan, layout):
    internal_format, *pair = layout
    is_thorough = plan.primary and layout in THOROUGH
    combined = plan.pick([], PAIRS_AND_ALL if is_thorough else [], together([1, 2, 4, 8]))
    states = [
        state
        for state in crossed(MEMORY, ALONE + ALL_ON + combined)
        if not ("buffer_offset" in state and "client_offset" in state)
    ]
    usual = EVERY_TARGET if layout in QUICK_LAYOUTS else MOST_TARGETS
    targets = plan.pick(usual, usual, EVERY_TARGET) if plan.primary else ["2D"]
    calls = plan.pick(["glGetTexImage", "glGetTextureImage"], None, None)
    return plan.reads(internal_format, targets, [tuple(pair)], calls, states=states)


@pytest.mark.tier("default")
@pytest.mark.parametrize("internal_format", ["RGBA16", "RGBA8", "RGBA32I", "DEPTH32F_STENCIL8"])
def test_every_pair_under_full_state(checks, internal_format):
    """A driver packs each format and type with code of its own, so each meets the whole state once."""
    plan = checks.plan
    states = crossed(
        MEMORY, [{**ALL_ON[1], "pack_row_length": 15, "pack_swap_bytes": swap} for swap in (False, True)]
    )
    checks.run(plan.reads(internal_format, FEW_TARGETS, plan.legal_pairs(internal_format), states=states))
