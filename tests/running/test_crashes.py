"""Whatever ends the driver process is charged to its check, and every other check keeps its verdict."""

import os
import tempfile
from types import SimpleNamespace

import pytest

from support.injection import TESTS
from support.recorder import failures, symptoms
from support.small_suite import CASES, NAMES
from texelcheck.expected.results.baseline import parse_baseline
from texelcheck.fixtures.isolation import crash_limits, process, resets
from texelcheck.fixtures.isolation import executor as executor_module
from texelcheck.fixtures.isolation.wire import KEPT_BYTES

DEATHS = {
    "segfault": "crash/SIGSEGV",
    "abort": "crash/SIGABRT",
    "wild write": "crash/SIGSEGV",
    "exit": "crash/exit-0",
    "kill": "crash/SIGKILL",
    "kill with fork server": "crash/SIGKILL",
    "lose context": "crash/context-lost",
}


def test_each_death_is_charged_to_its_check(bench):
    victims = dict(zip(DEATHS, [NAMES[at] for at in (0, 1, 50, 113, 200, 300, -1)], strict=True))
    bench.inject(*({"do": action, "check": name} for action, name in victims.items()))
    with bench.executor() as executor:
        verdicts = executor.run(CASES)
    assert symptoms(NAMES, verdicts) == {victims[action]: symptom for action, symptom in DEATHS.items()}
    aborted = executor.incidents[victims["abort"]]
    assert (aborted.cause, aborted.output) == ("SIGABRT", "assertion failed in the driver\n")
    assert "in abort" in aborted.stack.splitlines()[0]
    assert "_listen" not in aborted.stack


def test_a_batch_of_both_profiles_and_of_several_requests_keeps_its_order(bench, monkeypatch):
    monkeypatch.setattr(executor_module, "MOST_CHECKS", 100)
    cases = [case.but(profile="compatibility") if at % 7 < 3 else case for at, case in enumerate(CASES)]
    cases[250] = cases[250].but(format="LUMINANCE", profile="compatibility")  # an error in core
    names = [case.name for case in cases]
    bench.inject({"do": "segfault", "check": names[99]}, {"do": "write nothing", "check": names[301]})
    with bench.executor() as executor:
        verdicts = executor.run(cases)
    assert symptoms(names, verdicts) == {names[99]: "crash/SIGSEGV", names[301]: "value/nothing-written"}
    assert "convert.luminance" in verdicts[250].rules
    assert bench.running_processes() == [os.getpid()]


def test_a_hang_is_ended_and_its_output_is_cut(bench):
    bench.inject({"do": "flood", "check": NAMES[7]}, {"do": "freeze", "check": NAMES[9]})
    with bench.executor(check_timeout=2) as executor:
        verdicts = executor.run(CASES)
    assert symptoms(NAMES, verdicts) == {NAMES[7]: "hang/timeout", NAMES[9]: "hang/timeout"}
    flood = executor.incidents[NAMES[7]]
    assert "in flood" in flood.stack
    assert "a flood of output" in flood.cause
    assert flood.output.startswith("first words\n")
    assert "bytes left out" in flood.output
    assert len(flood.output) < 2 * KEPT_BYTES + 100


def test_a_reset_is_noticed_without_an_error_code(bench):
    bench.inject({"do": "lose context", "check": NAMES[5]}, lost_error=False)
    with bench.executor() as executor:
        assert symptoms(NAMES, executor.run(CASES)) == {NAMES[5]: "crash/context-lost"}


def test_a_single_reset_is_charged_unless_the_driver_says_that_it_was_innocent(bench):
    bench.inject(
        {"do": "lose context innocently", "check": NAMES[5], "on": [0]},
        {"do": "lose context", "check": NAMES[9], "on": [0]},
    )
    with bench.executor() as executor:
        assert symptoms(NAMES, executor.run(CASES)) == {NAMES[9]: "crash/context-lost"}
    assert NAMES[5] in executor.remarks[0]


def test_a_crashed_trace_keeps_its_steps(bench):
    bench.inject({"do": "segfault", "check": NAMES[0]})
    with bench.executor() as executor:
        crashed, sound = executor.trace(CASES[0]), executor.trace(CASES[2])
    assert symptoms(NAMES[:3:2], [crashed.verdict, sound.verdict]) == {NAMES[0]: "crash/SIGSEGV"}
    assert "glGetTexImage" in repr(crashed.steps[-1])


def test_an_exception_in_the_suite_is_not_blamed_on_the_driver(bench):
    bench.inject({"do": "raise", "check": NAMES[3]})
    with bench.executor() as executor:
        found = symptoms(NAMES, executor.run(CASES))
    assert found == {NAMES[3]: "not run: texelcheck raised ZeroDivisionError: division by zero"}


def test_checks_like_many_that_crashed_are_not_run_and_the_rest_is(bench, monkeypatch):
    monkeypatch.setattr(crash_limits, "SIMILAR_LIMIT", 4)
    bench.inject({"do": "segfault", "check": "glGetTextureImage/*/BGRA/*"})
    with bench.executor() as executor:
        found = symptoms(NAMES, executor.run(CASES[:200]) + executor.run(CASES[200:]))
    similar = [case.name for case in CASES if (case.call, case.format) == ("glGetTextureImage", "BGRA")]
    assert list(found) == similar
    crashed = [name for name in similar if found[name] == "crash/SIGSEGV"]
    assert crashed[:4] == similar[:4]
    assert len(crashed) == 6  # one more for each field in which the crashes differ
    assert found[similar[-1]].startswith(
        "not run: too many crashes or hangs in glGetTextureImage/2D/*/BGRA/*"
    )


def test_crashes_with_nothing_in_common_are_limited_too(bench, monkeypatch):
    monkeypatch.setattr(crash_limits, "WORKER_LIMIT", 3)
    bench.inject(*({"do": "abort", "check": NAMES[at]} for at in (3, 140, 250, 400)))
    with bench.executor() as executor:
        found = symptoms(NAMES, executor.run(CASES))
    assert list(found) == [NAMES[3], NAMES[140], *NAMES[250:]]
    assert found[NAMES[251]] == "not run: the driver crashed or hung too often"


def test_known_hangs_and_crashes_are_counted_and_not_waited_for(bench):
    crashing = [name for name in NAMES if "/BGRA/" in name]
    bench.inject({"do": "hang", "check": NAMES[0]}, {"do": "segfault", "check": "*/BGRA/*"})
    listed = "".join([f"{NAMES[0]},Timeout\n", *(f"{name},Crash\n" for name in crashing)])
    with bench.executor() as executor:
        found = symptoms(NAMES, executor.run(CASES, parse_baseline(listed, "listed", given=True)))
    assert found.pop(NAMES[0]).startswith("hang/")
    assert found == dict.fromkeys(crashing, "crash/SIGSEGV")
    assert list(executor.incidents) == crashing[:2]
    assert executor.presumed == len(crashing) - 1


def test_a_killed_worker_costs_one_check_under_plain_pytest(bench):
    bench.inject({"do": "kill worker", "check": NAMES[130]}, {"do": "segfault", "check": NAMES[300]})
    arguments = ("-n", 2, "--rerun-budget=0", "-p", "no:cacheprovider", "-c", "pyproject.toml")
    code, output, result = bench.run(*arguments, "--confcutdir=.", command=["pytest"], cwd=TESTS.parent)
    assert code == 1, output
    assert failures(result) == {NAMES[130]: "crash/worker-killed", NAMES[300]: "crash/SIGSEGV"}
    assert sorted(result.ledger.names()) == sorted(NAMES)
    assert result.complete
    assert result.incidents[NAMES[130]].cause == "worker killed: SIGKILL"
    assert "in kill_worker" in result.incidents[NAMES[130]].stack
    assert not bench.running_processes()
    assert not list(bench.folder.glob("texelcheck-*"))


def test_a_gpu_reset_is_blamed_on_its_cause_and_not_on_a_bystander(bench):
    blamed, bystander = NAMES[20], NAMES[-20]
    mishaps = {"do": "reset gpu", "check": blamed}, {"do": "stand by", "check": bystander, "on": [0]}
    bench.inject(*mishaps, renderer="Some GPU")
    code, output, result = bench.run("-n", 2)
    assert code == 1, output
    assert failures(result) == {blamed: "crash/context-lost"}
    assert len(result.ledger) == len(NAMES)
    assert any(bystander in remark for remark in result.remarks)


def test_one_check_resets_the_gpu_twice_and_never_to_be_confirmed_or_shrunk(bench):
    bench.inject({"do": "lose context", "check": NAMES[20]}, renderer="Some GPU")
    code, output, _ = bench.run("-n0", "--report=report")
    [record] = bench.folder.glob("texelcheck-resets-*")
    assert (code, len(record.read_text().splitlines())) == (1, 2), output


def test_the_resets_of_all_runs_on_a_machine_share_a_budget(tmp_path, monkeypatch):
    clock, told = SimpleNamespace(now=1000.0), []
    clock.time, clock.sleep = lambda: clock.now, lambda seconds: setattr(clock, "now", clock.now + seconds)
    monkeypatch.setattr(resets, "time", clock)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    times = []
    for _ in range(12):
        budget = resets.ResetBudget()
        budget.await_room(told.append)
        clock.sleep(2)
        budget.count()
        times.append(clock.now)
    assert min(later - earlier for earlier, later in zip(times, times[4:], strict=False)) >= 60
    assert told[0] == "Pausing for 54 s, after 4 resets of the GPU within 60 s"


def test_a_long_test_names_the_check_that_it_is_at(bench, monkeypatch):
    monkeypatch.setattr(process, "BUSY_SECONDS", 0.2)
    bench.inject({"do": "hang", "check": NAMES[5]})
    told = []
    with bench.executor(check_timeout=2) as executor:
        executor.tell = told.append
        executor.run(CASES[:10])
    assert any(text.endswith(f"at check 6 of 10: {NAMES[5]}") for text in told)


def test_a_device_that_comes_back_as_another_ends_the_run(bench):
    bench.inject({"do": "break device", "check": NAMES[130]})
    code, output, result = bench.run("-n", 0)
    assert code == 4
    assert "could not be started again: the device now offers softpipe" in output
    assert failures(result) == {NAMES[130]: "crash/SIGABRT"}
    # The checks before it in its batch were lost with the process, and could not be run again.
    assert sorted(result.ledger.names()) == sorted([*NAMES[:112], NAMES[130]])
    assert {*NAMES[112:130], NAMES[131]} <= {*result.not_run.names()}
    assert not result.complete


def test_a_crash_while_making_a_context_is_a_set_up_error(bench):
    bench.inject(crash_on_context=True)
    code, output, result = bench.run("-n", 2)
    assert (code, result) == (4, None)
    assert "the driver failed while making a context: SIGABRT" in output
    assert "assertion failed in the driver" in output


@pytest.mark.parametrize(("strict", "found"), [(False, ""), (True, "error/warning")])
def test_ending_on_a_mapped_buffer_is_only_a_warning_unless_strict(bench, strict, found):
    case = CASES[0].but(buffer_offset=0, buffer_mapped="yes")
    bench.inject({"do": "abort", "check": case.name})
    with bench.executor(strict=strict) as executor:
        (verdict,) = executor.run([case])
    assert verdict.warnings and verdict.rules == ("buffer.mapped",)
    assert symptoms([case.name], [verdict]).get(case.name, "") == found


def test_a_driver_that_loops_and_prints_does_not_count_as_a_reset(bench):
    bench.inject({"do": "flood", "check": NAMES[7]}, renderer="Some GPU")
    code, output, result = bench.run("-n0", "--check-timeout=2")
    assert (code, failures(result)) == (1, {NAMES[7]: "hang/timeout"}), output
    assert not list(bench.folder.glob("texelcheck-resets-*"))
