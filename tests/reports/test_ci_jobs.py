"""The jobs that docs/ci.md offers."""

import json
import os
import re
import shlex
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

from support.injection import injecting
from texelcheck.fixtures.plugin.options import add_run_arguments
from texelcheck.tools.cli import Parser

PAGE = (Path(__file__).parents[2] / "docs" / "ci.md").read_text()


@pytest.mark.parametrize(
    ("file", "schema"),
    [(".github/workflows/texelcheck.yml", "github-workflows"), (".gitlab-ci.yml", "gitlab-ci")],
)
def test_the_jobs_are_valid(tmp_path, file, schema):
    (job,) = re.findall(rf"```yaml\n# {re.escape(file)}\n(.*?)```", PAGE, re.DOTALL)
    (tmp_path / "job.yml").write_text(job)
    command = [sys.executable, "-m", "check_jsonschema", f"--builtin-schema=vendor.{schema}", "job.yml"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_their_options_exist():
    text = re.sub(r"\$CI_NODE_\w+|\$\{\{.*?\}\}", "1", PAGE)
    commands = re.findall(r"texelcheck (run|merge|compare) ([^`>\n]*--[^`>\n]*)", text)
    assert {name for name, _ in commands} >= {"run", "merge"}
    for name, arguments in commands:
        parser = Parser()
        if name == "run":
            add_run_arguments(parser.add_argument)
            parser.add_argument("--report")
        else:
            import_module(f"texelcheck.tools.commands.{name}").add_arguments(parser)
        assert parser.parse_known_args(shlex.split(arguments))[1] == []


@pytest.mark.skipif(sys.platform == "win32", reason="the jobs are for a POSIX shell")
@pytest.mark.parametrize("file", [".github/workflows/texelcheck.yml", ".gitlab-ci.yml"])
def test_the_first_day_leads_to_a_baseline(tmp_path, file):
    (job,) = re.findall(rf"```yaml\n# {re.escape(file)}\n(.*?)```", PAGE, re.DOTALL)
    lines = re.findall(r"mkdir .*|\.venv/bin/texelcheck .*", job)
    one_failure = "--check glGetTexImage/2D/RGBA8/RGBA/FLOAT --rerun-budget 0"
    script = "\n".join(lines).replace("--require-hardware", one_failure)
    mishaps = [{"do": "write nothing", "check": "*"}]
    environment = os.environ | injecting("support.mishaps", {"folder": str(tmp_path), "mishaps": mishaps})
    environment |= {"CI_NODE_INDEX": "1", "CI_NODE_TOTAL": "1"}

    def run(commands):
        program = f"{shlex.quote(sys.executable)} -m texelcheck.tools.cli "
        commands = re.sub(r"(\.venv/bin/)?texelcheck ", program, commands)
        return subprocess.run(commands, shell=True, cwd=tmp_path, env=environment).returncode

    assert run(script) == 1
    assert json.loads((tmp_path / "report" / "results.json").read_text())["counts"]["failed"] == 1
    assert run(re.findall(r"```sh\n(.*?)```", PAGE, re.DOTALL)[0]) == 0
    assert run(script) == 0
