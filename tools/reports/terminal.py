"""The summary of a run, on about one screen."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ..findings import Finding
from . import wording
from .report import Report

MOST_LISTED = 20  # findings
MOST_ABOVE = 100  # more unexpected ones, ahead of the summary, if no report holds them
LINES_FOR_FINDINGS = 28  # what the titles leave of these goes to the details of the worst
LINES_OF_DETAIL = 4
INDENT = " " * 10


class Line(NamedTuple):
    text: str
    styles: tuple[str, ...] = ()  # as pytest's terminal writer names them


def summary(report: Report, all_findings: bool = False, page: Path | None = None) -> list[Line]:
    """`page` is the report's, if there is one."""
    lines = _lines(report, all_findings, page)
    return [line._replace(text=wording.printable(line.text)) for line in lines]


def overflow(report: Report) -> list[Line]:
    """The unexpected findings that the summary leaves out, so that nobody must run again to see them."""
    rest = [finding for finding in report.findings[MOST_LISTED:] if not finding.known]
    return [*map(_title, rest[:MOST_ABOVE])]


def detailed(findings: list[Finding]) -> list[Finding]:
    """The first few, as many as fit. Known ones get details only if none is unexpected."""
    most = (LINES_FOR_FINDINGS - len(findings[:MOST_LISTED])) // LINES_OF_DETAIL
    return [finding for finding in findings[:most] if finding.known == findings[0].known]


def _lines(report: Report, all_findings: bool, page: Path | None) -> Iterator[Line]:
    result = report.result
    for label, text in wording.header(result):
        yield Line(f"{label:<10}{text}")
    yield Line("")
    yield Line(f"{wording.counts_line(report)} in {result.seconds:.1f} s")
    colour = "green" if report.conforms else "red" if report.counts["failed"] else "yellow"
    yield Line(wording.conformance(report), ("bold", colour))
    for text in wording.caveats(report):
        yield Line(text, ("yellow",))
    yield from _findings(report, all_findings, page)
    warnings = [f"Warning: {text} ({wording.counted(n, 'check')})" for text, n in report.warnings.items()]
    for texts in (wording.fixed_entries(result), wording.unmatched_entries(result), warnings):
        if texts:
            yield Line("")
            yield from (
                Line(text, ("yellow",)) for text in (texts if all_findings else wording.abridged(texts))
            )
    if result.classified.fixed and result.baseline.given:
        yield Line("A fixed check fails the run until it leaves your baseline: see `texelcheck baseline`.")


def _findings(report: Report, everything: bool, page: Path | None) -> Iterator[Line]:
    listed = report.findings if everything else report.findings[:MOST_LISTED]
    in_detail = len(listed if everything else detailed(listed))
    for at, finding in enumerate(listed):
        if at == 0 or finding.known != listed[at - 1].known:
            yield Line("")
            yield Line("Known findings:" if finding.known else "Unexpected findings:", ("bold",))
        yield _title(finding)
        if at < in_detail:
            yield from (Line(INDENT + text) for text in _details(report, finding) if text)
    if rest := report.findings[len(listed) :]:
        kinds = Counter("known" if finding.known else finding.severity for finding in rest)
        counts = ", ".join(f"{count:,} {kind}" for kind, count in kinds.items())
        where = f"see {page}" if page else "--all-findings or --report DIR shows all in full"
        if not page and (above := len(overflow(report))):
            where = f"{'they' if above == len(rest) else above} are listed above; {where}"
        yield Line(f"... and {len(rest):,} more ({counts}): {where}", ("bold",))


def _title(finding: Finding) -> Line:
    text = f"{finding.severity:<10}{finding.title}  ({wording.counted(finding.count, 'check')})"
    return Line(wording.printable(text), () if finding.known else ("red",))


def _details(report: Report, finding: Finding) -> list[str]:
    return [
        finding.trigger,
        "; ".join(filter(None, [wording.rule_line(finding.rule), wording.steadiness(report, finding)])),
        wording.observed(report, finding),
        wording.explain_command(report.result, finding.checks[0]),
    ]
