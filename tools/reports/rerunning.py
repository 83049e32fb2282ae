"""Running the failed checks of some findings again, and saying of each finding whether it is fixed."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from ...expected.checks.case import Case
from ...expected.judging.verdict import NOTHING_TO_SAY, Verdict
from ...expected.results.baseline.entries import symptom_of
from ...expected.results.ledger import Ledger
from ...expected.spec.names import parse_name
from ...fixtures.result import STEADY
from ..findings import Finding
from ..findings.cause import COMES_AND_GOES, NOT_SEEN_AGAIN
from ..findings.modes import OF_NO_CHECK
from .report import Report

# Of a check and of a finding. The first that any of its checks has is the finding's.
STILL_FAILS, OTHER_FAILURE, CANNOT_TELL, FIXED = STATES = (
    "still fails",
    "other failure",
    "cannot tell",
    "fixed",
)
FIRST_CHECKS = {"hang": 1, "crash": 3}  # each costs a timeout, or a new process
MOST_FIRST_CHECKS = 20
Run = Callable[[list[Case]], Ledger]


@dataclass
class Retest:
    """What the checks of one finding do now."""

    finding: Finding
    doubt: str  # why passing would prove nothing
    counts: Counter[str] = field(default_factory=Counter)  # of checks, by state
    examples: dict[str, tuple[str, Verdict]] = field(default_factory=dict)  # likewise

    @property
    def state(self) -> str:
        state = min(self.counts, key=STATES.index)
        return CANNOT_TELL if state == FIXED and self.doubt else state

    def add(self, before: Ledger, now: Ledger) -> None:
        missing = Verdict((), skipped="it did not run")
        for at, row in enumerate(now.rows_like(before).tolist()):
            verdict = missing if row < 0 else now.verdicts[row]
            state = _state(self.finding, before.verdicts[at], verdict)
            self.counts[state] += 1
            if state not in self.examples:
                self.examples[state] = before.name(at), verdict


def retest(report: Report, findings: Sequence[Finding], run: Run) -> list[Retest]:
    """A few checks show that a finding is still there. Only all of them show that it is fixed."""
    retests = [Retest(finding, _doubt(report, finding)) for finding in findings]
    firsts = [_first_checks(report, finding) for finding in findings]
    _run_all([*zip(retests, firsts, strict=True)], run)
    rests = []
    for each, first in zip(retests, firsts, strict=True):
        if each.counts.keys() <= {FIXED, CANNOT_TELL}:
            checks = report.result.ledger.take(each.finding.rows)
            rests.append((each, checks.take(first.rows_like(checks) < 0)))
    _run_all(rests, run)
    return retests


def _run_all(parts: list[tuple[Retest, Ledger]], run: Run) -> None:
    checks = Ledger.merged(part for _, part in parts)
    if len(checks):
        now = run([*map(checks.case, range(len(checks)))])
        for each, before in parts:
            each.add(before, now)


def _first_checks(report: Report, finding: Finding) -> Ledger:
    """With the verdicts that they had. The smallest may have run only while the finding was shrunk."""
    names = finding.checks[: FIRST_CHECKS.get(finding.severity, MOST_FIRST_CHECKS)]
    cases, verdicts = [*map(parse_name, names)], [NOTHING_TO_SAY] * len(names)
    for ledger in (report.probes.ledger, report.result.ledger):
        for at, row in enumerate(ledger.rows_of(names).tolist()):
            verdicts[at] = verdicts[at] if row < 0 else ledger.verdicts[row]
    return Ledger.of(cases, verdicts)


def _state(finding: Finding, before: Verdict, now: Verdict) -> str:
    """A defect that the check already had, as part of another finding, does not count."""
    if now.skipped:
        return CANNOT_TELL
    symptoms = {*map(symptom_of, now.defects)}
    has_crashed = finding.severity == "crash" and any(each.severity == "crash" for each in now.defects)
    if has_crashed or not symptoms.isdisjoint(finding.symptoms):
        return STILL_FAILS
    return FIXED if symptoms <= {*map(symptom_of, before.defects)} else OTHER_FAILURE


def _doubt(report: Report, finding: Finding) -> str:
    if any(symptom.partition("/")[2] in OF_NO_CHECK for symptom in finding.symptoms):
        return "its checks are not its cause"
    if finding.confirmation in (COMES_AND_GOES, NOT_SEEN_AGAIN) and not report.reruns(finding):
        return f"it {'was ' * (finding.confirmation == NOT_SEEN_AGAIN)}{finding.confirmation}"
    reruns = report.reruns(finding)
    if reruns and all(each.behaviour != STEADY for each in reruns):
        return f"it {reruns[0].behaviour}"
    return ""
