"""List the devices, with their versions and limits, and say which one a run would take."""

import argparse
import os
import platform
import sys
import textwrap
from contextlib import closing
from importlib import metadata

from ...fixtures.contexts.causes import driver_variables, likely_causes
from ...fixtures.contexts.choice import Offer
from ...fixtures.contexts.resources import free_memory, most_workers, ulimits
from ...fixtures.isolation.executor import Executor, ask_for_contexts
from ...fixtures.isolation.options import add_driver_arguments, driver_settings
from ...fixtures.isolation.process import DriverProcess

PACKAGES = ("texelcheck", "numpy", "pytest", "pytest-xdist", "PyOpenGL", "glfw")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_driver_arguments(parser.add_argument)
    parser.add_argument("--extensions", action="store_true", help="list each context's extensions too")


def run(arguments: argparse.Namespace) -> int:
    settings = driver_settings(arguments)
    print(*_describe_machine(), "", sep="\n", flush=True)
    with Executor(settings) as executor, closing(DriverProcess()) as process:
        offers: list[Offer] = ask_for_contexts(process, "survey", settings)
        for offer in offers:
            print(*_describe(offer, arguments.extensions), sep="\n", flush=True)
        chosen = executor.contexts[0]
    print(f"\nA run would use --backend {chosen.backend} --device {chosen.device}: {chosen.renderer}")
    for cause in likely_causes(any(info.hardware for offer in offers for info, _ in offer.contexts)):
        print(cause)
    return 0


def _describe_machine() -> list[str]:
    """What a bug report about texelcheck needs."""
    packages = ", ".join(f"{name} {_version(name)}" for name in PACKAGES)
    cores, memory = os.cpu_count() or 1, free_memory()
    free = f", {memory >> 20:,} MB free" if memory < sys.maxsize else ""
    return [
        packages,
        f"Python {platform.python_version()} on {platform.platform()}",
        f"{cores} cores{free}{ulimits()}: at most {most_workers(cores)} workers",
        *driver_variables(),
    ]


def _version(package: str) -> str:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return "(not installed by pip)"


def _describe(offer: Offer, with_extensions: bool) -> list[str]:
    if offer.refusal:
        return [f"{offer.label}: unusable: {offer.refusal}"]
    first = offer.contexts[0][0]
    kind = "hardware" if first.hardware else "software"
    lines = [f"{offer.label}: {first.renderer}, by {first.vendor}, {kind}"]
    if first.library:
        lines.append(f"  loaded from {first.library}")
    for info, capabilities in offer.contexts:
        lines.append(f"  {info.profile}: {info.version}, {len(info.extensions)} extensions")
        words = [f"{name}={value}" for name, value in capabilities.limits.items()]
        for paragraph in (words, info.extensions if with_extensions else ()):
            lines += textwrap.wrap(" ".join(paragraph), 100, initial_indent="    ", subsequent_indent="    ")
    return lines
