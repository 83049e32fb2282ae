"""Every illegal pairing of format, type and internal format gives its error and writes nothing.

What is legal follows the context, so on an old one this also checks that newer enums are refused.
The valid twins are the checks of test_conversion.py; COLOR_INDEX and BITMAP are in test_index_formats.py.
"""

import itertools

import pytest

from texelcheck.expected.formats.pixels import FORMATS, TYPES
from texelcheck.fixtures.plan import EVERY_TARGET
from texelcheck.suites.samples import (
    CORE_FORMATS,
    LEGACY_FORMATS,
    SAMPLE_FORMATS,
    is_index_pair,
    tiered,
)

QUICK = ["RGBA8", "RGB16I", "DEPTH24_STENCIL8"]


def illegal_reads(plan, internal_format):
    legal = set(plan.legal_pairs(internal_format))
    pairs = [
        pair for pair in itertools.product(FORMATS, TYPES) if pair not in legal and not is_index_pair(pair)
    ]
    is_sample = internal_format in SAMPLE_FORMATS
    targets = plan.pick(["2D"], ["2D", "CUBE_MAP"] if is_sample and plan.primary else ["2D"], EVERY_TARGET)
    if plan.tier == "exhaustive" and not is_sample:
        targets = ["2D", "CUBE_MAP", "2D_ARRAY"]
    two_calls = ["glGetTexImage", "glGetTextureImage"]
    calls = plan.pick(two_calls, None if is_sample and plan.primary else two_calls[: 1 + plan.primary], None)
    cases = plan.reads(internal_format, targets, pairs, calls)
    if is_sample and plan.primary and plan.tier != "quick":
        cases += plan.reads(internal_format, ["2D"], pairs, ["glGetTexImage"], states=[{"buffer_offset": 0}])
    return cases


@pytest.mark.parametrize("internal_format", tiered(CORE_FORMATS, QUICK))
def test_illegal_pairs(checks, internal_format):
    checks.run(illegal_reads(checks.plan.for_both_profiles, internal_format))


@pytest.mark.profile("compatibility")
@pytest.mark.parametrize("internal_format", tiered(LEGACY_FORMATS, ["LUMINANCE8"]))
def test_legacy_illegal_pairs(checks, internal_format):
    checks.run(illegal_reads(checks.plan, internal_format))
