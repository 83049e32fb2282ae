"""Where each edition of the specification has what 4.6 has in some section."""

from functools import cache

from ..capabilities import COMPATIBILITY, CORE, Version

# The editions whose numbering has been checked. Up to 3.0 there is one text, listed as compatibility.
EDITIONS: dict[str, tuple[Version, ...]] = {
    CORE: ((3, 1), (3, 2), (3, 3), (4, 0), (4, 1), (4, 2), (4, 3), (4, 4), (4, 5), (4, 6)),
    COMPATIBILITY: (
        *((1, 4), (1, 5), (2, 0), (2, 1), (3, 0), (3, 1), (3, 2), (3, 3), (4, 0), (4, 3), (4, 5), (4, 6)),
    ),
}

# `sections of 4.6 | core | compatibility`. Each `version:number` holds until the next, and `=` stands for the
# number of 4.6. Before the first, the text has nothing on the matter.
_TABLE = """
2.1                 | 3.1:= | 1.4:=
2.3.1               | 3.1:2.5 4.3:= | 1.4:2.5 4.3:=
2.3.2               | 4.5:= | 4.5:=
2.3.3               | 3.1:5.1 3.3:5.2 4.3:2.3.2 4.5:= | 1.4:5.5 3.0:5.6 3.1:5.5 3.3:5.6 4.3:2.3.2 4.5:=
2.3.4.1             | 3.1:2.1.1 4.3:2.3.3 4.4:2.3.3.1 4.5:= | 1.4:2.1.1 4.3:2.3.3 4.5:=
2.3.5               | 3.1:2.1.5 4.1:2.1.2 4.3:2.3.4 4.5:= | 1.4:4.3.2 3.1:2.1.5 4.3:2.3.4 4.5:=
5.1.3               | 3.1:D.1 4.3:= | 3.0:D.1 4.3:=
5.3                 | 3.1:D.2 3.2:D.3 4.3:= | 3.1:D.2 3.2:D.3 4.3:=
6.3.2               | 3.1:2.9.1 3.2:2.9.3 4.3:= | 1.5:2.9 3.0:2.9.1 3.2:2.9.3 4.3:=
7.13.2              | 4.2:2.11.13 4.3:7.12.2 4.6:= | 4.3:7.12.2 4.6:=
8                   | 3.1:3.8 4.2:3.9 4.3:= | 1.4:3.8 3.0:3.9 4.3:=
8.1                 | 3.1:3.8.13 3.2:3.8.14 3.3:3.8.1 4.2:3.9.1 4.3:= \
                    | 1.4:3.8.12 3.0:3.9.12 3.1:3.9.13 3.2:3.9.14 3.3:3.9.1 4.3:=
8.4.1               | 3.1:3.7.1 4.3:= | 1.4:3.6.1 3.0:3.7.1 4.3:=
8.4.4 8.4.4.1       | 3.1:3.7.2 4.3:= | 1.4:3.6.4 3.0:3.7.4 4.3:=
8.4.4.2             | 3.1:3.7.2 4.3:8.4.4.1 4.5:= | 1.4:3.6.4 3.0:3.7.4 4.3:8.4.4.1 4.5:=
8.4.4.4             | 3.1:3.7.2 4.3:8.4.4.3 4.5:= | 1.4:3.6.4 3.0:3.7.4 4.3:= 4.5:8.4.4.5
8.4.5 8.4.5.3       | | 1.4:3.6.5 3.0:3.7.5 3.1:3.7.6 4.3:=
8.5 8.5.1 8.5.3     | 3.1:3.8.1 3.3:3.8.3 4.2:3.9.3 4.3:= | 1.4:3.8.1 3.0:3.9.1 3.3:3.9.3 4.3:=
8.6                 | 3.1:3.8.2 3.3:3.8.4 4.2:3.9.4 4.3:= | 1.4:3.8.2 3.0:3.9.2 3.3:3.9.4 4.3:=
8.7                 | 3.1:3.8.3 3.3:3.8.5 4.2:3.9.5 4.3:= | 1.4:3.8.3 3.0:3.9.3 3.3:3.9.5 4.3:=
8.10                | 3.1:3.8.5 3.2:3.8.6 3.3:3.8.8 4.2:3.9.8 4.3:= \
                    | 1.4:3.8.4 3.0:3.9.4 3.1:3.9.5 3.2:3.9.6 3.3:3.9.8 4.3:=
8.11.3              | 3.1:6.1.3 4.3:8.11 4.4:= | 1.4:6.1.3 4.3:8.11 4.5:=
8.11.4              | 3.1:6.1.4 4.3:8.11 4.4:= | 1.4:6.1.4 4.3:8.11 4.5:=
8.14 8.14.3         | 3.1:3.8.8 3.2:3.8.9 3.3:3.8.11 4.2:3.9.11 4.3:= \
                    | 1.4:3.8.8 3.0:3.9.7 3.1:3.9.8 3.2:3.9.9 3.3:3.9.11 4.3:=
8.14.4              | 3.1:3.8.8 3.2:3.8.9 3.3:3.8.11 4.2:3.9.11 4.3:= \
                    | 3.0:3.9.7 3.1:3.9.8 3.2:3.9.9 3.3:3.9.11 4.3:=
8.14.5              | | 1.4:3.8.8 3.0:3.9.7 3.1:3.9.8 3.2:3.9.9 3.3:3.9.11 4.3:=
8.17                | 3.1:3.8.11 3.2:3.8.12 3.3:3.8.14 4.2:3.9.14 4.3:= \
                    | 1.4:3.8.10 3.0:3.9.10 3.1:3.9.11 3.2:3.9.12 3.3:3.9.14 4.3:=
8.18                | 4.3:= | 4.3:=
8.19                | 4.2:3.9.16 4.3:= | 4.3:=
8.21                | 4.4:= | 4.5:=
8.22                | 3.1:3.8.12 3.2:3.8.13 3.3:3.8.15 4.2:3.9.15 4.3:8.21 4.4:= \
                    | 1.4:3.8.11 3.0:3.9.11 3.1:3.9.12 3.2:3.9.13 3.3:3.9.15 4.3:8.21 4.5:=
8.24                | 3.1:3.8.15 3.2:3.8.16 3.3:3.8.17 4.2:3.9.18 4.3:8.23 4.4:= \
                    | 2.1:3.8.15 3.0:3.9.15 3.1:3.9.16 3.2:3.9.17 3.3:3.9.18 4.3:8.23 4.5:=
8.26                | 4.2:3.9.20 4.3:8.25 4.4:= | 4.3:8.25 4.5:=
9.2.8               | 3.1:4.4.2 4.3:= | 3.0:4.4.2 4.3:=
9.4.3               | 3.1:4.4.4 4.3:= | 3.0:4.4.4 4.3:=
10.7.5              | | 1.4:2.6.3 4.3:10.8.5 4.5:=
11.1.3.2            | 3.1:2.11.7 4.0:2.11.8 4.1:2.11.11 4.2:2.11.12 4.3:= \
                    | 3.0:2.20.4 3.1:2.14.7 4.0:2.14.8 4.3:=
14.9.2              | 3.1:4.1.2 4.3:17.3.2 4.5:= | 1.4:4.1.2 4.3:17.3.2 4.5:=
15.2.1              | 3.1:3.9.2 4.2:3.10.2 4.3:= | 2.0:3.11.2 3.0:3.12.2 4.3:=
17.4.3              | 3.1:4.2.3 4.3:= | 1.4:4.2.3 4.3:=
18.2.5              | 3.1:4.3.1 4.3:18.2.3 4.4:= | 1.4:4.3.2 4.3:18.2.3 4.5:=
18.2.8              | 3.1:4.3.1 4.3:18.2.6 4.4:= | 1.4:4.3.2 4.3:18.2.6 4.5:=
18.2.9              | 3.1:4.3.1 4.3:18.2.7 4.4:= | 1.4:4.3.2 4.3:18.2.7 4.5:=
18.3.1              | 3.1:4.3.2 4.3:18.3 4.4:= | 3.0:4.3.3 4.3:= 4.5:18.3.2
18.3.2              | 4.3:18.3 4.4:= | 4.3:= 4.5:18.3.3
21.4                | | 1.4:5.4 3.3:5.5 4.3:=
22.1                | 3.1:6.1.1 4.3:= | 1.4:6.1.1 4.3:=
23                  | 3.1:6.2 4.3:= | 1.4:6.2 4.3:=
E                   | 3.2:= 4.3:D 4.6:= | 3.2:= 4.3:D 4.6:=
D.1                 | 3.1:C.1 4.6:= | 3.0:C.1 4.6:=
D.2                 | 4.2:C.2 4.6:= | 4.3:C.2 4.6:=
D.3                 | 4.3:C.3 4.6:= | 4.3:C.3 4.6:=
"""


def version_of(text: str) -> Version:
    major, minor = text.split(".")
    return int(major), int(minor)


@cache
def numbering() -> dict[str, dict[str, dict[Version, str]]]:
    """By section of 4.6 and profile, its number from each version on."""
    rows = (line.split("|") for line in _TABLE.strip().splitlines())
    return {
        section: {
            profile: {
                version_of(version): number.replace("=", section)
                for version, number in (run.split(":") for run in runs.split())
            }
            for profile, runs in zip((CORE, COMPATIBILITY), columns, strict=True)
        }
        for sections, *columns in rows
        for section in sections.split()
    }


def number_in(version: Version, profile: str, section: str) -> str:
    """Empty if that edition has nothing on the matter."""
    runs = numbering().get(section, {}).get(profile, {(4, 6): section})
    return next((runs[start] for start in reversed(runs) if start <= version), "")


def edition_for(version: Version, profile: str, is_legacy: bool) -> tuple[Version, str]:
    """The context's own text if its numbering is known, and else the nearest that has the matter."""
    version = min(max(version, (1, 4)), (4, 6))
    if version < (3, 1) or is_legacy or (profile == COMPATIBILITY and version in EDITIONS[profile]):
        return max(each for each in EDITIONS[COMPATIBILITY] if each <= version), COMPATIBILITY
    return version, CORE


def title_of(version: Version, profile: str) -> str:
    number = "{}.{}".format(*version)
    if version < (3, 2):
        return f"OpenGL {number}" + " with ARB_compatibility" * (version == (3, 1) and profile != CORE)
    return f"{number} {profile}"
