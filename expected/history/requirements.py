"""Which history cases make sense, and what they need of a context."""

from ..capabilities import Capabilities
from ..case import Case


def lacks(capabilities: Capabilities, case: Case) -> str:
    return ""


def problem(case: Case) -> str:
    return ""
