"""Component values, carried as intervals from upload through storage to readback."""
