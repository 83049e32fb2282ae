"""Put the reports of all the shards of a run together, as if it had been one run."""

from argparse import ArgumentParser, Namespace
from contextlib import closing
from pathlib import Path

from ...fixtures.plugin.options import add_fail_on_argument
from ...fixtures.result import BAD_USAGE, Problem
from ..reports.folder import ReportFolder, read_report, withdraw_report
from ..reports.merging import merge
from ..reports.results import ReportError
from ..reports.terminal import summary


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("shards", metavar="DIR", nargs="+", type=Path, help="the report folder of each shard")
    parser.add_argument("--report", metavar="DIR", type=Path, required=True, help="where to write the whole")
    parser.add_argument("--all-findings", action="store_true", help="print every finding in full")
    add_fail_on_argument(parser.add_argument)


def run(arguments: Namespace) -> int:
    folders = (path.parent if path.is_file() else path for path in arguments.shards)
    if arguments.report.resolve() in map(Path.resolve, folders):
        raise ReportError(f"--report {arguments.report} would overwrite a shard; name another folder")
    withdraw_report(arguments.report)
    try:
        merged = merge([read_report(path) for path in arguments.shards], arguments.fail_on)
    except (ValueError, OSError) as error:
        withdraw_report(arguments.report, Problem(BAD_USAGE, f"The merge was refused: {error}"))
        raise
    with closing(ReportFolder(arguments.report)) as folder:
        report = folder.write(merged)
    for line in summary(report, arguments.all_findings, folder.page):
        print(line.text)
    print("", *folder.moved, f"Report: {folder.page or folder.path}", sep="\n")
    return int(report.result.exit_code)
