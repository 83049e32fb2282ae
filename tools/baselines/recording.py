"""Writes the failures of a run as baseline entries, keeping what people wrote in an earlier baseline."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from ...expected.judging.verdict import Defect
from ...expected.results.baseline import NO_BASELINE, Baseline, Entry
from ...expected.results.baseline.entries import FAILS, KINDS, Clause, covers
from ...expected.results.ledger import Ledger, Mask, Rows
from ...expected.results.pattern import Pattern
from ...expected.results.traits import EXPECTS
from ..findings.analysis import Analysis, failures_by_owner
from ..findings.cause import Cause
from ..findings.modes import VAGUE_SYMPTOMS, FailureMode, RowsByMode, joined
from ..findings.table import NEARLY_ALL, CheckTable
from .clauses import ClauseWriter

HEADING = (
    "# Known failures for texelcheck. Write down why each is tolerated after 'reason:'.",
    "# Reasons, titles and comments are kept when `texelcheck baseline` writes this file again.",
)


class Recorder:
    """The failures of one driver configuration, by the title of the entry that they belong to."""

    def __init__(
        self,
        ledger: Ledger,
        unsteady: Rows,
        earlier: Sequence[Entry],
        portable: bool = False,
        other_entries: Sequence[Entry] = (),
        causes: Sequence[Cause] = (),
    ) -> None:
        self.earlier, self.other_entries = earlier, other_entries  # all have titles
        self.classification = Baseline(tuple(self.earlier)).classify(ledger)
        self.table = CheckTable(self.classification.facts, self.classification.passing)
        self.writer = ClauseWriter(self.table, unsteady, portable)
        self.fixed_titles = {entry.title for entry, _ in self.classification.fixed}
        self.by_title: dict[str, RowsByMode] = defaultdict(dict)
        self._sort_failures(causes)

    def clauses(
        self, title: str, reusable: Iterable[Clause], standing: Iterable[Clause] = ()
    ) -> list[Clause]:
        """For the failures that the standing clauses leave over."""
        listed = Baseline((Entry(title, clauses=tuple(standing)),))
        left = joined(
            (mode, rows[listed.owners(self.table.facts, Defect(mode.severity, "", mode.symptom), rows) < 0])
            for mode, rows in self.by_title.get(title, {}).items()
        )
        return self.writer.clauses(left, list(reusable))

    def is_untested(self, pattern: Pattern) -> bool:
        """Whether the run says nothing against a pattern."""
        return not self.table.passing[pattern.select(self.table.facts)].any()

    def _sort_failures(self, causes: Sequence[Cause]) -> None:
        owned = failures_by_owner(self.classification)
        for owner, failures in owned.items():
            if isinstance(owner, Entry):
                self._add(owner.title, self.table.by_mode(failures))
        if False not in owned:  # no failure is new
            return
        # All failures are grouped, so that new checks of a listed defect join its entry.
        for draft in Analysis(NO_BASELINE.classify(self.table.ledger)).drafts(causes):
            self._place(draft.by_mode, draft.title)

    def _place(self, group: RowsByMode, new_title: str) -> None:
        shares: Counter[str] = Counter()
        new: RowsByMode = {}
        for mode, rows in group.items():
            listed = np.zeros(len(rows), np.bool_)
            for title, by_mode in self.by_title.items():
                if mode in by_mode and (inside := np.isin(rows, by_mode[mode])).any():
                    shares[title] += int(inside.sum())
                    listed |= inside
            if not listed.all():
                new[mode] = rows[~listed]
        if shares:
            # A new symptom may be a new defect, for which the old reason must not stand.
            [(home, _)] = shares.most_common(1)
            for mode, rows in list(new.items()):
                belongs = self._belongs(home, mode, rows)
                self._add(home, {mode: rows[belongs]})
                new[mode] = rows[~belongs]
            new = {mode: rows for mode, rows in new.items() if len(rows)}
        if new:
            self._add((not shares and self._other_entry_title(new)) or new_title, new)

    def _other_entry_title(self, group: RowsByMode) -> str:
        """The title of an entry that holds nearly all of a group, though much else in it passes here."""
        mode = max(group, key=lambda mode: len(group[mode]))
        defect, rows = Defect(mode.severity, "", mode.symptom), group[mode]
        other_entries = Baseline(tuple(self.other_entries))
        owners = Counter(other_entries.owners(self.table.facts, defect, rows).tolist())
        [(owner, count)] = owners.most_common(1)
        return self.other_entries[owner].title if owner >= 0 and count >= NEARLY_ALL * len(rows) else ""

    def _belongs(self, title: str, mode: FailureMode, rows: Rows) -> Mask:
        """The entry lists the symptom; and if that says little, a row meets half of a line's conditions."""
        defect = Defect(mode.severity, "", mode.symptom)
        clauses = (clause for entry in self.earlier if entry.title == title for clause in entry.clauses)
        patterns = [clause.pattern for clause in clauses if covers(clause.symptoms, defect)]
        if mode.symptom not in VAGUE_SYMPTOMS or not patterns:
            return np.full(len(rows), bool(patterns))
        belongs: Mask = np.any([self._meets_half(each, rows) for each in patterns], axis=0)
        return belongs

    def _meets_half(self, pattern: Pattern, rows: Rows) -> Mask:
        terms = pattern.without(EXPECTS).terms
        non_default = [term for term in terms if not term.admits_default] or terms
        met = [np.isin(rows, Pattern((term,)).select(self.table.facts, rows)) for term in non_default]
        return np.mean(met, axis=0) >= 0.5 if met else np.full(len(rows), not pattern.name)

    def _add(self, title: str, by_mode: RowsByMode) -> None:
        self.by_title[title] = joined([*self.by_title[title].items(), *by_mode.items()])


def by_title(entries: Iterable[Entry]) -> dict[str, Entry]:
    """Entries that were given one title become one."""
    titled: dict[str, Entry] = {}
    for entry in entries:
        first = titled.setdefault(entry.title, entry)
        if first is not entry:
            reason = " ".join(dict.fromkeys(filter(None, (first.reason, entry.reason))))
            comments = tuple(dict.fromkeys(first.comments + entry.comments))
            clauses = first.clauses + entry.clauses
            titled[entry.title] = replace(first, reason=reason, clauses=clauses, comments=comments)
    return titled


def tidied(clauses: Iterable[Clause]) -> tuple[Clause, ...]:
    """Each pattern once, with all of its symptoms, in a fixed order."""
    symptoms: dict[Clause, set[str]] = defaultdict(set)
    for clause in clauses:
        symptoms[clause._replace(symptoms=())].update(clause.symptoms)
    for clause in [each for each in symptoms if each.kind == FAILS]:  # no two kinds of line for one pattern
        symptoms[clause] -= symptoms.get(clause._replace(kind=KINDS[-1]), set())
    whole = (clause._replace(symptoms=tuple(sorted(each))) for clause, each in symptoms.items() if each)
    return tuple(sorted(whole, key=_file_order))


def _file_order(clause: Clause) -> tuple[object, ...]:
    return clause.drivers, clause.symptoms, KINDS.index(clause.kind), str(clause.pattern)


def record(
    ledger: Ledger,
    unsteady: Rows,
    existing: Baseline,
    hints: Sequence[Entry] = (),
    causes: Sequence[Cause] = (),
) -> Baseline:
    """The existing baseline brought up to date. Hints, such as shipped entries, give titles and reasons.

    What the run does not contradict stays, since a wider run may need it.
    """
    kept = by_title(entry for entry in existing.entries if entry.title)
    earlier = by_title(entry for entry in hints if entry.title) | kept
    recorder = Recorder(ledger, unsteady, [*(kept | earlier).values()], causes=causes)  # the kept ones first
    entries = []
    for title in sorted(kept.keys() | recorder.by_title.keys(), key=lambda title: (title.lower(), title)):
        entry = earlier.get(title, Entry(title))
        old = kept[title].clauses if title in kept else ()
        standing = [clause for clause in old if clause.kind != FAILS or recorder.is_untested(clause.pattern)]
        is_fixed = title not in recorder.by_title and title in recorder.fixed_titles
        standing = [each for each in standing if not is_fixed or recorder.is_untested(each.pattern)]
        if clauses := tidied([*standing, *recorder.clauses(title, entry.clauses, standing)]):
            entries.append(replace(entry, clauses=clauses))
    globs = [
        each for each in existing.entries if not each.title and recorder.is_untested(each.clauses[0].pattern)
    ]
    rows = ledger.rows_of(each.name for each in existing.listed)
    listed = [
        each for each, row in zip(existing.listed, rows, strict=True) if row < 0 or each.status == "Flake"
    ]
    return Baseline((*entries, *globs), tuple(sorted(listed)), comments=existing.comments or HEADING)
