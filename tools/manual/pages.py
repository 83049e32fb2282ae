"""docs/rules.md and docs/keys.md, from the catalog, statements.txt and a run of the quick tier."""

import io
from collections import defaultdict
from collections.abc import Iterable, Mapping
from collections.abc import Set as AbstractSet
from contextlib import redirect_stdout
from pathlib import Path, PurePosixPath
from typing import NamedTuple

import pytest

from ...expected.checks.calls import CALLS
from ...expected.checks.declarations import Key, spell
from ...expected.checks.keys import KEYS
from ...expected.results.ledger import Ledger
from ...expected.spec.rules import RULES
from ..commands.run import start_pytest

_NOTICE = "<!-- Generated: python -m texelcheck.tools.manual docs -->"
_MANY_SUITES = 5
PAGES = {
    "4.5": "glGetTexImage in the OpenGL 4.5 reference pages (Khronos)",
    "3.3": "glGetTexImage in the OpenGL 3.3 manual pages (Khronos)",
    "1.2": "glGetTexImage in the OpenGL 1.2 manual pages (SGI)",
    "QB64": "_glGetTexImage in the QB64 wiki",
    "upload": "glTexImage2D in the OpenGL 4.4 reference pages (Khronos)",
}


def generated_pages(suites_by_rule: Mapping[str, AbstractSet[str]]) -> dict[str, str]:
    return {"rules.md": _rules_page(suites_by_rule), "keys.md": _keys_page()}


def _table(head: str, rows: Iterable[Iterable[str]]) -> str:
    lines = [head.split(", "), ["---"] * (head.count(", ") + 1), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |" for line in lines)


def _code(words: Iterable[str]) -> str:
    return ", ".join(f"`{word}`" for word in words)


def _rules_page(suites_by_rule: Mapping[str, AbstractSet[str]]) -> str:
    def pages_of(rule: str) -> str:
        pages = {page for statement in STATEMENTS if rule in statement.rules for page in statement.pages}
        return ", ".join(page for page in PAGES if page in pages)

    def suites_of(rule: str) -> str:
        suites = sorted(suites_by_rule.get(rule, ()))
        return ", ".join(suites) if len(suites) <= _MANY_SUITES else "most"

    rules = ((f"`{id}`", text, section, pages_of(id), suites_of(id)) for id, text, section in RULES.values())
    statements = ((", ".join(s.pages), s.text, _code(s.rules), s.remark) for s in STATEMENTS)
    return f"""{_NOTICE}
# Rules

Each verdict names one of these rules. The specification of the context's version and profile decides
the expected result; the reference pages only set the scope. A suite is `suites/*/test_NAME.py`, and is
listed if it reaches the rule in the `quick` tier ("most" stands for more than {_MANY_SUITES}).

{_table("Rule, What must hold, Section, Pages, Suites", rules)}

## The reference pages

{_table("Page, What it is", PAGES.items())}

Every statement on them, in our words. Where a page is wrong, the rules check what the specification says.

{_table("Pages, Statement, Rules, Remark", statements)}
"""


def _key_row(key: Key) -> tuple[str, ...]:
    accepted = ""
    try:
        key.parse("?")
    except ValueError as error:  # the parser says what it takes
        accepted = str(error).removeprefix("expected ").removeprefix("one of ")
    default = "" if key.default is None else f"`{spell(key.default)}`"
    return f"`{key.name}`", default, key.role, key.help, accepted


def _keys_page() -> str:
    return f"""{_NOTICE}
# Calls and keys

What can stand in [the name of a check](checks.md#names).

Calls: {_code(CALLS)}.

Keys, in the order in which a name has them:

{_table("Key, Default, Role, Meaning, Values", map(_key_row, KEYS.values()))}
"""


class Statement(NamedTuple):
    """What a reference page says, and the rules that check it."""

    pages: tuple[str, ...]
    text: str
    rules: tuple[str, ...]
    remark: str  # "Wrong: ..." or "Untestable: ..."; required where there is no rule


def _parse(line: str) -> Statement:
    pages, text, rules, remark, *_ = (*map(str.strip, line.split("|")), "")
    return Statement(tuple(pages.split()), text, tuple(rules.split()), remark)


_LINES = Path(__file__).with_name("statements.txt").read_text(encoding="utf-8").splitlines()
STATEMENTS = tuple(_parse(line) for line in _LINES if line and not line.startswith("#"))


class _Listener:
    def __init__(self) -> None:
        self.suites: dict[str, set[str]] = defaultdict(set)
        self._rules: set[str] = set()

    @pytest.hookimpl(optionalhook=True)
    def pytest_texelcheck_progress(self, ledger: Ledger) -> None:
        self._rules = {rule for each in ledger.verdicts.counts() if not each.skipped for rule in each.rules}

    @pytest.hookimpl(trylast=True)
    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        while self._rules:
            self.suites[self._rules.pop()].add(PurePosixPath(report.fspath).stem.removeprefix("test_"))


def suites_by_rule() -> dict[str, set[str]]:
    """Which suites exercise which rule, as seen in a run of the quick tier."""
    listener = _Listener()
    with redirect_stdout(io.StringIO()):
        status = start_pytest(["--tier=quick", "--rerun-budget=0", "-n", "auto"], listener)
    if status not in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED):
        raise RuntimeError(f"the quick tier ended with status {status}")
    return dict(listener.suites)
