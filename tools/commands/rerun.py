"""Run the failed checks of a report again, and say of each finding whether it is fixed."""

import io
import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterator
from contextlib import redirect_stdout
from pathlib import Path

import pytest

from ...expected.checks.case import Case
from ...expected.results.baseline.entries import symptom_of
from ...expected.results.ledger import Ledger
from ...expected.spec.names import nearest
from ...fixtures.isolation.executor import DriverSettings
from ...fixtures.isolation.options import add_driver_arguments, driver_settings
from ...fixtures.plugin import NAMED
from ...fixtures.plugin.options import EXHAUSTIVE_TIMEOUT, settings_of
from ...fixtures.result import FAILED, INTERRUPTED, NOTHING_RAN, RunResult
from ..cli import UNTESTABLE, add_bisect_argument
from ..findings import Finding
from ..findings.ids import stem_of
from ..reports import wording
from ..reports.folder import read_report
from ..reports.report import Report
from ..reports.rerunning import FIXED, STATES, STILL_FAILS, Retest, retest
from .run import start_pytest

INDENT = " " * 15


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", type=Path, help="a folder that --report wrote")
    parser.add_argument("ids", metavar="ID", nargs="*", help="findings (default: the unexpected ones)")
    parser.add_argument("--known", action="store_true", help="with no ID, take the known findings too")
    add_bisect_argument(parser)
    add_driver_arguments(parser.add_argument)


def run(arguments: Namespace) -> int:
    stored = read_report(arguments.folder)
    report = Report.replayed(stored.result, stored.probes)
    findings = _chosen(report.findings, arguments.ids, arguments.known)
    if not findings:
        what = "only known findings; give an ID or --known" if report.findings else "no finding"
        print(f"texelcheck: error: nothing to run: {stored.folder} has {what}", file=sys.stderr)
        return NOTHING_RAN
    checks = NamedChecks(_settings(stored.result, arguments))
    retests = retest(report, findings, checks.run)
    for line in _lines(checks.results[0], retests):
        print(wording.printable(line))
    states = {each.state for each in retests}
    if states == {FIXED}:
        return 0
    return UNTESTABLE if arguments.bisect and STILL_FAILS not in states else FAILED


class NamedChecks:
    """A pytest plugin that runs checks as `run --check NAME` does, and keeps the results."""

    def __init__(self, driver: DriverSettings) -> None:
        self._driver, self._cases = driver, list[Case]()
        self.results: list[RunResult] = []

    def run(self, cases: list[Case]) -> Ledger:
        self._cases, before = cases, len(self.results)
        with redirect_stdout(io.StringIO()):  # the cause of a refusal goes to stderr
            status = start_pytest([str(NAMED), "--no-baseline", "--rerun-budget=0"], self)
        if status == INTERRUPTED:
            raise KeyboardInterrupt
        if len(self.results) == before or not self.results[-1].complete:
            remarks = (text for result in self.results[before:] for text in result.remarks)
            raise ValueError(" ".join(["the checks could not be run.", *remarks]))
        return Ledger.merged([self.results[-1].ledger, self.results[-1].not_run])

    @pytest.hookimpl(tryfirst=True)
    def pytest_configure(self, config: pytest.Config) -> None:
        settings = settings_of(config)
        settings.named, settings.driver = self._cases, self._driver

    def pytest_texelcheck_result(self, result: RunResult) -> None:
        self.results.append(result)


def _chosen(findings: list[Finding], ids: list[str], known: bool) -> list[Finding]:
    """An id without its suffix stands for each finding that has that stem."""
    wanted = [id.lower().lstrip("#") for id in ids]
    present = [name for each in findings for name in (each.id, stem_of(each.id))]
    if unknown := [id for id in wanted if id not in present]:
        hint = nearest(unknown[0][:40], present) or "; `texelcheck rerun DIR --known` shows every id"
        raise ValueError(f"the report has no finding {unknown[0][:40]!r}{hint}")
    if wanted:
        return [each for each in findings if each.id in wanted or stem_of(each.id) in wanted]
    return [each for each in findings if known or not each.known]


def _settings(result: RunResult, arguments: Namespace) -> DriverSettings:
    """As in the report's run, unless the options say otherwise."""
    settings, context = driver_settings(arguments)._replace(strict=result.strict), result.contexts[0]
    request = settings.request
    if not (arguments.backend or arguments.device or arguments.renderer):
        request = request._replace(
            backend=None if context.backend == "egl" else context.backend,
            device=None if context.device in ("", "0") else context.device,
            # A build that does not load falls back to software, where the defect would seem fixed.
            require_hardware=request.require_hardware or context.hardware,
        )
    if result.tier == "exhaustive" and not arguments.check_timeout:
        settings = settings._replace(check_timeout=EXHAUSTIVE_TIMEOUT)
    return settings._replace(request=request)


def _lines(result: RunResult, retests: list[Retest]) -> Iterator[str]:
    yield f"Checking {wording.driver_name(result.contexts[0])}, {result.contexts[0].version}"
    yield ""
    for each in retests:
        yield f"{each.state:<{len(INDENT)}}{each.finding.id}  {each.finding.title}"
        yield from (INDENT + line for line in _details(result, each))
    counts = Counter(each.state for each in retests)
    yield ""
    yield (
        f"{wording.counted(len(retests), 'finding')}. "
        + "; ".join(f"{state}: {counts[state]:,}" for state in STATES if counts[state]).capitalize()
        + "."
    )


def _details(result: RunResult, retest: Retest) -> Iterator[str]:
    state = min(retest.counts, key=STATES.index)
    ran, (check, verdict) = wording.counted(retest.counts.total(), "check"), retest.examples[state]
    if state == FIXED:
        yield f"not seen in {ran}" + (f", but {retest.doubt}: repeat the whole run" if retest.doubt else "")
    else:
        what = verdict.skipped or ", ".join(map(symptom_of, verdict.defects))
        yield f"{retest.counts[state]:,} of the {ran} tried, such as one with: {what}"
        yield wording.explain_command(result, check)
