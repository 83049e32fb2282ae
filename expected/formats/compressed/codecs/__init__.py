"""Reference decoders. Each maps blocks, one a row, to bounds of shape (2, blocks, 16 texels, ...)."""
