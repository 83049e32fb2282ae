"""Internal formats: tables 8.11 to 8.13, and the alpha, luminance and intensity ones."""

from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

from ..capabilities import ALWAYS, LEGACY, Feature, since
from . import pixels
from .encoding import FLOAT, INDEX, SHARED, SINT, SNORM, UINT, UNORM
from .own import OWN_FORMATS, VARIABLE

# Where each base format keeps its components. Luminance and intensity come from red on the way in
# (table 8.11) and go back to red on the way out (compatibility table 8.26).
CHANNELS = {
    **{"RED": "R", "RG": "RG", "RGB": "RGB", "RGBA": "RGBA"},
    **{"ALPHA": "A", "LUMINANCE": "R", "LUMINANCE_ALPHA": "RA", "INTENSITY": "R"},
    **{"DEPTH_COMPONENT": "D", "DEPTH_STENCIL": "DS", "STENCIL_INDEX": "S"},
}
_GRAY_BASES = ("LUMINANCE", "LUMINANCE_ALPHA", "INTENSITY")
_LEGACY_BASES = ("ALPHA", *_GRAY_BASES)
_PLAIN_TYPES = {
    **{(UNORM, 8): "UNSIGNED_BYTE", (UNORM, 16): "UNSIGNED_SHORT", (UNORM, 32): "UNSIGNED_INT"},
    **{(UINT, 8): "UNSIGNED_BYTE", (UINT, 16): "UNSIGNED_SHORT", (UINT, 32): "UNSIGNED_INT"},
    **{(SNORM, 8): "BYTE", (SNORM, 16): "SHORT", (SINT, 8): "BYTE", (SINT, 16): "SHORT", (SINT, 32): "INT"},
    **{(FLOAT, 16): "HALF_FLOAT", (FLOAT, 32): "FLOAT"},
    **{(INDEX, 8): "UNSIGNED_BYTE", (INDEX, 16): "UNSIGNED_SHORT"},
}

SRGB_TEXTURES = since(2.1, "EXT_texture_sRGB")
_FLOATS = since(3.0, "ARB_texture_float")
_SIGNED = since(3.1, "EXT_texture_snorm")


class InternalFormat(NamedTuple):
    name: str
    base: str
    kind: str  # of its colour or depth components; INDEX if it has only stencil
    bits: tuple[int, ...] = ()  # asked for each channel; empty where the driver chooses
    needs: tuple[Feature, ...] = (ALWAYS,)
    required: Feature | None = None  # when at least these bits are promised (8.5.1)
    packed_type: str = ""  # the packed type with the same fields
    decoding_rule: str = ""  # of a compressed format: the rule that wrong texels break
    is_srgb: bool = False
    is_compressed: bool = False
    view_class: int | None = None  # table 8.22: the bits of a texel; None if it goes only with itself
    is_image_format: bool = False  # table 8.26
    is_rounded: bool = False  # by 8.5.2 itself, however many bits then keep the result
    renderable: Feature | None = None  # when a framebuffer with it attached must be complete (9.4.3)

    @property
    def channels(self) -> str:
        return CHANNELS[self.base]

    @property
    def is_color(self) -> bool:
        return self.channels[0] not in "DS"

    @property
    def is_integer(self) -> bool:
        return self.kind in (UINT, SINT)

    @property
    def is_gray(self) -> bool:
        return self.base in _GRAY_BASES

    @property
    def is_legacy(self) -> bool:
        return any(feature.legacy for feature in self.needs)

    @property
    def natural_pair(self) -> tuple[str, str]:
        """The format and type that carry its texels with the least conversion."""
        format = "LUMINANCE" if self.base == "INTENSITY" else self.base
        if self.is_integer:
            format += "_INTEGER_EXT" if self.is_gray else "_INTEGER"
        width = next(width for width in (8, 16, 32) if width >= max(self.bits, default=8))
        return format, self.packed_type or _PLAIN_TYPES[self.kind, width]


def _regular() -> Iterator[InternalFormat]:
    """R8 to RGBA32UI."""
    kinds = (
        (UNORM, "", (8, 16), ALWAYS, 3.0),
        (SNORM, "_SNORM", (8, 16), _SIGNED, 3.1),
        (FLOAT, "F", (16, 32), _FLOATS, 3.0),
        (SINT, "I", (8, 16, 32), pixels.INTEGER_TEXTURES, 3.0),
        (UINT, "UI", (8, 16, 32), pixels.INTEGER_TEXTURES, 3.0),
    )
    for kind, suffix, widths, feature, required in kinds:
        for bits in widths:
            for base in ("RED", "RG", "RGB", "RGBA"):
                channels = CHANNELS[base]
                needs = (feature, pixels.RG_TEXTURES) if len(channels) < 3 else (feature,)
                sizes = (bits,) * len(channels)
                each = InternalFormat(f"{channels}{bits}{suffix}", base, kind, sizes, needs, since(required))
                renderable = each.required if base != "RGB" and kind != SNORM else None
                yield each._replace(
                    view_class=sum(sizes), is_image_format=base != "RGB", renderable=renderable
                )


def _row(
    name: str, base: str, kind: str, bits: tuple[int, ...], needs: Feature, required: float = 0, **more: Any
) -> InternalFormat:
    return InternalFormat(name, base, kind, bits, (needs,), since(required) if required else None, **more)


def _drawn(name: str, *columns: Any, **more: Any) -> InternalFormat:
    """A row that must be renderable wherever it is required."""
    row = _row(name, *columns, **more)
    return row._replace(renderable=row.required)


def _irregular() -> list[InternalFormat]:
    """Tables 8.12 and 8.13, and the base formats."""
    rgb565, float_depth = since(4.2, "ARB_ES2_compatibility"), since(3.0, "ARB_depth_buffer_float")
    depth = pixels.DEPTH_TEXTURES
    depth_stencil = since(3.0, "EXT_packed_depth_stencil", "ARB_framebuffer_object")  # NV's has only pixels
    packed_floats = pixels.PACKED_FLOATS
    stencil = since(4.4)  # ARB_texture_stencil8 brings the 8-bit one alone
    ten_bits = partial(_drawn, packed_type="UNSIGNED_INT_2_10_10_10_REV", view_class=32, is_image_format=True)
    small_floats = partial(_drawn, packed_type="UNSIGNED_INT_10F_11F_11F_REV", view_class=32, is_rounded=True)
    shared = partial(_row, packed_type="UNSIGNED_INT_5_9_9_9_REV", view_class=32, is_rounded=True)
    both = partial(_drawn, packed_type="UNSIGNED_INT_24_8")
    float_both = partial(_drawn, packed_type=pixels.FLOAT_DEPTH_STENCIL)
    return [
        _row("R3_G3_B2", "RGB", UNORM, (3, 3, 2), ALWAYS, 4.4, packed_type="UNSIGNED_BYTE_3_3_2"),
        _row("RGB4", "RGB", UNORM, (4, 4, 4), ALWAYS, 4.4),
        _row("RGB5", "RGB", UNORM, (5, 5, 5), ALWAYS, 4.4),
        _drawn("RGB565", "RGB", UNORM, (5, 6, 5), rgb565, 4.2, packed_type="UNSIGNED_SHORT_5_6_5"),
        _row("RGB10", "RGB", UNORM, (10, 10, 10), ALWAYS, 4.4),
        _row("RGB12", "RGB", UNORM, (12, 12, 12), ALWAYS, 4.4),
        _row("RGBA2", "RGBA", UNORM, (2, 2, 2, 2), ALWAYS, 4.4),
        _drawn("RGBA4", "RGBA", UNORM, (4, 4, 4, 4), ALWAYS, 4.2, packed_type="UNSIGNED_SHORT_4_4_4_4"),
        _drawn("RGB5_A1", "RGBA", UNORM, (5, 5, 5, 1), ALWAYS, 4.2, packed_type="UNSIGNED_SHORT_5_5_5_1"),
        ten_bits("RGB10_A2", "RGBA", UNORM, (10, 10, 10, 2), ALWAYS, 3.0),
        ten_bits("RGB10_A2UI", "RGBA", UINT, (10, 10, 10, 2), pixels.PACKED_INTEGERS, 3.3),
        _row("RGBA12", "RGBA", UNORM, (12, 12, 12, 12), ALWAYS, 4.4),
        _row("SRGB8", "RGB", UNORM, (8, 8, 8), SRGB_TEXTURES, 3.0, is_srgb=True, view_class=24),
        _drawn("SRGB8_ALPHA8", "RGBA", UNORM, (8, 8, 8, 8), SRGB_TEXTURES, 3.0, is_srgb=True, view_class=32),
        small_floats("R11F_G11F_B10F", "RGB", FLOAT, (11, 11, 10), packed_floats, 3.0, is_image_format=True),
        shared("RGB9_E5", "RGB", SHARED, (9, 9, 9), pixels.SHARED_EXPONENTS, 3.0),
        _drawn("DEPTH_COMPONENT16", "DEPTH_COMPONENT", UNORM, (16,), depth, 3.0),
        _drawn("DEPTH_COMPONENT24", "DEPTH_COMPONENT", UNORM, (24,), depth, 3.0),
        _row("DEPTH_COMPONENT32", "DEPTH_COMPONENT", UNORM, (32,), depth),
        _drawn("DEPTH_COMPONENT32F", "DEPTH_COMPONENT", FLOAT, (32,), float_depth, 3.0),
        both("DEPTH24_STENCIL8", "DEPTH_STENCIL", UNORM, (24, 8), depth_stencil, 3.0),
        float_both("DEPTH32F_STENCIL8", "DEPTH_STENCIL", FLOAT, (32, 8), float_depth, 3.0),
        _row("STENCIL_INDEX1", "STENCIL_INDEX", INDEX, (1,), stencil),
        _row("STENCIL_INDEX4", "STENCIL_INDEX", INDEX, (4,), stencil),
        _row(
            "STENCIL_INDEX8",
            "STENCIL_INDEX",
            INDEX,
            (8,),
            pixels.STENCIL_TEXTURES,
            1.0,
            renderable=since(4.4),
        ),
        _row("STENCIL_INDEX16", "STENCIL_INDEX", INDEX, (16,), stencil),
        *(_row(base, base, UNORM, (), pixels.RG_TEXTURES) for base in ("RED", "RG")),
        *(_row(base, base, UNORM, (), ALWAYS) for base in ("RGB", "RGBA")),
        _row("DEPTH_COMPONENT", "DEPTH_COMPONENT", UNORM, (), depth),
        both("DEPTH_STENCIL", "DEPTH_STENCIL", UNORM, (), depth_stencil),
        _row("STENCIL_INDEX", "STENCIL_INDEX", INDEX, (), stencil),
    ]


def _legacy() -> Iterator[InternalFormat]:
    for base in _LEGACY_BASES:
        yield InternalFormat(base, base, UNORM, (), (LEGACY,))
    for name, base in zip("1234", ("LUMINANCE", "LUMINANCE_ALPHA", "RGB", "RGBA"), strict=True):
        yield InternalFormat(name, base, UNORM, (), (LEGACY,))
    for base in ("ALPHA", "LUMINANCE", "INTENSITY"):
        for bits in (4, 8, 12, 16):
            required = since(3.0) if (base, bits) == ("ALPHA", 8) else None
            yield InternalFormat(
                f"{base}{bits}", base, UNORM, (bits,), (LEGACY,), required, renderable=required
            )
    for pair in ((4, 4), (6, 2), (8, 8), (12, 4), (12, 12), (16, 16)):
        yield InternalFormat("LUMINANCE{}_ALPHA{}".format(*pair), "LUMINANCE_ALPHA", UNORM, pair, (LEGACY,))
    srgb = (LEGACY, SRGB_TEXTURES)
    yield InternalFormat("SLUMINANCE", "LUMINANCE", UNORM, (), srgb, is_srgb=True)
    yield InternalFormat("SLUMINANCE_ALPHA", "LUMINANCE_ALPHA", UNORM, (), srgb, is_srgb=True)
    yield InternalFormat("SLUMINANCE8", "LUMINANCE", UNORM, (8,), srgb, is_srgb=True)
    yield InternalFormat("SLUMINANCE8_ALPHA8", "LUMINANCE_ALPHA", UNORM, (8, 8), srgb, is_srgb=True)
    # No table of the core profile lists these two, though the reference page does.
    yield InternalFormat("SRGB", "RGB", UNORM, (), (SRGB_TEXTURES,), is_srgb=True)
    yield InternalFormat("SRGB_ALPHA", "RGBA", UNORM, (), (SRGB_TEXTURES,), is_srgb=True)


def _legacy_from_extensions() -> Iterator[InternalFormat]:
    """Float, integer and signed alpha, luminance and intensity."""
    kinds = (
        (FLOAT, "F_ARB", (16, 32), since(None, "ARB_texture_float", legacy=True)),
        (SINT, "I_EXT", (8, 16, 32), pixels.LEGACY_INTEGER_TEXTURES),
        (UINT, "UI_EXT", (8, 16, 32), pixels.LEGACY_INTEGER_TEXTURES),
        (SNORM, "_SNORM", (8, 16), since(None, "EXT_texture_snorm", legacy=True)),
    )
    for kind, suffix, widths, feature in kinds:
        for bits in widths:
            for base in _LEGACY_BASES:
                stem = f"LUMINANCE{bits}_ALPHA" if (kind, base) == (SNORM, "LUMINANCE_ALPHA") else base
                sizes = (bits,) * len(CHANNELS[base])
                yield InternalFormat(f"{stem}{bits}{suffix}", base, kind, sizes, (feature,))


UNCOMPRESSED = {
    each.name: each for each in (*_regular(), *_irregular(), *_legacy(), *_legacy_from_extensions())
}
for _name, _own in OWN_FORMATS.items():
    if _name in UNCOMPRESSED:
        raise ValueError(f"{VARIABLE}: texelcheck has {_name} already")
    _needs = since(None, _own.extension)
    UNCOMPRESSED[_name] = _row(_name, _own.base, _own.kind, _own.bits, _needs, is_srgb=_own.is_srgb)

# Near misses that no version accepts. The last is RGBA8 with bit 16 set.
BAD_INTERNAL_FORMATS = ("NONE", "5", "BGR", "GREEN", "RGBA_INTEGER", "UNSIGNED_BYTE", "0x18058")
