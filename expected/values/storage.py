"""What a texture image holds after an upload, given the storage that the driver reports (8.5)."""

import numpy as np

from ..capabilities import Capabilities
from ..formats.encoding import FLOAT, SNORM, Encoding
from ..formats.internal import InternalFormat
from ..formats.pixels import FORMATS, TYPES, pixel_encodings
from .intervals import Array, Values, decode, encode

Storage = tuple[Encoding, ...]  # one for each channel of the base format


def all_channels(is_color: bool) -> str:
    """The columns in which an image keeps its values."""
    return "RGBA" if is_color else "DS"


def expanded(values: Values, components: str) -> Values:
    """Spread components over RGBA, with 0, 0, 0 and 1 for those missing; or over DS, with unspecified."""
    channels = all_channels(components[0] not in "DS")
    if components == channels:
        return values
    low = np.empty((len(values.low), len(channels)))
    low[:] = (0.0, 0.0, 0.0, 1.0) if channels == "RGBA" else np.nan
    high = low.copy()
    origins: list[Encoding | None] = [None] * len(channels)
    for column, component in enumerate(components):
        for channel in map(channels.index, "RGB" if component == "L" else component):
            low[:, channel], high[:, channel] = values.low[:, column], values.high[:, column]
            origins[channel] = values.origins[column]
    return Values(low, high, tuple(origins))


def unpacked(codes: Array, format: str, type: str, old_formula: bool = False) -> Values:
    """Uploaded pixels as RGBA or DS (8.4.4.3, 8.4.4.4). NaN and infinity give unspecified results."""
    if TYPES[type].kind == FLOAT:
        codes = np.where(np.isinf(codes), np.nan, codes)
    values = decode(codes, codes, pixel_encodings(format, type, old_formula))
    return expanded(values, FORMATS[format].components)


def stored(values: Values, internal: InternalFormat, storage: Storage) -> Values:
    """RGBA or DS values after clamping, selection and rounding to the storage, as a read finds them."""
    channels = internal.channels
    kept = values.columns([all_channels(internal.is_color).index(channel) for channel in channels])
    if channels[0] == "D":
        kept.low[:, 0], kept.high[:, 0] = kept.low[:, 0].clip(0, 1), kept.high[:, 0].clip(0, 1)
    return expanded(decode(*encode(kept, storage), storage), channels)


def allows_old_formula(capabilities: Capabilities, type: str) -> bool:
    return capabilities.version < (4, 2) and TYPES[type].kind == SNORM
