"""What the declaration of a key is made of."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any, Generic, Literal, NamedTuple, TypeVar, cast

from ..capabilities import Feature
from .calls import Use

T = TypeVar("T")
D = TypeVar("D")
LARGEST = 2**31 - 1
MOST_OWN_BYTES = 4096  # so that a name fits on a command line

# How the texture is made; GL state, which has a setter; a parameter of the texture, set for the call;
# an argument of the call; the memory that it is given; whatever else happens around it.
Role = Literal["texture", "state", "sampling", "argument", "memory", "surroundings"]


class Trial(NamedTuple):
    """How the crossings and `explore` set a key."""

    values: tuple[Any, ...] = ()  # if none are stated, all of a closed set but the default
    # The keys that it needs beside it, each with a value, or None for any that it tries. One list is enough.
    companions: tuple[tuple[tuple[str, Any], ...], ...] = ((),)
    # Where it has an effect, if that is not everywhere. These are tried first.
    uses: Use = ~Use.NONE
    targets: tuple[str, ...] = ()
    formats: tuple[str, ...] = ()


class Key(NamedTuple):
    """One dimension of a case: `name=value` in the name of a check."""

    name: str
    default: Any
    parse: Callable[[str], Any]  # raises ValueError with the cause
    help: str
    rule: str = ""  # exercised whenever the value is not the default
    needs: tuple[Feature, ...] = ()
    shapes_texture: bool = False
    role: Role = "surroundings"
    suits: Use = Use.NONE  # a name that has the key with any other use is refused
    group: str = ""
    trial: Trial = Trial()

    @property
    def values(self) -> tuple[Any, ...]:
        """All that it can have, the default first; empty if they are not a closed set."""
        return (*dict.fromkeys((self.default, *self.parse.values)),) if isinstance(self.parse, OneOf) else ()

    @property
    def tried(self) -> tuple[Any, ...]:
        return self.trial.values or self.values[1:]


class Group(NamedTuple):
    """Keys that are alike. Each takes from here what it does not state itself."""

    name: str
    role: Role
    suits: Use = Use.NONE
    help: str = ""
    rule: str = ""
    needs: tuple[Feature, ...] = ()
    trial: Trial = Trial()

    def __call__(
        self, default: D, parse: Callable[[str], T], help: str = "", rule: str = "", *needs: Feature
    ) -> T | D:
        """A key with no name yet. As with a dataclass field, mypy is given the type of the value."""
        about = (help or self.help, rule or self.rule, needs or self.needs, self.role == "texture")
        return cast(T, Key("", default, parse, *about, self.role, self.suits, self.name, self.trial))

    def choice(self, words: str, help: str = "", rule: str = "", *needs: Feature) -> str:
        """The first word is the default."""
        return self(words.split()[0], word(*words.split()), help, rule, *needs)

    def on(self, suits: Use) -> Group:
        return self._replace(suits=suits)

    def needing(self, *needs: Feature) -> Group:
        return self._replace(needs=needs)

    def trying(self, *values: Any) -> Group:
        return self._with_trial(values=values)

    def beside(self, *names: str, **values: Any) -> Group:
        return self._with_trial(companions=()).or_beside(*names, **values)

    def or_beside(self, *names: str, **values: Any) -> Group:
        return self._with_trial(
            companions=(*self.trial.companions, (*(dict.fromkeys(names) | values).items(),))
        )

    def acting_in(self, uses: Use) -> Group:
        return self._with_trial(uses=uses)

    def acting_on(self, *targets: str) -> Group:
        return self._with_trial(targets=targets)

    def acting_for(self, *internal_formats: str) -> Group:
        return self._with_trial(formats=internal_formats)

    def _with_trial(self, **fields: Any) -> Group:
        return self._replace(trial=self.trial._replace(**fields))


def spell(value: Any) -> str:
    """A key's value as it stands in a name."""
    if isinstance(value, tuple):
        return "x".join(map(str, value))
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return str(int(value) if isinstance(value, bool) else value)


class OneOf(Generic[T]):
    """Parses a closed set of values, in any letter case, with or without `GL_`."""

    def __init__(self, by_word: Mapping[str, T]) -> None:
        self.values, self._words = tuple(by_word.values()), ", ".join(by_word)
        self._by_lower_case = {word.lower(): value for word, value in by_word.items()}

    def __call__(self, text: str) -> T:
        try:
            return self._by_lower_case[text.lower().removeprefix("gl_")]
        except KeyError:
            raise ValueError(f"expected one of {self._words}") from None


def word(*words: str) -> OneOf[str]:
    return OneOf({each: each for each in words})


class WordOrBytes(OneOf[str]):
    """Also parses bytes, in the order in which they lie in memory: `0xff0080ff`."""

    def __call__(self, text: str) -> str:
        if re.fullmatch(r"0x([0-9a-f]{2})+", text.lower()) and len(text) <= 2 + 2 * MOST_OWN_BYTES:
            return text.lower()
        try:
            return super().__call__(text)
        except ValueError as error:
            raise ValueError(f"{error}, or 0x and up to {MOST_OWN_BYTES} bytes of two hex digits") from None


flag = OneOf({"0": False, "1": True, "false": False, "true": True})


def integer(low: int = -LARGEST - 1, high: int = LARGEST, *, hint: str = "") -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not text.removeprefix("-").isdecimal() or not low <= int(text) <= high:
            raise ValueError(f"expected a whole number from {low} to {high}{hint}")
        return int(text)

    return parse


def integer_or(*words: str, low: int = -LARGEST - 1, high: int = LARGEST) -> Callable[[str], int | str]:
    parse = integer(low, high, hint=" or ".join(("", *words)))
    return lambda text: text.lower() if text.lower() in words else parse(text)


def number(text: str) -> float:
    with suppress(ValueError):
        if abs(float(text)) < 1e9:
            return float(text)
    raise ValueError("expected a number such as 0.5")


def extents(text: str) -> tuple[int, ...]:
    """`5x3x2`: one to three whole numbers."""
    parts = text.lower().split("x")
    if len(parts) > 3 or not all(part.removeprefix("-").isdecimal() for part in parts):
        raise ValueError("expected one to three whole numbers, such as 5x3x2")
    if any(abs(int(part)) > LARGEST for part in parts):
        raise ValueError("each number must fit in 32 bits")
    return tuple(map(int, parts))
