"""Wrong pixels in the right bytes.

Some mistakes, *slips*, affect single components, and one image can show several of them. Any other mistake
gets one symptom, since among garbage a few components fit any explanation.
"""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...formats.encoding import FLOAT, INDEX, SHARED, SINT, SNORM, UINT, UNORM, Encoding
from ...formats.targets import Size
from ...memory.layout import Layout
from ...values.image import Image, Pixels, Positions, format_columns
from ...values.intervals import OPERATION_ERROR, Array, Values, float_step, shared_step
from ...values.packing import unpack
from ...values.palette import PalettePixels, is_large, picked
from .placement import Memory

Mask = NDArray[np.bool_]
Images = tuple[Image, ...]
FLOAT_PRECISION = 24  # a wider integer's largest value rounds up as a float, and then overflows
LARGEST_CACHED = 4096  # bytes
MOST_LAYERS = 64  # each is compared with each
MOST_AT_ONCE = 1 << 18  # texels


class Symptom(NamedTuple):
    severity: str
    rule: str  # empty for the rule of the conversion
    slug: str


class Probe(NamedTuple):
    """One wrong component. A mistake is first tried on this, since a broken driver fails every check."""

    texel: int
    channel: int
    code: float
    miss: float
    slack: float  # more than any rounding
    scale: float
    least: float
    most: float

    def fits(self, values: Values, texel: int, channel: int | None = None) -> bool:
        code = values.high.item(texel, self.channel if channel is None else channel) * self.scale
        return bool(abs(min(max(code, self.least), self.most) - self.code) <= self.slack)


def _value(slug: str, rule: str = "") -> Symptom:
    return Symptom("value", rule, slug)


def slips_in(
    memory: Memory, place: Layout, readings: Sequence[Pixels], siblings: Images
) -> tuple[Symptom, ...]:
    """The symptoms of single components, if they account for all that is wrong."""
    return _diagnose(readings, place.extract(memory.after, memory.start), place.size, siblings)[0]


def value_symptoms(
    memory: Memory, place: Layout, readings: Sequence[Pixels], siblings: Images
) -> tuple[Symptom, ...]:
    tight = place.extract(memory.after, memory.start)
    slips, image = _diagnose(readings, tight, place.size, siblings)
    if image is None:
        return slips or (_value("wrong-values"),)  # each part of it follows another reading
    before, tight = image.part_of(place.extract(memory.before, memory.start)), image.part_of(tight)
    # These two depend on the pack state and the memory, so they are not kept with the rest.
    if image.fits_where_wrong(before, tight):
        return (_value("partly-written"),)
    if place.shape.word > 1 and image.is_right_if_swapped(tight, place.shape.word):
        return (_value("partly-swapped", "pack.swap-bytes"),)
    return (image.symptom,)


class _Diagnosis:
    def __init__(
        self,
        readings: Sequence[Pixels],
        tight: bytes,
        size: Size,
        siblings: Images,
        texels: Positions | None = None,
    ) -> None:
        """Of all texels, or of some in ascending order."""
        self.texels, self.count = texels, math.prod(size)
        readings = readings if texels is None else [each.at(texels) for each in readings]
        self.codes = unpack(self.part_of(tight), readings[0].format, readings[0].type)
        wrongs = [~each.allowed(self.codes) for each in readings]
        nearest = min(range(len(readings)), key=lambda at: np.count_nonzero(wrongs[at]))
        self.pixels, self.wrong, self.size, self.siblings = readings[nearest], wrongs[nearest], size, siblings
        self.columns = format_columns(self.pixels.format)
        self.scale, self.least, self.most = _ranges(self.pixels.encodings)
        self.is_whole = (
            self.pixels.encodings[0].kind in (UINT, SINT, INDEX) or self.pixels.format == "STENCIL_INDEX"
        )
        found = []
        self.left = self.wrong
        for symptom, explained in self._of_components():
            if (self.left & explained).any():
                found.append(symptom)
                self.left = self.left & ~explained
        self.is_settled = not self.left.any()
        self.slips = tuple(found)

    def part_of(self, tight: bytes) -> bytes:
        if self.texels is None:
            return tight
        return np.frombuffer(tight, np.uint8).reshape(self.count, -1).take(self.texels, 0).tobytes()

    def fits_where_wrong(self, other: bytes, tight: bytes) -> bool:
        """Whether the unexplained components are those of some other bytes, but for any cut in two."""
        if not (np.frombuffer(other, np.uint8) == np.frombuffer(tight, np.uint8)).any():
            return False
        codes = unpack(other, self.pixels.format, self.pixels.type)
        return bool(((codes == self.codes) | np.isnan(codes) & np.isnan(self.codes))[self.left].mean() > 0.5)

    def is_right_if_swapped(self, tight: bytes, word: int) -> bool:
        if self.left.all():
            return False
        swapped = np.frombuffer(tight, f"u{word}").byteswap().tobytes()
        # Where a pixel is one word, all of it must fit: exchanged components look swapped too.
        wrong = self.left.any(axis=1) if len(tight) == word * len(self.codes) else self.left
        return bool(self.pixels.allowed(unpack(swapped, self.pixels.format, self.pixels.type))[wrong].all())

    @cached_property
    def returned_step(self) -> Array:
        """From one code to the next."""
        pixels, steps = self.pixels, np.ones_like(self.codes)
        if pixels.encodings[0].kind in (FLOAT, SHARED):
            for column, encoding in enumerate(pixels.encodings):
                steps[:, column] = _step(encoding, pixels.high, column)
        return steps

    @cached_property
    def step(self) -> Array:
        """One step of the returned or of the stored encoding, whichever is the coarser, in codes."""
        pixels, steps = self.pixels, self.returned_step.copy()
        for column, channel in enumerate(self.columns):
            origin = pixels.source.origins[channel]
            if origin and origin.bits >= 8 and not self.is_whole:
                kept = _step(origin, pixels.source.high, channel) * self.scale[column]
                steps[:, column] = np.maximum(steps[:, column], kept)
        return steps

    @cached_property
    def _drift(self) -> Array:
        """Where we allow one code, how far the text lets it move on its way in and out (2.3.4.1, 2.3.5.2)."""
        pixels, drift = self.pixels, np.zeros_like(self.codes)
        for column, (channel, encoding) in enumerate(zip(self.columns, pixels.encodings, strict=True)):
            origin = pixels.source.origins[channel]
            if origin and origin.kind == encoding.kind == FLOAT:
                drift[:, column] = 2 * OPERATION_ERROR * abs(pixels.high[:, column])
            elif origin == encoding and encoding.kind in (UNORM, SNORM) and encoding.bits >= 8:
                drift[:, column] = 2
        return np.where(pixels.low == pixels.high, drift, 0)

    @cached_property
    def miss(self) -> Array:
        """How far outside its interval each component lies."""
        miss: Array = np.maximum(self.pixels.low - self.codes, self.codes - self.pixels.high)
        return miss

    def _probe(self, from_end: bool = False) -> Probe:
        """The first or last unexplained component."""
        left = self.left.ravel()
        at = len(left) - 1 - int(left[::-1].argmax()) if from_end else int(left.argmax())
        texel, column = divmod(at, len(self.columns))
        code, low, high = (
            each.item(texel, column) for each in (self.codes, self.pixels.low, self.pixels.high)
        )
        scale, least, most = (each.item(column) for each in (self.scale, self.least, self.most))
        slack = 0 if self.is_whole else high - low + (scale + abs(code)) / 30 + 2 * (scale > 1)
        return Probe(
            texel, self.columns[column], code, max(low - code, code - high), slack, scale, least, most
        )

    def _of_components(self) -> Iterator[tuple[Symptom, Mask]]:
        pixels, codes, first = self.pixels, self.codes, self.pixels.encodings[0]
        if first.kind in (UNORM, SNORM) and first.bits > FLOAT_PRECISION:
            yield _value("one-overflows"), (pixels.high == self.most) & (codes <= self.least)
        if first.kind == INDEX:
            yield _value("index-not-masked"), codes % (first.largest + 1) == pixels.low
        if not self.is_whole and self.left.any() and (probe := self._probe()).miss <= probe.slack:
            close = self.miss <= np.maximum(self.step, self._drift)
            if first.kind == FLOAT:
                below = close & (pixels.low == -1) & (codes < -1)
                yield Symptom("precision", "", "below-minus-one"), below
                close = close & ~below
            is_far = (self.miss > 2 * self.returned_step)[close & self.wrong].any()
            yield Symptom("precision", "", "within-a-stored-step" if is_far else "just-outside"), close

    @cached_property
    @np.errstate(invalid="ignore", over="ignore")
    def symptom(self) -> Symptom:
        """Of the components that no slip explains."""
        pixels, left = self.pixels, self.left
        first, last = self._probe(), self._probe(from_end=True)
        source = pixels.source.high.item(first.texel, first.channel) * first.scale
        if math.isnan(first.code) and np.isnan(self.codes[left]).all():
            return _value("not-a-number")
        if not pixels.source.origins[first.channel]:
            stored = [bool(pixels.source.origins[channel]) for channel in self.columns]
            if not left[:, stored].any():
                return _value("missing-component-wrong", "convert.missing")
        if not first.least <= source <= first.most:
            sources = pixels.source.high.take(self.columns, 1) * self.scale
            if ((sources > self.most) | (sources < self.least))[left].all():
                return _value("not-clamped")
        if self.is_whole and first.miss == 1 and (self.miss[left] == 1).all():
            return _value("off-by-one")
        if not self.is_whole and first.miss <= first.slack and (self.miss <= self.scale / 255)[left].all():
            return _value("reduced-precision")
        return _value(
            (self._of_another_place(first, last) if len(self.codes) == self.count else "")
            or self._of_another_image(first, last)
            or self._of_another_channel(first, last)
            or "wrong-values"
        )

    def _resembles(self, source: Values) -> bool:
        """Roughly, since converting exactly is slow and a symptom decides no verdict."""
        count = min(len(source.high), len(self.codes))
        if np.count_nonzero(self.left[:count]) < min(4, self.codes.size):  # so few would match by chance
            return False
        codes = np.minimum(np.maximum(source.high[:count, self.columns] * self.scale, self.least), self.most)
        return bool(
            count and (abs(codes - self.codes[:count]) <= self._slack[:count])[self.left[:count]].all()
        )

    @cached_property
    def _slack(self) -> Array:
        slack: Array = self.pixels.high - self.pixels.low + (0 if self.is_whole else 2 * self.step)
        return slack + abs(self.codes) / 512 if self.pixels.encodings[0].kind == FLOAT else slack

    def _of_another_place(self, *probes: Probe) -> str:
        pixels, (width, height, depth) = self.pixels, self.size
        area, source = width * height, pixels.source
        if 1 < depth <= MOST_LAYERS and all(
            any(each.fits(source, texel) for texel in range(each.texel % area, area * depth, area))
            for each in probes
        ):
            layers, low, high = (each.reshape(depth, -1) for each in (self.codes, pixels.low, pixels.high))
            if all(((layer >= low) & (layer <= high)).all(axis=1).any() for layer in layers):
                return "wrong-layer"
        if all(
            each.fits(source, each.texel + width * (height - 1 - 2 * (each.texel % area // width)))
            for each in probes
        ):
            flipped = self.codes.reshape(depth, height, -1)[:, ::-1].reshape(self.codes.shape)
            if pixels.allowed(flipped).all():
                return "rows-flipped"
        return ""

    def _of_another_image(self, *probes: Probe) -> str:
        source, depth = self.pixels.source, self.size[2]
        texels = np.arange(self.count) if self.texels is None else self.texels
        for image in self.siblings:
            is_whole = self.texels is None and not is_large(image.size)
            other = (image if is_whole else picked(image, texels[texels < image.texels])).readings[0].values
            fits = (each.fits(other, each.texel) for each in probes if each.texel < len(other.high))
            if other.high.shape[1] == source.high.shape[1] and all(fits) and self._resembles(other):
                if image.size[:2] != self.size[:2]:
                    return "wrong-level"
                return "wrong-layer" if image.size[2] > depth else "wrong-face"
        return ""

    def _of_another_channel(self, *probes: Probe) -> str:
        """Whether each wrong column is right for another channel."""
        source = self.pixels.source
        if not all(
            any(each.fits(source, each.texel, at) for at in range(len(source.origins))) for each in probes
        ):
            return ""
        wrong = np.ravel(self.left.any(axis=0))
        channels = self.pixels.source.high[:, None, :] * self.scale[:, None]
        codes = np.minimum(np.maximum(channels, self.least[:, None]), self.most[:, None])
        fits = np.asarray((abs(codes - self.codes[:, :, None]) <= self._slack[:, :, None]).all(axis=0))
        stored = [at for at, origin in enumerate(self.pixels.source.origins) if origin]
        return "components-mixed" if fits[wrong].any(axis=1).all() and fits[wrong][:, stored].any() else ""


_cached_diagnosis = lru_cache(maxsize=128)(_Diagnosis)  # other calls and pack states bring the same bytes


@np.errstate(invalid="ignore", over="ignore")
def _diagnose(
    readings: Sequence[Pixels], tight: bytes, size: Size, siblings: Images
) -> tuple[tuple[Symptom, ...], _Diagnosis | None]:
    """The slips, if they account for all that is wrong; or else the first part in which they do not."""
    slips: tuple[Symptom, ...] = ()
    for texels in _parts(readings[0], tight):
        if texels is None and len(tight) <= LARGEST_CACHED:
            part = _cached_diagnosis(tuple(readings), tight, size, siblings)
        else:
            part = _Diagnosis(readings, tight, size, siblings, texels)
        if not part.is_settled:
            return (), part
        slips += part.slips
    return tuple(dict.fromkeys(slips)), None


def _parts(pixels: Pixels, tight: bytes) -> Iterator[Positions | None]:
    """In a large image, one texel stands for all that have its entry and its bytes."""
    if not isinstance(pixels, PalettePixels):
        yield None
        return
    examples, others = np.sort(pixels.examples[pixels.examples >= 0]), pixels.unlike_examples(tight)
    if (first := next(others, None)) is None:
        yield examples
    elif pixels.texels <= MOST_AT_ONCE:  # so that rows and layers can be compared
        yield np.arange(pixels.texels)
    else:
        yield from (np.union1d(examples, texels) for texels in chain([first], others))


@lru_cache(maxsize=256)
def _ranges(encodings: tuple[Encoding, ...]) -> tuple[Array, Array, Array]:
    """For each component: the code of 1.0, and the least and the greatest code."""
    rows = []
    for each in encodings:
        if each.kind in (FLOAT, SHARED):
            rows.append((1.0, -np.inf if each.bits >= 16 else 0.0, np.inf))
        else:
            rows.append((each.largest if each.kind in (UNORM, SNORM) else 1, each.smallest, each.largest))
    scale, least, most = np.array(rows, np.float64).T
    return scale, least, most


def _step(encoding: Encoding, values: Array, column: int) -> Array | float:
    if encoding.kind == FLOAT:
        return float_step(values[:, column], encoding.bits)
    return shared_step(values[:, :3])[:, 0] if encoding.kind == SHARED else 1 / max(encoding.largest, 1)
