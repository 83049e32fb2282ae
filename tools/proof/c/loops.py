"""Rolling statements that repeat, as they are or with evenly growing numbers, into a loop."""

from __future__ import annotations

import re

from .text import block

LEAST_TURNS, LONGEST_TURN = 4, 8
_NUMBER = re.compile(r"(?<![\w.])(\d+)(?![\w.])")


def rolled(lines: list[str]) -> list[str]:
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
