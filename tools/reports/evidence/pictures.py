"""Expected, found and difference, as small grids of texels with the layers side by side."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ....expected.formats.encoding import FLOAT, SHARED, SNORM, UNORM
from ....expected.formats.pixels import FORMATS
from ....expected.values.image import Pixels
from ....expected.values.intervals import Array
from .buffer_map import RIGHT, UNWRITTEN, WRONG
from .mismatch import Mismatch

MOST_COLUMNS, MOST_ROWS = 18, 7
WHITE = {FLOAT: 1, SHARED: 1}  # at least; for integers, that of a byte
Grid = list[list[str]]


class Pictures(NamedTuple):
    """A cell is a colour such as "#ff8000", a mark of the buffer map, or "" between layers."""

    expected: Grid
    found: Grid
    difference: Grid
    caption: str


def pictures(mismatch: Mismatch) -> Pictures | None:
    if mismatch.image is None or not len(mismatch.wrong):
        return None
    layout, pixels, codes = mismatch.image
    width, height, depth = layout.size
    z, y, x = map(int, np.unravel_index(mismatch.wrong[0], (depth, height, width)))
    xs, ys = _window(x, width, MOST_COLUMNS), _window(y, height, MOST_ROWS)
    zs = _window(z, depth, (MOST_COLUMNS + 1) // (len(xs) + 1))
    texels = np.array(
        [(layer * height + row) * width + column for row in ys for layer in zs for column in xs]
    )

    def grid(cells: list[str]) -> Grid:
        spaced = np.pad(
            np.reshape(cells, (len(ys), len(zs), -1)), [(0, 0), (0, 0), (0, 1)], constant_values=""
        )
        return [row[:-1] for row in spaced.reshape(len(ys), -1).tolist()]

    wrong = np.isin(texels, mismatch.wrong)
    unwritten = wrong & ~mismatch.changed[mismatch.bytes_of(texels)].any(axis=1)
    found = codes[texels]
    nearest = np.fmin(np.fmax(found, pixels.low[texels]), pixels.high[texels])  # so right texels look alike
    is_part = len(texels) < len(codes)
    caption = (
        f"{len(mismatch.wrong):,} of {len(codes):,} texels wrong, in an image of {width}x{height}x{depth}. "
    )
    caption += f"The part shown starts at ({xs[0]},{ys[0]},{zs[0]})" if is_part else "Row 0 is at the top"
    caption += "; layers lie side by side." if len(zs) > 1 else "."
    return Pictures(
        grid(_colours(nearest, nearest, pixels)),
        grid(np.where(unwritten, UNWRITTEN, _colours(found, nearest, pixels)).tolist()),
        grid(np.where(unwritten, UNWRITTEN, np.where(wrong, WRONG, RIGHT)).tolist()),
        caption,
    )


def _window(centre: int, extent: int, most: int) -> range:
    first = max(min(centre - most // 2, extent - most), 0)
    return range(first, min(first + most, extent))


def _colours(codes: Array, expected: Array, pixels: Pixels) -> list[str]:
    """Each component is scaled to what is expected of it, or integers would all be black or white."""
    finite = np.where(np.isfinite(expected), expected, 0.0)
    units = [
        each.largest if each.kind in (UNORM, SNORM) else WHITE.get(each.kind, 255)
        for each in pixels.encodings
    ]
    low, high = np.minimum(finite.min(axis=0), 0), np.maximum(finite.max(axis=0), units)
    shades = np.nan_to_num((codes - low) / (high - low)).clip(0, 1)
    components = FORMATS[pixels.format].components
    if len(components) == 1 or "R" not in components:  # grey, tinted by a second component
        rgb = shades[:, [0, 0, -1]]
    else:
        rgb = np.column_stack([shades[:, components.find(each)] * (each in components) for each in "RGB"])
    return ["#" + bytes(texel).hex() for texel in np.rint(255 * rgb).astype(np.uint8)]
