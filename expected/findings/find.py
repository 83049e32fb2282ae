"""From a classified run to its findings."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..baseline import Classification, Entry
from ..baseline.baseline import UNEXPECTED
from ..baseline.entries import FATAL, Clause
from ..ledger import Rows
from ..triggers.learner import Learner, Region
from ..triggers.sample import spread
from ..triggers.traits import SEVERAL, trait
from ..verdict import SEVERITIES, Defect
from . import wording
from .evidence import Evidence, Sightings, Sign, among, union
from .examples import Examples
from .finding import Finding
from .grouping import TOLERANCE, group_failures
from .kinship import DIFFERENT, MANY, NEARLY_ALL, VAGUE
from .shrink import Run, Shrinker

NAMED_CHECKS, SHRUNK_FINDINGS = 20, 25
SHAPES = ("size", "region", "offset")  # a rare one singles checks out, but does not say what they do


def find(classification: Classification, run: Run | None = None) -> list[Finding]:
    """The unexpected findings, then the known; each worst first. `run` lets it shrink the unexpected."""
    evidence = Evidence(classification.facts, classification.passing)
    by_owner: dict[Entry | bool, list[tuple[Defect, Rows]]] = defaultdict(list)
    for defect, rows, owners in classification.failures:
        for owner in np.unique(owners).tolist():
            entry = classification.baseline.entries[owner] if owner >= 0 else None
            # An entry with a title is one defect. Bare names are grouped like unexpected failures.
            by_owner[entry if entry and entry.title else owner != UNEXPECTED].append(
                (defect, rows[owners == owner])
            )
    drafts = []
    examples = Examples(evidence)
    for key, failures in by_owner.items():
        sightings = evidence.sightings(failures)
        for group in [sightings] if isinstance(key, Entry) else group_failures(evidence, sightings):
            draft = Draft(evidence, group, key.clauses if isinstance(key, Entry) else ())
            finding = draft.finding(examples, known=bool(key))
            drafts.append(
                (
                    replace(finding, title=key.title, reason=key.reason)
                    if isinstance(key, Entry)
                    else finding,
                    draft,
                )
            )
    drafts.sort(
        key=lambda pair: (pair[0].known, SEVERITIES.index(pair[0].severity), -pair[0].count, pair[0].checks)
    )
    return [
        draft.shrunk(finding, run) if run and not finding.known and at < SHRUNK_FINDINGS else finding
        for at, (finding, draft) in enumerate(drafts)
    ]


def _without_defaults(learner: Learner, region: Region, rows: Rows) -> Region:
    """That a key is left alone is worth saying only if the other conditions say too little."""
    for term in region.pattern.terms:
        if term.admits_default:
            wider = learner.region(region.pattern.without(term.trait), rows)
            if wider.pattern.terms and wider.density >= DIFFERENT:
                region = wider
    return region


class Draft:
    """A group of failures on its way to being a finding."""

    def __init__(self, evidence: Evidence, sightings: Sightings, listed: Sequence[Clause] = ()) -> None:
        self.evidence, self.ledger, self.sightings = evidence, evidence.ledger, sightings
        self.rows = union(sightings.values())
        # Worst first, then the most frequent.
        self.signs = sorted(
            sightings, key=lambda sign: (SEVERITIES.index(sign.severity), -len(sightings[sign]), sign)
        )
        self.headline = self._headline()
        self.region = self._trigger(listed)
        self.title = wording.title(self.headline, self.region.pattern)
        self.example: int = 0
        self.neighbour: int | None = None

    def finding(self, examples: Examples, known: bool) -> Finding:
        # The best example shows the title's symptoms, and no other defect.
        signs = [self.sightings[sign] for sign in self.headline]
        shown = np.sum([among(self.rows, rows) for rows in (*signs, self.region.rows)], axis=0)
        defects = self.evidence.defect_counts[self.ledger.verdicts.codes[self.rows]]
        smallest = examples.smallest(self.rows, NAMED_CHECKS, (10 * defects - 100 * shown).astype(np.float32))
        self.example = int(smallest[0])
        self.neighbour = examples.nearest_passing(self.example)
        rules = self._rules()
        return Finding(
            title=self.title,
            rule=rules[0],
            severity=self.signs[0].severity,
            known=known,
            count=len(self.rows),
            checks=tuple(self.ledger.names(smallest)),
            trigger=wording.trigger_in_words(self.region, self.evidence.facts.varying),
            nearest_passing="" if self.neighbour is None else self.ledger.name(self.neighbour),
            symptoms=tuple(dict.fromkeys(f"{sign.severity}/{sign.symptom}" for sign in self.signs)),
            rules=rules,
            rows=self.rows,
        )

    def shrunk(self, finding: Finding, run: Run) -> Finding:
        shrinker = Shrinker(run, self.headline[0], self.region.pattern)
        failing = self.ledger.case(self.example)
        smallest = shrinker.smallest(failing)
        if smallest == failing:
            return finding
        near = self.neighbour is not None and shrinker.nearest_passing(
            smallest, failing, self.ledger.case(self.neighbour)
        )
        checks = tuple(dict.fromkeys([smallest.name, *finding.checks]))[:NAMED_CHECKS]
        return replace(finding, checks=checks, nearest_passing=near.name if near else finding.nearest_passing)

    def _trigger(self, listed: Sequence[Clause]) -> Region:
        """Learnt from the checks that expect the same as the title's; the others only follow from those."""
        lead = self.headline[0]
        alike = [sign for sign in self.signs if sign.expects == lead.expects]
        rows, learner = union(self.sightings[sign] for sign in alike), self.evidence.learner(alike)
        sample = spread(rows, 300)
        for pattern in dict.fromkeys(clause.pattern for clause in listed):  # learning takes far longer
            if len(pattern.select(self.evidence.facts, sample)) >= NEARLY_ALL * len(sample):
                return learner.region(pattern, rows)
        box = learner.box(rows)
        region = box and learner.loosened(box, rows, TOLERANCE)
        if region is None or len(region.rows) < NEARLY_ALL * len(rows):
            region = learner.outline(rows)
        if len(rows) < MANY and any(trait(term.trait).incidental for term in region.pattern.terms):
            steady = self.evidence.steady_learner(learner)  # so few may share a size by chance
            other = steady.box(rows) if len(rows) == 1 else steady.outline(rows)
            region = other if other and other.density >= max(region.density / 3, VAGUE) else region
        region = _without_defaults(learner, region, rows)
        if len(rows) < MANY and any(trait(term.trait).source in SHAPES for term in region.pattern.terms):
            region = learner.region(self.evidence.located(region.pattern, rows), rows)
        if lead.severity == "hang" and len(rows) < MANY:  # any rare key sets so few apart, so say more
            region = region._replace(pattern=self.evidence.pinned(region.pattern, region.rows))
        return region

    def _headline(self) -> list[Sign]:
        """The usual sign, and a worse one that comes with it. Where an error is missed, that is the cause."""
        plain = [sign for sign in self.signs if sign.expects != SEVERAL] or self.signs
        most = max(len(self.sightings[sign]) for sign in plain)
        usual = [sign for sign in plain if len(self.sightings[sign]) >= most * NEARLY_ALL]
        lead = next((sign for sign in usual if sign.severity == "error"), usual[0])
        worst = self.signs[0]
        together = among(spread(self.sightings[worst], 300), self.sightings[lead]).any()
        is_worth_saying = together or worst.severity in FATAL
        return [lead, worst] if worst.severity != lead.severity and is_worth_saying else [lead]

    def _rules(self) -> tuple[str, ...]:
        """Worst first, then the most often broken."""
        weights: Counter[tuple[int, str]] = Counter()
        for sign, rows in self.sightings.items():
            for verdict, count in self.ledger.verdicts.take(rows).counts().items():
                for defect in verdict.defects:
                    if (defect.severity, defect.symptom) == sign[:2]:
                        weights[SEVERITIES.index(sign.severity), defect.rule] += count
        ranked = sorted(weights, key=lambda key: (key[0], -weights[key], key[1]))
        return tuple(dict.fromkeys(rule for _, rule in ranked))
