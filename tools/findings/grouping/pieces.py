"""Cuts failures into pieces that each have one trigger. One defect may make several pieces."""

from ....expected.checks.calls import every_call_that
from ....expected.judging.verdict import Verdict
from ....expected.results.ledger import Column, Rows
from ....expected.results.pattern import Pattern
from ....expected.results.traits import HUGE
from ..modes import FailureMode, RowsByMode, without
from ..table import COMMON, MANY, NEARLY_ALL, TOLERANCE, CheckTable
from ..triggers.learner import Trigger
from .group import EXPECTS_ERROR, Group, conditions

GETTERS = every_call_that("read", "read_region", "read_blocks", "query_level", "query_limit")
BOXES_A_SET, BOXES_IN_ALL = 16, 150  # to bound the time; what is left after these stays whole
MOST_PARTS = 20  # a failure mode that shows in more has to do with none of them
LEAST_BOX_SHARE = 0.05  # if the largest box holds less of a set, it fits by chance
LEAST_DENSITY = 0.1  # the least share of failures under a trigger, where the symptom says much


def cut(table: CheckTable, by_mode: RowsByMode) -> list[Group]:
    """Valid calls and frequent failure modes go first, since their triggers may account for the others."""
    sets = [(mode, *each) for mode, rows in by_mode.items() for each in _by_part(table, mode, rows)]
    sets.sort(key=lambda each: (each[0].expects_error, -len(each[2])))
    groups: list[Group] = []
    for mode, part, rows in sets:
        rows, limit = unexplained(groups, mode, rows), min(len(groups) + BOXES_A_SET, BOXES_IN_ALL)
        while len(rows):
            if len(groups) < limit:
                triggers = _split_lists(table, mode, _largest_piece(table, mode, rows))
            else:
                triggers = [table.learner(mode).outline(rows)._replace(rows=rows)]
            for trigger in triggers:
                groups.append(Group(table, mode, part, [trigger]))
                rows = without(rows, trigger.rows)
    return groups


def _largest_piece(table: CheckTable, mode: FailureMode, rows: Rows) -> Trigger:
    """A box, which holds hardly a passed check; or an outline, if failing is common enough in it."""
    learner = table.learner(mode, incidental=len(rows) >= MANY)
    box = learner.box(rows)
    box = box and learner.loosened(box, rows, TOLERANCE)
    if box and len(box.rows) == len(rows):
        return box
    outline = learner.outline(rows)
    wider = box if box and len(box.rows) >= len(outline.rows) else outline
    if box is None or mode.is_exact:
        return wider._replace(rows=rows)
    if not mode.is_vague and outline.density >= LEAST_DENSITY:
        return wider if mode.is_imprecision else wider._replace(rows=rows)  # any conversion may round badly
    # Whether a call is refused does not depend on the data.
    if outline.density >= (NEARLY_ALL if mode.expects_error else COMMON):
        return wider
    return box if len(box.rows) >= LEAST_BOX_SHARE * len(rows) else outline._replace(rows=rows)


def _split_lists(table: CheckTable, mode: FailureMode, trigger: Trigger) -> list[Trigger]:
    """Some lists of values fit any few checks, related or not. So those are cut once more."""
    lists = [term.trait for term in trigger.pattern.terms if len(term.values) > 1 and not term.negated]
    if not mode.is_vague or len(trigger.rows) >= MANY or len(lists) < 2:
        return [trigger]
    parts = table.column(lists[0], trigger.rows).split(trigger.rows).values()
    return [table.learner(mode).outline(rows)._replace(rows=rows) for rows in parts]


def unexplained(groups: list[Group], mode: FailureMode, rows: Rows) -> Rows:
    """Adds to each group the rows that its defect must make fail, and returns the others."""
    for group in sorted(groups, key=lambda group: group.mode.severity != "memory"):
        table = group.table
        for trigger in group.triggers if _can_cause(group.mode, mode) else ():
            inside = conditions(trigger).select(table.facts, rows)
            if trigger.density < NEARLY_ALL or not len(inside):
                continue
            if not mode.expects_error or _breaks_error_checks(table, trigger):
                group.take({mode: inside})
                rows = without(rows, inside)
    return rows


def _can_cause(cause: FailureMode, effect: FailureMode) -> bool:
    """A misplaced image also has wrong values; a call that does not work also fails its error checks."""
    if cause.expects_error or cause.is_imprecision or cause.is_fatal:
        return False
    return effect.expects_error or (effect.is_vague and cause.severity in ("memory", effect.severity))


def _breaks_error_checks(table: CheckTable, trigger: Trigger) -> bool:
    error_checks = Pattern((*conditions(trigger).terms, EXPECTS_ERROR)).select(table.facts)
    return bool(len(error_checks) and table.passing[error_checks].mean() <= 1 - NEARLY_ALL)


def _by_part(table: CheckTable, mode: FailureMode, rows: Rows) -> list[tuple[str, Rows]]:
    """Where any part of a driver could show a failure mode, the broken rule tells which was tried."""
    if mode.is_fatal:  # it names no rule, but there is the direction, and an overflow is a cause of its own
        reads = table.column("call", rows).map(lambda call: "read" * (call in GETTERS))
        parts = Column.of(map(" ".join, zip(reads, table.column(HUGE, rows), strict=True)))
    elif mode.is_imprecision or mode.symptom.endswith("wrong-values") or mode.symptom.startswith("spurious"):
        parts = table.ledger.verdicts.take(rows).compacted().map(lambda verdict: _part(verdict, mode))
    else:
        return [("", rows)]
    return [("", rows)] if len(parts.counts()) > MOST_PARTS else [*parts.split(rows).items()]


def _part(verdict: Verdict, mode: FailureMode) -> str:
    """Each conversion rounds in its own way, but a large error is in code that several share."""
    rule = next(each.rule for each in verdict.defects if (each.severity, each.symptom) == mode[:2])
    prefix = rule.partition(".")[0]
    if not mode.is_imprecision and prefix in ("convert", "compressed") and "decode" not in rule:
        return prefix
    return rule.replace("upload.integer", "upload.color")
