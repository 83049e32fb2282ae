"""From a comparison to wrong texels, stray bytes, a buffer map and pictures."""

import json
from dataclasses import asdict, replace

from support.evidence import IMAGE, evidence_after, expectation_of
from support.reports import ledger_of, report_of
from support.simulated import SWAP
from texelcheck.expected.judging.outcome import Expectation, Outcome
from texelcheck.expected.judging.verdict import Defect, Verdict
from texelcheck.expected.memory.layout import PixelStore
from texelcheck.fixtures.gl.trace import Called, Queried, Trace
from texelcheck.tools.reports.evidence import Evidence, evidence_of, evidence_of_crash
from texelcheck.tools.reports.probes import Probes


def test_a_wrong_texel_is_shown_where_it_is():
    evidence = evidence_after(IMAGE | {14: b"\x07"})
    assert evidence.sample == "texel (1,1)  bytes 07 00  found: 7  allowed: [50, 51]"
    assert dict(evidence.memory)["0"] == "######......"
    assert dict(evidence.memory)["12"] == "##xx##......"
    assert evidence.pictures.difference == [["#", "#", "#"], ["#", "x", "#"]]
    assert evidence.pictures.expected[0] == evidence.pictures.found[0]
    assert evidence.pictures.expected[1][1] != evidence.pictures.found[1][1]
    assert evidence.calls == ["glGetTexImage(1, <memory>)"]
    assert Evidence.from_json(json.loads(json.dumps(asdict(evidence)))) == evidence


def test_a_finding_is_led_by_a_check_that_failed_again():
    (finding,) = report_of(ledger_of(SWAP)).findings
    first, second, *rest = finding.checks
    again = replace(evidence_after(IMAGE | {14: b"\x07"}), check=second, symptom=finding.symptoms[0])
    assert Probes(evidence=[again]).confirmed(finding).checks == (second, first, *rest)
    assert Probes().confirmed(finding) == finding


def test_unwritten_texels_are_told_from_wrong_ones():
    evidence = evidence_after({0: IMAGE[0]})
    assert [(texel.position, texel.found) for texel in evidence.texels] == [
        (f"({x},1)", "unwritten") for x in range(3)
    ]
    assert dict(evidence.memory)["12"] == "uuuuuu......"
    assert evidence.pictures.found[1] == ["u"] * 3


def test_stray_bytes_count_from_the_pointer():
    evidence = evidence_after(IMAGE | {-1: b"\0", 6: b"\0\0"})
    assert evidence.sample == "3 stray bytes from offset -1"
    assert dict(evidence.memory)["-12"] == "...........!"
    assert dict(evidence.memory)["0"] == "######!!...."
    assert (evidence.texels, evidence.pictures) == ([], None)


def test_the_closest_of_several_readings_is_shown():
    other = expectation_of(PixelStore(skip_rows=2)).outcomes
    expectation = expectation_of()._replace(outcomes=other + expectation_of().outcomes)
    assert len(evidence_after(IMAGE | {14: b"\x07"}, expectation).texels) == 1


def test_a_missing_error_is_shown_with_what_was_written():
    expectation = Expectation((Outcome("INVALID_VALUE"), Outcome("INVALID_OPERATION")), ("bufsize.negative",))
    assert evidence_after(IMAGE, expectation).sample == (
        "error  found: NO_ERROR  allowed: INVALID_VALUE or INVALID_OPERATION; 12 stray bytes from offset 0"
    )


def test_a_large_image_is_shown_around_its_fault():
    expectation = expectation_of(PixelStore(alignment=1), (100, 20, 3), step=0)
    evidence = evidence_after({0: b"\x0a\0" * 6000, 2 * 4990: b"\0\0"}, expectation)
    assert evidence.texels[0].position == "(90,9,2)"
    assert "starts at (81,6,2)" in evidence.pictures.caption
    assert evidence.pictures.difference[3][9] == "x"
    assert dict(evidence.memory)["9952"] == "#" * 28 + "xx##"


def test_a_check_with_two_defects_shows_that_of_the_finding():
    steps = [
        Queried(what, 0, allowed, Verdict((), (Defect("value", "texture.size", what),)))
        for what, allowed in [("BORDER", (1,)), ("WIDTH", range(4, 9))]
    ]
    trace = Trace(steps, steps[0].verdict.joined(steps[1].verdict))
    assert evidence_of("", trace, ["value/WIDTH"]).sample == "WIDTH  found: 0  allowed: [4, 8]"
    assert evidence_of("", trace, ["value/HEIGHT"]) is None
    renamed = Trace(steps, Verdict((), (Defect("value", "texture.size", "renamed"),)))
    assert evidence_of("", renamed, ["value/renamed"]).sample == "BORDER  found: 0  allowed: 1"


def test_a_long_list_of_calls_keeps_its_first_and_its_last():
    names = ["glTexImage2D", *["glGetIntegerv", "glPixelStorei"] * 200, "glGetTexLevelParameteriv"]
    steps = [Called(name, (), number) for number, name in enumerate(names)]
    crashed = Verdict((), (Defect("crash", "robust.no-crash", "SIGSEGV"),))
    calls = evidence_of_crash("a check", Trace(steps, crashed)).calls
    assert (calls[0], calls[-2]) == ("glTexImage2D()", "glGetTexLevelParameteriv()")
    assert "glGetIntegerv()" not in calls and calls[50].startswith("... 102 more calls")
