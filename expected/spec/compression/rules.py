"""The rules of the compression checks."""

# ruff: noqa: E501
from ..shared.rules import parse_rules

_TABLE = """
compressed.upload | 8.7 | glCompressedTexImage defines an image that holds the blocks given, and changes no other.
compressed.sub-upload | 8.7 | A compressed sub-upload replaces the blocks of its region, and no others.
compressed.proxy | 8.7, 8.22 | A compressed upload to a proxy target sets the proxy's size and leaves the texture alone.
compressed.unpack-state | 8.7 | Row length, image height and skips apply to a compressed upload only as far as the block size, width, height and depth are set.
compressed.read | 8.11.4 | glGetCompressedTexImage returns the blocks of an image, byte for byte.
compressed.read-sized | 8.11.4 | glGetnCompressedTexImage and its ARB name do the same, within bufSize.
compressed.read-by-name | 8.11.4 | glGetCompressedTextureImage does the same by name, with all six faces of a cube.
compressed.read-region | 8.11.4 | glGetCompressedTextureSubImage returns the blocks of a region.
compressed.pack-state | 8.11.4 | The block state switches on row length, image height and skips for a read of blocks, and does nothing to a read of pixels.
compressed.queries | 8.11.3 | A compressed image reports its size, format, component type and bytes; an uncompressed one has no such byte count.
compressed.generic | 8.5 | A generic compressed format becomes a specific one with the same base, or is stored uncompressed.
compressed.by-driver | 8.5, 8.11.4 | Where the driver compresses, the pixels that it returns are those of the blocks that it returns.
compressed.decode-rgtc | D.1 | RGTC blocks read as their endpoints and the values between them, within an 8-bit step and 3% of their distance.
compressed.decode-bptc | D.2 | BPTC blocks read as exactly the bytes or half floats that they encode.
compressed.decode-etc2 | D.3 | ETC2 and EAC blocks read as exactly the 8- or 11-bit values that they encode.
compressed.decode-s3tc | EXT_texture_compression_s3tc | S3TC blocks read as their endpoints and the values between them, with the latitude of RGTC.
compressed.decode-latc | EXT_texture_compression_latc | LATC blocks read like RGTC ones, as luminance and alpha.
compressed.sub-pixels | 8.6 | glTexSubImage on a compressed image leaves the blocks outside its region as they were.
error.compressed-target | 8.7 | A compressed upload needs a target that both the call and the format allow.
error.compressed-format | 8.7 | A compressed upload of a generic or uncompressed format is INVALID_ENUM.
error.compressed-mismatch | 8.7 | A compressed sub-upload needs an image of the same format; else INVALID_OPERATION.
error.compressed-image-size | 8.7 | imageSize must be exactly the bytes of the blocks; else INVALID_VALUE.
error.compressed-size | 8.11.4; uploads: 8.5.3, 8.6, 8.7 | A negative size, a cube face that is not square, or a region outside the image is INVALID_VALUE.
error.compressed-border | 8.5.3, 8.7 | A compressed image has no border.
error.compressed-immutable | 8.19 | glCompressedTexImage on immutable storage is INVALID_OPERATION.
error.compressed-alignment | 8.11.4; uploads: 8.6, 8.7 | A region that cuts through blocks is INVALID_OPERATION in an upload and INVALID_VALUE in a read.
error.compressed-skip | 8.7 | Skipping part of a block in an upload is INVALID_OPERATION.
error.compressed-pixels | 8.5, 8.5.3 | glTexImage takes a specific compressed format only on its targets, and from 4.6 on never ETC2 or EAC.
error.not-compressed | 8.11.3, 8.11.4 | Asking a proxy or an uncompressed image for its blocks or their size is INVALID_OPERATION.
"""

RULES = parse_rules(_TABLE)
