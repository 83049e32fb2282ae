"""Groups failures by cause.

The failures of each sign are cut into boxes that hold no passed check, the most frequent sign first.
A box joins an earlier group if `kinship` finds them to be one defect, and otherwise starts a group.
"""

from __future__ import annotations

import numpy as np

from ..baseline.entries import FATAL
from ..ledger import Rows
from ..triggers.learner import Region
from ..triggers.pattern import Pattern, Term
from ..triggers.traits import EXPECTS, RESULT, SEVERAL
from .evidence import Evidence, Sightings, Sign, among, union
from .kinship import DIFFERENT, MANY, NEARLY_ALL, VAGUE, VAGUE_SYMPTOMS, Group, Kinship, is_vague
from .reunion import reunited

TOLERANCE = 0.08  # of passed checks in a trigger: a defect does not show in every check that meets it
BOXES_A_SIGN, BOXES_IN_ALL = 24, 200  # what is left after these is grouped by its sign alone
CRUMB_SHARE, CRUMB_CONDITIONS = 0.15, 5  # a box so small and so intricate fits by chance
FAMILIES = 6  # are tried for a trigger; the others are smaller still
REFUSALS = Term(EXPECTS, ("*.*",))


def group_failures(evidence: Evidence, sightings: Sightings) -> list[Sightings]:
    grouper = _Grouper(evidence)
    followers = [sign for sign in sightings if _follows_from_an_error(sign)]
    for sign in sightings:
        if sign not in followers:
            grouper.place(sign, sightings[sign])
    grouper.settle()
    for sign in sorted(followers, key=lambda sign: sign.severity):  # errors, then what they let be written
        grouper.place(sign, grouper.attach(sign, sightings[sign]))
    grouper.place_crumbs()
    return [group.sightings for group in reunited(evidence, grouper.groups)]


def _follows_from_an_error(sign: Sign) -> bool:
    return sign.expects == SEVERAL or (sign.severity == "memory" and sign.expects != RESULT)


class _Grouper:
    def __init__(self, evidence: Evidence) -> None:
        self.evidence, self.facts, self.kinship = evidence, evidence.facts, Kinship(evidence)
        self.groups: list[Group] = []
        self.boxed: Sightings = {}  # the rows that triggers were learnt from
        self.crumbs: Sightings = {}
        self.boxes_left = BOXES_IN_ALL

    def place(self, sign: Sign, rows: Rows) -> None:
        learner = self.evidence.learner([sign])
        for _ in range(BOXES_A_SIGN):
            rows = self._unexplained(sign, rows)
            if not len(rows):
                return
            if host := self.kinship.host(self.groups, sign, rows, None):
                return host.add({sign: rows})
            self.boxes_left -= 1
            box = learner.box(rows) if self.boxes_left > 0 else None
            region = box and learner.loosened(box, rows, TOLERANCE)
            if part := self._one_family(sign, rows, region):
                region = part
            elif region is None or _is_crumb(region, rows):
                wide = learner.outline(rows)
                if wide.density >= DIFFERENT or (
                    sign not in self.boxed and (region is None or not is_vague(sign))
                ):
                    region = wide
                elif region is None or (
                    sign in self.boxed and (len(region.rows) < MANY or not is_vague(sign))
                ):
                    break
            self._adopt(self._group(sign, region))
            self.boxed[sign] = union([self.boxed.get(sign, region.rows), region.rows])
            rows = rows[~among(rows, region.rows)]
        self.crumbs[sign] = rows

    def _one_family(self, sign: Sign, rows: Rows, region: Region | None) -> Region | None:
        """Some box fits any few checks, related or not. So each family is asked for its own trigger."""
        if not is_vague(sign) or sign.expects != RESULT or self.boxes_left <= 0:
            return None
        is_sound = region is not None and not _is_crumb(region, rows)
        if region and is_sound:
            is_doubtful = sign.severity in FATAL or _is_patchwork(region)
            if len(region.rows) >= MANY or not is_doubtful:
                return None
        families = self.evidence.families(sign, region.rows if region and is_sound else rows)
        if len(families) == 1:
            return None
        learner = self.evidence.learner([sign])
        for family in families[:FAMILIES]:
            outline = learner.outline(family)
            if _is_patchwork(outline):
                calls = self.evidence.ledger.column("call").codes.take(family)
                usual = family[calls == np.bincount(calls).argmax()]
                outline = learner.outline(usual) if 2 * len(usual) > len(family) else outline
            if outline.density >= VAGUE:
                return outline
            box = learner.box(family)
            box = box and learner.loosened(box, family, TOLERANCE)
            if box and len(box.rows) > 1 and not _is_crumb(box, family):
                return box
        return None

    def attach(self, sign: Sign, rows: Rows) -> Rows:
        """Gives rows to the groups of the error that they follow from, and returns the rest."""
        rows = self._unexplained(sign, rows)
        for group in self.groups:
            for error in [
                each for each in group.sightings if each.severity == "error" and each.expects != RESULT
            ]:
                if sign.severity == "memory":
                    inside = rows[among(rows, group.sightings[error])]
                else:
                    inside = self._with_fault(
                        error.expects, group.trigger.without(EXPECTS).select(self.facts, rows)
                    )
                    inside = inside[: len(inside) * (_wrong_code(sign) == _wrong_code(error))]
                rows = _give(group, sign, inside, rows)
        return rows

    def settle(self) -> None:
        """Triggers have grown since the first groups were made, so each looks for a home once more."""
        for group in sorted(self.groups, key=lambda group: len(group.rows)):
            self.groups.remove(group)
            self._adopt(group, is_last_try=True)
        self.groups.sort(key=lambda group: -len(group.rows))

    def place_crumbs(self) -> None:
        """What fits no trigger of its own, such as crashes long after memory was spoilt, widens none."""
        for sign, rows in self.crumbs.items():
            owners = [
                each
                for each in self.groups
                if sign in each.sightings and among(self.boxed[sign], each.sightings[sign]).any()
            ]
            if not len(rows) or not owners:
                continue
            nearness = np.array([self.evidence.nearness(group.trigger, rows) for group in owners])
            is_near = nearness.max(axis=0) >= (0.5 if sign.symptom in VAGUE_SYMPTOMS else 0)
            for at, group in enumerate(owners):
                _give(group, sign, rows[is_near & (nearness.argmax(axis=0) == at)], rows)
            if not is_near.all():
                self.groups.append(Group({sign: rows[~is_near]}, Pattern(), 0))

    def _adopt(self, group: Group, is_last_try: bool = False) -> None:
        if host := self.kinship.host(self.groups, group.lead, group.rows, group):
            host.add(group.sightings)
        elif joint := self.kinship.sibling(self.groups, group) or (
            is_last_try and self.kinship.neighbour(self.groups, group)
        ):
            sibling, region = joint
            sibling.add(group.sightings)
            sibling.settings &= group.settings
            sibling.trigger, sibling.passed = region.pattern, region.passed
        else:
            self.groups.append(group)

    def _group(self, sign: Sign, region: Region) -> Group:
        """Error checks are too few to shape a trigger, so it must say whether it holds for them."""
        trigger = region.pattern
        if sign.expects == RESULT:
            trigger = trigger.without(EXPECTS)
            refusals = Pattern((*trigger.terms, REFUSALS)).select(self.facts)
            if not len(refusals) or 1 - self.evidence.passing[refusals].mean() < NEARLY_ALL:
                trigger = Pattern((*trigger.terms, REFUSALS._replace(negated=True)))
        return Group({sign: region.rows}, trigger, region.passed, self.kinship.settings(region.rows))

    def _unexplained(self, sign: Sign, rows: Rows) -> Rows:
        """Gives each group the rows within its trigger that it accounts for."""
        for group in sorted(self.groups, key=lambda group: group.lead.severity != "memory"):
            if sign in group.sightings or _spoils(group, sign):
                rows = _give(group, sign, group.trigger.select(self.facts, rows), rows)
        return rows

    def _with_fault(self, rule: str, rows: Rows) -> Rows:
        verdicts = self.evidence.ledger.verdicts
        codes, positions = np.unique(verdicts.codes[rows], return_inverse=True)
        return rows[np.array([rule in verdicts.values[code].rules for code in codes], np.bool_)[positions]]


def _give(group: Group, sign: Sign, given: Rows, rows: Rows) -> Rows:
    if not len(given):
        return rows
    group.add({sign: given})
    return rows[~among(rows, given)]


def _spoils(group: Group, sign: Sign) -> bool:
    """Within a sure trigger, failed error checks are its doing, and so is the mess that two defects make."""
    lead = group.lead
    if group.density < NEARLY_ALL or lead.expects != RESULT:
        return False
    return sign.expects != RESULT or (
        sign.symptom in VAGUE_SYMPTOMS and lead.severity in ("memory", sign.severity)
    )


def _is_crumb(region: Region, rows: Rows) -> bool:
    share, conditions = len(region.rows) / len(rows), len(region.pattern.terms)
    return conditions >= CRUMB_CONDITIONS + (share > CRUMB_SHARE) and len(rows) > 1 and share < NEARLY_ALL


def _is_patchwork(region: Region) -> bool:
    """Whether several conditions list values, as they do when checks have little in common."""
    return sum(len(term.values) > 1 for term in region.pattern.terms) > 1


def _wrong_code(sign: Sign) -> str:
    """What the driver raised: `missing`, or an error."""
    return sign.symptom.partition("-")[0]
