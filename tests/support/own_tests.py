"""The examples of docs/own-tests.md."""

import re

from .injection import TESTS

PAGE = (TESTS.parent / "docs" / "own-tests.md").read_text()
FILES = dict(re.findall(r"```\w+\n# (\S+)\n(.*?)```", PAGE, re.DOTALL))


def write_examples(folder):
    folder.mkdir(exist_ok=True)
    for name, text in FILES.items():
        (folder / name).write_text(text)
