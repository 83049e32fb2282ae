"""Whether a case makes sense, and whether a context can run it."""

from __future__ import annotations

from functools import lru_cache

from ..capabilities import Capabilities
from ..checks.calls import CALLS, READ_CALLS
from ..checks.case import Case, Options
from ..checks.keys import KEYS
from ..judging.verdict import Verdict
from .compression import requirements as compression
from .history import requirements as history
from .readback import requirements as readback
from .shared.reading import MAPPED_WARNING
from .upload import requirements as upload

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
    if call in READ_CALLS:
        # What the texture needs and what the state needs are apart, and each recurs far more than both.
        missing = _lacks(capabilities, call, target, internal_format, options.of_texture) or _lacks(
            capabilities, "glGetTexImage", "2D", "RGBA8", options.of_call
        )
    else:
        missing = _lacks(capabilities, call, target, internal_format, options)
    return Verdict((CALLS[call].rule, *options.rules), skipped=missing) if missing else None


@lru_cache(maxsize=4096)
def _lacks(capabilities: Capabilities, call: str, target: str, internal_format: str, options: Options) -> str:
    case = Case(call, target, internal_format, "", "", options)
    needs = (need for key in options.given for need in KEYS[key].needs)
    of_subjects = (subject.lacks(capabilities, case) for subject in _SUBJECTS)
    return capabilities.lacks(*CALLS[call].needs, *needs) or next(filter(None, of_subjects), "")


def may_terminate(case: Case) -> str:
    """The warning to give in place of a crash, where the specification allows termination (6.3.2)."""
    return MAPPED_WARNING if case.options.buffer_mapped == "yes" else ""
