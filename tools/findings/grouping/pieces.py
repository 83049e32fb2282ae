"""Cuts failures into pieces that each have one trigger. One defect may make several pieces."""

from __future__ import annotations

import numpy as np

from ....expected.judging.verdict import Verdict
from ....expected.results.ledger import Column, Rows
from ....expected.results.pattern import Pattern, Term
from ....expected.results.traits import HUGE
from ..evidence import COMMON, MANY, NEARLY_ALL, TOLERANCE, Evidence
from ..signs import Sightings, Sign, without
from ..triggers.learner import Region
from .group import REFUSALS, Group, conditions

BOXES_A_HEAP, BOXES_IN_ALL = 16, 150  # to bound the time; what is left after these stays whole
MOST_PARTS = 20  # a sign that shows in more has to do with none of them
CRUMB = 0.05  # if the largest box holds less of a heap, it fits by chance
TELLING = 0.1  # the least share of failures under a trigger, where the symptom says much


def cut(evidence: Evidence, sightings: Sightings) -> list[Group]:
    """Valid calls and frequent signs go first, since their triggers may account for the others."""
    heaps = [(sign, *each) for sign, rows in sightings.items() for each in _by_part(evidence, sign, rows)]
    heaps.sort(key=lambda heap: (heap[0].is_of_refusal, -len(heap[2])))
    groups: list[Group] = []
    for sign, part, rows in heaps:
        rows, limit = unexplained(groups, sign, rows), min(len(groups) + BOXES_A_HEAP, BOXES_IN_ALL)
        while len(rows):
            if len(groups) < limit:
                regions = _untangled(evidence, sign, _largest_piece(evidence, sign, rows))
            else:
                regions = [evidence.learner(sign).outline(rows)._replace(rows=rows)]
            for region in regions:
                groups.append(Group(evidence, sign, part, [region]))
                rows = without(rows, region.rows)
    return groups


def _largest_piece(evidence: Evidence, sign: Sign, rows: Rows) -> Region:
    """A box, which holds hardly a passed check; or an outline, if failing is common enough in it."""
    learner = evidence.learner(sign, steady=len(rows) < MANY)
    box = learner.box(rows)
    box = box and learner.loosened(box, rows, TOLERANCE)
    if box and len(box.rows) == len(rows):
        return box
    outline = learner.outline(rows)
    wider = box if box and len(box.rows) >= len(outline.rows) else outline
    if box is None or sign.is_exact:
        return wider._replace(rows=rows)
    if not sign.is_vague and outline.density >= TELLING:
        return wider if sign.is_slight else wider._replace(rows=rows)  # any conversion may round badly
    # Whether a call is refused does not depend on the data.
    if outline.density >= (NEARLY_ALL if sign.is_of_refusal else COMMON):
        return wider
    return box if len(box.rows) >= CRUMB * len(rows) else outline._replace(rows=rows)


def _untangled(evidence: Evidence, sign: Sign, region: Region) -> list[Region]:
    """Some lists of values fit any few checks, related or not. So those are cut once more."""
    lists = [term.trait for term in region.pattern.terms if len(term.values) > 1 and not term.negated]
    if not sign.is_vague or len(region.rows) >= MANY or len(lists) < 2:
        return [region]
    patterns = (Pattern((Term(lists[0], (value,)),)) for value in evidence.values(lists[0], region.rows))
    parts = (pattern.select(evidence.facts, region.rows) for pattern in patterns)
    return [evidence.learner(sign).outline(rows)._replace(rows=rows) for rows in parts]


def unexplained(groups: list[Group], sign: Sign, rows: Rows) -> Rows:
    """Gives away the rows that a sure trigger spoils whatever else is wrong, and returns the others."""
    for group in sorted(groups, key=lambda group: group.sign.severity != "memory"):
        evidence = group.evidence
        for region in group.regions if _can_spoil(group.sign, sign) else ():
            inside = conditions(region).select(evidence.facts, rows)
            if region.density < NEARLY_ALL or not len(inside):
                continue
            if not sign.is_of_refusal or _spoils_refusals(evidence, region):
                group.take({sign: inside})
                rows = without(rows, inside)
    return rows


def _can_spoil(host: Sign, guest: Sign) -> bool:
    """An image in the wrong place leaves a mess; a call that does not work fails its error checks too."""
    if host.is_of_refusal or host.is_slight or host.is_fatal:
        return False
    return guest.is_of_refusal or (guest.is_vague and host.severity in ("memory", guest.severity))


def _spoils_refusals(evidence: Evidence, region: Region) -> bool:
    refusals = Pattern((*conditions(region).terms, REFUSALS)).select(evidence.facts)
    return bool(len(refusals) and evidence.passing[refusals].mean() <= 1 - NEARLY_ALL)


def _by_part(evidence: Evidence, sign: Sign, rows: Rows) -> list[tuple[str, Rows]]:
    """Where any part of a driver could show a sign, the broken rule tells which was tried."""
    if sign.is_fatal:  # it names no rule, but there is the direction, and an overflow is a cause of its own
        reads = evidence.column("call", rows).map(lambda call: "read" * call.startswith("glGet"))
        parts = Column.of(map(" ".join, zip(reads, evidence.column(HUGE, rows), strict=True)))
    elif sign.is_slight or sign.symptom.endswith("wrong-values") or sign.symptom.startswith("spurious"):
        verdicts = evidence.ledger.verdicts
        codes, positions = np.unique(verdicts.codes.take(rows), return_inverse=True)
        parts = Column.of(_part(verdicts.values[code], sign) for code in codes.tolist()).take(positions)
    else:
        return [("", rows)]
    if len(parts.counts()) > MOST_PARTS:
        return [("", rows)]
    return [(part, rows[parts.codes == parts.values.index(part)]) for part in parts.counts()]


def _part(verdict: Verdict, sign: Sign) -> str:
    """Each conversion rounds in its own way, but a gross mistake is in code that several share."""
    rule = next(each.rule for each in verdict.defects if (each.severity, each.symptom) == sign[:2])
    family = rule.partition(".")[0]
    if not sign.is_slight and family in ("convert", "compressed") and "decode" not in rule:
        return family
    return rule.replace("upload.integer", "upload.color")
