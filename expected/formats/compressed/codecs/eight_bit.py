"""ETC2 and BPTC_UNORM. They define exact 8-bit texels, which texture2ddecoder gives."""

from collections.abc import Callable

import numpy as np
import texture2ddecoder

from .bits import Blocks, Bounds, exactly, leave_unspecified


def _decoded(decode: Callable[[bytes, int, int], bytes], blocks: Blocks) -> Bounds:
    # In an image one block wide, the texels of each block are consecutive.
    bgra = np.frombuffer(decode(blocks.tobytes(), 4, 4 * len(blocks)), np.uint8)
    return exactly(bgra.reshape(-1, 16, 4)[..., [2, 1, 0, 3]] / 255)


def etc2(blocks: Blocks) -> Bounds:
    return _decoded(texture2ddecoder.decode_etc2, blocks)


def eac_alpha(blocks: Blocks) -> Bounds:
    return _decoded(texture2ddecoder.decode_etc2a8, np.pad(blocks, ((0, 0), (0, 8))))[..., 3]


def etc2_punchthrough(blocks: Blocks) -> Bounds:
    bounds = _decoded(texture2ddecoder.decode_etc2a1, blocks)
    return bounds * bounds[..., 3:]  # a transparent texel is black, but the library keeps its colour


def bptc_unorm(blocks: Blocks) -> Bounds:
    bounds = _decoded(texture2ddecoder.decode_bc7, blocks)
    leave_unspecified(bounds, blocks[:, 0] == 0)  # the reserved mode
    return bounds
