"""What ordinary programs do most is in the default tier whole, and every extension is in the quick tier."""

import itertools

import pytest
from release.pins import RELEASES, pinned_contexts

from support.planning import cases_of
from texelcheck.expected.checks.calls import CALLS
from texelcheck.expected.formats.targets import FACES, KIND_OF, READABLE
from texelcheck.expected.spec.requirements import problem

ENCODINGS, ORDERS = ("RGBA8", "SRGB8_ALPHA8"), ("RGBA", "BGRA")
ON_EXISTING_IMAGES = (
    "glGetTexImage",
    "glGetTextureImage",
    "glGetTextureSubImage",
    "glTexSubImage2D",
    "glTextureSubImage2D",
)
SELECTING = {name: call for name, call in CALLS.items() if call.acts_as}


@pytest.fixture(scope="module")
def default():
    return cases_of("default", pinned_contexts(RELEASES[0]))


@pytest.fixture(scope="module")
def of_bytes(default):
    return [
        c
        for c in default
        if c.internal_format in ENCODINGS and c.target == "2D" and c.type == "UNSIGNED_BYTE"
    ]


@pytest.mark.parametrize("key", ["buffer_offset", "client_offset"])
def test_every_place_within_a_pixel(of_bytes, key):
    found = {(c.call, c.internal_format, c.format, getattr(c.options, key)) for c in of_bytes}
    wanted = itertools.product((*ON_EXISTING_IMAGES, "glTexImage2D"), ENCODINGS, ORDERS, range(4))
    assert set(wanted) - found == set()


def test_each_encoding_is_a_view_of_the_other(of_bytes):
    views = [c for c in of_bytes if c.options.view_of]
    found = {
        (c.call, (c.internal_format, c.options.source_format), c.format, c.options.buffer_offset)
        for c in views
    }
    wanted = itertools.product(ON_EXISTING_IMAGES, itertools.permutations(ENCODINGS), ORDERS, (None, 0))
    assert set(wanted) - found == set()


def test_each_call_with_a_selector_meets_each_target_and_face_that_it_takes(default):
    cases = [case for case in default if case.call in SELECTING]
    assert [case.name for case in cases if problem(case)] == []
    has_no_blocks = ("1D", "1D_ARRAY", "RECTANGLE")
    wanted = {
        (name, target)
        for name, call in SELECTING.items()
        for target in READABLE
        if call.dimensions in (0, KIND_OF[target].dimensions)
        and (call.has_pixels or target not in has_no_blocks)
    }
    assert wanted - {case[:2] for case in cases if case.options.bound == "other"} == set()
    assert {case.call for case in cases} == SELECTING.keys()


def test_quick_has_each_extension():
    quick = cases_of("quick", pinned_contexts(RELEASES[0]))
    on_faces = {case.call for case in quick if case.target in FACES}
    assert {"glGetTextureImageEXT", "glGetCompressedTextureImageEXT", "glMultiTexImage2DEXT"} <= on_faces
    assert any(case.format == "ABGR_EXT" for case in quick)
    assert any(case.options.pack_invert_mesa for case in quick)
