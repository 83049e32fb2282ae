"""What is asked of the driver after a run. The answers are kept, so that a merge needs no driver."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from ...expected.checks.case import Case
from ...expected.judging.verdict import Verdict
from ...expected.results.ledger import Ledger
from ...expected.spec.names import parse_name
from ...fixtures.gl.trace import Called
from ...fixtures.isolation.executor import Executor
from ..findings import Finding
from ..findings.cause import Cause
from ..findings.modes import NEVER_PROVOKED
from .evidence import Evidence, calls_in, evidence_of, evidence_of_crash, shows

MOST_TRACED = 6  # checks of a finding
NEVER_ASKED = Verdict((), skipped="no shard ran it")


@dataclass
class Probes:
    ledger: Ledger = field(default_factory=lambda: Ledger.of([], []))  # checks that were run again
    evidence: list[Evidence] = field(default_factory=list)
    causes: list[Cause] = field(default_factory=list)

    @staticmethod
    def merged(parts: Sequence[Probes]) -> Probes:
        evidence = [each for part in parts for each in part.evidence]
        causes = [each for part in parts for each in part.causes]
        return Probes(Ledger.merged(part.ledger for part in parts), evidence, causes)

    def run(self, executor: Executor, cases: Sequence[Case]) -> list[Verdict]:
        verdicts = executor.run(cases)
        self.ledger = Ledger.merged([self.ledger, Ledger.of(cases, verdicts)])
        return verdicts

    def replay(self, cases: Sequence[Case]) -> list[Verdict]:
        return self._verdicts_of(case.name for case in cases)

    def calls(self, executor: Executor, case: Case) -> list[Called]:
        """Those of a check that crashes are kept as evidence."""
        trace = executor.trace(case)
        if evidence := evidence_of_crash(case.name, trace):
            self.evidence.append(evidence)
            self.ledger = Ledger.merged([self.ledger, Ledger.of([case], [trace.verdict])])
        return calls_in(trace.steps) if evidence or trace.verdict.defects else []

    def trace(self, executor: Executor, finding: Finding) -> None:
        """A driver that crashes leaves nothing to compare, and one that may hang is not worth the wait."""
        severities = _severities(finding)
        is_harmless = all(each.partition("/")[2] not in NEVER_PROVOKED for each in finding.symptoms)
        if severities == {"crash"} and is_harmless and not finding.known and not self.crashes_of(finding):
            self._crash_again(executor, finding)
        if "hang" in severities or severities == {"crash"}:
            return
        for check in finding.checks[:MOST_TRACED]:
            trace = executor.trace(parse_name(check))
            evidence = evidence_of_crash(check, trace) or evidence_of(check, trace, finding.symptoms)
            self.evidence += [evidence] if evidence else []
            shown = self.evidence_for(finding)
            if len(shown) > 1 or (shown and not shown[0].has_tiny_pictures):
                break

    def confirmed(self, finding: Finding) -> Finding:
        """Led by a check that failed again away from the run, since some need the checks before them."""
        if finding.severity != "crash":
            again = [evidence.check for evidence in self.evidence_for(finding)]
        elif _severities(finding) == {"crash"}:  # it leaves nothing to compare
            verdicts = zip(finding.checks, self._verdicts_of(finding.checks), strict=True)
            again = [check for check, verdict in verdicts if shows(verdict, *finding.symptoms)]
        else:
            return finding
        return replace(finding, checks=tuple(dict.fromkeys([*again[:1], *finding.checks])))

    def evidence_for(self, finding: Finding) -> list[Evidence]:
        """That of its smallest check first."""
        return [each for each in self._evidence_of(finding) if not each.symptom.startswith("crash/")]

    def crashes_of(self, finding: Finding) -> list[Evidence]:
        """These hold only calls."""
        return [each for each in self._evidence_of(finding) if each.symptom.startswith("crash/")]

    def illustration_of(self, finding: Finding) -> Evidence | None:
        """A check that was shrunk to a texel or two shows no pattern, so a larger one goes first."""
        return min(self.evidence_for(finding), key=lambda each: each.has_tiny_pictures, default=None)

    def _crash_again(self, executor: Executor, finding: Finding) -> None:
        """Each check in a new process, until one crashes with nothing before it."""
        for case in map(parse_name, finding.checks):
            verdict = executor.run_afresh([case], disruptive=False) or NEVER_ASKED
            self.ledger = Ledger.merged([self.ledger, Ledger.of([case], [verdict])])
            if shows(verdict, *finding.symptoms):
                self.calls(executor, case)
                break

    def _evidence_of(self, finding: Finding) -> list[Evidence]:
        by_check = {each.check: each for each in self.evidence if each.symptom in finding.symptoms}
        return [by_check[check] for check in finding.checks if check in by_check]

    def _verdicts_of(self, names: Iterable[str]) -> list[Verdict]:
        rows = self.ledger.rows_of(names).tolist()
        return [NEVER_ASKED if row < 0 else self.ledger.verdicts[row] for row in rows]


def _severities(finding: Finding) -> set[str]:
    return {symptom.partition("/")[0] for symptom in finding.symptoms}
