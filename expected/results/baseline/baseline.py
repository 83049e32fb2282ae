"""Known failures, and which defects of a run they account for."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property
from operator import attrgetter

import numpy as np

from ...judging.verdict import Defect, Verdict
from ..facts import Facts
from ..ledger import Ledger, Mask, Rows, union
from ..pattern import Pattern
from ..traits import EXPECTS
from .classification import LISTED, UNEXPECTED, Classification, Failures, Owners
from .entries import (
    DRIVER_KEYS,
    FAILS,
    FATAL,
    MAY_FAIL,
    STATUS_SYMPTOMS,
    Clause,
    DriverRelease,
    Entry,
    StatusLine,
    covers,
)

HUNG = Verdict(("robust.returns",), (Defect("hang", "robust.returns", "timeout"),))


@dataclass(frozen=True, eq=False)
class Baseline:
    entries: tuple[Entry, ...] = ()
    listed: tuple[StatusLine, ...] = ()
    drivers: tuple[DriverRelease, ...] = ()
    comments: tuple[str, ...] = ()  # those at the top of the file
    source: str = ""
    given: bool = False  # by the user, so that a fixed failure fails the run

    def __bool__(self) -> bool:
        return bool(self.entries or self.listed)

    def on(self, renderer: str, version: str) -> Baseline:
        """The part that applies to a driver. A file that names no drivers applies to all."""
        if not self.drivers:
            return self
        driver = self.driver(renderer, version)
        if driver is None:
            return Baseline(source=self.source, given=self.given)
        return self.of(configuration(driver, version))

    def driver(self, renderer: str, version: str) -> DriverRelease | None:
        return next((driver for driver in self.drivers if driver.matches(renderer, version)), None)

    def of(self, name: str) -> Baseline:
        """The part for a configuration. At a lowered version, the driver's own failures may also pass."""
        driver = name.partition("@")[0]

        def resolved(clause: Clause) -> Clause:
            exact = name == driver or name in clause.drivers
            return clause._replace(drivers=(), kind=clause.kind if exact or _is_hang(clause) else MAY_FAIL)

        entries = []
        for entry in self.entries:
            kept = [
                resolved(each) for each in entry.clauses if each.applies_to(driver) or name in each.drivers
            ]
            if kept:
                entries.append(replace(entry, clauses=tuple(kept)))
        return replace(self, entries=tuple(entries), drivers=())

    def owners(self, facts: Facts, defect: Defect, rows: Rows) -> Owners:
        """For each of some rows that have a defect, the number of the entry that accounts for it."""
        owners = np.full(len(rows), UNEXPECTED, np.int32)
        left = rows
        for number, clause in self._clauses:
            if covers(clause.symptoms, defect) and len(hits := clause.pattern.select(facts, left)):
                owners[np.searchsorted(rows, hits)] = number
                left = rows[owners == UNEXPECTED]
                if not len(left):
                    break
        for status, names in self._names.items():
            if covers(STATUS_SYMPTOMS[status], defect):
                listed = np.fromiter(map(names.__contains__, facts.ledger.names(left)), np.bool_, len(left))
                owners[np.searchsorted(rows, left[listed])] = LISTED
        return owners

    def unexpected(self, ledger: Ledger) -> Mask:
        """The checks with a defect that no entry accounts for. It looks only at those that failed."""
        mask = np.zeros(len(ledger), np.bool_)
        failed = np.flatnonzero(ledger.verdicts.where(attrgetter("defects")))
        if len(failed):
            for _, rows, owners in self._failures(Facts(ledger.take(failed).compacted())):
                mask[failed[rows[owners == UNEXPECTED]]] = True
        return mask

    def classify(self, ledger: Ledger) -> Classification:
        facts = Facts(ledger)
        return Classification(facts, self._failures(facts), self.entries, self.listed, self.given)

    def known_hangs(self, checks: Ledger) -> dict[int, Verdict]:
        """By position, the verdict of each check that is certain to hang and so need not be waited for."""
        found: list[int] = []
        if self._hang_patterns:
            facts = Facts(checks.with_verdicts(lambda _: HUNG))
            found += [at for pattern in self._hang_patterns for at in pattern.select(facts).tolist()]
        if names := self._names.get("Timeout"):
            found += [at for at, name in enumerate(checks.names()) if name in names]
        return dict.fromkeys(found, HUNG)

    def may_be_fatal(self, checks: Ledger) -> Mask:
        """The checks that it lists with a crash or a hang, if they are valid calls."""
        mask = np.zeros(len(checks), np.bool_)
        facts = Facts(checks.with_verdicts(lambda _: HUNG))
        for pattern in self._fatal_patterns:
            mask[pattern.select(facts)] = True
        if names := self._names.get("Crash", set()) | self._names.get("Timeout", set()):
            mask |= np.fromiter(map(names.__contains__, checks.names()), np.bool_, len(checks))
        return mask

    def to_text(self) -> str:
        blocks = [list(self.comments)]
        for each in self.drivers:
            blocks.append([f"[driver {each.name}]", *(f"{key}: {getattr(each, key)}" for key in DRIVER_KEYS)])
        blocks += [entry.lines() for entry in self.entries if entry.title]
        statuses = {symptoms: status for status, symptoms in STATUS_SYMPTOMS.items()}
        globs = (
            f"{each.label},{statuses[each.clauses[0].symptoms]}" for each in self.entries if not each.title
        )
        blocks.append([*globs, *(f"{each.name},{each.status}" for each in self.listed)])
        return "\n".join("\n".join(block) + "\n" for block in blocks if block)

    def _failures(self, facts: Facts) -> list[Failures]:
        by_defect = rows_by_defect(facts.ledger).items()
        return [Failures(defect, rows, self.owners(facts, defect, rows)) for defect, rows in by_defect]

    @cached_property
    def _clauses(self) -> list[tuple[int, Clause]]:
        """With the numbers of their entries. Where two defects overlap, the surer and wider one shows."""
        clauses = [(number, each) for number, entry in enumerate(self.entries) for each in entry.clauses]
        return sorted(clauses, key=lambda pair: (pair[1].kind == MAY_FAIL, len(pair[1].pattern.terms)))

    @cached_property
    def _names(self) -> dict[str, set[str]]:
        names = defaultdict(set)
        for each in self.listed:
            names[each.status].add(each.name)
        return dict(names)

    @cached_property
    def _fatal_patterns(self) -> set[Pattern]:
        clauses = (clause for _, clause in self._clauses)
        return {each.pattern for each in clauses if any(x.partition("/")[0] in FATAL for x in each.symptoms)}

    @cached_property
    def _hang_patterns(self) -> list[Pattern]:
        return [
            clause.pattern
            for _, clause in self._clauses
            if clause.kind == FAILS
            and covers(clause.symptoms, HUNG.defects[0])
            and _is_hang(clause)
            and all(term.trait != EXPECTS for term in clause.pattern.terms)  # only running it would tell
        ]


NO_BASELINE = Baseline()
format_baseline = Baseline.to_text  # its released name


def _is_hang(clause: Clause) -> bool:
    return all(symptom.startswith("hang/") for symptom in clause.symptoms)


def opengl_version(version: str) -> str:
    found = re.search(r"\d+\.\d+", version)
    return found[0] if found else "0.0"


def configuration(driver: DriverRelease, version: str) -> str:
    """`llvmpipe-22.3`, or `llvmpipe-22.3@3.3` for a context below the driver's own version."""
    opengl = opengl_version(version)
    return driver.name if opengl == driver.opengl else f"{driver.name}@{opengl}"


def rows_by_defect(ledger: Ledger) -> dict[Defect, Rows]:
    """Each defect that occurs, with its rows in order."""
    defects = ledger.verdicts.map(attrgetter("defects"))
    failed = np.flatnonzero(defects.where(bool))
    parts = defaultdict(list)
    for together, rows in defects.take(failed).split(failed).items():
        for defect in set(together):
            parts[defect].append(rows)
    return {defect: union(parts[defect]) for defect in sorted(parts)}
