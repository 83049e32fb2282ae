"""What can be wrong with the target and the region of a compressed transfer (8.5, 8.7, 8.11.4)."""

from __future__ import annotations

from ..capabilities import CORE, Capabilities
from ..faults import INVALID_ENUM, INVALID_OPERATION, INVALID_VALUE, Fault
from ..formats.targets import CUBE_MAP, KINDS, Size, TextureKind
from .formats import BLOCK, BlockFormat

_TARGET = "error.compressed-target"
_IN_EXTENSIONS = ("S3TC", "LATC")
BAD_SIZE = Fault("error.compressed-size", (INVALID_VALUE,))


def can_compress(kind: TextureKind, block_format: BlockFormat) -> bool:
    """Whether a driver may have such a texture at all."""
    flat = kind.name in ("2D", CUBE_MAP, "2D_ARRAY", "CUBE_MAP_ARRAY")
    return flat or (kind.name == "3D" and block_format.family == "BPTC")


def kind_faults(
    capabilities: Capabilities, kind: TextureKind, block_format: BlockFormat
) -> tuple[Fault, ...]:
    """What a format has against a kind of texture, in a call that takes blocks."""
    family, is_latest = block_format.family, capabilities.version >= (4, 6)
    either = (INVALID_OPERATION, INVALID_ENUM)
    if kind.name == "1D":
        return (Fault(_TARGET, (INVALID_ENUM,)),)
    if kind.name == "RECTANGLE":  # earlier editions name both errors
        return (Fault(_TARGET, (INVALID_ENUM,) if is_latest else either[::-1]),)
    if not can_compress(kind, block_format):
        is_stated = kind.name == "3D" and family not in _IN_EXTENSIONS
        return (Fault(_TARGET, (INVALID_OPERATION,) if is_stated else either),)
    # Only 4.6 lets RGTC and ETC2 into a cube array in so many words; drivers did so long before.
    if kind.name == "CUBE_MAP_ARRAY" and family != "BPTC" and (family in _IN_EXTENSIONS or not is_latest):
        return (Fault(_TARGET, either, f"{family} blocks in a cube map array"),)
    if kind.name == "2D_ARRAY" and family == "LATC":
        return (Fault(_TARGET, either, "LATC blocks in a 2D array"),)
    return ()


def pixel_faults(
    capabilities: Capabilities, kind: TextureKind, block_format: BlockFormat
) -> tuple[Fault, ...]:
    """For glTexImage with a specific format. What the driver cannot compress, it may store plain."""
    rule, family = "error.compressed-pixels", block_format.family
    faults = []
    if family == "ETC2":
        open_point = "" if capabilities.version >= (4, 6) else "glTexImage with an ETC2 or EAC format"
        faults.append(Fault(rule, (INVALID_OPERATION,), open_point))
    point = f"glTexImage with {family} on a {kind.name} texture"
    if kind.name == "1D":  # 8.5.3 lists this error, but for glCompressedTexImage1D
        faults.append(Fault(rule, (INVALID_ENUM,), point))
    elif (
        family in ("RGTC", "ETC2") and not can_compress(kind, block_format) and capabilities.version >= (4, 5)
    ):
        faults.append(Fault(rule, (INVALID_OPERATION,)))
    elif kind_faults(capabilities, kind, block_format) or (
        kind.name == "CUBE_MAP_ARRAY" and family != "BPTC"
    ):
        faults.append(Fault(rule, (INVALID_OPERATION, INVALID_ENUM), point))
    return tuple(faults)


def border_faults(capabilities: Capabilities) -> tuple[Fault, ...]:
    """For glTexImage with a border of 1 and RGTC, ETC2 or EAC. The core profile has no border at all."""
    rule = "error.compressed-border"
    if capabilities.profile == CORE:
        return (Fault(rule, (INVALID_OPERATION, INVALID_VALUE)),)
    open_point = "" if capabilities.version >= (4, 5) else "glTexImage with a border and a specific format"
    return (Fault(rule, (INVALID_OPERATION,), open_point),)


def bounds_faults(offset: Size, size: Size, whole: Size) -> list[Fault]:
    axes = zip(offset, size, whole, strict=True)
    return [BAD_SIZE] if any(min(at, count) < 0 or at + count > end for at, count, end in axes) else []


def alignment_faults(offset: Size, size: Size, whole: Size, *, is_read: bool) -> list[Fault]:
    """An upload may end in the partial block at the image's edge. A read must then span the whole axis."""
    cuts = any(
        at % BLOCK or (count % BLOCK and (at + count != end or (is_read and at != 0)))
        for at, count, end in zip(offset[:2], size, whole, strict=False)
    )
    error = INVALID_VALUE if is_read else INVALID_OPERATION
    return [Fault("error.compressed-alignment", (error,))] if cuts else []


def sub_pixel_faults(
    capabilities: Capabilities, block_format: BlockFormat, offset: Size, size: Size, whole: Size
) -> list[Fault]:
    """For glTexSubImage on a compressed image (8.6)."""
    faults = [*pixel_faults(capabilities, KINDS["2D"], block_format), *bounds_faults(offset, size, whole)]
    # A region that starts at the origin may have any size.
    return faults + cut_faults(capabilities, offset, size, whole) if any(offset[:2]) else faults


def cut_faults(capabilities: Capabilities, offset: Size, size: Size, whole: Size) -> list[Fault]:
    """For an upload. Before 3.3, a region with a partial block may have to span the whole axis."""
    faults = alignment_faults(offset, size, whole, is_read=False)
    if faults or capabilities.version >= (3, 3):
        return faults
    older = alignment_faults(offset, size, whole, is_read=True)
    return [
        Fault(each.rule, (INVALID_OPERATION,), "a sub-upload of the partial edge blocks") for each in older
    ]
