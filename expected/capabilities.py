"""What a context offers, and what a feature needs of it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

Version = tuple[int, int]
CORE, COMPATIBILITY = "core", "compatibility"
PROFILES = (CORE, COMPATIBILITY)


@dataclass(frozen=True, eq=False)  # hashed by identity: it is part of many cache keys
class Capabilities:
    """A context before 3.2 counts as compatibility, unless it is 3.1 without ARB_compatibility."""

    version: Version
    profile: str
    extensions: frozenset[str] = frozenset()  # without "GL_"
    limits: Mapping[str, int] = field(default_factory=dict)  # by GL's name without "GL_"

    def has(self, feature: Feature) -> bool:
        return not self.lacks(feature)

    def lacks(self, *features: Feature) -> str:
        """In words, the first of the features that this context lacks; empty if it has them all."""
        for feature in features:
            if feature.legacy and self.profile == CORE:
                return "needs the compatibility profile"
            in_version = feature.version is not None and self.version >= feature.version
            if not in_version and self.extensions.isdisjoint(feature.extensions):
                versions = ["OpenGL {}.{}".format(*feature.version)] if feature.version else []
                return "needs " + " or ".join(versions + list(feature.extensions[:1]))
        return ""


class Feature(NamedTuple):
    """Present from a version on, or with any one of some extensions."""

    version: Version | None
    extensions: tuple[str, ...] = ()
    legacy: bool = False  # removed from the core profile


def since(version: float | None, *extensions: str, legacy: bool = False) -> Feature:
    return Feature(None if version is None else divmod(round(version * 10), 10), extensions, legacy)


ALWAYS = since(1.0)
LEGACY = since(1.0, legacy=True)

DIRECT_ACCESS = since(4.5, "ARB_direct_state_access")
BUFFER_OBJECTS = since(1.5, "ARB_vertex_buffer_object")
PIXEL_BUFFERS = since(2.1, "ARB_pixel_buffer_object", "EXT_pixel_buffer_object")
PERSISTENT_MAPPING = since(4.4, "ARB_buffer_storage")
MULTITEXTURE = since(1.3, "ARB_multitexture")

COMPRESSION = since(1.3, "ARB_texture_compression")
BLOCK_STORAGE = since(4.2, "ARB_compressed_texture_pixel_storage")

SHADERS = since(3.0)  # with texel fetches, integers and transform feedback
FRAMEBUFFERS = since(3.0, "ARB_framebuffer_object")
IMMUTABLE_STORAGE = since(4.2, "ARB_texture_storage")
AUTOMATIC_MIPMAPS = since(1.4, "SGIS_generate_mipmap")
VIEWS = since(4.3, "ARB_texture_view")
STENCIL_SAMPLING = since(4.3, "ARB_stencil_texturing")
