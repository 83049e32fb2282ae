"""Runs checks on the real driver with a change in place."""

import json
import os
import pickle
import subprocess
import sys
from unittest.mock import patch

import numpy as np

from support.injection import injecting
from texelcheck.expected.checks.case import Case, Options
from texelcheck.expected.formats.targets import KIND_OF
from texelcheck.expected.results.baseline import shipped_baseline
from texelcheck.expected.results.ledger import Ledger
from texelcheck.fixtures.isolation.crash_limits import CrashLimits
from texelcheck.fixtures.isolation.executor import DriverSettings, Executor
from texelcheck.tools.findings.experiments import Driver
from texelcheck.tools.reports.probes import Probes

INJECTED = "faults.injected"
CHECK_TIMEOUT = 5  # seconds
_WITHOUT_REPORTS = "import sys, texelcheck.tools.commands.run as run; run.start_pytest(sys.argv[1:])"


def run_suites(folder, *options, watch=None, change=None):
    """The result of a real run, as `texelcheck run` makes it."""
    orders, record = folder / "orders of the run", folder / "result"
    orders.write_text(json.dumps(change and change.name))
    settings = {"watch": [each.name for each in watch]} if watch is not None else {"orders": str(orders)}
    record.unlink(missing_ok=True)
    command = [sys.executable, "-c", _WITHOUT_REPORTS, "-n", "auto", "--rerun-budget=0", *options]
    command += [f"--check-timeout={CHECK_TIMEOUT}", "-p", "support.recorder", f"--record={record}"]
    done = subprocess.run(
        command, env=os.environ | injecting(INJECTED, settings), capture_output=True, text=True
    )
    result = pickle.loads(record.read_bytes()) if record.exists() else None
    if result is None or not result.complete:
        raise RuntimeError(f"the run did not come to its end:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return result


class Bench(Executor):
    """Each run gets a fresh driver process, forked from one that has done the importing."""

    def __init__(self, folder, observe=False, driver=None):
        self._orders = folder / f"orders {observe}"
        self._orders.write_text(json.dumps(driver and driver.name))
        self._injection = injecting(INJECTED, {"orders": str(self._orders), "observe": observe})
        with patch.dict(os.environ, self._injection):
            super().__init__(DriverSettings(check_timeout=CHECK_TIMEOUT))
        self.baseline = shipped_baseline(self.contexts[0].renderer, self.contexts[0].version)

    def driver(self):
        """For experiments under the change that ran last."""

        def run(cases):
            with patch.dict(os.environ, self._injection):
                return self.run(cases)

        def calls(case):
            with patch.dict(os.environ, self._injection):
                return Probes().calls(self, case)

        self._crash_limits = CrashLimits()
        return Driver(run, self.incidents, calls, (self.baseline,), contexts=self.capabilities)

    def run_under(self, change, checks):
        """The checks of a ledger, with the verdicts that they get under a change, or under none."""
        self.start_under(change)
        return self.run_on(checks)

    def start_under(self, change):
        self._orders.write_text(json.dumps(change and change.name))
        self._process.stop()

    def run_on(self, checks):
        """In the same process as the last checks."""
        if not len(checks):
            return checks
        self._crash_limits = CrashLimits()
        checks = checks.compacted()
        order = _texture_by_texture(checks)
        *fields, options = checks.take(order).fields
        cases = list(map(Case, *fields, options.map(Options.from_text)))
        with patch.dict(os.environ, self._injection):
            verdicts = self.run(cases, self.baseline)
        return Ledger(checks.fields, Ledger.of(cases, verdicts).verdicts.take(np.argsort(order)))


def _texture_by_texture(checks):
    """A ledger is sorted by call, in which order each check would make its texture anew."""
    _, target, internal_format, format, type, options = checks.fields
    parsed = options.map(Options.from_text)
    keys = (
        parsed.map(lambda each: each.profile),
        internal_format,
        target.map(KIND_OF.get),
        parsed.map(lambda each: each.of_texture),
        options,
        target,
        format,
        type,
    )
    return np.lexsort([key.codes for key in reversed(keys)])
