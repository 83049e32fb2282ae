"""The ids of findings."""

import re

import numpy as np
import pytest

from support.reports import baseline_of, ledger_of, report_of, written
from support.simulated import DOES_NOTHING, ROUNDING, SEVERAL, SWAP, wrong
from texelcheck.tools.cli import main
from texelcheck.tools.findings.ids import stem_of
from texelcheck.tools.reports.folder import read_report

ALIKE = (
    wrong("wrong-values", lambda case: case.internal_format == "R16F" and case.options.pack_alignment == 8),
    wrong("wrong-values", lambda case: case.type == "BYTE" and case.options.pack_row_length == 7),
)


def ids(report):
    return {
        (each.symptoms[0], each.count if each.severity == "error" else 0): each.id for each in report.findings
    }


def test_an_id_is_pinned_since_links_and_bug_reports_hold_it():
    assert [each.id for each in report_of(ledger_of(SWAP)).findings] == ["dd5646f9"]


def test_ids_hold_across_seeds_and_baselines():
    expected = ids(report_of(ledger_of(*SEVERAL)))
    assert len(set(expected.values())) == 5
    assert ids(report_of(ledger_of(*SEVERAL, seed=3))) == expected
    assert ids(report_of(ledger_of(*SEVERAL), baseline_of())) == expected


def test_an_id_holds_when_other_defects_go_and_when_fewer_checks_run():
    whole = {each.id for each in report_of(ledger_of(*SEVERAL)).findings}
    for bugs in (DOES_NOTHING, (SWAP,), (ROUNDING,)):
        ledger = ledger_of(*bugs)
        fewer = ledger.take(np.random.default_rng(0).random(len(ledger)) < 0.5)
        (alone,) = report_of(ledger).findings
        assert alone.id in whole and [each.id for each in report_of(fewer).findings] == [alone.id]


def test_merged_shards_have_the_ids_of_one_run(tmp_path):
    ledger = ledger_of(*SEVERAL, *ALIKE)
    shards = [report_of(ledger.take(slice(at, None, 3)), shard=(at + 1, 3)) for at in range(3)]
    folders = [str(written(shard, tmp_path / str(at))) for at, shard in enumerate(shards)]
    main(["merge", *folders, "--report", str(tmp_path / "all")])
    stored = [each["id"] for each in read_report(tmp_path / "all").results["findings"]]
    assert stored == [each.id for each in report_of(ledger).findings]


def test_findings_that_fail_alike_get_suffixes():
    first, second = (each.id for each in report_of(ledger_of(*ALIKE)).findings)
    assert first != second and stem_of(first) == stem_of(second)
    assert re.fullmatch(r"[0-9a-f]{8}-[0-9a-f]{4}", first)
    assert {each.id for each in report_of(ledger_of(*ALIKE, seed=2)).findings} == {first, second}


@pytest.mark.parametrize("signal", ["SIGBUS", "fault"])
def test_a_crash_keeps_its_id_under_another_signal(signal):
    def crashing(symptom):
        return report_of(ledger_of(wrong(symptom, lambda case: case.type == "BYTE", "crash"))).findings[0].id

    assert crashing(signal) == crashing("SIGSEGV")
