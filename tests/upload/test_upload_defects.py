"""Each sort of upload check passes on the driver, and fails once one of its calls is made to misbehave."""

import pytest

from texelcheck.expected.spec.names import parse_name
from texelcheck.fixtures.contexts import open_context
from texelcheck.fixtures.gl.registry import GL
from texelcheck.fixtures.procedures.runner import Runner

BYTES = "RGBA8/RGBA/UNSIGNED_BYTE"


@pytest.fixture(scope="module")
def context():
    opened = open_context("core")
    yield opened
    opened.close()


def with_argument(index, value):
    return lambda gl, real, arguments: real(*arguments[:index], value, *arguments[index + 1 :])


def ignoring_skipped_rows(gl, real, arguments):
    gl.glPixelStorei(GL.UNPACK_SKIP_ROWS, 0)
    real(*arguments)


def clearing_when_refusing(gl, real, arguments):
    if arguments[5]:
        real(*arguments[:3], 4, 4, 0, *arguments[6:8], bytes(64))
    real(*arguments)


def accepting_any_width(gl, real, arguments):
    real(*arguments[:3], min(arguments[3], 4), *arguments[4:])


def losing_the_last_row(gl, real, arguments):
    real(*arguments[:6], arguments[6] - 1, *arguments[7:])


@pytest.mark.parametrize(
    ("name", "call", "misbehave", "rule"),
    [
        (f"glTexImage2D/2D/{BYTES}", "glTexImage2D", with_argument(6, GL.BGRA), "upload.color"),
        (f"glTexImage2D/2D/{BYTES}", "glGetTexImage", with_argument(2, GL.BGRA), "convert.normalized"),
        (
            f"glTexImage2D/2D/{BYTES}/unpack_skip_rows=1",
            "glTexImage2D",
            ignoring_skipped_rows,
            "upload.color",
        ),
        (f"glTexImage2D/2D/{BYTES}/border=2", "glTexImage2D", clearing_when_refusing, "error.image-intact"),
        (f"glTexImage2D/PROXY_2D/{BYTES}/size=32769x1", "glTexImage2D", accepting_any_width, "proxy.refused"),
        (f"glTexSubImage2D/2D/{BYTES}/offset=1x1", "glTexSubImage2D", with_argument(2, 0), "upload.color"),
        (
            f"glGetTextureSubImage/2D_ARRAY/{BYTES}/offset=0x0x1",
            "glGetTextureSubImage",
            with_argument(4, 0),
            "convert.normalized",
        ),
        (
            "glGetTextureLevelParameterfv/2D/RGBA8/NONE/NONE/levels=2/level=1/parameter=WIDTH",
            "glGetTextureLevelParameterfv",
            with_argument(1, 0),
            "query.size",
        ),
        (
            f"glTexImage2D/2D/{BYTES}/size=512x512/round_trip=glGetTextureSubImage",
            "glGetTextureSubImage",
            losing_the_last_row,
            "size.large",
        ),
    ],
)
def test_defect_is_caught(context, monkeypatch, name, call, misbehave, rule):
    gl, case = context.gl, parse_name(name)
    session = Runner(gl, context.capabilities)
    (sound,) = session.run([case])
    session.reset()
    real = getattr(gl, call)
    monkeypatch.setattr(gl, call, lambda *arguments: misbehave(gl, real, arguments))
    (faulty,) = session.run([case])
    session.reset()
    assert (sound.defects, sound.skipped) == ((), "")
    assert [defect.rule for defect in faulty.defects] == [rule]


def test_an_upload_that_was_wrongly_taken_ends_within_its_check(context, monkeypatch):
    gl, calls = context.gl, []
    monkeypatch.setattr(gl, "glTexSubImage2D", lambda *_: calls.append("upload"))
    monkeypatch.setattr(gl, "glFinish", lambda: calls.append("finish"))
    session = Runner(gl, context.capabilities)
    (verdict,) = session.run([parse_name(f"glTexSubImage2D/2D/{BYTES}/offset=99x0/region=1x1")])
    session.reset()
    assert [defect.symptom for defect in verdict.defects] == ["missing-INVALID_VALUE"]
    assert calls == ["upload", "finish"]


@pytest.mark.parametrize(("is_accepted", "sizes"), [(True, [9]), (False, [9, 8])])
def test_a_short_pack_buffer_is_first_tried_where_an_overrun_does_no_harm(
    context, monkeypatch, is_accepted, sizes
):
    gl, real, seen = context.gl, context.gl.glGetTexImage, []

    def read(*arguments):
        seen.append(gl.fetch(gl.glGetBufferParameteriv, GL.PIXEL_PACK_BUFFER, GL.BUFFER_SIZE))
        if not is_accepted:
            real(*arguments)

    monkeypatch.setattr(gl, "glGetTexImage", read)
    session = Runner(gl, context.capabilities)
    name = "glGetTexImage/2D/R8/RED/UNSIGNED_BYTE/size=9x1/buffer_offset=0/buffer_size=short"
    (verdict,) = session.run([parse_name(name)])
    session.reset()
    assert (seen, bool(verdict.defects)) == (sizes, is_accepted)
