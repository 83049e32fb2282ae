"""The heat map's data: how the checks of each call, internal format, target, format and type ended."""

import base64
import zlib
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ....expected.formats.pixels import FORMATS, TYPES
from ....expected.results.baseline import Status
from ....expected.results.ledger import Column, Rows, code_type
from ..report import Report
from ..results import Json

AXES = ("call", "internal_format", "target", "format", "type")
LARGEST = 2_500_000  # characters of data; beyond it the first axes are left out, one by one


def heat_map(report: Report, most_findings: int) -> Json:
    ledger = report.result.ledger
    findings = [finding.rows for finding in report.findings[:most_findings]]
    columns = [ledger.column(axis) for axis in AXES[:3]]
    columns += [_in_order(ledger.column("format"), [*FORMATS]), _in_order(ledger.column("type"), [*TYPES])]
    for folded in range(len(AXES)):
        planes = _planes(columns, report.result.classified.status, findings)
        if sum(len(plane["data"]) for plane in planes.values()) <= LARGEST:
            break
        columns[folded] = columns[folded].map(lambda _: "(too many to tell apart)")
    return {"axes": [column.values for column in columns], "planes": planes}


def _in_order(column: Column[str], names: list[str]) -> Column[str]:
    """In the order of the specification's tables, and then all the enums that are in neither as one."""
    places = [names.index(value) if value in names else len(names) for value in column.values]
    return Column([*names, "(any other enum)"], np.array(places, np.uint8)[column.codes])


def _planes(columns: list[Column[str]], status: NDArray[np.uint8], findings: list[Rows]) -> Json:
    keys = np.zeros(len(status), np.int64)
    for column in columns:
        keys *= len(column.values)
        keys += column.codes
    keys_of_findings = [np.unique(keys[rows]) for rows in findings]
    numbers = np.repeat(np.arange(len(findings)), [*map(len, keys_of_findings)])
    found = np.concatenate([keys[:0], *keys_of_findings])
    order = np.argsort(keys, kind="stable")
    keys, status = keys[order], status[order]
    starts = np.flatnonzero(np.diff(keys, prepend=-1))
    planes: dict[str, NDArray[Any]] = {
        "steps": np.diff(keys[starts], prepend=0),  # from one key to the next, which deflates far better
        "ran": np.add.reduceat(status != Status.SKIPPED, starts, dtype=np.uint32),
        "failed": np.add.reduceat(status == Status.FAILED, starts, dtype=np.uint32),
        "known": np.add.reduceat(status == Status.KNOWN, starts, dtype=np.uint32),
        "found": np.bincount(keys[starts].searchsorted(found), minlength=len(starts)),  # how many findings
        "findings": numbers[np.argsort(found, kind="stable")],  # their places on the page, key after key
    }
    return {name: _packed(plane) for name, plane in planes.items()}


def _packed(numbers: NDArray[Any]) -> Json:
    narrow = numbers.astype(code_type(int(numbers.max(initial=0)) + 1))
    return {"bytes": narrow.itemsize, "data": base64.b64encode(zlib.compress(narrow.tobytes())).decode()}
