"""A key that no code reads would give checks that pass without checking anything new."""

from collections import defaultdict
from itertools import islice

from release.pins import RELEASES, pinned_contexts

from support.planning import cases_of
from texelcheck.expected.checks.keys import KEYS
from texelcheck.expected.spec.requirements import problem
from texelcheck.fixtures.gl.trace import Called, Wrote
from texelcheck.fixtures.isolation.executor import DriverSettings, Executor

TRIES = 40  # in some checks a key has no effect, such as in one that is refused early


def sent(executor, case):
    """The calls of a check with their arguments, and the memory that it fills, as one flat list."""
    steps = [step for step in executor.trace(case).steps if isinstance(step, Called | Wrote)]
    return [x for step in steps for x in ((step.name, *step.arguments) if isinstance(step, Called) else step)]


def differ(executor, case, other):
    """Object names count up, so what changes between two runs of one check does not count."""
    first, second, again = (sent(executor, each) for each in (case, other, case))
    assert len(first) == len(again)
    return len(first) != len(second) or any(a == c != b for a, b, c in zip(first, second, again, strict=True))


def pairs(name, cases):
    """Valid checks that differ in this key alone, the plainest first."""
    for case in sorted(cases, key=lambda case: len(case.options.given)):
        others = (case.but(**{name: value}) for value in KEYS[name].values or [KEYS[name].default])
        if other := next((each for each in others if each != case and not problem(each)), None):
            yield case, other


def test_every_key_is_in_the_default_tier_and_changes_what_the_driver_is_sent():
    with Executor(DriverSettings()) as executor:
        cases, by_key = cases_of("default", pinned_contexts(RELEASES[0])), defaultdict(list)
        for case in {case.options: case for case in reversed(cases)}.values():
            for name in case.options.given:
                by_key[name].append(case)
        by_key["seed"] = [case.but(seed=1) for case in by_key["pack_alignment"][:TRIES]]
        assert not differ(executor, by_key["seed"][0], by_key["seed"][0])
        unused = [
            name
            for name in KEYS.keys() - {"profile"}
            if not any(differ(executor, *pair) for pair in islice(pairs(name, by_key[name]), TRIES))
        ]
    assert unused == []
