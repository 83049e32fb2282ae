"""junit.xml. A test case is a finding or a rule, never a check, so the file stays small."""

from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ...expected.spec.rules import RULES
from . import tables, wording
from .report import Report

MOST_FINDINGS = 100
LONGEST_TEXT = 9000  # characters
PASSED, FAILURE, ERROR, SKIPPED = "", "failure", "error", "skipped"


class JunitCase(NamedTuple):
    name: str
    status: str = PASSED
    message: str = ""
    text: str = ""


def junit_xml(report: Report) -> bytes:
    root, seconds = Element("testsuites", name="texelcheck"), f"{report.result.seconds:.3f}"
    for name, cases in (("run", _run), ("findings", _findings), ("rules", _rules)):
        if len(suite := _suite(f"texelcheck.{name}", cases(report))):
            root.append(suite)
    root.attrib.update(_totals(root), time=seconds)
    root[0].set("time", seconds)
    root[0].insert(0, properties := Element("properties"))
    verdicts = [("verdict", wording.conformance(report)), ("exit code", str(report.result.exit_code))]
    for label, text in (*verdicts, *wording.header(report.result)):
        SubElement(properties, "property", name=label, value=_legal(text))
    indent(root)
    return bytes(tostring(root, "utf-8", xml_declaration=True)) + b"\n"


def _suite(name: str, cases: Iterator[JunitCase]) -> Element:
    suite = Element("testsuite", name=name)
    for title, status, message, text in cases:
        case = SubElement(suite, "testcase", classname=name, name=_legal(title), time="0")
        if status:  # GitLab shows the text and not the message, so the text must stand alone
            SubElement(case, status, message=_legal(message)).text = _legal(text or message)
    suite.attrib.update(_totals(suite), skipped=str(len(suite.findall("*/skipped"))), time="0")
    return suite


def _totals(parent: Element) -> dict[str, str]:
    tags = {"tests": "testcase", "failures": FAILURE, "errors": ERROR}
    return {name: str(len(parent.findall(f".//{tag}"))) for name, tag in tags.items()}


def _legal(text: str) -> str:
    return wording.printable(text[:LONGEST_TEXT])


def _run(report: Report) -> Iterator[JunitCase]:
    """What fails a run without being a finding."""
    result = report.result
    lines = [wording.counts_line(report), *wording.caveats(report)]
    status = ERROR if result.conclusion.problems else PASSED
    yield JunitCase("every selected check ran", status, lines[0], "\n".join(lines))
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
        elif finding.excused:
            yield JunitCase(
                name, SKIPPED, f"Left out by --fail-on ({finding.basis}, {finding.reach}), {message}"
            )
        else:
            incident = report.incident(finding)
            parts = [wording.bug_report(report, finding), incident.stack if incident else ""]
            yield JunitCase(name, FAILURE, message, "\n\n".join(filter(None, parts)))
    if rest := report.findings[MOST_FINDINGS:]:
        status = FAILURE if any(finding.fails_run for finding in rest) else SKIPPED
        message = f"{wording.counted(len(rest), 'more finding')} in results.json"
        yield JunitCase("further findings", status, message)


def _rules(report: Report) -> Iterator[JunitCase]:
    failing = {each.defect.rule for each in report.result.grades.failing}
    for rule, counts in sorted(report.rule_counts.items()):
        message = ", ".join(f"{count:,} {status}" for status, count in counts.items())
        section = wording.citation(report.result, rule) if rule in RULES else ""
        text = f"{message}\n{wording.requirement(rule, section)}" if section else ""
        holds = report.rule_results[rule] == tables.PASSED
        yield JunitCase(rule, FAILURE if rule in failing else PASSED if holds else SKIPPED, message, text)
