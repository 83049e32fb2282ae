"""Recorded GL calls, as a person reads them."""

from __future__ import annotations

from collections.abc import Iterable

from ....fixtures.trace import Array, Called, Guarded, Step

ASIDES = ("glGetError",)


def call_lines(steps: Iterable[Step]) -> list[str]:
    calls = (step for step in steps if isinstance(step, Called) and step.name not in ASIDES)
    return [f"{call.name}({', '.join(map(_argument, call.arguments))})" for call in calls]


def _argument(value: object) -> str:
    if isinstance(value, Guarded):
        return "<memory>"
    if isinstance(value, Array):
        return f"<{len(value.contents)} bytes>"
    return "NULL" if value is None else repr(value)
