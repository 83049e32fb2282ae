"""results.json, failures.csv and junit.xml, as other programs read them."""

import json
from importlib.util import find_spec
from pathlib import Path

import jsonschema
import pytest
import xmlschema
from junitparser import JUnitXml

from support.reports import (
    HOSTILE,
    HOSTILE_GPU,
    NOTHING,
    baseline_of,
    ledger_of,
    report_of,
    with_countless_findings,
    written,
)
from support.simulated import DOES_NOTHING, SEVERAL, SWAP, wrong
from texelcheck.expected.results.baseline import read_baseline
from texelcheck.fixtures.result import STEADY, Incident, Rerun
from texelcheck.tools.reports.junit import junit_xml
from texelcheck.tools.reports.results import json_schema

CRASH = wrong("SIGSEGV", lambda case: case[2:5] == ("R8", "RED", "FLOAT"), "crash")
HANG = wrong("no-answer", lambda case: case[2:5] == ("R16F", "RGB", "SHORT"), "hang")


def troubled():
    ledger = ledger_of(CRASH, HANG, *SEVERAL)
    name = "glGetTexImage/2D/R8/RED/FLOAT"
    return report_of(
        ledger,
        baseline_of(title="<b>&", reason=HOSTILE[:38]),
        HOSTILE_GPU,
        incidents={name: Incident(name, "crash", "SIGSEGV", 'File "reading.py"', HOSTILE)},
        reruns={name: Rerun(name, STEADY, 3, 3)},
        remarks=(HOSTILE,),
        shard=(1, 2),
    )


REPORTS = {
    "healthy": lambda: report_of(ledger_of()),
    "known": lambda: report_of(ledger_of(SWAP), baseline_of()),
    "fixed": lambda: report_of(ledger_of(), baseline_of()),
    "interrupted": lambda: report_of(ledger_of(), complete=False),
    "empty": lambda: report_of(NOTHING),
    "troubled": troubled,
}


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    reports = {name: make() for name, make in REPORTS.items()}
    return {name: (each, written(each, tmp_path_factory.mktemp(name))) for name, each in reports.items()}


@pytest.fixture(scope="module")
def junit_schema():
    package = find_spec("pyEDAA.Reports").submodule_search_locations[0]
    return xmlschema.XMLSchema(Path(package, "Resources", "Any-JUnit.xsd"))


def results_in(folder):
    return json.loads((folder / "results.json").read_text())


@pytest.mark.parametrize("name", REPORTS)
def test_results_follow_the_published_schema_and_hold_nothing_else(folders, name):
    results, schema = results_in(folders[name][1]), json_schema()
    jsonschema.validate(results, schema)
    assert results.keys() == schema["properties"].keys()
    for finding in results["findings"]:
        assert finding.keys() == schema["$defs"]["finding"]["properties"].keys()
    assert sum(results["counts"].values()) == len(folders[name][0].result.ledger)


def test_conformance_has_three_answers(folders):
    answers = {name: results_in(folder)["conforms"] for name, (_, folder) in folders.items()}
    assert [answers[name] for name in ("healthy", "known", "interrupted", "empty")] == [
        True,
        False,
        None,
        None,
    ]


def test_a_crash_is_told_with_its_signal(folders):
    results = results_in(folders["troubled"][1])
    assert results["findings"][0]["observed"] == "SIGSEGV during glGetTexImage/2D/R8/RED/FLOAT"
    assert results["findings"][0]["behaviour"] == "steady"
    assert results["findings"][1]["behaviour"] is None
    assert results["contexts"][0]["renderer"] == HOSTILE


def test_failures_lists_each_unexpected_failure_and_serves_as_a_baseline(folders):
    report, folder = folders["troubled"]
    lines = (folder / "failures.csv").read_text().splitlines()
    assert len(set(lines)) == len(lines) == report.counts["failed"]
    assert {
        "glGetTexImage/2D/R8/RED/FLOAT,Crash",
        "glGetTexImage/2D/R16F/RGB/SHORT,Timeout",
        "glGetnTexImage/2D/RGBA8/RGBA/FLOAT,Fail",
    } <= set(lines)
    counts = read_baseline(folder / "failures.csv").classify(report.result.ledger).counts()
    assert (counts["known"], counts["failed"]) == (report.counts["failed"], report.counts["known"])
    assert (folders["known"][1] / "failures.csv").read_bytes() == b""


@pytest.mark.parametrize("name", REPORTS)
def test_junit_is_valid_and_red_exactly_when_the_run_is(folders, junit_schema, name):
    report, folder = folders[name]
    junit_schema.validate(folder / "junit.xml")
    xml = JUnitXml.fromfile(str(folder / "junit.xml"))
    cases = [case for suite in xml for case in suite]
    red = [case for case in cases if case.is_failure or case.is_error]
    assert bool(red) == bool(report.result.exit_code)
    assert (xml.tests, xml.failures + xml.errors) == (len(cases), len(red))
    assert len({(case.classname, case.name) for case in cases}) == len(cases)


def test_junit_holds_the_proof_and_keeps_strings_as_text(folders):
    xml = JUnitXml.fromfile(str(folders["troubled"][1] / "junit.xml"))
    findings = next([*suite] for suite in xml if suite.name == "texelcheck.findings")
    text = findings[0].result[0].text
    assert "texelcheck repro glGetTexImage/2D/R8/RED/FLOAT" in text
    assert 'File "reading.py"' in text
    assert r"""</script><img src=x onerror=alert(1)>]]>&"'\x1b[2J\x00""" in text
    assert findings[-1].is_skipped
    assert findings[-1].name.startswith("<b>& [")


def test_junit_stays_small_with_countless_findings(junit_schema):
    xml = junit_xml(with_countless_findings(report_of(ledger_of(*DOES_NOTHING)), 2000))
    junit_schema.validate(xml.decode())
    assert len(xml) < 200_000
    assert b"1,900 more findings" in xml
