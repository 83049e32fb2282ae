"""Which suites exercise which rule, as seen in a run of the quick tier."""

from __future__ import annotations

import io
from collections import defaultdict
from contextlib import redirect_stdout
from pathlib import PurePosixPath

import pytest

from ...expected.results.ledger import Ledger
from ..commands.run import start_pytest


class _Listener:
    def __init__(self) -> None:
        self.suites: dict[str, set[str]] = defaultdict(set)
        self._rules: set[str] = set()

    @pytest.hookimpl(optionalhook=True)
    def pytest_texelcheck_progress(self, ledger: Ledger) -> None:
        self._rules = {rule for each in ledger.verdicts.counts() if not each.skipped for rule in each.rules}

    @pytest.hookimpl(trylast=True)
    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        while self._rules:
            self.suites[self._rules.pop()].add(PurePosixPath(report.fspath).stem.removeprefix("test_"))


def suites_by_rule() -> dict[str, set[str]]:
    listener = _Listener()
    with redirect_stdout(io.StringIO()):
        status = start_pytest(["--tier=quick", "--rerun-budget=0", "-n", "auto"], listener)
    if status not in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED):
        raise RuntimeError(f"the quick tier ended with status {status}")
    return dict(listener.suites)
