"""A read finds the right texture among several, and leaves all state and every texel as they were."""

from texelcheck.expected.checks.calls import READ_CALLS
from texelcheck.fixtures.plan import EVERY_TARGET, crossed, product
from texelcheck.suites import tiers
from texelcheck.suites.samples import MEMORY, READS_BY_TARGET, natural_and_last


@tiers.UNITS_AND_BINDINGS
def test_active_unit_and_binding(plan, internal_format, targets=EVERY_TARGET):
    """Every place where the texture should not be holds another texture."""
    last = max(plan.capabilities.limits.get("TEXTURE_UNITS", 2) - 1, 0)
    states = product(active_texture=sorted({1, min(last, 255)}))
    states += product(bound=["no", "other"], active_texture=[0, 1])
    return plan.cases(READ_CALLS, internal_format, targets, states=states)


@tiers.DEFAULT_TEXTURE
def test_default_texture(plan, internal_format):
    """The texture of name zero reads like any other, by its target."""
    return plan.cases(READS_BY_TARGET, internal_format, textures=[{"object": "default"}], states=MEMORY)


@tiers.READ_CHANGES_NOTHING
def test_read_changes_nothing(plan, internal_format, calls=READ_CALLS, targets=EVERY_TARGET):
    """Converting and swapping are the reads that a driver might do in place, or by drawing."""
    packing = [{}, {"pack_swap_bytes": True, "pack_row_length": 16, "pack_alignment": 2, "buffer_offset": 8}]
    states = crossed(product(watch=["state", "texels"]), packing)
    return plan.cases(calls, internal_format, targets, natural_and_last, states=states)
