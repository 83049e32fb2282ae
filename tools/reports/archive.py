"""checks.zip: every check of a run with its verdict, for `merge`, `compare` and `baseline` to read."""

import io
import json
import zipfile
import zlib

from ...expected.results.ledger import Column, Ledger
from ...fixtures.result import RunResult
from ..findings.cause import Cause
from .evidence import Evidence
from .probes import Probes
from .report import Report
from .results import Json, ReportError, run_result_of

LEDGERS = ("texelcheck.ledger", "not-run.ledger", "probes.ledger")
CAUSES = "causes.json"  # the first release wrote none
MAX_BYTES = 512 * 2**20  # of any file of a report, and of any member here


def pack(report: Report) -> bytes:
    # `not_run` is a part of the whole ledger, and would otherwise repeat all of that one's values.
    *fields, verdicts = map(Column.of, report.result.not_run.columns)
    ledgers = (report.result.ledger, Ledger(tuple(fields), verdicts), report.probes.ledger)
    evidence = json.dumps([vars(each) for each in report.probes.evidence])
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, ledger in zip(LEDGERS, ledgers, strict=True):
            archive.writestr(zipfile.ZipInfo(name), ledger.to_bytes())  # which is deflated already
        texts = {"evidence.json": evidence, "baseline.txt": report.result.baseline.to_text()}
        for name, text in {**texts, CAUSES: json.dumps([x.to_json() for x in report.probes.causes])}.items():
            archive.writestr(zipfile.ZipInfo(name), text, zipfile.ZIP_DEFLATED, 1)
    return buffer.getvalue()


def unpack(data: bytes, results: Json) -> tuple[RunResult, Probes]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if any(member.file_size > MAX_BYTES for member in archive.infolist()):
                raise ValueError(f"it unpacks to more than the limit of {MAX_BYTES >> 20} MB")
            ledger, not_run, probed = (Ledger.from_bytes(archive.read(name)) for name in LEDGERS)
            evidence = map(Evidence.from_json, json.loads(archive.read("evidence.json")))
            result = run_result_of(results, ledger, not_run, archive.read("baseline.txt").decode())
            causes = json.loads(archive.read(CAUSES)) if CAUSES in archive.namelist() else []
            return result, Probes(probed, list(evidence), [*map(Cause.from_json, causes)])
    except (zipfile.BadZipFile, zlib.error, ValueError, LookupError, TypeError) as error:
        raise ReportError(f"cannot be read: {error}") from error
