"""Layout and error rules of compressed transfers, with values worked from 8.7 and 8.11.4."""

import numpy as np
import pytest

from texelcheck.expected.capabilities import Capabilities
from texelcheck.expected.checks.case import Options
from texelcheck.expected.formats.compressed.blocks import BLOCK_FORMATS
from texelcheck.expected.formats.targets import KINDS
from texelcheck.expected.judging.judge import Observation, judge
from texelcheck.expected.judging.outcome import Outcome, outcomes_given
from texelcheck.expected.judging.violations import must_refuse
from texelcheck.expected.memory.destination import canary
from texelcheck.expected.spec.compression.errors import pixel_violations
from texelcheck.expected.spec.compression.images import known_image
from texelcheck.expected.spec.compression.layout import block_layout, heeded_store
from texelcheck.expected.spec.compression.reading import expect_block_read
from texelcheck.expected.spec.compression.resolution import resolutions
from texelcheck.expected.spec.compression.uploading import apply_upload, earlier_texture, plan_upload
from texelcheck.expected.spec.names import BadName, parse_name
from texelcheck.expected.spec.shared.texture import Contents, texture_of
from texelcheck.expected.values.image import Image

LIMITS = dict.fromkeys(("MAX_TEXTURE_SIZE", "MAX_3D_TEXTURE_SIZE", "MAX_CUBE_MAP_TEXTURE_SIZE"), 2048)
LIMITS["MAX_RECTANGLE_TEXTURE_SIZE"] = 2048
OK, ENUM, VALUE, OPERATION = "NO_ERROR", "INVALID_ENUM", "INVALID_VALUE", "INVALID_OPERATION"
BLOCKS = "/unpack_compressed_block_size=8/unpack_compressed_block_width=4"


def context(version=(4, 6), profile="core"):
    return Capabilities(version, profile, frozenset(), LIMITS)


def case_of(call, target, keys="", internal_format="COMPRESSED_RED_RGTC1"):
    return parse_name(f"{call}/{target}/{internal_format}/NONE/NONE/{keys}")


def contents_of(case):
    contents = Contents(texture_of(earlier_texture(case)))
    for each in contents.texture.definitions():
        is_plain = each.internal.name == "RGBA8"
        image = Image(each.size, each.internal, ()) if is_plain else known_image(contents.texture, each)
        contents.images[each.face, each.level] = image
    return contents


@pytest.mark.parametrize(
    ("block_state", "first", "row_stride", "image_stride"),
    [
        ((0, 4, 4, 1), 0, 24, 48),
        ((8, 0, 0, 0), 0, 24, 48),
        ((8, 4, 0, 0), 16, 48, 96),  # rows of ceil(21 / 4) blocks, and two blocks skipped
        ((8, 4, 4, 0), 64, 48, 240),  # images of ceil(18 / 4) rows, and one row skipped
        ((8, 4, 4, 1), 304, 48, 240),
    ],
)
def test_block_state_switches_layout_state_on(block_state, first, row_stride, image_stride):
    names = (f"pack_compressed_block_{name}" for name in ("size", "width", "height", "depth"))
    state = {"pack_row_length": 21, "pack_skip_pixels": 8, "pack_skip_rows": 4, "pack_image_height": 18}
    options = Options(**state, pack_skip_images=1, **dict(zip(names, block_state, strict=True)))
    place = block_layout((9, 5, 2), 8, heeded_store(options, "pack"))
    assert (place.first, place.row_stride, place.image_stride) == (first, row_stride, image_stride)
    assert place.end == first + image_stride + row_stride + 24


@pytest.mark.parametrize(
    ("call", "target", "keys", "version", "errors"),
    [
        ("TexImage2D", "2D", "", (4, 6), {OK}),
        ("TexImage2D", "2D", "image_size=16", (4, 6), {OK}),  # 5x3 is two blocks
        ("TexImage2D", "2D", "image_size=long", (4, 6), {VALUE}),
        ("TexImage2D", "2D", "border=1", (4, 6), {VALUE, OPERATION}),
        ("TexImage2D", "2D", "storage=immutable", (4, 6), {OPERATION}),
        ("TexImage2D", "2D", "buffer_offset=3/buffer_size=19", (4, 6), {OK}),
        ("TexImage2D", "2D", "buffer_offset=3/buffer_size=18", (4, 6), {OPERATION}),
        ("TexImage2D", "2D", "unpack_skip_pixels=2", (4, 6), {OK}),
        ("TexImage2D", "2D", "unpack_skip_pixels=2" + BLOCKS, (4, 6), {OPERATION}),
        ("TexImage2D", "2D", "unpack_skip_rows=2" + BLOCKS, (4, 6), {OK}),
        ("TexImage2D", "CUBE_MAP_NEGATIVE_X", "region=8x4", (4, 6), {VALUE}),
        ("TexImage2D", "RECTANGLE", "", (4, 6), {ENUM}),
        ("TexImage2D", "RECTANGLE", "", (3, 3), {ENUM, OPERATION}),
        ("TexImage1D", "1D", "", (4, 6), {ENUM}),
        ("TexImage3D", "3D", "", (4, 6), {OPERATION}),
        ("TexImage3D", "CUBE_MAP_ARRAY", "", (4, 6), {OK}),
        ("TexImage3D", "CUBE_MAP_ARRAY", "", (4, 5), {OK, OPERATION, ENUM}),
        ("TexSubImage2D", "2D", "size=70x50/offset=68x48/region=2x2", (4, 6), {OK}),
        ("TexSubImage2D", "2D", "size=70x50/offset=68x48/region=2x2", (3, 0), {OK, OPERATION}),
        ("TexSubImage2D", "2D", "size=70x50/offset=64x48/region=2x2", (4, 6), {OPERATION}),
        ("TexSubImage2D", "2D", "size=70x50/offset=68x48/region=4x2", (4, 6), {VALUE}),
        ("TexSubImage2D", "2D", "block_format=COMPRESSED_SIGNED_RED_RGTC1", (4, 6), {OPERATION}),
        ("TextureSubImage3D", "CUBE_MAP", "cube=missing_face/region=3x3x0", (4, 6), {OPERATION, VALUE}),
        ("TextureSubImage2D", "2D", "object=deleted", (4, 6), {OPERATION}),
    ],
)
def test_upload_errors(call, target, keys, version, errors):
    case = case_of("glCompressed" + call, target, keys)
    faults = plan_upload(context(version), case, contents_of(case)).violations
    assert {each.error for each in outcomes_given(faults, [Outcome(OK)])} == errors


def test_a_sub_upload_to_a_cube_replaces_only_its_blocks():
    case = case_of("glCompressedTextureSubImage3D", "CUBE_MAP", "size=9x9/offset=4x8x2/region=5x1x2")
    contents = contents_of(case)
    old = dict(contents.images)
    apply_upload(case, plan_upload(context(), case, contents), contents)
    changed = [(old[key].blocks != new.blocks).any(axis=-1)[0] for key, new in contents.images.items()]
    assert np.argwhere(changed).tolist() == [[2, 2, 1], [2, 2, 2], [3, 2, 1], [3, 2, 2]]


@pytest.mark.parametrize(
    ("call", "target", "keys", "errors"),
    [
        ("TextureImage", "CUBE_MAP", "buf_size=48", {OK}),
        ("TextureImage", "CUBE_MAP", "buf_size=47", {OPERATION}),
        ("TextureImage", "CUBE_MAP", "cube=other_size", {OPERATION}),
        ("TexImage", "CUBE_MAP", "", {ENUM}),
        ("TextureSubImage", "2D", "size=14x10/offset=0x4/region=14x4", {OK}),
        ("TextureSubImage", "2D", "size=14x10/offset=12x4/region=2x4", {VALUE}),  # an upload could
        ("TextureSubImage", "2D", "size=14x10/region=4x4x2", {VALUE}),
    ],
)
def test_read_errors(call, target, keys, errors):
    case = case_of("glGetCompressed" + call, target, keys)
    expectation = expect_block_read(context(), case, contents_of(case)).expectation
    assert {each.error for each in expectation.outcomes} == errors


def test_every_bit_of_a_read_is_compared():
    case = case_of("glGetCompressedTexImage", "2D", "", "COMPRESSED_RGBA_BPTC_UNORM")
    contents, before = contents_of(case), canary(48)
    expectation = expect_block_read(context(), case, contents).expectation
    right = before[:8] + contents.images[0, 0].blocks.tobytes() + before[40:]
    assert not judge(expectation, Observation(OK, before, right, 8)).defects
    for bit in range(8 * 48):
        wrong = (int.from_bytes(right, "little") ^ 1 << bit).to_bytes(48, "little")
        assert judge(expectation, Observation(OK, before, wrong, 8)).defects


def test_a_generic_format_keeps_its_base():
    assert "COMPRESSED_RGB_S3TC_DXT1_EXT" in resolutions("COMPRESSED_RGB", True)
    assert not {"RGBA8", "COMPRESSED_RGBA_S3TC_DXT1_EXT"} & set(resolutions("COMPRESSED_RGBA", True))
    assert not {"COMPRESSED_RGB_S3TC_DXT1_EXT"} & set(resolutions("COMPRESSED_SRGB", True))
    assert "RG8" in resolutions("COMPRESSED_RG", False)
    assert "RGB8" not in resolutions("COMPRESSED_RG", False)


@pytest.mark.parametrize(
    ("call", "target", "keys", "cause"),
    [
        ("glGetCompressedTexImage", "3D", "", "cannot be COMPRESSED_RED_RGTC1"),
        ("glGetCompressedTexImage", "2D", "block_mode=planar", "one of mixed, eight_values"),
        ("glGetCompressedTexImage", "2D", "buf_size=short", "has no bufSize"),
        ("glGetCompressedTexImage", "2D", "pack_compressed_block_size=16", "that of the format"),
        ("glCompressedTexImage2D", "2D", "unpack_row_length=4" + BLOCKS, "overlap"),
        ("glCompressedTexImage2D", "2D", "region=65536x65536", "at most"),
    ],
)
def test_names_with_no_defined_result_are_refused(call, target, keys, cause):
    with pytest.raises(BadName, match=cause):
        case_of(call, target, keys)


@pytest.mark.parametrize(
    ("version", "kind", "internal_format", "is_refused"),
    [
        ((4, 6), "1D", "COMPRESSED_RED_RGTC1", False),
        ((4, 6), "1D", "COMPRESSED_RGB8_ETC2", True),
        ((4, 5), "3D", "COMPRESSED_RED_RGTC1", True),
        ((4, 1), "3D", "COMPRESSED_RED_RGTC1", False),
    ],
)
def test_pixels_must_be_refused_only_where_an_error_is_stated(version, kind, internal_format, is_refused):
    faults = pixel_violations(context(version), KINDS[kind], BLOCK_FORMATS[internal_format])
    assert faults
    assert must_refuse(faults) == is_refused
