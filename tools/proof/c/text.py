"""Numbers, strings, comments and loops as C spells them."""

import math
import re
import textwrap
from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

WIDTH = 120
INDENT = "    "
LEAST_TURNS, LONGEST_TURN = 4, 8
_NUMBER = re.compile(r"(?<![\w.])(\d+)(?![\w.])")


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


def rolled(lines: list[str]) -> list[str]:
    """Makes a loop of statements that repeat, as they are or with evenly growing numbers."""
    parts, result, place = [_NUMBER.split(line) for line in lines], [], 0
    while place < len(lines):
        length = max(range(1, LONGEST_TURN + 1), key=lambda each: _turns(parts, place, each))
        turns = _turns(parts, place, length)
        if turns < LEAST_TURNS or not all(map(_is_simple, lines[place : place + length])):
            result.append(lines[place])
            place += 1
            continue
        body = (_general(parts[each], _steps(parts, each, length)) for each in range(place, place + length))
        result += block(f"for (long long i = 0; i < {turns}; i++)", body)
        place += turns * length
    return result


def _is_simple(line: str) -> bool:
    """A whole statement that declares nothing."""
    return bool(re.fullmatch(r"(failures \+= )?\w+\([^{]*\);", line))


def _turns(parts: list[list[str]], first: int, length: int) -> int:
    end = first + length
    while end < len(parts) and parts[end][::2] == parts[end - length][::2]:
        earlier = end - length
        if earlier >= first + length and _steps(parts, earlier, length) != _steps(
            parts, earlier - length, length
        ):
            break
        end += 1
    return (end - first) // length


def _steps(parts: list[list[str]], line: int, length: int) -> list[int]:
    """By how much each number of a line grows in one turn."""
    pairs = zip(parts[line][1::2], parts[line + length][1::2], strict=True)
    return [int(after) - int(before) for before, after in pairs]


def _general(first: list[str], steps: list[int]) -> str:
    words = [*first]
    words[1::2] = [
        f"({start} + i * {step})" if step else start for start, step in zip(first[1::2], steps, strict=True)
    ]
    whole_argument = r"(?:(?<=\()|(?<=, ))\(([^()]*)\)(?=[,)])"
    return re.sub(whole_argument, r"\1", "".join(words).replace("(0 + i", "(i"))
