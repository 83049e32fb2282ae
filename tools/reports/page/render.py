"""Fills the page's template. Every string is escaped there, whoever wrote it."""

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
LONGEST_TEXT = 8000  # characters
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
    template, heat = environment.get_template("index.html"), heat_map(report, MOST_LISTED)
    in_full, listed = MOST_IN_FULL, MOST_LISTED
    while True:
        page = template.render(heat=heat, in_full=in_full, listed=listed).encode()
        if len(page) <= LARGEST_PAGE or not listed:
            return page
        in_full, listed = in_full // 2, listed // 2


def _shown(value: object) -> object:
    if type(value) is not str:  # markup is a subclass
        return value
    return wording.printable(value if len(value) <= LONGEST_TEXT else value[:LONGEST_TEXT] + " ...")
