"""junit.xml. A test case is a finding or a rule, never a check, so the file stays small."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from ...expected.spec.rules import RULES
from . import wording
from .report import Report

MOST_FINDINGS = 100
LONGEST_TEXT = 6000  # characters
PASSED, FAILURE, ERROR, SKIPPED = "", "failure", "error", "skipped"


class JunitCase(NamedTuple):
    name: str
    status: str = PASSED
    message: str = ""
    text: str = ""


def junit_xml(report: Report) -> bytes:
    suites = {"run": [*_run(report)], "findings": [*_findings(report)], "rules": [*_rules(report)]}
    everything = [each for cases in suites.values() for each in cases]
    seconds = f"{report.result.seconds:.3f}"
    root = Element("testsuites", {"name": "texelcheck", **_totals(everything), "time": seconds})
    for name, cases in suites.items():
        if cases:
            root.append(_suite(f"texelcheck.{name}", cases))
    root[0].set("time", seconds)
    root[0].insert(0, properties := Element("properties"))
    for label, text in wording.header(report.result):
        SubElement(properties, "property", name=label, value=_legal(text))
    ElementTree.indent(root)
    xml: bytes = ElementTree.tostring(root, "utf-8", xml_declaration=True)
    return xml + b"\n"


def _suite(name: str, cases: list[JunitCase]) -> Element:
    skipped = sum(each.status == SKIPPED for each in cases)
    suite = Element("testsuite", {"name": name, **_totals(cases), "skipped": str(skipped), "time": "0"})
    for each in cases:
        case = SubElement(suite, "testcase", classname=name, name=_legal(each.name), time="0")
        if each.status:  # GitLab shows the text and not the message, so the text must stand alone
            element = SubElement(case, each.status, message=_legal(each.message))
            element.text = _legal(each.text or each.message)
    return suite


def _totals(cases: list[JunitCase]) -> dict[str, str]:
    statuses = [each.status for each in cases]
    return {
        "tests": str(len(cases)),
        "failures": str(statuses.count(FAILURE)),
        "errors": str(statuses.count(ERROR)),
    }


def _legal(text: str) -> str:
    return wording.printable(text[:LONGEST_TEXT])


def _run(report: Report) -> Iterator[JunitCase]:
    """What fails a run without being a finding."""
    result = report.result
    whole = result.complete and report.checks_run and not report.not_run
    lines = [wording.counts_line(report), *wording.caveats(report)]
    yield JunitCase("every selected check ran", PASSED if whole else ERROR, lines[0], "\n".join(lines))
    if result.baseline.given:
        fixed = wording.abridged(wording.fixed_entries(result), MOST_FINDINGS)
        message = f"Listed in the baseline, but passing: {wording.counted(report.counts['fixed'], 'check')}"
        yield JunitCase("the baseline is up to date", FAILURE if fixed else PASSED, message, "\n".join(fixed))


def _findings(report: Report) -> Iterator[JunitCase]:
    for finding in report.findings[:MOST_FINDINGS]:
        name = f"{finding.title} [{finding.checks[0]}]"  # CI systems fold cases of one name together
        message = f"{finding.severity} in {wording.counted(finding.count, 'check')}: {finding.trigger}"
        if finding.known:
            yield JunitCase(name, SKIPPED, f"Known failure, {message}. {finding.reason}".rstrip())
        else:
            incident = report.incident(finding)
            parts = [wording.bug_report(report, finding), *(incident[3:] if incident else ())]
            yield JunitCase(name, FAILURE, message, "\n\n".join(filter(None, parts)))
    if rest := report.findings[MOST_FINDINGS:]:
        status = SKIPPED if all(finding.known for finding in rest) else FAILURE
        yield JunitCase(
            "further findings", status, f"{wording.counted(len(rest), 'more finding')} in results.json"
        )


def _rules(report: Report) -> Iterator[JunitCase]:
    for rule, counts in sorted(report.rule_counts.items()):
        message = ", ".join(f"{count:,} {status}" for status, count in counts.items())
        text = f"{message}\n{RULES[rule].text} ({RULES[rule].section})" if rule in RULES else ""
        holds = counts["passed"] and not counts["known"]
        yield JunitCase(rule, FAILURE if counts["failed"] else PASSED if holds else SKIPPED, message, text)
