"""What release 2ebefea had in `tools` and today's code has no use for. Reached through old_paths.txt."""

import os
from collections.abc import Callable, Iterable
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ..expected.results.ledger import Mask, Rows
from ..expected.results.pattern import Pattern
from ..fixtures.gl.trace import Called, Step
from .findings.table import CheckTable
from .proof.c.text import INDENT
from .reports import archive, folder
from .reports.evidence import call_line
from .reports.merging import must_agree

Line = tuple[Pattern, str]
Reading = tuple[str, ...]
KILLS_ITS_PARENT, MANY = "crash/worker-killed", 40
ENDINGS, ASIDES = ("crash", "hang"), ("glGetError",)
FIRST_MEMBER, UNFINISHED_TEXT = archive.LEDGERS[0], folder.UNFINISHED.text


def _agreeing_in(what: str) -> Callable[[folder.StoredReport], object]:
    return lambda shard: must_agree(shard, None)[what]


_OF_THE_RUN = ("texelcheck version", "tier", "seed", "number of shards", "selection", "--strict")
MUST_AGREE = {
    what: _agreeing_in(what)
    for what in (*_OF_THE_RUN, "driver", "extensions", "--baseline", "baseline entries")
}


class Derivation(NamedTuple):
    table: list[list[str]]
    legend: list[str]


class Examples:
    def __init__(self, evidence: CheckTable) -> None:
        self.evidence, self.ledger = evidence, evidence.ledger
        self.smallest, self.nearest_passing = evidence.smallest, evidence.nearest_passing

    def defect_counts(self, rows: Rows) -> Any:
        return self.evidence.defect_counts[rows]


def among(rows: Rows, others: Rows) -> Mask:
    return np.isin(rows, others)


def repeated(lines: list[str], times: int) -> list[str]:
    return [f"for (int again = 0; again < {times}; again++) {{", *(x and INDENT + x for x in lines), "}"]


def call_lines(steps: Iterable[Step]) -> list[str]:
    return [call_line(step) for step in steps if isinstance(step, Called) and step.name not in ASIDES]


def move_aside(path: Path) -> Path:
    names = (path.with_name(f"{path.name}.{number}.bak") for number in count(1))
    return path.rename(next(name for name in names if not os.path.lexists(name)))
