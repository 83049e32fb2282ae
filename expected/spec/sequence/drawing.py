"""Random sequences that a context can run."""

from random import Random
from typing import Any

from ...capabilities import Capabilities
from ...checks.calls import CALLS, READ_CALLS, READ_REGION
from ...checks.case import Case, Options
from ...checks.keys import KEYS
from ...checks.steps import ACTIONS, CHOICES, Step, spell_steps
from ...formats.internal import UNCOMPRESSED
from ...formats.targets import KINDS, READABLE_KINDS, TextureKind
from ..shared.requirements import texture_lacks, texture_problem
from ..shared.texture import Texture, chain_length, filling_pair, texture_of
from .geometry import whole_level
from .races import rounds_for
from .requirements import lacks, problem, step_lacks, step_problem

# What programs render to most, and so where drivers have most paths.
COMMON_FORMATS = ("RGBA8", "SRGB8_ALPHA8", "RGBA16F", "R32UI", "DEPTH24_STENCIL8", "DEPTH_COMPONENT32F")
_EXTENTS = (1, 2, 4, 4, 5, 8, 12, 16, 33, 64, 130)
_CHANCES = {"other": 0.25, "level": 0.4, "layer": 0.5, "region": 0.4, "aspect": 0.4, "value": 0.3}
_CHANCES |= {"memory": 0.5, "view": 0.2}
_WEIGHTS = {"read": 4, "upload": 4, "clear": 3, "draw": 2}  # the others have 1


def pick(random: Random, choices: Any) -> Any:
    """Only `random()` is promised to give the same numbers in every Python."""
    return choices[int(random.random() * len(choices))]


def random_steps(
    random: Random, capabilities: Capabilities, case: Case, count: int, has_threads: bool = False
) -> list[Step]:
    """Each suits the case's texture and call.

    The same numbers are drawn for any context, so one that lacks a step only leaves that step out.
    """
    texture, steps = texture_of(case), list[Step]()
    actions = [name for name in ACTIONS for _ in range(_WEIGHTS.get(name, 1))]
    while len(steps) < count:
        step = _random_step(random, texture, pick(random, actions))
        step = step._replace(thread=has_threads and random.random() < 0.3)
        steps += [] if step_problem(texture, case.call, step) else [step]
    return [step for step in steps if not step_lacks(capabilities, texture, step)] or [Step("upload")]


def _random_step(random: Random, texture: Texture, action: str) -> Step:
    step = Step(action)
    for modifier, chance in _CHANCES.items():
        choices: Any = CHOICES.get(modifier, (True,))
        if modifier in ("level", "layer"):
            choices = range(
                texture.levels if modifier == "level" else whole_level(texture, step.level).layers
            )
        has_use = {
            "aspect": texture.internal.channels == "DS",
            "view": texture.options.storage == "immutable",
        }
        if ACTIONS[action].takes(modifier) and has_use.get(modifier, True) and random.random() < chance:
            step = step._replace(**{modifier: pick(random, choices)})
    return step


def random_sequence(random: Random, capabilities: Capabilities) -> Case:
    while True:
        kind = KINDS[pick(random, ("2D", "2D", "2D_ARRAY", *READABLE_KINDS))]
        internal = UNCOMPRESSED[pick(random, COMMON_FORMATS if random.random() < 0.6 else [*UNCOMPRESSED])]
        keys = {"size": _random_size(random, kind), "storage": pick(random, ("mutable", "immutable"))}
        texture = Texture(kind, internal, Options(**keys))
        levels = min(pick(random, (1, 2, 2, 3)), chain_length(texture))
        options = texture.options.but(levels=levels, profile=capabilities.profile)
        if texture.size == kind.default_size:
            options = options.but(size=None)
        call = pick(random, (*READ_CALLS[:1], *READ_CALLS, READ_REGION))
        case = Case(call, kind.name, internal.name, *filling_pair(capabilities, internal), options)
        needs = [*CALLS[call].needs, *(need for key in options.given for need in KEYS[key].needs)]
        if texture_problem(texture) or texture_lacks(capabilities, texture) or capabilities.lacks(*needs):
            continue
        steps = random_steps(random, capabilities, case, pick(random, range(2, 13)), random.random() < 0.2)
        case = case.but(steps=spell_steps(steps), rounds=rounds_for(steps))
        if not problem(case) and not lacks(capabilities, case):
            return case


def _random_size(random: Random, kind: TextureKind) -> tuple[int, ...]:
    width = pick(random, _EXTENTS)
    size = [width, width if kind.is_cube else pick(random, _EXTENTS), pick(random, (1, 2, 4))]
    if kind.is_array:
        size[kind.dimensions - 1] = pick(random, (6, 12) if kind.is_cube else (1, 2, 3))
    return tuple(size[: kind.dimensions])
