"""For the tests: a few checks of the default tier that a change is likely to touch."""

import re
from functools import cache

import numpy as np

from texelcheck.expected.checks.calls import CALLS
from texelcheck.expected.checks.case import Options
from texelcheck.expected.checks.keys import KEYS
from texelcheck.expected.formats.targets import gl_name

from .layer.change import FIELDS, as_tuple

SIZE = 120
_options = cache(Options.from_text)
_latest = [None, []]  # the ledger that was last sliced, and its names


def slice_for(change, checks):
    """Those whose names agree with the change's conditions and its `sample`, evenly thinned out."""
    conditions, keep = change.conditions, np.ones(len(checks), np.bool_)
    for field in FIELDS:
        wanted = as_tuple(conditions.get(field, ()))
        if wanted and all(isinstance(each, str) for each in wanted):
            spell = gl_name if field == "target" else str
            keep &= checks.column(field).where(
                lambda value, spell=spell, wanted=wanted: spell(value) in wanted
            )
    if not change.sample.startswith("^") and not CALLS.keys().isdisjoint(change.functions):
        keep &= checks.column("call").where(change.functions.__contains__)
    options = checks.column("options")
    fitting = {
        text for text in options.take(np.flatnonzero(keep)).counts() if _fits(conditions, _options(text))
    }
    rows = np.flatnonzero(keep & options.where(fitting.__contains__))
    if change.sample:
        names, search = _names(checks), re.compile(change.sample).search
        rows = np.array([row for row in rows.tolist() if search(names[row])], np.intp)
    return checks.take(rows[np.unique(np.linspace(0, len(rows) - 1, min(SIZE, len(rows))).astype(np.intp))])


def _names(checks):
    if _latest[0] is not checks:
        _latest[:] = checks, list(checks.names())
    return _latest[1]


def _fits(conditions, options):
    if conditions.get("in_buffer") not in (None, options.buffer_offset is not None):
        return False
    for key in conditions.keys() & KEYS.keys():
        value, wanted = getattr(options, key), conditions[key]
        if isinstance(KEYS[key].default, int) or (key == "buf_size" and isinstance(value, int)):
            if not (wanted(value) if callable(wanted) else value in as_tuple(wanted)):
                return False
        elif key == "buf_size":
            return False
    return True
