"""The known failures that come with texelcheck."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from pathlib import Path

from .baseline import NO_BASELINE, Baseline, configuration
from .syntax import parse_baseline
from .text import read_text

KNOWN_FOLDER = Path(__file__).parents[2] / "known"


@cache
def shipped_baseline(renderer: str, version: str) -> Baseline:
    """For these GL_RENDERER and GL_VERSION strings; empty for any other driver or release."""
    for path in sorted(KNOWN_FOLDER.glob("*.txt")):
        whole = parse_baseline(read_text(path), str(path))
        if driver := whole.driver(renderer, version):
            name = configuration(driver, version)
            return replace(whole.of(name), source=f"shipped for {name}", comments=())
    return NO_BASELINE
