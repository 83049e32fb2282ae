"""Each build of Mesa has a shader cache of its own."""

import os

import pytest

from texelcheck.expected.spec.names import parse_name
from texelcheck.fixtures.contexts.shader_cache import MOST_CACHES, PLACES, SWITCHES

DRAWS = parse_name("texelFetch/2D/RGBA8/RGBA/FLOAT")


@pytest.fixture
def draw(bench, tmp_path, monkeypatch):
    for name in (*PLACES, *SWITCHES):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))

    def run():
        with bench.executor() as executor:
            (verdict,) = executor.run([DRAWS])
        assert verdict.rules and not verdict.defects

    return run


def test_a_build_finds_its_cache_again_and_another_build_does_not(draw, tmp_path, monkeypatch):
    draw()
    (root,) = (tmp_path / "cache").iterdir()
    (first,) = root.iterdir()
    files = {file: file.stat().st_ino for file in first.rglob("*") if file.is_file()}
    assert root.name == "texelcheck-shaders" and len(files) > 1
    draw()
    assert [*root.iterdir()] == [first]
    assert {file: file.stat().st_ino for file in files} == files

    (tmp_path / "libGL.so.0").write_text("a build, which nothing loads")
    monkeypatch.setenv("LD_LIBRARY_PATH", f"{os.environ.get('LD_LIBRARY_PATH', '')}:{tmp_path}")
    draw()
    (tmp_path / "libGL.so.0").write_text("the next build, in the same place")
    draw()
    assert len([*root.iterdir()]) == 3


def test_it_lies_within_the_users_choice_and_old_caches_go(draw, tmp_path, monkeypatch):
    monkeypatch.setenv(PLACES[0], str(tmp_path / "mine"))
    old = [tmp_path / "mine" / "texelcheck-shaders" / f"{at:016x}" for at in range(MOST_CACHES)]
    for at, folder in enumerate(old):
        folder.mkdir(parents=True)
        os.utime(folder, (at, at))
    draw()
    assert [folder.exists() for folder in old] == [False] + [True] * (MOST_CACHES - 1)
    assert not (tmp_path / "cache").exists()


def test_a_place_that_cannot_be_written_stops_no_run(draw, tmp_path):
    (tmp_path / "cache").write_text("a file")
    draw()
