"""Every internal format takes every legal format and type, on every target.

As for reads, values that get clamped go in checks of their own.
"""

import pytest

from texelcheck.expected.checks.calls import IMAGE_CALLS
from texelcheck.expected.formats.encoding import FLOAT
from texelcheck.expected.formats.internal import UNCOMPRESSED
from texelcheck.expected.formats.pixels import TYPES
from texelcheck.expected.formats.targets import READABLE
from texelcheck.fixtures.plan import crossed, each_alone
from texelcheck.suites import samples, tiers
from texelcheck.suites.geometry import sized
from texelcheck.suites.samples import UPLOADS_BY_TARGET, upload_pairs

PIXEL_TRANSFER = [
    *each_alone(red_scale=[0.5, -1.5], green_scale=[2.0], blue_scale=[0.25], alpha_scale=[0.75]),
    *each_alone(red_bias=[0.25], green_bias=[-0.25], blue_bias=[0.5], alpha_bias=[-0.5], map_color=[True]),
    {"red_scale": 0.5, "red_bias": 0.25, "alpha_scale": 0.5, "blue_bias": 0.125, "map_color": True},
    *each_alone(index_shift=[2, -1], index_offset=[5, -3], map_stencil=[True]),
    {"index_shift": 1, "index_offset": 7, "map_stencil": True},
    *each_alone(depth_scale=[0.5], depth_bias=[0.25]),
    {"depth_scale": -2.0, "depth_bias": 1.5},
]
COLOR_BITMAP = [("COLOR_INDEX", "BITMAP")]
BIT_ORDERS = [{}, {"unpack_lsb_first": True}]
BITMAP_STATES = [
    *BIT_ORDERS,
    {"unpack_alignment": 1},
    {"unpack_row_length": 37, "unpack_skip_pixels": 11, "unpack_skip_rows": 1},
    {"unpack_skip_pixels": 3, "unpack_row_length": 19, "unpack_lsb_first": True, "unpack_alignment": 1},
    {"buffer_offset": 1, "buffer_size": "exact"},
    {"index_shift": 2, "index_offset": 1},
]


@tiers.UPLOAD_CONVERSION
def test_conversion(plan, internal_format, targets=READABLE, spread=None):
    """Ordinary values, from client memory. The other targets get the pairs that `spread` deals to them."""
    pairs_of = spread(plan, internal_format) if spread else {}
    pairs_of |= dict.fromkeys(targets, upload_pairs(plan, internal_format))
    for target, pairs in pairs_of.items():
        yield from plan.cases(IMAGE_CALLS, internal_format, [target], pairs)


@tiers.UPLOAD_UNUSUAL_VALUES
def test_unusual_values(plan, internal_format, pairs=upload_pairs, data=samples.UNUSUAL_DATA):
    """Edge values, the whole range, and NaN where both the format and the type can hold it."""
    pairs, is_float = pairs(plan, internal_format), UNCOMPRESSED[internal_format].kind == FLOAT
    for each in data:
        able = [pair for pair in pairs if each != "nonfinite" or (is_float and TYPES[pair[1]].kind == FLOAT)]
        textures = [{"data": each, **sized(plan, "2D", 7, 5, 2)}]
        yield from plan.cases(IMAGE_CALLS, internal_format, ["2D"], able, textures)


@tiers.UPLOAD_FROM_A_BUFFER
def test_from_a_buffer(plan, internal_format, targets=("2D", "2D_ARRAY"), pairs=upload_pairs):
    """A driver may convert on the GPU only when the pixels are there already."""
    return plan.cases(IMAGE_CALLS, internal_format, targets, pairs, states=[{"buffer_offset": 0}])


@pytest.mark.profile("compatibility")
@tiers.PIXEL_TRANSFER
def test_pixel_transfer(
    plan, internal_format, pair, calls=UPLOADS_BY_TARGET, targets=samples.EACH_KIND, memory=samples.MEMORY
):
    """Every state goes with colour, index and depth pixels, since each must also leave the others alone."""
    return plan.cases(calls, internal_format, targets, [pair], states=crossed(PIXEL_TRANSFER, memory))


@pytest.mark.profile("compatibility")
@tiers.BITMAP_STATE
def test_color_bitmap_state(plan, calls=UPLOADS_BY_TARGET, targets=READABLE):
    """Also in rows of whole words, so that a wrong distance between rows hides no wrong order of bits."""
    yield from plan.cases(calls, "RGBA8", targets, COLOR_BITMAP, states=BITMAP_STATES)
    yield from plan.cases(IMAGE_CALLS, "RGBA8", ["2D"], COLOR_BITMAP, [{"size": (32, 2)}], BIT_ORDERS)


@pytest.mark.profile("compatibility")
@tiers.BITMAP_FORMATS
def test_color_bitmap(plan, internal_format, targets=READABLE):
    """Into the other colour formats."""
    return plan.cases(IMAGE_CALLS, internal_format, targets, COLOR_BITMAP)


@pytest.mark.profile("compatibility")
@tiers.STENCIL_BITMAP
def test_stencil_bitmap(plan, targets=samples.EACH_DIMENSION):
    """Few, and apart: some drivers never return from these."""
    return plan.cases(IMAGE_CALLS, "STENCIL_INDEX8", targets, [("STENCIL_INDEX", "BITMAP")])
