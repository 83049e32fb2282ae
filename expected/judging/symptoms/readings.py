"""Wrong pixels that another reading of the text would allow. Their rule tells that they rest on ours."""

from ...formats.encoding import SNORM
from ...formats.pixels import FORMATS
from ...values.image import Pixels, format_columns
from ...values.intervals import Values, encode, widen


def rule_of_other_reading(pixels: Pixels, tight: bytes) -> str:
    """If the pixels are those of glReadPixels, the rule that says they should not be; else empty."""
    low, high, origins = source = pixels.source
    others = []
    if "L" in FORMATS[pixels.format].components and origins[1]:
        summed = Values(low.copy(), high.copy(), (None, *origins[1:]))
        summed.low[:, 0], summed.high[:, 0] = widen(low[:, :3].sum(axis=1), high[:, :3].sum(axis=1))
        others += [("convert.luminance", summed), ("convert.luminance", summed.clipped(0.0, 1.0))]
    if any(origin and origin.kind == SNORM for origin in origins):
        others.append(("state.clamp", source.clipped(0.0, 1.0)))
    for rule, values in others:
        bounds = encode(values.columns(format_columns(pixels.format)), pixels.encodings)
        if Pixels(pixels.format, pixels.type, bounds, values).accepts(tight):
            return rule
    return ""
