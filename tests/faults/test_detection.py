"""Each fault fails a slice of the default tier in a way that the shipped baseline does not list."""

import pytest

from faults import scoring
from faults.bench import run_suites
from faults.injected import BY_NAME
from faults.legal import OTHER_DRIVERS, VARIANTS
from faults.planted import FAULTS, FAULTS_BY_KIND
from faults.slices import slice_for
from texelcheck.expected.results.ledger import Ledger


@pytest.fixture(scope="module")
def clean_slices(bench, default_tier):
    """By fault. They run together, since a driver process costs more than a slice."""
    slices = {fault: slice_for(fault, default_tier) for fault in FAULTS}
    clean = bench.run_under(None, Ledger.merged(slices.values()))
    return {fault: clean.take(clean.rows_like(checks)) for fault, checks in slices.items()}


@pytest.mark.parametrize("fault", FAULTS, ids=str)
def test_fault_is_caught(bench, clean_slices, fault):
    clean = clean_slices[fault]
    assert len(clean), "the default tier has no check that meets the fault"
    changed = bench.run_under(fault, clean)
    assert scoring.is_caught(bench.baseline, clean, changed)
    if fault in FAULTS_BY_KIND["among_known"]:
        assert not scoring.added_failures(bench.baseline, clean, changed), "it also shows in sound checks"


def test_nothing_is_caught_without_a_fault(bench, clean_slices):
    clean = Ledger.merged(checks.take(slice(10)) for checks in clean_slices.values())
    assert not scoring.is_caught(bench.baseline, clean, bench.run_under(None, clean))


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
