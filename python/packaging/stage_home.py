"""The build hook that puts the jars, the launcher, the examples and the licences into the package."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

JARS = ["fissura-application.jar", "fissura-application-spark3.jar"]
SOURCES = ["pom.xml", "*/pom.xml", "*/src/main/**/*"]

# The licences are gathered for the archive, which is itself not needed.
MAVEN = ["-B", "-q", "-Dquick", "-Dmaven.test.skip", "-Dassembly.skipAssembly", "package"]


class StageHome(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        checkout = Path(self.root).resolve().parent
        home = Path(self.root, "src/fissura/home")
        if (checkout / "jobs/pom.xml").exists():
            if is_stale(checkout):
                run_maven(checkout)
            stage(checkout, home)
        elif not home.exists():  # A source distribution brings it along.
            raise RuntimeError("the Python package must be built inside a checkout of the whole repository")


def is_stale(checkout: Path) -> bool:
    target = checkout / "jobs/target"
    if not all((target / name).exists() for name in [*JARS, "licenses/THIRD-PARTY.txt"]):
        return True
    built = min((target / jar).stat().st_mtime for jar in JARS)
    return any(file.stat().st_mtime > built for pattern in SOURCES for file in checkout.glob(pattern))


def run_maven(checkout: Path) -> None:
    maven = shutil.which("mvn")
    if maven is None:
        raise RuntimeError("cannot find mvn; building Fissura needs Maven 3.8 or later, and a JDK 17 or later")
    subprocess.run([maven, *MAVEN], cwd=checkout, stdin=subprocess.DEVNULL, check=True)


def stage(checkout: Path, home: Path) -> None:
    target = checkout / "jobs/target"
    shutil.rmtree(home, ignore_errors=True)
    shutil.copytree(checkout / "bin", home / "bin")
    shutil.copytree(checkout / "conf", home / "conf")
    shutil.copytree(target / "licenses", home / "licenses")
    shutil.copy(checkout / "jobs/src/assembly/NOTICES.txt", home / "licenses")
    for file in [checkout / "LICENSE", checkout / "CITATION.cff", *(target / jar for jar in JARS)]:
        shutil.copy(file, home)
