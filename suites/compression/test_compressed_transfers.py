"""Blocks go in and come out byte for byte, through every call, and no other byte changes.

Entry point, kind of storage, kind of memory and block pixel-store state are crossed in full, since
drivers have had defects that needed all four to meet.
"""

import itertools

import pytest

from texelcheck.expected.checks.calls import BLOCK_IMAGE_CALLS, BLOCK_READ_CALLS, GET_BLOCK_REGION
from texelcheck.expected.formats.targets import CUBE_MAP, FACES, KIND_OF
from texelcheck.fixtures.plan import EVERY_TARGET, PLAIN, crossed, each_alone, product
from texelcheck.suites import samples, tiers
from texelcheck.suites.geometry import layered, regions_at
from texelcheck.suites.pixel_store import block_stores
from texelcheck.suites.samples import BLOCK_CALLS, BLOCK_TARGETS, RGTC1, STORAGES, targets_of

MEMORY = [{}, {"buffer_offset": 24, "buffer_size": "exact"}]


def two_blocks(target):
    """Side by side, away from the first column, row and layer."""
    if target == "2D" or target in FACES:
        return [{"offset": (4, 4), "region": (8, 4)}]
    return [{"offset": (4, 4, 1), "region": (8, 4, 1 if target == CUBE_MAP else 2)}]


@tiers.BLOCK_UPLOADS
def test_upload_product(plan, internal_format, targets=BLOCK_TARGETS, stores=block_stores):
    """An image is defined on mutable storage only. A sub-upload goes over old blocks on either kind."""
    states, on_either = crossed(MEMORY, stores(internal_format, "unpack")), layered(plan, keys=STORAGES)
    for target in targets_of(internal_format, targets):
        regions = crossed([{}, *two_blocks(target)], states)
        yield from plan.cases(BLOCK_IMAGE_CALLS, internal_format, [target], None, layered(plan), states)
        yield from plan.cases(samples.BLOCK_SUB_UPLOADS, internal_format, [target], None, on_either, regions)


@tiers.BLOCK_READS
def test_read_product(plan, internal_format, targets=EVERY_TARGET, stores=block_stores, storages=STORAGES):
    """The whole image through each call, and two of its blocks."""
    states = crossed(MEMORY, stores(internal_format, "pack"))
    for target, storage in itertools.product(targets_of(internal_format, targets), storages):
        texture, regions = layered(plan, keys=[storage]), crossed(two_blocks(target), states)
        yield from plan.cases(BLOCK_READ_CALLS, internal_format, [target], None, texture, states)
        yield from plan.cases([GET_BLOCK_REGION], internal_format, [target], None, texture, regions)


@tiers.EVERY_BLOCK_FORMAT
def test_read_of_a_mip_chain(plan, internal_format, targets=BLOCK_TARGETS):
    """Each level, down to those smaller than a block."""
    chains = layered(plan, 9, 5, crossed([{"levels": "all"}], STORAGES))
    targets, states = targets_of(internal_format, targets), crossed(product(level=range(4)), MEMORY)
    return plan.cases(BLOCK_READ_CALLS, internal_format, targets, None, chains, states)


@tiers.BLOCK_UPLOADS_TO_A_CHAIN
def test_upload_to_a_mip_chain(plan, internal_format, targets=BLOCK_TARGETS):
    """Each level is replaced among the others, which stay as they were."""
    targets, levels = targets_of(internal_format, targets), product(level=range(4))
    for calls, storages in ((BLOCK_IMAGE_CALLS, PLAIN), (samples.BLOCK_SUB_UPLOADS, STORAGES)):
        chains = layered(plan, 9, 5, crossed([{"levels": "all"}], storages))
        yield from plan.cases(calls, internal_format, targets, None, chains, levels)


@tiers.BLOCK_REGIONS
def test_regions(plan, internal_format, targets=BLOCK_TARGETS):
    """At each edge, on the partial blocks at the far ones, on single layers and faces, and empty."""
    flat = [((0, 0), (4, 4)), ((8, 0), (4, 8)), ((0, 4), (14, 4)), ((12, 4), (2, 4)), ((4, 8), (8,))]
    flat += [((12, 8), None), ((4, 4), (0, 4)), ((4, 4), (4, 0))]
    for target in targets_of(internal_format, targets):
        last_face = (5,) if target == CUBE_MAP else ()
        regions = [(offset + last_face if any(offset + last_face) else None, size) for offset, size in flat]
        if target != "2D" and target not in FACES:
            layers = range(6 if target in (CUBE_MAP, "CUBE_MAP_ARRAY") else 3)
            regions += [((4, 0, layer), (4, 8, 1)) for layer in layers]
            regions += [((0, 0, 1), None), ((0, 0, 1), (4, 4, 0))]
        states = regions_at(regions)
        yield from plan.cases(
            samples.BLOCK_REGION_CALLS, internal_format, [target], None, layered(plan), states
        )


@tiers.FROM_DEFAULT_ON_FIRST
def test_parts_of_several_faces(plan):
    """A driver that steps through the source by whole faces runs off its end, so these checks are few."""
    states = regions_at([((4, 4, 1), (8, 4, 3))])
    return plan.cases(
        samples.BLOCK_REGION_CALLS, RGTC1, [CUBE_MAP], None, layered(plan, keys=STORAGES), states
    )


@tiers.BLOCK_ADDRESSES_AND_BINDINGS
def test_addresses_and_bindings(plan, internal_format, targets=BLOCK_TARGETS):
    """Blocks are bytes: any address will do. Units and bindings choose the texture as in other calls."""
    states = each_alone(client_offset=[1], buffer_offset=[0, 3], active_texture=[1], bound=["no", "other"])
    targets = targets_of(internal_format, targets)
    return plan.cases(BLOCK_CALLS, internal_format, targets, None, layered(plan, 6, 5), states)


@pytest.mark.profile("compatibility")
@tiers.EVERY_RUN
def test_no_pixel_transfer(plan):
    """Scale and bias leave blocks alone."""
    return plan.cases(BLOCK_CALLS, RGTC1, ["2D"], None, layered(plan), [{"red_scale": 0.5, "red_bias": 0.25}])


@tiers.FIRST_DEFINITION
def test_first_definition(plan, internal_format, targets=BLOCK_TARGETS):
    """On a new texture, with and without data; over an image of another size; and on the proxies."""
    targets = [each for each in targets_of(internal_format, targets) if each != CUBE_MAP]
    proxies = [
        proxy for proxy in samples.IMAGE_PROXIES if any(KIND_OF[proxy] is KIND_OF[each] for each in targets)
    ]
    states = each_alone(levels=[0], pixels=["null"], region=[(4, 4), (16, 16), (0, 0)])
    yield from plan.cases(BLOCK_IMAGE_CALLS, internal_format, targets, None, layered(plan, 6, 7), states)
    yield from plan.cases(BLOCK_IMAGE_CALLS, internal_format, proxies, None, layered(plan, 6, 7))
