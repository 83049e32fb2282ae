"""A read needs memory up to its last pixel and no further, in a pack buffer and in bufSize.

Buffer offsets and sizes, mapping, bufSize and pack state are crossed with each other, and with every
call and target: a driver computes the size apart from the addresses, and the two must agree.
"""

from texelcheck.expected.checks.calls import READ_CALLS
from texelcheck.fixtures.plan import EVERY_TARGET, crossed, each_alone, product
from texelcheck.suites import tiers
from texelcheck.suites.samples import MAPPINGS, read_pairs

OTHER_BUF_SIZES = product(buf_size=["short", 0, -1, "generous"])
BUF_SIZES = [{"buf_size": "exact"}, *OTHER_BUF_SIZES]
FITS = product(buffer_offset=[0, 24], buffer_size=["exact", "short"])
UNPADDED = [
    *OTHER_BUF_SIZES,
    *product(buf_size=[1, -(2**31), 2**31 - 1]),
    {"buffer_offset": 1 << 20, "buffer_size": 4096},
    *product(buffer_offset=[1, 2, 3, 4, 6]),  # each is misaligned for some types and not for others
    *MAPPINGS,
    *crossed([*FITS, {"buffer_offset": 8}], BUF_SIZES),
]

# Padding after the last row needs no memory, but what is skipped before the first does.
PACKING = [{"pack_alignment": 8}, {"pack_row_length": 17, "pack_image_height": 5}]
PACKING += each_alone(pack_skip_pixels=[3], pack_skip_rows=[2], pack_skip_images=[1])
ALL_PACKING = {key: value for state in PACKING for key, value in state.items()} | {"pack_swap_bytes": True}
TIGHT = {"buf_size": "tight"}  # every other bufSize that is enough has room for that padding
SIZES = [TIGHT, *OTHER_BUF_SIZES, *crossed([*FITS, {"buffer_offset": 1}, *MAPPINGS], BUF_SIZES)]
PADDED = {
    "each key": crossed([*PACKING, ALL_PACKING], SIZES),
    "all keys": crossed([ALL_PACKING], [TIGHT, {"buf_size": "short"}, *FITS]),
}


@tiers.MEMORY_SIZE
def test_memory_size(plan, internal_format, pair, targets=EVERY_TARGET, padding="each key"):
    """Memory that fits, falls short or is mapped: in the default pack state, and with padding."""
    return plan.cases(READ_CALLS, internal_format, targets, [pair], states=UNPADDED + PADDED[padding])


@tiers.MEMORY_SIZE_OF_EVERY_PAIR
def test_every_pair(plan, internal_format):
    """The size of a pixel, and the step of an offset, come from a table with a row for each."""
    states = each_alone(buf_size=["tight", "short"], buffer_offset=[1, 2, 4])
    states += product(buffer_offset=[24], buffer_size=["exact", "short"])
    return plan.cases(READ_CALLS, internal_format, ["2D"], read_pairs, states=states)
