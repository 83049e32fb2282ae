"""Failure modes: how a failure looks, and how much that says about its cause."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ...expected.judging.verdict import Defect
from ...expected.results.baseline.entries import FATAL
from ...expected.results.ledger import Rows, union
from ...expected.results.traits import RESULT

# Any mistake can look like these.
VAGUE_SYMPTOMS = {"wrong-values", "stored-wrong-values", "stray-write", "nothing-written", "partly-written"}
# Each of these shows the cause, and random bytes do not match it by chance.
EXACT_SYMPTOMS = {
    "written-as-bytes",
    "index-not-masked",
    "one-overflows",
    "below-minus-one",
    "border-dropped",
    "level-not-generated",
}


class FailureMode(NamedTuple):
    severity: str
    symptom: str
    expects: str = RESULT  # a wrong error, and what is then written, differ for each rule that demands one

    @staticmethod
    def of(defect: Defect, expects: str) -> FailureMode:
        severity, _, symptom = defect
        expects_error = (
            severity in ("memory", "error") and "." in expects and not symptom.startswith("spurious")
        )
        return FailureMode(severity, symptom, expects if expects_error else RESULT)

    @property
    def expects_error(self) -> bool:
        """Whether the call had to raise an error."""
        return self.expects != RESULT

    @property
    def is_fatal(self) -> bool:
        return self.severity in FATAL

    @property
    def is_imprecision(self) -> bool:
        return self.severity == "precision" or self.symptom.endswith("reduced-precision")

    @property
    def is_exact(self) -> bool:
        return self.symptom in EXACT_SYMPTOMS

    @property
    def is_vague(self) -> bool:
        """Whether unrelated defects are likely to look like this."""
        return self.symptom in VAGUE_SYMPTOMS or self.severity == "error" or self.is_fatal


RowsByMode = dict[FailureMode, Rows]


def joined(parts: Iterable[tuple[FailureMode, Rows]]) -> RowsByMode:
    """Each failure mode once, the most frequent first."""
    by_mode: dict[FailureMode, list[Rows]] = {}
    for mode, rows in parts:
        by_mode.setdefault(mode, []).append(rows)
    merged = ((mode, union(each)) for mode, each in by_mode.items())
    return dict(sorted((each for each in merged if len(each[1])), key=lambda item: (-len(item[1]), item[0])))


def without(rows: Rows, others: Rows) -> Rows:
    return rows[~np.isin(rows, others)]
