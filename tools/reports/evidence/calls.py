"""Recorded GL calls, as a person reads them."""

from __future__ import annotations

from collections.abc import Iterable

from ....fixtures.gl.trace import Array, Called, Guarded, Listed, Step


def call_lines(steps: Iterable[Step]) -> list[str]:
    return [call_line(step) for step in steps if isinstance(step, Called) and step.name != "glGetError"]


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
