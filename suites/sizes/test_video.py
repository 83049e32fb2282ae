"""Frames of video, and the largest textures: more than a driver moves through its staging memory at once."""

from texelcheck.expected.checks.calls import BY_NAME, IMAGE_CALLS, READ_REGION, SUB_CALLS
from texelcheck.fixtures.plan import crossed, product
from texelcheck.suites import tiers
from texelcheck.suites.geometry import regions_at
from texelcheck.suites.large_sizes import VIDEO, flat
from texelcheck.suites.samples import MEMORY

READS = ["glGetTexImage", BY_NAME]
LETTERBOX = regions_at([((0, 138), (1366, 492))])
GREATEST_SIDE = 1 << 15  # of a texture that is checked whole: at a byte a texel it takes 1 GB


@tiers.VIDEO_FRAMES
def test_frames(
    plan, internal_format, pair, sizes=VIDEO, reads=READS, uploads=(IMAGE_CALLS, SUB_CALLS), regions=LETTERBOX
):
    """A frame is captured, also in part, and uploaded: in client memory, and through a buffer."""
    for size in sizes:
        texture = [flat(plan, size)]
        yield from plan.cases(
            [READ_REGION], internal_format, ["2D"], [pair], texture, crossed(regions, MEMORY)
        )
        for calls in (reads, *uploads):
            yield from plan.cases(calls, internal_format, ["2D"], [pair], texture, MEMORY)


@tiers.VIDEO_STREAMS
def test_streams(plan, internal_format, pair, sizes=VIDEO):
    """Frames go into one buffer while the next is uploaded, and through a buffer that stays mapped."""
    for size in sizes:
        texture, mapped = [flat(plan, size)], product(buffer_offset=[0], buffer_mapped=["persistent"])
        in_flight = product(buffer_offset=[0], in_flight=[3])
        yield from plan.cases(READS[:1], internal_format, ["2D"], [pair], texture, mapped + in_flight)
        yield from plan.cases(SUB_CALLS, internal_format, ["2D"], [pair], texture, mapped)


@tiers.VIDEO_RENDERED
def test_rendered_frames(plan, internal_format, pair, sizes=VIDEO, fills=("clear", "draw", "blit")):
    """What a recorder reads has just been rendered."""
    textures = crossed([flat(plan, size) for size in sizes], product(filled_by=fills))
    return plan.cases(READS[:1], internal_format, ["2D"], [pair], textures, MEMORY)


@tiers.BOTH_SIDES_LARGE
def test_both_sides_at_8192(plan, internal_format, calls=("glGetTexImage", *IMAGE_CALLS), memory=MEMORY):
    """2^26 texels."""
    return plan.cases(calls, internal_format, ["2D"], None, [{"size": (8192, 8192)}], memory)


@tiers.GREATEST_SIZE
def test_greatest_size(plan, internal_format, memory=MEMORY):
    """Both sides at the limit. It is skipped where the memory does not suffice."""
    side = min(plan.capabilities.limits["MAX_TEXTURE_SIZE"], GREATEST_SIDE)
    texture = {"size": (side, side), "round_trip": "glGetTexImage"}
    return plan.cases(IMAGE_CALLS, internal_format, ["2D"], None, [texture], memory)
