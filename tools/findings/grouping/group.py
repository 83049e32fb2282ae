"""Failures that are taken for one defect."""

from __future__ import annotations

from functools import cached_property

from ....expected.results.ledger import Rows, union
from ....expected.results.pattern import Pattern, Term
from ....expected.results.traits import EXPECTS, NOTHING, default_of, trait
from ..modes import FailureMode, RowsByMode, joined
from ..table import SAMPLE, CheckTable
from ..triggers.boxes import spread
from ..triggers.learner import Trigger

EXPECTS_ERROR = Term(EXPECTS, ("*.*",))  # the ids of rules


class Group:
    """One or more pieces, each with its trigger, and the failures that those account for.

    The failure mode and the part of the driver are those of the first piece, which is the largest.
    """

    def __init__(self, table: CheckTable, mode: FailureMode, part: str, triggers: list[Trigger]) -> None:
        self.table, self.mode, self.part, self.triggers = table, mode, part, triggers
        self.rows: Rows = union(trigger.rows for trigger in triggers)
        self.by_mode: RowsByMode = {mode: self.rows}

    def take(self, by_mode: RowsByMode) -> None:
        self.by_mode = joined([*self.by_mode.items(), *by_mode.items()])

    def widened(self, other: Group) -> Group:
        """With the pieces of another, whose triggers then also describe the group."""
        both = Group(self.table, self.mode, self.part, self.triggers + other.triggers)
        both.by_mode = joined([*self.by_mode.items(), *other.by_mode.items()])
        return both

    def looks_like(self, other: Group) -> bool:
        return (self.mode, self.part) == (other.mode, other.part)

    @cached_property
    def values_seen(self) -> dict[str, set[str]]:
        """By trait, the values that its checks have. A key counts only if they all set it."""
        sample = spread(self.rows, 10 * SAMPLE)
        names = {"call", "target", *(name for name in self.table.facts.varying if not trait(name).incidental)}
        seen = {name: set(self.table.values(name, sample)) for name in names}
        unset = {name for name in names if trait(name).is_key and default_of(name) in seen[name]}
        return {name: seen[name] for name in names - unset}

    @cached_property
    def passed(self) -> int:
        """How many checks pass that have only the values seen in this group."""
        return passed_under_shared_conditions(self, self)

    @cached_property
    def is_about_layout(self) -> bool:
        return any("pack_" in name for name in self.values_seen)

    def only(self, name: str) -> str | None:
        """The value of a trait, if all of its checks have the same."""
        values = self.values_seen.get(name, ())
        return next(iter(values)) if len(values) == 1 else None


def conditions(trigger: Trigger) -> Pattern:
    """Its trigger, made to hold for legal and illegal calls alike."""
    is_of_empty_levels = Term(EXPECTS, (NOTHING,)) in trigger.pattern.terms
    return trigger.pattern if is_of_empty_levels else trigger.pattern.without(EXPECTS)


def passed_under_shared_conditions(one: Group, other: Group) -> int:
    """How many checks pass under the conditions that two groups share. Other traits may have any value."""
    terms = []
    for name in sorted(one.values_seen.keys() & other.values_seen.keys()):
        first, second = one.values_seen[name], other.values_seen[name]
        if name == EXPECTS and (one.mode.is_fatal or other.mode.is_fatal):
            continue  # the verdict of a crash does not record it
        if first & second:
            terms.append(Term(name, tuple(sorted(first | second))))
        elif name == EXPECTS:
            terms.append(EXPECTS_ERROR._replace(negated=not one.mode.expects_error))
        elif trait(name).is_key:
            terms.append(Term(name, (default_of(name),), negated=True))
    return one.table.learner(one.mode).estimate_passed(Pattern(tuple(terms)))
