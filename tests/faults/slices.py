"""For the tests: a few checks of the default tier that a change is likely to touch."""

import re

import numpy as np

from texelcheck.expected.checks.calls import CALLS
from texelcheck.expected.checks.case import Options
from texelcheck.expected.checks.keys import KEYS
from texelcheck.expected.formats.targets import gl_name

from .layer.change import FIELDS, as_tuple

SIZE = 120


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
    checks = checks.take(keep)
    options = checks.column("options")
    fitting = {text for text in options.counts() if _fits(conditions, Options.from_text(text))}
    checks = checks.take(options.where(fitting.__contains__))
    if change.sample:
        checks = checks.take(
            np.fromiter(map(bool, map(re.compile(change.sample).search, checks.names())), bool)
        )
    return checks.take(np.unique(np.linspace(0, len(checks) - 1, min(SIZE, len(checks))).astype(np.intp)))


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
