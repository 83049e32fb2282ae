"""Each error check of an upload, a proxy or a query: missing, with the wrong code, or one off."""

from ..layer.change import FACES, Change, above, below
from ..layer.effects import dropping, passing, refusing, turning

ENUM, VALUE, OPERATION = "INVALID_ENUM", "INVALID_VALUE", "INVALID_OPERATION"


def empty_the_image_first(call):
    if not call.proceed():
        call.proceed(width=0, height=0, border=0)


FAULTS = [
    Change("glTexImage2D takes a whole cube", "glTexImage2D", dropping(ENUM), target="TEXTURE_CUBE_MAP"),
    Change(
        "a bad internal format gives the wrong error",
        "glTexImage1D",
        turning(VALUE, ENUM),
        sample="/NONE/RGBA",
        internal_format=0,
    ),
    Change("a negative depth is taken as 0", "glTexImage3D", passing(depth=0), sample="-", depth=below(0)),
    Change(
        "the largest width is refused",
        "glTexImage1D",
        refusing(VALUE),
        lambda call: call.width == call.max_texture_size,
        sample=r"size=\d{4,}",
        target="TEXTURE_1D",
    ),
    Change(
        "too large a width gives the wrong error",
        "glTexImage2D",
        turning(VALUE, OPERATION),
        lambda call: call.width > call.max_texture_size,
        sample=r"size=\d{4,}",
        target="TEXTURE_2D",
    ),
    Change("a border of 2 is taken as 0", "glTexImage2D", passing(border=0), target="TEXTURE_2D", border=2),
    Change(
        "a cube face that is not square gives the wrong error",
        "glTexImage2D",
        turning(VALUE, ENUM),
        lambda call: call.width != call.height,
        sample="size=",
        target=FACES,
    ),
    Change(
        "a cube array of partial cubes is not refused",
        "glTexImage3D",
        dropping(VALUE),
        sample="size=",
        target="TEXTURE_CUBE_MAP_ARRAY",
        depth=lambda depth: depth > 0 and depth % 6,
    ),
    Change(
        "a 3D depth texture is not refused",
        "glTexImage3D",
        dropping(OPERATION),
        target="TEXTURE_3D",
        format="DEPTH_COMPONENT",
        internal_format=("DEPTH_COMPONENT16", "DEPTH_COMPONENT24"),
    ),
    Change(
        "depth data goes into a colour texture",
        "glTexImage2D",
        passing(format="RED"),
        target="TEXTURE_2D",
        internal_format="RGBA8",
        format="DEPTH_COMPONENT",
        type="FLOAT",
    ),
    Change(
        "a sub-upload one past the top edge is not refused",
        "glTexSubImage2D",
        dropping(VALUE),
        lambda call: call.yoffset + call.height - 1 == call.image_extents[1] > 0,
        sample="/RGBA8/RGBA/UNSIGNED_BYTE/(offset=[^/]*/)?region=",
        target="TEXTURE_2D",
    ),
    Change(
        "a sub-upload that reaches the last layer is refused",
        "glTextureSubImage3D",
        refusing(VALUE),
        lambda call: call.zoffset + call.depth == call.image_extents[2],
        sample="/offset=",
        target="TEXTURE_2D_ARRAY",
        zoffset=above(0),
    ),
    Change(
        "a sub-upload to a level with no image is not refused",
        "glTexSubImage1D",
        dropping(OPERATION),
        lambda call: not call.of_image("WIDTH"),
        sample="level",
        target="TEXTURE_1D",
    ),
    Change(
        "an unpack buffer one byte short is not refused",
        "glTexSubImage2D",
        dropping(OPERATION),
        sample="buffer_size=short",
        target="TEXTURE_2D",
        spare=-1,
    ),
    Change(
        "a refused upload loses the old image",
        "glTexImage2D",
        empty_the_image_first,
        sample="-",
        target="TEXTURE_RECTANGLE",
        height=below(0),
    ),
    Change(
        "a proxy that is too large raises an error",
        "glTexImage3D",
        lambda call: call.proceed() and call.fail(VALUE),
        lambda call: call.width > call.max_3d_texture_size,
        sample=r"size=\d{4,}",
        target="PROXY_TEXTURE_3D",
    ),
    Change(
        "a texture parameter passes for one of an image",
        "glGetTexLevelParameterfv",
        dropping(ENUM),
        sample="MIN_FILTER",
        pname="TEXTURE_MIN_FILTER",
    ),
    Change(
        "an uncompressed image has a compressed size",
        "glGetTextureLevelParameteriv",
        dropping(OPERATION),
        sample="COMPRESSED_IMAGE_SIZE",
        pname="TEXTURE_COMPRESSED_IMAGE_SIZE",
    ),
]
