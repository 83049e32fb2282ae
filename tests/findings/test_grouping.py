"""One defect is one finding and two are two, whatever their symptoms."""

import numpy as np
import pytest

from support import simulated as sim
from support.simulated import accepts, simulate, wrong
from texelcheck.expected.judging.verdict import Defect, Verdict
from texelcheck.expected.results.baseline import NO_BASELINE, Status, parse_baseline
from texelcheck.expected.results.ledger import Ledger
from texelcheck.expected.spec.names import parse_name
from texelcheck.tools.findings import find

TYPE_BYTES = dict(zip(sim.TYPES, (1, 1, 2, 2, 4, 4), strict=True))
COMPONENTS = dict(zip(sim.FORMATS, (1, 1, 3, 4, 4), strict=True))


def findings(*bugs):
    return find(NO_BASELINE.classify(simulate(*bugs)), sim.driver(*bugs))


def is_padded(case):
    alignment = case.options.pack_alignment
    return alignment != 4 and 5 * TYPE_BYTES.get(case.type, 4) * COMPONENTS.get(case.format, 4) % alignment


def has_row_length(case):
    return case.options.pack_row_length and case.target == "3D"


ONE_DEFECT = {
    "a call that does nothing": sim.DOES_NOTHING,
    "depends on the data": [sim.ROUNDING],
    "a trigger that is no product": [wrong("wrong-row-stride", is_padded)],
    "values and memory": [
        wrong("wrong-values", has_row_length),
        wrong("stray-write", lambda case: has_row_length(case) and case.type == "FLOAT", "memory"),
    ],
    "a symptom for each value of a key": [
        wrong(
            lambda case: "wrong-values" if case.options.pack_row_length == 7 else "partly-written",
            has_row_length,
        )
    ],
    "a symptom for each format": [
        wrong(
            lambda case: "wrong-values" if case.format == "RED" else "components-mixed",
            lambda case: case.internal_format == "RGB10_A2" and case.format != "GREEN",
        )
    ],
    "crashes in some checks": [
        wrong("SIGSEGV", lambda case: has_row_length(case) and case.format == "RGBA", "crash"),
        wrong("stray-write", lambda case: has_row_length(case) and case.format != "RGBA", "memory"),
    ],
    "one check": [wrong("wrong-values", lambda case: case.name == "glGetTexImage/3D/R8/RED/BYTE")],
    "every check": [wrong("nothing-written", lambda case: True), accepts(lambda case: True)],
}
TWO_DEFECTS = {
    "one symptom, unrelated triggers": [
        wrong("wrong-values", lambda case: case.internal_format == "R16F" and case.target == "3D"),
        wrong("wrong-values", lambda case: case.options.pack_swap_bytes and case.type == "SHORT"),
    ],
    "one symptom, one condition in common": [
        wrong("wrong-values", lambda case: case[1:4] == ("3D", "R8", "RED")),
        wrong("wrong-values", lambda case: case[1:3] == ("3D", "RGBA16") and case.type == "FLOAT"),
    ],
    "two symptoms, neighbouring triggers": [
        wrong("wrong-layer", lambda case: case[1:3] == ("3D", "R8")),
        wrong("components-mixed", lambda case: case[1:3] == ("3D", "RGBA8")),
    ],
    "values and memory that cross": [
        wrong("wrong-layer", lambda case: case.target == "3D"),
        wrong("stray-write", lambda case: case.format == "RGB", "memory"),
    ],
    "one error rule": [sim.NEGATIVE_SIZE, sim.SHORT_WITH_BUFFER],
    "two error rules of one call": [
        accepts(lambda case: case.call == "glGetTextureImage" and case.options.level),
        accepts(lambda case: case.call == "glGetnTexImageARB" and case.options.buf_size == "short"),
    ],
    "a gross error among small ones": [
        wrong("wrong-values", lambda case: case[1:5] == ("2D", "R8_SNORM", "RED", "SHORT")),
        sim.ROUNDING,
    ],
}


@pytest.mark.parametrize("name", ONE_DEFECT)
def test_one_defect_is_one_finding(name):
    classified = NO_BASELINE.classify(simulate(*ONE_DEFECT[name]))
    [finding] = find(classified, sim.driver(*ONE_DEFECT[name]))
    assert np.array_equal(finding.rows, classified.rows(Status.FAILED))


@pytest.mark.parametrize("name", TWO_DEFECTS)
def test_two_defects_are_two_findings(name):
    assert len(findings(*TWO_DEFECTS[name])) == 2


@pytest.fixture(scope="module")
def several():
    return simulate(*sim.SEVERAL)


def test_triggers_leave_out_what_another_defect_masks(several):
    found = find(NO_BASELINE.classify(several), sim.driver(*sim.SEVERAL))
    assert [each.severity for each in found] == ["value", "value", "error", "error", "precision"]
    assert [[each.trait for each in finding.conditions] for finding in found] == [
        ["call"],
        ["pack_swap_bytes", "type"],
        ["buf_size"],
        ["buffer_offset", "call"],
        ["internal_format", "type"],
    ]
    assert [each.title for each in found[:3]] == [
        "Nothing is written when the call is glGetnTexImage",
        "PACK_SWAP_BYTES is ignored when the type is UNSIGNED_INT",
        "INVALID_OPERATION is not raised for too small a bufSize when buf_size is -1",
    ]


def test_the_example_is_plain_and_its_neighbour_passes(several):
    finding = find(NO_BASELINE.classify(several))[1]
    assert finding.checks[0] == "glGetTexImage/2D/RGBA8/RGBA/UNSIGNED_INT/pack_swap_bytes=1"
    assert finding.nearest_passing == "glGetTexImage/2D/RGBA8/RGBA/UNSIGNED_INT"


def test_the_order_of_running_does_not_matter(several):
    shuffled = several.take(np.random.default_rng(1).permutation(len(several)))
    shards = Ledger.merged(shuffled.take(slice(start, None, 3)) for start in range(3))
    assert find(NO_BASELINE.classify(shards)) == find(NO_BASELINE.classify(several))


def test_a_known_finding_has_its_entry_words_and_comes_last(several):
    text = "[No-op]\nreason: A stub.\nsymptoms: value/nothing-written error/*\nfails: call=glGetnTexImage"
    found = find(parse_baseline(text).classify(several))
    assert [each.known for each in found] == [False] * 4 + [True]
    assert (found[-1].title, found[-1].reason) == ("No-op", "A stub.")


def test_a_healthy_run_has_no_findings():
    assert findings() == []
    assert find(NO_BASELINE.classify(Ledger.merged([]))) == []


def test_a_run_of_one_failed_check_has_one_finding():
    case = parse_name("glGetTexImage/2D/R8/RED/BYTE")
    crashed = Verdict(("robust.no-crash",), (Defect("crash", "robust.no-crash", "SIGSEGV"),))
    [finding] = find(NO_BASELINE.classify(Ledger.of([case], [crashed])))
    assert (finding.checks, finding.rule, finding.nearest_passing) == ((case.name,), "robust.no-crash", "")


def test_the_smallest_case_has_the_fewest_texels_that_fail():
    def is_wide(case):
        return (case.options.size or (5,))[0] >= 3

    bug = wrong(
        "wrong-values", lambda case: case.options.pack_swap_bytes and case[1] == "3D" and is_wide(case)
    )
    [finding] = findings(bug)
    assert parse_name(finding.checks[0]).options.given == {"size": (3, 1, 1), "pack_swap_bytes": True}
    assert not sim.verdict(parse_name(finding.nearest_passing), [bug]).defects


@pytest.mark.parametrize("symptom", ["hang/timeout", "crash/context-lost"])
def test_a_hang_or_a_reset_is_not_brought_about_again(symptom):
    severity, what = symptom.split("/")
    ledger = simulate(wrong(what, lambda case: case[1:5] == ("3D", "R8", "RED", "BYTE"), severity))
    [finding] = find(NO_BASELINE.classify(ledger), lambda cases: pytest.fail("it ran them again"))
    assert finding.confirmation == "not tried"
