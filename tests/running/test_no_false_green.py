"""Whole runs and merges on a scripted driver: every file agrees with the exit code, and no check is lost."""

import json
import os
import random
import re
import signal
from fnmatch import fnmatchcase
from pathlib import Path
from xml.etree import ElementTree

import pytest

from support import small_suite
from support.scripted import Script, ScriptedProcess
from support.small_suite import NAMES
from texelcheck.fixtures.isolation import executor
from texelcheck.tools.cli import main
from texelcheck.tools.reports import folder as report_folder
from texelcheck.tools.reports.folder import read_report
from texelcheck.tools.reports.reporter import Reporter

SEEDS = range(int(os.environ.get("TEXELCHECK_TEST_SEEDS", 16)))
GLOBS = ("*/RG8/BGR/*", "*/R8/GREEN/FLOAT*", "glGetTexImage/2D/RGBA8/RGBA/UNSIGNED_BYTE", NAMES[-1], NAMES[7])


@pytest.fixture
def run(monkeypatch, tmp_path):
    """Runs the small suite in this process, and returns the exit code."""
    monkeypatch.chdir(tmp_path)

    def scripted_run(*arguments, script=None, suite=small_suite.__file__):
        script = script or Script()
        monkeypatch.setattr(executor, "DriverProcess", lambda _: ScriptedProcess(script))
        return main(["run", suite, "-n0", *arguments])

    return scripted_run


def agreed(folder, code):
    """The results in a folder, all of whose files must say what the exit code says."""
    results, junit = (
        json.loads((folder / "results.json").read_text()),
        ElementTree.parse(folder / "junit.xml"),
    )
    assert results["exit_code"] == code
    assert bool(junit.findall(".//failure") + junit.findall(".//error")) == bool(code)
    assert junit.find(".//property[@name='verdict']").get("value") == results["verdict"]
    for name in ("index.html", "summary.md"):
        if (folder / name).exists():
            text = (folder / name).read_text()
            assert results["verdict"] in text
            assert re.findall(r"The run (?:passes|fails, with exit code (\d))", text) == [str(code or "")]

    counts, findings = results["counts"], results["findings"]
    verdicts = read_report(folder).result.ledger.verdicts.counts() if results["archive_sha256"] else {}
    really_ran = sum(count for each, count in verdicts.items() if each.rules and not each.skipped)
    really_ran -= results["presumed"]
    is_whole = results["complete"] and really_ran > 0 and not results["not_run"] and not results["errors"]
    is_outdated = results["baseline"]["given"] and counts["fixed"]
    assert (code == 0) == bool(
        is_whole and not is_outdated and all(f["known"] or f["excused"] for f in findings)
    )
    is_stated = really_ran > 0 and any(finding["basis"] == "stated" for finding in findings)
    assert results["conforms"] == (False if is_stated else True if is_whole else None)
    assert ("does not conform" in results["verdict"]) == is_stated
    assert sum(sum(each.values()) for each in results["calls"].values()) == sum(counts.values())
    return results


def assert_nothing_is_lost(folder, results, planned, scripts):
    stored = read_report(folder).result
    counted = [*stored.ledger.names(), *stored.not_run.names()]
    assert len(counted) == len(set(counted))
    if results["complete"]:
        assert set(counted) >= set(planned)
        extra = stored.ledger.take(stored.ledger.rows_of(set(counted) - set(planned)))
        assert all(verdict.defects for verdict in extra.verdicts)  # only a crash brings in another check
        is_fatal = any(finding["severity"] in ("crash", "hang") for finding in results["findings"])
        assert is_fatal or not any(script.deaths for script in scripts)


@pytest.mark.parametrize("seed", SEEDS)
def test_any_faults_selection_shards_and_interruption(run, tmp_path, seed):
    chance = random.Random(seed)

    def sometimes(share, value):
        return value if chance.random() < share else type(value)()

    kinds = ("wrong", "inexact", "inexact", "skip", "crash", "hang", "raise")
    faults = {glob: chance.choice(kinds) for glob in chance.sample(GLOBS, chance.randrange(3))}
    globs = sometimes(0.4, chance.sample([*GLOBS, "*/RGB8/*", "*/mistyped/*"], chance.randint(1, 2)))
    skipped = sometimes(0.3, chance.choice(GLOBS))
    listed = sometimes(0.5, chance.choice([*faults, *faults, "*"]))
    status = {"crash": "Crash", "hang": "Timeout", None: "Timeout"}.get(faults.get(listed), "Fail")
    (tmp_path / "skips").write_text(skipped)
    (tmp_path / "known").write_text(listed and f"{listed},{status}")
    options = [
        "--skip-checks=skips",
        "--baseline=known",
        "--rerun-budget=0",
        *(f"--check={x}" for x in globs),
    ]
    options += sometimes(0.4, [f"--fail-on={chance.choice(['stated', 'common', 'reading,unusual'])}"])
    planned = [name for name in NAMES if any(fnmatchcase(name, glob) for glob in globs or "*")]
    planned = [name for name in planned if not fnmatchcase(name, skipped)]

    shards, scripts = chance.choice([1, 1, 2, 3]), []
    for shard in range(1, shards + 1):
        events = sometimes(0.3, {chance.randrange(7): chance.choice(["signal", "idle crash"])})
        scripts.append(Script(faults, events, chance.random() < 0.1, chance.random() < 0.1))
        part = [f"--shard={shard}/{shards}"] * (shards > 1)
        code = run(*options, *part, f"--report={shard}", script=scripts[-1])
        results = agreed(tmp_path / str(shard), code)
    folder = tmp_path / "1"
    if shards > 1:
        folder = tmp_path / "all"
        results = agreed(folder, main(["merge", *"123"[:shards], "--report=all"]))
    assert_nothing_is_lost(folder, results, planned, scripts)


@pytest.mark.parametrize(
    "script",
    [
        {"events": {1: "idle crash"}},
        {"crashes_at_unloading": True},
        {"faults": {NAMES[7]: "wrong"}, "crashes_in_traces": True},
    ],
    ids=["between checks", "at unloading", "while a known finding is traced"],
)
def test_a_crash_outside_a_check_is_a_finding(run, tmp_path, script):
    (tmp_path / "known").write_text(f"{NAMES[7]},Flake" if "faults" not in script else f"{NAMES[7]},Fail")
    results = agreed(tmp_path / "r", code := run("--baseline=known", "--report=r", script=Script(**script)))
    assert (code, results["findings"][0]["severity"]) == (1, "crash")
    assert sum(results["counts"].values()) == len(NAMES)


def test_a_crash_between_checks_can_be_a_known_failure_wherever_it_strikes(run):
    assert run("--report=r", script=Script(events={0: "idle crash"})) == 1
    assert main(["baseline", "r", "-o", "known"]) == 0
    assert run("--baseline=known", script=Script(events={2: "idle crash"})) == 0


def test_a_mistyped_pattern_fails_each_shard_and_the_merge(run, tmp_path):
    for shard in "12":
        assert run("--check=*/R8/*", "--check=*/R88/*", f"--shard={shard}/2", f"--report={shard}") == 5
        agreed(tmp_path / shard, 5)
    assert main(["merge", "1", "2", "--report=all"]) == 5
    assert "--check */R88/* selects nothing" in agreed(tmp_path / "all", 5)["errors"][0]["text"]


def test_shards_with_other_skip_lists_of_one_name_are_refused(run, tmp_path, capsys):
    for shard, glob in (("1", "*/R8/*"), ("2", "*/RG8/*")):
        (tmp_path / "skips").write_text(glob)
        assert run("--skip-checks=skips", f"--shard={shard}/2", f"--report={shard}") == 0
    assert main(["merge", "1", "2", "--report=all"]) == 4
    assert "differ in the patterns of --skip-checks" in capsys.readouterr().err


def test_shards_of_other_lists_of_checks_are_refused(run, tmp_path, capsys):
    source = Path(small_suite.__file__).read_text()
    for shard, text in (("1", source), ("2", source.replace('"GREEN", ', ""))):
        (tmp_path / f"suite{shard}").mkdir()
        (tmp_path / f"suite{shard}" / f"test_{shard}.py").write_text(text)
        assert run(f"--shard={shard}/2", f"--report={shard}", suite=f"suite{shard}") == 0
    assert main(["merge", "1", "2", "--report=all"]) == 4
    assert "different lists of checks" in capsys.readouterr().err


def test_a_baseline_of_nothing_but_hangs_runs_nothing_and_fails(run, tmp_path):
    (tmp_path / "known").write_text("*,Timeout")
    assert run("--baseline=known", "--report=r") == 5
    assert agreed(tmp_path / "r", 5)["verdict"] == "No verdict on this driver: no check ran."


def test_a_listed_hang_that_now_crashes_is_found_on_request(run, tmp_path, capsys):
    (tmp_path / "known").write_text(f"{NAMES[7]},Timeout")
    assert run("--baseline=known", script=(script := Script({NAMES[7]: "crash"}))) == 0
    assert NAMES[7] not in script.ran
    assert "1 check. --recheck-known runs them." in capsys.readouterr().out
    assert run("--baseline=known", "--recheck-known", script=script) == 1


@pytest.mark.parametrize(
    "setting", ["PYTEST_ADDOPTS=--co", "PYTEST_ADDOPTS=--cov=x", "PYTEST_PLUGINS=absent"]
)
def test_the_settings_of_another_project_do_not_reach_a_run(run, tmp_path, monkeypatch, setting):
    name, value = setting.split("=", 1)
    monkeypatch.setenv(name, value)
    assert run("--report=r") == 0
    assert agreed(tmp_path / "r", 0)["counts"]["passed"] == len(NAMES)
    assert os.environ[name] == value


def test_no_command_leaves_an_earlier_green_report(run, tmp_path, monkeypatch):
    def stopped_at_the_first_line():
        with monkeypatch.context() as patch:
            patch.setattr(Reporter, "_write", lambda *_: signal.raise_signal(signal.SIGTERM))
            return run("--report=r")

    assert run("--report=green") == 0
    green = {file.name: file.read_bytes() for file in (tmp_path / "green").iterdir()}
    (tmp_path / "r").mkdir()
    for command, code in [
        (stopped_at_the_first_line, 2),
        (lambda: run("--report", "r", "--teir=quick"), 4),
        (lambda: run("--report=r", "--baseline=missing"), 4),
        (lambda: main(["merge", "missing", "--report=r"]), 4),
        (lambda: main(["merge", "green", "green", "--report=r"]), 4),
    ]:
        for name, data in green.items():
            (tmp_path / "r" / name).write_bytes(data)
        assert command() == code
        agreed(tmp_path / "r", code)
        assert sorted(os.listdir(tmp_path / "r")) == ["junit.xml", "results.json"]


def test_a_signal_exits_2_even_if_pytest_cannot_show_where_it_struck(run, tmp_path, monkeypatch):
    def failing_once(*_, **__):
        patch.undo()
        raise TypeError("no line number")

    with monkeypatch.context() as patch:
        patch.setattr(pytest.ExceptionInfo, "getrepr", failing_once)
        assert run("--report=r", script=Script(events={1: "signal"})) == 2
    agreed(tmp_path / "r", 2)


def test_the_failures_of_the_last_report_can_be_the_baseline_of_the_next(run):
    assert run("--report=r", script=Script({NAMES[7]: "wrong"})) == 1
    assert run("--report=r", "--baseline", "r/failures.csv", script=Script({NAMES[7]: "wrong"})) == 0


def test_files_that_were_written_follow_a_later_one_that_was_not(run, tmp_path, monkeypatch):
    write = report_folder.write_whole

    def refusing(path, pieces):
        if path.name == "summary.md":
            raise OSError("no room")
        write(path, pieces)

    monkeypatch.setattr(report_folder, "write_whole", refusing)
    assert run("--report=r") == 3
    agreed(tmp_path / "r", 3)
    assert (tmp_path / "r" / "index.html").exists()


def test_fail_on_decides_a_run_and_a_merge_but_not_what_is_found(run, tmp_path, capsys):
    faults = {"*/RGBA8/RGBA/UNSIGNED_BYTE": "inexact", "*/R8/GREEN/FLOAT*": "wrong"}
    assert run("--fail-on=stated,common", "--report=r", script=Script(faults)) == 0
    assert "4 passed" in capsys.readouterr().out.splitlines()[-1]  # pytest's own count agrees
    results = agreed(tmp_path / "r", 0)
    assert {(each["basis"], each["reach"]) for each in results["findings"]} == {
        ("stated", "unusual"),
        ("reading", "common"),
    }
    assert results["conforms"] is False
    for chosen, code in [
        ([], 0),
        (["--fail-on=stated"], 1),
        (["--fail-on=common"], 1),
        (["--fail-on=erratum"], 0),
    ]:
        assert main(["merge", "r", "--report=all", *chosen]) == code
        agreed(tmp_path / "all", code)
    assert run("--fail-on=stted") == 4
    assert "did you mean stated?" in capsys.readouterr().err
