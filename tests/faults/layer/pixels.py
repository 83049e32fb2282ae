"""Where pixels lie in memory. Written apart from the model, so that the two share no mistake."""

from functools import cache
from typing import NamedTuple

import numpy as np

from texelcheck.fixtures.gl.registry import enum

DEFAULT_STORE = {
    "ALIGNMENT": 4,
    **dict.fromkeys(("ROW_LENGTH", "SKIP_PIXELS", "SKIP_ROWS", "IMAGE_HEIGHT", "SKIP_IMAGES"), 0),
    "SWAP_BYTES": 0,
}
_COMPONENTS = {
    1: "RED GREEN BLUE ALPHA LUMINANCE DEPTH_COMPONENT STENCIL_INDEX "
    "RED_INTEGER GREEN_INTEGER BLUE_INTEGER ALPHA_INTEGER LUMINANCE_INTEGER_EXT",
    2: "RG RG_INTEGER LUMINANCE_ALPHA LUMINANCE_ALPHA_INTEGER_EXT DEPTH_STENCIL",
    3: "RGB BGR RGB_INTEGER BGR_INTEGER",
    4: "RGBA BGRA RGBA_INTEGER BGRA_INTEGER ABGR_EXT",
}
_ELEMENTS = {  # the numpy type, and for a packed type how many make a pixel
    "UNSIGNED_BYTE": ("u1", 0),
    "BYTE": ("i1", 0),
    "UNSIGNED_SHORT": ("u2", 0),
    "SHORT": ("i2", 0),
    "UNSIGNED_INT": ("u4", 0),
    "INT": ("i4", 0),
    "HALF_FLOAT": ("f2", 0),
    "FLOAT": ("f4", 0),
    **{f"UNSIGNED_BYTE_{bits}": ("u1", 1) for bits in ("3_3_2", "2_3_3_REV")},
    **{f"UNSIGNED_SHORT_{bits}": ("u2", 1) for bits in ("5_6_5", "4_4_4_4", "5_5_5_1")},
    **{f"UNSIGNED_SHORT_{bits}_REV": ("u2", 1) for bits in ("5_6_5", "4_4_4_4", "1_5_5_5")},
    **{f"UNSIGNED_INT_{bits}": ("u4", 1) for bits in ("8_8_8_8", "10_10_10_2", "24_8")},
    **{f"UNSIGNED_INT_{bits}_REV": ("u4", 1) for bits in ("8_8_8_8", "2_10_10_10", "10F_11F_11F", "5_9_9_9")},
    "FLOAT_32_UNSIGNED_INT_24_8_REV": ("u4", 2),
}


class Layout(NamedTuple):
    shape: tuple  # depth, height, width, elements
    strides: tuple
    element: np.dtype
    start: int
    end: int

    @property
    def padding(self):
        """After each row."""
        return self.strides[1] - self.shape[2] * self.strides[2]

    def view(self, memory):
        return np.ndarray(self.shape, self.element, memory, self.start, self.strides)


@cache
def _tables():
    counts = {enum(name): count for count, names in _COMPONENTS.items() for name in names.split()}
    return counts, {enum(name): element for name, element in _ELEMENTS.items()}


def layout(size, format, type, store):
    counts, elements = _tables()
    if format not in counts or type not in elements or not store["ALIGNMENT"]:
        return None
    (width, height, depth), (code, packed) = size, elements[type]
    element, count = np.dtype(code), packed or counts[format]
    pixel = element.itemsize * count
    row = -(-pixel * (store["ROW_LENGTH"] or width) // store["ALIGNMENT"]) * store["ALIGNMENT"]
    image = row * (store["IMAGE_HEIGHT"] or height)
    start = store["SKIP_IMAGES"] * image + store["SKIP_ROWS"] * row + store["SKIP_PIXELS"] * pixel
    end = start + (depth - 1) * image + (height - 1) * row + width * pixel if all(size) else 0
    strides = (image, row, pixel, element.itemsize)
    element = element.newbyteorder() if store["SWAP_BYTES"] else element
    return Layout((depth, height, width, count), strides, element, start, end)
