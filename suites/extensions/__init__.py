"""Calls, formats and state that no version of OpenGL has taken in."""
