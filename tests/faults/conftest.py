import pytest

from faults.bench import Bench
from support.planning import cases_of
from texelcheck.expected.results.ledger import Ledger


@pytest.fixture(scope="session")
def bench(tmp_path_factory):
    with Bench(tmp_path_factory.mktemp("bench"), observe=True) as bench:
        if any(each.version < (4, 5) for each in bench.capabilities.values()) or len(bench.contexts) < 2:
            pytest.skip("the layer needs both profiles of OpenGL 4.5")
        yield bench


@pytest.fixture(scope="session")
def default_tier(bench):
    """Its checks, not run."""
    return Ledger.merged([Ledger.unjudged(cases_of("default", list(bench.capabilities.values())))])
