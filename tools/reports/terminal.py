"""The summary of a run, on about one screen."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ...expected.findings import Finding
from . import wording
from .report import Report

MOST_LISTED = 24  # findings, unless more are unexpected
MOST_UNEXPECTED = 120  # each needs action, so up to this many may overflow the screen
LINES_FOR_FINDINGS = 36  # what the titles leave of these goes to the details of the worst
LINES_OF_DETAIL = 4
INDENT = " " * 10


class Line(NamedTuple):
    text: str
    styles: tuple[str, ...] = ()  # as pytest's terminal writer names them


def summary(report: Report, all_findings: bool = False) -> list[Line]:
    return [line._replace(text=wording.printable(line.text)) for line in _lines(report, all_findings)]


def detailed(findings: list[Finding]) -> list[Finding]:
    """The first few, as far as there is room. Known ones get details only from a run that has no news."""
    room = (LINES_FOR_FINDINGS - len(findings[:MOST_LISTED])) // LINES_OF_DETAIL
    return [finding for finding in findings[:room] if finding.known == findings[0].known]


def _lines(report: Report, all_findings: bool) -> Iterator[Line]:
    result = report.result
    for label, text in wording.header(result):
        yield Line(f"{label:<10}{text}")
    yield Line("")
    yield Line(f"{wording.counts_line(report)} in {result.seconds:.1f} s")
    colour = "green" if report.conforms else "red" if report.counts["failed"] else "yellow"
    yield Line(wording.conformance(report), ("bold", colour))
    for text in wording.caveats(report):
        yield Line(text, ("yellow",))
    yield from _findings(report, all_findings)
    warnings = [f"Warning: {text} ({wording.counted(n, 'check')})" for text, n in report.warnings.items()]
    for texts in (wording.fixed_entries(result), wording.unmatched_entries(result), warnings):
        if texts:
            yield Line("")
            yield from (
                Line(text, ("yellow",)) for text in (texts if all_findings else wording.abridged(texts))
            )
    if result.classified.fixed and result.baseline.given:
        yield Line("A fixed check fails the run until it leaves your baseline: see `texelcheck baseline`.")


def _findings(report: Report, everything: bool) -> Iterator[Line]:
    unexpected = sum(not finding.known for finding in report.findings)
    room = unexpected if MOST_LISTED < unexpected <= MOST_UNEXPECTED else MOST_LISTED
    listed = report.findings if everything else report.findings[:room]
    in_detail = len(listed if everything else detailed(listed))
    for at, finding in enumerate(listed):
        if at == 0 or finding.known != listed[at - 1].known:
            yield Line("")
            yield Line("Known findings:" if finding.known else "Unexpected findings:", ("bold",))
        count = wording.counted(finding.count, "check")
        yield Line(f"{finding.severity:<10}{finding.title}  ({count})", () if finding.known else ("red",))
        if at < in_detail:
            yield from (Line(INDENT + text) for text in _details(report, finding) if text)
    if rest := report.findings[len(listed) :]:
        kinds = Counter("known" if finding.known else finding.severity for finding in rest)
        counts = ", ".join(f"{count:,} {kind}" for kind, count in kinds.items())
        yield Line(f"... and {len(rest):,} more ({counts}); --all-findings shows them.")


def _details(report: Report, finding: Finding) -> list[str]:
    return [
        finding.trigger,
        "; ".join(filter(None, [wording.rule_line(finding.rule), wording.steadiness(report, finding)])),
        wording.observed(report, finding),
        f"texelcheck explain {finding.checks[0]}",
    ]
