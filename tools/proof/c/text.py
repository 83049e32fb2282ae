"""Numbers, strings and comments as C spells them."""

from __future__ import annotations

import math
import re
import textwrap
from collections import Counter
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
    is_float32 = abs(value) < 1e38 and float(np.float32(value)) == value
    return f"{np.float32(value)!s}f" if is_float32 else repr(value)


def wrapped(text: str, indent: str = "", hanging: str = INDENT) -> list[str]:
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


def table(declaration: str, items: Sequence[str], row: int) -> str:
    """An array's definition. Each row of items starts a line, unless it has fewer than four numbers."""
    row = row if ",".join(items[:row]).count(",") >= 3 else len(items)
    rows = (", ".join(items[start : start + row]) + "," for start in range(0, len(items), row))
    lines = [line for text in rows for line in wrapped(text, INDENT, "  ")]
    one_line = f"{declaration} = {{{lines[0].strip(' ,')}}};"
    fits = len(lines) == 1 and len(one_line) <= WIDTH
    return one_line if fits else "\n".join([f"{declaration} = {{", *lines, "};"])


def block(head: str, lines: Iterable[str]) -> list[str]:
    return [head + " {", *(line and INDENT + line for line in lines), "}"]


class Symbols:
    """What the statements need declared ahead of them."""

    def __init__(self) -> None:
        self.definitions: list[str] = []
        self.appendix: list[str] = []  # data too long to read
        self._taken: Counter[str] = Counter()

    def fresh(self, stem: str) -> str:
        self._taken[stem] += 1
        return stem if self._taken[stem] == 1 else f"{stem}_{self._taken[stem]}"
