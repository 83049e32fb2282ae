"""Put the reports of all the shards of a run together, as if it had been one run."""

from argparse import ArgumentParser, Namespace
from contextlib import closing
from pathlib import Path

from ..reports.folder import ReportFolder, read_report
from ..reports.merging import merge
from ..reports.results import ReportError
from ..reports.terminal import summary


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("shards", metavar="DIR", nargs="+", type=Path, help="the report folder of each shard")
    parser.add_argument("--report", metavar="DIR", type=Path, required=True, help="where to write the whole")
    parser.add_argument("--all-findings", action="store_true", help="print every finding in full")


def run(arguments: Namespace) -> int:
    shards = [read_report(path) for path in arguments.shards]
    if any(shard.folder.resolve() == arguments.report.resolve() for shard in shards):
        raise ReportError(f"--report {arguments.report} would overwrite a shard; name another folder")
    merged = merge(shards)
    with closing(ReportFolder(arguments.report)) as folder:
        report = folder.write(merged)
    for line in summary(report, arguments.all_findings, folder.page):
        print(line.text)
    print("", *folder.moved, f"Report: {folder.page or folder.path}", sep="\n")
    return int(report.result.exit_code)
