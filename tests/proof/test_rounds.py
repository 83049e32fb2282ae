"""A check of many rounds has a short proof, which reaches the round that went wrong."""

import pytest

from support.injection import injecting
from texelcheck.expected.spec.names import parse_name
from texelcheck.fixtures.isolation.executor import DriverSettings, Executor
from texelcheck.tools.proof.c.program import c_program
from texelcheck.tools.proof.explanation import explanation
from texelcheck.tools.proof.traced import trace_check

ROUNDS = "glGetTexImage/2D/RGBA8/RGBA/UNSIGNED_BYTE/rounds="


@pytest.fixture
def trace_with(trace, tmp_path, monkeypatch):
    """Traces seven rounds on a driver that has a mishap in one read."""

    def run(do, read):
        settings = {"folder": str(tmp_path), "mishaps": [{"do": do, "check": "*", "on": [read - 1]}]}
        for name, value in injecting("support.mishaps", settings).items():
            monkeypatch.setenv(name, value)
        with Executor(DriverSettings()) as executor:
            return trace_check(executor, parse_name(ROUNDS + "7"))

    return run


def test_a_program_makes_every_round_and_no_more(trace, faulty):
    six, seven = (c_program(trace(ROUNDS + count), "egl") for count in "67")
    assert six.count("\n") == seven.count("\n")
    assert faulty(six)(FAULT="late crash")[0] == 0
    run = faulty(seven)
    assert [run()[0], run(FAULT="late crash")[0], run(FAULT="late nothing")[0]] == [0, 1, 1]


def test_a_wrong_result_is_shown_in_its_own_round(trace_with, faulty):
    traced = trace_with("write nothing", read=4)
    assert [defect.symptom for defect in traced.verdict.defects] == ["nothing-written"]
    text = explanation(traced)
    assert text.index("(again, 2 times)") < text.index("(again, 1 time)") < text.index("WRONG")
    run = faulty(c_program(traced, "egl"))
    assert [run()[0], run(FAULT="late nothing")[0]] == [0, 1]


def test_the_program_of_a_crash_goes_on_past_its_round(trace_with, faulty):
    traced = trace_with("segfault", read=4)
    assert [defect.severity for defect in traced.verdict.defects] == ["crash"]
    run = faulty(c_program(traced, "egl"))
    assert [run()[0], run(FAULT="late crash")[0]] == [0, 1]
