"""The generated pages are current, and no rule or statement of a reference page goes unchecked."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from texelcheck.expected.spec.rules import RULES
from texelcheck.tools.manual.pages import PAGES, STATEMENTS, generated_pages

DOCS = Path(__file__).parents[2] / "docs"
REACH = """
import json
from texelcheck.tools.manual.pages import suites_by_rule
print(json.dumps(suites_by_rule(), default=list))
"""


def test_quick_reaches_every_rule_and_the_pages_are_current():
    reach = json.loads(
        subprocess.run([sys.executable, "-c", REACH], stdout=subprocess.PIPE, check=True).stdout
    )
    assert reach.keys() == RULES.keys()
    for name, text in generated_pages(reach).items():
        assert (DOCS / name).read_text(encoding="utf-8") == text, "run python -m texelcheck.tools.manual docs"


@pytest.mark.parametrize(
    "page", [DOCS.parent / "README.md", *sorted(DOCS.glob("*.md"))], ids=lambda x: x.name
)
def test_each_link_leads_to_its_file_and_heading(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8")) if anchor else [""]
        assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]


@pytest.mark.parametrize("statement", STATEMENTS, ids=range(len(STATEMENTS)))
def test_a_statement_has_a_rule_or_a_reason(statement):
    assert set(statement.pages) <= PAGES.keys()
    assert set(statement.rules) <= RULES.keys()
    assert statement.rules or statement.remark.startswith(("Untestable: ", "Wrong: "))
