"""Sets in which a driver has a branch for each member: faces, axes, and classes of format on targets."""

import pytest

from texelcheck.expected.checks.calls import IMAGE_CALLS, calls_that
from texelcheck.expected.formats.catalog import INTERNAL_FORMATS
from texelcheck.expected.formats.targets import CUBE_MAP, FACES, KIND_OF, READABLE
from texelcheck.fixtures.plan import crossed, each_alone, product
from texelcheck.suites import geometry, samples, tiers
from texelcheck.suites.samples import EACH_KIND, RGTC1, without

IMMUTABLE = [{"storage": "immutable"}]


@tiers.ODD_FACES
def test_each_odd_face(plan, cubes=samples.INCOMPLETE_CUBES):
    """Whichever face differs, no call by name takes the cube."""
    textures = crossed([{"size": (4, 4)}], cubes, product(odd_face=without(FACES, samples.ONE_FACE)))
    for name, operations in (
        ("RGBA8", ("read", "read_region", "replace")),
        (RGTC1, ("read_blocks", "replace_blocks")),
    ):
        calls = calls_that(*operations, by_name=True)
        yield from plan.cases(calls, name, [CUBE_MAP], None, textures)


@pytest.mark.profile("compatibility")
@tiers.BELOW_THE_BORDER
def test_extent_below_twice_the_border(plan, targets=(*READABLE, *samples.IMAGE_PROXIES)):
    """On each axis that has a border, one at a time."""

    def states(target):
        kind = KIND_OF[target]
        usual = (4, 4, 6)[: kind.dimensions]
        short = [(0, 1)] if kind.is_cube else [(axis,) for axis in range(kind.shrinking)]
        sizes = [
            tuple(extent if axis in axes else other for axis, other in enumerate(usual))
            for axes in short
            for extent in (0, 1)
        ]
        return product(border=[1], size=sizes)

    targets = [target for target in targets if KIND_OF[target].has_mipmaps]
    return plan.cases(IMAGE_CALLS, "RGBA8", targets, states=states)


@tiers.IMMUTABLE_ON_EACH_TARGET
def test_immutable_storage_on_each_target(plan, internal_format, targets=READABLE):
    """It takes a sub-upload and gives it back, and cannot be defined anew."""
    if INTERNAL_FORMATS[internal_format].is_compressed:
        targets = samples.targets_of(internal_format, targets)
        calls, size = calls_that("define_blocks", "replace_blocks", by_name=False), (8, 4)
    else:
        calls, size = samples.UPLOADS_BY_TARGET, (2, 4)
    return plan.cases(calls, internal_format, targets, None, geometry.layered(plan, *size, IMMUTABLE))


@pytest.mark.profile("compatibility")
@tiers.SHORT_BITMAP
def test_bitmap_in_a_short_buffer(plan, targets=EACH_KIND, widths=(16, 13)):
    """The buffer must reach the byte of the last bit, wherever the skips have put it."""
    skips = [{}, *each_alone(unpack_skip_pixels=[8, 5], unpack_skip_rows=[2], unpack_skip_images=[1])]
    states = crossed([{"buffer_offset": 0, "buffer_size": "short"}], skips)
    for width in widths:
        textures = geometry.layered(plan, width, 2)
        pairs = [("COLOR_INDEX", "BITMAP")]
        yield from plan.cases(samples.UPLOADS_BY_TARGET, "RGBA8", targets, pairs, textures, states)
