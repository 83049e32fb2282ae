"""When two causes are one defect. It goes by what their experiments showed, and never by how many failed."""

import operator
import re
from functools import cache

from ...expected.checks.calls import CALLS
from ...expected.checks.case import Case
from ...expected.checks.keys import KEYS
from ...expected.results.traits import default_of
from .cause import Cause, Failure
from .changes import ENUMS, step_words, value_of
from .modes import FailureMode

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
    if not (general.is_steady and special.is_steady):
        return are_alike(mine, theirs) and general.is_steady == special.is_steady
    if mine.severity == theirs.severity == "crash" and (general.printed or special.printed):
        return general.printed == special.printed
    if died_apart(general, special):
        return False
    if are_alike(mine, theirs) and (
        general.unseeded == special.unseeded or (mine.is_exact and mine == theirs)
    ):
        return True
    if mine.expects_error and mine[:2] == theirs[:2]:  # one test in the driver serves several rules
        return _needs_no_more(general, special) and (mine == theirs or _tests_the_same(general, special))
    if are_alike(mine, theirs) and mine.is_imprecision:  # each conversion rounds in its own way
        return general.rule == special.rule and kinds_of(general) <= kinds_of(special)
    return (are_alike(mine, theirs) or can_lead_to(general, special)) and _is_met_in(general, special)


def are_alike(one: FailureMode, other: FailureMode) -> bool:
    return one.is_like(other) or other.is_like(one)


def died_apart(one: Cause, other: Cause) -> bool:
    if not one.plainest_mode.severity == other.plainest_mode.severity == "crash":
        return False
    return one.printed != other.printed or len({_work_of(x.died_in) for x in (one, other) if x.died_in}) > 1


def _is_met_in(general: Cause, special: Cause) -> bool:
    """Whether the second check runs into the first defect, as a whole or in one of its transfers."""
    mode, needs = general.plainest_mode, general.needs
    failures = [Failure(special.plainest, special.plainest_mode), *special.within]
    if needs and all(_has(special.case, each.trait, general) for each in general.conditions):
        failures += (each for each in special.beside if are_alike(mode, each.mode))
    is_proved = bool(needs) and general.kept.keys() <= needs.keys() | GENERAL_KEYS | {"call"}

    def is_its_symptom(other: FailureMode) -> bool:
        """Two symptoms that each say much are two defects, if one condition is all that they share."""
        is_close = mode.is_vague or other.is_vague or len(needs) > 1
        return are_alike(mode, other) or (is_proved and is_close and not mode.expects_error)

    return any(is_its_symptom(each.mode) and _meets(each.case, general) for each in failures)


def _meets(case: Case, cause: Cause) -> bool:
    """It has all that the cause could not do without, and no value with which that passed."""
    return (
        bool(cause.kept or step_words(cause.case))
        and all(_has(case, name, cause) for name in cause.kept)
        and not any(value_of(case, x.trait) in x.passing for x in cause.conditions if x.trait in ENUMS)
        and step_words(cause.case) <= step_words(case)
    )


def _has(case: Case, name: str, cause: Cause) -> bool:
    """A value that fails for the cause: also a larger size, or any count if several fail and none passes."""
    if name == "steps" or (name not in ENUMS and name not in KEYS):  # bisection adds such as the width
        return True
    if name == "size" and case.options.size and cause.case.options.size:
        is_for_its_level = "level" in cause.needs and "size" not in cause.needs
        return is_for_its_level or all(map(operator.ge, case.options.size, cause.case.options.size))
    failing = next((each.values for each in cause.failing if each.trait == name), ())
    passing = {value for each in cause.conditions if each.trait == name for value in each.passing}
    is_any_count = (
        len(failing) > 1 and passing <= {default_of(name)} and type(case.options.given.get(name)) is int
    )
    return is_any_count or value_of(case, name) in failing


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


def _tests_the_same(one: Cause, other: Cause) -> bool:
    """Whether two error checks need the same traits, or give one call the same keys."""
    keys = one.case.options
    has_the_same_keys = bool(keys.given) and (one.case.call, keys) == (other.case.call, other.case.options)
    return has_the_same_keys or (bool(one.needs) and one.needs.keys() == other.needs.keys())


def can_lead_to(general: Cause, special: Cause) -> bool:
    """Whether a defect can also fail in a way that is not like its own."""
    mode, effect = general.plainest_mode, special.plainest_mode
    if mode.expects_error:  # an illegal call that is accepted may then crash
        return mode.error_raised == "missing" and effect.is_fatal
    if mode.is_imprecision or effect.is_exact or general.printed or special.printed:
        return False
    if effect.is_imprecision:  # unless it is confined to the defect's checks, it is one of its own
        tried = {name: set(values) for name, values, _ in special.failing}
        return all(tried.get(x, set()) <= set(y) for x, y in general.kept.items() if x in FIELD_GROUPS[1])
    if effect.expects_error and effect.severity == "error":
        if mode.error_raised == effect.error_raised:  # it is refused for the wrong reason first
            return True
        # A driver that misjudges where an image lies also misjudges whether it fits.
        return any("pack_" in name for name in general.needs) and effect.expects.startswith("buf")
    return True


def kinds_of(cause: Cause) -> set[str]:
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
