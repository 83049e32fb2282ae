"""The table of calls, the rules, and the basis, reach and rank of findings."""

import json

import pytest

from support.reports import GPU, ledger_of, report_of, with_countless_findings, written
from support.simulated import DOES_NOTHING, SWAP
from texelcheck.expected.checks.calls import CALLS
from texelcheck.expected.checks.case import Case
from texelcheck.expected.checks.keys import KEYS
from texelcheck.expected.checks.steps import ACTIONS
from texelcheck.expected.judging.verdict import Defect, Verdict
from texelcheck.expected.results.baseline import parse_baseline
from texelcheck.expected.results.ledger import Ledger
from texelcheck.expected.spec import reach
from texelcheck.expected.spec.names import parse_name
from texelcheck.tools.reports.job_summary import job_summary
from texelcheck.tools.reports.terminal import summary
from texelcheck.tools.reports.wording import bug_report, conformance

PLAIN = "glGetTexImage/2D/RGBA8/RGBA/UNSIGNED_BYTE"
PASSED = Verdict(("convert.normalized",))


def failing(severity, symptom, rule="convert.normalized", rules=None):
    return Verdict(rules or (rule,), (Defect(severity, rule, symptom),))


WRONG, CRASH = failing("value", "wrong-values"), failing("crash", "SIGSEGV", "robust.no-crash")
OVERRUN = failing(
    "memory", "written-past-buf-size", "bufsize.enough", ("error.nothing-written", "bufsize.enough")
)


def report_with(verdicts, **fields):
    return report_of(Ledger.merged([Ledger.of([*map(parse_name, verdicts)], [*verdicts.values()])]), **fields)


def test_each_format_opens_with_the_calls(tmp_path):
    report = report_of(ledger_of(*DOES_NOTHING, lambda case: case.call == "glGetTexImage" and SWAP(case)))
    results = json.loads((written(report, tmp_path) / "results.json").read_text())
    rows = [("glGetTexImage", "has defects"), ("glGetnTexImage", "unusable"), ("glGetTextureImage", "works")]
    assert [*results["call_results"].items()][:3] == rows
    assert results["calls"]["glGetTexImage"] == {"passed": 2340, "failed": 90, "known": 0, "skipped": 0}
    assert " ".join(summary(report)[2].text.split()) == "glGetTexImage has defects 2,340 90 0 0"
    assert "| glGetnTexImage | unusable | 0 | 2,730 | 0 | 0 |" in job_summary(report).split("\n\n")[2]
    page = (tmp_path / "index.html").read_text()
    assert page.index(">unusable<") < page.index("by basis: ") < page.index("</header>")


def test_every_call_and_many_findings_still_fit_a_screen():
    cases = [Case(call, "2D", "RGBA8", "RGBA", type) for call in CALLS for type in ("FLOAT", "UNSIGNED_BYTE")]
    verdicts = [WRONG if at % 4 == 0 else PASSED for at in range(len(cases))]
    report = with_countless_findings(report_of(Ledger.of(cases, verdicts)), 20)
    assert len(summary(report)) <= 48
    everything = [line.text.partition(" ")[0] for line in summary(report, all_findings=True)]
    assert set(CALLS) <= set(everything)
    assert all(f"| {call} |" in job_summary(report) for call in CALLS)


def test_a_call_that_was_skipped_or_given_up_on_is_not_said_to_work():
    other = PLAIN.replace("glGetTexImage", "glGetnTexImage")
    given_up = Ledger.of([parse_name(PLAIN + "/seed=1")], [Verdict((), skipped="not run: it crashes")])
    report = report_with({PLAIN: PASSED, other: Verdict((), skipped="needs X")}, not_run=given_up)
    assert [row.result for row in report.calls] == ["not checked", "not checked"]


def test_the_rules_that_a_dead_call_hides_are_not_checked():
    dead = PLAIN.replace("glGetTexImage", "glGetnTexImage")
    nothing = failing("value", "nothing-written", "read.sized", ("convert.normalized", "read.sized"))
    report = report_with({dead: nothing, dead + "/size=0x0": Verdict(("pack.untouched", "level.empty"))})
    assert {rule: word for rule, word in report.rule_results.items() if word != "not checked"} == {
        "read.sized": "broken"
    }
    assert report.rule_counts["pack.untouched"]["passed"] == 0


@pytest.mark.parametrize(
    ("name", "verdict", "expected"),
    [
        (PLAIN, WRONG, "common"),
        (PLAIN + "/profile=compatibility", WRONG, "common"),
        (PLAIN + "/levels=all/level=1/generate_mipmap=1/pack_alignment=1", WRONG, "common"),
        (PLAIN + "/steps=clear+upload.left+read.buffer", WRONG, "common"),
        (PLAIN + "/steps=clear+upload.thread+read", WRONG, "unusual"),
        (PLAIN + "/pack_swap_bytes=1", WRONG, "unusual"),
        ("glGetTexImage/2D/RGBA8/GREEN/SHORT", WRONG, "unusual"),
        ("glGetTexImage/2D/RGBA2/RGBA/UNSIGNED_BYTE", WRONG, "unusual"),
        ("glGetTexImage/2D/LUMINANCE8/RGBA/UNSIGNED_BYTE/profile=compatibility", WRONG, "legacy"),
        (PLAIN + "/size=4x4/border=1/profile=compatibility", WRONG, "legacy"),
        (PLAIN + "/red_scale=2/profile=compatibility", WRONG, "legacy"),
        ("glTexImage2D/2D/RGBA8/COLOR_INDEX/BYTE/profile=compatibility", CRASH, "legacy"),
        ("glGetTexImage/2D/DEPTH24_STENCIL8/COLOR_INDEX/BYTE/profile=compatibility", CRASH, "invalid"),
        ("glTexImage2D/2D/RGBA8/RGBA/UNSIGNED_BYTE/size=1073741824x1/pixels=null", CRASH, "invalid"),
        ("glGetnTexImage/2D/RGBA8/RGBA/UNSIGNED_BYTE/buf_size=short", OVERRUN, "invalid"),
    ],
)
def test_reach(name, verdict, expected):
    assert report_with({name: verdict}).findings[0].reach == expected


def test_what_is_declared_common_exists():
    assert {*reach.COMMON_KEYS, *reach.COMMON_VALUES} <= KEYS.keys()
    assert set(reach.COMMON_ACTIONS) <= ACTIONS.keys()
    assert all(set(values) <= set(KEYS[key].values) for key, values in reach.COMMON_VALUES.items())


def test_findings_are_ranked_by_harm():
    worst_first = {
        PLAIN + "/levels=all/level=1/generate_mipmap=1": failing("value", "level-not-generated"),
        "glTexSubImage2D/2D/R8/RED/FLOAT/offset=2147483647x0/region=1x1": CRASH,
        "glGetnTexImageARB/3D/R8/RED/FLOAT/buf_size=short": OVERRUN,
        PLAIN + "/pack_swap_bytes=1": WRONG,
        "glGetTextureImage/1D/DEPTH24_STENCIL8/COLOR_INDEX/BYTE": CRASH,
        "glTexImage2D/2D/RG8_SNORM/RG/INT": failing("precision", "just-outside"),
    }
    entries = "".join(f"[{name}]\nsymptoms: */*\nfails: {name}\n" for name in sorted(worst_first))
    findings = report_with(worst_first, baseline=parse_baseline(entries)).findings
    assert [finding.title for finding in findings] == [*worst_first]


def test_only_a_stated_failure_is_against_conformance_but_any_fails_the_run():
    report = report_with({PLAIN: failing("precision", "within-a-stored-step")})
    assert (report.findings[0].basis, report.conforms, report.result.exit_code) == ("reading", True, 1)
    assert conformance(report).startswith("No stated requirement is broken")
    assert "Basis: reading (4.6 core, 2.3.5, 8.11.4): we hold" in bug_report(report, report.findings[0])


def test_a_finding_cites_the_text_of_its_own_context(tmp_path):
    report = report_with({PLAIN: WRONG}, context=GPU._replace(version="3.3.0 Acme"))
    (finding,) = json.loads((written(report, tmp_path) / "results.json").read_text())["findings"]
    assert finding["citation"].startswith("3.3 core, 2.1.")
    assert f"<dd>stated ({finding['citation']})" in (tmp_path / "index.html").read_text()
