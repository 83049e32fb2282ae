"""summary.md: the answer as Markdown, for the summary page of a CI job."""

from collections.abc import Iterable, Sequence

from . import wording
from .markdown import escaped
from .report import Report

MARK = "<!-- texelcheck summary -->"
MOST_FINDINGS = 20
LONGEST_CELL = 1000  # characters; GitHub takes a summary of 1 MB at most


def job_summary(report: Report) -> str:
    result, shown = report.result, wording.leading_calls(report.calls)
    drivers = "; ".join(dict.fromkeys(map(wording.driver_name, result.contexts)))
    blocks = [MARK, f"## texelcheck: {_text(drivers)}"]
    blocks += [_calls(shown)] if shown else []
    if rest := report.calls[len(shown) :]:
        label = f"{wording.counted(len(rest), 'more call')}: {wording.call_totals(rest)}"
        blocks += [f"<details><summary>{label}</summary>", _calls(rest), "</details>"]
    blocks.append(
        "\n".join(f"- {(label or 'findings').capitalize()}: {text}" for label, text in wording.totals(report))
    )
    blocks += [
        f"**{wording.conformance(report)}**",
        _text(f"{wording.exit_line(report)} {wording.counts_line(report)}."),
    ]
    blocks += [f"> {_text(text)}" for text in wording.caveats(report)]
    if report.findings:
        rows = (
            (each.title, each.severity, each.basis, each.reach, wording.status(each), each.count)
            for each in report.findings[:MOST_FINDINGS]
        )
        blocks.append(_table(("Finding", "Severity", "Basis", "Reach", "Status"), ("Checks",), rows))
    if (more := len(report.findings) - MOST_FINDINGS) > 0:
        blocks.append(f"{wording.counted(more, 'more finding')} in `index.html` and `results.json`.")
    blocks.append(
        "\n".join(f"- {label.capitalize()}: {_text(text)}" for label, text in wording.header(result))
    )
    return "\n\n".join(blocks) + "\n"


def _calls(rows: Iterable[Sequence[object]]) -> str:
    return _table(("Call", "Result"), ("Passed", "Failed", "Known", "Skipped"), rows)


def _table(words: Sequence[str], numbers: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    cells = ([f"{cell:,}" if isinstance(cell, int) else _text(str(cell)) for cell in row] for row in rows)
    lines = ((*words, *numbers), ("---",) * len(words) + ("---:",) * len(numbers), *cells)
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def _text(text: str) -> str:
    return escaped(text[:LONGEST_CELL])
