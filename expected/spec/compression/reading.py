"""The outcomes that a read of blocks may have (8.11.4)."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...capabilities import Capabilities
from ...checks.calls import BLOCK_CALLS_BY_NAME, CALLS, GET_BLOCK_REGION
from ...checks.case import Case, Options
from ...formats.targets import CUBE_MAP, FACES, KIND_OF, Size, face_of
from ...judging.outcome import Expectation, Outcome
from ...judging.violations import INVALID_OPERATION, INVALID_VALUE, NO_ERROR, Violation
from ...memory.destination import Destination
from ...memory.layout import PixelShape, PixelStore, layout
from ...values.image import Image
from ..shared.errors import read_object_violations
from ..shared.placement import Layouts, Placement, limiting_call, placement
from ..shared.reading import NO_CUBES, Addressing, Conversion, expect_image
from ..shared.rules import ROBUSTNESS_RULES
from ..shared.texture import Contents
from .errors import alignment_violations, bounds_violations
from .images import BlockImage
from .layout import block_layout, heeded_store, region_of

_UNCOMPRESSED = Violation("error.not-compressed", (INVALID_OPERATION,))
_UNDEFINED = Violation("level.undefined", (INVALID_OPERATION,), "reading the blocks of an undefined level")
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


def cube_violations(
    capabilities: Capabilities, contents: Contents, call: str, target: str
) -> list[Violation]:
    if call not in BLOCK_CALLS_BY_NAME or target not in (CUBE_MAP, "CUBE_MAP_ARRAY"):
        return []
    base = selected(contents, target, contents.base_level)
    is_open = call == GET_BLOCK_REGION and capabilities.version < (4, 5)  # its extension has no such error
    violation = Violation(
        "error.cube-incomplete", (INVALID_OPERATION,), "a region of an incomplete cube" * is_open
    )
    if target != CUBE_MAP and capabilities.version >= (4, 6) and (base is None or not base.size[2]):
        violation = NO_CUBES
    return [] if base is not None and all(base.size) else [violation]


def expect_block_read(
    capabilities: Capabilities, case: Case, contents: Contents, rule: str = ""
) -> BlockRead:
    """Wrong blocks break `rule`, or else the rule of the call."""
    call, target, _, _, _, options = case
    image = selected(contents, target, options.level)
    whole = image.size if image else contents.texture.level_size(min(max(options.level, 0), 31))
    offset, size = region_of(options, whole)
    violations = read_object_violations(capabilities, CALLS[call], target, options)
    violations += cube_violations(capabilities, contents, call, target)
    if not isinstance(image, BlockImage):
        violations.append(_UNCOMPRESSED if image else _UNDEFINED)
    if call == GET_BLOCK_REGION and image is None and any(size):
        violations.append(Violation("error.compressed-size", (INVALID_VALUE,), _UNDEFINED.open_point))
    elif call == GET_BLOCK_REGION:
        violations += bounds_violations(offset, size, whole) + alignment_violations(
            offset, size, whole, is_read=True
        )

    block_size = image.blocks.shape[-1] if isinstance(image, BlockImage) else _LARGEST_BLOCK
    placed = _placement(call, target, options, size, block_size, image is None)
    words = None
    if isinstance(image, BlockImage) and all(violation.open_point for violation in violations):
        words = (image if size == whole else _region(image, offset, size)).words
    as_words = case._replace(
        format="RGBA_INTEGER", type="UNSIGNED_SHORT" if block_size == 8 else "UNSIGNED_INT"
    )
    rules = ("pack.untouched", rule or CALLS[call].rule)
    converting = Conversion((), PixelShape(block_size, 1), rules)
    named = Addressing((), ROBUSTNESS_RULES, (*options.rules, CALLS[call].rule))
    expectation = expect_image(capabilities, as_words, words, converting, named, placed, tuple(violations))
    outcomes = expectation.outcomes + _partial_outcomes(call, placed)
    is_uneven_cube = call == GET_BLOCK_REGION and image is None and options.cube != "complete"
    if is_uneven_cube and all(
        violation.open_point for violation in violations
    ):  # the faces that it has may be read
        outcomes += (Outcome(NO_ERROR, placed.layouts[0][0]),)
    expectation = expectation._replace(outcomes=outcomes, siblings=_siblings(tuple(contents.images.items())))
    return BlockRead(expectation, placed.destination, (*offset, *size) if call == GET_BLOCK_REGION else ())


_region = lru_cache(maxsize=64)(BlockImage.region)


@lru_cache(maxsize=16)
def _siblings(images: tuple[tuple[tuple[int, int], Image], ...]) -> dict[tuple[int, int], Image]:
    return {key: image.words for key, image in images if isinstance(image, BlockImage)}


@lru_cache(maxsize=8192)
def _placement(
    call: str, target: str, options: Options, size: Size, block_size: int, is_undefined: bool
) -> Placement:
    layouts = _layouts(call, target, options, (max(size[0], 0), max(size[1], 0), max(size[2], 0)), block_size)
    return placement(layouts, options, limiting_call(call, options), is_undefined, "room for one reading")


def _layouts(call: str, target: str, options: Options, size: Size, block_size: int) -> Layouts:
    """Blocks are packed as for glCompressedTexImage3D, which may or may not hold for a flat image too."""
    store = heeded_store(options, "pack")
    # A region of a cube is defined as one read of each face.
    is_deep = KIND_OF[target].dimensions == 3 or (target == CUBE_MAP and call != GET_BLOCK_REGION)
    if is_deep or not store.skip_images:
        return ((block_layout(size, block_size, store), ()),)
    what = "cube faces" if target in (CUBE_MAP, *FACES) else "a 2D image"
    point = f"PACK_SKIP_IMAGES applies to the blocks of {what}"
    return (
        (block_layout(size, block_size, store._replace(skip_images=0)), (f"{point}: no",)),
        (block_layout(size, block_size, store), (f"{point}: yes",)),
    )


def _partial_outcomes(call: str, placed: Placement) -> tuple[Outcome, ...]:
    """Too small a bufSize is an error, yet the text also has these calls write as many bytes as fit."""
    if (
        call == GET_BLOCK_REGION
        or not CALLS[call].has_buf_size
        or not 0 < placed.destination.buf_size < placed.destination.needed
    ):
        return ()
    first_bytes = layout((placed.destination.buf_size, 1, 1), PixelShape(1, 1), PixelStore(alignment=1))
    return (Outcome(INVALID_OPERATION, first_bytes, notes=("blocks are written up to too small a bufSize",)),)
