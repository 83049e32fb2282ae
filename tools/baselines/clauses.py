"""The lines of one baseline entry: few patterns that hold all of its failures."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ...expected.judging.verdict import BETWEEN_CHECKS, Defect
from ...expected.results.baseline.entries import (
    FAILS,
    FATAL,
    MAY_FAIL,
    MOSTLY_FAILS,
    Clause,
    covers,
    symptom_of,
)
from ...expected.results.ledger import Rows, union
from ...expected.results.pattern import Pattern
from ..findings.modes import FailureMode, RowsByMode, without
from ..findings.table import TOLERANCE, CheckTable
from ..findings.triggers.learner import Learner, Trigger

ClauseLine = tuple[Pattern, str]  # and its kind
EXACT_PATTERNS, NAMES, NAMED_EXAMPLES = 8, 8, 2  # at most, for one symptom
FEW_PATTERNS, MOST_PATTERNS = 3, 40
MOSTLY = 0.8  # of its checks fail
# A wide pattern hides another defect with the same symptom, which is likely only if the symptom says little.
LEAST_DENSITY_IF_VAGUE = 0.3


class ClauseWriter:
    """Patterns are exact where few will do. Otherwise a wider one may fail, and some named checks must.

    Portable clauses are to hold in other tiers and with other seeds too, so they are plain before exact.
    """

    def __init__(self, table: CheckTable, unsteady: Rows, portable: bool) -> None:
        self.table, self.facts = table, table.facts
        self.unsteady, self.portable = unsteady, portable

    def clauses(self, by_mode: RowsByMode, reusable: Sequence[Clause]) -> list[Clause]:
        by_symptom = defaultdict(list)
        for mode, rows in by_mode.items():
            by_symptom[Defect(mode.severity, "", mode.symptom)].append(rows)
        written: list[Clause] = []
        for defect, parts in sorted(by_symptom.items(), key=lambda item: -sum(map(len, item[1]))):
            offered = [each for each in (*reusable, *written) if _may_serve(each, defect)]
            lines = self._lines(defect, union(parts), offered)
            # A wildcard was written by a person, who knows that the symptom varies.
            wide = {
                each.pattern: (symptom,)
                for each in offered
                for symptom in each.symptoms
                if "*" in symptom and covers((symptom,), defect)
            }
            exact = (symptom_of(defect),)
            written += [Clause(pattern, wide.get(pattern, exact), kind) for pattern, kind in lines]
        return written

    def _lines(self, defect: Defect, rows: Rows, offered: Sequence[Clause]) -> list[ClauseLine]:
        if defect.symptom == BETWEEN_CHECKS:  # any check may be the last before it
            return [(Pattern(name="*"), MAY_FAIL)]
        learner = self.table.learner(FailureMode(defect.severity, defect.symptom))
        lines, left = self._reuse(learner, rows, offered)
        if len(left):
            patched = lines + self._learn(learner, defect, left)
            # Otherwise each update would add more patterns.
            lines = min(patched, self._learn(learner, defect, rows), key=len) if lines else patched
        unsteady = rows[np.isin(rows, self.unsteady)]
        if len(unsteady):  # only some checks are run again, so similar ones may be flakes too
            if len(rows) <= NAMES:
                return self._names(rows, MAY_FAIL)
            return [
                (each, MAY_FAIL if len(each.select(self.facts, unsteady)) else kind) for each, kind in lines
            ]
        if all(kind == MAY_FAIL for _, kind in lines):
            lines += self._named_examples(learner, rows, offered)
        return lines

    def _reuse(
        self, learner: Learner, rows: Rows, offered: Sequence[Clause]
    ) -> tuple[list[ClauseLine], Rows]:
        usable: dict[ClauseLine, Rows] = {}
        for each in offered:
            hits = each.pattern.select(self.facts, rows)
            if len(hits):
                trigger = Trigger(each.pattern, hits, len(learner.passed_in(each.pattern)))
                if each.kind == MAY_FAIL or not trigger.passed:
                    usable[each.pattern, each.kind] = hits
                elif self.portable and _kind(trigger) == MOSTLY_FAILS:
                    usable[each.pattern, MOSTLY_FAILS] = hits
        lines = []
        while len(rows) and usable:
            gains = {line: int(np.isin(hits, rows).sum()) for line, hits in usable.items()}
            best = max(gains, key=lambda line: (gains[line], line[1] != MAY_FAIL))
            if not gains[best]:
                break
            lines.append(best)
            rows = without(rows, usable.pop(best))
        return lines, rows

    def _learn(self, learner: Learner, defect: Defect, rows: Rows) -> list[ClauseLine]:
        if not self.portable:
            boxes, left = learner.cover(rows, EXACT_PATTERNS)
            if len(left) <= NAMES:
                return [self._line(defect, box) for box in boxes] + self._names(left, FAILS)
        mode = FailureMode(defect.severity, defect.symptom)
        general, vague = self.table.learner(mode, incidental=False), mode.is_vague
        triggers: list[Trigger] = []
        left = rows
        while len(left) and len(triggers) < (MOST_PATTERNS if vague else FEW_PATTERNS):
            wide = general.outline(left) if vague and len(triggers) >= FEW_PATTERNS else None
            if wide and wide.density >= LEAST_DENSITY_IF_VAGUE:
                triggers.append(wide)
            elif defect.severity != "precision" and (box := learner.box(left)):
                triggers.append(learner.loosened(box, left, TOLERANCE))
            else:
                break
            left = without(left, triggers[-1].rows)
        if len(left) and not vague:  # which checks fail depends on their data
            triggers, left = [], rows
        while len(left):
            is_last = vague or len(triggers) >= FEW_PATTERNS
            triggers.append(general.bounds(left) if is_last else general.outline(left))
            left = without(left, triggers[-1].rows)
        return [self._line(defect, trigger) for trigger in triggers]

    def _line(self, defect: Defect, trigger: Trigger) -> ClauseLine:
        pattern = trigger.pattern
        if defect.severity == "hang":  # what it matches is never run, so it must stay near what was seen
            pattern = self.table.narrowed(pattern, trigger.rows, "format", "type")
        kind = _kind(trigger)
        depends_on_data = self.portable and defect.severity == "precision"
        return pattern, MAY_FAIL if depends_on_data or (kind == MOSTLY_FAILS and not self.portable) else kind

    def _named_examples(self, learner: Learner, rows: Rows, offered: Sequence[Clause]) -> list[ClauseLine]:
        """Whole names fix the data, so these fail for as long as the defect is there."""
        named = [each for each in offered if each.kind == FAILS and each.pattern.name]
        earlier, _ = self._reuse(learner, rows, named)
        return earlier[:NAMED_EXAMPLES] or self._names(self.table.smallest(rows, NAMED_EXAMPLES), FAILS)

    def _names(self, rows: Rows, kind: str) -> list[ClauseLine]:
        return [(Pattern(name=name), kind) for name in self.table.ledger.names(rows)]


def _kind(trigger: Trigger) -> str:
    return FAILS if not trigger.passed else MOSTLY_FAILS if trigger.density >= MOSTLY else MAY_FAIL


def _may_serve(clause: Clause, defect: Defect) -> bool:
    """A sure pattern can stand for another symptom too, except for a crash, whose verdict tells less."""
    return covers(clause.symptoms, defect) or (clause.kind != MAY_FAIL and defect.severity not in FATAL)
