"""A read needs room up to its last pixel and no further, in a pack buffer and in bufSize.

Buffer offsets and sizes, mapping, bufSize and pack state are crossed with each other, and with every
call and target: a driver computes the room apart from the addresses, and the two must agree.
"""

import pytest

from texelcheck.fixtures.plan import EVERY_TARGET, crossed, each_alone, product
from texelcheck.suites.samples import (
    FEW_TARGETS,
    FOUR_BYTES,
    MOST_TARGETS,
    PACKED_DEPTH,
    QUICK_LAYOUTS,
    for_each_layout,
)

OTHER_BUF_SIZES = product(buf_size=["short", 0, -1, "generous"])
BUF_SIZES = [{"buf_size": "exact"}, *OTHER_BUF_SIZES]
FITS = product(buffer_offset=[0, 24], buffer_size=["exact", "short"])
OFFSETS = product(buffer_offset=[1, 2, 3, 4, 6])  # each is misaligned for some types and not for others
MAPPINGS = product(buffer_offset=[8], buffer_mapped=["yes", "persistent"])
PAST_THE_END = [{"buffer_offset": 1 << 20, "buffer_size": 4096}]
EXTREME_BUF_SIZES = product(buf_size=[1, -(2**31), 2**31 - 1])

# Padding after the last row needs no room, but what is skipped before the first does.
PADDED = [{"pack_alignment": 8}, {"pack_row_length": 17, "pack_image_height": 5}]
SKIPPING = [{"pack_skip_pixels": 3}, {"pack_skip_rows": 2}, {"pack_skip_images": 1}]
EVERYTHING = [
    {key: value for state in PADDED + SKIPPING for key, value in state.items()} | {"pack_swap_bytes": True}
]

THOROUGH = [*QUICK_LAYOUTS, FOUR_BYTES, PACKED_DEPTH]


def room_states(plan, is_thorough):
    with_any_buf_size = crossed([*FITS, {"buffer_offset": 8}], BUF_SIZES)
    plain = OTHER_BUF_SIZES + EXTREME_BUF_SIZES + PAST_THE_END + OFFSETS + MAPPINGS + with_any_buf_size
    if plan.pick(False, is_thorough, True):
        crossings = OTHER_BUF_SIZES + crossed([*FITS, {"buffer_offset": 1}, *MAPPINGS], BUF_SIZES)
        return plain + crossed(PADDED + SKIPPING + EVERYTHING, crossings)
    return plain + crossed(EVERYTHING, [{"buf_size": "short"}, *FITS])


@for_each_layout
def test_room(plan, layout):
    internal_format, *pair = layout
    usual = EVERY_TARGET if layout == FOUR_BYTES else MOST_TARGETS
    targets = plan.pick(FEW_TARGETS, usual if plan.primary else ["2D"], EVERY_TARGET)
    states = room_states(plan, plan.primary and layout in THOROUGH)
    return plan.reads(internal_format, targets, [tuple(pair)], states=states)


@pytest.mark.tier("default")
@pytest.mark.parametrize("internal_format", ["RGB10", "RGBA16I", "DEPTH_STENCIL"])
def test_room_for_every_pair(checks, internal_format):
    """The size of a pixel, and the step of an offset, come from a table with a row for each."""
    plan = checks.plan
    states = each_alone(buf_size=["short"], buffer_offset=[1, 2, 4])
    states += product(buffer_offset=[24], buffer_size=["exact", "short"])
    checks.run(plan.reads(internal_format, ["2D"], plan.legal_pairs(internal_format), states=states))
