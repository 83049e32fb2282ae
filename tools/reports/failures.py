"""failures.csv: each unexpected failure, in the form of deqp-runner's lists."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from ...expected.results.ledger import NAMES_AT_ONCE
from .report import Report

STATUSES = {"crash": "Crash", "hang": "Timeout"}


def failures_csv(report: Report) -> Iterator[bytes]:
    """In pieces, since there can be millions. A name holds no comma, quote or text from a driver."""
    severities = report.result.classified.unexpected_severities()
    failed = severities.where(bool)
    endings = severities.take(failed).map(lambda severity: f",{STATUSES.get(severity, 'Fail')}\n")
    lines = map(str.__add__, report.result.ledger.names(failed), endings)
    while piece := "".join(islice(lines, NAMES_AT_ONCE)):
        yield piece.encode()
