"""Failures that a wrong error causes: calls with several violations, and memory that is then written."""

from __future__ import annotations

from ....expected.results.ledger import Rows
from ....expected.results.traits import SEVERAL
from ..modes import FailureMode, RowsByMode, among, union, without
from ..table import CheckTable
from .group import Group, conditions
from .pieces import cut, unexplained
from .relations import merged


def follows_from_an_error(mode: FailureMode) -> bool:
    return mode.expects == SEVERAL or (mode.expects_error and mode.severity == "memory")


def with_consequences(table: CheckTable, groups: list[Group], consequences: RowsByMode) -> list[Group]:
    """What follows from no group's error makes groups of its own."""
    for severity in ("error", "memory"):
        left = {
            mode: _give(groups, mode, rows)
            for mode, rows in consequences.items()
            if mode.severity == severity
        }
        groups = groups + merged(cut(table, left))
    return groups


def _give(groups: list[Group], mode: FailureMode, rows: Rows) -> Rows:
    """Returns the rows that no group takes."""
    rows = unexplained(groups, mode, rows)
    for group in groups:
        errors = [each for each in group.by_mode if each.severity == "error" and each.expects_error]
        if errors and len(rows) and len(inside := _following(group, errors, mode, rows)):
            group.take({mode: inside})
            rows = without(rows, inside)
    return rows


def _following(group: Group, errors: list[FailureMode], mode: FailureMode, rows: Rows) -> Rows:
    if mode.severity == "memory":
        return rows[among(rows, union(group.by_mode[error] for error in errors))]
    # One of the violations is the group's, and the driver raises the same error.
    rules = {error.expects for error in errors if _error_raised(error) == _error_raised(mode)}
    if not rules:
        return rows[:0]
    inside = union(conditions(trigger).select(group.table.facts, rows) for trigger in group.triggers)
    verdicts = group.table.ledger.verdicts.take(inside)
    return inside[verdicts.where(lambda verdict: rules.intersection(verdict.rules))]


def _error_raised(mode: FailureMode) -> str:
    """The error that the driver raised, or `missing`."""
    return mode.symptom.partition("-")[0]
