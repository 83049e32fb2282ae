"""Faults in sets that are planted together. Grouping was tuned on all but those of HELD_OUT."""

import os

import numpy as np

from .layer.change import (
    FACES,
    READ,
    READ_BY_NAME,
    READ_REGION,
    READ_SIZED,
    READS,
    UPLOADS,
    Change,
    above,
    below,
)
from .layer.effects import (
    answering,
    doubling,
    dropping,
    editing,
    mapping,
    refusing,
    scribbling,
    storing,
    turning,
)
from .planted.shipping import crash

SUB_UPLOADS = ("glTexSubImage1D", "glTexSubImage2D", "glTexSubImage3D")


def asserting(text):
    def effect(call):
        os.write(2, f"driver.c:120: Assertion `{text}' failed.\n".encode())
        os.abort()

    return effect


def reversed_along(axis):
    return editing(lambda pixels, call: np.copyto(pixels, np.flip(pixels, axis).copy()))


def zeroed(where):
    return mapping(np.zeros_like, where)


def of(internal_format):
    return {"internal_format": internal_format}


def wrong_proxy(name, kind, parameter, function):
    """The answer to one query of a proxy becomes a function of itself."""
    asked = {"target": f"PROXY_TEXTURE_{kind}", "pname": f"TEXTURE_{parameter}"}
    return Change(name, "glGetTexLevelParameteriv", answering(function), **asked)


def is_oblong(call):
    return 0 < call.width != call.height > 0


ON_1D, ON_3D, ON_ARRAYS, ON_RECTANGLES, CUBES = (
    {"target": f"TEXTURE_{name}"} for name in ("1D", "3D", "2D_ARRAY", "RECTANGLE", "CUBE_MAP_ARRAY")
)
BY_NAME_3D, TALLER = "glTextureSubImage3D", doubling("IMAGE_HEIGHT")
PACKED_1555, SKIPPING_PIXELS = "UNSIGNED_SHORT_1_5_5_5_REV", {"unpack_skip_pixels": above(0)}
COMPLEMENT = mapping(lambda values: ~values if values.dtype.kind in "iu" else 1 - values)
FIRST = [
    Change(
        "rectangles are read upside down", READS, reversed_along(1), target="TEXTURE_RECTANGLE", format="RGB"
    ),
    Change("RG32I loses green", READS, zeroed(np.s_[..., 1:2]), internal_format="RG32I", format="RG_INTEGER"),
    Change("PACK_SKIP_ROWS doubles by name", READ_BY_NAME, doubling("SKIP_ROWS"), pack_skip_rows=above(0)),
    Change(
        "a read with culling on crashes", READ, crash, lambda call: call.gl.state("CULL_FACE"), format="RGBA"
    ),
    Change("1D uploads of BGR are refused", "glTexImage1D", refusing("INVALID_ENUM"), format="BGR"),
    Change("a bad level of a region is taken", READ_REGION, dropping("INVALID_VALUE"), lambda x: x.level < 0),
    Change("R16_SNORM is uploaded negated", UPLOADS, COMPLEMENT, internal_format="R16_SNORM", type="SHORT"),
    Change(
        "a byte follows 5_6_5",
        READS,
        scribbling(lambda x: x.layout.end),
        type="UNSIGNED_SHORT_5_6_5",
        in_buffer=True,
    ),
    wrong_proxy("array depth is one less", "2D_ARRAY", "DEPTH", lambda depth: depth - 1),
    Change("3D sub-uploads ignore alignment", "glTexSubImage3D", storing(ALIGNMENT=4), unpack_alignment=8),
]
SECOND = [
    Change(
        "layers come in reverse order", READS, reversed_along(0), target="TEXTURE_2D_ARRAY", type="HALF_FLOAT"
    ),
    Change("the +Z face is complemented", READS, COMPLEMENT, target=FACES[4], format="BLUE"),
    Change("swapped bytes are not, by size", READ_SIZED, storing(SWAP_BYTES=0), pack_swap_bytes=above(0)),
    Change(
        "RGB9_E5 sub-uploads assert", SUB_UPLOADS, asserting("!shared_exponent"), internal_format="RGB9_E5"
    ),
    Change(
        "wide rows lose their end",
        READ,
        zeroed(np.s_[:, :, 1024:]),
        lambda call: call.size[0] > 1024,
        internal_format="RGBA8",
    ),
    Change(
        "a short buffer gets INVALID_VALUE",
        UPLOADS,
        turning("INVALID_OPERATION", "INVALID_VALUE"),
        lambda x: x.spare is not None and x.spare < 0,
    ),
    Change(
        "RGBA4 is read without alpha", READS, zeroed(np.s_[..., 3:]), internal_format="RGBA4", format="RGBA"
    ),
    Change(
        "UNPACK_SKIP_PIXELS is lost in 1D",
        "glTexSubImage1D",
        storing(SKIP_PIXELS=0),
        unpack_skip_pixels=above(0),
    ),
    Change(
        "regions of depth are refused", READ_REGION, refusing("INVALID_OPERATION"), format="DEPTH_COMPONENT"
    ),
    Change(
        "level 2 of a 3D texture is black",
        READS,
        zeroed(np.s_[...]),
        lambda call: call.level == 2,
        target="TEXTURE_3D",
    ),
]
THIRD = [
    Change(
        "cube arrays are mirrored", READS, reversed_along(2), target="TEXTURE_CUBE_MAP_ARRAY", format="RG"
    ),
    Change(
        "3D reads ignore the image height",
        READS,
        storing(IMAGE_HEIGHT=0),
        target="TEXTURE_3D",
        pack_image_height=above(0),
    ),
    Change(
        "R11F_G11F_B10F loses blue",
        UPLOADS,
        zeroed(np.s_[..., 2:3]),
        internal_format="R11F_G11F_B10F",
        format="RGB",
    ),
    Change(
        "a read at an odd offset asserts",
        READS,
        asserting("aligned(offset)"),
        lambda x: (x.pixels or 0) % 4,
        in_buffer=True,
        type="UNSIGNED_BYTE",
        internal_format="RGBA8",
    ),
    Change("BGRA_INTEGER is swizzled", READS, reversed_along(3), format="BGRA_INTEGER", type="SHORT"),
    Change(
        "a border of 2 is taken", "glTexImage2D", dropping("INVALID_VALUE"), lambda call: call.border == 2
    ),
    Change(
        "uploads from a buffer to 1D arrays are black",
        "glTexImage2D",
        zeroed(np.s_[...]),
        target="TEXTURE_1D_ARRAY",
        in_buffer=True,
    ),
    Change(
        "immutable sRGB is refused",
        READS,
        refusing("INVALID_OPERATION"),
        lambda x: x.parameter("IMMUTABLE_FORMAT"),
        internal_format="SRGB8",
    ),
    Change(
        "UNPACK_ROW_LENGTH doubles by name",
        "glTextureSubImage2D",
        doubling("ROW_LENGTH"),
        unpack_row_length=above(0),
    ),
    Change(
        "the first texel of RGB16I is 0",
        READS,
        zeroed(np.s_[0, 0, 0]),
        internal_format="RGB16I",
        target="TEXTURE_1D",
    ),
]
FOURTH = [
    Change("RGB16 is read with its rows reversed", READS, reversed_along(1), internal_format="RGB16"),
    Change(
        "GREEN reads as FLOAT of 1D arrays are 0",
        READS,
        zeroed(np.s_[...]),
        target="TEXTURE_1D_ARRAY",
        format="GREEN",
        type="FLOAT",
    ),
    Change("regions ignore PACK_ALIGNMENT 1", READ_REGION, storing(ALIGNMENT=4), pack_alignment=1),
    Change("a read with blending on crashes", READS, crash, lambda call: call.gl.state("BLEND")),
    Change("3D uploads of RG8UI are refused", "glTexImage3D", refusing("INVALID_VALUE"), **of("RG8UI")),
    Change("a negative width is taken in 1D", "glTexSubImage1D", dropping("INVALID_VALUE"), width=below(0)),
    Change("4_4_4_4_REV is uploaded complemented", UPLOADS, COMPLEMENT, type="UNSIGNED_SHORT_4_4_4_4_REV"),
    Change(
        "a byte follows a read of BGR shorts",
        READS,
        scribbling(lambda x: x.layout.end),
        format="BGR",
        type="SHORT",
    ),
    wrong_proxy(
        "the height of a rectangle proxy is doubled", "RECTANGLE", "HEIGHT", lambda height: 2 * height
    ),
    Change("2D uploads do not swap", "glTexImage2D", storing(SWAP_BYTES=0), unpack_swap_bytes=above(0)),
]
FIFTH = [
    Change("RG16F swaps red and green", READS, reversed_along(3), **of("RG16F"), format="RG"),
    Change(
        "the -Y face is uploaded mirrored", "glTexImage2D", reversed_along(2), target=FACES[3], type="BYTE"
    ),
    Change(
        "PACK_SKIP_PIXELS is lost in 1D", READS, storing(SKIP_PIXELS=0), **ON_1D, pack_skip_pixels=above(0)
    ),
    Change("R32I regions assert", READ_REGION, asserting("!is_signed"), **of("R32I")),
    Change("tall images lose their end", READS, zeroed(np.s_[:, 500:]), lambda call: call.size[1] > 500),
    Change(
        "a level too high gets INVALID_OPERATION",
        READ,
        turning("INVALID_VALUE", "INVALID_OPERATION"),
        level=above(10),
    ),
    Change("RGB5_A1 sub-uploads lose alpha", SUB_UPLOADS, zeroed(np.s_[..., 3:]), **of("RGB5_A1")),
    Change("UNPACK_SKIP_IMAGES is lost", "glTexImage3D", storing(SKIP_IMAGES=0), unpack_skip_images=above(0)),
    Change("stencil is not read by name", READ_BY_NAME, refusing("INVALID_ENUM"), format="STENCIL_INDEX"),
    Change("level 1 of a 1D array is complemented", READS, COMPLEMENT, target="TEXTURE_1D_ARRAY", level=1),
]
SIXTH = [
    Change("3D reads of INT come back to front", READS, reversed_along(0), target="TEXTURE_3D", type="INT"),
    Change("sized reads double the row length", READ_SIZED, doubling("ROW_LENGTH"), pack_row_length=above(0)),
    Change(
        "RGB10_A2UI loses red", UPLOADS, zeroed(np.s_[..., :1]), **of("RGB10_A2UI"), type="UNSIGNED_SHORT"
    ),
    Change("sub-uploads from a buffer assert", "glTexSubImage3D", asserting("!pbo"), in_buffer=True),
    Change("RED_INTEGER as BYTE is complemented", READS, COMPLEMENT, format="RED_INTEGER", type="BYTE"),
    Change(
        "a cube face need not be square", "glTexImage2D", dropping("INVALID_VALUE"), is_oblong, target=FACES
    ),
    Change("rectangles are black in a buffer", READS, zeroed(np.s_[...]), **ON_RECTANGLES, in_buffer=True),
    Change(
        "a base level stops reads",
        READS,
        refusing("INVALID_VALUE"),
        lambda call: call.parameter("BASE_LEVEL"),
        target="TEXTURE_2D",
    ),
    Change(
        "3D sub-uploads by name skip no rows", BY_NAME_3D, storing(SKIP_ROWS=0), unpack_skip_rows=above(0)
    ),
    Change("the last texel of R8_SNORM is 0", READS, zeroed(np.s_[-1, -1, -1]), **of("R8_SNORM")),
]
SEVENTH = [
    Change("RGBA16UI is read mirrored", READS, reversed_along(2), **of("RGBA16UI")),
    Change(
        "3D reads of BGR halves are 0", READS, zeroed(np.s_[...]), **ON_3D, format="BGR", type="HALF_FLOAT"
    ),
    Change("regions skip no images", READ_REGION, storing(SKIP_IMAGES=0), pack_skip_images=above(0)),
    Change("a read with the scissor on crashes", READ_BY_NAME, crash, lambda x: x.gl.state("SCISSOR_TEST")),
    Change("2D uploads of R3_G3_B2 are refused", "glTexImage2D", refusing("INVALID_ENUM"), **of("R3_G3_B2")),
    Change("a negative level is taken in 3D", "glTexImage3D", dropping("INVALID_VALUE"), level=below(0)),
    Change(
        "10_10_10_2 is sub-uploaded as 0", SUB_UPLOADS, zeroed(np.s_[...]), type="UNSIGNED_INT_10_10_10_2"
    ),
    Change(
        "a byte follows a read of RG_INTEGER by name",
        READ_BY_NAME,
        scribbling(lambda x: x.layout.end),
        format="RG_INTEGER",
    ),
    wrong_proxy(
        "the width of a 3D proxy is one more", "3D", "WIDTH", lambda width: width + 1 if width else 0
    ),
    Change("1D uploads skip no pixels", "glTexImage1D", storing(SKIP_PIXELS=0), unpack_skip_pixels=above(0)),
]
EIGHTH = [
    Change("RGB32F swaps red and blue", READS, reversed_along(3), **of("RGB32F"), format="RGB"),
    Change(
        "arrays of shorts are uploaded flipped", "glTexImage3D", reversed_along(1), **ON_ARRAYS, type="SHORT"
    ),
    Change("PACK_ALIGNMENT 2 is taken for 8", READS, storing(ALIGNMENT=8), pack_alignment=2),
    Change("RG16_SNORM reads by name assert", READ_BY_NAME, asserting("!snorm16"), **of("RG16_SNORM")),
    Change(
        "wide uploads lose their end", UPLOADS, zeroed(np.s_[:, :, 700:]), lambda call: call.size[0] > 700
    ),
    Change(
        "a region past the edge gets INVALID_OPERATION",
        READ_REGION,
        turning("INVALID_VALUE", "INVALID_OPERATION"),
        lambda x: x.level == 0 and x.xoffset >= 0 < x.width and x.xoffset + x.width > x.image_extents[0],
    ),
    Change("RGB12 uploads lose green", UPLOADS, zeroed(np.s_[..., 1:2]), **of("RGB12"), format="RGB"),
    Change("3D sub-uploads double the height", "glTexSubImage3D", TALLER, unpack_image_height=above(0)),
    Change("2_3_3_REV is not read", READS, refusing("INVALID_OPERATION"), type="UNSIGNED_BYTE_2_3_3_REV"),
    Change("level 3 of a face is black", READS, zeroed(np.s_[...]), target=FACES, level=3),
]
NINTH = [
    Change("1D reads of FLOAT are mirrored", READS, reversed_along(2), **ON_1D, type="FLOAT"),
    Change("reads by name skip no pixels", READ_BY_NAME, storing(SKIP_PIXELS=0), pack_skip_pixels=above(0)),
    Change("RG8I loses green", UPLOADS, zeroed(np.s_[..., 1:2]), **of("RG8I"), type="INT"),
    Change("regions into a buffer assert", READ_REGION, asserting("!pack_buffer"), **ON_3D, in_buffer=True),
    Change("BLUE_INTEGER is complemented", READS, COMPLEMENT, format="BLUE_INTEGER"),
    Change("a negative offset is taken", "glTexSubImage2D", dropping("INVALID_VALUE"), yoffset=below(0)),
    Change(
        "cube arrays are black from a buffer", "glTexImage3D", zeroed(np.s_[...]), **CUBES, in_buffer=True
    ),
    Change(
        "a greatest level stops reads",
        READS,
        refusing("INVALID_OPERATION"),
        lambda call: call.parameter("MAX_LEVEL") < 1000,
        target="TEXTURE_2D_ARRAY",
    ),
    Change(
        "2D sub-uploads do not swap", "glTexSubImage2D", storing(SWAP_BYTES=0), unpack_swap_bytes=above(0)
    ),
    Change("the first row of SRGB8_ALPHA8 is 0", READS, zeroed(np.s_[:, 0]), **of("SRGB8_ALPHA8")),
]
TENTH = [
    Change("RG8 arrays come back to front", READS, reversed_along(0), **ON_ARRAYS, **of("RG8")),
    Change("ALPHA reads of halves are complemented", READS, COMPLEMENT, format="ALPHA", type="HALF_FLOAT"),
    Change("regions double the row length", READ_REGION, doubling("ROW_LENGTH"), pack_row_length=above(0)),
    Change("a read with a depth test crashes", READ_SIZED, crash, lambda x: x.gl.state("DEPTH_TEST")),
    Change("1D sub-uploads of floats are refused", "glTexSubImage1D", refusing("INVALID_ENUM"), type="FLOAT"),
    Change("a negative height is taken", "glTexImage2D", dropping("INVALID_VALUE"), height=below(0)),
    Change("RGB10 is uploaded without red", UPLOADS, zeroed(np.s_[..., :1]), **of("RGB10")),
    Change(
        "a byte follows a rectangle", READ, scribbling(lambda x: x.layout.end), **ON_RECTANGLES, type="INT"
    ),
    wrong_proxy("the width of a 1D array proxy is halved", "1D_ARRAY", "WIDTH", lambda width: width // 2),
    Change("3D uploads skip no rows", "glTexImage3D", storing(SKIP_ROWS=0), unpack_skip_rows=above(0)),
]
ELEVENTH = [
    Change("RGBA8I is read as ABGR", READS, reversed_along(3), **of("RGBA8I"), format="RGBA_INTEGER"),
    Change(
        "rectangles of BGRA are uploaded flipped", UPLOADS, reversed_along(1), **ON_RECTANGLES, format="BGRA"
    ),
    Change("3D reads skip no images", READS, storing(SKIP_IMAGES=0), **ON_3D, pack_skip_images=above(0)),
    Change("R16F uploads to 3D assert", "glTexImage3D", asserting("!half_3d"), **of("R16F"), **ON_3D),
    Change("deep images lose their end", READS, zeroed(np.s_[40:]), lambda call: call.size[2] > 40),
    Change(
        "a short bufSize gets INVALID_VALUE",
        READ_BY_NAME,
        turning("INVALID_OPERATION", "INVALID_VALUE"),
        lambda x: x.spare_buf_size is not None and x.spare_buf_size < 0,
    ),
    Change("sub-uploads of BGR lose blue", SUB_UPLOADS, zeroed(np.s_[..., :1]), format="BGR"),
    Change("2D uploads take alignment 8 for 1", "glTexImage2D", storing(ALIGNMENT=1), unpack_alignment=8),
    Change("1_5_5_5_REV is not read by size", READ_SIZED, refusing("INVALID_ENUM"), type=PACKED_1555),
    Change("level 2 of an array is complemented", READS, COMPLEMENT, **ON_ARRAYS, level=2),
]
TWELFTH = [
    Change("faces of bytes are read upside down", READS, reversed_along(1), target=FACES, type="BYTE"),
    Change("regions do not swap", READ_REGION, storing(SWAP_BYTES=0), pack_swap_bytes=above(0)),
    Change("R32UI uploads of bytes are 0", UPLOADS, zeroed(np.s_[...]), **of("R32UI"), type="UNSIGNED_BYTE"),
    Change("1D uploads from a buffer assert", "glTexImage1D", asserting("!pbo_1d"), in_buffer=True),
    Change("GREEN_INTEGER as INT is 0", READS, zeroed(np.s_[...]), format="GREEN_INTEGER", type="INT"),
    Change("a negative depth is taken", "glTexSubImage3D", dropping("INVALID_VALUE"), depth=below(0)),
    Change("3D reads into a buffer are mirrored", READ_BY_NAME, reversed_along(2), **ON_3D, in_buffer=True),
    Change(
        "an immutable 1D texture is not read",
        READS,
        refusing("INVALID_OPERATION"),
        lambda call: call.parameter("IMMUTABLE_FORMAT"),
        **ON_1D,
    ),
    Change("2D sub-uploads skip no pixels", "glTexSubImage2D", storing(SKIP_PIXELS=0), **SKIPPING_PIXELS),
    Change("the last row of RGB8_SNORM is 0", READS, zeroed(np.s_[:, -1]), **of("RGB8_SNORM")),
]
SETS = {
    "first ten": FIRST,
    "second ten": SECOND,
    "third ten": THIRD,
    "fourth ten": FOURTH,
    "fifth ten": FIFTH,
    "sixth ten": SIXTH,
    "seventh ten": SEVENTH,
    "eighth ten": EIGHTH,
    "ninth ten": NINTH,
    "tenth ten": TENTH,
    "eleventh ten": ELEVENTH,
    "twelfth ten": TWELFTH,
}
HELD_OUT = ("tenth ten", "eleventh ten", "twelfth ten")
