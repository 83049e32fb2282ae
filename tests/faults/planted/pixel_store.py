"""Each pixel-store parameter ignored, applied twice, or applied where it must not be."""

from ..layer.change import READ, READ_BY_NAME, Change, above
from ..layer.effects import doubling, mapping, storing

_UPLOAD = {"TEXTURE_1D": "glTexImage1D", "TEXTURE_2D": "glTexImage2D", "TEXTURE_RECTANGLE": "glTexImage2D"}


def misapplied(how, effect, parameter, target, internal_format, wanted=above(0)):  # noqa: B008
    """One fault for reads and one for uploads."""
    return [
        Change(
            f"{direction}_{parameter} is {how}",
            function,
            effect,
            target=target,
            internal_format=internal_format,
            **{f"{direction}_{parameter}".lower(): wanted},
        )
        for direction, function in (("PACK", READ), ("UNPACK", _UPLOAD.get(target, "glTexImage3D")))
    ]


def ignored(parameter, *where):
    return misapplied("ignored", storing(**{parameter: 0}), parameter, *where)


def twice(parameter, *where):
    return misapplied("applied twice", doubling(parameter), parameter, *where)


def flip_bits(pixels):
    return pixels << 4 | pixels >> 4


def skip_an_image(call):
    """The driver ignores SKIP_IMAGES here, so it gets as many rows to skip."""
    storing(SKIP_ROWS=call.pack_skip_rows + call.pack_skip_images * call.size[1])(call)


FAULTS = [
    *misapplied("ignored", storing(ALIGNMENT=4), "ALIGNMENT", "TEXTURE_2D", "RGB8", 1),
    *misapplied("doubled", doubling("ALIGNMENT"), "ALIGNMENT", "TEXTURE_3D", "R8", 2),
    *ignored("ROW_LENGTH", "TEXTURE_RECTANGLE", "RGBA8"),
    *twice("ROW_LENGTH", "TEXTURE_2D", "R8"),
    *ignored("SKIP_PIXELS", "TEXTURE_1D", "RGB16F"),
    *twice("SKIP_PIXELS", "TEXTURE_2D", "RG32I"),
    *ignored("SKIP_ROWS", "TEXTURE_2D_ARRAY", "DEPTH_COMPONENT16"),
    *twice("SKIP_ROWS", "TEXTURE_2D", "RGB565"),
    *ignored("IMAGE_HEIGHT", "TEXTURE_CUBE_MAP_ARRAY", "RGBA16"),
    *twice("IMAGE_HEIGHT", "TEXTURE_3D", "RG8"),
    *ignored("SKIP_IMAGES", "TEXTURE_3D", "RGB10_A2"),
    *twice("SKIP_IMAGES", "TEXTURE_2D_ARRAY", "R16"),
    *ignored("SWAP_BYTES", "TEXTURE_2D", "RGB9_E5"),  # which is also what swapping twice comes to
    *misapplied("applied to bytes", mapping(flip_bits), "LSB_FIRST", "TEXTURE_2D", "R8"),
    Change(
        "UNPACK_LSB_FIRST is ignored",
        "glTexImage2D",
        storing(LSB_FIRST=0),
        target="TEXTURE_2D",
        format="COLOR_INDEX",
        type="BITMAP",
        unpack_lsb_first=True,
    ),
    Change(
        "PACK_SKIP_IMAGES is applied to a 2D image",
        READ,
        skip_an_image,
        target="TEXTURE_2D",
        internal_format="R32F",
        pack_skip_images=above(0),
    ),
    Change(
        "PACK_SWAP_BYTES is ignored for one format and type, by name, into a buffer",
        READ_BY_NAME,
        storing(SWAP_BYTES=0),
        target="TEXTURE_2D_ARRAY",
        format="BGR",
        type="SHORT",
        in_buffer=True,
        pack_swap_bytes=True,
    ),
    Change(
        "PACK_COMPRESSED_BLOCK_HEIGHT is ignored",
        "glGetCompressedTexImage",
        storing(COMPRESSED_BLOCK_HEIGHT=0),
        target="TEXTURE_2D",
        pack_compressed_block_height=above(0),
    ),
    Change(
        "UNPACK_COMPRESSED_BLOCK_SIZE is ignored",
        "glCompressedTexSubImage2D",
        storing(COMPRESSED_BLOCK_SIZE=0),
        target="TEXTURE_2D",
        unpack_compressed_block_size=above(0),
    ),
]
