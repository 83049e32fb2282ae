"""Every internal format takes every legal format and type, on every target.

As for reads, values that get clamped go in checks of their own.
"""

import pytest

from texelcheck.expected.formats.internal import UNCOMPRESSED
from texelcheck.expected.formats.pixels import FORMATS
from texelcheck.expected.formats.targets import READABLE
from texelcheck.fixtures.plan import crossed, each_alone
from texelcheck.suites.samples import (
    CORE_FORMATS,
    FOUR_BYTES,
    LEGACY_FORMATS,
    MEMORY,
    ONE_OF_EACH_KIND,
    ONE_OF_EACH_LEGACY_KIND,
    PACKED_DEPTH,
    SAMPLE_FORMATS,
    TWO_WORDS,
    sized,
    tiered,
)
from texelcheck.suites.upload.cases import (
    EACH_DIMENSION,
    EACH_KIND,
    IMAGE,
    SUB_IMAGE,
    cases_of,
    run_where_due,
    upload_pairs,
)

WHOLE_PRODUCT = ("RGBA8", "RGBA16F", "RGB16I", "DEPTH24_STENCIL8", "STENCIL_INDEX8")  # in default already


def conversions(plan, internal_format, is_home):
    """A format's home is the context that checks it most closely."""
    pairs = upload_pairs(plan, internal_format)
    if plan.pick(False, is_home and internal_format in WHOLE_PRODUCT, True):
        cases = cases_of(plan, [IMAGE], internal_format, READABLE, pairs)
    else:
        # Each pair on one target, in turn; then the natural pair on all.
        places = cases_of(plan, [IMAGE], internal_format, READABLE)
        start = sum(internal_format.encode())
        is_repeat = not is_home and internal_format in CORE_FORMATS
        new = [pair for pair in pairs if not is_repeat or any(need.legacy for need in FORMATS[pair[0]].needs)]
        if not is_home and internal_format not in SAMPLE_FORMATS:
            new = new[start % 3 :: 3]
        some = plan.pick(pairs[start % 11 :: 11] if len(pairs) > 11 else pairs, new, pairs)
        cases = [
            places[turn % len(places)]._replace(format=format, type=type)
            for turn, (format, type) in enumerate(some, start)
        ]
        if plan.tier == "default" and is_home and internal_format in CORE_FORMATS:  # and through each call
            cases += cases_of(plan, [IMAGE], internal_format, EACH_DIMENSION, pairs)
        cases = list(dict.fromkeys(cases + plan.pick(places[start % 3 :: 3], places, places)))

    own_format, own_type = plan.natural_pair(internal_format)
    alike = [pair for pair in pairs if pair[0] == own_format]
    unusual = ["edge", "wide"] + ["nonfinite"] * (UNCOMPRESSED[internal_format].kind == "float")
    for data in plan.pick(unusual[:1], unusual if is_home else unusual[:1], unusual):
        few = [pair for pair in alike if pair[1] in (own_type, "FLOAT", "INT")]
        chosen = plan.pick(few, alike if is_home else few, pairs if is_home else alike)
        chosen = [pair for pair in chosen if data != "nonfinite" or "FLOAT" in pair[1] or "10F" in pair[1]]
        cases += cases_of(
            plan,
            [IMAGE],
            internal_format,
            ["2D"],
            chosen,
            lambda target, data=data: [{"data": data, **sized(plan, target, 7, 5, 2)}],
        )

    # A driver may convert on the GPU only when the pixels are there already.
    in_buffer = plan.pick([], alike if is_home else [], pairs)
    targets = plan.pick((), ["2D"], ["2D", "2D_ARRAY"] if is_home else ["2D"])
    return cases + cases_of(plan, [IMAGE], internal_format, targets, in_buffer, [{"buffer_offset": 0}])


@pytest.mark.parametrize("internal_format", tiered(CORE_FORMATS, ONE_OF_EACH_KIND))
def test_upload(checks, internal_format):
    run_where_due(
        checks, conversions(checks.plan.for_both_profiles, internal_format, is_home=checks.plan.primary)
    )


@pytest.mark.profile("compatibility")
@pytest.mark.parametrize("internal_format", tiered(LEGACY_FORMATS, ONE_OF_EACH_LEGACY_KIND))
def test_legacy_upload(checks, internal_format):
    checks.run(conversions(checks.plan, internal_format, is_home=False))


COLOR_STATES = [
    *each_alone(red_scale=[0.5, -1.5], green_scale=[2.0], blue_scale=[0.25], alpha_scale=[0.75]),
    *each_alone(red_bias=[0.25], green_bias=[-0.25], blue_bias=[0.5], alpha_bias=[-0.5], map_color=[True]),
    {"red_scale": 0.5, "red_bias": 0.25, "alpha_scale": 0.5, "blue_bias": 0.125, "map_color": True},
]
INDEX_STATES = [
    *each_alone(index_shift=[2, -1], index_offset=[5, -3], map_stencil=[True]),
    {"index_shift": 1, "index_offset": 7, "map_stencil": True},
]
DEPTH_STATES = [{"depth_scale": 0.5}, {"depth_bias": 0.25}, {"depth_scale": -2.0, "depth_bias": 1.5}]
TRANSFERS = [
    FOUR_BYTES,
    ("RGBA8", "LUMINANCE", "FLOAT"),
    ("RGBA8", "COLOR_INDEX", "UNSIGNED_BYTE"),
    ("RGBA16", "RGB", "UNSIGNED_SHORT_5_6_5"),
    ("LUMINANCE8_ALPHA8", "BGRA", "UNSIGNED_BYTE"),
    ("RGBA8_SNORM", "RGBA", "BYTE"),
    ("SRGB8_ALPHA8", "RGBA", "UNSIGNED_BYTE"),
    ("RGBA32F", "RGBA", "FLOAT"),
    ("RGBA16F", "COLOR_INDEX", "FLOAT"),
    ("RGBA8UI", "RGBA_INTEGER", "UNSIGNED_BYTE"),
    ("DEPTH_COMPONENT16", "DEPTH_COMPONENT", "UNSIGNED_SHORT"),
    ("DEPTH_COMPONENT32F", "DEPTH_COMPONENT", "FLOAT"),
    PACKED_DEPTH,
    TWO_WORDS,
    ("STENCIL_INDEX8", "STENCIL_INDEX", "UNSIGNED_BYTE"),
]


@pytest.mark.profile("compatibility")
@pytest.mark.parametrize("layout", tiered(TRANSFERS, [FOUR_BYTES, PACKED_DEPTH]))
def test_pixel_transfer(checks, layout):
    """Every state goes with every sort of pixel, since each must also leave the other sorts alone."""
    plan = checks.plan
    states = crossed(COLOR_STATES + INDEX_STATES + DEPTH_STATES, plan.pick([{}], [{}], MEMORY))
    stems = plan.pick([IMAGE], [IMAGE, SUB_IMAGE], [IMAGE, SUB_IMAGE])
    checks.run(cases_of(plan, stems, layout[0], plan.pick(["2D"], ["2D"], EACH_KIND), [layout[1:]], states))


BITMAP_STATES = [
    {},
    {"unpack_lsb_first": True},
    {"unpack_alignment": 1},
    {"unpack_row_length": 37, "unpack_skip_pixels": 11, "unpack_skip_rows": 1},
    {"unpack_skip_pixels": 3, "unpack_row_length": 19, "unpack_lsb_first": True, "unpack_alignment": 1},
    {"buffer_offset": 1, "buffer_size": "exact"},
    {"index_shift": 2, "index_offset": 1},
]


@pytest.mark.profile("compatibility")
def test_color_index_bitmap(checks):
    plan = checks.plan
    pairs = [("COLOR_INDEX", "BITMAP")]
    targets = plan.pick(["2D"], EACH_DIMENSION, READABLE)
    stems = plan.pick([IMAGE], [IMAGE, SUB_IMAGE], [IMAGE, SUB_IMAGE])
    colors = [name for name, each in UNCOMPRESSED.items() if each.is_color and not each.is_integer]
    cases = cases_of(plan, stems, "RGBA8", targets, pairs, BITMAP_STATES)
    # Rows of whole words, so that a wrong distance between rows hides no wrong order of bits.
    whole_words = crossed([{"size": (32, 2)}], BITMAP_STATES[:2])
    cases += cases_of(plan, [IMAGE], "RGBA8", ["2D"], pairs, whole_words)
    for name in plan.pick([], colors[::8], colors):
        cases += cases_of(plan, [IMAGE], name, plan.pick([], ["2D"], READABLE), pairs)
    checks.run(dict.fromkeys(cases))


@pytest.mark.profile("compatibility")
@pytest.mark.tier("default")
def test_stencil_bitmap(checks):
    """Few, and apart: some drivers never return from these."""
    plan = checks.plan
    targets = plan.pick([], ["2D"], EACH_DIMENSION)
    checks.run(cases_of(plan, [IMAGE], "STENCIL_INDEX8", targets, [("STENCIL_INDEX", "BITMAP")]))
