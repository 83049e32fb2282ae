"""S3TC, RGTC and LATC, in which each texel picks a point on the line between two endpoints.

OpenGL gives these points as real numbers and leaves their precision to the implementation
(ARB_texture_compression_rgtc, issue 12). GPUs are built to the bound of Direct3D 11, so that is the
latitude here: one 8-bit step plus 3% of the distance between the endpoints. It applies to the points in
between only. Endpoints may just be rounded to 8 bits, and the constants 0, 1 and -1 are exact.
"""

import numpy as np

from .bits import Blocks, Bounds, exactly, fields, leave_unspecified

WEIGHT_ERROR = 0.03
ENDPOINT_ERROR = 0.49  # of a signed step: c / 127 has no exact form in the 16 bits that decoders may use

# How far each code lies from the first endpoint to the second. Codes that mean a constant are set apart.
_FOUR_COLOURS = np.array([0, 3, 1, 2]) / 3
_THREE_COLOURS = np.array([0, 2, 1, 0]) / 2
_EIGHT_VALUES = np.array([0, 7, 1, 2, 3, 4, 5, 6]) / 7
_SIX_VALUES = np.array([0, 5, 1, 2, 3, 4, 0, 0]) / 5


def _between(first: Bounds, second: Bounds, weight: Bounds, step: float) -> Bounds:
    lowest, highest = np.minimum(first[0], second[0]), np.maximum(first[1], second[1])
    slack = np.where((weight > 0) & (weight < 1), step + WEIGHT_ERROR * (highest - lowest), 0)
    low, high = first * (1 - weight) + second * weight
    return np.stack([np.maximum(low - slack, lowest), np.minimum(high + slack, highest)])


def colour(blocks: Blocks, *, may_be_transparent: bool) -> Bounds:
    """RGBA of 8-byte S3TC colour blocks. Only DXT1 has the mode with a transparent black."""
    packed = fields(blocks[:, :4], 16)[..., None]
    maxima = np.array([31, 63, 31])
    scaled = (packed >> np.array([11, 5, 0]) & maxima) * 255 / maxima
    ends = np.stack([np.floor(scaled), np.ceil(scaled)]) / 255
    codes = fields(blocks[:, 4:], 2)
    three = (packed[:, 0] <= packed[:, 1]) & may_be_transparent
    weight = np.where(three, _THREE_COLOURS[codes], _FOUR_COLOURS[codes])
    bounds = np.ones((2, len(blocks), 16, 4))
    bounds[..., :3] = _between(ends[:, :, :1], ends[:, :, 1:], weight[..., None], 1 / 255)
    bounds[:, three & (codes == 3)] = 0
    return bounds


def explicit_alpha(blocks: Blocks) -> Bounds:
    return exactly(fields(blocks, 4) / 15)


def channel(blocks: Blocks, *, signed: bool = False) -> Bounds:
    """One component of 8-byte RGTC blocks, which are also the alpha of DXT5."""
    stored = blocks[:, :2].astype(np.int8 if signed else np.uint8).astype(np.int64)
    one = 127 if signed else 255
    codes_of_ends = np.maximum(stored, -one)
    spare = signed * ENDPOINT_ERROR * ((codes_of_ends != 0) & (abs(codes_of_ends) != one))
    ends = np.stack([codes_of_ends - spare, codes_of_ends + spare]) / one
    codes = fields(blocks[:, 2:], 3)
    six = stored[:, :1] <= stored[:, 1:]
    weight = np.where(six, _SIX_VALUES[codes], _EIGHT_VALUES[codes])
    bounds = _between(ends[..., :1], ends[..., 1:], weight, 1 / one)
    bounds[:, six & (codes == 6)] = -1 if signed else 0
    bounds[:, six & (codes == 7)] = 1
    # Both endpoints mean -1, and a decoder may compare them before or after it makes them equal.
    leave_unspecified(bounds, (stored[:, :1] == -127) & (stored[:, 1:] == -128) & (codes == 7))
    return bounds
