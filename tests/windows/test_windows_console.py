"""On Windows, a closed pipe and Ctrl-C end a command as they do on Linux."""

import json

from support.injection import TESTS


def test_a_closed_pipe_ends_a_command_quietly(windows):
    script = (
        "from subprocess import PIPE, Popen; import sys;"
        "p = Popen([sys.executable, '-m', 'texelcheck.tools.cli', 'info'], stdout=PIPE, stderr=PIPE);"
        "p.stdout.close(); print(b'Error' in p.stderr.read(), p.wait())"
    )
    assert windows("-c", script).split() == ["False", "141"]


def test_ctrl_c_leaves_an_incomplete_report_and_is_no_crash(windows, tmp_path):
    status = windows(TESTS / "support" / "windows_ctrl_c.py", tmp_path / "report")
    output = (tmp_path / "report.log").read_text(errors="replace")
    assert status.strip() == "2" and "Interrupted by SIGINT." in output and "Traceback" not in output
    report = json.loads((tmp_path / "report" / "results.json").read_text())
    assert report["complete"] is False and report["counts"]["passed"] and not report["counts"]["failed"]
