"""Which bytes hold the blocks of an image under the block pixel-store state (8.7).

A block is laid out like a pixel of 8 or 16 bytes, so the ordinary `Layout` serves.
"""

from functools import lru_cache

from ...checks.case import Options
from ...checks.keys import BLOCK_STATE
from ...formats.compressed.blocks import BLOCK, BlockFormat
from ...formats.targets import Size
from ...memory.layout import Layout, PixelShape, PixelStore, layout, pixel_store


def block_state(block_format: BlockFormat, direction: str) -> dict[str, int]:
    """The keys that describe a format's blocks, for "pack" or "unpack"."""
    values = (block_format.block_size, BLOCK, BLOCK, 1)
    return {f"{direction}_{name}": value for name, value in zip(BLOCK_STATE, values, strict=True)}


@lru_cache(maxsize=4096)
def heeded_store(options: Options, direction: str) -> PixelStore:
    """The state that applies to compressed data, in texels. Alignment and byte swapping never do."""
    store = pixel_store(options, direction)
    size, width, height, depth = (getattr(options, f"{direction}_{name}") for name in BLOCK_STATE)
    heeded = PixelStore(alignment=1)
    if size and width:
        heeded = heeded._replace(row_length=store.row_length, skip_pixels=store.skip_pixels)
        if height:
            heeded = heeded._replace(skip_rows=store.skip_rows, image_height=store.image_height)
            if depth:
                heeded = heeded._replace(skip_images=store.skip_images)
    return heeded


def skips_part_of_a_block(store: PixelStore) -> bool:
    return bool(store.skip_pixels % BLOCK or store.skip_rows % BLOCK)


def blocks_across(texels: int) -> int:
    return -(-texels // BLOCK)


def in_blocks(size: Size) -> Size:
    return blocks_across(size[0]), blocks_across(size[1]), size[2]


@lru_cache(maxsize=4096)
def block_layout(size: Size, block_size: int, store: PixelStore) -> Layout:
    store = store._replace(
        row_length=blocks_across(store.row_length),
        skip_pixels=blocks_across(store.skip_pixels),
        skip_rows=blocks_across(store.skip_rows),
        image_height=blocks_across(store.image_height),
    )
    return layout(in_blocks(size), PixelShape(block_size, 1), store)
