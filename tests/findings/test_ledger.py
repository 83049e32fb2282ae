"""A ledger keeps every check and verdict, through merging and storing."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from texelcheck.expected.checks.case import Case, Options
from texelcheck.expected.judging.verdict import Defect, Verdict
from texelcheck.expected.results.ledger import BadLedger, Ledger

PASSED = Verdict(("read.by-target",), notes=("a note",))
SKIPPED = Verdict(("read.by-target",), skipped="needs OpenGL 4.5")
WRONG = Verdict(("read.by-target",), (Defect("value", "convert.float", "wrong-values"),))
CRASHED = Verdict((), (Defect("crash", "robust.no-crash", "SIGSEGV"),))
WORST_FIRST = (CRASHED, WRONG, PASSED, SKIPPED)
CASES = st.builds(
    Case,
    st.sampled_from(("glGetTexImage", "glGetTextureImage")),
    st.sampled_from(("2D", "2D_ARRAY")),
    st.just("R8"),
    st.just("RED"),
    st.sampled_from(("INT", "BYTE")),
    st.builds(Options, level=st.integers(0, 1), pack_swap_bytes=st.booleans()),
)
CHECKS = st.lists(st.tuples(CASES, st.sampled_from(WORST_FIRST)), max_size=20)


def ledger_of(checks):
    return Ledger.of([case for case, _ in checks], [verdict for _, verdict in checks])


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.lists(CHECKS, max_size=3))
def test_merging_stored_parts_keeps_each_check_once_with_its_worst_verdict(parts):
    merged = Ledger.merged(Ledger.from_bytes(ledger_of(part).to_bytes()) for part in parts)
    best_first = sorted(
        (check for part in parts for check in part), key=lambda check: -WORST_FIRST.index(check[1])
    )
    worst = dict(best_first)
    assert len(merged) == len(worst)
    assert {merged.case(row): merged.verdicts[row] for row in range(len(merged))} == worst
    assert list(merged.names()) == list(Ledger.merged([ledger_of(best_first)]).names())


@settings(derandomize=True, max_examples=40, deadline=None)
@given(CHECKS, CHECKS)
def test_checks_are_found_by_name_and_from_another_ledger(mine, theirs):
    ledger = Ledger.merged([ledger_of(mine)])
    rows = {name: row for row, name in enumerate(ledger.names())}
    expected = [rows.get(case.name, -1) for case, _ in theirs]
    assert ledger.rows_of(case.name for case, _ in theirs).tolist() == expected
    assert ledger.rows_like(ledger_of(theirs)).tolist() == expected


def test_more_values_than_a_byte_can_number():
    cases = [Case("glGetTexImage", "2D", "R8", "RED", "BYTE", Options(seed=seed)) for seed in range(700)]
    parts = [Ledger.of(cases[start : start + 100], [PASSED] * 100) for start in range(0, 700, 100)]
    stored = Ledger.from_bytes(Ledger.concatenated(parts).to_bytes())
    assert list(stored.names()) == [case.name for case in cases]


@pytest.mark.parametrize(
    ("corrupt", "cause"),
    [
        (lambda data: data[:-9], "truncated"),
        (lambda data: data[:30] + b"xx" + data[32:], "damaged"),
        (lambda data: data.replace(b"ledger 1", b"ledger 2"), "newer"),
        (lambda data: b"PK" + data, "not a texelcheck"),
    ],
)
def test_bad_bytes_are_refused_with_the_cause(corrupt, cause):
    data = ledger_of([(Case("glGetTexImage", "2D", "R8", "RED", "BYTE"), WRONG)]).to_bytes()
    with pytest.raises(BadLedger, match=cause):
        Ledger.from_bytes(corrupt(data))
