"""Failures that are taken for one defect."""

from __future__ import annotations

from functools import cached_property

from ....expected.results.ledger import Rows
from ....expected.results.pattern import Pattern, Term
from ....expected.results.traits import EXPECTS, NOTHING, default_of, trait
from ..evidence import SAMPLE, Evidence
from ..signs import Sightings, Sign, joined, union
from ..triggers.learner import Region
from ..triggers.sample import spread

REFUSALS = Term(EXPECTS, ("*.*",))  # the ids of rules


class Group:
    """One or more pieces, each a region with its trigger, and the failures that those account for.

    The sign and the part of the driver are those of the first piece, which is the largest.
    """

    def __init__(self, evidence: Evidence, sign: Sign, part: str, regions: list[Region]) -> None:
        self.evidence, self.sign, self.part, self.regions = evidence, sign, part, regions
        self.rows: Rows = union(region.rows for region in regions)
        self.sightings: Sightings = {sign: self.rows}

    def take(self, sightings: Sightings) -> None:
        self.sightings = joined([*self.sightings.items(), *sightings.items()])

    def widened(self, other: Group) -> Group:
        """With the pieces of another, which then have a say in what the group is about."""
        both = Group(self.evidence, self.sign, self.part, self.regions + other.regions)
        both.sightings = joined([*self.sightings.items(), *other.sightings.items()])
        return both

    def looks_like(self, other: Group) -> bool:
        return (self.sign, self.part) == (other.sign, other.part)

    @cached_property
    def profile(self) -> dict[str, set[str]]:
        """By trait, the values that its checks have. A key counts only if they all set it."""
        sample = spread(self.rows, 10 * SAMPLE)
        names = {
            "call",
            "target",
            *(each for each in self.evidence.facts.varying if not trait(each).incidental),
        }
        seen = {name: set(self.evidence.values(name, sample)) for name in names}
        return {
            name: values
            for name, values in seen.items()
            if not (trait(name).is_key and default_of(name) in values)
        }

    @cached_property
    def passed(self) -> int:
        """How many checks of its profile."""
        return passed_on_common_ground(self, self)

    @cached_property
    def is_about_layout(self) -> bool:
        return any("pack_" in name for name in self.profile)

    def only(self, name: str) -> str | None:
        """The value of a trait, if all of its checks have the same."""
        values = self.profile.get(name, ())
        return next(iter(values)) if len(values) == 1 else None


def conditions(region: Region) -> Pattern:
    """Its trigger, made to hold for legal and illegal calls alike."""
    is_of_empty_levels = Term(EXPECTS, (NOTHING,)) in region.pattern.terms
    return region.pattern if is_of_empty_levels else region.pattern.without(EXPECTS)


def passed_on_common_ground(one: Group, other: Group) -> int:
    """How many checks pass under the conditions that two groups share. Where they differ, anything goes."""
    terms = []
    for name in sorted(one.profile.keys() & other.profile.keys()):
        first, second = one.profile[name], other.profile[name]
        if name == EXPECTS and (one.sign.is_fatal or other.sign.is_fatal):
            continue  # the verdict of a crash does not say
        if first & second:
            terms.append(Term(name, tuple(sorted(first | second))))
        elif name == EXPECTS:
            terms.append(REFUSALS._replace(negated=not one.sign.is_of_refusal))
        elif trait(name).is_key:
            terms.append(Term(name, (default_of(name),), negated=True))
    return one.evidence.learner(one.sign).estimate_passed(Pattern(tuple(terms)))
