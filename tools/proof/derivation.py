"""How the allowed value of one texel came about: from the upload, through storage, to the read."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...expected.checks.calls import every_call_that
from ...expected.formats.catalog import INTERNAL_FORMATS
from ...expected.formats.encoding import FLOAT, INDEX, SHARED, SINT, SNORM, UINT, UNORM, Encoding
from ...expected.formats.pixels import FORMATS, TYPES, pixel_encodings
from ...expected.formats.targets import Size
from ...expected.memory.layout import Layout, PixelStore, layout, pixel_shape
from ...expected.values import intervals
from ...expected.values.image import Pixels, format_columns
from ...expected.values.intervals import EXACT_BITS
from ...expected.values.packing import unpack
from ...expected.values.storage import all_channels, stored, unpacked
from ...fixtures.gl.trace import Array, Called, Guarded, Step, Wrote
from ..reports.evidence.mismatch import code_text, interval_text

_UPLOADS, _READS = every_call_that("define", "replace"), every_call_that("read", "read_region")
_CONVERSIONS = {
    UNORM: "clamped to [0, 1], times {largest}, then either neighbouring integer (2.3.5.2)",
    SNORM: "clamped to [-1, 1], times {largest}, then either neighbouring integer (2.3.5.2)",
    FLOAT: "either neighbouring {bits}-bit float (2.3.4)",
    SHARED: "rounded to 9 bits under the shared exponent (8.5.2)",
    UINT: "clamped to [0, {largest}]",
    SINT: "clamped to [{smallest}, {largest}]",
    INDEX: "masked with {largest:#x}",
}
_DECODINGS = {UNORM: "divided by {largest}", SNORM: "divided by {largest}, and at least -1"}
Encodings = Sequence[Encoding | None]


class RecordedUpload(NamedTuple):
    call: Called
    format: str
    type: str
    size: Size
    tight: bytes


def derivation(
    steps: Sequence[Step], internal_format: str, place: Layout, pixels: Pixels, texel: int
) -> tuple[list[list[str]], list[str]]:
    """A table with a row for each component, and its legend. `steps` are those before the comparison."""
    pixels = pixels.at(np.array([texel]))
    source, columns = pixels.source, format_columns(pixels.format)
    channels = all_channels(source.low.shape[1] == 4)
    origins = [source.origins[column] for column in columns]
    table = {"": [channels[column] for column in columns]}
    legend = []
    if found := _upload_of(steps, internal_format, place, pixels, texel):
        upload, codes = found
        encodings = pixel_encodings(upload.format, upload.type)
        values = unpacked(codes, upload.format, upload.type)
        components = FORMATS[upload.format].components
        sources = {channel: at for at, each in enumerate(components) for channel in each.replace("L", "RGB")}
        table["uploaded"], table["means"], shown = [], [], set()
        for column, origin in zip(columns, origins, strict=True):
            at = sources.get(channels[column]) if origin else None
            table["uploaded"] += ["-" if at is None else f"{code_text(codes[0, at])} as {encodings[at]}"]
            table["means"] += [_value_text(values, 0, column) if origin else "-"]
            shown.add(None if at is None else encodings[at])
        legend.append(f"uploaded: by {upload.call.name} as {upload.format}, {upload.type}")
        legend += _legend("means", [each for each in encodings if each in shown], _DECODINGS)
        legend += _conversion_legend("stored", encodings, origins)
    table["stored in"] = [str(origin or "no such component") for origin in origins]
    table["stored value"] = [_value_text(source, 0, column) for column in columns]
    table["read as"] = [*map(str, pixels.encodings)]
    table["allowed"] = [*map(interval_text, pixels.low[0], pixels.high[0])]
    if None in origins and len(channels) == 4:
        legend.append("a colour that the texture lacks reads as 0, and an alpha as 1 (8.11.4)")
    legend += _conversion_legend("read", origins, pixels.encodings)
    if any(each and each.kind in _DECODINGS for each in (*origins, *pixels.encodings)):
        legend.append("each multiplication or division may be off by 1 part in 100,000 (2.3.4.1)")
    return [[*table], *map(list, zip(*table.values(), strict=True))], legend


def _value_text(values: intervals.Values, texel: int, column: int) -> str:
    low, high = values.low[texel, column], values.high[texel, column]
    if np.isnan(low):
        return "unspecified"
    return code_text(low) if low == high else f"[{low:.7g}, {high:.7g}]"


def _conversion_legend(stage: str, sources: Encodings, targets: Encodings) -> list[str]:
    exact = [each for each in sources if each and each.kind in _DECODINGS and each.bits <= EXACT_BITS]
    kept = dict.fromkeys(each for each in targets if each in exact)
    converted = _legend(stage, [each for each in targets if each not in kept], _CONVERSIONS)
    return [*converted, *(f"{stage} ({each}): the width stays, and so do the bits" for each in kept)]


def _legend(stage: str, encodings: Encodings, sentences: dict[str, str]) -> list[str]:
    return [
        f"{stage} ({each}): "
        + sentences[each.kind].format(bits=each.bits, largest=each.largest, smallest=each.smallest)
        for each in dict.fromkeys(encodings)
        if each and each.kind in sentences
    ]


def _upload_of(
    steps: Sequence[Step], internal_format: str, place: Layout, pixels: Pixels, texel: int
) -> tuple[RecordedUpload, intervals.Array] | None:
    """The last upload whose pixel at that position gives just what the model says is stored there.

    `pixels` are of that texel alone.
    """
    internal, source = INTERNAL_FORMATS.get(internal_format), pixels.source
    if internal is None or internal.is_color != (source.low.shape[1] == 4):
        return None
    origins = [source.origins[all_channels(internal.is_color).index(each)] for each in internal.channels]
    storage = tuple(origin for origin in origins if origin)
    if len(storage) != len(origins):
        return None
    reads = [step for step in steps if isinstance(step, Called) and step.name in _READS]
    position = np.add(np.unravel_index(texel, place.size[::-1]), _offset(reads[-1]) if reads else 0)
    for upload in reversed([*_uploads(steps)]):
        z, y, x = (position - _offset(upload.call)).tolist()
        width, height, depth = upload.size
        z = z if depth > 1 else 0  # a cube is read as layers, and uploaded face by face
        is_inside = 0 <= x < width and 0 <= y < height and 0 <= z < depth
        if is_inside and FORMATS[upload.format].is_color == internal.is_color:
            pixel = np.frombuffer(upload.tight, np.uint8).reshape(depth, height, width, -1)[z, y, x]
            codes = unpack(pixel.tobytes(), upload.format, upload.type)
            values = stored(unpacked(codes, upload.format, upload.type), internal, storage)
            bounds = [values.low[0], values.high[0]], [source.low[0], source.high[0]]
            if np.array_equal(*bounds, equal_nan=True):
                return upload, codes
    return None


def _offset(call: Called) -> tuple[int, ...]:
    return tuple(call.named.get(axis + "offset", 0) for axis in "zyx")


def _uploads(steps: Sequence[Step]) -> Iterator[RecordedUpload]:
    store, written, buffer = PixelStore(), dict[int, Wrote](), b""
    for step in steps:
        if isinstance(step, Wrote):
            written[step.place.block] = step
        if not isinstance(step, Called):
            continue
        named = step.named
        words = {key: repr(each).removeprefix("GL_") for key, each in named.items() if isinstance(each, int)}
        field = words.get("pname", "").lower().removeprefix("unpack_")
        if step.name == "glPixelStorei" and field in PixelStore._fields:
            store = store._replace(**{field: named["param"]})
        elif words.get("target") == "PIXEL_UNPACK_BUFFER" and isinstance(named.get("data"), Array):
            buffer = named["data"].contents
        elif step.name in _UPLOADS and words.get("format") in FORMATS and words.get("type") in TYPES:
            pointer, format, type = named["pixels"], words["format"], words["type"]
            if isinstance(pointer, Guarded) and (wrote := written.get(pointer.block)):
                memory, start = wrote.contents, pointer.offset - wrote.place.offset
            elif isinstance(pointer, int):
                memory, start = buffer, pointer
            else:
                memory, start = getattr(pointer, "contents", b""), 0
            size = (named["width"], named.get("height", 1), named.get("depth", 1))
            place = layout(size, pixel_shape(format, type), store if "depth" in named else store.flat())
            is_legal = not TYPES[type].fields or len(TYPES[type].fields) == len(FORMATS[format].components)
            has_pixels = min(size) > 0 and 0 <= start <= len(memory) - place.end
            if is_legal and has_pixels and format != "COLOR_INDEX":
                yield RecordedUpload(step, format, type, size, place.extract(memory, start))
