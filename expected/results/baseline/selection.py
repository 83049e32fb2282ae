"""Check names as people type them: `--check` globs and skip lists."""

import re
from collections.abc import Iterable, Sequence
from os import PathLike

from ...checks.case import Case
from ...checks.keys import KEYS
from ...spec.names import FIELDS, BadName, nearest, parse_name
from ..ledger import split_name
from ..pattern import GL_PREFIX, WILDCARDS, glob_regex
from .text import BadFile, numbered_lines, read_text, without_comment

MAX_GLOBS = 5_000  # each is tried on every check; whole names are not limited
_canonical_parts: set[tuple[int, str]] = set()


class Globs:
    """Check names, perhaps with wildcards, in either letter case and with or without `GL_`."""

    def __init__(self, globs: Iterable[str]) -> None:
        cleaned = [GL_PREFIX.sub("", glob.strip()) for glob in globs]
        self._names = {canonical_name(glob) for glob in cleaned if not WILDCARDS.search(glob)}
        self._wild = tuple(glob for glob in cleaned if WILDCARDS.search(glob))

    def __bool__(self) -> bool:
        return bool(self._names or self._wild)

    def mask(self, cases: Sequence[Case]) -> list[bool]:
        match, whole = glob_regex(self._wild).match, self._names
        names = (f"{a}/{b}/{c}/{d}/{e}{options.text}" for a, b, c, d, e, options in cases)
        return [name in whole or match(name) is not None for name in names]


class Selection:
    def __init__(self, globs: Sequence[str] = (), skips: Sequence[str] = ()) -> None:
        self._each = {glob: Globs([glob]) for glob in globs}
        self._skips = Globs(skips)
        self.used: set[str] = set()  # the globs that have chosen a check so far

    def filter(self, cases: list[Case]) -> list[Case]:
        return self.not_skipped(self.chosen(cases))

    def chosen(self, cases: list[Case]) -> list[Case]:
        if not self._each:
            return cases
        masks = {glob: matcher.mask(cases) for glob, matcher in self._each.items()}
        self.used.update(glob for glob, mask in masks.items() if any(mask))
        hits = map(any, zip(*masks.values(), strict=True))
        return [case for case, hit in zip(cases, hits, strict=True) if hit]

    def not_skipped(self, cases: list[Case]) -> list[Case]:
        if not self._skips:
            return cases
        return [case for case, hit in zip(cases, self._skips.mask(cases), strict=True) if not hit]


def read_skip_list(path: str | PathLike[str]) -> list[str]:
    """A name or glob a line. A `failures.csv` will do: what follows a comma is ignored."""
    globs = []
    for number, line in numbered_lines(read_text(path)):
        if glob := re.split(r"[,;\t]", without_comment(line))[0].strip(' "'):
            try:
                _check_glob(glob)
            except ValueError as error:
                raise BadFile.at(path, number, error) from error
            globs.append(glob)
    if sum(1 for glob in globs if WILDCARDS.search(glob)) > MAX_GLOBS:
        raise BadFile(f"{path}: more than {MAX_GLOBS} patterns with wildcards")
    return globs


def _check_glob(glob: str) -> None:
    if ".*" in glob or re.search(r"[\s\\^$()|]", glob):
        raise ValueError(
            f"{glob[:200]!r} is not a glob such as glGetTexImage/3D/*: it has a space or regex syntax"
        )
    if not WILDCARDS.search(glob) and canonical_name(glob).count("/") < 4:
        try:
            parse_name(glob)
        except BadName as error:
            raise ValueError(f"{error}; end the pattern with /* to skip all checks that start so") from error


def canonical_name(text: str) -> str:
    """The name as a run spells it; text that is no name stays as it is."""
    if _canonical_parts.issuperset(enumerate(split_name(text))):  # parsing a million names would be slow
        return text
    try:
        name = parse_name(text).name
    except BadName:
        return text
    _canonical_parts.update(enumerate(split_name(name)))
    return name


def glob_hint(glob: str) -> str:
    """Why a name or glob may match nothing, to append to a message; empty if nothing is misspelt."""
    parts = GL_PREFIX.sub("", glob).split("/")
    if not WILDCARDS.search(glob) and len(parts) >= len(FIELDS):
        try:
            parse_name(glob)
        except BadName as error:
            return f" ({error})"
        return ""
    enums = [value for values in FIELDS.values() for value in values]
    for part in parts:
        word, equals, _ = part.partition("=")
        choices = list(KEYS) if equals else enums
        if word and not any(map(glob_regex((word,)).match, [*enums, *KEYS])):
            return nearest(WILDCARDS.sub("", word), choices)
    if WILDCARDS.search(glob):
        return ""
    return f" (did you mean {'' if parts[0] in FIELDS['call'] else '*/'}{glob}/*?)"
