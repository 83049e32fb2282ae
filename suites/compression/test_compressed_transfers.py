"""Blocks go in and come out byte for byte, through every call, and no other byte changes.

Entry point, kind of storage, kind of memory and block pixel-store state are crossed in full, since
drivers have had defects that needed all four to meet.
"""

import pytest

from texelcheck.expected.checks.calls import BLOCK_IMAGE_CALLS, BLOCK_READ_CALLS, GET_BLOCK_REGION
from texelcheck.expected.formats.compressed.blocks import BLOCK_FORMATS
from texelcheck.expected.formats.targets import CUBE_MAP, FACES, KIND_OF
from texelcheck.fixtures.plan import EVERY_TARGET, PLAIN, product
from texelcheck.suites.compression.cases import (
    BLOCK_TARGETS,
    BPTC,
    ONE_OF_EACH_FAMILY,
    RGTC1,
    block_cases,
    block_stores,
    heeded_stores,
    run_at_home,
    sized,
    suiting,
    targets_for,
    targets_of,
    upload_calls,
)
from texelcheck.suites.samples import tiered

STORAGE = product(storage=["mutable", "immutable"])
MEMORY = [{}, {"buffer_offset": 24, "buffer_size": "exact"}]
ODD_MEMORY = [{"client_offset": 1}, {"buffer_offset": 0}, {"buffer_offset": 3}]


def texture(plan, target, width=14, height=10):
    return [sized(plan, target, width, height)]


def inner_region(target):
    """Two by one blocks, away from the first column, row and layer."""
    if target == "2D" or target in FACES:
        return {"offset": (4, 4), "region": (8, 4)}
    return {"offset": (4, 4, 1), "region": (8, 4, 1 if target == CUBE_MAP else 2)}


def uploads(plan, target, internal_format, textures, *groups):
    """An image is defined on mutable storage only. A sub-upload goes over old blocks on either kind."""
    calls = upload_calls(target)
    defining = [call for call in calls if call in BLOCK_IMAGE_CALLS]
    cases = block_cases(plan, defining, target, internal_format, textures, *groups)
    return cases + block_cases(
        plan, calls[len(defining) :], target, internal_format, textures, STORAGE, *groups
    )


@pytest.mark.parametrize("internal_format", tiered(ONE_OF_EACH_FAMILY, [BPTC]))
def test_upload_product(checks, internal_format):
    plan, cases = checks.plan, []
    stores = block_stores(internal_format, "unpack", plan.tier == "exhaustive" and internal_format == BPTC)
    if internal_format not in plan.pick([], [BPTC, RGTC1], ONE_OF_EACH_FAMILY):
        stores = [{}, heeded_stores(internal_format, "unpack")[-1]]  # none of the state, and all of it
    for target in [CUBE_MAP] * (plan.tier == "quick") + targets_for(plan, internal_format):
        cases += uploads(plan, target, internal_format, texture(plan, target), MEMORY, stores)
        sub_calls = [call for call in upload_calls(target) if call not in BLOCK_IMAGE_CALLS]
        groups = (texture(plan, target), STORAGE, [inner_region(target)], MEMORY, stores)
        cases += block_cases(plan, sub_calls, target, internal_format, *groups)
    run_at_home(checks, internal_format, cases)


@pytest.mark.parametrize("internal_format", tiered(ONE_OF_EACH_FAMILY, [RGTC1]))
def test_read_product(checks, internal_format):
    plan, cases = checks.plan, []
    stores = block_stores(internal_format, "pack", plan.tier == "exhaustive")
    for target in plan.pick(
        ["2D_ARRAY"], targets_for(plan, internal_format), targets_of(internal_format, EVERY_TARGET)
    ):
        for storage in STORAGE[: plan.pick(1, 2, 2)]:
            head = (target, internal_format, texture(plan, target), [storage])
            cases += block_cases(plan, suiting(target, BLOCK_READ_CALLS), *head, MEMORY, stores)
            cases += block_cases(plan, [GET_BLOCK_REGION], *head, [inner_region(target)], MEMORY, stores)
    run_at_home(checks, internal_format, cases)


@pytest.mark.parametrize("internal_format", tiered(BLOCK_FORMATS, [RGTC1]))
def test_mip_chains(checks, internal_format):
    """Each level is read, and replaced among the others, down to those smaller than a block."""
    plan, cases = checks.plan, []
    for target in targets_for(plan, internal_format):
        chain, levels = [texture(plan, target, 9, 5)[0] | {"levels": "all"}], product(level=range(4))
        calls = suiting(target, BLOCK_READ_CALLS)
        cases += block_cases(plan, calls, target, internal_format, chain, STORAGE, levels, MEMORY)
        is_cheap = KIND_OF[target].name != CUBE_MAP  # a cube has 24 images to verify after each upload
        if internal_format in (ONE_OF_EACH_FAMILY if is_cheap else plan.pick([], [], [BPTC])):
            cases += uploads(plan, target, internal_format, chain, levels)
    run_at_home(checks, internal_format, cases)


@pytest.mark.parametrize("internal_format", tiered(ONE_OF_EACH_FAMILY, [BPTC]))
def test_regions(checks, internal_format):
    """At each edge, on the partial blocks at the far ones, on single layers and faces, and empty."""
    plan, cases = checks.plan, []
    flat = [((0, 0), (4, 4)), ((8, 0), (4, 8)), ((0, 4), (14, 4)), ((12, 4), (2, 4)), ((4, 8), (8,))]
    flat += [((12, 8), ()), ((4, 4), (0, 4)), ((4, 4), (4, 0))]
    for target in targets_of(internal_format, plan.pick(["2D"], BLOCK_TARGETS, BLOCK_TARGETS)):
        last_face = (5,) if target == CUBE_MAP else ()
        regions = [
            {"offset": (*offset, *last_face) if any(offset + last_face) else None, "region": region or None}
            for offset, region in flat
        ]
        if target != "2D" and target not in FACES:
            layers = range(6 if "CUBE" in target else 3)
            regions += [{"offset": (4, 0, layer), "region": (4, 8, 1)} for layer in layers]
            regions += [{"offset": (0, 0, 1)}, {"offset": (0, 0, 1), "region": (4, 4, 0)}]
        calls = [GET_BLOCK_REGION, *(call for call in upload_calls(target) if call not in BLOCK_IMAGE_CALLS)]
        cases += block_cases(plan, calls, target, internal_format, texture(plan, target), regions)
    run_at_home(checks, internal_format, cases)


@pytest.mark.tier("default")
def test_parts_of_several_faces(checks):
    """A driver that steps through the source by whole faces runs off its end, so these checks are few."""
    plan, calls = checks.plan, [GET_BLOCK_REGION, *upload_calls(CUBE_MAP)]
    region = [{"offset": (4, 4, 1), "region": (8, 4, 3)}]
    if plan.primary:
        checks.run(block_cases(plan, calls, CUBE_MAP, RGTC1, texture(plan, CUBE_MAP), STORAGE, region))


@pytest.mark.parametrize("internal_format", tiered(ONE_OF_EACH_FAMILY, [BPTC]))
def test_surroundings(checks, internal_format):
    """Blocks are bytes: any address will do. Units and bindings choose the texture as in other calls."""
    plan, cases = checks.plan, []
    states = [*ODD_MEMORY, {"active_texture": 1}, {"bound": "no"}, {"bound": "other"}]
    for target in targets_for(plan, internal_format):
        calls = suiting(target, BLOCK_READ_CALLS) + upload_calls(target)
        cases += block_cases(plan, calls, target, internal_format, texture(plan, target, 6, 5), states)
    run_at_home(checks, internal_format, cases)


@pytest.mark.profile("compatibility")
def test_no_pixel_transfer(checks):
    plan = checks.plan
    calls = [*BLOCK_READ_CALLS, *upload_calls("2D")]
    checks.run(
        block_cases(plan, calls, "2D", RGTC1, texture(plan, "2D"), [{"red_scale": 0.5, "red_bias": 0.25}])
    )


@pytest.mark.parametrize("internal_format", tiered(BLOCK_FORMATS, [BPTC]))
def test_first_definition(checks, internal_format):
    """On a new texture, with and without data; over an image of another size; and on the proxies."""
    plan, cases = checks.plan, []
    for target in (each for each in targets_for(plan, internal_format) if each != CUBE_MAP):
        kind, call = KIND_OF[target], upload_calls(target)[:1]
        states = [{"levels": 0}, {"pixels": "null"}, *product(region=[(4, 4), (16, 16), (0, 0)])]
        cases += block_cases(plan, call, target, internal_format, texture(plan, target, 6, 7), states)
        cases += block_cases(
            plan, call, f"PROXY_{kind.name}", internal_format, texture(plan, target, 6, 7), PLAIN
        )
    run_at_home(checks, internal_format, cases)
