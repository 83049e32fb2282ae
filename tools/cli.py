"""The `texelcheck` command."""

import argparse
import errno
import gc
import io
import os
import sys
import traceback
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

COMMANDS = {
    "run": "run the suites on this machine's driver",
    "explore": "run random valid cases and sequences for some time",
    "rerun": "run the failed checks of a report again, and say what is fixed",
    "list": "print the names of the checks that `run` would make",
    "info": "list the devices, with their versions and limits",
    "explain": "run one check, and show its calls and what was wrong",
    "repro": "print a C program that makes the calls of one check",
    "baseline": "write the failures of a report as a baseline",
    "compare": "show what changed between two reports",
    "merge": "join the reports of shards",
}
INTERRUPTED, BAD_USAGE = 2, 4
UNTESTABLE = 125  # `git bisect run` skips the commit
BISECTING_COMMANDS = ("rerun", "explain")


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.print_usage(sys.stderr)
        self.exit(BAD_USAGE, f"texelcheck: error: {message}\n")

    def refuse(self, what: str, text: str, choices: Sequence[str]) -> NoReturn:
        from ..expected.spec.names import nearest

        self.error(f"no such {what}: {text}{nearest(text, choices)}")


def add_bisect_argument(parser: argparse.ArgumentParser) -> None:
    about = f"for `git bisect run`: exit 0 if good, 1 if bad, and {UNTESTABLE} whenever it cannot tell"
    parser.add_argument("--bisect", action="store_true", help=about)


def main(arguments: Sequence[str] | None = None) -> int:
    given = list(sys.argv[1:] if arguments is None else arguments)
    is_bisecting = any(len(each) > 3 and "--bisect".startswith(each) for each in given)  # or abbreviated
    if not is_bisecting or given[0] not in BISECTING_COMMANDS:
        return _run(given)
    # git takes any other status for a bad commit, and Python's for an exception is 1.
    try:
        status = _run(given)
    except SystemExit as refusal:
        status = BAD_USAGE if refusal.code else 0
    except Exception:
        traceback.print_exc()
        status = UNTESTABLE
    return status if status in (0, 1) else UNTESTABLE


def _run(arguments: list[str]) -> int:
    _open_closed_streams()
    if isinstance(sys.stdout, io.TextIOWrapper):  # a driver's name need not fit the code page of a pipe
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        status = _dispatch(arguments)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return INTERRUPTED
    except (ValueError, OSError, MemoryError) as error:
        if _is_closed_pipe(error):  # as in `texelcheck list | head`
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 141  # what a shell shows for SIGPIPE
        print(f"texelcheck: error: {str(error) or 'out of memory'}", file=sys.stderr)
        return BAD_USAGE
    return status


def _open_closed_streams() -> None:
    """A service may start without them, and the next file that is opened would take their numbers."""
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            stream = open(os.devnull, mode)  # noqa: SIM115 (it takes the lowest free number, for good)
            os.set_inheritable(stream.fileno(), True)
            setattr(sys, name, stream)
            setattr(sys, f"__{name}__", stream)


def _is_closed_pipe(error: Exception) -> bool:
    """Windows gives EINVAL for a write to one."""
    is_invalid_write = isinstance(error, OSError) and error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or (sys.platform == "win32" and is_invalid_write)


def _dispatch(arguments: list[str]) -> int:
    if not arguments or arguments[0] not in COMMANDS:
        _answer_without_command(arguments)
    name, *rest = arguments
    gc.set_threshold(100_000)  # imports and results are many small objects without cycles
    command = import_module(f"{__package__}.commands.{name}")
    if hasattr(command, "run_pytest"):  # pytest reads all of its options
        return int(command.run_pytest(rest))
    parser = Parser(f"texelcheck {name}", description=(command.__doc__ or "").partition("\n")[0])
    command.add_arguments(parser)
    parsed, unknown = parser.parse_known_intermixed_args(rest)
    if unknown:
        flags = [flag for action in parser._actions for flag in action.option_strings]
        parser.refuse("option" if unknown[0][:1] == "-" else "argument", unknown[0].partition("=")[0], flags)
    return int(command.run(parsed))


def _answer_without_command(arguments: list[str]) -> NoReturn:
    from importlib.metadata import version

    parser = Parser(
        "texelcheck",
        usage="texelcheck COMMAND [OPTIONS]",
        description="Checks an OpenGL driver's texture upload and readback against the specification.\n\n"
        + "\n".join(f"  {name:10}{summary}" for name, summary in COMMANDS.items()),
        epilog="`texelcheck COMMAND --help` shows a command's options.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"texelcheck {version('texelcheck')}")
    parser.parse_known_args(arguments[:1])
    if arguments:
        parser.refuse("command", arguments[0], [*COMMANDS])
    parser.print_help(sys.stderr)
    parser.exit(BAD_USAGE)


if __name__ == "__main__":
    sys.exit(main())
