"""Faults that the finding of causes was not tuned on, in sets that are planted together."""

import os

import numpy as np

from .layer.change import FACES, READ, READ_BY_NAME, READ_REGION, READ_SIZED, READS, UPLOADS, Change, above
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
    Change(
        "array depth is one less",
        "glGetTexLevelParameteriv",
        answering(lambda depth: depth - 1),
        lambda x: x.pname == 0x8071,
        target="PROXY_TEXTURE_2D_ARRAY",
    ),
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
SETS = {"first ten": FIRST, "second ten": SECOND, "third ten": THIRD}
