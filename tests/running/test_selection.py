"""Options, patterns, shards and remote workers choose and spread the checks, and lose none."""

import socket
import subprocess
import sys
from argparse import ArgumentParser
from pathlib import Path

import execnet
import pytest

from support.small_suite import CASES, NAMES
from texelcheck.fixtures.plugin.options import add_run_arguments
from texelcheck.fixtures.plugin.worker import in_shard
from texelcheck.tools.cli import main

MARKED_SUITE = """
import pytest
from texelcheck.expected.case import Case, Options

def read(checks, format):
    options = Options(profile=checks.plan.capabilities.profile)
    checks.run([Case("glGetTexImage", "2D", "RGBA8", format, "FLOAT", options)] * 2)

def test_both(checks):
    read(checks, "RED")

def test_the_same_again(checks):
    read(checks, "RED")

@pytest.mark.profile("compatibility")
def test_legacy(checks):
    read(checks, "ALPHA")

@pytest.mark.parametrize("format", ["RG", pytest.param("RGB", marks=pytest.mark.tier("default"))])
def test_tiers(checks, format):
    read(checks, format)

def test_empty(checks):
    checks.run([])
"""


def test_list_prints_each_check_of_the_run_once(bench):
    bench.suite = bench.folder / "test_marked.py"
    bench.suite.write_text(MARKED_SUITE)
    code, listed, _ = bench.run("--tier", "quick", command=("texelcheck.tools.cli", "list"))
    expected = [f"glGetTexImage/2D/RGBA8/{format}/FLOAT" for format in ("RED", "RG")]
    expected += [f"{name}/profile=compatibility" for name in (*expected, expected[0].replace("RED", "ALPHA"))]
    assert (code, sorted(listed.split())) == (0, sorted(expected))
    code, output, result = bench.run("--tier", "quick", "-n", 0)
    assert code == 0, output
    assert result.classified.counts()["passed"] == len(expected)


def test_a_test_that_raises_makes_the_run_incomplete(bench):
    bench.suite = bench.folder / "test_broken.py"
    bench.suite.write_text(MARKED_SUITE + "\ndef test_broken(checks):\n    raise KeyError('lost')\n")
    code, output, result = bench.run("-n", 0)
    assert (code, result.complete) == (1, False)
    assert "KeyError: 'lost'" in output


def test_patterns_choose_and_leave_out_and_a_useless_one_is_an_error(bench):
    (bench.folder / "skips.txt").write_text("# slow\r\n*/FLOAT*\r\n", "utf-16")
    globs = ("--check", "*/rg8/gl_bgra/*", "--check", "glGetTexImage/2D/RGBA88/*")
    code, output, result = bench.run("-n", 0, *globs, "--skip-checks", "skips.txt")
    assert sorted(result.ledger.names()) == sorted(name for name in NAMES if "/RG8/BGRA/UNS" in name)
    assert "--skip-checks left out 8 checks." in result.remarks
    assert code == 5
    assert "--check glGetTexImage/2D/RGBA88/* selects nothing (did you mean" in output


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--teir", "quick"], "no such option: --teir (did you mean --tier?)"),
        (["--baseline", "missing.txt"], "missing.txt"),
        (["--require-hardware"], "is software, and --require-hardware was given"),
    ],
)
def test_bad_usage_is_refused_before_the_run(bench, arguments, cause):
    code, output, result = bench.run(*arguments)
    assert (code, result) == (4, None)
    assert cause in output


@pytest.mark.parametrize(
    ("option", "cause"),
    [
        ("--tier=quik", "did you mean quick?"),
        ("--profile=compatability", "did you mean compatibility?"),
        ("--shard=0/2", "K from 1 to N"),
        ("--shard=3/2", "K from 1 to N"),
        ("--gl-version=3.4", "is none of 1.2, 1.3"),
        ("--renderer=(", "not a regular expression"),
        ("--check-timeout=0", "more than 0 seconds"),
        ("--check-timeout=nan", "not a number of seconds"),
        ("--seed=-1", "expected a whole number"),
    ],
)
def test_a_bad_value_gets_its_cause(capsys, option, cause):
    parser = ArgumentParser()
    add_run_arguments(parser.add_argument)
    with pytest.raises(SystemExit):
        parser.parse_args([option])
    assert cause in capsys.readouterr().err


@pytest.mark.parametrize(("arguments", "meant"), [(["lsit"], "list"), (["info", "--devise=0"], "--device")])
def test_a_mistyped_command_gets_the_nearest(capsys, arguments, meant):
    with pytest.raises(SystemExit, match="4"):
        main(arguments)
    assert f"did you mean {meant}?" in capsys.readouterr().err


def test_shards_are_a_balanced_partition_that_depends_on_the_name_alone():
    cases = [case.but(seed=seed) for seed in range(20) for case in CASES]
    shards = [in_shard(cases, shard, 3) for shard in (1, 2, 3)]
    assert sorted(case.name for shard in shards for case in shard) == sorted(case.name for case in cases)
    assert max(map(len, shards)) < 1.1 * min(map(len, shards))
    assert set(in_shard(cases[::-7], 2, 3)) == set(shards[1]) & set(cases[::-7])


def test_socket_workers_run_a_shard(bench):
    """The shard is also worked out here, in a process with another seed for its hashes."""
    servers, workers = [], []
    script = Path(execnet.__file__).parent / "script" / "socketserver.py"
    try:
        for number in range(2):
            with socket.socket() as free:
                free.bind(("127.0.0.1", 0))
                address = f"127.0.0.1:{free.getsockname()[1]}"
            (folder := bench.folder / str(number)).mkdir()
            command = [sys.executable, "-u", script, address]
            servers.append(subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True))
            assert "Entering Accept loop" in servers[-1].stdout.readline()
            workers += ["--tx", f"socket={address}"]
        bench.suite = "support.small_suite"
        code, output, result = bench.run("--pyargs", *workers, "--shard", "2/3")
    finally:
        for server in servers:
            server.kill()
            server.communicate()
    assert code == 0, output
    assert sorted(result.ledger.names()) == sorted(case.name for case in in_shard(CASES, 2, 3))
    assert (result.shard, result.complete, len(result.contexts)) == ((2, 3), True, 2)


def test_a_fixed_failure_in_a_given_baseline_fails_the_run(bench):
    (bench.folder / "known.csv").write_text(f"{NAMES[0]},Fail\n")
    code, _, result = bench.run("-n", 0, "--baseline", "known.csv", "--check", NAMES[0])
    assert (code, result.classified.counts()["fixed"]) == (1, 1)
