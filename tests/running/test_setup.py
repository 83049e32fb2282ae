"""The set-up scripts install only what is missing. The system's tools are stood in for."""

import os
import subprocess

import pytest

from support.injection import TESTS


@pytest.fixture
def shell(tmp_path):
    def run(script, user=0):
        stand_ins = f"""
            id() {{ echo {user}; }}
            uname() {{ echo Linux; }}
            apt-get() {{ echo "apt-get $*"; }}
            dpkg-query() {{ [[ $4 == libegl1 ]] && echo installed; }}
            texelcheck() {{ return 4; }}
            has_vendor_driver() {{ false; }}
            venv='{tmp_path}'
        """
        command = ["bash", "-euo", "pipefail", "-c", f". tools/setup.sh\n{stand_ins}\n{script}"]
        return subprocess.run(command, cwd=TESTS.parent, capture_output=True, text=True)

    if os.name != "posix":
        pytest.skip("needs bash")
    return run


def test_mesa_is_installed_where_nothing_gives_a_context(shell):
    done = shell("ensure_driver")
    assert done.returncode == 0
    assert "--no-remove libopengl0 libegl-mesa0 libgl1-mesa-dri" in done.stderr


def test_nothing_is_installed_where_a_context_can_be_made(shell):
    done = shell("texelcheck() { :; }; ensure_driver")
    assert (done.returncode, done.stderr) == (0, "")


def test_mesa_does_not_stand_in_for_a_vendors_broken_driver(shell):
    done = shell("has_vendor_driver() { :; }; ensure_driver")
    assert done.returncode == 0
    assert "mesa" not in done.stderr


def test_without_root_the_command_is_printed(shell):
    done = shell("install_packages libegl1 xvfb", user=1000)
    assert done.returncode == 4
    command = "sudo apt-get update && sudo apt-get install -y --no-install-recommends --no-remove xvfb"
    assert done.stderr.splitlines()[1:] == [f"  {command}"]
