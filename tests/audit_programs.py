"""Builds and runs the C program of every finding on this driver, and of a sample of checks from every suite.

    python tests/audit_programs.py [--tier TIER | --report DIR] [--sample N] [--keep DIR] [driver options]

Each must build with -Wall -Wextra -Werror, and fail or pass as its check did. Exits 1 if one does not.
"""

import argparse
import os
import random
import statistics
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from support.programs import assert_agrees
from texelcheck.expected.results.baseline.entries import symptom_of
from texelcheck.expected.spec.names import parse_name
from texelcheck.fixtures.contexts.request import NoContext
from texelcheck.fixtures.isolation.executor import Executor
from texelcheck.fixtures.isolation.options import add_driver_arguments, driver_settings
from texelcheck.fixtures.plan import TIERS
from texelcheck.tools.proof.c.program import c_program
from texelcheck.tools.proof.c.text import Unprovable
from texelcheck.tools.proof.explanation import explanation
from texelcheck.tools.proof.traced import trace_check
from texelcheck.tools.reports.folder import read_report
from texelcheck.tools.reports.results import ReportError

SUITES = Path(__file__).parents[1] / "suites"
MOST_TRIES = 200  # checks of a suite among which to look for passing ones


def texelcheck(*arguments):
    command = [sys.executable, "-m", "texelcheck.tools.cli", *map(str, arguments)]
    return subprocess.run(command, stdout=subprocess.PIPE, text=True).stdout


def audit(traced, folder, symptoms=()):
    """The lines of the program, or None if it disagrees. With no symptoms, the check must pass."""
    shown = {*map(symptom_of, traced.verdict.defects)}
    try:
        assert not traced.verdict.skipped, f"run alone, it is skipped: {traced.verdict.skipped}"
        assert shown & {*symptoms} if symptoms else not shown, f"run alone, it shows {shown or 'no defect'}"
        assert ("FAILED" in explanation(traced)) == bool(symptoms)
        source = c_program(traced, traced.context.backend)
        folder.mkdir(parents=True, exist_ok=True)
        assert_agrees(traced, source, folder)
    except (AssertionError, Unprovable) as error:
        print(f"DISAGREES: {traced.case.name}\n{error}", flush=True)
        return None
    return source.count("\n")


def audit_finding(finding, settings, folder):
    """In a new process, as `texelcheck repro` would."""
    with Executor(settings) as executor:
        traced = trace_check(executor, parse_name(finding["checks"][0]))
    return [audit(traced, folder, finding["symptoms"])]


def audit_suite(suite, settings, folder, count, options):
    lists = (texelcheck("list", suite, "--tier", tier, *options).split() for tier in TIERS)
    names, audited = sorted(next(filter(None, lists), [])), []
    with Executor(settings) as executor:
        for name in random.Random(suite.name).sample(names, min(len(names), MOST_TRIES)):
            traced = trace_check(executor, parse_name(name))
            if not (traced.verdict.defects or traced.verdict.skipped):
                audited.append(audit(traced, folder / str(len(audited))))
            if len(audited) == count:
                return audited
    print(f"{suite.name} has only {len(audited)} passing checks to offer on this driver", flush=True)
    return audited


def findings_of(report, settings):
    stored = read_report(report)
    with Executor(settings) as executor:
        here = executor.contexts
    if [each.identity for each in here] != [each.identity for each in stored.result.contexts]:
        theirs = stored.result.contexts[0]
        raise ReportError(f"{report} is of another driver: {theirs.renderer}, {theirs.version}")
    print(f"{here[0].renderer}, {here[0].version}; findings of the {stored.result.tier} tier", flush=True)
    return stored.results["findings"]


def summarise(what, tasks):
    """Says whether all agree."""
    audited = [each for task in tasks for each in task.result()]
    lengths = [*filter(None, audited)]
    sizes = f"; lines: median {statistics.median_low(lengths)}, most {max(lengths)}" if lengths else ""
    print(f"{what}: {len(lengths)} of {len(audited)} programs agree{sizes}", flush=True)
    return len(lengths) == len(audited)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--tier", choices=TIERS, default="default", help="of the run that finds the findings")
    parser.add_argument("--report", type=Path, help="take the findings from this report, and make no run")
    parser.add_argument("--sample", type=int, default=5, help="passing checks from each suite (default: 5)")
    parser.add_argument("--keep", type=Path, help="leave the programs in this folder")
    options = parser.parse_known_args()[1]
    add_driver_arguments(parser.add_argument)
    arguments = parser.parse_args()
    settings = driver_settings(arguments)
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(min(os.cpu_count(), 4)) as pool:
        folder = arguments.keep or Path(scratch)
        report = arguments.report or folder / "report"
        if not arguments.report:
            texelcheck("run", "--no-baseline", "--tier", arguments.tier, "--report", report, *options)
        try:
            findings = findings_of(report, settings)
        except (ReportError, NoContext) as error:
            parser.error(str(error))
        failing = [
            pool.submit(audit_finding, finding, settings, folder / f"finding-{number}")
            for number, finding in enumerate(findings, 1)
        ]
        suites = sorted(SUITES.rglob("test_*.py")) if arguments.sample else []
        passing = [
            pool.submit(audit_suite, suite, settings, folder / suite.stem, arguments.sample, options)
            for suite in suites
        ]
        agreed = [
            summarise("findings", failing),
            summarise(f"passing checks of {len(suites)} suites", passing),
        ]
    return int(not all(agreed))


if __name__ == "__main__":
    sys.exit(main())
