"""Each legal variant changes what the driver does, yet fails no check of a slice of the default tier."""

import pytest

from faults import scoring
from faults.bench import Bench, run_suites
from faults.legal import OTHER_DRIVERS, VARIANTS
from faults.slices import slice_for


@pytest.mark.parametrize("variant", VARIANTS, ids=str)
def test_variant_adds_no_failure(bench, default_tier, variant):
    clean = bench.run_under(None, slice_for(variant, default_tier))
    changed = bench.run_under(variant, clean)
    assert scoring.added_failures(bench.baseline, clean, changed) == []
    assert scoring.passing_differently(clean, changed)


def test_no_variant_makes_no_difference(bench, default_tier):
    clean = bench.run_under(None, slice_for(VARIANTS[0], default_tier))
    assert not scoring.passing_differently(clean, bench.run_under(None, clean))


@pytest.mark.parametrize("driver", OTHER_DRIVERS, ids=str)
def test_other_driver_adds_no_failure(bench, default_tier, tmp_path, driver):
    changed = scoring.with_not_run(run_suites(tmp_path, "-n0", *driver.suites, change=driver))
    rows = default_tier.rows_like(changed)
    clean = bench.run_under(None, default_tier.take(rows[rows >= 0]))
    assert scoring.added_failures(bench.baseline, clean, changed) == []
    assert changed.verdicts.where(lambda verdict: not verdict.skipped and not verdict.defects).any()


@pytest.mark.parametrize("driver", OTHER_DRIVERS, ids=str)
def test_other_driver_differs_in_strings_and_substance(bench, tmp_path, driver):
    with Bench(tmp_path, driver=driver) as other:
        assert other.contexts[0].version != bench.contexts[0].version
        theirs, ours = other.capabilities["compatibility"], bench.capabilities["compatibility"]
    assert ours.extensions - theirs.extensions or theirs.limits != ours.limits
