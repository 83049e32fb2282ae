"""What the suites ask for. The cases are only made, not run."""

import importlib
import itertools
import pkgutil
from types import SimpleNamespace

import pytest

import texelcheck.suites
from texelcheck.expected.capabilities import PROFILES, Capabilities
from texelcheck.expected.formats.internal import UNCOMPRESSED
from texelcheck.expected.formats.targets import FACES, READABLE
from texelcheck.expected.history.vocabulary import DRAWING_KEYS
from texelcheck.expected.names import parse_name
from texelcheck.expected.readback.errors import legal_pairs
from texelcheck.fixtures.contexts import open_context
from texelcheck.fixtures.plan import TIERS, Plan


@pytest.fixture(scope="module")
def contexts():
    found = []
    for profile in PROFILES:
        context = open_context(profile)
        found.append(context.capabilities)
        context.close()
    return found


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


def test_default_has_the_whole_product_and_no_check_twice(contexts):
    cases = cases_of("default", contexts)
    distinct = set(cases)
    assert len(distinct) == len(cases)
    plain = {case[:5] for case in distinct if not case.options.given}
    by_target = itertools.product(("glGetTexImage", "glGetnTexImage", "glGetnTexImageARB"), READABLE)
    by_name = [("glGetTextureImage", target) for target in (*READABLE, "CUBE_MAP") if target not in FACES]
    wanted = {
        (call, target, name, *pair)
        for call, target in (*by_target, *by_name)
        for name, internal in UNCOMPRESSED.items()
        if not internal.is_legacy and (internal.is_color or target != "3D")
        for pair in legal_pairs(contexts[0], name)
    }
    assert len(wanted) > 250_000
    assert not wanted - plain


def test_a_discarded_read_cannot_pass_on_what_another_drawing_state_left(contexts):
    drawing, states_of = {key.name for key in DRAWING_KEYS}, {}
    for case in cases_of("quick", contexts):
        state = frozenset(drawing.intersection(case.options.given))
        texture = case.target, case.internal_format, case.options.of_texture, case.options.profile
        states_of.setdefault(texture, set()).add(state)
    under_drawing_state = [states for states in states_of.values() if any(states)]
    assert under_drawing_state and all(len(states) == 1 for states in under_drawing_state)


@pytest.mark.parametrize("version", [None, (1, 2), (2, 1), (3, 3)])
def test_quick_names_are_distinct_and_parse_back(contexts, version):
    """The older contexts have no extension at all, which no override of a real driver gives."""
    if version:
        contexts = [
            Capabilities(version, "core" if version > (3, 1) else "compatibility", limits=contexts[0].limits)
        ]
    cases = cases_of("quick", contexts)
    assert len(set(cases)) == len(cases)
    for case in {(case.call, case.target, case.options): case for case in cases}.values():
        assert parse_name(case.name) == case
