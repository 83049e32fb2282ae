"""On a real driver with a planted defect, the witness names the side that is wrong."""

import pytest

from texelcheck.expected.spec.names import parse_name
from texelcheck.fixtures.contexts import open_context
from texelcheck.fixtures.gl.registry import GL
from texelcheck.fixtures.procedures.runner import Runner

READ = "glGetTexImage/2D/RGBA8/RGBA/UNSIGNED_BYTE"
FETCH = "texelFetch/2D/RGBA8/RGBA/FLOAT"


@pytest.fixture
def session(request):
    context = open_context(getattr(request, "param", "core"))
    made = Runner(context.gl, context.capabilities)
    yield made
    made.reset()
    context.close()


def swap_red_and_blue(session, call):
    real = getattr(session.gl, call)
    setattr(session.gl, call, lambda *head: real(*head[:-3], GL.BGRA, *head[-2:]))


def broken_rules(session, name):
    return [defect.rule for defect in next(session.run([parse_name(name)])).defects]


@pytest.mark.parametrize(
    ("calls", "of_read", "of_fetch"),
    [
        ([], [], []),
        (["glTexImage2D"], ["texture.stored"], ["texture.stored"]),
        (["glGetTexImage"], ["convert.normalized"], []),
        (["glTexImage2D", "glGetTexImage"], [], ["witness.fetch"]),
    ],
    ids=["neither", "upload", "readback", "both cancel"],
)
def test_blame(session, calls, of_read, of_fetch):
    for call in calls:
        swap_red_and_blue(session, call)
    assert (broken_rules(session, READ), broken_rules(session, FETCH)) == (of_read, of_fetch)


@pytest.mark.parametrize(
    ("call", "keys", "rule"),
    [
        ("glClearBufferfv", "filled_by=clear", "history.clear"),
        ("glBlitFramebuffer", "filled_by=blit", "history.blit"),
        ("glCopyTexSubImage2D", "filled_by=copy_tex_sub_image", "history.copy-pixels"),
        ("glCopyImageSubData", "filled_by=copy_image", "history.copy-image"),
        ("glBindImageTexture", "filled_by=image_store", "history.image-store"),
        ("glGenerateMipmap", "levels=all/generate_mipmap=1", "history.mipmap"),
    ],
)
def test_a_step_that_does_nothing_breaks_its_own_rule(session, call, keys, rule):
    assert broken_rules(session, f"{READ}/{keys}") == []
    session.reset()
    setattr(session.gl, call, lambda *arguments: None)
    assert broken_rules(session, f"{READ}/{keys}") == [rule]


def test_a_read_that_heeds_the_scissor_test_fails(session):
    gl = session.gl
    real = gl.glGetTexImage
    gl.glGetTexImage = lambda *arguments: gl.glIsEnabled(GL.SCISSOR_TEST) or real(*arguments)
    assert broken_rules(session, READ + "/scissor_test=1")
    assert not broken_rules(session, READ)


def test_reads_that_run_late_fail(session):
    gl, late = session.gl, []
    real_read, real_look = gl.glGetTexImage, gl.glGetBufferSubData

    def look(*arguments):
        while late:
            real_read(*late.pop())
        real_look(*arguments)

    name = READ + "/in_flight=4/buffer_offset=0"
    assert not broken_rules(session, name)
    gl.glGetTexImage = lambda *head: late.append(head) if type(head[-1]) is int else real_read(*head)
    gl.glGetBufferSubData = look
    assert broken_rules(session, name)


@pytest.mark.parametrize("session", ["compatibility"], indirect=True)
def test_a_read_that_overtakes_queued_vertices_fails(session):
    gl, queue = session.gl, []
    name = READ + "/queued_draw=1/profile=compatibility"
    assert not broken_rules(session, name)
    for call in ("glBegin", "glColor4f", "glVertex2f", "glEnd"):
        real = getattr(gl, call)
        setattr(gl, call, lambda *arguments, real=real: queue.append((real, arguments)))
    real_read = gl.glGetTexImage

    def read_then_draw(*arguments):
        real_read(*arguments)
        while queue:
            real, queued = queue.pop(0)
            real(*queued)

    gl.glGetTexImage = read_then_draw
    assert broken_rules(session, name)


def test_a_fetch_of_blocks_taken_for_another_format_fails(session):
    name = "texelFetch/2D/COMPRESSED_RED_RGTC1/RGBA/FLOAT/size=8x8"
    assert not broken_rules(session, name)
    real = session.gl.glCompressedTexImage2D
    session.gl.glCompressedTexImage2D = lambda target, level, _, *rest: real(
        target, level, GL.COMPRESSED_SIGNED_RED_RGTC1, *rest
    )
    assert broken_rules(session, name) == ["compressed.decode-rgtc"]


@pytest.mark.parametrize("internal_format", ["RGBA8", "SRGB8", "SRGB8_ALPHA8"])
def test_a_copy_keeps_to_one_colour_encoding(session, internal_format):
    """A driver must refuse glCopyTexImage from linear to sRGB and back, though Mesa does not."""
    gl, encodings = session.gl, []
    real = gl.glCopyTexImage2D

    def copy(*arguments):
        asked = (GL.READ_FRAMEBUFFER, GL.COLOR_ATTACHMENT0, GL.FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING)
        encodings.append(gl.fetch(gl.glGetFramebufferAttachmentParameteriv, *asked))
        real(*arguments)

    gl.glCopyTexImage2D = copy
    name = f"glGetTexImage/2D/{internal_format}/RGBA/UNSIGNED_BYTE/filled_by=copy_tex_image"
    assert not broken_rules(session, name)
    assert encodings == [GL.SRGB if "SRGB" in internal_format else GL.LINEAR]
