"""A sub-upload replaces its region and nothing else; a region read returns its region and nothing else."""

import pytest

from texelcheck.expected.checks.calls import READ_REGION
from texelcheck.expected.checks.keys import MISSING_OBJECTS
from texelcheck.expected.formats.pixels import BAD_FORMATS, BAD_TYPES, FORMATS, TYPES
from texelcheck.expected.formats.targets import CUBE_MAP, KINDS, READABLE_KINDS
from texelcheck.fixtures.plan import EVERY_TARGET, crossed, each_alone, product
from texelcheck.suites.samples import (
    CORE_FORMATS,
    LAYOUTS,
    LEGACY_FORMATS,
    MEMORY,
    THREE_HALVES,
    for_each_format,
    is_index_pair,
    sized,
    tiered,
)
from texelcheck.suites.upload.cases import (
    BY_NAME,
    EACH_KIND,
    SUB_IMAGE,
    along_each_axis,
    cases_of,
    edge_regions,
    extents_of,
    inner_region,
    region_reads,
    run_where_due,
    store_states,
    upload_pairs,
)

SORTS = ["RGBA8", "RGB16I", "RGBA16F", "DEPTH24_STENCIL8", "DEPTH32F_STENCIL8", "STENCIL_INDEX8"]
UPLOADS = [SUB_IMAGE, BY_NAME]
TARGETS = (*EACH_KIND, CUBE_MAP)
QUICK_TARGETS = ["1D_ARRAY", "2D_ARRAY", CUBE_MAP]


def conversions(plan, internal_format, is_home):
    def inner(target):
        size = sized(plan, target, 6, 4, 4)
        return [{**size, **inner_region(plan, target, **size)}]

    is_sample = internal_format in SORTS
    targets = plan.pick(["2D"], TARGETS if is_home and is_sample else ["2D"], EVERY_TARGET)
    cases = cases_of(plan, UPLOADS if is_home else UPLOADS[:1], internal_format, targets, None, inner)
    cases += region_reads(plan, internal_format, targets, None, inner)
    if plan.pick(False, is_home and internal_format in SORTS, True):
        pairs, targets = upload_pairs(plan, internal_format), ["2D"]
        cases += cases_of(plan, UPLOADS[:1], internal_format, targets, pairs, inner)
        targets = plan.pick([], ["2D"], READABLE_KINDS if is_home else ["2D"])
        cases += region_reads(plan, internal_format, targets, plan.legal_pairs(internal_format), inner)
    return dict.fromkeys(cases)


@for_each_format(CORE_FORMATS, ["RGBA8", "RGB16I", "DEPTH24_STENCIL8"])
def test_conversion(checks, internal_format):
    run_where_due(checks, conversions(checks.plan, internal_format, checks.plan.primary))


@pytest.mark.profile("compatibility")
@pytest.mark.tier("default")
def test_legacy_conversion(checks):
    checks.run(case for name in LEGACY_FORMATS for case in conversions(checks.plan, name, is_home=False))


@pytest.mark.parametrize("internal_format", tiered(["RGB8", "RGBA32F", "DEPTH24_STENCIL8"], ["RGB8"]))
def test_edges(checks, internal_format):
    """At each edge, in single layers and faces, and empty."""
    plan = checks.plan
    is_main = internal_format == "RGB8" and plan.primary

    def regions(target, every_mix):
        extents = extents_of(plan, target)
        empty = along_each_axis(extents, lambda end: [(0, 0), (end, 0)])
        return edge_regions(extents, every_mix) + empty

    uploaded = plan.pick(
        ["2D", CUBE_MAP] if is_main else ["2D"], TARGETS if is_main else ["2D"], EVERY_TARGET
    )
    is_exhaustive = plan.tier == "exhaustive"
    cases = cases_of(
        plan, UPLOADS, internal_format, uploaded, None, lambda each: regions(each, is_exhaustive)
    )
    read = plan.pick(QUICK_TARGETS, READABLE_KINDS, READABLE_KINDS)
    every_mix = plan.pick(False, is_main, True)
    memories = plan.pick([{}], MEMORY, MEMORY)
    cases += region_reads(
        plan, internal_format, read, None, lambda t: crossed(regions(t, every_mix), memories)
    )
    run_where_due(checks, cases)


def test_levels_and_bindings(checks):
    plan = checks.plan

    def variants(target):
        size = sized(plan, target, 9, 6, 4)
        levels = [0] if target == "RECTANGLE" else plan.pick([1], [0, 1], [0, 1, 2, 3])
        found = [
            {**size, "levels": "all", "level": level, **inner_region(plan, target, level=level, **size)}
            for level in levels
        ]
        return [*found, {"active_texture": 1}]

    targets = plan.pick(["2D", "3D"], TARGETS, EVERY_TARGET)
    cases = cases_of(plan, [*UPLOADS, READ_REGION], "RGBA8", targets, None, variants)
    cases += cases_of(plan, [BY_NAME, READ_REGION], "RGBA8", targets, None, each_alone(bound=["no", "other"]))
    run_where_due(
        checks, cases + cases_of(plan, [SUB_IMAGE], "RGBA8", targets, None, [{"object": "default"}])
    )


@pytest.mark.parametrize("layout", tiered(LAYOUTS, [THREE_HALVES]))
def test_pack_state_and_room(checks, layout):
    plan = checks.plan
    memories = [{}, {"buffer_offset": 8, "buffer_size": "exact"}]
    states = crossed(store_states(plan, "pack"), memories)
    if plan.tier == "default" and layout != THREE_HALVES:
        states = [state for state in states if sum("pack" in key for key in state) != 2]
    room = each_alone(buf_size=["short", "generous", 0, -1], buffer_offset=[1, 4])
    room += product(buffer_offset=[0], buffer_size=["short"]) + product(buffer_offset=[0], buf_size=["short"])
    room += product(buffer_offset=[0], buffer_mapped=["yes", "persistent"])
    padding = [{}, {"pack_alignment": 8, "pack_skip_rows": 1}]
    variants = states + crossed(
        room, plan.pick(padding[:1], padding[: 1 + (layout == THREE_HALVES)], padding)
    )
    targets = plan.pick(["2D", CUBE_MAP], ["2D_ARRAY", CUBE_MAP] if plan.primary else [], READABLE_KINDS)
    run_where_due(
        checks,
        region_reads(
            plan, layout[0], targets, [layout[1:]], lambda t: crossed([inner_region(plan, t)], variants)
        ),
    )


def test_errors(checks):
    plan = checks.plan

    def wrong_regions(extents):
        return along_each_axis(
            extents, lambda end: [(-1, 1), (0, -1), (0, end + 1), (end, 1), (end + 1, 0), (1, end)]
        )

    def variants(target):
        texel = {"region": (1,) * len(extents_of(plan, target))}
        others = [*each_alone(level=[-1, 1, 31, 32]), {"levels": 0}]
        return wrong_regions(extents_of(plan, target)) + crossed([texel], others)

    targets = plan.pick(["2D", CUBE_MAP] if plan.primary else ["2D"], TARGETS, EVERY_TARGET)
    cases = cases_of(plan, [*UPLOADS, READ_REGION], "RGBA8", targets, None, variants)
    by_name = [BY_NAME, READ_REGION]
    cases += cases_of(plan, by_name, "RGBA8", ["2D"], None, each_alone(object=MISSING_OBJECTS))
    spoiled = product(cube=["missing_face", "other_size", "other_format"], region=[(1, 1, 1), (1, 1, 6)])
    cases += cases_of(plan, by_name, "RGBA8", [CUBE_MAP], None, spoiled)

    # A read has three axes even where the texture has fewer.
    def lacking_axes(target):
        extents = extents_of(plan, target)
        regions = along_each_axis((*extents, 1, 1)[:3], lambda end: [(1, 1), (0, 2)] if end == 1 else [])
        return regions + along_each_axis((*extents, 1, 1)[:3], lambda end: [(0, 0)] if end == 1 else [])

    cases += region_reads(plan, "RGBA8", ["1D", "1D_ARRAY", "2D", "RECTANGLE"], None, lacking_axes)
    unreadable = [name for name in KINDS if name not in READABLE_KINDS]
    run_where_due(checks, cases + region_reads(plan, "RGBA8", unreadable, None, [{"region": (1, 1, 1)}]))


@pytest.mark.parametrize(
    "internal_format", tiered(["RGBA8", "RGBA8UI", "DEPTH_COMPONENT16", "STENCIL_INDEX8"], ["RGBA8"])
)
def test_illegal_pairs_in_a_region_read(checks, internal_format):
    plan = checks.plan
    legal, natural = set(plan.legal_pairs(internal_format)), plan.natural_pair(internal_format)
    pairs = [
        (format, type)
        for format in (*FORMATS, *BAD_FORMATS)
        for type in (*TYPES, *BAD_TYPES)
        if (format, type) not in legal
        and not is_index_pair((format, type))
        and (plan.tier != "quick" or format == natural[0] or type == natural[1])
    ]
    run_where_due(checks, region_reads(plan, internal_format, ["2D"], pairs, [{"offset": (1, 1)}]))


@pytest.mark.tier("default")
def test_offset_that_overflows(checks):
    """Offset plus width passes for a negative number in 32 bits. Apart, since some drivers crash on it."""
    plan = checks.plan
    regions = along_each_axis(extents_of(plan, "2D"), lambda end: [(2**31 - 1, 1)])
    stems = [*UPLOADS, READ_REGION] if plan.primary else []
    checks.run(cases_of(plan, stems, "RGBA8", ["2D"], None, regions[: plan.pick(0, 1, 2)]))
