"""One defect of a driver, as the reports show it."""

from __future__ import annotations

from dataclasses import dataclass, field, fields
from typing import Any

import numpy as np

from ...expected.results.ledger import Rows


@dataclass(frozen=True)
class Finding:
    title: str
    rule: str  # of the worst defect
    severity: str
    known: bool
    count: int  # of checks; one with two defects counts in two findings
    checks: tuple[str, ...]  # a few, smallest first; the first may have been shrunk to a case in no tier
    trigger: str = ""
    nearest_passing: str = ""
    symptoms: tuple[str, ...] = ()  # "severity/symptom", worst first
    rules: tuple[str, ...] = ()
    reason: str = ""  # from the baseline
    # Its checks in the ledger.
    rows: Rows = field(default_factory=lambda: np.empty(0, np.intp), compare=False, repr=False)

    def to_json(self) -> dict[str, Any]:
        values = {each.name: getattr(self, each.name) for each in fields(self) if each.name != "rows"}
        return {key: list(value) if isinstance(value, tuple) else value for key, value in values.items()}
