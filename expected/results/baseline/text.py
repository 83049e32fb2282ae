"""The one place that reads a text file which a person wrote."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator
from functools import partial
from itertools import islice
from os import PathLike

MAX_FILE_BYTES = 256 * 2**20  # over two million check names
MARKS = (  # UTF-32 first: its mark begins like UTF-16's
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)
INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\x1a"))


class BadFile(ValueError):
    """The message names the file, the line where there is one, and the cause."""

    @staticmethod
    def at(path: object, line: int, cause: object) -> BadFile:
        return BadFile(f"{path}:{line}: {cause}")


def read_text(path: str | PathLike[str]) -> str:
    """UTF-8, UTF-16 or UTF-32, with any line ends."""
    try:
        with open(path, "rb") as file:
            # In pieces, since a read first allocates all that it is asked for.
            data = b"".join(islice(iter(partial(file.read, 2**20), b""), MAX_FILE_BYTES // 2**20 + 1))
    except OSError as error:
        raise BadFile(f"{path}: cannot be read: {error.strerror}") from error
    if len(data) > MAX_FILE_BYTES:
        raise BadFile(f"{path}: larger than the limit of {MAX_FILE_BYTES // 2**20} MB")
    encoding = _encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        cause = f"byte 0x{data[error.start]:02x} is not {encoding.upper()}; save the file as UTF-8"
        raise BadFile.at(path, line, cause) from error
    text = re.sub(r"\r+\n|\r", "\n", text) if "\r" in text else text
    if "\0" in text:
        raise BadFile.at(path, text.count("\n", 0, text.index("\0")) + 1, "this is not a text file")
    return text if text.isascii() else text.translate(INVISIBLE)


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, with their indentation."""
    return ((number, line.rstrip()) for number, line in enumerate(text.split("\n"), 1) if line.strip())


def without_comment(line: str) -> str:
    return line.partition("#")[0].strip()


def _encoding(data: bytes) -> str:
    for marks, encoding in MARKS:
        if data.startswith(marks):
            return encoding
    if len(data) > 1 and data[:2].count(0) == 1:  # UTF-16 with no mark; these files begin with ASCII
        return "utf-16-le" if data[0] else "utf-16-be"
    return "utf-8"
