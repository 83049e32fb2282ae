"""Sizes at which a driver changes path: its limits, powers of two, and more than 32 bits can count."""

from functools import partial

from texelcheck.expected.checks.calls import IMAGE_CALLS, READ_CALLS, READ_REGION, SUB_CALLS
from texelcheck.expected.formats.targets import CUBE_MAP, KIND_OF, NPOT, READABLE_KINDS
from texelcheck.expected.spec.upload.errors import largest
from texelcheck.fixtures.plan import crossed, each_alone
from texelcheck.suites import tiers
from texelcheck.suites.geometry import size_for
from texelcheck.suites.samples import MEMORY, ROUND_TRIPS

LIMIT_TARGETS = [kind for kind in READABLE_KINDS if kind != CUBE_MAP]


def both_ways(plan, internal_format, pair, target, size):
    for calls in (IMAGE_CALLS, READ_CALLS):
        yield from plan.cases(calls, internal_format, [target], [pair], [{"size": size}], MEMORY)


def limit_sizes(plan, target):
    """Each axis at its limit, with little along the others."""
    kind = KIND_OF[target]
    if not plan.capabilities.has(kind.needs):
        return [size_for(target, 2, 2, 2)]
    width, height, depth = largest(plan.capabilities, kind)
    if target == "CUBE_MAP_ARRAY":
        return [(2, 2, depth // 6 * 6)]
    sizes = [(width, 2, 2), (2, height, 2), (2, 2, depth)][: kind.dimensions]
    sizes += [(width - 1, 3, 1)] if plan.capabilities.has(NPOT) else []
    return [size[: kind.dimensions] for size in sizes]


@tiers.POWERS_OF_TWO
def test_around_powers_of_two(
    plan, internal_format, pair, powers=range(4, 14), wide=("1D", "2D", "2D_ARRAY", "RECTANGLE"), tall=("2D",)
):
    """Wide images and tall ones, uploaded and read."""
    extents = [2**power + step for power in powers for step in (-1, 0, 1)]
    images = [(target, size_for(target, extent, 2, 2)) for target in wide for extent in extents]
    for target, size in images + [(target, (2, extent)) for target in tall for extent in extents]:
        yield from both_ways(plan, internal_format, pair, target, size)


@tiers.SIZE_LIMITS
def test_at_the_limits(plan, internal_format, targets=LIMIT_TARGETS, reads=ROUND_TRIPS, memory=MEMORY):
    """Sixteen bytes a texel give the longest row that a driver can be asked for."""
    for target in targets:
        textures = each_alone(size=limit_sizes(plan, target))
        yield from plan.cases(IMAGE_CALLS, internal_format, [target], None, textures, crossed(reads, memory))


@tiers.CONVERSION_AT_THE_LIMITS
def test_conversion_at_the_limits(plan, internal_format, pair, targets=LIMIT_TARGETS):
    """The widest image, whole and at its last texel."""
    for target in targets:
        size = limit_sizes(plan, target)[0]
        last_texel = [{"size": size, "offset": tuple(extent - 1 for extent in size)}]
        yield from both_ways(plan, internal_format, pair, target, size)
        yield from plan.cases([*SUB_CALLS, READ_REGION], internal_format, [target], [pair], states=last_texel)


@tiers.LARGE_IMAGES
def test_large_images(plan, images):
    """Up to 256 MB, with guard bytes."""
    for target, size, read in images:
        states = crossed([{"size": size, "round_trip": read}], MEMORY)
        yield from plan.cases(IMAGE_CALLS, "RGBA8", [target], states=states)


@tiers.FAR_OFFSETS
def test_far_offsets(plan):
    """A small image beyond 2 or 4 GB, reached by skipping rows, by skipping images, or by a buffer offset."""
    uploads = partial(plan.cases, IMAGE_CALLS, "RGBA8", textures=[{"round_trip": "glGetTexImage"}])
    for distance in (2**31, 2**32):
        rows = distance // (4 * 4096) + 1
        yield from uploads(["2D"], states=[{"buffer_offset": distance + 16}])
        for way in ("unpack", "pack"):
            by_images = {f"{way}_image_height": 4096, f"{way}_skip_images": rows // 4096 + 1}
            yield from uploads(["2D"], states=[{f"{way}_row_length": 4096, f"{way}_skip_rows": rows}])
            yield from uploads(["3D"], states=[{f"{way}_row_length": 4096, **by_images}])
