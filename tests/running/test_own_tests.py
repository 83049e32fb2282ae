"""A user's own tests, bytes and formats, as docs/own-tests.md shows them."""

import json
import os
import pkgutil
import re
import shlex
import subprocess
import sys

import pytest

from support.contexts import context
from support.own_tests import FILES, PAGE, write_examples
from texelcheck.expected.formats.own import read_formats
from texelcheck.expected.spec.names import BadName, parse_name
from texelcheck.expected.spec.shared.source import texture_source
from texelcheck.expected.spec.shared.texture import texture_of
from texelcheck.expected.spec.upload.expectation import expect_new_image, source_of
from texelcheck.fixtures.plan import Plan
from texelcheck.fixtures.plugin.worker import Checks
from texelcheck.tools.cli import main

READ = "glGetTexImage/2D/RGBA8/RGBA/UNSIGNED_BYTE"
CORE_46 = context("4.6")
MODULES = {"pytest": "pytest", "texelcheck": "texelcheck.tools.cli"}


@pytest.fixture
def shell(bench):
    """Runs a command among the examples, and gives its exit code and output."""
    write_examples(bench.folder)

    def run(line):
        program, *arguments = shlex.split(line)
        command = [sys.executable, "-m", MODULES[program], *arguments]
        done = subprocess.run(command, cwd=bench.folder, capture_output=True, text=True, timeout=120)
        return done.returncode, done.stdout + done.stderr

    return run


def test_the_commands_of_the_page(bench, shell, monkeypatch):
    first, second, export, third = "".join(re.findall(r"```sh\n(.*?)```", PAGE, re.DOTALL)).splitlines()
    code, output = shell(first)
    counts = json.loads((bench.folder / "report" / "results.json").read_text())["counts"]
    assert (code, counts["passed"]) == (0, 1 + 2 * 12 + 2), output  # and none of the suites
    code, output = shell(second + " -n0")
    assert code == 0 and "\ntest_customer.py::test_ticket_1234[core] PASSED" in output
    assert "needs TEXELCHECK_FORMATS" in shell(third)[1]
    monkeypatch.setenv(*export.split()[1].split("="))
    code, output = shell(third)
    assert code == 0 and "glTexImage2D(GL_TEXTURE_2D, 0, GL_SR8_EXT," in output
    assert re.search(r"GL_SR8_EXT\W+0x8fbd", shell(third.replace("explain", "repro"))[1])


def test_a_crash_in_ones_own_test_is_a_finding_and_pytests_habits_hold(bench, shell):
    name = f"{READ}/data=0x01020304"
    with (bench.folder / "conftest.py").open("a") as file:
        file.write(f"import pytest\n@pytest.fixture\ndef name(): return {name!r}\n")
    (bench.folder / "test_a.py").write_text("def test_it(checks, name):\n    checks.run([name])\n")
    bench.inject({"do": "segfault", "check": name})
    code, output = shell("texelcheck run -n2 -xv --rerun-budget 0 test_a.py --report report")
    assert code == 1 and f"texelcheck explain {name}" in output
    assert re.findall(r"FAILED (\S+)", output) == ["test_a.py::test_it[core]"]  # in that context alone
    assert shell("pytest --rerun-budget 0 test_a.py test_bytes.py")[0] == 1
    assert shell("texelcheck baseline report -o known.txt")[0] == 0
    code, output = shell("pytest --lf --baseline=known.txt")
    assert code == 0 and "1 check: 0 passed, 0 failed, 1 known" in output


@pytest.mark.parametrize(("option", "reason"), [("--lf", "keeps no cache"), ("--pdb", "texelcheck repro")])
def test_what_run_cannot_do_is_refused_with_the_reason(capsys, option, reason):
    assert main(["run", option]) == 4
    assert reason in capsys.readouterr().err


def test_the_public_names_exist():
    names = re.findall(r"`((?:texelcheck|checks)\.[\w.]+)`", PAGE.partition("## Public names")[2])
    checks = Checks(None, Plan("quick", 0, CORE_46, True))
    assert len(names) > 10
    for name in names:
        assert eval(name, {"checks": checks}) if name.startswith("checks") else pkgutil.resolve_name(name)


def test_own_bytes_reach_the_driver_as_they_are():
    given = bytes.fromhex("0100a07f 0000803f")  # a signalling NaN, which packing anew would change
    upload = parse_name(f"glTexImage2D/2D/R32F/RED/FLOAT/size=3x1/data=0x{given.hex()}")
    assert source_of(upload, expect_new_image(CORE_46, upload)).memory == given + given[:4]

    def filling(call, size):
        texture = texture_of(upload.but(call=call, size=size))
        return texture_source(CORE_46, texture, texture.definitions()[0]).memory

    assert filling("glGetTexImage", (2, 2)) == given * 2
    large = filling("glGetTexImage", (100, 100))
    assert {large[at : at + 4] for at in range(0, len(large), 4)} == {given[:4], given[4:]}
    assert given[:4] not in filling("glTexSubImage2D", (2, 2))  # or a call that does nothing would pass


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        (f"{READ}/data=0x123", "bytes of two hex digits"),
        (f"{READ}/data=0x010203", "3 bytes, and a pixel of RGBA/UNSIGNED_BYTE has 4"),
        (f"{READ}/size=1x1/data=0x{'00' * 8}", "2 pixels, and the texture only 1"),
        (f"{READ}/size=99x99/data=0x{'00' * 4 * 257}", "at most 256 pixels"),
        (f"{READ}/filled_by=sub_image/data=0x01020304", "does not go with filled_by"),
        ("glTexImage2D/2D/COMPRESSED_RED_RGTC1/RED/UNSIGNED_BYTE/data=0x01", "uncompressed"),
        ("glTexImage2D/2D/STENCIL_INDEX8/STENCIL_INDEX/FLOAT/data=0x0000803f", "float indices"),
    ],
    ids=lambda text: text[-30:],
)
def test_bytes_that_do_not_fit_are_refused(name, cause):
    with pytest.raises(BadName, match=cause):
        parse_name(name)


@pytest.mark.parametrize(
    ("right", "wrong", "cause"),
    [
        ("[SR8_EXT]", "", "no section headers"),
        ("[SR8_EXT]", "[a/b]", "in capitals"),
        ("enum = 0x8FBD", "", "enum is missing"),
        ("0x8FBD", "8FBD", "enum must be a number"),
        ("bits =", "bit =", "bit is none of"),
        ("base = RED", "base = RG", "bits must be 2 of these"),
        ("base = RED", "base = BGR", "base must be one of"),
        ("kind = unorm", "kind = uint", "srgb must be no"),
    ],
)
def test_a_bad_format_is_refused(tmp_path, right, wrong, cause):
    (tmp_path / "formats.ini").write_text(FILES["formats.ini"].replace(right, wrong))
    with pytest.raises(ValueError, match=f"TEXELCHECK_FORMATS=.*{cause}"):
        read_formats(str(tmp_path / "formats.ini"))


def test_a_format_of_an_unknown_extension_is_in_the_suites_and_skipped(bench, shell, monkeypatch):
    (bench.folder / "new.ini").write_text(FILES["formats.ini"].replace("EXT", "ACME"))
    monkeypatch.setitem(os.environ, "TEXELCHECK_FORMATS", "new.ini")
    test = "suites/readback/test_conversion.py -k SR8_ACME"
    assert re.search(
        r" 0 failed, 0 known, 0 fixed, [1-9][\d,]* skipped", shell(f"texelcheck run -n0 {test}")[1]
    )
    monkeypatch.setenv("TEXELCHECK_FORMATS", "missing.ini")
    code, output = shell("texelcheck run")
    assert code == 4 and "Traceback" not in output and "TEXELCHECK_FORMATS=missing.ini" in output
