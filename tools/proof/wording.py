"""What the explanation and the C program both say of a check."""

from __future__ import annotations

from ...fixtures.gl.trace import Called, Compared, Queried
from ..reports.evidence import Mismatch, query_line, sample_line
from ..reports.wording import driver_name
from .relevant import GET_ERROR
from .traced import Traced


def facts(traced: Traced) -> list[tuple[str, str]]:
    """A label and a text for each line. The texts hold the driver's strings as they came."""
    context, verdict = traced.context, traced.verdict
    if verdict.skipped:
        result = f"SKIPPED: {verdict.skipped}"
    elif verdict.defects:
        result = "FAILED: " + ", ".join(f"{each.symptom} ({each.severity})" for each in verdict.defects)
    else:
        result = "passed"
    lines = [
        ("driver", driver_name(context)),
        ("context", f"{context.version} ({context.profile}, {context.backend})"),
        ("result", result),
    ]
    if traced.incident:
        calls = [step.name for step in traced.steps if isinstance(step, Called) and step.name != GET_ERROR]
        lines.append(("ended", traced.incident.cause + (f", in or after {calls[-1]}" if calls else "")))
    return lines


def found_line(step: Compared | Queried) -> str:
    if isinstance(step, Queried):
        return query_line(step)
    return sample_line(Mismatch(step.expectation, step.observation))
