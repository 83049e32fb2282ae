"""The pytest plugin that shows a run's progress and summary, and writes its report folder."""

import pytest

from ...fixtures.plugin.options import add_report_arguments


def pytest_addoption(parser: pytest.Parser) -> None:
    add_report_arguments(parser.getgroup("texelcheck").addoption)


@pytest.hookimpl(trylast=True)
def pytest_configure(config: pytest.Config) -> None:
    if config.pluginmanager.has_plugin("texelcheck-controller"):
        from .reporter import Reporter  # slow to load, and a worker never needs it

        config.pluginmanager.register(Reporter(config), "texelcheck-reporter")
