"""results.json: making it from a report, and reading it back. results.schema.json describes it."""

import json
from importlib import metadata
from pathlib import Path
from typing import Any

from ...expected.results.baseline import parse_baseline
from ...expected.results.ledger import Ledger
from ...fixtures.result import ContextInfo, Incident, Problem, Rerun, RunResult
from ..findings import Finding
from . import wording
from .report import Report

SCHEMA = 1
MOST_FIXED_NAMES = 20
ADDED_KEYS = ("fail_on", "missing_profiles", "plan", "skip_list", "started")  # since the first release
Json = dict[str, Any]


class ReportError(ValueError):
    """A report that cannot be read or used, with the cause."""


def version() -> str:
    return metadata.version("texelcheck")


def json_schema() -> Json:
    return dict(json.loads(Path(__file__).with_name("results.schema.json").read_bytes()))


def results_of(report: Report, archive_sha256: str | None) -> Json:
    result = report.result
    return {
        "schema": SCHEMA,
        "generator": "texelcheck",
        "version": version(),
        "call_results": {row.name: row.result for row in report.calls},
        "calls": {row.name: row.counts for row in report.calls},
        "exit_code": result.exit_code,
        "verdict": wording.conformance(report),
        "tier": result.tier,
        "seed": result.seed,
        "complete": result.complete,
        "conforms": report.conforms,
        "counts": report.counts,
        "remarks": result.remarks,
        "errors": [each._asdict() for each in result.errors],
        "missing_profiles": result.missing_profiles,
        "fail_on": result.fail_on,
        "shard": result.shard,
        "plan": result.plan,
        "skip_list": result.skip_list,
        "selection": result.selection,
        "strict": result.strict,
        "started": result.started,
        "seconds": round(result.seconds, 3),
        "presumed": result.presumed,
        "not_run": report.not_run,
        "baseline": _baseline(result),
        "findings": [_finding(report, finding) for finding in report.findings],
        "rule_results": report.rule_results,
        "rules": report.rule_counts,
        "skips": report.skips,
        "notes": report.notes,
        "warnings": report.warnings,
        "incidents": [each._asdict() for _, each in sorted(result.incidents.items())],
        "reruns": [each._asdict() for _, each in sorted(result.reruns.items())],
        "contexts": [each._asdict() for each in result.contexts],
        "archive_sha256": archive_sha256,
    }


def _finding(report: Report, finding: Finding) -> Json:
    behaviour = rerun.behaviour if (rerun := report.rerun(finding)) else None
    return {**finding.to_json(), "observed": wording.observed(report, finding), "behaviour": behaviour}


def _baseline(result: RunResult) -> Json:
    fixed = [
        {"entry": entry.label, "count": len(rows), "checks": [*result.ledger.names(rows[:MOST_FIXED_NAMES])]}
        for entry, rows in result.classified.fixed
    ]
    unmatched, baseline = [entry.label for entry in result.classified.unmatched], result.baseline
    return {"source": baseline.source, "given": baseline.given, "fixed": fixed, "unmatched": unmatched}


def parse_results(text: str) -> Json:
    import jsonschema  # slow to load, and a run never needs it

    try:
        results = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise ReportError(f"truncated, or not JSON ({error})") from None
    if not isinstance(results, dict) or not isinstance(results.get("schema"), int):
        raise ReportError("not the results of a texelcheck run: it has no schema number")
    if results["schema"] > SCHEMA:
        newest = f"texelcheck {version()} reads (schema {SCHEMA})"
        raise ReportError(f"schema {results['schema']} is newer than {newest}; upgrade texelcheck")
    if problem := next(jsonschema.Draft202012Validator(json_schema()).iter_errors(results), None):
        raise ReportError(f"damaged at {problem.json_path}: {problem.message[:200]}")
    return results


def run_result_of(results: Json, ledger: Ledger, not_run: Ledger, baseline_text: str) -> RunResult:
    def records(key: str, kind: Any) -> list[Any]:
        return [kind(**_fields(kind._fields, each)) for each in results.get(key, ())]

    return RunResult(
        ledger,
        not_run,
        parse_baseline(baseline_text, results["baseline"]["source"], given=results["baseline"]["given"]),
        tuple(records("contexts", ContextInfo)),
        incidents={each.check: each for each in records("incidents", Incident)},
        reruns={each.check: each for each in records("reruns", Rerun)},
        errors=tuple(records("errors", Problem)),
        **_fields(tuple(results.keys() & ADDED_KEYS), results),
        **_fields(("tier", "seed", "shard", "selection", "strict"), results),
        **_fields(("complete", "presumed", "remarks", "seconds"), results),
    )


def _fields(names: tuple[str, ...], source: Json) -> Json:
    """Only the named keys, since a later release may add others without changing the schema number."""
    return {name: tuple(source[name]) if isinstance(source[name], list) else source[name] for name in names}
