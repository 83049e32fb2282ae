"""Rows and images land where the pack state puts them, and no other byte changes.

Each parameter is tried alone and with the others, on every target. That includes where it must be
ignored: the image parameters on flat targets, swapping on bytes, LSB_FIRST on anything but a BITMAP.
"""

import itertools

from texelcheck.expected.checks.calls import READ_CALLS
from texelcheck.fixtures.plan import EVERY_TARGET, crossed, each_alone, product
from texelcheck.suites import tiers
from texelcheck.suites.samples import FEW_TARGETS, read_pairs

ALONE = each_alone(
    pack_alignment=[1, 2, 8],
    pack_row_length=[13, 14, 17],
    pack_skip_pixels=[1, 3, 9],
    pack_skip_rows=[1, 2],
    pack_image_height=[3, 4, 7],
    pack_skip_images=[1, 2],
    pack_swap_bytes=[True],
    pack_lsb_first=[True],
)
ON_OR_OFF = product(
    pack_row_length=[0, 19],
    pack_skip_pixels=[0, 3],
    pack_skip_rows=[0, 2],
    pack_image_height=[0, 5],
    pack_skip_images=[0, 1],
    pack_swap_bytes=[False, True],
)
ALL_ON = crossed(ON_OR_OFF[-1:], product(pack_lsb_first=[True], pack_alignment=[1, 8]))
MEMORY = [{}, {"buffer_offset": 16}]


@tiers.PACK_STATE
def test_pack_state(
    plan,
    internal_format,
    pair,
    calls=READ_CALLS,
    targets=EVERY_TARGET,
    alignments=(1, 2, 4, 8),
    keys_on=range(7),
):
    """Each key alone, all at once, and each alignment with so many of the other keys on."""
    mixes = [
        {**state, "pack_alignment": alignment}
        for alignment, state in itertools.product(alignments, ON_OR_OFF)
        if (count := sum(map(bool, state.values()))) in keys_on and count + (alignment != 4) > 1
    ]
    states = crossed(MEMORY, ALONE + ALL_ON + mixes) + product(client_offset=[4, 8, 12])
    return plan.cases(calls, internal_format, targets, [pair], states=states)


@tiers.PACK_EVERY_PAIR
def test_every_pair_under_full_state(plan, internal_format):
    """A driver packs each format and type with code of its own, so each meets the whole state once."""
    states = crossed(MEMORY, ALL_ON[1:], product(pack_row_length=[15], pack_swap_bytes=[False, True]))
    return plan.cases(READ_CALLS, internal_format, FEW_TARGETS, read_pairs, states=states)
