"""The pixels that an upload is given, and the image that they become.

Uploads take their pixels from a pool. Each starts elsewhere in it, or memory that the driver recycles could
pass for an upload.
"""

import zlib
from functools import lru_cache
from typing import Any

from ...capabilities import Capabilities
from ...checks.case import DEFAULTS, Options
from ...formats.catalog import INTERNAL_FORMATS
from ...formats.encoding import SNORM
from ...formats.internal import InternalFormat
from ...formats.pixels import FORMATS, group_size
from ...formats.targets import KINDS, Size
from ...memory.destination import canary
from ...memory.layout import Layout, PixelStore, layout, pixel_shape
from ...values.data import own_bytes, pixel_codes
from ...values.image import OLD_FORMULA, Image, Unpacking, UploadedImage
from ...values.intervals import Array
from ...values.packing import pack, unpack
from ...values.palette import ENTRIES, PALETTE_SIZE, PaletteImage, hashed_bytes, hashed_index, is_large
from ...values.storage import Storage, allows_old_formula
from .regions import texel_count
from .texture import Definition, Texture, filling_pair
from .transfer import ROUNDED_INDEX, transferred

STARTS = 120  # the places in the pool at which an upload can start
_POOLED = 256  # pixels; a larger image gets a pool of its own
_MOST_SHARED_TEXELS = 256
_SWAPS_WORDS = "UNPACK_SWAP_BYTES swaps each word of a 64-bit type"


@lru_cache(maxsize=2048)
def _pool(format: str, type: str, count: int, data: str, seed: int, signed: bool) -> tuple[Array, bytes]:
    codes = pixel_codes(format, type, count, data, zlib.crc32(f"{format}{type}".encode()), seed, signed)
    return codes, pack(codes, type)


def _laid_out(place: Layout, tight: bytes) -> bytes:
    is_tight = place.end == len(tight) and place.shape.group and not (place.swaps or place.overlaps)
    return tight if is_tight else place.place(tight, canary(place.end))


class Source:
    """Pixels in memory, from the pointer to the last one."""

    def __init__(self, format: str, type: str, place: Layout, codes: Array, tight: bytes) -> None:
        self.format, self.type, self.layout, self.codes = format, type, place, codes
        self.memory = _laid_out(place, tight)
        self._images: dict[tuple[object, ...], Image] = {}

    def image(
        self,
        capabilities: Capabilities,
        internal: InternalFormat,
        storage: Storage,
        transfer: Options = DEFAULTS,
    ) -> Image:
        key = capabilities, internal.name, storage, transfer
        if key not in self._images:
            unpackings = _unpackings(capabilities, self.format, self.type, transfer)
            uploads = [
                (codes, (function, arguments, notes + own_notes))
                for codes, notes in self._found()
                for function, arguments, own_notes in unpackings
            ]
            self._images[key] = UploadedImage(self.layout.size, internal, storage, uploads)
        return self._images[key]

    def _found(self) -> list[tuple[Array, tuple[str, ...]]]:
        """What the driver finds in memory, which need not be what was put there."""
        format, type, codes, place, memory = self.format, self.type, self.codes, self.layout, self.memory
        layouts: list[tuple[Layout, tuple[str, ...]]] = [(place, ())] if place.overlaps else []
        if place.swaps and place.shape.has_two_words:
            unswapped = layout(place.size, place.shape, place.store._replace(swap_bytes=False))
            layouts = [(place, (f"{_SWAPS_WORDS}: yes",)), (unswapped, (f"{_SWAPS_WORDS}: no",))]
        return [(unpack(each.extract(memory), format, type), notes) for each, notes in layouts] or [
            (codes, ())
        ]


class PaletteSource(Source):
    """The pixels of a large image."""

    def __init__(
        self, format: str, type: str, place: Layout, palette: Array, run: int = 1, tight: bytes = b""
    ) -> None:
        self.format, self.type, self.layout = format, type, place
        self._index = hashed_index(texel_count(place.size), run)
        entries = layout(PALETTE_SIZE, place.shape, PixelStore(swap_bytes=place.store.swap_bytes))
        tight = tight or pack(palette, type)
        self._palette = Source(format, type, entries, palette, tight)
        self.memory = _laid_out(place, hashed_bytes(tight, len(self._index), run))

    @property
    def codes(self) -> Array:  # type: ignore[override]
        return self._palette.codes.take(self._index, 0)

    def image(
        self,
        capabilities: Capabilities,
        internal: InternalFormat,
        storage: Storage,
        transfer: Options = DEFAULTS,
    ) -> Image:
        palette = self._palette.image(capabilities, internal, storage, transfer)
        return PaletteImage(self.layout.size, palette, self._index)


def source(format: str, type: str, place: Layout, options: Options, signed: bool, start: int) -> Source:
    if given := own_bytes(options.data):
        return _given_source(format, type, place, given)
    has_palette = is_large(place.size) and not place.overlaps
    count = ENTRIES if has_palette else texel_count(place.size)
    pool = _pool if has_palette or count + STARTS <= _POOLED else _pool.__wrapped__
    codes, tight = pool(format, type, max(count + STARTS, _POOLED), options.data, options.seed, signed)
    pixel_size, codes = len(tight) // len(codes), codes[start : start + count]
    if has_palette:
        return PaletteSource(format, type, place, codes)
    return Source(format, type, place, codes, tight[start * pixel_size : (start + count) * pixel_size])


def _given_source(format: str, type: str, place: Layout, given: bytes) -> Source:
    """A user's own bytes, repeated. They are not packed anew, which would change NaNs and unused bits."""
    has_palette = is_large(place.size) and not place.overlaps
    size = (ENTRIES if has_palette else texel_count(place.size)) * group_size(format, type)
    tight = (given * (size // len(given) + 1))[:size]
    codes = unpack(tight, format, type)
    if has_palette:
        return PaletteSource(format, type, place, codes, tight=tight)
    return Source(format, type, place, codes, tight)


def plain_source(size: Size, codes: Array, format: str, type: str) -> Source:
    """Laid out for the default unpack state."""
    return Source(
        format, type, layout(size, pixel_shape(format, type), PixelStore()), codes, pack(codes, type)
    )


def own_source(texture: Texture, image: Definition, format: str, type: str, generation: int = 0) -> Source:
    """The texture's own data for an image, laid out for the default unpack state."""
    if not is_large(image.size):
        return plain_source(image.size, texture.codes(image, format, type, generation), format, type)
    place = layout(image.size, pixel_shape(format, type), PixelStore())
    palette = texture.first_codes(image, format, type, ENTRIES, generation)
    return PaletteSource(format, type, place, palette, texture.run_of(image))


def texture_source(
    capabilities: Capabilities,
    texture: Texture,
    image: Definition,
    generation: int = 0,
    start: int | None = None,
) -> Source:
    """What fills an image whose upload is not under test: its own data, or from `start` on the pool's.

    Many checks make the same small images, and share the work on them.
    """
    options = texture.options
    data = texture.kind.name, texture.internal.name, options.data, options.seed, options.generate_mipmap
    make = _texture_source if image.texels <= _MOST_SHARED_TEXELS else _texture_source.__wrapped__
    return make(capabilities, *data, *image[:4], image.internal.name, generation, start)


@lru_cache(maxsize=4096)
def _texture_source(capabilities: Capabilities, *key: Any) -> Source:
    kind, internal_format, data, seed, is_flat, target, face, level, size, own_format, generation, start = key
    options = Options(data=data, seed=seed, generate_mipmap=is_flat)
    texture = Texture(KINDS[kind], INTERNAL_FORMATS[internal_format], options)
    image = Definition(target, face, level, size, INTERNAL_FORMATS[own_format])
    pair = filling_pair(capabilities, image.internal)
    if start is None and not own_bytes(data):
        return own_source(texture, image, *pair, generation)
    return source(
        *pair,
        layout(size, pixel_shape(*pair), PixelStore()),
        options,
        image.internal.kind == SNORM,
        start or 0,
    )


@lru_cache(maxsize=2048)
def _unpackings(capabilities: Capabilities, format: str, type: str, transfer: Options) -> list[Unpacking]:
    has_formulas = allows_old_formula(capabilities, type) and not FORMATS[format].is_integer
    has_fraction = transfer.index_shift < 0 and FORMATS[format].components[-1] in "SC"
    return [
        (transferred, (format, type, transfer, old, rounds), (OLD_FORMULA,) * old + (ROUNDED_INDEX,) * rounds)
        for old in (False, True)[: 1 + has_formulas]
        for rounds in (False, True)[: 1 + has_fraction]
    ]
