"""EXT_direct_state_access, ABGR_EXT and PACK_INVERT_MESA in the model."""

import pytest

from texelcheck.expected.capabilities import Capabilities
from texelcheck.expected.checks.calls import CALLS
from texelcheck.expected.judging.violations import must_refuse
from texelcheck.expected.memory.layout import PixelShape, PixelStore, layout
from texelcheck.expected.spec.names import BadName, parse_name
from texelcheck.expected.spec.shared.pairing import pairing_violations
from texelcheck.expected.spec.shared.selectors import selector_violations

BYTES = "RGBA8/RGBA/UNSIGNED_BYTE"


def test_inverted_rows_keep_their_bytes():
    """Two images of two rows of two bytes, in rows of four, after one skipped row."""
    place = layout((2, 2, 2), PixelShape(1, 1), PixelStore(skip_rows=1, invert_mesa=True))
    memory = place.place(b"abcdefgh", b"." * 18)
    assert memory == b"....cd..ab..gh..ef"
    assert place.extract(memory) == b"abcdefgh"
    assert place.rows == [8, 4, 16, 12]
    assert place.within(b"." * 18, 0)[1](memory) == b"abcdefgh"


def test_inverted_rows_with_no_padding():
    place = layout((4, 2, 1), PixelShape(1, 1), PixelStore(invert_mesa=True))
    assert place.within(bytes(8), 0)[1](b"efghabcd") == b"abcdefgh"


@pytest.mark.parametrize(
    ("extensions", "type", "result"),
    [
        ("", "UNSIGNED_BYTE", "refused"),
        ("EXT_abgr", "UNSIGNED_BYTE", "legal"),
        ("EXT_abgr", "UNSIGNED_INT_8_8_8_8", "open"),
        ("EXT_abgr EXT_packed_pixels", "UNSIGNED_INT_8_8_8_8", "legal"),
        ("EXT_abgr EXT_packed_pixels", "UNSIGNED_INT_8_8_8_8_REV", "open"),
        ("EXT_abgr EXT_packed_pixels", "UNSIGNED_SHORT_5_6_5", "refused"),
    ],
)
def test_types_of_abgr(extensions, type, result):
    found = pairing_violations(
        Capabilities((4, 6), "compatibility", frozenset(extensions.split())), "ABGR_EXT", type
    )
    assert result == ("legal" if not found else "refused" if must_refuse(found) else "open")


@pytest.mark.parametrize(
    ("name", "errors"),
    [
        (f"glGetTextureImageEXT/CUBE_MAP_NEGATIVE_Z/{BYTES}", []),
        (f"glGetTextureImageEXT/2D/{BYTES}/object=default", []),
        (f"glTextureImage2DEXT/PROXY_2D/{BYTES}/selector=other_target", ["INVALID_OPERATION"]),
        (f"glGetMultiTexImageEXT/2D/{BYTES}/selector=past_last_unit", ["INVALID_OPERATION", "INVALID_ENUM"]),
    ],
)
def test_errors_of_a_selector(name, errors):
    case = parse_name(name)
    found = selector_violations(CALLS[case.call], case.target, case.options)
    assert [error for each in found for error in each.errors] == errors


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        (f"glGetTexImage/2D/{BYTES}/selector=other_target", "cannot have selector"),
        (f"glGetTextureImageEXT/2D/{BYTES}/selector=past_last_unit", "cannot have selector"),
        (f"glGetMultiTexImageEXT/2D/{BYTES}/object=generated", "cannot have object"),
        (f"glGetTextureImageEXT/2D/{BYTES}/object=generated", "add levels=0"),
        (f"glTextureImage2DEXT/2D/{BYTES}/object=never_made", "only the compatibility profile"),
        (f"glTexImage2D/2D/{BYTES}/bound=other", "needs a call by name"),
        (f"glGetTextureImage/CUBE_MAP/{BYTES}/odd_face=CUBE_MAP_POSITIVE_X", "odd_face needs cube"),
    ],
)
def test_names_that_mean_nothing(name, cause):
    with pytest.raises(BadName, match=cause):
        parse_name(name)
