"""A second thread's calls go into functions of their own, below the variables that they share."""

import re
from collections import Counter

from ....fixtures.gl.trace import BEGIN_THREAD, END_THREAD
from .text import INDENT, Symbols

_DECLARATION = re.compile(
    r"(\s*)((?:unsigned|void|u?int(?:\d+_t)?) \*?)(\w+) = |\s*(static .* (\w+)\[\d+\];)"
)


def with_threads_apart(lines: list[str], symbols: Symbols) -> list[str]:
    """Gives the lines that stay in `check()`."""
    parts: dict[str, list[str]] = {"check": []}
    current, depth = "check", 0
    for line in lines:
        if line.lstrip().startswith(BEGIN_THREAD + "("):
            current, depth = symbols.fresh("on_second_thread"), len(line) - len(line.lstrip())
            parts["check"].append(f"{line[:depth]}run_on_thread({current});")
            parts[current] = []
        elif line.lstrip().startswith(END_THREAD + "("):
            current = "check"
        else:
            parts[current].append(line if current == "check" else line and INDENT + line[depth:])
    uses = Counter(word for part in parts.values() for word in set(re.findall(r"\w+", "\n".join(part))))
    for part in parts.values():
        for at, line in enumerate(part):
            found = _DECLARATION.match(line)
            if found and uses[found[3] or found[5]] > 1:
                symbols.definitions.append(found[4] or f"static {found[2]}{found[3]};")
                part[at] = "" if found[4] else found[1] + line[found.start(3) :]
    lines = parts.pop("check")
    for name, part in parts.items():
        symbols.definitions.append("\n".join(["", f"static void {name}(void)", "{", *part, "}"]))
    return lines
