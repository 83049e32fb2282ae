"""What each release promised, in a folder named for its commit. `pins.py` reads and writes such a folder."""
