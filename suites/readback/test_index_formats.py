"""COLOR_INDEX is never readable. BITMAP is, as one bit of each stencil index, in the compatibility profile.

Hardly any program passes these enums, and drivers crash and hang on them. Each such check costs a new
process, so they meet every internal format, but few calls and targets.
"""

import pytest

from texelcheck.expected.checks.calls import READ_CALLS
from texelcheck.fixtures.plan import each_alone
from texelcheck.suites import tiers
from texelcheck.suites.geometry import of_size
from texelcheck.suites.samples import EVERY_PAIR, is_index_pair

INDEX_PAIRS = [pair for pair in EVERY_PAIR if is_index_pair(pair)]
ALL_ON = {"pack_lsb_first": True, "pack_skip_pixels": 11, "pack_row_length": 35, "pack_alignment": 2}
BITMAP_STATES = {
    "all on": [ALL_ON],
    "each alone": [{}, *each_alone(pack_lsb_first=[True], pack_skip_pixels=[3], pack_alignment=[1])],
    "in a buffer": [{**ALL_ON, "buffer_offset": 3, "buffer_size": "exact"}],
}


@tiers.INDEX_PAIRS
def test_every_internal_format(
    plan, internal_format, calls=("glGetTexImage", "glGetTextureImage"), pairs=INDEX_PAIRS
):
    """COLOR_INDEX with every type, and BITMAP with every format."""
    return plan.cases(calls, internal_format, ["2D"], pairs)


@tiers.FROM_DEFAULT
def test_every_call_and_target(plan):
    """One pair with each of the two enums."""
    pairs = [("COLOR_INDEX", "UNSIGNED_BYTE"), ("RGBA", "BITMAP")]
    return plan.cases(READ_CALLS, "RGBA8", pairs=pairs, states=[{"pack_alignment": 1}, {"buffer_offset": 0}])


@pytest.mark.profile("compatibility")
@tiers.READ_BITMAP
def test_bitmap_pack_state(plan, targets=("2D", "2D_ARRAY"), groups=BITMAP_STATES):
    """Bits land in the order, and at the places, that the pack state gives."""
    pairs, states = [("STENCIL_INDEX", "BITMAP")], [each for name in groups for each in BITMAP_STATES[name]]
    return plan.cases(["glGetTexImage"], "DEPTH24_STENCIL8", targets, pairs, of_size(13, 3, 2), states)
