"""What is asked of the driver after a run. The answers are kept, so that a merge needs no driver."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ...expected.case import Case
from ...expected.findings import Finding
from ...expected.ledger import Ledger
from ...expected.verdict import Verdict
from .evidence import Evidence, evidence_of

if TYPE_CHECKING:
    from ...fixtures.isolation.executor import Executor

NEVER_ASKED = Verdict((), skipped="no shard ran it")


@dataclass
class Probes:
    ledger: Ledger = field(default_factory=lambda: Ledger.of([], []))  # the checks run while shrinking
    evidence: dict[str, Evidence] = field(default_factory=dict)  # by the name of the check

    @staticmethod
    def merged(parts: Sequence[Probes]) -> Probes:
        evidence = {name: each for part in parts for name, each in part.evidence.items()}
        return Probes(Ledger.merged(part.ledger for part in parts), evidence)

    def run(self, executor: Executor, cases: Sequence[Case]) -> list[Verdict]:
        verdicts = executor.run(cases)
        self.ledger = Ledger.merged([self.ledger, Ledger.of(cases, verdicts)])
        return verdicts

    def replay(self, cases: Sequence[Case]) -> list[Verdict]:
        rows = self.ledger.rows_of(case.name for case in cases).tolist()
        return [NEVER_ASKED if row < 0 else self.ledger.verdicts[row] for row in rows]

    def trace(self, executor: Executor, case: Case) -> None:
        trace = executor.trace(case)
        if trace.verdict.defects:  # a check that passes this time shows nothing
            self.evidence[case.name] = evidence_of(case.name, trace)

    def evidence_for(self, finding: Finding) -> Evidence | None:
        return next((self.evidence[name] for name in finding.checks if name in self.evidence), None)
