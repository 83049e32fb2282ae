"""Run the suites on this machine's driver. Options that are not listed here go to pytest."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path

import pytest

from ...fixtures.plugin import SUITES, with_paths_joined
from ...fixtures.plugin.options import add_report_arguments, add_run_arguments
from ...fixtures.result import BAD_USAGE, Problem
from ..cli import Parser

REPORTS_PLUGIN = f"{__package__.rpartition('.')[0]}.reports.plugin"
OTHERS_SETTINGS = ("PYTEST_ADDOPTS", "PYTEST_PLUGINS")  # a CI job sets them for its own project's tests


def run_pytest(arguments: Sequence[str]) -> int:
    show_help_if_asked(arguments, "run", __doc__)
    remote = any(argument.partition("=")[0] == "--tx" for argument in arguments)
    _withdraw_report(arguments, refused=False)
    status = start_pytest(["-p", REPORTS_PLUGIN, *([] if remote else ["-n", "auto"]), *arguments])
    if status == BAD_USAGE:
        _withdraw_report(arguments, refused=True)
    return status


def start_pytest(arguments: Sequence[str], *plugins: object) -> int:
    root = [f"--config-file={Path(__file__).with_name('run.ini')}", f"--rootdir={SUITES.parent}"]
    hidden = {name: os.environ.pop(name) for name in OTHERS_SETTINGS if name in os.environ}
    try:
        return int(pytest.main([*root, *map(_as_installed, with_paths_joined(arguments))], list(plugins)))
    finally:
        os.environ.update(hidden)


def _withdraw_report(arguments: Sequence[str], refused: bool) -> None:
    """It reads the few options that it needs by itself, since pytest may refuse the others."""
    pairs = [argument.partition("=")[::2] for argument in with_paths_joined(arguments)]
    inputs = [value for option, value in pairs if option in ("--baseline", "--skip-checks")]
    if folder := dict(pairs).get("--report"):
        from ..reports.folder import ARCHIVE, UNFINISHED, withdraw_report  # slow to load

        path = Path(folder).expanduser()
        if not refused:
            withdraw_report(path, UNFINISHED, inputs)
        elif not os.path.exists(path / ARCHIVE):  # a run that stopped midway has written its own
            withdraw_report(path, Problem(BAD_USAGE, "The run was refused; its output says why."), inputs)


def show_help_if_asked(
    arguments: Sequence[str], command: str, description: str, *more: Callable[..., None]
) -> None:
    """pytest's own help would hide these few options."""
    if {"-h", "--help"}.isdisjoint(arguments):
        return
    parser = Parser(f"texelcheck {command}", usage="%(prog)s [OPTIONS]", description=description)
    for add_arguments in (*more, add_run_arguments):
        add_arguments(parser.add_argument)
    if command != "list":
        parser.add_argument("--strict", action="store_true", help="fail on warnings too")
        add_report_arguments(parser.add_argument)
        parser.add_argument("-n", metavar="N", help="workers (default: all cores, but at most 4 on a GPU)")
    parser.parse_args(["--help"])


def _as_installed(argument: str) -> str:
    """A test id such as `suites/readback/test_levels.py::test_whole_chain` holds in any working directory."""
    return str(SUITES.parent / argument) if argument.startswith("suites/") and ".py" in argument else argument
