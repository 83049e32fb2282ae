"""A large image, held as a palette, allows just what intervals for each of its texels would."""

import pickle
import tracemalloc

import numpy as np
import pytest

from texelcheck.expected.capabilities import Capabilities
from texelcheck.expected.checks.case import Options
from texelcheck.expected.formats.catalog import INTERNAL_FORMATS
from texelcheck.expected.formats.encoding import UNORM, Encoding
from texelcheck.expected.formats.targets import KINDS
from texelcheck.expected.judging.judge import Observation, judge
from texelcheck.expected.judging.outcome import Expectation, Outcome
from texelcheck.expected.memory.destination import canary
from texelcheck.expected.memory.layout import PixelStore, layout, pixel_shape
from texelcheck.expected.spec.compression.images import known_image
from texelcheck.expected.spec.shared.regions import Region, cropped, overwritten
from texelcheck.expected.spec.shared.source import own_source
from texelcheck.expected.spec.shared.texture import Texture
from texelcheck.expected.values.packing import unpack
from texelcheck.expected.values.palette import PaletteImage, concatenated

CONTEXT, RGBA8 = Capabilities((4, 6), "core"), INTERNAL_FORMATS["RGBA8"]
BYTES, START = ("RGBA", "UNSIGNED_BYTE"), 64
TILED, FULL_HD = (261, 259, 1), (1920, 1080, 1)


def uploaded(size, seed=0):
    """The image, and the texels that were sent, by layer, row, column and component."""
    texture = Texture(KINDS["2D_ARRAY"], RGBA8, Options(size=size, seed=seed))
    source = own_source(texture, texture.definitions()[0], *BYTES)
    texels = np.frombuffer(source.memory, np.uint8).reshape(*size[::-1], 4)
    return source.image(CONTEXT, RGBA8, (Encoding(UNORM, 8),) * 4), texels.copy()


def symptoms(image, texels, pair=BYTES, store=None, edit=None, siblings=None):
    place = layout(image.size, pixel_shape(*pair), store or PixelStore())
    outcomes = tuple(Outcome("NO_ERROR", place, each) for each in image.pixels(CONTEXT, *pair))
    before = canary(place.end + 2 * START)
    after = bytearray(place.place(texels.tobytes(), before, START))
    if edit:
        after[START + edit(place)] ^= 1
    expectation = Expectation(outcomes, ("rule",), "rule", place, siblings=siblings)
    verdict = judge(expectation, Observation("NO_ERROR", before, bytes(after), START))
    return [defect.symptom for defect in verdict.defects]


@pytest.mark.parametrize("size", [(67, 66, 1), TILED, (131, 129, 3), FULL_HD])
def test_one_wrong_component_anywhere_is_found(size):
    image, texels = uploaded(size)
    (pixels,), flat = image.pixels(CONTEXT, *BYTES), texels.reshape(-1, 4)
    assert isinstance(image, PaletteImage) and pixels.accepts(flat.tobytes())
    anywhere = np.random.default_rng(1).integers(0, len(flat), 3).tolist()
    for texel in (0, len(flat) - 1, int(pixels.examples[7]), *anywhere):
        flat[texel, texel % 4] ^= 1
        assert not pixels.accepts(flat.tobytes())
        assert np.concatenate([*pixels.wrong_texels(flat.tobytes())]).tolist() == [texel]
        flat[texel, texel % 4] ^= 1


def test_each_texel_may_round_its_own_way():
    (pixels,) = uploaded(TILED)[0].pixels(CONTEXT, "RGBA", "UNSIGNED_SHORT")
    codes = np.where(np.random.default_rng(2).random(pixels.low.shape) < 0.5, pixels.low, pixels.high)
    assert (pixels.low < pixels.high).any() and pixels.accepts(codes.astype(np.uint16).tobytes())
    codes[40_000, 2] = pixels.high[40_000, 2] + 1
    assert not pixels.accepts(codes.astype(np.uint16).tobytes())


def test_no_tile_or_row_repeats_another():
    words = uploaded((512, 512, 1))[1].view(np.uint32)[0, ..., 0]
    for step in (1, 2, 4, 8, 16, 32, 64, 128, 256):
        assert (words[step:] == words[:-step]).mean() < 0.01
        assert (words[:, step:] == words[:, :-step]).mean() < 0.01


@pytest.mark.parametrize("seed", range(6))
def test_parts_of_images_hold_the_texels_that_went_into_them(seed):
    random, size = np.random.default_rng(seed), (150, 90, 2)
    image, texels = uploaded(size)

    def some_region():
        offset = tuple(int(random.integers(extent)) for extent in size)
        return Region(
            offset, tuple(int(random.integers(end - at)) + 1 for at, end in zip(offset, size, strict=True))
        )

    for turn, region in enumerate([some_region(), Region((0, 0, 0), size), some_region(), some_region()]):
        new, region.within(texels, size)[:] = uploaded(region.size, 1 + turn)
        image = overwritten(image, region, new)
    region = some_region()
    part, both = region.within(texels, size), concatenated([cropped(image, region), image])
    tight = part.tobytes() + texels.tobytes()
    (pixels,) = pickle.loads(pickle.dumps(both)).pixels(CONTEXT, *BYTES)
    assert pixels.accepts(tight)
    assert np.array_equal(pixels.low, unpack(tight, *BYTES)) and np.array_equal(pixels.low, pixels.high)


@pytest.mark.parametrize("name", ["COMPRESSED_RG_RGTC2", "COMPRESSED_RGB8_ETC2"])
def test_blocks_decode_as_they_do_one_by_one(name):
    texture = Texture(KINDS["2D_ARRAY"], INTERNAL_FORMATS[name], Options(size=(70, 37, 2)))
    image = known_image(texture, texture.definitions()[0])
    assert isinstance(image.decoded, PaletteImage)
    assert np.array_equal(image.decoded.readings[0].values[:2], image.readings[0].values[:2])


def test_mistakes_have_the_symptoms_of_a_small_image():
    (image, texels), (other, others) = uploaded((131, 129, 3)), uploaded((131, 129, 3), 1)
    assert symptoms(image, texels) == []
    assert symptoms(image, texels[..., [2, 1, 0, 3]]) == ["components-mixed"]
    assert symptoms(image, texels[:, ::-1]) == ["rows-flipped"]
    assert symptoms(image, texels[[0, 2, 1]]) == ["wrong-layer"]
    assert symptoms(image, others, siblings={(1, 0): other}) == ["wrong-face"]


@pytest.mark.parametrize(
    ("edit", "symptom"),
    [
        (lambda place: -1, "written-before-start"),
        (lambda place: place.end + 7, "written-past-end"),
        (lambda place: place.row_size, "padding-overwritten"),
        (lambda place: 130 * place.row_stride - 1, "padding-overwritten"),
        (lambda place: place.end - place.row_size - 1, "padding-overwritten"),
    ],
)
def test_guard_bytes_and_padding_are_watched(edit, symptom):
    assert symptoms(*uploaded(TILED), store=PixelStore(row_length=300), edit=edit) == [symptom]


def test_imprecision_everywhere_does_not_hide_one_wrong_texel():
    image, pair = uploaded((600, 500, 1))[0], ("RGBA", "UNSIGNED_SHORT")
    codes = image.pixels(CONTEXT, *pair)[0].high.astype(np.uint16)
    codes[::3] += 1
    assert symptoms(image, codes, pair) == ["just-outside"]
    codes[-2] ^= 0x4000
    assert symptoms(image, codes, pair) == ["wrong-values"]


@pytest.mark.parametrize("is_wrong", [False, True])
def test_judging_takes_a_few_copies_of_the_image_and_no_intervals(is_wrong):
    image, texels = uploaded(FULL_HD)
    texels[0, 500:] += is_wrong
    tracemalloc.start()
    try:
        assert bool(symptoms(image, texels)) == is_wrong
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 10 * texels.nbytes  # intervals alone would take 16 times as much
