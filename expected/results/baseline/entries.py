"""The parts of a baseline, and their text. docs/baselines.md describes the format."""

import re
import textwrap
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ...judging.verdict import Defect
from ..pattern import Pattern, glob_regex

FATAL = ("crash", "hang")
# All of the checks fail; all but a few whose data hides the defect; any number, by their data or by luck.
FAILS, MOSTLY_FAILS, MAY_FAIL = KINDS = ("fails", "mostly fails", "may fail")
STATUS_SYMPTOMS = {  # deqp-runner's statuses say no more than this
    "Fail": ("memory/*", "value/*", "error/*", "precision/*"),
    "Crash": ("crash/*",),
    "Timeout": ("hang/*",),
    "Flake": ("*/*",),
}


# What the first release called these on Windows.
_OLD_NAMES = {
    "crash/SIGSEGV": ("crash/fault", "crash/exit-0xc0000005", "crash/exit-0xc00000fd"),
    "crash/SIGABRT": ("crash/exit-3", "crash/exit-0xc0000409", "crash/exit-0xc0000374"),
    "crash/SIGFPE": ("crash/fault", "crash/exit-0xc0000094"),
    "crash/SIGILL": ("crash/exit-0xc000001d",),
    "crash/SIGTRAP": ("crash/fault", "crash/exit-0x80000003"),
}


def symptom_of(defect: Defect) -> str:
    return f"{defect.severity}/{defect.symptom}"


@lru_cache(maxsize=2**16)
def covers(symptoms: tuple[str, ...], defect: Defect) -> bool:
    symptom = symptom_of(defect)
    return bool(glob_regex(symptoms).match(symptom)) or any(
        map(symptoms.__contains__, _OLD_NAMES.get(symptom, ()))
    )


class Clause(NamedTuple):
    """These checks fail in one of these ways."""

    pattern: Pattern
    symptoms: tuple[str, ...]  # "severity/symptom"
    kind: str = FAILS
    drivers: tuple[str, ...] = ()  # globs of names of drivers; empty for any

    def applies_to(self, driver: str) -> bool:
        return not self.drivers or bool(glob_regex(self.drivers).match(driver))


@dataclass(frozen=True, eq=False)
class Entry:
    """One defect. A `name,Status` line is an entry with no title."""

    title: str
    reason: str = ""
    clauses: tuple[Clause, ...] = ()
    line: int = 0
    comments: tuple[str, ...] = ()

    @property
    def label(self) -> str:
        return self.title or str(self.clauses[0].pattern)

    def lines(self) -> list[str]:
        # No line of a reason may begin with a word that reads as a key.
        text = re.sub(r" (?=(may |mostly )?\w+ ?:)", "\0", self.reason)
        wrapped = textwrap.wrap(
            f"reason: {text}", 110, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False
        )
        reason = [line.replace("\0", " ") for line in wrapped]
        lines = [*self.comments, f"[{self.title}]", *reason]
        drivers: tuple[str, ...] = ()
        symptoms: tuple[str, ...] = ()
        for clause in self.clauses:
            if clause.drivers != drivers:
                lines.append(f"on: {' '.join(clause.drivers) or '*'}")
            if clause.symptoms != symptoms:
                lines.append(f"symptoms: {' '.join(clause.symptoms)}")
            drivers, symptoms = clause.drivers, clause.symptoms
            lines.append(f"{clause.kind}: {clause.pattern}")
        return lines


class StatusLine(NamedTuple):
    """A `name,Status` line. Those with whole names may be very many, so they stay this light."""

    name: str
    status: str
    line: int

    def entry(self, pattern: Pattern | None = None) -> Entry:
        kind = MAY_FAIL if self.status == "Flake" else FAILS
        clause = Clause(pattern or Pattern(name=self.name), STATUS_SYMPTOMS[self.status], kind)
        return Entry("", clauses=(clause,), line=self.line)


class DriverRelease(NamedTuple):
    """A driver and release that failures were seen on."""

    name: str
    renderer: str  # globs for GL_RENDERER and GL_VERSION
    version: str
    opengl: str  # its own highest version, such as "4.5"

    def matches(self, renderer: str, version: str) -> bool:
        return bool(
            glob_regex((self.renderer,)).match(renderer) and glob_regex((self.version,)).match(version)
        )


DRIVER_KEYS = DriverRelease._fields[1:]
