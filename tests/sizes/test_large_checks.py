"""The tiers have large images, and such a check runs, is explained and is proved like any other."""

import os
from itertools import chain, repeat
from unittest.mock import patch

import pytest
from release.pins import RELEASES, pinned_contexts

from support import programs
from support.injection import injecting
from support.planning import cases_of
from texelcheck.expected.formats.catalog import INTERNAL_FORMATS
from texelcheck.expected.spec.names import BadName, parse_name
from texelcheck.expected.spec.shared.regions import region_of
from texelcheck.expected.spec.shared.texture import texture_of
from texelcheck.fixtures.contexts import open_context
from texelcheck.fixtures.gl import memory
from texelcheck.fixtures.isolation.executor import DriverSettings, Executor
from texelcheck.fixtures.procedures.runner import Runner
from texelcheck.tools.proof.c.program import c_program
from texelcheck.tools.proof.explanation import explanation
from texelcheck.tools.proof.traced import trace_check

BYTES = "RGBA8/RGBA/UNSIGNED_BYTE"
ROUND_TRIP = parse_name(f"glTexImage2D/2D/{BYTES}/size=64x64/round_trip=glGetTexImage")


def moved_sizes(tier, contexts):
    """Each case of the suites of large images, with the width and height that its call moves."""
    for case in cases_of(tier, contexts, "texelcheck.suites.sizes"):
        size = region_of(case.options, texture_of(case).level_size(case.options.level)).size
        yield case, *size[:2]


def test_the_default_tier_has_real_sizes():
    contexts = pinned_contexts(RELEASES[0])
    moved = [*moved_sizes("default", contexts)]
    above_256 = [case for case, *sides in moved if min(sides) > 256]
    assert sum(min(sides) > 64 for _, *sides in moved) >= 20_000
    assert len(above_256) >= 3_000
    assert {case.internal_format for case in above_256} == INTERNAL_FORMATS.keys()
    assert sum(width >= 1920 and height >= 1080 for _, width, height in moved) >= 100
    assert any(min(sides) >= 8192 and not case.options.round_trip for case, *sides in moved)
    assert any(min(sides) == contexts[0].limits["MAX_TEXTURE_SIZE"] for _, *sides in moved)


def test_the_quick_tier_has_some():
    sides = [min(sides) for _, *sides in moved_sizes("quick", pinned_contexts(RELEASES[0]))]
    assert sum(side > 64 for side in sides) >= 200 and sum(side > 256 for side in sides) >= 50


@pytest.mark.parametrize(
    "name",
    [
        f"glGetTexImage/2D/{BYTES}/size=8192x8192",
        "glGetTexImage/2D/R8/RGBA/FLOAT/size=4096x4096",
        f"glGetTextureImage/CUBE_MAP/{BYTES}/size=4096x4096",
        f"glGetTexImage/2D/{BYTES}/size=4096x4096/view_of=2D/view_min_level=1",
        "glGetTexImage/2D/COMPRESSED_RED_RGTC1/RED/FLOAT/size=4096x4096/compressed_by=driver",
    ],
)
def test_what_would_take_too_much_memory_is_refused(name):
    with pytest.raises(BadName, match=r"at most \d+ texels"):
        parse_name(name)


@pytest.fixture(scope="module")
def trace():
    with Executor(DriverSettings()) as executor:
        yield lambda name: trace_check(executor, parse_name(name))


def test_a_large_check_is_explained(trace):
    text = explanation(trace(f"glGetTexImage/2D/{BYTES}/size=2048x2048"))
    assert "result   passed" in text and "uploaded: by glTexImage2D" in text


@pytest.mark.parametrize(
    "name",
    [
        "glTexImage2D/2D/RGB8/RGB/UNSIGNED_BYTE/size=261x259/unpack_row_length=521/buffer_offset=4",
        "glTexSubImage2D/2D/RGB16/RGB/SHORT/size=261x259/offset=3x5/unpack_swap_bytes=1",
        f"glGetTexImage/2D_ARRAY/{BYTES}/size=261x259x3/levels=all/level=1/generate_mipmap=1",
        f"glGetTexImage/2D/{BYTES}/size=261x259/filled_by=draw/filled=part",
        "glCompressedTexSubImage2D/2D/COMPRESSED_RED_RGTC1/NONE/NONE/size=517x259/offset=4x8",
    ],
)
def test_a_program_makes_its_pixels_and_does_not_list_them(trace, tmp_path, name):
    source = c_program(trace(name), "egl")
    assert len(source) < 100_000
    assert programs.run(programs.build(source, tmp_path))[0] == 0


def test_the_time_of_the_model_is_no_hang():
    case = parse_name(f"glGetTexImage/2D/{BYTES}/size=67x66")
    with patch.dict(os.environ, injecting("support.slow_model", 3)):
        executor = Executor(DriverSettings(check_timeout=1))
    with executor:
        (verdict,) = executor.run([case])
    assert verdict.rules and not verdict.defects and not verdict.skipped


@pytest.fixture
def runner():
    context = open_context("core")
    yield Runner(context.gl, context.capabilities)
    context.close()


def test_an_access_violation_on_windows_is_not_taken_for_a_lack_of_memory(runner):
    """There ctypes raises it, and the driver process reports a crash."""
    violation = OSError("exception: access violation writing 0x0000000000000000")
    with (
        patch.object(runner.gl, "glGetTexImage", side_effect=violation),
        pytest.raises(OSError, match="access"),
    ):
        runner.run_one(ROUND_TRIP)


def test_memory_that_cannot_be_mapped_is_a_skip(runner):
    with patch.object(memory.mmap, "mmap", side_effect=OSError(12, "Cannot allocate memory")):
        assert runner.run_one(ROUND_TRIP).skipped == "needs more memory"


@pytest.mark.parametrize(("size", "is_skipped"), [("2048x2048", True), ("261x259", False)])
def test_out_of_memory_is_a_defect_unless_the_image_is_huge(runner, size, is_skipped):
    case = parse_name(f"glGetTexImage/2D/R8/RGBA/FLOAT/size={size}")
    assert runner.texture(case).usable
    with (
        patch.object(runner.gl, "glGetTexImage"),
        patch.object(runner.gl, "glGetError", side_effect=chain([0x505], repeat(0))),
    ):
        (verdict,) = runner.run([case])
    assert (bool(verdict.skipped), bool(verdict.defects)) == (is_skipped, not is_skipped)
