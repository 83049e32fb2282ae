"""The traits of every check in a ledger, worked out once a distinct value."""

from collections import defaultdict
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .ledger import FIELDS, Column, Ledger, Mask, Rows, code_type
from .traits import FIELD_TRAITS, default_of, trait

SOURCES = (*FIELDS, "verdict")
RARE = 0.05  # of all rows


class Facts:
    def __init__(self, ledger: Ledger) -> None:
        self.ledger = ledger
        self.sources: dict[str, Column[Any]] = dict(zip(SOURCES, ledger.columns, strict=True))
        self.tables: dict[object, tuple[str, Mask]] = {}  # of the conditions asked so far
        self.plans: dict[object, list[tuple[str, Mask]] | None] = {}  # of the patterns asked so far
        self._traits: dict[str, tuple[str, Column[str]]] = {}
        self._counts: dict[str, Rows] = {}
        self._indexes: dict[str, NDArray[np.int32]] = {}

    def counts(self, source: str) -> Rows:
        """How many rows hold each value of a source column."""
        if source not in self._counts:
            column = self.sources[source]
            self._counts[source] = np.bincount(column.codes, minlength=len(column.values))
        return self._counts[source]

    def rows_with(self, source: str, accepted: Mask) -> Rows:
        """In order. Rare values are looked up, which spares a pass over millions of rows."""
        column, counts = self.sources[source], self.counts(source)
        sizes = counts[accepted]
        if sizes.sum() >= RARE * len(column.codes):
            return np.flatnonzero(column.marked(accepted))
        if source not in self._indexes:
            self._indexes[source] = np.argsort(column.codes, kind="stable").astype(np.int32)
        shifts = np.cumsum(counts)[accepted] - np.cumsum(sizes)
        rows = self._indexes[source].take(np.repeat(shifts, sizes) + np.arange(sizes.sum()))
        return np.sort(rows).astype(np.intp)

    def trait(self, name: str) -> tuple[str, Column[str]]:
        """The source column, and the trait's value for each of that column's distinct values."""
        if name not in self._traits:
            source, derive, *_ = trait(name)
            if source in self.sources:
                self._traits[name] = source, Column.of(map(derive, self.sources[source].values))
            else:
                self._traits[name] = "options", self._key(source).map(derive)
        return self._traits[name]

    @cached_property
    def varying(self) -> list[str]:
        """The traits that can tell checks of this ledger apart."""
        return [name for name in (*FIELD_TRAITS, *sorted(self._given)) if len(self.trait(name)[1].values) > 1]

    def _key(self, key: str) -> Column[str]:
        holders = self._given.get(key, {})
        values = list(dict.fromkeys([default_of(key), *sorted(holders)]))
        codes = np.zeros(len(self.sources["options"].values), code_type(len(values)))
        for code, value in enumerate(values):
            codes[holders.get(value, [])] = code
        return Column(values, codes)

    @cached_property
    def _given(self) -> dict[str, dict[str, list[int]]]:
        """By key and value, the distinct options that have it."""
        by_pair = defaultdict(list)
        for code, text in enumerate(self.sources["options"].values):
            for pair in text.split("/")[1:]:
                by_pair[pair].append(code)
        given: dict[str, dict[str, list[int]]] = defaultdict(dict)
        for pair, codes in by_pair.items():
            key, _, value = pair.partition("=")
            given[key][value] = codes
        return dict(given)
