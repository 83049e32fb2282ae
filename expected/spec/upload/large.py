"""Images too large, or too far into memory, for the interval model: their bytes come back as they went."""

import zlib
from collections.abc import Iterator
from typing import NamedTuple

from ...checks.case import Case
from ...formats.encoding import UINT, Encoding
from ...formats.targets import KIND_OF
from ...judging.outcome import Expectation, Outcome
from ...judging.violations import NO_ERROR
from ...memory.layout import Layout, PixelShape, PixelStore, pixel_shape, pixel_store
from ...values.image import Pixels
from ...values.intervals import Values
from ...values.noise import noise
from ...values.packing import unpack
from ...values.storage import expanded
from .expectation import image_size

RULE = "size.large"
MARGIN = 4096  # watched bytes on either side of each run of pixels
_PIECE = 1 << 18


class Piece(NamedTuple):
    """Some bytes, counted from the call's pointer."""

    start: int
    length: int
    position: int | None  # among the tight bytes of the image; None for bytes that must stay as they are


def layout_of(case: Case, direction: str) -> Layout:
    store = pixel_store(case.options, direction)
    store = store if KIND_OF[case.target].dimensions == 3 else store.flat()
    return Layout(image_size(case), pixel_shape(case.format, case.type), store)


def pieces(place: Layout, room_before: int) -> Iterator[Piece]:
    """All of the image, and the margins around it, in order."""
    position, done = 0, -room_before
    for run, following in zip(place.runs, [*place.runs[1:], None], strict=True):
        if (lead := min(run.start - done, MARGIN)) > 0:
            yield Piece(run.start - lead, lead, None)
        for start in range(run.start, run.stop, _PIECE):
            length = min(_PIECE, run.stop - start)
            yield Piece(start, length, position)
            position += length
        trail = min(following.start - run.stop, MARGIN) if following else MARGIN
        yield Piece(run.stop, trail, None)
        done = run.stop + trail


def tight_bytes(name: str, position: int, length: int) -> bytes:
    """A piece of the image of the check with this name."""
    return noise(zlib.crc32(name.encode()) + position, length)


def expect_piece(wanted: bytes | None) -> Expectation:
    """Of memory that holds one piece: these bytes, or with None what it held before."""
    if wanted is None:
        return Expectation((Outcome(NO_ERROR),), (RULE,))
    place = Layout((len(wanted), 1, 1), PixelShape(1, 1), PixelStore(alignment=1))
    codes = unpack(wanted, "RED_INTEGER", "UNSIGNED_BYTE")
    values = expanded(Values(codes, codes, (Encoding(UINT, 8),)), "R")
    pixels = Pixels("RED_INTEGER", "UNSIGNED_BYTE", (codes, codes), values)
    return Expectation((Outcome(NO_ERROR, place, pixels),), (RULE,), RULE, place)
