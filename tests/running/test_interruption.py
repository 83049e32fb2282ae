"""A run that is cut short leaves no process behind, and a true report of what was done."""

import json
import os
import resource
import signal

import pytest

from support.recorder import failures
from support.small_suite import NAMES


def start_hanging(bench, workers):
    bench.inject({"do": "hang", "check": NAMES[150]})  # in the second test of its worker
    process = bench.start("-n", workers, "--check-timeout", 600, "--report", "report", "-v")
    bench.wait_until((bench.folder / "hanging").exists, process)
    return process


@pytest.mark.parametrize(
    ("send", "number", "workers"),
    [(os.killpg, signal.SIGINT, 2), (os.kill, signal.SIGTERM, 2), (os.kill, signal.SIGTERM, 0)],
    ids=["ctrl-c", "sigterm", "sigterm without workers"],
)
def test_a_signal_ends_the_run_with_an_incomplete_report(bench, send, number, workers):
    process = start_hanging(bench, workers)
    bench.wait_until((bench.folder / "result.progress").exists, process)
    send(process.pid, number)
    code, output, result = bench.finish(process)
    assert code == 2, output
    assert f"Interrupted by {number.name}." in result.remarks
    assert not failures(result)
    report = json.loads((bench.folder / "report" / "results.json").read_text())
    assert report["complete"] is False
    assert 0 < report["counts"]["passed"] == len(result.ledger) < len(NAMES)
    bench.wait_until(lambda: not bench.running_processes())
    assert not list(bench.folder.glob("texelcheck-*"))


def test_a_hanging_driver_process_does_not_outlive_a_killed_run(bench):
    process = start_hanging(bench, 0)
    assert len(bench.running_processes()) == 2
    process.kill()
    assert bench.finish(process)[0] == -signal.SIGKILL
    bench.wait_until(lambda: not bench.running_processes())


def test_a_full_disk_fails_the_run_and_leaves_no_half_written_file(bench):
    bench.inject({"do": "hang", "check": NAMES[150]})
    process = bench.start("-n", 0, "--check-timeout", 2, "--rerun-budget", 0, "--report", "report")
    bench.wait_until((bench.folder / "hanging").exists, process)
    resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (100, 100))  # writes past it now fail
    output = process.communicate(timeout=120)[0]
    assert process.returncode != 0
    assert "File too large" in output
    assert "Traceback" not in output
    files = [file for file in (bench.folder / "report").rglob("*") if file.is_file()]
    assert all(file.stat().st_size != 100 for file in files)
    assert json.loads((bench.folder / "report" / "results.json").read_text())["complete"] is False
    assert not bench.running_processes()
