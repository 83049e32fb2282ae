"""Where an upload takes its pixels from, and which image it defines."""

from functools import partial

import pytest

from texelcheck.expected.checks.calls import IMAGE_CALLS, SUB_CALLS, SUB_IMAGE_CALLS
from texelcheck.expected.formats.pixels import TYPES
from texelcheck.expected.formats.targets import KIND_OF, READABLE
from texelcheck.expected.spec.shared.texture import older_images
from texelcheck.fixtures.plan import PLAIN, crossed, each_alone, product
from texelcheck.suites import geometry, tiers
from texelcheck.suites.pixel_store import ALL_KEYS, EVERY_MIX, pixel_stores
from texelcheck.suites.samples import EACH_KIND, EXACT_MEMORY, MEMORY, MOST_TARGETS, STORAGES, upload_pairs

UPLOADS = (*IMAGE_CALLS, *SUB_IMAGE_CALLS)
OFFSETS = (1, 2, 3, 4, 6, 12, 16, 4095, 4096, 65536)
PREVIOUS = [{}, {"previous": "images"}]


def unpack_states(mixes, memory):
    overlapping = each_alone(unpack_row_length=[2], unpack_image_height=[1])
    return crossed(pixel_stores("unpack", mixes) + overlapping, memory)


@tiers.UNPACK_STATE
def test_unpack_state(plan, internal_format, pair, targets=EACH_KIND, mixes=EVERY_MIX, memory=EXACT_MEMORY):
    """Pixels come from where the unpack state says, also where rows or images overlap."""
    return plan.cases(IMAGE_CALLS, internal_format, targets, [pair], states=unpack_states(mixes, memory))


@tiers.UNPACK_STATE_ON_OTHER_TARGETS
def test_unpack_state_on_other_targets(plan, internal_format, pair, targets):
    """Each has its own way with rows and images, so those that the last test lacks get the simple states."""
    states = unpack_states((1, ALL_KEYS), PLAIN)
    return plan.cases(IMAGE_CALLS, internal_format, targets, [pair], states=states)


@tiers.UNPACK_STATE_OF_A_REGION
def test_unpack_state_of_a_region(
    plan,
    internal_format,
    pair,
    calls=SUB_IMAGE_CALLS,
    targets=MOST_TARGETS,
    textures=STORAGES,
    mixes=EVERY_MIX,
):
    """The whole product of call, storage, memory and state, since some defects need all four."""
    states = geometry.in_inner_region(plan, unpack_states(mixes, EXACT_MEMORY))
    return plan.cases(calls, internal_format, targets, [pair], textures, states)


@tiers.UNPACK_EVERY_PAIR
def test_every_pair_swapped_and_padded(plan, internal_format):
    """A driver unpacks each format and type with code of its own, so each meets the state once."""
    states = [{"unpack_swap_bytes": True}, pixel_stores("unpack", ())[-1] | {"unpack_swap_bytes": False}]
    textures = [geometry.sized(plan, "2D_ARRAY", 7, 2, 2)]
    return plan.cases(IMAGE_CALLS, internal_format, ["2D_ARRAY"], upload_pairs, textures, states)


@tiers.UNPACK_BUFFER
def test_unpack_buffer(plan, internal_format, pair, calls=UPLOADS, targets=MOST_TARGETS, offsets=OFFSETS):
    """Offsets that are aligned or not, in buffers that fit, fall short or are mapped; and a tight source."""
    padded = {"unpack_alignment": 8, "unpack_row_length": 17, "unpack_skip_rows": 1, "unpack_skip_images": 1}
    states = [
        *product(buffer_offset=offsets, buffer_size=["generous", "exact"]),
        *crossed([{}, padded], product(buffer_offset=[0, 16], buffer_size=["exact", "short"])),
        *crossed([{}, padded], [{"source_size": "tight"}]),
        *product(buffer_offset=[0], buffer_mapped=["yes", "persistent"]),
        *product(buffer_offset=[0, 2**20], buffer_size=[0, 4]),
        *product(client_offset=[1, 2, 3] if TYPES[pair[1]].size == 1 else []),
    ]
    return plan.cases(calls, internal_format, targets, [pair], states=states)


@tiers.NULL_DATA
def test_null_data(plan, internal_format, targets=READABLE):
    """The unpack state must not turn null into an address."""
    states = crossed([{"pixels": "null"}], [{}, {"unpack_skip_rows": 3, "unpack_skip_pixels": 1}])
    return plan.cases(IMAGE_CALLS, internal_format, targets, states=states)


@tiers.ZERO_SIZES
def test_zero_sizes(plan, internal_format, targets=READABLE, sources=({"pixels": "null"}, MEMORY[1])):
    """An image of no texels is defined like any other, on a new texture and over older images."""
    textures = partial(geometry.empty_sizes, sizes=[(0, 4, 2), (4, 0, 2), (4, 4, 0), (0, 0, 0)])
    return plan.cases(IMAGE_CALLS, internal_format, targets, None, textures, [*PREVIOUS, *sources])


@tiers.UPLOAD_LEVELS
def test_levels_and_units(plan, internal_format, targets=READABLE, levels=(0, 1, 2, 3)):
    """The call defines the level that it names, of the texture on the active unit, and no other image."""

    def states(target):
        found = each_alone(previous=["images"], active_texture=[1], object=["default"])
        older = older_images(KIND_OF[target], True, plan.seed).size
        for keys in geometry.level_keys(target, levels):
            size = geometry.extents_of(plan, target, **keys, size=older)
            previous = ["images", "nothing"] if keys["level"] else ["images"]
            found += crossed([keys], product(size=[size], previous=previous))
        return found

    return plan.cases(IMAGE_CALLS, internal_format, targets, states=states)


@pytest.mark.profile("compatibility")
@tiers.UPLOAD_BORDER
def test_border(plan, targets=("1D", "2D", "3D", "CUBE_MAP_POSITIVE_Z")):
    """An image with a border, and a region over its first corner."""
    for target in targets:
        size = tuple(extent + 2 for extent in geometry.sized(plan, target, 4, 2, 2)["size"])
        textures, corner = [{"border": 1, "size": size}], [geometry.region_keys((-1, 2) for _ in size)]
        yield from plan.cases(IMAGE_CALLS, "RGBA8", [target], textures=textures)
        yield from plan.cases(SUB_CALLS, "RGBA8", [target], textures=textures, states=corner)
