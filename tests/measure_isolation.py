"""What isolation costs, in CPU time: python tests/measure_isolation.py overhead|crashes|failures [OPTIONS]

overhead  a run, then its tests that do not crash, in this process and in a driver process in turn
crashes   the small suite, sound and with 50 crashing checks
failures  a run on the real driver, and on one that fails every check

The options, such as --tier or -k, go to `texelcheck run`. It lives here because it injects faults.
"""

import gc
import io
import json
import os
import subprocess
import sys
import tempfile
import time
import uuid
from contextlib import redirect_stdout
from pathlib import Path

from support.injection import TESTS, injecting
from texelcheck.expected.ledger import Ledger
from texelcheck.fixtures.contexts import open_contexts
from texelcheck.fixtures.isolation import wire
from texelcheck.fixtures.isolation.executor import DriverSettings, Executor
from texelcheck.fixtures.isolation.room import Room
from texelcheck.fixtures.session import Session
from texelcheck.tools.commands.run import start_pytest


class SoundTests(list):
    """The checks of each test in which the driver came back from every one."""

    def pytest_texelcheck_progress(self, ledger):
        if len(ledger) and not any("robust." in each.rule for each in _defects(ledger)):
            self.append(ledger)


def _defects(ledger):
    return (defect for verdict in ledger.verdicts.values for defect in verdict.defects)


def children_seconds():
    return sum(os.times()[2:4])


def overhead(options):
    ledgers = SoundTests()
    with redirect_stdout(io.StringIO()):
        start_pytest(options, ledgers)
    drivers_share = children_seconds() / sum(os.times()[:4])
    gc.freeze()  # as the driver process does
    contexts = open_contexts(DriverSettings().request)
    sessions = {profile: Session(each.gl, each.capabilities) for profile, each in contexts.items()}
    room, before = Room(uuid.uuid4().hex, "gw0"), children_seconds()
    with Executor(DriverSettings()) as executor:
        assert executor.contexts
    start_up = children_seconds() - before
    direct, parent, before = 0.0, 0.0, children_seconds()
    with Executor(DriverSettings(), room) as executor:
        for ledger in ledgers:
            cases = list(wire.cases_in(wire.batch_of(ledger)))
            began = time.process_time()
            executor.check(cases)
            middle = time.process_time()
            assert not executor.incidents, "the same would end this process"
            contexts[cases[0].options.profile].make_current()
            Ledger.of(cases, list(sessions[cases[0].options.profile].run(cases)))
            parent, direct = parent + middle - began, direct + time.process_time() - middle
    room.leave()
    child = children_seconds() - before - start_up
    checks = sum(map(len, ledgers))
    print(f"{checks:,} checks: {direct:.2f} s directly, {parent:.2f} + {child:.2f} s in parent and child")
    extra = parent + child - direct
    print(f"overhead {extra / direct:.1%} of the bare checks, and {start_up:.2f} s to start a process")
    whole = child / drivers_share  # as a share, since the machine's speed may have changed since the run
    print(f"overhead {(extra + start_up) / (whole - extra - start_up):.1%} of a whole run, with that start")


def timed_run(label, options, module=None, settings=None):
    with tempfile.TemporaryDirectory() as folder:
        injection = injecting(module, {"folder": folder, "mishaps": settings}) if module else {}
        command = [sys.executable, "-m", "texelcheck.tools.cli", "run", f"--report={folder}", *options]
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
