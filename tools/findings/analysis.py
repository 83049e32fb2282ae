"""From the failures of a run to its findings. The baseline says which are known, and groups none."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from ...expected.judging.verdict import Defect
from ...expected.results.baseline import NO_BASELINE, Baseline, Classification, Entry, shipped_baseline
from ...expected.results.baseline.classification import UNEXPECTED
from ...expected.results.baseline.syntax import shipped_file
from ...expected.results.grades import Grades
from ...expected.results.ledger import Rows, union
from ...fixtures.result import Incident, RunResult
from .cause import Cause
from .consequences import without_consequences
from .draft import Draft, Finding
from .experiments import Experiments, last_line
from .grouping import Group, group, plainest_first
from .harm import graded, rank
from .ids import ids_of
from .investigation import Failures, investigate
from .modes import RowsByMode, joined
from .numbers import with_numbers
from .recognition import recognised
from .table import CheckTable

NUMBERS_SHARE = 0.25


def failures_by_owner(classification: Classification) -> dict[Entry | bool, list[tuple[Defect, Rows]]]:
    """By the entry that lists them, if it has a title; and otherwise by whether they are listed."""
    by_owner: dict[Entry | bool, list[tuple[Defect, Rows]]] = defaultdict(list)
    for defect, rows, owners in classification.failures:
        for number in np.unique(owners).tolist():
            entry = classification.entries[number] if number >= 0 else None
            owner = entry if entry and entry.title else number != UNEXPECTED
            by_owner[owner].append((defect, rows[owners == number]))
    return by_owner


class Analysis:
    def __init__(
        self,
        classification: Classification,
        grades: Grades | None = None,
        shipped: Classification | None = None,
        of_other_releases: Baseline = NO_BASELINE,
        incidents: Mapping[str, Incident] | None = None,
    ) -> None:
        """`shipped` is the run set against what we know of this very driver, where each entry is a defect."""
        self.table = table = CheckTable(classification.facts, classification.passing)
        self._grades, self._incidents = grades or Grades(classification), incidents or {}
        self._of_other_releases = of_other_releases
        self._listed = {key: table.by_mode(each) for key, each in failures_by_owner(classification).items()}
        self._new = self._listed.get(False, {})
        if shipped is not None:
            owned = {key: table.by_mode(each) for key, each in failures_by_owner(shipped).items()}
        else:
            owned = {False: _all(self._listed)} if classification.given else self._listed
        self._shipped = {key: each for key, each in owned.items() if isinstance(key, Entry)}
        self._others = _all({key: each for key, each in owned.items() if not isinstance(key, Entry)})

    @staticmethod
    def of(result: RunResult) -> Analysis:
        shipped, others = None, NO_BASELINE
        if result.contexts and result.classified.failures and (result.baseline.given or not result.baseline):
            context = result.contexts[0]
            if own := shipped_baseline(context.renderer, context.version):
                shipped = own.classify(result.ledger)
            elif "Mesa" in context.version:
                others = shipped_file()
        return Analysis(result.classified, result.grades, shipped, others, result.incidents)

    def causes(self, experiments: Experiments) -> list[Cause]:
        """What is both shipped and known was looked into when its entry was written."""
        sets = [Failures(*each) for each in without_consequences(self._others).items()]
        for entry, by_mode in self._shipped.items():
            if len(self._new_rows(by_mode)):
                lead = Draft(self.table, by_mode, entry).headline[0]
                sets.append(Failures(lead, by_mode[lead], entry.title))
        sets.sort(key=lambda each: (not len(self._new_rows({each.mode: each.rows})), not each.mode.is_fatal))
        causes = investigate(self.table, experiments, sets)
        groups = group(self.table, self._others, [each for each in causes if not each.entry], self._printed)
        experiments.renew(NUMBERS_SHARE)
        leading = {each.causes[0] for each in groups if each.causes}
        return [with_numbers(experiments, x) if x.entry or x in leading else x for x in causes]

    def findings(self, causes: Sequence[Cause]) -> list[Finding]:
        """Those that fail the run first and the known last, each by harm."""
        return [draft.finding for draft in self.drafts(causes)]

    def drafts(self, causes: Sequence[Cause]) -> list[Draft]:
        groups = recognised(self.table, self._groups(causes), self._of_other_releases)
        for entry, by_mode in self._shipped.items():
            own = sorted((each for each in causes if each.entry == entry.title), key=plainest_first)
            groups.append((Group(by_mode, tuple(own)), entry))
        drafts = [self._draft(*each) for each in groups]
        for draft, id in zip(drafts, ids_of(drafts), strict=True):
            draft.finding = replace(graded(draft, self._grades), id=id)
        return sorted(drafts, key=lambda draft: rank(draft, self._grades))

    def _groups(self, causes: Sequence[Cause]) -> list[Group]:
        """For failures that the driver was not asked about, the run's own checks are the experiments."""
        causes = [each for each in causes if not each.entry]
        groups = group(self.table, self._others, causes, self._printed)
        if left := joined(item for each in groups if not each.causes for item in each.by_mode.items()):
            sets = [Failures(*item) for item in without_consequences(left).items()]
            causes += investigate(self.table, Experiments(self.table.ledger, None, self._incidents), sets)
            groups = group(self.table, self._others, causes, self._printed)
        return groups

    def _draft(self, group: Group, entry: Entry | None) -> Draft:
        """A known finding takes the words of the entry that lists most of it."""
        new = self._new_rows(group.by_mode)
        if not len(new):
            shares = Counter({key: len(_common(each, group.by_mode)) for key, each in self._listed.items()})
            if isinstance(owner := shares.most_common(1)[0][0], Entry):
                entry = replace(owner, reason=owner.reason or (entry.reason if entry else ""))
        return Draft(self.table, group.by_mode, not len(new), next(iter(group.causes), None), entry, new)

    def _new_rows(self, by_mode: RowsByMode) -> Rows:
        return _common(self._new, by_mode)

    @cached_property
    def _printed(self) -> dict[str, Rows]:
        lines = {name: text for name, each in self._incidents.items() if (text := last_line(each))}
        rows, texts = self.table.ledger.rows_of(lines), np.array([*lines.values()])
        return {text: np.sort(rows[(texts == text) & (rows >= 0)]) for text in set(lines.values())}


def _all(parts: Mapping[Entry | bool, RowsByMode]) -> RowsByMode:
    return joined(item for each in parts.values() for item in each.items())


def _common(one: RowsByMode, other: RowsByMode) -> Rows:
    return union(other[mode][np.isin(other[mode], one[mode])] for mode in one.keys() & other.keys())
