"""What is asked of the driver after a run. The answers are kept, so that a merge needs no driver."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from ...expected.case import Case
from ...expected.findings import Finding
from ...expected.ledger import Ledger
from ...expected.names import parse_name
from ...expected.verdict import Verdict
from .evidence import Evidence, evidence_of

if TYPE_CHECKING:
    from ...fixtures.isolation.executor import Executor

MOST_TRACED = 6  # checks of a finding
NEVER_ASKED = Verdict((), skipped="no shard ran it")


@dataclass
class Probes:
    ledger: Ledger = field(default_factory=lambda: Ledger.of([], []))  # the checks run while shrinking
    evidence: list[Evidence] = field(default_factory=list)

    @staticmethod
    def merged(parts: Sequence[Probes]) -> Probes:
        evidence = [each for part in parts for each in part.evidence]
        return Probes(Ledger.merged(part.ledger for part in parts), evidence)

    def run(self, executor: Executor, cases: Sequence[Case]) -> list[Verdict]:
        verdicts = executor.run(cases)
        self.ledger = Ledger.merged([self.ledger, Ledger.of(cases, verdicts)])
        return verdicts

    def replay(self, cases: Sequence[Case]) -> list[Verdict]:
        rows = self.ledger.rows_of(case.name for case in cases).tolist()
        return [NEVER_ASKED if row < 0 else self.ledger.verdicts[row] for row in rows]

    def trace(self, executor: Executor, finding: Finding) -> None:
        """A driver that dies leaves nothing to compare, and one that may hang is not worth the wait."""
        severities = {symptom.partition("/")[0] for symptom in finding.symptoms}
        if "hang" in severities or severities == {"crash"}:
            return
        for check in finding.checks[:MOST_TRACED]:
            evidence = evidence_of(check, executor.trace(parse_name(check)), finding.symptoms)
            self.evidence += [evidence] if evidence else []
            shown = self.evidence_for(finding)
            if len(shown) > 1 or (shown and not shown[0].has_tiny_pictures):
                break

    def confirmed(self, finding: Finding) -> Finding:
        """Led by a check that failed again away from the run, since some need the checks before them."""
        first = [evidence.check for evidence in self.evidence_for(finding)[:1]]
        if not first or finding.severity == "crash":  # a crash leaves no evidence
            return finding
        return replace(finding, checks=tuple(dict.fromkeys([*first, *finding.checks])))

    def evidence_for(self, finding: Finding) -> list[Evidence]:
        """That of its smallest check first."""
        fitting = (each for each in self.evidence if each.symptom in finding.symptoms)
        by_check = {each.check: each for each in fitting}
        return [by_check[check] for check in finding.checks if check in by_check]

    def illustration_of(self, finding: Finding) -> Evidence | None:
        """A check that was shrunk to a texel or two shows no pattern, so a larger one goes first."""
        return min(self.evidence_for(finding), key=lambda each: each.has_tiny_pictures, default=None)
