"""Findings: the failed checks that have one cause, with what they have in common."""

from .find import find
from .finding import Finding

__all__ = ["Finding", "find"]
