"""A defect that checks of other calls meet on their way is one finding. These run on the real driver."""

import os
import random
from itertools import compress

import pytest
from faults import scoring
from faults.bench import Bench
from faults.injected import BY_NAME
from release.pins import RELEASES, pinned_contexts

from support.planning import cases_of
from texelcheck.expected.results.ledger import Ledger
from texelcheck.expected.spec.names import parse_name
from texelcheck.tools.findings.experiments import texels_of
from texelcheck.tools.findings.transfers import transfers
from texelcheck.tools.reports.evidence import calls_in

RGBA = "RGBA8/RGBA/UNSIGNED_BYTE"
ROUND_TRIP = f"glTexImage2D/2D/{RGBA}/round_trip=glGetTextureImage/pack_skip_rows=4"
VIEW = "glGetTexImage/2D/SRGB8/RGBA/UNSIGNED_BYTE/view_of=2D"
FROM_A_BUFFER = f"glGetTexImage/1D_ARRAY/{RGBA}/steps=define.buffer"


@pytest.fixture(scope="module")
def bench(tmp_path_factory):
    with Bench(tmp_path_factory.mktemp("bench")) as bench:
        yield bench


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        (ROUND_TRIP, [f"glTexImage2D/2D/{RGBA}", f"glGetTextureImage/2D/{RGBA}/pack_skip_rows=4"]),
        (VIEW, ["glGetTexImage/2D/SRGB8/RGBA/UNSIGNED_BYTE/storage=immutable/max_level=0"]),
        (FROM_A_BUFFER, [f"glTexImage2D/1D_ARRAY/{RGBA}/buffer_offset=0"]),
        (f"glTexSubImage1D/1D/{RGBA}/levels=2/level=1", [f"glGetTexImage/1D/{RGBA}/levels=all/level=1"]),
    ],
)
def test_each_transfer_keeps_its_state_its_buffer_and_its_storage(bench, name, parts):
    case = parse_name(name)
    assert {*parts} <= {each.name for each in transfers(case, calls_in(bench.trace(case).steps))}


def test_the_calls_of_any_kind_of_check_give_names_that_parse(bench):
    kinds = {(x.call, x.target, *x.options.given): x for x in cases_of("quick", pinned_contexts(RELEASES[0]))}
    cases = [x for x in kinds.values() if texels_of(x) <= 1024 and x.options.rounds == 1]
    cases = [*compress(cases, ~bench.baseline.may_be_fatal(Ledger.unjudged(cases)))]
    cases = random.Random(0).sample(cases, 50 * int(os.environ.get("TEXELCHECK_TEST_SEEDS", 2)))
    found = [each for case in cases for each in transfers(case, calls_in(bench.trace(case).steps))]
    assert len(found) > len(cases) / 2 and [parse_name(each.name) for each in found] == found


@pytest.mark.parametrize(
    ("fault", "names"),
    [
        ("PACK_SKIP_ROWS doubles by name", [ROUND_TRIP, f"glGetTextureImage/2D/{RGBA}/pack_skip_rows=1"]),
        ("immutable sRGB is refused", [VIEW, VIEW.replace("view_of=2D", "storage=immutable")]),
        (
            "uploads from a buffer to 1D arrays are black",
            [FROM_A_BUFFER, f"glTexImage2D/1D_ARRAY/{RGBA}/buffer_offset=0"],
        ),
        (
            "a greatest level stops reads",
            [
                f"glGetTexImage/2D_ARRAY/{RGBA}/{keys}"
                for keys in ("max_level=0", "steps=clear", "steps=flush")
            ],
        ),
        (
            "stencil is not read by name",
            [
                f"glGetTextureImage/2D/{each}/STENCIL_INDEX/UNSIGNED_BYTE"
                for each in ("RGBA8", "DEPTH24_STENCIL8")
            ],
        ),
        (
            "a level too high gets INVALID_OPERATION",
            [f"glGetTexImage/{each}/{RGBA}/level=32" for each in ("2D", "RECTANGLE")],
        ),
    ],
)
def test_checks_that_meet_one_fault_in_different_ways_are_one_finding(bench, fault, names):
    checks = Ledger.merged([Ledger.unjudged([*map(parse_name, names)])])
    clean, changed = (bench.run_under(change, checks) for change in (None, BY_NAME[fault]))
    [finding] = scoring.new_findings(bench.baseline, clean, changed, bench.driver())
    assert finding.count == len(names)
