"""Bad targets, levels, names and enums, and incomplete cubes: each error alone, beside a valid read.

The textures have a size that no other suite uses, so the valid reads are checks of their own.
"""

from texelcheck.expected.checks.calls import READ_CALLS, calls_that
from texelcheck.expected.checks.keys import MISSING_OBJECTS
from texelcheck.expected.formats.pixels import BAD_FORMATS, BAD_TYPES
from texelcheck.expected.formats.targets import BAD_TARGETS, CUBE_MAP, FACES, KIND_OF, PROXIES, READABLE
from texelcheck.fixtures.plan import EVERY_TARGET, PLAIN, crossed, product
from texelcheck.suites import tiers
from texelcheck.suites.geometry import last_level, of_size
from texelcheck.suites.samples import INCOMPLETE_CUBES, MEMORY, READS_BY_TARGET, UNREADABLE_KINDS


def reads(plan, calls, internal_format, targets, pairs=None, textures=PLAIN, states=MEMORY, any_target=False):
    return plan.cases(calls, internal_format, targets, pairs, of_size(16, 2, 1, textures), states, any_target)


@tiers.READ_ERRORS
def test_valid_reads(plan, internal_format):
    """The other tests differ from these in one argument."""
    return reads(plan, READ_CALLS, internal_format, EVERY_TARGET)


@tiers.EVERY_RUN
def test_bad_target(plan):
    """A whole cube, proxies, near misses, and kinds of texture that no read or this context takes."""
    lacking = [target for target in READABLE if not plan.capabilities.has(KIND_OF[target].needs)]
    yield from reads(plan, READS_BY_TARGET, "RGBA8", [CUBE_MAP, *PROXIES, *BAD_TARGETS], any_target=True)
    yield from reads(plan, READ_CALLS, "RGBA8", UNREADABLE_KINDS)
    yield from reads(plan, READS_BY_TARGET, "RGBA8", lacking, textures=[{"levels": 0}])


@tiers.READ_ERRORS
def test_bad_level(plan, internal_format):
    """The last level that the limits promise is valid, and the one after it is not."""

    def states(target):
        last = last_level(plan, target)
        levels = sorted({-1, -(2**31), last, last + 1, 32, 256, 65536, 2**31 - 1} - {0})
        return crossed(product(level=levels), MEMORY)

    return reads(plan, READ_CALLS, internal_format, EVERY_TARGET, states=states)


@tiers.READ_ERRORS
def test_bad_name(plan, internal_format):
    """Zero, and names of no texture."""
    textures = product(object=["default", *MISSING_OBJECTS])
    return reads(plan, calls_that("read", by_name=True), internal_format, EVERY_TARGET, textures=textures)


@tiers.READ_ERRORS
def test_bad_enum(plan, internal_format):
    """As the format, as the type, and as both."""
    format, _ = plan.natural_pair(internal_format)
    pairs = [(bad, "UNSIGNED_BYTE") for bad in BAD_FORMATS] + [(format, bad) for bad in BAD_TYPES]
    return reads(plan, READ_CALLS, internal_format, EVERY_TARGET, [*pairs, ("NONE", "NONE")])


@tiers.READ_INCOMPLETE_CUBE
def test_incomplete_cube(plan, internal_format):
    """By name it is an error. Each face that exists still reads by its target."""
    return reads(plan, READ_CALLS, internal_format, (CUBE_MAP, *FACES), textures=INCOMPLETE_CUBES)
