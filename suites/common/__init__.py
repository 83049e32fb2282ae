"""What ordinary programs do most."""
