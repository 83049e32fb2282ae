"""Which texels a step is about. Every image is taken as layers of rows, whatever its target."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from ...checks.calls import CALLS, READ_REGION
from ...checks.steps import ACTIONS, Step
from ...formats.targets import CUBE_MAP, Size
from ..shared.texture import Texture


class Box(NamedTuple):
    x: int
    y: int
    layer: int
    width: int
    height: int
    layers: int

    @property
    def slices(self) -> tuple[slice, slice, slice]:
        x, y, layer, width, height, layers = self
        return slice(layer, layer + layers), slice(y, y + height), slice(x, x + width)

    @property
    def rectangle(self) -> tuple[int, int, int, int]:
        return self.x, self.y, self.width, self.height

    def in_gl(self, kind: str) -> tuple[Size, Size]:
        """Its offset and size as calls take them, for which the layers of a 1D array are rows."""
        x, y, layer, width, height, layers = self
        if kind == "1D_ARRAY":
            return (x, layer, 0), (width, layers, 1)
        return (x, y, layer), (width, height, layers)


@lru_cache(maxsize=1024)
def whole_level(texture: Texture, level: int) -> Box:
    width, height, depth = texture.level_size(level)
    if texture.kind.name == "1D_ARRAY":
        return Box(0, 0, 0, width, 1, height)
    return Box(0, 0, 0, width, height, 6 if texture.kind.name == CUBE_MAP else depth)


@lru_cache(maxsize=4096)
def box_of(texture: Texture, step: Step, call: str) -> Box:
    """`call` is the one that reads. A definition, and most reads, take all the layers of their target."""
    whole, kind = whole_level(texture, step.level), texture.kind.name
    if step.action == "define" or (step.action == "read" and call != READ_REGION):
        is_face = kind == CUBE_MAP and (step.action == "define" or not CALLS[call].by_name)
        if not is_face and (not step.view or kind == "3D"):
            return whole
    width, height = whole.width, whole.height
    x, y = (width // 4, height // 4) if step.region == "middle" else (0, 0)
    if step.region == "middle":
        width, height = width - 2 * x, height - 2 * y
    elif step.region:
        half = width // 2
        x, width = (0, max(half, 1)) if step.region == "left" else (half, width - half)
    return Box(x, y, step.layer, width, height, 1)


def last_reads(texture: Texture, steps: tuple[Step, ...], call: str) -> list[Step]:
    """They see every texel of each texture that was used, in the order in which steps named the images."""
    used = [False, True] if uses_other(steps) else [False]
    places = [(step.other, step.level) for step in steps]
    places += [(other, level) for other in used for level in range(texture.levels)]
    reads = (
        Step("read", other, level, layer)
        for other, level in dict.fromkeys(places)
        for layer in range(0, whole_level(texture, level).layers, _layers_a_read(texture, level, call))
    )
    return [*reads]


def _layers_a_read(texture: Texture, level: int, call: str) -> int:
    return box_of(texture, Step("read", level=level), call).layers


def uses_other(steps: tuple[Step, ...]) -> bool:
    return any(step.other or ACTIONS[step.action].has_source for step in steps)
