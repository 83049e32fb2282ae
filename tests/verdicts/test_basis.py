"""What each verdict rests on, and which text it cites."""

import re

import pytest

from support.contexts import context
from texelcheck.expected.judging.verdict import Defect
from texelcheck.expected.spec.basis import ERRATA, basis_line, basis_of, citation_of
from texelcheck.expected.spec.editions import EDITIONS, numbering
from texelcheck.expected.spec.names import parse_name
from texelcheck.expected.spec.rules import RULES

READ, UPLOAD = "glGetTexImage/2D/RGBA8/RGBA/UNSIGNED_BYTE", "glTexImage2D/2D/RGBA8/RGBA/UNSIGNED_BYTE"
ETC2 = "COMPRESSED_RGB8_ETC2/RGBA/UNSIGNED_BYTE"
MISSING = "missing-INVALID_OPERATION"

# context | check | severity, rule and symptom | basis
BASES = f"""
4.6 | {READ} | value convert.normalized wrong-values | stated
4.6 | {READ} | precision convert.normalized just-outside | reading
4.6 | glGetTexImage/2D/R8_SNORM/RED/SHORT | precision convert.signed just-outside | stated
4.6 | glTexImage3D/CUBE_MAP_ARRAY/DEPTH_COMPONENT16/DEPTH_COMPONENT/UNSIGNED_SHORT/unpack_swap_bytes=1 \
    | precision upload.depth just-outside | reading
4.6 | glTexImage2D/2D/DEPTH_COMPONENT24/DEPTH_COMPONENT/BYTE | precision upload.depth just-outside | stated
4.6 | glGetTexImage/2D_ARRAY/DEPTH32F_STENCIL8/DEPTH_COMPONENT/FLOAT/filled_by=clear/filled=part \
    | precision history.clear stored-just-outside | reading
4.6 | glGetTexImage/1D/DEPTH_STENCIL/STENCIL_INDEX/BYTE | value convert.stencil index-not-masked | reading
4.6 | glGetTexImage/1D/DEPTH_STENCIL/STENCIL_INDEX/BYTE | value convert.stencil wrong-values | stated
4.6 | glGetTexImage/2D/R32I/RED_INTEGER/BYTE | value convert.integer not-clamped | reading
4.6 | glTexImage2D/2D/R8I/RED_INTEGER/INT | value upload.integer not-clamped | stated
4.6 | glGetTexImage/2D/COMPRESSED_RED_RGTC1/RED/INT | precision compressed.decode-rgtc just-outside | reading
4.6 | glGetTexImage/2D/{ETC2} | precision compressed.decode-etc2 just-outside | stated
4.6 | glTexImage2D/2D/{ETC2} | error error.compressed-pixels {MISSING} | erratum
4.6 | glTexImage3D/3D/{ETC2} | error error.compressed-pixels {MISSING} | stated
4.6 | glTexImage2D/2D/STENCIL_INDEX8/RGB/FLOAT | error error.upload-aspect {MISSING} | erratum
4.6 | glTexImage2D/2D/RGB8/STENCIL_INDEX/FLOAT | error error.upload-aspect {MISSING} | stated
4.5 | glGetTexImage/2D/R8I/RED_INTEGER/FLOAT | error error.integer-float INVALID_ENUM-for-X | erratum
4.6 | glGetTexImage/2D/R8I/RED_INTEGER/FLOAT | error error.integer-float INVALID_ENUM-for-X | stated
3.3 | glGetTexImage/2D/R8I/RED_INTEGER/FLOAT | error error.integer-float missing-INVALID_ENUM | stated
3.3 | glGetTexImage/2D/R8I/RED_INTEGER/HALF_FLOAT | error error.integer-float missing-INVALID_ENUM | reading
2.1 | glTexImage2D/PROXY_2D/RGBA8/RGBA/BYTE/border=-1 | error error.border missing-INVALID_VALUE | reading
2.1 | {UPLOAD}/border=-1 | error error.border missing-INVALID_VALUE | stated
4.6 | {READ} | crash robust.no-crash SIGSEGV | stated
4.6 | {READ}/level=-1 | hang robust.returns timeout | stated
4.6 | {READ} | crash robust.context-survives context-lost | robustness
4.6 | glGetTextureImage/CUBE_MAP/RG32F/RG/FLOAT/size=6x6/levels=2/level=1/cube=missing_face_above_base \
    | crash robust.no-crash SIGSEGV | robustness
4.5 | glTexImage2D/2D/STENCIL_INDEX8/RGB/FLOAT | crash robust.no-crash SIGSEGV | robustness
4.6 | glTexImage2D/2D/STENCIL_INDEX8/RGB/FLOAT | crash robust.no-crash SIGSEGV | erratum
4.6 | {READ}/buffer_offset=0/buffer_mapped=yes | error buffer.mapped warning | reading
4.6 | {READ} | value rule.of-a-later-release unheard-of | stated
"""

# context | rule | check, if any | citation
CITATIONS = f"""
4.6 | read.by-target | | 4.6 core, 8.11.4
4.3 | read.by-target | | 4.3 core, 8.11
3.3 compatibility | upload.image | | 3.3 compatibility, 3.9.3
3.3 | upload.image | | 3.3 core, 3.8.3
2.1 | upload.image | | OpenGL 2.1, 3.8.1
1.2 | upload.image | | OpenGL 1.4, 3.8.1
4.1 compatibility | upload.image | | 4.1 core, 3.8.3
4.1 compatibility | state.display-list | | 4.0 compatibility, 5.5
4.5 compatibility | history.blit | | 4.5 compatibility, 18.3.2
3.3 ARB_direct_state_access | read.by-name | | ARB_direct_state_access
4.5 ARB_direct_state_access | read.by-name | | 4.5 core, 8.11.4
3.3 ARB_robustness ARB_direct_state_access | bufsize.enough | glGetTextureImage/2D/RGBA8/RGBA/BYTE \
    | ARB_direct_state_access
4.6 | buffer.fit | {READ}/buffer_offset=0 | 4.6 core, 8.11.4
4.6 | buffer.fit | {UPLOAD}/buffer_offset=0 | 4.6 core, 8.4.4.1
2.0 ARB_pixel_buffer_object | buffer.fit | | ARB_pixel_buffer_object
4.6 | robust.no-crash | {UPLOAD} | 4.6 core, 8.5.3
4.4 | error.depth-stencil-type | | 4.4 core, 8.4.4, 8.4.4.1
4.6 | state.unchanged | | 4.6 core, 8.11.4, 22.1
4.6 compatibility | state.no-transfer | | 4.6 compatibility, 8.11.4
4.6 EXT_texture_compression_s3tc | error.compressed-target \
    | glCompressedTexImage3D/3D/COMPRESSED_RGB_S3TC_DXT1_EXT/NONE/NONE \
    | 4.6 core, 8.7, with EXT_texture_compression_s3tc
"""


def rows(table):
    return [tuple(map(str.strip, line.split("|"))) for line in table.strip().splitlines()]


@pytest.mark.parametrize(("where", "name", "defect", "basis"), rows(BASES))
def test_basis(where, name, defect, basis):
    assert basis_of(context(where), parse_name(name), Defect(*defect.split())) == basis


@pytest.mark.parametrize(("where", "rule", "name", "citation"), rows(CITATIONS))
def test_citation(where, rule, name, citation):
    assert citation_of(context(where), rule, parse_name(name) if name else None) == citation


def test_an_erratum_gives_its_date():
    case, defect = parse_name(f"glTexImage2D/2D/{ETC2}"), Defect("error", "error.compressed-pixels", MISSING)
    assert basis_line(context("4.6"), case, defect).startswith(
        "erratum (4.6 core, 8.5, 8.5.3, as revised on 2019"
    )
    assert "2022-05-05" in citation_of(context("4.6"), "error.upload-aspect")
    assert {each.rule for each in ERRATA} <= RULES.keys()


def test_each_section_that_a_rule_cites_has_its_number_in_the_other_editions():
    sections = [rule.section for rule in RULES.values() if rule.section.startswith("4.6 ")]
    cited = {number for each in sections for number in re.findall(r"[,:] ([\dA-Z][\d.]*)(?=[,;]|$)", each)}
    assert cited - numbering().keys() == set(), "add a row to expected/spec/editions.py"


def test_a_number_changes_only_in_an_edition_that_exists():
    for section, profiles in numbering().items():
        for profile, runs in profiles.items():
            assert list(runs) == sorted(runs) and set(runs) <= set(EDITIONS[profile]), section
