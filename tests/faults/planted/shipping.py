"""Defects that other projects have had to work around in drivers that shipped."""

import ctypes

from texelcheck.fixtures.gl.registry import GL

from ..layer.change import FACES, READ, READ_BY_NAME, READ_REGION, READS, Change, above
from ..layer.effects import editing, passing, refusing, scribbling, storing


def crash(call):
    ctypes.string_at(8, 8)


def past_the_end(call):
    return call.layout.end


def keep_old_stencil(call):
    """The depth alone goes in, which takes reading the region first."""
    gl, old = call.gl, (ctypes.c_uint * (max(call.image_extents[0] * call.image_extents[1], 1)))()
    width, height, _ = call.image_extents
    bound = gl.state("TEXTURE_BINDING_2D")
    if call.level < 0 or gl.state("PIXEL_PACK_BUFFER_BINDING") or not width:
        return call.proceed()
    gl.glGetTextureImage(bound, call.level, GL.DEPTH_STENCIL, call.type, ctypes.sizeof(old), old)

    def edit(pixels, call):
        for y, row in enumerate(pixels[0, :, :, 0], call.yoffset):
            start = y * width + call.xoffset
            row[:] = [new & ~255 | was & 255 for new, was in zip(row.tolist(), old[start:], strict=False)]

    return editing(edit)(call) if height else None


def spoil_base_level(call):
    if call.proceed():
        with call.without_buffer():
            head = (call.target, call.parameter("BASE_LEVEL"), 0, 0, 1, 1)
            call.gl.glTexSubImage2D(*head, GL.RGBA, GL.UNSIGNED_BYTE, bytes(4))
        call.gl.take_errors()  # the base level may have no image yet


def generate_from_stale_base(call):
    """The base level's new contents have not arrived, so the level above it comes out blank."""
    if call.proceed():
        level = call.parameter("BASE_LEVEL") + 1
        call.gl.glClearTexImage(call.texture_binding_2d, level, GL.RGBA, GL.UNSIGNED_BYTE, None)
        call.gl.take_errors()


def read_from_the_start(call):
    """Each view gets a twin that starts at level 0 and layer 0, and the read goes to that."""
    gl = call.gl
    if call.proceed():
        if call.is_read:
            call.proceed(texture=gl.remembered[call.texture])
        else:
            twin = gl.remembered[call.texture] = gl.generate(gl.glGenTextures)
            call.proceed(texture=twin, minlevel=0, minlayer=0)


def blank(pixels, call):
    pixels[...] = 0


def lose_later_rows(pixels, call):
    pixels[:, 1:] = pixels[:, :1]


def swizzle(pixels, call):
    picks = [call.parameter(f"SWIZZLE_{name}") - GL.RED for name in "RGBA"]
    pixels[...] = pixels[..., [pick if 0 <= pick < 4 else 0 for pick in picks]]


FAULTS = [
    Change(
        "any cube face read into a buffer gives +X",
        READ,
        passing(target=FACES[0]),
        target=FACES[1:],
        internal_format="RGB10_A2",
        in_buffer=True,
    ),
    Change(
        "a compressed sub-upload by name to an immutable cube loses its row length in client memory",
        "glCompressedTextureSubImage3D",
        storing(ROW_LENGTH=0),
        lambda call: call.parameter("IMMUTABLE_FORMAT"),
        sample="storage=immutable",
        target="TEXTURE_CUBE_MAP",
        in_buffer=False,
        unpack_row_length=above(0),
    ),
    Change(
        "padding after the last row counts against a pack buffer",
        READS,
        refusing("INVALID_OPERATION"),
        lambda call: call.layout and 0 <= call.spare < call.layout.padding,
        sample="buffer_size=exact",
        target="TEXTURE_2D",
        internal_format="RGB8",
        in_buffer=True,
    ),
    Change(
        "padding after the last row counts against an unpack buffer",
        "glTexImage2D",
        refusing("INVALID_OPERATION"),
        lambda call: call.layout and 0 <= call.spare < call.layout.padding,
        sample="buffer_size=exact",
        target="TEXTURE_2D",
        in_buffer=True,
    ),
    Change(
        "decompressing a 1x2 level overruns",
        READ,
        scribbling(past_the_end, 4),
        sample="level=",
        target="TEXTURE_2D",
        internal_format="COMPRESSED_RGBA_S3TC_DXT5_EXT",
        size=lambda size: size == (1, 2, 1),
    ),
    Change(
        "eight bytes are written past an image of a megabyte or more",
        READ,
        scribbling(past_the_end, 8),
        lambda call: call.of_image("HEIGHT") > 16 and call.layout and call.layout.end >= 1 << 20,
        sample=r"^glTexImage.*size=\d{3,}x\d{3}",
        target="TEXTURE_2D",
        internal_format="RGBA8",
    ),
    Change(
        "BGRA and 8_8_8_8_REV into a buffer crashes",
        READ,
        crash,
        target="TEXTURE_2D",
        internal_format="SRGB8_ALPHA8",
        format="BGRA",
        type="UNSIGNED_INT_8_8_8_8_REV",
        in_buffer=True,
    ),
    Change(
        "a small byte-swapped read runs out of memory",
        READ,
        refusing("OUT_OF_MEMORY"),
        target="TEXTURE_2D",
        internal_format="R16",
        pack_swap_bytes=True,
    ),
    Change(
        "every read of a cube by name is rejected",
        READ_BY_NAME,
        refusing("INVALID_OPERATION"),
        lambda call: call.of_image("WIDTH"),
        target="TEXTURE_CUBE_MAP",
        internal_format="RG8",
    ),
    Change(
        "a sub-image read ignores its layer",
        READ_REGION,
        lambda call: call.proceed() and call.proceed(zoffset=0),
        sample="/offset=",
        target="TEXTURE_2D_ARRAY",
        zoffset=above(0),
    ),
    Change(
        "a sub-image read of a view ignores its first layer and level",
        (READ_REGION, "glTextureView"),
        read_from_the_start,
        lambda call: not call.is_read or call.parameter("VIEW_MIN_LEVEL") or call.parameter("VIEW_MIN_LAYER"),
        sample="view_min_",
        target="TEXTURE_2D_ARRAY",
    ),
    Change(
        "a depth-stencil sub-upload leaves the stencil as it was",
        "glTexSubImage2D",
        keep_old_stencil,
        target="TEXTURE_2D",
        internal_format="DEPTH24_STENCIL8",
        type="UNSIGNED_INT_24_8",
    ),
    Change(
        "defining level 0 under a higher BASE_LEVEL corrupts the base",
        "glTexImage2D",
        spoil_base_level,
        lambda call: call.level == 0 and call.parameter("BASE_LEVEL"),
        sample="^glGetTexImage.*base_level",
        target="TEXTURE_2D",
        internal_format="RGBA8",
    ),
    Change(
        "generated levels are wrong",
        "glGenerateMipmap",
        generate_from_stale_base,
        sample="^glGetTexImage.*generate_mipmap",
        target="TEXTURE_2D",
        internal_format="RGBA8",
    ),
    Change(
        "a row of 32 KB or more is too long for the blitter",
        READ,
        editing(lose_later_rows),
        lambda call: call.of_image("WIDTH") >= 1 << 11 and call.layout and call.layout.strides[1] >= 1 << 15,
        sample=r"size=\d{4,}x\d\b",
        target="TEXTURE_2D",
    ),
    Change(
        "the scissor test leaks into a read",
        READ,
        editing(blank),
        target="TEXTURE_2D",
        internal_format="RGBA8",
        scissor_test=True,
    ),
    Change(
        "the swizzle leaks into a read",
        READ,
        editing(swizzle),
        lambda call: call.parameter("SWIZZLE_R") != GL.RED,
        sample="texture_swizzle",
        target="TEXTURE_2D",
        internal_format="RGBA8",
        format="RGBA",
        type=("UNSIGNED_BYTE", "FLOAT"),
    ),
]
