"""The calls and keys of the upload checks."""

from ..formats.internal import InternalFormat
from ..vocabulary import Call, Key

INTERNAL_FORMATS: tuple[InternalFormat, ...] = ()
CALLS: tuple[Call, ...] = ()
KEYS: tuple[Key, ...] = ()
