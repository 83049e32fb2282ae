"""A wheel holds every file, and gives the same tests in another folder as a checkout does."""

import os
import shutil
import subprocess
import sys
import zipfile

from support.injection import TESTS
from support.own_tests import write_examples

ROOT = TESTS.parent
FOLDERS = ("expected", "fixtures", "suites", "tools")


def python(*arguments, **options):
    done = subprocess.run([sys.executable, *arguments], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_a_wheel_is_whole_and_has_the_same_test_ids(tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    for folder in FOLDERS:
        shutil.copytree(ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for file in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / file, source)
    files = {file.relative_to(source) for file in source.glob("*/**/*") if file.is_file()}
    python("-c", "import setuptools.build_meta as backend; backend.build_wheel('..')", cwd=source)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    installed = site / "texelcheck"
    assert {file.relative_to(installed) for file in installed.rglob("*") if file.is_file()} == {
        file for file in files if file.suffix not in (".sh", ".cmd")
    }
    assert "pytest11" not in next(site.glob("*.dist-info/entry_points.txt")).read_text()

    (tmp_path / "conftest.py").write_text("raise RuntimeError('this belongs to another project')")
    show = ("--collect-only", "--tier=quick")
    environment = os.environ | {"PYTHONPATH": str(site)}
    elsewhere = python("-m", "texelcheck.tools.cli", "run", *show, cwd=tmp_path, env=environment)
    here = python("-m", "pytest", "-q", "-p", "no:cacheprovider", *show, cwd=ROOT)
    ids = [line for line in here.splitlines() if line.startswith("suites/")]
    assert ids
    assert [line for line in elsewhere.splitlines() if line.startswith("suites/")] == ids

    write_examples(site / "own")
    assert "6 passed" in python("-m", "pytest", "--confcutdir=.", cwd=site / "own", env=environment)
