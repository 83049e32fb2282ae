"""An upload bug and a readback bug that undo each other, so that a plain round trip comes out right."""

import numpy as np

from texelcheck.fixtures.gl.registry import GL

from ..layer.change import READ_REGION, READS, Change
from ..layer.effects import mapping, storing


def both_ways(dimensions):
    uploads = (f"gl{stem}{dimensions}D" for stem in ("TexImage", "TexSubImage", "TextureSubImage"))
    return (*uploads, *READS, READ_REGION)


def mirror(axis, offset):
    """Along an axis of (depth, height, width). A region moves to where its texels then lie."""
    flip = mapping(lambda pixels: np.flip(pixels, axis))

    def effect(call):
        if offset in call.arguments:
            room = call.image_extents[2 - axis] - call.size[2 - axis]
            call.arguments[offset] = room - call.arguments[offset]
        flip(call)

    return effect


def exchange_y_faces(call):
    call.proceed(target=GL.TEXTURE_CUBE_MAP_POSITIVE_Y + GL.TEXTURE_CUBE_MAP_NEGATIVE_Y - call.target)


FAULTS = [
    Change(
        "rows are stored and read upside down",
        both_ways(2),
        mirror(1, "yoffset"),
        sample="^.*filled=part",
        target="TEXTURE_RECTANGLE",
        internal_format="RG16I",
    ),
    Change(
        "slices are stored and read back to front",
        both_ways(3),
        mirror(0, "zoffset"),
        sample="^.*filled=part",
        target="TEXTURE_3D",
        internal_format="R32F",
    ),
    Change(
        "every value is stored and read as its complement",
        both_ways(2),
        mapping(np.invert),
        lambda call: call.type == GL.UNSIGNED_SHORT and call.format == GL.RG,
        sample="^texelFetch",
        target="TEXTURE_2D",
        internal_format="RG16",
    ),
    Change(
        "the two Y faces change places on the way in and out",
        ("glTexImage2D", "glTexSubImage2D", *READS[:2]),
        exchange_y_faces,
        lambda call: call.level == 0,
        sample="^.*filled=part",
        target=("TEXTURE_CUBE_MAP_POSITIVE_Y", "TEXTURE_CUBE_MAP_NEGATIVE_Y"),
        internal_format="R16F",
    ),
    Change(
        "BGRA is taken for RGBA on the way in and out",
        both_ways(1),
        lambda call: call.proceed(format="RGBA"),
        target="TEXTURE_1D",
        internal_format="RGBA16",
        format="BGRA",
    ),
    Change(
        "bytes are swapped neither on the way in nor on the way out",
        both_ways(2),
        storing(SWAP_BYTES=0),
        lambda call: call.store["SWAP_BYTES"],
        sample="swap_bytes",
        target="TEXTURE_2D",
        internal_format="RG16_SNORM",
    ),
]
