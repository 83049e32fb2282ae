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
    InOtherRun.PASSED: ("new in {:,}", "gone from {:,}"),
    InOtherRun.DIFFERENT: ("in place of another symptom in {:,}", "replaced by another symptom in {:,}"),
    InOtherRun.WORSE: ("in place of a worse symptom in {:,}", "replaced by a worse symptom in {:,}"),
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
    sections = {
        "New findings": _items(comparison.appeared, BEFORE),
        "Changed findings: spread, or with another symptom": _items(comparison.spread, BEFORE),
        "Lost coverage": _lost_coverage(comparison),
        "Fixed findings": _items(comparison.fixed, AFTER),
        "Changed findings: milder": _items(comparison.milder, BEFORE),
        "Changed findings: gone from some checks": _items(comparison.receded, AFTER),
        "Findings in checks that the old run's tier lacks": _items(comparison.uncovered, BEFORE),
    }
    for title, items in sections.items():
        if items:
            blocks += [f"### {title}", "\n".join(f"- {item}" for item in abridged(items, MOST_ITEMS))]
    return "\n\n".join(blocks) + "\n"


def _in_brief(comparison: Comparison) -> str:
    counts = {
        "new": len(comparison.appeared),
        "worse or spread": len(comparison.spread),
        "fixed": len(comparison.fixed),
        "milder or in fewer checks": len(comparison.milder) + len(comparison.receded),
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
    for finding, counts, check in sorted(changes, key=lambda each: SEVERITIES.index(each.finding.severity)):
        phrases = [PHRASES[result][side].format(counts[result]) for result in PHRASES if counts[result]]
        results = "" if set(counts) == {InOtherRun.PASSED} else ": " + ", ".join(phrases)
        items.append(
            f"**{finding.severity}**: {escaped(finding.title)}{' (known)' if finding.known else ''}  \n"
            f"  {counted(finding.count, 'check')}{results}  \n"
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
