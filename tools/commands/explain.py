"""Run one check, and show its calls, its rule, what was wrong and how the allowed value was derived."""

import argparse

from ...fixtures.gl.recording import DEBUG_OUTPUT
from ...fixtures.isolation.executor import Executor
from ..cli import UNTESTABLE, add_bisect_argument
from ..findings.modes import NEVER_PROVOKED
from ..proof.explanation import explanation
from ..proof.traced import Traced, add_check_arguments, case_named, settings_for, trace_check


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_check_arguments(parser)
    parser.add_argument(
        "--all-calls", action="store_true", help="also show the calls that do not affect the result"
    )
    add_bisect_argument(parser)


def run(arguments: argparse.Namespace) -> int:
    """A check that the context cannot run has not passed."""
    case = case_named(arguments)
    with Executor(settings_for(case, arguments)) as executor:
        traced, remark = _with_debug_messages(trace_check(executor, case))
    print(explanation(traced, arguments.all_calls) + remark)
    if traced.verdict.skipped and arguments.bisect:
        return UNTESTABLE
    return 1 if traced.verdict.defects or traced.verdict.skipped else 0


def _with_debug_messages(ordinary: Traced) -> tuple[Traced, str]:
    """A debug context can take other paths and hide a race, so a context like the run's goes first."""
    settings, defects = ordinary.settings, ordinary.verdict.defects
    if ordinary.verdict.skipped or ordinary.capabilities.lacks(DEBUG_OUTPUT):
        return ordinary, ""
    if any(each.symptom in NEVER_PROVOKED for each in defects):
        return ordinary, "\n\nThe check was not run again for debug messages, since it may reset the GPU."
    with Executor(settings._replace(request=settings.request._replace(debug=True))) as executor:
        debugged = trace_check(executor, ordinary.case, listen=True)
    if debugged.verdict.defects == defects:
        return debugged, ""
    if defects:
        return ordinary, "\n\nOn a debug context the check had another result, so its messages are left out."
    return debugged, "\n\nThe check passed once on an ordinary context, and then failed on a debug context."
