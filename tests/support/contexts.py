"""Capabilities of contexts that no driver here has."""

from functools import cache

from texelcheck.expected.capabilities import Capabilities

LIMITS = dict.fromkeys(("MAX_TEXTURE_SIZE", "MAX_CUBE_MAP_TEXTURE_SIZE", "MAX_RECTANGLE_TEXTURE_SIZE"), 1024)
LIMITS |= {"MAX_3D_TEXTURE_SIZE": 64, "MAX_ARRAY_TEXTURE_LAYERS": 256}


@cache
def context(text):
    """From a version, then "compatibility" and extensions if it has them."""
    version, *rest = text.split()
    profile = "compatibility" if "compatibility" in rest or float(version) < 3.1 else "core"
    return Capabilities(tuple(map(int, version.split("."))), profile, frozenset(rest), LIMITS)
