"""Groups failures by cause, in three steps.

1. `pieces` cuts the failures of each failure mode into pieces that one trigger describes.
2. `relations` joins the pieces that are one defect.
3. `with_consequences` adds the failures that a wrong error causes to the group of that error.

A *failure mode* is how a failure looks. A *trigger* is a pattern that holds failed checks and few passed
ones; its *density* is the share of its checks that fail.
"""

import numpy as np

from ....expected.results.ledger import Rows, union
from ....expected.results.traits import SEVERAL
from ..modes import FailureMode, RowsByMode, without
from ..table import CheckTable
from .group import Group, conditions
from .pieces import cut, unexplained
from .relations import merged


def group_failures(table: CheckTable, by_mode: RowsByMode) -> list[RowsByMode]:
    causes = {mode: rows for mode, rows in by_mode.items() if not follows_from_an_error(mode)}
    consequences = {mode: rows for mode, rows in by_mode.items() if mode not in causes}
    groups = merged(cut(table, causes))
    return [group.by_mode for group in with_consequences(table, groups, consequences)]


def follows_from_an_error(mode: FailureMode) -> bool:
    """A call with several violations, or memory that is written after a missed error."""
    return mode.expects == SEVERAL or (mode.expects_error and mode.severity == "memory")


def with_consequences(table: CheckTable, groups: list[Group], consequences: RowsByMode) -> list[Group]:
    """What follows from no group's error makes groups of its own."""
    for severity in ("error", "memory"):
        modes = [mode for mode in consequences if mode.severity == severity]
        left = {mode: _give(groups, mode, consequences[mode]) for mode in modes}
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
        return rows[np.isin(rows, union(group.by_mode[error] for error in errors))]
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
