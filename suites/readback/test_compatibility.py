"""What only the compatibility profile and the older versions have: borders, glBegin, pixel transfer."""

import pytest

from texelcheck.expected.checks.keys import SCALED
from texelcheck.expected.formats.targets import KIND_OF
from texelcheck.fixtures.plan import EVERY_TARGET, crossed, each_alone, product
from texelcheck.suites.samples import FEW_TARGETS, MEMORY, SAMPLE_FORMATS, size_for, tiered

pytestmark = pytest.mark.profile("compatibility")

TRANSFERS = each_alone(
    **{f"{component}_scale": [0.5] for component in SCALED},
    **{f"{component}_bias": [0.25] for component in SCALED},
    index_shift=[1, -1],
    index_offset=[3],
    map_color=[True],
    map_stencil=[True],
)


@pytest.mark.parametrize("internal_format", tiered(["RGBA8", "LUMINANCE8", "DEPTH_COMPONENT16"], ["RGBA8"]))
def test_border(checks, internal_format):
    """A border is read with its image, at every level."""
    cases = []
    for target in EVERY_TARGET:
        if KIND_OF[target].name not in ("RECTANGLE", "CUBE_MAP_ARRAY"):
            single, chain = size_for(target, 4, 4, 4), size_for(target, 6, 4, 3)
            cases += checks.plan.reads(
                internal_format, [target], textures=[{"border": 1, "size": single}], states=MEMORY
            )
            textures = [{"border": 1, "size": chain, "levels": "all"}]
            cases += checks.plan.reads(
                internal_format, [target], textures=textures, states=product(level=[0, 1, 2])
            )
    checks.run(cases)


def test_between_begin_and_end(checks):
    checks.run(checks.plan.reads("RGBA8", states=crossed([{"begin_end": True}], MEMORY)))


@pytest.mark.parametrize("internal_format", tiered(SAMPLE_FORMATS, ["RGBA8", "DEPTH24_STENCIL8"]))
def test_no_pixel_transfer(checks, internal_format):
    """glReadPixels would scale, bias, map, shift and offset. A texture read does none of it."""
    plan = checks.plan
    legal = plan.legal_pairs(internal_format)
    is_color = len(legal) > 30
    some = [pair for pair in legal if not is_color or (pair[0][:4] in ("RGBA", "LUMI") and len(pair[1]) < 15)]
    targets = plan.pick(["2D"], ["2D", "CUBE_MAP"], FEW_TARGETS)
    calls = plan.pick(["glGetTexImage"], None, None)
    checks.run(plan.reads(internal_format, targets, plan.pick(some, some, legal), calls, states=TRANSFERS))
