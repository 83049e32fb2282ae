"""A mismatch drawn: small grids of texels with the layers side by side, and the memory, one mark a byte."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ....expected.formats.encoding import FLOAT, SHARED, SNORM, UNORM
from ....expected.formats.pixels import FORMATS
from ....expected.values.image import Pixels
from ....expected.values.intervals import Array
from .mismatch import Mismatch

MOST_COLUMNS, MOST_ROWS = 18, 7
WHITE = {FLOAT: 1, SHARED: 1}  # at least; for integers, that of a byte
Grid = list[list[str]]
UNTOUCHED, RIGHT, WRONG, UNWRITTEN, STRAY = ".#xu!"
BYTE_MEANINGS = {
    RIGHT: "right",
    WRONG: "in a wrong texel",
    UNWRITTEN: "left unwritten",
    STRAY: "stray write",
    UNTOUCHED: "rightly untouched",
}
MOST_MARKED = 1 << 18  # wrong texels; only the first lines are shown
USUAL_WIDTH, WIDEST = 32, 80  # bytes a line


class Pictures(NamedTuple):
    """A cell is a colour such as "#ff8000", a mark of the buffer map, or "" between layers."""

    expected: Grid
    found: Grid
    difference: Grid
    caption: str


def pictures(mismatch: Mismatch) -> Pictures | None:
    if mismatch.found is None or not len(mismatch.wrong):
        return None
    layout, whole, _ = mismatch.found
    width, height, depth = layout.size
    z, y, x = map(int, np.unravel_index(mismatch.wrong[0], (depth, height, width)))
    xs, ys = _window(x, width, MOST_COLUMNS), _window(y, height, MOST_ROWS)
    zs = _window(z, depth, (MOST_COLUMNS + 1) // (len(xs) + 1))
    texels = np.array([(layer * height + row) * width + at for row in ys for layer in zs for at in xs])

    def grid(cells: list[str]) -> Grid:
        by_row = np.reshape(cells, (len(ys), len(zs), -1)).tolist()
        return [[cell for layer in layers for cell in (*layer, "")][:-1] for layers in by_row]

    pixels, found = whole.at(texels), mismatch.codes_of(texels)
    wrong = ~pixels.allowed(found).all(axis=1)
    unwritten = wrong & ~mismatch.changed[mismatch.bytes_of(texels)].any(axis=1)
    nearest = np.fmin(np.fmax(found, pixels.low), pixels.high)  # so right texels look alike
    size, first = f"{width}x{height}x{depth}", f"({xs[0]},{ys[0]},{zs[0]})"
    caption = f"{len(mismatch.wrong):,} of {whole.texels:,} texels wrong, in an image of {size}. "
    caption += f"The part shown starts at {first}" if len(texels) < whole.texels else "Row 0 is at the top"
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


@np.errstate(invalid="ignore", over="ignore")  # the driver may give any bits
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


def buffer_map(mismatch: Mismatch, most_lines: int = 10) -> list[tuple[str, str]]:
    """An offset and the marks from there, for the lines around the first wrong byte. A gap is ("...", "")."""
    if not mismatch.writable.any() and not mismatch.changed.any():
        return []
    marks, start = _marks(mismatch), mismatch.observation.start
    stride = mismatch.outcome.layout.row_stride if mismatch.outcome.layout else 0
    width = stride if 8 <= stride <= WIDEST else USUAL_WIDTH  # where it can be, a line is a row of the image

    def lines_with(*wanted: str) -> list[int]:
        places = np.flatnonzero(np.logical_or.reduce([marks == ord(mark) for mark in wanted]))
        return [*map(int, np.unique((places[: most_lines * width] - start) // width)[:most_lines])]

    bad = lines_with(STRAY)[: most_lines // 2] + lines_with(WRONG, UNWRITTEN, STRAY) or lines_with(RIGHT)
    near = [line + step for step in (0, -1, 1) for line in bad]
    watched = [line for line in dict.fromkeys(near) if -width < start + line * width < len(marks)]
    lines: list[tuple[str, str]] = []
    shown = sorted(watched[:most_lines])
    for line in shown:
        if line != shown[0] and line - 1 not in shown:
            lines.append(("...", ""))
        first = start + line * width
        text = marks[max(first, 0) : first + width].tobytes().decode()
        lines.append((str(line * width), " " * -first + text))
    if (marks[start + (shown[-1] + 1) * width :] != ord(UNTOUCHED)).any():
        lines.append(("...", ""))
    return lines


def _marks(mismatch: Mismatch) -> NDArray[np.uint8]:
    marks = np.full(len(mismatch.changed), ord(UNTOUCHED), np.uint8)
    marks[mismatch.changed] = ord(STRAY)
    marks[mismatch.writable] = ord(RIGHT)
    if len(mismatch.wrong):
        places = mismatch.bytes_of(mismatch.wrong[:MOST_MARKED])
        kept = ~mismatch.changed[places]
        if places.shape[1] > 2:  # a lone byte may have been written with the value that it had
            kept &= kept.sum(axis=1, keepdims=True) > 1
        marks[places] = np.where(kept, ord(UNWRITTEN), ord(WRONG))
    return marks
