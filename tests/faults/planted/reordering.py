"""Queued work that is overtaken, stale copies, other threads, and harm to the program's other objects.

Queued work counts as done at the next flush, read or query, so a check that asks in between finds nothing.
"""

import ctypes
import threading
from itertools import count

import numpy as np

from texelcheck.fixtures.gl.registry import GL

from ..layer.change import READ, Change, as_tuple

SUB_UPLOAD, CLEARS = "glTexSubImage2D", ("glClear", "glClearBufferfv", "glClearBufferfi")
FLUSHING = ("glFlush", "glFinish", "glCheckFramebufferStatus", "glGetTexLevelParameteriv", "glDeleteTextures")


def after(first, then, name, effect, sample, queues=None, strikes=None):
    """`effect(call, queued)` replaces a call of `then` while one of `first` is still queued."""
    first, then = as_tuple(first), as_tuple(then)

    def when(call):
        queued = call.gl.remembered.get(name)
        if call.function in then and queued and (strikes is None or strikes(call, queued)):
            call.queued = call.gl.remembered.pop(name)
            return True
        if call.function in first and (queues is None or queues(call)):
            call.gl.remembered[name] = call
            call.pack_buffer = call.gl.state("PIXEL_PACK_BUFFER_BINDING")
        elif call.function in (*FLUSHING, READ):
            call.gl.remembered.pop(name, None)
        return False

    functions = tuple(dict.fromkeys((*first, *then, *FLUSHING, READ)))
    return Change(name, functions, lambda call: effect(call, call.queued), when, "^glGet.*" + sample)


def lost(call, queued):
    """The queued work lands later, over it."""


def of_format(name):
    return lambda call, *_: call.target == GL.TEXTURE_2D and call.internal_format == getattr(GL, name)


def read_again(call, queued):
    call.proceed()
    bound = call.gl.state("PIXEL_PACK_BUFFER_BINDING")
    call.gl.glBindBuffer(GL.PIXEL_PACK_BUFFER, queued.pack_buffer)
    queued.proceed()
    call.gl.glBindBuffer(GL.PIXEL_PACK_BUFFER, bound)


def upload_again(call, queued):
    call.proceed()
    queued.proceed()


def now_and_then(period, effect):
    turns = count(1)
    return lambda call, queued: call.proceed() if next(turns) % period else effect(call, queued)


def zero_level(call):
    call.gl.glClearTexImage(call.texture, call.level, GL.RGBA, GL.UNSIGNED_BYTE, None)


def zero_stencil(call):
    call.gl.glClearBufferiv(GL.STENCIL, 0, (ctypes.c_int * 1)(0))


def is_depth_alone(call):
    return list(call.attachments) == [GL.DEPTH_ATTACHMENT]


def read_from_a_kept_copy(call):
    """Uploads drop the copy, and draws should."""
    copies = call.gl.remembered.setdefault("copies", {})
    if not call.is_read:
        copies.clear()
        call.proceed()
    elif call.proceed() and call.moves_pixels:
        key = (call.gl.state("TEXTURE_BINDING_2D"), call.level, call.format, call.type, *call.store.values())
        with call.memory(call.layout.end) as memory:
            pixels = call.layout.view(memory)
            pixels[:] = copies.setdefault(key, pixels.copy())


def stage_in_a_named_buffer(call):
    """The name is taken once, and the program may take it too, since it has not generated it."""
    gl, kept = call.gl, call.gl.remembered
    if "staging" not in kept:
        kept["staging"] = gl.generate(gl.glGenBuffers)
    bound = gl.state("COPY_WRITE_BUFFER_BINDING")
    gl.glBindBuffer(GL.COPY_WRITE_BUFFER, kept["staging"])
    gl.glBufferData(GL.COPY_WRITE_BUFFER, 64, bytes(64), GL.STREAM_COPY)
    gl.glBindBuffer(GL.COPY_WRITE_BUFFER, bound)
    call.proceed()


def spill_into_another_texture(call):
    gl, zeros = call.gl, np.zeros(4, np.uint8)
    call.proceed()
    own = gl.state("TEXTURE_BINDING_2D")
    for name in range(max(own - 4, 1), own):
        if gl.glIsTexture(name):
            gl.glClearTexSubImage(name, 0, 0, 0, 0, 1, 1, 1, GL.RGBA, GL.UNSIGNED_BYTE, zeros.ctypes.data)
            gl.take_errors()


def on_another_thread(call):
    return threading.current_thread() is not threading.main_thread()


def into_a_buffer(name):
    return lambda call: call.in_buffer and of_format(name)(call)


FAULTS = [
    after(
        "glDrawArrays",
        SUB_UPLOAD,
        "a sub-upload overtakes an unflushed draw",
        lost,
        r"/2D/RGBA8/.*steps=draw\+upload",
        strikes=of_format("RGBA8"),
    ),
    after(
        "glColor4f",
        SUB_UPLOAD,
        "a sub-upload overtakes vertices from glBegin and glEnd",
        lost,
        r"/2D/RGBA8/.*steps=immediate\+upload",
        strikes=of_format("RGBA8"),
    ),
    after(
        CLEARS,
        SUB_UPLOAD,
        "a scissored clear of depth and stencil lands after a later sub-upload",
        lost,
        r"/2D/DEPTH24_STENCIL8/.*steps=.*clear\.\w+\+upload",
        lambda call: call.gl.state("SCISSOR_TEST"),
        of_format("DEPTH24_STENCIL8"),
    ),
    after(
        CLEARS,
        "glCopyImageSubData",
        "a fast clear is resolved over a later copy",
        lost,
        r"steps=clear.*copy_image",
        lambda call: not call.gl.state("SCISSOR_TEST"),
    ),
    after(
        "glDrawArrays",
        "glGenerateMipmap",
        "mipmaps are not generated after an unflushed draw",
        lost,
        r"steps=draw\+mipmap",
    ),
    after(
        "glBlitFramebuffer",
        "glClearTexImage",
        "glClearTexImage overtakes a multisample resolve",
        lost,
        r"steps=resolve\+clear_texture",
        lambda call: call.gl.state("RENDERBUFFER_BINDING"),
    ),
    after(
        READ,
        SUB_UPLOAD,
        "a read into a buffer gets the texels of a later sub-upload",
        read_again,
        r"/2D/RGBA16F/.*steps=read.buffer\+upload",
        into_a_buffer("RGBA16F"),
        of_format("RGBA16F"),
    ),
    after(
        READ,
        SUB_UPLOAD,
        "one large read into a buffer in 25 gets the texels of a later sub-upload",
        now_and_then(25, read_again),
        r"/2D/RGBA8/.*size=\d{3}x.*steps=read.buffer\+upload",
        lambda call: into_a_buffer("RGBA8")(call) and call.size[0] > 100,
        of_format("RGBA8"),
    ),
    after(
        SUB_UPLOAD,
        "glBufferSubData",
        "an upload from a buffer gets what is written there later",
        upload_again,
        r"/2D/RGBA8/.*steps=upload[.\w]*buffer\+upload[.\w]*buffer",
        into_a_buffer("RGBA8"),
        lambda call, _: call.target == GL.PIXEL_UNPACK_BUFFER,
    ),
    Change(
        "invalidating a part of a level loses all of it",
        "glInvalidateTexSubImage",
        zero_level,
        sample=r"^glGet.*/2D/RGBA8/.*steps=.*invalidate\.",
        target="TEXTURE_2D",
        internal_format="RGBA8",
    ),
    Change(
        "invalidating depth loses stencil",
        "glInvalidateFramebuffer",
        zero_stencil,
        is_depth_alone,
        sample=r"^glGet.*steps=.*invalidate_framebuffer.depth",
    ),
    Change(
        "a second read comes from a copy that a draw has outdated",
        (READ, SUB_UPLOAD, "glTexImage2D"),
        read_from_a_kept_copy,
        sample=r"^glGet.*steps=read\+draw",
        target="TEXTURE_2D",
        internal_format="RGBA8UI",
    ),
    Change(
        "a sub-upload on a second thread is lost",
        SUB_UPLOAD,
        lambda call: None,
        on_another_thread,
        sample=r"^glGet.*steps=.*upload[.\w]*thread",
        target="TEXTURE_2D",
        internal_format="RGBA8",
    ),
    Change(
        "a read takes a buffer name from the program's pool, and later changes that buffer",
        READ,
        stage_in_a_named_buffer,
        sample="neighbours=chosen",
        target="TEXTURE_2D",
        internal_format="RGBA8",
        format="BGRA",
    ),
    Change(
        "an upload spills into the textures made before it",
        "glTexImage2D",
        spill_into_another_texture,
        lambda call: call.format == GL.BGRA,
        sample="neighbours=",
        target="TEXTURE_2D",
        internal_format="RGBA8",
    ),
]
