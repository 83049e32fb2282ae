"""Keeps one file of known failures for several drivers, in which they share entries and patterns."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from ...expected.judging.verdict import Verdict
from ...expected.results.baseline import Baseline, Entry
from ...expected.results.baseline.baseline import opengl_version
from ...expected.results.baseline.classification import meaningful_passes
from ...expected.results.baseline.entries import FAILS, MAY_FAIL, MOSTLY_FAILS, Clause, DriverRelease
from ...expected.results.facts import Facts
from ...expected.results.ledger import Column, Ledger, Rows
from ..findings.cause import Cause
from .recording import HEADING, Recorder, by_title, tidied


def new_driver(renderer: str, version: str, taken: Sequence[DriverRelease]) -> DriverRelease:
    """It matches this release and device alone, but any brackets that hold a version, like LLVM's."""
    release = re.search(r"\s((?:[A-Za-z]\w* )?(\d+(?:\.\d+)+))", version)
    stem = "-".join([*re.findall(r"\w+", renderer.lower())[:1], release[2] if release else "any"])
    names = [stem, *(f"{stem}-{number}" for number in range(2, len(taken) + 2))]
    name = next(name for name in names if all(name != each.name for each in taken))
    pieces = re.split(r"(?<=\()[^()]*\d\.\d[^()]*(?=\))", renderer)
    version_glob = f"* {_literal(release[1])}*" if release else _literal(version)
    return DriverRelease(name, "*".join(map(_literal, pieces)), version_glob, opengl_version(version))


class KnownFile:
    """Give it the configurations with their own OpenGL version before those with a lowered one."""

    def __init__(self, existing: Baseline, drivers: Sequence[DriverRelease]) -> None:
        self.drivers = tuple(sorted(drivers))  # the existing ones too
        self.existing, self.entries = existing, by_title(entry for entry in existing.entries if entry.title)
        # By title, then by a clause with one symptom and no drivers: the configurations that it holds for.
        self.seen: dict[str, dict[Clause, set[str]]] = defaultdict(lambda: defaultdict(set))
        self._listed: set[str] = set()  # the configurations that the file had lines for
        for title, entry in self.entries.items():
            for clause in entry.clauses:
                names = _configurations(clause, existing.drivers)
                self._note(title, clause, names)
                self._listed |= names

    def update(
        self, configuration: str, ledger: Ledger, unsteady: Rows, causes: Sequence[Cause] = ()
    ) -> None:
        """Adds what the runs of one configuration show, and takes away what they contradict."""
        driver = configuration.partition("@")[0]
        if driver != configuration:  # it needs only what its driver's own entries leave over
            ledger = _without_failures_in(self.baseline().of(driver), ledger)
        facts = Facts(ledger)
        passing = meaningful_passes(facts)

        def may_claim(clause: Clause, names: set[str]) -> bool:
            """Another driver's defect is this one's too only if most of its checks fail here."""
            if clause.kind == MAY_FAIL or driver in names:
                return True
            passed = passing[clause.pattern.select(facts)]
            return 2 * int(passed.sum()) <= len(passed)

        earlier = [
            Entry(title, clauses=tuple(clause for clause, names in seen.items() if may_claim(clause, names)))
            for title, seen in self.seen.items()
        ]
        other_entries = [Entry(title, clauses=tuple(seen)) for title, seen in self.seen.items()]
        recorder = Recorder(
            ledger, unsteady, earlier, portable=True, other_entries=other_entries, causes=causes
        )
        offers = {title: self._offer(title, driver) for title in recorder.by_title}
        standing = []
        for title, seen in self.seen.items():
            is_fixed = title not in recorder.by_title and title in recorder.fixed_titles
            for clause in [each for each, names in seen.items() if configuration in names]:
                if (is_fixed or clause.kind == FAILS) and not recorder.is_untested(clause.pattern):
                    seen[clause].discard(configuration)
                else:
                    standing.append(clause)
        for title, offered in offers.items():
            for clause in recorder.clauses(title, offered, standing):
                self._note(title, clause, {configuration})

    def baseline(self) -> Baseline:
        """Entries and lines stay in their order, and new ones follow, so that the difference is short."""
        titles = [
            *self.entries,
            *sorted(self.seen.keys() - self.entries.keys(), key=lambda x: (x.lower(), x)),
        ]
        entries = (replace(self.entries.get(x, Entry(x)), clauses=self._clauses(x)) for x in titles)
        kept = tuple(entry for entry in entries if entry.clauses)
        return Baseline(kept, drivers=self.drivers, comments=self.existing.comments or HEADING)

    def _clauses(self, title: str) -> tuple[Clause, ...]:
        everyone, seen, kept = {driver.name for driver in self.drivers}, self.seen[title], []
        left = {clause: set(names) for clause, names in seen.items()}
        for clause in self.entries[title].clauses if title in self.entries else ():
            parts = [clause._replace(symptoms=(each,), drivers=()) for each in clause.symptoms]
            names = set.intersection(*(seen[each] for each in parts))
            if (
                written := _configurations(clause, self.drivers)
            ) <= names and names - written <= self._listed:
                names = written
            elif names:
                clause = clause._replace(drivers=_abbreviated(names, everyone))
            kept += [clause] * bool(names)
            for each in parts:
                left[each] -= names
        self._join_kinds(left)
        new = (
            clause._replace(drivers=_abbreviated(names, everyone)) for clause, names in left.items() if names
        )
        return (*kept, *tidied(new))

    @staticmethod
    def _join_kinds(seen: dict[Clause, set[str]]) -> None:
        """If one driver's data hides a defect in a few checks, so may another's with another seed."""
        for clause in [each for each in seen if each.kind == MOSTLY_FAILS and seen[each]]:
            seen[clause] |= seen.pop(clause._replace(kind=FAILS), set())

    def _note(self, title: str, clause: Clause, names: set[str]) -> None:
        for symptom in clause.symptoms:
            self.seen[title][clause._replace(symptoms=(symptom,), drivers=())] |= names

    def _offer(self, title: str, driver: str) -> tuple[Clause, ...]:
        """The driver's own clauses, then those that most others have."""
        seen = self.seen[title]
        return tuple(sorted(seen, key=lambda clause: (driver not in seen[clause], -len(seen[clause]))))


def _configurations(clause: Clause, drivers: Sequence[DriverRelease]) -> set[str]:
    named = {name for name in clause.drivers if "@" in name}
    return named | {each.name for each in drivers if clause.applies_to(each.name)}


def _without_failures_in(baseline: Baseline, ledger: Ledger) -> Ledger:
    """The checks that it accounts for become skipped ones, which are evidence for nothing."""
    accounted = ledger.verdicts.where(lambda verdict: verdict.defects) & ~baseline.unexpected(ledger)
    values = [*ledger.verdicts.values, Verdict((), skipped="accounted for")]
    codes = ledger.verdicts.codes.astype("uint32")
    codes[accounted] = len(values) - 1
    return Ledger(ledger.fields, Column(values, codes))


def _abbreviated(names: set[str], everyone: set[str]) -> tuple[str, ...]:
    """Nothing for all drivers, and `zink-*` for all releases of one."""
    if names == everyone:
        return ()
    if names > everyone:
        return ("*", *sorted(names - everyone))
    short = set(names)
    for prefix in {name.partition("-")[0] + "-" for name in everyone}:
        members = {name for name in everyone if name.startswith(prefix)}
        if len(members) > 1 and members <= names:
            short = short - members | {prefix + "*"}
    return tuple(sorted(short))


def _literal(text: str) -> str:
    return re.sub(r"[^ -~]|[][*?#]", "?", text)
