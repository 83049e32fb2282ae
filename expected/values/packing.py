"""Between codes and the bytes of tightly packed pixels in the machine's byte order (8.4.4.2)."""

from functools import cache
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from ..formats.encoding import FLOAT, SHARED, SNORM
from ..formats.pixels import FLOAT_DEPTH_STENCIL, FORMATS, TYPES, PixelType
from .intervals import Array, shared_step

_DEPTH_STENCIL_WORDS = np.dtype([("depth", "f4"), ("stencil", "u4")])


def unpack(tight: bytes, format: str, type: str) -> Array:
    """The codes in some bytes, as an array of (pixels, components). BITMAP takes a byte a pixel here."""
    pixel_type = TYPES[type]
    if type == FLOAT_DEPTH_STENCIL:
        words = np.frombuffer(tight, _DEPTH_STENCIL_WORDS)
        return np.column_stack([_widened(words["depth"]), words["stencil"] & 0xFF])
    elements = np.frombuffer(tight, _element_dtype(pixel_type))
    if not pixel_type.fields:
        codes = _widened(elements) if pixel_type.is_float else elements.astype(np.float64)
        return codes.reshape(-1, len(FORMATS[format].components))
    shifts, masks = _fields(pixel_type)
    fields = (elements[:, None] >> shifts) & masks
    if pixel_type.kind == SHARED:
        scaled: Array = np.ldexp(fields.astype(np.float64), (elements[:, None] >> 27).astype(np.int32) - 24)
        return scaled
    if pixel_type.kind == FLOAT:  # an 11- or 10-bit float is a half float without sign and low bits
        return _widened((fields << _to_half(pixel_type)).astype(np.uint16).view(np.float16))
    return fields.astype(np.float64)


def pack(codes: Array, type: str) -> bytes:
    """The inverse of `unpack`, for codes that the type holds exactly."""
    pixel_type = TYPES[type]
    if type == FLOAT_DEPTH_STENCIL:
        words = np.empty(len(codes), _DEPTH_STENCIL_WORDS)
        words["depth"] = codes[:, 0]
        words["stencil"] = codes[:, 1] + 0xA5A5A500  # the unused bits must not matter
        return words.tobytes()
    if not pixel_type.fields:
        return codes.astype(_element_dtype(pixel_type)).tobytes()
    exponents: NDArray[np.int64] | int = 0
    if pixel_type.kind == SHARED:
        step = shared_step(codes)
        fields, exponents = (codes / step).astype(np.int64), np.frexp(step[:, 0])[1].astype(np.int64) + 23
    elif pixel_type.kind == FLOAT:
        fields = (codes.astype(np.float16).view(np.uint16) & 0x7FFF) >> _to_half(pixel_type)
    else:
        fields = codes.astype(np.int64)
    elements: NDArray[np.int64] = (fields << _fields(pixel_type)[0]).sum(axis=1) | exponents << 27
    return elements.astype(_element_dtype(pixel_type)).tobytes()


@cache
def _element_dtype(pixel_type: PixelType) -> np.dtype[np.unsignedinteger]:
    letter = "u" if pixel_type.fields else {FLOAT: "f", SNORM: "i"}.get(pixel_type.kind, "u")
    return np.dtype(f"{letter}{pixel_type.size}")


@cache
def _fields(pixel_type: PixelType) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """The shift and mask of each component. The first is the highest, or the lowest in a _REV type."""
    widths, ends = np.array(pixel_type.fields, np.int64), np.array([*accumulate(pixel_type.fields)], np.int64)
    return ends - widths if pixel_type.is_reversed else 8 * pixel_type.size - ends, 2**widths - 1


def _to_half(pixel_type: PixelType) -> NDArray[np.int64]:
    return 15 - np.array(pixel_type.fields, np.int64)


@np.errstate(invalid="ignore")  # a driver may well write a signalling NaN
def _widened(floats: NDArray[np.generic]) -> Array:
    return floats.astype(np.float64)
