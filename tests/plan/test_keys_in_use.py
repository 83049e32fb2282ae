"""A key that no code reads would give checks that pass without checking anything new."""

from collections import defaultdict

from support.planning import cases_of
from texelcheck.expected.checks.keys import KEYS
from texelcheck.expected.spec.requirements import problem
from texelcheck.fixtures.contexts.request import Request
from texelcheck.fixtures.gl.trace import Called, Wrote
from texelcheck.fixtures.isolation.executor import DriverSettings, Executor

TRIES = 20  # in some checks a key has no effect, such as in one that is refused early


def sent(executor, case):
    """The calls and the data of a check. Each starts from a new process, since object names count up."""
    steps = executor.trace(case).steps
    return [step[:2] for step in steps if isinstance(step, Called | Wrote)]


def test_every_key_is_in_the_default_tier_and_changes_what_the_driver_is_sent():
    with Executor(DriverSettings(Request())) as executor:
        cases = cases_of("default", list(executor.capabilities.values()))
        by_key = defaultdict(list)
        for case in {case.options: case for case in reversed(cases)}.values():
            for name in case.options.given:
                by_key[name].append(case)
        by_key["seed"] = [cases[0].but(seed=1)]

        def has_effect(name):
            for case in sorted(by_key[name], key=lambda case: len(case.options.given))[:TRIES]:
                without = case.but(**{name: KEYS[name].default})
                if problem(without):  # a name must have the key, so the key is read
                    return True
                assert sent(executor, case) == sent(executor, case)
                if sent(executor, case) != sent(executor, without):
                    return True
            return False

        assert [name for name in KEYS if name != "profile" and not has_effect(name)] == []
