"""Whether a case makes sense, and whether a context can run it."""

from __future__ import annotations

from functools import lru_cache

from .capabilities import Capabilities
from .case import Case, Options
from .catalog import CALLS, KEYS
from .compression import requirements as compression
from .history import requirements as history
from .readback import requirements as readback
from .readback.expectation import MAPPED_WARNING
from .upload import requirements as upload
from .verdict import Verdict

_SUBJECTS = (readback, upload, compression, history)


def problem(case: Case) -> str:
    """Why this case describes no check; empty if it describes one."""
    targets = CALLS[case.call].targets
    if targets is not None and case.target not in targets:
        return f"{case.call} takes one of these targets: {', '.join(targets)}"
    return next(filter(None, (subject.problem(case) for subject in _SUBJECTS)), "")


@lru_cache(maxsize=4096)
def skip_verdict(
    capabilities: Capabilities, call: str, target: str, internal_format: str, options: Options
) -> Verdict | None:
    """None if the context can run such a case. A format or type that it lacks is an error to check."""
    case = Case(call, target, internal_format, "", "", options)
    needs = (need for key in options.given for need in KEYS[key].needs)
    missing = capabilities.lacks(*CALLS[call].needs, *needs) or next(
        filter(None, (subject.lacks(capabilities, case) for subject in _SUBJECTS)), ""
    )
    return Verdict((CALLS[call].rule, *options.rules), skipped=missing) if missing else None


def may_terminate(case: Case) -> str:
    """The warning to give in place of a crash, where the specification allows termination (6.3.2)."""
    return MAPPED_WARNING if case.options.buffer_mapped == "yes" else ""
