"""Write the failures of a report as a baseline, keeping the reasons that the file already has."""

import argparse
import sys
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from ...expected.results.baseline import NO_BASELINE, Baseline, read_baseline
from ...expected.results.baseline.baseline import configuration, opengl_version
from ...expected.results.ledger import Ledger, Rows
from ...fixtures.result import STEADY, RunResult
from ..baselines.per_driver import KnownFile, new_driver
from ..baselines.recording import record
from ..reports.folder import read_report, write_whole


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("reports", nargs="+", type=Path, metavar="DIR", help="a folder that --report wrote")
    parser.add_argument(
        "-o",
        "--output",
        "--baseline",
        type=Path,
        metavar="FILE",
        help="the file to write or update, or - to print it (default: baseline.txt in the first DIR)",
    )
    parser.add_argument(
        "--per-driver",
        action="store_true",
        help="take reports of several drivers, and tie each entry to those that it was seen on",
    )


def run(arguments: argparse.Namespace) -> int:
    reports = [read_report(path) for path in arguments.reports]
    for report in reports:
        if not len(report.result.ledger) or not report.result.contexts:
            raise ValueError(f"{report.folder}: no check ran, so there is nothing to record")
        if not report.result.complete:
            warning = f"{report.folder}: the run was cut short; a whole run may fail in more checks"
            print(warning, file=sys.stderr)
    results = [report.result for report in reports]
    path: Path = arguments.output or reports[0].folder / "baseline.txt"
    existing = read_baseline(path) if path.exists() and str(path) != "-" else NO_BASELINE
    written = (_per_driver if arguments.per_driver or existing.drivers else _plain)(results, existing)
    if str(path) == "-":
        sys.stdout.buffer.write(written.to_text().encode())
        return 0
    path.parent.mkdir(parents=True, exist_ok=True)
    write_whole(path.resolve(), [written.to_text().encode()])
    _tell_changes(path, existing, written)
    return 0


def _plain(results: Sequence[RunResult], existing: Baseline) -> Baseline:
    drivers = {(each.contexts[0].renderer, each.contexts[0].version.split()[-1]) for each in results}
    if len(drivers) > 1:
        listed = "; ".join(sorted(map(" ".join, drivers)))
        raise ValueError(f"the reports are of different drivers ({listed}); add --per-driver")
    hints = [entry for result in results for entry in result.baseline.entries]
    return record(*_joined(results), existing, hints)


def _per_driver(results: Sequence[RunResult], existing: Baseline) -> Baseline:
    if not existing.drivers and existing:
        raise ValueError(f"{existing.source} names no drivers; give another file for --per-driver")
    known = existing
    by_configuration = defaultdict(list)
    for result in sorted(results, key=lambda each: opengl_version(each.contexts[0].version), reverse=True):
        renderer, version = result.contexts[0].renderer, result.contexts[0].version
        driver = known.driver(renderer, version)
        if driver is None:
            driver = new_driver(renderer, version, known.drivers)
            known = replace(known, drivers=(*known.drivers, driver))
        by_configuration[configuration(driver, version)].append(result)
    file = KnownFile(existing, known.drivers)
    for name in sorted(by_configuration, key=lambda name: ("@" in name, name)):
        file.update(name, *_joined(by_configuration[name]))
    return file.baseline()


def _joined(results: Sequence[RunResult]) -> tuple[Ledger, Rows]:
    """Every check with its worst verdict, and those that do not fail each time."""
    ledger = Ledger.merged(each for result in results for each in (result.ledger, result.not_run))
    reruns = [rerun for result in results for rerun in result.reruns.values()]
    unsteady = [ledger.rows_of(rerun.check for rerun in reruns if rerun.behaviour != STEADY)]
    if len(results) > 1:
        failed = ledger.verdicts.where(lambda verdict: verdict.defects)
        for result in results:
            passed = result.ledger.verdicts.where(lambda verdict: not verdict.defects and not verdict.skipped)
            rows = ledger.rows_like(result.ledger.take(passed))
            unsteady.append(rows[failed[rows]])
    return ledger, np.unique(np.concatenate(unsteady))


def _tell_changes(path: Path, old: Baseline, new: Baseline) -> None:
    before, after = ({entry.label: entry for entry in each.entries} for each in (old, new))
    for label in sorted(before.keys() - after.keys()):
        print(f"removed  {label}" + (f" (reason: {before[label].reason})" if before[label].reason else ""))
    for label in sorted(after.keys() - before.keys()):
        print(f"added    {label}")
    for label in sorted(after.keys() & before.keys()):
        patterns = ({clause.pattern for clause in each[label].clauses} for each in (after, before))
        if set.difference(*patterns):
            print(f"changed  {label}")
    unexplained = sum(not entry.reason for entry in new.entries if entry.title)
    print(f"Wrote {path}: {len(new.entries)} entries, {unexplained} with no reason yet.")
