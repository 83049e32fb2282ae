"""Each key meets each other key, call, target and class of format that it can go with."""

import pytest

from texelcheck.expected.checks.keys import DRAWING, names_of
from texelcheck.fixtures.validity import is_valid
from texelcheck.suites import tiers
from texelcheck.suites.crossing.cover import case_for, crossings

DRAWING_NAMES = names_of(DRAWING)


@tiers.CROSSINGS
def test_crossings(plan, one_in=1):
    """What the core profile has."""
    return cover(plan, one_in, is_legacy=False)


@pytest.mark.profile("compatibility")
@tiers.LEGACY_CROSSINGS
def test_legacy_crossings(plan, one_in=1):
    """The rest."""
    return cover(plan, one_in, is_legacy=True)


def cover(plan, one_in, is_legacy):
    """Their seed sets these checks apart from those of other suites.

    Under drawing state each has its own, or a read that is discarded could return what the last one left.
    """
    cases = []
    for crossing in crossings():
        if crossing.is_legacy == is_legacy and crossing.number % one_in == 0 and (case := case_for(crossing)):
            seed = 9000 + is_legacy if DRAWING_NAMES.isdisjoint(case.options.given) else crossing.number
            keys = case.options.given | {"seed": plan.seed ^ seed, "profile": plan.capabilities.profile}
            cases.append(case._replace(options=plan.options(case.target, **keys)))
    return sorted(dict.fromkeys(cases), key=order)


def order(case):
    """By texture, so that each is made once. Errors go first, since a crash repeats the checks before it."""
    return is_valid(case), case.target, case.internal_format, case.options.of_texture.text
