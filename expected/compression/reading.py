"""The outcomes that a read of blocks may have (8.11.4)."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..capabilities import Capabilities
from ..case import Case, Options
from ..catalog import CALLS
from ..faults import INVALID_OPERATION, INVALID_VALUE, NO_ERROR, Fault
from ..formats.targets import CUBE_MAP, FACES, KIND_OF, Size, face_of
from ..memory.destination import Destination, buf_size_faults, buffer_faults, destination
from ..memory.layout import PixelShape, PixelStore, layout
from ..outcome import Expectation, Outcome
from ..readback.errors import object_faults
from ..readback.expectation import NO_CUBES, ROBUSTNESS_RULES, Conversion, Layouts, Request, expect_image
from ..texture import Contents
from ..values.image import Image
from .errors import alignment_faults, bounds_faults
from .images import BlockImage
from .layout import block_layout, heeded_store, region_of
from .vocabulary import CALLS_BY_NAME, GET, GET_REGION

_UNCOMPRESSED = Fault("error.not-compressed", (INVALID_OPERATION,))
_UNDEFINED = Fault("level.undefined", (INVALID_OPERATION,), "reading the blocks of an undefined level")
_LARGEST_BLOCK = 16


class BlockRead(NamedTuple):
    expectation: Expectation
    destination: Destination
    region: tuple[int, ...]  # the offsets and sizes that a call for a region takes; else empty


def selected(contents: Contents, target: str, level: int) -> Image | None:
    """The image that a target means: for a whole cube its six faces, if they are alike."""
    if target != CUBE_MAP:
        return contents.images.get((face_of(target), level))
    return _cube(tuple(contents.images.get((face, level)) for face in range(6)))


@lru_cache(maxsize=16)
def _cube(faces: tuple[Image | None, ...]) -> Image | None:
    first = faces[0]
    if first is None or len({face and (face.size, face.internal) for face in faces}) > 1:
        return None
    size, blocks = (*first.size[:2], 6), [face.blocks for face in faces if isinstance(face, BlockImage)]
    return BlockImage(size, first.internal, np.vstack(blocks)) if blocks else Image(size, first.internal, ())


def cube_faults(capabilities: Capabilities, contents: Contents, call: str, target: str) -> list[Fault]:
    if call not in CALLS_BY_NAME or target not in (CUBE_MAP, "CUBE_MAP_ARRAY"):
        return []
    base = selected(contents, target, contents.base_level)
    is_open = call == GET_REGION and capabilities.version < (4, 5)  # its extension has no such error
    fault = Fault("error.cube-incomplete", (INVALID_OPERATION,), "a region of an incomplete cube" * is_open)
    if target != CUBE_MAP and capabilities.version >= (4, 6) and (base is None or not base.size[2]):
        fault = NO_CUBES
    return [] if base is not None and all(base.size) else [fault]


def expect_block_read(
    capabilities: Capabilities, case: Case, contents: Contents, rule: str = ""
) -> BlockRead:
    """Wrong blocks break `rule`, or else the rule of the call."""
    call, target, _, _, _, options = case
    image = selected(contents, target, options.level)
    whole = image.size if image else contents.texture.level_size(min(max(options.level, 0), 31))
    offset, size = region_of(options, whole)
    faults = object_faults(capabilities, call in CALLS_BY_NAME, target, options, call == GET_REGION)
    faults += cube_faults(capabilities, contents, call, target)
    if not isinstance(image, BlockImage):
        faults.append(_UNCOMPRESSED if image else _UNDEFINED)
    if call == GET_REGION and image is None and any(size):
        faults.append(Fault("error.compressed-size", (INVALID_VALUE,), _UNDEFINED.open_point))
    elif call == GET_REGION:
        faults += bounds_faults(offset, size, whole) + alignment_faults(offset, size, whole, is_read=True)

    block_size = image.blocks.shape[-1] if isinstance(image, BlockImage) else _LARGEST_BLOCK
    asked = _request(call, target, options, size, block_size, image is None)
    words = None
    if isinstance(image, BlockImage) and all(fault.open_point for fault in faults):
        words = (image if size == whole else _region(image, offset, size)).words
    as_words = case._replace(
        format="RGBA_INTEGER", type="UNSIGNED_SHORT" if block_size == 8 else "UNSIGNED_INT"
    )
    rules = ("pack.untouched", rule or CALLS[call].rule)
    converting = Conversion((), PixelShape(block_size, 1), False, rules)
    expectation = expect_image(capabilities, as_words, words, converting, asked, tuple(faults))
    outcomes = expectation.outcomes + _partial_outcomes(call, asked)
    is_uneven_cube = call == GET_REGION and image is None and options.cube != "complete"
    if is_uneven_cube and all(fault.open_point for fault in faults):  # the faces that it has may be read
        outcomes += (Outcome(NO_ERROR, asked.layouts[0][0]),)
    expectation = expectation._replace(outcomes=outcomes, siblings=_siblings(tuple(contents.images.items())))
    return BlockRead(expectation, asked.destination, (*offset, *size) if call == GET_REGION else ())


_region = lru_cache(maxsize=64)(BlockImage.region)


@lru_cache(maxsize=16)
def _siblings(images: tuple[tuple[tuple[int, int], Image], ...]) -> dict[tuple[int, int], Image]:
    return {key: image.words for key, image in images if isinstance(image, BlockImage)}


@lru_cache(maxsize=8192)
def _request(
    call: str, target: str, options: Options, size: Size, block_size: int, is_undefined: bool
) -> Request:
    layouts = _layouts(call, target, options, (max(size[0], 0), max(size[1], 0), max(size[2], 0)), block_size)
    place = destination(options, max(each.end for each, _ in layouts))
    room = buffer_faults(place, 1) + ([] if call == GET else buf_size_faults(place, call))
    if is_undefined:  # it needs no room
        room = [each for each in room if each.rule == "bufsize.negative"]
    elif room and (fitting := tuple(each for each in layouts if each[0].end <= _room(call, place))):
        layouts, room = fitting, [each._replace(open_point="room for one reading") for each in room]
    rules = (*ROBUSTNESS_RULES, *options.rules, CALLS[call].rule)
    return Request(tuple(room), layouts, place, None if call == GET else place.buf_size, rules)


def _room(call: str, place: Destination) -> int:
    room = place.needed if place.buffer_offset is None else place.buffer_size - place.buffer_offset
    return room if call == GET else min(room, place.buf_size)


def _layouts(call: str, target: str, options: Options, size: Size, block_size: int) -> Layouts:
    """Blocks are packed as for glCompressedTexImage3D, which may or may not hold for a flat image too."""
    store = heeded_store(options, "pack")
    # A region of a cube is defined as one read of each face.
    is_deep = KIND_OF[target].dimensions == 3 or (target == CUBE_MAP and call != GET_REGION)
    if is_deep or not store.skip_images:
        return ((block_layout(size, block_size, store), ()),)
    what = "cube faces" if target in (CUBE_MAP, *FACES) else "a 2D image"
    point = f"PACK_SKIP_IMAGES applies to the blocks of {what}"
    return (
        (block_layout(size, block_size, store._replace(skip_images=0)), (f"{point}: no",)),
        (block_layout(size, block_size, store), (f"{point}: yes",)),
    )


def _partial_outcomes(call: str, asked: Request) -> tuple[Outcome, ...]:
    """Too small a bufSize is an error, yet the text also has these calls write as many bytes as fit."""
    if call == GET_REGION or not 0 < (asked.buf_size or 0) < asked.destination.needed:
        return ()
    first_bytes = layout((asked.destination.buf_size, 1, 1), PixelShape(1, 1), PixelStore(alignment=1))
    return (Outcome(INVALID_OPERATION, first_bytes, notes=("blocks are written up to too small a bufSize",)),)
