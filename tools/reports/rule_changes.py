"""Tells a check whose rule changed with the context from one in which the driver changed."""

import re

from ...expected.judging.verdict import Verdict
from ...expected.judging.violations import NO_ERROR
from ...expected.results.traits import NOTHING, RESULT, expectation
from ...fixtures.result import RunResult

_WRONG_ERROR = re.compile(r"missing-[A-Z_]+|spurious-([A-Z_]+)|([A-Z_]+)-for-[A-Z_]+")


def have_other_rules(one: RunResult, other: RunResult) -> bool:
    """The rules follow a context's version, profile and extensions."""
    mine, theirs = (
        {(each.capabilities.version, each.profile, each.extensions) for each in result.contexts}
        for result in (one, other)
    )
    return mine != theirs


def is_same_answer(failed: Verdict, passed: Verdict) -> bool:
    """Whether the driver raised the same error, or none, and that was wrong only the one time.

    A verdict that passes does not hold the error, but a note names it wherever the driver had a choice.
    """
    found = [_WRONG_ERROR.fullmatch(defect.symptom) for defect in failed.defects]
    if passed.defects or len(found) != 1 or not found[0]:
        return False
    error = found[0][1] or found[0][2] or NO_ERROR
    if any(error in note for note in passed.notes if note not in failed.notes):
        return True
    was_valid, is_valid = (expectation(each) in (RESULT, NOTHING) for each in (failed, passed))
    return was_valid != is_valid and is_valid == (error == NO_ERROR)
