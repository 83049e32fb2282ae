"""When two sets of failures are one defect.

Either one lies within the trigger of the other, which is then its *host*; or their triggers share
conditions under which failing is common, which makes them *siblings*.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..baseline.entries import FATAL
from ..ledger import Rows
from ..triggers.learner import Region
from ..triggers.pattern import Pattern, Term
from ..triggers.sample import spread
from ..triggers.traits import EXPECTS, HUGE, RESULT, default_of, trait
from .evidence import Evidence, Sightings, Sign, among, union

NEARLY_ALL = 0.9
SAMPLE, FEW = 300, 4
MANY = 40  # checks, which are too many for chance
VAGUE_SYMPTOMS = (
    "wrong-values",
    "stored-wrong-values",
    "stray-write",
    "nothing-written",
    "partly-written",
)
ROOM_RULES = ("buffer.fit", "bufsize.enough")
# Each of these pins down a mechanism, so two of them are two defects.
EXACT_SYMPTOMS = {
    "written-as-bytes",
    "index-not-masked",
    "one-overflows",
    "partly-swapped",
    "below-minus-one",
    "border-dropped",
    "changed-despite-error",
}
# The least share of failures under the shared conditions: for one telling sign, one vague sign, two signs.
TELLING, VAGUE, DIFFERENT = 0.005, 0.1, 0.3


@dataclass(eq=False)
class Group:
    sightings: Sightings
    trigger: Pattern
    passed: int  # checks that meet the trigger
    settings: frozenset[str] = frozenset()  # the keys that nearly all of its checks set
    values: dict[str, set[str]] = field(default_factory=dict)  # by trait, as far as asked for

    @cached_property
    def rows(self) -> Rows:
        return union(self.sightings.values())

    @cached_property
    def lead(self) -> Sign:
        return max(self.sightings, key=lambda sign: len(self.sightings[sign]))

    @property
    def density(self) -> float:
        failed = len(self.sightings[self.lead])
        return failed / (failed + self.passed)

    @property
    def is_about_layout(self) -> bool:
        return any("pack_" in key for key in self.settings)

    def add(self, sightings: Sightings) -> None:
        for sign, rows in sightings.items():
            self.sightings[sign] = union([self.sightings[sign], rows]) if sign in self.sightings else rows
        for stale in ("rows", "lead"):
            self.__dict__.pop(stale, None)
        self.values.clear()


class Kinship:
    def __init__(self, evidence: Evidence) -> None:
        self.evidence, self.facts = evidence, evidence.facts

    def host(self, groups: Sequence[Group], sign: Sign, rows: Rows, guest: Group | None) -> Group | None:
        """The group whose defect also explains these rows; best is one that fails in the same checks."""
        sample = spread(rows, SAMPLE)
        hosts = [
            group
            for group in groups
            if _may_cause(group, sign) and self._explains(group, sign, sample, guest)
        ]
        return max(hosts, key=lambda group: (among(sample, group.rows).mean(), len(group.rows)), default=None)

    def sibling(self, groups: Sequence[Group], group: Group) -> tuple[Group, Region] | None:
        """The nearest other part of the same defect, and the trigger of both."""
        joint = [(other, region) for other in groups if (region := self._joint_trigger(group, other))]
        return max(joint, key=lambda pair: pair[1].density, default=None)

    def neighbour(self, groups: Sequence[Group], group: Group) -> tuple[Group, Region] | None:
        """A group that looks alike, where one outline fits both. Few checks cannot show them to be two."""
        sign = group.lead
        is_stray = len(group.rows) <= FEW and sign.severity == "value" and sign.symptom not in EXACT_SYMPTOMS
        for other in sorted(groups, key=lambda other: -len(other.settings & group.settings)):
            alike = sign in other.sightings or (
                is_stray and other.lead.severity == "value" and other.lead.symptom not in EXACT_SYMPTOMS
            )
            if (
                alike
                and sign.expects == RESULT
                and other.settings & group.settings
                and _may_cause(other, sign)
            ):
                region = self.evidence.learner([sign]).outline(union([group.rows, other.rows]))
                if (
                    region.density >= DIFFERENT
                    and len(group.rows) >= VAGUE * (region.passed - other.passed)
                    and self._is_common_ground(region, group, other)
                ):
                    return other, region
                if is_stray and group.settings >= other.settings and len(other.rows) > 10 * len(group.rows):
                    return other, Region(other.trigger, other.rows, other.passed)
        return None

    def _is_common_ground(self, region: Region, group: Group, other: Group) -> bool:
        """An outline may leave a small group out, or merely list what each of two crashes has."""
        rows = union([group.rows, other.rows])
        if all(each.lead.severity in FATAL for each in (group, other)):
            return len(self.evidence.families(group.lead, rows)) == 1
        return bool(among(group.rows, region.rows).mean() >= NEARLY_ALL)

    def settings(self, rows: Rows) -> frozenset[str]:
        options = self.evidence.ledger.column("options").take(spread(rows, SAMPLE))
        counts = Counter(key for text in options for key in re.findall(r"/(\w+)=", text))
        common = {key for key, count in counts.items() if count >= NEARLY_ALL * len(options.codes)}
        return frozenset(common - {"profile", "seed", "size"})

    def _explains(self, host: Group, sign: Sign, sample: Rows, guest: Group | None) -> bool:
        conditions = host.trigger.without(EXPECTS)
        if not self._holds(conditions, sample):
            return False
        if self._holds(host.trigger, sample) and (
            host.lead.severity != "precision" or sign.severity == "precision"
        ):
            together = sign.severity != "precision" and among(sample, host.rows).mean() >= NEARLY_ALL
            # Garbage fits the right values, or some other symptom, now and then.
            is_garbage = host.lead.symptom.endswith("wrong-values") and sign.severity == "value"
            least = NEARLY_ALL if sign.severity == "precision" else DIFFERENT if is_garbage else 0.5
            if together or host.density >= least:
                return True
        if (
            sign.expects != RESULT
            and sign[:2] == host.lead[:2]
            and (sign.severity == "memory" or len(conditions.terms) > 1)
        ):
            return True  # one miscalculation behind two error checks, or one write after any error
        if sign.expects in ROOM_RULES and host.lead.expects == RESULT and host.is_about_layout:
            return True  # a driver that misplaces an image also misjudges the room that it needs
        # The same conditions break valid calls and error checks, or give small and large errors.
        if guest is None:
            return False
        theirs = guest.trigger.without(EXPECTS)
        are_valid = sign.expects == host.lead.expects == RESULT
        return bool(theirs.terms or (are_valid and not conditions.terms)) and self._holds(
            theirs, spread(host.rows, SAMPLE)
        )

    def _holds(self, pattern: Pattern, rows: Rows) -> bool:
        return len(pattern.select(self.facts, rows)) >= NEARLY_ALL * len(rows)

    def _joint_trigger(self, group: Group, other: Group) -> Region | None:
        sign = group.lead
        same_sign = sign == other.lead
        if not same_sign and not _may_be_siblings(group, other):
            return None
        if sign.severity in FATAL and self._values(HUGE, group) != self._values(HUGE, other):
            return None  # an overflow is a cause of its own
        shared = self._shared_conditions(group, other, by_class=same_sign)
        if not shared.without(EXPECTS).terms:
            return None
        region = self.evidence.learner([sign]).region(shared, union([group.rows, other.rows]))
        least = DIFFERENT if not same_sign else VAGUE if is_vague(sign) else TELLING
        # A few checks must not be enough to blur the trigger of many.
        smaller, added = min(len(group.rows), len(other.rows)), region.passed - group.passed - other.passed
        if region.density >= least and smaller >= least / 3 * added:
            return region
        return Region(other.trigger, other.rows, other.passed) if least == TELLING else None

    def _shared_conditions(self, group: Group, other: Group, by_class: bool) -> Pattern:
        """On what both triggers speak of, the values of both, if they have something in common."""
        mine, theirs = ({trait(term.trait).source for term in each.trigger.terms} for each in (group, other))
        subjects = mine & theirs
        terms = []
        for name in self.facts.varying if subjects - {"verdict"} else ():
            is_plain = trait(name).source == name
            if name == EXPECTS or (trait(name).source in subjects and (by_class or is_plain)):
                first, second = (self._values(name, each) for each in (group, other))
                both = first | second
                are_amounts = is_plain and all(map(str.isdigit, both)) and default_of(name) not in both
                if (first & second or are_amounts) and len(both) < len(self.facts.trait(name)[1].values):
                    terms.append(Term(name, tuple(sorted(both))))
        return Pattern(tuple(terms))

    def _values(self, name: str, group: Group) -> set[str]:
        if name not in group.values:
            source, values = self.facts.trait(name)
            codes = self.facts.sources[source].codes.take(spread(group.sightings[group.lead], 20 * SAMPLE))
            group.values[name] = set(values.take(codes.astype(np.intp)).counts())
        return group.values[name]


def is_vague(sign: Sign) -> bool:
    """Whether unrelated defects are likely to look like this."""
    return sign.symptom in VAGUE_SYMPTOMS or sign.severity in ("error", *FATAL)


def _may_cause(group: Group, sign: Sign) -> bool:
    """A crash goes only with another, or with a mistake that can reach out of bounds."""
    if len({sign.symptom, group.lead.symptom} & EXACT_SYMPTOMS) == 2:
        return False
    if group.is_about_layout:
        return True
    kinds = {sign.severity, *(each.severity for each in group.sightings)}
    if sign.severity in FATAL:
        return any(each.severity in (*FATAL, "memory") for each in group.sightings)
    return group.lead.severity not in FATAL or "memory" in kinds


def _may_be_siblings(group: Group, other: Group) -> bool:
    """Rounding errors are scattered over many formats, so another symptom among them is there by chance."""
    return _may_cause(other, group.lead) and all(
        each.lead.expects == RESULT and (each.lead.severity != "precision" or each.density >= NEARLY_ALL)
        for each in (group, other)
    )
