"""The sentences that the terminal, the XML and the page share, as plain text."""

from collections import Counter
from collections.abc import Iterable
from operator import attrgetter

from ...expected.judging.verdict import BETWEEN_CHECKS
from ...expected.results.baseline import glob_hint
from ...expected.spec import basis, reach
from ...expected.spec.basis import BASES, citation_of
from ...expected.spec.reach import REACHES
from ...expected.spec.rules import RULES
from ...fixtures.result import (
    BAD_USAGE,
    FAILED,
    INTERNAL_ERROR,
    INTERRUPTED,
    NOTHING_RAN,
    STEADY,
    ContextInfo,
    RunResult,
)
from ..findings import Finding
from ..findings.cause import COMES_AND_GOES, CONFIRMED, NOT_SEEN_AGAIN, NOT_TRIED
from .report import Report
from .tables import BROKEN, CALL_RESULTS, HAS_DEFECTS, NOT_CHECKED, PASSED, WORKS, CallRow

MOST_NAMED = 5  # of a list that could be endless
MOST_HINTS = 20
MOST_CALLS = 7
CONFIRMATIONS = {
    CONFIRMED: "confirmed: it failed again after the run",
    COMES_AND_GOES: "it comes and goes",
    NOT_SEEN_AGAIN: "its checks passed when they were run again",
    NOT_TRIED: "not confirmed: it was not run again",
}
PROBLEMS = {  # by exit code
    FAILED: "checks or tests were given up on",
    INTERRUPTED: "it was cut short",
    INTERNAL_ERROR: "texelcheck could not finish its report",
    BAD_USAGE: "it was refused or stopped",
    NOTHING_RAN: "a selection ran no check",
}


def printable(text: str) -> str:
    """Spells out what could steer a terminal or is illegal in XML. Line breaks stay."""
    if text.replace("\n", "").isprintable():
        return text
    return "".join(each if each.isprintable() or each == "\n" else ascii(each)[1:-1] for each in text)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def abridged(lines: list[str], most: int = MOST_NAMED) -> list[str]:
    return lines if len(lines) <= most + 1 else [*lines[:most], f"... and {len(lines) - most:,} more"]


def driver_name(context: ContextInfo) -> str:
    kind = "hardware" if context.hardware else "SOFTWARE renderer, not a GPU"
    return f"{context.renderer} by {context.vendor} ({kind})"


def scope(result: RunResult) -> str:
    parts = [*[f"{result.tier} tier"] * (not result.explored), f"seed {result.seed}"]
    parts += ["shard {}/{}".format(*result.shard)] if result.shard else []
    parts += [*result.selection, *["--strict"] * result.strict]
    named = [
        word
        for kind in (BASES, REACHES)
        if not set(kind) <= set(result.fail_on)
        for word in kind
        if word in result.fail_on
    ]
    return ", ".join([*parts, *[f"--fail-on {','.join(named)}"] * bool(named)])


def header(result: RunResult) -> list[tuple[str, str]]:
    """What was checked, and how: a label and a text for each line."""
    contexts = result.contexts
    lines = [("driver", name) for name in dict.fromkeys(map(driver_name, contexts))]
    lines += [("context", f"{each.version} ({each.profile}, {each.backend})") for each in contexts]
    lines += [("library", library) for library in dict.fromkeys(each.library for each in contexts) if library]
    return [*lines, ("run", scope(result)), ("baseline", result.baseline.source or "none")]


def counts_line(report: Report) -> str:
    parts = [f"{count:,} {status}" for status, count in report.counts.items()]
    parts += [f"{len(report.result.not_run):,} not run"] if report.not_run else []
    total = sum(report.counts.values()) + len(report.result.not_run)
    return f"{counted(total, 'check')}: {', '.join(parts)}"


def not_run_line(result: RunResult) -> str:
    """Skipped checks are not among them: those do not apply to the context."""
    text = f"{counted(len(result.not_run), 'check')} given up on"
    return text + (f", and {result.presumed:,} counted as known crashes or hangs" if result.presumed else "")


def date(result: RunResult) -> str:
    return result.started.replace("T", " ").replace("+00:00", " UTC") or "not recorded"


def conformance(report: Report) -> str:
    """The headline."""
    conclusion, findings = report.result.conclusion, counted(len(report.findings), "finding")
    known = sum(finding.known for finding in report.findings)
    of_findings = f"{findings}, {known:,} known and {len(report.findings) - known:,} unexpected"
    checks = counted(report.checks_run, "check")
    if conclusion.conforms is False:
        text = f"This driver does not conform: {of_findings}."
    elif conclusion.conforms is None:
        ran = report.checks_run > report.result.presumed
        text = f"No verdict on this driver: {'some checks did not run' if ran else 'no check ran'}."
    elif report.findings:
        text = f"No stated requirement is broken in the {checks} that ran. On other bases: {of_findings}."
    else:
        text = f"No departure from the specification in the {checks} that ran."
    return text + "".join(
        f" There was no {each} context to check." for each in report.result.missing_profiles
    )


def mood(report: Report) -> str:
    """The colour of the headline."""
    return (
        "bad" if report.result.exit_code else "good" if report.conforms and not report.findings else "mixed"
    )


def exit_line(report: Report) -> str:
    """Whether the run passes, which with a baseline or --fail-on is not whether the driver conforms."""
    result, conclusion = report.result, report.result.conclusion
    failing, excused = (sum(map(attrgetter(name), report.findings)) for name in ("fails_run", "excused"))
    is_listed = bool(report.findings) and not excused
    causes = [counted(failing, "unexpected finding")] if failing else []
    causes += (
        ["a fixed failure in your baseline"] if result.baseline.given and result.classified.fixed else []
    )
    causes += dict.fromkeys(PROBLEMS[problem.exit_code] for problem in conclusion.problems)
    text = (
        f"The run fails, with exit code {conclusion.exit_code}: {'; '.join(causes)}."
        if conclusion.exit_code
        else f"The run passes{', since the baseline lists its failures' * is_listed}."
    )
    return text + (f" --fail-on leaves out {counted(excused, 'unexpected finding')}." if excused else "")


def leading_calls(calls: list[CallRow]) -> list[CallRow]:
    """Those that get a row on the first screen. Unusable ones come early, so they have one if any has."""
    return calls if len(calls) <= MOST_CALLS + 1 else calls[:MOST_CALLS]


def call_totals(calls: list[CallRow]) -> str:
    counts = Counter(row.result for row in calls)
    plurals = {WORKS: "work", HAS_DEFECTS: "have defects"}
    words = (word for word in CALL_RESULTS if counts[word])
    return ", ".join(
        f"{counts[word]} {plurals.get(word, word) if counts[word] > 1 else word}" for word in words
    )


def status(finding: Finding) -> str:
    return "known" if finding.known else "excused" if finding.excused else "unexpected"


def totals(report: Report) -> list[tuple[str, str]]:
    """What follows the table of calls: a label and a text for each line."""

    def tallied(words: Iterable[str], order: Iterable[str]) -> str:
        counts = Counter(words)
        return ", ".join(f"{counts[word]:,} {word}" for word in order)

    lines = [("rules", tallied(report.rule_results.values(), (PASSED, BROKEN, NOT_CHECKED)))]
    if report.findings:
        lines.append(("findings", "by basis: " + tallied((each.basis for each in report.findings), BASES)))
        lines.append(("", "by reach: " + tallied((each.reach for each in report.findings), REACHES)))
    return lines


def caveats(report: Report) -> list[str]:
    """Why the counts may be incomplete."""
    result = report.result
    lines = [] if result.complete else ["The run is INCOMPLETE: the counts are of what was done."]
    lines += abridged(list(dict.fromkeys(result.remarks)), 2 * MOST_NAMED)
    problems = (problem for problem in result.conclusion.problems if problem not in result.errors)
    lines += [text for code, text in problems if code == NOTHING_RAN]
    lines += abridged([f"{counted(count, 'check')} {why}" for why, count in report.not_run.items()])
    if result.presumed:
        presumed = counted(result.presumed, "check")
        lines.append(
            f"Counted as known crashes or hangs without being run: {presumed}. --recheck-known runs them."
        )
    return lines


def fixed_entries(result: RunResult) -> list[str]:
    return [
        f"Fixed: {entry.label} ({counted(len(rows), 'check')}, such as {result.ledger.name(int(rows[0]))})"
        for entry, rows in result.classified.fixed
    ]


def unmatched_entries(result: RunResult) -> list[str]:
    """Not of a shipped baseline, which covers every tier, nor of a shard, which sees only some checks."""
    entries = result.classified.unmatched if result.baseline.given and not result.shard else []
    lines = [f"In the baseline, but matches no check: {entry.label}" for entry in entries]
    for at, entry in enumerate(entries[:MOST_HINTS]):
        lines[at] += "" if entry.title else glob_hint(entry.label)
    return lines


def rule_line(rule: str, citation: str = "") -> str:
    citation = citation or (RULES[rule].section if rule in RULES else "")
    return f"rule {rule}" + (f" ({citation})" if citation else "")


def basis_line(finding: Finding) -> str:
    citation = f" ({finding.citation})" if finding.citation else ""
    return f"{finding.basis}{citation}: {finding.basis_reason or basis.MEANINGS[finding.basis]}"


def reach_line(finding: Finding) -> str:
    return f"{finding.reach}: {reach.MEANINGS[finding.reach]}"


def citation(result: RunResult, rule: str) -> str:
    """For the run's first context."""
    return citation_of(result.contexts[0].capabilities, rule) if result.contexts else RULES[rule].section


def requirement(rule: str, section: str = "") -> str:
    return f"{RULES[rule].text} ({section or RULES[rule].section})" if rule in RULES else rule


def observed(report: Report, finding: Finding) -> str:
    """One line on what the driver did."""
    if incident := report.incident(finding):
        is_between = finding.symptoms[0].endswith(BETWEEN_CHECKS)
        return f"{incident.cause} {'between checks, after' if is_between else 'during'} {incident.check}"
    evidence = report.probes.evidence_for(finding)
    return evidence[0].sample if evidence else "symptom " + ", ".join(finding.symptoms[:3])


def steadiness(report: Report, finding: Finding) -> str:
    rerun = report.rerun(finding)
    if rerun is None:
        return (
            "" if finding.known and finding.confirmation == NOT_TRIED else CONFIRMATIONS[finding.confirmation]
        )
    check = "" if rerun.behaviour == STEADY else rerun.check + " "
    return f"{rerun.behaviour}: {check}failed {rerun.failures} of {counted(rerun.runs, 'run')} alone"


def bug_report(report: Report, finding: Finding) -> str:
    """Text to paste into a bug tracker."""
    facts = [(label, text) for label, text in header(report.result) if label not in ("run", "baseline")]
    facts += [
        ("severity", f"{finding.severity}, in {counted(finding.count, 'check')} ({scope(report.result)})"),
        ("id", finding.id),
        ("trigger", finding.trigger),
        ("required", RULES[finding.rule].text if finding.rule in RULES else finding.rule),
        ("basis", basis_line(finding)),
        ("reach", reach_line(finding)),
        ("observed", observed(report, finding)),
        ("run again", steadiness(report, finding)),
        ("smallest failing check", finding.checks[0]),
        ("nearest passing check", finding.nearest_passing),
    ]
    lines = [finding.title, "", *(f"{label.capitalize()}: {text}" for label, text in facts if text)]
    lines += ["", "To reproduce with a C program:", *_indented(repro_commands(report, finding))]
    incident = report.incident(finding)
    if incident and incident.output.strip():
        lines += ["", "The driver printed:", *_indented(incident.output.strip().splitlines())]
    traced = [*report.probes.crashes_of(finding)[:1], *report.probes.evidence_for(finding)[:1]]
    for evidence in traced:
        lines += ["", f"Calls of {evidence.check}:", *_indented(evidence.calls)]
    if not traced:
        check = incident.check if incident else finding.checks[0]
        lines += ["", "To see its calls:", *_indented([explain_command(report.result, check)])]
    return "\n".join(lines)


def _indented(lines: Iterable[str]) -> list[str]:
    return [f"    {line}" for line in lines]


def explain_command(result: RunResult, check: str) -> str:
    return " ".join(["texelcheck explain", check, *_same_driver(result)])


def repro_commands(report: Report, finding: Finding) -> list[str]:
    """For its smallest check and, if that one does not crash, for one that does."""
    checks = [finding.checks[0]]
    if (incident := report.incident(finding)) and report.probes.evidence_for(finding):
        checks.append(incident.check)
    options = _same_driver(report.result)
    build = f"> repro.c && cc repro.c {'-lglfw' if 'glfw' in options else '-lEGL'} && ./a.out"
    return [" ".join(["texelcheck repro", check, *options, build]) for check in dict.fromkeys(checks)]


def _same_driver(result: RunResult) -> list[str]:
    """The options that have a single check run as it did in the run."""
    options = ["--strict"] if result.strict else []
    for context in result.contexts[:1]:
        options += ["--backend", context.backend] if context.backend != "egl" else []
        options += ["--device", context.device] if context.device not in ("", "0") else []
    return options
