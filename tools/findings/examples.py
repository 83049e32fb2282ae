"""The plainest failed checks of a finding and the nearest passed one, among those that the run made."""

from __future__ import annotations

import math
import re
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ...expected.results.ledger import FIELDS, Rows
from ...expected.results.traits import EXPECTS, trait
from .evidence import Evidence

# What a reader knows best, first.
PLAIN = {
    "call": ("glGetTexImage", "glTexImage2D", "glGetTextureImage"),
    "target": ("2D", "1D", "3D", "2D_ARRAY"),
    "internal_format": ("RGBA8", "R8", "RGBA32F", "R32F", "RGBA8UI", "DEPTH24_STENCIL8"),
    "format": ("RGBA", "RED", "RGBA_INTEGER", "RED_INTEGER"),
    "type": ("UNSIGNED_BYTE", "UNSIGNED_INT", "FLOAT", "UNSIGNED_SHORT", "SHORT", "INT", "BYTE"),
}


def awkwardness(field: str, value: str) -> float:
    if field == "options":
        size = re.search(r"/size=([^/]*)", value)
        texels = math.prod(map(int, re.findall(r"\d+", size[1]))) if size else 16
        return 4 * (value.count("/") - bool(size)) + math.log2(1 + texels) / 2 + bool(size) + len(value) / 100
    plain = PLAIN[field]
    return plain.index(value) / len(plain) if value in plain else 1 + len(value) / 100


class Examples:
    def __init__(self, evidence: Evidence) -> None:
        self.evidence, self.ledger = evidence, evidence.ledger
        self._defect_counts = np.array([len(each.defects) for each in self.ledger.verdicts.values], np.intp)

    def defect_counts(self, rows: Rows) -> Rows:
        return self._defect_counts[self.ledger.verdicts.codes[rows]]

    @cached_property
    def _scores(self) -> list[NDArray[np.float32]]:
        columns = zip(FIELDS, self.ledger.fields, strict=True)
        return [
            np.array([awkwardness(field, each) for each in column.values], np.float32)
            for field, column in columns
        ]

    def _awkwardness(self, rows: Rows) -> NDArray[np.float32]:
        total = np.zeros(len(rows), np.float32)
        for scores, column in zip(self._scores, self.ledger.fields, strict=True):
            total += scores.take(column.codes.take(rows))
        return total

    def smallest(self, rows: Rows, count: int, penalties: NDArray[np.float32]) -> Rows:
        scores = self._awkwardness(rows) + penalties
        if len(rows) > count:
            keep = scores <= np.partition(scores, count)[count]
            rows, scores = rows[keep], scores[keep]
        return rows[np.argsort(scores, kind="stable")[:count]]

    def nearest_passing(self, row: int) -> int | None:
        """The fewest fields and keys differ; if possible, it expects the same."""
        facts = self.evidence.facts
        differing = (~self.evidence.passing).view(np.uint8) * np.uint8(9)
        for column in self.ledger.fields[:-1]:
            differing += (column.codes != column.codes[row]).view(np.uint8)
        least = int(differing.min())
        if least > 5:
            return None
        rows = np.flatnonzero(differing <= max(least, 1))
        options = self.ledger.column("options").codes
        expects = self.evidence.column(EXPECTS, np.append(rows, row)).codes
        distance = differing[rows] + 0.9 * (expects[:-1] != expects[-1])
        keys_apart = np.zeros(len(self.ledger.column("options").values), np.uint8)
        for name in facts.varying:
            source, values = facts.trait(name)
            if source == "options" and trait(name).source == name:
                keys_apart += values.codes != values.codes[options[row]]
        distance += keys_apart[options[rows]]
        rows = rows[distance == distance.min()]
        return int(rows[np.argmin(self._awkwardness(rows))])
