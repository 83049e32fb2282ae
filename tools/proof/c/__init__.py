"""From a trace to a C program."""
