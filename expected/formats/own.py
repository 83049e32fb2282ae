"""A user's own internal formats, from the file that TEXELCHECK_FORMATS names.

It is read on import, so every table has them, and every process that a run starts.
"""

import os
import re
from collections.abc import Mapping
from typing import NamedTuple

from .encoding import FLOAT, SINT, SNORM, UINT, UNORM

VARIABLE = "TEXELCHECK_FORMATS"
_COMPONENTS = {"RED": 1, "RG": 2, "RGB": 3, "RGBA": 4}
_WIDTHS = {UNORM: range(1, 17), SNORM: range(2, 17), FLOAT: (16, 32), UINT: (8, 16, 32), SINT: (8, 16, 32)}
_REQUIRED, _OPTIONAL = ("enum", "extension", "base", "kind", "bits"), ("srgb",)


class OwnFormat(NamedTuple):
    enum: int
    extension: str  # without "GL_"
    base: str
    kind: str
    bits: tuple[int, ...]
    is_srgb: bool


def read_formats(path: str) -> dict[str, OwnFormat]:
    """By name, without `GL_`. Raises ValueError with the cause."""
    import configparser  # most runs have no such file

    parser, formats = configparser.ConfigParser(interpolation=None, inline_comment_prefixes="#"), {}
    try:
        with open(path, encoding="utf-8-sig") as file:
            parser.read_file(file)
    except (OSError, ValueError, configparser.Error) as error:
        raise ValueError(f"{VARIABLE}={path}: {error}") from None
    for name in parser.sections():
        try:
            formats[name.removeprefix("GL_")] = _format(name.removeprefix("GL_"), parser[name])
        except ValueError as error:
            raise ValueError(f"{VARIABLE}={path}: [{name}]: {error}") from None
    return formats


def _format(name: str, fields: Mapping[str, str]) -> OwnFormat:
    if not re.fullmatch(r"(?!COMPRESSED_)[A-Z][A-Z0-9_]*", name):
        raise ValueError("expected the name of an uncompressed format, in capitals, digits and _")
    if unknown := [each for each in fields if each not in (*_REQUIRED, *_OPTIONAL)]:
        raise ValueError(f"{unknown[0]} is none of {', '.join((*_REQUIRED, *_OPTIONAL))}")
    if missing := [each for each in _REQUIRED if not fields.get(each)]:
        raise ValueError(f"{missing[0]} is missing")
    enum, extension, base, kind, bits = (fields[each].removeprefix("GL_") for each in _REQUIRED)
    if not re.fullmatch(r"0x[0-9A-Fa-f]{1,7}", enum):
        raise ValueError("enum must be a number such as 0x8FBD")
    if not re.fullmatch(r"\w+", extension):
        raise ValueError("extension must be one name, such as GL_EXT_texture_sRGB_R8")
    if base not in _COMPONENTS:
        raise ValueError(f"base must be one of {', '.join(_COMPONENTS)}")
    if kind not in _WIDTHS:
        raise ValueError(f"kind must be one of {', '.join(_WIDTHS)}")
    widths = [*map(str, _WIDTHS[kind])]
    if len(bits.split()) != _COMPONENTS[base] or not set(bits.split()) <= set(widths):
        raise ValueError(f"bits must be {_COMPONENTS[base]} of these, with spaces: {' '.join(widths)}")
    srgb = fields.get("srgb", "no")
    if srgb != "no" and (srgb, kind) != ("yes", UNORM):
        raise ValueError(f"srgb must be no, or yes with kind {UNORM}")
    return OwnFormat(int(enum, 16), extension, base, kind, (*map(int, bits.split()),), srgb == "yes")


OWN_FORMATS = read_formats(os.environ[VARIABLE]) if os.environ.get(VARIABLE) else {}
