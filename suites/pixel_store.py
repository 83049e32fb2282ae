"""Pixel-store states, for the direction "pack" or "unpack"."""

import itertools

from texelcheck.expected.formats.compressed.blocks import BLOCK_FORMATS
from texelcheck.expected.spec.compression.layout import block_state
from texelcheck.fixtures.plan import crossed, product

# No row or image overlaps another.
_PIXELS = {
    **{"alignment": 8, "row_length": 19, "skip_pixels": 3, "skip_rows": 2},
    **{"image_height": 7, "skip_images": 1, "swap_bytes": True},
}
ALL_KEYS = len(_PIXELS)
EVERY_MIX = range(1, ALL_KEYS + 1)

# Row length and image height need not be whole blocks.
_BLOCKS = {"row_length": 21, "skip_pixels": 8, "skip_rows": 4, "image_height": 18, "skip_images": 1}
_ALONE = [{name: value} for name, value in _BLOCKS.items()]
_TOGETHER = _BLOCKS | {"alignment": 8, "swap_bytes": True}


def _named(direction, states):
    return [{f"{direction}_{name}": value for name, value in state.items()} for state in states]


def pixel_stores(direction, keys_at_once):
    """Every mix of so many keys. The other alignments come alone, and last of all with every key."""
    mixes = [dict(mix) for count in keys_at_once for mix in itertools.combinations(_PIXELS.items(), count)]
    others = [{"alignment": 1}, {"alignment": 2}, {"lsb_first": True}, {**_PIXELS, "alignment": 1}]
    return _named(direction, mixes + others)


def heeded_stores(internal_format, direction):
    """Under the whole block state: each other key alone, and last all of them."""
    whole = block_state(BLOCK_FORMATS[internal_format], direction)
    return crossed([whole], _named(direction, [*_ALONE, _TOGETHER]))


def block_stores(internal_format, direction, is_thorough=True):
    """The other keys under each amount of block state, which decides how many of them are heeded."""
    whole = block_state(BLOCK_FORMATS[internal_format], direction)
    pieces = list(whole.items())
    partial = [*(dict(pieces[:count]) for count in range(4)), dict(pieces[1:])]
    if is_thorough:
        subsets = product(**{name: (0, value) for name, value in _BLOCKS.items()})
        of_whole = crossed([whole], _named(direction, [*subsets, _TOGETHER]))
        return of_whole + crossed(partial, _named(direction, [{}, *_ALONE, _TOGETHER]))
    of_partial = crossed(partial, _named(direction, [_TOGETHER]))
    return [{}, whole, *heeded_stores(internal_format, direction), *of_partial]
