"""Each error check of the calls that move blocks: missing, with the wrong code, or one off."""

from texelcheck.fixtures.gl.registry import GL

from ..layer.change import Change, above, below
from ..layer.effects import dropping, passing, refusing, turning

ENUM, VALUE, OPERATION = "INVALID_ENUM", "INVALID_VALUE", "INVALID_OPERATION"
UPLOAD, SUB_UPLOAD = "glCompressedTexImage2D", "glCompressedTexSubImage2D"
RGTC1 = {"target": "TEXTURE_2D", "internal_format": "COMPRESSED_RED_RGTC1"}


def whole_blocks(call):
    """In bytes, for RGTC1."""
    return -(-call.width // 4) * -(-call.height // 4) * 8


FAULTS = [
    Change("blocks for a rectangle are not refused", UPLOAD, dropping(ENUM), target="TEXTURE_RECTANGLE"),
    Change(
        "blocks of a generic format give the wrong error",
        UPLOAD,
        turning(ENUM, OPERATION),
        internal_format="COMPRESSED_RGBA",
    ),
    Change(
        "blocks of another format are not refused",
        SUB_UPLOAD,
        dropping(OPERATION),
        sample="block_format",
        format=lambda format: format == GL.COMPRESSED_SIGNED_RED_RGTC1,
        **RGTC1,
    ),
    Change(
        "too large an imageSize passes",
        UPLOAD,
        lambda call: call.proceed(image_size=whole_blocks(call)),
        lambda call: min(call.size) > 0 and call.image_size > whole_blocks(call),
        sample="image_size=long",
        **RGTC1,
    ),
    Change(
        "a negative offset of blocks gives the wrong error",
        SUB_UPLOAD,
        turning(VALUE, ENUM),
        sample="offset=-",
        xoffset=below(0),
    ),
    Change("the border of blocks is ignored", UPLOAD, passing(border=0), border=above(0), **RGTC1),
    Change(
        "blocks redefine immutable storage without an error",
        UPLOAD,
        dropping(OPERATION),
        lambda call: call.parameter("IMMUTABLE_FORMAT"),
        sample="immutable",
        **RGTC1,
    ),
    Change(
        "a region that cuts through blocks is not refused",
        SUB_UPLOAD,
        dropping(OPERATION),
        sample="/offset=",
        xoffset=lambda offset: offset > 0 and offset % 4,
        **RGTC1,
    ),
    Change(
        "skipping part of a block is not refused",
        UPLOAD,
        dropping(OPERATION),
        unpack_skip_pixels=lambda pixels: pixels % 4,
        **RGTC1,
    ),
    Change(
        "pixels for a compressed 3D texture give the wrong error",
        "glTexImage3D",
        refusing("OUT_OF_MEMORY"),
        target="TEXTURE_3D",
        internal_format="COMPRESSED_RED_RGTC1",
    ),
    Change(
        "blocks of an uncompressed image are not refused",
        "glGetCompressedTexImage",
        dropping(OPERATION),
        internal_format="RGBA8",
    ),
]
