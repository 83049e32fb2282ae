"""When two causes that do not explain each other are taken for one defect all the same."""

from itertools import zip_longest

from ...expected.checks.case import Case
from .cause import NOT_TRIED, Cause
from .changes import ENUMS, value_of
from .same_defect import FIELD_GROUPS, are_alike, can_lead_to, died_apart, kinds_of


def resembles(one: Cause, other: Cause) -> bool:
    """Two defects are unlikely to have so much in common, though no experiment proves that they are one."""
    mine, theirs = one.plainest_mode, other.plainest_mode
    if not (one.is_steady and other.is_steady) or died_apart(one, other) or mine.expects_error:
        return False
    if mine == theirs and NOT_TRIED in (one.confirmation, other.confirmation) and not mine.is_vague:
        return True  # nothing has shown two causes for a symptom that says much
    if mine == theirs and one.rule == other.rule and _differ_in_one_step(one.case, other.case):
        return True
    if are_alike(mine, theirs):
        return not mine.is_imprecision and _is_nearly_the_same(one, other)
    return mine.severity == theirs.severity and can_lead_to(one, other) and _needs_the_same(one, other)


def _differ_in_one_step(one: Case, other: Case) -> bool:
    if not (one.options.steps and other.options.steps):
        return False
    steps = zip_longest(one.options.steps.split("+"), other.options.steps.split("+"))
    rest = {each.but(steps=None, seed=0, rounds=1) for each in (one, other)}
    return len(rest) == 1 and sum(mine != theirs for mine, theirs in steps) == 1


def _is_nearly_the_same(general: Cause, special: Cause) -> bool:
    """The second needs the kinds of key that the first does, and the same values in all or most fields."""
    kinds, mine, theirs = kinds_of(general), general.kept, special.kept
    if not kinds <= kinds_of(special):
        return False
    fields = mine.keys() & set(ENUMS)
    apart = {x for x in fields if set(mine[x]).isdisjoint(theirs.get(x, [value_of(special.case, x)]))}
    if kinds != kinds_of(special):
        places = (each for each in general.conditions if each.trait in FIELD_GROUPS[0])
        passes = any(value_of(special.case, each.trait) in each.passing for each in places)
        return bool(kinds) and not apart and not passes
    if not apart:
        says_enough = bool(mine) or not general.plainest_mode.is_vague
        return bool(kinds) or (says_enough and mine.keys() - fields == theirs.keys() - set(ENUMS))
    if kinds and general.plainest_mode == special.plainest_mode and apart <= set(FIELD_GROUPS[1]):
        return general.rule == special.rule  # it is the size of a pixel that lets a key have an effect
    is_of_one_group = any(apart <= theirs.keys() & set(each) for each in FIELD_GROUPS)
    is_one_apart = mine.keys() == theirs.keys() and len(apart) == 1
    has_more_in_common = bool(kinds) or (
        apart < fields and (is_one_apart or general.mode.severity == "error")
    )
    is_as_telling = general.rule == special.rule and general.plainest_mode.severity != "crash"
    return is_of_one_group and has_more_in_common and is_as_telling


def _needs_the_same(one: Cause, other: Cause) -> bool:
    """Whatever its call."""
    first, second = (
        {x: set(y.failing) for x, y in each.needs.items() if x != "call"} for each in (one, other)
    )
    return bool(first) and first.keys() == second.keys() and all(first[x] & second[x] for x in first)
