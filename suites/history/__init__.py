"""How a texture came to be, the state around a read, and what a shader fetches."""
