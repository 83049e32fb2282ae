"""Failure modes: how a failure looks, and which ones a single defect can have."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ...expected.judging.verdict import BETWEEN_CHECKS, Defect, Verdict
from ...expected.results.baseline.entries import FATAL
from ...expected.results.ledger import Rows, union
from ...expected.results.traits import RESULT, SEVERAL, expectation

# Any mistake can look like these.
VAGUE_SYMPTOMS = {"wrong-values", "stored-wrong-values", "stray-write", "nothing-written", "partly-written"}
VAGUE_SYMPTOMS |= {"wrong-texels", "write-lost"}  # of sequences
# Each of these shows the cause, and random bytes do not match it by chance.
EXACT_SYMPTOMS = {
    "written-as-bytes",
    "index-not-masked",
    "one-overflows",
    "below-minus-one",
    "border-dropped",
    "level-not-generated",
}
OF_NO_CHECK = (BETWEEN_CHECKS, "no-core-context")  # the check that these are charged to is not their cause
# To run such a check again costs a timeout, a reset of the GPU, or the process that writes the report.
NEVER_PROVOKED = ("timeout", "context-lost", "worker-killed", *OF_NO_CHECK)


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

    @staticmethod
    def all_of(verdict: Verdict) -> list[FailureMode]:
        return [FailureMode.of(defect, expectation(verdict)) for defect in verdict.defects]

    @property
    def expects_error(self) -> bool:
        """Whether the call had to raise an error."""
        return self.expects != RESULT

    @property
    def error_raised(self) -> str:
        """`missing` if none was; empty if the failure is not about errors."""
        return self.symptom.removeprefix("spurious-").partition("-")[0] * (self.severity == "error")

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

    @property
    def is_corruption(self) -> bool:
        """Whether a valid call gives bytes that are far from right, in a way that does not show why."""
        is_of_bytes = self.severity in ("memory", "value") and not self.expects_error
        return is_of_bytes and not self.is_imprecision and not self.is_exact

    def is_like(self, other: FailureMode) -> bool:
        """Whether a check that changes from the one to the other, as it shrinks, still shows its defect."""
        if self == other:
            return True
        if self.is_imprecision and other.is_imprecision:
            return self.severity == other.severity and not (self.is_exact or other.is_exact)
        if self.severity == other.severity == "crash":  # one bad pointer gives several signals
            return self.symptom not in NEVER_PROVOKED and other.symptom not in NEVER_PROVOKED
        if self.is_corruption and other.is_corruption:
            # A call that does nothing would otherwise look like any defect.
            is_idle = "nothing-written" in (self.symptom, other.symptom)
            return (self.is_vague or other.is_vague) and not is_idle
        is_fewer_violations = self.expects == SEVERAL and other.expects_error
        return is_fewer_violations and self.error_raised == other.error_raised != ""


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
