"""Python runs this as it starts, when this folder is on PYTHONPATH. See support/injection.py."""

import importlib
import json
import os
import sys

if any("isolation.child" in argument for argument in sys.orig_argv):
    for module, settings in json.loads(os.environ.get("TEXELCHECK_TEST_INJECTION", "{}")).items():
        importlib.import_module(module).install(settings)
