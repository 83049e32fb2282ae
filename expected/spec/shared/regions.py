"""The part of an image that a call names, and images made of parts of others."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from itertools import product
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from ...checks.calls import CALLS_BY_NAME
from ...checks.case import Case, Options
from ...formats.internal import InternalFormat
from ...formats.targets import CUBE_MAP, KIND_OF, Size, face_of
from ...judging.violations import INVALID_OPERATION, INVALID_VALUE, Violation
from ...values.image import Image, Reading
from ...values.intervals import Array, Values
from ...values.palette import PaletteImage, in_one_palette, index_of, indexed, is_large, palette_of
from ...values.storage import expanded
from .errors import INCOMPLETE_CUBE, NEGATIVE_SIZE
from .texture import Contents

T = TypeVar("T", bound=np.generic)

NO_BORDER = (0, 0, 0)


class Region(NamedTuple):
    offset: Size  # as the call takes it: the border lies at -1
    size: Size
    border: Size = NO_BORDER

    @property
    def start(self) -> Size:
        x, y, z = (offset + border for offset, border in zip(self.offset, self.border, strict=True))
        return x, y, z

    def lies_within(self, whole: Size) -> bool:
        axes = zip(self.start, self.size, whole, strict=True)
        return all(start >= 0 and start + extent <= end for start, extent, end in axes)

    def within(self, texels: NDArray[T], whole: Size) -> NDArray[T]:
        """A view of the region, by slice, row, column and component."""
        (x, y, z), (width, height, depth) = self.start, self.size
        return texels.reshape(*whole[::-1], -1)[z : z + depth, y : y + height, x : x + width]


def padded(extents: tuple[int, ...], filler: int) -> Size:
    first, second, third, *_ = (*extents, filler, filler, filler)
    return first, second, third


def texel_count(size: Size) -> int:
    return size[0] * size[1] * size[2]


@lru_cache(maxsize=1024)
def region_of(options: Options, whole: Size, bordered_axes: int = 0) -> Region:
    border = padded((options.border,) * bordered_axes, 0)
    offset = padded(options.offset or (), 0)
    given = options.region or ()
    rest = [max(end - at - edge, 0) for end, at, edge in zip(whole, offset, border, strict=True)]
    return Region(offset, padded((*given, *rest[len(given) :]), 1), border)


def cropped(image: Image, region: Region) -> Image:
    if is_large(image.size):
        return indexed(region.size, palette_of(image), region.within(index_of(image), image.size).ravel())

    def crop(texels: Array) -> Array:
        columns = texels.shape[1]
        return region.within(texels, image.size).reshape(-1, columns) if all(region.size) else texels[:0]

    def readings() -> list[Reading]:
        return [Reading(Values(crop(x.low), crop(x.high), x.origins), notes) for x, notes in image.readings]

    return Image(region.size, image.internal, readings, [image])


def overwritten(old: Image, region: Region, new: Image) -> Image:
    """The image after a sub-upload."""

    def patched(texels: NDArray[T], replacement: NDArray[T]) -> NDArray[T]:
        part = region.within(texels, old.size)
        part[:] = replacement.reshape(part.shape)
        return texels

    if not is_large(old.size):
        return _mixed(old.size, old, new, lambda was, now: patched(was.copy(), now))
    if region.size == old.size:
        return indexed(old.size, palette_of(new), index_of(new))
    first, second = palette_of(old), palette_of(new)
    palette = _mixed((first.texels + second.texels, 1, 1), first, second, lambda *both: np.concatenate(both))
    return PaletteImage(old.size, palette, patched(*in_one_palette([old, new])))


def _mixed(size: Size, old: Image, new: Image, mix: Callable[[Array, Array], Array]) -> Image:
    """Each upload may have followed its own reading."""

    def readings() -> list[Reading]:
        return [
            Reading(
                Values(mix(was.low, now.low), mix(was.high, now.high), now.origins),
                tuple(dict.fromkeys(old_notes + notes)),
            )
            for (was, old_notes), (now, notes) in product(old.readings, new.readings)
        ]

    return Image(size, old.internal, readings, [old, new])


def unspecified(size: Size, internal: InternalFormat) -> Image:
    """An image whose own components may hold anything."""
    if is_large(size):
        return PaletteImage(size, unspecified((1, 1, 1), internal), np.zeros(texel_count(size), np.uint8))
    unknown = np.full((texel_count(size), len(internal.channels)), np.nan)
    values = Values(unknown, unknown, (None,) * len(internal.channels))
    return Image(size, internal, [Reading(expanded(values, internal.channels))])


def selected_region(
    case: Case, contents: Contents, dimensions: int
) -> tuple[Image | None, Region, tuple[Violation, ...]]:
    target, options, texture = case.target, case.options, contents.texture
    if target == CUBE_MAP:
        image = contents.cube(options.level)
    else:
        image = contents.images.get((face_of(target), options.level))
    whole = image.size if image else (1, 1, 1)
    region = region_of(options, padded(whole[:dimensions], 1), texture.kind.shrinking)
    violations = region_violations(region, image.size if image else None)
    if case.call in CALLS_BY_NAME and KIND_OF[target].is_cube and not contents.is_cube_complete():
        violations.insert(0, INCOMPLETE_CUBE)
    return image, region, tuple(violations)


def memory_extent(size: Size) -> Size:
    """A driver that overlooks a negative extent should find memory for one texel along it."""
    width, height, depth = (1 if extent < 0 else extent for extent in size)
    return width, height, depth


def region_violations(region: Region, whole: Size | None) -> list[Violation]:
    """The size of the image is None where the level has none."""
    violations = [NEGATIVE_SIZE] if min(region.size) < 0 else []
    if whole is None:
        is_nothing = region.lies_within((0, 1, 1))
        open_point = "an empty region of a level with no image" if is_nothing else ""
        violations.append(Violation("error.no-image", (INVALID_OPERATION, INVALID_VALUE), open_point))
    elif not region.lies_within(whole):
        violations.append(Violation("error.region", (INVALID_VALUE,)))
    return violations
