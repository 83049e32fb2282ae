"""Speed and memory, measured on Linux: `python -m texelcheck.tools.benchmark --help`."""
