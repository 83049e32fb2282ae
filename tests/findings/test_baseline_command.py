"""`texelcheck baseline` on reports of a real driver, and the known failures that ship."""

import json
import re
import subprocess
import sys
from collections import Counter
from operator import itemgetter

import pytest

from texelcheck.expected.results.baseline import read_baseline
from texelcheck.expected.results.baseline.syntax import KNOWN_FOLDER, shipped_file
from texelcheck.tools.cli import main

SLICE = ("--tier", "quick", "-n", "0", "-k", "test_memory_size")


def run(*options):
    command = [sys.executable, "-m", "texelcheck.tools.cli", "run", *SLICE, *map(str, options)]
    return subprocess.run(command, capture_output=True, text=True, timeout=300).returncode


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    if (status := run("--no-baseline", "--report", folder)) == 0:
        pytest.skip("this driver fails none of these checks")
    assert status == 1
    return folder


def test_with_its_baseline_the_same_run_is_green_and_reasons_stay(report, tmp_path):
    path = tmp_path / "known.txt"
    assert main(["baseline", str(report), "-o", str(path)]) == 0
    explained = re.sub(r"\nreason:.*(\n  .*)*", "\nreason: Told the vendor.", path.read_text())
    path.write_text(explained, encoding="utf-16")
    assert main(["baseline", str(report), "-o", str(path)]) == 0
    assert path.read_text() == explained
    assert run("--baseline", path, "--report", tmp_path) == 0
    before, after = (json.loads((each / "results.json").read_text()) for each in (report, tmp_path))
    assert after["counts"] == before["counts"] | {"failed": 0, "known": before["counts"]["failed"]}
    assert [*map(itemgetter("id", "count"), after["findings"])] == [
        *map(itemgetter("id", "count"), before["findings"])
    ]


def test_a_new_driver_changes_few_lines_of_the_shipped_file(report, tmp_path):
    path, written = tmp_path / "mesa.txt", shipped_file().to_text()
    path.write_text(written)
    assert main(["baseline", "--per-driver", str(report), "-o", str(path)]) == 0
    assert path.read_text() == written  # this driver is listed, and nothing contradicts its lines
    path.write_text(written := re.sub(r"(?m)^(version: \* Mesa )", r"\g<1>0.", written))
    assert main(["baseline", "--per-driver", str(report), "-o", str(path)]) == 0
    gone = Counter(written.splitlines()) - Counter(path.read_text().splitlines())
    assert [line for line in gone if not line.startswith(("on:", "symptoms:"))] == []


def test_per_driver_ties_entries_to_the_driver(report, tmp_path):
    assert main(["baseline", "--per-driver", str(report), "-o", str(tmp_path / "all.txt")]) == 0
    context = json.loads((report / "results.json").read_text())["contexts"][0]
    written = read_baseline(tmp_path / "all.txt")
    assert written.on(context["renderer"], context["version"])
    assert not written.on("Another", context["version"])


def test_a_malformed_file_is_left_as_it_is(report, tmp_path, capsys):
    (tmp_path / "notes.txt").write_text("my notes\n")
    assert main(["baseline", str(report), "-o", str(tmp_path / "notes.txt")]) == 4
    assert "notes.txt:1:" in capsys.readouterr().err
    assert (tmp_path / "notes.txt").read_text() == "my notes\n"


def test_every_shipped_entry_has_a_reason_and_names_its_severities():
    entries = [entry for path in KNOWN_FOLDER.glob("*.txt") for entry in read_baseline(path).entries]
    assert entries
    assert [entry.label for entry in entries if not entry.reason] == []
    assert not any(
        symptom.startswith("*") for each in entries for clause in each.clauses for symptom in clause.symptoms
    )
