"""Run random valid cases and sequences, beyond any tier. Options that are not listed here go to pytest."""

from argparse import ArgumentTypeError
from collections.abc import Callable, Sequence

import pytest

from ...fixtures.isolation.options import seconds
from . import run

MOST_SECONDS = 86_400  # the verdicts are kept in memory


def run_pytest(arguments: Sequence[str]) -> int:
    run.show_help_if_asked(arguments, "explore", __doc__, add_explore_arguments)
    return run.run_pytest(["-p", __name__, *arguments])


def add_explore_arguments(add: Callable[..., object]) -> None:
    add("--seconds", type=_duration, default=60.0, metavar="N", help="how long to draw cases (default: 60)")


def _duration(text: str) -> float:
    if not 0 < seconds(text) <= MOST_SECONDS:
        raise ArgumentTypeError(f"{text!r} is not above 0 and at most {MOST_SECONDS}")
    return seconds(text)


def pytest_addoption(parser: pytest.Parser) -> None:
    add_explore_arguments(parser.getgroup("texelcheck").addoption)


@pytest.hookimpl(tryfirst=True)
def pytest_configure(config: pytest.Config) -> None:
    refusals = {
        "explore takes no test files": config.args_source == pytest.Config.ArgsSource.ARGS,
        "explore has no tiers: --seconds says how far it goes": config.option.tier != "default",
        "explore has no shards: give each machine another --seed": config.option.shard,
    }
    for text in filter(refusals.get, refusals):
        raise pytest.UsageError(text)
