"""What the suites ask for. The cases are only made, not run."""

import itertools

import pytest

from support.planning import cases_of
from texelcheck.expected.capabilities import PROFILES, Capabilities
from texelcheck.expected.checks.keys import DRAWING_KEYS
from texelcheck.expected.formats.internal import UNCOMPRESSED
from texelcheck.expected.formats.targets import FACES, READABLE
from texelcheck.expected.spec.names import parse_name
from texelcheck.expected.spec.readback.pairs import legal_pairs
from texelcheck.fixtures.contexts import open_context


@pytest.fixture(scope="module")
def contexts():
    found = []
    for profile in PROFILES:
        context = open_context(profile)
        found.append(context.capabilities)
        context.close()
    return found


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
