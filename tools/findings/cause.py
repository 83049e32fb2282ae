"""What experiments showed about some failures. A report keeps it, so that a merge needs no driver."""

from __future__ import annotations

import re
from dataclasses import dataclass, fields, replace
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from ...expected.checks.case import Case, Options
from ...expected.results.ledger import FIELDS, split_name
from ...expected.results.pattern import Pattern, Term
from .changes import is_plain
from .modes import FailureMode

SEED = r"/seed=\d+"  # left out of names, so that checks that differ only in their data are alike
CONFIRMED, COMES_AND_GOES, NOT_SEEN_AGAIN, NOT_TRIED = CONFIRMATIONS = (
    "confirmed",
    "comes and goes",
    "not seen again",
    "not tried",
)


class Condition(NamedTuple):
    """A field or key that matters: a check fails, and passes when only this is changed."""

    trait: str
    failing: tuple[str, ...]  # values, that of the failing check first
    passing: tuple[str, ...]
    fails: str  # the name of the failing check
    passes: tuple[str, ...]  # and of one for each passing value
    is_needed: bool = False  # whether its plainest value is among those that do not fail
    words: str = ""  # for numbers that follow a rule, such as "is not a multiple of 4"


class Failure(NamedTuple):
    check: str
    mode: FailureMode

    @property
    def case(self) -> Case:
        return _case(self.check)


@dataclass(frozen=True, order=True)
class Cause:
    mode: FailureMode  # of the failures that it accounts for
    pattern: Pattern  # and which of those
    confirmation: str
    plainest: str  # the check that they come down to
    plainest_mode: FailureMode
    rule: str  # that it breaks
    smallest: str  # the same with as few texels as will do
    conditions: tuple[Condition, ...] = ()
    failing: tuple[Term, ...] = ()  # for each field and key of the plainest check, the values that fail
    within: tuple[Failure, ...] = ()  # of the single uploads and reads that the plainest check makes
    beside: tuple[Failure, ...] = ()  # of another mode, in checks that are one change away
    printed: str = ""  # the driver's last line, if it ended the process itself
    died_in: str = ""  # the GL call
    entry: str = ""  # the title of the shipped entry that lists those failures, if one does

    @property
    def is_steady(self) -> bool:
        return self.confirmation in (CONFIRMED, NOT_TRIED)

    @cached_property
    def unseeded(self) -> str:
        """The name of the plainest check, whatever its data."""
        return re.sub(SEED, "", self.plainest)

    @cached_property
    def case(self) -> Case:
        return _case(self.plainest)

    @cached_property
    def kept(self) -> dict[str, tuple[str, ...]]:
        """The fields and keys that could not be made plain, with their values that fail."""
        return {name: values for name, values, _ in self.failing if not is_plain(self.case, name)}

    @cached_property
    def needs(self) -> dict[str, Condition]:
        return {each.trait: each for each in self.conditions if each.is_needed}

    @property
    def free(self) -> list[str]:
        """The fields in which other values were tried, and none passes."""
        varied = (term.trait for term in self.failing if term.trait in FIELDS and len(term.values) > 1)
        return [name for name in varied if all(name != each.trait for each in self.conditions)]

    def to_json(self) -> dict[str, Any]:
        return {each.name: getattr(self, each.name) for each in fields(self)}

    @staticmethod
    def from_json(values: dict[str, Any]) -> Cause:
        values = values if "within" in values else values | {"within": [], "beside": []}  # an older form
        cause = Cause(**{each.name: _tuples(values[each.name]) for each in fields(Cause)})
        terms, name = cause.pattern
        return replace(
            cause,
            mode=FailureMode(*cause.mode),
            pattern=Pattern(tuple(map(Term._make, terms)), name),
            failing=tuple(map(Term._make, cause.failing)),
            plainest_mode=FailureMode(*cause.plainest_mode),
            conditions=tuple(map(Condition._make, cause.conditions)),
            within=tuple(Failure(check, FailureMode(*mode)) for check, mode in cause.within),
            beside=tuple(Failure(check, FailureMode(*mode)) for check, mode in cause.beside),
        )


@lru_cache(maxsize=4096)
def _case(name: str) -> Case:
    *enums, options = split_name(name)
    return Case._make([*enums, Options.from_text(options)])


def _tuples(value: Any) -> Any:
    return tuple(map(_tuples, value)) if isinstance(value, list) else value
