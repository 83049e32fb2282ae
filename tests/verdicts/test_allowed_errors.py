"""The errors that pass where editions and extensions differ."""

import pytest

from support.contexts import context
from texelcheck.expected.checks.calls import CALLS
from texelcheck.expected.formats.encoding import INDEX, Encoding
from texelcheck.expected.judging.outcome import Outcome, outcomes_given
from texelcheck.expected.spec.compression.images import known_image
from texelcheck.expected.spec.compression.reading import expect_block_read
from texelcheck.expected.spec.compression.uploading import earlier_texture, plan_upload
from texelcheck.expected.spec.names import parse_name
from texelcheck.expected.spec.readback.regions import expect_region_read
from texelcheck.expected.spec.shared.reading import expect_read
from texelcheck.expected.spec.shared.texture import Contents, texture_of
from texelcheck.expected.spec.upload.expectation import expect_new_image, expect_sub_image
from texelcheck.expected.values.image import uploaded_image

PLAIN, BLOCKS = "2D/RGBA8/RGBA/UNSIGNED_BYTE", "COMPRESSED_RED_RGTC1/NONE/NONE"
WIDE = "2D/DEPTH32F_STENCIL8/DEPTH_STENCIL/FLOAT_32_UNSIGNED_INT_24_8_REV/buffer_offset=4"
PACKED_DEPTH = "EXT_packed_depth_stencil ARB_texture_rectangle"
UNEVEN = "CUBE_MAP/RGBA8/RGBA/UNSIGNED_BYTE/cube=other_size"

# context | check | what passes; * marks what passes with a note
TABLE = f"""
4.6 EXT_texture_integer | glTexImage2D/2D/R8I/RED_INTEGER/FLOAT | OPERATION ENUM*
3.3 EXT_texture_integer | glTexSubImage2D/2D/R8I/RED_INTEGER/FLOAT | ENUM OPERATION*
4.6 EXT_texture_integer | glTexImage2D/2D/R8I/RED_INTEGER/HALF_FLOAT | OPERATION
4.6 EXT_texture_integer | glGetTexImage/2D/R8I/RED_INTEGER/FLOAT | OPERATION
4.6 | glTexImage2D/2D/R8I/RED_INTEGER/FLOAT | OPERATION
4.4 | glTexImage2D/2D/R8I/RED_INTEGER/FLOAT | ENUM
4.1 | glTexImage2D/2D/DEPTH24_STENCIL8/DEPTH_STENCIL/FLOAT | ENUM
4.6 ARB_texture_compression_rgtc | glCompressedTexImage3D/3D/{BLOCKS} | OPERATION ENUM*
4.6 | glCompressedTexImage3D/3D/{BLOCKS} | OPERATION
2.1 EXT_texture_compression_rgtc EXT_texture_array | glCompressedTexImage3D/2D_ARRAY/{BLOCKS} \
    | OK* OPERATION* ENUM*
3.0 EXT_texture_compression_rgtc | glCompressedTexImage3D/2D_ARRAY/{BLOCKS} | OK
3.3 EXT_texture_sRGB | glTexImage2D/2D/SLUMINANCE/RGBA/UNSIGNED_BYTE/size=1x1 | OK* VALUE*
3.3 | glTexImage2D/2D/SLUMINANCE/RGBA/UNSIGNED_BYTE/size=1x1 | VALUE
4.6 EXT_texture_storage | glTexImage2D/2D/ALPHA8/RGBA/UNSIGNED_BYTE | OK* VALUE*
2.1 MESA_texture_array | glGetTexImage/2D_ARRAY/RGBA8/RGBA/UNSIGNED_BYTE/levels=0 | OK* ENUM* OPERATION*
2.1 | glGetTexImage/2D_ARRAY/RGBA8/RGBA/UNSIGNED_BYTE/levels=0 | ENUM
4.6 ARB_gpu_shader_fp64 | glGetTexImage/2D/RGBA8/RGBA/DOUBLE | ENUM
4.6 | glTexImage2D/{WIDE} | OK
3.1 | glTexImage2D/{WIDE} | OK* OPERATION*
4.6 | glGetTexImage/{WIDE} | OK* OPERATION*
4.6 | glGetCompressedTexImage/2D/{BLOCKS}/size=16x8/level=-1 | VALUE
4.6 | glGetCompressedTextureSubImage/2D/{BLOCKS}/size=16x8/level=-1 | VALUE
4.6 | glCompressedTexSubImage2D/2D/{BLOCKS}/size=16x8/level=-1 | VALUE
4.6 | glTexSubImage2D/{PLAIN}/level=-1/region=1x1 | VALUE
4.6 | glGetTextureSubImage/{PLAIN}/level=-1/region=1x1 | VALUE
4.6 | glGetCompressedTexImage/2D/{BLOCKS}/size=16x8/level=1 | OPERATION
4.6 ARB_texture_stencil8 | glTexImage2D/2D/STENCIL_INDEX16/STENCIL_INDEX/BYTE | OK* VALUE* ENUM*
4.6 ARB_texture_stencil8 | glTexImage2D/2D/STENCIL_INDEX8/STENCIL_INDEX/BYTE | OK
4.6 | glTexImage2D/2D/STENCIL_INDEX16/STENCIL_INDEX/BYTE | OK
2.1 {PACKED_DEPTH} | glTexImage2D/RECTANGLE/DEPTH24_STENCIL8/DEPTH_COMPONENT/BYTE | OK* OPERATION*
3.1 {PACKED_DEPTH} | glTexImage2D/RECTANGLE/DEPTH24_STENCIL8/DEPTH_COMPONENT/BYTE | OK
2.1 {PACKED_DEPTH} | glTexImage2D/RECTANGLE/RGBA8/COLOR_INDEX/BYTE/profile=compatibility | OK* ENUM*
3.3 ARB_direct_state_access | glGetTextureImage/{UNEVEN} | OK* OPERATION*
4.5 | glGetTextureImage/{UNEVEN} | OPERATION
4.5 | glGetTextureImage/BUFFER/RGBA8/RGBA/UNSIGNED_BYTE | OPERATION ENUM*
"""


def contents_of(capabilities, case):
    contents = Contents(texture := texture_of(case))
    for image in texture.definitions() if texture.kind.dimensions else ():
        internal, pair = image.internal, image.internal.natural_pair
        kinds = [INDEX if channel == "S" else internal.kind for channel in internal.channels]
        storage = tuple(map(Encoding, kinds, internal.bits))
        contents.images[image.face, image.level] = (
            known_image(texture, image)
            if internal.is_compressed
            else uploaded_image(
                capabilities, image.size, internal, storage, texture.codes(image, *pair), *pair
            )
        )
    return contents


def outcomes_of(capabilities, case):
    operation = CALLS[case.call].operation
    if operation == "define":
        return expect_new_image(capabilities, case).expectation.outcomes
    if operation in ("define_blocks", "replace_blocks"):
        upload = plan_upload(capabilities, case, contents_of(capabilities, earlier_texture(case)))
        return outcomes_given(upload.violations, [Outcome("NO_ERROR")])
    contents = contents_of(capabilities, case)
    if operation == "replace":
        return expect_sub_image(capabilities, case, contents)[0].expectation.outcomes
    expect = {"read": expect_read, "read_region": expect_region_read, "read_blocks": expect_block_read}
    return expect[operation](capabilities, case, contents)[0].outcomes


@pytest.mark.parametrize(
    ("where", "name", "allowed"), [[*map(str.strip, line.split("|"))] for line in TABLE.strip().splitlines()]
)
def test_allowed_errors(where, name, allowed):
    found = {}
    for each in outcomes_of(context(where), parse_name(name)):  # the first that fits gives the notes
        found.setdefault(
            each.error.removeprefix("INVALID_").replace("NO_ERROR", "OK"), "*" * bool(each.notes)
        )
    assert {error + mark for error, mark in found.items()} == set(allowed.split())
