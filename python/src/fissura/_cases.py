"""Reads case files and study files into dicts."""

import difflib
import json
from typing import Any

from fissura import _process
from fissura._errors import InputError
from fissura._hocon import Substitution
from fissura._installation import HOME
from fissura._paths import Location, beside, locate, names_file


def load(path: Location) -> dict[str, Any]:
    """A case or a study as it is written, without defaults and with its expressions as text.

    Includes and environment variables are resolved, and the paths of files become absolute. The content is checked
    only when it is run.
    """
    tree: dict[str, Any] = _value(json.loads(_process.output("parse", "--", locate(path))), ())
    return tree


def examples() -> list[str]:
    """The names that `example` accepts."""
    return sorted(file.stem for file in (HOME / "conf").glob("*.conf"))


def example(name: str) -> dict[str, Any]:
    """One of the cases or studies that come with Fissura, as `load` gives it."""
    names = examples()
    if name not in names:
        hint = "".join(f" (did you mean {close}?)" for close in difflib.get_close_matches(name, names, 1))
        raise InputError(f"there is no example {name}{hint}; it must be one of {', '.join(names)}")
    return load(HOME / "conf" / f"{name}.conf")


def _value(node: dict[str, Any], keys: tuple[str, ...]) -> Any:
    if "fields" in node:
        return {key: _value(inner, (*keys, *key.split("."))) for key, inner in node["fields"].items()}
    if "substitution" in node and not names_file(keys):
        return Substitution(node["substitution"])
    if "items" in node:
        return [_value(item, keys) for item in node["items"]]
    value = node["value"]
    return beside(node["file"], value) if isinstance(value, str) and names_file(keys) else value
