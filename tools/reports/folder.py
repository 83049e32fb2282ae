"""A report folder: its files, and what is promised of them however a run ends."""

from __future__ import annotations

import hashlib
import json
import os
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from ...expected.results.baseline import read_text
from ...expected.results.ledger import NAMES_AT_ONCE
from ...fixtures.result import RunResult
from . import archive
from .files import move_aside, reserve_space, write_whole
from .junit import junit_xml
from .page.render import index_html
from .probes import Probes
from .report import Report
from .results import Json, ReportError, parse_results, results_of

RESULTS, ARCHIVE, FAILURES, JUNIT, PAGE = (
    "results.json",
    "checks.zip",
    "failures.csv",
    "junit.xml",
    "index.html",
)
STATUSES = {"crash": "Crash", "hang": "Timeout"}  # deqp-runner's; any other failure is Fail
OUR_OPENINGS = {  # how to tell an earlier report's file from one of the user's with the same name
    RESULTS: rb'"generator": "texelcheck"',
    ARCHIVE: archive.FIRST_MEMBER.encode(),
    FAILURES: rb"\A(\Z|gl\w+/\S+,(Fail|Crash|Timeout)\n)",
    JUNIT: rb'<testsuites name="texelcheck"',
    PAGE: rb'<meta name="generator" content="texelcheck',
}


class StoredReport(NamedTuple):
    folder: Path
    results: Json
    result: RunResult
    probes: Probes


class ReportFolder:
    """Making one refuses a folder that cannot be written, and holds back space for results.json."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.moved: list[str] = []  # a sentence for each file of the user's that was in the way
        if taken := [name for name in OUR_OPENINGS if os.path.isdir(path / name)]:
            raise ReportError(f"cannot write a report to {path}: {taken[0]} is a folder")
        if os.path.isfile(path):
            raise ReportError(f"cannot write a report to {path}: it is a file, not a folder")
        try:
            path.mkdir(parents=True, exist_ok=True)
            self._reserve = reserve_space(path)
        except OSError as error:
            raise ReportError(f"cannot write a report to {path}: {error.strerror}") from None

    @property
    def page(self) -> Path | None:
        """None unless it has been written."""
        return self.path / PAGE if (self.path / PAGE).exists() else None

    def close(self) -> None:
        self._reserve.close()

    def begin(self, unfinished: Report) -> None:
        """Replaces any earlier report, so that a run which is killed cannot pass for a good one."""
        self._make_way()
        for name in OUR_OPENINGS:
            (self.path / name).unlink(missing_ok=True)
        write_whole(self.path / RESULTS, [_results_json(unfinished, None)])
        write_whole(self.path / JUNIT, [junit_xml(unfinished)])

    def write(self, report: Report) -> Report:
        """Writes all that fits. If some does not, the report comes back incomplete, with the cause."""
        self._make_way()
        packed = archive.pack(report)
        written = self._attempt(report, ARCHIVE, lambda _: [packed])
        digest = hashlib.sha256(packed).hexdigest() if written is report else None
        written = self._attempt(written, FAILURES, failures_csv)
        written = self._attempt(written, PAGE, lambda latest: [index_html(latest)])
        written = self._attempt(written, JUNIT, lambda latest: [junit_xml(latest)])
        self.close()
        try:
            write_whole(self.path / RESULTS, [_results_json(written, digest)])
        except OSError as error:
            written = self._cut_short(written, RESULTS, error)
            with suppress(OSError):  # the counts may still fit; if not, what `begin` wrote stays
                write_whole(self.path / RESULTS, [_results_json(written, digest, brief=True)])
        return written

    def _attempt(self, report: Report, name: str, render: Callable[[Report], Iterable[bytes]]) -> Report:
        try:
            write_whole(self.path / name, render(report))
        except OSError as error:
            with suppress(OSError):
                (self.path / name).unlink()  # an older one would tell of another run
            return self._cut_short(report, name, error)
        return report

    def _cut_short(self, report: Report, name: str, error: OSError) -> Report:
        remarks = (f"Could not write {self.path / name}: {error.strerror or error}.", *report.result.remarks)
        return replace(report, result=replace(report.result, complete=False, remarks=remarks))

    def _make_way(self) -> None:
        self.path.mkdir(parents=True, exist_ok=True)
        for name, opening in OUR_OPENINGS.items():
            if (path := self.path / name).exists():
                with path.open("rb") as file:
                    ours = re.search(opening, file.read(1024))
                if not ours:
                    self.moved.append(
                        f"{path} was not from texelcheck, and is kept as {move_aside(path).name}."
                    )


def _results_json(report: Report, digest: str | None, brief: bool = False) -> bytes:
    results = results_of(report, digest)
    if brief:
        results |= {"findings": [], "rules": {}, "incidents": [], "reruns": [], "archive_sha256": None}
    return json.dumps(results, indent=1).encode() + b"\n"


def read_report(path: Path) -> StoredReport:
    """Takes a report folder, or any of its files."""
    path = path.parent if path.name in OUR_OPENINGS and path.is_file() else path
    file = path if path.is_file() else path / RESULTS
    if not file.is_file():
        raise ReportError(
            f"{path} is not a report: " + (f"it has no {RESULTS}" if path.exists() else "no such folder")
        )
    try:
        results = parse_results(read_text(file))
        if results["archive_sha256"] is None:
            raise ReportError(" ".join(["the run did not record its checks.", *results["remarks"]]))
        file = file.with_name(ARCHIVE)
        return StoredReport(file.parent, results, *archive.unpack(_read_archive(file, results), results))
    except ReportError as error:
        raise ReportError(f"{file}: {error}") from None


def _read_archive(file: Path, results: Json) -> bytes:
    if not file.is_file():
        raise ReportError("it is missing; keep the whole report folder together")
    if file.stat().st_size > archive.MAX_BYTES:
        raise ReportError(f"it is larger than the limit of {archive.MAX_BYTES >> 20} MB")
    data = file.read_bytes()
    if hashlib.sha256(data).hexdigest() != results["archive_sha256"]:
        raise ReportError(f"it is truncated, or from another run than {RESULTS}")
    return data


def failures_csv(report: Report) -> Iterator[bytes]:
    """In pieces, since there can be millions. A name holds no comma, quote or text from a driver."""
    severities = report.result.classified.unexpected_severities()
    failed = severities.where(bool)
    endings = severities.take(failed).map(lambda severity: f",{STATUSES.get(severity, 'Fail')}\n")
    lines = map(str.__add__, report.result.ledger.names(failed), endings)
    while piece := "".join(islice(lines, NAMES_AT_ONCE)):
        yield piece.encode()
