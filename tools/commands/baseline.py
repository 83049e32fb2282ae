"""Write the failures of a report as a baseline, keeping the reasons that the file already has."""

import argparse
import sys
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from ...expected.results.baseline import NO_BASELINE, Baseline, read_baseline, shipped_baseline
from ...expected.results.baseline.baseline import configuration, opengl_version
from ...expected.results.ledger import Ledger, Rows, union
from ...fixtures.result import STEADY
from ..baselines.per_driver import KnownFile, new_driver
from ..baselines.recording import record
from ..findings.cause import COMES_AND_GOES, NOT_SEEN_AGAIN, Cause
from ..reports.folder import StoredReport, read_report, write_whole
from ..reports.report import Report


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
    path: Path = arguments.output or reports[0].folder / "baseline.txt"
    existing = read_baseline(path) if path.exists() and str(path) != "-" else NO_BASELINE
    written = (_per_driver if arguments.per_driver or existing.drivers else _plain)(reports, existing)
    if str(path) == "-":
        sys.stdout.buffer.write(written.to_text().encode())
        return 0
    path.parent.mkdir(parents=True, exist_ok=True)
    write_whole(path.resolve(), [written.to_text().encode()])
    _tell_changes(path, existing, written)
    return 0


def _plain(reports: Sequence[StoredReport], existing: Baseline) -> Baseline:
    results = [each.result for each in reports]
    drivers = {(each.contexts[0].renderer, each.contexts[0].version.split()[-1]) for each in results}
    if len(drivers) > 1:
        listed = "; ".join(sorted(map(" ".join, drivers)))
        raise ValueError(f"the reports are of different drivers ({listed}); add --per-driver")
    context = results[0].contexts[0]
    baselines = (*(each.baseline for each in results), shipped_baseline(context.renderer, context.version))
    hints = [entry for baseline in dict.fromkeys(baselines) for entry in baseline.entries]
    return record(*_joined(reports), existing, hints, _causes(reports))


def _per_driver(reports: Sequence[StoredReport], existing: Baseline) -> Baseline:
    if not existing.drivers and existing:
        raise ValueError(f"{existing.source} names no drivers; give another file for --per-driver")
    known = existing
    by_configuration = defaultdict(list)
    for report in sorted(reports, key=lambda x: opengl_version(x.result.contexts[0].version), reverse=True):
        renderer, version = report.result.contexts[0].renderer, report.result.contexts[0].version
        driver = known.driver(renderer, version)
        if driver is None:
            driver = new_driver(renderer, version, known.drivers)
            known = replace(known, drivers=(*known.drivers, driver))
        by_configuration[configuration(driver, version)].append(report)
    file = KnownFile(existing, known.drivers)
    for name in sorted(by_configuration, key=lambda name: ("@" in name, name)):
        file.update(name, *_joined(by_configuration[name]), _causes(by_configuration[name]))
    return file.baseline()


def _causes(reports: Sequence[StoredReport]) -> list[Cause]:
    return [cause for report in reports for cause in report.probes.causes]


def _joined(reports: Sequence[StoredReport]) -> tuple[Ledger, Rows]:
    """Every check with its worst verdict, and those that do not fail each time."""
    results = [each.result for each in reports]
    ledger = Ledger.merged(each for result in results for each in (result.ledger, result.not_run))
    reruns = [rerun for result in results for rerun in result.reruns.values()]
    unsteady = [ledger.rows_of(rerun.check for rerun in reruns if rerun.behaviour != STEADY)]
    for report in reports:
        if not all(cause.is_steady for cause in report.probes.causes):
            findings = Report.replayed(report.result, report.probes).findings
            rows = union(
                each.rows for each in findings if each.confirmation in (COMES_AND_GOES, NOT_SEEN_AGAIN)
            )
            unsteady.append(ledger.rows_like(report.result.ledger.take(rows)))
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
