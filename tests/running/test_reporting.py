"""Reports of real runs, on a real driver that is made to write nothing in some checks."""

import json
import signal
from datetime import datetime, timedelta

import pytest

from support.injection import TESTS
from texelcheck.tools.cli import main
from texelcheck.tools.reports.folder import read_report
from texelcheck.tools.reports.report import Report
from texelcheck.tools.reports.wording import bug_report

SILENT = {"do": "write nothing", "check": "*/BGR/FLOAT*"}
PLAIN_PYTEST = ("pytest", "-c", str(TESTS.parent / "pyproject.toml"), "-p", "no:cacheprovider")
COMMON = ("--no-baseline", "--rerun-budget=0")


def outcome(folder):
    results = json.loads((folder / "results.json").read_text())
    return {key: results[key] for key in ("complete", "counts", "findings", "rules")}


def summary_in(output):
    """Without the time, and without what pytest prints around it."""
    text = output.partition("= texelcheck =")[2].partition("\n")[2].partition("Report:")[0]
    return [line.partition(" skipped in ")[0] for line in text.splitlines()]


def test_every_way_of_running_tells_the_same(bench, capsys):
    bench.inject(SILENT)
    ways = {
        "run": (["-n0"], {}),
        "plain": ([], {"command": PLAIN_PYTEST}),
        "workers": (["-n2"], {"command": PLAIN_PYTEST}),
    }
    summaries = []
    for name, (arguments, options) in ways.items():
        code, output, _ = bench.run(*COMMON, *arguments, f"--report={name}", **options)
        assert code == 1, output
        summaries.append(summary_in(output))
    for shard in (1, 2):
        bench.run(*COMMON, "-n0", f"--shard={shard}/2", f"--report={shard}")
    assert (
        main(["merge", *(str(bench.folder / each) for each in "12"), f"--report={bench.folder}/merged"]) == 1
    )

    first = outcome(bench.folder / "run")
    assert first["counts"] == {"passed": 416, "failed": 32, "known": 0, "fixed": 0, "skipped": 0}
    (finding,) = first["findings"]
    assert "/size=1x1" in finding["checks"][0]
    assert "found: unwritten" in finding["observed"]
    assert [outcome(bench.folder / name) for name in ("plain", "workers", "merged")] == [first] * 3
    assert "SOFTWARE" in summaries[0][0]
    assert summaries[1:] == [summaries[0]] * 2
    assert "15 of 15 texels wrong" in (bench.folder / "merged" / "index.html").read_text()


def test_an_unwritable_folder_is_refused_before_any_check(bench):
    (bench.folder / "file").touch()
    code, output, result = bench.run("-n0", "--report=file/report")
    assert (code, result) == (4, None)
    assert "cannot write a report to file/report" in output


@pytest.mark.parametrize("stop", [signal.SIGTERM, getattr(signal, "SIGKILL", None)], ids=["TERM", "KILL"])
def test_a_run_that_is_stopped_leaves_an_incomplete_report(bench, stop):
    bench.inject({"do": "hang", "check": "*/RGB8/RED/FLOAT"})
    process = bench.start(*COMMON, "-n0", "--check-timeout=100", "--report=report")
    bench.wait_until((bench.folder / "hanging").exists)
    process.send_signal(stop)
    assert bench.finish(process)[0] != 0
    results = outcome(bench.folder / "report")
    assert results["complete"] is False
    assert results["counts"]["passed"] >= (224 if stop == signal.SIGTERM else 0)
    assert not [*(bench.folder / "report").glob(".*")]


def test_a_report_that_cannot_be_written_fails_a_healthy_run(bench):
    code, output, _ = bench.run(*COMMON, "-n0", "--report=report", "-p", "support.full_disk")
    assert code not in (0, 4), output
    assert "Could not write report/index.html" in output
    assert outcome(bench.folder / "report")["complete"] is False


def test_the_text_of_a_crash_has_its_calls_and_what_the_driver_printed(bench):
    bench.inject({"do": "abort", "check": "glGetTexImage/2D/RGBA8/BGRA/FLOAT"})
    bench.run("-n0", "-k", "RGBA8", "--rerun-budget=0", "--report", bench.folder / "report")
    stored = read_report(bench.folder / "report")
    report = Report.replayed(stored.result, stored.probes)
    text = bug_report(report, report.findings[0])
    assert "The driver printed:\n    assertion failed in the driver" in text
    assert "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8" in text
    assert text.endswith("GL_BGRA, GL_FLOAT, <memory>)\n    (SIGABRT in or after this call)")
    assert datetime.fromisoformat(stored.results["started"]).utcoffset() == timedelta(0)
