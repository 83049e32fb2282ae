"""Known blocks for an image, and the texels that any blocks stand for."""

from __future__ import annotations

import hashlib
from functools import lru_cache

import numpy as np

from ...formats.compressed.blocks import BLOCK, BlockFormat
from ...formats.compressed.codecs.bits import Blocks, Bounds
from ...formats.compressed.modes import MIXED
from ...formats.targets import Size

_POOL = 1021  # a prime, so that rows and layers of a large image do not repeat each other


def blocks_across(texels: int) -> int:
    return -(-texels // BLOCK)


@lru_cache(maxsize=256)
def _pool(block_format: BlockFormat, mode: str, seed: int) -> Blocks:
    noise = hashlib.shake_128(f"{block_format.name} {mode} {seed}".encode())
    pool = np.frombuffer(noise.digest(_POOL * block_format.block_size), np.uint8).reshape(_POOL, -1).copy()
    for part, blocks in zip(block_format.parts, _split(block_format, pool), strict=True):
        chosen = [each for each in part.modes if each.name == mode]
        chosen = chosen or [each for each in part.modes if not each.unusual]
        for start, each in enumerate(chosen):
            each.impose(blocks[start :: len(chosen)])
    return pool


def _split(block_format: BlockFormat, blocks: Blocks) -> list[Blocks]:
    return np.split(blocks, len(block_format.parts), axis=1)


@lru_cache(maxsize=256)
def known_blocks(
    block_format: BlockFormat, size: Size, mode: str = MIXED, seed: int = 0, image: int = 0
) -> Blocks:
    """[layer, row, column, byte]. Images with different numbers differ in every block.

    The first 256 blocks of image 0 in one mode have every partition, table and multiplier of that mode.
    """
    shape = (size[2], blocks_across(size[1]), blocks_across(size[0]))
    order = (np.arange(shape[0] * shape[1] * shape[2]) + 331 * image) % _POOL
    blocks = _pool(block_format, mode, seed)[order.reshape(shape)]
    blocks.flags.writeable = False  # many checks share them
    return blocks


def decode(block_format: BlockFormat, blocks: Blocks, size: Size) -> Bounds:
    """[low or high, layer, row, column, RGBA] as a read returns them. Unspecified is -inf to inf."""
    flat = blocks.reshape(-1, block_format.block_size)
    texels = np.zeros((2, len(flat), BLOCK * BLOCK, 4))
    texels[..., 3] = 1
    if len(flat):
        for part, part_blocks in zip(block_format.parts, _split(block_format, flat), strict=True):
            components = ["RGBA".index(component) for component in part.components]
            decoded = part.decode(part_blocks).reshape(*texels.shape[:3], -1)
            texels[..., components] = decoded[..., : len(components)]
    width, height, depth = size
    rows, columns = blocks_across(height), blocks_across(width)
    tiles = texels.reshape(2, depth, rows, columns, BLOCK, BLOCK, 4).swapaxes(3, 4)
    return tiles.reshape(2, depth, rows * BLOCK, columns * BLOCK, 4)[:, :, :height, :width]
