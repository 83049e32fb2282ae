"""What isolation costs, in CPU time: python tests/measure_isolation.py overhead|crashes|failures [OPTIONS]

overhead  a run as it is, and one that makes its checks in pytest's own process, at the same time
crashes   the small suite, sound and with 50 crashing checks
failures  a run on the real driver, and on one that fails every check

The options, such as --tier or -k, go to `texelcheck run`. It lives here because it injects faults.
"""

import io
import json
import os
import subprocess
import sys
import tempfile
import time
from contextlib import redirect_stdout
from pathlib import Path

import pytest

from support.injection import TESTS, injecting
from texelcheck.tools.commands.run import start_pytest

RUN = [sys.executable, "-m", "texelcheck.tools.cli", "run"]


class DeadlyTests:
    """Those with a check that did not come back."""

    def __init__(self):
        self.names = []

    def pytest_texelcheck_progress(self, ledger):
        defects = (defect for verdict in ledger.verdicts.counts() for defect in verdict.defects)
        self.is_deadly = any(defect.severity in ("crash", "hang") for defect in defects)

    @pytest.hookimpl(trylast=True)
    def pytest_runtest_logreport(self, report):
        if report.when == "call" and self.is_deadly:
            self.names.append(report.nodeid)


def overhead(options):
    """Both runs share one core, so that a change in the machine's speed meets them alike."""
    deadly = DeadlyTests()
    with redirect_stdout(io.StringIO()):
        start_pytest(["-n", "auto", *options], deadly)
    command = [*RUN, "-n0", "--rerun-budget=0", *(f"--deselect={test}" for test in deadly.names), *options]
    os.sched_setaffinity(0, [max(os.sched_getaffinity(0))])
    environment = os.environ | {"PYTHONPATH": str(TESTS), "PYTHONHASHSEED": "0"}
    runs = {
        label: subprocess.Popen([*command, *extra], env=environment, stdout=subprocess.PIPE, text=True)
        for label, extra in {"isolated": [], "in one process": ["-p", "support.unisolated"]}.items()
    }
    seconds = []
    for label, process in runs.items():
        counts = next(line for line in process.stdout.readlines() if " checks: " in line).strip()
        usage = os.wait4(process.pid, 0)[2]
        seconds.append(usage.ru_utime + usage.ru_stime)
        print(f"{label}: {seconds[-1]:.1f} CPU s, {counts}")
    print(f"overhead {seconds[0] / seconds[1] - 1:.1%}, without {len(deadly.names)} tests that crash or hang")


def timed_run(label, options, module=None, settings=None):
    with tempfile.TemporaryDirectory() as folder:
        injection = injecting(module, {"folder": folder, "mishaps": settings}) if module else {}
        command = [*RUN, f"--report={folder}", *options]
        began = time.monotonic()
        process = subprocess.Popen(command, env=os.environ | injection, stdout=subprocess.DEVNULL)
        usage = os.wait4(process.pid, 0)[2]
        counts = json.loads(Path(folder, "results.json").read_text())["counts"]
    seconds, wall = usage.ru_utime + usage.ru_stime, time.monotonic() - began
    print(f"{label}: {seconds:.1f} CPU s, {wall:.1f} s, largest process {usage.ru_maxrss >> 10} MB, {counts}")
    return seconds


def crashes(options):
    from support.small_suite import NAMES

    options = [str(TESTS / "support" / "small_suite.py"), *options]
    mishaps = [{"do": "segfault", "check": name} for name in NAMES[::9]]
    sound = timed_run("sound", options, "support.mishaps", [])
    crashing = timed_run(f"{len(mishaps)} crashes", options, "support.mishaps", mishaps)
    print(f"{crashing - sound:.1f} CPU s more, with reruns and shrinking")


def failures(options):
    real = timed_run("real driver", options)
    print(f"{timed_run('all wrong', options, 'support.all_wrong') / real:.2f} times as long")


if __name__ == "__main__":
    measures = {measure.__name__: measure for measure in (overhead, crashes, failures)}
    if len(sys.argv) < 2 or sys.argv[1] not in measures:
        sys.exit(__doc__)
    measures[sys.argv[1]](sys.argv[2:])
