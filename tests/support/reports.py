"""Reports of runs on the simulated driver."""

from contextlib import closing
from functools import cache

from support.simulated import simulate
from texelcheck.expected.results.baseline import NO_BASELINE, parse_baseline
from texelcheck.expected.results.ledger import Ledger
from texelcheck.fixtures.result import ContextInfo, RunResult
from texelcheck.tools.findings import Finding, find
from texelcheck.tools.reports.folder import ReportFolder
from texelcheck.tools.reports.probes import Probes
from texelcheck.tools.reports.report import Report

NOTHING = Ledger.of([], [])
GPU = ContextInfo("egl", "Acme", "Acme 9000", "4.6 Acme 1.0", "core", True, "0", "", ("ARB_robustness",))
HOSTILE = "</script><img src=x onerror=alert(1)>]]>&\"'\x1b[2J\x00\ud800 `*|"
HOSTILE_GPU = GPU._replace(vendor=HOSTILE, renderer=HOSTILE, version=f"4.6 {HOSTILE}", library=HOSTILE)


@cache
def ledger_of(*bugs, seed=0):
    return simulate(*bugs, seed=seed, targets=("2D",))


def report_of(ledger, baseline=NO_BASELINE, context=GPU, not_run=NOTHING, **fields):
    result = RunResult(ledger, not_run, baseline, (context,), **fields)
    return Report(result, find(result.classified, grades=result.grades), Probes())


def baseline_of(title="Swapping is ignored", reason="See bug 7.", given=True):
    """It lists the simulated bug SWAP."""
    lines = [
        f"[{title}]",
        f"reason: {reason}",
        "symptoms: value/swap_bytes-ignored",
        "fails: type=UNSIGNED_INT pack_swap_bytes=1 buf_size=exact",
    ]
    return parse_baseline("\n".join(lines), "known.txt", given)


def with_countless_findings(report, count=3000):
    """As if the grouping had told every few failed checks apart."""
    rows = report.findings[0].rows
    parts = [rows[at::count] for at in range(count)]
    findings = [
        Finding(f"Defect {at}", "convert.normalized", "value", False, len(part), names, "any", rows=part)
        for at, part in enumerate(parts)
        for names in [tuple(report.result.ledger.names(part[:20]))]
    ]
    return Report(report.result, findings, report.probes)


def written(report, path):
    with closing(ReportFolder(path)) as folder:
        folder.write(report)
    return path
