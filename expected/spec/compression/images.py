"""A compressed image: its blocks, and the texels that they stand for."""

from __future__ import annotations

import hashlib
from functools import cached_property, lru_cache, partial
from typing import Any

import numpy as np

from ...capabilities import Capabilities
from ...formats.compressed.blocks import BLOCK, BLOCK_FORMATS, BlockFormat
from ...formats.compressed.codecs.bits import Blocks, Bounds
from ...formats.compressed.modes import MIXED
from ...formats.encoding import FLOAT, UINT, Encoding
from ...formats.internal import UNCOMPRESSED, InternalFormat
from ...formats.targets import Size
from ...values.image import Image, Pixels, Reading
from ...values.intervals import Values, widen
from ...values.palette import ENTRIES, PaletteImage, hashed_index, is_large
from ..shared.texture import Definition, Texture
from .layout import in_blocks

_POOL = 1021  # a prime, so that rows and layers do not repeat each other
_MOST_SHARED_TEXELS = 1200  # many checks make the same small images, and share the work on them


class BlockImage(Image):
    """Its blocks are indexed [layer, row, column, byte], and decoded only if pixels are read."""

    def __init__(self, size: Size, internal: InternalFormat, blocks: Blocks) -> None:
        super().__init__(size, internal, partial(_readings, internal, blocks, size))
        self.blocks = blocks

    def __reduce__(self) -> tuple[Any, ...]:
        return BlockImage, (self.size, self.internal, self.blocks)

    def _read(self, capabilities: Capabilities, format: str, type: str, clamp: str) -> tuple[Pixels, ...]:
        read = self.decoded.pixels if is_large(self.size) else super()._read
        return read(capabilities, format, type, clamp)

    @property
    def decoded(self) -> Image:
        return self._by_palette if is_large(self.size) else self

    @cached_property
    def _by_palette(self) -> Image:
        """Its palette holds the texels of each distinct block."""
        (width, height, _), (depth, rows, columns, block_size) = self.size, self.blocks.shape
        as_items = np.ascontiguousarray(self.blocks).view(f"V{block_size}").ravel()
        distinct, numbers = np.unique(as_items, return_inverse=True)
        size = (BLOCK, BLOCK, len(distinct))
        blocks = distinct.view(np.uint8).reshape(-1, 1, 1, block_size)
        palette = Image(size, self.internal, _readings(self.internal, blocks, size))
        kind = np.min_scalar_type(palette.texels)
        within = np.arange(BLOCK * BLOCK, dtype=kind).reshape(BLOCK, 1, BLOCK)
        index = BLOCK * BLOCK * numbers.astype(kind).reshape(depth, rows, 1, columns, 1) + within
        return PaletteImage(
            self.size, palette, index.reshape(depth, BLOCK * rows, -1)[:, :height, :width].ravel()
        )

    @cached_property
    def words(self) -> Image:
        """Each block as one texel of four integers, so that blocks are compared and shown like pixels."""
        bits = 2 * self.blocks.shape[-1]
        codes = np.ascontiguousarray(self.blocks).view(f"u{bits // 8}").reshape(-1, 4).astype(np.float64)
        values = Values(codes, codes, (Encoding(UINT, bits),) * 4)
        return Image(in_blocks(self.size), UNCOMPRESSED[f"RGBA{bits}UI"], [Reading(values)])

    def region(self, offset: Size, size: Size) -> BlockImage:
        return BlockImage(size, self.internal, self.blocks[_slices(offset, size)])

    def overwritten(self, offset: Size, new: BlockImage) -> BlockImage:
        blocks = self.blocks.copy()
        blocks[_slices(offset, new.size)] = new.blocks
        return BlockImage(self.size, self.internal, blocks)


def _readings(internal: InternalFormat, blocks: Blocks, size: Size) -> tuple[Reading, ...]:
    bounds = decode(BLOCK_FORMATS[internal.name], blocks, size).reshape(2, -1, 4)
    low, high = np.where(np.isinf(bounds), np.nan, bounds)
    present = [channel in internal.channels for channel in "RGBA"]
    if internal.kind != FLOAT:  # a fixed-point value takes a division
        least, most = widen(low, high)
        low, high = np.where(present, least.clip(-1, 1), low), np.where(present, most.clip(-1, 1), high)
    origin = Encoding(internal.kind, internal.bits[0])
    return (Reading(Values(low, high, tuple(origin if each else None for each in present))),)


def _slices(offset: Size, size: Size) -> tuple[slice, ...]:
    pairs = zip(in_blocks(offset), in_blocks(size), strict=True)
    return tuple(slice(start, start + count) for start, count in pairs)[::-1]


def known_image(texture: Texture, image: Definition, generation: int = 0) -> BlockImage:
    """Faces, levels and generations differ from each other in every block."""
    options, number = texture.options, image.face + 6 * (image.level % 32) + 192 * generation
    make = _known_image if image.texels <= _MOST_SHARED_TEXELS else _known_image.__wrapped__
    return make(image.internal, image.size, options.block_mode, options.seed, number)


@lru_cache(maxsize=512)
def _known_image(internal: InternalFormat, size: Size, mode: str, seed: int, number: int) -> BlockImage:
    return BlockImage(size, internal, known_blocks(BLOCK_FORMATS[internal.name], size, mode, seed, number))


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


def known_blocks(
    block_format: BlockFormat, size: Size, mode: str = MIXED, seed: int = 0, image: int = 0
) -> Blocks:
    """[layer, row, column, byte]. Images with different numbers differ in every block.

    The first 256 blocks of image 0 in one mode have every partition, table and multiplier of that mode.
    """
    shape = in_blocks(size)[::-1]
    count, pool = shape[0] * shape[1] * shape[2], _pool(block_format, mode, seed)
    if is_large(size):
        palette = pool.take(np.arange(ENTRIES) + 331 * image, 0, mode="wrap")
        return palette.take(hashed_index(count).reshape(shape), 0)
    return pool[((np.arange(count) + 331 * image) % _POOL).reshape(shape)]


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
    (width, height, _), (columns, rows, depth) = size, in_blocks(size)
    tiles = texels.reshape(2, depth, rows, columns, BLOCK, BLOCK, 4).swapaxes(3, 4)
    return tiles.reshape(2, depth, rows * BLOCK, columns * BLOCK, 4)[:, :, :height, :width]
