"""Writes Python values as HOCON."""

import json
import math
import numbers
import os
import re
from collections.abc import Mapping

import numpy as np
import pandas as pd

from fissura._errors import InputError
from fissura._paths import locate, names_file


class Substitution(str):
    """HOCON that refers to other keys, such as `${material.length}`. Any other string is plain text."""

    def __repr__(self) -> str:
        return f"Substitution({super().__repr__()})"


def document(tree: Mapping[str, object]) -> str:
    """Each key has a line of its own, since a study takes the order of its keys from their lines."""
    return _render(tree, (), "\n")


def assignment(key: str, value: object) -> str:
    """The KEY=VALUE of --set."""
    return f"{_key(key)}={_render(value, tuple(key.split('.')), ' ')}"


def _key(key: object) -> str:
    parts = str(key).split(".")
    return ".".join(part if re.fullmatch(r"(?!include$)[\w-]+", part, re.ASCII) else json.dumps(part) for part in parts)


def _render(value: object, keys: tuple[str, ...], space: str) -> str:
    if isinstance(value, np.ndarray | np.generic | pd.Series | pd.Index):
        value = value.tolist()
    if isinstance(value, Substitution):
        return str(value)
    if isinstance(value, Mapping):
        fields = (
            f"{_key(key)} = {_render(inner, (*keys, *str(key).split('.')), space)}" for key, inner in value.items()
        )
        return "{" + f",{space}".join(fields) + "}"
    if isinstance(value, list | tuple | range):
        return "[" + ", ".join(_render(item, keys, space) for item in value) + "]"
    if isinstance(value, os.PathLike) or (isinstance(value, str) and names_file(keys)):
        return json.dumps(locate(value))
    if value is None or isinstance(value, str | int):
        return json.dumps(value)
    if isinstance(value, numbers.Real) and math.isfinite(value):
        return repr(float(value))
    raise InputError(
        f"{'.'.join(keys)} is {value!r}; it must be a finite number, a boolean, a string, a path, None,"
        " or a list or dict of those"
    )
