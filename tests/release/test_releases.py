"""What a release checked, wrote and offered to Python programs is still there."""

import importlib
import inspect
import io
import json
import re
import subprocess
import sys
import tarfile
from functools import reduce

import pytest

from release.pins import PINNED_TIERS, RELEASES, parameters, pinned_checks, pinned_contexts, pinned_names
from support.injection import TESTS
from support.planning import cases_of
from texelcheck.expected.old_paths import OLD_KEYWORDS, accepts_old_keywords
from texelcheck.expected.results.baseline import Selection, read_baseline, read_skip_list
from texelcheck.expected.results.ledger import Ledger
from texelcheck.tools.reports.folder import read_report

WRAPPER = accepts_old_keywords(len).__code__
# The messages of the release's own driver process, which no process speaks any more.
GIVEN_UP = {f"fixtures.isolation.wire.{name}" for name in ("Batch", "batch_of", "stretches")}

pytestmark = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def texelcheck(*arguments, **options):
    command = [sys.executable, "-m", "texelcheck.tools.cli", *arguments]
    return subprocess.run(command, capture_output=True, text=True, **options)


@pytest.mark.parametrize("tier", PINNED_TIERS)
def test_every_check_is_still_in_its_tier(release, tier):
    then, now = pinned_checks(release, tier), Ledger.unjudged(cases_of(tier, pinned_contexts(release)))
    assert len(then) > 40_000
    assert list(then.names((now.rows_like(then) < 0).nonzero()[0][:10])) == []


def test_its_report_opens_whole(release, tmp_path):
    written, stored = json.loads((release / "results.json").read_text()), read_report(release)
    assert stored.results == written
    assert stored.result.classified.counts().items() <= written["counts"].items()
    assert stored.result.incidents
    texelcheck("merge", release, "--report", tmp_path)
    assert json.loads((tmp_path / "results.json").read_text())["counts"] == written["counts"]
    assert texelcheck("compare", release, tmp_path).returncode == 0


def test_its_baseline_covers_its_report(release):
    ledger, baseline = read_report(release).result.ledger, read_baseline(release / "baseline.txt")
    counts = baseline.classify(ledger).counts()
    assert counts["known"] == ledger.verdicts.where(lambda verdict: verdict.defects).sum() > 0
    assert counts["failed"] == counts["fixed"] == 0
    assert baseline.to_text() == (release / "baseline.txt").read_text()


def test_its_skip_list_leaves_out_the_same_checks(release):
    ledger = read_report(release).result.ledger
    cases = [ledger.case(row) for row in range(len(ledger))]
    kept = Selection([], read_skip_list(release / "skip-list.txt")).not_skipped(cases)
    assert kept == [case for case in cases if case.call != "glGetnTexImage" and case.format != "COLOR_INDEX"]
    assert 0 < len(kept) < len(cases)


def takes(value, old):
    """Whether every call that suited the old parameters still suits."""
    now = parameters(value).split()
    if getattr(value.__init__ if inspect.isclass(value) else value, "__code__", None) is WRAPPER:
        old = [re.sub(r"\w+", lambda name: OLD_KEYWORDS.get(name[0], name[0]), each) for each in old]
    if [each.rstrip("=") for each in now[: len(old)]] != [each.rstrip("=") for each in old]:
        return False
    needed = [each for each in now if not each.endswith("=") and not each.startswith("*")]
    return set(needed) <= set(old)


def test_its_python_names_keep_their_paths_and_arguments(release):
    broken = []
    for module, name, old in pinned_names(release):
        first, *rest = name.split(".")
        try:
            value = reduce(getattr, rest, getattr(__import__(module, fromlist=[first]), first))
        except (ImportError, AttributeError):
            broken.append(f"{module}.{name} is gone")
        else:
            if old and not takes(value, old.split()):
                broken.append(f"{module}.{name} took ({old}), and takes {inspect.signature(value)}")
    assert broken == []


def test_every_public_name_still_imports(release):
    gone = set()
    for module, *names in map(str.split, (release / "public.txt").read_text().splitlines()):
        found = importlib.import_module("texelcheck." + module)
        gone |= {f"{module}.{name}" for name in names if not hasattr(found, name)}
    assert gone == GIVEN_UP


def test_todays_code_loads_no_old_names(release):
    program = """import sys, texelcheck.tools.cli
import texelcheck.tools.reports.plugin, texelcheck.fixtures.isolation.child
sys.exit(any(name.endswith("old_names") for name in sys.modules))"""
    subprocess.run([sys.executable, "-c", program], check=True)


def test_its_suite_files_run_unchanged(release, tmp_path):
    archive = subprocess.run(
        ["git", "archive", release.name, "suites"], cwd=TESTS.parent, capture_output=True
    )
    if archive.returncode:
        pytest.skip("the release's files are in the git history, which this copy lacks")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        for file in files:
            if file.isfile() and "/test_" in file.name:
                (tmp_path / file.name.rpartition("/")[2]).write_bytes(files.extractfile(file).read())
    done = texelcheck("run", tmp_path, "-n0", "--tier=quick", "--report", tmp_path / "report", cwd=tmp_path)
    assert done.returncode == 0, done.stdout + done.stderr
    assert sum(read_report(tmp_path / "report").result.classified.counts().values()) > 40_000


def test_an_old_keyword_reaches_the_new_parameter(release):
    faults = importlib.import_module("texelcheck.expected.faults")
    assert faults.must_refuse(faults=[faults.Fault("error.level", ("INVALID_VALUE",))])
    assert not faults.must_refuse(faults=[])


def test_a_module_that_never_was_is_still_missing(release):
    with pytest.raises(ModuleNotFoundError):
        importlib.import_module("texelcheck.expected.upload.nothing")


def test_a_moved_module_of_the_tools_can_be_the_first_import(release):
    subprocess.run([sys.executable, "-c", "import texelcheck.tools.reports.files"], check=True)
