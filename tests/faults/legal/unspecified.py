"""Garbage wherever the specification promises nothing."""

import numpy as np

from texelcheck.fixtures.gl.registry import GL

from ..layer.call import STORE
from ..layer.change import READ, Change
from ..layer.effects import mapping


def fill_with_garbage(call):
    if call.proceed() and all(call.size):
        garbage = b"\x5a" * 16 * call.width * call.height
        with call.storing(**STORE):
            call.proceed(pixels=garbage)


def spoil_stencil(call):
    """Puts the depth back, with other stencil indices."""
    if call.proceed() and all(call.size):
        gl, head = call.gl, (call.target, call.level)
        pair = (GL.DEPTH_STENCIL, GL.UNSIGNED_INT_24_8)
        texels = np.zeros(call.width * call.height, np.uint32)
        gl.glGetTexImage(*head, *pair, texels.ctypes.data)
        texels ^= 0xA5
        with call.without_buffer(), call.storing(**STORE):
            gl.glTexSubImage2D(*head, 0, 0, call.width, call.height, *pair, texels.ctypes.data)


VARIANTS = [
    Change(
        "the 24 spare bits of depth-stencil hold garbage",
        READ,
        mapping(lambda words: words | 0xDEADBE00, np.s_[..., 1]),
        target=("TEXTURE_2D", "TEXTURE_2D_ARRAY"),
        format="DEPTH_STENCIL",
        type="FLOAT_32_UNSIGNED_INT_24_8_REV",
    ),
    Change(
        "NaN and infinity are stored as any number",
        "glTexImage2D",
        mapping(lambda values: np.where(np.isfinite(values), values, 0.375)),
        sample="data=nonfinite",
        target="TEXTURE_2D",
        internal_format=("RG16F", "RGB32F"),
        type=("HALF_FLOAT", "FLOAT"),
    ),
    Change(
        "an upload with no data leaves garbage",
        "glTexImage2D",
        fill_with_garbage,
        sample="pixels=null",
        target="TEXTURE_2D",
        pixels=lambda pointer: not pointer,
        in_buffer=False,
    ),
    Change(
        "an upload of depth alone leaves garbage in the stencil",
        "glTexImage2D",
        spoil_stencil,
        target="TEXTURE_2D",
        internal_format="DEPTH24_STENCIL8",
        format="DEPTH_COMPONENT",
        border=0,
    ),
]
