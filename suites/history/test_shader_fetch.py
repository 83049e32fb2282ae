"""An upload defect and a readback defect can cancel, so a shader fetches the texels too.

A software driver compiles code for each target and format that it samples, which sets the tiers.
"""

from texelcheck.expected.checks.calls import FETCH
from texelcheck.expected.checks.keys import FILLS
from texelcheck.expected.formats.catalog import INTERNAL_FORMATS
from texelcheck.expected.formats.compressed.blocks import BLOCK_FORMATS
from texelcheck.expected.formats.targets import READABLE_KINDS
from texelcheck.expected.spec.shared.fetch import fetched_pairs
from texelcheck.fixtures.plan import crossed, each_alone, product
from texelcheck.suites import tiers
from texelcheck.suites.geometry import layered_size, size_for_edge_values
from texelcheck.suites.history.textures import with_textures
from texelcheck.suites.samples import targets_of


def fetches(plan, internal_format, kinds, textures):
    pairs = fetched_pairs(INTERNAL_FORMATS[internal_format])
    return plan.cases([FETCH], internal_format, kinds, pairs, textures)


@tiers.FETCH
def test_fetch(plan, internal_format, kinds=READABLE_KINDS):
    """Ordinary values, edge values and the whole range."""
    for kind in kinds:
        unusual = product(data=["edge", "wide"], size=[size_for_edge_values(kind)])
        yield from fetches(plan, internal_format, [kind], [{}, *unusual])


@tiers.FETCH_OF_A_LEVEL
def test_fetch_of_a_level(plan, kinds=READABLE_KINDS):
    """Level 1 of a chain."""
    kinds = [kind for kind in kinds if kind != "RECTANGLE"]
    return fetches(plan, "RGBA8", kinds, [{"levels": "all", "level": 1}])


@tiers.SRGB_DECODING
def test_srgb_decoding(plan, internal_format):
    """Enough texels for each channel to meet codes all along the curve."""
    return fetches(plan, internal_format, ["2D"], product(size=[(33, 31)], data=["ordinary", "wide"]))


@tiers.FETCH_OF_COMPRESSED
def test_fetch_of_compressed(plan, internal_format):
    """A sampler has a decoder of its own. The blocks are known, or for a generic format the driver's."""
    return fetches(plan, internal_format, ["2D"], [{"size": (32, 32)}])


@tiers.FETCH_OF_BLOCK_MODES
def test_fetch_of_every_block_mode_and_target(plan, internal_format):
    """Each mode alone, and two levels of a chain of odd sizes."""
    block_format = BLOCK_FORMATS.get(internal_format)
    modes = product(size=[(64, 64)], block_mode=block_format.modes if block_format else ())
    yield from fetches(plan, internal_format, ["2D"], modes)
    for kind in targets_of(internal_format, READABLE_KINDS) if block_format else READABLE_KINDS:
        levels = [{}] if kind == "RECTANGLE" else product(levels=["all"], level=[0, 2])
        yield from fetches(plan, internal_format, [kind], crossed([layered_size(plan, kind, 13, 6)], levels))


@tiers.FETCH_AFTER_A_HISTORY
def test_fetch_after_a_history(plan, kinds=READABLE_KINDS):
    """What a clear, a draw or a view leaves for a read, it leaves for a shader."""
    histories = each_alone(filled_by=FILLS, storage=["immutable"], shared_context=["defined"])
    histories += product(view_of=["2D_ARRAY"], view_min_level=[1], view_min_layer=[2])
    histories += [{"generate_mipmap": True}]
    for kind in kinds:
        textures = with_textures(plan, "RGBA8", kind, crossed(histories, [{"levels": "all"}]))
        at_level_1 = [history | {"level": min(texture.levels - 1, 1)} for history, texture in textures]
        yield from fetches(plan, "RGBA8", [kind], at_level_1)
