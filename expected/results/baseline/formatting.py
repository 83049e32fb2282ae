"""A baseline as text. docs/baselines.md describes the format."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Sequence

from .entries import DRIVER_KEYS, STATUS_SYMPTOMS, Driver, Entry, Listed


def format_baseline(
    comments: Sequence[str], drivers: Sequence[Driver], entries: Sequence[Entry], listed: Sequence[Listed]
) -> str:
    blocks = [list(comments)]
    for driver in drivers:
        blocks.append([f"[driver {driver.name}]", *(f"{key}: {getattr(driver, key)}" for key in DRIVER_KEYS)])
    blocks += [_entry_lines(entry) for entry in entries if entry.title]
    statuses = {symptoms: status for status, symptoms in STATUS_SYMPTOMS.items()}
    globs = (f"{each.label},{statuses[each.clauses[0].symptoms]}" for each in entries if not each.title)
    blocks.append([*globs, *(f"{each.name},{each.status}" for each in listed)])
    return "\n".join("\n".join(block) + "\n" for block in blocks if block)


def _entry_lines(entry: Entry) -> list[str]:
    # No line of a reason may begin with a word that reads as a key.
    text = re.sub(r" (?=(may |mostly )?\w+ ?:)", "\0", entry.reason)
    wrapped = textwrap.wrap(
        f"reason: {text}", 110, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False
    )
    reason = [line.replace("\0", " ") for line in wrapped]
    lines = [*entry.comments, f"[{entry.title}]", *reason]
    drivers: tuple[str, ...] = ()
    symptoms: tuple[str, ...] = ()
    for clause in entry.clauses:
        if clause.drivers != drivers:
            lines.append(f"on: {' '.join(clause.drivers) or '*'}")
        if clause.symptoms != symptoms:
            lines.append(f"symptoms: {' '.join(clause.symptoms)}")
        drivers, symptoms = clause.drivers, clause.symptoms
        lines.append(f"{clause.kind}: {clause.pattern}")
    return lines
