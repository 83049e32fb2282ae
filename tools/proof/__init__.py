"""Proof of what one check found: an explanation to read, and a C program to run."""
