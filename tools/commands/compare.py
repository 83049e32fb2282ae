"""Show, in Markdown, the new, fixed and changed findings and the lost coverage between two reports."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from ..reports.comparison import compare
from ..reports.folder import read_report
from ..reports.markdown import markdown
from ..reports.report import Report


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("old", metavar="OLD", type=Path, help="the earlier report folder")
    parser.add_argument("new", metavar="NEW", type=Path, help="the later report folder")


def run(arguments: Namespace) -> int:
    stored = [read_report(path) for path in (arguments.old, arguments.new)]
    comparison = compare(*(Report.replayed(each.result, each.probes) for each in stored))
    print(markdown(comparison), end="")
    return int(comparison.regressed)
