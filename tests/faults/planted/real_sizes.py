"""Defects that need a large image: tiles, row pitch, fast clears, framebuffer compression and staging."""

import ctypes

import numpy as np

from texelcheck.fixtures.gl.registry import GL

from ..layer.change import READ, READ_BY_NAME, READ_REGION, Change, above
from ..layer.effects import editing, scribbling
from .shipping import crash

TILE = 128  # texels on a side: 64 KB at four bytes a texel
CHUNK = 4 << 20  # bytes of a staging buffer
TILED, VIDEO = r"size=\d{3}x\d{3}\b", r"size=1920x1080"
REGION = TILED + r"/offset=[^/]*/region=[^/]*$"


def spans_tiles(extents):
    return min(extents[:2]) > TILE


def has_bytes(count):
    return lambda call: call.layout and call.layout.end > count


def exchange_tiles(pixels, call):
    right, below = pixels[:, :TILE, TILE : 2 * TILE], pixels[:, TILE : 2 * TILE, :TILE]
    right[...], below[...] = below.copy(), right.copy()


def lose_ragged_columns(pixels, call):
    pixels[:, :, pixels.shape[2] // TILE * TILE :] = 0


def lose_ragged_corner(pixels, call):
    pixels[:, pixels.shape[1] // TILE * TILE :, pixels.shape[2] // TILE * TILE :] = 0


def round_pitch(pixels, call):
    """Each row is taken from a multiple of 64 texels."""
    _, height, width, _ = pixels.shape
    places = np.arange(height)[:, None] * -(-width // 64) * 64 + np.arange(width)
    pixels[0] = pixels[0].reshape(height * width, -1).take(places, axis=0, mode="wrap")


def round_layer_pitch(pixels, call):
    pixels[1:] = np.roll(pixels[1:], -pixels.shape[1] % 8, axis=1)


def repeat_row_at_chunk(pixels, call):
    row = CHUNK // call.layout.strides[1]
    pixels[:, row] = pixels[:, row - 1]


def stale_texel_at_chunk(pixels, call):
    row, rest = divmod(CHUNK, call.layout.strides[1])
    pixels[0, row, rest // call.layout.strides[2]] = 0


def interleave_rows(pixels, call):
    pixels[:, [64, 65]] = pixels[:, [65, 64]]


def lose_flat_blocks(pixels, call):
    """A block of one colour is kept in the metadata alone."""
    for y, x in np.ndindex(8, 8):
        block = pixels[0, 8 * y : 8 * y + 8, 8 * x : 8 * x + 8]
        block *= (block != block[0, 0]).any()


def after_a_draw(call):
    """Reads of the texture that was last drawn into are not decompressed."""
    gl = call.gl
    if call.is_read:
        is_drawn = gl.remembered.get("drawn") == call.texture_binding_2d and spans_tiles(call.size)
        return (
            editing(lose_flat_blocks)(call) if is_drawn and call.type == GL.UNSIGNED_BYTE else call.proceed()
        )
    gl.remembered["drawn"] = attached(call, GL.COLOR_ATTACHMENT0)
    return call.proceed()


def attached(call, attachment):
    query, name = call.gl.glGetFramebufferAttachmentParameteriv, GL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME
    return call.gl.ask(query, GL.DRAW_FRAMEBUFFER, attachment, name)


def clears_fast(buffer, test, scissored=False):
    """Of a large attachment, with a value that meets the test."""

    def when(call):
        if call.buffer != buffer or bool(call.scissor_test) != scissored:
            return False
        name = attached(call, GL.COLOR_ATTACHMENT0 if buffer == GL.COLOR else GL.DEPTH_ATTACHMENT)
        height = call.gl.ask(call.gl.glGetTextureLevelParameteriv, name, 0, GL.TEXTURE_HEIGHT)
        return height > TILE and test([*call.arguments.get("value", [call.arguments.get("depth")])])

    return when


def clearing_to(function):
    return lambda call: call.proceed(value=(ctypes.c_float * 4)(*function([*call.value])))


def clear_whole_tiles(call):
    call.gl.glDisable(GL.SCISSOR_TEST)
    call.proceed()
    call.gl.glEnable(GL.SCISSOR_TEST)


def clear_depth_alone(call):
    call.gl.glClearBufferfv(GL.DEPTH, 0, (ctypes.c_float * 1)(call.depth))


def exchange_blocks_at_64_kb(call):
    if call.proceed():
        with call.memory((1 << 16) + 16) as memory:
            memory[-32:] = np.roll(memory[-32:], 16)


def is_in_mip_tail(call):
    base = call.gl.ask(call.gl.glGetTexLevelParameteriv, call.target, 0, GL.TEXTURE_HEIGHT)
    return base > 2 * TILE and 1 < call.size[0] < TILE // 4


def crosses_a_tile_edge(call):
    return call.xoffset % TILE and call.xoffset // TILE < (call.xoffset + call.width - 1) // TILE


def exchange_red_and_blue(pixels, call):
    pixels[..., [0, 2]] = pixels[..., [2, 0]]


RGBA8_2D = {"target": "TEXTURE_2D", "internal_format": "RGBA8"}
CLEARED = rf"/2D/RGBA8/.*{TILED}.*filled_by=clear(/|$)"

FAULTS = [
    Change(
        "a 2D texture of the greatest size crashes",
        "glTexImage2D",
        crash,
        lambda call: call.width == call.height == call.max_texture_size,
        sample=r"size=(\d{4,})x\1\b",
        target="TEXTURE_2D",
    ),
    Change("uploads over 120 kB crash", "glTexImage2D", crash, has_bytes(120_000), TILED, **RGBA8_2D),
    Change("sub-uploads over 120 kB crash", "glTexSubImage2D", crash, has_bytes(120_000), REGION, **RGBA8_2D),
    Change(
        "two tiles of an RG16F image change places",
        READ,
        editing(exchange_tiles),
        lambda call: min(call.size[:2]) >= 2 * TILE,
        sample=TILED,
        target="TEXTURE_2D",
        internal_format="RG16F",
    ),
    Change(
        "the ragged last column of tiles is not read by name",
        READ_BY_NAME,
        editing(lose_ragged_columns),
        sample=TILED,
        internal_format="RGB10_A2",
        size=spans_tiles,
    ),
    Change(
        "the ragged corner tile of a depth upload is lost",
        "glTexImage2D",
        editing(lose_ragged_corner),
        sample=TILED,
        internal_format="DEPTH_COMPONENT16",
        size=spans_tiles,
    ),
    Change(
        "two rows of a stencil tile change places",
        READ,
        editing(interleave_rows),
        sample=r"size=\d{2,3}x\d{2,3}\b",
        internal_format="DEPTH24_STENCIL8",
        format="STENCIL_INDEX",
        type="UNSIGNED_BYTE",
        size=lambda size: min(size[:2]) > 65,
    ),
    Change(
        "a large read into a buffer keeps the row pitch of the texture",
        (READ, READ_BY_NAME),
        editing(round_pitch),
        sample="size=1366x768",
        **RGBA8_2D,
        in_buffer=True,
        size=spans_tiles,
    ),
    Change(
        "the layers of a large array lie a whole number of tiles apart",
        READ,
        editing(round_layer_pitch),
        sample=r"size=\d{3}x\d{3}x\d/levels=all$",
        target="TEXTURE_2D_ARRAY",
        internal_format="RGBA8",
        size=spans_tiles,
    ),
    Change(
        "the levels in the mip tail of a large texture are shifted",
        READ,
        editing(lambda pixels, call: np.copyto(pixels, np.roll(pixels, 1, axis=2))),
        is_in_mip_tail,
        sample=TILED + ".*level=",
        **RGBA8_2D,
    ),
    Change(
        "a large read fills the padding after a row in the middle",
        READ,
        scribbling(lambda call: call.layout.start + (TILE + 1) * call.layout.strides[1] - 1),
        lambda call: call.layout and call.layout.padding and call.size[1] > TILE + 1,
        sample=TILED,
        target="TEXTURE_2D",
        internal_format="RGB8",
    ),
    Change(
        "a sub-upload that crosses a tile edge stops there",
        "glTexSubImage2D",
        editing(lambda pixels, call: pixels[:, :, -call.xoffset % TILE :].fill(0)),
        lambda call: call.height > 1 and crosses_a_tile_edge(call),
        sample=REGION,
        **RGBA8_2D,
    ),
    Change(
        "a read of a region that starts within a tile starts at its edge",
        READ_REGION,
        lambda call: call.proceed(yoffset=call.yoffset // TILE * TILE),
        sample=TILED,
        internal_format="RGBA16F",
        yoffset=above(TILE),
    ),
    Change(
        "a conversion on the GPU, used above 64x64, ignores BGR",
        READ,
        editing(exchange_red_and_blue),
        sample=r"size=\d{2,3}x\d{2,3}\b",
        internal_format="RGBA16",
        format="BGR",
        type="HALF_FLOAT",
        size=lambda size: min(size[:2]) > 64,
    ),
    Change(
        "a fast clear to 0 is not resolved",
        "glClearBufferfv",
        lambda call: None,
        clears_fast(GL.COLOR, lambda value: value == [0, 0, 0, 0]),
        sample=CLEARED,
    ),
    Change(
        "a fast clear to 1 gives 254",
        "glClearBufferfv",
        clearing_to(lambda value: [254 / 255] * 4),
        clears_fast(GL.COLOR, lambda value: value == [1, 1, 1, 1]),
        sample=CLEARED,
    ),
    Change(
        "a fast clear to opaque black loses its alpha",
        "glClearBufferfv",
        clearing_to(lambda value: [0] * 4),
        clears_fast(GL.COLOR, lambda value: value == [0, 0, 0, 1]),
        sample=CLEARED,
    ),
    Change(
        "a fast clear to another colour keeps one bit a component",
        "glClearBufferfv",
        clearing_to(lambda value: map(round, value)),
        clears_fast(GL.COLOR, lambda value: set(value) - {0, 1}),
        sample=CLEARED,
    ),
    Change(
        "a scissored fast clear covers whole tiles",
        "glClearBufferfv",
        clear_whole_tiles,
        clears_fast(GL.COLOR, lambda value: True, scissored=True),
        sample=CLEARED,
    ),
    Change(
        "a fast clear of depth to 1 leaves the stencil",
        "glClearBufferfi",
        clear_depth_alone,
        clears_fast(GL.DEPTH_STENCIL, lambda value: value == [1]),
        sample=CLEARED.replace("RGBA8", "DEPTH24_STENCIL8"),
    ),
    Change(
        "a read after a draw does not decompress flat blocks",
        ("glDrawArrays", READ),
        after_a_draw,
        sample=rf"^glGetTexImage/2D/RGBA8/.*{TILED}.*filled_by=draw",
    ),
    Change(
        "a copy between large images takes whole tiles only",
        "glCopyImageSubData",
        lambda call: call.proceed(srcWidth=call.srcWidth // TILE * TILE),
        sample=rf"/RGBA8/.*{TILED}.*filled_by=copy_image",
        srcHeight=above(TILE),
    ),
    Change(
        "an upload from a buffer repeats a row where its staging chunks meet",
        "glTexSubImage2D",
        editing(repeat_row_at_chunk),
        has_bytes(CHUNK + (1 << 16)),
        sample=VIDEO,
        **RGBA8_2D,
        format="BGRA",
        in_buffer=True,
    ),
    Change(
        "one texel of a read is stale where its staging chunks meet",
        READ,
        editing(stale_texel_at_chunk),
        has_bytes(CHUNK + (1 << 16)),
        sample=VIDEO + "$",
        **RGBA8_2D,
        format="BGRA",
    ),
    Change(
        "two blocks change places at 64 KB",
        "glGetCompressedTexImage",
        exchange_blocks_at_64_kb,
        lambda call: call.of_image("COMPRESSED_IMAGE_SIZE") > (1 << 16) + 16,
        sample=TILED,
        target="TEXTURE_2D",
        internal_format="COMPRESSED_RGBA_S3TC_DXT5_EXT",
    ),
    Change(
        "decompression loses the ragged last column of tiles",
        READ,
        editing(lose_ragged_columns),
        sample=TILED,
        internal_format="COMPRESSED_RG11_EAC",
        size=spans_tiles,
    ),
]
