"""ABGR_EXT is RGBA in reverse order. A context that does not list it must refuse it."""

from texelcheck.expected.checks.calls import READ_CALLS, READ_REGION, calls_that
from texelcheck.expected.formats.pixels import ABGR, TYPES
from texelcheck.fixtures.plan import PLAIN
from texelcheck.suites import tiers
from texelcheck.suites.pixel_store import pixel_stores
from texelcheck.suites.samples import MEMORY, MOST_TARGETS, without

CALLS = (*READ_CALLS, READ_REGION, *calls_that("define", "replace"))
EVERY_TYPE = without(TYPES, "BITMAP")


@tiers.ABGR_CONVERSION
def test_conversion(plan, internal_format, calls=CALLS, types=EVERY_TYPE):
    """With each type, and from and into each internal format: legal or not."""
    return plan.cases(calls, internal_format, ["2D"], [(ABGR, type) for type in types])


@tiers.ABGR_PLACEMENT
def test_targets_and_memory(plan, targets=MOST_TARGETS, types=("UNSIGNED_BYTE", "UNSIGNED_INT_8_8_8_8")):
    """A pixel has four elements, or one that is packed."""
    pairs = [(ABGR, type) for type in types]
    for direction, calls in (("pack", CALLS[:5]), ("unpack", CALLS[5:])):
        states = [*MEMORY[1:], pixel_stores(direction, ())[-1] | {f"{direction}_swap_bytes": False}]
        yield from plan.cases(calls, "RGBA8", targets, pairs, PLAIN, states)
