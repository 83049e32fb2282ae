"""The failures of a run, sorted by how they look."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..baseline.entries import FATAL
from ..ledger import Column, Mask, Rows
from ..triggers.facts import Facts
from ..triggers.learner import Learner
from ..triggers.pattern import Pattern, Term
from ..triggers.traits import EXPECTS, HUGE, RESULT, trait
from ..verdict import Defect, Verdict


class Sign(NamedTuple):
    """How a failure looks."""

    severity: str
    symptom: str
    expects: str = RESULT  # a wrong error, and what is then written, differ for each rule that demands one
    rule: str = ""  # rounding errors all look alike, so they are told apart by their conversion

    @staticmethod
    def of(defect: Defect, expects: str) -> Sign:
        severity, rule, symptom = defect
        is_of_refusal = (
            severity in ("memory", "error") and "." in expects and not symptom.startswith("spurious")
        )
        return Sign(severity, symptom, expects if is_of_refusal else RESULT, rule * (severity == "precision"))


Sightings = dict[Sign, Rows]


def union(parts: Iterable[Rows]) -> Rows:
    """Of rows that are each in order."""
    rows = np.sort(np.concatenate([np.empty(0, np.intp), *parts]), kind="stable")
    return rows[np.diff(rows, prepend=-1) > 0]


def among(rows: Rows, others: Rows) -> Mask:
    """Which of the rows are also in the others, which are in order."""
    if not len(others):
        return np.zeros(len(rows), np.bool_)
    found: Mask = others[np.searchsorted(others, rows).clip(max=len(others) - 1)] == rows
    return found


def _broken_rule(verdict: Verdict, sign: Sign) -> str:
    rule = next(each.rule for each in verdict.defects if (each.severity, each.symptom) == sign[:2])
    return "convert" if rule.startswith("convert.") else rule  # any read names the conversion of its format


class Evidence:
    def __init__(self, facts: Facts, passing: Mask) -> None:
        self.facts, self.ledger, self.passing = facts, facts.ledger, passing
        self.expects = facts.column(EXPECTS)
        self._learners: dict[tuple[str, ...], Learner] = {}

    def sightings(self, failures: Iterable[tuple[Defect, Rows]]) -> Sightings:
        """The most frequent sign first."""
        parts = defaultdict(list)
        for defect, rows in failures:
            expects = self.expects.take(rows)
            for value in expects.counts():
                parts[Sign.of(defect, value)].append(rows[expects.codes == expects.values.index(value)])
        merged = {sign: union(each) for sign, each in parts.items()}
        return dict(sorted(merged.items(), key=lambda item: (-len(item[1]), item[0])))

    def learner(self, signs: Iterable[Sign]) -> Learner:
        # The verdict of a crash does not say what was expected, which would set it apart for no reason.
        fatal = any(sign.severity in FATAL for sign in signs)
        return self._learner(name for name in self.facts.varying if not (fatal and name == EXPECTS))

    def nearness(self, pattern: Pattern, rows: Rows) -> NDArray[np.float64]:
        """For each row, the share of the pattern's conditions that it meets."""
        terms = pattern.without(EXPECTS).terms
        telling = [term for term in terms if not term.admits_default] or terms
        met = [among(rows, Pattern((term,)).select(self.facts, rows)) for term in telling]
        shares: NDArray[np.float64] = (
            np.mean(met, axis=0) if met else np.full(len(rows), float(not pattern.name))
        )
        return shares

    def families(self, sign: Sign, rows: Rows) -> list[Rows]:
        """The rows by the part of the driver that they try, the largest family first.

        That is the broken rule. A crash names none, so there it is the direction and what may overflow.
        """
        if sign.severity in FATAL:
            calls = self.ledger.column("call").take(rows)
            huge = self.facts.trait(HUGE)[1].codes.take(self.ledger.column("options").codes.take(rows))
            labels = 2 * huge.astype(np.intp) + calls.where(lambda call: call.startswith("glGet"))
        else:
            verdicts = self.ledger.verdicts
            codes, positions = np.unique(verdicts.codes.take(rows), return_inverse=True)
            rules = Column.of(_broken_rule(verdicts.values[code], sign) for code in codes.tolist())
            labels = rules.codes.take(positions).astype(np.intp)
        return sorted(
            (rows[labels == each] for each in np.unique(labels)), key=lambda part: (-len(part), part[0])
        )

    def located(self, pattern: Pattern, rows: Rows) -> Pattern:
        """The pattern, with the call and the target if all the rows have the same."""
        seen = (
            Term(name, tuple(self.ledger.column(name).take(rows).counts())) for name in ("call", "target")
        )
        terms = [term for term in seen if len(term.values) == 1]
        return Pattern((*terms, *pattern.without(*(term.trait for term in terms)).terms))

    def pinned(self, pattern: Pattern, rows: Rows) -> Pattern:
        """The pattern, narrowed to the formats and types of some rows."""
        fields = ("format", "type")
        seen = (Term(name, tuple(self.ledger.column(name).take(rows).counts())) for name in fields)
        return Pattern((*seen, *pattern.without(*fields, "format_class", "type_class", "type_bytes").terms))

    def steady_learner(self, learner: Learner) -> Learner:
        """The same, without the traits that may set checks apart by chance."""
        return self._learner(name for name in learner.space.names if not trait(name).incidental)

    def _learner(self, names: Iterable[str]) -> Learner:
        traits = tuple(names) or ("call",)
        if traits not in self._learners:
            self._learners[traits] = Learner(self.facts, self.passing, traits)
        return self._learners[traits]

    @cached_property
    def defect_counts(self) -> Rows:
        """For each distinct verdict."""
        return np.array([len(verdict.defects) for verdict in self.ledger.verdicts.values], np.intp)
