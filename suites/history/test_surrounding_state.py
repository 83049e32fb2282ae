"""A driver may read by drawing, and in the background. No drawing or sampling state may reach the result,
and each of several reads in flight gets the texels of its own moment.
"""

import pytest

from texelcheck.expected.checks.calls import BLOCK_READ_CALLS
from texelcheck.expected.checks.keys import DRAWING_KEYS, SAMPLING_KEYS
from texelcheck.expected.spec.history.requirements import UNLAYERED
from texelcheck.fixtures.plan import EVERY_TARGET, crossed, each_alone, product
from texelcheck.suites.compression.cases import RGTC1, block_cases
from texelcheck.suites.history.cases import plain_and_converted
from texelcheck.suites.samples import FEW_TARGETS, MEMORY, ONE_OF_EACH_LEGACY_KIND, SAMPLE_FORMATS, tiered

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

# A driver is most likely to draw when it has to decompress.
COMPRESSED = ["COMPRESSED_RED_RGTC1", "COMPRESSED_SRGB_ALPHA_BPTC_UNORM"]
FORMATS = SAMPLE_FORMATS + COMPRESSED


@pytest.mark.parametrize("internal_format", tiered(FORMATS, ["SRGB8_ALPHA8", "DEPTH24_STENCIL8"]))
def test_drawing_and_sampling_state(checks, internal_format):
    """Each piece alone, then all that the context has at once; in a plain copy and in a conversion.

    A read that drawing state discards returns what an earlier one left in the driver's memory. So that
    this is never right by luck, each drawing state gets texels of its own.
    """
    plan = checks.plan
    capabilities = plan.capabilities
    choices = {
        key: values
        for key, values in {**DRAWING, **SAMPLING}.items()
        if capabilities.profile != "core" or not any(need.legacy for need in NEEDS[key])
    }
    together = {key: values[0] for key, values in choices.items() if not capabilities.lacks(*NEEDS[key])}
    pairs = plain_and_converted(plan, internal_format)
    targets = plan.pick(["2D"], FEW_TARGETS if plan.primary else ["2D"], EVERY_TARGET)
    if internal_format in COMPRESSED:
        targets = ["2D"]
    if internal_format in ONE_OF_EACH_LEGACY_KIND and capabilities.profile == "core":
        targets = []
    calls = plan.pick(["glGetTexImage"], ["glGetTexImage", "glGetTextureImage"], None)
    states = [
        {**state, "seed": plan.seed ^ number} if state.keys() & DRAWING else state
        for number, state in enumerate([*each_alone(**choices), together], 1)
    ]
    checks.run(plan.reads(internal_format, targets, pairs, calls, states, MEMORY))


@pytest.mark.parametrize(
    "internal_format", tiered(["RGBA8", "RGB16F", "R16UI", "DEPTH24_STENCIL8"], ["RGBA8"])
)
def test_reads_in_flight(checks, internal_format):
    """Side by side in one buffer, with uploads between them, and looked at only after the last."""
    plan = checks.plan
    packing = [{"buffer_size": "exact"}, {"pack_alignment": 8, "pack_skip_rows": 1, "pack_swap_bytes": True}]
    states = crossed(product(in_flight=plan.pick([4], [5], [2, 5, 32]), buffer_offset=[0]), packing)
    pairs = plain_and_converted(plan, internal_format)
    targets = plan.pick(["2D"], FEW_TARGETS if plan.primary else ["2D"], EVERY_TARGET)
    calls = plan.pick(["glGetTexImage"], ["glGetTexImage", "glGetTextureImage"], None)
    checks.run(plan.reads(internal_format, targets, pairs, calls, states=states))


@pytest.mark.profile("compatibility")
def test_read_after_a_queued_draw(checks):
    """Drivers collect what is drawn between glBegin and glEnd, and a read must not overtake it."""
    plan, states = checks.plan, crossed([{"queued_draw": True}], MEMORY)
    pixels = plan.reads("RGBA8", plan.pick(["2D"], UNLAYERED, UNLAYERED), states=states)
    checks.run(pixels + block_cases(plan, BLOCK_READ_CALLS, "2D", RGTC1, [{"size": (8, 8)}], states))
