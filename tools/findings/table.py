"""The checks of a run by trait, with the queries that grouping and wording need."""

import math
import re
from collections.abc import Iterable
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ...expected.judging.verdict import Defect
from ...expected.results.facts import Facts
from ...expected.results.ledger import FIELDS, Column, Mask, Rows
from ...expected.results.pattern import Pattern, Term
from ...expected.results.traits import EXPECTS, is_plain_key, trait
from .modes import FailureMode, RowsByMode, joined
from .triggers.boxes import spread
from .triggers.learner import Learner

NEARLY_ALL, COMMON = 0.9, 0.3  # shares of checks
SAMPLE = 300
TOLERANCE = 0.08  # of passed checks in a trigger: a defect does not show in every check that meets it
# What a reader knows best, first.
PLAIN = {
    "call": ("glGetTexImage", "glTexImage2D", "glGetTextureImage"),
    "target": ("2D", "1D", "3D", "2D_ARRAY"),
    "internal_format": ("RGBA8", "R8", "RGBA32F", "R32F", "RGBA8UI", "DEPTH24_STENCIL8"),
    "format": ("RGBA", "RED", "RGBA_INTEGER", "RED_INTEGER"),
    "type": ("UNSIGNED_BYTE", "UNSIGNED_INT", "FLOAT", "UNSIGNED_SHORT", "SHORT", "INT", "BYTE"),
}


def complexity(field: str, value: str) -> float:
    if field == "options":
        size = re.search(r"/size=([^/]*)", value)
        texels = math.prod(map(int, re.findall(r"\d+", size[1]))) if size else 16
        return 4 * (value.count("/") - bool(size)) + math.log2(1 + texels) / 2 + bool(size) + len(value) / 100
    plain = PLAIN[field]
    return plain.index(value) / len(plain) if value in plain else 1 + len(value) / 100


class CheckTable:
    def __init__(self, facts: Facts, passing: Mask) -> None:
        self.facts, self.ledger, self.passing = facts, facts.ledger, passing
        self._learners: dict[tuple[str, ...], Learner] = {}
        counts = np.array([len(each.defects) for each in self.ledger.verdicts.values], np.int16)
        self.defect_counts = counts.take(self.ledger.verdicts.codes)

    def by_mode(self, failures: Iterable[tuple[Defect, Rows]]) -> RowsByMode:
        return joined(
            (FailureMode.of(defect, expects), part)
            for defect, rows in failures
            for expects, part in self.column(EXPECTS, rows).split(rows).items()
        )

    def learner(self, mode: FailureMode, incidental: bool = True) -> Learner:
        """`incidental` lets it use the traits that may set checks apart by chance."""
        names = [name for name in self.facts.varying if incidental or not trait(name).incidental]
        # The verdict of a crash does not say what was expected, which would set it apart for no reason.
        traits = tuple(name for name in names if not (mode.is_fatal and name == EXPECTS)) or ("call",)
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

    @cached_property
    def _complexity(self) -> NDArray[np.float32]:
        total = np.zeros(len(self.ledger), np.float32)
        for field, column in zip(FIELDS, self.ledger.fields, strict=True):
            total += np.array([complexity(field, each) for each in column.values], np.float32)[column.codes]
        return total

    def smallest(self, rows: Rows, count: int, penalties: NDArray[np.float32] | int = 0) -> Rows:
        scores = self._complexity[rows] + penalties
        if len(rows) > count:
            keep = scores <= np.partition(scores, count)[count]
            rows, scores = rows[keep], scores[keep]
        return rows[np.argsort(scores, kind="stable")[:count]]

    def nearest_passing(self, row: int) -> int | None:
        """The fewest fields and keys differ; if possible, it expects the same."""
        facts = self.facts
        differing = (~self.passing).view(np.uint8) * np.uint8(9)
        for column in self.ledger.fields[:-1]:
            differing += (column.codes != column.codes[row]).view(np.uint8)
        least = int(differing.min())
        if least > 5:
            return None
        rows = np.flatnonzero(differing <= max(least, 1))
        options = self.ledger.column("options").codes
        expects = self.column(EXPECTS, np.append(rows, row)).codes
        distance = differing[rows] + 0.9 * (expects[:-1] != expects[-1])
        keys_apart = np.zeros(len(self.ledger.column("options").values), np.uint8)
        for name in filter(is_plain_key, facts.varying):
            values = facts.trait(name)[1]
            keys_apart += values.codes != values.codes[options[row]]
        distance += keys_apart[options[rows]]
        rows = rows[distance == distance.min()]
        return int(rows[np.argmin(self._complexity[rows])])
