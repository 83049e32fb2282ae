"""How many findings keep their id from one report to another: python tests/measure_ids.py OLD NEW

Two findings are the same defect if each shares more failures with the other than with any third. A folder
written as DIR:none is read without its baseline.
"""

import re
import sys
from collections import Counter, defaultdict
from dataclasses import replace
from pathlib import Path

from texelcheck.expected.results.baseline import NO_BASELINE
from texelcheck.expected.results.baseline.entries import symptom_of
from texelcheck.tools.findings.ids import stem_of
from texelcheck.tools.reports.folder import read_report
from texelcheck.tools.reports.report import Report


def ids_by_failure(argument):
    stored = read_report(Path(argument.removesuffix(":none")))
    result = replace(stored.result, baseline=NO_BASELINE) if argument.endswith(":none") else stored.result
    ledger, ids = result.ledger, defaultdict(set)
    for finding in Report.replayed(result, stored.probes).findings:
        for name, verdict in zip(ledger.names(finding.rows), ledger.verdicts.take(finding.rows), strict=True):
            for symptom in set(finding.symptoms).intersection(map(symptom_of, verdict.defects)):
                ids[re.sub(r"/seed=\d+", "", name), symptom].add(finding.id)
    return ids


def main(*folders):
    old, new = map(ids_by_failure, folders)
    shared = Counter(
        (one, other) for key in old.keys() & new.keys() for one in old[key] for other in new[key]
    )
    forwards, backwards = {}, {}
    for one, other in sorted(shared, key=lambda pair: (shared[pair], pair)):
        forwards[one], backwards[other] = other, one
    pairs = [(one, other) for one, other in forwards.items() if backwards[other] == one]
    old_ids, new_ids = (set().union(*each.values()) for each in (old, new))
    print(
        f"{len(old_ids)} and {len(new_ids)} findings, {len(pairs)} in both:"
        f" {sum(one == other for one, other in pairs)} keep their id,"
        f" {sum(stem_of(one) == stem_of(other) for one, other in pairs)} their stem;"
        f" {sum((id, id) not in shared for id in old_ids & new_ids)} ids are of unrelated findings"
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
