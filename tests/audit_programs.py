"""Builds and runs the C program of every finding on this driver, and of a sample of checks from every suite.

    python tests/audit_programs.py [--tier TIER | --report DIR] [--sample N] [driver options]

Each must build with -Wall -Wextra -Werror, and fail or pass as its check did. Exits 1 if one does not.
"""

import argparse
import json
import random
import statistics
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from support.programs import assert_agrees
from texelcheck.expected.names import parse_name
from texelcheck.fixtures.isolation.executor import Executor
from texelcheck.fixtures.options import add_driver_arguments, driver_settings
from texelcheck.fixtures.result import TIERS
from texelcheck.tools.proof.c.program import c_program
from texelcheck.tools.proof.c.text import Unprovable
from texelcheck.tools.proof.explanation import explanation
from texelcheck.tools.proof.traced import trace_check

SUITES = Path(__file__).parents[1] / "suites"
MOST_TRIES = 200  # checks of a suite among which to look for passing ones


def texelcheck(*arguments):
    command = [sys.executable, "-m", "texelcheck.tools.cli", *map(str, arguments)]
    return subprocess.run(command, stdout=subprocess.PIPE, text=True).stdout


def findings_in(report):
    findings = json.loads((report / "results.json").read_text("utf-8"))["findings"]
    return [parse_name(finding["checks"][0]) for finding in findings]


def passing_in(suite, executor, count, options):
    names = next(
        filter(None, (texelcheck("list", suite, "--tier", tier, *options).split() for tier in TIERS)), []
    )
    passing = []
    for name in random.Random(suite.name).sample(sorted(names), min(len(names), MOST_TRIES)):
        (verdict,) = executor.run([case := parse_name(name)])
        passing += [] if verdict.defects or verdict.skipped else [case]
        if len(passing) == count:
            break
    return passing


def audit(executor, case, must_fail, folder):
    """The program's length in lines. Raises AssertionError or Unprovable."""
    traced = trace_check(executor, case)
    assert bool(traced.verdict.defects) == must_fail, "the check itself has another verdict when run alone"
    assert ("FAILED" in explanation(traced)) == must_fail
    source = c_program(traced, traced.context.backend)
    assert_agrees(traced, source, folder)
    return source.count("\n")


def audit_fairly(executor, case, must_fail, folder):
    """Earlier checks leave proxy state behind, so a disagreement counts only in a new process."""
    try:
        return audit(executor, case, must_fail, folder)
    except AssertionError:
        with Executor(executor.pinned) as fresh:
            return audit(fresh, case, must_fail, folder)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--tier", choices=TIERS, default="default", help="of the run that finds the findings")
    parser.add_argument("--report", type=Path, help="take the findings from this report, and make no run")
    parser.add_argument("--sample", type=int, default=5, help="passing checks from each suite (default: 5)")
    options = parser.parse_known_args()[1]
    add_driver_arguments(parser.add_argument)
    arguments, results, lengths = parser.parse_args(), Counter(), []
    with tempfile.TemporaryDirectory() as scratch, Executor(driver_settings(arguments)) as executor:
        folder = Path(scratch)
        if not arguments.report:
            texelcheck(
                "run", "--no-baseline", "--tier", arguments.tier, "--report", folder / "report", *options
            )
        groups = {"findings": findings_in(arguments.report or folder / "report")}
        for suite in sorted(SUITES.rglob("test_*.py")) if arguments.sample else ():
            groups[suite.name] = passing_in(suite, executor, arguments.sample, options)
        for group, cases in groups.items():
            print(f"{group}: {len(cases)} checks", flush=True)
            for case in cases:
                try:
                    lengths.append(audit_fairly(executor, case, group == "findings", folder))
                    results["findings agree" if group == "findings" else "passing checks agree"] += 1
                except (AssertionError, Unprovable) as error:
                    print(f"DISAGREES: {case.name}\n{error}", flush=True)
                    results["disagree"] += 1
        print(
            executor.contexts[0].renderer, *(f"{count} {what}" for what, count in results.items()), sep="; "
        )
    if lengths:
        print(f"lines a program: median {statistics.median_low(lengths)}, most {max(lengths)}")
    return 1 if results["disagree"] or not lengths else 0


if __name__ == "__main__":
    sys.exit(main())
