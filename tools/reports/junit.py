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


class Entry(NamedTuple):
    name: str
    outcome: str = PASSED
    message: str = ""
    text: str = ""


def junit_xml(report: Report) -> bytes:
    suites = {"run": [*_run(report)], "findings": [*_findings(report)], "rules": [*_rules(report)]}
    everything = [entry for entries in suites.values() for entry in entries]
    seconds = f"{report.result.seconds:.3f}"
    root = Element("testsuites", {"name": "texelcheck", **_totals(everything), "time": seconds})
    for name, entries in suites.items():
        if entries:
            root.append(_suite(f"texelcheck.{name}", entries))
    root[0].set("time", seconds)
    root[0].insert(0, properties := Element("properties"))
    for label, text in wording.header(report.result):
        SubElement(properties, "property", name=label, value=_legal(text))
    ElementTree.indent(root)
    xml: bytes = ElementTree.tostring(root, "utf-8", xml_declaration=True)
    return xml + b"\n"


def _suite(name: str, entries: list[Entry]) -> Element:
    skipped = sum(entry.outcome == SKIPPED for entry in entries)
    suite = Element("testsuite", {"name": name, **_totals(entries), "skipped": str(skipped), "time": "0"})
    for entry in entries:
        case = SubElement(suite, "testcase", classname=name, name=_legal(entry.name), time="0")
        if entry.outcome:  # GitLab shows the text and not the message, so the text must stand alone
            outcome = SubElement(case, entry.outcome, message=_legal(entry.message))
            outcome.text = _legal(entry.text or entry.message)
    return suite


def _totals(entries: list[Entry]) -> dict[str, str]:
    outcomes = [entry.outcome for entry in entries]
    return {
        "tests": str(len(entries)),
        "failures": str(outcomes.count(FAILURE)),
        "errors": str(outcomes.count(ERROR)),
    }


def _legal(text: str) -> str:
    return wording.printable(text[:LONGEST_TEXT])


def _run(report: Report) -> Iterator[Entry]:
    """What fails a run without being a finding."""
    result = report.result
    whole = result.complete and report.checks_run and not report.not_run
    lines = [wording.counts_line(report), *wording.caveats(report)]
    yield Entry("every selected check ran", PASSED if whole else ERROR, lines[0], "\n".join(lines))
    if result.baseline.given:
        fixed = wording.abridged(wording.fixed_entries(result), MOST_FINDINGS)
        message = f"Listed in the baseline, but passing: {wording.counted(report.counts['fixed'], 'check')}"
        yield Entry("the baseline is up to date", FAILURE if fixed else PASSED, message, "\n".join(fixed))


def _findings(report: Report) -> Iterator[Entry]:
    for finding in report.findings[:MOST_FINDINGS]:
        name = f"{finding.title} [{finding.checks[0]}]"  # CI systems fold cases of one name together
        message = f"{finding.severity} in {wording.counted(finding.count, 'check')}: {finding.trigger}"
        if finding.known:
            yield Entry(name, SKIPPED, f"Known failure, {message}. {finding.reason}".rstrip())
        else:
            incident = report.incident(finding)
            parts = [wording.bug_report(report, finding), *(incident[3:] if incident else ())]
            yield Entry(name, FAILURE, message, "\n\n".join(filter(None, parts)))
    if rest := report.findings[MOST_FINDINGS:]:
        outcome = SKIPPED if all(finding.known for finding in rest) else FAILURE
        yield Entry(
            "further findings", outcome, f"{wording.counted(len(rest), 'more finding')} in results.json"
        )


def _rules(report: Report) -> Iterator[Entry]:
    for rule, counts in sorted(report.rule_counts.items()):
        message = ", ".join(f"{count:,} {status}" for status, count in counts.items())
        text = f"{message}\n{RULES[rule].text} ({RULES[rule].section})" if rule in RULES else ""
        holds = counts["passed"] and not counts["known"]
        yield Entry(rule, FAILURE if counts["failed"] else PASSED if holds else SKIPPED, message, text)
