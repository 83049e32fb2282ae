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
parser.add_argument("-k", metavar="EXPRESSION", help="only these tests of a tier, as pytest reads it")
arguments = parser.parse_args()
parts, narrowing = arguments.parts or PARTS, ["-k", arguments.k] if arguments.k else []
if unknown := set(parts) - set(PARTS):
    parser.error(f"no such part: {', '.join(sorted(unknown))}")
if sys.platform != "linux":
    parser.error("it measures processes through Linux's interfaces")

print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}", flush=True)
for part in parts:
    if part in TIERS:
        print(tiers.measure("--tier", part, *narrowing), flush=True)
    elif part == "scale":
        print(tiers.measure("--tier", "exhaustive", "--shard", "1/10", *narrowing), flush=True)
    else:
        print((bare_loop if part == "bare" else piglit).measure(), flush=True)
