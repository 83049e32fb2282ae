"""Groups failures by cause.

The failures of each sign are cut into boxes that hold no passed check. Two of these are one defect if
one lies within the trigger of the other, or if their triggers share conditions under which failing is common.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..ledger import Rows
from ..triggers.learner import Region
from ..triggers.pattern import Pattern, Term
from ..triggers.sample import spread
from ..triggers.traits import EXPECTS, RESULT, default_of, trait
from .evidence import Evidence, Sightings, Sign, among, union

TOLERANCE = 0.03  # of passed checks in a trigger: a defect does not show in every check that meets it
NEARLY_ALL = 0.9
COMMON = 0.1  # share of failures under the shared conditions, for two boxes of one sign to be one defect
USUAL = 0.3  # and for different signs
BOXES_A_SIGN, BOXES_IN_ALL = 12, 150  # what is left after these is grouped by its sign alone


@dataclass(eq=False)
class Group:
    sightings: Sightings
    trigger: Pattern
    density: float

    @cached_property
    def rows(self) -> Rows:
        return union(self.sightings.values())

    @property
    def lead(self) -> Sign:
        return max(self.sightings, key=lambda sign: len(self.sightings[sign]))

    def add(self, sightings: Sightings) -> None:
        for sign, rows in sightings.items():
            self.sightings[sign] = union([self.sightings[sign], rows]) if sign in self.sightings else rows
        self.__dict__.pop("rows", None)


def group_failures(evidence: Evidence, sightings: Sightings) -> list[Sightings]:
    grouper = _Grouper(evidence)
    for sign, rows in sightings.items():
        grouper.place(sign, rows)
    grouper.settle()
    return [group.sightings for group in grouper.groups]


class _Grouper:
    def __init__(self, evidence: Evidence) -> None:
        self.evidence, self.facts = evidence, evidence.facts
        self.groups: list[Group] = []
        self.boxes_left = BOXES_IN_ALL

    def place(self, sign: Sign, rows: Rows) -> None:
        learner = self.evidence.learner([sign])
        for attempt in range(BOXES_A_SIGN + 1):
            rows = self._unexplained(sign, rows)
            if not len(rows):
                return
            if host := self._host(sign, rows, None):
                return host.add({sign: rows})
            self.boxes_left -= 1
            box = learner.box(rows) if attempt < BOXES_A_SIGN and self.boxes_left > 0 else None
            region = learner.loosened(box or learner.bounds(rows), rows, TOLERANCE)
            self._adopt(Group({sign: region.rows}, self._scoped(region.pattern, sign), region.density))
            rows = rows[~among(rows, region.rows)]

    def settle(self) -> None:
        """Triggers have grown since the first groups were made, so each looks for a home once more."""
        for group in sorted(self.groups, key=lambda group: len(group.rows)):
            self.groups.remove(group)
            self._adopt(group)

    def _adopt(self, group: Group) -> None:
        if host := self._host(group.lead, group.rows, group):
            host.add(group.sightings)
            return
        joint = [(region, other) for other in self.groups if (region := self._joint_trigger(group, other))]
        if joint:
            region, other = max(joint, key=lambda pair: pair[0].density)
            other.add(group.sightings)
            other.trigger, other.density = region.pattern, region.density
        else:
            self.groups.append(group)

    def _scoped(self, trigger: Pattern, sign: Sign) -> Pattern:
        """Error checks are too few to shape a trigger, so it must say if it does not hold for them."""
        if sign.expects != RESULT:
            return trigger
        refusals = Pattern((*trigger.without(EXPECTS).terms, Term(EXPECTS, ("*.*",)))).select(self.facts)
        if len(refusals) and 1 - self.evidence.passing[refusals].mean() >= NEARLY_ALL:
            return trigger.without(EXPECTS)
        return Pattern((*trigger.without(EXPECTS).terms, Term(EXPECTS, ("*.*",), negated=True)))

    def _unexplained(self, sign: Sign, rows: Rows) -> Rows:
        """Gives each group the rows within its trigger, if it has their sign or breaks every kind of check."""
        for group in self.groups:
            is_total = group.density >= NEARLY_ALL and group.lead.expects == RESULT != sign.expects
            if sign in group.sightings or is_total:
                inside = group.trigger.select(self.facts, rows)
                if len(inside):
                    group.add({sign: inside})
                    rows = rows[~among(rows, inside)]
        return rows

    def _host(self, sign: Sign, rows: Rows, guest: Group | None) -> Group | None:
        """The group whose defect also explains these rows; best is one that fails in the same checks."""
        sample = spread(rows, 300)
        hosts = [group for group in self.groups if self._explains(group, sign, sample, guest)]
        return max(hosts, key=lambda group: (among(sample, group.rows).mean(), len(group.rows)), default=None)

    def _explains(self, host: Group, sign: Sign, sample: Rows, guest: Group | None) -> bool:
        if not self._holds(host.trigger.without(EXPECTS), sample):
            return False
        if self._holds(host.trigger, sample) and (
            host.lead.severity != "precision" or sign.severity == "precision"
        ):
            together = among(sample, host.rows).mean() >= NEARLY_ALL
            if host.density >= 0.5 or (together and sign.severity != "precision"):
                return True
        if guest is None:
            return False
        # The same conditions break valid calls and error checks, or give small and large errors.
        conditions = guest.trigger.without(EXPECTS)
        return bool(conditions.terms) and self._holds(conditions, spread(host.rows, 300))

    def _holds(self, pattern: Pattern, rows: Rows) -> bool:
        return len(pattern.select(self.facts, rows)) >= NEARLY_ALL * len(rows)

    def _joint_trigger(self, group: Group, other: Group) -> Region | None:
        same_sign = group.lead in other.sightings
        if not same_sign and not self._may_be_akin(group, other):
            return None
        shared = self._shared_conditions(group, other, by_class=same_sign)
        if not shared.without(EXPECTS).terms:
            return None
        region = self.evidence.learner([group.lead]).region(shared, union([group.rows, other.rows]))
        return region if region.density >= (COMMON if same_sign else USUAL) else None

    @staticmethod
    def _may_be_akin(*groups: Group) -> bool:
        """Rounding errors are scattered over many formats, so a gross error among them is by chance."""
        if any(each.lead.expects != RESULT for each in groups):
            return False
        return all(each.lead.severity != "precision" or each.density >= NEARLY_ALL for each in groups)

    def _shared_conditions(self, group: Group, other: Group, by_class: bool) -> Pattern:
        """On what both triggers speak of, the values of both, if they have something in common."""
        mine, theirs = ({trait(term.trait).source for term in each.trigger.terms} for each in (group, other))
        subjects = mine & theirs
        terms = []
        for name in self.facts.varying if subjects - {"verdict"} else ():
            is_plain = trait(name).source == name
            if name == EXPECTS or (trait(name).source in subjects and (by_class or is_plain)):
                first, second = (self._values(name, each.rows) for each in (group, other))
                both = first | second
                are_amounts = is_plain and all(map(str.isdigit, both)) and default_of(name) not in both
                if (first & second or are_amounts) and len(both) < len(self.facts.trait(name)[1].values):
                    terms.append(Term(name, tuple(sorted(both))))
        return Pattern(tuple(terms))

    def _values(self, name: str, rows: Rows) -> set[str]:
        source, values = self.facts.trait(name)
        present = np.bincount(self.facts.sources[source].codes.take(rows), minlength=len(values.codes)) > 0
        return set(values.take(present).counts())
