"""Rewrite the generated pages in a docs folder. Needs a driver with OpenGL 4.5 in both profiles."""

import argparse
from pathlib import Path

from .pages import generated_pages, suites_by_rule

parser = argparse.ArgumentParser("python -m texelcheck.tools.manual", description=__doc__)
parser.add_argument("docs", type=Path)
folder = parser.parse_args().docs
for name, text in generated_pages(suites_by_rule()).items():
    (folder / name).write_text(text, encoding="utf-8")
