"""The upload model against values worked by hand from the specification."""

import numpy as np
import pytest

from texelcheck.expected.capabilities import Capabilities
from texelcheck.expected.checks.case import Options
from texelcheck.expected.formats.catalog import INTERNAL_FORMATS
from texelcheck.expected.formats.encoding import UNORM, Encoding
from texelcheck.expected.formats.targets import KINDS
from texelcheck.expected.judging.violations import must_refuse
from texelcheck.expected.memory.layout import Layout, PixelShape, PixelStore
from texelcheck.expected.spec.names import BadName, parse_name
from texelcheck.expected.spec.readback.regions import expect_region_read
from texelcheck.expected.spec.shared.regions import Region, cropped, overwritten, unspecified
from texelcheck.expected.spec.shared.texture import Contents, texture_of
from texelcheck.expected.spec.shared.transfer import transferred
from texelcheck.expected.spec.upload.errors import implied_texels, legal_pairs
from texelcheck.expected.spec.upload.expectation import expect_new_image, expect_sub_image, source_of
from texelcheck.expected.spec.upload.large import MARGIN, pieces
from texelcheck.expected.spec.upload.queries import Described, answer, least_limit, query_violations
from texelcheck.expected.values.image import uploaded_image

LIMITS = {**{kind.limit: 1024 for kind in KINDS.values()}, "MAX_ARRAY_TEXTURE_LAYERS": 256}
CORE = Capabilities((4, 6), "core", frozenset(), LIMITS)
COMPATIBILITY = Capabilities((4, 6), "compatibility", frozenset(), LIMITS)
OLD = Capabilities((1, 2), "compatibility", frozenset(), LIMITS)
EXTENDED = Capabilities((4, 4), "core", frozenset({"ARB_texture_float"}), LIMITS)
BEFORE = Capabilities((4, 5), "core", frozenset(), LIMITS)
BYTES = "RGBA8/RGBA/UNSIGNED_BYTE"
NONE, ENUM, VALUE, OPERATION = "NO_ERROR", "INVALID_ENUM", "INVALID_VALUE", "INVALID_OPERATION"


def errors(expectation):
    return {outcome.error for outcome in expectation.outcomes}


@pytest.mark.parametrize(
    ("capabilities", "name", "allowed"),
    [
        (CORE, f"glTexImage2D/2D/{BYTES}", {NONE}),
        (CORE, f"glTexImage2D/CUBE_MAP/{BYTES}", {ENUM}),
        (CORE, f"glTexImage2D/CUBE_MAP_POSITIVE_X/{BYTES}/size=4x2", {VALUE}),
        (CORE, f"glTexImage3D/CUBE_MAP_ARRAY/{BYTES}/size=4x4x5", {VALUE}),
        (CORE, f"glTexImage2D/RECTANGLE/{BYTES}/level=1", {VALUE}),
        (CORE, f"glTexImage2D/2D/{BYTES}/size=1025x1", {NONE, VALUE, "OUT_OF_MEMORY"}),
        (CORE, f"glTexImage2D/2D/{BYTES}/size=512x1/level=1", {NONE}),
        (CORE, f"glTexImage2D/PROXY_2D/{BYTES}/size=1025x1", {NONE}),
        (CORE, f"glTexImage2D/PROXY_2D/{BYTES}/size=-1x1", {VALUE}),
        (CORE, f"glTexImage2D/PROXY_2D/{BYTES}/size=1x1/level=-1", {VALUE}),
        (CORE, f"glTexImage2D/PROXY_2D/{BYTES}/size=1x1/level=32", {NONE, VALUE}),
        (CORE, f"glTexImage2D/2D/{BYTES}/size=1x1/level=32", {VALUE, "OUT_OF_MEMORY"}),
        (CORE, f"glTexImage2D/PROXY_RECTANGLE/{BYTES}/level=1", {NONE, VALUE}),
        (CORE, f"glTexImage2D/PROXY_RECTANGLE/{BYTES}/border=1", {VALUE}),
        (COMPATIBILITY, f"glTexImage2D/PROXY_RECTANGLE/{BYTES}/border=1", {NONE, VALUE}),
        (CORE, "glTexImage2D/2D/ALPHA16F_ARB/RGBA/FLOAT", {VALUE}),
        (EXTENDED, "glTexImage2D/2D/ALPHA16F_ARB/RGBA/FLOAT", {NONE, VALUE}),
        (EXTENDED, "glTexImage2D/2D/ALPHA16/RGBA/FLOAT", {VALUE}),
        (CORE, f"glTexImage2D/2D/{BYTES}/size=6x6/border=1", {VALUE}),
        (COMPATIBILITY, f"glTexImage2D/2D/{BYTES}/size=6x6/border=1", {NONE}),
        (OLD, f"glTexImage2D/2D/{BYTES}/size=3x4", {VALUE}),
        (CORE, "glTexImage2D/2D/LUMINANCE8/RED/FLOAT", {VALUE}),
        (CORE, "glTexImage2D/2D/DEPTH_COMPONENT16/DEPTH_STENCIL/UNSIGNED_INT_24_8", {NONE}),
        (CORE, "glTexImage2D/2D/DEPTH24_STENCIL8/STENCIL_INDEX/UNSIGNED_BYTE", {OPERATION}),
        (CORE, "glTexImage2D/2D/STENCIL_INDEX8/RED/UNSIGNED_BYTE", {OPERATION}),
        (BEFORE, "glTexImage2D/2D/STENCIL_INDEX8/RED/UNSIGNED_BYTE", {NONE, OPERATION}),
        (BEFORE, "glTexImage2D/2D/STENCIL_INDEX8/DEPTH_COMPONENT/UNSIGNED_BYTE", {OPERATION}),
        (CORE, "glTexImage3D/3D/DEPTH_COMPONENT16/DEPTH_COMPONENT/FLOAT", {OPERATION}),
        (CORE, "glTexImage2D/2D/RGBA8UI/RGBA/UNSIGNED_BYTE", {OPERATION}),
        # Rows of 15 bytes, 16 apart: 47 bytes, as the last has no padding.
        (CORE, "glTexImage2D/2D/RGB8/RGB/UNSIGNED_BYTE/buffer_offset=1/buffer_size=48", {NONE}),
        (CORE, "glTexImage2D/2D/RGB8/RGB/UNSIGNED_BYTE/buffer_offset=1/buffer_size=47", {OPERATION}),
        (CORE, "glTexImage2D/2D/R16/RED/UNSIGNED_SHORT/buffer_offset=1", {OPERATION}),
    ],
)
def test_errors_of_a_new_image(capabilities, name, allowed):
    assert errors(expect_new_image(capabilities, parse_name(name)).expectation) == allowed


def contents_of(case):
    contents = Contents(texture_of(case))
    for image in contents.texture.definitions():
        contents.images[image.face, image.level] = unspecified(image.size, image.internal)
    return contents


@pytest.mark.parametrize(
    ("name", "allowed"),
    [
        (f"glTexSubImage2D/2D/{BYTES}/offset=4x2/region=1x1", {NONE}),
        (f"glTexSubImage2D/2D/{BYTES}/offset=5x0/region=0x3", {NONE}),
        (f"glTexSubImage2D/2D/{BYTES}/offset=5x0/region=1x3", {VALUE}),
        (f"glTexSubImage2D/2D/{BYTES}/level=1/region=1x1", {VALUE, OPERATION}),
        (f"glTextureSubImage3D/CUBE_MAP/{BYTES}/offset=0x0x5/region=3x3x1", {NONE}),
        (f"glTextureSubImage3D/CUBE_MAP/{BYTES}/offset=0x0x5/region=3x3x2", {VALUE}),
        (f"glTextureSubImage2D/CUBE_MAP/{BYTES}", {OPERATION}),
        (f"glGetTextureSubImage/2D/{BYTES}/region=0x3x1", {NONE}),
        (f"glGetTextureSubImage/2D/{BYTES}/region=5x3x0", {VALUE}),
        (f"glGetTextureSubImage/2D/{BYTES}/region=2x2/buf_size=16", {NONE}),
        (f"glGetTextureSubImage/2D/{BYTES}/region=2x2/buf_size=15", {OPERATION}),
    ],
)
def test_errors_of_a_region(name, allowed):
    case = parse_name(name)
    if case.call == "glGetTextureSubImage":
        expectation = expect_region_read(CORE, case, contents_of(case))[0]
    else:
        expectation = expect_sub_image(CORE, case, contents_of(case))[0].expectation
    assert errors(expectation) == allowed


@pytest.mark.parametrize(
    ("capabilities", "name", "allowed"),
    [
        (EXTENDED, f"2D/{BYTES}/object=deleted", {OPERATION}),
        (BEFORE, f"2D/{BYTES}/object=deleted", {OPERATION, VALUE}),
        (CORE, f"2D/{BYTES}/object=deleted", {OPERATION}),
        (EXTENDED, f"CUBE_MAP/{BYTES}/cube=other_size/region=1x1x1", {NONE, OPERATION, VALUE}),
        (BEFORE, f"CUBE_MAP/{BYTES}/cube=other_size/region=1x1x1", {OPERATION, VALUE}),
    ],
)
def test_errors_of_a_region_read_follow_the_edition(capabilities, name, allowed):
    case = parse_name(f"glGetTextureSubImage/{name}")
    assert errors(expect_region_read(capabilities, case, contents_of(case))[0]) == allowed


def test_a_query_past_the_last_level_must_fail_from_4_5_on():
    case = parse_name("glGetTexLevelParameteriv/2D/RGBA8/NONE/NONE/level=11/parameter=WIDTH")
    assert [must_refuse(query_violations(each, case)) for each in (EXTENDED, BEFORE)] == [False, True]


def test_a_level_implies_its_base():
    assert implied_texels(KINDS["CUBE_MAP_ARRAY"], (1, 1, 6), 10) == 1024 * 1024 * 6


def test_legal_pairs():
    # 8 formats by 8 plain types; 6 packed types for RGB, and 8 each for RGBA and BGRA.
    assert len(legal_pairs(CORE, "RGBA8")) == 64 + 6 + 16
    assert len(legal_pairs(CORE, "DEPTH_COMPONENT16")) == 8 + 2
    assert ("COLOR_INDEX", "BITMAP") in legal_pairs(COMPATIBILITY, "RGB8")


@pytest.mark.parametrize(
    ("name", "first", "end"),
    [
        (f"glTexImage1D/1D/{BYTES}/size=2/unpack_skip_rows=3/unpack_skip_images=1", 24, 32),
        (f"glTexImage2D/1D_ARRAY/{BYTES}/size=2x2/unpack_skip_images=1", 0, 16),
        (f"glTexImage3D/3D/{BYTES}/size=2x2x2/unpack_image_height=3/unpack_skip_images=1", 24, 64),
    ],
)
def test_where_the_pixels_lie(name, first, end):
    place = expect_new_image(CORE, parse_name(name)).layout
    assert (place.first, place.end) == (first, end)


@pytest.mark.parametrize("keys", ["size=3x2", "size=300x2", "size=3x2/unpack_row_length=1"])
def test_image_holds_the_bytes_of_its_source(keys):
    case = parse_name(f"glTexImage2D/2D/RGBA8/BGRA/UNSIGNED_BYTE/{keys}")
    source = source_of(case, expect_new_image(CORE, case))
    image = source.image(CORE, INTERNAL_FORMATS["RGBA8"], (Encoding(UNORM, 8),) * 4, Options())
    (pixels,) = image.pixels(CORE, "RGBA", "UNSIGNED_BYTE")
    width = case.options.size[0]
    stride = case.options.unpack_row_length or width
    texels = np.frombuffer(source.memory, np.uint8).reshape(-1, 4)[:, [2, 1, 0, 3]]
    assert (
        pixels.low.tolist() == pixels.high.tolist() == [*texels[:width].tolist(), *texels[stride:].tolist()]
    )


@pytest.mark.parametrize(
    ("codes", "format", "type", "state", "wanted"),
    [
        ([0.5], "LUMINANCE", "FLOAT", {"red_scale": 0.5, "alpha_bias": -0.25}, [0.25, 0.5, 0.5, 0.75]),
        ([7], "RED_INTEGER", "INT", {"red_scale": 0.5}, [7, 0, 0, 1]),
        # Entry 9 of each table, which is entry 1 of the last.
        ([2], "COLOR_INDEX", "BYTE", {"index_shift": 2, "index_offset": 1}, np.array([21, 17, 9, 29]) / 32),
        # Entries 2 of 8, 0 of 5, 0 of 32 and 15 of 16.
        ([0.3], "RED", "FLOAT", {"map_color": True}, np.array([20, 2, 2, 7]) / 32),
        ([0, 33], "DEPTH_STENCIL", "UNSIGNED_INT_24_8", {"depth_bias": 0.5, "map_stencil": True}, [0.5, 48]),
    ],
)
def test_pixel_transfer(codes, format, type, state, wanted):
    values = transferred(np.array([codes], float), format, type, Options(**state))
    assert (values.low <= wanted).all()
    assert (values.high >= wanted).all()
    assert (values.high - values.low < 1e-4).all()


def red_image(size, codes):
    column = np.array(codes, float)[:, None]
    storage = (Encoding(UNORM, 8),)
    return uploaded_image(CORE, size, INTERNAL_FORMATS["R8"], storage, column, "RED", "UNSIGNED_BYTE")


def reds(image):
    return image.pixels(CORE, "RED", "UNSIGNED_BYTE")[0].low.ravel().tolist()


def test_regions():
    whole, region = red_image((3, 2, 2), range(12)), Region((1, 0, 1), (2, 2, 1))
    assert reds(cropped(whole, region)) == [7, 8, 10, 11]
    patched = overwritten(whole, region, red_image((2, 2, 1), [50, 51, 52, 53]))
    assert reds(patched) == [0, 1, 2, 3, 4, 5, 6, 50, 51, 9, 52, 53]
    border = Region((-1, 0, 0), (1, 1, 1), (1, 0, 0))
    assert reds(overwritten(red_image((3, 1, 1), [1, 2, 3]), border, red_image((1, 1, 1), [9]))) == [9, 2, 3]


@pytest.mark.parametrize(
    ("internal_format", "parameter", "allowed"),
    [
        ("RGB565", "GREEN_SIZE", range(6, 65)),
        ("RGB565", "ALPHA_SIZE", (0,)),
        ("RG16I", "GREEN_TYPE", ("INT",)),
        ("LUMINANCE8", "RED_SIZE", (0,)),
        ("DEPTH24_STENCIL8", "STENCIL_SIZE", range(8, 65)),
        ("RGBA8", "HEIGHT", (3,)),
    ],
)
def test_answers(internal_format, parameter, allowed):
    image = Described((5, 3, 1), INTERNAL_FORMATS[internal_format])
    assert answer(COMPATIBILITY, KINDS["2D"], image, parameter).allowed == allowed


def test_least_limits():
    versions = [(1, 2), (3, 3), (4, 1)]
    assert [least_limit(Capabilities(each, "core"), "MAX_TEXTURE_SIZE") for each in versions] == [
        64,
        1024,
        16384,
    ]


def test_pieces_watch_the_padding_and_both_ends():
    place = Layout((3, 2, 1), PixelShape(1, 1), PixelStore())
    assert list(pieces(place, 8)) == [(-8, 8, None), (0, 3, 0), (3, 1, None), (4, 3, 3), (7, MARGIN, None)]


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        (f"glGetTexImage/2D/{BYTES}/unpack_alignment=1", "no use for unpack_alignment"),
        (f"glTexImage2D/2D/{BYTES}/offset=1x1", "no use for offset"),
        (f"glTexImage2D/2D/{BYTES}/size=9000x9000", "round_trip"),
        (f"glTexSubImage1D/1D/{BYTES}/offset=1x1", "at most 1 number"),
        ("glGetTexLevelParameteriv/2D/RGBA8/NONE/NONE", "parameter=WIDTH"),
        ("glTexImage2D/2D/RGBA16F/RGBA/FLOAT/round_trip=glGetTexImage", "8-bit or integer"),
    ],
)
def test_names_that_are_no_check(name, cause):
    with pytest.raises(BadName, match=cause):
        parse_name(name)
