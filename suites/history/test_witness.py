"""An upload defect and a readback defect can cancel, so a shader fetches the texels too.

A software driver compiles code for each target and format that it samples, which sets the tiers.
"""

import pytest

from texelcheck.expected.checks.calls import FETCH
from texelcheck.expected.checks.case import Case
from texelcheck.expected.checks.keys import FILLS
from texelcheck.expected.formats.catalog import INTERNAL_FORMATS
from texelcheck.expected.formats.compressed.blocks import BLOCK_FORMATS
from texelcheck.expected.formats.compressed.internal import COMPRESSED
from texelcheck.expected.formats.targets import KINDS, READABLE_KINDS
from texelcheck.expected.spec.shared.fetch import fetched_pairs
from texelcheck.expected.spec.shared.texture import can_hold
from texelcheck.fixtures.plan import crossed, product
from texelcheck.suites.compression.cases import RGTC1, sized, targets_of
from texelcheck.suites.history.cases import possible
from texelcheck.suites.samples import EVERY_FORMAT, for_each_format, is_home, size_for, tiered

SRGB = [name for name in EVERY_FORMAT if INTERNAL_FORMATS[name].is_srgb]


def fetches(plan, internal_format, kind, keys=({},)):
    internal = INTERNAL_FORMATS[internal_format]
    return [
        Case(FETCH, kind, internal_format, *pair, plan.options(kind, **each))
        for each in keys
        for pair in fetched_pairs(internal)
        if can_hold(KINDS[kind], internal)
    ]


@for_each_format(EVERY_FORMAT, ["RGBA8", "RGB16I", "DEPTH24_STENCIL8", "LUMINANCE8"])
def test_fetch(checks, internal_format):
    """In the default tier every format has 2D, and a colour and a depth-stencil one have every target."""
    plan = checks.plan
    usual = READABLE_KINDS if internal_format in ("RGBA8", "DEPTH24_STENCIL8") else ["2D"]
    kinds = plan.pick(["2D"], usual, READABLE_KINDS)
    cases = []
    for kind in kinds if is_home(plan, internal_format) else ():
        unusual = product(data=["edge", "wide"], size=[size_for(kind, 33 if kind == "1D" else 7, 5, 2)])
        levels = (
            product(levels=["all"], level=[1]) if kind != "RECTANGLE" and internal_format == "RGBA8" else []
        )
        cases += fetches(plan, internal_format, kind, [{}, *levels, *unusual])
    checks.run(cases)


@pytest.mark.parametrize("internal_format", tiered(SRGB, ["SRGB8_ALPHA8"]))
def test_srgb_decoding(checks, internal_format):
    """Enough texels for each channel to meet codes all along the curve."""
    plan = checks.plan
    keys = product(size=[(33, 31)], data=["ordinary", "wide"])
    checks.run(fetches(plan, internal_format, "2D", keys) if is_home(plan, internal_format) else [])


def test_fetch_of_compressed(checks):
    """A sampler has a decoder of its own. The blocks are known, or for a generic format the driver's."""
    plan, cases = checks.plan, []
    for name in plan.pick([RGTC1], COMPRESSED, COMPRESSED):
        cases += fetches(plan, name, "2D", [{"size": (32, 32)}]) if is_home(plan, name) else []
    checks.run(cases)


@pytest.mark.tier("exhaustive")
@pytest.mark.parametrize("internal_format", COMPRESSED)
def test_fetch_of_every_block_mode_and_target(checks, internal_format):
    plan, block_format = checks.plan, BLOCK_FORMATS.get(internal_format)
    modes = product(size=[(64, 64)], block_mode=block_format.modes if block_format else ())
    cases = fetches(plan, internal_format, "2D", modes)
    for kind in targets_of(internal_format, READABLE_KINDS) if block_format else READABLE_KINDS:
        levels = [{}] if kind == "RECTANGLE" else product(levels=["all"], level=[0, 2])
        cases += fetches(plan, internal_format, kind, crossed([sized(plan, kind, 13, 6)], levels))
    checks.run(cases if is_home(plan, internal_format) else [])


def test_fetch_after_a_history(checks):
    """What a clear, a draw or a view leaves for a read, it leaves for a shader."""
    plan = checks.plan
    pasts = [*product(filled_by=FILLS), {"storage": "immutable"}, {"shared_context": "defined"}]
    pasts += [{"view_of": "2D_ARRAY", "view_min_level": 1, "view_min_layer": 2}, {"generate_mipmap": True}]
    pasts = [{**past, "levels": "all"} for past in pasts]
    cases = []
    for kind in plan.pick(["2D"], ["2D", "2D_ARRAY"], READABLE_KINDS) if plan.primary else ():
        own = possible(plan, "RGBA8", kind, pasts)
        cases += fetches(
            plan, "RGBA8", kind, [{**past, "level": min(each.levels - 1, 1)} for past, each in own]
        )
    checks.run(cases)
