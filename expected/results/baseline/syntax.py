"""Reads a baseline, the user's or the shipped one. docs/baselines.md describes the format."""

import re
from dataclasses import dataclass, field, replace
from functools import cache
from os import PathLike
from pathlib import Path

from ...judging.verdict import SEVERITIES
from ...spec.names import nearest
from ..pattern import WILDCARDS, Pattern, glob_regex
from .baseline import NO_BASELINE, Baseline, configuration
from .entries import DRIVER_KEYS, KINDS, STATUS_SYMPTOMS, Clause, DriverRelease, Entry, StatusLine
from .selection import canonical_name
from .text import BadFile, numbered_lines, read_text, without_comment

MAX_PATTERNS = 5_000  # each is tried on every check; `name,Status` lines with whole names are not limited
ENTRY_KEYS = ("reason", "on", "symptoms", *KINDS)
STATUSES = {  # deqp-runner's; those that expect nothing are empty
    **{status: status for status in STATUS_SYMPTOMS},
    **{"ExpectedFail": "Fail", "KnownFlake": "Flake"},
    **dict.fromkeys(("Pass", "Skip", "Warn", "Missing", "UnexpectedPass", "UnexpectedImprovement"), ""),
}
STATUS_BY_LOWER_CASE = {spelling.lower(): status for spelling, status in STATUSES.items()}
KNOWN_FOLDER = Path(__file__).parents[2] / "known"


def read_baseline(path: str | PathLike[str]) -> Baseline:
    return parse_baseline(read_text(path), str(path), given=True)


@cache
def shipped_file() -> Baseline:
    """The known failures of every driver that we have run."""
    path = KNOWN_FOLDER / "mesa.txt"
    return parse_baseline(read_text(path), str(path))


@cache
def shipped_baseline(renderer: str, version: str) -> Baseline:
    """For these GL_RENDERER and GL_VERSION strings; empty for any other driver or release."""
    if driver := shipped_file().driver(renderer, version):
        name = configuration(driver, version)
        return replace(shipped_file().of(name), source=f"shipped for {name}", comments=())
    return NO_BASELINE


def parse_baseline(text: str, source: str = "", given: bool = False) -> Baseline:
    parser = _Parser(source)
    for number, line in numbered_lines(text):
        try:
            parser.read(number, line)
        except BadFile:
            raise
        except ValueError as error:
            raise BadFile.at(source, number, error) from error
    parser.end_section()
    heading = (*parser.heading, *parser.comments)
    return Baseline(
        tuple(parser.entries), tuple(parser.listed), tuple(parser.drivers), heading, source, given
    )


@dataclass
class _Section:
    title: str
    line: int
    comments: list[str]
    values: dict[str, str] = field(default_factory=dict)
    clauses: list[Clause] = field(default_factory=list)

    @property
    def is_driver(self) -> bool:
        return bool(re.fullmatch(r"driver \S+", self.title))


class _Parser:
    def __init__(self, source: str) -> None:
        self.source = source
        self.entries: list[Entry] = []
        self.listed: list[StatusLine] = []
        self.drivers: list[DriverRelease] = []
        self.heading: list[str] = []
        self.comments: list[str] = []  # not yet given to a section
        self.section: _Section | None = None
        self.reason_indent: int | None = None  # while a reason may go on
        self.patterns = 0
        self.in_heading = True  # the first block of comments
        self.last_line = 0

    def read(self, number: int, line: str) -> None:
        text = line.lstrip()
        indent, key = len(line) - len(text), " ".join(text.partition(":")[0].lower().split())
        is_field = ":" in text and key in ENTRY_KEYS
        if self.section and self.reason_indent is not None and indent > self.reason_indent and not is_field:
            self.section.values["reason"] += " " + text
            return
        self.in_heading &= text.startswith("#") and (not self.heading or number == self.last_line + 1)
        self.last_line = number
        if text.startswith("#"):
            (self.heading if self.in_heading else self.comments).append(text)
            return
        self.reason_indent = indent if is_field and key == "reason" else None
        if text.startswith("["):
            self._begin_section(number, text)
        elif ":" in without_comment(text) and "/" not in key:
            self._read_field(key, text.partition(":")[2].strip())
        else:
            self._read_status_line(number, without_comment(text))

    def end_section(self) -> None:
        section, self.section = self.section, None
        if section is None:
            return
        if section.is_driver:
            if missing := [key for key in DRIVER_KEYS if key not in section.values]:
                raise BadFile.at(self.source, section.line, f"this driver has no '{missing[0]}:' line")
            self.drivers.append(DriverRelease(section.title.split()[1], **section.values))
            self.heading += section.comments
        elif not section.clauses:
            raise BadFile.at(self.source, section.line, "this entry has no 'fails:' or 'may fail:' line")
        else:
            reason = " ".join(section.values.get("reason", "").split())
            self.entries.append(
                Entry(section.title, reason, tuple(section.clauses), section.line, tuple(section.comments))
            )

    def _begin_section(self, number: int, text: str) -> None:
        found = re.fullmatch(r"\[(.*\S.*)\]\s*(#.*)?", text)
        if not found:
            raise ValueError("expected a title in square brackets")
        self.end_section()
        comments = [*self.comments, found[2]] if found[2] else self.comments
        self.section = _Section(" ".join(found[1].split()), number, comments)
        self.comments = []

    def _read_field(self, key: str, value: str) -> None:
        section = self.section
        if section is None:
            raise ValueError(f"'{key[:40]}:' stands before any [title]")
        keys = DRIVER_KEYS if section.is_driver else ENTRY_KEYS
        if key not in keys:
            raise ValueError(f"'{key[:40]}:' is none of {', '.join(keys)}{nearest(key[:40], keys)}")
        if key != "reason" and "#" in value:
            self.comments.append(value[value.index("#") :])
            value = without_comment(value)
        section.comments += self.comments
        self.comments = []
        if key == "symptoms":
            _check_symptoms(value)
        elif key == "on":
            self._check_drivers(value.split())
        elif key == "reason":
            value = f"{section.values.get(key, '')} {value}"
        elif key in KINDS:
            if "symptoms" not in section.values:
                raise ValueError("a 'symptoms:' line must come first, so that another defect is not hidden")
            symptoms = tuple(section.values["symptoms"].replace(",", " ").split())
            drivers = tuple(section.values.get("on", "").split())
            section.clauses.append(Clause(self._pattern(value), symptoms, key, drivers))
        section.values[key] = value

    def _read_status_line(self, number: int, text: str) -> None:
        cells = (cell.strip().strip('"') for cell in re.split(r"[,;\t]", text))
        name, spelling, *_ = [*filter(None, cells), "", ""]
        if not name or spelling.lower() in ("status", "result") or text.startswith("sep="):
            return  # what spreadsheets add
        if improved := re.fullmatch(r"UnexpectedImprovement\((\w+)\)", spelling, re.IGNORECASE):
            spelling = improved[1]  # what the check does now
        status = STATUS_BY_LOWER_CASE.get(spelling.lower())
        if not spelling:
            raise ValueError(f"expected NAME,Status or [title] or 'key: value', found {text[:200]!r}")
        if status is None:
            hint = nearest(spelling[:40], list(STATUSES)) or f"; expected one of {', '.join(STATUS_SYMPTOMS)}"
            raise ValueError(f"{spelling[:40]!r} is not a status{hint}")
        if status and WILDCARDS.search(name):
            self.entries.append(StatusLine(name, status, number).entry(self._pattern(name)))
        elif status:
            self.listed.append(StatusLine(canonical_name(name), status, number))

    def _pattern(self, text: str) -> Pattern:
        self.patterns += 1
        if self.patterns > MAX_PATTERNS:
            raise ValueError(f"more than {MAX_PATTERNS} patterns; list whole names as NAME,Fail lines")
        pattern = Pattern.parse(text)
        whole = pattern.name and not WILDCARDS.search(pattern.name)
        return pattern._replace(name=canonical_name(pattern.name)) if whole else pattern

    def _check_drivers(self, globs: list[str]) -> None:
        names = [driver.name for driver in self.drivers]
        for glob in globs:
            if not any(map(glob_regex((glob.partition("@")[0],)).match, names)):
                raise ValueError(f"no [driver NAME] above matches {glob!r}{nearest(glob, names)}")


def _check_symptoms(text: str) -> None:
    for symptom in text.replace(",", " ").split() or [""]:
        severity, _, slug = symptom.lower().partition("/")
        if not slug:
            raise ValueError(f"expected severity/symptom, such as value/unwritten; found {symptom[:80]!r}")
        if severity not in (*SEVERITIES, "*"):
            raise ValueError(f"{severity[:40]!r} is not a severity{nearest(severity[:40], SEVERITIES)}")
