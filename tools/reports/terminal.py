"""What a run prints: the progress line, and the summary on about one screen."""

import re
import shutil
import textwrap
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from ..findings import Finding
from . import wording
from .report import Report
from .tables import CALL_RESULTS, UNUSABLE, CallRow
from .wording import counted

MOST_LISTED = 12  # findings
MOST_ABOVE = 100  # more unexpected ones, ahead of the summary, if no report holds them
LINES_FOR_FINDINGS = 20  # what the titles leave of these goes to the details of the worst
LINES_OF_DETAIL = 4
INDENT, WIDTH = " " * 10, 110
COLOURS = {"good": "green", "mixed": "yellow", "bad": "red"}
HEADINGS = {
    "unexpected": "Unexpected findings:",
    "excused": "Unexpected findings that --fail-on leaves out:",
    "known": "Known findings:",
}
REDRAW_SECONDS, LOG_SECONDS = 0.1, 10.0


class Line(NamedTuple):
    text: str
    styles: tuple[str, ...] = ()  # as pytest's terminal writer names them


def summary(report: Report, all_findings: bool = False, page: Path | None = None) -> list[Line]:
    """`page` is the report's, if there is one."""
    return [Line(wording.printable(text), styles) for text, styles in _lines(report, all_findings, page)]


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
    header = [Line(f"{label:<10}{text}") for label, text in wording.header(result)]
    yield from header[:1]
    yield from _calls(report.calls, all_findings)
    yield Line("")
    yield from (Line(f"{label:<10}{text}") for label, text in wording.totals(report))
    yield Line(f"{wording.counts_line(report)} in {result.seconds:.1f} s")
    yield Line(wording.conformance(report), ("bold", COLOURS[wording.mood(report)]))
    yield Line(wording.exit_line(report), ("bold",))
    for text in wording.caveats(report):
        yield Line(text, ("yellow",))
    yield from _findings(report, all_findings, page)
    warnings = [f"Warning: {text} ({counted(n, 'check')})" for text, n in report.warnings.items()]
    for texts in (wording.fixed_entries(result), wording.unmatched_entries(result), warnings):
        if texts:
            yield Line("")
            shown = texts if all_findings else wording.abridged(texts)
            yield from (Line(text, ("yellow",)) for text in shown)
    if result.classified.fixed and result.baseline.given:
        yield Line("A fixed check fails the run until it leaves your baseline: see `texelcheck baseline`.")
    yield from (Line(""), *header[1:])


def _calls(calls: list[CallRow], everything: bool) -> Iterator[Line]:
    """A row for each of the first calls, and the others by name under their result."""
    shown = calls if everything else wording.leading_calls(calls)
    width = max((len(row.name) for row in shown), default=0) + 2
    if shown:
        yield Line(
            f"{'call':<{width}}{'result':<11}" + "".join(f"{each:>10}" for each in shown[0].counts), ("bold",)
        )
    for row in shown:
        text = f"{row.name:<{width}}{row.result:<11}" + "".join(
            f"{each:>10,}" for each in row.counts.values()
        )
        yield Line(text, ("red",) if row.failed or row.result == UNUSABLE else ())
    for result in CALL_RESULTS:
        if rest := [row for row in calls[len(shown) :] if row.result == result]:
            names = ", ".join(_folded([row.name for row in rest]))
            text = f"{wording.call_totals(rest).replace(' ', ' more ', 1)}: {names}"
            yield from map(
                Line, textwrap.wrap(text, WIDTH, subsequent_indent="  ", max_lines=2, placeholder=" ...")
            )


def _folded(names: list[str]) -> Iterator[str]:
    """Such as glTexImage{1,2,3}D."""
    dimensions: dict[str, list[str]] = defaultdict(list)
    for name in names:
        dimensions[re.sub(r"\d(?=D)", "{}", name)] += re.findall(r"\d(?=D)", name)
    for form, digits in dimensions.items():
        yield form.replace("{}", "{" + ",".join(digits) + "}" if len(digits) > 1 else "".join(digits))


def _findings(report: Report, everything: bool, page: Path | None) -> Iterator[Line]:
    listed = report.findings if everything else report.findings[:MOST_LISTED]
    in_detail = len(listed if everything else detailed(listed))
    for at, finding in enumerate(listed):
        if at == 0 or wording.status(finding) != wording.status(listed[at - 1]):
            yield Line("")
            yield Line(HEADINGS[wording.status(finding)], ("bold",))
        yield _title(finding)
        if at < in_detail:
            notes = filter(
                None, [wording.rule_line(finding.rule, finding.citation), wording.steadiness(report, finding)]
            )
            command = wording.explain_command(report.result, finding.checks[0])
            details = (finding.trigger, "; ".join(notes), wording.observed(report, finding), command)
            yield from (Line(INDENT + text) for text in details if text)
    if rest := report.findings[len(listed) :]:
        kinds = Counter("known" if finding.known else finding.severity for finding in rest)
        counts = ", ".join(f"{count:,} {kind}" for kind, count in kinds.items())
        where = f"see {page}" if page else "--all-findings or --report DIR shows all in full"
        if not page and (above := len(overflow(report))):
            where = f"{'they' if above == len(rest) else above} are listed above; {where}"
        yield Line(f"... and {len(rest):,} more ({counts}): {where}", ("bold",))


def _title(finding: Finding) -> Line:
    facts = f"{finding.basis}, {finding.reach}, {counted(finding.count, 'check')}, id {finding.id}"
    text = f"{finding.severity:<10}{finding.title}  ({facts})"
    return Line(wording.printable(text), ("red",) if finding.fails_run else ())


class Progress:
    """Redraws one line on a terminal. A log gets a new line now and then, so that CI sees progress."""

    def __init__(
        self, write: Callable[[str], None], redraw: bool, clock: Callable[[], float] = time.monotonic
    ) -> None:
        self._write, self._redraw, self._clock = write, redraw, clock
        self._start = self._last_shown = clock()
        self._tests = self._checks = self._unexpected = self._width = 0

    def advance(self, checks: int, unexpected: int, total_tests: int) -> None:
        self._tests += 1
        self._checks += checks
        self._unexpected += unexpected
        now = self._clock()
        if now - self._last_shown >= (REDRAW_SECONDS if self._redraw else LOG_SECONDS):
            self._last_shown = now
            percent = 100 * self._tests // max(total_tests, self._tests)
            done = f"{counted(self._checks, 'check')}, {counted(self._unexpected, 'unexpected failure')}"
            self.show(f"[{percent:3}%] {done}, {now - self._start:.0f} s")

    def show(self, text: str) -> None:
        if self._redraw:
            text = text[: shutil.get_terminal_size().columns - 1]  # a wrapped line cannot be redrawn
            self._write(f"\r{text:<{self._width}}\r")
            self._width = len(text)
        elif text:
            self._write(text + "\n")

    def clear(self) -> None:
        self.show("")
