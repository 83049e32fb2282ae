"""List the devices, with their versions and limits, and say which one a run would take."""

import argparse
import textwrap
from contextlib import closing

from ...fixtures.contexts.choice import Offer
from ...fixtures.isolation.executor import Executor, ask_for_contexts
from ...fixtures.isolation.options import add_driver_arguments, driver_settings
from ...fixtures.isolation.process import DriverProcess


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_driver_arguments(parser.add_argument)
    parser.add_argument("--extensions", action="store_true", help="list each context's extensions too")


def run(arguments: argparse.Namespace) -> int:
    settings = driver_settings(arguments)
    with Executor(settings) as executor, closing(DriverProcess()) as process:
        for offer in ask_for_contexts(process, "survey", settings):
            print(*_describe(offer, arguments.extensions), sep="\n", flush=True)
        chosen = executor.contexts[0]
    print(f"\nA run would use --backend {chosen.backend} --device {chosen.device}: {chosen.renderer}")
    return 0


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
