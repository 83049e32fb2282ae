"""Writing a report folder, and reading it back."""

import json
import os
from contextlib import closing, contextmanager

import pytest

from support.reports import NOTHING, baseline_of, ledger_of, report_of, written
from support.simulated import DOES_NOTHING, SWAP
from texelcheck.tools.reports import archive
from texelcheck.tools.reports.folder import ReportFolder, read_report, write_whole
from texelcheck.tools.reports.results import ReportError

FILES = {"results.json", "failures.csv", "junit.xml", "index.html", "checks.zip", "summary.md"}


@pytest.fixture(scope="module")
def report():
    return report_of(ledger_of(SWAP, *DOES_NOTHING), baseline_of(), seed=3, shard=(2, 5), selection=("-k x",))


@pytest.fixture
def folder(report, tmp_path):
    return written(report, tmp_path / "new" / "report")


@contextmanager
def room_for_files_of(size):
    resource = pytest.importorskip("resource")
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


def edit(folder, **changes):
    path = folder / "results.json"
    path.write_text(json.dumps(json.loads(path.read_text()) | changes))


def test_a_report_reads_back_as_it_was(report, folder):
    assert set(os.listdir(folder)) == FILES
    edit(folder, added_by_a_later_release=1)
    result = read_report(folder / "results.json").result
    assert (result.seed, result.shard, result.selection) == (3, (2, 5), ("-k x",))
    assert result.contexts == report.result.contexts
    assert result.ledger.to_bytes() == report.result.ledger.to_bytes()
    assert result.classified.counts() == report.counts


def test_the_users_files_are_kept_even_under_our_names(report, tmp_path):
    theirs = {name: f"my own {name}" for name in [*FILES, "notes.txt", "index.html.1.bak"]}
    for name, text in theirs.items():
        (tmp_path / name).write_text(text)
    for _ in range(2):  # our own are simply replaced
        written(report, tmp_path)
    kept = [path.read_text() for path in tmp_path.iterdir() if path.name not in FILES]
    assert sorted(kept) == sorted(theirs.values())


def test_beginning_leaves_nothing_of_an_earlier_run(folder):
    with closing(ReportFolder(folder)) as again:
        again.begin(report_of(NOTHING, complete=False, remarks=("Only just begun.",)))
    assert set(os.listdir(folder)) == {"results.json", "junit.xml"}
    assert json.loads((folder / "results.json").read_text())["complete"] is False
    with pytest.raises(ReportError, match=r"did not record its checks\. Only just begun"):
        read_report(folder)


def test_an_interrupted_write_leaves_the_old_file_and_no_other(tmp_path):
    def pieces():
        yield b"half"
        raise KeyboardInterrupt

    (tmp_path / "file").write_text("old")
    with pytest.raises(KeyboardInterrupt):
        write_whole(tmp_path / "file", pieces())
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"file": "old"}


@pytest.mark.parametrize(
    ("size", "left"), [(150_000, FILES - {"failures.csv"}), (2_500, {"results.json"})], ids=["tight", "tiny"]
)
def test_files_that_do_not_fit_make_the_report_incomplete(report, folder, size, left):
    with closing(ReportFolder(folder)) as again, room_for_files_of(size):
        outcome = again.write(report)
    results = json.loads((folder / "results.json").read_text())
    assert left <= set(os.listdir(folder)) <= left | {"checks.zip", "summary.md"}
    assert results["complete"] is outcome.result.complete is False
    assert results["counts"] == report.counts
    assert any("failures.csv: File too large" in remark for remark in results["remarks"])


def test_a_folder_that_cannot_be_written_is_refused_at_once(tmp_path):
    (tmp_path / "file").touch()
    (tmp_path / "taken" / "junit.xml").mkdir(parents=True)
    for path, cause in [("file", "it is a file"), ("file/below", ""), ("taken", "junit.xml is a folder")]:
        with pytest.raises(ReportError, match=f"cannot write a report to .*: {cause}"):
            ReportFolder(tmp_path / path)
    with room_for_files_of(0), pytest.raises(ReportError, match="File too large"):
        ReportFolder(tmp_path / "full")


def halve(path):
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])


DAMAGES = {
    r"results.json: schema 2 is newer than texelcheck .* upgrade": lambda folder: edit(folder, schema=2),
    r"results.json: truncated, or not JSON": lambda folder: halve(folder / "results.json"),
    r"results.json: damaged at \$.seed": lambda folder: edit(folder, seed="three"),
    r"results.json: not the results": lambda folder: (folder / "results.json").write_text("[]"),
    r"is not a report: it has no results.json": lambda folder: (folder / "results.json").unlink(),
    r"checks.zip: it is truncated": lambda folder: halve(folder / "checks.zip"),
    r"checks.zip: it is missing": lambda folder: (folder / "checks.zip").unlink(),
    r"checks.zip: .* limit of 512 MB": lambda folder: os.truncate(
        folder / "checks.zip", archive.MAX_BYTES + 1
    ),
}


@pytest.mark.parametrize("message", DAMAGES)
def test_a_damaged_or_newer_report_is_refused_with_the_cause(folder, message):
    DAMAGES[message](folder)
    with pytest.raises(ReportError, match=message):
        read_report(folder)
