"""Where the specification can be read in two ways, the reading that Mesa does not take."""

import numpy as np

from texelcheck.fixtures.gl.registry import GL

from ..layer.change import FACES, READ, READ_BY_NAME, READ_SIZED, Change, above
from ..layer.effects import dropping, editing, mapping, refusing, storing

TWO_WORDS = {"target": "TEXTURE_2D", "format": "DEPTH_STENCIL", "type": "FLOAT_32_UNSIGNED_INT_24_8_REV"}
FLOATS = {"target": "TEXTURE_2D", "internal_format": ("RGBA16F", "RGB32F"), "format": ("RGB", "RGBA")}


def is_undefined(call):
    return (
        call.level >= 0
        and call.of_image("INTERNAL_FORMAT")
        and not call.of_image("RED_TYPE") + call.of_image("WIDTH")
    )


def skip_images_as_rows(call):
    rows = call.pack_skip_images * (call.pack_image_height or call.size[1])
    storing(SKIP_ROWS=call.pack_skip_rows + rows)(call)


def swap_each_word(call):
    """Mesa swaps neither all words nor none, so the layer does it."""

    def edit(pixels, call):
        pixels.byteswap(inplace=True)

    call.layout  # noqa: B018  (found while the state is still the caller's)
    with call.storing(SWAP_BYTES=0):
        editing(edit)(call)


def has_uneven_faces(call):
    gl, ask = call.gl, call.gl.glGetTexLevelParameteriv
    if call.texture != call.texture_binding_cube_map:
        return False
    first = GL.TEXTURE_CUBE_MAP_POSITIVE_X
    widths = [{gl.ask(ask, first + face, level, GL.TEXTURE_WIDTH) for face in range(6)} for level in (0, 1)]
    return len(widths[0]) == 1 < len(widths[1])


def read_from_offset_4(call):
    """Mesa wants a multiple of 8 here."""
    texels = call.texels("FLOAT_32_UNSIGNED_INT_24_8_REV")
    with call.memory(call.layout.end) as memory:
        call.layout.view(memory)[...] = texels


VARIANTS = [
    Change(
        "reading an undefined level is an error",
        READ,
        refusing("INVALID_OPERATION"),
        is_undefined,
        sample="level=5",
        target=("TEXTURE_2D", "TEXTURE_3D", FACES[3]),
        level=(1, 2, 3, 4, 5),
    ),
    Change(
        "a level beyond the size limit is merely undefined",
        READ,
        dropping("INVALID_VALUE"),
        lambda call: call.level and call.max_texture_size.bit_length() <= call.level < 32,
        sample=r"level=1\d",
        target="TEXTURE_2D",
    ),
    Change(
        "PACK_SKIP_IMAGES applies to a cube face",
        READ,
        skip_images_as_rows,
        target=FACES[3],
        pack_skip_images=above(0),
    ),
    Change(
        "a level of a cube whose faces differ is an error by name",
        READ_BY_NAME,
        refusing("INVALID_OPERATION"),
        has_uneven_faces,
        sample="above_base",
        target="TEXTURE_CUBE_MAP",
        level=1,
    ),
    Change(
        "CLAMP_READ_COLOR applies",
        READ,
        mapping(lambda values: values.clip(0, 1)),
        sample="clamp_read_color=TRUE",
        type=("FLOAT", "HALF_FLOAT"),
        clamp_read_color=True,
        **FLOATS,
    ),
    Change(
        "negative floats read as 0 in a signed type",
        READ,
        mapping(lambda codes: np.maximum(codes, 0)),
        sample="data=",
        type=("BYTE", "SHORT", "INT"),
        **FLOATS,
    ),
    Change(
        "no word of a 64-bit type is swapped", READ, storing(SWAP_BYTES=0), pack_swap_bytes=True, **TWO_WORDS
    ),
    Change("each word of a 64-bit type is swapped", READ, swap_each_word, pack_swap_bytes=True, **TWO_WORDS),
    Change(
        "a 64-bit type may lie at an offset of 4",
        READ,
        read_from_offset_4,
        lambda call: call.moves_pixels,
        sample="buffer_offset=4",
        internal_format="DEPTH32F_STENCIL8",
        pixels=lambda pointer: pointer == 4,
        **TWO_WORDS,
    ),
    Change(
        "bufSize counts with a pack buffer, by the ARB name too",
        READ_SIZED,
        refusing("INVALID_OPERATION"),
        lambda call: (
            call.layout and call.buf_size >= 0 > call.spare_buf_size and not call.pack_compressed_block_size
        ),
        sample="buf_size=short.*buffer_offset",
        target="TEXTURE_2D",
        in_buffer=True,
    ),
]
