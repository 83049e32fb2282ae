"""The C programs build cleanly, and come to the verdict of their check. `audit_programs.py` tries more."""

import shutil

import pytest

from support import programs
from texelcheck.expected.judging.verdict import Defect
from texelcheck.fixtures.gl.trace import Queried
from texelcheck.tools.proof.c.program import c_program
from texelcheck.tools.proof.c.text import Unprovable

PLAIN = "glGetTexImage/2D/RGBA8/RGBA/UNSIGNED_BYTE"
FAILING_ON_MESA = [
    PLAIN + "/steps=immediate+copy_image/rounds=4/profile=compatibility",
    PLAIN + "/steps=create.thread+immediate.thread+clear_texture.thread/profile=compatibility",
    "glGetTexImage/CUBE_MAP/RGBA8/RGBA/UNSIGNED_BYTE/steps=upload+invalidate.layer1+upload",
    "glGetCompressedTextureImageEXT/CUBE_MAP_POSITIVE_X/COMPRESSED_RED_RGTC1/NONE/NONE/profile=compatibility",
    "glGetTexImage/1D_ARRAY/RGBA8/RGBA/UNSIGNED_BYTE/pack_invert_mesa=1",
    "glGetTexImage/2D/DEPTH24_STENCIL8/STENCIL_INDEX/UNSIGNED_INT",
    "glGetTexImage/2D/RGBA8/RGBA/UNSIGNED_INT_5_9_9_9_REV",
    "glGetTextureImage/2D/RGBA8/RGBA/UNSIGNED_BYTE/buf_size=-1",
    "glGetnTexImage/2D/RGBA8/RGBA/FLOAT/buffer_offset=16",
    PLAIN + "/size=4x4/border=1/profile=compatibility",
    "glGetTexImage/2D/DEPTH24_STENCIL8/COLOR_INDEX/UNSIGNED_BYTE",
    "glGetTexImage/1D_ARRAY/RGBA8/RGBA/UNSIGNED_BYTE/pack_image_height=3",
    "glGetTexImage/2D/DEPTH32F_STENCIL8/DEPTH_STENCIL/FLOAT_32_UNSIGNED_INT_24_8_REV/pack_swap_bytes=1",
    "glTexImage2D/2D/RGBA8/RGB/HALF_FLOAT/unpack_skip_pixels=3/unpack_swap_bytes=1",
]
PASSING = [
    PLAIN + "/levels=2/steps=clear.level1+upload.left.thread+draw.other.thread+read.persistent+sample",
    PLAIN + "/storage=immutable/steps=upload.persistent+resolve.view.left+read.buffer.thread/rounds=3",
    PLAIN + "/neighbours=chosen/profile=compatibility",
    "glMultiTexImage2DEXT/2D/RGBA8/ABGR_EXT/UNSIGNED_BYTE/bound=other/profile=compatibility",
    "glGetTexImage/3D/RGB8/RGB/UNSIGNED_BYTE/pack_invert_mesa=1",
    "glGetTextureImage/CUBE_MAP/RGB10_A2/BGRA/UNSIGNED_SHORT/pack_row_length=9/pack_swap_bytes=1",
    "glGetTexImage/2D/RGBA8/RGBA/UNSIGNED_SHORT_5_6_5/buffer_offset=0",
    PLAIN + "/watch=state",
    PLAIN + "/buffer_offset=0/buffer_mapped=yes",
    PLAIN + "/filled_by=draw/shared_context=updated",
    PLAIN + "/filled_by=draw/shared_context=updated/rounds=5",
    "texelFetch/2D/RGBA8/RGBA/FLOAT",
    "glTexImage2D/2D/RGBA16F/RGB/FLOAT/unpack_row_length=11/unpack_skip_rows=2",
    "glTexImage2D/PROXY_2D/RGBA8/RGBA/UNSIGNED_BYTE",
    "glTexSubImage3D/3D/RGBA8/BGRA/UNSIGNED_BYTE/buffer_offset=16",
    "glGetTexImage/2D/COMPRESSED_RED_RGTC1/RED/FLOAT/compressed_by=driver",
]


@pytest.mark.parametrize("name", FAILING_ON_MESA + PASSING)
def test_a_program_agrees_with_its_check(trace, tmp_path, name):
    traced = trace(name)
    programs.assert_agrees(traced, c_program(traced, "egl"), tmp_path)


@pytest.mark.parametrize(
    ("pair", "top_byte"),
    [
        ("RGBA16F/RGBA/HALF_FLOAT", 1),
        ("RGBA8/BGRA/UNSIGNED_SHORT_1_5_5_5_REV", 0),
        ("R11F_G11F_B10F/RGB/UNSIGNED_INT_10F_11F_11F_REV", 3),
        ("RGB9_E5/RGB/UNSIGNED_INT_5_9_9_9_REV", 3),
        ("DEPTH32F_STENCIL8/DEPTH_STENCIL/FLOAT_32_UNSIGNED_INT_24_8_REV", 4),
        ("RGBA16/RGBA/UNSIGNED_SHORT/pack_swap_bytes=1", 0),
        ("RGBA8/RGBA/FLOAT/size=1025x2", 3),
        ("RGBA8/RGBA/UNSIGNED_BYTE/size=261x259", 200_001),
        ("RGBA8/RGBA/UNSIGNED_BYTE/size=1024x512/round_trip=glGetTexImage", 1_500_001),
    ],
)
def test_one_wrong_bit_of_any_type_is_noticed(trace, faulty, pair, top_byte):
    call = "glTexImage2D" if "round_trip" in pair else "glGetTexImage"
    run = faulty(c_program(trace(f"{call}/2D/{pair}"), "egl"))
    assert [run()[0], run(FLIP=str(top_byte))[0]] == [0, 1]


def test_every_way_to_go_wrong_exits_1_and_is_named(trace, faulty):
    source = c_program(trace("glGetTexImage/2D/RGB8/RGB/UNSIGNED_BYTE"), "egl")
    run = faulty(source)
    for fault, words in [
        ({"FAULT": "crash"}, "a crash (signal 6) in or after glGetTexImage"),
        ({"FAULT": "overrun"}, "a crash (signal 11)"),
        ({"FAULT": "exit"}, "an exit"),
        ({"FAULT": "missing"}, "no address for glGetTexImage"),
        ({"FAULT": "nothing"}, "texel (0,0,0) component 0: found"),
        ({"FAULT": "error"}, "found GL_INVALID_ENUM (0x500), allowed GL_NO_ERROR"),
        ({"FLIP": "15"}, "byte 15:"),  # the padding after the first row
        ({"FLIP": "-1"}, "byte -1:"),
    ]:
        status, output = run(**fault)
        assert status == 1 and words in output, (fault, output)
    status, output = faulty(source, "-DSECONDS=1")(FAULT="hang")
    assert status == 1 and "a hang" in output


def test_each_allowed_outcome_passes(trace, faulty):
    undefined = faulty(c_program(trace(PLAIN + "/level=3"), "egl"))
    assert [undefined(FAULT="nothing")[0], undefined()[0], undefined(FAULT="error")[0]] == [0, 0, 1]
    mapped = faulty(c_program(trace(PLAIN + "/buffer_offset=0/buffer_mapped=yes"), "egl"))
    assert mapped(FAULT="crash")[0] == 0


def test_a_driver_that_stores_other_bits_is_not_failed(trace, faulty):
    source = c_program(trace("glGetTexImage/2D/RGB/RGB/FLOAT"), "egl")
    assert "GL_TEXTURE_RED_SIZE) == 8" in source
    status, output = faulty(source.replace("RED_SIZE) == 8", "RED_SIZE) == 5"))(FLIP="3")
    assert status == 2 and "CANNOT TELL" in output


def test_a_verdict_that_no_comparison_shows_is_refused(trace):
    traced = trace(PLAIN)
    unfounded = traced.verdict._replace(defects=(Defect("value", "texture.size", "by-decree"),))
    with pytest.raises(Unprovable, match="no recorded comparison shows by-decree"):
        c_program(traced._replace(verdict=unfounded), "egl")


def test_a_query_of_unknown_origin_is_refused(trace):
    traced = trace(PLAIN)
    verdict = traced.verdict._replace(defects=(Defect("value", "texture.size", "wrong-size"),))
    steps = [*traced.steps, Queried("TEXTURE_WIDTH", 4, (5,), verdict)]
    with pytest.raises(Unprovable, match="TEXTURE_WIDTH did not come straight from a recorded query"):
        c_program(traced._replace(steps=steps, verdict=verdict), "egl")


def test_a_program_is_short_and_leaves_out_what_has_no_bearing(trace):
    source = c_program(trace("glGetnTexImage/2D/RGBA8/RGBA/FLOAT/buffer_offset=16"), "egl")
    assert "glGetTexLevelParameter" not in source
    assert "0xc6" not in source and "glBufferData(GL_PIXEL_PACK_BUFFER, 512, guard_bytes(512)" in source
    assert "cc repro.c -lEGL" in source[: source.index("*/")]


def test_the_program_of_wrong_texels_has_only_what_shows_them(trace):
    traced = trace("glGetTexImage/2D/DEPTH24_STENCIL8/STENCIL_INDEX/UNSIGNED_INT")
    if not traced.verdict.defects:
        pytest.skip("this driver reads stencil rightly")
    source = c_program(traced, "egl")
    assert "wrong_texels" in source and source.count("\n") < 140
    assert not any(helper in source for helper in ("sigaction", "mmap", "stray_bytes", "ASSUME"))


@pytest.mark.skipif(not shutil.which("xvfb-run"), reason="glfw needs a display")
def test_a_glfw_program_runs_with_a_second_context(trace, tmp_path):
    source = c_program(trace(PLAIN + "/filled_by=draw/shared_context=updated"), "glfw")
    status, output = programs.run(programs.build(source, tmp_path), "xvfb-run", "-a")
    assert "EGL" not in source and (status, output.split()[-1]) == (0, "PASS")
