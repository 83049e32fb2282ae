"""Packing, layout and data, against tables 8.6 to 8.9 and the equations of 8.4.4.1."""

import itertools
import struct

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from texelcheck.expected.capabilities import Capabilities
from texelcheck.expected.formats.pixels import FORMATS, TYPES
from texelcheck.expected.memory.layout import Layout, PixelShape, PixelStore, pixel_shape
from texelcheck.expected.spec.shared.pairing import pairing_violations
from texelcheck.expected.values.data import DATA_KINDS, pixel_codes
from texelcheck.expected.values.packing import pack, unpack

EVERYTHING = Capabilities((4, 6), "compatibility", frozenset({"EXT_texture_integer"}))
LEGAL = [pair for pair in itertools.product(FORMATS, TYPES) if not pairing_violations(EVERYTHING, *pair)]


@pytest.mark.parametrize(
    ("format", "type", "codes", "layout", "words"),
    [
        ("RGB", "UNSIGNED_BYTE_3_3_2", [1, 2, 3], "B", [0b001_010_11]),
        ("RGB", "UNSIGNED_BYTE_2_3_3_REV", [1, 2, 3], "B", [0b11_010_001]),
        ("RGB", "UNSIGNED_SHORT_5_6_5", [1, 2, 3], "H", [0b00001_000010_00011]),
        ("RGB", "UNSIGNED_SHORT_5_6_5_REV", [1, 2, 3], "H", [0b00011_000010_00001]),
        ("RGBA", "UNSIGNED_SHORT_4_4_4_4", [1, 2, 3, 4], "H", [0x1234]),
        ("RGBA", "UNSIGNED_SHORT_4_4_4_4_REV", [1, 2, 3, 4], "H", [0x4321]),
        ("RGBA", "UNSIGNED_SHORT_5_5_5_1", [1, 2, 3, 1], "H", [0b00001_00010_00011_1]),
        ("RGBA", "UNSIGNED_SHORT_1_5_5_5_REV", [1, 2, 3, 1], "H", [0b1_00011_00010_00001]),
        ("BGRA", "UNSIGNED_INT_8_8_8_8", [1, 2, 3, 4], "I", [0x01020304]),
        ("BGRA", "UNSIGNED_INT_8_8_8_8_REV", [1, 2, 3, 255], "I", [0xFF030201]),
        ("RGBA", "UNSIGNED_INT_10_10_10_2", [1, 2, 3, 2], "I", [1 << 22 | 2 << 12 | 3 << 2 | 2]),
        ("RGBA", "UNSIGNED_INT_2_10_10_10_REV", [1, 2, 3, 2], "I", [2 << 30 | 3 << 20 | 2 << 10 | 1]),
        (
            "RGB",
            "UNSIGNED_INT_10F_11F_11F_REV",
            [1, 1.5, 2],
            "I",
            [16 << 27 | (15 << 6 | 32) << 11 | 15 << 6],
        ),
        ("RGB", "UNSIGNED_INT_5_9_9_9_REV", [1, 0.5, 0], "I", [16 << 27 | 128 << 9 | 256]),
        ("DEPTH_STENCIL", "UNSIGNED_INT_24_8", [0xABCDEF, 0x12], "I", [0xABCDEF12]),
        ("DEPTH_STENCIL", "FLOAT_32_UNSIGNED_INT_24_8_REV", [0.5, 0x12], "II", [0x3F000000, 0xA5A5A512]),
        ("RG", "HALF_FLOAT", [-2, 2**-24], "HH", [0xC000, 1]),
    ],
)
def test_bit_fields(format, type, codes, layout, words):
    tight = struct.pack("=" + layout, *words)
    assert pack(np.array([codes], float), type) == tight
    assert unpack(tight, format, type).tolist() == [codes]


@pytest.mark.parametrize("data", DATA_KINDS)
def test_all_data_survives_its_own_type(data):
    for format, type in LEGAL:
        codes = pixel_codes(format, type, 40, data, salt=5, signed=True)
        np.testing.assert_array_equal(unpack(pack(codes, type), format, type), codes, f"{format} {type}")


@pytest.mark.parametrize(
    "pair", [("RGBA", "UNSIGNED_BYTE"), ("RGB", "SHORT"), ("RG_INTEGER", "INT"), ("RGBA", "HALF_FLOAT")]
)
def test_ordinary_data_differs_in_every_component_face_and_level(pair):
    images = np.array([pixel_codes(*pair, 30, "ordinary", salt) for salt in range(36)])
    assert all(len(np.unique(image)) == image.size for image in images)
    assert (np.diff(np.sort(images, axis=0), axis=0) != 0).all()
    assert (pixel_codes(*pair, 30, "ordinary", 0, seed=1) != images[0]).mean() > 0.9


def test_every_component_meets_the_limits():
    codes = pixel_codes("RGBA_INTEGER", "INT", 35, "edge", salt=2**32 - 1)
    assert all({0, -1, 127, 128, 256, -(2**31), 2**31 - 1} <= set(column) for column in codes.T)


def test_worked_layout():
    store = PixelStore(alignment=8, row_length=7, skip_pixels=1, skip_rows=2, image_height=4, skip_images=1)
    place = Layout((5, 2, 2), pixel_shape("RGB", "UNSIGNED_BYTE"), store)  # rows of 21 bytes, padded to 24
    assert (place.rows, place.end) == ([147, 171, 243, 267], 282)


@pytest.mark.parametrize(("lsb_first", "memory"), [(False, b"\xff\xfc\x7f"), (True, b"\xff\x3f\xfe")])
def test_bitmap(lsb_first, memory):
    place = Layout(
        (3, 1, 1), pixel_shape("STENCIL_INDEX", "BITMAP"), PixelStore(skip_pixels=14, lsb_first=lsb_first)
    )
    assert place.place(b"\0\0\0", b"\xff" * 3) == memory
    assert place.extract(memory) == b"\0\0\0"


small = st.integers(0, 3)


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(
    st.tuples(*[st.integers(1, 4)] * 3),
    st.sampled_from([1, 2, 4]),
    st.integers(1, 4),
    st.builds(
        PixelStore,
        st.sampled_from([1, 2, 4, 8]),
        st.sampled_from([0, 5, 7]),
        small,
        small,
        st.sampled_from([0, 5]),
        small,
        st.booleans(),
        invert_mesa=st.booleans(),
    ),
)
def test_each_element_lies_where_equation_8_2_puts_it(size, element, count, store):
    (width, height, depth), length = size, store.row_length or size[0]
    row = count * length
    if element < store.alignment:
        row = store.alignment // element * -(-element * count * length // store.alignment)
    place = Layout(size, PixelShape(element * count, element), store)
    tight = bytes(1 + index % 255 for index in range(width * height * depth * count * element))
    wanted = bytearray(place.end)
    for index, (z, y, x) in enumerate(np.ndindex(depth, height, width * count)):
        rows = (store.skip_images + z) * (store.image_height or height) + store.skip_rows
        rows += height - 1 - y if store.invert_mesa else y
        at = (rows * row + store.skip_pixels * count + x) * element
        wanted[at : at + element] = tight[index * element : (index + 1) * element][
            :: -1 if store.swap_bytes else 1
        ]
    assert place.place(tight, bytes(place.end)) == wanted
    assert wanted[-1] != 0
    assert place.extract(bytes(wanted)) == tight
