"""Findings: the failed checks that have one cause, with what they have in common."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from ...expected.judging.verdict import Defect
from ...expected.results.baseline import Classification, Entry
from ...expected.results.baseline.classification import UNEXPECTED
from ...expected.results.grades import Grades
from ...expected.results.ledger import Rows
from .draft import Draft, Finding
from .grouping import group_failures
from .harm import graded, rank
from .ids import ids_of
from .shrink import Run
from .table import CheckTable

__all__ = ["Finding", "failures_by_owner", "find"]
SHRUNK_FINDINGS = 100


def find(
    classification: Classification, run: Run | None = None, grades: Grades | None = None
) -> list[Finding]:
    """Those that fail the run first and the known last, each by harm. `run` lets it shrink the unexpected."""
    table, grades = CheckTable(classification.facts, classification.passing), grades or Grades(classification)
    drafts = []
    for owner, failures in failures_by_owner(classification).items():
        by_mode = table.by_mode(failures)
        groups = [by_mode] if isinstance(owner, Entry) else group_failures(table, by_mode)
        drafts += [Draft(table, group, owner) for group in groups]
    for draft, id in zip(drafts, ids_of(drafts), strict=True):
        draft.finding = replace(graded(draft, grades), id=id)
    drafts.sort(key=lambda draft: rank(draft, grades))
    return [
        draft.shrunk(run) if run and not draft.known and at < SHRUNK_FINDINGS else draft.finding
        for at, draft in enumerate(drafts)
    ]


def failures_by_owner(classification: Classification) -> dict[Entry | bool, list[tuple[Defect, Rows]]]:
    """An entry with a title is one defect. The other failures are still to be grouped, known or not."""
    by_owner: dict[Entry | bool, list[tuple[Defect, Rows]]] = defaultdict(list)
    for defect, rows, owners in classification.failures:
        for number in np.unique(owners).tolist():
            entry = classification.entries[number] if number >= 0 else None
            owner = entry if entry and entry.title else number != UNEXPECTED
            by_owner[owner].append((defect, rows[owners == number]))
    return by_owner
