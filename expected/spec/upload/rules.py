"""The rules of uploads, proxies, queries, sub-images and large sizes."""

# ruff: noqa: E501

from ..shared.rules import parse_rules

_TABLE = """
upload.image | 8.5.3 | glTexImage defines one image, from its lower left back texel on, row by row and slice by slice.
upload.color | 8.5, 8.5.3 | Uploaded colours are clamped to the range of the internal format and rounded to its storage.
upload.integer | 8.5 | Uploaded integers are kept exactly, clamped to the range of the internal format.
upload.depth | 8.5, 8.5.3 | Uploaded depth is clamped to [0, 1]; depth and depth-stencil formats mix freely.
upload.stencil | 8.5 | An uploaded stencil index is masked to the stored bits.
upload.components | 8.4.4.4, 8.5 | Missing colours become 0 and missing alpha 1; the texture keeps those of its base format.
upload.color-index | 4.6 compatibility, 8.4.5.3 | A colour index becomes a colour through the four index maps.
upload.bitmap | 4.6 compatibility, 8.4.4.1 | BITMAP holds one index a bit.
upload.transfer | 4.6 compatibility, 8.4.5, 8.5 | Scale, bias, shift, offset and maps apply to an upload, but not to integer colours.
upload.null | 8.5.3 | With null data an image is made, and no memory is read.
upload.empty | 8.5.3 | An image may have a size of 0.
upload.others-intact | 8.5.3, 8.6 | An upload changes no other level or face.
unpack.alignment | 8.4.4.1 | Rows are taken from multiples of UNPACK_ALIGNMENT.
unpack.row-length | 8.4.4.1 | UNPACK_ROW_LENGTH, if not 0, sets the distance between rows, which may then overlap.
unpack.skip-pixels | 8.4.4.1 | UNPACK_SKIP_PIXELS skips whole pixels.
unpack.skip-rows | 8.4.4.1 | UNPACK_SKIP_ROWS skips whole rows, for a 1D image too.
unpack.image-height | 8.5 | UNPACK_IMAGE_HEIGHT, if not 0, sets the distance between images.
unpack.skip-images | 8.5, 8.5.3 | UNPACK_SKIP_IMAGES skips whole images in a three-dimensional call, and in no other.
unpack.swap-bytes | 8.4.4.1 | UNPACK_SWAP_BYTES reverses the bytes of each element.
unpack.lsb-first | 4.6 compatibility, 8.4.4.1 | UNPACK_LSB_FIRST orders the bits of a BITMAP, and nothing else.
error.image-intact | 2.3.1 | An upload that raises an error leaves every image as it was.
error.upload-target | 8.5.3, 8.6 | A target that does not go with the call is INVALID_ENUM, or INVALID_OPERATION by name.
error.internal-format | 8.5.3 | An internal format that the context does not have is INVALID_VALUE.
error.size | 2.3.1, 8.11.4; uploads: 8.5.3, 8.6 | A negative size is INVALID_VALUE; before 2.0, so is an image size that is no power of two.
error.too-large | 8.5.3 | A size beyond what the driver supports is INVALID_VALUE; it may support more than it states.
error.border | 8.5.3 | A border other than 0, or 1 where the compatibility profile has it, is INVALID_VALUE.
error.cube-shape | 8.5.3 | A cube face that is not square, or a cube array of partial cubes, is INVALID_VALUE.
error.immutable | 8.19 | glTexImage on immutable storage is INVALID_OPERATION, even with the size and format that it has.
error.depth-target | 8.5 | A 3D texture of depth or stencil is INVALID_OPERATION.
error.upload-aspect | 8.5.3 | Colour, depth and stencil data go only into a texture of their own sort; else INVALID_OPERATION.
error.region | 8.11.4; uploads: 8.6 | A region that does not lie within the image is INVALID_VALUE.
error.no-image | 8.11.4, 8.22; uploads: 8.6, 8.22 | A region of a level that has no image is an error.
error.parameter | 8.11.3 | Asking an image for what is no state of an image is INVALID_ENUM.
proxy.accepted | 8.22 | A proxy of a supported image has the state that the image would have, and reads no data.
proxy.refused | 8.22 | A proxy of an unsupported image raises no error; its sizes become 0 and its types NONE.
proxy.no-effect | 8.22 | A proxy leaves the bound texture alone.
query.by-target | 8.11.3 | glGetTexLevelParameter describes an image of the texture bound to its target.
query.by-name | 8.11.3 | glGetTextureLevelParameter describes an image of the named texture; of a cube, face +X.
query.size | 8.11.3 | Width, height, depth and border are those that the image was given.
query.internal-format | 8.11.3 | The internal format is the one that the image was given.
query.components | 8.5, 8.11.3 | A component of the base format has bits and its type; any other has 0 and NONE.
query.plain | 8.11.3 | An ordinary image is neither compressed nor multisampled.
query.undefined | 8.22 | A level with no image has size 0, no components, and the internal format RGBA.
query.limits | 23 | Each limit on sizes and texture units is at least the minimum of the context's version.
subimage.by-target | 8.6 | glTexSubImage replaces a region of an image, and no texel outside it.
subimage.by-name | 8.6 | glTextureSubImage does the same by name, with the faces of a cube as layers.
subimage.read | 8.11.4 | glGetTextureSubImage returns a region, with the faces of a cube as layers.
subimage.empty | 8.11.4; uploads: 8.6 | An empty region is no error, and moves no pixel.
size.large | 8.4.4.1, 18.2.9 | A large image, or one far into memory, comes back whole, with no byte around it changed.
"""

RULES = parse_rules(_TABLE)
