"""The checks of a run with their verdicts, kept in columns because there are millions."""

from __future__ import annotations

import json
import zlib
from array import array
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, count
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from ..checks.case import Case, Options
from ..judging.verdict import NOTHING_TO_SAY, SEVERITIES, Defect, Verdict

FIELDS = ("call", "target", "internal_format", "format", "type", "options")
MAGIC, SCHEMA = b"texelcheck ledger ", 1
MAX_BYTES = 2**31  # unpacked; over a hundred million checks
NAMES_AT_ONCE = 50_000

Rows = NDArray[np.intp]
Mask = NDArray[np.bool_]
Codes = NDArray[np.unsignedinteger[Any]]
Value = TypeVar("Value", bound=Hashable)
Other = TypeVar("Other", bound=Hashable)


class BadLedger(ValueError):
    """Bytes that are not a ledger which this release can read."""


@lru_cache(maxsize=2**12)
def code_type(values: int) -> np.dtype[Any]:
    return np.min_scalar_type(max(values - 1, 0)).newbyteorder("<")


@dataclass(frozen=True, eq=False)
class Column(Generic[Value]):
    """Row `i` holds `values[codes[i]]`. The values are distinct; some may be in no row."""

    values: list[Value]
    codes: Codes

    @staticmethod
    def of(items: Iterable[Other]) -> Column[Other]:
        numbers: dict[Other, int] = defaultdict(count().__next__)
        codes = np.frombuffer(array("I", [*map(numbers.__getitem__, items)]), np.uint32)
        return Column(list(numbers), codes.astype(code_type(len(numbers))))

    @staticmethod
    def joined(columns: Sequence[Column[Other]], order: Callable[[Other], Any]) -> Column[Other]:
        values = sorted({value for column in columns for value in column.values}, key=order)
        numbers, dtype = {value: code for code, value in enumerate(values)}, code_type(len(values))
        parts = [np.array([numbers[value] for value in each.values], dtype)[each.codes] for each in columns]
        return Column(values, np.concatenate([np.empty(0, dtype), *parts]))

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, row: int) -> Value:
        return self.values[int(self.codes[row])]

    def __iter__(self) -> Iterator[Value]:
        return map(self.values.__getitem__, self.codes.tolist())

    def take(self, rows: Rows | Mask | slice) -> Column[Value]:
        return Column(self.values, self.codes[rows])

    def map(self, function: Callable[[Value], Other]) -> Column[Other]:
        """Calls the function once a distinct value, not once a row."""
        mapped = Column.of(map(function, self.values))
        return Column(mapped.values, mapped.codes.take(self.codes))

    def where(self, test: Callable[[Value], object]) -> Mask:
        return self.marked(np.fromiter(map(bool, map(test, self.values)), np.bool_, len(self.values)))

    def marked(self, by_value: Mask) -> Mask:
        """For each row, the mark of its value."""
        if self.codes.itemsize > 1:
            return by_value.take(self.codes)
        table = by_value.tobytes().ljust(256)  # several times quicker than numpy, which widens the codes
        return np.frombuffer(bytearray(self.codes.tobytes()).translate(table), np.bool_)

    def counts(self) -> dict[Value, int]:
        """How many rows hold each value that occurs."""
        totals = np.bincount(self.codes)
        return {self.values[code]: int(totals[code]) for code in np.flatnonzero(totals).tolist()}

    def split(self, rows: Rows) -> dict[Value, Rows]:
        """For each value that occurs, its share of `rows`, which is as long as this column."""
        counts = self.counts()
        parts = np.split(rows[np.argsort(self.codes, kind="stable")], [*accumulate(counts.values())])
        return dict(zip(counts, parts[:-1], strict=True))

    def compacted(self) -> Column[Value]:
        """Without the values that are in no row."""
        used = np.flatnonzero(np.bincount(self.codes))
        codes = np.searchsorted(used, self.codes).astype(code_type(len(used)))
        return Column([self.values[code] for code in used.tolist()], codes)


@dataclass(frozen=True, eq=False)
class Ledger:
    """A row is a check. Its options are kept as text, so a stored ledger outlives changes to the keys."""

    fields: tuple[Column[str], ...]  # in the order of FIELDS
    verdicts: Column[Verdict]

    @staticmethod
    def of(cases: Sequence[Case], verdicts: Sequence[Verdict]) -> Ledger:
        if len(cases) != len(verdicts):
            raise ValueError(f"{len(cases)} cases, but {len(verdicts)} verdicts")
        return Ledger(Ledger.unjudged(cases).fields, Column.of(verdicts))

    @staticmethod
    def unjudged(cases: Sequence[Case]) -> Ledger:
        """Checks that have yet to run."""
        *enums, options = map(Column.of, zip(*cases, strict=True) if cases else [()] * len(FIELDS))
        texts = Column([each.text for each in options.values], options.codes)
        return Ledger((*enums, texts), Column([NOTHING_TO_SAY], np.zeros(len(cases), np.uint8)))

    @staticmethod
    def concatenated(ledgers: Iterable[Ledger]) -> Ledger:
        """Every row of each, in order."""
        parts = list(ledgers)
        fields = (Column.joined([part.fields[at] for part in parts], str) for at in range(len(FIELDS)))
        return Ledger(tuple(fields), Column.joined([part.verdicts for part in parts], _worst_first))

    @staticmethod
    def merged(ledgers: Iterable[Ledger]) -> Ledger:
        """Each check once, with its worst verdict, in an order that does not depend on who ran what."""
        whole = Ledger.concatenated(ledgers)
        keys = whole.keys()
        order = np.lexsort((whole.verdicts.codes, keys))
        return whole.take(order[_firsts(keys[order])])

    def __len__(self) -> int:
        return len(self.verdicts.codes)

    @property
    def columns(self) -> tuple[Column[Any], ...]:
        return (*self.fields, self.verdicts)

    def column(self, field: str) -> Column[str]:
        return self.fields[FIELDS.index(field)]

    def take(self, rows: Rows | Mask | slice) -> Ledger:
        return Ledger(tuple(column.take(rows) for column in self.fields), self.verdicts.take(rows))

    def compacted(self) -> Ledger:
        return Ledger(tuple(column.compacted() for column in self.fields), self.verdicts.compacted())

    def with_verdicts(self, change: Callable[[Verdict], Verdict]) -> Ledger:
        return Ledger(self.fields, self.verdicts.map(change))

    def name(self, row: int) -> str:
        *enums, options = (column[row] for column in self.fields)
        return "/".join(enums) + options

    def names(self, rows: Rows | Mask | slice = slice(None)) -> Iterator[str]:
        chosen = self.take(rows)
        for start in range(0, len(chosen), NAMES_AT_ONCE):
            part = chosen.take(slice(start, start + NAMES_AT_ONCE))
            yield from map("{}/{}/{}/{}/{}{}".format, *part.fields)

    def case(self, row: int) -> Case:
        *enums, options = (column[row] for column in self.fields)
        return Case._make([*enums, Options.from_text(options)])

    def keys(self) -> NDArray[np.int64]:
        """A number for each row that is equal for equal checks of this ledger."""
        keys = np.zeros(len(self), np.int64)
        for column in self.fields:
            keys *= len(column.values)
            keys += column.codes
        return keys

    def rows_of(self, names: Iterable[str]) -> Rows:
        """The row of each name, or -1."""
        columns = [Column.of(items) for items in zip(*map(split_name, names), strict=True)]
        return self._find(columns) if columns else np.empty(0, np.intp)

    def rows_like(self, other: Ledger) -> Rows:
        """For each row of the other ledger, the row of the same check in this one, or -1."""
        return self._find(other.fields)

    def _find(self, fields: Sequence[Column[str]]) -> Rows:
        wanted = np.zeros(len(fields[0].codes), np.int64)
        if not len(self):
            return np.full(len(wanted), -1, np.intp)
        possible = np.ones(len(wanted), np.bool_)
        for mine, theirs in zip(self.fields, fields, strict=True):
            numbers = {value: code for code, value in enumerate(mine.values)}
            codes = np.array([numbers.get(value, -1) for value in theirs.values], np.int32)[theirs.codes]
            possible &= codes >= 0
            wanted = wanted * len(mine.values) + codes
        keys = self.keys()
        order = np.argsort(keys, kind="stable")
        rows = order[np.searchsorted(keys, wanted, sorter=order).clip(max=len(keys) - 1)]
        return np.where(possible & (keys[rows] == wanted), rows, -1)

    def to_bytes(self) -> bytes:
        """A line with the schema, then deflated: a line of JSON with the values, and each column's codes."""
        columns: list[Column[str]] = [*self.fields, self.verdicts.map(json.dumps)]
        head = json.dumps({"rows": len(self), "values": [column.values for column in columns]})
        codes = (column.codes.astype(code_type(len(column.values))).tobytes() for column in columns)
        return MAGIC + b"%d\n" % SCHEMA + zlib.compress(b"".join([head.encode(), b"\n", *codes]), 1)

    @staticmethod
    def from_bytes(data: bytes) -> Ledger:
        first_line, _, packed = data.partition(b"\n")
        schema = first_line.removeprefix(MAGIC)
        if not first_line.startswith(MAGIC) or not schema.isdigit():
            raise BadLedger("not a texelcheck list of checks")
        if int(schema) > SCHEMA:
            raise BadLedger(
                f"schema {int(schema)} is newer than this texelcheck reads ({SCHEMA}); upgrade it"
            )
        try:
            *fields, verdicts = _unpack(packed)
            return Ledger(tuple(fields), verdicts.map(_verdict_from_text))
        except (zlib.error, ValueError, LookupError, TypeError) as error:
            raise BadLedger(f"the list of checks is truncated or damaged ({error})") from error


def union(parts: Iterable[Rows]) -> Rows:
    """Of rows that are each in order."""
    rows = np.sort(np.concatenate([np.empty(0, np.intp), *parts]), kind="stable")
    return rows[_firsts(rows)]


def _firsts(numbers: NDArray[Any]) -> Mask:
    """Which of some sorted numbers differ from the one before."""
    first = np.ones(len(numbers), np.bool_)
    first[1:] = numbers[1:] != numbers[:-1]
    return first


def split_name(name: str) -> list[str]:
    """A name as the values of FIELDS."""
    parts = name.split("/", 5)
    return [*parts[:5], "/" + parts[5]] if len(parts) > 5 else parts + [""] * (6 - len(parts))


def _unpack(packed: bytes) -> list[Column[str]]:
    inflater = zlib.decompressobj()
    body = inflater.decompress(packed, MAX_BYTES)
    if not inflater.eof:
        raise ValueError("it ends early" if len(body) < MAX_BYTES else "it unpacks to over 2 GB")
    offset = body.index(b"\n") + 1
    head = json.loads(body[:offset])
    columns = []
    for _, values in zip((*FIELDS, "verdict"), head["values"], strict=True):
        # A copy is aligned; numpy would otherwise copy the whole column at each look into it.
        codes = np.frombuffer(body, code_type(len(values)), head["rows"], offset).copy()
        if len(codes) and codes.max() >= len(values):
            raise ValueError("a code has no value")
        columns.append(Column(values, codes))
        offset += codes.nbytes
    return columns


def _worst_first(verdict: Verdict) -> tuple[int, bool, str, Verdict]:
    worst = min([len(SEVERITIES), *(SEVERITIES.index(each.severity) for each in verdict.defects)])
    return worst, bool(verdict.skipped), "\0".join(verdict.rules), verdict  # a string compares quickest


def _verdict_from_text(text: str) -> Verdict:
    rules, defects, notes, warnings, skipped = json.loads(text)
    return Verdict(tuple(rules), tuple(map(Defect._make, defects)), tuple(notes), tuple(warnings), skipped)
