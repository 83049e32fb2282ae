"""A whole `texelcheck run`, from start-up to the written report."""

from __future__ import annotations

import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from ...expected.checks.calls import READ_CALLS
from ...expected.results.ledger import Ledger
from ..reports.folder import StoredReport, read_report
from .cost import Cost, cost_of

COMMAND = str(Path(sys.executable).with_name("texelcheck"))


def run(*options: str, command: Sequence[str] = (COMMAND,)) -> tuple[Cost, StoredReport, Ledger]:
    """The ledger holds the checks that were not skipped."""
    with tempfile.TemporaryDirectory() as folder:
        cost = cost_of([*command, "run", *options, "--report", folder])
        report = read_report(Path(folder))
    ledger = report.result.ledger
    return cost, report, ledger.take(ledger.verdicts.where(lambda verdict: not verdict.skipped))


def measure(*options: str) -> str:
    cost, report, ran = run(*options)
    reads = ran.take(ran.column("call").where(READ_CALLS.__contains__))
    gave_pixels = reads.verdicts.where(lambda each: not each.defects and "pack.untouched" in each.rules)
    tuples = set(zip(*reads.take(gave_pixels).fields[:5], strict=True))
    context = report.results["contexts"][0]
    return (
        f"texelcheck run {' '.join(options)} on {context['renderer']}, {context['version']}\n"
        f"  {len(ran):,} checks run in {cost.seconds:.1f} s and {cost.cpu_seconds:.1f} CPU-s: "
        f"{len(ran) / cost.cpu_seconds:,.0f} a CPU-second; exit {cost.status}\n"
        f"  {len(reads):,} are readbacks, {len(reads) / cost.cpu_seconds:,.0f} a CPU-second; "
        f"{len(tuples):,} distinct tuples read right\n"
        f"  peak memory: {cost.worker_bytes >> 20} MB a worker, {cost.controller_bytes >> 20} MB controller"
    )
