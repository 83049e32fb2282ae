"""COLOR_INDEX is never readable. BITMAP is, as one bit of each stencil index, in the compatibility profile.

Hardly any program passes these enums, and drivers crash and hang on them. Each such check costs a new
process, so they meet every internal format, but few calls and targets.
"""

import itertools

import pytest

from texelcheck.expected.formats.pixels import FORMATS, TYPES
from texelcheck.fixtures.plan import each_alone
from texelcheck.suites.samples import CORE_FORMATS, ONE_OF_EACH_LEGACY_KIND, is_index_pair

INDEX_PAIRS = list(filter(is_index_pair, itertools.product(FORMATS, TYPES)))
STENCIL_BITS = ("STENCIL_INDEX", "BITMAP")


def test_every_internal_format(checks):
    plan = checks.plan
    if plan.tier == "quick":
        pairs = [("COLOR_INDEX", "UNSIGNED_BYTE"), ("RGBA", "BITMAP")]
        samples = ["RGBA8", "DEPTH24_STENCIL8"] if plan.primary else ["RGBA8"]
    else:
        pairs = INDEX_PAIRS
        samples = CORE_FORMATS if plan.primary else ["RGBA8", "R8UI", "DEPTH_COMPONENT16"]
        samples = samples + ONE_OF_EACH_LEGACY_KIND * (plan.capabilities.profile == "compatibility")
    calls = plan.pick(["glGetTexImage"], ["glGetTexImage"], ["glGetTexImage", "glGetTextureImage"])
    checks.run(case for each in samples for case in plan.reads(each, ["2D"], pairs, calls))


@pytest.mark.tier("default")
def test_every_call_and_target(checks):
    pairs = [("COLOR_INDEX", "UNSIGNED_BYTE"), ("RGBA", "BITMAP")]
    checks.run(checks.plan.reads("RGBA8", pairs=pairs, states=[{"pack_alignment": 1}, {"buffer_offset": 0}]))


@pytest.mark.profile("compatibility")
def test_bit_order_and_layout(checks):
    plan = checks.plan
    together = {"pack_lsb_first": True, "pack_skip_pixels": 11, "pack_row_length": 35, "pack_alignment": 2}
    alone = each_alone(pack_lsb_first=[True], pack_skip_pixels=[3], pack_alignment=[1])
    in_buffer = {**together, "buffer_offset": 3, "buffer_size": "exact"}
    states = plan.pick([together], [together, {}, *alone], [together, {}, *alone, in_buffer])
    targets = plan.pick(["2D"], ["2D"], ["2D", "2D_ARRAY"])
    checks.run(
        case
        for target in targets
        for case in plan.reads(
            "DEPTH24_STENCIL8",
            [target],
            [STENCIL_BITS],
            ["glGetTexImage"],
            [{"size": (13, 3, 2)[: 2 + (target != "2D")]}],
            states,
        )
    )
