"""An upload is compiled into a display list with its pixels. A read is not compiled, but made at once."""

import pytest

from texelcheck.expected.checks.calls import BLOCK_IMAGE_CALLS, BLOCK_SUB_CALLS, GET_BLOCKS
from texelcheck.fixtures.plan import crossed
from texelcheck.suites.compression.cases import RGTC1, block_cases, heeded_stores
from texelcheck.suites.samples import tiered
from texelcheck.suites.upload.cases import EACH_KIND, IMAGE, SUB_IMAGE, cases_of, inner_region, store_states

pytestmark = pytest.mark.profile("compatibility")

IN_A_LIST = crossed([{"display_list": True}], [{}, {"buffer_offset": 8, "buffer_size": "exact"}])
LAYOUTS = [
    ("RGB8", "RGB", "UNSIGNED_BYTE"),
    ("RGBA16", "RGBA", "UNSIGNED_SHORT"),
    ("RGB10_A2", "RGBA", "UNSIGNED_INT_2_10_10_10_REV"),
    ("DEPTH_COMPONENT32F", "DEPTH_COMPONENT", "FLOAT"),
]


@pytest.mark.parametrize("layout", tiered(LAYOUTS, LAYOUTS[:1]))
def test_upload(checks, layout):
    plan, (internal_format, *pair) = checks.plan, layout
    stores = [state for state in store_states(plan, "unpack") if len(state) != 2]
    states = crossed(IN_A_LIST, [{}, *stores[plan.pick(-1, 0, 0) :]])
    targets = plan.pick(["3D"], EACH_KIND if layout == LAYOUTS[0] else ["2D_ARRAY"], EACH_KIND)

    def regions(target):
        return crossed([inner_region(plan, target)], states)

    images = cases_of(plan, [IMAGE], internal_format, targets, [pair], states)
    checks.run(images + cases_of(plan, [SUB_IMAGE], internal_format, targets, [pair], regions))


def test_read(checks):
    checks.run(checks.plan.reads("RGBA8", ["2D"], states=IN_A_LIST))


@pytest.mark.tier("default")
def test_blocks(checks):
    all_state = heeded_stores(RGTC1, "unpack")[-1]
    states = [*IN_A_LIST, {**IN_A_LIST[0], **all_state}]
    calls = [GET_BLOCKS, BLOCK_IMAGE_CALLS[1], BLOCK_SUB_CALLS[1]]
    checks.run(block_cases(checks.plan, calls, "2D", RGTC1, [{"size": (16, 8)}], states))
