"""`texelcheck explore`, and checks that run by their names alone."""

import json
import subprocess
import sys

import pytest
from release.pins import RELEASES, pinned_contexts

from texelcheck.expected.capabilities import Capabilities
from texelcheck.expected.checks.calls import Use
from texelcheck.expected.spec.names import parse_name
from texelcheck.expected.spec.requirements import skip_verdict
from texelcheck.suites.crossing.drawing import draw_round
from texelcheck.suites.crossing.exploring import Pace

CONTEXTS = {each.profile: each for each in pinned_contexts(RELEASES[0])}
IN_NO_TIER = "glGetTexImage/2D/RGB8/BGR/UNSIGNED_BYTE/size=77x3/seed=5"


def texelcheck(folder, *arguments):
    """The exit code, the output, and results.json if there is one."""
    command = [sys.executable, "-m", "texelcheck.tools.cli", *arguments, "--report", "report"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    results = folder / "report" / "results.json"
    return done.returncode, done.stdout + done.stderr, results.exists() and json.loads(results.read_text())


def test_the_seed_alone_decides_the_cases():
    core = CONTEXTS["core"]
    first = [draw_round(core, 7, number) for number in range(3)]
    assert [draw_round(core, 7, number) for number in (2, 1, 0)] == first[::-1]
    assert set(first[0]).isdisjoint([*draw_round(core, 8, 0), *first[1]])


@pytest.mark.parametrize("version", [None, (2, 1)])
def test_each_case_has_a_name_and_suits_the_context(version):
    context = CONTEXTS["compatibility"]
    context = Capabilities(version, context.profile, limits=context.limits) if version else context
    cases = [case for number in range(25) for case in draw_round(context, 0, number)]
    assert [case for case in cases if parse_name(case.name) != case] == []
    assert [case for case in cases if skip_verdict(context, *case[:3], case.options)] == []
    assert {case.use for case in cases} >= {Use.READ, Use.DEFINE, Use.REPLACE, Use.SEQUENCE}
    assert len({name for case in cases for name in case.options.given}) > (50 if version else 90)


def test_workers_take_different_rounds_and_miss_none():
    paces = [Pace(seconds=3600, tests=8, worker=worker, workers=2) for worker in range(2)]
    taken = [[number for _ in range(3) for number in pace.next_rounds("core")] for pace in paces]
    assert sorted(taken[0] + taken[1]) == list(range(2 * len(taken[0])))


def test_a_run_reports_its_findings_under_names_that_run_alone(tmp_path):
    """glGetnTexImage does nothing on Mesa. No other call is selected, since some spoil its heap."""
    options = ("-n0", "--no-baseline", "--rerun-budget=0")
    code, output, results = texelcheck(
        tmp_path, "explore", "--seconds=0.5", "--check=glGetnTexImage/*", *options
    )
    assert (code, results["complete"]) == (1, True), output
    assert "explore --seconds 0.5" in results["selection"] and "default tier" not in output
    smallest = results["findings"][0]["checks"][0]
    assert smallest.startswith("glGetnTexImage/2D/RGBA8/RGBA/")
    code, output, results = texelcheck(tmp_path, "run", "--check", smallest, *options)
    assert (code, results["counts"]["failed"]) == (1, 1), output


def test_known_crashes_are_left_out(tmp_path):
    (tmp_path / "known.txt").write_text("[It crashes]\nsymptoms: crash/SIGSEGV\nmay fail: call=*\n")
    code, output, _ = texelcheck(tmp_path, "explore", "-n0", "--seconds=0.01", "--baseline=known.txt")
    assert code == 5 and "Left out as known crashes or hangs" in output


@pytest.mark.parametrize(
    ("option", "cause"),
    [("--seconds=0", "is not above 0"), ("--tier=quick", "has no tiers"), ("--shard=1/2", "has no shards")],
)
def test_bad_usage_gets_its_cause(tmp_path, option, cause):
    code, output, _ = texelcheck(tmp_path, "explore", "-n0", option)
    assert code == 4 and cause in output


def test_a_whole_name_runs_without_the_suites(tmp_path):
    names = [IN_NO_TIER.lower(), IN_NO_TIER + "/profile=compatibility"]
    code, output, results = texelcheck(tmp_path, "run", *(f"--check={name}" for name in names))
    assert (code, results["counts"]["passed"]) == (0, 2), output
    assert "\n2 passed in" in output  # tests, one for each context


def test_a_test_may_give_names(tmp_path):
    (tmp_path / "test_own.py").write_text(f"def test_good(checks):\n    checks.run([{IN_NO_TIER!r}])\n")
    code, output, results = texelcheck(tmp_path, "run", "-n0", "test_own.py")
    assert (code, results["counts"]["passed"]) == (0, 1), output
    (tmp_path / "test_own.py").write_text(
        "def test_bad(checks):\n    checks.run(['glGetTexImage/2D/RGB9/RGB/INT'])\n"
    )
    code, output, _ = texelcheck(tmp_path, "run", "-n0", "test_own.py")
    assert code == 1 and "unknown internal format 'RGB9'" in output
