"""The model of the upload checks."""
