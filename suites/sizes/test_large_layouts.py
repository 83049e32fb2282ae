"""Where the texels of a large image lie: in tiles, layers and levels, and in the program's memory."""

from texelcheck.expected.checks.calls import BY_NAME, GET_BLOCKS, IMAGE_CALLS, READ_REGION, SUB_CALLS
from texelcheck.expected.formats.compressed.blocks import BLOCK_FORMATS
from texelcheck.expected.formats.targets import CUBE_MAP, KIND_OF
from texelcheck.fixtures.plan import crossed, product
from texelcheck.suites import tiers
from texelcheck.suites.geometry import level_keys
from texelcheck.suites.large_sizes import ACROSS_TILES, AT_TILE_EDGES, TILED, WHOLE_TILES, flat, with_layers
from texelcheck.suites.samples import MEMORY, MOST_TARGETS, REGION_CALLS, STORAGES, targets_of

# Rows that are no whole number of 256 bytes apart, and an image that lies within a larger one.
STORES = [
    {"alignment": 1},
    {"alignment": 8, "swap_bytes": True},
    {"row_length": 521},
    {"row_length": 1024, "skip_pixels": 129, "skip_rows": 3, "image_height": 515, "skip_images": 1},
]


@tiers.TILED_TARGETS
def test_layers_and_levels(plan, internal_format, targets=MOST_TARGETS, storages=STORAGES, memory=MEMORY):
    """Every level of a chain, down through those that share a tile."""
    has_blocks = internal_format in BLOCK_FORMATS
    for target in targets_of(internal_format, targets) if has_blocks else targets:
        by_name, by_target = (
            ("glGetCompressedTextureImage", GET_BLOCKS) if has_blocks else (BY_NAME, "glGetTexImage")
        )
        size = with_layers(plan, target, TILED)
        chain = {"levels": "all" if KIND_OF[target].has_mipmaps else 1, **size}
        states = crossed(level_keys(target, range(size["size"][0].bit_length())), memory)
        calls = [by_name if target == CUBE_MAP else by_target]
        yield from plan.cases(calls, internal_format, [target], None, crossed([chain], storages), states)


@tiers.TILED_TARGET_UPLOADS
def test_uploads_to_each_target(plan, internal_format, targets=MOST_TARGETS, memory=MEMORY):
    """Whole, and into a part of level 1 that crosses tiles, which must spare the other layers and levels."""
    for target in targets:
        size, kind = with_layers(plan, target, TILED), KIND_OF[target]
        if target != "2D":  # which every format has
            yield from plan.cases(IMAGE_CALLS, internal_format, [target], None, [size], memory)
        level, axes = int(kind.has_mipmaps), 3 if target == CUBE_MAP else kind.dimensions
        part = {"level": level, "offset": (61, 3, int(kind.name != "3D"))[:axes]}
        textures, states = [{"levels": 1 + level, **size}], crossed([part], memory)
        yield from plan.cases(REGION_CALLS, internal_format, [target], None, textures, states)


@tiers.TILE_EDGES
def test_regions_at_tile_edges(plan, internal_format, sizes=(TILED, WHOLE_TILES), memory=MEMORY):
    """Read and uploaded: on an edge, a texel to either side of it, and in the ragged last tiles."""
    textures, states = [flat(plan, size) for size in sizes], crossed(AT_TILE_EDGES, memory)
    textures = [*{each["size"]: each for each in textures}.values()]  # they may round to the same
    for calls in ([READ_REGION], SUB_CALLS):
        yield from plan.cases(calls, internal_format, ["2D"], None, textures, states)


@tiers.ROW_PITCH
def test_row_pitch(plan, internal_format, pair, targets=("2D", "2D_ARRAY"), offsets=(None, 0, 4, 256)):
    """The pixel-store state and the offset decide whether a GPU can copy straight to or from the memory."""
    for target in targets:
        texture = [with_layers(plan, target, TILED)]
        for direction, calls, regions in (
            ("pack", ["glGetTexImage"], [{}]),
            ("unpack", IMAGE_CALLS, [{}]),
            ("unpack", SUB_CALLS, ACROSS_TILES[1:]),
        ):
            stores = [{f"{direction}_{name}": value for name, value in each.items()} for each in STORES]
            states = crossed(regions, stores, product(buffer_offset=offsets))
            yield from plan.cases(calls, internal_format, [target], [pair], texture, states)
