"""An unexpected failure is run again, and the run says how it behaves."""

import json

from support.recorder import failures
from support.small_suite import CASES, NAMES
from texelcheck.fixtures.isolation.flakes import Reruns
from texelcheck.fixtures.result import FLAKY, ORDER_DEPENDENT, STEADY


def test_failures_are_told_apart_and_all_fail_the_run(bench):
    ordered, steady, coming, once = NAMES[150], NAMES[200], NAMES[300], NAMES[400]
    bench.inject(
        {"do": "write nothing", "check": steady},
        {"do": "write nothing", "check": ordered, "after": NAMES[100]},  # in the test before
        {"do": "write nothing", "check": coming, "on": [0, 2]},
        {"do": "segfault", "check": once, "on": [0]},
    )
    code, output, result = bench.run("-n", 0, "--rerun-budget", 100)
    assert code == 1, output
    assert failures(result).keys() == {steady, ordered, coming, once}
    assert len(result.ledger) == len(NAMES)
    assert {name: rerun[1:] for name, rerun in result.reruns.items()} == {
        steady: (STEADY, 3, 3),
        ordered: (ORDER_DEPENDENT, 0, 3),
        coming: (FLAKY, 1, 3),
        once: (FLAKY, 0, 3),
    }


def findings_of(bench, *options):
    code, output, _ = bench.run("-n", 0, "--report=out", *options)
    assert code == 1, output
    return json.loads((bench.folder / "out" / "results.json").read_text())["findings"]


def test_a_crash_that_does_not_happen_again_is_kept_apart_and_not_located(bench):
    once, steady = (f"glGetTexImage/2D/RGBA8/RGBA/FLOAT{keys}" for keys in ("", "/pack_alignment=1"))
    bench.inject({"do": "segfault", "check": once, "on": [0]}, {"do": "segfault", "check": steady})
    found = {each["confirmation"]: each for each in findings_of(bench)}
    assert {word: each["checks"] for word, each in found.items()} == {
        "confirmed": [steady],
        "not seen again": [once],
    }
    assert found["not seen again"]["title"].endswith("the cause is not located")


def test_an_assertion_is_one_finding_with_its_text_its_call_and_what_matters(bench):
    bench.inject({"do": "abort", "check": "*/BGR/FLOAT/*pack_alignment=8*"})
    [finding] = findings_of(bench, "--rerun-budget=0")
    assert (finding["printed"], finding["died_in"]) == ("assertion failed in the driver", "glGetTexImage")
    assert [each["trait"] for each in finding["conditions"]] == ["pack_alignment", "call", "format", "type"]
    assert finding["count"] == 8


def test_a_fault_that_strikes_one_read_in_17_is_one_finding_that_comes_and_goes(bench):
    bench.inject({"do": "write nothing", "check": "*", "on": [*range(0, 5000, 17)]})
    [finding] = findings_of(bench, "--rerun-budget=0")
    assert (finding["confirmation"], finding["conditions"]) == ("comes and goes", [])


def test_a_listed_flake_passes_whether_or_not_it_strikes(bench):
    bench.inject({"do": "write nothing", "check": NAMES[4]})
    (bench.folder / "flakes.csv").write_text(f"{NAMES[4]},Flake\n{NAMES[5]},Flake\n")
    code, output, result = bench.run("-n", 0, "--baseline", "flakes.csv")
    assert code == 0, output
    assert list(failures(result)) == [NAMES[4]]


def test_no_rerun_starts_once_the_budget_is_spent(bench):
    bench.inject({"do": "write nothing", "check": "*"})
    with bench.executor() as executor:
        reruns = Reruns(executor, budget=1e-6).review(CASES, executor.run(CASES), range(len(CASES)))
    assert reruns == [(NAMES[0], STEADY, 1, 1)]
