"""Putting the shards of a run back together."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from ...expected.results.ledger import Ledger
from .folder import StoredReport
from .probes import Probes
from .report import Report
from .results import ReportError
from .wording import abridged

MUST_AGREE: dict[str, Callable[[StoredReport], object]] = {
    "texelcheck version": lambda shard: shard.results["version"],
    "tier": lambda shard: shard.result.tier,
    "seed": lambda shard: shard.result.seed,
    "number of shards": lambda shard: _position(shard)[1],
    "selection": lambda shard: " ".join(shard.result.selection),
    "--strict": lambda shard: shard.result.strict,
    "driver": lambda shard: _driver(shard),
    "extensions": lambda shard: {name for each in shard.result.contexts for name in each.extensions},
    "--baseline": lambda shard: shard.result.baseline.given,
    "baseline entries": lambda shard: set(shard.result.baseline.to_text().splitlines()),
}


def merge(shards: Sequence[StoredReport]) -> Report:
    _refuse_mismatched(shards)
    _refuse_repeated_and_missing(shards)
    parts = [shard.result for shard in sorted(shards, key=_position)]
    ledger = Ledger.merged(part.ledger for part in parts)
    not_run = Ledger.merged(part.not_run for part in parts)
    remarks = [f"Shard {at}: {remark}" for at, part in enumerate(parts, 1) for remark in part.remarks]
    result = replace(
        parts[0],
        ledger=ledger,
        not_run=not_run.take(ledger.rows_like(not_run) < 0),
        contexts=max((part.contexts for part in parts), key=len),
        shard=None,
        complete=all(part.complete for part in parts),
        presumed=sum(part.presumed for part in parts),
        incidents={name: each for part in parts for name, each in part.incidents.items()},
        reruns={name: each for part in parts for name, each in part.reruns.items()},
        remarks=tuple(remarks),
        seconds=max(part.seconds for part in parts),
    )
    return Report.replayed(result, Probes.merged([shard.probes for shard in shards]))


def _position(shard: StoredReport) -> tuple[int, int]:
    return shard.result.shard or (1, 1)


def _driver(shard: StoredReport) -> str:
    return "; ".join(f"{each.vendor} {each.renderer} {each.version}" for each in shard.result.contexts)


def _refuse_mismatched(shards: Sequence[StoredReport]) -> None:
    first = shards[0]
    for shard in shards[1:]:
        for what, value_of in MUST_AGREE.items():
            one, other = value_of(first), value_of(shard)
            if one == other:
                continue
            if isinstance(one, set) and isinstance(other, set):
                detail = "only one has " + ", ".join(abridged(sorted(one ^ other)))
            else:
                detail = f"{one!r} against {other!r}"
            raise ReportError(
                f"mismatched shards: {first.folder} and {shard.folder} differ in {what}: {detail}"
            )


def _refuse_repeated_and_missing(shards: Sequence[StoredReport]) -> None:
    seen: dict[int, StoredReport] = {}
    for shard in shards:
        number, total = _position(shard)
        if number in seen:
            what = f"shard {number}/{total}" if shard.result.shard else "the whole run (no --shard)"
            raise ReportError(f"{what} is repeated: {seen[number].folder} and {shard.folder}")
        seen[number] = shard
    if missing := [f"{number}/{total}" for number in range(1, total + 1) if number not in seen]:
        raise ReportError(f"missing shard{'s' * (len(missing) > 1)} {', '.join(abridged(missing))}")
