"""Each strikes one member of a set, such as one face or one axis, which a sample of that set could miss."""

from texelcheck.fixtures.gl.registry import GL, enum

from ..layer.change import FACES, READ, READ_BY_NAME, READS, Change, above
from ..layer.effects import dropping, mapping, refusing

VALUE, OPERATION = "INVALID_VALUE", "INVALID_OPERATION"


def decode_a_view_of_rgba8(call):
    """Roughly, by squaring."""
    gl = call.gl
    if call.is_read:
        return mapping(lambda codes: (codes / 255.0) ** 2 * 255, (..., slice(3)))(call)
    viewed = gl.ask(gl.glGetTextureLevelParameteriv, call.origtexture, 0, GL.TEXTURE_INTERNAL_FORMAT)
    gl.remembered[call.texture] = viewed
    return call.proceed()


def is_view_of_rgba8(call):
    name = call.texture if "texture" in call.arguments else call.texture_binding_2d
    return not call.is_read or (call.type == GL.UNSIGNED_BYTE and call.gl.remembered.get(name) == GL.RGBA8)


def splitting(function, format, in_buffer, remainder):
    """The pointer is rounded down to a whole pixel."""
    return Change(
        f"{function} of {format} fails {remainder} into a pixel of {'a buffer' if in_buffer else 'memory'}",
        function,
        lambda call: call.proceed(pixels=call.pixels - remainder),
        lambda call: isinstance(call.pixels, int) and call.pixels % 4 == remainder,
        sample="_offset=",
        target="TEXTURE_2D",
        internal_format="RGBA8",
        format=format,
        type="UNSIGNED_BYTE",
        in_buffer=in_buffer,
    )


def below_the_border(function, target, axis):
    return Change(
        f"a {axis} below twice the border is taken for {target}",
        function,
        dropping(VALUE),
        lambda call: all(
            (call.arguments.get(each, 2) < 2) == (each == axis) for each in ("width", "height", "depth")
        ),
        target=target,
        border=1,
    )


def redefining(function, target, internal_format):
    return Change(
        f"immutable storage of {target} is redefined as {internal_format}",
        function,
        dropping(OPERATION),
        lambda call: call.parameter("IMMUTABLE_FORMAT"),
        sample="storage=",
        target=target,
        internal_format=internal_format,
    )


def without_storage(function, target, internal_format):
    name = f"immutable {internal_format} storage of {target} is refused"
    conditions = {"target": target, "internal_format": internal_format}
    return Change(name, function, refusing(OPERATION), sample="storage=", **conditions)


def short_bitmap(name, function, target, **conditions):
    return Change(
        f"BITMAP is taken from too short a buffer {name}",
        function,
        dropping(OPERATION),
        in_buffer=True,
        target=target,
        format="COLOR_INDEX",
        type="BITMAP",
        **conditions,
    )


def overlooking(function, face):
    """When it asks whether a cube is complete."""

    def is_the_odd_face(call):
        names = (GL.TEXTURE_WIDTH, GL.TEXTURE_INTERNAL_FORMAT)
        gl = call.gl
        faces = [[gl.ask(gl.glGetTexLevelParameteriv, enum(x), 0, y) for y in names] for x in FACES]
        return faces.count(faces[face]) == 1

    text = f"{function} overlooks an odd face {FACES[face].removeprefix('TEXTURE_CUBE_MAP_')}"
    return Change(text, function, dropping(OPERATION), is_the_odd_face, "cube=", target="TEXTURE_CUBE_MAP")


FAULTS = [
    Change(
        "an SRGB8_ALPHA8 view of RGBA8 is decoded",
        (*READS, "glTextureView"),
        decode_a_view_of_rgba8,
        is_view_of_rgba8,
        sample="view_of=",
        target="TEXTURE_2D",
        internal_format="SRGB8_ALPHA8",
    ),
    splitting("glTexImage2D", "RGBA", True, 1),
    splitting("glTexSubImage2D", "BGRA", True, 2),
    splitting("glTextureSubImage2D", "RGBA", False, 3),
    splitting(READ, "BGRA", True, 3),
    splitting(READ_BY_NAME, "BGRA", False, 2),
    below_the_border("glTexImage1D", "TEXTURE_1D", "width"),
    below_the_border("glTexImage2D", "TEXTURE_2D", "height"),
    below_the_border("glTexImage3D", "TEXTURE_3D", "depth"),
    below_the_border("glTexImage3D", "TEXTURE_2D_ARRAY", "height"),
    redefining("glTexImage1D", "TEXTURE_1D", "DEPTH24_STENCIL8"),
    redefining("glTexImage2D", FACES[4], "RGBA32UI"),
    redefining("glTexImage3D", "TEXTURE_CUBE_MAP_ARRAY", "RGBA16F"),
    without_storage("glTexStorage2D", "TEXTURE_RECTANGLE", "STENCIL_INDEX8"),
    without_storage("glTexStorage2D", "TEXTURE_1D_ARRAY", "DEPTH_COMPONENT16"),
    without_storage("glTexStorage3D", "TEXTURE_2D_ARRAY", "COMPRESSED_RGB8_ETC2"),
    short_bitmap("once pixels are skipped", "glTexImage2D", "TEXTURE_2D", unpack_skip_pixels=above(0)),
    short_bitmap("once rows are skipped", "glTexSubImage2D", "TEXTURE_2D", unpack_skip_rows=above(0)),
    short_bitmap("for a 1D array", "glTexImage2D", "TEXTURE_1D_ARRAY"),
    overlooking(READ_BY_NAME, 5),
    overlooking("glTextureSubImage3D", 1),
    overlooking("glGetCompressedTextureImage", 2),
]
