"""Shows a run's progress and summary, and writes its report folder."""

import time
from collections.abc import Generator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import pytest

from ...expected.judging.verdict import BETWEEN_CHECKS
from ...expected.results.baseline import Baseline, Globs, shipped_baseline
from ...expected.results.ledger import Ledger
from ...fixtures.contexts.request import NoContext
from ...fixtures.isolation.executor import Executor
from ...fixtures.plugin import executor_after_run
from ...fixtures.plugin.options import input_files, settings_of
from ...fixtures.result import ContextInfo, RunResult, is_same_driver
from ..findings import Analysis, Finding
from ..findings.experiments import Driver, Experiments
from . import terminal, wording
from .folder import ReportFolder, empty_result
from .page.render import MOST_IN_FULL
from .probes import Probes
from .report import Report
from .results import ReportError

TRACING_SECONDS = 15.0  # findings that are left by then go without pictures


class Reporter:
    def __init__(self, config: pytest.Config) -> None:
        self._config = config
        self._terminal: pytest.TerminalReporter | None = config.pluginmanager.get_plugin("terminalreporter")
        self._folder = None if config.option.report is None else self._open_folder(config.option.report)
        self._begin(empty_result())
        self._report: Report | None = None
        self._replaces_dots = config.get_verbosity() <= 0
        on_terminal = self._terminal is not None and bool(self._terminal.isatty)
        self._progress = terminal.Progress(self._write, redraw=on_terminal and self._replaces_dots)

    @pytest.hookimpl(tryfirst=True)
    def pytest_sessionstart(self, session: pytest.Session) -> None:
        self._session = session
        if self._terminal and self._replaces_dots:
            self._terminal.showfspath = False

    def pytest_texelcheck_start(self, contexts: tuple[ContextInfo, ...], baseline: Baseline) -> None:
        settings = settings_of(self._config)
        result = replace(empty_result(), baseline=baseline, contexts=contexts)
        self._begin(replace(result, tier=settings.tier, seed=settings.seed, shard=settings.shard))
        self._write(wording.printable(f"Checking {wording.driver_name(contexts[0])}\n"))

    def pytest_texelcheck_progress(self, ledger: Ledger, unexpected: int) -> None:
        self._progress.advance(len(ledger), unexpected, self._session.testscollected)

    @pytest.hookimpl(wrapper=True)
    def pytest_report_teststatus(self) -> Generator[None, Any, Any]:
        """A test holds thousands of checks, so the progress line replaces pytest's dots."""
        status = yield
        return (status[0], "", "") if self._replaces_dots and self._report is None else status

    def pytest_texelcheck_result(self, result: RunResult) -> RunResult:
        if len(result.ledger) > 100_000:
            self._progress.show("Sorting the results into findings")
        try:
            self._report = self._examine(result)
            if self._folder:
                self._report = self._folder.write(self._report)
        finally:
            self._progress.clear()
        return self._report.result

    @pytest.hookimpl(wrapper=True, tryfirst=True)
    def pytest_terminal_summary(self, terminalreporter: pytest.TerminalReporter) -> Generator[None]:
        yield  # pytest's own list of failed tests comes first, so that the findings stay on the screen
        if self._report is None:
            return
        everything, page = self._config.option.all_findings, self._folder.page if self._folder else None
        sections = {
            "lesser findings": [] if page or everything else terminal.overflow(self._report),
            "texelcheck": terminal.summary(self._report, everything, page),
        }
        for title, lines in sections.items():
            if lines:
                terminalreporter.write_sep("=", title)
            for text, styles in lines:
                terminalreporter.write_line(text, **dict.fromkeys(styles, True))
        closing = [*self._folder.moved, f"Report: {page or self._folder.path}"] if self._folder else []
        if terminalreporter.verbosity >= -1:
            closing.append("pytest counts tests, each of which holds many checks:")
        terminalreporter.write_line(wording.printable("\n".join(["", *closing])))

    def _examine(self, result: RunResult) -> Report:
        """Asks the driver for the cause and a picture of each finding, if it can be asked."""
        probes, findings, deaths, provoked = Probes(), None, [], set[str]()
        if result.complete and result.ledger.verdicts.where(lambda verdict: verdict.defects).any():
            with suppress(NoContext, OSError), executor_after_run(self._config) as executor:
                analysis = Analysis.of(result)  # while the driver process starts
                # With remote workers, this machine may have another driver.
                if is_same_driver(executor.contexts, result.contexts):
                    experiments = self._experiments(result, executor, probes)
                    with suppress(NoContext, OSError):
                        probes.causes = analysis.causes(experiments)
                        findings = analysis.findings(probes.causes)
                        self._trace(executor, findings, probes)
                    executor.unload()
                    deaths, provoked = executor.take_deaths(), experiments.provoked
        # A crash that was brought about to look into a finding belongs to that finding.
        charged = result.charged_with(
            death
            for death in deaths
            if death.incident.check not in provoked or death.defect.symptom == BETWEEN_CHECKS
        )
        if findings is None or charged is not result:
            return Report.replayed(charged, probes)
        return Report(result, [*map(probes.confirmed, findings)], probes)

    def _experiments(self, result: RunResult, executor: Executor, probes: Probes) -> Experiments:
        context, skips = result.contexts[0], Globs(settings_of(self._config).skips)
        shipped = shipped_baseline(context.renderer, context.version)
        baselines = (shipped, result.baseline) if result.baseline.given else (shipped,)
        driver = Driver(
            executor.run,
            executor.incidents,
            partial(probes.calls, executor),
            baselines,
            skips,
            executor.capabilities,
        )
        return Experiments(result.ledger, driver, result.incidents, result.seconds)

    def _begin(self, unfinished: RunResult) -> None:
        if self._folder:
            try:
                self._folder.begin(Report(unfinished, [], Probes()), input_files(self._config.option))
            except OSError as error:
                raise pytest.UsageError(f"cannot write a report to {self._folder.path}: {error}") from None

    def _trace(self, executor: Executor, findings: list[Finding], probes: Probes) -> None:
        in_full = self._folder or self._config.option.all_findings
        deadline = time.monotonic() + TRACING_SECONDS
        for finding in findings[:MOST_IN_FULL] if in_full else terminal.detailed(findings):
            if time.monotonic() < deadline:
                probes.trace(executor, finding)

    def _open_folder(self, name: str) -> ReportFolder:
        if not name:
            raise pytest.UsageError("--report needs the name of a folder")
        try:
            folder = ReportFolder(Path(name).expanduser())
        except ReportError as error:
            raise pytest.UsageError(str(error)) from None
        self._config.add_cleanup(folder.close)
        return folder

    def _write(self, text: str) -> None:
        if self._terminal:
            with suppress(OSError):  # a log on a full disk must not cost the run its report
                self._terminal.write(text, flush=True)
