"""The parts of a program that need no driver: guard bytes, loops and comments."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from texelcheck.expected.memory.destination import canary
from texelcheck.expected.values.noise import PERIOD, noise, position_in_noise
from texelcheck.tools.proof.c.data import Parts, Rows, parts_of
from texelcheck.tools.proof.c.text import comment_safe, rolled

seeded = settings(derandomize=True, deadline=None, max_examples=60, database=None)
pieces = st.lists(st.binary(max_size=12) | st.integers(0, 90).map(canary), max_size=8)


@seeded
@given(pieces.map(b"".join), st.sampled_from([1, 2, 4]))
def test_fills_and_rows_rebuild_the_bytes(contents, word):
    parts, memory = parts_of(contents, word), bytearray(len(contents))
    for start in parts.fills:
        memory[start:] = canary(len(contents) - start)
    for first, size, number, stride in parts.rows:
        for start in (first + row * stride for row in range(number)):
            memory[start : start + size] = contents[start : start + size]
    assert memory == contents


def test_only_the_rows_of_a_padded_image_are_listed():
    image = bytearray(canary(100))
    for start in (20, 50, 80):
        image[start : start + 6] = b"pixels"
    assert parts_of(canary(1000) + image, 1) == Parts([0, 1000], [Rows(1020, 6, 3, 30)])


def test_noise_is_recognised_across_its_period():
    assert position_in_noise(noise(2 * PERIOD - 5, 300)) == PERIOD - 5
    assert position_in_noise(noise(7, 300)[:-1] + b"\0\0") is None


def test_even_steps_roll_into_a_loop_and_others_stay():
    even = [line for turn in range(5) for line in (f"put(memory_2 + {16 + 8 * turn}, 4);", "flush();")]
    assert rolled([*even, "put(memory_2 + 57, 4);"]) == [
        "for (long long i = 0; i < 5; i++) {",
        "    put(memory_2 + (16 + i * 8), 4);",
        "    flush();",
        "}",
        "put(memory_2 + 57, 4);",
    ]


@pytest.mark.parametrize("line", ["put({0}{0}1);", "int a = {0};", "put(0.{0}f);", "put(memory_{0});"])
def test_what_is_no_progression_of_arguments_is_not_rolled(line):
    lines = [line.format(number) for number in (1, 2, 4, 8, 9)]
    assert rolled(lines) == lines


@seeded
@given(st.text("*/?\\\n\r\0\x1b\u202ea "))
def test_any_text_stays_inside_a_comment(text):
    safe = comment_safe(text)
    assert safe.isascii() and safe.isprintable()
    assert not re.search(r"\*/|/\*|\?\?|\\( |$)", safe)
