"""The pixels that an upload is given, and the image that they become.

Modelling a conversion costs more than making the call. So checks draw their pixels from a *stock*, which
is converted once. Each takes another stretch of it, or memory that the driver recycles could pass for
an upload.
"""

from __future__ import annotations

import zlib
from functools import lru_cache
from typing import NamedTuple

from ...capabilities import Capabilities
from ...checks.case import Options
from ...formats.internal import InternalFormat
from ...formats.pixels import FORMATS
from ...formats.targets import Size
from ...memory.destination import canary
from ...memory.layout import Layout, layout
from ...values.data import pixel_codes
from ...values.image import OLD_FORMULA, Image, Pixels, Reading
from ...values.intervals import Array, Values
from ...values.packing import pack, unpack
from ...values.storage import Storage, allows_old_formula, stored
from ..shared.regions import texel_count
from .transfer import ROUNDED_INDEX, transferred

STARTS = 120  # the places at which a stretch can start
_STOCKED = 256  # pixels; a larger image gets a stock of its own
_SWAPS_WORDS = "UNPACK_SWAP_BYTES swaps each word of a 64-bit type"


class Stock:
    def __init__(self, format: str, type: str, count: int, data: str, seed: int, signed: bool) -> None:
        self.format, self.type = format, type
        salt = zlib.crc32(f"{format}{type}".encode())
        self.codes = pixel_codes(format, type, count, data, salt, seed, signed)
        self.tight = pack(self.codes, type)
        self.pixel_size = len(self.tight) // count


_stock = lru_cache(maxsize=1024)(Stock)


class Stretch(Image):
    """Consecutive texels of a converted stock."""

    def __init__(self, size: Size, whole: Image, rows: slice) -> None:
        readings = [Reading(_part(values, rows), notes) for values, notes in whole.readings]
        super().__init__(size, whole.internal, readings)
        self._whole, self._rows = whole, rows

    def _read(self, capabilities: Capabilities, format: str, type: str, clamp: str) -> tuple[Pixels, ...]:
        rows = self._rows
        return tuple(
            Pixels(format, type, (each.low[rows], each.high[rows]), _part(each.source, rows), each.notes)
            for each in self._whole.pixels(capabilities, format, type, clamp)
        )


def _part(values: Values, rows: slice) -> Values:
    return Values(values.low[rows], values.high[rows], values.origins)


class Source(NamedTuple):
    stock: Stock
    rows: slice
    layout: Layout
    memory: bytes  # from the pointer to the last pixel

    def image(
        self, capabilities: Capabilities, internal: InternalFormat, storage: Storage, transfer: Options
    ) -> Image:
        stock, place = self.stock, self.layout
        alternatives = _other_codes(self)
        if not alternatives and len(stock.codes) == _STOCKED:
            return Stretch(
                place.size, _converted(capabilities, stock, internal, storage, transfer), self.rows
            )
        readings = [
            Reading(values, notes + own_notes)
            for codes, notes in alternatives or [(stock.codes[self.rows], ())]
            for values, own_notes in _readings(capabilities, codes, stock, internal, storage, transfer)
        ]
        return Image(place.size, internal, readings)


def source(format: str, type: str, place: Layout, options: Options, signed: bool, start: int) -> Source:
    count = texel_count(place.size)
    if count + STARTS <= _STOCKED:
        stock = _stock(format, type, _STOCKED, options.data, options.seed, signed)
    else:
        stock = Stock(format, type, count + STARTS, options.data, options.seed, signed)
    tight = stock.tight[start * stock.pixel_size : (start + count) * stock.pixel_size]
    is_tight = place.end == len(tight) and place.shape.group and not (place.swaps or overlaps(place))
    memory = tight if is_tight else place.place(tight, canary(place.end))
    return Source(stock, slice(start, start + count), place, memory)


def overlaps(place: Layout) -> bool:
    return 0 < place.store.row_length < place.size[0] or 0 < place.store.image_height < place.size[1]


def _other_codes(given: Source) -> list[tuple[Array, tuple[str, ...]]]:
    """What the driver finds in memory, where that is not simply what was put there."""
    place, format, type = given.layout, given.stock.format, given.stock.type
    layouts: list[tuple[Layout, tuple[str, ...]]] = [(place, ())] if overlaps(place) else []
    if place.swaps and place.shape == (8, 4) and format == "DEPTH_STENCIL":
        unswapped = layout(place.size, place.shape, place.store._replace(swap_bytes=False))
        layouts = [(place, (f"{_SWAPS_WORDS}: yes",)), (unswapped, (f"{_SWAPS_WORDS}: no",))]
    return [(unpack(each.extract(given.memory), format, type), notes) for each, notes in layouts]


@lru_cache(maxsize=256)
def _converted(
    capabilities: Capabilities, stock: Stock, internal: InternalFormat, storage: Storage, transfer: Options
) -> Image:
    readings = _readings(capabilities, stock.codes, stock, internal, storage, transfer)
    return Image((len(stock.codes), 1, 1), internal, readings)


def _readings(
    capabilities: Capabilities,
    codes: Array,
    stock: Stock,
    internal: InternalFormat,
    storage: Storage,
    transfer: Options,
) -> list[Reading]:
    format, type = stock.format, stock.type
    has_formulas = allows_old_formula(capabilities, type) and not FORMATS[format].is_integer
    has_fraction = transfer.index_shift < 0 and FORMATS[format].components[-1] in "SC"
    return [
        Reading(
            stored(transferred(codes, format, type, transfer, old, rounds), internal, storage),
            (OLD_FORMULA,) * old + (ROUNDED_INDEX,) * rounds,
        )
        for old in (False, True)[: 1 + has_formulas]
        for rounds in (False, True)[: 1 + has_fraction]
    ]
