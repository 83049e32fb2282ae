"""The names that only old_names.py keeps mean what they meant. This file passes on release 2ebefea itself."""

from importlib import import_module

import numpy as np
import pytest

from texelcheck.fixtures.contexts import open_context

BYTES = "RGBA8/RGBA/UNSIGNED_BYTE"


def old(path):
    module, _, name = path.rpartition(".")
    return getattr(import_module("texelcheck." + module), name)


def case(name):
    return old("expected.names.parse_name")(name)


def rules(faults):
    return [each.rule for each in faults]


@pytest.fixture(scope="module")
def session():
    context = open_context("core")
    yield old("fixtures.session.Session")(context.gl, context.capabilities)
    context.close()


def test_keys_and_formats():
    assert [key.name for key in old("expected.readback.vocabulary.LAST_KEYS")] == ["data", "seed", "profile"]
    assert old("expected.upload.vocabulary.UNPACK_KEYS")[-1].name == "unpack_lsb_first"
    assert len(old("expected.compression.vocabulary.BLOCK_STATE_KEYS")) == 8
    assert old("expected.history.vocabulary.IN_FLIGHT").parse("3") == 3
    assert old("expected.vocabulary.integer")(0, 9, "all")("all") == "all"
    for subject, is_compressed in (("readback", False), ("compression", True)):
        names = [each.name for each in old(f"expected.{subject}.vocabulary.INTERNAL_FORMATS")]
        assert {name.startswith("COMPRESSED") for name in names} == {is_compressed}


def test_regions_of_blocks():
    options = old("expected.case.Options")(offset=(4, 2), region=(8,))
    offset, size = old("expected.compression.layout.region_of")(options, (16, 8, 2))
    assert (offset, size) == ((4, 2, 0), (8, 6, 2))
    assert not old("expected.compression.errors.bounds_faults")(offset, size, (16, 8, 2))
    assert old("expected.compression.errors.bounds_faults")(offset, size, (8, 8, 2))
    cuts = old("expected.compression.errors.alignment_faults")(offset, size, (16, 8, 2), is_read=False)
    assert rules(cuts) == ["error.compressed-alignment"]


def test_a_request_and_its_expectation(session):
    read, capabilities = case(f"glGetTextureImage/2D/{BYTES}/buf_size=short"), session.capabilities
    converting = old("expected.readback.expectation.conversion")(
        capabilities, "RGBA8", "RGBA", "UNSIGNED_BYTE"
    )
    assert (converting.faults, converting.has_two_words) == ((), False)
    asked = old("expected.readback.expectation.request")(
        capabilities, *read[:2], read.options, (5, 3, 1), converting.shape, False
    )
    assert (rules(asked.faults), asked.buf_size) == (["bufsize.enough"], 59)
    expectation = old("expected.readback.expectation.expect_image")(
        capabilities, read, None, converting, asked
    )
    assert [each.error for each in expectation.outcomes] == ["INVALID_OPERATION"]
    assert not old("expected.memory.destination.buffer_faults")(asked.destination, 4)
    faults = old("expected.readback.errors.object_faults")(capabilities, False, "CUBE_MAP", read.options)
    assert rules(faults) == ["error.target"]
    faults = old("expected.upload.errors.object_faults")(capabilities, "glTexImage2D", "3D", read.options)
    assert rules(faults) == ["error.upload-target"]


def test_requirements(session):
    upload = case(f"glTexSubImage2D/2D/{BYTES}")
    problem, lacks = old("expected.upload.requirements.problem"), old("expected.upload.requirements.lacks")
    assert not problem(upload) and problem(upload.but(bound="no"))
    assert not lacks(session.capabilities, upload)
    assert "compatibility" in lacks(session.capabilities, upload.but(internal_format="ALPHA8"))
    texture = old("expected.texture.texture_of")(upload)
    assert old("expected.formats.targets.NPOT") in old("expected.readback.requirements.texture_needs")(
        texture
    )


def test_pixels():
    stock = old("expected.upload.source.Stock")("RGB", "UNSIGNED_BYTE", 2, "ordinary", 0, False)
    memory = old("fixtures.procedures.readback.textures.source_bytes")(
        (1, 2, 1), stock.codes, "RGB", "UNSIGNED_BYTE"
    )
    assert (stock.pixel_size, memory[:3] + memory[4:]) == (3, stock.tight)
    part = old("expected.history.fills.Region")(1, 1, 1, 1).of(np.arange(4).reshape(4, 1), (2, 2, 1))
    assert part.ravel().tolist() == [3]


@pytest.mark.parametrize(
    ("subject", "name"),
    [
        ("readback", f"glGetTexImage/2D/{BYTES}"),
        ("history", f"glGetTexImage/2D/{BYTES}/storage=immutable"),
        ("upload", f"glTexImage2D/2D/{BYTES}"),
        ("compression", "glGetCompressedTexImage/2D/COMPRESSED_RED_RGTC1/NONE/NONE"),
    ],
)
def test_a_subject_runs_its_checks(session, subject, name):
    check = case(name)
    verdict = old(f"fixtures.procedures.{subject}.SUBJECT").procedures[check.call](session, check)
    assert verdict.rules and not verdict.defects and not verdict.skipped


def test_helpers_of_procedures(session):
    read, gl = case(f"glGetTextureImage/2D/{BYTES}"), session.gl
    live = session.texture(read)
    assert (
        old("fixtures.procedures.compression.reading.first_argument")(
            live, read.but(call="glGetCompressedTextureImage")
        )
        == live.name
    )
    with old("fixtures.procedures.history.framebuffers.framebuffer")(
        session, live.contents.texture.internal
    ) as name:
        assert gl.integer("DRAW_FRAMEBUFFER_BINDING") == name != 0
        attach, first = (
            old("fixtures.procedures.history.framebuffers.attach"),
            live.contents.texture.definitions()[0],
        )
        assert attach(session, live.name, first) is True
        assert attach(session, live.name, first._replace(level=1)) is False
    assert gl.integer("DRAW_FRAMEBUFFER_BINDING") == 0
    shared_buffer = old("fixtures.procedures.transfer.shared_buffer")
    assert shared_buffer(session) == shared_buffer(session) != 0
    image, before = live.contents.texture.definitions()[0], live.contents.images[0, 0]
    assert old("fixtures.procedures.readback.textures.upload_image")(session, live, image, generation=1)
    assert (live.contents.images[0, 0].readings[0].values.low != before.readings[0].values.low).any()
    assert old("fixtures.procedures.history.uploading.allocate")(session, live)
    session.drop_texture()


def test_renamed_members_and_keywords(tmp_path):
    room = old("fixtures.isolation.room.Room")(tmp_path.parent.name + tmp_path.name, "worker")
    with room.on_trial():
        room.confess()
    assert (room.confessions(), room.last_words.endswith("worker.orphan")) == (1, True)
    room.leave()
    sign = old("expected.findings.signs.Sign")("precision", "just-outside", "result")
    assert sign.is_slight and not sign.is_of_refusal
    assert not old("expected.findings.grouping.followers.follows_from_an_error")(sign=sign)
    assert old("tools.reports.junit.Entry")("name", "failure").outcome == "failure"
    interruption = old("fixtures.plugin.interruption.Interruption")()
    with interruption.allowed():
        interruption.ignore_further()
    interruption.restore()


def test_helpers_of_tools_and_suites(tmp_path):
    assert old("expected.findings.signs.among")(np.array([1, 2]), np.array([2, 3])).tolist() == [False, True]
    assert old("tools.proof.c.loops.repeated")(["f();"], 3)[1:] == ["    f();", "}"]
    (tmp_path / "a").touch()
    assert old("tools.reports.files.move_aside")(tmp_path / "a").name == "a.1.bak"
    assert old("tools.reports.plugin.UNFINISHED").startswith("The run had begun")
    assert "tier" in old("tools.reports.merging.MUST_AGREE")
    call_for = old("suites.upload.cases.call_for")
    assert call_for("glTextureSubImage", "CUBE_MAP") == "glTextureSubImage3D"
    assert call_for("glTexImage", "CUBE_MAP") is None
    pattern = old("expected.triggers.pattern.Pattern")(name="a*")
    assert old("expected.baseline.entries.status_entry")(pattern, "Flake", 7).clauses[0].kind == "may fail"
