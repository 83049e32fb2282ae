"""A stored texture image, and the pixels that reading it may give (8.11.4, 18.2.8)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..capabilities import Capabilities
from ..formats.catalog import INTERNAL_FORMATS
from ..formats.encoding import FLOAT, SHARED, SNORM, Encoding
from ..formats.internal import InternalFormat
from ..formats.pixels import FORMATS, TYPES, pixel_encodings
from ..formats.targets import Size
from .intervals import Array, Bounds, Values, encode
from .packing import unpack
from .storage import Storage, all_channels, allows_old_formula, stored, unpacked

Positions = NDArray[np.intp]  # of texels, in the order of a read

OLD_FORMULA = "signed normalized pixels use the formula from before 4.2"
_LEAST_FORGOTTEN = 1 << 14  # bytes of an image whose verdict is not kept


class Reading(NamedTuple):
    """What an image holds under one reading of the specification."""

    values: Values  # over RGBA or DS
    notes: tuple[str, ...] = ()


class Pixels:
    """The allowed codes of a whole image in one format and type, under one reading."""

    __slots__ = ("_seen", "format", "high", "low", "notes", "source", "type")

    def __init__(self, format: str, type: str, bounds: Bounds, source: Values, notes: tuple[str, ...] = ()):
        self.format, self.type, self.source, self.notes = format, type, source, notes
        self.low, self.high = bounds
        self._seen: dict[bytes, bool] = {}  # other calls and pack states bring the same bytes again

    @property
    def encodings(self) -> tuple[Encoding, ...]:
        return pixel_encodings(self.format, self.type)

    @property
    def texels(self) -> int:
        return len(self.low)

    def at(self, texels: Positions) -> Pixels:
        """Of some texels alone."""
        low, high, origins = self.source
        source = Values(low[texels], high[texels], origins)
        return Pixels(self.format, self.type, (self.low[texels], self.high[texels]), source, self.notes)

    def wrong_texels(self, tight: bytes) -> Iterator[Positions]:
        """Those with a component that is not allowed, in one or more parts."""
        yield np.flatnonzero(~self.allowed(unpack(tight, self.format, self.type)).all(axis=1))

    def allowed(self, codes: Array, rows: NDArray[np.intp] | None = None) -> NDArray[np.bool_]:
        """For each component, of all rows or of some. NaN is allowed only where anything is."""
        low, high = self.low, self.high
        if rows is not None:
            low, high = low.take(rows, 0), high.take(rows, 0)
        inside = (codes >= low) & (codes <= high)
        return inside if np.count_nonzero(inside) == inside.size else inside | np.isnan(low)

    def accepts(self, tight: bytes) -> bool:
        if len(tight) >= _LEAST_FORGOTTEN:
            return bool(self.allowed(unpack(tight, self.format, self.type)).all())
        known = self._seen.get(tight)
        if known is None:
            codes = unpack(tight, self.format, self.type)
            if codes.size and (codes.item(0) < self.low.item(0) or codes.item(0) > self.high.item(0)):
                return False  # most wrong images are wrong from the start
            inside = np.count_nonzero((codes >= self.low) & (codes <= self.high))
            known = self._seen[tight] = inside == codes.size or bool(self.allowed(codes).all())
        return known


class Image:
    """One face of one level, or all the layers of a level. Texels run as a read returns them."""

    def __init__(
        self,
        size: Size,
        internal: InternalFormat,
        readings: Sequence[Reading] | Callable[[], Sequence[Reading]],
        inputs: Sequence[Image] = (),
    ) -> None:
        """The readings may be left to a function of some other images, so that a batch converts them all."""
        self.size, self.internal, self.texels = size, internal, size[0] * size[1] * size[2]
        self._readings, self.inputs = readings, inputs
        self._pixels: dict[tuple[str, str, str], tuple[Pixels, ...]] = {}
        self._converted: dict[tuple[int, bool, tuple[int, ...], tuple[Encoding, ...]], Bounds] = {}
        self._clamped_values: dict[int, Values] = {}

    @property
    def readings(self) -> Sequence[Reading]:
        if callable(self._readings):
            convert_uploads([self])
        if callable(self._readings):
            self._readings, self.inputs = self._readings(), ()
        return self._readings

    @property
    def decoded(self) -> Image:
        """Itself, unless it is compressed."""
        return self

    def __getstate__(self) -> dict[str, object]:
        """For a trace. A function cannot be pickled."""
        readings = self.readings
        return vars(self) | {"_readings": readings}

    @property
    def likeness(self) -> tuple[object, ...]:
        """Images that agree in this are read alike when they are stacked."""
        kinds = [(values.origins, notes) for values, notes in self.readings]
        return self.internal.name, self._may_be_clamped, *kinds

    def pixels(
        self, capabilities: Capabilities, format: str, type: str, clamp_read_color: str = "FIXED_ONLY"
    ) -> tuple[Pixels, ...]:
        """One entry for each defensible reading. A whole image must match one of them."""
        key = (format, type, clamp_read_color)
        found = self._pixels.get(key)
        if found is None:
            found = self._pixels[key] = self._read(capabilities, *key)
        return found

    def _read(self, capabilities: Capabilities, format: str, type: str, clamp: str) -> tuple[Pixels, ...]:
        has_formulas = allows_old_formula(capabilities, type) and not FORMATS[format].is_integer
        clamping = self._open_clamping(capabilities, type, clamp) if self._may_be_clamped else ""
        found: list[Pixels] = []
        for index, reading in enumerate(self.readings):
            for old_formula in (False, True) if has_formulas else (False,):
                notes = tuple(dict.fromkeys((*reading.notes, OLD_FORMULA))) if old_formula else reading.notes
                plain = self._convert(index, format, type, old_formula, False, notes)
                found.append(plain)
                if clamping:
                    found.append(self._convert(index, format, type, old_formula, True, notes))
                    plain.notes, found[-1].notes = (*notes, f"{clamping}: no"), (*notes, f"{clamping}: yes")
        return tuple(found)

    def _open_clamping(self, capabilities: Capabilities, type: str, clamp: str) -> str:
        """18.2.8 would clamp this read to [0, 1], but 8.11.4 does not say that 18.2.8 applies."""
        origin = next(filter(None, self.readings[0].values.origins))
        is_enabled = clamp == "TRUE"  # FIXED_ONLY asks about the read buffer, and a texture is none
        is_signed = TYPES[type].kind == SNORM
        if is_enabled and (is_signed or TYPES[type].is_float):
            point = "CLAMP_READ_COLOR applies to a texture read"
        elif is_signed and (origin.kind != SNORM or capabilities.version < (4, 2)):
            point = "negative colours are clamped when read as a signed normalized type"
        else:
            return ""
        return point

    def _convert(
        self, reading: int, format: str, type: str, old_formula: bool, clamped: bool, notes: tuple[str, ...]
    ) -> Pixels:
        source = self._clamped(reading) if clamped else self.readings[reading].values
        converted, encodings, picked = _conversion_plan(format, type, old_formula)
        key = (reading, clamped, converted, encodings)
        bounds = self._converted.get(key)
        if bounds is None:
            bounds = self._converted[key] = encode(source.columns(list(converted)), encodings)
        if picked is not None:
            bounds = bounds[0].take(picked, 1), bounds[1].take(picked, 1)
        return Pixels(format, type, bounds, source, notes)

    def _clamped(self, reading: int) -> Values:
        if reading not in self._clamped_values:
            self._clamped_values[reading] = self.readings[reading].values.clipped(0.0, 1.0)
        return self._clamped_values[reading]

    @cached_property
    def _may_be_clamped(self) -> bool:
        low, high, origins = self.readings[0].values
        origin = next(filter(None, origins), None)
        if origin is None or not self.internal.is_color or origin.kind not in (SNORM, FLOAT, SHARED):
            return False
        return bool(np.count_nonzero(low < 0) or np.count_nonzero(high > 1))  # quicker than any()


# A function from codes to values and its other arguments, and the notes of that reading.
Unpacking = tuple[Callable[..., Values], tuple[object, ...], tuple[str, ...]]


class UploadedImage(Image):
    """Its codes under each reading, which are converted when they are first needed."""

    def __init__(
        self, size: Size, internal: InternalFormat, storage: Storage, uploads: list[tuple[Array, Unpacking]]
    ) -> None:
        super().__init__(size, internal, list)
        self.storage, self.uploads = storage, uploads


def convert_uploads(images: Iterable[Image]) -> None:
    """Convert the uploads behind some images. Those that are alike are stacked, and converted as one."""
    by_unpacking, by_storage, waiting = defaultdict(list), defaultdict(list), [*images]
    for image in waiting:
        waiting += image.inputs
        if isinstance(image, UploadedImage) and image.uploads:
            uploads, image.uploads = image.uploads, []
            image._readings = readings = [_UNCONVERTED] * len(uploads)
            for at, (codes, unpacking) in enumerate(uploads):
                by_unpacking[unpacking, image.internal.name, image.storage].append((codes, readings, at))
    for ((to_values, arguments, notes), name, storage), parts in by_unpacking.items():
        low, high, origins = to_values(_rows([codes for codes, _, _ in parts]), *arguments)
        # Where a value came from matters only if it is stored in the same encoding.
        origins = tuple([each if each in storage else None for each in origins])
        by_storage[name, storage, origins].append((low, high, notes, parts))
    for (name, storage, origins), groups in by_storage.items():
        values = Values(_rows([each[0] for each in groups]), _rows([each[1] for each in groups]), origins)
        (low, high, origins), end = stored(values, INTERNAL_FORMATS[name], storage), 0
        for _, _, notes, parts in groups:
            for codes, readings, at in parts:
                rows = slice(end, end := end + len(codes))
                readings[at] = Reading(Values(low[rows], high[rows], origins), notes)


_UNCONVERTED = Reading(Values(np.empty(0), np.empty(0), ()))


def _rows(arrays: Sequence[Array]) -> Array:
    return arrays[0] if len(arrays) == 1 else np.concatenate(arrays)


@cache
def _conversion_plan(
    format: str, type: str, old_formula: bool
) -> tuple[tuple[int, ...], tuple[Encoding, ...], NDArray[np.intp] | None]:
    """Which channels to convert, to what, and which to pick from those: so that formats share conversions."""
    columns, encodings = format_columns(format), pixel_encodings(format, type, old_formula)
    by_channel = dict(sorted(zip(columns, encodings, strict=True)))
    if FORMATS[format].is_color and not TYPES[type].fields:
        by_channel = dict.fromkeys(range(4), encodings[0])
    channels = list(by_channel)
    picked = None if channels == columns else np.array([channels.index(column) for column in columns])
    return tuple(channels), tuple(by_channel.values()), picked


def format_columns(format: str) -> list[int]:
    """The channel that each component of a format returns. Luminance is red, not a sum (table 8.26)."""
    return _FORMAT_COLUMNS[format]


_FORMAT_COLUMNS = {
    name: [all_channels(each.is_color).index(component) for component in each.components.replace("L", "R")]
    for name, each in FORMATS.items()
    if name != "COLOR_INDEX"
}


def uploaded_image(
    capabilities: Capabilities,
    size: Size,
    internal: InternalFormat,
    storage: Storage,
    codes: Array,
    format: str,
    type: str,
) -> Image:
    """The image that an upload of some codes leaves."""
    uploads: list[tuple[Array, Unpacking]] = [(codes, (unpacked, (format, type), ()))]
    if allows_old_formula(capabilities, type) and not FORMATS[format].is_integer:
        uploads.append((codes, (unpacked, (format, type, True), (OLD_FORMULA,))))
    return UploadedImage(size, internal, storage, uploads)


def stacked(images: Sequence[Image], size: Size | None = None) -> Image:
    """Images of one history as one, with the texels of each in turn. By default it is one row."""

    def readings() -> Iterator[Reading]:
        for parts in zip(*(image.readings for image in images), strict=True):
            lows, highs, origins = zip(*(each.values for each in parts), strict=True)
            yield Reading(Values(_rows(lows), _rows(highs), origins[0]), parts[0].notes)

    size = size or (sum(image.texels for image in images), 1, 1)
    return Image(size, images[0].internal, lambda: [*readings()], images)
