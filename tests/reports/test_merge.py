"""texelcheck merge."""

import json

import numpy as np
import pytest

from support.reports import GPU, baseline_of, ledger_of, report_of, written
from support.simulated import SEVERAL
from texelcheck.tools.cli import main


def shard(folder, number, total=3, bugs=SEVERAL, **fields):
    ledger = ledger_of(*bugs)
    part = ledger.take(np.random.default_rng(0).integers(1, total + 1, len(ledger)) == number)
    report = report_of(part, **{"baseline": baseline_of(given=False), "shard": (number, total)} | fields)
    return str(written(report, folder))


@pytest.fixture(scope="module")
def shards(tmp_path_factory):
    return [shard(tmp_path_factory.mktemp("shard"), number) for number in (1, 2, 3)]


def test_merged_shards_equal_one_run(shards, tmp_path, capsys):
    whole = written(report_of(ledger_of(*SEVERAL), baseline_of(given=False)), tmp_path / "whole")
    assert main(["merge", *reversed(shards), "--report", str(tmp_path / "merged")]) == 1
    for name in ("results.json", "failures.csv", "junit.xml"):
        assert (tmp_path / "merged" / name).read_bytes() == (whole / name).read_bytes()
    assert "5 findings, 1 known and 4 unexpected" in capsys.readouterr().out


@pytest.mark.parametrize(("complete", "code"), [(True, 0), (False, 2)])
def test_the_whole_is_as_complete_as_its_shards(tmp_path, complete, code):
    first = shard(tmp_path / "1", 1, 2, ())
    second = shard(tmp_path / "2", 2, 2, (), complete=complete, remarks=("Something befell it.",))
    assert main(["merge", first, second, "--report", str(tmp_path)]) == code
    results = json.loads((tmp_path / "results.json").read_text())
    assert (results["complete"], results["remarks"]) == (complete, ["Shard 2: Something befell it."])


def refusal(capsys, folders, report):
    assert main(["merge", *folders, "--report", str(report)]) == 4
    return capsys.readouterr().err


def test_missing_and_repeated_shards_are_refused(shards, tmp_path, capsys):
    assert "missing shards 1/3, 3/3" in refusal(capsys, shards[1:2], tmp_path / "out")
    assert "shard 1/3 is repeated" in refusal(capsys, [*shards, shards[0]], tmp_path / "out")
    assert "would overwrite a shard" in refusal(capsys, shards, shards[2])
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"tier": "quick"}, "tier: 'default' against 'quick'"),
        ({"seed": 4}, "seed: 0 against 4"),
        ({"total": 4}, "number of shards: 3 against 4"),
        ({"selection": ("--check x",)}, "selection"),
        ({"strict": True}, "--strict"),
        ({"context": GPU._replace(version="4.6 Acme 2.0")}, "driver"),
        ({"context": GPU._replace(extensions=())}, "extensions: only one has ARB_robustness"),
        ({"baseline": baseline_of("Another", given=False)}, "baseline entries"),
    ],
)
def test_mismatched_shards_are_refused(shards, tmp_path, capsys, change, message):
    odd = shard(tmp_path / "odd", 3, bugs=(), **change)
    assert f"{odd} differ in {message}" in refusal(capsys, [*shards[:2], odd], tmp_path / "out")
