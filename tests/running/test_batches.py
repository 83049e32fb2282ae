"""A check has the same verdict in a batch as alone, and nothing that it does is charged to another."""

import random

import pytest

from support.planning import items_of
from support.recorder import symptoms
from support.small_suite import CASES, NAMES
from texelcheck.expected.checks.case import Case, Options
from texelcheck.expected.results.baseline import shipped_baseline
from texelcheck.tools.findings.experiments import texels_of

UPLOADS = [
    Case("glTexImage2D", "2D", internal_format, format, type)
    for internal_format in ("R8", "RGBA8", "RGBA16F")
    for format in ("RED", "RGB", "BGRA")
    for type in ("UNSIGNED_BYTE", "FLOAT")
]


def run(bench, cases, *mishaps):
    bench.inject(*mishaps)
    with bench.executor() as executor:
        return symptoms([case.name for case in cases], executor.run(cases))


def alone(executor, case):
    """A trace starts from nothing, but would hold every byte of a large image or of many rounds."""
    is_small = texels_of(case) <= 1 << 14 and case.options.rounds == 1
    return executor.trace(case).verdict if is_small else executor.run([case])[0]


def test_a_sample_of_every_suite_has_the_verdicts_of_its_checks_run_alone(bench):
    chooser, cases = random.Random(0), []
    with bench.executor() as executor:
        for _, of_item in items_of("quick", list(executor.capabilities.values())):
            start = chooser.randrange(max(len(of_item) - 8, 1))
            cases += [case for case in of_item[start : start + 8] if not case.options.round_trip]
        known = shipped_baseline(executor.contexts[0].renderer, executor.contexts[0].version)
        together = dict(zip(cases, executor.run(cases, known), strict=True))
        survived = [case for case in cases if all(x.severity != "crash" for x in together[case].defects)]
        differing = [case.name for case in survived if alone(executor, case) != together[case]]
    assert len(survived) > 800
    assert differing == []


@pytest.mark.parametrize(
    ("action", "symptom"),
    [
        ("wrong pixel", "value/"),
        ("byte before", "memory/written-before-start"),
        ("byte far behind", "memory/written-past-end"),
        ("write nothing", "value/nothing-written"),
    ],
)
def test_one_wrong_byte_fails_its_check_and_no_other(bench, action, symptom):
    victims = [NAMES[at] for at in (0, 3, 112, 113, 301, -1)]  # the first and second call of a read, and both
    found = run(bench, CASES, *({"do": action, "check": name} for name in victims))
    assert list(found) == victims
    assert all(each.startswith(symptom) for each in found.values()), found


def test_a_wrong_byte_is_not_excused_by_an_earlier_batch_that_passed(bench):
    bench.inject({"do": "wrong pixel", "check": NAMES[21], "on": [1]})
    with bench.executor() as executor:
        found = [list(symptoms(NAMES, executor.run(CASES))) for _ in range(3)]
    assert found == [[], [NAMES[21]], []]


def test_a_failure_just_before_a_crash_in_the_same_batch_is_kept(bench):
    found = run(bench, CASES, {"do": "byte before", "check": NAMES[8]}, {"do": "abort", "check": NAMES[9]})
    assert found == {NAMES[8]: "memory/written-before-start", NAMES[9]: "crash/SIGABRT"}


def test_a_check_that_damages_the_driver_costs_only_the_next_one(bench):
    found = run(bench, CASES, {"do": "abort", "check": "*", "after": NAMES[8]})
    assert found == {NAMES[9]: "crash/SIGABRT"}


def test_reads_into_buffers_that_are_fetched_together_keep_their_own_verdicts(bench):
    cases = [case.but(buffer_offset=16) for case in CASES]
    victims = [cases[at].name for at in (5, 63, 64, 200)]
    found = run(bench, cases, *({"do": "write nothing", "check": name} for name in victims))
    assert found == dict.fromkeys(victims, "value/nothing-written")


@pytest.mark.parametrize("occasions", [{}, {"on": [0]}], ids=["always", "once"])
def test_an_upload_whose_pixels_are_compared_later_fails_even_if_that_does_not_recur(bench, occasions):
    victim = UPLOADS[7].name
    found = run(bench, UPLOADS, {"do": "wrong pixel", "check": victim, **occasions})
    assert list(found) == [victim]
    assert found[victim].startswith("value/")


def test_the_trace_of_a_sub_upload_leaves_the_driver_process(bench):
    case = Case("glTexSubImage2D", "2D", "RGBA8", "RGB", "FLOAT", Options(offset=(1, 1)))
    with bench.executor() as executor:
        trace = executor.trace(case)
    assert trace.verdict.rules
    assert not trace.verdict.defects
    assert "glTexSubImage2D" in repr(trace.steps)
