"""A driver keeps a texture in different ways depending on its past. Whatever that is, every image reads back.

Each test gives textures one kind of history, then reads all their levels, faces and layers.
"""

import pytest

from texelcheck.expected.formats.internal import UNCOMPRESSED
from texelcheck.expected.formats.targets import READABLE_KINDS
from texelcheck.expected.history.views import view_class
from texelcheck.expected.history.vocabulary import FILLS
from texelcheck.fixtures.plan import crossed, product
from texelcheck.suites.pasts import FEW_KINDS, every_image, is_home, kinds_for
from texelcheck.suites.samples import (
    CORE_FORMATS,
    LEGACY_FORMATS,
    ONE_OF_EACH_KIND,
    ONE_OF_EACH_LEGACY_KIND,
    tiered,
)

CHAIN = [{"levels": "all"}]
STORAGES = product(storage=["mutable", "immutable"])
SAMPLED = product(sampled=[False, True])
FEW_FORMATS = ["RGBA8", "RGB16F", "DEPTH24_STENCIL8"]
OF_ANOTHER_SIZE = {"RGBA8": "RGB16", "RGB16F": "R8", "DEPTH24_STENCIL8": "DEPTH32F_STENCIL8"}
CLASSED = [name for name in CORE_FORMATS if view_class(UNCOMPRESSED[name])]


@pytest.mark.parametrize("internal_format", tiered(CORE_FORMATS + LEGACY_FORMATS, ["RGBA8"]))
def test_immutable_storage(checks, internal_format):
    plan = checks.plan
    kinds = READABLE_KINDS if plan.tier == "quick" else kinds_for(plan, internal_format)
    pasts = product(storage=["immutable"], levels=[1, "all"])
    checks.run(every_image(plan, internal_format, kinds, pasts if is_home(plan, internal_format) else []))


@pytest.mark.parametrize("internal_format", tiered(FEW_FORMATS, ["RGBA8"]))
def test_redefinition(checks, internal_format):
    """With another size or format: of every level, or of one while the others stay as they were."""
    plan = checks.plan
    other = OF_ANOTHER_SIZE[internal_format]
    changes = [
        *product(redefined=["from_larger", "from_smaller"]),
        {"redefined": "same_size", "source_format": other},
    ]
    changes += plan.pick(
        [],
        [{"redefined": "same_size"}],
        product(redefined=["from_larger"], source_format=[other]) + [{"redefined": "same_size"}],
    )
    pasts = crossed(
        CHAIN, changes, product(redefined_levels=["all", "first", "last"]), _sampling(plan, internal_format)
    )
    checks.run(every_image(plan, internal_format, _kinds(plan, internal_format), pasts))


@pytest.mark.parametrize("internal_format", tiered(FEW_FORMATS, ["RGBA8"]))
def test_order_and_level_range(checks, internal_format):
    """Levels come in any order, also below BASE_LEVEL and above MAX_LEVEL, and none harms another."""
    plan = checks.plan
    ranges = [{"base_level": 1}, {"max_level": 0}, {"base_level": 1, "max_level": 1}]
    orders = product(level_order=["descending", "odd_first"])
    pasts = orders + crossed(ranges, [{}, *orders[: plan.pick(1, 2, 2)]], _sampling(plan, internal_format))
    pasts += crossed(ranges, [{"level_range_set": "after"}], _sampling(plan, internal_format))
    pasts += crossed(ranges, [{"storage": "immutable"}])
    # Level 0 changes while it lies below the base of a texture that has been drawn with.
    pasts += product(
        base_level=[1], redefined=["same_size", "from_larger"], redefined_levels=["first"], sampled=[True]
    )
    checks.run(every_image(plan, internal_format, _kinds(plan, internal_format), crossed(CHAIN, pasts)))


@pytest.mark.parametrize("internal_format", tiered(ONE_OF_EACH_KIND, ["RGBA8"]))
def test_view_of_levels_and_layers(checks, internal_format):
    """Every pair of targets that can be a view and its original."""
    plan = checks.plan
    ranges = product(view_min_level=[0, 1], view_min_layer=[0, 2])
    if plan.tier == "quick" or (plan.tier == "default" and internal_format not in FEW_FORMATS):
        ranges = ranges[2:]
    pasts = crossed(product(view_of=READABLE_KINDS, levels=["all"]), ranges)
    pasts += product(view_of=["RECTANGLE"]) if len(ranges) == 2 else []
    kinds = plan.pick(FEW_KINDS[:1], kinds_for(plan, internal_format, FEW_FORMATS), READABLE_KINDS)
    checks.run(every_image(plan, internal_format, kinds, pasts if plan.primary else []))


@pytest.mark.parametrize("internal_format", tiered(CLASSED, ["RGBA8"]))
def test_same_bits_in_another_format(checks, internal_format):
    """Through a view and through glCopyImageSubData, from the other formats of its class."""
    plan = checks.plan
    bits = view_class(UNCOMPRESSED[internal_format])
    others = [name for name in CLASSED if name != internal_format and view_class(UNCOMPRESSED[name]) == bits]
    ways = [{"view_of": "2D"}, {"filled_by": "copy_image"}]
    ways += plan.pick([], [], [{"view_of": "2D_ARRAY", "view_min_level": 1, "view_min_layer": 1}])
    pasts = crossed(product(source_format=others[:: plan.pick(4, 1, 1)]), ways)
    checks.run(every_image(plan, internal_format, ["2D"], pasts if plan.primary else []))


@pytest.mark.parametrize("filled_by", FILLS)
@pytest.mark.parametrize("internal_format", tiered(FEW_FORMATS, ["RGBA8"]))
def test_fill_of_every_target(checks, internal_format, filled_by):
    """Whole images and parts, over older texels, in each kind of storage and through a view."""
    plan = checks.plan
    view = {"view_min_level": 1, "view_min_layer": 1}
    holders = [*STORAGES, {"view_of": "2D_ARRAY", **view}, {"view_of": "1D_ARRAY", **view}]
    pasts = crossed(
        CHAIN, product(filled_by=[filled_by], filled=["whole", "part"]), holders[: plan.pick(1, 4, 4)]
    )
    checks.run(every_image(plan, internal_format, _kinds(plan, internal_format), pasts))


@pytest.mark.parametrize("internal_format", tiered(CORE_FORMATS + LEGACY_FORMATS, ["DEPTH24_STENCIL8"]))
def test_fill_of_every_format(checks, internal_format):
    """Drawing compiles a shader for each format, so the default tier draws into one of each kind."""
    plan = checks.plan
    is_sample = internal_format in ONE_OF_EACH_KIND or plan.tier == "exhaustive"
    fills = [each for each in FILLS if is_sample or each not in ("draw", "image_store")]
    pasts = product(
        filled_by=fills, filled=plan.pick(["whole"], ["whole", "part"][: 1 + is_sample], ["whole", "part"])
    )
    kinds = plan.pick(["2D"], ["2D"], FEW_KINDS)
    checks.run(every_image(plan, internal_format, kinds, pasts if is_home(plan, internal_format) else []))


@pytest.mark.parametrize("internal_format", tiered(CORE_FORMATS + ONE_OF_EACH_LEGACY_KIND, ["RGBA8"]))
def test_generated_mipmaps(checks, internal_format):
    """From an upload, a clear or a draw, and within a range of levels that leaves the others alone."""
    plan = checks.plan
    pasts = [{}]
    if internal_format == "RGBA8" or plan.tier == "exhaustive":
        pasts += product(filled_by=["clear", "draw", "clear_texture", "image_store"][: plan.pick(2, 4, 4)])
        pasts += [{"base_level": 1}, {"max_level": 1}, {"storage": "immutable"}, {"redefined": "from_larger"}]
    elif internal_format not in ONE_OF_EACH_KIND + ONE_OF_EACH_LEGACY_KIND:
        pasts = []
    pasts = crossed([{"levels": "all", "generate_mipmap": True}], pasts)
    kinds = _kinds(plan, internal_format) if internal_format == "RGBA8" else plan.pick([], ["2D"], FEW_KINDS)
    checks.run(every_image(plan, internal_format, kinds, pasts if is_home(plan, internal_format) else []))


@pytest.mark.parametrize("internal_format", tiered(FEW_FORMATS, ["RGBA8"]))
def test_shared_context(checks, internal_format):
    """Made in another context, or made here and changed there."""
    plan = checks.plan
    fills = plan.pick(["sub_image", "clear"], ["sub_image", "clear", "copy_image", "clear_texture"], FILLS)
    pasts = crossed([{"shared_context": "defined"}], STORAGES) + product(
        shared_context=["updated"], filled_by=fills
    )
    if internal_format == "RGBA8" and plan.tier == "default":
        pasts.append({"shared_context": "updated", "filled_by": "draw"})
    kinds = plan.pick(["2D"], FEW_KINDS if plan.primary else ["2D"], READABLE_KINDS)
    checks.run(every_image(plan, internal_format, kinds, crossed(CHAIN, pasts)))


def _kinds(plan, internal_format):
    """The other context runs on the same driver, so it gets a sample."""
    if not plan.primary:
        return plan.pick([], ["2D"], FEW_KINDS)
    return plan.pick(["2D"], READABLE_KINDS if internal_format == "RGBA8" else FEW_KINDS, READABLE_KINDS)


def _sampling(plan, internal_format):
    return SAMPLED if internal_format == "RGBA8" or plan.tier == "exhaustive" else SAMPLED[:1]
