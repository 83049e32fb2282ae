"""`texelcheck rerun` and `--bisect`, on a real driver with mishaps."""

import json
import os
import re
import subprocess
import sys
from dataclasses import replace
from fnmatch import fnmatch

import pytest

from support.injection import TESTS, injecting
from support.reports import GPU, baseline_of, ledger_of, report_of, written
from support.simulated import SWAP
from support.small_suite import CASES
from texelcheck.expected.judging.verdict import Defect, Verdict
from texelcheck.expected.results.ledger import Ledger
from texelcheck.fixtures.result import FLAKY, Rerun
from texelcheck.tools.cli import main
from texelcheck.tools.commands import rerun
from texelcheck.tools.reports.rerunning import retest

UNWRITTEN = {"do": "write nothing", "check": "*/RG8/*"}
STRAY = {"do": "byte before", "check": "*/RGB8/BGR/*"}
SOFTWARE = GPU._replace(hardware=False)
PLAIN = "glGetTexImage/2D/RG8/RGBA/FLOAT"


def verdict_of(case):
    defects = {
        UNWRITTEN["check"]: Defect("value", "read.by-target", "nothing-written"),
        STRAY["check"]: Defect("memory", "pack.untouched", "written-before-start"),
    }
    return Verdict(("read.by-target",), tuple(defects[each] for each in defects if fnmatch(case.name, each)))


@pytest.fixture(scope="module")
def report():
    """Of the small suite, with both mishaps."""
    return report_of(Ledger.merged([Ledger.of(CASES, [*map(verdict_of, CASES)])]), context=SOFTWARE)


@pytest.fixture
def folder(report, tmp_path):
    return written(report, tmp_path / "report")


def texelcheck(*arguments):
    command = [sys.executable, "-m", "texelcheck.tools.cli", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120)
    return done.returncode, done.stdout + done.stderr


def test_it_says_which_finding_is_fixed_after_running_all_of_its_checks(bench, report, folder):
    stray, unwritten = report.findings
    bench.inject(STRAY)
    status, output = texelcheck("rerun", folder)
    assert status == 1
    assert re.search(rf"still fails +{stray.id} .*\n +16 of the 16 checks tried", output)
    assert re.search(rf"fixed +{unwritten.id} .*\n +not seen in 112 checks", output)


def test_git_bisects_a_history_of_faulty_drivers_to_the_right_commit(bench, report, folder, tmp_path):
    """A build of the driver is the file of its mishaps. Those next to the culprit must not be blamed."""
    history = {
        "good": {},
        "gives no context": {"crash_on_context": True},
        "has another defect": {"mishaps": [STRAY]},
        "crashes in the same checks": {"mishaps": [UNWRITTEN | {"do": "abort"}]},
        "crashes no more": {"mishaps": [STRAY]},
        "the culprit": {"mishaps": [UNWRITTEN]},
        "bad": {"mishaps": [STRAY, UNWRITTEN]},
    }
    (repository := tmp_path / "driver").mkdir()

    def git(*arguments):
        identity = ("-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false")
        clean = {name: value for name, value in os.environ.items() if not name.startswith("GIT_")}
        done = subprocess.run(["git", *identity, *arguments], cwd=repository, env=clean, capture_output=True)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout.decode()

    git("init")
    for subject, settings in history.items():
        built = injecting("support.mishaps", {"folder": str(tmp_path), "mishaps": [], **settings})
        (repository / "driver.json").write_text(built["TEXELCHECK_TEST_INJECTION"])
        git("add", ".")
        git("commit", "-m", subject)
    git("bisect", "start", "HEAD", "HEAD~6")
    with_build = ("sh", "-c", 'TEXELCHECK_TEST_INJECTION=$(cat driver.json) exec "$@"', "sh")
    command = (sys.executable, "-m", "texelcheck.tools.cli", "rerun", folder, report.findings[1].id)
    git("bisect", "run", *with_build, *command, "--bisect")
    log = git("bisect", "log")
    assert re.search(r"# first bad commit: \S+ the culprit", log)
    assert re.search(r"# skip: \S+ crashes in the same checks", log)


def test_with_no_context_it_cannot_tell(bench, folder):
    bench.inject(crash_on_context=True)
    status, output = texelcheck("rerun", folder, "--bisect")
    assert status == 125 and "making a context" in output


def test_a_report_of_a_gpu_is_not_fixed_by_software(bench, tmp_path):
    status, output = texelcheck("rerun", written(report_of(ledger_of(SWAP)), tmp_path / "gpu"))
    assert status == 4 and "is software" in output


def test_a_report_of_the_first_release_runs(bench):
    old = TESTS / "release" / "2ebefea"
    assert "id" not in json.loads((old / "results.json").read_text())["findings"][0]
    bench.inject({"do": "write nothing", "check": "*"})
    status, output = texelcheck("rerun", old, "b02687dc")
    assert status == 1 and re.search(
        r"b02687dc  Stencil read as a type wider.*\n.* of the 20 checks tried", output
    )


@pytest.mark.parametrize(
    "mishap, settings, status",
    [
        (STRAY, {}, 0),
        (UNWRITTEN, {}, 1),
        (UNWRITTEN | {"do": "raise"}, {}, 125),
        (STRAY, {"without": "core"}, 125),
    ],
)
def test_explain_bisects_too(bench, mishap, settings, status):
    bench.inject(mishap, **settings)
    assert main(["explain", PLAIN, "--bisect"]) == status


def test_bad_input_is_named_and_never_blames_a_commit(report, folder, tmp_path, capsys, monkeypatch):
    id = report.findings[0].id
    assert main(["rerun", str(folder), id[:-1]]) == 4
    assert f"has no finding '{id[:-1]}' (did you mean {id}?)" in capsys.readouterr().err
    known = written(report_of(ledger_of(SWAP), baseline_of()), tmp_path / "known")
    assert main(["rerun", str(known)]) == 5
    assert "only known findings" in capsys.readouterr().err
    for arguments in (
        ["rerun", folder, "x"],
        ["rerun", known],
        ["rerun"],
        ["explain", "x"],
        ["explain", "-z"],
    ):
        assert main([*map(str, arguments), "--bisect"]) == 125
    monkeypatch.setattr(rerun, "retest", lambda *_: 1 / 0)
    assert main(["rerun", str(folder), "--bis"]) == 125


def state_after(report, verdict_now):
    def run(cases):
        return Ledger.of(cases, [*map(verdict_now, cases)])

    return retest(report, report.findings[-1:], run)[0].state


def test_one_check_that_still_fails_or_is_skipped_is_no_fix(report):
    finding = report.findings[-1]
    last = next(name for name in report.result.ledger.names(finding.rows) if name not in finding.checks)
    passed, skipped = Verdict(("read.by-target",)), Verdict((), skipped="needs OpenGL 9.9")
    assert state_after(report, lambda case: passed) == "fixed"
    assert (
        state_after(report, lambda case: verdict_of(case) if case.name == last else passed) == "still fails"
    )
    assert state_after(report, lambda case: skipped if case.name == last else passed) == "cannot tell"


def test_a_defect_that_a_check_had_in_another_finding_does_not_count(report):
    other = Verdict((), (Defect("memory", "pack.untouched", "stray-write"),))
    both = replace(report.result, ledger=report.result.ledger.with_verdicts(other.joined))
    assert state_after(replace(report, result=both), lambda case: other) == "fixed"
    assert state_after(report, lambda case: other) == "other failure"


def test_passing_proves_nothing_of_a_finding_that_came_and_went(report):
    check = report.findings[-1].checks[0]
    flaky = replace(report, result=replace(report.result, reruns={check: Rerun(check, FLAKY, 1, 3)}))
    assert state_after(flaky, lambda case: Verdict(("read.by-target",))) == "cannot tell"
    assert state_after(flaky, verdict_of) == "still fails"


def test_a_baseline_whose_drivers_all_miss_gets_a_warning(bench):
    def run_with(renderer):
        text = f"[driver other]\nrenderer: {renderer}\nversion: *\nopengl: 4.6\n"
        (file := bench.folder / "known.txt").write_text(text)
        return bench.run("-n0", "-k", "RGBA8", "--baseline", file)

    status, output, result = run_with("Acme *")
    assert status == 0 and "No [driver] section of" in output
    assert "texelcheck baseline REPORT -o" in result.remarks[0]
    assert run_with("*")[2].remarks == ()
