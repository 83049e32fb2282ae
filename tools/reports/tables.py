"""The answer in two tables: how each call did, and how each rule did."""

from collections.abc import Mapping
from typing import NamedTuple

from ...expected.checks.calls import CALLS
from ...expected.judging.verdict import Verdict
from ...expected.results.baseline import Status
from ...expected.spec.reach import COMMON
from ...expected.spec.rules import RULES
from ...fixtures.result import RunResult

WORKS, HAS_DEFECTS, UNUSABLE, NOT_CHECKED = "works", "has defects", "unusable", "not checked"
CALL_RESULTS = (UNUSABLE, HAS_DEFECTS, WORKS, NOT_CHECKED)
PASSED, BROKEN = "passed", "broken"
FIRST_CALLS = ("glGetTexImage", "glGetnTexImage", "glGetTextureImage")
UNUSABLE_SHARE = 0.9


class CallRow(NamedTuple):
    name: str
    result: str
    passed: int  # the fixed too
    failed: int
    known: int
    skipped: int

    @property
    def counts(self) -> dict[str, int]:
        return dict(zip(self._fields[2:], self[2:], strict=True))


def call_rows(result: RunResult) -> list[CallRow]:
    """Of each call that has a check: three reads, then the worst first."""
    calls, status = result.ledger.column("call"), result.classified.status
    by_status = [calls.take(status == each).counts() for each in Status]
    unusable, given_up = _unusable(result), result.not_run.column("call").counts()
    rows = []
    for name in {*calls.counts(), *given_up}:
        passed, failed, known, fixed, skipped = (counts.get(name, 0) for counts in by_status)
        if failed or known:
            word = UNUSABLE if name in unusable else HAS_DEFECTS
        else:
            word = WORKS if passed + fixed and name not in given_up else NOT_CHECKED
        rows.append(CallRow(name, word, passed + fixed, failed, known, skipped))
    places = {name: at for at, name in enumerate(CALLS)}
    rows.sort(
        key=lambda row: (CALL_RESULTS.index(row.result), not row.failed, places.get(row.name, 0), row.name)
    )
    return sorted(rows, key=lambda row: (*FIRST_CALLS, row.name).index(row.name))


def _unusable(result: RunResult) -> set[str]:
    """The calls that fail nearly all of their common checks, and by more than precision."""
    calls, verdicts = result.ledger.column("call"), result.ledger.verdicts
    ran, wrong = verdicts.where(lambda verdict: not verdict.skipped), verdicts.where(_is_plainly_wrong)
    if not wrong.any():
        return set()
    plain = ran & result.grades.with_reach(COMMON)
    totals, failures = calls.take(plain).counts(), calls.take(plain & wrong).counts()
    return {name for name, count in failures.items() if count >= UNUSABLE_SHARE * totals[name]}


def _is_plainly_wrong(verdict: Verdict) -> bool:
    return any(defect.severity != "precision" for defect in verdict.defects)


def rule_counts(result: RunResult, calls: list[CallRow]) -> dict[str, dict[str, int]]:
    """A call that does nothing keeps many a rule by chance, so the passes of an unusable one do not count."""
    unusable = {row.name for row in calls if row.result == UNUSABLE}
    counts = result.classified.rule_counts()
    hidden = result.ledger.verdicts.take(result.ledger.column("call").where(unusable.__contains__))
    for verdict, total in hidden.counts().items():
        for rule in () if verdict.defects or verdict.skipped else verdict.rules:
            counts[rule]["passed"] -= total
    return counts


def rule_results(counts: Mapping[str, Mapping[str, int]]) -> dict[str, str]:
    """For every rule, also those that no check of the run reached."""
    results = dict.fromkeys(sorted({*RULES, *counts}), NOT_CHECKED)
    for rule, each in counts.items():
        results[rule] = (
            BROKEN if each["failed"] or each["known"] else PASSED if each["passed"] else NOT_CHECKED
        )
    return results
