"""Measure texelcheck on this machine's driver. Run it with nothing else busy."""

import argparse
import os
import platform
import sys

from ...fixtures.plan import TIERS
from . import bare_loop, piglit, tiers

PARTS = (*TIERS, "scale", "bare", "piglit")

parser = argparse.ArgumentParser("python -m texelcheck.tools.benchmark", description=__doc__)
parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)} (default: all)")
parts = parser.parse_args().parts or PARTS
if unknown := set(parts) - set(PARTS):
    parser.error(f"no such part: {', '.join(sorted(unknown))}")
if sys.platform != "linux":
    parser.error("it measures processes through Linux's interfaces")

print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}", flush=True)
for part in parts:
    if part in TIERS:
        print(tiers.measure("--tier", part), flush=True)
    elif part == "scale":
        print(tiers.measure("--tier", "exhaustive", "--shard", "1/10"), flush=True)
    else:
        print((bare_loop if part == "bare" else piglit).measure(), flush=True)
