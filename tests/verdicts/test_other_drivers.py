"""The verdicts on this machine's driver, with one call made to do what another driver might."""

import ctypes

import numpy as np
import pytest

from texelcheck.expected.formats.compressed.codecs import palette
from texelcheck.expected.spec.basis import basis_of
from texelcheck.expected.spec.names import parse_name
from texelcheck.fixtures.contexts import open_context
from texelcheck.fixtures.contexts.context import reset_query
from texelcheck.fixtures.gl.registry import GL
from texelcheck.fixtures.procedures.runner import Runner

BYTES = "2D/RGBA8/RGBA/UNSIGNED_BYTE"


@pytest.fixture(scope="module")
def context():
    opened = open_context("compatibility")
    if opened.capabilities.version < (4, 5):
        pytest.skip("these checks need OpenGL 4.5")
    yield opened
    opened.close()


@pytest.fixture
def verdict_if(context, monkeypatch):
    """The verdict of a check that passes, once `change(real, *arguments)` stands in for a call."""

    def run(name, call, change):
        case, runner = parse_name(name + "/profile=compatibility"), Runner(context.gl, context.capabilities)
        (sound,) = runner.run([case])
        runner.reset()
        assert (sound.defects, sound.skipped) == ((), "")
        real = getattr(context.gl, call)
        with monkeypatch.context() as patch:
            patch.setattr(context.gl, call, lambda *arguments: change(real, *arguments))
            (verdict,) = runner.run([case])
        runner.reset()
        return verdict, [(each.rule, basis_of(context.capabilities, case, each)) for each in verdict.defects]

    return run


def editing(dtype, count, edit):
    """A read whose first components are then changed."""

    def change(real, *arguments):
        real(*arguments)
        memory = (ctypes.c_char * (count * np.dtype(dtype).itemsize)).from_address(arguments[-1])
        components = np.frombuffer(memory, dtype)
        components[:] = edit(components)

    return change


@pytest.mark.parametrize(
    ("name", "rule"),
    [
        ("glGetnTexImageARB/2D/RGBA16/BGRA/FLOAT/pack_alignment=8", "read.sized-arb"),
        ("glGetTextureImage/3D/RGBA8/RGB/SHORT/buffer_offset=0", "read.by-name"),
        ("glGetTextureSubImage/2D/RGBA8/RGB/SHORT/offset=1x1", "subimage.read"),
        ("glTexSubImage2D/2D/RGBA8/BGR/SHORT/offset=1x1/unpack_alignment=8", "subimage.by-target"),
    ],
)
def test_a_call_that_does_nothing_breaks_its_own_rule_and_claims_no_pixels(verdict_if, name, rule):
    verdict, broken = verdict_if(name, name.split("/")[0], lambda *_: None)
    assert broken == [(rule, "stated")] and rule in verdict.rules
    assert not [
        each for each in verdict.rules if each.startswith(("convert.", "pack.", "unpack.", "upload.co"))
    ]


def test_a_refused_upload_breaks_the_rule_of_its_call(verdict_if):
    _, broken = verdict_if(f"glTexImage2D/{BYTES}", "glTexImage2D", lambda real, _, *rest: real(0, *rest))
    assert broken == [("upload.image", "stated")]


@pytest.mark.parametrize(
    ("name", "dtype", "edit", "broken"),
    [
        ("RGBA8_SNORM/RGBA/BYTE", "i1", lambda codes: codes.clip(0), ("state.clamp", "reading")),
        ("RGBA8_SNORM/RGBA/FLOAT", "f4", lambda codes: codes.clip(0), ("state.clamp", "reading")),
        (
            "RGBA8/RGBA/UNSIGNED_BYTE",
            "u1",
            lambda codes: codes.clip(2) - 2,
            ("convert.normalized", "reading"),
        ),
        ("RGBA8/RGBA/UNSIGNED_BYTE", "u1", lambda codes: codes.clip(3) - 3, ("convert.normalized", "stated")),
        ("RGBA32F/RGBA/FLOAT", "f4", lambda codes: codes * 1.000005, ("convert.float", "reading")),
        ("RGBA32F/RGBA/FLOAT", "f4", lambda codes: codes * 1.0001, ("convert.float", "stated")),
        ("RGBA8/RGBA/FLOAT/red_scale=0.5", "f4", lambda codes: codes / 2, ("state.no-transfer", "stated")),
    ],
)
def test_wrong_values_name_their_rule_and_basis(verdict_if, name, dtype, edit, broken):
    def only_under_test(real, *arguments):
        editing(dtype, 60, edit)(real, *arguments)

    assert verdict_if("glGetTextureImage/2D/" + name, "glGetTextureImage", only_under_test)[1] == [broken]


def test_luminance_as_a_sum_fails_only_by_our_reading(verdict_if):
    def summing(real, name, level, format, type, size, pointer):
        colors = np.empty((15, 3), "f4")
        real(name, level, GL.RGB, type, colors.nbytes, colors.ctypes.data)
        ctypes.memmove(pointer, colors.sum(axis=1).clip(0, 1).tobytes(), 60)

    _, broken = verdict_if("glGetTextureImage/2D/RGBA8/LUMINANCE/FLOAT", "glGetTextureImage", summing)
    assert broken == [("convert.luminance", "reading")]


@pytest.mark.parametrize(("keys", "broken"), [("", []), ("/buf_size=tight", [("bufsize.enough", "stated")])])
def test_counting_the_padding_of_the_last_row_fails_only_the_exact_fit(verdict_if, keys, broken):
    def counting(real, name, level, format, type, size, pointer):
        real(name, level, format, type, size if size >= 3 * 16 else 0, pointer)

    name = f"glGetTextureImage/2D/RGB8/RGB/UNSIGNED_BYTE{keys}"
    assert verdict_if(name, "glGetTextureImage", counting)[1] == broken


@pytest.mark.parametrize(("keys", "room"), [("", 3 * 16), ("/source_size=tight", 3 * 16 - 1)])
def test_only_a_tight_source_ends_at_its_last_pixel(verdict_if, keys, room):
    found = []

    def measuring(real, *arguments):
        found.append(arguments[-1].block.base + arguments[-1].block.size - arguments[-1])
        real(*arguments)

    verdict_if(f"glTexImage2D/2D/RGB8/RGB/UNSIGNED_BYTE{keys}", "glTexImage2D", measuring)
    assert found == [room]


@pytest.mark.parametrize(("internal_format", "is_required"), [("RGBA8", True), ("RGB8", False)])
def test_no_framebuffer_is_a_skip_only_for_an_optional_format(verdict_if, internal_format, is_required):
    name = f"glGetTexImage/2D/{internal_format}/RGBA/UNSIGNED_BYTE/filled_by=clear"
    verdict, broken = verdict_if(name, "glCheckFramebufferStatus", lambda *_: GL.FRAMEBUFFER_UNSUPPORTED)
    assert (broken, bool(verdict.skipped)) == (
        [("texture.renderable", "stated")] * is_required,
        not is_required,
    )


@pytest.mark.parametrize(
    ("internal_format", "is_required"), [("STENCIL_INDEX8", True), ("STENCIL_INDEX4", False)]
)
def test_a_refused_texture_is_a_skip_only_if_a_text_refuses_it(verdict_if, internal_format, is_required):
    name = f"glGetTexImage/2D/{internal_format}/STENCIL_INDEX/UNSIGNED_BYTE"
    verdict, broken = verdict_if(name, "glTexImage2D", lambda real, target, _, *rest: real(target, -1, *rest))
    assert (broken, bool(verdict.skipped)) == (
        [("texture.accepted", "stated")] * is_required,
        not is_required,
    )


def test_a_buffer_has_its_size_before_it_is_bound_for_transform_feedback(context, verdict_if):
    sizes = []

    def binding(real, target, *rest):
        real(target, *rest)
        sizes.append(context.gl.fetch(context.gl.glGetBufferParameteriv, target, GL.BUFFER_SIZE))

    verdict_if("texelFetch/2D/RGBA8/RGBA/FLOAT", "glBindBufferBase", binding)
    assert sizes == [15 * 16]


@pytest.mark.parametrize(("answer", "status"), [(0x8253, 0x8253), (0x8255, 0x8255), (0x8256, 0), (1234, 0)])
def test_only_the_three_statuses_mean_a_reset(context, monkeypatch, answer, status):
    monkeypatch.setattr(context.gl, reset_query(context.capabilities), lambda: answer)
    assert context.reset_status() == status


def test_signed_endpoints_may_be_decoded_to_16_bits_but_not_to_another_code():
    codes = np.arange(-127, 128)
    blocks = np.zeros((255, 8), np.uint8)
    blocks[:, 0] = codes.astype(np.uint8)
    low, high = palette.channel(blocks, signed=True)[:, :, 0].reshape(2, -1)
    widened = np.round(codes / 127 * 32767) / 32767
    assert ((low <= widened) & (widened <= high)).all()
    assert ((low > (codes - 0.5) / 127) & (high < (codes + 0.5) / 127)).all()
