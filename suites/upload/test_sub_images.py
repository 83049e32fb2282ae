"""A sub-upload replaces its region and nothing else; a region read returns its region and nothing else."""

from functools import partial

from texelcheck.expected.checks.calls import READ_REGION, SUB_CALLS, SUB_IMAGE_CALLS
from texelcheck.expected.checks.keys import MISSING_OBJECTS
from texelcheck.expected.formats.targets import CUBE_MAP, READABLE_KINDS
from texelcheck.fixtures.plan import EVERY_TARGET, crossed, each_alone, product
from texelcheck.suites import geometry, samples, tiers
from texelcheck.suites.geometry import along_each_axis, extents_of, inner_region, sized
from texelcheck.suites.pixel_store import EVERY_MIX, pixel_stores
from texelcheck.suites.samples import MEMORY, REGION_CALLS

MEMORY_SIZES = [
    *each_alone(buf_size=["tight", "short", "generous", 0, -1], buffer_offset=[1, 4]),
    *crossed([{"buffer_offset": 0}], each_alone(buffer_size=["short"], buf_size=["short"])),
    *product(buffer_offset=[0], buffer_mapped=["yes", "persistent"]),
]
PADDINGS = [{}, {"pack_alignment": 8, "pack_skip_rows": 1}]


def inner_part(plan, target):
    size = sized(plan, target, 6, 4, 4)
    return [size | inner_region(plan, target, **size)]


def edges(plan, target, every_mix):
    extents = extents_of(plan, target)
    return geometry.edge_regions(extents, every_mix) + along_each_axis(
        extents, lambda end: [(0, 0), (end, 0)]
    )


@tiers.REGION_OF_EVERY_FORMAT
def test_every_format(plan, internal_format, calls=REGION_CALLS, targets=EVERY_TARGET):
    """An inner region, in the natural format and type."""
    return plan.cases(calls, internal_format, targets, states=partial(inner_part, plan))


@tiers.REGION_CONVERSION
def test_conversion(plan, internal_format, read_targets=READABLE_KINDS):
    """The same region, in every other legal format and type."""
    natural, cases = plan.natural_pair(internal_format), partial(plan.cases, states=partial(inner_part, plan))
    uploaded = [pair for pair in samples.upload_pairs(plan, internal_format) if pair != natural]
    read = [pair for pair in samples.read_pairs(plan, internal_format) if pair != natural]
    yield from cases(SUB_CALLS, internal_format, ["2D"], uploaded)
    yield from cases([READ_REGION], internal_format, read_targets, read)


@tiers.UPLOAD_EDGES
def test_upload_at_the_edges(plan, internal_format, targets=EVERY_TARGET, every_mix=True):
    """At each edge, in single layers and faces, and empty."""
    return plan.cases(SUB_IMAGE_CALLS, internal_format, targets, states=lambda t: edges(plan, t, every_mix))


@tiers.READ_EDGES
def test_read_at_the_edges(plan, internal_format, targets=READABLE_KINDS, every_mix=True, memory=MEMORY):
    """The same regions."""
    for target in targets:
        states = crossed(edges(plan, target, every_mix), memory)
        yield from plan.cases([READ_REGION], internal_format, [target], states=states)


@tiers.REGION_LEVELS
def test_levels_and_bindings(plan, targets=EVERY_TARGET, levels=(0, 1, 2, 3)):
    """The call finds the level that it names, of the texture that it names or that is bound."""
    for target in targets:
        size = sized(plan, target, 9, 6, 4)
        regions = [
            each | inner_region(plan, target, **each, **size) for each in geometry.level_keys(target, levels)
        ]
        yield from plan.cases(REGION_CALLS, "RGBA8", [target], None, [size | {"levels": "all"}], regions)
    bindings = each_alone(active_texture=[1], bound=["no", "other"])
    yield from plan.cases(REGION_CALLS, "RGBA8", targets, states=bindings)
    yield from plan.cases(SUB_CALLS, "RGBA8", targets, textures=[{"object": "default"}])


@tiers.REGION_PACK_STATE
def test_pack_state_and_memory_size(
    plan, internal_format, pair, targets=READABLE_KINDS, mixes=EVERY_MIX, paddings=PADDINGS
):
    """A region is packed as a whole image of its size would be."""
    states = crossed(pixel_stores("pack", mixes), samples.EXACT_MEMORY) + crossed(MEMORY_SIZES, paddings)
    return plan.cases(
        [READ_REGION], internal_format, targets, [pair], states=geometry.in_inner_region(plan, states)
    )


@tiers.REGION_ERRORS
def test_errors(plan, targets=EVERY_TARGET):
    """Regions outside the image, bad levels and names, and incomplete cubes."""

    def outside(end):
        return [(-1, 1), (0, -1), (0, end + 1), (end, 1), (end + 1, 0), (1, end)]

    def states(target):
        extents, levels = extents_of(plan, target), each_alone(level=[-1, 1, 31, 32], levels=[0])
        return along_each_axis(extents, outside) + crossed([{"region": (1,) * len(extents)}], levels)

    yield from plan.cases(REGION_CALLS, "RGBA8", targets, states=states)
    yield from plan.cases(REGION_CALLS, "RGBA8", ["2D"], textures=each_alone(object=MISSING_OBJECTS))
    regions = product(region=[(1, 1, 1), (1, 1, 6)])
    yield from plan.cases(REGION_CALLS, "RGBA8", [CUBE_MAP], None, samples.INCOMPLETE_CUBES, regions)


@tiers.QUICK_ON_FIRST
def test_read_of_a_missing_axis(plan):
    """A read has three axes even where the texture has fewer. Some kinds of texture have no region at all."""

    def states(target):
        extents = (*extents_of(plan, target), 1, 1)[:3]
        return along_each_axis(extents, lambda end: [(1, 1), (0, 2), (0, 0)] if end == 1 else [])

    yield from plan.cases([READ_REGION], "RGBA8", ["1D", "1D_ARRAY", "2D", "RECTANGLE"], states=states)
    yield from plan.cases([READ_REGION], "RGBA8", samples.UNREADABLE_KINDS, states=[{"region": (1, 1, 1)}])


@tiers.REGION_ILLEGAL_PAIRS
def test_illegal_pairs_in_a_region_read(plan, internal_format, pairs=samples.every_pair):
    """They are refused as in a read of the whole image."""
    legal = set(plan.legal_pairs(internal_format))
    pairs = [
        pair for pair in pairs(plan, internal_format) if pair not in legal and not samples.is_index_pair(pair)
    ]
    return plan.cases([READ_REGION], internal_format, ["2D"], pairs, states=[{"offset": (1, 1)}])


@tiers.REGION_OVERFLOW
def test_offset_that_overflows(plan, axes=2):
    """Offset plus width passes for a negative number in 32 bits. Apart, since some drivers crash on it."""
    regions = along_each_axis(extents_of(plan, "2D"), lambda end: [(2**31 - 1, 1)])
    return plan.cases(REGION_CALLS, "RGBA8", ["2D"], states=regions[:axes])
