"""Makes the names of files independent of the working folder."""

import os
import posixpath
import re
from collections.abc import Sequence
from pathlib import Path

Location = str | os.PathLike[str]


def is_uri(location: str) -> bool:
    return re.match(r"[A-Za-z][A-Za-z0-9+.-]+:/", location) is not None


def names_file(keys: Sequence[str]) -> bool:
    """Whether text under these nested keys of a case or a study is the name of a file."""
    if "parameters" in keys[-2:-1]:
        return False
    return keys[-1] in ("file", "table") or tuple(keys) in (("case",), ("fit", "data"))


def locate(location: Location) -> str:
    """The absolute path, or the URI. An empty name stays empty, for Fissura to refuse."""
    name = os.fspath(location)
    # ".." stays, since dropping it would name another file if the folder is a symbolic link.
    return name if not name or is_uri(name) else str(Path(name).absolute())


def beside(file: str, name: str) -> str:
    """What the name means where it is written in that file."""
    if not name or is_uri(name) or os.path.isabs(name):
        return name
    return posixpath.join(posixpath.dirname(file), name.replace("\\", "/"))
