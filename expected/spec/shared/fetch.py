"""What a shader finds in a texture (8.23, 8.24, 11.1.3.2, 15.2.1). It returns four words a texel."""

from functools import lru_cache

import numpy as np

from ...capabilities import SHADERS, STENCIL_SAMPLING, Capabilities, Feature, since
from ...formats.encoding import SHARED, SINT, SNORM, UNORM
from ...formats.internal import InternalFormat
from ...formats.targets import CUBE_MAP, Size, TextureKind
from ...judging.outcome import Expectation, Outcome
from ...judging.violations import NO_ERROR
from ...memory.layout import PixelStore, layout, pixel_shape
from ...values.image import Image, Pixels
from ...values.intervals import Array, Values, widen
from ...values.palette import PaletteImage, palette_of
from .rules import ROBUSTNESS_RULES
from .texture import Contents

Pair = tuple[str, str]
MOST_FETCHES = 1 << 18
DEPTH, STENCIL = ("DEPTH_COMPONENT", "FLOAT"), ("STENCIL_INDEX", "UNSIGNED_INT")
_SPREAD = {"LUMINANCE": [0, 0, 0, 3], "LUMINANCE_ALPHA": [0, 0, 0, 3], "INTENSITY": [0, 0, 0, 0]}


def fetched_pairs(internal: InternalFormat) -> tuple[Pair, ...]:
    """The format and type in the name of a fetch: one for each aspect of the texture."""
    if internal.is_integer:
        return (("RGBA_INTEGER", "INT" if internal.kind == SINT else "UNSIGNED_INT"),)
    if internal.is_color:
        return (("RGBA", "FLOAT"),)
    return tuple({"D": DEPTH, "S": STENCIL}[channel] for channel in internal.channels)


def fetch_needs(kind: TextureKind, internal: InternalFormat, format: str) -> list[Feature]:
    needs = [since(3.1) if kind.name == "RECTANGLE" else SHADERS]
    return needs + [STENCIL_SAMPLING] * (format == STENCIL[0] and internal.base == "DEPTH_STENCIL")


def fetchable_image(capabilities: Capabilities, contents: Contents, level: int) -> Image | None:
    """A level with all its faces; None if no shader can be shown it."""
    kind, options = contents.texture.kind, contents.texture.options
    image = contents.cube(level) if kind.name == CUBE_MAP else contents.images.get((0, level))
    if image is None or options.border or not 0 < np.prod(image.size) <= MOST_FETCHES:
        return None
    return None if capabilities.lacks(*fetch_needs(kind, image.internal, "")) else image


def srgb_decoded(encoded: Array) -> Array:
    return np.where(encoded <= 0.04045, encoded / 12.92, ((np.maximum(encoded, 0) + 0.055) / 1.055) ** 2.4)


def fetched_values(values: Values, internal: InternalFormat, format: str) -> Values:
    """A normalized component may be any float that is nearest to its code: samplers promise no more."""
    if not internal.is_color:
        values = values.columns([int(format == STENCIL[0])] * 4)
    elif internal.base in _SPREAD:
        values = values.columns(_SPREAD[internal.base])
    low, high = values.low.copy(), values.high.copy()
    for column, origin in enumerate(values.origins):
        if origin and origin.kind in (UNORM, SNORM):
            half_step = 0.5 / origin.largest
            low[:, column] = np.maximum(low[:, column] - half_step, -1.0 if origin.kind == SNORM else 0.0)
            high[:, column] = np.minimum(high[:, column] + half_step, 1.0)
    if internal.kind == SHARED:
        low, high = widen(low, high)
    if internal.is_srgb:
        low[:, :3], high[:, :3] = widen(srgb_decoded(low[:, :3]), srgb_decoded(high[:, :3]))
    if not internal.is_color:  # the other three depend on the version and the profile
        low[:, 1:] = high[:, 1:] = np.nan
    return Values(low, high, values.origins)


def expect_fetch(image: Image, pair: Pair) -> Expectation:
    format, type = "RGBA" if pair[1] == "FLOAT" else "RGBA_INTEGER", pair[1]
    place = layout(image.size, pixel_shape(format, type), PixelStore())
    outcomes = []
    for stored, notes in palette_of(image).readings:
        values = fetched_values(stored, image.internal, pair[0])
        pixels = Pixels(format, type, values[:2], values, notes)
        pixels = image.decoded.spread(pixels) if isinstance(image.decoded, PaletteImage) else pixels
        outcomes.append(Outcome(NO_ERROR, place, pixels, notes))
    rules = (*ROBUSTNESS_RULES, "witness.fetch", *["witness.srgb"] * image.internal.is_srgb)
    if image.internal.decoding_rule:  # a read and a shader may share a wrong decoder
        rules += (image.internal.decoding_rule,)
    return Expectation(tuple(outcomes), rules, rules[-1], place)


@lru_cache(maxsize=16)
def coordinates(kind: TextureKind, size: Size) -> bytes:
    """Four floats a texel, in the order of a read. A cube takes the direction of its centre (table 8.19)."""
    z, y, x = np.indices(size[::-1]).reshape(3, -1)
    columns = [x, y, z, 0 * x]
    if kind.is_cube:
        s, t, one = (2 * x + 1) / size[0] - 1, (2 * y + 1) / size[1] - 1, np.ones(len(x))
        faces = [(one, -t, -s), (-one, -t, s), (s, one, t), (s, -one, -t), (s, -t, one), (-s, -t, -one)]
        columns = [*np.array(faces)[z % 6, :, np.arange(len(x))].T, z // 6]
    return np.column_stack(columns).astype(np.float32).tobytes()
