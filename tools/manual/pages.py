"""docs/rules.md and docs/keys.md, from the catalog."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from collections.abc import Set as AbstractSet

from ...expected.checks.calls import CALLS
from ...expected.checks.declarations import Key, spell
from ...expected.checks.keys import KEYS
from ...expected.spec.rules import RULES
from .statements import PAGES, STATEMENTS

_NOTICE = "<!-- Generated: python -m texelcheck.tools.manual docs -->"
_MANY_SUITES = 5


def generated_pages(suites_by_rule: Mapping[str, AbstractSet[str]]) -> dict[str, str]:
    return {"rules.md": _rules_page(suites_by_rule), "keys.md": _keys_page()}


def _table(head: str, rows: Iterable[Iterable[str]]) -> str:
    lines = [head.split(", "), ["---"] * (head.count(", ") + 1), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |" for line in lines)


def _code(words: Iterable[str]) -> str:
    return ", ".join(f"`{word}`" for word in words)


def _rules_page(suites_by_rule: Mapping[str, AbstractSet[str]]) -> str:
    def pages_of(rule: str) -> str:
        return ", ".join(
            page for page in PAGES if any(page in s.pages and rule in s.rules for s in STATEMENTS)
        )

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
