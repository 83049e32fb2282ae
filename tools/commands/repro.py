"""Run one check, and print a C program that makes the same calls and comes to the same verdict."""

import argparse
import sys

from ...fixtures.isolation.executor import Executor
from ..proof.c.program import c_program
from ..proof.traced import add_check_arguments, case_named, settings_for, trace_check


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_check_arguments(parser)
    parser.add_argument(
        "--glfw", action="store_true", help="have the program use glfw, even if the check runs through EGL"
    )


def run(arguments: argparse.Namespace) -> int:
    case = case_named(arguments)
    with Executor(settings_for(case, arguments)) as executor:
        traced = trace_check(executor, case)
    sys.stdout.write(c_program(traced, "glfw" if arguments.glfw else traced.context.backend))
    if not traced.verdict.defects:
        print("texelcheck: the check passes on this driver, so here the program exits 0", file=sys.stderr)
    return 0
