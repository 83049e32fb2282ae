"""A real driver that lacks a profile, or dies while no check is running."""

import os
import signal

import pytest

from support.recorder import failures
from support.small_suite import CASES, NAMES
from texelcheck.fixtures.isolation import process

PATTERN = "glGetTexImage/2D/RGBA8/BGR/*"
CONVERSIONS = "suites/readback/test_conversion.py"


def test_the_checks_of_a_missing_compatibility_context_are_skipped_and_named(bench):
    bench.suite = CONVERSIONS
    bench.inject(without="compatibility")
    code, output, result = bench.run("-n0", "--tier=quick", "--check", PATTERN)
    skipped = [name for name, why in failures(result).items() if why == "needs a compatibility context"]
    assert code == 0, output
    assert skipped == [name for name in result.ledger.names() if name.endswith("compatibility")] != []
    assert "no compatibility context" in result.remarks[0]
    assert "There was no compatibility context to check." in output


def test_a_missing_core_context_is_a_finding(bench):
    bench.suite = CONVERSIONS
    bench.inject(without="core")
    code, output, result = bench.run("-n0", "--tier=quick", "--check", PATTERN)
    assert (code, result.conclusion.conforms) == (1, False), output
    assert "The driver gives no context of the core profile" in output


def test_a_crash_as_the_context_changes_is_charged_to_no_check_of_its_own(bench):
    bench.inject(crash_on_switch=True)
    with bench.executor() as executor:
        executor.run(CASES[:2])
        (verdict,) = executor.run([CASES[0].but(profile="compatibility")])
        ((defect, incident),) = executor.take_deaths()
    assert not verdict.defects
    assert (defect.symptom, incident.check, incident.cause) == ("between-checks", NAMES[1], "SIGABRT")
    assert "assertion failed in the driver" in incident.output


def test_a_crash_as_the_driver_is_unloaded_fails_a_run_with_workers(bench):
    bench.inject(at_exit="abort")
    code, output, result = bench.run("-n1", "--no-baseline")
    assert code == 1, output
    assert [*failures(result).values()] == ["crash/between-checks"]
    assert len(result.ledger) == len(NAMES)
    assert "The driver crashes between checks, and the cause is not located" in output


def test_a_hang_as_the_driver_is_unloaded_is_a_hang(bench, monkeypatch):
    monkeypatch.setattr(process, "UNLOAD_TIMEOUT", 0.2)
    bench.inject(at_exit="hang")
    with bench.executor() as executor:
        executor.run(CASES[:2])
        executor.unload()
        assert [death.defect[::2] for death in executor.take_deaths()] == [("hang", "between-checks")]


@pytest.mark.parametrize("then", ["stop", "unload"])
def test_the_death_of_an_idle_process_is_noticed_when_it_is_ended(bench, then):
    with bench.executor() as executor:
        executor.run(CASES[:2])
        os.kill(executor._process._pid, signal.SIGSEGV)
        bench.wait_until(lambda: not executor._process._replies.empty())
        getattr(executor, then)()
        assert [death.incident.cause for death in executor.take_deaths()] == ["SIGSEGV"]


def test_a_workers_own_crash_when_run_again_excuses_no_later_one(bench):
    bench.inject(
        {"do": "segfault", "check": NAMES[0]},
        {"do": "segfault", "check": NAMES[200], "on": [0]},
        renderer="Some GPU",
    )
    code, output, result = bench.run("-n1")
    assert code == 1, output
    assert failures(result) == dict.fromkeys([NAMES[0], NAMES[200]], "crash/SIGSEGV")
