"""The OpenGL specification as data and pure functions. No GL, no pytest."""
