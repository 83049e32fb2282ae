"""What a report keeps of a traced check."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from ....expected.verdict import SEVERITIES
from ....fixtures.trace import Compared, Queried, Trace
from .buffer_map import buffer_map
from .calls import call_lines
from .mismatch import Mismatch, WrongTexel
from .pictures import Pictures, pictures

MOST_TEXELS, MOST_CALLS = 4, 24


@dataclass(frozen=True)
class Evidence:
    check: str
    sample: str  # one line on what was wrong
    calls: list[str]  # the last ones before the comparison that failed
    texels: list[WrongTexel] = field(default_factory=list)
    memory: list[tuple[str, str]] = field(default_factory=list)
    pictures: Pictures | None = None

    @staticmethod
    def from_json(stored: dict[str, Any]) -> Evidence:
        return Evidence(
            stored["check"],
            stored["sample"],
            stored["calls"],
            [WrongTexel(*each) for each in stored["texels"]],
            [(offset, marks) for offset, marks in stored["memory"]],
            stored["pictures"] and Pictures(*stored["pictures"]),
        )


def evidence_of(check: str, trace: Trace) -> Evidence:
    """Of the worst comparison that failed."""
    failed = {
        (min(SEVERITIES.index(defect.severity) for defect in step.verdict.defects), at): step
        for at, step in enumerate(trace.steps)
        if isinstance(step, Compared | Queried) and step.verdict.defects
    }
    if not failed:
        return Evidence(check, "", _last(call_lines(trace.steps)))
    worst = min(failed)
    step, calls = failed[worst], _last(call_lines(trace.steps[: worst[1]]))
    if isinstance(step, Queried):
        return Evidence(check, query_line(step), calls)
    mismatch = Mismatch(step.expectation, step.observation)
    texels = mismatch.wrong_texels(MOST_TEXELS)
    return Evidence(check, sample_line(mismatch), calls, texels, buffer_map(mismatch), pictures(mismatch))


def query_line(step: Queried) -> str:
    allowed = step.allowed
    if isinstance(allowed, range) and len(allowed) > 2:
        return f"{step.what}  found: {step.found}  allowed: [{allowed[0]}, {allowed[-1]}]"
    return f"{step.what}  found: {step.found}  allowed: {' or '.join(map(str, allowed))}"


def sample_line(mismatch: Mismatch) -> str:
    parts = []
    if not mismatch.error_is_right:
        parts.append(
            f"error  found: {mismatch.observation.error}  allowed: {' or '.join(mismatch.allowed_errors)}"
        )
    if len(stray := mismatch.stray_offsets):
        count = "1 stray byte at" if len(stray) == 1 else f"{len(stray):,} stray bytes from"
        parts.append(f"{count} offset {stray[0]}")
    for texel in mismatch.wrong_texels(1):
        parts.append(
            f"texel {texel.position}  bytes {texel.raw}  found: {texel.found}  allowed: {texel.allowed}"
        )
    return "; ".join(parts)


def _last(calls: list[str]) -> list[str]:
    return calls if len(calls) <= MOST_CALLS else ["...", *calls[-MOST_CALLS:]]
