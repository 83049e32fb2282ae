"""A report folder: its files, and what is promised of them however a run ends."""

import hashlib
import json
import os
import re
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import count, islice
from pathlib import Path
from typing import IO, NamedTuple

from ...expected.results.baseline import read_text
from ...expected.results.ledger import NAMES_AT_ONCE
from ...fixtures.result import RunResult
from . import archive
from .junit import junit_xml
from .page.render import index_html
from .probes import Probes
from .report import Report
from .results import Json, ReportError, parse_results, results_of

RESULTS, ARCHIVE = "results.json", "checks.zip"
FAILURES, JUNIT, PAGE = "failures.csv", "junit.xml", "index.html"
STATUSES = {"crash": "Crash", "hang": "Timeout"}  # deqp-runner's; any other failure is Fail
OUR_OPENINGS = {  # how to tell an earlier report's file from one of the user's with the same name
    RESULTS: rb'"generator": "texelcheck"',
    ARCHIVE: archive.LEDGERS[0].encode(),
    FAILURES: rb"\A(\Z|gl\w+/\S+,(Fail|Crash|Timeout)\n)",
    JUNIT: rb'<testsuites name="texelcheck"',
    PAGE: rb'<meta name="generator" content="texelcheck',
}
RESERVED_BYTES = 2**20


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
        try:
            if taken := [name for name in OUR_OPENINGS if os.path.isdir(path / name)]:
                raise OSError(f"{taken[0]} is a folder")
            if os.path.isfile(path):
                raise OSError("it is a file, not a folder")
            path.mkdir(parents=True, exist_ok=True)
            self._reserve = reserve_space(path)
        except OSError as error:
            raise ReportError(f"cannot write a report to {path}: {error.strerror or error}") from None

    @property
    def page(self) -> Path | None:
        """None unless it has been written."""
        return self.path / PAGE if (self.path / PAGE).exists() else None

    def close(self) -> None:
        self._reserve.close()

    def begin(self, unfinished: Report) -> None:
        """Replaces any earlier report, so that a run which is killed cannot pass for a good one."""
        self._move_others_aside()
        for name in OUR_OPENINGS:
            (self.path / name).unlink(missing_ok=True)
        write_whole(self.path / RESULTS, [_results_json(unfinished, None)])
        write_whole(self.path / JUNIT, [junit_xml(unfinished)])

    def write(self, report: Report) -> Report:
        """Writes all that fits. If some does not, the report comes back incomplete, with the cause."""
        self._move_others_aside()
        packed, digest = archive.pack(report), None
        contents: dict[str, Callable[[Report], Iterable[bytes]]] = {
            ARCHIVE: lambda _: [packed],
            FAILURES: failures_csv,
            PAGE: lambda latest: [index_html(latest)],
            JUNIT: lambda latest: [junit_xml(latest)],
        }
        for name, render in contents.items():
            try:
                write_whole(self.path / name, render(report))
                digest = hashlib.sha256(packed).hexdigest() if name == ARCHIVE else digest
            except OSError as error:
                report = self._incomplete(report, name, error)
                with suppress(OSError):
                    (self.path / name).unlink()  # an older one would describe another run
        self.close()
        try:
            write_whole(self.path / RESULTS, [_results_json(report, digest)])
        except OSError as error:
            report = self._incomplete(report, RESULTS, error)
            with suppress(OSError):  # the counts may still fit; if not, what `begin` wrote stays
                write_whole(self.path / RESULTS, [_results_json(report, None, brief=True)])
        return report

    def _incomplete(self, report: Report, name: str, error: OSError) -> Report:
        remarks = (f"Could not write {self.path / name}: {error.strerror or error}.", *report.result.remarks)
        return replace(report, result=replace(report.result, complete=False, remarks=remarks))

    def _move_others_aside(self) -> None:
        self.path.mkdir(parents=True, exist_ok=True)
        for name, opening in OUR_OPENINGS.items():
            if (path := self.path / name).exists():
                with path.open("rb") as file:
                    is_ours = re.search(opening, file.read(1024))
                if not is_ours:
                    backups = (self.path / f"{name}.{number}.bak" for number in count(1))
                    backup = path.rename(next(each for each in backups if not os.path.lexists(each)))
                    self.moved.append(f"{path} was not from texelcheck, and is kept as {backup.name}.")


def _results_json(report: Report, digest: str | None, brief: bool = False) -> bytes:
    results = results_of(report, digest)
    if brief:
        results |= {"findings": [], "rules": {}, "incidents": [], "reruns": []}
    return json.dumps(results, indent=1).encode() + b"\n"


def read_report(path: Path) -> StoredReport:
    """Takes a report folder, or any of its files."""
    path = path.parent if path.name in OUR_OPENINGS and path.is_file() else path
    file = path if path.is_file() else path / RESULTS
    if not file.is_file():
        cause = f"it has no {RESULTS}" if path.exists() else "no such folder"
        raise ReportError(f"{path} is not a report: {cause}")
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


def write_whole(path: Path, pieces: Iterable[bytes]) -> None:
    """Or not at all, also on a disk that fills up."""
    draft = path.with_name(f".{path.name}.{os.urandom(4).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())  # some file systems report only now that they are full
        draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink()


def reserve_space(folder: Path) -> IO[bytes]:
    """Holds some of the disk until it is closed. It has no name, so not even a kill leaves it behind."""
    reserve = tempfile.TemporaryFile(dir=folder, buffering=0)  # noqa: SIM115
    try:
        reserve.write(os.urandom(RESERVED_BYTES))  # takes what there is, and fails only if that is nothing
    except OSError:
        reserve.close()
        raise
    return reserve
