"""Sizes at which a driver changes path: its limits, powers of two, and more than 32 bits can count."""

import pytest

from texelcheck.expected.checks.calls import READ_REGION
from texelcheck.expected.formats.targets import KIND_OF, NPOT
from texelcheck.expected.spec.upload.errors import largest
from texelcheck.fixtures.plan import crossed, each_alone
from texelcheck.suites.samples import MEMORY, size_for, tiered
from texelcheck.suites.upload.cases import IMAGE, SUB_IMAGE, cases_of, run_where_due

READERS = each_alone(round_trip=["glGetTexImage", "glGetTextureImage", READ_REGION])
LAYOUTS = [
    ("RGB8", "RGB", "UNSIGNED_BYTE"),
    ("RGBA8", "BGRA", "UNSIGNED_INT_8_8_8_8_REV"),
    ("R8", "RED", "UNSIGNED_BYTE"),
    ("RGBA32F", "RGBA", "FLOAT"),
    ("RGBA16", "RGB", "FLOAT"),
    ("DEPTH24_STENCIL8", "DEPTH_STENCIL", "UNSIGNED_INT_24_8"),
]


def both_ways(plan, layout, target, sizes, memories):
    internal_format, *pair = layout
    textures = each_alone(size=sizes)
    cases = cases_of(plan, [IMAGE], internal_format, [target], [pair], crossed(textures, memories))
    return cases + plan.reads(internal_format, [target], [pair], None, textures, memories)


@pytest.mark.parametrize("layout", tiered(LAYOUTS, LAYOUTS[:1]))
def test_around_powers_of_two(checks, layout):
    plan = checks.plan
    powers = plan.pick([6], [4, 6, 8, 10] if plan.primary else [6], range(4, 14))
    widths = [2**power + step for power in powers for step in (-1, 0, 1)]
    cases = both_ways(plan, layout, "2D", [(width, 2) for width in widths], MEMORY)
    if plan.tier == "exhaustive":
        cases += both_ways(plan, layout, "2D", [(2, width) for width in widths], MEMORY)
        for target in ("1D", "2D_ARRAY", "RECTANGLE"):
            cases += both_ways(plan, layout, target, [size_for(target, w, 2, 2) for w in widths], MEMORY)
    run_where_due(checks, cases)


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


LIMIT_TARGETS = ["2D", "2D_ARRAY", "1D", "3D", "1D_ARRAY", "RECTANGLE", "CUBE_MAP_ARRAY"]


@pytest.mark.parametrize("target", tiered(LIMIT_TARGETS, LIMIT_TARGETS[:2]))
def test_at_the_limits(checks, target):
    """Sixteen bytes a texel give the longest row that a driver can be asked for."""
    plan = checks.plan
    sizes = limit_sizes(plan, target)
    formats = plan.pick(["RGBA8"], ["RGBA8", "RGBA32UI"], ["R8", "RGB8", "RGBA8", "RGBA16I", "RGBA32UI"])
    readers = plan.pick(READERS[:1], READERS if plan.primary else READERS[:1], READERS)
    variants = crossed(each_alone(size=sizes), readers, plan.pick(MEMORY[:1], MEMORY, MEMORY))
    cases = [case for name in formats for case in cases_of(plan, [IMAGE], name, [target], None, variants)]
    # With a conversion too.
    for layout in plan.pick([], LAYOUTS[1:2] if plan.primary and target == "2D" else [], LAYOUTS):
        cases += both_ways(plan, layout, target, sizes[:1], MEMORY)
        far_edge = [{"size": size, "offset": tuple(extent - 1 for extent in size)} for size in sizes[:1]]
        cases += cases_of(plan, [SUB_IMAGE, READ_REGION], layout[0], [target], [layout[1:]], far_edge)
    run_where_due(checks, cases)


LARGE = {
    "quick": [("2D", (512, 512))],
    "default": [("2D", (2048, 1024)), ("2D", (1023, 1025)), ("3D", (128, 128, 64))],
    "exhaustive": [("2D", (8192, 8192)), ("2D_ARRAY", (1024, 1024, 64)), ("3D", (511, 513, 257))],
}


@pytest.mark.parametrize("memory", MEMORY, ids=["client", "buffer"])
def test_large_images(checks, memory):
    """Up to 256 MB, with guards."""
    plan = checks.plan
    images = plan.pick(LARGE["quick"], LARGE["default"], LARGE["default"] + LARGE["exhaustive"])
    checks.run(
        case
        for index, (target, size) in enumerate(images if plan.primary else [])
        for case in cases_of(
            plan, [IMAGE], "RGBA8", [target], None, [{"size": size, **READERS[index % 3], **memory}]
        )
    )


@pytest.mark.tier("exhaustive")
@pytest.mark.parametrize("gigabytes", [2, 4])
def test_far_offsets(checks, gigabytes):
    """A small image past 2 or 4 GB, reached by skipping rows, by skipping images, or by a buffer offset."""
    plan = checks.plan
    rows = gigabytes * 2**30 // (4 * 4096) + 1
    trip = {"round_trip": "glGetTexImage"}
    cases = cases_of(
        plan, [IMAGE], "RGBA8", ["2D"], None, [{**trip, "buffer_offset": gigabytes * 2**30 + 16}]
    )
    for way in ("unpack", "pack"):
        by_rows = {**trip, f"{way}_row_length": 4096, f"{way}_skip_rows": rows}
        by_images = {**trip, f"{way}_row_length": 4096, f"{way}_image_height": 4096}
        cases += cases_of(plan, [IMAGE], "RGBA8", ["2D"], None, [by_rows])
        by_images[f"{way}_skip_images"] = rows // 4096 + 1
        cases += cases_of(plan, [IMAGE], "RGBA8", ["3D"], None, [by_images])
    checks.run(cases if plan.primary else [])
