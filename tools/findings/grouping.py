"""Gives each failure to its cause, and gathers the causes that are one defect."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...expected.checks.calls import READ_CALLS
from ...expected.results.ledger import FIELDS, Rows, split_name, union
from .cause import CONFIRMATIONS, Cause
from .consequences import consequences, erratic_effects, stage, with_consequences, without_consequences
from .modes import FailureMode, RowsByMode, joined, without
from .resemblance import resembles
from .same_defect import explains
from .table import CheckTable, complexity


class Group(NamedTuple):
    """The failures of one defect."""

    by_mode: RowsByMode
    causes: tuple[Cause, ...] = ()  # the one that describes it first


def group(
    table: CheckTable, by_mode: RowsByMode, causes: Sequence[Cause], printed: Mapping[str, Rows]
) -> list[Group]:
    """`printed` has the crashes by the driver's last line. What has no cause is grouped by its mode."""
    causes, left = sorted(set(causes), key=plainest_first), without_consequences(by_mode)
    owned: dict[Cause, list[tuple[FailureMode, Rows]]] = defaultdict(list)

    def give(cause: Cause, mode: FailureMode, rows: Rows) -> None:
        if len(rows):
            owned[cause].append((mode, rows))
            left[mode] = without(left[mode], rows)

    for cause in sorted(causes, key=lambda cause: (not cause.pattern.terms, stage(cause.mode))):
        for other in () if cause.is_steady or cause.mode not in left else [*owned]:
            give(other, cause.mode, erratic_effects(table, other, left[cause.mode]))
        if cause.mode in left:
            give(cause, cause.mode, _accounted_for(table, cause, left[cause.mode], printed))
        for mode in left if cause in owned else ():
            give(cause, mode, consequences(table, cause, mode, left[mode]))
    defects = _defects([each for each in causes if each in owned])
    groups = [Group(joined(part for cause in each for part in owned[cause]), each) for each in defects]
    groups += [Group({mode: rows}) for mode, rows in left.items() if len(rows)]
    return [each._replace(by_mode=with_consequences(each.by_mode, by_mode)) for each in groups]


def plainest_first(cause: Cause) -> tuple[object, ...]:
    is_read = cause.case.call in READ_CALLS  # any other check reads too, and would blame its own call
    plainness = sum(map(complexity, FIELDS, split_name(cause.unseeded)))
    return CONFIRMATIONS.index(cause.confirmation), stage(cause.plainest_mode), not is_read, plainness, cause


def _accounted_for(table: CheckTable, cause: Cause, rows: Rows, printed: Mapping[str, Rows]) -> Rows:
    """What the driver printed counts for more than what the check did."""
    matching = cause.pattern.select(table.facts, rows)
    if cause.mode.severity != "crash" or not cause.pattern.terms:
        return matching
    others = union(each for text, each in printed.items() if text != cause.printed)
    alike = rows[np.isin(rows, printed[cause.printed])] if cause.printed in printed else rows[:0]
    return union([without(matching, others), alike])


def _defects(causes: list[Cause]) -> list[tuple[Cause, ...]]:
    """Each joins the first that explains or else resembles it, so that none ties two others together."""
    parents: dict[int, int] = {}

    def root(at: int) -> int:
        return root(parents[at]) if at in parents else at

    def join(candidates: list[int], relation: Callable[[Cause, Cause], bool]) -> None:
        for at in reversed(candidates):
            others = (other for other in candidates if root(other) != at)
            if (parent := next((x for x in others if relation(causes[x], causes[at])), None)) is not None:
                parents[at] = parent

    join([*range(len(causes))], explains)
    join([at for at in range(len(causes)) if at not in parents], resembles)
    members = defaultdict(list)
    for at in sorted(range(len(causes)), key=parents.__contains__):
        members[root(at)].append(causes[at])
    return [*map(tuple, members.values())]
