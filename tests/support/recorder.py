"""A pytest plugin that keeps a run's result for the test that started the run."""

import pickle
from contextlib import suppress
from pathlib import Path

import pytest


def pytest_addoption(parser):
    parser.addoption("--record")


@pytest.hookimpl(optionalhook=True)
def pytest_texelcheck_progress(config):
    Path(config.option.record).with_suffix(".progress").touch()


@pytest.hookimpl(optionalhook=True, tryfirst=True)
def pytest_texelcheck_result(config, result):
    with suppress(OSError):  # on a full disk, the real reports must get their turn
        Path(config.option.record).write_bytes(pickle.dumps(result))


def symptoms(names, verdicts):
    """By name, for the checks that did not simply pass."""
    return {
        name: verdict.skipped or " ".join(f"{each.severity}/{each.symptom}" for each in verdict.defects)
        for name, verdict in zip(names, verdicts, strict=True)
        if verdict.defects or verdict.skipped
    }


def failures(result):
    return symptoms(result.ledger.names(), result.ledger.verdicts)
