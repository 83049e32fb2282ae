"""How often a defect makes exactly one finding: python tests/measure_findings.py [REPORT | --all]

With no argument it plants the faults of faults/held_out.py, ten at a time, under the default tier.
With a report of the present driver it makes findings without the shipped entries, and sets the two side by
side. Either way, each check that a trigger rests on is then run again in a fresh process.
"""

import argparse
import tempfile
from collections import defaultdict
from functools import partial
from pathlib import Path

import numpy as np
from faults import scoring
from faults.bench import Bench, run_suites
from faults.held_out import HELD_OUT, SETS
from faults.injected import BY_NAME

from texelcheck.expected.results.baseline import NO_BASELINE, Entry, shipped_baseline
from texelcheck.expected.results.ledger import Ledger, union
from texelcheck.expected.spec.names import parse_name
from texelcheck.fixtures.isolation.executor import DriverSettings, Executor
from texelcheck.tools.findings.analysis import Analysis, failures_by_owner
from texelcheck.tools.findings.experiments import Driver, Experiments
from texelcheck.tools.reports.evidence import symptom_of
from texelcheck.tools.reports.folder import read_report
from texelcheck.tools.reports.probes import Probes

NO_DEFECT = "(of no single defect)"


def score(findings, defects, shown=None):
    """`defects` has the checks that fail by each and by no other; `shown`, the findings that each shows."""
    shares = {name: [np.isin(each.rows, rows).sum() for each in findings] for name, rows in defects.items()}
    shares = {name: counts for name, counts in shares.items() if any(counts)}
    owned = defaultdict(list)
    for at, finding in enumerate(findings):
        claiming = [name for name in shares if (shown or shares)[name][at]]
        owned[max(claiming, key=lambda name: shares[name][at], default=NO_DEFECT)].append(finding)
    for name in (*shares, NO_DEFECT):
        lines = (f"{each.title} ({each.count:,})" for each in owned[name])
        print(f"{len(owned[name]):3} {name}", *lines, sep="\n        ")
    exact = sum(len(owned[name]) == 1 for name in shares)
    most = np.bincount([np.argmax(counts) for counts in shares.values()]).max()
    print(f"{exact} of {len(shares)} defects that show make exactly one of {len(findings)} findings.")
    print(f"The most that one finding joins is {most}.")


def shown_by_each(faults, findings, bench):
    """By fault, whether it alone gives each finding's first check a symptom of that finding."""
    checks = Ledger.unjudged([parse_name(each.checks[0]) for each in findings])

    def symptoms(fault):
        return [{*map(symptom_of, each.defects)} for each in bench.run_under(fault, checks).verdicts]

    wanted = [{*each.symptoms} - old for each, old in zip(findings, symptoms(None), strict=True)]
    return {x.name: [*map(bool, map(set.intersection, wanted, symptoms(x)))] for x in faults}


def try_triggers(findings, executor, run):
    conditions = [each for finding in findings if finding.severity != "hang" for each in finding.conditions]
    executor.stop()
    held = 0
    for each in conditions:
        failing, passing = run([parse_name(each.fails), parse_name(each.passes[0])])
        held += bool(failing.defects) and not passing.defects
        if passing.defects or not failing.defects:
            print(f"does not hold: {each.trait} of {each.fails}")
    print(f"{held} of {len(conditions)} conditions hold when tried.\n", flush=True)


def planted(folder, sets):
    watched = run_suites(folder, watch=[fault for each in sets.values() for fault in each]).ledger
    clean = scoring.without_notes(watched)
    with Bench(folder) as bench:
        for name, faults in sets.items():
            touched = {fault.name: scoring.touched_by(fault, watched) for fault in faults}
            rows = union(touched.values())
            whole = scoring.with_rows_of(clean, rows, bench.run_under(BY_NAME[name], clean.take(rows)))
            ran = scoring.rows_that_ran(whole)
            findings = scoring.new_findings(bench.baseline, clean.take(ran), whole.take(ran), bench.driver())
            touched = {name: np.flatnonzero(np.isin(ran, rows)) for name, rows in touched.items()}
            try_triggers(findings, bench, bench.driver().run)
            score(findings, alone(touched), shown_by_each(faults, findings, bench))


def alone(rows_by_name):
    counts = np.bincount(np.concatenate([*rows_by_name.values()]))
    return {name: rows[counts[rows] == 1] for name, rows in rows_by_name.items()}


def real(report):
    result = read_report(report).result
    shipped = shipped_baseline(result.contexts[0].renderer, result.contexts[0].version)
    analysis = Analysis(NO_BASELINE.classify(result.ledger), incidents=result.incidents)
    with Executor(DriverSettings()) as executor:
        driver = Driver(
            executor.run,
            executor.incidents,
            partial(Probes().calls, executor),
            (shipped,),
            contexts=executor.capabilities,
        )
        findings = analysis.findings(
            analysis.causes(Experiments(result.ledger, driver, result.incidents, 600))
        )
        owned = failures_by_owner(shipped.classify(result.ledger)).items()
        if entries := {key.title: union(x for _, x in each) for key, each in owned if isinstance(key, Entry)}:
            score(findings, alone(entries))
        for each in () if entries else findings:
            print(
                f"{each.count:7,} {each.title}\n        {each.checks[0]}: {each.confirmation}. {each.printed}"
            )
        try_triggers(findings, executor, executor.run)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("report", nargs="?", type=Path)
    parser.add_argument("--all", action="store_true", help="also the faults that grouping was tuned on")
    arguments = parser.parse_args()
    if arguments.report:
        real(arguments.report)
    else:
        with tempfile.TemporaryDirectory() as scratch:
            planted(Path(scratch), {name: SETS[name] for name in (SETS if arguments.all else HELD_OUT)})
