"""When two causes are one defect. It goes by what their experiments showed, and never by how many failed."""

import re
from functools import cache

from ...expected.checks.calls import CALLS, READ_CALLS
from ...expected.checks.keys import KEYS
from .cause import NOT_TRIED, Cause
from .changes import ENUMS, natural_values, step_words, value_of

# A driver deals with the keys of one kind in one place.
KINDS = {
    r"(un)?pack_(skip_\w+|row_length|image_height)": r"\1pack_layout",
    r"(un)?pack_compressed_block_\w+": r"\1pack_blocks",
    r"\w+_(scale|bias)|map_\w+|index_\w+": "transfer",
    r"offset|region|left|right|middle": "region",
    r"sub_image": "upload",
    r"sampled?|immediate": "draw",
    r"generate_mipmap": "mipmap",
    r"copy_tex_\w*image": "copy",
    r"buffer_offset|persistent": "buffer",
    r"view_of": "view",
}
GENERAL_KEYS = {"seed", "profile", "size", "levels", "level", "data"}  # most other keys need one of them
FIELD_GROUPS = (("call", "target"), ("internal_format", "format", "type"))  # the values of each go together


def explains(general: Cause, special: Cause) -> bool:
    """Whether the second is the same defect, met in the same way or in a narrower one."""
    mine, theirs = general.plainest_mode, special.plainest_mode
    is_alike = mine.is_like(theirs) or theirs.is_like(mine)
    if not (general.is_steady and special.is_steady):
        return is_alike and general.is_steady == special.is_steady
    if mine.severity == theirs.severity == "crash":
        if general.printed or special.printed:
            return general.printed == special.printed
        if len({_work_of(each.died_in) for each in (general, special) if each.died_in}) > 1:
            return False
    if (is_alike and general.unseeded == special.unseeded) or (mine.is_exact and mine == theirs):
        return True
    if mine == theirs and NOT_TRIED in (general.confirmation, special.confirmation) and not mine.is_vague:
        return True  # nothing has shown two causes for a symptom that says much
    if mine.expects_error and theirs.is_fatal:  # an illegal call that is accepted may then crash
        return mine in special.beside and mine.error_raised == "missing" and _needs_no_more(general, special)
    if mine.expects_error and mine[:2] == theirs[:2]:  # one check in the driver serves several rules
        has_the_same_traits = bool(general.needs) and general.needs.keys() == special.needs.keys()
        return _needs_no_more(general, special) and (mine == theirs or has_the_same_traits)
    if {mine.severity, theirs.severity} <= {"value", "precision"} and _has_the_same_keys(general, special):
        return True  # an error that is small in one format is large in another
    if is_alike and mine.is_imprecision:  # each conversion rounds in its own way
        return general.rule == special.rule and _kinds(general) <= _kinds(special)
    if is_alike and (_is_nearly_the_same(general, special) or _is_as_narrow(general, special)):
        return True
    if is_alike:
        return _is_within(general, special)
    return _can_lead_to(general, special) and (
        _is_within(general, special) or _needs_the_same(general, special)
    )


def _is_within(general: Cause, special: Cause) -> bool:
    """The second check has all that the first could not do without, so it must meet the first defect."""
    passing = {each.trait: each.passing for each in general.conditions if each.trait in ENUMS}
    if general.case.call in READ_CALLS and special.case.call not in READ_CALLS:
        passing.pop("call", None)  # every other check reads its texture too
    return (
        bool(general.kept or step_words(general.case))
        and all(_has(special, name, values) for name, values in general.kept.items())
        and not any(_values(special, name) <= set(values) for name, values in passing.items())
        and step_words(general.case) <= step_words(special.case)
    )


def _values(cause: Cause, name: str) -> set[str]:
    """That of its check, and those with which a check of another call reads its texture."""
    others = () if cause.case.call in READ_CALLS else natural_values(cause.case, name)
    return {value_of(cause.case, name), *others}


def _has(cause: Cause, name: str, values: tuple[str, ...]) -> bool:
    given = cause.case.options.given
    is_any_count = type(given.get(name)) is int and len(values) > 1
    has_every_level = name in ("level", "levels") and "levels" in given and cause.case.call not in READ_CALLS
    return is_any_count or has_every_level or not _values(cause, name).isdisjoint(values)


def _needs_the_same(one: Cause, other: Cause) -> bool:
    """Whatever its call."""
    first, second = (
        {x: set(y.failing) for x, y in each.needs.items() if x != "call"} for each in (one, other)
    )
    return bool(first) and first.keys() == second.keys() and all(first[x] & second[x] for x in first)


def _has_the_same_keys(one: Cause, other: Cause) -> bool:
    """Two or more, with the same values, which unrelated defects are unlikely to need."""
    first, second = (each.case.options.but(seed=0, size=None) for each in (one, other))
    return first == second and len(_kinds(one)) > 1


def _is_as_narrow(one: Cause, other: Cause) -> bool:
    """Whatever else they need, both are confined to the same few values of two fields, and of no others."""
    first, second = ({x.trait: x for x in each.conditions if x.trait in ENUMS} for each in (one, other))
    both = first.keys() & second.keys()
    narrow = [
        x for x in both if set(first[x].failing) == set(second[x].failing) and len(first[x].failing) <= 2
    ]
    return len(narrow) >= 2 and (first.keys() | second.keys()) - {"call"} <= set(narrow)


def _is_nearly_the_same(general: Cause, special: Cause) -> bool:
    """The second needs the kinds of key that the first does, and the same values in all or most fields."""
    kinds, mine, theirs = _kinds(general), general.kept, special.kept
    if not kinds <= _kinds(special):
        return False
    fields = mine.keys() & set(ENUMS)
    apart = {x for x in fields if set(mine[x]).isdisjoint(theirs.get(x, [value_of(special.case, x)]))}
    if kinds != _kinds(special):
        places = (each for each in general.conditions if each.trait in FIELD_GROUPS[0])
        passes = any(value_of(special.case, each.trait) in each.passing for each in places)
        return bool(kinds) and not apart and not passes
    if not apart:
        says_enough = bool(mine) or not general.plainest_mode.is_vague
        return bool(kinds) or (says_enough and mine.keys() - fields <= theirs.keys())
    is_of_one_group = any(apart <= theirs.keys() & set(each) for each in FIELD_GROUPS)
    is_one_apart = mine.keys() == theirs.keys() and len(apart) == 1
    has_more_in_common = bool(kinds) or (
        apart < fields and (is_one_apart or general.mode.severity == "error")
    )
    is_as_telling = general.rule == special.rule and general.plainest_mode.severity != "crash"
    return is_of_one_group and has_more_in_common and is_as_telling


def _needs_no_more(general: Cause, special: Cause) -> bool:
    """The second has each value that the first needs, and no value of a key with which the first passed."""
    for each in general.conditions:
        if each.trait in ENUMS or each.trait in KEYS:
            value = value_of(special.case, each.trait)
            if each.is_needed and value not in each.failing:
                return False
            if not each.is_needed and each.trait in KEYS and value in each.passing:
                return False
    return True


def _can_lead_to(general: Cause, special: Cause) -> bool:
    """Whether a defect can also fail in a way that is not like its own."""
    mode, effect = general.plainest_mode, special.plainest_mode
    if mode.is_imprecision or mode.expects_error or effect.is_exact:
        return False
    if not general.needs or not general.kept.keys() <= general.needs.keys() | GENERAL_KEYS | {"call"}:
        return False  # no experiment has shown what it needs
    if effect.is_imprecision:  # unless it is confined to the defect's checks, it is one of its own
        tried = {name: set(values) for name, values, _ in special.failing}
        return all(tried.get(x, set()) <= set(y) for x, y in general.kept.items() if x in FIELD_GROUPS[1])
    if effect.expects_error and effect.severity == "error":
        # A driver that misjudges where an image lies also misjudges whether it fits.
        return any("pack_" in name for name in general.needs) and effect.expects.startswith("buf")
    # Two symptoms that each say much are two defects, if one condition is all that they share.
    is_narrower = special.needs.keys() - general.needs.keys() - {"call"} - KEYS.keys()
    return mode.is_vague or effect.is_vague or len(general.needs) > 1 or not is_narrower


def _kinds(cause: Cause) -> set[str]:
    """Of its keys and steps. A key that does what a step does is of that step's kind."""
    options = cause.case.options
    names = options.given.keys() - GENERAL_KEYS - {"steps", "rounds", "filled_by"} | step_words(cause.case)
    names |= {options.given.get("filled_by", "")} - {""}
    return {*map(_kind_of, names)} | ({"upload"} if CALLS[cause.case.call].operation == "replace" else set())


@cache
def _kind_of(key: str) -> str:
    found = ((re.fullmatch(regex, key), kind) for regex, kind in KINDS.items())
    return next((match.expand(kind) for match, kind in found if match), key)


def _work_of(call: str) -> str:
    """The forms of a call share the code that does the work."""
    operation = CALLS[call].operation if call in CALLS else call
    return operation.replace("replace", "define").removesuffix("_region")
