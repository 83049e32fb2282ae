"""Conversion, against values worked from 2.3.4, 2.3.5, 8.5 and 18.2.8."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from texelcheck.expected.capabilities import Capabilities
from texelcheck.expected.formats.catalog import INTERNAL_FORMATS
from texelcheck.expected.formats.encoding import INDEX, Encoding
from texelcheck.expected.values.image import uploaded_image
from texelcheck.expected.values.intervals import Values, encode
from texelcheck.expected.values.packing import pack

MODERN = Capabilities((4, 6), "compatibility", frozenset({"EXT_texture_integer"}))
OLD = Capabilities((3, 3), "core")
INF = math.inf
seeded = settings(derandomize=True, max_examples=150, deadline=None, database=None)


def readings(internal_format, texel, format, type, upload=None, capabilities=MODERN, clamp="FIXED_ONLY"):
    internal = INTERNAL_FORMATS[internal_format]
    storage = tuple(
        Encoding(INDEX if channel == "S" else internal.kind, bits)
        for channel, bits in zip(internal.channels, internal.bits, strict=True)
    )
    pair = upload or internal.natural_pair
    image = uploaded_image(capabilities, (1, 1, 1), internal, storage, np.array([texel], float), *pair)
    return image.pixels(capabilities, format, type, clamp)


def bounds(pixels):
    return list(zip(pixels.low[0].tolist(), pixels.high[0].tolist(), strict=True))


@pytest.mark.parametrize(
    ("internal_format", "texel", "format", "type", "allowed"),
    [
        ("RGBA8", [1, 2, 254, 255], "BGRA", "UNSIGNED_BYTE", [254, 2, 1, 255]),
        ("R16", [65534], "RED", "UNSIGNED_SHORT", [65534]),
        ("R8", [100], "RED", "BYTE", [(49, 50)]),  # 100 / 255 * 127 = 49.8
        ("R8", [100], "RED", "UNSIGNED_SHORT", [(25699, 25701)]),  # 25700, give or take 2 parts in 10^5
        ("RGB8", [100, 100, 0], "RGB", "UNSIGNED_SHORT_5_6_5", [(12, 13), (24, 25), 0]),
        ("R8_SNORM", [-65], "RED", "SHORT", [(-16771, -16770)]),  # -16770.5
        ("R8_SNORM", [-128], "RED", "BYTE", [(-128, -127)]),
        ("R8_SNORM", [-5], "RED", "UNSIGNED_BYTE", [0]),
        ("SRGB8", [188, 0, 1], "RGB", "UNSIGNED_BYTE", [188, 0, 1]),
        # Tables 8.18 and 8.26.
        ("RG8", [7, 9], "RGBA", "UNSIGNED_BYTE", [7, 9, 0, 255]),
        ("RG8UI", [7, 9], "RGBA_INTEGER", "INT", [7, 9, 0, 1]),
        ("ALPHA8", [7], "RGBA", "UNSIGNED_BYTE", [0, 0, 0, 7]),
        ("INTENSITY8", [7], "RGBA", "UNSIGNED_BYTE", [7, 0, 0, 255]),
        ("LUMINANCE8_ALPHA8", [7, 9], "RGBA", "UNSIGNED_BYTE", [7, 0, 0, 9]),
        ("RGB8", [7, 9, 11], "LUMINANCE_ALPHA", "UNSIGNED_BYTE", [7, 255]),
        # Integers are clamped, and indices masked.
        ("RG32I", [-70000, 70000], "RG_INTEGER", "SHORT", [-32768, 32767]),
        ("RG32I", [-1, 300], "RG_INTEGER", "UNSIGNED_BYTE", [0, 255]),
        ("R32UI", [2**32 - 1], "RED_INTEGER", "INT", [2**31 - 1]),
        ("RGBA16UI", [2000, 5, 6, 7], "RGBA_INTEGER", "UNSIGNED_INT_2_10_10_10_REV", [1023, 5, 6, 3]),
        ("STENCIL_INDEX8", [200], "STENCIL_INDEX", "BYTE", [72]),
        ("STENCIL_INDEX8", [201], "STENCIL_INDEX", "BITMAP", [1]),
        ("DEPTH24_STENCIL8", [0, 200], "STENCIL_INDEX", "HALF_FLOAT", [200]),
        ("DEPTH32F_STENCIL8", [1.5, 37], "DEPTH_STENCIL", "FLOAT_32_UNSIGNED_INT_24_8_REV", [1, 37]),
        # Floats.
        ("R32F", [2.0], "RED", "UNSIGNED_BYTE", [255]),
        ("R32F", [-2.5], "RED", "FLOAT", [-2.5]),
        ("R32F", [1 + 2**-12], "RED", "HALF_FLOAT", [(1, 1 + 2**-10)]),
        ("R32F", [1e6], "RED", "HALF_FLOAT", [(65504, INF)]),
        ("R16F", [2**-24], "RED", "FLOAT", [(0, 2**-24)]),
        ("RGB32F", [-1, 1e6, 1e6], "RGB", "UNSIGNED_INT_10F_11F_11F_REV", [0, 65024, 64512]),
        ("RGB32F", [1, 0.3, -1], "RGB", "UNSIGNED_INT_5_9_9_9_REV", [1, (77 / 256, 77 / 256), 0]),
        ("RGB32F", [1e9, 100, 0], "RGB", "UNSIGNED_INT_5_9_9_9_REV", [65408, 128, 0]),
    ],
)
def test_worked_value(internal_format, texel, format, type, allowed):
    found = bounds(readings(internal_format, texel, format, type)[0])
    assert found == [each if isinstance(each, tuple) else (each, each) for each in allowed]


def test_upload_clamps_and_rounds_to_the_storage():
    (pixels,) = readings("RGBA4", [0.5, 2, -1, 0], "RGBA", "UNSIGNED_SHORT_4_4_4_4", ("RGBA", "FLOAT"))
    assert bounds(pixels) == [(7, 8), (15, 15), (0, 0), (0, 0)]


def test_clamping_of_signed_colours_is_two_readings_and_not_one_wide_interval():
    kept, clamped = readings("RG8_SNORM", [-64, -32], "RG", "BYTE", clamp="TRUE")
    assert bounds(kept) == [(-64, -64), (-32, -32)]
    assert bounds(clamped) == [(0, 0), (0, 0)]
    for clamp in ("FALSE", "FIXED_ONLY"):
        assert len(readings("RG8_SNORM", [-64, -32], "RG", "BYTE", clamp=clamp)) == 1


def test_the_old_signed_formula_is_a_reading_before_4_2_only():
    assert [bounds(each) for each in readings("R32F", [0.0], "RED", "BYTE")] == [[(0, 0)]]
    assert [bounds(each) for each in readings("R32F", [0.0], "RED", "BYTE", capabilities=OLD)] == [
        [(0, 0)],
        [(-1, 0)],  # (255 * 0 - 1) / 2
    ]


def test_nan_passes_only_where_nothing_is_specified():
    (pixels,) = readings("RG32F", [INF, 0.5], "RG", "FLOAT")
    assert pixels.accepts(pack(np.array([[math.nan, 0.5]]), "FLOAT"))
    assert not pixels.accepts(pack(np.array([[0.5, math.nan]]), "FLOAT"))


def encoded(value, encoding):
    low, high = encode(Values(np.array([[value]]), np.array([[value]]), (None,)), (encoding,))
    return low.item(), high.item()


@seeded
@given(st.floats(-2, 2), st.sampled_from([1, 2, 5, 8, 10, 16, 24, 32]))
def test_unsigned_normalized_allows_both_neighbours_and_little_more(value, bits):
    exact = min(max(value, 0), 1) * (2**bits - 1)
    low, high = encoded(value, Encoding("unorm", bits))
    assert exact * (1 - 1.1e-5) - 1 <= low <= math.floor(exact)
    assert math.ceil(exact) <= high <= exact * (1 + 1.1e-5) + 1


@seeded
@given(st.floats(2**-14, 65504), st.booleans())
def test_half_floats_are_numpys_two_neighbours(size, is_negative):
    value = -size if is_negative else size
    low, high = encoded(value, Encoding("float", 16))
    assert float(np.float16(value)) in (low, high)
    assert low == high == value or (
        low < value < high and np.nextafter(np.float16(low), np.float16(INF)) == high
    )


@seeded
@given(st.lists(st.floats(0, 70000), min_size=3, max_size=3))
def test_shared_exponent_allows_the_result_of_the_specifications_procedure(rgb):
    clamped = [min(each, 65408) for each in rgb]
    exponent = max(-16, math.floor(math.log2(max(clamped))) if max(clamped) else -16) + 16
    exponent += math.floor(max(clamped) / 2 ** (exponent - 24) + 0.5) == 512
    step = 2.0 ** (exponent - 24)
    result = np.array([[math.floor(each / step + 0.5) * step for each in clamped]])
    low, high = encode(Values(np.array([rgb]), np.array([rgb]), (None,) * 3), (Encoding("shared", 9),) * 3)
    assert ((low <= result) & (result <= high) & (high - low <= 2 * step)).all()
