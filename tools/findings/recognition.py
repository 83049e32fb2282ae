"""Names the defects that we know from other releases of a driver. That excuses none of them."""

from collections import Counter, defaultdict
from dataclasses import replace

from ...expected.judging.verdict import Defect
from ...expected.results.baseline import Baseline, Entry
from ...expected.results.baseline.entries import covers
from .grouping import Group, plainest_first
from .modes import joined
from .table import COMMON, NEARLY_ALL, CheckTable


def recognised(table: CheckTable, groups: list[Group], known: Baseline) -> list[tuple[Group, Entry | None]]:
    """Each group with the entry that lists nearly all of it, if any. Those of one entry become one."""
    by_entry: dict[Entry | None, list[Group]] = defaultdict(list)
    for group in groups:
        by_entry[_entry_of(table, group, known) if known else None].append(group)
    named: list[tuple[Group, Entry | None]] = [(each, None) for each in by_entry.pop(None, [])]
    for entry, parts in by_entry.items():
        assert entry is not None
        by_mode = joined(item for each in parts for item in each.by_mode.items())
        causes = sorted((cause for each in parts for cause in each.causes[:1]), key=plainest_first)
        reason = f"Known from another release of Mesa. {entry.reason}".strip()
        named.append((Group(by_mode, tuple(causes)), replace(entry, reason=reason)))
    return named


def _entry_of(table: CheckTable, group: Group, known: Baseline) -> Entry | None:
    owners = Counter[int]()
    for mode, rows in group.by_mode.items():
        owners.update(known.owners(table.facts, Defect(mode.severity, "", mode.symptom), rows).tolist())
    [(owner, count)] = owners.most_common(1)
    if owner < 0 or count < NEARLY_ALL * owners.total():
        return None
    # Another defect could lie within a wide line. If it is this one, much else in that line fails too.
    entry, (mode, rows) = known.entries[owner], next(iter(group.by_mode.items()))
    for clause in entry.clauses if mode.is_vague else ():
        if covers(clause.symptoms, Defect(mode.severity, "", mode.symptom)):
            checks = clause.pattern.select(table.facts)
            if len(clause.pattern.select(table.facts, rows)) and table.passing[checks].mean() <= 1 - COMMON:
                return entry
    return None if mode.is_vague else entry
