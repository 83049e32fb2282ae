"""The reference decoders against blocks worked from the specification, and against other decoders."""

import imagecodecs
import numpy as np
import pytest
import texture2ddecoder

from texelcheck.expected.formats.compressed.blocks import BLOCK_FORMATS
from texelcheck.expected.formats.compressed.codecs import palette
from texelcheck.expected.spec.compression.images import decode, known_blocks


def named(name):
    return BLOCK_FORMATS[f"COMPRESSED_{name}"]


def decoded(name, block):
    """[low or high, y, x, RGBA] of one block, given in hexadecimal."""
    return decode(named(name), np.frombuffer(bytes.fromhex(block), np.uint8), (4, 4, 1))[:, 0]


def holds(bounds, values):
    return bool(np.all((bounds[0] - 1e-12 <= values) & (values <= bounds[1] + 1e-12)))


@pytest.mark.parametrize(
    ("name", "block", "texel", "expected"),
    [
        # Individual: bases (14, 3, 8) and 0, tables 2 and 0. Only texel (0, 3) has index 1, which adds 29.
        ("RGB8_ETC2", "e0308040 00000008", (0, 3), (255, 80, 165, 255)),
        ("RGB8_ETC2", "e0308040 00000008", (1, 0), (247, 60, 145, 255)),
        ("RGB8_ETC2", "e0308040 00000008", (2, 0), (2, 2, 2, 255)),
        ("RGB8_ETC2", "e0308041 00000008", (0, 3), (8, 8, 8, 255)),  # flipped
        # Differential: (28, 4, 3) + (-4, 2, 0) is (198, 49, 24), and index 0 of table 0 adds 2.
        ("SRGB8_ETC2", "e4221802 00000000", (3, 3), (200, 51, 26, 255)),
        # T: colours (3, 1, 2) and (4, 5, 6), distance 32. Index 0 is the first, 3 the second less 32.
        ("RGB8_ETC2", "0712456b 00010001", (1, 0), (51, 17, 34, 255)),
        ("RGB8_ETC2", "0712456b 00010001", (0, 0), (36, 53, 70, 255)),
        # H with both colours (1, 0, 0): the tie selects distance 6 rather than 3.
        ("RGB8_ETC2", "08040802 00000000", (0, 0), (23, 6, 6, 255)),
        # Planar: only RH is not 0, so red is (x * 255 + 2) >> 2.
        ("RGB8_ETC2", "0000047f 00000000", (2, 1), (128, 0, 0, 255)),
        # Not opaque: index 2 is transparent black, and index 0 adds nothing.
        ("RGB8_PUNCHTHROUGH_ALPHA1_ETC2", "e4221800 00010000", (0, 0), (0, 0, 0, 0)),
        ("RGB8_PUNCHTHROUGH_ALPHA1_ETC2", "e4221800 00010000", (1, 0), (231, 33, 24, 255)),
        ("RGB8_PUNCHTHROUGH_ALPHA1_ETC2", "0000047d 00000000", (2, 1), (128, 0, 0, 255)),  # planar is opaque
        # Alpha 103 - 10 * 2 for texel (0, 1), and 103 with a multiplier of 0.
        ("RGBA8_ETC2_EAC", "672d0c0000000000 0000000000000000", (0, 1), (2, 2, 2, 83)),
        ("RGBA8_ETC2_EAC", "670d0c0000000000 0000000000000000", (0, 1), (2, 2, 2, 103)),
        # Three colours, code 3: black, and transparent only where the format has alpha.
        ("RGBA_S3TC_DXT1_EXT", "1f00 00f8 0c000000", (1, 0), (0, 0, 0, 0)),
        ("RGB_S3TC_DXT1_EXT", "1f00 00f8 0c000000", (1, 0), (0, 0, 0, 255)),
        ("RGBA_S3TC_DXT3_EXT", "0000500000000000 1f00 00f8 00040000", (1, 1), (255, 0, 0, 85)),
        ("RG_RGTC2", "1020380000000000 2010080000000000", (1, 0), (255, 16, 0, 255)),
        ("LUMINANCE_ALPHA_LATC2_EXT", "1020380000000000 2010080000000000", (1, 0), (255, 0, 0, 16)),
        ("SIGNED_RED_RGTC1", "8000000000000000", (0, 0), (-255, 0, 0, 255)),
        ("RGB_BPTC_SIGNED_FLOAT", "13" + "ff" * 15, (2, 2), (0, 0, 0, 255)),  # a reserved mode
    ],
)
def test_exact_texels(name, block, texel, expected):
    low, high = decoded(name, block)[:, texel[1], texel[0]] * 255
    assert low == pytest.approx(expected)
    assert high == pytest.approx(expected)


@pytest.mark.parametrize(
    ("name", "block", "exact", "widened"),
    [
        ("R11_EAC", "672d0c0000000000", 668 / 2047, 21386 / 65535),
        ("R11_EAC", "670d0c0000000000", 818 / 2047, 26188 / 65535),
        ("SIGNED_R11_EAC", "3c0d0c0000000000", 470 / 1023, 15054 / 32767),
        ("SIGNED_R11_EAC", "800d140000000000", -1015 / 1023, -32511 / 32767),  # -128 counts as -127
    ],
)
def test_eac_keeps_eleven_bits(name, block, exact, widened):
    red = decoded(name, block)[:, 1, 0, 0]
    assert holds(red, exact)
    assert holds(red, widened)
    assert red[1] - red[0] < 1 / 2047


def test_interpolated_values_have_the_stated_latitude():
    red = decoded("RED_RGTC1", "d246020000000000")[:, 0, 0, 0] * 255  # (6 * 210 + 70) / 7
    assert red == pytest.approx([190 - 5.2, 190 + 5.2])


def test_dxt5_never_has_three_colours():
    texel = decoded("RGBA_S3TC_DXT5_EXT", "ff00000000000000 1f00 00f8 03000000")[:, 0, 0]
    assert holds(texel, [2 / 3, 0, 1 / 3, 1])
    assert not holds(texel, [0, 0, 0, 1])


def test_undefined_encodings_allow_anything():
    assert holds(decoded("SIGNED_RED_RGTC1", "8180070000000000")[:, 0, 0, 0], np.array([-1, 1]))
    assert np.isinf(decoded("RGBA_BPTC_UNORM", "00" * 16)).all()


def every_pair(count):
    return np.indices((count, count)).reshape(2, -1, 1)


@pytest.mark.parametrize("scale", [64, 256])
def test_fixed_point_weights_are_within_the_latitude(scale):
    """GPUs interpolate with weights of 6 or 8 bits, and round to 8."""
    a, b = every_pair(256)[:, ::7]
    codes = np.broadcast_to(np.frombuffer(bytes.fromhex("88c6fa88c6fa"), np.uint8), (len(a), 6))
    bounds = palette.channel(np.hstack([a, b, codes]).astype(np.uint8))[:, :, 2:6]
    weight = np.rint(scale * np.arange(1, 5) / np.where(a > b, 7, 5))
    assert holds(bounds, np.floor((a * (scale - weight) + b * weight) / scale + 0.5) / 255)


def test_a_coarse_third_is_within_the_latitude():
    """NVIDIA's green is reported to take about 80/256 for a third."""
    a, b = every_pair(64)
    blocks = np.hstack([a << 5, b << 5, a * 0 + 2, a * 0]).astype("<u2").view(np.uint8)
    green = palette.colour(blocks, may_be_transparent=False)[:, :, :1, 1]
    a, b = (end << 2 | end >> 4 for end in (a, b))
    assert holds(green, (a + (128 + 80 * (b - a) + (b - a >> 2) >> 8)) / 255)


OTHER_DECODER = {
    "RGB_S3TC_DXT1_EXT": (1, 4, 3),
    "RGBA_S3TC_DXT1_EXT": (1, 4, 4),
    "RGBA_S3TC_DXT3_EXT": (2, 4, 4),
    "RGBA_S3TC_DXT5_EXT": (3, 4, 4),
    "RG_RGTC2": (5, 2, 2),
    "RGB_BPTC_UNSIGNED_FLOAT": (6, 3, 3),
    "RGB_BPTC_SIGNED_FLOAT": (-6, 3, 3),
    "RGBA_BPTC_UNORM": (7, 4, 4),
}


@pytest.mark.parametrize("name", OTHER_DECODER)
def test_every_mode_agrees_with_imagecodecs(name):
    number, channels, compared = OTHER_DECODER[name]
    for mode in named(name).modes:
        blocks = known_blocks(named(name), (64, 64, 1), mode)
        theirs = imagecodecs.bcn_decode(blocks.tobytes(), number, shape=(64, 64, channels))
        theirs = theirs / 255 if theirs.dtype == np.uint8 else theirs.astype(float)
        ours = decode(named(name), blocks, (64, 64, 1))[:, 0, ..., :compared]
        assert holds(ours, theirs[..., :compared]), mode
        if "BPTC" in name:
            assert np.all(ours[1] - ours[0] < 2**-14), mode


def test_eac_agrees_with_the_top_bits_of_texture2ddecoder():
    for mode in named("RG11_EAC").modes:
        blocks = known_blocks(named("RG11_EAC"), (64, 64, 1), mode)
        theirs = np.frombuffer(texture2ddecoder.decode_eacrg(blocks.tobytes(), 64, 64), np.uint8)
        ours = decode(named("RG11_EAC"), blocks, (64, 64, 1))[:, 0, ..., :2].mean(axis=0)
        assert np.array_equal(np.rint(ours * 2047) // 8, theirs.reshape(64, 64, 4)[..., [2, 1]]), mode
