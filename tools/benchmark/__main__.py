"""Measure texelcheck on this machine's driver. Run it with nothing else busy."""

import argparse
import os
import platform
import sys

from ...fixtures.plan import TIERS

try:
    from . import bare_loop, piglit, tiers
except ModuleNotFoundError as missing:
    sys.exit(f"the benchmark needs {missing.name}: {sys.executable} -m pip install {missing.name}")

PARTS = (*TIERS, "scale", "bare", "piglit")

parser = argparse.ArgumentParser("python -m texelcheck.tools.benchmark", description=__doc__)
parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)} (default: all)")
parser.add_argument("-k", metavar="EXPRESSION", help="only these tests of a tier, as pytest reads it")
parser.add_argument("--beside", metavar="REVISION_OR_FOLDER", help="also run that version, and compare")
parser.add_argument("--rounds", type=int, default=3, choices=range(1, 100), metavar="N", help="for --beside")
parser.add_argument("--same-suites", action="store_true", help="for --beside: only the suites that both have")
arguments = parser.parse_args()
parts = arguments.parts or (["default"] if arguments.beside else PARTS)
narrowing = ["-k", arguments.k] if arguments.k else []
if unknown := set(parts) - set(PARTS):
    parser.error(f"no such part: {', '.join(sorted(unknown))}")
if sys.platform != "linux":
    parser.error("it measures processes through Linux's interfaces")

print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}", flush=True)
for part in parts:
    tier = ["--tier", "exhaustive", "--shard", "1/10"] if part == "scale" else ["--tier", part]
    try:
        if part in ("bare", "piglit"):
            print((bare_loop if part == "bare" else piglit).measure(), flush=True)
        elif arguments.beside:
            other, rounds, same = arguments.beside, arguments.rounds, arguments.same_suites
            print(tiers.measure_beside(other, rounds, *tier, *narrowing, same_suites=same), flush=True)
        else:
            print(tiers.measure(*tier, *narrowing), flush=True)
    except (ValueError, OSError) as error:
        parser.error(str(error))
