"""Learns what triggers a failure from the checks that failed and those that passed.

A check that failed in another way is evidence for neither side. The search runs on samples; each
proposal is then tried on the whole run, and the passed checks that it lets in join the sample.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ....expected.results.facts import Facts
from ....expected.results.ledger import Mask, Rows
from ....expected.results.pattern import Pattern
from .boxes import Matrix, Space, best_box, bounding_box, most_selective, spread

FAILED_SAMPLE, PASSED_SAMPLE, COUNTEREXAMPLES, ROUNDS = 800, 1000, 300, 12
LARGE_SAMPLE, ENOUGH_FOR_ESTIMATE = 40_000, 30
OUTLIERS, WORTH_SAYING = 0.02, 0.3  # shares of the failed checks, and of all that an outline holds


class Trigger(NamedTuple):
    pattern: Pattern
    rows: Rows  # the failed checks that it was asked about, and holds
    passed: int  # how many passed checks it holds

    @property
    def density(self) -> float:
        return len(self.rows) / max(len(self.rows) + self.passed, 1)


class Learner:
    def __init__(self, facts: Facts, passing: Mask, traits: Sequence[str]) -> None:
        self.facts, self.passing, self.space = facts, passing, Space(facts, traits)
        passed = np.flatnonzero(passing)
        self._passed = self.space.matrix(spread(passed, PASSED_SAMPLE))
        self._large_sample, self._passed_count = spread(passed, LARGE_SAMPLE), len(passed)
        self._exact: dict[Pattern, int] = {}  # how many passed checks a pattern holds

    def passed_in(self, pattern: Pattern) -> Rows:
        rows = pattern.select(self.facts)
        rows = rows.compress(self.passing.take(rows))
        self._exact[pattern] = len(rows)
        return rows

    def estimate_passed(self, pattern: Pattern) -> int:
        """Exact where there are few."""
        sampled = len(pattern.select(self.facts, self._large_sample))
        if sampled < ENOUGH_FOR_ESTIMATE:
            return self._exact[pattern] if pattern in self._exact else len(self.passed_in(pattern))
        return sampled * self._passed_count // len(self._large_sample)

    def trigger(self, pattern: Pattern, failed: Rows) -> Trigger:
        return Trigger(pattern, pattern.select(self.facts, failed), self.estimate_passed(pattern))

    def box(self, failed: Rows) -> Trigger | None:
        """A large part of the failed checks, described so that no passed check fits."""
        found = self._refine(best_box, failed, lambda rows, _: rows)
        return None if found is None or found.passed else found

    def bounds(self, failed: Rows) -> Trigger:
        """All of the failed checks, described so that as few passed checks as possible fit."""

        def avoidable(rows: Rows, sample: Matrix) -> Rows:
            rows = spread(rows, 8 * COUNTEREXAMPLES)
            return rows[~(self.space.count(sample) > 0)[self.space.matrix(rows)].all(axis=1)]

        found = self._refine(bounding_box, failed, avoidable)
        assert found is not None
        return found

    def outline(self, failed: Rows) -> Trigger:
        """The few conditions that say most about nearly all of the failed checks, where no box fits them."""
        hits = self.space.count(self.space.matrix(spread(failed, 4 * FAILED_SAMPLE)))
        allowed = self.space.usual(hits, OUTLIERS)
        pattern, passed, count = Pattern(), self._passed, self._passed_count
        while count:
            at, share = most_selective(self.space, allowed, passed)
            if share * count < WORTH_SAYING * (count + len(failed)):
                break
            pattern = Pattern((*pattern.terms, self.space.term(at, allowed, self.space.count(passed) > 0)))
            rows = self.passed_in(pattern)
            passed, count = self.space.matrix(spread(rows, PASSED_SAMPLE)), len(rows)
        in_order = Pattern(tuple(sorted(pattern.terms, key=lambda term: self.space.names.index(term.trait))))
        trigger = Trigger(in_order, pattern.select(self.facts, failed), count)
        return self.loosened(trigger, failed, WORTH_SAYING)

    def cover(self, failed: Rows, limit: int) -> tuple[list[Trigger], Rows]:
        """Up to so many boxes, and the failed checks that are in none."""
        boxes: list[Trigger] = []
        while len(failed) and len(boxes) < limit and (found := self.box(failed)):
            boxes.append(found)
            failed = np.setdiff1d(failed, found.rows, assume_unique=True)
        return boxes, failed

    def loosened(self, trigger: Trigger, failed: Rows, tolerance: float) -> Trigger:
        """Without the conditions that keep out only a few passed checks, as a share of the trigger."""
        for term in reversed(trigger.pattern.terms):
            wider = trigger.pattern.without(term.trait)
            passed = self.estimate_passed(wider)
            if passed - trigger.passed <= tolerance * (len(failed) + passed):
                rows = wider.select(self.facts, failed)
                if passed - trigger.passed <= tolerance * (len(rows) + passed):
                    trigger = Trigger(wider, rows, passed)
        return trigger

    def _refine(
        self,
        search: Callable[[Space, Matrix, Matrix], Pattern | None],
        failed: Rows,
        counterexamples: Callable[[Rows, Matrix], Rows],
    ) -> Trigger | None:
        sample, passed = self.space.representatives(failed, FAILED_SAMPLE), self._passed
        for _ in range(ROUNDS):
            pattern = search(self.space, sample, passed)
            if pattern is None:
                return None
            let_in = self.passed_in(pattern)
            wrong = counterexamples(let_in, sample)
            if not len(wrong):
                break
            passed = np.concatenate([passed, self.space.representatives(wrong, COUNTEREXAMPLES)])
        assert pattern is not None
        return Trigger(pattern, pattern.select(self.facts, failed), len(let_in))
