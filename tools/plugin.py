"""The pytest plugin for a user's own tests: `pytest_plugins = ["texelcheck.tools.plugin"]`."""

import pytest

from ..fixtures.plugin import HAS_OWN_TESTS

pytest_plugins = ["texelcheck.fixtures.plugin", "texelcheck.tools.reports.plugin"]


@pytest.hookimpl(tryfirst=True)
def pytest_configure(config: pytest.Config) -> None:
    config.stash[HAS_OWN_TESTS] = True
