"""Keeps the import paths of earlier releases working, by the table in old_paths.txt."""

import sys
from collections.abc import Callable
from functools import partial, wraps
from importlib import import_module
from importlib.abc import Loader
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])

OLD_KEYWORDS = {"faults": "violations", "room": "lock"}
_TAKE_OLD_KEYWORDS = ("must_refuse", "outcomes_given")  # too often called to be wrapped in their new homes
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
    return homes or [f"{home}.{name}" for home in (_homes(package) if package else ()) if home != package]


def _look_up(old: str, name: str) -> Any:
    renamed = dict(word.split("=") for word in _TABLE.get(old, ()) if "=" in word)
    if name == "__path__":  # every `from` import asks for it, and must not load the other modules
        raise AttributeError(name)
    spaces = [vars(import_module(home)) for home in _homes(old)]
    if name == "__all__" and name not in spaces[0] and old not in _homes(old):
        return [each for space in (*spaces, renamed) for each in space if not each.startswith("_")]
    for space in spaces:
        for now in (renamed.get(name, name), name.replace("_faults", "_violations")):
            if now in space and not (isinstance(space[now], ModuleType) and "__path__" in space):
                return accepts_old_keywords(space[now]) if now in _TAKE_OLD_KEYWORDS else space[now]
    raise AttributeError(f"module {old!r} has no attribute {name!r}")


class _OldModule(Loader):
    def __init__(self, real: Loader | None = None) -> None:
        self._real = real  # of a module that is still there, and has lost some names

    def exec_module(self, module: ModuleType) -> None:
        if self._real:
            self._real.exec_module(module)
        vars(module)["__getattr__"] = partial(_look_up, module.__name__)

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
