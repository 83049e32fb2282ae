"""Rolling statements that repeat, as they are or with evenly growing numbers, into a loop."""

from __future__ import annotations

import re

from .text import INDENT

LEAST_TURNS, LONGEST_TURN = 4, 8
_NUMBER = re.compile(r"(?<![\w.])(\d+)(?![\w.])")


def repeated(lines: list[str], times: int) -> list[str]:
    return [
        f"for (int again = 0; again < {times}; again++) {{",
        *(line and INDENT + line for line in lines),
        "}",
    ]


def rolled(lines: list[str]) -> list[str]:
    parts, result, place = [_NUMBER.split(line) for line in lines], [], 0
    while place < len(lines):
        turns, length = max((_turns(parts, place, length), -length) for length in range(1, LONGEST_TURN + 1))
        length = -length
        if turns < LEAST_TURNS or not all(map(_is_simple, lines[place : place + length])):
            result.append(lines[place])
            place += 1
            continue
        body = (_general(parts[each], parts[each + length]) for each in range(place, place + length))
        result += [f"for (long long i = 0; i < {turns}; i++) {{", *(INDENT + line for line in body), "}"]
        place += turns * length
    return result


def _is_simple(line: str) -> bool:
    """A whole statement that declares nothing."""
    return bool(re.fullmatch(r"(failures \+= )?\w+\([^{]*\);", line))


def _turns(parts: list[list[str]], first: int, length: int) -> int:
    end = first + length
    while end < len(parts) and parts[end][::2] == parts[end - length][::2]:
        is_third = end >= first + 2 * length
        if is_third and _steps(parts[end - length], parts[end]) != _steps(
            parts[end - 2 * length], parts[end - length]
        ):
            break
        end += 1
    return (end - first) // length


def _steps(earlier: list[str], later: list[str]) -> list[int]:
    return [int(after) - int(before) for before, after in zip(earlier[1::2], later[1::2], strict=True)]


def _general(first: list[str], second: list[str]) -> str:
    words = [*first]
    words[1::2] = [
        f"({start} + i * {step})" if step else start
        for start, step in zip(first[1::2], _steps(first, second), strict=True)
    ]
    whole_argument = r"(?:(?<=\()|(?<=, ))\(([^()]*)\)(?=[,)])"
    return re.sub(whole_argument, r"\1", "".join(words).replace("(0 + i", "(i"))
