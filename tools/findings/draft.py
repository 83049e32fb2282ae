"""A finding, and how one is drafted from a group of failures: its trigger, title and examples."""

from collections import Counter
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any

import numpy as np

from ...expected.judging.verdict import SEVERITIES
from ...expected.results.baseline import Entry
from ...expected.results.ledger import FIELDS, Rows, union
from ...expected.results.traits import SEVERAL
from ...expected.spec.basis import STATED
from ...expected.spec.reach import COMMON as COMMON_REACH
from . import wording
from .cause import CONFIRMED, NOT_TRIED, Cause, Condition
from .modes import OF_NO_CHECK, FailureMode, RowsByMode
from .table import NEARLY_ALL, SAMPLE, CheckTable
from .triggers.boxes import spread
from .triggers.learner import Trigger

NAMED_CHECKS = 20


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
    confirmation: str = NOT_TRIED  # what running it again showed
    conditions: tuple[Condition, ...] = ()  # of its trigger, each with the checks that show it
    printed: str = ""  # the last line of a driver that ended the process itself
    died_in: str = ""  # the GL call

    @property
    def fails_run(self) -> bool:
        return not self.known and not self.excused

    def to_json(self) -> dict[str, Any]:
        values = {each.name: getattr(self, each.name) for each in fields(self) if each.name != "rows"}
        values["conditions"] = [
            {"trait": each.trait, "fails": each.fails, "passes": list(each.passes)}
            for each in self.conditions
        ]
        return {key: list(value) if isinstance(value, tuple) else value for key, value in values.items()}


class Draft:
    def __init__(
        self,
        table: CheckTable,
        by_mode: RowsByMode,
        known: Entry | bool = False,
        cause: Cause | None = None,
        entry: Entry | None = None,
        new: Rows | None = None,
    ) -> None:
        """`entry`, or else `known`, has its title and reason. `new` are its rows that no baseline lists."""
        self.table, self.ledger, self.by_mode, self.cause = table, table.ledger, by_mode, cause
        self.known, self.entry = bool(known), entry or (known if isinstance(known, Entry) else None)
        self.rows = union(by_mode.values())
        self.new = new if new is not None and len(new) else self.rows
        # Worst first, then the most frequent.
        self.modes = sorted(
            by_mode, key=lambda mode: (SEVERITIES.index(mode.severity), -len(by_mode[mode]), mode)
        )
        self.headline = self._headline()

    @cached_property
    def conditions(self) -> tuple[Condition, ...]:
        """A value that passes on the plainest case is no condition if the defect shows with it elsewhere."""
        kept = []
        for each in self.cause.conditions if self.cause else ():
            seen = self.table.values(each.trait, self.rows) if each.trait in FIELDS else {}
            pairs = [*zip(each.passing, each.passes, strict=True)]
            if pairs := [pair for pair in pairs if each.is_needed or pair[0] not in seen]:
                passing, passes = zip(*pairs, strict=True)
                kept.append(each._replace(passing=passing, passes=passes))
        return tuple(kept)

    @cached_property
    def title(self) -> str:
        if self.entry:
            return self.entry.title
        cause, lead = self.cause, self.headline[0]
        rule = cause.rule if cause and cause.plainest_mode == lead else self._rules([lead])[0]
        if cause and not cause.is_steady:
            return wording.unsteady_title(lead, rule, cause.confirmation)
        calls = [*self.table.values("call", self.rows)]
        call = (cause and cause.died_in) or (calls[0] if lead.is_fatal and len(calls) == 1 else "")
        return wording.title(self.headline, rule, wording.terms_of(self.conditions), call * lead.is_fatal)

    @cached_property
    def trigger(self) -> Trigger:
        """What its checks have in common, which need not be what matters."""
        table, lead = self.table, self.headline[0]
        alike = [mode for mode in self.modes if mode.expects == lead.expects]  # the others follow from these
        rows, learner = union(self.by_mode[mode] for mode in alike), table.learner(lead, incidental=False)
        for clause in self.entry.clauses if self.entry else ():  # learning takes far longer
            if table.holds(clause.pattern, rows):
                return learner.trigger(clause.pattern, rows)
        return learner.outline(rows)

    @cached_property
    def finding(self) -> Finding:
        cause, rules, checks = self.cause, self._rules(self.modes), [*self.ledger.names(self.smallest)]
        if cause and cause.is_steady and len(self.new) == len(self.rows):
            checks = [*dict.fromkeys([cause.smallest, *checks])][:NAMED_CHECKS]
        return Finding(
            title=self.title,
            rule=rules[0],
            severity=self.modes[0].severity,
            known=self.known,
            count=len(self.rows),
            checks=tuple(checks),
            trigger=self._trigger_in_words(),
            nearest_passing=self._nearest_passing(),
            symptoms=tuple(dict.fromkeys(f"{mode.severity}/{mode.symptom}" for mode in self.modes)),
            rules=rules,
            reason=self.entry.reason if self.entry else "",
            rows=self.rows,
            confirmation=cause.confirmation if cause else NOT_TRIED,
            conditions=self.conditions,
            printed=cause.printed if cause else "",
            died_in=cause.died_in if cause else "",
        )

    @property
    def _has_no_cause_in_checks(self) -> bool:
        return self.headline[0].symptom in OF_NO_CHECK or bool(self.cause and not self.cause.is_steady)

    def _trigger_in_words(self) -> str:
        if self._has_no_cause_in_checks:
            return "none; its checks are not its cause"
        if self.cause and (self.conditions or self.cause.confirmation == CONFIRMED):
            return wording.conditions_in_words(self.conditions, self.cause.free)
        return wording.trigger_in_words(self.trigger)

    def _nearest_passing(self) -> str:
        if self.conditions:
            return min(self.conditions, key=lambda each: not each.is_needed).passes[0]
        row = None if self._has_no_cause_in_checks else self.table.nearest_passing(int(self.smallest[0]))
        return "" if row is None else self.ledger.name(row)

    @cached_property
    def smallest(self) -> Rows:
        """The best example is unexpected, shows the title's symptoms, and has no other defect."""
        shown = np.sum([np.isin(self.new, self.by_mode[mode]) for mode in self.headline], axis=0)
        penalties = 10 * self.table.defect_counts[self.new] - 100 * shown
        return self.table.smallest(self.new, NAMED_CHECKS, penalties.astype(np.float32))

    def _headline(self) -> list[FailureMode]:
        """The usual failure mode, and a worse one that comes with it. A missed error goes first."""
        plain = [mode for mode in self.modes if mode.expects != SEVERAL] or self.modes
        if self.cause and not self.entry:  # its conditions are those of this kind of call
            plain = [mode for mode in plain if mode.expects == self.cause.plainest_mode.expects] or plain
        most = max(len(self.by_mode[mode]) for mode in plain)
        usual = [mode for mode in plain if len(self.by_mode[mode]) >= most * NEARLY_ALL]
        lead = next((mode for mode in usual if mode.severity == "error"), usual[0])
        worst = self.modes[0]
        together = np.isin(spread(self.by_mode[worst], SAMPLE), self.by_mode[lead]).any()
        return [lead, worst] if worst.severity != lead.severity and (together or worst.is_fatal) else [lead]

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
