"""A build backend for the repository's root, which builds the project in python/."""

import os
from pathlib import Path

from hatchling import build

# A frontend imports the backend in a new process for each call, and passes it absolute paths.
os.chdir(Path(__file__).resolve().parents[1])

build_editable = build.build_editable
build_sdist = build.build_sdist
build_wheel = build.build_wheel
get_requires_for_build_editable = build.get_requires_for_build_editable
