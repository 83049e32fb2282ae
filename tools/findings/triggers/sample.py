"""A few thousand checks as a matrix of trait values: small enough to search descriptions on."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ....expected.results.facts import Facts
from ....expected.results.ledger import Mask, Rows
from ....expected.results.pattern import Term, natural_order
from ....expected.results.traits import default_of, is_plain_key, trait

Matrix = NDArray[np.intp]  # a row a check and a column a trait, holding the numbers of values


def spread(rows: Rows, limit: int) -> Rows:
    """At most so many of the rows: the same each time, yet in step with no period of the suites."""
    if len(rows) <= limit:
        return rows
    return rows.take(_positions(len(rows), limit))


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

    def representatives(self, rows: Rows, limit: int) -> Rows:
        """A sample of the rows in which every value that they have occurs."""
        if len(rows) <= limit:
            return rows
        by_value = np.full(len(self.values), -1)
        for source, (_, table) in self._tables.items():
            holders = np.full(len(table), -1)
            holders[self.facts.sources[source].codes.take(rows)] = rows
            present = holders >= 0
            by_value[table[present]] = holders[present, np.newaxis]
        return np.union1d(spread(rows, limit), by_value[by_value >= 0])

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
