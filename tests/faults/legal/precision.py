"""Other storage than Mesa picks: more bits for any format, and fewer where none are promised (8.5.1)."""

from texelcheck.fixtures.registry import GL, enum

from ..layer.change import Change

QUERIES = tuple(f"glGet{of}LevelParameter{type}v" for of in ("Tex", "Texture") for type in "if")


def stored_as(asked, stored):
    """Rectangles are kept in another format, which every query but that of the format owns up to."""

    def effect(call):
        name = call.arguments.get("texture") or call.texture_binding_rectangle
        if not call.is_read:
            swaps = call.internal_format == enum(asked)
            if call.proceed(internal_format=stored if swaps else call.internal_format):
                call.gl.remembered[name] = swaps
        elif call.proceed() and call.gl.remembered.get(name) and call.params[0] == enum(stored):
            call.params[0] = enum(asked)

    def is_concerned(call):
        return not call.is_read or (
            call.pname == GL.TEXTURE_INTERNAL_FORMAT and not call.parameter("IMMUTABLE_FORMAT")
        )

    return Change(
        f"{asked} is stored as {stored}",
        ("glTexImage2D", *QUERIES),
        effect,
        is_concerned,
        sample=f"/{asked}/",
        target="TEXTURE_RECTANGLE",
        internal_format=(asked, stored),
    )


VARIANTS = [
    stored_as("R3_G3_B2", "RGB16"),
    stored_as("RGB5_A1", "RGBA8"),
    stored_as("RG8", "RG16"),
    stored_as("RGB16F", "RGB32F"),
    stored_as("R8I", "R32I"),
    stored_as("DEPTH_COMPONENT16", "DEPTH_COMPONENT24"),
    stored_as("RGBA", "RGBA4"),
    stored_as("DEPTH_COMPONENT32", "DEPTH_COMPONENT16"),
]
