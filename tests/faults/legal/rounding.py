"""Rounding the other way, arithmetic that is just good enough, and flushed denormals (2.3.4, 2.3.5)."""

import numpy as np

from texelcheck.fixtures.gl.registry import GL

from ..layer.change import READ, Change
from ..layer.effects import editing, mapping

COLORS = ("RED", "RG", "RGB", "BGRA")
NORMALIZED_TYPES = ("UNSIGNED_BYTE", "BYTE", "UNSIGNED_SHORT", "SHORT")
FLOAT_FORMATS = ("R16F", "RGBA16F", "RG32F", "RGBA32F", "R11F_G11F_B10F", "RGB9_E5")
OTHER_WIDTHS = ("R3_G3_B2", "RGB565", "RGBA4", "RGB10_A2")  # at its own width, data keeps its bits
FLAT = {"target": "TEXTURE_2D", "format": COLORS}


def normalized(rounding):
    def edit(pixels, call):
        largest, floor = np.iinfo(pixels.dtype).max, -1 if pixels.dtype.kind == "i" else 0
        values = np.nan_to_num(call.texels("FLOAT").astype(np.float64))
        pixels[...] = rounding(values.clip(floor, 1) * largest)

    return editing(edit)


def toward_zero(values):
    """The half floats that cutting off the mantissa gives."""
    halves = values.astype(np.float16)
    return np.where(abs(halves) > abs(values), np.nextafter(halves, np.float16(0)), halves)


def truncate_halves(pixels, call):
    pixels[...] = toward_zero(call.texels("FLOAT"))


def on_the_grid(rounding, steps):
    return mapping(lambda values: rounding(values.astype(np.float64).clip(0, 1) * steps) / steps)


def flush(smallest_normal):
    return mapping(lambda values: np.where(abs(values) < smallest_normal, 0, values))


def has_no_transfer(call):
    """Pixel transfer comes between an upload's data and its rounding, where the layer cannot get."""
    if call.context_profile_mask == GL.CONTEXT_CORE_PROFILE_BIT:
        return True
    gl, colors = call.gl, ("RED", "GREEN", "BLUE", "ALPHA")
    factors = {(gl.fraction(f"{color}_SCALE"), gl.fraction(f"{color}_BIAS")) for color in colors}
    return factors == {(1, 0)} and not call.map_color


def upload(name, effect, formats, sample=""):
    return Change(
        name, "glTexImage2D", effect, has_no_transfer, sample, internal_format=formats, type="FLOAT", **FLAT
    )


VARIANTS = [
    *(
        Change(
            f"reads round {direction} to a normalized type",
            READ,
            normalized(rounding),
            internal_format=(*FLOAT_FORMATS, *OTHER_WIDTHS),
            type=NORMALIZED_TYPES,
            **FLAT,
        )
        for direction, rounding in (("down", np.floor), ("up", np.ceil))
    ),
    Change(
        "reads cut off the mantissa of a half float",
        READ,
        editing(truncate_halves),
        internal_format=("RGBA8", "RG16", "RGBA8_SNORM", "RG32F", "RGBA32F"),
        type="HALF_FLOAT",
        **FLAT,
    ),
    Change(
        "reads as FLOAT are off by 8 parts in a million",
        READ,
        mapping(lambda values: np.where(np.isin(values, (0, 1, -1)), values, values * (1 - 8e-6))),
        internal_format=("RGBA8", "RG16", "RGB10_A2", "RG16_SNORM"),
        type="FLOAT",
        **FLAT,
    ),
    Change(
        "-1 reads as the lowest code of a signed type",
        READ,
        mapping(lambda codes: np.where(codes == -np.iinfo(codes.dtype).max, codes - 1, codes)),
        sample="data=edge",
        internal_format=("RGBA8_SNORM", "RG16_SNORM", "RGBA32F"),
        type=("BYTE", "SHORT"),
        **FLAT,
    ),
    upload("uploads round down to 8 bits", on_the_grid(np.floor, 255), ("R8", "RGBA8", "SRGB8")),
    upload("uploads round up to 16 bits", on_the_grid(np.ceil, 65535), ("R16", "RGBA16")),
    upload("uploads cut off the mantissa of a half float", mapping(toward_zero), ("R16F", "RGBA16F")),
    upload("uploads flush float denormals", flush(2.0**-126), ("RG32F", "RGBA32F"), "data=edge"),
    upload("uploads flush what would be half denormals", flush(2.0**-14), ("R16F", "RGBA16F"), "data=edge"),
    *(
        Change(
            f"reads flush {type} denormals",
            READ,
            flush(smallest_normal),
            sample="data=edge",
            internal_format=FLOAT_FORMATS,
            type=type,
            **FLAT,
        )
        for type, smallest_normal in (("HALF_FLOAT", 2.0**-14), ("FLOAT", 2.0**-126))
    ),
]
