"""Print the names of the checks that `texelcheck run` would make with these options, one a line."""

import argparse
import io
import sys
from collections.abc import Sequence
from contextlib import redirect_stdout

import pytest

from ...fixtures.result import RunResult
from .run import show_help_if_asked, start_pytest


class Listener:
    result: RunResult | None = None

    @pytest.hookimpl(optionalhook=True)
    def pytest_texelcheck_result(self, result: RunResult) -> None:
        self.result = result


def run_pytest(arguments: Sequence[str]) -> int:
    show_help_if_asked(arguments, "list", __doc__)
    ignored = argparse.ArgumentParser(allow_abbrev=False)  # so that a run's command line works as it is
    ignored.add_argument("--report", nargs="?")
    listener = Listener()
    with redirect_stdout(io.StringIO()):
        status = start_pytest(["--list-checks", *ignored.parse_known_args(arguments)[1]], listener)
    if listener.result:
        for remark in listener.result.remarks:
            print(remark, file=sys.stderr)
        if listener.result.complete:
            sys.stdout.writelines(f"{name}\n" for name in listener.result.ledger.names())
    return status
