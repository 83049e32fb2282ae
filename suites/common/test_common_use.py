"""What ordinary programs do most: RGBA8 and its sRGB form, RGBA and BGRA, views, and unaligned memory.

The default tier takes the whole product of this file, and never a sample of it.
"""

from texelcheck.expected.checks.calls import READ_CALLS, READ_REGION, SUB_IMAGE_CALLS, calls_that
from texelcheck.fixtures.plan import crossed, each_alone
from texelcheck.suites import geometry, tiers
from texelcheck.suites.samples import FEW_TARGETS, MEMORY

CALLS = (*READ_CALLS, READ_REGION, *calls_that("define", "replace"))
BYTES = [("RGBA", "UNSIGNED_BYTE"), ("BGRA", "UNSIGNED_BYTE")]
WORDS = [("RGBA", "UNSIGNED_INT_8_8_8_8_REV"), ("BGRA", "UNSIGNED_INT_8_8_8_8_REV")]
OTHER_ENCODING = {"RGBA8": "SRGB8_ALPHA8", "SRGB8_ALPHA8": "RGBA8"}
WIDTH, HEIGHT = 11, 3  # a row is longer than a vector register, and no multiple of one


@tiers.COMMON_USE
def test_offsets_and_pointers(plan, internal_format, targets=FEW_TARGETS):
    """Bytes may start anywhere within a pixel. Words start at a pixel, but need not at two."""
    textures, whole = (
        geometry.layered(plan, WIDTH, HEIGHT),
        [*MEMORY, *each_alone(buffer_offset=[4], client_offset=[4])],
    )
    split = each_alone(buffer_offset=[1, 2, 3], client_offset=[1, 2, 3])
    yield from plan.cases(CALLS, internal_format, targets, BYTES, textures, whole + split)
    yield from plan.cases(CALLS, internal_format, targets, WORDS, textures, whole)


@tiers.COMMON_USE
def test_view_in_the_other_encoding(plan, internal_format, targets=FEW_TARGETS):
    """The bytes go in and come out unconverted, whether the view or the texture behind it is sRGB."""

    def views(kind):
        view = {"view_of": kind, "source_format": OTHER_ENCODING[internal_format]}
        return crossed([geometry.layered_size(plan, kind, WIDTH, HEIGHT)], [view])

    calls = (*READ_CALLS, READ_REGION, *SUB_IMAGE_CALLS)
    return plan.cases(calls, internal_format, targets, BYTES + WORDS, views, MEMORY)
