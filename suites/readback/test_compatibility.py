"""What only the compatibility profile and the older versions have: borders, glBegin, pixel transfer."""

from functools import partial

import pytest

from texelcheck.expected.checks.calls import READ_CALLS
from texelcheck.expected.checks.keys import SCALED
from texelcheck.fixtures.plan import EVERY_TARGET, crossed, each_alone, product
from texelcheck.suites import tiers
from texelcheck.suites.geometry import of_size
from texelcheck.suites.samples import FEW_TARGETS, MEMORY, read_pairs

pytestmark = pytest.mark.profile("compatibility")

PIXEL_TRANSFER = each_alone(
    **{f"{component}_scale": [0.5] for component in SCALED},
    **{f"{component}_bias": [0.25] for component in SCALED},
    index_shift=[1, -1],
    index_offset=[3],
    map_color=[True],
    map_stencil=[True],
)


@tiers.READ_BORDER
def test_border(plan, internal_format):
    """A border is read with its image, at every level."""
    targets = [each for each in EVERY_TARGET if each not in ("RECTANGLE", "CUBE_MAP_ARRAY")]
    reads = partial(plan.cases, READ_CALLS, internal_format, targets)
    yield from reads(textures=of_size(4, 4, 4, [{"border": 1}]), states=MEMORY)
    chains = of_size(6, 4, 3, [{"border": 1, "levels": "all"}])
    yield from reads(textures=chains, states=product(level=range(3)))


@tiers.EVERY_RUN
def test_between_begin_and_end(plan):
    """A read there is an error, and writes nothing."""
    return plan.cases(READ_CALLS, "RGBA8", states=crossed([{"begin_end": True}], MEMORY))


@tiers.NO_PIXEL_TRANSFER
def test_no_pixel_transfer(plan, internal_format, calls=READ_CALLS, targets=FEW_TARGETS, pairs=read_pairs):
    """glReadPixels would scale, bias, map, shift and offset. A texture read does none of it."""
    return plan.cases(calls, internal_format, targets, pairs, states=PIXEL_TRANSFER)
