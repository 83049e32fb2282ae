"""The one test of `texelcheck explore`, which no other run collects.

The cases of a context are one endless list, made in rounds. The time decides only how far a run gets.
"""

import math
import time

import pytest

from texelcheck.suites.crossing.drawing import draw_round

PART_SECONDS = 8  # for both contexts; an interrupted run loses no more than that


class Pace:
    """Hands out one worker's rounds, as many to each test as fill its part of the time."""

    def __init__(self, seconds, tests, worker, workers):
        self._began, self._seconds, self._test_seconds = time.monotonic(), seconds, seconds * workers / tests
        self._worker, self._workers = worker, workers
        self._tests, self._rounds = 0, {}  # so far; the rounds are by profile

    def next_rounds(self, profile):
        """Each context gets at least one."""
        self._tests += 1
        spent, done, first = (
            time.monotonic() - self._began,
            sum(self._rounds.values()),
            self._rounds.get(profile, 0),
        )
        left = min(self._tests * self._test_seconds, self._seconds) - spent
        fitting = math.ceil(done / spent * left) if done else 0
        self._rounds[profile] = first + max(min(fitting, 8 * done), not first)
        return [self._worker + self._workers * each for each in range(first, self._rounds[profile])]


def _workers(config):
    """This one's number, and how many there are. One that replaces a lost worker has a higher number."""
    worker = getattr(config, "workerinput", {"workerid": "gw0", "workercount": 1})
    return int(worker["workerid"].removeprefix("gw")), worker["workercount"]


def pytest_generate_tests(metafunc):
    parts = math.ceil(metafunc.config.option.seconds / PART_SECONDS) * _workers(metafunc.config)[1]
    metafunc.parametrize("part", range(parts))


@pytest.fixture(scope="session")
def pace(request):
    return Pace(request.config.option.seconds, len(request.session.items), *_workers(request.config))


def test_random_cases(checks, pace, part):
    """Valid calls, drawn at random."""
    plan = checks.plan
    rounds = pace.next_rounds(plan.capabilities.profile)
    checks.run(case for number in rounds for case in draw_round(plan.capabilities, plan.seed, number))
