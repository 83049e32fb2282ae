"""Run one check, and show its calls, its rule, what was wrong and how the allowed value was derived."""

import argparse

from ...fixtures.isolation.executor import Executor
from ..cli import UNTESTABLE, add_bisect_argument
from ..proof.explanation import explanation
from ..proof.traced import add_check_arguments, case_named, settings_for, trace_check


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_check_arguments(parser)
    parser.add_argument(
        "--all-calls", action="store_true", help="also show the calls that do not affect the result"
    )
    add_bisect_argument(parser)


def run(arguments: argparse.Namespace) -> int:
    """A check that the context cannot run has not passed."""
    case, remark = case_named(arguments), ""
    with Executor(settings_for(case, arguments)) as executor:
        traced = trace_check(executor, case, listen=True)
        # Debug output makes a driver work in step with its caller, which can hide a race.
        if not traced.verdict.defects and (quiet := trace_check(executor, case)).verdict.defects:
            traced = quiet
            remark = "\n\nThe check passed once with debug output on, and then failed with it off."
    print(explanation(traced, arguments.all_calls) + remark)
    if traced.verdict.skipped and arguments.bisect:
        return UNTESTABLE
    return 1 if traced.verdict.defects or traced.verdict.skipped else 0
