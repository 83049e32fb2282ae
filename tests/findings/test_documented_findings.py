"""docs/findings.md agrees with the known failures that ship."""

import re
from pathlib import Path

import pytest

from texelcheck.expected.judging.verdict import NOTHING_TO_SAY
from texelcheck.expected.results.baseline import read_baseline
from texelcheck.expected.results.baseline.syntax import KNOWN_FOLDER
from texelcheck.expected.results.facts import Facts
from texelcheck.expected.results.ledger import Ledger
from texelcheck.expected.results.traits import EXPECTS
from texelcheck.expected.spec.names import parse_name
from texelcheck.expected.spec.rules import RULES

PAGE = Path(__file__).parents[2] / "docs" / "findings.md"
ROWS = re.findall(r"^\| (.+) \| `(.+)` \| .+ \| `(.+)` \|$", PAGE.read_text(encoding="utf-8"), re.MULTILINE)
ENTRIES = read_baseline(KNOWN_FOLDER / "mesa.txt").entries


def test_the_page_has_one_line_for_each_known_failure():
    assert sorted(title for title, _, _ in ROWS) == sorted(entry.title for entry in ENTRIES)


@pytest.mark.parametrize(("title", "rule", "name"), ROWS, ids=[name for _, _, name in ROWS])
def test_a_line_names_a_rule_and_a_check_that_its_entry_lists(title, rule, name):
    case = parse_name(name)
    assert case.name == name
    assert rule in RULES

    facts = Facts(Ledger.of([case], [NOTHING_TO_SAY]))
    clauses = [clause for entry in ENTRIES if entry.title == title for clause in entry.clauses]
    # What a check expects is known only once it has run.
    assert any(len(clause.pattern.without(EXPECTS).select(facts)) for clause in clauses)
