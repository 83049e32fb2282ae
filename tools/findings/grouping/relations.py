"""When two groups are one defect.

Each relation scores how well the larger group accounts for the smaller. 0 or False is not at all.
"""

from collections.abc import Callable
from functools import cache

import numpy as np

from ....expected.results.ledger import FIELDS, union
from ....expected.results.pattern import Pattern, Term
from ....expected.results.traits import EXPECTS, LARGE, LEVELS, OUT_OF_STEP, trait
from ..modes import FailureMode
from ..table import COMMON, NEARLY_ALL, SAMPLE
from ..triggers.boxes import spread
from ..triggers.learner import Trigger
from .group import Group, conditions, passed_under_shared_conditions

Relation = Callable[[Group, Group], float]
RARE = 0.03  # of the checks that make the same calls
# The least share of failures under the shared conditions, for two groups to be one.
SPARSE, ONE_MODE, TWO_MODES, PURE = 0.05, 0.1, COMMON, 0.8


def merged(pieces: list[Group]) -> list[Group]:
    groups = list(pieces)
    for relation, widens in RELATIONS.items():
        scored = cache(relation)
        while _join_some(groups, scored, widens):
            pass
    return groups


def _join_some(groups: list[Group], relation: Relation, widens: bool) -> bool:
    before = len(groups)
    for small in sorted(groups, key=lambda group: len(group.rows)):
        larger = [each for each in groups if each is not small and len(each.rows) >= len(small.rows)]
        scores = [relation(large, small) for large in larger] if small in groups else []
        if any(scores):
            large = larger[scores.index(max(scores))]
            groups.remove(small)
            if widens:
                groups[groups.index(large)] = large.widened(small)
            else:
                large.take(small.by_mode)
    return len(groups) < before


def _within_the_trigger(large: Group, small: Group) -> float:
    """The smaller group meets a trigger of the larger, whose defect can also fail in that way."""
    if small.mode.is_exact and small.mode != large.mode:
        return 0
    if not _can_look_like(large, small):
        # Then the triggers must be equal. But rounding that is always wrong can also cause large errors.
        is_also_large_error = large.mode.severity == "precision" and not small.mode.is_imprecision
        return _surely_covers(large, small) and (is_also_large_error or _surely_covers(small, large))
    # What was expected is most of the trigger of a wrong error, so the rest must say enough.
    triggers = [
        each for each in large.triggers if not large.mode.expects_error or len(conditions(each).terms) > 1
    ]
    return max((each.density for each in triggers if _covers(each, small, COMMON)), default=0)


def _covers(trigger: Trigger, group: Group, least_density: float) -> bool:
    return trigger.density >= least_density and group.table.holds(conditions(trigger), group.rows)


def _surely_covers(one: Group, other: Group) -> bool:
    """The trigger of a wrong error may be no more than the error that was due."""
    says_something = conditions(one.triggers[0]).terms or not one.mode.expects_error
    return bool(says_something) and _covers(one.triggers[0], other, NEARLY_ALL)


def _can_look_like(large: Group, small: Group) -> bool:
    mine, theirs = large.mode, small.mode
    if mine.is_imprecision or theirs.is_imprecision:
        return mine.is_imprecision == theirs.is_imprecision and large.part == small.part
    if mine.expects_error:
        return theirs[:2] == mine[:2]
    if theirs.expects_error:  # a driver that misplaces an image also computes a wrong size for it
        return large.is_about_layout
    if mine.is_fatal != theirs.is_fatal:  # it takes a mistake that can reach out of bounds
        return large.is_about_layout or small.is_about_layout or "memory" in (mine.severity, theirs.severity)
    return True  # random bytes match any symptom now and then


def _crash_of_a_missed_error(large: Group, small: Group) -> float:
    """The same illegal call is accepted with another type."""
    if not (small.mode.is_fatal and large.mode.expects_error and large.mode.symptom.startswith("missing-")):
        return 0
    table, options = large.table, large.table.ledger.column("options").codes
    alike = table.narrowed(Pattern(), small.rows, "call", "internal_format", "format")
    return bool(np.isin(options[alike.select(table.facts, large.rows)], options[small.rows]).any())


def _shared_conditions(large: Group, small: Group) -> float:
    """Failing is common under the conditions that the two share, also in the part that is new to both."""
    least = _least_density(large, small)
    if least is None:
        return 0
    passed = passed_under_shared_conditions(large, small)
    if _density(len(large.rows) + len(small.rows), passed) < least:
        return 0
    density = _density(len(small.rows), max(passed - max(large.passed, small.passed), 0))
    return density if density >= least else 0


def _least_density(large: Group, small: Group) -> float | None:
    """None where no density would show the two to be one."""
    mine, theirs = large.mode, small.mode
    if mine.expects_error != theirs.expects_error:
        return None
    if large.part != small.part and (
        mine.is_imprecision or theirs.is_imprecision or mine.is_fatal & theirs.is_fatal
    ):
        return None
    if mine.expects_error and mine[:2] == theirs[:2]:
        return PURE if mine.severity == "error" else TWO_MODES
    if large.looks_like(small):
        return ONE_MODE
    if mine == theirs:  # colour, depth and stencil are unpacked by code of their own
        return PURE if all(each.part.startswith("upload.") for each in (large, small)) else TWO_MODES
    share_a_call = large.values_seen["call"] & small.values_seen["call"]
    return TWO_MODES if _is_corruption(mine) and _is_corruption(theirs) and share_a_call else None


def _similar_triggers(large: Group, small: Group) -> float:
    """One failure mode, and triggers that need the same keys, or differ in the values of one trait."""
    if not large.looks_like(small):
        return 0
    mine, theirs = (_non_default_terms(each.triggers[0]) for each in (large, small))
    settings = [{term for term in terms if trait(term.trait).is_key} for terms in (mine, theirs)]
    if settings[0] and settings[0] == settings[1]:
        return 1
    return {term.trait for term in mine} == {term.trait for term in theirs} and len(mine - theirs) <= 1


def _non_default_terms(trigger: Trigger) -> set[Term]:
    return {term for term in trigger.pattern.without(EXPECTS, "profile").terms if not term.admits_default}


def _one_condition_apart(large: Group, small: Group) -> float:
    """One failure mode; the smaller group differs in one condition, and with its value nothing passes."""
    if large.mode != small.mode:
        return 0
    table, fixed = large.table, filter(large.only, FIELDS[:-1])
    trigger = table.narrowed(large.triggers[0].pattern, large.rows, *fixed)
    unmet = [term.trait for term in trigger.terms if not table.holds(Pattern((term,)), small.rows)]
    if len(unmet) != 1 or len(trigger.without(EXPECTS).terms) < 2:
        return 0
    beside = table.narrowed(trigger, small.rows, *unmet)
    return table.learner(large.mode).trigger(beside, small.rows).density >= NEARLY_ALL


def _crash_in_a_broken_path(large: Group, small: Group) -> float:
    """One call on one target that often goes wrong may also run out of bounds, for some sizes."""
    if (
        not (_is_corruption(large.mode) and _is_corruption(small.mode))
        or large.mode.is_fatal == small.mode.is_fatal
    ):
        return 0
    if not all(large.only(name) and large.only(name) == small.only(name) for name in ("call", "target")):
        return 0
    return _density(len(large.rows) + len(small.rows), passed_under_shared_conditions(large, small)) >= SPARSE


def _levels_out_of_step(large: Group, small: Group) -> float:
    """Both mostly have a level that does not fit the others, however it was made or read."""

    def is_mostly_so(group: Group) -> bool:
        if group.mode.severity != "value" or not _is_corruption(group.mode):
            return False
        counts = group.table.values(LEVELS, spread(group.rows, SAMPLE))
        return max(counts, key=counts.__getitem__) == OUT_OF_STEP

    return is_mostly_so(large) and is_mostly_so(small)


def _same_rare_value(large: Group, small: Group) -> float:
    """Both are confined to a format, type or size that few checks have, and share a target or a mode."""
    if any(each.is_exact or each.expects_error for each in (large.mode, small.mode)):
        return 0
    if large.mode.is_imprecision or small.mode.is_imprecision:
        is_plausible = _can_look_like(large, small)
    else:
        is_on_one_target = large.only("target") in small.values_seen["target"]
        is_plausible = large.looks_like(small) or (
            is_on_one_target and large.mode.severity == small.mode.severity
        )
    return is_plausible and any(
        _is_rare(Term(name, (value,)), large, small)
        for name in ("internal_format", "format", "type", LARGE)
        if (value := large.only(name)) and value in _held(small, name)
    )


def _held(group: Group, name: str) -> tuple[str | None, ...]:
    """A view or a copy also has the format of its source."""
    return group.only(name), group.only("source_format") if name == "internal_format" else None


def _is_rare(term: Term, large: Group, small: Group) -> bool:
    """Among the checks of their calls. Some textures leave no choice of format, so those are kept too."""
    kept = ("call", "stored_as") if term.trait in ("format", "type") else ("call",)
    table = large.table
    peers = table.narrowed(Pattern(), union([large.rows, small.rows]), *kept).select(table.facts)
    peers = spread(peers, 30 * SAMPLE)
    return len(Pattern((term,)).select(table.facts, peers)) < RARE * len(peers)


def _is_corruption(mode: FailureMode) -> bool:
    """Whether a valid call goes badly wrong, in a way that does not show the cause."""
    return not (mode.is_imprecision or mode.is_exact or mode.expects_error or mode.severity == "error")


def _density(failed: int, passed: int) -> float:
    return failed / (failed + passed)


# The most certain first. With each, whether the smaller group's trigger becomes one of the larger group's.
RELATIONS: dict[Relation, bool] = {
    _within_the_trigger: False,
    _crash_of_a_missed_error: False,
    _shared_conditions: True,
    _similar_triggers: True,
    _one_condition_apart: True,
    _crash_in_a_broken_path: False,
    _levels_out_of_step: True,
    _same_rare_value: True,
}
