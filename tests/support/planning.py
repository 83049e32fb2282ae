"""The cases that the suites ask for. They are only made, not run, so no driver is needed."""

import importlib
import itertools
import pkgutil
from types import SimpleNamespace

import texelcheck.suites
from texelcheck.fixtures.plan import TIERS, Plan


def applies(marks, plan):
    return all(
        (mark.name != "profile" or plan.capabilities.profile in mark.args)
        and (mark.name != "tier" or TIERS.index(mark.args[0]) <= TIERS.index(plan.tier))
        for mark in marks
    )


def cases_of(tier, contexts):
    """Every case of every test, repeats included, which `texelcheck list` would hide."""
    cases = []
    for each in pkgutil.walk_packages(texelcheck.suites.__path__, "texelcheck.suites."):
        module = importlib.import_module(each.name)
        tests = [test for name, test in vars(module).items() if name.startswith("test_") and callable(test)]
        for capabilities, test in itertools.product(contexts, tests):
            plan = Plan(tier, 0, capabilities, capabilities is contexts[0])
            of_module = getattr(module, "pytestmark", [])
            marks = getattr(test, "pytestmark", []) + (
                of_module if isinstance(of_module, list) else [of_module]
            )
            choices = [
                [
                    (mark.args[0], value.values[0] if hasattr(value, "marks") else value)
                    for value in mark.args[1]
                    if applies(getattr(value, "marks", ()), plan)
                ]
                for mark in marks
                if mark.name == "parametrize"
            ]
            for arguments in itertools.product(*choices) if applies(marks, plan) else ():
                test(SimpleNamespace(plan=plan, run=cases.extend), **dict(arguments))
    return cases
