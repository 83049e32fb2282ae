"""Other storage than Mesa picks: more bits for any format, and fewer where none are promised (8.5.1)."""

import numpy as np

from texelcheck.fixtures.gl.registry import GL, enum

from ..layer.change import READS, Change
from ..layer.effects import passing
from .rounding import normalized

QUERIES = tuple(f"glGet{of}LevelParameter{type}v" for of in ("Tex", "Texture") for type in "if")


def stored_as(asked, stored, *types):
    """Rectangles are kept in another format, which every query but that of the format owns up to.

    Mesa converts that format wrongly to `types`, so the layer does it.
    """

    def effect(call):
        name = call.arguments.get("texture") or call.texture_binding_rectangle
        name = "proxy" if call.target == GL.PROXY_TEXTURE_RECTANGLE else name
        if not call.is_read:
            swaps = call.internal_format == enum(asked)
            if call.proceed(internal_format=stored if swaps else call.internal_format):
                call.gl.remembered[name] = swaps
        elif call.function in READS:
            (normalized(np.rint) if call.gl.remembered.get(name) else passing())(call)
        elif call.proceed() and call.gl.remembered.get(name) and call.params[0] == enum(stored):
            call.params[0] = enum(asked)

    def is_concerned(call):
        if call.function in READS:
            return call.type in map(enum, types)
        return not call.is_read or (
            call.pname == GL.TEXTURE_INTERNAL_FORMAT and not call.parameter("IMMUTABLE_FORMAT")
        )

    return Change(
        f"{asked} is stored as {stored}",
        ("glTexImage2D", *QUERIES, *READS),
        effect,
        is_concerned,
        sample=f"/{asked}/",
        target=("TEXTURE_RECTANGLE", "PROXY_TEXTURE_RECTANGLE"),
        internal_format=(asked, stored),
    )


VARIANTS = [
    stored_as("R3_G3_B2", "RGB16"),
    stored_as("RGB5_A1", "RGBA8"),
    stored_as("RG8", "RG16"),
    stored_as("RGB16F", "RGB32F"),
    stored_as("R8I", "R32I"),
    stored_as("DEPTH_COMPONENT16", "DEPTH_COMPONENT24", "SHORT"),
    stored_as("RGBA", "RGBA4", "INT", "UNSIGNED_INT"),
    stored_as("DEPTH_COMPONENT32", "DEPTH_COMPONENT16"),
]
