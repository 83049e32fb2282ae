"""The pytest plugin that shows a run's progress and summary, and writes its report folder."""

from pathlib import Path

import pytest

from ...fixtures.plugin import runs_checks
from ...fixtures.plugin.options import add_report_arguments, input_files


def pytest_addoption(parser: pytest.Parser) -> None:
    add_report_arguments(parser.getgroup("texelcheck").addoption)


@pytest.hookimpl(tryfirst=True, specname="pytest_configure")
def pytest_configure_first(config: pytest.Config) -> None:
    """Before anything that may refuse the run."""
    if config.option.report and runs_checks(config) and not hasattr(config, "workerinput"):
        from .folder import withdraw_report

        withdraw_report(Path(config.option.report).expanduser(), inputs=input_files(config.option))


@pytest.hookimpl(trylast=True)
def pytest_configure(config: pytest.Config) -> None:
    if config.pluginmanager.has_plugin("texelcheck-controller"):
        from .reporter import Reporter  # slow to load, and a worker never needs it

        config.pluginmanager.register(Reporter(config), "texelcheck-reporter")
