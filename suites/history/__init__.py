"""How a texture came to be, the state around a read, and the shader as a second witness."""
