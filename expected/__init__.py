"""The OpenGL specification as data and pure functions. No GL, no pytest."""

from . import old_paths

old_paths.install()
