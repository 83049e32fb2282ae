"""Putting the shards of a run back together."""

from collections.abc import Sequence
from dataclasses import replace

from ...expected.results.ledger import Ledger
from .folder import StoredReport
from .probes import Probes
from .report import Report
from .results import ReportError
from .wording import abridged


def merge(shards: Sequence[StoredReport], fail_on: tuple[str, ...] | None = None) -> Report:
    """`fail_on` replaces that of the shards."""
    for shard in shards[1:]:
        _refuse_mismatched(shards[0], shard, fail_on)
    _refuse_repeated_and_missing(shards)
    _refuse_other_plans([shard for shard in shards if shard.result.complete])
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
        errors=tuple(dict.fromkeys(error for part in parts for error in part.errors)),
        fail_on=fail_on or parts[0].fail_on,
        plan="",
        started=min(part.started for part in parts),
        seconds=max(part.seconds for part in parts),
    )
    return Report.replayed(result, Probes.merged([shard.probes for shard in shards]))


def _position(shard: StoredReport) -> tuple[int, int]:
    return shard.result.shard or (1, 1)


def must_agree(shard: StoredReport, fail_on: tuple[str, ...] | None) -> dict[str, object]:
    result = shard.result
    return {
        "texelcheck version": shard.results["version"],
        "tier": result.tier,
        "seed": result.seed,
        "number of shards": _position(shard)[1],
        "selection": " ".join(result.selection),
        "the patterns of --skip-checks": result.skip_list,
        "--fail-on": set(fail_on or result.fail_on),
        "--strict": result.strict,
        "driver": "; ".join(f"{each.vendor} {each.renderer} {each.version}" for each in result.contexts),
        "extensions": {name for each in result.contexts for name in each.extensions},
        "--baseline": result.baseline.given,
        "baseline entries": set(result.baseline.to_text().splitlines()),
    }


def _refuse_mismatched(first: StoredReport, second: StoredReport, fail_on: tuple[str, ...] | None) -> None:
    ours, theirs = must_agree(first, fail_on), must_agree(second, fail_on)
    for (what, one), other in zip(ours.items(), theirs.values(), strict=True):
        if one != other:
            detail = f"{one!r} against {other!r}"
            if isinstance(one, set) and isinstance(other, set):
                detail = "only one has " + ", ".join(abridged(sorted(one ^ other)))
            folders = f"{first.folder} and {second.folder}"
            raise ReportError(f"mismatched shards: {folders} differ in {what}: {detail}")


def _refuse_other_plans(shards: Sequence[StoredReport]) -> None:
    """Parts of different lists of checks would leave some checks in no shard."""
    if odd := [shard for shard in shards if shard.result.plan != shards[0].result.plan]:
        cause = "were cut from different lists of checks; their suites or the driver's limits differ"
        raise ReportError(f"mismatched shards: {shards[0].folder} and {odd[0].folder} {cause}")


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
