"""Describes one group of failures: its trigger, its title and its examples."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from functools import cached_property

import numpy as np

from ...expected.judging.verdict import SEVERITIES
from ...expected.results.baseline import Entry
from ...expected.results.ledger import Rows
from ...expected.results.pattern import Pattern
from ...expected.results.traits import SEVERAL, trait
from . import wording
from .evidence import COMMON, MANY, NEARLY_ALL, SAMPLE, TOLERANCE
from .examples import Examples
from .finding import Finding
from .shrink import Run, Shrinker
from .signs import Sightings, Sign, among, union
from .triggers.learner import Learner, Region
from .triggers.sample import spread

NAMED_CHECKS = 20
SHAPES = ("size", "region", "offset")
PIXELS_OF_BLOCKS = Pattern.parse("stored_as=compressed format!=NONE")  # where blocks make a shape matter


class Draft:
    def __init__(
        self, examples: Examples, sightings: Sightings, known: bool = False, entry: Entry | None = None
    ) -> None:
        self.examples, self.evidence, self.ledger = examples, examples.evidence, examples.ledger
        self.sightings, self.known, self.entry = sightings, known, entry
        self.rows = union(sightings.values())
        # Worst first, then the most frequent.
        self.signs = sorted(
            sightings, key=lambda sign: (SEVERITIES.index(sign.severity), -len(sightings[sign]), sign)
        )
        self.headline = self._headline()
        self.region = self._trigger()

    @cached_property
    def title(self) -> str:
        if self.entry:
            return self.entry.title
        return wording.title(self.headline, self._rules(self.headline[:1])[0], self.region.pattern)

    @cached_property
    def finding(self) -> Finding:
        rules = self._rules(self.signs)
        return Finding(
            title=self.title,
            rule=rules[0],
            severity=self.signs[0].severity,
            known=self.known,
            count=len(self.rows),
            checks=tuple(self.ledger.names(self._smallest)),
            trigger=wording.trigger_in_words(self.region, self.evidence.facts.varying),
            nearest_passing="" if self._neighbour is None else self.ledger.name(self._neighbour),
            symptoms=tuple(dict.fromkeys(f"{sign.severity}/{sign.symptom}" for sign in self.signs)),
            rules=rules,
            reason=self.entry.reason if self.entry else "",
            rows=self.rows,
        )

    def shrunk(self, run: Run) -> Finding:
        finding, failing = self.finding, self.ledger.case(int(self._smallest[0]))
        shrinker = Shrinker(run, self.headline[0], self.region.pattern)
        smallest = shrinker.smallest(failing)
        if smallest == failing:
            return finding
        near = self._neighbour is not None and shrinker.nearest_passing(
            smallest, failing, self.ledger.case(self._neighbour)
        )
        checks = tuple(dict.fromkeys([smallest.name, *finding.checks]))[:NAMED_CHECKS]
        return replace(finding, checks=checks, nearest_passing=near.name if near else finding.nearest_passing)

    @cached_property
    def _smallest(self) -> Rows:
        """The best example shows the title's symptoms, meets the trigger, and has no other defect."""
        wanted = (*(self.sightings[sign] for sign in self.headline), self.region.rows)
        shown = np.sum([among(self.rows, rows) for rows in wanted], axis=0)
        penalties = 10 * self.examples.defect_counts(self.rows) - 100 * shown
        return self.examples.smallest(self.rows, NAMED_CHECKS, penalties.astype(np.float32))

    @cached_property
    def _neighbour(self) -> int | None:
        return self.examples.nearest_passing(int(self._smallest[0]))

    def _headline(self) -> list[Sign]:
        """The usual sign, and a worse one that comes with it. Where an error is missed, that is the cause."""
        plain = [sign for sign in self.signs if sign.expects != SEVERAL] or self.signs
        most = max(len(self.sightings[sign]) for sign in plain)
        usual = [sign for sign in plain if len(self.sightings[sign]) >= most * NEARLY_ALL]
        lead = next((sign for sign in usual if sign.severity == "error"), usual[0])
        worst = self.signs[0]
        together = among(spread(self.sightings[worst], SAMPLE), self.sightings[lead]).any()
        return [lead, worst] if worst.severity != lead.severity and (together or worst.is_fatal) else [lead]

    def _trigger(self) -> Region:
        """Learnt from the checks that expect the same as the title's; the others only follow from those."""
        evidence, lead = self.evidence, self.headline[0]
        alike = [sign for sign in self.signs if sign.expects == lead.expects]
        rows, learner = union(self.sightings[sign] for sign in alike), evidence.learner(alike[0])
        for clause in self.entry.clauses if self.entry else ():  # learning takes far longer
            if evidence.holds(clause.pattern, rows):
                return learner.region(clause.pattern, rows)
        region = _learnt(learner, rows)
        if region.density < COMMON and len(usual := self.sightings[lead]) >= NEARLY_ALL * len(rows):
            region = max(region, _learnt(learner, usual), key=lambda each: each.density)
        return region if len(rows) >= MANY else self._of_few(region, rows, alike[0])

    def _of_few(self, region: Region, rows: Rows, sign: Sign) -> Region:
        """Any rare size or key sets a few checks apart, but does not say what they do."""
        evidence, learner = self.evidence, self.evidence.learner(sign)
        if any(trait(term.trait).incidental for term in region.pattern.terms):
            steady = _learnt(evidence.learner(sign, steady=True), rows)
            region = steady if steady.density >= region.density / 3 else region
        if region.passed or any(trait(term.trait).source in SHAPES for term in region.pattern.terms):
            fields = [name for name in ("call", "target") if len(evidence.values(name, rows)) == 1]
            pattern = evidence.narrowed(region.pattern, rows, *fields)
            if evidence.holds(PIXELS_OF_BLOCKS, rows):
                pattern = evidence.narrowed(pattern.without("format", "type"), rows, "stored_as")
            region = learner.region(pattern, rows)
        if self.headline[0].severity == "hang":
            region = learner.region(evidence.narrowed(region.pattern, rows, "format", "type"), rows)
        return region

    def _rules(self, signs: list[Sign]) -> tuple[str, ...]:
        """Worst first, then the most often broken."""
        weights: Counter[tuple[int, str]] = Counter()
        for sign in signs:
            for verdict, count in self.ledger.verdicts.take(self.sightings[sign]).counts().items():
                for defect in verdict.defects:
                    if (defect.severity, defect.symptom) == sign[:2]:
                        weights[SEVERITIES.index(sign.severity), defect.rule] += count
        ranked = sorted(weights, key=lambda key: (key[0], -weights[key], key[1]))
        return tuple(dict.fromkeys(rule for _, rule in ranked))


def _learnt(learner: Learner, rows: Rows) -> Region:
    """That a key is left alone is worth saying only if the other conditions say too little."""
    region = learner.box(rows)
    region = region and learner.loosened(region, rows, TOLERANCE)
    if region is None or len(region.rows) < NEARLY_ALL * len(rows):
        region = learner.outline(rows)
    for term in region.pattern.terms:
        if term.admits_default:
            wider = learner.region(region.pattern.without(term.trait), rows)
            if wider.pattern.terms and wider.density >= COMMON:
                region = wider
    return region
