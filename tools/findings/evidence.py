"""The questions that grouping and wording ask of a run."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ...expected.judging.verdict import Defect
from ...expected.results.facts import Facts
from ...expected.results.ledger import Column, Mask, Rows
from ...expected.results.pattern import Pattern, Term
from ...expected.results.traits import EXPECTS, trait
from .signs import Sightings, Sign, joined
from .triggers.learner import Learner
from .triggers.sample import spread

NEARLY_ALL, COMMON = 0.9, 0.3  # shares of checks
MANY = 40  # checks, which are too many to have something in common by chance
SAMPLE = 300
TOLERANCE = 0.08  # of passed checks in a trigger: a defect does not show in every check that meets it


class Evidence:
    def __init__(self, facts: Facts, passing: Mask) -> None:
        self.facts, self.ledger, self.passing = facts, facts.ledger, passing
        self._learners: dict[tuple[str, ...], Learner] = {}

    def sightings(self, failures: Iterable[tuple[Defect, Rows]]) -> Sightings:
        parts = []
        for defect, rows in failures:
            expects = self.column(EXPECTS, rows)
            for value in expects.counts():
                parts.append((Sign.of(defect, value), rows[expects.codes == expects.values.index(value)]))
        return joined(parts)

    def learner(self, sign: Sign, steady: bool = False) -> Learner:
        """A steady one does without the traits that may set checks apart by chance."""
        names = [name for name in self.facts.varying if not (steady and trait(name).incidental)]
        # The verdict of a crash does not say what was expected, which would set it apart for no reason.
        traits = tuple(name for name in names if not (sign.is_fatal and name == EXPECTS)) or ("call",)
        if traits not in self._learners:
            self._learners[traits] = Learner(self.facts, self.passing, traits)
        return self._learners[traits]

    def column(self, name: str, rows: Rows) -> Column[str]:
        source, values = self.facts.trait(name)
        return values.take(self.facts.sources[source].codes.take(rows).astype(np.intp))

    def values(self, name: str, rows: Rows) -> dict[str, int]:
        """How many of the rows have each value of a trait."""
        return self.column(name, rows).counts()

    def holds(self, pattern: Pattern, rows: Rows) -> bool:
        """For nearly all of the rows."""
        sample = spread(rows, SAMPLE)
        return len(pattern.select(self.facts, sample)) >= NEARLY_ALL * len(sample)

    def narrowed(self, pattern: Pattern, rows: Rows, *fields: str) -> Pattern:
        """The pattern, with the values that the rows have for some traits."""
        seen = (Term(name, tuple(self.values(name, rows))) for name in fields)
        others = (term for term in pattern.terms if {term.trait, trait(term.trait).source}.isdisjoint(fields))
        return Pattern((*seen, *others))
