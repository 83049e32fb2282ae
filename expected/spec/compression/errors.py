"""What can be wrong with the target and the region of a compressed transfer (8.5, 8.7, 8.11.4)."""

from ...capabilities import CORE, Capabilities
from ...formats.compressed.blocks import BLOCK, BlockFormat
from ...formats.targets import CUBE_MAP, KINDS, Size, TextureKind
from ...judging.violations import INVALID_ENUM, INVALID_OPERATION, INVALID_VALUE, Violation
from ..shared.regions import Region

_TARGET, _ALIGNMENT = "error.compressed-target", "error.compressed-alignment"
_IN_EXTENSIONS = ("S3TC", "LATC")
_RGTC_EXTENSIONS = ("ARB_texture_compression_rgtc", "EXT_texture_compression_rgtc")
BAD_SIZE = Violation("error.compressed-size", (INVALID_VALUE,))


def can_compress(kind: TextureKind, block_format: BlockFormat) -> bool:
    """Whether a driver may have such a texture at all."""
    flat = kind.name in ("2D", CUBE_MAP, "2D_ARRAY", "CUBE_MAP_ARRAY")
    return flat or (kind.name == "3D" and block_format.family == "BPTC")


def kind_violations(
    capabilities: Capabilities, kind: TextureKind, block_format: BlockFormat
) -> tuple[Violation, ...]:
    """What a format has against a kind of texture, in a call that takes blocks."""
    family, is_latest = block_format.family, capabilities.version >= (4, 6)
    either = (INVALID_OPERATION, INVALID_ENUM)
    if kind.name == "1D":
        return (Violation(_TARGET, (INVALID_ENUM,)),)
    if kind.name == "RECTANGLE":  # earlier editions name both errors
        return (Violation(_TARGET, (INVALID_ENUM,) if is_latest else either[::-1]),)
    if not can_compress(kind, block_format):
        is_stated = kind.name == "3D" and family not in _IN_EXTENSIONS
        wrong_kind = Violation(_TARGET, (INVALID_OPERATION,) if is_stated else either)
        has_both = family == "RGTC" and not capabilities.extensions.isdisjoint(_RGTC_EXTENSIONS)
        return (wrong_kind.or_by("the RGTC extensions", INVALID_ENUM) if has_both else wrong_kind,)
    # Only 4.6 lets RGTC and ETC2 into a cube array in so many words; drivers did so long before.
    if kind.name == "CUBE_MAP_ARRAY" and family != "BPTC" and (family in _IN_EXTENSIONS or not is_latest):
        return (Violation(_TARGET, either, f"{family} blocks in a cube map array"),)
    if kind.name == "2D_ARRAY" and (family == "LATC" or (family == "RGTC" and capabilities.version < (3, 0))):
        return (Violation(_TARGET, either, f"{family} blocks in a 2D array"),)
    return ()


def pixel_violations(
    capabilities: Capabilities, kind: TextureKind, block_format: BlockFormat
) -> tuple[Violation, ...]:
    """For glTexImage with a specific format. What the driver cannot compress, it may store plain."""
    rule, family = "error.compressed-pixels", block_format.family
    violations, name = [], kind.name
    if family == "ETC2":
        open_point = "" if capabilities.version >= (4, 6) else "glTexImage with an ETC2 or EAC format"
        violations.append(Violation(rule, (INVALID_OPERATION,), open_point))
    point = f"glTexImage with {family} on a {name} texture"
    is_stated = family in ("RGTC", "ETC2") and capabilities.version >= ((4, 4) if name == "3D" else (4, 5))
    if name == "1D":  # 8.5.3 lists this error, but for glCompressedTexImage1D
        violations.append(Violation(rule, (INVALID_ENUM,), point))
    elif is_stated and not can_compress(kind, block_format):
        violations.append(Violation(rule, (INVALID_OPERATION,)))
    elif kind_violations(capabilities, kind, block_format) or (name == "CUBE_MAP_ARRAY" and family != "BPTC"):
        violations.append(Violation(rule, (INVALID_OPERATION, INVALID_ENUM), point))
    return tuple(violations)


def border_violations(capabilities: Capabilities) -> tuple[Violation, ...]:
    """For glTexImage with a border of 1 and RGTC, ETC2 or EAC. The core profile has no border at all."""
    rule = "error.compressed-border"
    if capabilities.profile == CORE:
        return (Violation(rule, (INVALID_OPERATION, INVALID_VALUE)),)
    open_point = "" if capabilities.version >= (4, 5) else "glTexImage with a border and a specific format"
    return (Violation(rule, (INVALID_OPERATION,), open_point),)


def bounds_violations(region: Region, whole: Size) -> list[Violation]:
    return [] if min(region.size) >= 0 and region.lies_within(whole) else [BAD_SIZE]


def alignment_violations(region: Region, whole: Size, *, is_read: bool) -> list[Violation]:
    """An upload may end in the partial block at the image's edge. A read must then span the whole axis."""
    cuts = any(
        at % BLOCK or (count % BLOCK and (at + count != end or (is_read and at != 0)))
        for at, count, end in zip(region.offset[:2], region.size, whole, strict=False)
    )
    error = INVALID_VALUE if is_read else INVALID_OPERATION
    return [Violation(_ALIGNMENT, (error,))] if cuts else []


def sub_pixel_violations(
    capabilities: Capabilities, block_format: BlockFormat, region: Region, whole: Size
) -> list[Violation]:
    """For glTexSubImage on a compressed image (8.6). A region from the origin may have any size."""
    cuts = cut_violations(capabilities, region, whole) if any(region.offset[:2]) else []
    of_format = pixel_violations(capabilities, KINDS["2D"], block_format)
    return [*of_format, *bounds_violations(region, whole), *cuts]


def cut_violations(capabilities: Capabilities, region: Region, whole: Size) -> list[Violation]:
    """For an upload. Before 3.3, a region with a partial block may have to span the whole axis."""
    violations = alignment_violations(region, whole, is_read=False)
    if not violations and capabilities.version < (3, 3) and alignment_violations(region, whole, is_read=True):
        return [Violation(_ALIGNMENT, (INVALID_OPERATION,), "a sub-upload of the partial edge blocks")]
    return violations
