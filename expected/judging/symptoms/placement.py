"""Right pixels in the wrong bytes."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...formats.encoding import SNORM, UNORM
from ...memory.layout import Layout, PixelShape, PixelStore, layout
from ...values.image import Pixels

Mistake = tuple[str, str, Layout]  # the rule, the symptom, and where the image would then lie


class Memory(NamedTuple):
    before: bytes
    after: bytes
    start: int  # where the call's pointer points

    def contains(self, place: Layout) -> bool:
        return self.start + place.end <= len(self.after)

    def holds(self, place: Layout, pixels: Pixels) -> bool:
        return self.contains(place) and pixels.accepts(place.extract(self.after, self.start))

    def is_tidy(self, place: Layout) -> bool:
        return place.spares_the_rest(*self)


def stray_symptom(memory: Memory, place: Layout) -> str:
    """Where bytes changed beside an image that is right."""
    before, after, start = memory
    if after[start + place.end :] != before[start + place.end :]:
        return "written-past-end"
    if after[: start + place.first] != before[: start + place.first]:
        return "written-before-start"
    return "padding-overwritten"


def mistaken_layouts(memory: Memory, place: Layout, is_tidy: bool) -> Iterator[Mistake]:
    """Other layouts that account for all the bytes that changed."""
    yield from (mistake for mistake in _state_mistakes(place) if memory.is_tidy(mistake[2]))
    last_row = slice(memory.start + place.end - place.row_size, memory.start + place.end)
    if place.shape.group and (not is_tidy or memory.after[last_row] == memory.before[last_row]):
        yield from (mistake for mistake in _measured_layouts(memory, place) if memory.is_tidy(mistake[2]))


def is_written_as_bytes(memory: Memory, place: Layout, pixels: Pixels) -> bool:
    """Whether each row starts with one byte a component, in place of a wider element."""
    columns = len(pixels.encodings)
    if place.shape.group <= columns or pixels.encodings[0].kind in (UNORM, SNORM):
        return False
    _, after, start = memory
    length = place.size[0] * columns
    views = [after]
    if place.swaps and memory.contains(place):
        unswapped = layout(place.size, PixelShape(place.shape.group, 1), place.store)
        views.append(unswapped.place(place.extract(after, start), after, start))
    for view in views:
        rows = b"".join(view[start + row : start + row + length] for row in place.rows)
        found, texels = np.frombuffer(rows, np.uint8), np.arange(0, pixels.texels, 1 + pixels.texels // 8192)
        if len(rows) == pixels.texels * columns and np.array_equal(
            found.reshape(-1, columns)[texels], pixels.at(texels).low % 256
        ):
            return True
    return False


@lru_cache(maxsize=4096)
def _state_mistakes(place: Layout) -> list[Mistake]:
    store, mistakes = place.store, []
    for name, default in PixelStore(alignment=1)._asdict().items():
        mistaken = layout(place.size, place.shape, store._replace(**{name: default}))
        if _appearance(mistaken) != _appearance(place):
            mistakes.append(("pack." + name.replace("_", "-"), f"{name}-ignored", mistaken))
    if not store.swap_bytes and place.shape.word > 1:
        swapped = layout(place.size, place.shape, store._replace(swap_bytes=True))
        mistakes.append(("pack.swap-bytes", "bytes-swapped", swapped))
    return mistakes


def _appearance(place: Layout) -> tuple[object, ...]:
    _, height, depth = place.size
    strides = place.row_stride * (height > 1), place.image_stride * (depth > 1)
    orders = place.swaps, place.is_inverted, place.store.lsb_first and not place.shape.group
    return place.first, place.first_bit, strides, orders


def _measured_layouts(memory: Memory, place: Layout) -> Iterator[Mistake]:
    """Layouts that begin and end where the memory changed."""
    before, after = (np.frombuffer(each, np.uint8) for each in memory[:2])
    changed = before != after
    first, end = (
        int(changed.argmax()) - memory.start,
        len(changed) - int(changed[::-1].argmax()) - memory.start,
    )
    _, height, depth = place.size
    # A written byte may equal the one that it replaces, so each end may lie one byte further out.
    for begin, stop in ((first, end), (first - 1, end), (first, end + 1)):
        span = stop - begin - place.row_size
        if begin < 0 or (begin, stop) == (place.first, place.end):
            continue
        if stop - begin == place.end - place.first:
            yield "pack.untouched", "wrong-offset", _moved(place, begin, place.row_stride, place.image_stride)
            continue
        rows_an_image = place.image_stride // place.row_stride
        steps = (depth - 1) * rows_an_image + height - 1
        if steps and span > 0 and span % steps == 0:
            stride = span // steps
            yield "pack.untouched", "wrong-row-stride", _moved(place, begin, stride, stride * rows_an_image)
        span -= (height - 1) * place.row_stride
        if depth > 1 and span > 0 and span % (depth - 1) == 0:
            yield (
                "pack.image-height",
                "wrong-image-stride",
                _moved(place, begin, place.row_stride, span // (depth - 1)),
            )


def _moved(place: Layout, first: int, row_stride: int, image_stride: int) -> Layout:
    moved = Layout(place.size, place.shape, place.store)
    _, height, depth = place.size
    moved.first, moved.row_stride, moved.image_stride = first, row_stride, image_stride
    moved.end = first + (depth - 1) * image_stride + (height - 1) * row_stride + place.row_size
    return moved
