"""Reads of whole images."""
