"""In the calls of EXT_direct_state_access, in ABGR_EXT and in PACK_INVERT_MESA."""

from texelcheck.fixtures.gl.registry import GL

from ..layer.change import FACES, READ, READ_BY_NAME, READ_REGION, Change, above
from ..layer.effects import dropping, passing, refusing, storing

OPERATION = "INVALID_OPERATION"


def on_the_bound_texture(function):
    def effect(call):
        getattr(call.gl, function)(*list(call.arguments.values())[1:])

    return effect


def also_on_the_bound_texture(call):
    if call.proceed():
        on_the_bound_texture("glTexSubImage2D")(call)
        call.gl.take_errors()


def leave_the_unit_active(call):
    if call.proceed():
        call.gl.glActiveTexture(call.texunit)


def leave_the_texture_bound(call):
    if call.proceed():
        call.gl.glBindTexture(call.target, call.texture)


def is_unused_name(call):
    return call.texture and not call.gl.glIsTexture(call.texture)


FAULTS = [
    Change(
        "glGetTextureImageEXT reads the bound array",
        "glGetTextureImageEXT",
        on_the_bound_texture(READ),
        sample="bound=",
        target="TEXTURE_2D_ARRAY",
    ),
    Change(
        "glMultiTexSubImage1DEXT writes to the active unit",
        "glMultiTexSubImage1DEXT",
        on_the_bound_texture("glTexSubImage1D"),
    ),
    Change(
        "glTextureSubImage2DEXT writes to the bound texture as well",
        "glTextureSubImage2DEXT",
        also_on_the_bound_texture,
        sample="bound=",
        target="TEXTURE_RECTANGLE",
    ),
    Change(
        "glGetMultiTexImageEXT leaves its unit active",
        "glGetMultiTexImageEXT",
        leave_the_unit_active,
        sample="bound=",
    ),
    Change(
        "glTextureImage3DEXT leaves its texture bound",
        "glTextureImage3DEXT",
        leave_the_texture_bound,
        target="TEXTURE_3D",
    ),
    Change(
        "glCompressedTextureSubImage2DEXT takes the last face for the first",
        "glCompressedTextureSubImage2DEXT",
        passing(target=FACES[0]),
        target=FACES[5],
    ),
    Change(
        "glGetCompressedMultiTexImageEXT reads level 1 for every higher one",
        "glGetCompressedMultiTexImageEXT",
        passing(level=1),
        lambda call: call.level < 8,
        target="TEXTURE_2D",
        level=above(1),
    ),
    Change(
        "glMultiTexSubImage3DEXT ignores UNPACK_SKIP_IMAGES",
        "glMultiTexSubImage3DEXT",
        storing(SKIP_IMAGES=0),
        unpack_skip_images=above(0),
    ),
    Change(
        "glTextureImage2DEXT takes a texture of another target",
        "glTextureImage2DEXT",
        dropping(OPERATION),
        sample="selector=",
        target="TEXTURE_2D",
        internal_format="RGBA8",
        format="RGBA",
        type="UNSIGNED_BYTE",
    ),
    Change(
        "glMultiTexImage2DEXT takes the unit past the last for unit 0",
        "glMultiTexImage2DEXT",
        passing(texunit="TEXTURE0"),
        lambda call: call.texunit == GL.TEXTURE0 + call.max_combined_texture_image_units,
        sample="selector=",
    ),
    Change(
        "glTextureImage1DEXT refuses an unused name",
        "glTextureImage1DEXT",
        refusing(OPERATION),
        is_unused_name,
        sample="object=",
    ),
    Change(
        "glGetTextureImageEXT makes no texture of an unused name",
        "glGetTextureImageEXT",
        lambda call: None,
        is_unused_name,
        sample="object=",
    ),
    Change(
        "glTextureImage3DEXT refuses texture 0",
        "glTextureImage3DEXT",
        refusing(OPERATION),
        sample="object=",
        texture=0,
    ),
    Change(
        "ABGR_EXT is read as BGRA floats",
        READ_BY_NAME,
        passing(format="BGRA"),
        format="ABGR_EXT",
        type="FLOAT",
    ),
    Change(
        "ABGR_EXT bytes are uploaded as RGBA",
        "glTexSubImage2D",
        passing(format="RGBA"),
        format="ABGR_EXT",
        type="UNSIGNED_BYTE",
    ),
    Change(
        "ABGR_EXT goes into an integer texture",
        "glTexImage2D",
        dropping(OPERATION),
        format="ABGR_EXT",
        internal_format="RGBA8UI",
    ),
    Change(
        "PACK_INVERT_MESA is ignored by a read that converts",
        READ,
        storing(INVERT_MESA=0),
        pack_invert_mesa=1,
        target="TEXTURE_2D",
        internal_format="RGBA8",
        type="FLOAT",
    ),
    Change(
        "PACK_INVERT_MESA is ignored by the read of a region",
        READ_REGION,
        storing(INVERT_MESA=0),
        pack_invert_mesa=1,
    ),
]
