"""The generated blocks are in the mode that they claim, and reach every variant of it."""

import numpy as np
import pytest

from texelcheck.expected.formats.compressed.blocks import BLOCK_FORMATS
from texelcheck.expected.formats.compressed.modes import MIXED
from texelcheck.expected.spec.compression.images import decode, known_blocks


def sample(name, mode):
    blocks = known_blocks(BLOCK_FORMATS[f"COMPRESSED_{name}"], (64, 64, 1), mode)
    return [bytes(block) for block in blocks.reshape(256, -1)]


def etc2_mode(block):
    for byte, name in zip(block, ("t", "h", "planar"), strict=False):
        if not 0 <= (byte >> 3) + (byte & 3) - (byte & 4) <= 31:
            return name
    return "differential"


@pytest.mark.parametrize("mode", ["differential", "t", "h", "planar"])
def test_etc2_modes(mode):
    for name, suffix, bit in (("RGB8_ETC2", "", 2), ("RGB8_PUNCHTHROUGH_ALPHA1_ETC2", "_transparent", 0)):
        blocks = sample(name, mode + suffix)
        assert {(etc2_mode(block), block[3] & 2) for block in blocks} == {(mode, bit)}
        assert len({block[3] >> 2 for block in blocks}) == 64


def test_h_mode_ties_have_two_pairs_of_equal_colours():
    for block in sample("RGB8_ETC2", "h_equal_colours")[:16]:
        every_index = np.frombuffer(block[:4] + bytes([0, 0b1100, 0, 0b1010]), np.uint8)
        column = decode(BLOCK_FORMATS["COMPRESSED_RGB8_ETC2"], every_index, (4, 4, 1))[0, 0, :, 0]
        assert etc2_mode(block) == "h"
        assert np.array_equal(column[:2], column[2:])


@pytest.mark.parametrize("number", range(8))
def test_bptc_modes_have_every_partition(number):
    words = [int.from_bytes(block, "little") for block in sample("RGBA_BPTC_UNORM", f"mode{number}")]
    assert {word & -word for word in words} == {1 << number}
    assert len({word >> number + 1 & 63 for word in words}) == 64


def test_mixed_float_blocks_have_all_fourteen_modes_and_no_reserved_one():
    numbers = {block[0] & (31 if block[0] & 2 else 1) for block in sample("RGB_BPTC_SIGNED_FLOAT", MIXED)}
    assert numbers == {0, 1, 2, 6, 10, 14, 18, 22, 26, 30, 3, 7, 11, 15}


def test_eac_has_every_table_with_every_multiplier():
    blocks = sample("R11_EAC", "multiplied") + sample("R11_EAC", "zero_multiplier")
    assert {block[1] for block in blocks} == set(range(256))


def test_signed_endpoints_are_ordered_as_signed():
    ends = np.frombuffer(b"".join(sample("SIGNED_RG_RGTC2", "six_values")), np.int8).reshape(-1, 8)
    assert np.all((ends[:, 0] > -128) & (ends[:, 0] < ends[:, 1]))


@pytest.mark.parametrize("block_format", BLOCK_FORMATS.values(), ids=BLOCK_FORMATS)
def test_every_texel_of_every_mode_is_specified(block_format):
    for mode in (MIXED, *block_format.modes):
        low, high = decode(block_format, known_blocks(block_format, (63, 62, 1), mode), (63, 62, 1))
        assert low.shape == (1, 62, 63, 4)
        assert np.all((low <= high) & (high - low < 0.15)), mode


def test_images_and_seeds_differ_in_every_block():
    block_format = BLOCK_FORMATS["COMPRESSED_RED_RGTC1"]
    images = [known_blocks(block_format, (9, 5, 2), image=image) for image in range(200)]
    images.append(known_blocks(block_format, (9, 5, 2), seed=1))
    assert images[0].nbytes == 3 * 2 * 2 * 8
    assert len({bytes(image[1, 1, 2]) for image in images}) == len(images)
