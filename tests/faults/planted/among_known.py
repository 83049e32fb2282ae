"""Faults that show only in checks which Mesa fails already, and which its baseline therefore lists."""

import numpy as np

from ..layer.change import READ, READ_BY_NAME, Change, below
from ..layer.effects import mapping, refusing, scribbling, turning
from .shipping import crash, past_the_end

FAULTS = [
    Change(
        "glGetnTexImage, which writes no image, writes a byte after it",
        "glGetnTexImage",
        scribbling(past_the_end),
        target="TEXTURE_3D",
        internal_format="RG8UI",
        format="RG_INTEGER",
        type="UNSIGNED_BYTE",
    ),
    Change(
        "glGetnTexImage, which writes no image, raises an error",
        "glGetnTexImage",
        refusing("OUT_OF_MEMORY"),
        target="TEXTURE_RECTANGLE",
        internal_format="R16F",
    ),
    Change(
        "a negative bufSize, which is not refused, crashes",
        READ_BY_NAME,
        crash,
        target="TEXTURE_1D",
        internal_format="R32F",
        buf_size=below(0),
        in_buffer=False,
    ),
    Change(
        "the wrong error for RGBA with 5_9_9_9_REV becomes another wrong one",
        READ,
        turning("INVALID_ENUM", "INVALID_VALUE"),
        internal_format="RGB9_E5",
        format="RGBA",
        type="UNSIGNED_INT_5_9_9_9_REV",
    ),
    Change(
        "a conversion that is one step off gets a texel grossly wrong",
        READ,
        mapping(lambda values: values ^ 0x1000, np.s_[0, 0, 0]),
        target="TEXTURE_3D",
        internal_format="R8_SNORM",
        format="RED",
        type="SHORT",
    ),
    Change(
        "a conversion that is one step off is some steps off",
        READ,
        mapping(lambda values: values - 9 * np.sign(values)),
        target="TEXTURE_3D",
        internal_format="R8_SNORM",
        format="RED",
        type="SHORT",
    ),
    Change(
        "stencil written as single bytes also overruns",
        READ,
        scribbling(past_the_end),
        target="TEXTURE_2D",
        internal_format="DEPTH24_STENCIL8",
        format="STENCIL_INDEX",
        type="UNSIGNED_INT",
    ),
    Change(
        "stencil written as single bytes gets the bytes wrong too",
        READ,
        mapping(lambda values: values ^ 0x55, np.s_[:, :, 0]),
        target="TEXTURE_RECTANGLE",
        internal_format="DEPTH24_STENCIL8",
        format="STENCIL_INDEX",
        type="UNSIGNED_INT",
    ),
    Change(
        "LUMINANCE, which a core context does not refuse, is answered with the wrong error",
        READ,
        refusing("INVALID_VALUE"),
        internal_format="RG16",
        format="LUMINANCE",
        type="UNSIGNED_BYTE",
        context_profile_mask="CONTEXT_CORE_PROFILE_BIT",
    ),
]
