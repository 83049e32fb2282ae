"""What the suite catches, and whether it fails a correct driver: python tests/measure_faults.py [REGEX]

The default and quick tiers run once with no change in effect, noting which checks make a call that each
fault or variant would touch. Only those checks then run under it. The others make no such call, so they
keep their verdicts, and findings are made from the whole tier, against the shipped baseline.
A variant that alters the context alters the plan too, so it gets runs of its own: the quick tier, and
some suites of the default tier. It exits 1 unless each fault is one finding and no variant adds a failure.
"""

import argparse
import os
import re
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

from faults import scoring
from faults.bench import Bench, run_suites
from faults.injected import BY_NAME, CHANGES
from faults.legal import OTHER_DRIVERS, VARIANTS
from faults.planted import FAULTS

from texelcheck.expected.results.ledger import Ledger


class Measurement:
    """Each change gets a line, and a score: its findings and whether quick caught it, or its failures."""

    def __init__(self, folder, bench, watched):
        self.folder, self.bench, self.baseline, self.watched = folder, bench, bench.baseline, watched
        self.clean = {tier: scoring.without_notes(ledger) for tier, ledger in watched.items()}

    def score(self, change):
        if change in FAULTS:
            return self._fault(change)
        if change in VARIANTS:
            rows, changed = self._under(change, "default")
            return self._variant(change, self.clean["default"].take(rows), changed)
        selections = (["--tier=quick"], change.suites)
        results = [run_suites(self.folder, "-n0", *each, change=change) for each in selections]
        changed = Ledger.merged(map(scoring.with_not_run, results))
        return self._variant(change, Ledger.merged(self.clean.values()), changed)

    def _under(self, change, tier):
        """The rows that it touches, and their ledger under it."""
        rows = scoring.touched_by(change, self.watched[tier])
        return rows, scoring.without_notes(self.bench.run_under(change, self.clean[tier].take(rows)))

    def _fault(self, fault):
        clean, (rows, changed) = self.clean["default"], self._under(fault, "default")
        whole = scoring.with_rows_of(clean, rows, changed)
        findings = scoring.new_findings(self.baseline, clean, whole, self.bench.driver())
        quick_rows, quick = self._under(fault, "quick")
        is_quick = scoring.is_caught(self.baseline, self.clean["quick"].take(quick_rows), quick)
        details = [f"{each.title} ({each.count:,}, as {each.checks[0]})" for each in findings]
        outcome = f"{len(findings)} found, quick {'too' if is_quick else 'not'}"
        say(len(rows), outcome, fault, details if len(findings) > 1 else ())
        return len(findings), is_quick

    def _variant(self, variant, clean, changed):
        added = scoring.added_failures(self.baseline, clean, changed)
        say(len(changed), f"legal, {len(added):,} fail", variant, added[:3])
        return len(changed) > 0 and not added


def say(checks, outcome, change, details):
    lines = [f"{checks:8,} checks  {outcome:19} {change.name}", *(" " * 21 + each for each in details)]
    print("\n".join(lines), flush=True)


def score_share(watched, names):
    with tempfile.TemporaryDirectory() as folder, Bench(Path(folder)) as bench:
        measurement = Measurement(Path(folder), bench, watched)
        return {name: measurement.score(BY_NAME[name]) for name in names}


def watch(changes):
    """By tier, the ledger of a run in which nothing is changed."""
    watched = {}
    for tier in ("default", "quick"):
        with tempfile.TemporaryDirectory() as folder:
            result = run_suites(Path(folder), f"--tier={tier}", watch=changes)
        watched[tier], context, counts = result.ledger, result.contexts[0], result.classified.counts()
        print(f"{tier} tier on {context.renderer}, {context.version}: {len(result.ledger):,} checks")
        print(
            f"  with no change, {counts['known']:,} known and {counts['failed']:,} other failures", flush=True
        )
    return watched


def measure(changes, workers):
    watched = watch([each for each in changes if each not in OTHER_DRIVERS])
    shares = [[each.name for each in changes[start::workers]] for start in range(workers)]
    with ProcessPoolExecutor(workers, get_context("spawn")) as pool:
        scores = dict(
            item for share in pool.map(partial(score_share, watched), shares) for item in share.items()
        )
    faults = [scores.pop(each.name) for each in changes if each in FAULTS]
    counts = [count for count, _ in faults]
    print(f"\n{len(faults)} faults: the default tier catches {sum(map(bool, counts))}, ", end="")
    print(f"{counts.count(1)} of them as one finding; quick catches {sum(quick for _, quick in faults)}")
    print(f"{len(scores)} legal variants: {sum(scores.values())} add no failure")
    print(f"{sum(os.times()[:4]):.0f} s of CPU")
    return counts.count(1) == len(counts) and all(scores.values())


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("regex", nargs="?", default="", help="only the changes whose names contain it")
    try:
        wanted = re.compile(parser.parse_args().regex)
    except re.error as error:
        parser.error(f"bad expression: {error}")
    changes = [change for change in CHANGES if wanted.search(change.name)]
    if not changes:
        parser.error(f"no fault or variant has '{wanted.pattern}' in its name")
    return 0 if measure(changes, min(len(changes), os.cpu_count() or 1, 4)) else 1


if __name__ == "__main__":
    sys.exit(main())
