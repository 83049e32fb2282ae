"""When two groups are one defect.

Each relation scores how well a host accounts for a guest that is no larger. 0 or False is not at all.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

import numpy as np

from ....expected.results.ledger import FIELDS
from ....expected.results.pattern import Pattern, Term
from ....expected.results.traits import EXPECTS, LARGE, LEVELS, OUT_OF_STEP, trait
from ..evidence import COMMON, NEARLY_ALL, SAMPLE
from ..signs import Sign, among, union
from ..triggers.learner import Region
from ..triggers.sample import spread
from .group import Group, conditions, passed_on_common_ground

Relation = Callable[[Group, Group], float]
RARE = 0.03  # of the checks that make the same calls
# The least share of failures on common ground, for two groups to be one.
SPARSE, ONE_SIGN, TWO_SIGNS, PURE = 0.05, 0.1, COMMON, 0.8


def united(pieces: list[Group]) -> list[Group]:
    """The surest relation first. The symptoms that a trigger merely accounts for do not widen it."""
    groups = list(pieces)
    for relation, widens in (
        (_same_checks, False),
        (_within_the_trigger, False),
        (_crash_of_a_missed_error, False),
        (_both_scattered, True),
        (_common_ground, True),
        (_within_the_trigger, False),
        (_like_triggers, True),
        (_beside_the_trigger, True),
        (_crash_in_a_broken_path, False),
        (_levels_out_of_step, True),
        (_rare_coincidence, True),
    ):
        scored = cache(relation)
        while _join_some(groups, scored, widens):
            pass
    return groups


def _join_some(groups: list[Group], relation: Relation, widens: bool) -> bool:
    before = len(groups)
    for guest in sorted(groups, key=lambda group: len(group.rows)):
        hosts = [each for each in groups if each is not guest and len(each.rows) >= len(guest.rows)]
        scores = [relation(host, guest) for host in hosts] if guest in groups else []
        if any(scores):
            host = hosts[scores.index(max(scores))]
            groups.remove(guest)
            if widens:
                groups[groups.index(host)] = host.widened(guest)
            else:
                host.take(guest.sightings)
    return len(groups) < before


def _same_checks(host: Group, guest: Group) -> float:
    """Memory and values are judged apart, so one mistake can fail a check twice."""
    if host.sign.is_slight or guest.sign.is_slight or guest.sign.is_exact:
        return 0
    return bool(among(spread(guest.rows, SAMPLE), host.rows).mean() >= NEARLY_ALL) / len(host.rows)


def _within_the_trigger(host: Group, guest: Group) -> float:
    """The guest meets a trigger of the host, whose defect can look like that."""
    if guest.sign.is_exact and guest.sign != host.sign:
        return 0
    if not _can_look_like(host, guest):
        # That takes the very same trigger, or rounding that never comes out right, which is no mere rounding.
        is_gross_too = host.sign.severity == "precision" and not guest.sign.is_slight
        return _surely_covers(host, guest) and (is_gross_too or _surely_covers(guest, host))
    # What was expected is most of the trigger of a wrong error, so the rest must say enough.
    regions = [
        each for each in host.regions if not host.sign.is_of_refusal or len(conditions(each).terms) > 1
    ]
    return max((each.density for each in regions if _covers(each, guest, COMMON)), default=0)


def _covers(region: Region, group: Group, least_density: float) -> bool:
    return region.density >= least_density and group.evidence.holds(conditions(region), group.rows)


def _surely_covers(one: Group, other: Group) -> bool:
    """The trigger of a wrong error may be no more than the error that was due."""
    says_something = conditions(one.regions[0]).terms or not one.sign.is_of_refusal
    return bool(says_something) and _covers(one.regions[0], other, NEARLY_ALL)


def _can_look_like(host: Group, guest: Group) -> bool:
    mine, theirs = host.sign, guest.sign
    if mine.is_slight or theirs.is_slight:
        return mine.is_slight == theirs.is_slight and host.part == guest.part
    if mine.is_of_refusal:
        return theirs[:2] == mine[:2]
    if theirs.is_of_refusal:  # a driver that misplaces an image also misjudges the room that it needs
        return host.is_about_layout
    if mine.is_fatal != theirs.is_fatal:  # it takes a mistake that can reach out of bounds
        return host.is_about_layout or guest.is_about_layout or "memory" in (mine.severity, theirs.severity)
    return True  # garbage fits any symptom now and then


def _crash_of_a_missed_error(host: Group, guest: Group) -> float:
    """The same illegal call is let through with another type."""
    if not (guest.sign.is_fatal and host.sign.is_of_refusal and host.sign.symptom.startswith("missing-")):
        return 0
    evidence, options = host.evidence, host.evidence.ledger.column("options").codes
    alike = evidence.narrowed(Pattern(), guest.rows, "call", "internal_format", "format")
    return bool(np.isin(options[alike.select(evidence.facts, host.rows)], options[guest.rows]).any())


def _both_scattered(host: Group, guest: Group) -> float:
    """One sign with no trigger to speak of, as where a driver fails now and then."""
    is_scattered = all(each.regions[0].density < SPARSE for each in (host, guest))
    return is_scattered and host.sign == guest.sign and not host.sign.is_slight


def _common_ground(host: Group, guest: Group) -> float:
    """Failing is common under the conditions that the two share, also in the part that is new to both."""
    least = _least_density(host, guest)
    if least is None:
        return 0
    passed = passed_on_common_ground(host, guest)
    if _density(len(host.rows) + len(guest.rows), passed) < least:
        return 0
    density = _density(len(guest.rows), max(passed - max(host.passed, guest.passed), 0))
    return density if density >= least else 0


def _least_density(host: Group, guest: Group) -> float | None:
    """None where no density would show the two to be one."""
    mine, theirs = host.sign, guest.sign
    if mine.is_of_refusal != theirs.is_of_refusal:
        return None
    if host.part != guest.part and (mine.is_slight or theirs.is_slight or mine.is_fatal & theirs.is_fatal):
        return None
    if mine.is_of_refusal and mine[:2] == theirs[:2]:
        return PURE if mine.severity == "error" else TWO_SIGNS
    if host.looks_like(guest):
        return ONE_SIGN
    if mine == theirs:  # colour, depth and stencil are unpacked by code of their own
        return PURE if all(each.part.startswith("upload.") for each in (host, guest)) else TWO_SIGNS
    share_a_call = host.profile["call"] & guest.profile["call"]
    return TWO_SIGNS if _is_mess(mine) and _is_mess(theirs) and share_a_call else None


def _like_triggers(host: Group, guest: Group) -> float:
    """One sign, and triggers that need the same settings, or differ only in the values of one trait."""
    if not host.looks_like(guest):
        return 0
    mine, theirs = (_telling_terms(each.regions[0]) for each in (host, guest))
    settings = [{term for term in terms if trait(term.trait).is_key} for terms in (mine, theirs)]
    if settings[0] and settings[0] == settings[1]:
        return 1
    return {term.trait for term in mine} == {term.trait for term in theirs} and len(mine - theirs) <= 1


def _telling_terms(region: Region) -> set[Term]:
    return {term for term in region.pattern.without(EXPECTS, "profile").terms if not term.admits_default}


def _beside_the_trigger(host: Group, guest: Group) -> float:
    """One sign; the guest misses one condition of the host, and with its value there, nothing passes."""
    if host.sign != guest.sign:
        return 0
    evidence, fixed = host.evidence, filter(host.only, FIELDS[:-1])
    trigger = evidence.narrowed(host.regions[0].pattern, host.rows, *fixed)
    unmet = [term.trait for term in trigger.terms if not evidence.holds(Pattern((term,)), guest.rows)]
    if len(unmet) != 1 or len(trigger.without(EXPECTS).terms) < 2:
        return 0
    beside = evidence.narrowed(trigger, guest.rows, *unmet)
    return evidence.learner(host.sign).region(beside, guest.rows).density >= NEARLY_ALL


def _crash_in_a_broken_path(host: Group, guest: Group) -> float:
    """One call on one target that often goes wrong may also run out of bounds, as the sizes fall."""
    if not (_is_mess(host.sign) and _is_mess(guest.sign)) or host.sign.is_fatal == guest.sign.is_fatal:
        return 0
    if not all(host.only(name) and host.only(name) == guest.only(name) for name in ("call", "target")):
        return 0
    return _density(len(host.rows) + len(guest.rows), passed_on_common_ground(host, guest)) >= SPARSE


def _levels_out_of_step(host: Group, guest: Group) -> float:
    """There are several ways to a level that does not fit the others, and several to notice its loss."""

    def is_mostly_so(group: Group) -> bool:
        if group.sign.severity != "value" or not _is_mess(group.sign):
            return False
        counts = group.evidence.values(LEVELS, spread(group.rows, SAMPLE))
        return max(counts, key=counts.__getitem__) == OUT_OF_STEP

    return is_mostly_so(host) and is_mostly_so(guest)


def _rare_coincidence(host: Group, guest: Group) -> float:
    """Both are confined to a format, type or size that few checks have, and share a target or a sign."""
    if any(each.is_exact or each.is_of_refusal for each in (host.sign, guest.sign)):
        return 0
    if host.sign.is_slight or guest.sign.is_slight:
        is_plausible = _can_look_like(host, guest)
    else:
        is_on_one_target = host.only("target") in guest.profile["target"]
        is_plausible = host.looks_like(guest) or (
            is_on_one_target and host.sign.severity == guest.sign.severity
        )
    return is_plausible and any(
        _is_rare(Term(name, (value,)), host, guest)
        for name in ("internal_format", "format", "type", LARGE)
        if (value := host.only(name)) and value in _held(guest, name)
    )


def _held(group: Group, name: str) -> tuple[str | None, ...]:
    """A view or a copy also has the format of its source."""
    return group.only(name), group.only("source_format") if name == "internal_format" else None


def _is_rare(term: Term, host: Group, guest: Group) -> bool:
    """Among the checks of their calls. Some textures leave no choice of format, so those are kept too."""
    kept = ("call", "stored_as") if term.trait in ("format", "type") else ("call",)
    evidence = host.evidence
    peers = evidence.narrowed(Pattern(), union([host.rows, guest.rows]), *kept).select(evidence.facts)
    peers = spread(peers, 30 * SAMPLE)
    return len(Pattern((term,)).select(evidence.facts, peers)) < RARE * len(peers)


def _is_mess(sign: Sign) -> bool:
    """Whether a valid call goes badly wrong, in a way that pins down no mechanism."""
    return not (sign.is_slight or sign.is_exact or sign.is_of_refusal or sign.severity == "error")


def _density(failed: int, passed: int) -> float:
    return failed / (failed + passed)
