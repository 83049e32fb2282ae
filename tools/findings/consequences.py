"""Failures that must follow from another defect, and so need no cause of their own."""

import numpy as np

from ...expected.results.ledger import FIELDS, Rows, union
from ...expected.results.pattern import Pattern, Term
from ...expected.results.traits import SEVERAL
from .cause import CONFIRMED, Cause
from .modes import FailureMode, RowsByMode, joined, without
from .table import CheckTable


def stage(mode: FailureMode) -> int:
    """Valid calls, calls with one violation, and calls with several. Each can follow from those before."""
    return mode.expects_error + (mode.expects == SEVERAL)


def consequences(table: CheckTable, cause: Cause, mode: FailureMode, rows: Rows) -> Rows:
    """Those of some failed error checks that a cause leaves no way to pass."""
    own = cause.plainest_mode
    if stage(mode) <= stage(own) or not cause.is_steady or not cause.pattern.terms or not len(rows):
        return rows[:0]
    if own.expects_error:  # the call has this violation among others, and the driver answers as for it alone
        follows = (own.severity, own.error_raised) == (mode.severity, mode.error_raised)
    elif own.symptom == "nothing-written":  # a call that does nothing raises no error either
        follows = mode.error_raised == "missing" and all(name in FIELDS for name in cause.needs)
    else:  # one that is always refused is refused with the same error
        follows = own.symptom == f"spurious-{mode.error_raised}"
    rows = _conditions(cause).select(table.facts, rows) if follows else rows[:0]
    if not own.expects_error or not len(rows):
        return rows
    return rows[table.ledger.verdicts.take(rows).compacted().where(lambda each: own.expects in each.rules)]


def erratic_effects(table: CheckTable, cause: Cause, rows: Rows) -> Rows:
    """Those of some failures that come and go in which a steady defect writes where it must not."""
    strays = cause.confirmation == CONFIRMED and cause.plainest_mode.severity in ("memory", "crash")
    is_narrow = cause.needs and not cause.plainest_mode.expects_error
    return _conditions(cause).select(table.facts, rows) if strays and is_narrow else rows[:0]


def _conditions(cause: Cause) -> Pattern:
    """An error check has values that no valid call has, so a plain field rules out only what passed."""
    passing = [
        Term(each.trait, each.passing, negated=True) for each in cause.conditions if each.trait in FIELDS
    ]
    is_kept = cause.needs if cause.plainest_mode.expects_error else cause.kept
    terms = [term for term in cause.pattern.terms if term.trait in is_kept or term.trait.startswith("step_")]
    return Pattern((*terms, *(term for term in passing if term.trait not in is_kept)))


def follows_from_an_error(mode: FailureMode) -> bool:
    """Memory that is written by a call that should have been refused."""
    return mode.expects_error and mode.severity == "memory"


def _with_errors(by_mode: RowsByMode) -> Rows:
    return union(rows for mode, rows in by_mode.items() if mode.severity == "error")


def without_consequences(by_mode: RowsByMode) -> RowsByMode:
    """Less what calls write after a missed error."""
    errors = _with_errors(by_mode)
    return joined(
        (x, without(rows, errors) if follows_from_an_error(x) else rows) for x, rows in by_mode.items()
    )


def with_consequences(part: RowsByMode, whole: RowsByMode) -> RowsByMode:
    """Some of the failures, with what their calls wrote after a missed error."""
    errors = _with_errors(part)
    modes = filter(follows_from_an_error, whole if len(errors) else ())
    return joined([*part.items(), *((mode, whole[mode][np.isin(whole[mode], errors)]) for mode in modes)])
