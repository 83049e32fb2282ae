"""What the five reference pages say, and the rules that check each statement."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

PAGES = {
    "4.5": "glGetTexImage in the OpenGL 4.5 reference pages (Khronos)",
    "3.3": "glGetTexImage in the OpenGL 3.3 manual pages (Khronos)",
    "1.2": "glGetTexImage in the OpenGL 1.2 manual pages (SGI)",
    "QB64": "_glGetTexImage in the QB64 wiki",
    "upload": "glTexImage2D in the OpenGL 4.4 reference pages (Khronos)",
}


class Statement(NamedTuple):
    pages: tuple[str, ...]
    text: str
    rules: tuple[str, ...]
    remark: str  # "Wrong: ..." or "Untestable: ..."; required where there is no rule


def _parse(line: str) -> Statement:
    pages, text, rules, remark, *_ = (*map(str.strip, line.split("|")), "")
    return Statement(tuple(pages.split()), text, tuple(rules.split()), remark)


_LINES = Path(__file__).with_name("statements.txt").read_text(encoding="utf-8").splitlines()
STATEMENTS = tuple(_parse(line) for line in _LINES if line and not line.startswith("#"))
