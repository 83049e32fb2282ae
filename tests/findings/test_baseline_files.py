"""Baselines and skip lists read the same however they were saved, and bad ones name line and cause."""

import pytest

from support import simulated as sim
from texelcheck.expected.judging.verdict import Defect
from texelcheck.expected.results.baseline import (
    BadFile,
    Selection,
    glob_hint,
    parse_baseline,
    read_baseline,
    read_skip_list,
    text,
)
from texelcheck.expected.results.baseline.entries import covers

BASELINE = """\
# Heading

# About the stub
[glGetnTexImage does nothing]
reason: A stub, see bug #12 \u2013 na\u00efve.
symptoms: value/nothing-written error/missing-*
fails: call=glGetnTexImage
may fail: glGetTexImage/3D/* type!=FLOAT|INT

glGetTextureImage/*,Crash
glGetTexImage/2D/R8/RED/BYTE/pack_alignment=8/data=edge,Fail
"""
SAVED = {
    "plain": lambda text: text.encode(),
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "padded": lambda text: ("\n\n" + text.replace("\n", " \t\n")).encode(),
}


@pytest.mark.parametrize("saved", SAVED)
def test_a_baseline_reads_the_same_however_saved(tmp_path, saved):
    (tmp_path / "known").write_bytes(SAVED[saved](BASELINE))
    assert read_baseline(tmp_path / "known").to_text() == BASELINE


@pytest.mark.parametrize("saved", SAVED)
def test_a_skip_list_reads_the_same_however_saved(tmp_path, saved):
    lines = "# slow\n\n*/3D/*  # why\nglGetTexImage/2D/R8/RED/BYTE,Fail\n"
    (tmp_path / "skips").write_bytes(SAVED[saved](lines))
    assert read_skip_list(tmp_path / "skips") == ["*/3D/*", "glGetTexImage/2D/R8/RED/BYTE"]


def test_a_list_from_a_spreadsheet_or_typed_by_hand():
    typed = (
        'name;status\n"glgetteximage/GL_TEXTURE_2D/r8/GL_RED/byte/data=edge/pack_alignment=8";fail;0.2\n;\n'
    )
    assert parse_baseline(typed).to_text() == BASELINE.splitlines(keepends=True)[-1]


def test_a_long_reason_survives_being_wrapped():
    reason = "word " * 17 + "on: #3 [x] fails: " * 20 + "end"
    written = parse_baseline(f"[A]\nreason: {reason}\nsymptoms: value/x\nfails: *").to_text()
    assert parse_baseline(written).entries[0].reason == reason


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("\nglGetTexImage/2D/R8/RED/BYTE", r"f:2: expected NAME,Status"),
        ("glGetTexImage/2D/R8/RED/BYTE,Fial", r"f:1: 'Fial' is not a status \(did you mean Fail"),
        ("fails: *", r"f:1: .* before any \[title\]"),
        ("[A\n", "f:1: expected a title"),
        ("[A]\nreason: x\n[B]", "f:1: this entry has no 'fails:'"),
        ("[A]\nfails: *", "f:2: a 'symptoms:' line must come first"),
        ("[A]\nsymptom: value/x", r"f:2: .*did you mean symptoms"),
        ("[A]\nsymptoms: valeu/x", r"f:2: .*did you mean value"),
        ("[A]\nsymptoms: value", r"f:2: expected severity/symptom"),
        ("[A]\nsymptoms: value/x\nfails: pack_alignmnet=8", r"f:3: .*did you mean pack_alignment"),
        ("[A]\nsymptoms: value/x\nfails: type=FLAOT", r"f:3: .*did you mean FLOAT"),
        ("[A]\nsymptoms: value/x\nfails: type=FLOAT INT", r"f:3: 'INT' is neither"),
        ("[A]\non: zink", r"f:2: no \[driver NAME\] above"),
    ],
)
def test_a_malformed_baseline_gets_file_line_and_cause(lines, message):
    with pytest.raises(BadFile, match=message):
        parse_baseline(lines, "f")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"*\n# caf\xe9\n", r"list:2: byte 0xe9 is not UTF-8"),
        (b"*\n*\n\0\0", r"list:3: this is not a text file"),
        (b"*\nglGetTexImage/.*\n", r"list:2: .*regex"),
        (b"glGetTexImage/3D\n", r"list:1: .*end the pattern with /\*"),
        (b"*\n" * 600, "larger than the limit"),
    ],
)
def test_a_bad_skip_list_is_refused(tmp_path, monkeypatch, data, message):
    monkeypatch.setattr(text, "MAX_FILE_BYTES", 1000)
    (tmp_path / "list").write_bytes(data)
    with pytest.raises(BadFile, match=message):
        read_skip_list(tmp_path / "list")


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(BadFile, match="gone: cannot be read"):
        read_baseline(tmp_path / "gone")


def test_selection_takes_any_glob_and_leaves_out_the_skipped():
    cases = sim.cases()[::37]
    selection = Selection(
        ["glgetteximage/GL_TEXTURE_3D/*", cases[-1].name.lower(), "*/NOWHERE/*"], ["*swap*"]
    )
    chosen = [case for case in cases if case[:2] == ("glGetTexImage", "3D") or case == cases[-1]]
    assert selection.filter(cases) == [case for case in chosen if not case.options.pack_swap_bytes] != []
    assert "*/NOWHERE/*" not in selection.used and len(selection.used) == 2


@pytest.mark.parametrize(
    ("glob", "hint"),
    [
        ("glGetTexImage/2D/RGBAA8/RGBA/FLOAT", "RGBA8"),
        ("glGetTexImgae/*", "glGetTexImage"),
        ("*/DEPTH24_STENCL8/*", "DEPTH24_STENCIL8"),
        ("*/pack_alignmnt=8*", "pack_alignment"),
        ("glGetTexImage", "glGetTexImage/*"),
    ],
)
def test_a_misspelt_glob_gets_the_nearest_spelling(glob, hint):
    assert hint in glob_hint(glob)


def test_a_well_spelt_glob_gets_no_hint():
    assert glob_hint("glGet*/2D/rgba8/*/pack_alignment=8*") == ""


def test_an_unexpected_improvement_counts_as_what_the_check_does_now():
    name = "glGetTexImage/2D/RGBA8/RGBA/"
    lines = f"{name}FLOAT,UnexpectedImprovement(Pass)\n{name}BYTE,UnexpectedImprovement(Fail)"
    assert [each[:2] for each in parse_baseline(lines).listed] == [(name + "BYTE", "Fail")]
    with pytest.raises(BadFile, match="'Pas' is not a status"):
        parse_baseline(f"{name}FLOAT,UnexpectedImprovement(Pas)")


def test_the_released_names_of_crashes_on_windows_still_match():
    crash = Defect("crash", "robust.no-crash", "SIGSEGV")
    assert covers(("crash/fault",), crash) and covers(("crash/exit-0xc0000005",), crash)
    assert not covers(("crash/exit-*", "crash/exit-3"), crash)
