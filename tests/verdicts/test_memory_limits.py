"""When OUT_OF_MEMORY is no defect."""

import pytest

from texelcheck.expected.spec.names import parse_name
from texelcheck.fixtures.procedures.shared.memory_limits import may_lack_memory


@pytest.mark.parametrize(
    ("name", "is_excused"),
    [
        ("glTexImage3D/CUBE_MAP_ARRAY/RGBA16F/RGBA/HALF_FLOAT/size=66x66x18/level=6", True),
        ("glTexImage2D/CUBE_MAP_NEGATIVE_X/RGBA16F/RGBA/HALF_FLOAT/size=21x21/level=6", True),
        ("glTexImage2D/2D/RGBA16F/RGBA/HALF_FLOAT/size=21x21/level=6", False),
        ("glTexImage3D/CUBE_MAP_ARRAY/RGBA16F/RGBA/HALF_FLOAT/size=66x66x18", False),
        ("glGetTexImage/2D/RGBA16F/RGBA/HALF_FLOAT/size=256x256/levels=all/level=8", False),
    ],
)
def test_a_new_level_counts_as_the_texture_that_it_implies(name, is_excused):
    assert may_lack_memory(parse_name(name)) == is_excused
