"""Each fault fails a slice of the default tier in a way that the shipped baseline does not list."""

import pytest

from faults import scoring
from faults.bench import Bench, run_suites
from faults.injected import BY_NAME
from faults.legal import OTHER_DRIVERS, VARIANTS
from faults.planted import FAULTS, FAULTS_BY_KIND
from faults.slices import slice_for
from texelcheck.expected.results.ledger import Ledger

PARTS = 12  # of a slice; most faults show in the first


@pytest.fixture(scope="module")
def slices(default_tier):
    return {fault: slice_for(fault, default_tier) for fault in FAULTS}


@pytest.fixture(scope="module")
def run_clean(tmp_path_factory):
    """In one process, since a new one costs more than a slice."""
    with Bench(tmp_path_factory.mktemp("clean")) as bench:
        yield bench.run_on


@pytest.mark.parametrize("fault", FAULTS, ids=str)
def test_fault_is_caught(bench, run_clean, slices, fault):
    checks = slices[fault]
    assert len(checks), "the default tier has no check that meets the fault"
    bench.start_under(fault)
    count = 1 if fault in FAULTS_BY_KIND["among_known"] else PARTS
    for part in (checks.take(slice(start, None, count)) for start in range(count)):
        clean, changed = run_clean(part), bench.run_on(part)
        if scoring.is_caught(bench.baseline, clean, changed):
            break
    else:
        pytest.fail("no check fails in a new way")
    if fault in FAULTS_BY_KIND["among_known"]:
        assert not scoring.added_failures(bench.baseline, clean, changed), "it also shows in sound checks"


def test_nothing_is_caught_without_a_fault(bench, run_clean, slices):
    checks = Ledger.merged(each.take(slice(10)) for each in slices.values())
    assert not scoring.is_caught(bench.baseline, run_clean(checks), bench.run_under(None, checks))


def test_names_are_distinct():
    assert all(BY_NAME[each.name] is each for each in (*FAULTS, *VARIANTS, *OTHER_DRIVERS))


def test_touched_checks_stand_for_a_whole_run(bench, tmp_path):
    """The measurement's short cut, with a fault that is in the making of a texture which checks share."""
    fault = BY_NAME["every value is stored and read as its complement"]
    options = ("-n0", "suites/readback/test_conversion.py::test_conversion[first-RG16]")
    watched = run_suites(tmp_path, *options, watch=[fault]).ledger
    whole = run_suites(tmp_path, *options, change=fault).ledger
    rows = scoring.touched_by(fault, watched)
    pieced = scoring.with_rows_of(watched, rows, bench.run_under(fault, watched.take(rows)))
    assert 0 < len(rows) < len(whole)
    assert list(scoring.without_notes(pieced).verdicts) == list(scoring.without_notes(whole).verdicts)
    assert len(scoring.new_findings(bench.baseline, watched, whole, bench.driver())) == 1
