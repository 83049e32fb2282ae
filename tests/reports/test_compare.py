"""texelcheck compare."""

import re

import pytest

from support.reports import GPU, HOSTILE_GPU, NOTHING, baseline_of, ledger_of, report_of, written
from support.simulated import NEGATIVE_SIZE, SWAP, accepts, wrong
from texelcheck.expected.judging.verdict import Defect, Verdict
from texelcheck.expected.results.ledger import Ledger
from texelcheck.expected.spec.names import parse_name
from texelcheck.tools.cli import main
from texelcheck.tools.reports.comparison import compare
from texelcheck.tools.reports.markdown import markdown


def swapped(*types):
    return lambda case: case.options.pack_swap_bytes and case.type in types


WORSE = "Changed findings: a worse severity"
NEWER = GPU._replace(version="4.5 Acme 2.0")
WIDER_SWAP = wrong("swap_bytes-ignored", swapped("UNSIGNED_INT", "FLOAT"))
CRASHING_SWAP = wrong("SIGSEGV", swapped("UNSIGNED_INT"), "crash")


def compared(old, new):
    """Whether it is a regression, the headings, and all of the text."""
    comparison = compare(old, new)
    text = markdown(comparison)
    return comparison.regressed, re.findall("^### (.*)", text, re.MULTILINE), text


def run(*bugs, **fields):
    return report_of(ledger_of(*bugs, seed=fields.get("seed", 0)), **fields)


def without_swapping(ledger):
    return ledger.take(~ledger.column("options").where(lambda text: "swap" in text))


def test_the_command_exits_1_on_a_regression_only(tmp_path, capsys):
    old, new = (str(written(run(*bugs), tmp_path / str(len(bugs)))) for bugs in [(), (SWAP,)])
    assert main(["compare", old, new]) == 1
    assert capsys.readouterr().out.startswith("## texelcheck: regression\n")
    assert main(["compare", f"{new}/index.html", old]) == 0
    assert main(["compare", new, str(tmp_path / "none")]) == 4
    assert "none is not a report: no such folder" in capsys.readouterr().err


def test_a_baseline_changes_nothing():
    regressed, headings, text = compared(run(SWAP), run(SWAP, baseline=baseline_of()))
    assert (regressed, headings) == (False, [])
    assert "No finding changed." in text
    assert compared(run(), run(SWAP, baseline=baseline_of()))[:2] == (True, ["New findings"])


def test_one_finding_in_place_of_another():
    regressed, headings, text = compared(run(SWAP), run(NEGATIVE_SIZE))
    assert (regressed, headings) == (True, ["New findings", "Fixed findings"])
    new, fixed = text.split("### Fixed")
    assert "buf_size=-1" in new
    assert "pack_swap_bytes=1" in fixed


def test_a_finding_that_spreads_or_recedes():
    regressed, headings, text = compared(run(SWAP), run(WIDER_SWAP))
    assert (regressed, headings) == (True, ["Changed findings: spread, or with another symptom"])
    assert "720 checks: new in 360, as before in 360" in text
    assert re.search(r"explain \S+/FLOAT/pack_swap_bytes=1`", text)
    assert compared(run(WIDER_SWAP), run(SWAP))[:2] == (False, ["Changed findings: gone from some checks"])


def test_a_worse_symptom_is_a_regression_and_a_milder_one_is_not():
    worse = compared(run(SWAP), run(CRASHING_SWAP))
    assert worse[:2] == (True, [WORSE])
    assert compared(run(CRASHING_SWAP), run(SWAP))[:2] == (False, ["Changed findings: milder"])


def test_a_finding_that_is_no_longer_checked_is_not_fixed():
    regressed, headings, text = compared(run(SWAP), report_of(without_swapping(ledger_of(SWAP))))
    assert (regressed, headings) == (True, ["Lost coverage"])
    assert "2,160 checks no longer ran: not in the run" in text
    assert "No longer checked: **value**" in text


def test_a_vanished_extension_is_lost_coverage_in_any_tier():
    skipped = ledger_of().with_verdicts(lambda _: Verdict((), skipped="needs ARB_robustness"))
    regressed, _, text = compared(
        run(), report_of(skipped, context=GPU._replace(extensions=()), tier="quick")
    )
    assert regressed
    assert "Extensions that vanished: ARB_robustness" in text
    assert f"{len(skipped):,} checks no longer ran: needs ARB_robustness" in text


def test_checks_that_follow_a_limit_of_the_driver_are_not_lost():
    def up_to(limit):
        largest = parse_name(f"glTexImage2D/PROXY_2D/RGBA8/RGBA/UNSIGNED_BYTE/size={limit}x1")
        return report_of(Ledger.merged([ledger_of(), Ledger.of([largest], [Verdict(("proxy.accepted",))])]))

    regressed, _, text = compared(up_to(2048), up_to(4096))
    assert not regressed and "1 check no longer ran: others took their place" in text
    regressed, _, text = compared(up_to(2048), run())
    assert regressed and "size=2048x1`" in text


def test_another_tier_is_said_and_is_no_regression():
    quick = report_of(without_swapping(ledger_of(SWAP)), tier="quick")
    for old, new in [(quick, run(SWAP)), (run(SWAP), quick)]:
        regressed, _, text = compared(old, new)
        assert not regressed
        assert f"The tiers differ ({old.result.tier}, then {new.result.tier})" in text


def test_another_seed_is_said_and_its_checks_still_pair_up():
    regressed, headings, text = compared(run(SWAP), run(SWAP, seed=5))
    assert (regressed, headings) == (False, [])
    assert "The seeds differ (0, then 5)" in text


def test_an_incomplete_new_run_never_passes():
    regressed, _, text = compared(run(), run(complete=False, remarks=("Interrupted by SIGTERM.",)))
    assert regressed
    assert "The new run is incomplete. Interrupted by SIGTERM." in text


def test_a_drivers_strings_stay_text():
    text = compared(report_of(NOTHING, context=HOSTILE_GPU), report_of(NOTHING))[2]
    row = next(line for line in text.splitlines() if line.startswith("| Version"))
    assert re.findall(r"(?<!\\)[|<>`*]", row) == ["|"] * 4


def overruns(*calls):
    defect = Defect("memory", "bufsize.negative", "written-past-buf-size")
    return lambda case: defect if case.options.buf_size == -1 and case.call in calls else None


def test_an_overrun_in_checks_that_only_missed_an_error_comes_first():
    old, new = run(NEGATIVE_SIZE, SWAP), run(NEGATIVE_SIZE, overruns("glGetTextureImage"), WIDER_SWAP)
    regressed, headings, text = compared(old, new)
    assert (regressed, headings) == (True, [WORSE, "Changed findings: spread, or with another symptom"])
    assert re.search(r"worse than before in 120.*\n.*explain glGetTextureImage/\S+buf_size=-1", text)
    regressed, headings, text = compared(new, old)
    assert not regressed and "milder in 120" in text


def test_an_overrun_in_checks_that_passed_is_no_mere_spread():
    def in_calls(*calls):
        return run(accepts(lambda case: case.options.buf_size == -1 and case.call in calls), overruns(*calls))

    old, new = in_calls("glGetnTexImage"), in_calls("glGetnTexImage", "glGetnTexImageARB")
    assert compared(old, new)[:2] == (True, [WORSE])


def test_a_new_crash_goes_before_a_finding_that_grew_a_little_worse():
    def with_swap_as(severity, *others):
        return run(wrong("swapped", swapped("UNSIGNED_INT"), severity), *others)

    crash = wrong("SIGSEGV", lambda case: case.options.pack_alignment == 8, "crash")
    assert compared(with_swap_as("precision"), with_swap_as("value", crash))[1] == ["New findings", WORSE]


def negative_sizes(verdict):
    """A run in which those checks have this verdict."""
    return ledger_of().with_verdicts(lambda each: verdict if "bufsize.enough" in each.rules else each)


REFUSAL = ("error.nothing-written", "bufsize.enough")


@pytest.mark.parametrize(
    "symptom, passed, is_of_rules",
    [
        ("missing-INVALID_VALUE", Verdict(REFUSAL, notes=("a short bufSize: NO_ERROR",)), True),
        ("missing-INVALID_VALUE", Verdict(("convert.normalized",)), True),
        ("INVALID_ENUM-for-INVALID_VALUE", Verdict(REFUSAL, notes=("a short bufSize: INVALID_ENUM",)), True),
        ("missing-INVALID_VALUE", Verdict(REFUSAL), False),
        ("missing-INVALID_VALUE", Verdict(REFUSAL, notes=("a short bufSize: INVALID_VALUE",)), False),
        ("INVALID_ENUM-for-INVALID_VALUE", Verdict(("convert.normalized",)), False),
    ],
)
def test_the_same_answer_under_other_rules_is_neither_new_nor_fixed(symptom, passed, is_of_rules):
    failing = report_of(negative_sizes(Verdict(REFUSAL, (Defect("error", REFUSAL[1], symptom),))))
    passing = report_of(negative_sizes(passed), context=NEWER)
    forbidden, allowed = (f"The rules changed, not the driver: now {how}" for how in ("a failure", "allowed"))
    assert compared(passing, failing)[:2] == (
        (False, [forbidden]) if is_of_rules else (True, ["New findings"])
    )
    assert compared(failing, passing)[:2] == (False, [allowed if is_of_rules else "Fixed findings"])
    assert compared(report_of(negative_sizes(passed)), failing)[:2] == (True, ["New findings"])
