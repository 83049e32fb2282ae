"""Each usual mistake, made on purpose in the bytes of a read, is named as what it is."""

import numpy as np
import pytest

from texelcheck.expected.capabilities import Capabilities
from texelcheck.expected.formats.catalog import INTERNAL_FORMATS
from texelcheck.expected.formats.encoding import FLOAT, SNORM, UINT, UNORM, Encoding
from texelcheck.expected.judging.outcome import Expectation, Outcome
from texelcheck.expected.judging.symptoms import image_defects
from texelcheck.expected.memory.layout import PixelStore, layout, pixel_shape
from texelcheck.expected.values.image import Image, Reading
from texelcheck.expected.values.intervals import Values
from texelcheck.expected.values.packing import pack

CONTEXT = Capabilities((4, 6), "core")
SIZE, START, FILL = (5, 3, 2), 64, b"\xcd" * 2048
DTYPES = {"UNSIGNED_BYTE": "u1", "UNSIGNED_SHORT": "u2", "SHORT": "i2", "UNSIGNED_INT": "u4", "FLOAT": "f4"}
STORED = {  # the encoding, and the value of each random byte
    "RGB8": (Encoding(UNORM, 8), lambda byte: byte / 255),
    "RGB8_SNORM": (Encoding(SNORM, 8), lambda byte: np.maximum(byte - 128, -127) / 127),
    "RGB32F": (Encoding(FLOAT, 32), lambda byte: byte / 64),
    "RGB16UI": (Encoding(UINT, 16), lambda byte: byte * 3.0),
}


def image(internal, seed=0, size=SIZE):
    encoding, value = STORED[internal]
    random = np.random.default_rng(seed).integers(0, 256, (np.prod(size), 4))
    random[0, 0] = 0
    values = value(random)
    values[:, 3] = 1
    return Image(
        size, INTERNAL_FORMATS[internal], [Reading(Values(values, values, (encoding,) * 3 + (None,)))]
    )


def read(source, type):
    return source.pixels(CONTEXT, "RGBA_INTEGER" if source.internal.is_integer else "RGBA", type, "FALSE")[0]


def symptoms(
    internal="RGB8", type="UNSIGNED_SHORT", store=None, *, codes=None, written_with=None, memory=None
):
    """Of a read whose codes, pack state or memory a function corrupts."""
    source, store = image(internal), store or {}
    pixels = read(source, type)
    shape = pixel_shape(pixels.format, type)
    found = (codes or (lambda right: right))(pixels.low.copy())
    tight = found.astype(np.float64 if type == "FLOAT" else np.int64).astype(DTYPES[type]).tobytes()
    after = layout(SIZE, shape, PixelStore(**store | (written_with or {}))).place(tight, FILL, START)
    outcome = Outcome("NO_ERROR", layout(SIZE, shape, PixelStore(**store)), pixels)
    siblings = {(0, 0): source, (1, 0): image(internal, 1), (0, 1): image(internal, 2, (10, 6, 2))}
    expectation = Expectation((outcome,), (), "convert.normalized", siblings=siblings)
    defects = image_defects(expectation, [outcome], FILL, (memory or bytes)(after), START)
    return [f"{each.severity}/{each.symptom}" for each in defects]


def poke(offset):
    return lambda memory: memory[: START + offset] + b"\0" + memory[START + offset + 1 :]


def replaced(index, value):
    def corrupt(codes):
        codes[index] = value(codes[index]) if callable(value) else value
        return codes

    return corrupt


def noise(codes):
    return np.random.default_rng(5).integers(0, 2**16, codes.shape)


def test_exchanged_components_of_a_packed_word_are_not_swapped_bytes():
    source, type = image("RGB8"), "UNSIGNED_SHORT_4_4_4_4"
    pixels, place = read(source, type), layout(SIZE, pixel_shape("RGBA", type), PixelStore())
    after = place.place(pack(pixels.low[:, [2, 1, 0, 3]], type), FILL, START)
    outcome = Outcome("NO_ERROR", place, pixels)
    [defect] = image_defects(Expectation((outcome,), ()), [outcome], FILL, after, START)
    assert defect.symptom == "components-mixed"


def test_another_slice_of_the_image_that_a_region_is_from_is_no_cube_face():
    whole, type = image("RGB8", size=(5, 3, 2)), "UNSIGNED_SHORT"
    codes, place = read(whole, type).low, layout((5, 3, 1), pixel_shape("RGBA", type), PixelStore())
    outcome = Outcome("NO_ERROR", place, read(image("RGB8", 1, (5, 3, 1)), type))
    after = place.place(pack(codes[:15], type), FILL, START)
    expectation = Expectation((outcome,), (), siblings={(0, 0): whole})
    [defect] = image_defects(expectation, [outcome], FILL, after, START)
    assert defect.symptom == "wrong-layer"


MISTAKES = {
    "value/nothing-written": {"memory": lambda _: FILL},
    "value/partly-written": {"memory": lambda memory: memory[: START + 101] + FILL[START + 101 :]},
    "memory/written-past-end": {"memory": poke(240)},
    "memory/written-before-start": {"memory": poke(-1)},
    "memory/padding-overwritten": {"store": {"row_length": 7}, "memory": poke(41)},
    "memory/skip_rows-ignored": {"store": {"skip_rows": 2}, "written_with": {"skip_rows": 0}},
    "value/swap_bytes-ignored": {
        "type": "FLOAT",
        "store": {"swap_bytes": True},
        "written_with": {"swap_bytes": False},
    },
    "value/bytes-swapped": {"type": "FLOAT", "written_with": {"swap_bytes": True}},
    "memory/wrong-offset": {"store": {"skip_pixels": 2}, "written_with": {"skip_pixels": 4}},
    "memory/wrong-row-stride": {"written_with": {"row_length": 6}},
    "memory/wrong-image-stride": {"written_with": {"image_height": 5}},
    "value/wrong-layer": {"codes": lambda codes: np.vstack([codes[:15], codes[:15]])},
    "value/wrong-face": {"codes": lambda _: read(image("RGB8", 1), "UNSIGNED_SHORT").low},
    "value/wrong-level": {"codes": lambda _: read(image("RGB8", 2, (10, 6, 2)), "UNSIGNED_SHORT").low[:30]},
    "value/rows-flipped": {"codes": lambda codes: codes.reshape(2, 3, 20)[:, ::-1].reshape(30, 4)},
    "value/components-mixed": {"codes": lambda codes: codes[:, [2, 1, 0, 3]]},
    "value/missing-component-wrong": {"codes": replaced(np.s_[:, 3], 0)},
    "value/one-overflows": {"type": "UNSIGNED_INT", "codes": replaced(np.s_[:, 3], 0)},
    "value/not-a-number": {"type": "FLOAT", "codes": replaced((3, 1), np.nan)},
    "value/not-clamped": {
        "internal": "RGB32F",
        "codes": lambda _: image("RGB32F").readings[0].values.low * 65535,
    },
    "value/off-by-one": {"internal": "RGB16UI", "codes": replaced(np.s_[:, 1], lambda codes: codes + 1)},
    "value/reduced-precision": {"internal": "RGB32F", "codes": lambda codes: codes // 256 * 257},
    "precision/just-outside": {
        "internal": "RGB8_SNORM",
        "type": "SHORT",
        "codes": replaced((4, 1), lambda code: code - 1),
    },
    "precision/within-a-stored-step": {
        "internal": "RGB8_SNORM",
        "type": "SHORT",
        "codes": replaced((4, 1), lambda code: code - 9),
    },
    "precision/below-minus-one": {
        "internal": "RGB8_SNORM",
        "type": "FLOAT",
        "codes": replaced((0, 0), -128 / 127),
    },
    "value/wrong-values": {"codes": noise},
}


@pytest.mark.parametrize("symptom", MISTAKES)
def test_a_mistake_gets_its_symptom(symptom):
    assert symptoms(**MISTAKES[symptom]) == [symptom]


def test_two_mistakes_in_one_image_are_both_named():
    both = MISTAKES["value/one-overflows"] | MISTAKES["memory/skip_rows-ignored"]
    assert symptoms(**both) == ["memory/skip_rows-ignored", "value/one-overflows"]


def test_a_slip_does_not_hide_a_gross_error():
    def corrupt(codes):
        return replaced((7, 0), 12345)(replaced(np.s_[:, 3], 0)(codes))

    assert symptoms(type="UNSIGNED_INT", codes=corrupt) == ["value/wrong-values"]


def test_memory_is_judged_apart_from_values():
    assert symptoms(codes=noise, memory=poke(300)) == ["value/wrong-values", "memory/stray-write"]
