"""The sentences that the terminal, the XML and the page share, as plain text."""

from ...expected.results.baseline import glob_hint
from ...expected.spec.rules import RULES
from ...fixtures.result import STEADY, ContextInfo, RunResult
from ..findings import Finding
from .report import Report

MOST_NAMED = 5  # of a list that could be endless
MOST_HINTS = 20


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
    parts = [f"{result.tier} tier", f"seed {result.seed}"]
    parts += ["shard {}/{}".format(*result.shard)] if result.shard else []
    return ", ".join([*parts, *result.selection, *(["--strict"] if result.strict else [])])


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


def conformance(report: Report) -> str:
    if report.conforms:
        return f"No departure from the specification in the {counted(report.checks_run, 'check')} that ran."
    if report.conforms is None:
        why = "some checks did not run" if report.checks_run else "no check ran"
        return f"No verdict on this driver: {why}."
    known = sum(finding.known for finding in report.findings)
    findings = counted(len(report.findings), "finding")
    unexpected = len(report.findings) - known
    return f"This driver does not conform: {findings}, {known:,} known and {unexpected:,} unexpected."


def caveats(report: Report) -> list[str]:
    """Why the counts may be incomplete."""
    result = report.result
    lines = [] if result.complete else ["The run is INCOMPLETE: the counts are of what was done."]
    lines += abridged(list(dict.fromkeys(result.remarks)), 2 * MOST_NAMED)
    lines += abridged([f"{counted(count, 'check')} {why}" for why, count in report.not_run.items()])
    if result.presumed:
        presumed = counted(result.presumed, "check")
        lines.append(f"Counted as known crashes or hangs without being run: {presumed}.")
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


def rule_line(rule: str) -> str:
    return f"rule {rule} ({RULES[rule].section})" if rule in RULES else f"rule {rule}"


def requirement(rule: str) -> str:
    return f"{RULES[rule].text} ({RULES[rule].section})" if rule in RULES else rule


def observed(report: Report, finding: Finding) -> str:
    """One line on what the driver did."""
    if incident := report.incident(finding):
        return f"{incident.cause} during {incident.check}"
    evidence = report.probes.evidence_for(finding)
    return evidence[0].sample if evidence else "symptom " + ", ".join(finding.symptoms[:3])


def steadiness(report: Report, finding: Finding) -> str:
    rerun = report.rerun(finding)
    if rerun is None:
        return ""
    check = "" if rerun.behaviour == STEADY else rerun.check + " "
    return f"{rerun.behaviour}: {check}failed {rerun.failures} of {counted(rerun.runs, 'run')} alone"


def bug_report(report: Report, finding: Finding) -> str:
    """Text to paste into a bug tracker."""
    facts = [(label, text) for label, text in header(report.result) if label not in ("run", "baseline")]
    facts += [
        ("severity", f"{finding.severity}, in {counted(finding.count, 'check')} ({scope(report.result)})"),
        ("trigger", finding.trigger),
        ("required", requirement(finding.rule)),
        ("observed", observed(report, finding)),
        ("run again", steadiness(report, finding)),
        ("smallest failing check", finding.checks[0]),
        ("nearest passing check", finding.nearest_passing),
    ]
    lines = [finding.title, "", *(f"{label.capitalize()}: {text}" for label, text in facts if text)]
    for evidence in report.probes.evidence_for(finding)[:1]:
        lines += ["", f"Calls of {evidence.check}:", *(f"    {call}" for call in evidence.calls)]
    lines += ["", "To reproduce with a C program:"]
    return "\n".join(lines + [f"    {command}" for command in repro_commands(report, finding)])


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
