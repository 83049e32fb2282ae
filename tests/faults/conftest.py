import pytest

from faults.bench import Bench, run_suites


@pytest.fixture(scope="session")
def bench(tmp_path_factory):
    with Bench(tmp_path_factory.mktemp("bench"), observe=True) as bench:
        if any(each.version < (4, 5) for each in bench.capabilities.values()) or len(bench.contexts) < 2:
            pytest.skip("the layer needs both profiles of OpenGL 4.5")
        yield bench


@pytest.fixture(scope="session")
def default_tier(tmp_path_factory, bench):
    """Its checks, not run."""
    return run_suites(tmp_path_factory.mktemp("list"), "--list-checks", "-n0").ledger
