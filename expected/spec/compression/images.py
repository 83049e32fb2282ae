"""A compressed image: its blocks, and the texels that they stand for."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ...formats.compressed.blocks import BLOCK_FORMATS
from ...formats.compressed.codecs.bits import Blocks
from ...formats.encoding import FLOAT, UINT, Encoding
from ...formats.internal import UNCOMPRESSED, InternalFormat
from ...formats.targets import Size
from ...values.image import Image, Reading
from ...values.intervals import Values, widen
from ..shared.texture import Definition, Texture
from .blocks import decode, known_blocks
from .layout import in_blocks


class BlockImage(Image):
    """Its blocks are indexed [layer, row, column, byte], and decoded only if pixels are read."""

    def __init__(self, size: Size, internal: InternalFormat, blocks: Blocks) -> None:
        super().__init__(size, internal, self._decoded)
        self.blocks = blocks

    def _decoded(self) -> tuple[Reading, ...]:
        internal = self.internal
        bounds = decode(BLOCK_FORMATS[internal.name], self.blocks, self.size).reshape(2, -1, 4)
        low, high = np.where(np.isinf(bounds), np.nan, bounds)
        present = [channel in internal.channels for channel in "RGBA"]
        if internal.kind != FLOAT:  # a fixed-point value takes a division
            least, most = widen(low, high)
            low, high = np.where(present, least.clip(-1, 1), low), np.where(present, most.clip(-1, 1), high)
        origin = Encoding(internal.kind, internal.bits[0])
        return (Reading(Values(low, high, tuple(origin if each else None for each in present))),)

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


def _slices(offset: Size, size: Size) -> tuple[slice, ...]:
    pairs = zip(in_blocks(offset), in_blocks(size), strict=True)
    return tuple(slice(start, start + count) for start, count in pairs)[::-1]


def known_image(texture: Texture, image: Definition, generation: int = 0) -> BlockImage:
    """Faces, levels and generations differ from each other in every block."""
    options, number = texture.options, image.face + 6 * (image.level % 32) + 192 * generation
    block_format = BLOCK_FORMATS[image.internal.name]
    blocks = known_blocks(block_format, image.size, options.block_mode, options.seed, number)
    return BlockImage(image.size, image.internal, blocks)
