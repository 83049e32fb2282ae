"""Say how a wrong image is wrong, by trying the usual mistakes until one explains all of it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from .formats.encoding import FLOAT, SHARED, SNORM, UNORM, Encoding
from .memory.layout import Layout, PixelShape, PixelStore, layout
from .memory.packing import unpack
from .outcome import Expectation, Outcome
from .values.image import Pixels, format_columns
from .values.intervals import Array, encode, float_step, shared_step
from .verdict import Defect


def image_defects(
    expectation: Expectation, outcomes: Sequence[Outcome], before: bytes, after: bytes, start: int
) -> tuple[Defect, ...]:
    """The defects of a call that rightly gave no error, yet matches none of its outcomes."""
    if after == before:
        return (Defect("value", expectation.value_rule, "nothing-written"),)
    options = [(each.layout, each.pixels) for each in outcomes if each.layout and each.pixels]
    is_tidy = any(place.spares_the_rest(before, after, start) for place, _ in options)
    is_right = any(_holds(place, pixels, after, start) for place, pixels in options)
    stray = () if is_tidy else (Defect("memory", "pack.untouched", "stray-write"),)
    if is_right:
        return stray or (Defect("memory", "pack.untouched", "stray-write"),)
    for rule, symptom, mistaken in _layout_mistakes(options[0][0]):
        fits = mistaken.spares_the_rest(before, after, start)
        if fits and any(_holds(mistaken, pixels, after, start) for _, pixels in options):
            return (Defect("value" if is_tidy else "memory", rule, symptom),)
    place, pixels = options[0]
    if _is_written_as_bytes(place, pixels, before, after, start):
        return (Defect("value", "pack.element-size", "written-as-bytes"), *stray)
    if start + place.end > len(after):
        return stray or (Defect("memory", "pack.untouched", "stray-write"),)
    found = [
        (pixels, unpack(place.extract(after, start), pixels.format, pixels.type)) for place, pixels in options
    ]
    pixels, codes = max(found, key=lambda pair: np.count_nonzero(pair[0].allowed(pair[1])))
    untouched = unpack(place.extract(before, start), pixels.format, pixels.type)
    severity, symptom = _value_symptom(expectation, place, pixels, codes, untouched)
    return (Defect(severity, expectation.value_rule, symptom), *stray)


def _holds(place: Layout, pixels: Pixels, memory: bytes, start: int) -> bool:
    return start + place.end <= len(memory) and pixels.accepts(place.extract(memory, start))


def _layout_mistakes(place: Layout) -> Iterator[tuple[str, str, Layout]]:
    store = place.store
    for name, value, default in zip(PixelStore._fields, store, PixelStore(alignment=1), strict=True):
        rule = "pack." + name.replace("_", "-")
        if value != default:
            yield rule, f"{name}-ignored", layout(place.size, place.shape, store._replace(**{name: default}))
    if not store.swap_bytes and place.shape.word > 1:
        yield (
            "pack.swap-bytes",
            "bytes-swapped",
            layout(place.size, place.shape, store._replace(swap_bytes=True)),
        )


def _is_written_as_bytes(place: Layout, pixels: Pixels, before: bytes, after: bytes, start: int) -> bool:
    """Whether each row starts with one byte a component, in place of a wider element."""
    columns = pixels.low.shape[1]
    if place.shape.group <= columns or pixels.encodings[0].kind in (UNORM, SNORM):
        return False
    length = place.size[0] * columns
    views = [after]
    if place.swaps and start + place.end <= len(after):
        unswapped = layout(place.size, PixelShape(place.shape.group, 1), place.store)
        views.append(unswapped.place(place.extract(after, start), after, start))
    for view in views:
        rows = b"".join(view[start + row : start + row + length] for row in place.rows)
        if len(rows) == pixels.low.size:
            found = np.frombuffer(rows, np.uint8).reshape(-1, columns)
            if (found == pixels.low % 256).all():
                return True
    return False


@np.errstate(invalid="ignore")
def _value_symptom(
    expectation: Expectation, place: Layout, pixels: Pixels, codes: Array, untouched: Array
) -> tuple[str, str]:
    wrong = ~pixels.allowed(codes)
    if (codes == untouched)[wrong].all():
        return "value", "partly-written"
    if np.isnan(codes[wrong]).any():
        return "value", "not-a-number"
    miss = np.maximum(pixels.low - codes, codes - pixels.high)
    is_whole = (
        pixels.encodings[0].kind not in (UNORM, SNORM, FLOAT, SHARED) or pixels.format == "STENCIL_INDEX"
    )
    if not is_whole and (miss <= _step(pixels, codes))[wrong].all():
        return "precision", "just-outside"
    if symptom := _misplaced(expectation, place, pixels, codes) or _mixed_components(pixels, codes):
        return "value", symptom
    source = pixels.source.columns(format_columns(pixels.format))
    scale = np.array([each.largest if each.kind in (UNORM, SNORM) else 1 for each in pixels.encodings])
    if ((source.low * scale > pixels.high) | (source.high * scale < pixels.low))[wrong].all():
        return "value", "not-clamped"
    if is_whole and (miss[wrong] == 1).all():
        return "value", "off-by-one"
    if not is_whole and (miss / scale <= 1 / 255)[wrong].all():
        return "value", "reduced-precision"
    return "value", "wrong-values"


def _step(pixels: Pixels, codes: Array) -> Array:
    """One step of the returned or of the stored encoding, whichever is the coarser, in codes."""

    def of_value(encoding: Encoding | None, values: Array, column: int) -> Array | float:
        if encoding is None:
            return 0.0
        if encoding.kind == FLOAT:
            return float_step(values[:, column], encoding.bits)
        return shared_step(values[:, :3])[:, 0] if encoding.kind == SHARED else 1 / max(encoding.largest, 1)

    steps = np.empty_like(codes)
    for column, (channel, encoding) in enumerate(
        zip(format_columns(pixels.format), pixels.encodings, strict=True)
    ):
        scale = encoding.largest if encoding.kind in (UNORM, SNORM) else 1
        returned = 1.0 if encoding.kind in (UNORM, SNORM) else of_value(encoding, pixels.high, column)
        origin = pixels.source.origins[channel]
        kept = of_value(origin, pixels.source.high, channel) if origin and origin.bits >= 8 else 0.0
        steps[:, column] = np.maximum(returned, kept * scale)
    return steps


def _misplaced(expectation: Expectation, place: Layout, pixels: Pixels, codes: Array) -> str:
    """Whether these are the right pixels of another place."""
    _, height, depth = place.size
    layers, low, high = (each.reshape(depth, -1) for each in (codes, pixels.low, pixels.high))
    if 1 < depth <= 64 and all(((layer >= low) & (layer <= high)).all(axis=1).any() for layer in layers):
        return "wrong-layer"
    if height > 1 and pixels.allowed(codes.reshape(depth, height, -1)[:, ::-1].reshape(codes.shape)).all():
        return "rows-flipped"
    for image in (expectation.siblings or {}).values():
        source = image.readings[0].values
        if source is not pixels.source and source.low.shape[1] == pixels.source.low.shape[1]:
            low, high = encode(source.columns(format_columns(pixels.format)), pixels.encodings)
            count = min(len(low), len(codes))
            if count and ((codes[:count] >= low[:count]) & (codes[:count] <= high[:count])).all():
                return "wrong-face" if image.size == place.size else "wrong-level"
    return ""


def _mixed_components(pixels: Pixels, codes: Array) -> str:
    """Whether each wrong component is right for another channel."""
    if pixels.source.low.shape[1] != 4 or pixels.encodings[0].kind == SHARED:
        return ""
    for column in np.flatnonzero(~pixels.allowed(codes).all(axis=0)):
        low, high = encode(pixels.source, (pixels.encodings[column],) * 4)
        found = codes[:, column, None]
        if not ((found >= low) & (found <= high)).all(axis=0).any():
            return ""
    return "components-mixed"
