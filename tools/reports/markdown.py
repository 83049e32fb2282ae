"""A comparison as Markdown, for a terminal or a job summary."""

import re
from collections.abc import Iterator

from ...expected.judging.verdict import SEVERITIES
from . import wording
from .comparison import Change, Comparison, InOtherRun
from .report import Report
from .wording import abridged, counted

MOST_ITEMS = 50  # in a list; GitHub takes a summary of 1 MB at most
BEFORE, AFTER = 0, 1  # the other run is the old one, or the new one
PHRASES = {
    InOtherRun.MILDER: ("worse than before in {:,}", "milder in {:,}"),
    InOtherRun.PASSED: ("new in {:,}", "gone from {:,}"),
    InOtherRun.DIFFERENT: ("in place of another symptom in {:,}", "replaced by another symptom in {:,}"),
    InOtherRun.WORSE: ("in place of a worse symptom in {:,}", "replaced by a worse symptom in {:,}"),
    InOtherRun.ALLOWED: ("allowed by the old rules in {:,}", "allowed by the new rules in {:,}"),
    InOtherRun.SAME: ("as before in {:,}", "still in {:,}"),
    InOtherRun.SKIPPED: ("{:,} skipped before", "{:,} skipped now"),
    InOtherRun.ABSENT: ("{:,} not in the old run", "{:,} not in the new run"),
}


def escaped(text: str) -> str:
    """Text from a driver or a baseline, with nothing left that Markdown would act on."""
    line = wording.printable(text).replace("\n", " ")
    return re.sub(r"[\\`*\[\]<>|&~$]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", line)


def markdown(comparison: Comparison) -> str:
    title = f"## texelcheck: {'regression' if comparison.regressed else 'no regression'}"
    blocks = [title, _in_brief(comparison), _table(comparison)]
    blocks += [f"> {text}" for text in _cautions(comparison)]
    regressions = {
        "Changed findings: a worse severity": comparison.worsened,
        "New findings": comparison.appeared,
        "Changed findings: spread, or with another symptom": comparison.spread,
    }
    first, second, last = regressions
    if _worst(regressions[second]) < _worst(regressions[first]):
        first, second = second, first
    sections = {
        **{title: _items(regressions[title], BEFORE) for title in (first, second, last)},
        "Lost coverage": _lost_coverage(comparison),
        "Fixed findings": _items(comparison.fixed, AFTER),
        "Changed findings: milder": _items(comparison.milder, BEFORE),
        "Changed findings: gone from some checks": _items(comparison.receded, AFTER),
        "The rules changed, not the driver: now a failure": _items(comparison.now_forbidden, BEFORE),
        "The rules changed, not the driver: now allowed": _items(comparison.now_allowed, AFTER),
        "Findings in checks that the old run's tier lacks": _items(comparison.uncovered, BEFORE),
    }
    for title, items in sections.items():
        if items:
            blocks += [f"### {title}", "\n".join(f"- {item}" for item in abridged(items, MOST_ITEMS))]
    return "\n\n".join(blocks) + "\n"


def _worst(changes: list[Change]) -> int:
    return min((SEVERITIES.index(each.finding.severity) for each in changes), default=len(SEVERITIES))


def _in_brief(comparison: Comparison) -> str:
    counts = {
        "with a worse severity": len(comparison.worsened),
        "new": len(comparison.appeared),
        "spread or with another symptom": len(comparison.spread),
        "fixed": len(comparison.fixed),
        "milder or in fewer checks": len(comparison.milder) + len(comparison.receded),
        "changed by the rules alone": len(comparison.now_forbidden) + len(comparison.now_allowed),
        "only in the new run's tier": len(comparison.uncovered),
    }
    changes = ", ".join(f"{count:,} {how}" for how, count in counts.items() if count)
    sentences = [f"Findings: {changes}." if changes else "No finding changed."]
    if comparison.lost_coverage:
        sentences.append(f"{counted(comparison.lost_coverage, 'check')} no longer ran.")
    return " ".join(sentences)


def _table(comparison: Comparison) -> str:
    old, new = _facts(comparison.old), _facts(comparison.new)
    rows = (f"| {label} | {escaped(old[label])} | {escaped(new[label])} |" for label in old)
    return "\n".join(["| | Old | New |", "| --- | --- | --- |", *rows])


def _facts(report: Report) -> dict[str, str]:
    contexts = report.result.contexts
    return {
        "Driver": "; ".join(dict.fromkeys(map(wording.driver_name, contexts))),
        "Version": "; ".join(context.version for context in contexts[:1]),
        "Run": wording.scope(report.result),
        "Checks run": f"{report.checks_run:,}",
        "Checks failing": f"{report.counts['failed'] + report.counts['known']:,}",
        "Findings": f"{len(report.findings):,}",
    }


def _cautions(comparison: Comparison) -> Iterator[str]:
    old, new = comparison.old.result, comparison.new.result
    if not comparison.same_tier:
        before, after = ("explore" if each.explored else each.tier for each in (old, new))
        yield f"The tiers differ ({before}, then {after}). Only checks in both can show a regression."
    if old.seed != new.seed:
        yield f"The seeds differ ({old.seed}, then {new.seed}), so failures may come or go with the data."
    if (old.selection, old.shard, old.strict) != (new.selection, new.shard, new.strict):
        yield "The runs had different options; see the table."
    for label, result in (("old", old), ("new", new)):
        if not result.complete:
            yield escaped(" ".join([f"The {label} run is incomplete.", *result.remarks[:3]]))


def _items(changes: list[Change], side: int) -> list[str]:
    items = []
    for finding, counts, check, _ in sorted(changes, key=lambda each: _worst([each])):
        phrases = [PHRASES[result][side].format(counts[result]) for result in PHRASES if counts[result]]
        results = "" if set(counts) == {InOtherRun.PASSED} else ": " + ", ".join(phrases)
        items.append(
            f"**{finding.severity}**: {escaped(finding.title)}{' (known)' if finding.known else ''}  \n"
            f"  {counted(finding.count, 'check')}{results} (id {finding.id})  \n"
            f"  `texelcheck explain {check}`"
        )
    return items


def _lost_coverage(comparison: Comparison) -> list[str]:
    items = [
        f"{counted(count, 'check')} no longer ran: {escaped(why)}  \n  such as `{example}`"
        for why, (count, example) in comparison.lost_checks.items()
    ]
    if extensions := comparison.lost_extensions:
        cost = "" if comparison.lost_coverage or not comparison.same_tier else ", at the cost of no check"
        names = ", ".join(abridged(extensions, MOST_ITEMS))
        items.append(f"Extensions that vanished{cost}: {escaped(names)}")
    return items + [f"No longer checked: {item}" for item in _items(comparison.unchecked, AFTER)]
