"""The rules of the history checks, and of a shader's fetch."""

# ruff: noqa: E501

from ..shared.rules import parse_rules

_TABLE = """
history.immutable | 8.19 | Immutable storage has each level at its own size, and holds what is put into it.
history.redefined | 8.5.3 | A new definition replaces an image's size, format and texels.
history.other-levels | 8.5.3 | Defining one level leaves the others as they were, even if they no longer match it.
history.order | 8.5.3 | Levels and faces can be defined in any order.
history.level-range | 8.11.4, 8.14.3 | BASE_LEVEL and MAX_LEVEL neither renumber nor harm a level, inside their range or outside.
history.filter | 8.5.3, 8.10 | The filter in force has no bearing on the images that can be defined, or on their texels.
history.sampled | 8.14 | Drawing with a texture changes none of its images.
history.view | 8.18 | A view holds the texels of its original.
history.view-range | 8.18 | A view counts levels and layers from its own first ones.
history.reinterpreted | 8.18, 18.3.2 | A view or a copy in another format of the same class has the same bits.
history.sub-image | 8.6 | A sub-image replaces the texels that it covers, whatever the texture's history.
history.clear-texture | 8.21 | glClearTexImage and glClearTexSubImage store their value as an upload would.
history.clear | 17.4.3 | Clearing a framebuffer gives its value to the level and layer attached.
history.draw | 9.2.8 | What is drawn into a level and layer is in the texture.
history.blit | 18.3.1 | What is blitted into a level and layer is in the texture.
history.copy-pixels | 8.6 | glCopyTexImage and glCopyTexSubImage store the pixels of the read framebuffer.
history.copy-image | 18.3.2 | glCopyImageSubData copies texels unconverted.
history.image-store | 7.13.2, 8.26 | After a texture update barrier, a read finds what a shader stored.
history.part | 8.6, 14.9.2 | Filling a part of an image keeps the texels around it.
history.mipmap | 8.14.4 | Levels generated from a flat layer have its colour, and those out of range stay as they were.
history.automatic | 4.6 compatibility, 8.14.5 | With GENERATE_MIPMAP set, each upload to the base level generates the levels above it.
history.shared | 5.3 | What another context has finished is in the texture once that is bound again.
history.rounds | 5.1.3, 8.1 | A new texture owes nothing to deleted ones, whichever contexts used them.
buffer.in-flight | 2.1, 8.11.4 | Each of several reads into one buffer gets the texels of its own moment.
state.queued-draw | 2.1 | A read straight after glEnd finds what those vertices drew, and is not disturbed by them.
state.drawing | 8.11.4 | No test, mask, blending or other drawing state applies to a read.
state.sampling | 8.11.4 | No swizzle, comparison, decoding or other sampling state applies to a read.
witness.fetch | 11.1.3.2, 15.2.1 | A shader finds each texel in its place, spread over RGBA as the base format says.
witness.srgb | 8.24 | A shader finds sRGB red, green and blue decoded, and alpha as stored.
texture.renderable | 9.4.3 | A framebuffer is complete with one image attached, in a format that is required for rendering.
texture.stored | 8.5 | An upload stores the texels given; it is to blame when a read and a shader both find others.
"""

RULES = parse_rules(_TABLE)
