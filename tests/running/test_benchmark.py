"""The benchmark really runs the other version, and compares verdicts check by check."""

import subprocess

import pytest

from support import simulated as sim
from texelcheck.expected.results.ledger import Ledger
from texelcheck.tools.benchmark import tiers


def test_the_other_version_hides_the_installed_one(tmp_path):
    for name in tiers.PACKAGES:
        (tmp_path / "other" / name).mkdir(parents=True)
    (tmp_path / "other/tools/__init__.py").touch()
    (tmp_path / "other/tools/cli.py").write_text("def main(): return 42")
    assert subprocess.run(tiers._install(str(tmp_path / "other"), tmp_path / "copy")).returncode == 42


def test_an_unknown_version_is_refused(tmp_path):
    with pytest.raises(ValueError, match="neither a folder nor a git revision"):
        tiers._install("no-such-revision", tmp_path)


def test_only_shared_checks_are_compared():
    cases = sim.cases()[:10]
    bug = sim.wrong("wrong-values", lambda case: case in (cases[3], cases[9]))
    old = Ledger.of(cases[:8], [sim.verdict(case, []) for case in cases[:8]])
    new = Ledger.of(cases[:1:-1], [sim.verdict(case, [bug]) for case in cases[:1:-1]])
    assert [*map(str.strip, tiers.differences(old, new).splitlines())] == [
        "6 checks are in both, and 1 have another verdict",
        cases[3].name,
    ]
