"""An upload is compiled into a display list with its pixels. A read is not compiled, but made at once."""

import pytest

from texelcheck.expected.checks.calls import GET_BLOCKS, IMAGE_CALLS, READ_CALLS, SUB_CALLS
from texelcheck.fixtures.plan import crossed
from texelcheck.suites import tiers
from texelcheck.suites.geometry import in_inner_region
from texelcheck.suites.pixel_store import EVERY_MIX, heeded_stores, pixel_stores
from texelcheck.suites.samples import EACH_KIND, EXACT_MEMORY, RGTC1

pytestmark = pytest.mark.profile("compatibility")

IN_A_LIST = crossed([{"display_list": True}], EXACT_MEMORY)
STORES = pixel_stores("unpack", [count for count in EVERY_MIX if count != 2])


@tiers.DISPLAY_LIST
def test_upload(plan, internal_format, pair, targets=EACH_KIND, stores=STORES):
    """The list keeps the pixels as the unpack state laid them out when it was compiled."""
    states = crossed(IN_A_LIST, [{}, *stores])
    yield from plan.cases(IMAGE_CALLS, internal_format, targets, [pair], states=states)
    yield from plan.cases(SUB_CALLS, internal_format, targets, [pair], states=in_inner_region(plan, states))


@tiers.EVERY_RUN
def test_read(plan):
    """It is made while the list is compiled."""
    return plan.cases(READ_CALLS, "RGBA8", ["2D"], states=IN_A_LIST)


@tiers.FROM_DEFAULT
def test_blocks(plan):
    """The same holds for compressed uploads and reads."""
    states = [*IN_A_LIST, IN_A_LIST[0] | heeded_stores(RGTC1, "unpack")[-1]]
    calls = [GET_BLOCKS, "glCompressedTexImage2D", "glCompressedTexSubImage2D"]
    return plan.cases(calls, RGTC1, ["2D"], textures=[{"size": (16, 8)}], states=states)
