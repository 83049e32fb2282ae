"""The cases that the suites ask for. They are only made, not run, so no driver is needed."""

import gc
import importlib
import pkgutil
from types import SimpleNamespace

import texelcheck.suites
from texelcheck.fixtures.plan import FIRST, SECOND, Plan

_planned = {}


def every_test():
    """Each with the profile that it is marked for, if any."""
    for each in pkgutil.walk_packages(texelcheck.suites.__path__, "texelcheck.suites."):
        module = importlib.import_module(each.name)
        for name, test in vars(module).items():
            if ".test_" in each.name and name.startswith("test_") and callable(test):
                marks = [*getattr(test, "pytestmark", []), getattr(module, "pytestmark", None)]
                yield test, next((mark.args[0] for mark in marks if mark and mark.name == "profile"), None)


def items_of(tier, contexts, package=""):
    """The name and the cases of each pytest item that has its context. Many tests ask for the same."""
    key = tier, package, *((x.version, x.profile, x.extensions, *x.limits.items()) for x in contexts)
    if key not in _planned:
        gc.disable()  # a million tuples, which hold no cycles
        try:
            _planned[key] = [*_items_of(tier, contexts, package)]
            gc.freeze()
        finally:
            gc.enable()
    return _planned[key]


def _items_of(tier, contexts, package):
    plans = {}
    for place, capabilities in zip((FIRST, SECOND), contexts, strict=False):
        plans[place] = plans[capabilities.profile] = Plan(tier, 0, capabilities, place == FIRST)
    for test, profile in every_test():
        for context, formats in test.sample.items(tier, profile):
            if context in plans and test.__module__.startswith(package):
                cases = []
                test(SimpleNamespace(plan=plans[context], run=cases.extend), formats)
                yield f"{test.__module__}.{test.__name__}[{context}-{formats[0]}]", cases


def cases_of(tier, contexts, package=""):
    """Every case of every test, repeats included, which `texelcheck list` would hide."""
    return [case for _, cases in items_of(tier, contexts, package) for case in cases]
