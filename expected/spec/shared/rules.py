"""What a rule is, and the rules that every subject shares."""

# ruff: noqa: E501

import re
from typing import NamedTuple

ROBUSTNESS_RULES = ("robust.no-crash", "robust.returns", "robust.context-survives")
FOR_UPLOADS = "; uploads: "  # in a section, it comes before the numbers that hold for an upload
_BARE = re.compile(r"(\d+|[A-Z])(\.\d+)*(,|;|$)")


class Rule(NamedTuple):
    id: str
    text: str  # one sentence
    section: str  # such as "4.6 core, 8.11.4"


def parse_rules(table: str) -> tuple[Rule, ...]:
    """Lines of `id | section | sentence`. A bare section number is one of 4.6 core."""
    rows = (line.split(" | ") for line in table.strip().splitlines())
    return tuple(
        Rule(id, text, f"4.6 core, {section}" if _BARE.match(section) else section)
        for id, section, text in rows
    )


_TABLE = """
robust.no-crash | 2.1, 2.3.1 | A call has its effect or raises its error, and so does not end the process.
robust.returns | 2.1, 2.3.1 | A call has its effect or raises its error, and so returns.
robust.context-survives | 2.3.2 | A call does not cost the context. The text allows a reset, but no program can use such a call.
context.core-profile | E | An implementation of OpenGL 3.2 or later has the core profile.
convert.normalized | 2.3.5, 8.11.4 | An unsigned normalized component converts to one of the two nearest values.
convert.signed | 2.3.5, 8.11.4 | A signed normalized component converts to one of the two nearest values; its two lowest codes both mean -1.
convert.float | 2.3.4.1, 2.3.5, 8.11.4 | A floating-point component is rounded to the type, and clamped for a normalized one.
convert.integer | 8.11.4, 18.2.8 | An integer component is returned exactly, clamped to the range of the type.
convert.srgb | 8.11.4, 8.24 | sRGB components are returned as stored: only a lookup decodes them.
convert.depth | 2.3.5, 8.5, 8.11.4 | Depth is stored within [0, 1] and converts like a colour component.
convert.stencil | 8.11.4, 18.2.8 | A stencil index is masked to an integer type and converted to a floating-point one.
convert.depth-stencil | 8.4.4.2 | Depth and stencil come together in the fields of a packed type.
convert.missing | 8.11.4 | A component that the texture lacks reads as 0, or as 1 for alpha.
convert.luminance | 4.6 compatibility, 8.11.4 | Luminance and intensity are returned as red, and red as luminance.
convert.packed | 8.4.4.2 | A packed type holds the components from its high bits down, or from its low bits up if _REV.
convert.nonfinite | 2.3.4.1 | NaN and infinity give any value, but harm no other texel.
pack.element-size | 8.4.4.1, 18.2.9 | Each component takes one whole element of the type.
pack.untouched | 8.4.4.1, 18.2.9 | No byte outside the pixels changes: none before, between or after the rows.
pack.alignment | 8.4.4.1, 18.2.9 | Rows start at multiples of PACK_ALIGNMENT.
pack.row-length | 8.4.4.1, 18.2.9 | PACK_ROW_LENGTH, if not 0, sets the distance between rows.
pack.skip-pixels | 8.4.4.1, 18.2.9 | PACK_SKIP_PIXELS moves the image by whole pixels.
pack.skip-rows | 8.4.4.1, 18.2.9 | PACK_SKIP_ROWS moves the image by whole rows, a 1D image too.
pack.image-height | 8.11.4 | PACK_IMAGE_HEIGHT, if not 0, sets the distance between images.
pack.skip-images | 8.11.4 | PACK_SKIP_IMAGES moves a three-dimensional image by whole images, and no other.
pack.swap-bytes | 8.4.4.1, 18.2.9 | PACK_SWAP_BYTES reverses the bytes of each element.
pack.lsb-first | 4.6 compatibility, 8.4.4.1 | PACK_LSB_FIRST orders the bits of a BITMAP, and nothing else.
pack.invert-mesa | MESA_pack_invert | PACK_INVERT_MESA puts the rows of each image in reverse order, in the same bytes.
buffer.offset | 8.11.4; uploads: 8.4.4.1 | With a pixel buffer bound, the pointer is an offset into it.
buffer.fit | 8.11.4; uploads: 8.4.4.1 | The image must fit the buffer, up to its last pixel; else INVALID_OPERATION.
buffer.aligned | 8.11.4; uploads: 8.4.4.1 | The offset must be a multiple of the type's size; else INVALID_OPERATION.
buffer.mapped | 6.3.2 | A mapped buffer should give INVALID_OPERATION, but a persistent mapping is no obstacle.
bufsize.enough | 8.11.4 | bufSize must reach the last pixel; else INVALID_OPERATION. Nothing is written past it.
bufsize.negative | 2.3.1 | A negative bufSize is an error.
error.nothing-written | 2.3.1 | A call that raises an error writes nothing.
error.target | 2.3.1, 8.11.3, 8.11.4 | A target that cannot be read is INVALID_ENUM, or INVALID_OPERATION by name.
error.name | 8.11.3, 8.11.4; uploads: 8.6, 8.7 | A name that is not of an existing texture is INVALID_OPERATION; in 4.5, a read of a region may give INVALID_VALUE.
error.level | 8.11.3, 8.11.4; uploads: 8.5.3, 8.6 | A level that is negative or beyond the target's last is INVALID_VALUE.
error.rectangle-level | 8.11.3, 8.11.4; uploads: 8.5.3, 8.6 | Any level but 0 of a rectangle texture is INVALID_VALUE.
error.format | 2.3.1, 8.4.4.1, 8.11.4; uploads: 2.3.1, 8.4.4.1 | A format that the context does not have, or COLOR_INDEX in a read, is INVALID_ENUM.
error.type | 2.3.1, 8.4.4.1 | A type that the context does not have is INVALID_ENUM.
error.packed-type | 8.4.4.2 | A packed type with a format that it does not match is INVALID_OPERATION.
error.integer-float | 8.4.4 | An integer format with a floating-point type is an error.
error.depth-stencil-type | 8.4.4, 8.4.4.2 | DEPTH_STENCIL with any type but its own two is an error.
error.bitmap | 4.6 compatibility, 8.4.4 | BITMAP with a format that is not an index is INVALID_ENUM.
error.aspect | 8.11.4 | Reading colour, depth or stencil from a texture that has none is INVALID_OPERATION.
error.integer-mismatch | 8.11.4; uploads: 8.5.3 | Integer textures go with integer formats alone; else INVALID_OPERATION.
error.cube-incomplete | 8.11.4, 8.17; uploads: 8.6, 8.17 | A transfer by name on an incomplete cube or cube array is INVALID_OPERATION.
error.begin-end | 4.6 compatibility, 10.7.5 | A call between glBegin and glEnd is INVALID_OPERATION.
selector.name | EXT_direct_state_access | A Texture call acts as the Tex call of the same name, on the texture that it names; 0 is the default texture or the proxy.
selector.unit | EXT_direct_state_access | A MultiTex call acts as the Tex call of the same name, on the unit that it names.
selector.unused-name | EXT_direct_state_access | A Texture call makes a texture of an unused name, even if it then raises an error.
error.other-target | EXT_direct_state_access | A Texture call with the name of a texture of another target is INVALID_OPERATION.
error.texture-unit | EXT_direct_state_access | A MultiTex call with a unit past the last is INVALID_OPERATION, or the INVALID_ENUM of glActiveTexture.
state.active-unit | 8, 8.1 | A target means the texture of the active unit.
state.binding | 8.11.4; uploads: 8.6 | A call by name or by unit neither uses nor changes the active unit and the texture that is bound there.
state.default-texture | 8.1 | Texture 0 holds images like any other.
state.unchanged | 8.11.4, 22.1 | A read has no effect but to write its pixels: later queries and reads find what was set.
state.no-transfer | 4.6 compatibility, 8.11.4 | No scale, bias, map, shift or offset applies to a read.
state.display-list | 4.6 compatibility, 21.4 | A display list keeps the pixels of an upload as they were unpacked then. A read is not compiled, but made at once.
state.clamp | 8.11.4, 18.2.8 | Read colour clamping applies only if it is TRUE, and then to a whole image or not at all.
texture.accepted | 8.5 | A valid texture can be made with no error.
texture.size | 8.11.3 | An image has the size and border that it was given.
texture.storage | 8.5, 8.5.1 | Each component has bits, of the type asked for; in a required format, at least as many as asked.
texture.border | 4.6 compatibility, 8.5.3 | A border is part of the image, and is read with it.
"""
RULES = parse_rules(_TABLE)
