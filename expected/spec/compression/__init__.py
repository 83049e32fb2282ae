"""Compressed textures: block formats, their decoding, their layout in memory and their errors."""
