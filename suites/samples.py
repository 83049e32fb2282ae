"""The formats, targets and memory that the suites draw from, and which tier and context gets them."""

from dataclasses import replace
from types import SimpleNamespace

import pytest

from texelcheck.expected.formats.catalog import INTERNAL_FORMATS
from texelcheck.expected.formats.internal import UNCOMPRESSED
from texelcheck.expected.formats.targets import CUBE_MAP, KIND_OF, NPOT

CORE_FORMATS = [name for name, each in UNCOMPRESSED.items() if not each.is_legacy]
LEGACY_FORMATS = [name for name, each in UNCOMPRESSED.items() if each.is_legacy]
EVERY_FORMAT = CORE_FORMATS + LEGACY_FORMATS

# One of each way to store and convert.
ONE_OF_EACH_KIND = [
    *(
        "RGBA8",
        "RGB16",
        "R8_SNORM",
        "SRGB8_ALPHA8",
        "RGB10_A2",
        "RGBA16F",
        "RG32F",
        "R11F_G11F_B10F",
        "RGB9_E5",
    ),
    *("RGB16I", "RGBA32UI", "DEPTH_COMPONENT16", "DEPTH24_STENCIL8", "DEPTH32F_STENCIL8", "STENCIL_INDEX8"),
]
ONE_OF_EACH_LEGACY_KIND = ["ALPHA8", "LUMINANCE8", "LUMINANCE16_ALPHA16", "INTENSITY32F_ARB"]
SAMPLE_FORMATS = ONE_OF_EACH_KIND + ONE_OF_EACH_LEGACY_KIND

# A layout is (internal format, format, type). These five get the widest crossings.
THREE_BYTES = ("RGB8", "RGB", "UNSIGNED_BYTE")
FOUR_BYTES = ("RGBA8", "RGBA", "UNSIGNED_BYTE")
THREE_HALVES = ("RGB16F", "RGB", "HALF_FLOAT")
PACKED_DEPTH = ("DEPTH24_STENCIL8", "DEPTH_STENCIL", "UNSIGNED_INT_24_8")
TWO_WORDS = ("DEPTH32F_STENCIL8", "DEPTH_STENCIL", "FLOAT_32_UNSIGNED_INT_24_8_REV")

# Every element size and count, as a plain copy and as a conversion.
LAYOUTS = [
    ("R8", "RED", "UNSIGNED_BYTE"),
    ("RG8", "RG", "UNSIGNED_BYTE"),
    THREE_BYTES,
    FOUR_BYTES,
    ("RGBA8", "BGR", "BYTE"),
    ("RGBA8", "BGRA", "UNSIGNED_INT_8_8_8_8_REV"),
    ("RGBA8", "RGBA", "UNSIGNED_INT_8_8_8_8"),
    ("RGBA8", "RGB", "UNSIGNED_BYTE_3_3_2"),
    ("RGBA8", "RGB", "FLOAT"),
    ("RGB565", "RGB", "UNSIGNED_SHORT_5_6_5"),
    ("RGB10_A2", "RGBA", "UNSIGNED_INT_2_10_10_10_REV"),
    ("R16", "RED", "UNSIGNED_SHORT"),
    ("RG16_SNORM", "RG", "SHORT"),
    THREE_HALVES,
    ("RGBA16", "RGBA", "UNSIGNED_SHORT"),
    ("RGBA16", "BGRA", "UNSIGNED_SHORT_4_4_4_4"),
    ("R32F", "RED", "FLOAT"),
    ("RGBA32F", "RGBA", "FLOAT"),
    ("RGB9_E5", "RGB", "UNSIGNED_INT_5_9_9_9_REV"),
    ("RGB16F", "RGB", "UNSIGNED_INT_10F_11F_11F_REV"),
    ("RG32I", "RG_INTEGER", "INT"),
    ("RGBA8UI", "BGR_INTEGER", "UNSIGNED_SHORT"),
    ("DEPTH_COMPONENT16", "DEPTH_COMPONENT", "UNSIGNED_SHORT"),
    ("DEPTH24_STENCIL8", "DEPTH_COMPONENT", "FLOAT"),
    PACKED_DEPTH,
    ("DEPTH24_STENCIL8", "STENCIL_INDEX", "UNSIGNED_BYTE"),
    TWO_WORDS,
    ("STENCIL_INDEX8", "STENCIL_INDEX", "UNSIGNED_BYTE"),
    ("STENCIL_INDEX8", "STENCIL_INDEX", "UNSIGNED_SHORT"),
]
LEGACY_LAYOUTS = [
    ("ALPHA8", "ALPHA", "UNSIGNED_BYTE"),
    ("LUMINANCE16_ALPHA16", "LUMINANCE_ALPHA", "UNSIGNED_SHORT"),
    ("RGBA8", "LUMINANCE", "FLOAT"),
]
QUICK_LAYOUTS = [THREE_BYTES, THREE_HALVES, TWO_WORDS, LEGACY_LAYOUTS[1]]

ONE_FACE = "CUBE_MAP_NEGATIVE_Y"
FEW_TARGETS = ("2D", "2D_ARRAY", ONE_FACE, CUBE_MAP)
MOST_TARGETS = ("1D", "2D", "3D", "1D_ARRAY", "2D_ARRAY", "RECTANGLE", "CUBE_MAP_ARRAY", ONE_FACE, CUBE_MAP)

MEMORY = [{}, {"buffer_offset": 0}]  # the client's, and a pixel buffer


def tiered(values, quick):
    """As test parameters, of which only some are collected in the quick tier."""
    return [
        pytest.param(value, marks=() if value in quick else pytest.mark.tier("default"), id=_label(value))
        for value in values
    ]


def for_each_layout(test):
    """For a `test(plan, layout)` that returns cases. The plan is primary in the layout's home context."""

    @pytest.mark.parametrize("layout", tiered(LAYOUTS + LEGACY_LAYOUTS, QUICK_LAYOUTS))
    def test_layout(checks, layout):
        plan = checks.plan
        if layout not in LEGACY_LAYOUTS:
            checks.run(test(plan.for_both_profiles, layout))
        elif plan.capabilities.profile == "compatibility":
            checks.run(test(replace(plan, primary=True), layout))

    return test_layout


def for_each_format(formats, quick):
    """For a test with few checks a format: a dozen share one pytest item, which costs some 200 checks."""
    rest = [name for name in formats if name not in quick]
    groups = [pytest.param(quick, id="first")] + [
        pytest.param(rest[at : at + 12], marks=pytest.mark.tier("default"), id=f"from-{rest[at]}")
        for at in range(0, len(rest), 12)
    ]

    def decorate(test):
        @pytest.mark.parametrize("internal_formats", groups)
        def test_group(checks, internal_formats):
            cases = []
            for name in internal_formats:
                test(SimpleNamespace(plan=checks.plan, run=cases.extend), name)
            checks.run(cases)

        return test_group

    return decorate


def _label(value):
    return "-".join(value) if isinstance(value, tuple) else value


def is_home(plan, internal_format):
    """Whether this is the context that checks a format most closely."""
    if INTERNAL_FORMATS[internal_format].is_legacy:
        return plan.capabilities.profile == "compatibility"
    return plan.primary


def is_index_pair(pair):
    return pair[0] == "COLOR_INDEX" or pair[1] == "BITMAP"


def size_for(target, width, height, depth):
    """The size that comes nearest on this target."""
    kind = KIND_OF[target]
    if kind.name.startswith(CUBE_MAP):
        return (width, width, 6 * depth)[: kind.dimensions]
    return (width, height, depth)[: kind.dimensions or 3 - kind.default_size.count(1)]


def sized(plan, target, width, height, depth):
    """The same as a `size` key. Where sizes must be powers of two, the next larger one."""
    if not plan.capabilities.has(NPOT):
        width, height, depth = (1 << (extent - 1).bit_length() for extent in (width, height, depth))
    return {"size": size_for(target, width, height, depth)}
