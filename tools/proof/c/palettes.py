"""Finds the palette in the pixels of a large upload, so that a program need not list them all."""

from collections.abc import Iterator
from math import prod
from typing import NamedTuple

import numpy as np

from ....expected.formats.pixels import FORMATS, TYPES
from ....expected.memory.layout import STORE_NAMES, Layout, PixelStore, layout, pixel_shape
from ....expected.spec.compression.layout import block_layout, in_blocks
from ....expected.values.palette import ENTRIES, examples_in, hashed_bytes, hashed_index, is_large
from ....fixtures.gl.trace import Called, Guarded


class Place(NamedTuple):
    """Where an upload may find its pixels."""

    start: int  # in the block or the buffer
    layout: Layout


class Hashed(NamedTuple):
    place: Place
    palette: bytes
    run: int


def upload_places(calls: list[Called]) -> dict[int, tuple[Place, ...]]:
    """For each large upload, by the number of its call."""
    store, places = PixelStore(), {}
    for call in calls:
        given = call.named
        field = repr(given.get("pname")).lower().removeprefix("gl_unpack_")
        if call.name == "glPixelStorei" and field in STORE_NAMES and field != "swap_bytes":
            store = store._replace(**{field: given["param"]})
        elif "Image" in call.name and "width" in given and not call.name.startswith(("glGet", "glCopy")):
            pointer = call.arguments[-1]
            start = (
                pointer.offset if isinstance(pointer, Guarded) else pointer if isinstance(pointer, int) else 0
            )
            places[call.number] = tuple(Place(start, each) for each in _layouts(call, store))
    return places


def _layouts(call: Called, store: PixelStore) -> Iterator[Layout]:
    given = call.named
    size, store = (
        (given["width"], given.get("height", 1), given.get("depth", 1)),
        store if "depth" in given else store.flat(),
    )
    format, type = (repr(given.get(name)).removeprefix("GL_") for name in ("format", "type"))
    if min(size) < 1 or not is_large(size):
        return
    if format in FORMATS and type in TYPES and type != "BITMAP":
        yield layout(size, pixel_shape(format, type), store)
    elif block_size := max(given.get("imageSize", 0), 0) // prod(in_blocks(size)):
        # The state applies to blocks only beside the block state.
        yield from (
            block_layout(size, block_size, each) for each in (PixelStore(1), store._replace(alignment=1))
        )


def hashed_in(contents: bytes, offset: int, places: tuple[Place, ...]) -> Hashed | None:
    """`contents` lie at `offset` in their block. The start of the result counts from there."""
    for start, place in ((each.start - offset, each.layout) for each in places):
        if place.overlaps or not 0 <= start <= len(contents) - place.end:
            continue
        (width, height, _), texels, tight = place.size, prod(place.size), place.extract(contents, start)
        pixels = np.frombuffer(tight, np.uint8).reshape(texels, -1)
        for run in dict.fromkeys((1, width, width * height, texels)):
            palette = pixels[examples_in(hashed_index(texels // run), ENTRIES) * run].tobytes()
            if hashed_bytes(palette, texels, run) == tight:
                return Hashed(Place(start, place), palette, run)
    return None
