"""The generated pages of the manual: `python -m texelcheck.tools.manual docs` rewrites them."""
