"""What release 2ebefea had in `expected` and today's code has no use for. Reached through old_paths.txt."""

import zlib
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from .capabilities import LEGACY, Capabilities, Feature, since
from .checks import declarations
from .checks.calls import CALLS, READ_CALLS, READ_REGION, Use
from .checks.case import Case, Options
from .checks.keys import BLOCK_STATE, KEYS
from .formats.compressed.blocks import BlockFormat
from .formats.compressed.internal import COMPRESSED
from .formats.internal import UNCOMPRESSED
from .formats.targets import CUBE_MAP, NPOT, Size
from .judging.outcome import Expectation
from .judging.violations import Violation
from .memory.destination import Destination
from .memory.layout import STORE_NAMES, Layout, PixelShape
from .results.baseline.entries import Entry, StatusLine
from .results.pattern import Pattern
from .spec import requirements
from .spec.compression import errors as compression
from .spec.shared import errors, reading
from .spec.shared.placement import Layouts, Placement
from .spec.shared.regions import Region, padded
from .spec.shared.source import plain_source
from .spec.shared.texture import Contents, Definition, Texture
from .spec.upload.errors import upload_object_violations
from .values.data import pixel_codes
from .values.image import Image, Reading
from .values.intervals import Array, Values
from .values.packing import pack
from .values.storage import Storage, stored

Problems = dict[str, object]
GET_BY_NAME, MOST_ROWS = "glGetCompressedTextureImage", 1024
COMPRESSED_FORMATS, UNCOMPRESSED_FORMATS = tuple(COMPRESSED.values()), tuple(UNCOMPRESSED.values())


def pixel_store_keys(direction: str) -> Iterator[declarations.Key]:
    return (KEYS[f"{direction}_{name}"] for name in STORE_NAMES)


IN_FLIGHT, QUEUED_DRAW, UNPACK_KEYS = KEYS["in_flight"], KEYS["queued_draw"], (*pixel_store_keys("unpack"),)
TEXTURE_KEYS = tuple(KEYS[name] for name in ("size", "levels", "level", "border", "cube", "object"))
LAST_KEYS = tuple(KEYS[name] for name in ("data", "seed", "profile"))
BLOCK_STATE_KEYS = tuple(KEYS[f"{each}_{name}"] for each in ("unpack", "pack") for name in BLOCK_STATE)


def integer_or_word(low: int = -(2**31), high: int = 2**31 - 1, *words: str) -> Callable[[str], int | str]:
    return declarations.integer_or(*words, low=low, high=high)


def status_entry(pattern: Pattern, status: str, line: int) -> Entry:
    return StatusLine("", status, line).entry(pattern)


def block_region(options: Options, whole: Size) -> tuple[Size, Size]:
    offset, given = padded(options.offset or (), 0), options.region or ()
    rest = [end - at for end, at in zip(whole, offset, strict=True)]
    return offset, padded((*given, *rest[len(given) :]), 1)


def bounds_faults(offset: Size, size: Size, whole: Size) -> list[Violation]:
    return compression.bounds_violations(Region(offset, size), whole)


def alignment_faults(offset: Size, size: Size, whole: Size, *, is_read: bool) -> list[Violation]:
    return compression.alignment_violations(Region(offset, size), whole, is_read=is_read)


def cut_faults(capabilities: Capabilities, offset: Size, size: Size, whole: Size) -> list[Violation]:
    return compression.cut_violations(capabilities, Region(offset, size), whole)


def sub_pixel_faults(
    capabilities: Capabilities, block_format: BlockFormat, offset: Size, size: Size, whole: Size
) -> list[Violation]:
    return compression.sub_pixel_violations(capabilities, block_format, Region(offset, size), whole)


def buffer_faults(place: Destination, word: int) -> list[Violation]:
    return errors.buffer_violations(place, PixelShape(word, word))


def read_object_faults(
    capabilities: Capabilities, by_name: bool, target: str, options: Options, is_region: bool = False
) -> list[Violation]:
    call = READ_REGION if is_region else "glGetTextureImage" if by_name else READ_CALLS[0]
    return errors.read_object_violations(capabilities, CALLS[call], target, options)


def upload_object_faults(
    capabilities: Capabilities, call: str, target: str, options: Options
) -> list[Violation]:
    return upload_object_violations(capabilities, call, target, options)


class Request(NamedTuple):
    faults: tuple[Violation, ...]
    layouts: Layouts
    destination: Destination
    buf_size: int | None
    rules: tuple[str, ...]


def request(
    capabilities: Capabilities,
    call: str,
    target: str,
    options: Options,
    size: Size,
    shape: PixelShape,
    has_two_words: bool,
    is_undefined: bool = False,
) -> Request:
    shape = shape._replace(has_two_words=has_two_words)
    named, placed = reading.plan_read(capabilities, call, target, options, size, shape, is_undefined)
    buf_size = placed.destination.buf_size if CALLS[call].has_buf_size else None
    return Request(
        named.violations + placed.violations, placed.layouts, placed.destination, buf_size, named.rules
    )


def expect_requested_image(
    capabilities: Capabilities,
    case: Case,
    image: Image | None,
    converting: reading.Conversion,
    asked: Request,
    other_faults: tuple[Violation, ...] = (),
    contents: Contents | None = None,
) -> Expectation:
    named, placed = (
        reading.Addressing(asked.faults, asked.rules, ()),
        Placement((), asked.layouts, asked.destination),
    )
    return reading.expect_image(capabilities, case, image, converting, named, placed, other_faults, contents)


HAS_TWO_WORDS = property(lambda conversion: conversion.shape.has_two_words)


def texture_needs(texture: Texture) -> list[Feature]:
    kind, internal, options = texture
    inner = (extent - 2 * options.border for extent in texture.size[: kind.shrinking])
    applying = {
        LEGACY: options.border,
        since(3.0, "EXT_gpu_shader4"): kind.name == CUBE_MAP and not internal.is_color,
        NPOT: kind.name != "RECTANGLE" and any(extent & (extent - 1) for extent in inner),
    }
    return [kind.needs, *internal.needs, *(need for need, applies in applying.items() if applies)]


def _is_of_uploads(case: Case) -> bool:
    """The subject had the region reads and the queries too."""
    others = (
        Use.READ
        | Use.FETCH
        | Use.READ_BLOCKS
        | Use.READ_BLOCK_REGION
        | Use.DEFINE_BLOCKS
        | Use.REPLACE_BLOCKS
    )
    return case.use not in others and case.internal_format not in COMPRESSED


def upload_lacks(capabilities: Capabilities, case: Case) -> str:
    skipped = _is_of_uploads(case) and requirements.skip_verdict(capabilities, *case[:3], case.options)
    return skipped.skipped if skipped else ""


def upload_problem(case: Case) -> str:
    return requirements.problem(case) if _is_of_uploads(case) else ""


def history_codes(texture: Texture, image: Definition, format: str, type: str, generation: int) -> Array:
    return texture.codes(image, format, type, generation)


def converted(image: Definition, storage: Storage, low: Array, high: Array) -> Values:
    return stored(Values(low, high, (None,) * low.shape[1]), image.internal, storage)


def part_of_rectangle(rectangle: Any, texels: Array, size: Size) -> Array:
    part: Array = rectangle.through(size[2]).within(texels, size)
    return part


def source_bytes(size: Size, codes: Array, format: str, type: str) -> bytes:
    return plain_source(size, codes, format, type).memory


def overlaps(place: Layout) -> bool:
    return place.overlaps


class Stock:
    def __init__(self, format: str, type: str, count: int, data: str, seed: int, signed: bool) -> None:
        self.format, self.type = format, type
        self.codes = pixel_codes(
            format, type, count, data, zlib.crc32(f"{format}{type}".encode()), seed, signed
        )
        self.tight = pack(self.codes, type)
        self.pixel_size = len(self.tight) // count


class Stretch(Image):
    def __init__(self, size: Size, whole: Image, rows: slice) -> None:
        parts = [Reading(Values(x.low[rows], x.high[rows], x.origins), notes) for x, notes in whole.readings]
        super().__init__(size, whole.internal, parts)
