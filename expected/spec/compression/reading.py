"""The outcomes that a read of blocks may have (8.11.4)."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...capabilities import Capabilities
from ...checks.calls import CALLS, GET_BLOCK_REGION
from ...checks.case import Case
from ...formats.targets import CUBE_MAP, FACES, KIND_OF, Size, face_of
from ...judging.outcome import Expectation, Outcome
from ...judging.violations import INVALID_OPERATION, NO_ERROR, Violation, must_refuse
from ...memory.destination import Destination
from ...memory.layout import PixelShape, PixelStore, layout
from ...values.image import Image
from ..shared.errors import INCOMPLETE_CUBE, read_object_violations
from ..shared.placement import Layouts, limiting_call, placement
from ..shared.reading import CUBE_BY_EXTENSION, NO_CUBES, Addressing, Conversion, expect_image
from ..shared.regions import region_of
from ..shared.rules import ROBUSTNESS_RULES
from ..shared.texture import Contents
from .errors import BAD_SIZE, alignment_violations, bounds_violations
from .images import BlockImage
from .layout import block_layout, heeded_store

_UNCOMPRESSED = Violation("error.not-compressed", (INVALID_OPERATION,))
_UNDEFINED = Violation("level.undefined", (INVALID_OPERATION,), "reading the blocks of an undefined level")
_LARGEST_BLOCK = 16


class BlockRead(NamedTuple):
    expectation: Expectation
    destination: Destination
    region: tuple[int, ...]  # the offsets and sizes that a call for a region takes; else empty


def selected(contents: Contents, target: str, level: int) -> Image | None:
    """The image that a target means: for a whole cube its six faces, if they are alike."""
    image = contents.cube(level) if target == CUBE_MAP else contents.images.get((face_of(target), level))
    if target == CUBE_MAP and image and isinstance(contents.images[0, level], BlockImage):
        return _block_cube(*(contents.images[face, level] for face in range(6)))
    return image


@lru_cache(maxsize=1)
def _block_cube(*faces: BlockImage) -> BlockImage:
    return BlockImage((*faces[0].size[:2], 6), faces[0].internal, np.vstack([face.blocks for face in faces]))


def cube_violations(
    capabilities: Capabilities, contents: Contents, call: str, target: str
) -> list[Violation]:
    if not (CALLS[call].by_name and KIND_OF[target].is_cube) or contents.is_cube_complete():
        return []
    base = contents.images.get((0, contents.base_level))
    if target != CUBE_MAP and capabilities.version >= (4, 6) and (base is None or not base.size[2]):
        return [NO_CUBES]
    is_open = CALLS[call].operation == "read_blocks" and capabilities.version < (4, 5)
    return [CUBE_BY_EXTENSION if is_open else INCOMPLETE_CUBE]


def expect_block_read(
    capabilities: Capabilities, case: Case, contents: Contents, rule: str = ""
) -> BlockRead:
    """Wrong blocks break `rule`, or else the rule of the call."""
    call, target, _, _, _, options = case
    image, has_region = selected(contents, target, options.level), call == GET_BLOCK_REGION
    whole = image.size if image else contents.texture.level_size(options.level)
    offset, size, _ = region = region_of(options, whole)
    violations = read_object_violations(capabilities, CALLS[call], target, options)
    violations += cube_violations(capabilities, contents, call, target)
    if not isinstance(image, BlockImage):
        violations.append(_UNCOMPRESSED if image else _UNDEFINED)
    if has_region and image is None and any(size):
        violations.append(BAD_SIZE._replace(open_point=_UNDEFINED.open_point))
    elif has_region:
        violations += bounds_violations(region, whole) + alignment_violations(region, whole, is_read=True)

    block_size = image.blocks.shape[-1] if isinstance(image, BlockImage) else _LARGEST_BLOCK
    layouts = _layouts(has_region, target, heeded_store(options, "pack"), size, block_size)
    placed = _placement(layouts, options, limiting_call(call, options), not image, "room for one reading")
    words = None
    if isinstance(image, BlockImage) and not must_refuse(violations):
        words = (image if size == whole else _region(image, offset, size)).words
    word = "UNSIGNED_SHORT" if block_size == 8 else "UNSIGNED_INT"
    as_words = Case(call, target, case.internal_format, "RGBA_INTEGER", word, options)
    converting = Conversion((), PixelShape(block_size, 1), ("pack.untouched", rule or CALLS[call].rule))
    named = Addressing((), ROBUSTNESS_RULES, (*options.rules, CALLS[call].rule))
    expectation = expect_image(capabilities, as_words, words, converting, named, placed, tuple(violations))
    outcomes = expectation.outcomes + _partial_outcomes(call, placed.destination)
    if image is None and (target != CUBE_MAP or all(level != options.level for _, level in contents.images)):
        # The initial internal format of a level is no compressed one (8.22), so some error is due.
        outcomes = tuple(each._replace(notes=()) for each in outcomes if each.error != NO_ERROR)
    elif image is None and not must_refuse(violations):
        outcomes += (Outcome(NO_ERROR, placed.layouts[0][0]),)  # the faces that it has may be read
    expectation = expectation._replace(outcomes=outcomes, siblings=_siblings(tuple(contents.images.items())))
    return BlockRead(expectation, placed.destination, (*offset, *size) if has_region else ())


_region = lru_cache(maxsize=2)(BlockImage.region)  # these caches keep their images alive, and some are large
_placement = lru_cache(maxsize=1024)(placement)


@lru_cache(maxsize=1)
def _siblings(images: tuple[tuple[tuple[int, int], Image], ...]) -> dict[tuple[int, int], Image]:
    return {key: image.words for key, image in images if isinstance(image, BlockImage)}


@lru_cache(maxsize=4096)
def _layouts(has_region: bool, target: str, store: PixelStore, size: Size, block_size: int) -> Layouts:
    """Blocks are packed as for glCompressedTexImage3D, which may or may not hold for a flat image too."""
    size = max(size[0], 0), max(size[1], 0), max(size[2], 0)
    # A region of a cube is defined as one read of each face.
    is_deep = KIND_OF[target].dimensions == 3 or (target == CUBE_MAP and not has_region)
    if is_deep or not store.skip_images:
        return ((block_layout(size, block_size, store), ()),)
    what = "cube faces" if target in (CUBE_MAP, *FACES) else "a 2D image"
    point = f"PACK_SKIP_IMAGES applies to the blocks of {what}"
    return (
        (block_layout(size, block_size, store._replace(skip_images=0)), (f"{point}: no",)),
        (block_layout(size, block_size, store), (f"{point}: yes",)),
    )


def _partial_outcomes(call: str, memory: Destination) -> tuple[Outcome, ...]:
    """Too small a bufSize is an error, yet the text also has these calls write as many bytes as fit."""
    if call == GET_BLOCK_REGION or not CALLS[call].has_buf_size or not 0 < memory.buf_size < memory.needed:
        return ()
    first_bytes = layout((memory.buf_size, 1, 1), PixelShape(1, 1), PixelStore(alignment=1))
    return (Outcome(INVALID_OPERATION, first_bytes, notes=("blocks are written up to too small a bufSize",)),)
