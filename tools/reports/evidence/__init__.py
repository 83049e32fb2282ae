"""A traced check as plain data: its calls, wrong texels, stray bytes, errors and pictures."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ....expected.judging.verdict import Verdict
from ....expected.results.baseline.entries import symptom_of
from ....fixtures.gl.trace import Array, Called, Compared, Guarded, Listed, Queried, Step, Trace
from .mismatch import Mismatch, WrongTexel
from .pictures import Pictures, pictures
from .pictures import buffer_map as marked_bytes  # importing the old module buffer_map takes that name here

MOST_TEXELS, MOST_CALLS = 4, 100
TRANSFERS = ("Image", "SubData", "Pixels")  # in the names of calls that begin like a query


@dataclass(frozen=True)
class Evidence:
    check: str
    symptom: str  # as a finding lists it
    sample: str  # one line on what was wrong
    calls: list[str]  # up to the comparison that failed, or the crash
    texels: list[WrongTexel] = field(default_factory=list)
    memory: list[tuple[str, str]] = field(default_factory=list)
    pictures: Pictures | None = None

    @property
    def has_tiny_pictures(self) -> bool:
        return self.pictures is not None and sum(map(len, self.pictures.found)) < 6

    @staticmethod
    def from_json(stored: dict[str, Any]) -> Evidence:
        texels, memory = [WrongTexel(*each) for each in stored["texels"]], [*map(tuple, stored["memory"])]
        details = (texels, memory, stored["pictures"] and Pictures(*stored["pictures"]))
        return Evidence(stored["check"], stored["symptom"], stored["sample"], stored["calls"], *details)


def evidence_of(check: str, trace: Trace, symptoms: Sequence[str]) -> Evidence | None:
    """For the first of the symptoms that the check shows, if it shows any this time."""
    symptom = next((each for each in symptoms if shows(trace.verdict, each)), None)
    judged = [(at, step) for at, step in enumerate(trace.steps) if isinstance(step, Compared | Queried)]
    failed = [(at, step) for at, step in judged if step.verdict.defects]
    if symptom is None or not failed:
        return None
    # A procedure may rename what a comparison found, and then the first that failed is taken.
    at, step = next((pair for pair in failed if shows(pair[1].verdict, symptom)), failed[0])
    calls = _call_lines(trace.steps[:at])
    if isinstance(step, Queried):
        return Evidence(check, symptom, query_line(step), calls)
    mismatch = Mismatch(step.expectation, step.observation)
    details = (mismatch.wrong_texels(MOST_TEXELS), marked_bytes(mismatch), pictures(mismatch))
    return Evidence(check, symptom, sample_line(mismatch), calls, *details)


def evidence_of_crash(check: str, trace: Trace) -> Evidence | None:
    crash = next((each for each in trace.verdict.defects if each.severity == "crash"), None)
    if crash is None or not (calls := _call_lines(trace.steps)):
        return None
    return Evidence(
        check, symptom_of(crash), crash.symptom, [*calls, f"({crash.symptom} in or after this call)"]
    )


def _call_lines(steps: Sequence[Step]) -> list[str]:
    """Less the queries on the way. The first calls make the texture, so a long list loses its middle."""
    calls = calls_in(steps)
    lines = [call_line(call) for call in calls if not is_query(call) or call is calls[-1]]
    if len(lines) > MOST_CALLS:
        half = MOST_CALLS // 2
        lines[half:-half] = [f"... {len(lines) - 2 * half:,} more calls, which `texelcheck explain` shows"]
    return lines


def is_query(call: Called) -> bool:
    asks = call.name.startswith(("glGet", "glIs", "glCheck")) and call.name != "glGetError"
    return asks and not any(word in call.name for word in TRANSFERS)


def shows(verdict: Verdict, *symptoms: str) -> bool:
    return any(symptom_of(defect) in symptoms for defect in verdict.defects)


def query_line(step: Queried) -> str:
    allowed = step.allowed
    if isinstance(allowed, range) and len(allowed) > 2:
        return f"{step.what}  found: {step.found}  allowed: [{allowed[0]}, {allowed[-1]}]"
    return f"{step.what}  found: {step.found}  allowed: {' or '.join(map(str, allowed))}"


def sample_line(mismatch: Mismatch) -> str:
    parts, errors = [], " or ".join(mismatch.allowed_errors)
    if not mismatch.error_is_right:
        parts.append(f"error  found: {mismatch.observation.error}  allowed: {errors}")
    if len(stray := mismatch.stray_offsets):
        count = "1 stray byte at" if len(stray) == 1 else f"{len(stray):,} stray bytes from"
        parts.append(f"{count} offset {stray[0]}")
    for position, raw, found, allowed in mismatch.wrong_texels(1):
        parts.append(f"texel {position}  bytes {raw}  found: {found}  allowed: {allowed}")
    return "; ".join(parts)


def calls_in(steps: Sequence[Step]) -> list[Called]:
    """All except glGetError."""
    return [step for step in steps if isinstance(step, Called) and step.name != "glGetError"]


def call_line(call: Called) -> str:
    return f"{call.name}({', '.join(map(_argument, call.arguments))})"


def _argument(value: object) -> str:
    if isinstance(value, Guarded):
        return "<memory>"
    if isinstance(value, Array):
        is_result = value.element != "B" and len(value.contents) == 4 and not any(value.contents)
        return "&result" if is_result else f"<{len(value.contents)} bytes>"
    if isinstance(value, Listed):
        items = ("<text>" if isinstance(each, bytes) else str(each) for each in value.items)
        return "{" + ", ".join(items) + "}"
    return "NULL" if value is None else str(value) if isinstance(value, str) else repr(value)
