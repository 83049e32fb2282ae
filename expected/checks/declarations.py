"""The kinds of entry that a subject (readback, upload, ...) adds to the catalog."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from ..capabilities import Feature


class Key(NamedTuple):
    """One dimension of a case: `name=value` in the name of a check."""

    name: str
    default: Any
    parse: Callable[[str], Any]  # raises ValueError with the cause
    help: str
    rule: str = ""  # exercised whenever the value is not the default
    needs: tuple[Feature, ...] = ()
    shapes_texture: bool = False  # part of how the texture came to be, rather than of the call under test


def spell(value: Any) -> str:
    """A key's value as it stands in a name."""
    if isinstance(value, tuple):
        return "x".join(map(str, value))
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return str(int(value) if isinstance(value, bool) else value)


def word(*words: str) -> Callable[[str], str]:
    by_lower_case = {each.lower(): each for each in words}

    def parse(text: str) -> str:
        found = by_lower_case.get(text.lower().removeprefix("gl_"))
        if found is None:
            raise ValueError(f"expected one of {', '.join(words)}")
        return found

    return parse


def integer(low: int = -(2**31), high: int = 2**31 - 1, *words: str) -> Callable[[str], int | str]:
    """A whole number within bounds, or one of some words."""

    def parse(text: str) -> int | str:
        if text.lower() in words:
            return text.lower()
        if not text.removeprefix("-").isdecimal() or not low <= int(text) <= high:
            raise ValueError(" or ".join([f"expected a whole number from {low} to {high}", *words]))
        return int(text)

    return parse


def number(text: str) -> float:
    try:
        if abs(float(text)) < 1e9:
            return float(text)
    except ValueError:
        pass
    raise ValueError("expected a number such as 0.5")


def flag(text: str) -> bool:
    return word("0", "1", "false", "true")(text) in ("1", "true")


def extents(text: str) -> tuple[int, ...]:
    """`5x3x2`: one to three whole numbers."""
    parts = text.lower().split("x")
    if len(parts) > 3 or not all(part.removeprefix("-").isdecimal() for part in parts):
        raise ValueError("expected one to three whole numbers, such as 5x3x2")
    if any(abs(int(part)) >= 2**31 for part in parts):
        raise ValueError("each number must fit in 32 bits")
    return tuple(map(int, parts))
