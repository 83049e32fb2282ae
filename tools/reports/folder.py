"""A report folder: its files, and what is promised of them however a run ends."""

import hashlib
import json
import os
import re
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, suppress
from dataclasses import replace
from itertools import count, islice
from pathlib import Path
from typing import IO, NamedTuple

from ...expected.results.baseline import NO_BASELINE, read_text
from ...expected.results.ledger import NAMES_AT_ONCE, Ledger
from ...fixtures.result import INTERNAL_ERROR, INTERRUPTED, Problem, RunResult
from . import archive
from .job_summary import MARK, job_summary
from .junit import junit_xml
from .page.render import index_html
from .probes import Probes
from .report import Report
from .results import Json, ReportError, parse_results, results_of

RESULTS, ARCHIVE = "results.json", "checks.zip"
FAILURES, JUNIT, PAGE, SUMMARY = "failures.csv", "junit.xml", "index.html", "summary.md"
STATUSES = {"crash": "Crash", "hang": "Timeout"}  # deqp-runner's; any other failure is Fail
OUR_OPENINGS = {  # how to tell an earlier report's file from one of the user's with the same name
    RESULTS: rb'"generator": "texelcheck"',
    ARCHIVE: archive.LEDGERS[0].encode(),
    FAILURES: rb"\A(\Z|gl\w+/\S+,(Fail|Crash|Timeout)\n)",
    JUNIT: rb'<testsuites name="texelcheck"',
    PAGE: rb'<meta name="generator" content="texelcheck',
    SUMMARY: MARK.encode(),
}
RESERVED_BYTES = 2**20
LONG_KEYS = ("call_results", "calls", "errors", "findings", "rule_results", "rules", "incidents", "reruns")
UNFINISHED = Problem(INTERRUPTED, "The run had begun, but had not ended, when this was written.")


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

    def begin(self, unfinished: Report, inputs: Iterable[str] = ()) -> None:
        """Replaces any earlier report, so that a run which is killed cannot pass for a good one.

        `inputs` are files that the run reads, such as an earlier failures.csv as its baseline.
        """
        self._move_others_aside()
        write_whole(self.path / RESULTS, [_results_json(unfinished, None)])
        write_whole(self.path / JUNIT, [junit_xml(unfinished)])
        kept = {
            (self.path / RESULTS).resolve(),
            (self.path / JUNIT).resolve(),
            *(Path(x).resolve() for x in inputs),
        }
        for path in (self.path / name for name in OUR_OPENINGS):
            if path.resolve() not in kept:
                path.unlink(missing_ok=True)

    def write(self, report: Report) -> Report:
        """Writes all that fits. If some does not, the report comes back incomplete, with the cause."""
        self._move_others_aside()
        packed = archive.pack(report)
        contents: dict[str, Callable[[Report], Iterable[bytes]]] = {
            ARCHIVE: lambda _: [packed],
            FAILURES: failures_csv,
            PAGE: lambda latest: [index_html(latest)],
            SUMMARY: lambda latest: [job_summary(latest).encode()],
            JUNIT: lambda latest: [junit_xml(latest)],
        }
        written = {}  # for each file, the report that it shows
        for name, render in contents.items():
            if (latest := self._try_writing(name, render(report), report)) is report:
                written[name] = report
            report = latest
        self.close()
        digest = hashlib.sha256(packed).hexdigest() if ARCHIVE in written else None
        try:
            write_whole(self.path / RESULTS, [_results_json(report, digest)])
        except OSError as error:
            report = self._incomplete(report, RESULTS, error)
            with suppress(OSError):  # the counts may still fit; if not, the unfinished report stays
                write_whole(self.path / RESULTS, [_results_json(report, None, brief=True)])
        for name in (PAGE, SUMMARY, JUNIT):  # their verdicts must follow a later file that failed
            if written.get(name, report) is not report:
                self._try_writing(name, contents[name](report), report)
        return report

    def _try_writing(self, name: str, pieces: Iterable[bytes], report: Report) -> Report:
        try:
            write_whole(self.path / name, pieces)
        except OSError as error:
            with suppress(OSError):
                (self.path / name).unlink()  # an older one would describe another run
            return self._incomplete(report, name, error)
        return report

    def _incomplete(self, report: Report, name: str, error: OSError) -> Report:
        problem = Problem(INTERNAL_ERROR, f"Could not write {self.path / name}: {error.strerror or error}.")
        return replace(report, result=report.result.cut_short(problem))

    def _move_others_aside(self) -> None:
        self.path.mkdir(parents=True, exist_ok=True)
        for name in OUR_OPENINGS:
            if (path := self.path / name).exists() and not _is_ours(path):
                backups = (self.path / f"{name}.{number}.bak" for number in count(1))
                backup = path.rename(next(each for each in backups if not os.path.lexists(each)))
                self.moved.append(f"{path} was not from texelcheck, and is kept as {backup.name}.")


def empty_result(error: Problem = UNFINISHED) -> RunResult:
    nothing = Ledger.of([], [])
    return RunResult(nothing, nothing, NO_BASELINE, ()).cut_short(error)


def withdraw_report(path: Path, error: Problem = UNFINISHED, inputs: Iterable[str] = ()) -> None:
    """However a command ends, an earlier report in its folder must not pass for its own."""
    with suppress(OSError):  # the command itself says if the folder cannot be written
        ours = [name for name in OUR_OPENINGS if _is_ours(path / name)]
        try:
            if ours:
                with closing(ReportFolder(path)) as folder:
                    folder.begin(Report(empty_result(error), [], Probes()), inputs)
        except (OSError, ReportError):  # a full disk still lets files go
            for name in {RESULTS, JUNIT, PAGE, SUMMARY}.intersection(ours):
                (path / name).unlink()


def _is_ours(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return bool(re.search(OUR_OPENINGS[path.name], file.read(1024)))


def _results_json(report: Report, digest: str | None, brief: bool = False) -> bytes:
    results = results_of(report, digest)
    if brief:
        results |= {key: type(results[key])() for key in LONG_KEYS}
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
