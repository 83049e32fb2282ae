"""Loading a module of tests/ into every driver process, of which the product knows nothing."""

import json
import os
from pathlib import Path

TESTS = Path(__file__).parents[1]


def injecting(module, settings=None):
    """Environment variables under which `module.install(settings)` runs before any context is made."""
    path = [str(TESTS / "support" / "startup"), str(TESTS), os.environ.get("PYTHONPATH")]
    return {
        "PYTHONPATH": os.pathsep.join(filter(None, path)),
        "TEXELCHECK_TEST_INJECTION": json.dumps({module: settings}),
    }
