"""Conversion between encodings (2.3.4, 2.3.5, 8.5.2), keeping every result that is allowed.

A *code* is what memory holds: the integer of a fixed-point or integer encoding, or the value of a
floating-point one. NaN as a bound means that the specification leaves the component unspecified.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..formats.encoding import FLOAT, INDEX, OLD_SNORM, SHARED, SINT, SNORM, UINT, UNORM, Encoding

Array = NDArray[np.float64]
Bounds = tuple[Array, Array]

OPERATION_ERROR = 1e-5  # of one floating-point operation (2.3.4.1)
EXACT_BITS = 16  # up to here, data that keeps its width keeps its bits
SHARED_LARGEST = 511 / 512 * 2**16


class Values(NamedTuple):
    """The least and greatest allowed value of each component: arrays of (pixels, components)."""

    low: Array
    high: Array
    origins: tuple[Encoding | None, ...]  # what each column was decoded from; None for a constant

    def columns(self, indices: list[int]) -> Values:
        origins = tuple(self.origins[index] for index in indices)
        return Values(self.low.take(indices, 1), self.high.take(indices, 1), origins)

    def clipped(self, low: float, high: float) -> Values:
        return Values(_clip(self.low, low, high), _clip(self.high, low, high), self.origins)


class FloatShape(NamedTuple):
    mantissa: int
    least_exponent: int
    largest: float


FLOAT_SHAPES = {
    32: FloatShape(23, -126, float(np.finfo(np.float32).max)),
    16: FloatShape(10, -14, 65504.0),
    11: FloatShape(6, -14, 65024.0),
    10: FloatShape(5, -14, 64512.0),
}


@cache
def float_shape(bits: int) -> FloatShape:
    """A width that the specification does not define is taken as the next narrower one that it does."""
    return FLOAT_SHAPES[max((width for width in FLOAT_SHAPES if width <= bits), default=10)]


def widen(low: Array, high: Array) -> Bounds:
    """Allow for one floating-point operation."""
    less, more = 1 - OPERATION_ERROR, 1 + OPERATION_ERROR
    return np.minimum(low * less, low * more), np.maximum(high * less, high * more)


def decode(low: Array, high: Array, encodings: tuple[Encoding, ...]) -> Values:
    """The values that some codes stand for."""
    return Values(*_by_kind(_decode, low, high, encodings, encodings), encodings)


def encode(values: Values, encodings: tuple[Encoding, ...]) -> Bounds:
    """The least and greatest code that some values may become."""
    return _by_kind(_encode, values.low, values.high, encodings, values.origins)


def shared_step(rgb: Array) -> Array:
    """For each pixel, what one unit of a mantissa is worth under the shared exponent (8.5.2)."""
    largest = np.maximum(rgb.max(axis=1, keepdims=True), 2.0**-16)
    step: Array = np.ldexp(1.0, np.frexp(largest)[1] - 9)
    return np.where(np.floor(largest / step + 0.5) == 512, 2 * step, step)


def float_step(values: Array, bits: int) -> Array:
    """The distance between neighbouring floats of a width, around each value."""
    shape = float_shape(bits)
    step: Array = np.ldexp(1.0, np.maximum(np.frexp(values)[1] - 1, shape.least_exponent) - shape.mantissa)
    return step


Origins = tuple[Encoding | None, ...]
Conversion = Callable[[Array, Array, tuple[Encoding, ...], Origins], Bounds]


def _by_kind(
    convert: Conversion, low: Array, high: Array, encodings: tuple[Encoding, ...], origins: Origins
) -> Bounds:
    """Convert all columns at once where they are alike, since numpy's cost is in the calls."""
    if _are_alike(encodings):
        return convert(low, high, encodings, origins)
    parts = [slice(index, index + 1) for index in range(len(encodings))]
    columns = [convert(low[:, part], high[:, part], encodings[part], origins[part]) for part in parts]
    return np.hstack([each[0] for each in columns]), np.hstack([each[1] for each in columns])


@cache
def _are_alike(encodings: tuple[Encoding, ...]) -> bool:
    return len({each if each.kind == FLOAT else each.kind for each in encodings}) == 1


@cache
def _largest(encodings: tuple[Encoding, ...]) -> Array:
    return np.array([each.largest for each in encodings], np.float64)


@cache
def _keeps_width(encodings: tuple[Encoding, ...], origins: Origins) -> NDArray[np.bool_] | None:
    kept = [to == origin and to.bits <= EXACT_BITS for to, origin in zip(encodings, origins, strict=True)]
    return np.array(kept) if any(kept) else None


def _clip(values: Array, low: float | Array, high: float | Array) -> Array:
    return np.minimum(np.maximum(values, low), high)  # several times quicker than np.clip on small arrays


def _decode(low: Array, high: Array, encodings: tuple[Encoding, ...], _: Origins) -> Bounds:
    kind, largest = encodings[0].kind, _largest(encodings)
    if kind == FLOAT:
        return _allow_flush(low, high, encodings[0].bits)
    if kind == OLD_SNORM:
        low, high, largest = 2 * low + 1, 2 * high + 1, 2 * largest + 1
    elif kind == SNORM:
        low, high = np.maximum(low, -largest), np.maximum(high, -largest)
    elif kind != UNORM:
        return low, high
    low, high = widen(low / largest, high / largest)
    return np.maximum(low, -1.0), np.minimum(high, 1.0)


def _encode(low: Array, high: Array, encodings: tuple[Encoding, ...], origins: Origins) -> Bounds:
    kind, largest = encodings[0].kind, _largest(encodings)
    if kind == FLOAT:
        return _encode_float(low, high, encodings[0].bits)
    if kind == SHARED:
        return _encode_shared(low, high)
    if kind == INDEX:
        return np.mod(low, largest + 1), np.mod(high, largest + 1)
    if kind in (UINT, SINT):
        smallest = -largest - 1 if kind == SINT else 0.0
        return _clip(low, smallest, largest), _clip(high, smallest, largest)
    floor = 0.0 if kind == UNORM else -1.0
    low, high = _clip(low, floor, 1.0), _clip(high, floor, 1.0)
    if kind == OLD_SNORM:
        low, high = widen(low * (largest + 0.5), high * (largest + 0.5))
        return np.maximum(np.floor(low - 0.5), -largest - 1), np.minimum(np.ceil(high - 0.5), largest)
    return _encode_normalized(low, high, encodings, origins)


def _encode_normalized(low: Array, high: Array, encodings: tuple[Encoding, ...], origins: Origins) -> Bounds:
    largest = _largest(encodings)
    scaled_low, scaled_high = low * largest, high * largest
    least, most = widen(scaled_low, scaled_high)
    if encodings[0].bits <= EXACT_BITS:  # 1 * x = x exactly (2.3.4.1), where a float can hold x
        least, most = np.where(low == 1, largest, least), np.where(high == -1, -largest, most)
    least, most = np.maximum(np.floor(least), -largest), np.minimum(np.ceil(most), largest)
    if (kept := _keeps_width(encodings, origins)) is not None:
        # Decoding moved each bound by less than one code, so rounding inwards finds the codes again.
        least, most = np.where(kept, np.ceil(scaled_low), least), np.where(kept, np.floor(scaled_high), most)
    if encodings[0].kind == SNORM:
        least = least - (least == -largest)  # the two lowest codes both mean -1
    return least, most


@np.errstate(invalid="ignore")  # a signalling NaN among the values
def _encode_float(low: Array, high: Array, bits: int) -> Bounds:
    largest = float_shape(bits).largest
    low_step, high_step = float_step(low, bits), float_step(high, bits)
    least, most = np.floor(low / low_step) * low_step, np.ceil(high / high_step) * high_step
    if bits < 16:  # no sign, and what is finite stays finite (2.3.4.3)
        least, most = _clip(least, 0.0, largest), np.where(high == np.inf, high, _clip(most, 0.0, largest))
    else:
        least = np.where(least < -largest, -np.inf, np.minimum(least, largest))
        most = np.where(most > largest, np.inf, np.maximum(most, -largest))
    return _allow_flush(least, most, bits)


def _allow_flush(low: Array, high: Array, bits: int) -> Bounds:
    """A denormal need only give a predictable result (2.3.4.1), and zero is one."""
    normal = 2.0 ** float_shape(bits).least_exponent
    return (
        np.where(low < normal, np.minimum(low, 0.0), low),
        np.where(high > -normal, np.maximum(high, 0.0), high),
    )


def _encode_shared(low: Array, high: Array) -> Bounds:
    """8.5.2 fixes the rounding; only the exponent can differ, where the largest component is in doubt."""
    low, high = (_clip(bound, 0.0, SHARED_LARGEST) for bound in widen(low, high))
    fine, coarse = shared_step(low), shared_step(high)
    least = np.minimum(np.floor(low / fine + 0.5) * fine, np.floor(low / coarse + 0.5) * coarse)
    most = np.maximum(np.floor(high / fine + 0.5) * fine, np.floor(high / coarse + 0.5) * coarse)
    # With an exponent between those two, a bound can round further out than with either.
    doubt = np.where(coarse > 2 * fine, coarse / 2, 0.0)
    doubt[np.isnan(low).any(axis=1)] = np.nan  # one unspecified component leaves the exponent open
    return np.maximum(least - doubt, 0.0), most + doubt
