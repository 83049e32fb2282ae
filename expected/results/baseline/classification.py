"""A whole run set against a baseline."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...judging.verdict import SEVERITIES, Defect
from ..facts import Facts
from ..ledger import Column, Mask, Rows, union
from ..pattern import Pattern, Term
from .entries import FAILS, MAY_FAIL, MOSTLY_FAILS, Entry, StatusLine

UNEXPECTED, LISTED = -1, -2  # in place of the number of an entry
Owners = NDArray[np.int32]
CHANCE_PASSES = 12  # the same texture through each entry point, in each profile


class Status(IntEnum):
    PASSED = 0
    FAILED = 1  # unexpectedly
    KNOWN = 2
    FIXED = 3
    SKIPPED = 4


class Failures(NamedTuple):
    """The checks that have one defect, and for each the entry that accounts for it."""

    defect: Defect
    rows: Rows
    owners: Owners


class Fixed(NamedTuple):
    entry: Entry
    rows: Rows


def meaningful_passes(facts: Facts) -> Mask:
    """The checks whose passing is evidence: with a mapped buffer, anything at all is allowed."""
    passing = facts.ledger.verdicts.where(lambda verdict: not verdict.defects and not verdict.skipped)
    passing[Pattern((Term("buffer_mapped", ("yes",)),)).select(facts)] = False
    return passing


@dataclass(eq=False)
class Classification:
    facts: Facts
    failures: list[Failures]
    entries: Sequence[Entry]
    listed: Sequence[StatusLine]
    given: bool  # by the user, so that a fixed failure fails the run

    def __post_init__(self) -> None:
        self.ledger = ledger = self.facts.ledger
        self.status = np.zeros(len(ledger), np.uint8)
        self.status[ledger.verdicts.where(lambda verdict: verdict.skipped)] = Status.SKIPPED
        self.status[ledger.verdicts.where(lambda verdict: verdict.defects)] = Status.KNOWN
        for _, rows, owners in self.failures:
            self.status[rows[owners == UNEXPECTED]] = Status.FAILED
        self.passing = meaningful_passes(self.facts)  # the fixed too
        self.fixed: list[Fixed] = []
        self.unmatched: list[Entry] = []  # they match no check that ran
        self._review_entries()
        self._review_listed()
        for _, rows in self.fixed:
            self.status[rows] = Status.FIXED

    @property
    def fails_run(self) -> bool:
        return bool((self.status == Status.FAILED).any() or (self.given and self.fixed))

    def rows(self, status: Status) -> Rows:
        return np.flatnonzero(self.status == status)

    def counts(self) -> dict[str, int]:
        totals = np.bincount(self.status, minlength=len(Status))
        return {status.name.lower(): int(totals[status]) for status in Status}

    def rule_counts(self) -> dict[str, dict[str, int]]:
        """A failed check counts against the rules that it broke, and for none of the others."""
        counts: dict[str, Counter[str]] = defaultdict(Counter)
        for verdict, total in self.ledger.verdicts.counts().items():
            for rule in verdict.rules:
                counts[rule]["skipped" if verdict.skipped else "passed"] += 0 if verdict.defects else total
        for rule in {each.defect.rule for each in self.failures}:
            parts = [each for each in self.failures if each.defect.rule == rule]
            failed = len(union(rows[owners == UNEXPECTED] for _, rows, owners in parts))
            counts[rule].update(failed=failed, known=len(union(rows for _, rows, _ in parts)) - failed)
        kinds = ("passed", "failed", "known", "skipped")
        return {rule: {kind: counts[rule][kind] for kind in kinds} for rule in sorted(counts)}

    def unexpected_severities(self) -> Column[str]:
        """For each check its worst unexpected severity, or an empty string."""
        codes = np.full(len(self.ledger), len(SEVERITIES), np.uint8)
        for defect, rows, owners in self.failures:
            new = rows[owners == UNEXPECTED]
            codes[new] = np.minimum(codes[new], SEVERITIES.index(defect.severity))
        return Column([*SEVERITIES, ""], codes)

    def _review_entries(self) -> None:
        in_use = {int(owner) for each in self.failures for owner in np.unique(each.owners)}
        for number, entry in enumerate(self.entries):
            matches, fixed = number in in_use, []
            for clause in entry.clauses:
                if clause.kind != MAY_FAIL or not matches:
                    rows = clause.pattern.select(self.facts)
                    matches |= bool((self.status[rows] != Status.SKIPPED).any())
                    passed = rows[self.passing[rows]]
                    is_beyond_chance = len(passed) > max(CHANCE_PASSES, len(rows) / 2)
                    if clause.kind == FAILS or (clause.kind == MOSTLY_FAILS and is_beyond_chance):
                        fixed.append(passed)
            if not matches:
                self.unmatched.append(entry)
            elif len(rows := union(fixed)):
                self.fixed.append(Fixed(entry, rows))

    def _review_listed(self) -> None:
        rows = self.ledger.rows_of(each.name for each in self.listed)
        for listed, row in zip(self.listed, rows.tolist(), strict=True):
            if row < 0 or self.status[row] == Status.SKIPPED:
                self.unmatched.append(listed.entry())
            elif self.status[row] == Status.PASSED and listed.status != "Flake":
                self.fixed.append(Fixed(listed.entry(), np.array([row])))
