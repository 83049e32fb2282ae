"""A pytest plugin under which no file can grow past 20 kB once the report is being written."""

import resource

from texelcheck.tools.reports.folder import ReportFolder


def pytest_configure():
    write = ReportFolder.write

    def write_with_little_room(folder, report):
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))
        return write(folder, report)

    ReportFolder.write = write_with_little_room
