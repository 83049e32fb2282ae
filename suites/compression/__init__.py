"""Compressed textures."""
