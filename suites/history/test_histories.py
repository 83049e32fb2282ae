"""A driver keeps a texture in different ways depending on its past. Whatever that is, every image reads back.

Each test gives textures one kind of history, then reads all their levels, faces and layers. In the default
tier RGBA8 has each history on every target, and the other formats have it in 2D.
"""

from dataclasses import replace

import pytest

from texelcheck.expected.checks.calls import READ_REGION
from texelcheck.expected.checks.case import Case
from texelcheck.expected.checks.keys import FILLS
from texelcheck.expected.formats.internal import UNCOMPRESSED
from texelcheck.expected.formats.targets import READABLE_KINDS
from texelcheck.expected.spec.history.views import view_class
from texelcheck.fixtures.plan import PLAIN, crossed, product
from texelcheck.suites.history.cases import FEW_KINDS, every_image, possible
from texelcheck.suites.samples import (
    CORE_FORMATS,
    EVERY_FORMAT,
    MEMORY,
    ONE_OF_EACH_KIND,
    ONE_OF_EACH_LEGACY_KIND,
    SAMPLE_FORMATS,
    for_each_format,
    size_for,
    tiered,
)

CHAIN = [{"levels": "all"}]
STORAGES = product(storage=["mutable", "immutable"])
SAMPLED = [{"sampled": True}]
OF_ANOTHER_SIZE = {"RGBA8": "RGB16", "RGB16F": "R8", "DEPTH24_STENCIL8": "DEPTH32F_STENCIL8"}
FEW_FORMATS = tiered(OF_ANOTHER_SIZE, ["RGBA8"])
CLASSED = [name for name in CORE_FORMATS if view_class(UNCOMPRESSED[name])]


def read_back(checks, internal_format, pasts, in_2d=(), widest=READABLE_KINDS):
    """`in_2d` are dear pasts, which only the exhaustive tier takes to other targets and formats."""
    plan, is_first = checks.plan, internal_format == "RGBA8"
    kinds = plan.pick(["2D"], READABLE_KINDS if is_first else ["2D"], widest)
    cases = every_image(plan, internal_format, kinds, pasts)
    kinds = widest if plan.tier == "exhaustive" else ["2D"] * is_first
    checks.run(cases + every_image(plan, internal_format, kinds, in_2d))


@for_each_format(EVERY_FORMAT, ["RGBA8"])
def test_immutable_storage(checks, internal_format):
    levels = checks.plan.pick(["all"], ["all"], [1, "all"])
    read_back(checks, internal_format, product(storage=["immutable"], levels=levels))


@pytest.mark.parametrize("internal_format", FEW_FORMATS)
def test_redefinition(checks, internal_format):
    """With another size or format: of every level, or of one while the others stay as they were."""
    changes = product(redefined=["from_larger", "from_smaller"])
    changes.append({"redefined": "same_size", "source_format": OF_ANOTHER_SIZE[internal_format]})
    pasts = crossed(CHAIN, changes, product(redefined_levels=["all", "first", "last"]))
    drawn_with = crossed(pasts[:: checks.plan.pick(4, 1, 1)], SAMPLED)
    read_back(checks, internal_format, pasts, in_2d=drawn_with)


@pytest.mark.parametrize("internal_format", FEW_FORMATS)
def test_order_and_level_range(checks, internal_format):
    """Levels come in any order, also below BASE_LEVEL and above MAX_LEVEL, and none harms another."""
    ranges = [{"base_level": 1}, {"max_level": 0}, {"base_level": 1, "max_level": 1}]
    orders = product(level_order=["descending", "odd_first"])
    ways = [*PLAIN, *orders, {"level_range_set": "after"}, {"storage": "immutable"}]
    pasts = [*orders, *crossed(ranges[:1], ways[:2]), *crossed(ranges[1:2], PLAIN), *SAMPLED]
    dear = [past for past in crossed(ranges, ways) if past not in pasts]
    dear += crossed(ranges, ways, SAMPLED) * (checks.plan.tier != "quick")
    # Level 0 changes while it lies below the base of a texture that has been drawn with.
    below_base = {"base_level": 1, "redefined_levels": "first", "sampled": True}
    dear += crossed([below_base], product(redefined=["same_size", "from_larger"]))
    read_back(checks, internal_format, crossed(CHAIN, pasts), in_2d=crossed(CHAIN, dear))


def test_filter_before_the_images(checks):
    """Drivers guess from the filter whether more levels will follow."""
    read_back(checks, "RGBA8", crossed(CHAIN, product(min_filter=["LINEAR", "LINEAR_MIPMAP_LINEAR"])))


@pytest.mark.tier("default")
def test_base_level_of_one_texel(checks):
    """Nothing then tells the shape of the levels below it."""
    plan, past = checks.plan, {"levels": "all", "base_level": 2, "sampled": True}
    kinds = plan.pick([], FEW_KINDS, READABLE_KINDS)
    orders = product(level_order=["ascending", "descending"])
    pasts = {kind: crossed([{**past, "size": size_for(kind, 4, 2, 2)}], orders) for kind in kinds}
    checks.run(case for kind in kinds for case in every_image(plan, "RGBA8", [kind], pasts[kind]))


@pytest.mark.parametrize("internal_format", tiered(ONE_OF_EACH_KIND, ["RGBA8"]))
def test_view_of_levels_and_layers(checks, internal_format):
    """Every pair of targets that can be a view and its original."""
    ranges = product(view_min_level=[0, 1], view_min_layer=[0, 2])
    if internal_format != "RGBA8" and checks.plan.tier != "exhaustive":
        ranges = ranges[-1:]
    read_back(checks, internal_format, crossed(CHAIN, product(view_of=READABLE_KINDS), ranges))


@pytest.mark.parametrize("internal_format", FEW_FORMATS)
def test_region_of_a_view(checks, internal_format):
    """The offset of a sub-image read adds to the view's first layer, and its level to the first level."""
    plan = checks.plan
    view = {"levels": "all", "view_of": "CUBE_MAP_ARRAY", "view_min_level": 1, "view_min_layer": 2}
    regions = {"2D": (1, 0), "2D_ARRAY": (1, 0, 1), "CUBE_MAP": (1, 0, 4)}
    pair = plan.natural_pair(internal_format)
    checks.run(
        Case(READ_REGION, kind, internal_format, *pair, plan.options(kind, **view, **keys))
        for kind, offset in regions.items()
        for keys in crossed(product(size=[size_for(kind, 6, 6, 3)], offset=[offset], level=[0, 1]), MEMORY)
        if plan.primary
    )


@for_each_format(CLASSED, ["RGBA8"])
def test_same_bits_in_another_format(checks, internal_format):
    """Through a view and through glCopyImageSubData, from other formats of its class."""
    plan, bits = checks.plan, view_class(UNCOMPRESSED[internal_format])
    members = [name for name in CLASSED if view_class(UNCOMPRESSED[name]) == bits]
    place = members.index(internal_format)
    others = members[place + 1 :] + members[:place]
    pasts = product(view_of=["2D"], source_format=others[:: plan.pick(8, 4, 1)])
    copied = others[: plan.pick(1, internal_format in ONE_OF_EACH_KIND, None)]  # each may cost a shader
    pasts += product(filled_by=["copy_image"], source_format=copied)
    inner = {"view_of": "2D_ARRAY", "view_min_level": 1, "view_min_layer": 1}
    pasts += crossed([inner], product(source_format=others[: plan.pick(0, 0, None)]))
    checks.run(every_image(plan, internal_format, ["2D"], pasts))


@pytest.mark.parametrize("filled_by", FILLS)
@pytest.mark.parametrize("internal_format", FEW_FORMATS)
def test_fill_of_every_target(checks, internal_format, filled_by):
    """Whole images and parts, over older texels, in each kind of storage and through a view."""
    views = product(view_of=["2D_ARRAY", "1D_ARRAY"], view_min_level=[1], view_min_layer=[1])
    fills = product(levels=["all"], filled_by=[filled_by], filled=["whole", "part"])
    pasts = [fills[0], {**fills[1], "storage": "immutable"}]
    dear = [past for past in crossed(fills, [*PLAIN, STORAGES[1], *views]) if past not in pasts]
    read_back(checks, internal_format, pasts, in_2d=dear * (checks.plan.tier != "quick"))


@for_each_format(EVERY_FORMAT, ["DEPTH24_STENCIL8"])
def test_fill_of_every_format(checks, internal_format):
    """Most ways compile a shader for each format, so the default tier keeps those to one of each kind."""
    plan = checks.plan
    is_sample = internal_format in SAMPLE_FORMATS or plan.tier == "exhaustive"
    fills = FILLS if is_sample else ["clear_texture", "clear"]
    pasts = product(filled_by=fills, filled=plan.pick(["whole"], ["whole"], ["whole", "part"]))
    checks.run(every_image(plan, internal_format, plan.pick(["2D"], ["2D"], FEW_KINDS[:2]), pasts))


@pytest.mark.tier("default")
@pytest.mark.parametrize("kind", [kind for kind in READABLE_KINDS if kind != "2D"])
def test_cleared_part_of_every_format(checks, kind):
    """An upload and a read that misplace texels alike cancel, but a clear of a part shows where they lie.

    It needs no shader, so every format can afford it on every target, as it cannot the second witness.
    """
    plan = checks.plan
    pasts = [{"filled_by": "clear_texture", "filled": "part"}]
    formats = [] if plan.tier == "exhaustive" and kind == "2D_ARRAY" else EVERY_FORMAT
    checks.run(case for name in formats for case in every_image(plan, name, [kind], pasts))


@for_each_format(CORE_FORMATS + ONE_OF_EACH_LEGACY_KIND, ["RGBA8"])
def test_generated_mipmaps(checks, internal_format):
    """From an upload, a clear or a draw, and within a range of levels that leaves the others alone."""
    plan, generated = checks.plan, [{"levels": "all", "generate_mipmap": True}]
    is_sample = internal_format in SAMPLE_FORMATS or plan.tier == "exhaustive"
    pasts, dear = [{}] * is_sample, []
    if internal_format == "RGBA8":
        pasts += [*product(filled_by=["clear", "draw"]), {"base_level": 1}, *SAMPLED]
        dear += [{"max_level": 1}, STORAGES[1], {"redefined": "from_larger"}]
        dear += product(filled_by=["clear_texture", "image_store"])
    widest = READABLE_KINDS if internal_format == "RGBA8" else FEW_KINDS
    read_back(checks, internal_format, crossed(generated, pasts), crossed(generated, dear), widest)


@pytest.mark.profile("compatibility")
@pytest.mark.parametrize("internal_format", tiered(["RGBA8", "LUMINANCE8"], ["RGBA8"]))
def test_automatic_mipmaps(checks, internal_format):
    """A definition of the base level generates the others, and a sub-image generates them anew."""
    plan = replace(checks.plan, primary=True)  # no other context has them
    automatic = [{"levels": "all", "generate_mipmap": True, "automatic": True}]
    pasts = [{}, *crossed(STORAGES, [{"filled_by": "sub_image"}]), {"max_level": 1}]
    kinds = plan.pick(["2D"], READABLE_KINDS if internal_format == "RGBA8" else ["2D"], READABLE_KINDS)
    checks.run(every_image(plan, internal_format, kinds, crossed(automatic, pasts[: plan.pick(2, 4, 4)])))


@pytest.mark.parametrize("internal_format", FEW_FORMATS)
def test_shared_context(checks, internal_format):
    """Made in another context, or made here and changed there."""
    updates = product(levels=["all"], shared_context=["updated"], filled_by=FILLS)
    pasts = [*crossed(CHAIN, [{"shared_context": "defined"}], STORAGES), updates[0]]
    read_back(checks, internal_format, pasts, in_2d=updates[1 : checks.plan.pick(3, None, None)])


def test_rounds(checks):
    """One texture after another is made, filled here or in another context, read and deleted."""
    plan = checks.plan
    fills = plan.pick(["clear"], ["clear", "draw"], FILLS)
    pasts = crossed(CHAIN, [{}, *product(shared_context=["updated"], filled_by=fills)])
    states = crossed([{"rounds": plan.pick(3, 64, 64)}], MEMORY)
    cases = []
    for kind in plan.pick(["2D"], ["2D"], ["2D", "2D_ARRAY"]) if plan.primary else ():
        textures = [past for past, _ in possible(plan, "RGBA8", kind, pasts)]
        cases += plan.reads("RGBA8", [kind], calls=["glGetTexImage"], textures=textures, states=states)
    checks.run(cases)
