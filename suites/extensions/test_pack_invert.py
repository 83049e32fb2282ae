"""PACK_INVERT_MESA reverses the rows of each image, within the bytes that they would have without it."""

from texelcheck.expected.checks.calls import READ_CALLS, READ_REGION
from texelcheck.fixtures.plan import crossed, each_alone
from texelcheck.suites import geometry, tiers
from texelcheck.suites.samples import EXACT_MEMORY, MOST_TARGETS

INVERTED = [{"pack_invert_mesa": True}]


@tiers.INVERTED_ROWS
def test_inverted_rows(plan, internal_format, pair, calls=READ_CALLS, targets=MOST_TARGETS):
    """Of whole images and of regions, as a plain copy and as a conversion."""
    states = crossed(INVERTED, EXACT_MEMORY)
    yield from plan.cases(calls, internal_format, targets, [pair], states=states)
    regions = geometry.in_inner_region(plan, states)
    yield from plan.cases([READ_REGION], internal_format, targets, [pair], states=regions)


@tiers.QUICK_ON_FIRST
def test_with_other_pack_state(plan):
    """In client memory: a driver that counts skipped rows backwards would write before a buffer."""
    others = each_alone(pack_alignment=[8], pack_row_length=[7], pack_skip_pixels=[3], pack_skip_rows=[1])
    others += each_alone(pack_image_height=[5], pack_skip_images=[1], pack_swap_bytes=[True])
    pairs = [("RGB", "UNSIGNED_BYTE"), ("RGB", "UNSIGNED_SHORT")]
    return plan.cases(["glGetTexImage"], "RGB8", ["2D", "2D_ARRAY"], pairs, states=crossed(INVERTED, others))


@tiers.FROM_DEFAULT_ON_FIRST
def test_memory_size(plan):
    """The first row is now the last in memory, and needs room all the same."""
    short = [{"buffer_offset": 0, "buffer_size": "short"}, {"buf_size": "short"}]
    return plan.cases(READ_CALLS, "RGBA8", ["2D", "2D_ARRAY"], states=crossed(INVERTED, short))
