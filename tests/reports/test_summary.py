"""What the terminal shows."""

from itertools import count
from pathlib import Path

import pytest

from support.reports import (
    GPU,
    HOSTILE_GPU,
    NOTHING,
    baseline_of,
    ledger_of,
    report_of,
    with_countless_findings,
)
from support.simulated import DOES_NOTHING, SEVERAL, SWAP
from texelcheck.expected.judging.verdict import Verdict
from texelcheck.fixtures.result import FLAKY, STEADY, Rerun
from texelcheck.tools.reports.terminal import Progress, overflow, summary
from texelcheck.tools.reports.wording import bug_report


def shown(report, **options):
    return "\n".join(line.text for line in summary(report, **options))


def test_the_header_says_when_the_driver_is_software():
    assert "Acme 9000 by Acme (hardware)" in shown(report_of(ledger_of()))
    assert "SOFTWARE" in shown(report_of(ledger_of(), context=GPU._replace(hardware=False)))


def test_a_healthy_run_says_how_much_it_checked():
    total = len(ledger_of())
    text = shown(report_of(ledger_of()))
    assert f"{total:,} checks: {total:,} passed, 0 failed, 0 known, 0 fixed, 0 skipped" in text
    assert f"No departure from the specification in the {total:,} checks that ran." in text


def test_known_failures_still_mean_that_the_driver_does_not_conform():
    report = report_of(ledger_of(SWAP), baseline_of())
    assert report.result.exit_code == 0
    assert "This driver does not conform: 1 finding, 1 known and 0 unexpected." in shown(report)


@pytest.mark.parametrize(
    ("ledger", "fields", "why"),
    [
        (lambda: NOTHING, {}, "no check ran"),
        (lambda: ledger_of().with_verdicts(lambda _: Verdict((), skipped="needs X")), {}, "no check ran"),
        (ledger_of, {"complete": False}, "some checks did not run"),
    ],
)
def test_no_failure_is_no_verdict_unless_everything_ran(ledger, fields, why):
    assert f"No verdict on this driver: {why}." in shown(report_of(ledger(), **fields))


def test_checks_given_up_on_are_counted_apart():
    given_up = ledger_of().take(slice(7)).with_verdicts(lambda _: Verdict((), skipped="not run: it crashes"))
    text = shown(report_of(ledger_of().take(slice(7, 10)), not_run=given_up))
    assert "10 checks: 3 passed, 0 failed, 0 known, 0 fixed, 0 skipped, 7 not run" in text
    assert "7 checks not run: it crashes" in text
    assert "No verdict" in text


def test_unexpected_findings_come_first_and_worst_first():
    report = report_of(ledger_of(*SEVERAL), baseline_of())
    lines = shown(report).splitlines()
    unexpected = lines[lines.index("Unexpected findings:") + 1 : lines.index("Known findings:")]
    assert [line.split()[0] for line in unexpected if line[:1].isalpha()] == [
        "value",
        "error",
        "error",
        "precision",
    ]
    assert f"          texelcheck explain {report.findings[0].checks[0]}" in unexpected
    assert "Swapping is ignored" in lines[lines.index("Known findings:") + 1]


def test_countless_findings_fit_a_screen_and_can_all_be_had():
    report = with_countless_findings(report_of(ledger_of(*DOES_NOTHING)), 300)
    assert len(summary(report)) <= 40
    assert "and 288 more (288 value): 100 are listed above" in shown(report)
    assert "and 288 more (288 value): see index.html" in shown(report, page=Path("index.html"))
    assert shown(report, all_findings=True).count("texelcheck explain") == 300


def test_no_unexpected_finding_of_a_bad_driver_goes_unnamed():
    report = with_countless_findings(report_of(ledger_of(*DOES_NOTHING)), 60)
    titles = [line for line in overflow(report) + summary(report) if line.text.startswith("value ")]
    assert len(titles) == 60


def test_the_commands_lead_to_the_device_of_the_run():
    report = report_of(ledger_of(SWAP), context=GPU._replace(device="2"), strict=True)
    assert f"texelcheck explain {report.findings[0].checks[0]} --strict --device 2" in shown(report)
    report = report_of(ledger_of(SWAP), context=GPU._replace(backend="glfw"))
    assert "--backend glfw > repro.c && cc repro.c -lglfw" in bug_report(report, report.findings[0])


def test_a_flake_among_steady_checks_is_what_a_finding_shows():
    steady, flaky = report_of(ledger_of(SWAP)).findings[0].checks[:2]
    reruns = {steady: Rerun(steady, STEADY, 3, 3), flaky: Rerun(flaky, FLAKY, 1, 3)}
    assert f"comes and goes: {flaky} failed 1 of 3 runs alone" in shown(
        report_of(ledger_of(SWAP), reruns=reruns)
    )


def test_fixed_and_unmatched_entries_are_named():
    assert "Fixed: Swapping is ignored (" in shown(report_of(ledger_of(), baseline_of()))
    one_check = ledger_of().take(slice(1))
    assert "matches no check: Swapping is ignored" in shown(report_of(one_check, baseline_of()))
    assert "Swapping" not in shown(report_of(one_check, baseline_of(given=False)))


def test_a_driver_cannot_steer_the_terminal():
    text = shown(report_of(NOTHING, context=HOSTILE_GPU))
    assert r"\x1b[2J\x00\ud800" in text
    assert text.replace("\n", "").isprintable()


def test_a_log_gets_a_progress_line_now_and_then():
    written = []
    progress = Progress(written.append, redraw=False, clock=count().__next__)
    for _ in range(25):
        progress.advance(1000, 1, 40)
    progress.clear()
    assert written == [
        "[ 25%] 10,000 checks, 10 unexpected failures, 10 s\n",
        "[ 50%] 20,000 checks, 20 unexpected failures, 20 s\n",
    ]


def test_a_terminal_has_one_line_redrawn_and_then_wiped():
    written = []
    progress = Progress(written.append, redraw=True, clock=count().__next__)
    progress.advance(5, 0, 2)
    progress.clear()
    line = "[ 50%] 5 checks, 0 unexpected failures, 1 s"
    assert written == [f"\r{line}\r", f"\r{' ' * len(line)}\r"]
