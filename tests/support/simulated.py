"""A run on an imaginary driver whose bugs are predicates, for tests of findings and baselines."""

import itertools
import zlib
from functools import cache

from texelcheck.expected.checks.case import Case, Options
from texelcheck.expected.judging.verdict import Defect, Verdict
from texelcheck.expected.results.ledger import Ledger

CALLS = ("glGetTexImage", "glGetnTexImage", "glGetnTexImageARB", "glGetTextureImage")
TARGETS = ("1D", "2D", "3D", "2D_ARRAY")
INTERNAL_FORMATS = ("R8", "RGB8", "RGBA8", "RGBA16", "R8_SNORM", "RG8_SNORM", "RGB10_A2", "R16F", "RGBA32F")
FORMATS = ("RED", "GREEN", "RGB", "RGBA", "BGRA")
TYPES = ("UNSIGNED_BYTE", "BYTE", "UNSIGNED_SHORT", "SHORT", "UNSIGNED_INT", "FLOAT")
STATES = (
    {},
    {"data": "edge"},
    {"pack_swap_bytes": True},
    {"pack_alignment": 8},
    {"pack_alignment": 2},
    {"pack_row_length": 7},
    {"pack_row_length": 9},
    {"buffer_offset": 0},
    {"buffer_offset": 16, "pack_swap_bytes": True},
)
REFUSED = (
    {"buf_size": -1},
    {"buf_size": "short"},
    {"buf_size": "short", "buffer_offset": 0},
    {"buf_size": -1, "buffer_offset": 0},
    {"level": -1},
)


@cache
def cases(seed=0, targets=TARGETS):
    valid = itertools.product(
        CALLS, targets, INTERNAL_FORMATS, FORMATS, TYPES, [Options(**each, seed=seed) for each in STATES]
    )
    refused = itertools.product(
        CALLS[1:], targets, ("R8", "RGBA8"), FORMATS, TYPES, [Options(**each, seed=seed) for each in REFUSED]
    )
    return [Case(*fields) for fields in (*valid, *refused)]


def broken_rule(case):
    if case.options.level < 0:
        return "error.level"
    return "bufsize.enough" if case.options.buf_size != "exact" else ""


def by_luck(case, share):
    """True for a share of the textures and conversions, as when a failure depends on the data."""
    return zlib.crc32(f"{case[1:5]}{case.options.seed}{case.options.data}".encode()) % 1000 < share * 1000


def wrong(symptom, when, severity="value"):
    """A bug in valid calls. The symptom may be a function of the case."""

    def bug(case):
        if not broken_rule(case) and when(case):
            return Defect(severity, "convert.normalized", symptom(case) if callable(symptom) else symptom)

    return bug


def accepts(when):
    """A bug that misses an error."""

    def bug(case):
        if broken_rule(case) and when(case):
            code = "INVALID_VALUE" if case.options.level else "INVALID_OPERATION"
            return Defect("error", broken_rule(case), f"missing-{code}")

    return bug


def verdict(case, bugs):
    """An earlier bug masks a later one, except that memory is judged apart."""
    defects = {}
    for defect in filter(None, (bug(case) for bug in bugs)):
        defects.setdefault(defect.severity == "memory", defect)
    rule = broken_rule(case)
    return Verdict(
        ("error.nothing-written", rule) if rule else ("convert.normalized",), tuple(defects.values())
    )


def driver(*bugs):
    """It answers experiments."""
    return lambda cases: [verdict(case, bugs) for case in cases]


def simulate(*bugs, seed=0, targets=TARGETS):
    made = cases(seed, targets)
    return Ledger.merged([Ledger.of(made, [verdict(case, bugs) for case in made])])


DOES_NOTHING = (
    wrong("nothing-written", lambda case: case.call == "glGetnTexImage"),
    accepts(lambda case: case.call == "glGetnTexImage"),
)
NEGATIVE_SIZE = accepts(lambda case: case.options.buf_size == -1)
SHORT_WITH_BUFFER = accepts(
    lambda case: (
        case.call == "glGetTextureImage"
        and case.options.buf_size == "short"
        and case.options.buffer_offset is not None
    )
)
ROUNDING = wrong(
    "just-outside",
    lambda case: "SNORM" in case.internal_format and case.type == "SHORT" and by_luck(case, 0.4),
    "precision",
)
SWAP = wrong("swap_bytes-ignored", lambda case: case.options.pack_swap_bytes and case.type == "UNSIGNED_INT")
SEVERAL = (*DOES_NOTHING, NEGATIVE_SIZE, SHORT_WITH_BUFFER, SWAP, ROUNDING)
