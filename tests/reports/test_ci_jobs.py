"""The jobs that docs/ci.md offers."""

import re
import shlex
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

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
