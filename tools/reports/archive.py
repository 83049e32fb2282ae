"""checks.zip: every check of a run with its verdict, for `merge`, `compare` and `baseline` to read."""

from __future__ import annotations

import io
import json
import zipfile
import zlib
from dataclasses import asdict

from ...expected.results.ledger import Ledger
from ...fixtures.result import RunResult
from .evidence import Evidence
from .probes import Probes
from .report import Report
from .results import Json, ReportError, run_result_of

FIRST_MEMBER = "texelcheck.ledger"
MAX_BYTES = 512 * 2**20  # of any file of a report, and of any member here


def pack(report: Report) -> bytes:
    evidence = [asdict(each) for each in report.probes.evidence]
    members = {
        FIRST_MEMBER: report.result.ledger.to_bytes(),
        "not-run.ledger": report.result.not_run.to_bytes(),
        "probes.ledger": report.probes.ledger.to_bytes(),
        "evidence.json": json.dumps(evidence).encode(),
        "baseline.txt": report.result.baseline.to_text().encode(),
    }
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in members.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED, 1)
    return buffer.getvalue()


def unpack(data: bytes, results: Json) -> tuple[RunResult, Probes]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if any(member.file_size > MAX_BYTES for member in archive.infolist()):
                raise ValueError(f"it unpacks to more than the limit of {MAX_BYTES >> 20} MB")
            ledger, not_run, probed = (
                Ledger.from_bytes(archive.read(name))
                for name in (FIRST_MEMBER, "not-run.ledger", "probes.ledger")
            )
            evidence = map(Evidence.from_json, json.loads(archive.read("evidence.json")))
            result = run_result_of(results, ledger, not_run, archive.read("baseline.txt").decode())
            return result, Probes(probed, list(evidence))
    except (zipfile.BadZipFile, zlib.error, ValueError, LookupError, TypeError) as error:
        raise ReportError(f"cannot be read: {error}") from error
