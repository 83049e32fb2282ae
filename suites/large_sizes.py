"""Sizes and regions, in texels. A tile of 64 KB is 256x256 texels of one byte, and 64x64 of sixteen."""

from texelcheck.expected.formats.targets import CUBE_MAP, KIND_OF
from texelcheck.suites.geometry import regions_at, sized

ABOVE_64 = (67, 66)
TILED = (261, 259)  # past an edge of every such tile, by an odd number of texels
TILED_BLOCKS = (517, 259)  # blocks of 8 bytes make a tile of 512x256
WHOLE_TILES = (512, 512)
VIDEO = [(1366, 768), (1920, 1080), (3840, 2160)]

# Over the corner at which four tiles meet; over several edges; one tile exactly; the ragged ends.
ACROSS_TILES = regions_at([((250, 251), (9, 7)), ((3, 1), (257, 257))])
AT_TILE_EDGES = regions_at(
    [
        *(((128, 128), (128, 128)), ((127, 129), (130, 126)), ((63, 0), (2, 259)), ((0, 255), (261, 2))),
        *(((256, 0), (5, 259)), ((0, 256), (261, 3)), ((256, 256), (5, 3)), ((129, 131), (131, 127))),
    ]
)
BLOCKS_ACROSS_TILES = regions_at([((248, 248), (16, 8)), ((4, 8), (512, 248))])


def flat(plan, size):
    """The `size` key of a 2D texture."""
    return sized(plan, "2D", *size, 1)


def with_layers(plan, target, size):
    """The `size` key: three layers or slices, one cube, or a row of as many texels as a 1D texture takes."""
    width, height = size
    if KIND_OF[target].name == "1D":
        return sized(plan, target, 16 * width + 3, 1, 1)
    return sized(plan, target, width, height, 1 if KIND_OF[target].name.startswith(CUBE_MAP) else 3)
