"""A finding, and how one is drafted from a group of failures: its trigger, title and examples."""

from collections import Counter
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any

import numpy as np

from ...expected.judging.verdict import SEVERITIES
from ...expected.results.baseline import Entry
from ...expected.results.ledger import Rows, union
from ...expected.results.pattern import Pattern
from ...expected.results.traits import SEVERAL, trait
from ...expected.spec.basis import STATED
from ...expected.spec.reach import COMMON as COMMON_REACH
from . import wording
from .modes import FailureMode, RowsByMode
from .shrink import Run, Shrinker
from .table import COMMON, MANY, NEARLY_ALL, SAMPLE, TOLERANCE, CheckTable
from .triggers.boxes import spread
from .triggers.learner import Learner, Trigger

NAMED_CHECKS = 20
SHAPES = ("size", "region", "offset")
PIXELS_OF_BLOCKS = Pattern.parse("stored_as=compressed format!=NONE")  # where blocks make a shape matter


@dataclass(frozen=True)
class Finding:
    title: str
    rule: str  # of the worst defect
    severity: str
    known: bool
    count: int  # of checks; one with two defects counts in two findings
    checks: tuple[str, ...]  # a few, smallest first; the first may have been shrunk to a case in no tier
    trigger: str = ""
    nearest_passing: str = ""
    symptoms: tuple[str, ...] = ()  # "severity/symptom", worst first
    rules: tuple[str, ...] = ()
    reason: str = ""  # from the baseline
    # Its checks in the ledger.
    rows: Rows = field(default_factory=lambda: np.empty(0, np.intp), compare=False, repr=False)
    basis: str = STATED  # the firmest of its checks
    reach: str = COMMON_REACH  # the widest of its checks
    citation: str = ""  # the document and section, for the context of a check that has this basis
    basis_reason: str = ""  # why it is not stated
    excused: bool = False  # it is unexpected, but --fail-on leaves it out
    id: str = ""  # see ids.py

    @property
    def fails_run(self) -> bool:
        return not self.known and not self.excused

    def to_json(self) -> dict[str, Any]:
        values = {each.name: getattr(self, each.name) for each in fields(self) if each.name != "rows"}
        return {key: list(value) if isinstance(value, tuple) else value for key, value in values.items()}


class Draft:
    def __init__(self, table: CheckTable, by_mode: RowsByMode, known: Entry | bool = False) -> None:
        """`known` is the entry of the baseline, if that has a title."""
        self.table, self.ledger, self.by_mode = table, table.ledger, by_mode
        self.known, self.entry = bool(known), known if isinstance(known, Entry) else None
        self.rows = union(by_mode.values())
        # Worst first, then the most frequent.
        self.modes = sorted(
            by_mode, key=lambda mode: (SEVERITIES.index(mode.severity), -len(by_mode[mode]), mode)
        )
        self.headline = self._headline()
        self.trigger = self._learn_trigger()

    @cached_property
    def title(self) -> str:
        if self.entry:
            return self.entry.title
        return wording.title(self.headline, self._rules(self.headline[:1])[0], self.trigger.pattern)

    @cached_property
    def finding(self) -> Finding:
        rules, trigger = (
            self._rules(self.modes),
            wording.trigger_in_words(self.trigger, self.table.facts.varying),
        )
        neighbour = None if self._has_no_cause_in_checks else self._neighbour
        return Finding(
            title=self.title,
            rule=rules[0],
            severity=self.modes[0].severity,
            known=self.known,
            count=len(self.rows),
            checks=tuple(self.ledger.names(self.smallest)),
            trigger="none; its checks are not its cause" if self._has_no_cause_in_checks else trigger,
            nearest_passing="" if neighbour is None else self.ledger.name(neighbour),
            symptoms=tuple(dict.fromkeys(f"{mode.severity}/{mode.symptom}" for mode in self.modes)),
            rules=rules,
            reason=self.entry.reason if self.entry else "",
            rows=self.rows,
        )

    def shrunk(self, run: Run) -> Finding:
        if self._has_no_cause_in_checks:
            return self.finding
        finding, failing = self.finding, self.ledger.case(int(self.smallest[0]))
        shrinker = Shrinker(run, self.headline[0], self.trigger.pattern)
        smallest = shrinker.smallest(failing)
        if smallest == failing:
            return finding
        near = self._neighbour is not None and shrinker.nearest_passing(
            smallest, failing, self.ledger.case(self._neighbour)
        )
        checks = tuple(dict.fromkeys([smallest.name, *finding.checks]))[:NAMED_CHECKS]
        return replace(finding, checks=checks, nearest_passing=near.name if near else finding.nearest_passing)

    @property
    def _has_no_cause_in_checks(self) -> bool:
        return self.headline[0].symptom in wording.OF_NO_CHECK

    @cached_property
    def smallest(self) -> Rows:
        """The best example shows the title's symptoms, meets the trigger, and has no other defect."""
        wanted = (*(self.by_mode[mode] for mode in self.headline), self.trigger.rows)
        shown = np.sum([np.isin(self.rows, rows) for rows in wanted], axis=0)
        penalties = 10 * self.table.defect_counts[self.rows] - 100 * shown
        return self.table.smallest(self.rows, NAMED_CHECKS, penalties.astype(np.float32))

    @cached_property
    def _neighbour(self) -> int | None:
        return self.table.nearest_passing(int(self.smallest[0]))

    def _headline(self) -> list[FailureMode]:
        """The usual failure mode, and a worse one that comes with it. A missed error goes first."""
        plain = [mode for mode in self.modes if mode.expects != SEVERAL] or self.modes
        most = max(len(self.by_mode[mode]) for mode in plain)
        usual = [mode for mode in plain if len(self.by_mode[mode]) >= most * NEARLY_ALL]
        lead = next((mode for mode in usual if mode.severity == "error"), usual[0])
        worst = self.modes[0]
        together = np.isin(spread(self.by_mode[worst], SAMPLE), self.by_mode[lead]).any()
        return [lead, worst] if worst.severity != lead.severity and (together or worst.is_fatal) else [lead]

    def _learn_trigger(self) -> Trigger:
        """Learnt from the checks that expect the same as the title's; the others only follow from those."""
        table, lead = self.table, self.headline[0]
        alike = [mode for mode in self.modes if mode.expects == lead.expects]
        rows, learner = union(self.by_mode[mode] for mode in alike), table.learner(alike[0])
        for clause in self.entry.clauses if self.entry else ():  # learning takes far longer
            if table.holds(clause.pattern, rows):
                return learner.trigger(clause.pattern, rows)
        trigger = _learnt(learner, rows)
        if trigger.density < COMMON and len(usual := self.by_mode[lead]) >= NEARLY_ALL * len(rows):
            trigger = max(trigger, _learnt(learner, usual), key=lambda each: each.density)
        return trigger if len(rows) >= MANY else self._of_few(trigger, rows, alike[0])

    def _of_few(self, trigger: Trigger, rows: Rows, mode: FailureMode) -> Trigger:
        """Any rare size or key sets a few checks apart, but does not say what they do."""
        table, learner = self.table, self.table.learner(mode)
        if any(trait(term.trait).incidental for term in trigger.pattern.terms):
            general = _learnt(table.learner(mode, incidental=False), rows)
            trigger = general if general.density >= trigger.density / 3 else trigger
        if trigger.passed or any(trait(term.trait).source in SHAPES for term in trigger.pattern.terms):
            fields = [name for name in ("call", "target") if len(table.values(name, rows)) == 1]
            pattern = table.narrowed(trigger.pattern, rows, *fields)
            if table.holds(PIXELS_OF_BLOCKS, rows):
                pattern = table.narrowed(pattern.without("format", "type"), rows, "stored_as")
            trigger = learner.trigger(pattern, rows)
        if self.headline[0].severity == "hang":
            trigger = learner.trigger(table.narrowed(trigger.pattern, rows, "format", "type"), rows)
        return trigger

    def _rules(self, modes: list[FailureMode]) -> tuple[str, ...]:
        """Worst first, then the most often broken."""
        weights: Counter[tuple[int, str]] = Counter()
        for mode in modes:
            for verdict, count in self.ledger.verdicts.take(self.by_mode[mode]).counts().items():
                for defect in verdict.defects:
                    if (defect.severity, defect.symptom) == mode[:2]:
                        weights[SEVERITIES.index(mode.severity), defect.rule] += count
        ranked = sorted(weights, key=lambda key: (key[0], -weights[key], key[1]))
        return tuple(dict.fromkeys(rule for _, rule in ranked))


def _learnt(learner: Learner, rows: Rows) -> Trigger:
    """That a key is left alone is worth saying only if the other conditions say too little."""
    trigger = learner.box(rows)
    trigger = trigger and learner.loosened(trigger, rows, TOLERANCE)
    if trigger is None or len(trigger.rows) < NEARLY_ALL * len(rows):
        trigger = learner.outline(rows)
    for term in trigger.pattern.terms:
        if term.admits_default:
            wider = learner.trigger(trigger.pattern.without(term.trait), rows)
            if wider.pattern.terms and wider.density >= COMMON:
                trigger = wider
    return trigger
