"""Learns what triggers a failure from the checks that failed and those that passed.

A check that failed in another way is evidence for neither side. The search runs on samples; each
proposal is then tried on the whole run, and the passed checks that it lets in join the sample.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ..ledger import Mask, Rows
from .boxes import best_box, bounding_box
from .facts import Facts
from .pattern import Pattern
from .sample import Matrix, Space, spread

FAILED_SAMPLE, PASSED_SAMPLE, COUNTEREXAMPLES, ROUNDS = 1500, 1500, 500, 12


class Region(NamedTuple):
    pattern: Pattern
    rows: Rows  # the failed checks that it was asked about, and holds
    passed: int  # how many passed checks it holds

    @property
    def density(self) -> float:
        return len(self.rows) / max(len(self.rows) + self.passed, 1)


class Learner:
    def __init__(self, facts: Facts, passing: Mask, traits: Sequence[str]) -> None:
        self.facts, self.passing, self.space = facts, passing, Space(facts, traits)
        self._passed = self.space.matrix(spread(np.flatnonzero(passing), PASSED_SAMPLE))

    def passed_in(self, pattern: Pattern) -> Rows:
        rows = pattern.select(self.facts)
        return rows[self.passing[rows]]

    def region(self, pattern: Pattern, failed: Rows) -> Region:
        return Region(pattern, pattern.select(self.facts, failed), len(self.passed_in(pattern)))

    def box(self, failed: Rows) -> Region | None:
        """A large part of the failed checks, described so that no passed check fits."""
        found = self._refine(best_box, failed, lambda rows, _: rows)
        return None if found is None or found.passed else found

    def bounds(self, failed: Rows) -> Region:
        """All of the failed checks, described so that as few passed checks as possible fit."""

        def avoidable(rows: Rows, sample: Matrix) -> Rows:
            rows = spread(rows, 8 * COUNTEREXAMPLES)
            return rows[~(self.space.count(sample) > 0)[self.space.matrix(rows)].all(axis=1)]

        found = self._refine(bounding_box, failed, avoidable)
        assert found is not None
        return found

    def cover(self, failed: Rows, limit: int) -> tuple[list[Region], Rows]:
        """Up to so many boxes, and the failed checks that are in none."""
        boxes: list[Region] = []
        while len(failed) and len(boxes) < limit and (found := self.box(failed)):
            boxes.append(found)
            failed = np.setdiff1d(failed, found.rows, assume_unique=True)
        return boxes, failed

    def loosened(self, region: Region, failed: Rows, tolerance: float) -> Region:
        """Without the conditions that keep out only a few passed checks, as a share of the region."""
        limit = region.passed + tolerance * (len(region.rows) + region.passed)
        for term in reversed(region.pattern.terms):
            wider = region.pattern.without(term.trait)
            if (passed := len(self.passed_in(wider))) <= limit:
                region = Region(wider, wider.select(self.facts, failed), passed)
        return region

    def _refine(
        self,
        search: Callable[[Space, Matrix, Matrix], Pattern | None],
        failed: Rows,
        counterexamples: Callable[[Rows, Matrix], Rows],
    ) -> Region | None:
        sample, passed = self.space.matrix(self.space.representatives(failed, FAILED_SAMPLE)), self._passed
        for _ in range(ROUNDS):
            pattern = search(self.space, sample, passed)
            if pattern is None:
                return None
            let_in = self.passed_in(pattern)
            wrong = counterexamples(let_in, sample)
            if not len(wrong):
                break
            passed = np.concatenate(
                [passed, self.space.matrix(self.space.representatives(wrong, COUNTEREXAMPLES))]
            )
        assert pattern is not None
        return Region(pattern, pattern.select(self.facts, failed), len(let_in))
