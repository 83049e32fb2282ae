"""A transfer leaves the program's other textures, buffers and framebuffers as they were."""

import pytest

from texelcheck.expected.checks.calls import (
    BLOCK_READ_CALLS,
    BLOCK_UPLOAD_CALLS,
    READ_CALLS,
    READ_REGION,
    UPLOAD_CALLS,
)
from texelcheck.expected.formats.compressed.internal import COMPRESSED
from texelcheck.fixtures.plan import crossed
from texelcheck.suites.samples import MEMORY
from texelcheck.suites.sequence import tiers

BGRA = ("BGRA", "UNSIGNED_BYTE")


def transfers(plan, internal_format, targets, neighbours):
    """Both ways, and for RGBA8 converted too: a driver makes objects of its own to convert or decode."""
    states = crossed([{"neighbours": neighbours}], MEMORY)
    textures = [{"size": (8, 8)}] if internal_format in COMPRESSED else [{}]
    calls = [*READ_CALLS, READ_REGION]
    if internal_format in COMPRESSED:
        yield from plan.cases(
            [*BLOCK_READ_CALLS, *BLOCK_UPLOAD_CALLS], internal_format, targets, None, textures, states
        )
    else:
        calls += [call for call in UPLOAD_CALLS if call not in BLOCK_UPLOAD_CALLS]
    pairs = [plan.natural_pair(internal_format), *[BGRA] * (internal_format == "RGBA8")]
    yield from plan.cases(calls, internal_format, targets, pairs, textures, states)


@tiers.GENERATED_NAMES
def test_objects_with_generated_names(plan, internal_format, targets=("2D", "2D_ARRAY")):
    """They are made just before the texture, so they are likely to lie beside it in memory."""
    return transfers(plan, internal_format, ["2D"] if internal_format in COMPRESSED else targets, "generated")


@pytest.mark.profile("compatibility")
@tiers.CHOSEN_NAMES
def test_objects_with_chosen_names(plan, internal_format, calls=None):
    """A program may bind any name that it has not used, so a driver must take none for itself."""
    return [
        case
        for case in transfers(plan, internal_format, ["2D"], "chosen")
        if case.call in (calls or [case.call])
    ]
