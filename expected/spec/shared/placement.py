"""Where a read puts its pixels, and whether the memory is large enough (8.11.4, 18.2.9)."""

from functools import lru_cache
from typing import NamedTuple

from ...checks.calls import CALLS
from ...checks.case import Options
from ...formats.targets import CUBE_MAP, FACES, KIND_OF, Size
from ...judging.violations import Violation
from ...memory.destination import Destination, destination
from ...memory.layout import Layout, PixelShape, PixelStore, layout, pixel_store
from .errors import buf_size_violations, buffer_violations

Layouts = tuple[tuple[Layout, tuple[str, ...]], ...]  # each with the notes of its reading

_TOO_SMALL = ("buffer.fit", "bufsize.enough")


class Placement(NamedTuple):
    violations: tuple[Violation, ...]
    layouts: Layouts
    destination: Destination


def limiting_call(call: str, options: Options) -> str:
    """The call, if its bufSize can make a difference. Otherwise all calls place their pixels alike."""
    return call if CALLS[call].has_buf_size and options.buf_size != "exact" else ""


def read_layouts(target: str, options: Options, size: Size, shape: PixelShape) -> Layouts:
    is_deep = KIND_OF[target].dimensions == 3 or target == CUBE_MAP
    return _layouts(is_deep, target in FACES, pixel_store(options, "pack"), size, shape)


@lru_cache(maxsize=16384)
def _layouts(is_deep: bool, is_face: bool, store: PixelStore, size: Size, shape: PixelShape) -> Layouts:
    stores: list[tuple[PixelStore, tuple[str, ...]]] = [(store if is_deep else store.flat(), ())]
    if is_face and store.skip_images:
        point = "PACK_SKIP_IMAGES applies to a single cube face"
        stores = [(store.flat(), (f"{point}: no",)), (store, (f"{point}: yes",))]
    if shape.has_two_words and store.swap_bytes:
        point = "PACK_SWAP_BYTES swaps each word of a 64-bit type"
        stores = [
            (each._replace(swap_bytes=swaps), (*notes, f"{point}: {'yes' if swaps else 'no'}"))
            for each, notes in stores
            for swaps in (True, False)
        ]
    return tuple((layout(size, shape, each), notes) for each, notes in stores)


def placement(
    layouts: Layouts, options: Options, limiting: str, is_undefined: bool, open_point: str = ""
) -> Placement:
    """`open_point` names the case in which the memory is large enough for only some of the layouts."""
    needed = max([each.end for each, _ in layouts])
    place = destination(options, needed, max([each.end + each.padding for each, _ in layouts]) - needed)
    violations = buffer_violations(place, layouts[0][0].shape)
    if limiting:
        violations += buf_size_violations(place, CALLS[limiting])
    if is_undefined:  # it needs no memory
        violations = [each for each in violations if each.rule == "bufsize.negative"]
    elif len(layouts) > 1 and any(each.rule in _TOO_SMALL for each in violations):
        size = place.needed if place.buffer_offset is None else place.buffer_size - place.buffer_offset
        size = min(size, place.buf_size) if limiting else size
        if fitting := tuple(each for each in layouts if each[0].end <= size):
            open_point = open_point or "memory that is too small under one reading of an open point"
            layouts = fitting
            violations = [
                each._replace(open_point=open_point) if each.rule in _TOO_SMALL else each
                for each in violations
            ]
    return Placement(tuple(violations), layouts, place)
