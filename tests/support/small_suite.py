"""A few hundred reads that every driver gets right, for the tests of running."""

from itertools import product

import pytest

from texelcheck.expected.checks.case import Case, Options

INTERNAL_FORMATS = ("R8", "RG8", "RGB8", "RGBA8")


def cases_of(internal_format):
    return [
        Case(call, "2D", internal_format, format, type, Options(pack_alignment=alignment))
        for format, type, alignment, call in product(
            ("RED", "GREEN", "RG", "RGB", "BGR", "RGBA", "BGRA"),
            ("UNSIGNED_BYTE", "FLOAT"),
            (4, 1, 2, 8),
            ("glGetTexImage", "glGetTextureImage"),
        )
    ]


CASES = [case for internal_format in INTERNAL_FORMATS for case in cases_of(internal_format)]
NAMES = [case.name for case in CASES]


@pytest.mark.profile("core")
@pytest.mark.parametrize("internal_format", INTERNAL_FORMATS)
def test_reads(checks, internal_format):
    checks.run(cases_of(internal_format))
