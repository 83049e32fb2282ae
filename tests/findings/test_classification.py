"""A baseline accounts for the defects that it lists, and for no other."""

import fnmatch

import pytest

from support import simulated as sim
from support.simulated import simulate, wrong
from texelcheck.expected.results.baseline import Status, parse_baseline
from texelcheck.expected.results.facts import Facts
from texelcheck.expected.results.ledger import Ledger
from texelcheck.expected.results.pattern import Pattern

SWAP = "[Swap]\nsymptoms: value/swap_bytes-ignored\nfails: type=UNSIGNED_INT pack_swap_bytes=1\n"
ONE = "glGetTexImage/2D/R8/RED/UNSIGNED_INT/pack_swap_bytes=1"
HEALTHY = "glGetTexImage/2D/R8/RED/BYTE"


@pytest.fixture(scope="module")
def swapping():
    return simulate(sim.SWAP, targets=("2D",))


def classify(text, ledger, given=True):
    baseline = parse_baseline(text, given=given)
    classified = baseline.classify(ledger)
    assert (baseline.unexpected(ledger) == (classified.status == Status.FAILED)).all()
    return classified


def test_listed_failures_are_known(swapping):
    classified = classify(SWAP, swapping)
    known = sum(bool(sim.SWAP(case)) for case in sim.cases(targets=("2D",)))
    assert classified.counts() == {
        "passed": len(swapping) - known,
        "failed": 0,
        "known": known,
        "fixed": 0,
        "skipped": 0,
    }
    assert classified.rule_counts()["convert.normalized"]["known"] == known
    assert not classified.fails_run


@pytest.mark.parametrize(("severity", "symptom"), [("value", "wrong-values"), ("memory", "stray-write")])
def test_a_new_symptom_on_a_known_check_fails(severity, symptom):
    ledger = simulate(wrong(symptom, lambda case: case.name == ONE, severity), sim.SWAP, targets=("2D",))
    classified = classify(SWAP, ledger)
    assert list(ledger.names(classified.rows(Status.FAILED))) == [ONE]
    assert classified.unexpected_severities().counts() == {severity: 1, "": len(ledger) - 1}
    assert classified.fails_run


@pytest.mark.parametrize("given", [True, False])
def test_a_fixed_failure_fails_the_run_only_if_the_user_gave_the_baseline(given):
    classified = classify(SWAP, simulate(targets=("2D",)), given)
    [(entry, rows)] = classified.fixed
    assert entry.title == "Swap" and len(rows) == classified.counts()["fixed"] > 0
    assert classified.fails_run == given


def test_what_may_fail_may_also_pass(swapping):
    classified = classify("[Swap]\nsymptoms: value/swap*\nmay fail: pack_swap_bytes=1", swapping)
    assert not classified.fails_run and not classified.fixed and not classified.unmatched


def test_an_entry_that_matches_no_check_is_reported(swapping):
    classified = classify(
        SWAP + "[Old]\nsymptoms: value/*\nfails: target=3D\nglGone/2D/R8/RED/BYTE,Fail", swapping
    )
    assert [(each.label, each.line) for each in classified.unmatched] == [
        ("Old", 4),
        ("glGone/2D/R8/RED/BYTE", 7),
    ]
    assert not classified.fails_run


@pytest.mark.parametrize(
    ("name", "status", "becomes"),
    [
        (ONE, "Fail", Status.KNOWN),
        (ONE, "Crash", Status.FAILED),
        (ONE, "Flake", Status.KNOWN),
        (ONE, "Pass", Status.FAILED),
        (HEALTHY, "Fail", Status.FIXED),
        (HEALTHY, "Flake", Status.PASSED),
    ],
)
@pytest.mark.parametrize("start", ["gl", "*"])
def test_a_list_of_names_and_statuses(swapping, name, status, becomes, start):
    classified = classify(f"{start}{name[2:]},{status}", swapping)
    assert classified.status[swapping.rows_of([name])[0]] == becomes


def test_only_a_certain_hang_is_not_waited_for():
    cases = sim.cases()[::101]
    text = "[A]\nsymptoms: hang/timeout\nfails: target=3D\nmay fail: target=1D\n"
    text += "symptoms: hang/* value/*\nfails: target=2D\n"
    hangs = parse_baseline(f"{text}{cases[0].name},Timeout").known_hangs(Ledger.unjudged(cases))
    assert hangs.keys() == {0} | {at for at, case in enumerate(cases) if case.target == "3D"}
    assert hangs[0].defects[0].severity == "hang"


@pytest.mark.parametrize(
    "glob", ["*", "glGetn*", "*/R8/*/BYTE", "*8/R?D/*swap*", "glGetTexImage/2D/R[G8]*=edge", ONE]
)
def test_a_glob_on_columns_selects_what_it_would_on_names(swapping, glob):
    selected = swapping.names(Pattern.parse(glob).select(Facts(swapping)))
    assert list(selected) == fnmatch.filter(swapping.names(), glob) != []
