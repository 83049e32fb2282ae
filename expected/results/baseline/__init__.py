"""Known failures by pattern and symptom, and the other lists of checks that users give."""

from .baseline import NO_BASELINE, Baseline
from .classification import Classification, Fixed, Status
from .entries import Entry
from .selection import Globs, Selection, glob_hint, read_skip_list
from .syntax import parse_baseline, read_baseline, shipped_baseline
from .text import BadFile, read_text

__all__ = [
    "NO_BASELINE",
    "BadFile",
    "Baseline",
    "Classification",
    "Entry",
    "Fixed",
    "Globs",
    "Selection",
    "Status",
    "glob_hint",
    "parse_baseline",
    "read_baseline",
    "read_skip_list",
    "read_text",
    "shipped_baseline",
]
