"""Wrong pixels that another reading of the text would allow. Their rule tells that they rest on ours."""

import numpy as np

from ...formats.encoding import SNORM
from ...formats.pixels import FORMATS
from ...values.image import Pixels, format_columns
from ...values.intervals import Values, encode
from ..stacking import MOST_TEXELS

SLACK = 1 / 255  # of each term of a sum, which a driver may form in 8 bits


def rule_of_other_reading(pixels: Pixels, tight: bytes) -> str:
    """If the pixels are those of glReadPixels, the rule that says they should not be; else empty."""
    if pixels.texels > MOST_TEXELS:
        texels = np.arange(0, pixels.texels, pixels.texels // MOST_TEXELS)
        tight = np.frombuffer(tight, np.uint8).reshape(pixels.texels, -1)[texels].tobytes()
        pixels = pixels.at(texels)
        if pixels.accepts(tight):  # the sample missed what is wrong
            return ""
    low, high, origins = source = pixels.source
    others = []
    if "L" in FORMATS[pixels.format].components and origins[1]:
        summed = Values(low - SLACK, high + SLACK, (None,) * len(origins))
        for bound in summed[:2]:
            bound[:, 0] = bound[:, :3].sum(axis=1)
        others += [("convert.luminance", summed), ("convert.luminance", summed.clipped(0.0, 1.0))]
    if any(origin and origin.kind == SNORM for origin in origins):
        others.append(("state.clamp", source.clipped(0.0, 1.0)))
    for rule, values in others:
        bounds = encode(values.columns(format_columns(pixels.format)), pixels.encodings)
        if Pixels(pixels.format, pixels.type, bounds, values).accepts(tight):
            return rule
    return ""
