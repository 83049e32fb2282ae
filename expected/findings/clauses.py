"""The lines of one baseline entry: few patterns that hold all of its failures."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ..baseline.entries import FATAL, Clause, covers
from ..ledger import Rows
from ..triggers.learner import Learner
from ..triggers.pattern import Pattern
from ..verdict import Defect
from .evidence import Evidence, Sightings, among, union
from .examples import Examples

PATTERNS, NAMES, WITNESSES = 8, 8, 2  # at most, for one symptom


class ClauseWriter:
    """Patterns are exact where few will do. Otherwise a wider one may fail, and some named checks must.

    Portable clauses are to hold in other tiers and with other seeds too.
    """

    def __init__(self, evidence: Evidence, unsteady: Rows, portable: bool) -> None:
        self.evidence, self.facts, self.unsteady, self.portable = evidence, evidence.facts, unsteady, portable
        self.examples = Examples(evidence)

    def clauses(self, sightings: Sightings, reusable: Sequence[Clause]) -> list[Clause]:
        by_symptom = defaultdict(list)
        for sign, rows in sightings.items():
            by_symptom[Defect(sign.severity, "", sign.symptom)].append(rows)
        written: list[Clause] = []
        for defect, parts in sorted(by_symptom.items(), key=lambda item: -sum(map(len, item[1]))):
            # A pattern that serves a crash must be free of what only a verdict can tell.
            offered = [
                each
                for each in (*reusable, *written)
                if defect.severity not in FATAL or covers(each.symptoms, defect)
            ]
            signs = [
                sign
                for sign in sightings
                if (sign.severity, sign.symptom) == (defect.severity, defect.symptom)
            ]
            learner = self.evidence.learner(signs)
            lines = self._lines(learner, defect, union(parts), offered)
            written += [
                Clause(pattern, (f"{defect.severity}/{defect.symptom}",), certain)
                for pattern, certain in lines
            ]
        return written

    def _lines(
        self, learner: Learner, defect: Defect, rows: Rows, offered: Sequence[Clause]
    ) -> list[tuple[Pattern, bool]]:
        if among(rows, self.unsteady).any():  # only some are run again, so the others may be flakes too
            return self._names(rows, False) if len(rows) <= NAMES else [(learner.bounds(rows).pattern, False)]
        reused, left = self._reuse(learner, defect, rows, offered)
        lines = reused + self._learn(learner, defect, left)
        if len(left) and reused:  # patches upon patches would pile up
            lines = min(lines, self._learn(learner, defect, rows), key=len)
        if not any(certain for _, certain in lines):
            lines += self._witnesses(learner, rows, offered, defect)
        return lines

    def _reuse(
        self, learner: Learner, defect: Defect, rows: Rows, offered: Sequence[Clause]
    ) -> tuple[list[tuple[Pattern, bool]], Rows]:
        usable = {
            (each.pattern, each.certain): hits
            for each in offered
            if (each.certain or covers(each.symptoms, defect))
            and len(hits := each.pattern.select(self.facts, rows))
            and not (each.certain and len(learner.passed_in(each.pattern)))
        }
        lines = []
        while len(rows) and usable:
            gains = {line: int(among(hits, rows).sum()) for line, hits in usable.items()}
            best = max(gains, key=lambda line: (gains[line], line[1]))
            if not gains[best]:
                break
            lines.append(best)
            rows = rows[~among(rows, usable.pop(best))]
        return lines, rows

    def _learn(self, learner: Learner, defect: Defect, rows: Rows) -> list[tuple[Pattern, bool]]:
        if not len(rows):
            return []
        if not (
            self.portable and defect.severity == "precision"
        ):  # which values round badly depends on the seed
            boxes, left = learner.cover(rows, PATTERNS)
            if len(left) <= (0 if self.portable else NAMES):
                return [(box.pattern, True) for box in boxes] + self._names(left, True)
        return [(self.evidence.steady_learner(learner).bounds(rows).pattern, False)]

    def _witnesses(
        self, learner: Learner, rows: Rows, offered: Sequence[Clause], defect: Defect
    ) -> list[tuple[Pattern, bool]]:
        """Whole names fix the data, so these fail for as long as the defect is there."""
        named = [
            each for each in offered if each.certain and each.pattern.name and covers(each.symptoms, defect)
        ]
        earlier, _ = self._reuse(learner, defect, rows, named)
        return earlier[:WITNESSES] or self._names(
            self.examples.smallest(rows, WITNESSES, np.zeros(1, np.float32)), True
        )

    def _names(self, rows: Rows, certain: bool) -> list[tuple[Pattern, bool]]:
        return [(Pattern(name=name), certain) for name in self.evidence.ledger.names(rows)]
