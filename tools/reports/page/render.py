"""Fills the page's template. Every string is escaped there, whoever wrote it."""

from collections import Counter
from itertools import groupby
from pathlib import Path

from ....expected.judging.verdict import SEVERITIES
from ....expected.spec import basis, reach
from ....expected.spec.rules import RULES
from .. import wording
from ..evidence.pictures import BYTE_MEANINGS
from ..report import Report
from ..results import version
from .heatmap import heat_map

MOST_IN_FULL = 100  # findings
MOST_LISTED = 1000  # of findings, and of rows in a table
LONGEST_TEXT = 16_000  # characters
LARGEST_PAGE = 4_800_000  # bytes


def index_html(report: Report) -> bytes:
    import jinja2  # slow to load, and only a run with --report needs it

    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=_shown,
    )
    environment.filters.update(number="{:,}".format, counted=wording.counted, repeats=groupby)
    environment.globals.update(report=report, wording=wording, version=version())
    environment.globals.update(rules=RULES, severities=SEVERITIES, byte_meanings=BYTE_MEANINGS)
    environment.globals.update(bases=basis.MEANINGS, reaches=reach.MEANINGS)
    calls = report.result.ledger.column("call")
    calls_of = {each.id: sorted(calls.take(each.rows).counts()) for each in report.findings[:MOST_LISTED]}
    environment.globals.update(calls_of=calls_of)
    template, heat = environment.get_template("index.html"), heat_map(report, MOST_LISTED)
    in_full, listed = MOST_IN_FULL, MOST_LISTED
    while True:
        shown = report.findings[:listed]
        with_findings = {  # by filter, how many findings each choice has
            "call": Counter(call for each in shown for call in calls_of[each.id]),
            "rule": Counter(rule for each in shown for rule in each.rules),
        }
        page = template.render(
            heat=heat, in_full=in_full, listed=listed, with_findings=with_findings
        ).encode()
        if len(page) <= LARGEST_PAGE or not listed:
            return page
        in_full, listed = in_full // 2, listed // 2


def _shown(value: object) -> object:
    if type(value) is not str:  # markup is a subclass
        return value
    return wording.printable(value if len(value) <= LONGEST_TEXT else value[:LONGEST_TEXT] + " ...")
