"""docs/findings.md agrees with the known failures that ship."""

import re
from pathlib import Path

import pytest

from support.contexts import context
from texelcheck.expected.judging.verdict import NOTHING_TO_SAY, Defect
from texelcheck.expected.results.baseline import read_baseline
from texelcheck.expected.results.baseline.entries import FATAL
from texelcheck.expected.results.baseline.syntax import KNOWN_FOLDER
from texelcheck.expected.results.facts import Facts
from texelcheck.expected.results.ledger import Ledger
from texelcheck.expected.results.traits import EXPECTS
from texelcheck.expected.spec.basis import BASES, basis_of
from texelcheck.expected.spec.names import parse_name
from texelcheck.expected.spec.rules import RULES

PAGE = Path(__file__).parents[2] / "docs" / "findings.md"
TEXT = PAGE.read_text(encoding="utf-8")
ROWS = re.findall(r"^\| (.+) \| `(.+)` \| .+ \| `(.+)` \|$", TEXT, re.MULTILINE)
VERSIONS = {"all": "4.5", "llvmpipe": "4.5", "zink": "4.6", "virgl": "4.3", "softpipe": "3.3"}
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


def test_the_page_gives_the_basis_of_each_defect_that_is_not_stated():
    """That of its check, on the first driver that has it."""
    found = {}
    for title, rule, name in ROWS:
        case, (entry,) = parse_name(name), (each for each in ENTRIES if each.title == title)
        facts = Facts(Ledger.of([case], [NOTHING_TO_SAY]))
        where = context(VERSIONS[re.search(re.escape(f"{title} | `{rule}` | ") + "([a-z]+)", TEXT)[1]])
        clauses = (each for each in entry.clauses if len(each.pattern.without(EXPECTS).select(facts)))
        symptoms = (each.split("/") for clause in clauses for each in clause.symptoms)
        defects = (Defect(severity, rule, symptom) for severity, symptom in symptoms)
        own = (each for each in defects if (each.severity in FATAL) == rule.startswith("robust."))
        bases = (basis_of(where, case, each) for each in own)
        found[title] = min(bases, key=BASES.index, default="stated")
    listed = dict(re.findall(r"^\| (.+) \| (erratum|reading|robustness) \| .+ \|$", TEXT, re.MULTILINE))
    assert listed == {title: basis for title, basis in found.items() if basis != "stated"}
