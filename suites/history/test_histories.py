"""How a driver keeps a texture depends on its history. Whatever that is, every image reads back.

Each test gives textures one kind of history, then reads all their levels, faces and layers.
`reads` are the kinds of texture, the calls and the pairs of `read_every_image`. A `slow` history draws
or compiles a shader, so the lower tiers give it fewer kinds.
"""

import pytest

from texelcheck.expected.checks.calls import READ_REGION
from texelcheck.expected.checks.keys import FILLS
from texelcheck.expected.formats.targets import CUBE_MAP, READABLE_KINDS
from texelcheck.fixtures.plan import crossed, each_alone, product
from texelcheck.suites import tiers
from texelcheck.suites.geometry import of_size
from texelcheck.suites.history.textures import read_every_image, with_textures
from texelcheck.suites.samples import MEMORY, STORAGES, same_view_class

CHAIN, DRAWN_WITH = [{"levels": "all"}], [{"sampled": True}]
GENERATED = [{"levels": "all", "generate_mipmap": True}]
OF_ANOTHER_SIZE = {"RGBA8": "RGB16", "RGB16F": "R8", "DEPTH24_STENCIL8": "DEPTH32F_STENCIL8"}


@tiers.IMMUTABLE_STORAGE
def test_immutable_storage(plan, internal_format, levels=(1, "all"), **reads):
    """Made by glTexStorage, and filled by sub-uploads."""
    return read_every_image(plan, internal_format, product(storage=["immutable"], levels=levels), **reads)


@tiers.REDEFINITION
def test_redefinition(plan, internal_format, step=1, **reads):
    """With another size or format: of every level, or of one while the others stay as they were."""
    changes = product(redefined=["from_larger", "from_smaller"])
    changes.append({"redefined": "same_size", "source_format": OF_ANOTHER_SIZE[internal_format]})
    histories = crossed(CHAIN, changes, product(redefined_levels=["all", "first", "last"]))
    slow = crossed(histories[::step], DRAWN_WITH)
    return read_every_image(plan, internal_format, histories, slow=slow, **reads)


@tiers.LEVEL_RANGE
def test_order_and_level_range(plan, internal_format, draws=DRAWN_WITH, **reads):
    """Levels come in any order, also below BASE_LEVEL and above MAX_LEVEL, and none harms another."""
    ranges = [{"base_level": 1}, {"max_level": 0}, {"base_level": 1, "max_level": 1}]
    orders = product(level_order=["descending", "odd_first"])
    ways = [{}, *orders, {"level_range_set": "after"}, {"storage": "immutable"}]
    histories = [*orders, *ranges[:2], ranges[0] | orders[0], *DRAWN_WITH]
    slow = [each for each in crossed(ranges, ways, [{}, *draws]) if each not in histories]
    # Level 0 changes while it lies below the base of a texture that has been drawn with.
    below_base = product(base_level=[1], redefined_levels=["first"], redefined=["same_size", "from_larger"])
    slow = crossed(CHAIN, slow + crossed(below_base, DRAWN_WITH))
    return read_every_image(plan, internal_format, crossed(CHAIN, histories), slow=slow, **reads)


@tiers.HISTORY_OF_RGBA8
def test_filter_before_the_images(plan, internal_format, **reads):
    """Drivers guess from the filter whether more levels will follow."""
    histories = crossed(CHAIN, product(min_filter=["LINEAR", "LINEAR_MIPMAP_LINEAR"]))
    return read_every_image(plan, internal_format, histories, **reads)


@tiers.BASE_LEVEL_OF_ONE_TEXEL
def test_base_level_of_one_texel(plan, kinds=READABLE_KINDS, **reads):
    """Nothing then tells the shape of the levels below it."""
    histories = crossed(CHAIN, DRAWN_WITH, product(base_level=[2], level_order=["ascending", "descending"]))
    for kind in kinds:
        yield from read_every_image(plan, "RGBA8", of_size(4, 2, 2, histories)(kind), [kind], **reads)


@tiers.VIEWS
def test_view_of_levels_and_layers(plan, internal_format, levels=(0, 1), layers=(0, 2), **reads):
    """Every pair of targets that can be a view and its original."""
    views = product(view_of=READABLE_KINDS, view_min_level=levels, view_min_layer=layers)
    return read_every_image(plan, internal_format, crossed(CHAIN, views), **reads)


@tiers.REGION_OF_A_VIEW
def test_region_of_a_view(plan, internal_format):
    """The offset of a sub-image read adds to the view's first layer, and its level to the first level."""
    view = {"levels": "all", "view_of": "CUBE_MAP_ARRAY", "view_min_level": 1, "view_min_layer": 2}
    for kind, offset in {"2D": (1, 0), "2D_ARRAY": (1, 0, 1), CUBE_MAP: (1, 0, 4)}.items():
        states = crossed(product(offset=[offset], level=[0, 1]), MEMORY)
        yield from plan.cases([READ_REGION], internal_format, [kind], None, of_size(6, 6, 3, [view]), states)


@tiers.SAME_BITS
def test_same_bits_in_another_format(
    plan, internal_format, viewed=same_view_class, copied=same_view_class, inner=same_view_class, **reads
):
    """From other formats of its class: through a view, glCopyImageSubData, and a view of an inner image."""
    inner_view = [{"view_of": "2D_ARRAY", "view_min_level": 1, "view_min_layer": 1}]
    histories = product(view_of=["2D"], source_format=viewed(internal_format))
    histories += product(filled_by=["copy_image"], source_format=copied(internal_format))
    histories += crossed(inner_view, product(source_format=inner(internal_format)))
    return read_every_image(plan, internal_format, histories, **reads)


@tiers.FILL_OF_EVERY_TARGET
def test_fill_of_every_target(plan, internal_format, **reads):
    """Whole images and parts, over older texels, in each kind of storage and through a view."""
    views = product(view_of=["2D_ARRAY", "1D_ARRAY"], view_min_level=[1], view_min_layer=[1])
    fills = crossed(CHAIN, product(filled_by=FILLS))
    common = [{"filled": "whole"}, {"filled": "part", "storage": "immutable"}]
    ways = crossed(product(filled=["whole", "part"]), [{}, {"storage": "immutable"}, *views])
    slow = crossed(fills, [each for each in ways if each not in common])
    return read_every_image(plan, internal_format, crossed(fills, common), slow=slow, **reads)


@tiers.FILL_OF_EVERY_FORMAT
def test_fill_of_every_format(plan, internal_format, fills=FILLS, filled=("whole", "part"), **reads):
    """A driver clears, draws and copies each format with code of its own."""
    return read_every_image(plan, internal_format, product(filled_by=fills, filled=filled), **reads)


@tiers.CLEARED_PART
def test_cleared_part_of_every_format(plan, internal_format, **reads):
    """An upload and a read that misplace texels alike cancel, but a clear of a part shows where they lie.

    Unlike a fetch it needs no shader, so every format can afford it on every target.
    """
    histories = [{"filled_by": "clear_texture", "filled": "part"}]
    return read_every_image(plan, internal_format, histories, **reads)


@tiers.GENERATED_MIPMAPS
def test_generated_mipmaps(plan, internal_format, **reads):
    """From an upload."""
    return read_every_image(plan, internal_format, GENERATED, **reads)


@tiers.HISTORY_OF_RGBA8
def test_mipmaps_after_a_history(plan, internal_format, **reads):
    """From a clear or a draw, and within a range of levels that leaves the others alone."""
    histories = crossed(GENERATED, each_alone(filled_by=["clear", "draw"], base_level=[1], sampled=[True]))
    slow = each_alone(max_level=[1], storage=["immutable"], redefined=["from_larger"])
    slow += product(filled_by=["clear_texture", "image_store"])
    return read_every_image(plan, internal_format, histories, slow=crossed(GENERATED, slow), **reads)


@pytest.mark.profile("compatibility")
@tiers.AUTOMATIC_MIPMAPS
def test_automatic_mipmaps(plan, internal_format, count=4, **reads):
    """A definition of the base level generates the others, and a sub-image generates them anew."""
    histories = [{}, *crossed(STORAGES, [{"filled_by": "sub_image"}]), {"max_level": 1}][:count]
    histories = crossed(GENERATED, [{"automatic": True}], histories)
    return read_every_image(plan, internal_format, histories, **reads)


@tiers.SHARED_CONTEXT
def test_shared_context(plan, internal_format, fills=FILLS, **reads):
    """Made in another context, or made here and changed there. The first of the fills is not slow."""
    update, *slow = crossed(CHAIN, product(shared_context=["updated"], filled_by=fills))
    histories = [*crossed(CHAIN, [{"shared_context": "defined"}], STORAGES), update]
    return read_every_image(plan, internal_format, histories, slow=slow, **reads)


@tiers.ROUNDS
def test_rounds(plan, kinds=("2D", "2D_ARRAY"), fills=FILLS, rounds=64):
    """One texture after another is made, filled here or in another context, read and deleted."""
    histories = crossed(CHAIN, [{}, *product(shared_context=["updated"], filled_by=fills)])
    states = crossed([{"rounds": rounds}], MEMORY)
    for kind in kinds:
        textures = [history for history, _ in with_textures(plan, "RGBA8", kind, histories)]
        yield from plan.cases(["glGetTexImage"], "RGBA8", [kind], None, textures, states)
