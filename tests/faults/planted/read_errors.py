"""Each error check of a read: missing, with the wrong code, or one off at its boundary."""

from ..layer.change import FACES, READ, READ_BY_NAME, READ_REGION, READ_SIZED, Change, above
from ..layer.effects import dropping, passing, refusing, scribbling, turning

ENUM, VALUE, OPERATION = "INVALID_ENUM", "INVALID_VALUE", "INVALID_OPERATION"
PLAIN = {"target": "TEXTURE_2D", "internal_format": "RGBA8"}


def is_last_level(call):
    return call.level == call.max_3d_texture_size.bit_length() - 1


def drop_after_end(call):
    """The driver's error cannot be fetched before glEnd, so the call is left out instead."""


FAULTS = [
    Change("a proxy target is not refused", READ, dropping(ENUM), target="PROXY_TEXTURE_3D"),
    Change(
        "a whole cube by target reads +X", READ_SIZED, passing(target=FACES[0]), target="TEXTURE_CUBE_MAP"
    ),
    Change(
        "a multisample texture by name gives the wrong error",
        READ_BY_NAME,
        refusing(VALUE),
        target="TEXTURE_2D_MULTISAMPLE",
    ),
    Change("name 0 is not refused", READ_BY_NAME, dropping(OPERATION), sample="object=default", texture=0),
    Change("level -1 is not refused", READ, dropping(VALUE), target="TEXTURE_1D_ARRAY", level=-1),
    Change("the last level is refused", READ, refusing(VALUE), is_last_level, "/level=", target="TEXTURE_3D"),
    Change(
        "the level is cut to 8 bits",
        READ_BY_NAME,
        lambda call: call.proceed(level=call.level & 255),
        target="TEXTURE_2D_ARRAY",
        level=above(255),
    ),
    Change(
        "level 1 of a rectangle gives the wrong error",
        READ,
        turning(VALUE, OPERATION),
        target="TEXTURE_RECTANGLE",
        level=1,
    ),
    Change("format INTENSITY reads as RED", READ, passing(format="RED"), format="INTENSITY", **PLAIN),
    Change("type DOUBLE gives the wrong error", READ_BY_NAME, turning(ENUM, VALUE), type="DOUBLE"),
    Change(
        "5_6_5 with BGR is taken as RGB",
        READ,
        passing(format="RGB"),
        internal_format="RGB565",
        format="BGR",
        type="UNSIGNED_SHORT_5_6_5",
    ),
    Change(
        "an integer format with HALF_FLOAT is taken as SHORT",
        READ,
        passing(type="SHORT"),
        internal_format="RG16I",
        format="RG_INTEGER",
        type="HALF_FLOAT",
    ),
    Change(
        "DEPTH_STENCIL with UNSIGNED_INT is taken as 24_8",
        READ,
        passing(type="UNSIGNED_INT_24_8"),
        internal_format="DEPTH24_STENCIL8",
        format="DEPTH_STENCIL",
        type="UNSIGNED_INT",
    ),
    Change("BITMAP with RGBA is not refused", READ_BY_NAME, dropping(ENUM), format="RGBA", type="BITMAP"),
    Change(
        "stencil of a depth texture is not refused",
        READ,
        dropping(OPERATION),
        internal_format="DEPTH_COMPONENT24",
        format="STENCIL_INDEX",
        type="UNSIGNED_BYTE",
    ),
    Change(
        "an integer texture reads as normalized",
        READ_BY_NAME,
        passing(format="RED_INTEGER"),
        internal_format="R8UI",
        format="RED",
        type="UNSIGNED_BYTE",
    ),
    Change(
        "an incomplete cube is not refused",
        READ_BY_NAME,
        dropping(OPERATION),
        lambda call: call.layout and call.spare_buf_size >= 0 and not call.in_buffer,
        sample="/cube=",
        target="TEXTURE_CUBE_MAP",
        internal_format="RGB16",
        format="RGB",
        type="UNSIGNED_SHORT",
    ),
    Change(
        "a read between glBegin and glEnd is not refused",
        READ,
        drop_after_end,
        lambda call: call.gl.in_primitive,
        sample="begin_end",
        target="TEXTURE_3D",
    ),
    Change(
        "a pack buffer one byte short is not refused",
        READ,
        dropping(OPERATION),
        sample="buffer_size=short",
        target="TEXTURE_2D",
        internal_format="R32F",
        spare=-1,
    ),
    Change(
        "a pack buffer that just fits is refused",
        READ_BY_NAME,
        refusing(OPERATION),
        sample="buffer_size=exact",
        target="TEXTURE_3D",
        internal_format="RG32I",
        spare=0,
    ),
    Change(
        "an offset of 2 passes for FLOAT",
        READ,
        lambda call: call.proceed(pixels=0),
        sample="buffer_offset=2",
        target="TEXTURE_2D",
        type="FLOAT",
        pixels=lambda pointer: pointer == 2,
    ),
    Change(
        "a persistently mapped buffer is refused",
        READ,
        refusing(OPERATION),
        sample="persistent",
        is_mapped=True,
        **PLAIN,
    ),
    Change(
        "a bufSize one byte short passes",
        READ_SIZED,
        lambda call: call.proceed(buf_size=call.buf_size + 1),
        sample="buf_size=short",
        target="TEXTURE_2D",
        internal_format="RGB16F",
        in_buffer=False,
        spare_buf_size=-1,
    ),
    Change(
        "a bufSize that just fits is refused",
        READ_BY_NAME,
        refusing(OPERATION),
        target="TEXTURE_1D",
        internal_format="RG8_SNORM",
        spare_buf_size=0,
    ),
    Change(
        "a refused read writes a byte first",
        READ,
        scribbling(lambda call: 0),
        target="TEXTURE_2D",
        internal_format="R16F",
        format="RED_INTEGER",
        type="SHORT",
    ),
    Change(
        "a region one past the right edge is not refused",
        READ_REGION,
        dropping(VALUE),
        lambda call: call.xoffset + call.width == call.image_extents[0] + 1,
        sample="region=",
        **PLAIN,
    ),
]
