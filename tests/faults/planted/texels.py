"""A single wrong texel or stray byte, NaN in a result, and small errors of conversion."""

import numpy as np

from texelcheck.fixtures.gl.registry import GL

from ..layer.change import FACES, READ, READ_BY_NAME, READ_SIZED, Change, above
from ..layer.effects import answering, editing, mapping, scribbling

FIRST, LAST = np.s_[0, 0, 0, :1], np.s_[-1, -1, -1, -1:]


def flip_lowest_bit(values):
    return values ^ 1


def not_a_number(values):
    return values * np.nan


def wrap_around(pixels, call):
    pixels[...] = call.texels("INT").astype(pixels.dtype)


def flip_bit_of_last_block(call):
    if call.proceed() and not call.in_buffer and not call.pack_compressed_block_size:
        with call.memory(call.of_image("COMPRESSED_IMAGE_SIZE")) as memory:
            memory[-1:] ^= 1


def leave_state_changed(call):
    call.proceed()
    call.gl.glPixelStorei(GL.UNPACK_LSB_FIRST, 1)


FAULTS = [
    Change(
        "the last component of the last texel is off by one",
        READ_SIZED,
        mapping(flip_lowest_bit, LAST),
        target="TEXTURE_CUBE_MAP_ARRAY",
        internal_format="RGB16UI",
        format="BGR_INTEGER",
        type="UNSIGNED_INT",
    ),
    Change(
        "one byte of one face is off by one",
        READ,
        mapping(flip_lowest_bit, FIRST),
        target=FACES[4],
        internal_format="RG8",
        format="GREEN",
        type="UNSIGNED_BYTE",
    ),
    Change(
        "one texel of the third level is off by one",
        READ_BY_NAME,
        mapping(flip_lowest_bit, LAST),
        target="TEXTURE_3D",
        internal_format="RGB16",
        type="UNSIGNED_SHORT",
        level=2,
    ),
    Change(
        "one uploaded texel is off by one",
        "glTexImage3D",
        mapping(flip_lowest_bit, LAST),
        target="TEXTURE_2D_ARRAY",
        internal_format="RGBA16I",
        format="BGRA_INTEGER",
        type="BYTE",
    ),
    Change(
        "one stencil index is off by one",
        READ,
        mapping(flip_lowest_bit, LAST),
        target="TEXTURE_RECTANGLE",
        internal_format="DEPTH32F_STENCIL8",
        format="DEPTH_STENCIL",
        type="FLOAT_32_UNSIGNED_INT_24_8_REV",
    ),
    Change(
        "one bit of the last block is wrong",
        "glGetCompressedTexImage",
        flip_bit_of_last_block,
        target="TEXTURE_2D_ARRAY",
        internal_format="COMPRESSED_RGBA_BPTC_UNORM",
    ),
    Change(
        "a byte after the image is written",
        READ,
        scribbling(lambda call: call.layout.end),
        target="TEXTURE_1D",
        internal_format="RGB5_A1",
        format="BGR",
        type="BYTE",
    ),
    Change(
        "a byte before the skipped pixels end is written",
        READ,
        scribbling(lambda call: call.layout.start - 1),
        target="TEXTURE_2D",
        internal_format="RG16_SNORM",
        pack_skip_pixels=above(0),
    ),
    Change(
        "a byte of padding in a buffer is written",
        READ_BY_NAME,
        scribbling(lambda call: call.layout.start + call.layout.strides[1] - 1),
        lambda call: call.layout and call.layout.padding,
        target="TEXTURE_3D",
        internal_format="RGB12",
        type="UNSIGNED_BYTE",
        format="RGB",
        in_buffer=True,
    ),
    Change(
        "one float is NaN",
        READ,
        mapping(not_a_number, LAST),
        target="TEXTURE_1D_ARRAY",
        internal_format="R11F_G11F_B10F",
        format="RGB",
        type="FLOAT",
    ),
    Change(
        "the missing alpha is NaN",
        READ_BY_NAME,
        mapping(not_a_number, np.s_[..., 3]),
        target="TEXTURE_2D",
        internal_format="RG16F",
        format="RGBA",
        type="HALF_FLOAT",
    ),
    Change(
        "a depth of zero is NaN",
        READ,
        mapping(lambda depths: depths * depths / depths),
        sample="data=edge",
        target="TEXTURE_2D",
        internal_format="DEPTH_COMPONENT16",
        format="DEPTH_COMPONENT",
        type="FLOAT",
    ),
    Change(
        "NaN spreads to the texels beside it",
        READ,
        mapping(lambda values: values + 0 * np.roll(values, 1, axis=2)),
        sample="data=nonfinite",
        target="TEXTURE_2D",
        internal_format="R32F",
        format="RED",
        type="FLOAT",
    ),
    Change(
        "integers wrap around and are not clamped",
        READ,
        editing(wrap_around),
        sample="data=",
        target="TEXTURE_2D",
        internal_format="R32I",
        format="RED_INTEGER",
        type="SHORT",
    ),
    Change(
        "floats pass through half precision",
        READ,
        mapping(lambda values: values.astype(np.float16)),
        target="TEXTURE_3D",
        internal_format="RG16",
        format="RG",
        type="FLOAT",
    ),
    Change(
        "sRGB is decoded",
        READ,
        mapping(lambda values: values**2.2),
        target="TEXTURE_2D",
        internal_format="SRGB8",
        format="RGB",
        type="FLOAT",
    ),
    Change(
        "a required format reports too few bits",
        "glGetTexLevelParameteriv",
        answering(lambda bits: min(bits, 8)),
        sample="^glGetTexImage",
        target="TEXTURE_1D_ARRAY",
        internal_format="R16",
        pname="TEXTURE_RED_SIZE",
    ),
    Change(
        "a read leaves unpack state changed",
        READ,
        leave_state_changed,
        sample="watch=state",
        target="TEXTURE_2D_ARRAY",
        internal_format="RGB16I",
    ),
]
