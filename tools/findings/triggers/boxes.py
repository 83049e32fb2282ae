"""The search for a box: a set of values for each trait, that holds failed checks and no passed one.

It runs on a sample of a few thousand checks, as a matrix of trait values.
"""

from collections.abc import Sequence
from functools import lru_cache, reduce
from itertools import accumulate, pairwise
from operator import or_

import numpy as np
from numpy.typing import NDArray

from ....expected.results.facts import Facts
from ....expected.results.ledger import Mask, Rows
from ....expected.results.pattern import Pattern, Term, natural_order
from ....expected.results.traits import default_of, is_plain_key, trait

Matrix = NDArray[np.intp]  # a row a check and a column a trait, holding the numbers of values
COST_OF_VALUE = 0.08  # beside about 1 for a condition
COST_OF_DEFAULT = 1.5  # most checks leave a key alone, so that a failed one does is seldom the cause


def spread(rows: Rows, limit: int) -> Rows:
    """At most so many of the rows: the same each time, yet in step with no period of the suites."""
    return rows if len(rows) <= limit else rows.take(_positions(len(rows), limit))


@lru_cache(maxsize=256)
def _positions(length: int, count: int) -> Rows:
    return np.random.default_rng(0).integers(length, size=count)


class Space:
    """Numbers the values of some traits in one sequence, so that a set of values is one mask."""

    def __init__(self, facts: Facts, names: Sequence[str]) -> None:
        self.facts, self.names = facts, list(names)
        self.columns = [facts.trait(name) for name in names]
        self.values = [value for _, column in self.columns for value in column.values]
        starts = np.cumsum([0, *(len(column.values) for _, column in self.columns)]).tolist()
        self.spans = [slice(start, stop) for start, stop in pairwise(starts)]
        self.trait_of = np.repeat(np.arange(len(names)), np.diff(starts))
        self.costs = np.array([trait(name).cost for name in names])
        self.is_default = np.array([default_of(name) for name in names])[self.trait_of] == self.values
        # By source: its traits, and for each of its values the numbers of theirs.
        self._tables: dict[str, tuple[list[int], NDArray[np.int32]]] = {}
        for source in dict.fromkeys(source for source, _ in self.columns):
            traits = [at for at, column in enumerate(self.columns) if column[0] == source]
            numbers = [self.columns[at][1].codes.astype(np.int32) + starts[at] for at in traits]
            self._tables[source] = traits, np.stack(numbers, axis=1)
        self._order = np.argsort([at for traits, _ in self._tables.values() for at in traits])

    def matrix(self, rows: Rows) -> Matrix:
        parts = [
            table.take(self.facts.sources[source].codes.take(rows), axis=0)
            for source, (_, table) in self._tables.items()
        ]
        return np.concatenate(parts, axis=1).take(self._order, axis=1).astype(np.intp)

    def representatives(self, rows: Rows, limit: int) -> Matrix:
        """A sample of the rows in which every value that they have occurs."""
        if len(rows) <= limit:
            return self.matrix(rows)
        by_value = np.full(len(self.values), -1)
        for source, (_, table) in self._tables.items():
            holders = np.full(len(table), -1)
            holders[self.facts.sources[source].codes.take(rows)] = rows
            present = holders >= 0
            by_value[table[present]] = holders[present, np.newaxis]
        return self.matrix(np.union1d(spread(rows, limit), by_value[by_value >= 0]))

    def count(self, matrix: Matrix) -> NDArray[np.intp]:
        return np.bincount(matrix.ravel(), minlength=len(self.values))

    def usual(self, counts: NDArray[np.intp], outliers: float) -> Mask:
        """The values that occur, less those far rarer than the others, if they are a small share in all."""
        allowed = counts > 0
        for span in self.spans:
            own = counts[span]
            rare = own < outliers * own.max()
            if own[rare].sum() <= outliers * own.sum():
                allowed[span] &= ~rare
        return allowed

    def term(self, at: int, allowed: Mask, barred: Mask) -> Term:
        """The shorter way to admit the allowed values of one trait and keep out the barred ones."""
        name, span = self.names[at], self.spans[at]
        values = np.array(self.values[span], object)
        inside = tuple(sorted(values[allowed[span]], key=natural_order))
        outside = tuple(sorted(values[barred[span] & ~allowed[span]], key=natural_order))
        only_needs_setting = is_plain_key(name) and outside == (default_of(name),) and len(inside) > 1
        if outside and (only_needs_setting or 2 * len(outside) < len(inside)):
            return Term(name, outside, negated=True)
        return Term(name, inside)


def best_box(space: Space, failed: Matrix, passed: Matrix) -> Pattern | None:
    """A short description of many failed checks that fits no passed one; None if none can be told apart."""
    inside = _narrow(space, failed, passed)
    if inside is None:
        return None
    while True:
        allowed = space.count(inside) > 0
        traits = cheapest_traits(space, allowed, passed)
        for at in traits:  # takes in each value that adds failed checks and no passed one
            gains, losses = (_near_misses(space, at, traits, allowed, each) for each in (failed, passed))
            allowed |= (gains > 0) & (losses == 0)
        wider = failed[allowed[failed[:, traits]].all(axis=1)]
        if len(wider) == len(inside):
            return describe(space, traits, allowed, passed)
        inside = wider


def bounding_box(space: Space, failed: Matrix, passed: Matrix) -> Pattern:
    """What all the failed checks have in common, as far as it keeps passed ones out."""
    allowed = space.count(failed) > 0
    outside = passed[~allowed[passed].all(axis=1)]
    return describe(space, cheapest_traits(space, allowed, outside), allowed, outside)


def describe(space: Space, traits: list[int], allowed: Mask, passed: Matrix) -> Pattern:
    """Turns conditions into "anything but" one after the other, each time keeping every passed check out."""
    allowed, terms = allowed.copy(), []
    for at in sorted(traits):
        barred = _near_misses(space, at, traits, allowed, passed) > 0
        terms.append(space.term(at, allowed, barred))
        if terms[-1].negated:
            allowed[space.spans[at]] |= ~barred[space.spans[at]]
    return Pattern(tuple(terms))


def cheapest_traits(space: Space, allowed: Mask, passed: Matrix) -> list[int]:
    """Few and plain traits that together keep out every passed check that the whole box keeps out."""
    outside = ~allowed[passed]
    useful = np.flatnonzero(outside.any(axis=0))
    packed = np.packbits(np.ascontiguousarray(outside[:, useful].T), axis=1)
    keeps_out = {
        at: int.from_bytes(bits.tobytes(), "big") for at, bits in zip(useful.tolist(), packed, strict=True)
    }
    everything = reduce(or_, keeps_out.values(), 0)
    costs = _costs(space, allowed).tolist()

    def pruned(traits: list[int], keep: int = -1) -> list[int]:
        """Drops, the most expensive first, each trait that the others make needless."""
        order = sorted(traits, key=lambda at: -costs[at])
        later = list(accumulate(map(keeps_out.__getitem__, reversed(order)), or_, initial=0))[-2::-1]
        kept, so_far = [], 0
        for at, rest in zip(order, later, strict=True):
            if at == keep or so_far | rest != everything:
                kept.append(at)
                so_far |= keeps_out[at]
        return kept

    def price(traits: list[int]) -> float:
        return float(sum(costs[at] for at in traits))

    greedy: list[int] = []
    left = everything
    while left:
        greedy.append(max(keeps_out, key=lambda at: (keeps_out[at] & left).bit_count() / costs[at]))
        left &= ~keeps_out[greedy[-1]]
    best = min(pruned(greedy), pruned(list(keeps_out)), key=price)
    while True:
        shares = [
            everything & ~reduce(or_, (keeps_out[other] for other in best if other != at), 0) for at in best
        ]
        alternatives = {at for share in shares for at, bits in keeps_out.items() if bits & share == share}
        swaps = (pruned([*best, at], keep=at) for at in sorted(alternatives.difference(best)))
        better = min(swaps, key=price, default=best)
        if price(better) >= price(best) - 1e-9:
            return best
        best = better


def most_selective(space: Space, allowed: Mask, passed: Matrix) -> tuple[int, float]:
    """The trait that keeps out the most passed checks for its cost, and the share that it keeps out."""
    shares = (~allowed[passed]).mean(axis=0)
    at = int(np.argmax(shares / _costs(space, allowed)))
    return at, float(shares[at])


def _costs(space: Space, allowed: Mask) -> NDArray[np.float64]:
    inside, outside = (
        np.bincount(space.trait_of[mask], minlength=len(space.names)) for mask in (allowed, ~allowed)
    )
    costs: NDArray[np.float64] = space.costs + COST_OF_VALUE * np.minimum(inside, 2 * outside)
    costs[space.trait_of[allowed & space.is_default]] += COST_OF_DEFAULT
    return costs


def _narrow(space: Space, failed: Matrix, passed: Matrix) -> Matrix | None:
    """Keeps the most distinctive part of the failed checks, until no passed check is among them."""
    while True:
        hits = space.count(failed)
        passed = passed[(hits > 0)[passed].all(axis=1)]
        if not len(passed):
            return failed
        misses = space.count(passed)
        # Each value is tried as "is" and as "is not"; the score is FOIL's information gain.
        kept = np.stack([hits, len(failed) - hits])
        wrong = np.stack([misses, len(passed) - misses])
        gain = kept * np.log(
            (kept + 1e-9) / (kept + wrong + 1e-6) * (len(failed) + len(passed)) / len(failed)
        )
        gain = np.where((kept > 0) & (kept < len(failed)), gain / space.costs[space.trait_of], -np.inf)
        if gain.max(initial=-np.inf) == -np.inf:
            return None
        negated, value = np.unravel_index(gain.argmax(), gain.shape)
        failed = failed[(failed[:, space.trait_of[value]] == value) != negated]


def _near_misses(space: Space, at: int, traits: list[int], allowed: Mask, checks: Matrix) -> Matrix:
    """By value of one trait, how many checks meet the conditions on all the other traits."""
    others = [other for other in traits if other != at]
    return space.count(checks[allowed[checks[:, others]].all(axis=1), at])
