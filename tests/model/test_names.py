"""Names are an interface: users type them, and their baselines hold them."""

import pickle
import re

import pytest

from texelcheck.expected.spec.names import BadName, parse_name

NAME = "glGetTextureImage/2D_ARRAY/RGB10_A2/BGRA/UNSIGNED_SHORT/size=5x3x2/pack_alignment=8"
PLAIN = "glGetTexImage/2D/RGBA8/RGBA/FLOAT"


@pytest.mark.parametrize(
    "typed",
    [
        NAME,
        NAME.lower(),
        f" {NAME.upper()}/ ",
        "GetTextureImage/GL_TEXTURE_2D_ARRAY/GL_RGB10_A2/gl_bgra/GL_UNSIGNED_SHORT/GL_PACK_ALIGNMENT=8/size=5x3x2",
        f"{NAME}/level=0/profile=core/pack_swap_bytes=GL_FALSE",
    ],
)
def test_spellings_of_one_name(typed):
    assert parse_name(typed).name == NAME


def test_the_default_size_is_left_out():
    assert parse_name(f"{PLAIN}/size=5x3").name == PLAIN


def test_a_case_survives_pickling():
    assert pickle.loads(pickle.dumps(parse_name(NAME))) == parse_name(NAME)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("glGetTexImage/2D/RGBA8", "CALL/TARGET/INTERNAL_FORMAT/FORMAT/TYPE"),
        ("glGetTexImage/2D/RGBA8/RGBA/UNSINGED_BYTE", "did you mean UNSIGNED_BYTE?"),
        (f"{PLAIN}/pack_aligment=8", "did you mean pack_alignment?"),
        (f"{PLAIN}/pack_alignment=3", "expected one of 1, 2, 4, 8"),
        (f"{PLAIN}/level", "needs a value"),
        (f"{PLAIN}/level=1/level=2", "given twice"),
        (f"{PLAIN}/size=4", "has 2 number"),
        (f"{PLAIN}/size=9999x9999", "at most"),
        (f"{PLAIN}/buf_size=0", "has no bufSize"),
        (f"{PLAIN}/buffer_size=exact", "add buffer_offset=0"),
        ("glGetTexImage/3D/DEPTH_COMPONENT16/RGBA/FLOAT", "a 3D texture cannot be"),
        ("glGetTextureImage/CUBE_MAP_POSITIVE_X/RGBA8/RGBA/FLOAT", "takes one of these targets"),
    ],
)
def test_a_bad_name_gets_its_cause(typed, cause):
    with pytest.raises(BadName, match=re.escape(cause)):
        parse_name(typed)
