"""A read finds the right texture among several, and leaves all state and every texel as they were."""

import pytest

from texelcheck.fixtures.plan import EVERY_TARGET, crossed, product
from texelcheck.suites.samples import FEW_TARGETS, MEMORY, ONE_OF_EACH_KIND, tiered

FEW_FORMATS = tiered(["RGBA8", "DEPTH24_STENCIL8"], ["RGBA8"])


@pytest.mark.parametrize("internal_format", FEW_FORMATS)
def test_active_unit_and_binding(checks, internal_format):
    """Every place where the texture should not be holds a decoy."""
    plan = checks.plan
    last = plan.capabilities.limits.get("TEXTURE_UNITS", 2) - 1
    units = product(active_texture=sorted({1, min(last, 255)}))
    states = units + product(bound=["no", "other"], active_texture=[0, 1])
    checks.run(plan.reads(internal_format, plan.pick(FEW_TARGETS, EVERY_TARGET, EVERY_TARGET), states=states))


@pytest.mark.parametrize("internal_format", FEW_FORMATS)
def test_default_texture(checks, internal_format):
    checks.run(checks.plan.reads(internal_format, textures=[{"object": "default"}], states=MEMORY))


@pytest.mark.parametrize("internal_format", tiered(ONE_OF_EACH_KIND, ["RGBA8"]))
def test_read_changes_nothing(checks, internal_format):
    """Converting and swapping are the reads that a driver might do in place, or by drawing."""
    plan = checks.plan
    pairs = list(dict.fromkeys([plan.natural_pair(internal_format), *plan.legal_pairs(internal_format)[-1:]]))
    few = FEW_TARGETS if plan.primary else ["2D"]
    packing = [{}, {"pack_swap_bytes": True, "pack_row_length": 16, "pack_alignment": 2, "buffer_offset": 8}]
    states = crossed(product(watch=["state", "texels"]), packing)
    calls = plan.pick(["glGetTexImage"], None, None)
    checks.run(plan.reads(internal_format, plan.pick(["2D"], few, EVERY_TARGET), pairs, calls, states=states))
