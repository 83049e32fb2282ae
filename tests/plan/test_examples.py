"""The examples of docs/architecture.md, applied to a copy of the source and run on the real driver."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
DIFFS = dict(re.findall(r"^## Add a (\w+)\n.*?^```diff\n(.*?)^```", PAGE, re.DOTALL | re.MULTILINE))
CHECKS = {example: diff.partition("# check:")[2].split() for example, diff in DIFFS.items()}

SUITE = """
import pytest
from texelcheck.expected.spec.names import parse_name

@pytest.mark.parametrize("name", {names})
def test_example(checks, name):
    case = parse_name(name)
    if case.options.profile == checks.plan.capabilities.profile:
        checks.run([case])
"""


def apply(diff, package):
    """Added lines go after the one line of the file that starts like the line before them."""
    for path, anchor, added in re.findall(r"^@@ (.*)\n (.*)\.\.\.\n((?:\+.*\n)+)", diff, re.MULTILINE):
        lines = (package / path).read_text(encoding="utf-8").splitlines(keepends=True)
        found = [at for at, line in enumerate(lines) if line.startswith(anchor)]
        assert len(found) == 1, f"{len(found)} lines of {path} start with {anchor!r}"
        lines.insert(found[0] + 1, re.sub(r"(?m)^\+", "", added))
        (package / path).write_text("".join(lines), encoding="utf-8")


def copy_with(folder, *diffs):
    """A function that runs a command of the changed copy."""
    package = folder / "texelcheck"
    for name in ("expected", "fixtures", "suites", "tools"):
        shutil.copytree(ROOT / name, package / name)
    (package / "__init__.py").touch()
    for diff in diffs:
        apply(diff, package)

    def texelcheck(*arguments):
        command = [sys.executable, "-m", "texelcheck.tools.cli", *arguments]
        environment = {**os.environ, "PYTHONPATH": str(folder)}
        done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
        return done.returncode, done.stdout + done.stderr

    return texelcheck


def run(texelcheck, folder, names):
    (folder / "test_example.py").write_text(SUITE.format(names=names))
    return texelcheck("run", "test_example.py", "-n0", "--no-baseline", "--report", "report")


@pytest.fixture(scope="module")
def changed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("examples")
    return copy_with(folder, *DIFFS.values()), folder


def test_the_checks_of_all_four_pass(changed):
    assert list(DIFFS) == ["format", "rule", "key", "call"]
    names = [name for each in CHECKS.values() for name in each]
    status, output = run(*changed, names)
    assert status == 0, output
    assert re.search(rf"\b{len(names)} checks: {len(names)} passed", output), output


@pytest.mark.parametrize(
    ("example", "shown"),
    [
        ("format", ["GL_SR8_EXT", "witness.srgb"]),
        ("rule", ["error.negative-level (", "): A negative level"]),
        ("key", ["glEnable(GL_DEPTH_CLAMP)"]),
        ("call", ["glTexSubImage2DEXT(GL_TEXTURE_2D, 0, 1, 1, 4, 2,"]),
    ],
)
def test_what_was_added_is_exercised(changed, example, shown):
    status, output = changed[0]("explain", CHECKS[example][-1])
    assert status == 0, output
    assert [text for text in shown if text not in output] == [], output


@pytest.mark.parametrize(
    ("example", "forgotten", "error"),
    [
        ("rule", r"@@ \S*rules.py\n.*\n.*\n", "no rules.py has a sentence for error.negative-level"),
        ("key", r"@@ \S*state.py\n.*\n.*\n", "nothing sets depth_clamp"),
        ("call", r'"replace", ', "no procedure runs glTexSubImage2DEXT"),
    ],
    ids=["sentence", "setter", "operation"],
)
def test_a_forgotten_step_is_an_error_that_names_it(tmp_path, example, forgotten, error):
    diff, count = re.subn(forgotten, "", DIFFS[example])
    assert count == 1
    status, output = run(copy_with(tmp_path, diff), tmp_path, CHECKS[example])
    assert status != 0
    assert error in output
