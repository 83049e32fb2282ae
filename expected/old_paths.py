"""Keeps the import paths of earlier releases working, by the table in old_paths.txt."""

import sys
from collections.abc import Callable
from functools import partial, wraps
from importlib import import_module
from importlib.abc import Loader
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import find_spec
from inspect import isfunction, signature
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])

OLD_KEYWORDS = {
    **{"faults": "violations", "room": "lock", "evidence": "table", "sightings": "by_mode"},
    **{"sign": "mode", "signs": "modes", "followers": "consequences", "region": "trigger"},
}
_LINES = Path(__file__).with_suffix(".txt").read_text("utf-8").splitlines()
_TABLE = {f"texelcheck.{old}": new.split() for old, new in (x.split(":") for x in _LINES if x[0] != "#")}


def accepts_old_keywords(function: Function) -> Function:
    @wraps(function)
    def call(*arguments: Any, **keywords: Any) -> Any:
        keywords = keywords and {OLD_KEYWORDS.get(name, name): keywords[name] for name in keywords}
        return function(*arguments, **keywords)

    return cast(Function, call)


def _homes(old: str) -> list[str]:
    """The modules that hold an old one's names; none if it has not moved."""
    homes: list[str] = []
    for word in (word for word in _TABLE.get(old, ()) if "=" not in word):
        homes.append(homes[-1].rpartition(".")[0] + word if word[0] == "." else f"texelcheck.{word}")
    package, _, name = old.rpartition(".")
    moved_to = [] if homes or not package else _homes(package)
    return homes or [f"{home}.{name}" for home in moved_to if package not in moved_to]


def _renamed(old: str) -> dict[str, str]:
    return dict(word.split("=") for word in _TABLE.get(old, ()) if "=" in word)


def _look_up(old: str, name: str) -> Any:
    if name == "__path__":  # every `from` import asks for it, and must not load the other modules
        raise AttributeError(name)
    renamed, homes = _renamed(old), _homes(old)
    if (
        old in homes and name not in renamed
    ):  # today's code probes such a module too, as `from . import x` does
        homes = [home for home in homes if not home.endswith(".old_names")]
    spaces = (vars(import_module(home)) for home in homes)
    if name == "__all__" and old not in homes and name not in vars(import_module(homes[0])):
        return [each for space in (*spaces, renamed) for each in space if each[0] != "_" and "." not in each]
    for space in spaces:
        for now in (renamed[name],) if name in renamed else (name, name.replace("_faults", "_violations")):
            if now in space and not (isinstance(space[now], ModuleType) and "__path__" in space):
                return _with_old_keywords(space[now])
    raise AttributeError(f"module {old!r} has no attribute {name!r}")


def _with_old_keywords(value: Any) -> Any:
    names = {*signature(value).parameters} if isfunction(value) else set()
    has_new_ones = not names.isdisjoint(OLD_KEYWORDS.values()) and names.isdisjoint(OLD_KEYWORDS)
    return accepts_old_keywords(value) if has_new_ones else value


class _OldMember:
    """Of a class. It is another member now, or a function or property in one of the old module's homes."""

    def __init__(self, module: str, old: str, now: str) -> None:
        self._module, self._old, self._now = module, old, now

    def __get__(self, instance: object, owner: type) -> Any:
        holder = owner if instance is None else instance
        if hasattr(holder, self._now):
            return getattr(holder, self._now)
        return _look_up(self._module, self._old).__get__(instance, owner)


class _OldModule(Loader):
    def __init__(self, real: Loader | None = None) -> None:
        self._real = real  # of a module that is still there, and has lost some names

    def exec_module(self, module: ModuleType) -> None:
        if self._real:
            self._real.exec_module(module)
        vars(module)["__getattr__"] = partial(_look_up, module.__name__)
        for old, now in _renamed(module.__name__).items():
            owner, dot, member = old.partition(".")
            if dot:
                setattr(getattr(module, owner), member, _OldMember(module.__name__, old, now))

    @classmethod
    def find_spec(cls, name: str, path: Any, target: object = None) -> ModuleSpec | None:
        homes = _homes(name)
        if name in homes and (spec := PathFinder.find_spec(name, path)):
            spec.loader = cls(spec.loader)
            return spec
        new = find_spec(homes[0]) if homes else None
        return new and ModuleSpec(name, cls(), is_package=new.submodule_search_locations is not None)


def install() -> None:
    sys.meta_path.insert(0, _OldModule)
