"""What the two textures of a sequence hold after each step."""

from functools import lru_cache

import numpy as np

from ...checks.steps import ACTIONS, Step
from ...values.image import Image
from ...values.intervals import Array
from ...values.storage import Storage
from ..shared.source import Source
from ..shared.texture import Texture
from .colours import (
    COPIED,
    FILTERED,
    FIRST_ORDINARY,
    ONE,
    ORDINARY,
    RENDERED,
    UNDEFINED,
    UPLOADED,
    ZERO,
    Colours,
    Texels,
)
from .geometry import Box, box_of, uses_other, whole_level

Place = tuple[bool, int]  # whether it is the second texture, and the level

_FLAT = {
    "clear": (RENDERED,),
    "draw": (RENDERED,),
    "immediate": (RENDERED, FILTERED),  # its depth is worked out from the vertices
    "resolve": (RENDERED, FILTERED),
    "clear_texture": (UPLOADED,),
    "invalidate": (UNDEFINED,),
    "invalidate_framebuffer": (UNDEFINED,),
}
_ASPECTS = {"": slice(None), "depth": slice(0, 1), "stencil": slice(1, 2)}


class Shadow:
    """Moment 0 is before the first step, and moment n after the nth, which is step number n."""

    def __init__(self, texture: Texture, colours: Colours, steps: tuple[Step, ...], call: str) -> None:
        self.texture, self.colours, self.steps, self.call = texture, colours, steps, call
        # The filter of mipmap generation is unspecified, so it gets nothing to blur.
        self._is_flat = any(step.action == "mipmap" for step in steps)
        self._now: dict[Place, Texels] = {}
        for other in (False, True) if uses_other(steps) else (False,):
            self._create(0, other)
        self.moments = [self._now]
        for number, step in enumerate(steps, 1):
            self._now = dict(self._now)
            if ACTIONS[step.action].rule:
                self._take(number, step)
            self.moments.append(self._now)

    def colour(self, number: int, step: Step) -> int:
        """Of a step that writes one. No two steps have the same."""
        return {"zero": ZERO, "one": ONE}.get(
            step.value, FIRST_ORDINARY + _turn(number, step.other, step.level)
        )

    def floats(self, number: int, step: Step) -> Array:
        floats: Array = self.colours.floats[self.colour(number, step)]
        return floats

    def pixels(self, number: int, place: Place, box: Box) -> Source:
        """What a step uploads."""
        return self.colours.source(self._pattern(number, place, box), box.in_gl(self.texture.kind.name)[1])

    def texels(self, moment: int, place: Place, box: Box) -> Texels:
        return self.moments[moment][place][box.slices]

    def image(self, moment: int, place: Place, box: Box, storage: Storage) -> Image:
        size = box.in_gl(self.texture.kind.name)[1]
        return self.colours.image(self.texels(moment, place, box), size, storage)

    def _pattern(self, number: int, place: Place, box: Box) -> Texels:
        has_flat_slices = self._is_flat and self.texture.kind.name == "3D"
        strides = (0 if has_flat_slices else 23, *((0, 0) if self._is_flat else (11, 1)))
        return _pattern(_turn(number, *place), box, strides)

    def _create(self, number: int, other: bool) -> None:
        for level in range(self.texture.levels):
            pattern = self._pattern(number, (other, level), whole_level(self.texture, level))
            aspects = 1 if self.colours.internal.is_color else 2
            self._now[other, level] = (pattern + self.colours.first(UPLOADED)).repeat(aspects, 3)

    def _take(self, number: int, step: Step) -> None:
        if step.action == "create":
            return self._create(number, step.other)
        if step.action == "mipmap":
            return self._generate_mipmap(step.other)
        place, box, aspect = (step.other, step.level), box_of(self.texture, step, self.call), step.aspect
        new: Texels | int
        if step.action in _FLAT:
            new = self.colours.first(*_FLAT[step.action]) + self.colour(number, step)
        elif ACTIONS[step.action].has_source:
            if step.action == "sample" and not self.colours.internal.is_color:
                aspect = "depth"
            new = self._now[not step.other, step.level][box.slices][..., _ASPECTS[aspect]]
            new = new if step.action == "copy_image" else self.colours.convert(new, COPIED)
        else:
            new = self._pattern(number, place, box) + self.colours.first(UPLOADED)
        self._now[place] = self._now[place].copy()
        self._now[place][box.slices][..., _ASPECTS[aspect]] = new

    def _generate_mipmap(self, other: bool) -> None:
        """Any filter keeps the colour of a flat layer. What it makes of another layer is unspecified."""
        for level in range(1, self.texture.levels):
            larger = self._now[other, level - 1]
            layers = larger.reshape(1 if self.texture.kind.name == "3D" else len(larger), -1)
            is_flat = (layers == layers[:, :1]).all(axis=1)
            filtered = self.colours.convert(layers[:, 0], FILTERED)
            self._now[other, level] = np.empty_like(self._now[other, level])
            self._now[other, level].T[:] = np.where(is_flat, filtered, self.colours.first(UNDEFINED))


def _turn(number: int, other: bool, level: int) -> int:
    """Where in the colours a step starts. It differs for each step, and for the images of one."""
    return (2 * number + other + 67 * level) % ORDINARY


@lru_cache(maxsize=256)
def _pattern(turn: int, box: Box, strides: tuple[int, ...]) -> Texels:
    layers, rows, columns = (np.arange(each.start, each.stop, dtype=np.int32) for each in box.slices)
    positions = layers[:, None, None] * strides[0] + rows[:, None] * strides[1] + columns * strides[2]
    pattern: Texels = (FIRST_ORDINARY + (positions + turn) % ORDINARY)[..., None]
    return pattern
