"""A run with its findings: the one thing that every format is rendered from."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

from ...expected.judging.verdict import Verdict
from ...expected.results.baseline.entries import FATAL
from ...expected.results.ledger import Column
from ...fixtures.result import STEADY, Incident, Rerun, RunResult
from ..findings import Analysis, Finding
from .probes import Probes
from .tables import CallRow, call_rows, rule_counts, rule_results


@dataclass(frozen=True, eq=False)
class Report:
    result: RunResult
    findings: list[Finding]  # unexpected first, and worst first
    probes: Probes

    @staticmethod
    def replayed(result: RunResult, probes: Probes) -> Report:
        """With stored answers in place of a driver."""
        findings = Analysis.of(result).findings(probes.causes)
        return Report(result, [*map(probes.confirmed, findings)], probes)

    @cached_property
    def counts(self) -> dict[str, int]:
        return dict(self.result.classified.counts())

    @cached_property
    def rule_counts(self) -> dict[str, dict[str, int]]:
        return rule_counts(self.result, self.calls)

    @cached_property
    def rule_results(self) -> dict[str, str]:
        return rule_results(self.rule_counts)

    @cached_property
    def calls(self) -> list[CallRow]:
        return call_rows(self.result)

    @property
    def checks_run(self) -> int:
        return sum(self.counts.values()) - self.counts["skipped"]

    @property
    def conforms(self) -> bool | None:
        return self.result.conclusion.conforms

    @cached_property
    def skips(self) -> dict[str, int]:
        return tally(self.result.ledger.verdicts, lambda verdict: [verdict.skipped])

    @cached_property
    def not_run(self) -> dict[str, int]:
        return tally(self.result.not_run.verdicts, lambda verdict: [verdict.skipped])

    @cached_property
    def notes(self) -> dict[str, int]:
        return tally(self.result.ledger.verdicts, lambda verdict: verdict.notes)

    @cached_property
    def warnings(self) -> dict[str, int]:
        return tally(self.result.ledger.verdicts, lambda verdict: verdict.warnings)

    def incident(self, finding: Finding) -> Incident | None:
        """How the driver process ended in one of the finding's checks."""
        if finding.severity not in FATAL:
            return None
        incidents = self.result.incidents
        return next((incidents[name] for name in self._among(finding, list(incidents))), None)

    def rerun(self, finding: Finding) -> Rerun | None:
        """What running some of its checks again showed. One that was not steady is preferred."""
        return min(self.reruns(finding), key=lambda rerun: rerun.behaviour == STEADY, default=None)

    def reruns(self, finding: Finding) -> list[Rerun]:
        return [self.result.reruns[name] for name in self._among(finding, list(self.result.reruns))]

    def _among(self, finding: Finding, names: list[str]) -> list[str]:
        """Those of the names that belong to the finding, its smallest checks first."""
        if not names:
            return []
        rows = [self._rows_of_named[name] for name in names]
        places = finding.rows.searchsorted(rows).clip(max=len(finding.rows) - 1)
        members = [name for name, hit in zip(names, finding.rows[places] == rows, strict=True) if hit]
        return [name for name in finding.checks if name in members] + members

    @cached_property
    def _rows_of_named(self) -> dict[str, int]:
        names = [*self.result.incidents, *self.result.reruns]
        return dict(zip(names, self.result.ledger.rows_of(names).tolist(), strict=True))


def tally(verdicts: Column[Verdict], texts_of: Callable[[Verdict], Iterable[str]]) -> dict[str, int]:
    """How many checks have each text, most first."""
    totals: Counter[str] = Counter()
    for verdict, count in verdicts.counts().items():
        for text in filter(None, texts_of(verdict)):
            totals[text] += count
    return dict(sorted(totals.items(), key=lambda item: (-item[1], item[0])))
