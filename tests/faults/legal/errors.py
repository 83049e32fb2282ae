"""Another of the errors that are allowed (2.3.1)."""

from ..layer.change import READ, READ_BY_NAME, READ_SIZED, Change, below
from ..layer.effects import dropping, refusing, turning

ENUM, VALUE, OPERATION = "INVALID_ENUM", "INVALID_VALUE", "INVALID_OPERATION"
UNPACKED = ("UNSIGNED_BYTE", "UNSIGNED_INT", "FLOAT")


def raise_both(call):
    """A driver may have several error flags."""
    call.fail(OPERATION)
    call.fail(ENUM)


VARIANTS = [
    *(
        Change(
            f"a negative bufSize is {error}",
            READ_SIZED,
            refusing(error),
            target="TEXTURE_2D",
            buf_size=below(0),
        )
        for error in (VALUE, OPERATION)
    ),
    Change(
        "a target that cannot be read is INVALID_ENUM by name, as in 4.5",
        READ_BY_NAME,
        refusing(ENUM),
        target=("TEXTURE_2D_MULTISAMPLE", "TEXTURE_2D_MULTISAMPLE_ARRAY", "TEXTURE_BUFFER"),
        minor_version=5,
    ),
    Change(
        "DEPTH_STENCIL with an unpacked type is INVALID_OPERATION",
        (READ, "glTexImage2D"),
        turning(ENUM, OPERATION),
        target="TEXTURE_2D",
        format="DEPTH_STENCIL",
        type=UNPACKED,
    ),
    Change(
        "the texture is looked at before the type",
        READ,
        refusing(OPERATION),
        internal_format="RGBA8",
        format="DEPTH_STENCIL",
        type=UNPACKED,
    ),
    Change(
        "two faults raise two errors",
        READ_BY_NAME,
        raise_both,
        internal_format="RGBA8",
        format="DEPTH_STENCIL",
        type=UNPACKED,
    ),
    Change(
        "bufSize is looked at before the pack buffer",
        READ_BY_NAME,
        refusing(VALUE),
        sample="buffer_size=short",
        target="TEXTURE_2D",
        buf_size=below(0),
        in_buffer=True,
    ),
    Change(
        "a mapped buffer is not refused",
        READ,
        dropping(OPERATION),
        sample="buffer_mapped=yes",
        target="TEXTURE_2D",
        is_locked=True,
    ),
]
