"""Numbers, strings and comments as C spells them."""

from __future__ import annotations

import math
import re
import textwrap
from collections.abc import Iterable, Sequence

import numpy as np

WIDTH = 120
INDENT = "    "


class Unprovable(ValueError):
    """No C program made from this trace would come to the check's verdict. The message says why."""


def comment_safe(text: str) -> str:
    """One line of ASCII that cannot end a comment, begin one, splice lines or form a trigraph."""
    plain = "".join(each if " " <= each <= "~" else ascii(each)[1:-1] for each in text)
    return re.sub(r"(?<=\*)(?=/)|(?<=/)(?=\*)|(?<=\?)(?=\?)|(?<=\\)(?= |$)", "_", plain)


def string(text: bytes) -> str:
    special = {ord("\n"): r"\n", ord('"'): r"\"", ord("\\"): r"\\", ord("?"): r"\?"}
    spelled = (special.get(byte) or (chr(byte) if 32 <= byte < 127 else f"\\{byte:03o}") for byte in text)
    return '"' + "".join(spelled) + '"'


def number(value: float) -> str:
    """The shortest constant that is exactly this value."""
    if math.isinf(value):
        return "INFINITY" if value > 0 else "-INFINITY"
    if value == int(value) and abs(value) <= 2**32:
        return str(int(value))
    return (
        f"{np.float32(value)!s}f" if abs(value) < 1e38 and float(np.float32(value)) == value else repr(value)
    )


def wrapped(text: str, indent: str = INDENT, hanging: str = INDENT) -> list[str]:
    """Broken at spaces, so the text may hold no string with a space in it."""
    lines = textwrap.wrap(
        re.sub(r"(\.\w+) = ", "\\1\0=\0", text),  # a field stays with its value
        WIDTH,
        initial_indent=indent,
        subsequent_indent=indent + hanging,
        break_long_words=False,
        break_on_hyphens=False,
    )
    return [line.replace("\0", " ") for line in lines]


def table(declaration: str, rows: Iterable[Sequence[str]]) -> str:
    """An array's definition, with each row starting a line."""
    lines = [line for row in rows for line in wrapped(", ".join(row) + ",", hanging="  ")]
    one_line = f"{declaration} = {{{lines[0].strip(' ,')}}};"
    return (
        one_line
        if len(lines) == 1 and len(one_line) <= WIDTH
        else "\n".join([f"{declaration} = {{", *lines, "};"])
    )


class Symbols:
    """What the statements need declared ahead of them."""

    def __init__(self) -> None:
        self.enums: dict[str, int] = {}
        self.functions: dict[str, str] = {}  # the type of a pointer to each
        self.definitions: list[str] = []
        self.appendix: list[str] = []  # data too long to read
        self.helpers: set[str] = set()  # the parts of the template that are called for
        self._taken: dict[str, int] = {}

    def fresh(self, stem: str) -> str:
        count = self._taken[stem] = self._taken.get(stem, 0) + 1
        return stem if count == 1 else f"{stem}_{count}"

    def helper(self, name: str) -> str:
        self.helpers.add(name)
        return name
