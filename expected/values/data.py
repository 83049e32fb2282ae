"""The data that a check uploads. It follows from the case alone, on any machine and numpy release."""

from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

from ..formats.encoding import FLOAT, INDEX, SHARED, SINT, SNORM, UINT, UNORM, Encoding
from ..formats.pixels import FORMATS, pixel_encodings
from .intervals import SHARED_LARGEST, Array, float_shape, float_step, shared_step

DATA_KINDS = ("ordinary", "edge", "wide", "nonfinite")

_FLOAT_EDGES = (
    *(0.0, 1.0, -1.0, -0.0, 0.5, -0.5, 2.0, -2.0, 1 - 2.0**-11, 1 + 2.0**-10, 1 / 255, 0.5 / 255),
    254.5 / 255,
    *(2.0**-14, 2.0**-15, 2.0**-24, -(2.0**-24), 2.0**-126, 2.0**-130, 255.0, 511.75, 64512.0, 65024.0),
    *(65408.0, 65504.0, -65504.0, 65520.0, 65536.0, 2.0**31, -(2.0**31), 2.0**32),
)  # fmt: skip
_INTEGER_EDGES = tuple(
    sign * 2**bits + step for bits in (7, 8, 15, 16, 31) for sign in (1, -1) for step in (0, -1)
)


def own_bytes(data: str) -> bytes:
    """Those of `data=0x...`; empty for a kind of data."""
    return bytes.fromhex(data[2:]) if data.startswith("0x") else b""


def pixel_codes(
    format: str, type: str, count: int, data: str, salt: int, seed: int = 0, signed: bool = False
) -> Array:
    """Codes for `count` pixels, as an array of (pixels, components).

    Ordinary data is clamped by no format. It is negative only if `signed`, and no two of 127 components
    in a row are equal, where the type has codes enough. Nearby salts give other values at every position.
    Edge data cycles through limits, wide data through the type's whole range.
    """
    encodings = pixel_encodings(format, type)
    columns, period = len(encodings), 127 if FORMATS[format].is_integer else 251
    slots = (_laps(count * columns, period, seed) + 37 * salt % period).reshape(count, columns)
    if data in _CHOOSERS and encodings[0].kind != SHARED:  # each code follows from its slot alone
        table = _code_of_each_slot(format, type, period, data, seed, signed)
        return table.take(slots * columns + np.arange(columns), mode="wrap")
    return _codes(format, type, _slots(period, seed).take(slots, mode="wrap"), data, signed, salt + seed)


@lru_cache(maxsize=512)
def _code_of_each_slot(format: str, type: str, period: int, data: str, seed: int, signed: bool) -> Array:
    spread = _slots(period, seed)[:, None].repeat(len(FORMATS[format].components), 1)
    return _codes(format, type, spread, data, signed, 0)


def _codes(format: str, type: str, spread: Array, data: str, signed: bool, turn: int) -> Array:
    encodings, codes = pixel_encodings(format, type), np.empty_like(spread)
    for column, (component, encoding) in enumerate(zip(FORMATS[format].components, encodings, strict=True)):
        # An index is whole: how many bits of a fraction it keeps is unspecified (compatibility 8.4.5.1).
        is_float_index = component in "SC" and encoding.kind == FLOAT
        chosen_as = Encoding(INDEX, 8 if data == "ordinary" else 11) if is_float_index else encoding
        codes[:, column] = _column(chosen_as, spread[:, column], data, signed, turn + 7 * column)
    return _representable(codes, encodings)


def _column(encoding: Encoding, spread: Array, data: str, signed: bool, turn: int) -> Array:
    if data in _CHOOSERS:
        return _CHOOSERS[data](encoding, spread, signed)
    positions = np.arange(len(spread)) + turn % 65521
    if data == "edge":
        return _edges(encoding).take(positions % len(_edges(encoding)))
    codes = _ordinary(encoding, spread, signed)
    if encoding.kind != FLOAT:
        return codes
    specials = np.array([np.nan, np.inf, -np.inf if encoding.bits >= 16 else np.inf])
    return np.where(positions % 5 == 0, specials.take(positions // 5 % 3), codes)


def _ordinary(encoding: Encoding, spread: Array, signed: bool) -> Array:
    if encoding.kind in (FLOAT, SHARED):
        return (2 * spread - 1 if signed and encoding.bits >= 16 else spread) * 0.97 + 0.02
    if encoding.kind in (UINT, SINT):
        return np.floor(spread * 127 + 1 if encoding.bits >= 8 else spread * (encoding.largest + 1))
    if encoding.kind == INDEX:
        return np.floor(spread * min(encoding.largest + 1, 251))
    inside = (spread * 251 + 2) / 256 if encoding.bits >= 8 else spread
    smallest = encoding.smallest if signed else 0
    return np.floor(inside * (encoding.largest + 1 - smallest)) + smallest


def _wide(encoding: Encoding, spread: Array, _: bool) -> Array:
    if encoding.kind not in (FLOAT, SHARED):
        return np.floor(spread * (encoding.largest + 1 - encoding.smallest)) + encoding.smallest
    magnitudes: Array = np.exp2(np.floor(spread * 28) - 13) * (1 + spread * 4099 % 1)
    return np.where(spread * 251 % 2 < 1, -magnitudes, magnitudes) if encoding.bits >= 16 else magnitudes


_CHOOSERS = {"ordinary": _ordinary, "wide": _wide}


@cache
def _edges(encoding: Encoding) -> Array:
    if encoding.kind in (FLOAT, SHARED):
        return np.array(_FLOAT_EDGES)
    least, most = encoding.smallest, encoding.largest
    edges = [0, most, least, 1, most - 1, least + 1, -1, most // 2, most // 2 + 1, least // 2]
    if encoding.kind not in (UNORM, SNORM):
        edges += [*_INTEGER_EDGES, 1023, 1024, 2**24 + 1]
    return np.array(list(dict.fromkeys(edge for edge in edges if least <= edge <= most)), np.float64)


def _representable(codes: Array, encodings: tuple[Encoding, ...]) -> Array:
    """Cut each float to one that its type holds exactly."""
    if encodings[0].kind == SHARED:
        codes = np.clip(codes, 0, SHARED_LARGEST)
        step = shared_step(codes)
        return np.floor(codes / step) * step
    for column, (kind, bits) in enumerate(encodings):
        if kind == FLOAT:
            values, largest = codes[:, column], float_shape(bits).largest
            finite = np.minimum(np.maximum(values, -largest if bits >= 16 else 0.0), largest)
            step = float_step(finite, bits)
            codes[:, column] = np.where(np.isinf(values), values, np.trunc(finite / step) * step)
    return codes


@lru_cache(maxsize=64)
def _slots(period: int, seed: int) -> Array:
    """Numbers in [0, 1), each in a slot of its own, in shuffled order. A lap visits every slot once."""
    noise = _mix(np.arange(2 * period, dtype=np.uint64) + np.uint64(seed << 16))
    within = (noise[period:] >> np.uint64(24)).astype(np.float64) / 2**40
    slots: Array = (np.argsort(noise[:period]) + within) / period
    return slots


@lru_cache(maxsize=64)
def _small_laps(count: int, period: int, seed: int) -> NDArray[np.int64]:
    lap, place = np.divmod(np.arange(count), period)
    # Each lap starts elsewhere and strides differently, so that no offset maps the data onto itself.
    noise = (_mix(lap.astype(np.uint64) + np.uint64(seed << 32)) >> np.uint64(8)).astype(np.int64)
    laps: NDArray[np.int64] = (place * (1 + noise % (period - 1)) + noise // period) % period
    return laps


def _laps(count: int, period: int, seed: int) -> NDArray[np.int64]:
    return (_small_laps if count <= 4096 else _small_laps.__wrapped__)(count, period, seed)


def _mix(numbers: NDArray[np.uint64]) -> NDArray[np.uint64]:
    for multiplier in (0xD1342543DE82EF95, 0xAF251AF3B0F025B5, 0xB564EF22EC7AECE5):
        numbers = (numbers + np.uint64(1)) * np.uint64(multiplier)
        numbers ^= numbers >> np.uint64(32)
    return numbers
