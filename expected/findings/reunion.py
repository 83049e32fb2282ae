"""Joins finished groups whose triggers and symptoms differ, but which one cause explains."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from ..baseline.entries import FATAL
from ..triggers.pattern import Pattern, Term
from ..triggers.sample import spread
from ..triggers.traits import EXPECTS, LEVELS, OUT_OF_STEP, RESULT, SEVERAL
from .evidence import Evidence
from .kinship import EXACT_SYMPTOMS, MANY, NEARLY_ALL, SAMPLE, VAGUE, Group

VALID = Term(EXPECTS, (RESULT,))
ONE_FAULT = Term(EXPECTS, (SEVERAL,), negated=True)
MOST = 0.6


def reunited(evidence: Evidence, groups: list[Group]) -> list[Group]:
    groups = list(groups)
    for relation in (_within_a_wider_trigger, _in_one_path, _of_levels_out_of_step, _after_a_missed_error):
        for host, *guests in list(relation(evidence, groups)):
            for guest in guests:
                host.add(guest.sightings)
                groups.remove(guest)
    return groups


def _within_a_wider_trigger(evidence: Evidence, groups: list[Group]) -> Iterator[list[Group]]:
    """The same sign, where the trigger of one group holds the other once its weak conditions are gone."""
    left = sorted(filter(_is_gross, groups), key=lambda group: -len(group.rows))
    while left:
        host = left.pop(0)
        telling = [term for term in host.trigger.without(EXPECTS).terms if not term.admits_default]
        for dropped in (None, *telling):
            wider = Pattern((*(term for term in telling if term != dropped), VALID))
            guests = [
                group
                for group in left
                if group.lead == host.lead
                and len(wider.terms) > 2
                and _share(evidence, wider, group) >= NEARLY_ALL
            ]
            if guests and _density(evidence, wider, [host, *guests]) >= (MOST if dropped else VAGUE):
                left = [group for group in left if group not in guests]
                yield [host, *guests]


def _in_one_path(evidence: Evidence, groups: list[Group]) -> Iterator[list[Group]]:
    """One call on one target that often goes wrong does so in many ways, as the sizes happen to fall."""
    by_path = defaultdict(list)
    for group in filter(_is_gross, groups):
        counts = {name: _values(evidence, name, group) for name in ("call", "target")}
        path = tuple(Term(name, (max(each, key=each.__getitem__),)) for name, each in counts.items())
        is_explained = len(group.rows) >= MANY and group.density >= NEARLY_ALL
        if not is_explained and _share(evidence, Pattern(path), group) >= NEARLY_ALL:
            by_path[path].append(group)
    for path, parts in by_path.items():
        if len(parts) > 1 and _density(evidence, Pattern((*path, VALID)), parts) >= VAGUE:
            yield parts


def _of_levels_out_of_step(evidence: Evidence, groups: list[Group]) -> Iterator[list[Group]]:
    """There are several ways to a level that does not fit the others, and several ways to notice its loss."""
    term = Term(LEVELS, (OUT_OF_STEP,))
    parts = [
        group
        for group in filter(_is_gross, groups)
        if group.lead.severity == "value" and _share(evidence, Pattern((term,)), group) >= MOST
    ]
    if len(parts) > 1 and _density(evidence, Pattern((term, VALID)), parts) >= VAGUE:
        yield parts


def _after_a_missed_error(evidence: Evidence, groups: list[Group]) -> Iterator[list[Group]]:
    """A driver that lets a kind of illegal call through may die of it."""
    fatal = [group for group in groups if all(sign.severity in FATAL for sign in group.sightings)]
    for host in groups:
        if host.lead.severity == "error" and host.lead.symptom.startswith("missing-"):
            calls = Term("call", tuple(_values(evidence, "call", host)))
            conditions = Pattern((*host.trigger.without(EXPECTS).terms, calls, ONE_FAULT))
            guests = [group for group in fatal if _share(evidence, conditions, group) == 1]
            if guests and _density(evidence, conditions, [host]) >= NEARLY_ALL:
                fatal = [group for group in fatal if group not in guests]
                yield [host, *guests]


def _is_gross(group: Group) -> bool:
    """Whether valid calls go badly wrong, in a way that pins down no mechanism."""
    lead = group.lead
    return (
        lead.expects == RESULT
        and lead.severity not in ("error", "precision")
        and lead.symptom not in EXACT_SYMPTOMS
    )


def _values(evidence: Evidence, field: str, group: Group) -> dict[str, int]:
    return evidence.ledger.column(field).take(spread(group.rows, SAMPLE)).counts()


def _share(evidence: Evidence, pattern: Pattern, group: Group) -> float:
    sample = spread(group.rows, SAMPLE)
    return len(pattern.select(evidence.facts, sample)) / len(sample)


def _density(evidence: Evidence, pattern: Pattern, groups: list[Group]) -> float:
    failed = sum(len(group.rows) for group in groups)
    return failed / (failed + int(evidence.passing[pattern.select(evidence.facts)].sum()))
