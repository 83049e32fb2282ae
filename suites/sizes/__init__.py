"""Images as large as programs use, in which a GPU has tiles, fast clears and staging buffers."""
