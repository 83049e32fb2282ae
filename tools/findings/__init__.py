"""Findings: the failed checks that have one cause, with the conditions that bring it about."""

from ...expected.results.baseline import Classification
from ...expected.results.grades import Grades
from .analysis import Analysis
from .draft import Finding
from .experiments import Driver, Experiments, Run

__all__ = ["Analysis", "Finding", "find"]


def find(
    classification: Classification, run: Run | None = None, grades: Grades | None = None
) -> list[Finding]:
    """Those that fail the run first and the known last, each by harm. `run` lets it make experiments."""
    analysis = Analysis(classification, grades)
    return analysis.findings(analysis.causes(Experiments(classification.ledger, Driver(run))) if run else [])
