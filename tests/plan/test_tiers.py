"""What the suites ask for. The cases are only made, not run."""

import itertools
import re
import subprocess
import sys
from pathlib import Path

import pytest
from release.pins import PINNED_TIERS, RELEASES, pinned_contexts

import texelcheck.suites
from support.injection import TESTS
from support.planning import cases_of, every_test, items_of
from texelcheck.expected.capabilities import Capabilities
from texelcheck.expected.checks.keys import DRAWING_KEYS
from texelcheck.expected.formats.internal import UNCOMPRESSED
from texelcheck.expected.formats.targets import FACES, READABLE
from texelcheck.expected.results.ledger import Ledger
from texelcheck.expected.spec.names import parse_name
from texelcheck.expected.spec.readback.pairs import legal_pairs
from texelcheck.fixtures.plan import BOTH, FIRST, MAIN, SECOND, Row, Sample
from texelcheck.fixtures.plugin.worker import _hashes

# It adds a format before the suites are imported, and prints what `digests` gives.
WITH_A_NEW_FORMAT = """
from texelcheck.expected.capabilities import since
from texelcheck.expected.formats.catalog import INTERNAL_FORMATS
from texelcheck.expected.formats.internal import UNCOMPRESSED

new = UNCOMPRESSED["R8"]._replace(name="SR8_TEST", is_srgb=True, needs=(since(None, "EXT_texture_sRGB_R8"),))
for table in (UNCOMPRESSED, INTERNAL_FORMATS):
    rows = [(new.name, new), *table.items()]
    table.clear()
    table.update(rows)

from plan.test_tiers import digests

print(*digests(new.name))
"""


@pytest.fixture(scope="module")
def contexts():
    return pinned_contexts(RELEASES[0])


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
        if pair[0] != "ABGR_EXT"  # it has a suite of its own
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


def digests(internal_format):
    """Of each tier that a release pins, less the checks that name a format; then how many those are."""
    left_out = 0
    for tier in PINNED_TIERS:
        cases = cases_of(tier, pinned_contexts(RELEASES[0]))
        others = [
            case for case in cases if internal_format != case[2] and internal_format not in case[5].text
        ]
        left_out += len(cases) - len(others)
        yield int(_hashes(Ledger.unjudged(others).fields).sum())
    yield left_out


def test_a_new_format_moves_no_other_check():
    """In the first row it would shift every sample that went by position."""
    printed = subprocess.check_output([sys.executable, "-c", WITH_A_NEW_FORMAT], cwd=TESTS)
    *after, added = map(int, printed.split())
    assert [*digests("SR8_TEST")] == [*after, 0]
    assert added > 1000


def test_default_has_few_items_and_none_is_empty_or_huge(contexts):
    sizes = [(len(cases), name) for name, cases in items_of("default", contexts)]
    assert len(sizes) < 800
    assert [each for each in sizes if not 0 < each[0] <= 20_000] == []


def test_each_test_states_its_plan_and_leaves_the_tier_to_the_table():
    assert [test.__name__ for test, _ in every_test() if not test.__doc__] == []
    for file in Path(texelcheck.suites.__file__).parent.glob("*/*.py"):
        assert not re.search(r"plan\.(pick|tier|primary|for_both_profiles)", file.read_text()), file


def test_the_last_row_of_the_highest_tier_counts():
    sample = Sample(
        Row("default", FIRST, ["R8", "RG8"], {"row": 1}, 2),
        Row("default", MAIN, ["RG8", "ALPHA8"], {"row": 2}, 2),
        Row("quick", BOTH, ["R8"], {"row": 3}, 2),
    )

    def rows(tier, is_first):
        return {format: row.arguments.get("row") for format, row in sample.rows(tier, is_first).items()}

    assert rows("quick", True) == rows("quick", False) == {"R8": 3}
    assert rows("default", True) == {"R8": 1, "RG8": 2, "ALPHA8": 2}
    assert rows("default", False) == {"R8": 3, "ALPHA8": 2}
    assert rows("exhaustive", False) == {"R8": None, "ALPHA8": None}
    assert [*sample.items("default")] == [
        (FIRST, ["R8", "RG8"]),
        (SECOND, ["R8"]),
        ("compatibility", ["ALPHA8"]),
    ]
