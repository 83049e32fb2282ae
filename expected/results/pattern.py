"""A set of checks, written as conditions that must all hold.

format=STENCIL_INDEX type=SHORT|INT pack_swap_bytes!=0
glGetnTexImage/2D/* type_bytes=4
"""

from __future__ import annotations

import fnmatch
import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..checks.declarations import spell
from ..checks.keys import KEYS
from ..spec.names import nearest, parse_field
from .facts import Facts
from .ledger import FIELDS, Mask, Rows, split_name
from .traits import default_of, trait, trait_names

WILDCARDS = re.compile(r"\[[^]]*\]|[*?]")
GL_PREFIX = re.compile(r"(?<![a-z0-9_])(gl_texture_|gl_|texture_(?=[123]d|cube|rect))", re.IGNORECASE)


class Term(NamedTuple):
    trait: str
    values: tuple[str, ...]  # each may have wildcards
    negated: bool = False

    def __str__(self) -> str:
        return f"{self.trait}{'!=' if self.negated else '='}{'|'.join(self.values)}"

    @property
    def admits_default(self) -> bool:
        """Whether it is about a key, and holds for a check that leaves the key alone."""
        return trait(self.trait).is_key and (default_of(self.trait) in self.values) != self.negated

    def table(self, facts: Facts) -> tuple[str, Mask]:
        """The source column, and which of its values meet the condition."""
        if self not in facts.tables:
            source, values = facts.trait(self.trait)
            literals = {value.lower() for value in self.values}  # a regex is slow to compile
            globs = glob_regex(tuple(filter(WILDCARDS.search, self.values)))
            table = values.where(lambda value: value.lower() in literals or globs.match(value))
            facts.tables[self] = source, table != self.negated
        return facts.tables[self]


class Pattern(NamedTuple):
    terms: tuple[Term, ...] = ()
    name: str = ""  # a whole name, perhaps with wildcards

    def __str__(self) -> str:
        return " ".join(filter(None, [self.name, *map(str, self.terms)])) or "*"

    @staticmethod
    def parse(text: str) -> Pattern:
        """Raises ValueError with the cause."""
        words = GL_PREFIX.sub("", re.sub(r"\s*(!=|=|\|)\s*", r"\1", text)).split()
        names = [word for word in words if "/" in word or ("=" not in word and WILDCARDS.search(word))]
        if not words or len(names) > 1:
            raise ValueError("expected one check name, or conditions such as format=RED|RG type!=FLOAT")
        terms = tuple(_parse_term(word) for word in words if word not in names)
        return Pattern(terms, names[0] if names and names[0] != "*" else "")

    def without(self, *traits: str) -> Pattern:
        return Pattern(tuple(term for term in self.terms if term.trait not in traits), self.name)

    def select(self, facts: Facts, rows: Rows | None = None) -> Rows:
        """Those of the rows (by default all) that match, in order."""
        if self not in facts.plans:
            facts.plans[self] = self._plan(facts)
        plan = facts.plans[self]
        if plan is None:
            return np.empty(0, np.intp)
        for source, table in plan:
            if rows is None:
                rows = facts.rows_with(source, table)
            elif len(rows):
                rows = rows.compress(table.take(facts.sources[source].codes.take(rows)))
        rows = np.arange(len(facts.ledger)) if rows is None else rows
        return _select_glob(self.name, facts, rows) if WILDCARDS.search(self.name) else rows

    def _plan(self, facts: Facts) -> list[tuple[str, Mask]] | None:
        """The accepted values of each source column, the rarest first; None if nothing can match."""
        accepted: dict[str, Mask] = {}
        for source, table in self._tables(facts):
            accepted[source] = accepted[source] & table if source in accepted else table
            if not np.count_nonzero(accepted[source]):
                return None
        return sorted(accepted.items(), key=lambda item: int(facts.counts(item[0]) @ item[1]))

    def _tables(self, facts: Facts) -> Iterable[tuple[str, Mask]]:
        """For each condition, its source column and which of that column's values it accepts."""
        yield from (term.table(facts) for term in self.terms)
        if self.name:
            for source, part in zip(FIELDS, split_name(self.name.lower()), strict=True):
                if WILDCARDS.search(part):
                    break
                values = facts.sources[source].values
                yield source, np.array([each.lower() == part for each in values], np.bool_)


@lru_cache(maxsize=4096)
def glob_regex(globs: tuple[str, ...]) -> re.Pattern[str]:
    """Matches what any of the globs matches, in either letter case. `*` also matches `/`."""
    return re.compile("|".join(map(fnmatch.translate, globs)) or "(?!)", re.IGNORECASE)


@lru_cache(maxsize=4096)
def natural_order(text: str) -> tuple[str, ...]:
    """R8 before R16."""
    return tuple(part.rjust(12, "0") if part.isdigit() else part for part in re.split(r"(\d+)", text))


def _parse_term(word: str) -> Term:
    found = re.fullmatch(r"(\w+)(!?)=([^=!]+)", word)
    if not found or not all(found[3].split("|")):
        raise ValueError(f"{word!r} is neither a check name nor a condition such as type=FLOAT|INT")
    name = found[1].lower()
    if name not in trait_names():
        raise ValueError(f"no field, key or class is called {found[1]!r}{nearest(name, trait_names())}")
    return Term(name, tuple(_parse_value(name, value) for value in found[3].split("|")), bool(found[2]))


def _parse_value(name: str, value: str) -> str:
    if WILDCARDS.search(value) or (name in KEYS and value.lower() == default_of(name).lower()):
        return value
    if name in FIELDS:
        return parse_field(name, value)
    try:
        return spell(KEYS[name].parse(value)) if name in KEYS else value
    except ValueError as error:
        raise ValueError(f"{name}={value}: {error}") from error


def _select_glob(glob: str, facts: Facts, rows: Rows) -> Rows:
    # Names are slow to build, so first drop the rows that lack a literal piece of the glob.
    for piece in filter(None, WILDCARDS.sub("/", glob.lower()).split("/")):
        has_piece = np.zeros(len(rows), np.bool_)
        for column in facts.ledger.fields:
            table = np.array([piece in value.lower() for value in column.values], np.bool_)
            if table.any():
                has_piece |= table.take(column.codes.take(rows))
        rows = rows[has_piece]
    matches = map(bool, map(glob_regex((glob,)).match, facts.ledger.names(rows)))
    return rows[np.fromiter(matches, np.bool_, len(rows))]
