"""The rule that the numbers of a failure follow: a threshold or an alignment, found by bisection."""

import math
from collections.abc import Callable
from dataclasses import replace

from ...expected.checks.calls import CALLS
from ...expected.checks.case import Case
from ...expected.formats.targets import KIND_OF
from ...expected.memory.layout import pixel_shape
from ...expected.spec.names import canonical, parse_name
from .cause import CONFIRMED, Cause, Condition
from .changes import LARGE, is_check, value_of
from .experiments import Experiments
from .modes import FailureMode
from .trial import Trial

NUMBERS = (1, 2, 3, 4, 6, 8, 12, 16, 32, 64)
ALIGNMENTS = (2, 4, 8, 16, 32, 64)
AXES = ("width", "height", "depth")
WIDEST = {"internal_format": "RGBA32F", "format": "RGBA", "type": "FLOAT"}


class Scale:
    """Cases that differ in one number, with what those that were tried did."""

    def __init__(self, trial: Trial, case_of: Callable[[int], Case]) -> None:
        self.trial, self._case_of = trial, case_of
        self.failing: dict[int, Case] = {}
        self.passing: dict[int, Case] = {}

    def fails(self, number: int) -> bool:
        try:
            case = canonical(self._case_of(number))
        except ValueError:  # the key has no such value
            return False
        [answer] = self.trial.ask([[case] * is_check(case)], exactly=True)
        if answer.result in ("fails", "passes"):
            (self.failing if answer.result == "fails" else self.passing)[number] = case
        return answer.result == "fails"

    def least(self, low: int, high: int) -> int:
        """A number that fails while the one before it does not. `high` fails, and `low` does not."""
        while high - low > 1:
            middle = low + 1 if low < 2 else (low + high) // 2  # most defects need no more than 1 or 2
            low, high = (low, middle) if self.fails(middle) else (middle, high)
        self.fails(high)
        return high

    def condition(self, trait: str, words: str) -> list[Condition]:
        if not self.failing or not self.passing:
            return []
        failing, passing = sorted(self.failing), sorted(self.passing, reverse=True)
        names = tuple(self.passing[each].name for each in passing)
        values = (tuple(map(str, failing)), tuple(map(str, passing)))
        return [Condition(trait, *values, self.failing[failing[0]].name, names, True, words)]

    def rule(self) -> str:
        """That all the numbers that were tried follow, if there is one."""
        passing = self.passing.keys() - {0}
        if len(self.failing) < 2 or not passing:
            return ""
        for unit in ALIGNMENTS if len(passing) > 1 else ():
            if all(each % unit for each in self.failing) and not any(each % unit for each in passing):
                return f"is not a multiple of {unit}"
        if max(passing) < min(self.failing):
            return f"is {self.least(max(passing), min(self.failing)):,} or more"
        return ""


def with_numbers(experiments: Experiments, cause: Cause) -> Cause:
    """With its smallest check, and the rules of its numbers. That takes many experiments."""
    [verdict] = experiments.verdicts([cause.case], cause.plainest_mode)
    if (
        cause.confirmation != CONFIRMED
        or verdict is None
        or cause.plainest_mode not in FailureMode.all_of(verdict)
    ):
        return cause
    trial = Trial(experiments, cause.case, verdict, cause.plainest_mode)
    conditions = [_with_rule(trial, each) for each in cause.conditions]
    trial.case, of_size = smallest(trial)
    if trial.case != cause.case and not trial.repeats():
        return replace(cause, conditions=tuple(conditions))
    conditions = [each for each in conditions if each.trait != "size" or not of_size] + of_size
    return replace(cause, smallest=trial.case.name, conditions=tuple(conditions))


def _with_rule(trial: Trial, condition: Condition) -> Condition:
    """Of a key whose value is a count."""
    own = trial.case.options.given.get(condition.trait)
    if type(own) is not int or not 0 < own < 2**30 or not condition.is_needed:
        return condition
    scale = Scale(trial, lambda number: trial.case.but(**{condition.trait: number}))
    for number in (*NUMBERS[: 6 if trial.is_costly else None], own, own + 1):
        scale.fails(number)
    words = scale.rule()
    return scale.condition(condition.trait, words)[0] if words else condition


def smallest(trial: Trial) -> tuple[Case, list[Condition]]:
    """With the fewest texels that fail; and the conditions on its size, if the default size does not fail."""
    case, kind = trial.case, KIND_OF[trial.case.target]
    if case.options.seed and Scale(trial, lambda seed: trial.case.but(seed=seed)).fails(0):
        case = case.but(seed=0)
    size = case.options.size or kind.default_size[: kind.dimensions]
    if not size or min(size) < 1 or max(size) > 2**16:
        return case, []
    axes = [(0, 1), (2,)][: len(size) - 1] if kind.is_cube else [(axis,) for axis in range(len(size))]

    def along(axis: tuple[int, ...], size: tuple[int, ...]) -> Callable[[int], Case]:
        return lambda n: case.but(size=tuple(n if at in axis else each for at, each in enumerate(size)))

    for axis in reversed(axes):
        scale = Scale(trial, along(axis, size))
        size = along(axis, size)(scale.least(0, size[axis[0]])).options.size or size
    least = canonical(case.but(size=size))
    if case.options.size is None:
        return least, []
    if by_area := _by_area(trial, size):
        return parse_name(by_area[0].fails), by_area
    conditions = []
    for axis in axes:
        scale, own = Scale(trial, along(axis, size)), size[axis[0]]
        for number in (own - 1, own, own + 1, own + 2, 2 * own, 4 * own) if own > 1 else ():
            scale.fails(number)
        conditions += scale.condition(AXES[axis[0]], scale.rule())
    return least, conditions


def _by_area(trial: Trial, size: tuple[int, ...]) -> list[Condition]:
    """If it is the number of texels or of bytes that matters, and not the shape."""
    case, area = trial.case, math.prod(size)
    if len(size) != 2 or area <= LARGE or KIND_OF[case.target].is_cube:
        return []

    def shaped(texels: int) -> Case:
        """Nearly square, with at most so many texels and as few less as can be."""
        side = math.isqrt(texels)
        height = min(range(max(side // 2, 1), side + 1), key=lambda height: (texels % height, -height))
        return case.but(size=(texels // height, height))

    scale = Scale(trial, shaped)
    is_shapeless = Scale(trial, lambda n: case.but(size=(8 * math.isqrt(n), math.isqrt(n) // 4))).fails(area)
    if not is_shapeless or not scale.fails(area + area // 8) or scale.fails(area // 2):
        return []
    most = math.prod(shaped(scale.least(area // 2, area + area // 8) - 1).options.size or ())
    words = f"has over {most:,} texels"
    if CALLS[case.call].has_pixels and value_of(case, "format") == "RGBA":
        pixel = pixel_shape(case.format, case.type).group
        if pixel <= 8 and Scale(trial, lambda n: shaped(n).but(**WIDEST)).fails(3 * most // 4):
            words = f"has over {most * pixel:,} bytes"
    return scale.condition("image", words)
