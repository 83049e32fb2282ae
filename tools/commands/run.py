"""Run the suites on this machine's driver. Options that are not listed here go to pytest."""

import os
import re
import sys
from collections.abc import Callable, Sequence
from itertools import pairwise
from pathlib import Path

import pytest

from ...fixtures.plugin import SUITES, with_paths_joined
from ...fixtures.plugin.options import add_report_arguments, add_run_arguments
from ...fixtures.result import BAD_USAGE, Problem
from ..cli import Parser

REPORTS_PLUGIN = f"{__package__.rpartition('.')[0]}.reports.plugin"
OTHERS_SETTINGS = ("PYTEST_ADDOPTS", "PYTEST_PLUGINS")  # a CI job sets them for its own project's tests
_NO_CACHE = "it keeps no cache. `texelcheck rerun DIR` runs the failed checks of a report"
_NO_DEBUGGER = "the driver runs in another process. `texelcheck repro NAME` gives a C program to debug"
REFUSED = {
    **dict.fromkeys(("--lf", "--last-failed", "--ff", "--failed-first", "--nf", "--new-first"), _NO_CACHE),
    **dict.fromkeys(("--sw", "--stepwise", "--sw-skip", "--stepwise-skip"), _NO_CACHE),
    **dict.fromkeys(("--pdb", "--trace"), _NO_DEBUGGER),
}
_PYTEST_TAKES_A_VALUE = ("-k", "-m", "-n", "-p", "--deselect", "--ignore", "--junitxml", "--junit-xml")


def run_pytest(arguments: Sequence[str]) -> int:
    show_help_if_asked(arguments, "run", __doc__)
    remote = any(argument.partition("=")[0] == "--tx" for argument in arguments)
    _withdraw_report(arguments, refused=False)
    status = start_pytest(["-p", REPORTS_PLUGIN, *([] if remote else ["-n", "auto"]), *arguments])
    if status == BAD_USAGE:
        _withdraw_report(arguments, refused=True)
    return status


def start_pytest(arguments: Sequence[str], *plugins: object) -> int:
    if refused := next((each for each in arguments if each in REFUSED), None):
        text = f"texelcheck does not take {refused}: {REFUSED[refused]}. Plain pytest takes it."
        print(f"texelcheck: error: {text}", file=sys.stderr)
        return BAD_USAGE
    arguments = [*map(_as_installed, with_paths_joined(arguments))]
    settings = [f"--config-file={Path(__file__).with_name('run.ini')}", *_root_of(arguments)]
    if not any(re.fullmatch(r"-[xs]*v[xsv]*|--verbose", each) for each in arguments):
        settings.append("-q")
    hidden = {name: os.environ.pop(name) for name in OTHERS_SETTINGS if name in os.environ}
    safe_path = os.environ.get("PYTHONSAFEPATH", "")
    os.environ["PYTHONSAFEPATH"] = "1"  # or a worker imports a queue.py in the working directory
    try:
        return int(pytest.main([*settings, *arguments], list(plugins)))
    finally:
        os.environ.update(hidden, PYTHONSAFEPATH=safe_path)


def _root_of(arguments: Sequence[str]) -> list[str]:
    """A user's own tests get their conftest.py, and ids that hold in the working directory."""
    flags: dict[str, str] = {}
    add_run_arguments(lambda flag, action="", **_: flags.setdefault(flag, action))
    with_value = {*_PYTEST_TAKES_A_VALUE, *(flag for flag in flags if flags[flag] != "store_true")}
    named = (each for before, each in pairwise(["", *arguments]) if each and before not in with_value)
    paths = [Path(os.path.abspath(each.partition("::")[0])) for each in named]
    folders = [path if path.is_dir() else path.parent for path in paths if os.path.exists(path)]
    own = [folder for folder in folders if not folder.is_relative_to(SUITES)]
    if not own:
        return [f"--rootdir={SUITES.parent}", "--noconftest"]
    return [f"--rootdir={_above(folders)}", f"--confcutdir={_above(own)}"]


def _above(folders: list[Path]) -> Path:
    holders = (top for top in (SUITES.parent, Path.cwd()) if all(it.is_relative_to(top) for it in folders))
    return next(holders, None) or Path(os.path.commonpath(folders))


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
    if not (argument.startswith("suites/") and ".py" in argument):
        return argument
    file = argument.partition("::")[0]
    is_users = os.path.exists(file) and not (SUITES.parent / file).exists()
    return argument if is_users else str(SUITES.parent / argument)
