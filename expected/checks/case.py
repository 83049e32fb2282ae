"""A case describes one check whole, and its name parses back into it."""

from __future__ import annotations

from functools import cached_property, lru_cache
from typing import Any, ClassVar, NamedTuple
from weakref import WeakValueDictionary

from ..formats.compressed.internal import COMPRESSED
from ..formats.targets import PROXIES
from .calls import CALLS, Use
from .declarations import spell
from .keys import KEYS, Keys
from .steps import parse_steps


@lru_cache(maxsize=4096, typed=True)
def _written(key: str, value: Any) -> str:
    """`/key=value`, for a value that its own spelling parses back into."""
    try:
        parsed = KEYS[key].parse(spell(value))
    except ValueError as error:
        raise ValueError(f"{key}={value!r}: {error}") from None
    if parsed != value:
        raise ValueError(f"{key}={value!r}: expected {parsed!r}")
    return f"/{key}={spell(value)}"


class Options(Keys):
    """The keys of a case, read as attributes. Equal options are one object, so they compare quickly."""

    _by_text: ClassVar[WeakValueDictionary[str, Options]] = WeakValueDictionary()
    given: dict[str, Any]  # the keys that differ from their default, in the catalog's order
    text: str  # "/size=5x3/pack_alignment=8"

    def __new__(cls, /, **values: Any) -> Options:
        if not values.keys() <= _POSITIONS.keys():
            raise TypeError(f"no such key: {', '.join(sorted(values.keys() - KEYS.keys()))}")
        order = sorted(values, key=_POSITIONS.__getitem__)
        return cls._of({key: values[key] for key in order if values[key] != _DEFAULTS[key]})

    @classmethod
    def _of(cls, given: dict[str, Any]) -> Options:
        text = "".join(map(_written, given, given.values()))
        self = cls._by_text.get(text)
        if self is None:
            self = cls._by_text[text] = object.__new__(cls)
            self.__dict__.update(given, given=given, text=text)
        return self

    @classmethod
    def from_text(cls, text: str) -> Options:
        """The inverse of `.text`. For what people type, use `names.parse_name`."""
        pairs = (part.split("=") for part in text.split("/")[1:])
        return cls._by_text.get(text) or cls(**{key: KEYS[key].parse(value) for key, value in pairs})

    def but(self, /, **values: Any) -> Options:
        return Options(**self.given | values)

    @lru_cache(maxsize=16384)  # noqa: B019 (bounded, and equal options are one object)
    def only(self, keys: frozenset[str]) -> Options:
        """With all other keys at their defaults."""
        return Options(**{key: value for key, value in self.given.items() if key in keys})

    @cached_property
    def of_texture(self) -> Options:
        """Only the keys that decide how the texture comes to be."""
        return self._of({key: value for key, value in self.given.items() if KEYS[key].shapes_texture})

    @cached_property
    def of_call(self) -> Options:
        """The other keys, on a texture of one texel."""
        keys = {key: value for key, value in self.given.items() if not KEYS[key].shapes_texture}
        return Options(**keys, size=(1, 1))

    @cached_property
    def of_state(self) -> Options:
        return self._of({key: value for key, value in self.given.items() if KEYS[key].role == "state"})

    @cached_property
    def has_second_context(self) -> bool:
        """One that shares objects with the first."""
        steps = parse_steps(self.steps) if self.steps else ()
        return self.shared_context != "no" or any(step.thread for step in steps)

    @cached_property
    def rules(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(KEYS[key].rule for key in self.given if KEYS[key].rule))

    def __reduce__(self) -> tuple[Any, ...]:
        return Options.from_text, (self.text,)

    def __repr__(self) -> str:
        return f"Options({self.text})"


_POSITIONS = {name: position for position, name in enumerate(KEYS)}
_DEFAULTS = {name: key.default for name, key in KEYS.items()}
DEFAULTS = Options()


class Case(NamedTuple):
    call: str
    target: str
    internal_format: str
    format: str
    type: str
    options: Options = DEFAULTS

    @property
    def name(self) -> str:
        return "/".join(self[:5]) + self.options.text

    @property
    def use(self) -> Use:
        call = CALLS[self.call]
        if self.options.steps and call.operation in ("read", "read_region"):
            return Use.SEQUENCE
        if call.operation in ("define", "replace") and self.internal_format in COMPRESSED:
            return Use.DEFINE_COMPRESSED if call.operation == "define" else Use.REPLACE_COMPRESSED
        if call.operation == "define" and (self.options.round_trip or self.target in PROXIES):
            return Use.ROUND_TRIP if self.options.round_trip else Use.PROXY
        if call.operation == "read_blocks" and call.dimensions:
            return Use.READ_BLOCK_REGION
        return Use[call.operation.upper()]

    def but(self, /, **values: Any) -> Case:
        """This case with some fields or keys changed."""
        fields = {key: values.pop(key) for key in self._fields[:5] if key in values}
        return self._replace(**fields, options=self.options.but(**values))
