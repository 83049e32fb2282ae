"""What the specification allows a call to do."""

from collections.abc import Sequence
from typing import NamedTuple

from ..memory.layout import Layout
from ..values.image import Image, Pixels
from .violations import NO_ERROR, Violation

ANY_ERROR = "any"


class Outcome(NamedTuple):
    """An error code, the bytes that may be written, and what they may hold."""

    error: str
    layout: Layout | None = None  # None: nothing is written
    pixels: Pixels | None = None  # None: the bytes of the layout may hold anything
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


class Expectation(NamedTuple):
    """A call passes if it matches one outcome whole. The other fields serve to say what went wrong."""

    outcomes: tuple[Outcome, ...]
    rules: tuple[str, ...]  # exercised by the check; a wrong error breaks the last
    value_rule: str = ""  # broken by wrong pixels
    layout: Layout | None = None  # where the image would go if the call were valid
    buf_size: int | None = None  # no byte from here on may be written
    siblings: dict[tuple[int, int], Image] | None = None  # the texture's images, by face and level
    call_rule: str = ""  # broken by a valid call that does nothing


def outcomes_given(violations: Sequence[Violation], successes: Sequence[Outcome]) -> tuple[Outcome, ...]:
    """The outcomes of a call with these violations, given its outcomes with none."""
    required = [
        Outcome(error) for violation in violations if not violation.open_point for error in violation.errors
    ]
    optional = [
        Outcome(error, notes=() if required else (f"{violation.open_point}: {error}",))
        for violation in violations
        if violation.open_point
        for error in violation.errors
    ]
    optional += [
        Outcome(error, notes=(f"{violation.rule} is answered as in {text}: {error}",))
        for violation in violations
        for text, error in violation.also
    ]
    if required:
        return tuple(dict.fromkeys(required + optional))
    notes = tuple(f"{violation.open_point}: {NO_ERROR}" for violation in violations)
    return (*(each._replace(notes=each.notes + notes) for each in successes), *optional)


def violated_rules(violations: Sequence[Violation]) -> tuple[str, ...]:
    """Ordered so that the last is the rule of the error that `outcomes_given` lists first."""
    required_first = sorted(violations, key=lambda violation: bool(violation.open_point))
    return tuple(violation.rule for violation in reversed(required_first))
