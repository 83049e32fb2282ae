"""How much a finding matters: its basis, its reach, and its place among the others."""

from dataclasses import replace
from functools import partial

from ...expected.judging.verdict import SEVERITIES, Defect
from ...expected.results.grades import Grades
from ...expected.results.ledger import Rows
from ...expected.results.traits import HUGE
from ...expected.spec.basis import ERRATUM, READING
from .draft import Draft, Finding
from .modes import FailureMode

# The lower, the more harm. A write to memory that is not the call's can corrupt any program that meets it.
HARM = {
    "crash": {"common": 0, "unusual": 3, "legacy": 5, "invalid": 5},
    "hang": {"common": 0, "unusual": 3, "legacy": 5, "invalid": 5},
    "memory": {"common": 0, "unusual": 2, "legacy": 2, "invalid": 2},
    "value": {"common": 1, "unusual": 4, "legacy": 6, "invalid": 7},
    "error": {"common": 1, "unusual": 4, "legacy": 6, "invalid": 7},
    "precision": {"common": 6, "unusual": 8, "legacy": 8, "invalid": 8},
}


def graded(draft: Draft, grades: Grades) -> Finding:
    failures = _failures(draft)
    basis, why, citation = grades.grounds(failures)
    is_excused = not draft.known and not grades.fails_run(failures)
    reach = grades.reach(draft.rows)
    return replace(
        draft.finding, basis=basis, basis_reason=why, citation=citation, reach=reach, excused=is_excused
    )


def rank(draft: Draft, grades: Grades) -> tuple[object, ...]:
    """By the most harmful way in which it fails."""
    finding = draft.finding
    harm = min(HARM[_kind(draft, mode, rows)][grades.reach(rows)] for mode, rows in draft.by_mode.items())
    is_arguable, severity = finding.basis in (ERRATUM, READING), SEVERITIES.index(finding.severity)
    return finding.known, finding.excused, harm, is_arguable, severity, -finding.count, finding.checks


def _kind(draft: Draft, mode: FailureMode, rows: Rows) -> str:
    """A crash on a huge number or on too little memory shows a missing bounds check, which need not crash."""
    if mode.severity != "crash":
        return mode.severity
    values = partial(draft.table.values, rows=rows)
    is_short = any("short" in values(key) for key in ("buf_size", "buffer_size", "image_size"))
    return "memory" if is_short or set(values(HUGE)) != {"none"} else "crash"


def _failures(draft: Draft) -> list[tuple[Defect, Rows]]:
    """Its own rule and its smallest check first, so that its citation is of those if it can be."""
    failures = [
        (defect, part)
        for mode in draft.modes
        for rows in [draft.by_mode[mode]]
        for verdict, part in draft.ledger.verdicts.take(rows).split(rows).items()
        for defect in verdict.defects
        if (defect.severity, defect.symptom) == mode[:2]
    ]
    smallest = draft.smallest[:1]
    failures[:0] = [(defect, smallest) for defect, rows in failures if smallest[0] in rows]
    return sorted(failures, key=lambda each: each[0].rule != draft.finding.rule)
