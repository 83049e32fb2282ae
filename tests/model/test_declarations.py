"""What the tables of keys, formats and calls declare is whole, and agrees with GL's names."""

import re
import subprocess
import sys

import pytest

from texelcheck.expected.checks.calls import CALLS, Use
from texelcheck.expected.checks.case import Options
from texelcheck.expected.checks.keys import KEYS
from texelcheck.expected.formats.catalog import INTERNAL_FORMATS
from texelcheck.expected.formats.internal import UNCOMPRESSED
from texelcheck.expected.formats.pixels import FORMATS, TYPES
from texelcheck.expected.formats.targets import KINDS
from texelcheck.expected.spec.rules import RULES


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"pack_alignment": 3}, "pack_alignment=3: expected one of 1, 2, 4, 8"),
        ({"pack_alignment": "8"}, "pack_alignment='8': expected 8"),
        ({"pack_row_length": -1}, "from 0 to"),
        ({"storage": "IMMUTABLE"}, "expected 'immutable'"),
        ({"size": (1, 2, 3, 4)}, "one to three"),
        ({"blend": 2}, "expected one of"),
    ],
)
def test_a_bad_value_is_refused_with_its_cause(keys, cause):
    Options(pack_alignment=8)
    with pytest.raises(ValueError, match=re.escape(cause)):
        Options(**keys)


def test_a_closed_set_of_values_is_listed_with_the_default_first():
    assert KEYS["pack_alignment"].values == (4, 1, 2, 8)
    assert KEYS["color_writemask"].values == (True, False)
    assert KEYS["level"].values == ()
    for name, key in KEYS.items():
        assert [getattr(Options(**{name: value}), name) for value in key.values] == list(key.values)


def test_mypy_sees_each_option_with_its_type(tmp_path, pytestconfig):
    pytest.importorskip("mypy")
    (tmp_path / "texelcheck").mkdir()
    (tmp_path / "texelcheck/expected").symlink_to(pytestconfig.rootpath.parent / "expected")
    program = """from texelcheck.expected.checks.case import DEFAULTS as options
count: int = options.pack_alignment
options.pack_aligment
offset: int = options.buffer_offset"""
    command = [sys.executable, "-m", "mypy", "--follow-imports=silent", "--no-site-packages", "-c", program]
    output = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    assert re.findall(r":(\d): error.*\[(.*)\]", output) == [("3", "attr-defined"), ("4", "assignment")]


def test_the_rule_of_each_key_and_call_has_a_sentence():
    assert {each.rule for each in (*KEYS.values(), *CALLS.values())} - {""} <= RULES.keys()


def test_each_use_takes_a_seed_and_a_profile():
    assert all(use in KEYS["seed"].suits & KEYS["profile"].suits for use in Use)


@pytest.mark.parametrize(
    ("table", "column", "names"),
    [
        (INTERNAL_FORMATS, "is_srgb", r"(^|_)S(R|LUMINANCE)"),
        (INTERNAL_FORMATS, "is_compressed", r"^COMPRESSED_"),
        (INTERNAL_FORMATS, "is_gray", r"LUMINANCE|INTENSITY|^[12]$"),
        (INTERNAL_FORMATS, "is_rounded", r"_E5$|^R11F_"),
        (FORMATS, "is_integer", r"_INTEGER"),
        (TYPES, "is_reversed", r"_REV$"),
        (KINDS, "is_cube", r"^CUBE_MAP"),
        (KINDS, "is_array", r"_ARRAY$"),
        (KINDS, "is_multisample", r"MULTISAMPLE"),
        (KINDS, "has_mipmaps", r"^(\dD|CUBE_MAP)(_ARRAY)?$"),
        (CALLS, "by_name", r"Texture(?!.*EXT)"),
        (CALLS, "has_buf_size", r"^glGetn|^glGet.*Texture(Sub)?Image$"),
    ],
    ids=lambda value: value if isinstance(value, str) and value.isidentifier() else "",
)
def test_a_column_agrees_with_the_names(table, column, names):
    assert [name for name, row in table.items() if getattr(row, column) != bool(re.search(names, name))] == []


def test_a_view_class_is_the_size_of_a_texel():
    for each in UNCOMPRESSED.values():
        assert each.view_class in (None, 32 if each.packed_type else sum(each.bits)), each.name
        assert each.view_class or not each.is_image_format, each.name
