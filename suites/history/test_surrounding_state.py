"""A driver may read by drawing, and in the background. No drawing or sampling state may reach the result,
and each of several reads in flight gets the texels of its own moment.
"""

import pytest

from texelcheck.expected.checks.calls import BLOCK_READ_CALLS, READ_CALLS
from texelcheck.expected.checks.keys import DRAWING_KEYS, SAMPLING_KEYS
from texelcheck.expected.spec.history.requirements import UNLAYERED
from texelcheck.fixtures.plan import EVERY_TARGET, crossed, each_alone, product
from texelcheck.suites import tiers
from texelcheck.suites.history.textures import plain_and_converted
from texelcheck.suites.samples import MEMORY, RGTC1

DRAWING = {key.name: [not key.default] for key in DRAWING_KEYS}
SAMPLING = {
    "texture_swizzle": ["GBAR", "10RR"],
    "texture_compare_mode": ["COMPARE_REF_TO_TEXTURE"],
    "texture_srgb_decode": ["SKIP_DECODE"],
    "depth_stencil_texture_mode": ["STENCIL_INDEX"],
    "depth_texture_mode": ["ALPHA"],
    "texture_min_lod": ["2"],
    "sampler_binding": ["comparing"],
}
NEEDS = {key.name: key.needs for key in (*DRAWING_KEYS, *SAMPLING_KEYS)}


@tiers.DRAWING_STATE
def test_drawing_and_sampling_state(plan, internal_format, calls=READ_CALLS, targets=EVERY_TARGET):
    """Each piece alone, then all that the context has at once; in a plain copy and in a conversion.

    A read that drawing state discards returns what an earlier one left in the driver's memory. So that
    this is never right by luck, each drawing state gets texels of its own.
    """
    choices = {
        key: values
        for key, values in {**DRAWING, **SAMPLING}.items()
        if plan.capabilities.profile != "core" or not any(need.legacy for need in NEEDS[key])
    }
    together = {key: values[0] for key, values in choices.items() if not plan.capabilities.lacks(*NEEDS[key])}
    textures = [
        {**state, "seed": plan.seed ^ number} if state.keys() & DRAWING else state
        for number, state in enumerate([*each_alone(**choices), together], 1)
    ]
    return plan.cases(calls, internal_format, targets, plain_and_converted, textures, MEMORY)


@tiers.READS_IN_FLIGHT
def test_reads_in_flight(plan, internal_format, calls=READ_CALLS, targets=EVERY_TARGET, counts=(2, 5, 32)):
    """Side by side in one buffer, with uploads between them, and looked at only after the last."""
    packing = [{"buffer_size": "exact"}, {"pack_alignment": 8, "pack_skip_rows": 1, "pack_swap_bytes": True}]
    states = crossed(product(in_flight=counts, buffer_offset=[0]), packing)
    return plan.cases(calls, internal_format, targets, plain_and_converted, states=states)


@pytest.mark.profile("compatibility")
@tiers.QUEUED_DRAW
def test_read_after_a_queued_draw(plan, targets=UNLAYERED):
    """Drivers collect what is drawn between glBegin and glEnd, and a read must not overtake it."""
    states = crossed([{"queued_draw": True}], MEMORY)
    yield from plan.cases(READ_CALLS, "RGBA8", targets, states=states)
    yield from plan.cases(BLOCK_READ_CALLS, RGTC1, ["2D"], None, [{"size": (8, 8)}], states)
