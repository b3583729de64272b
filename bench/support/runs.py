"""What the benchmark scripts share: running Fissura, reading its results, and judging figures."""
import csv
import json
import shutil
import subprocess
import sys
import time
from pathlib import Path

import numpy

ROOT = Path(__file__).resolve().parents[2]
FISSURA = ROOT / "fissura"
BRANCHING = ROOT / "conf/branching.conf"
FIXED_PLATE = ROOT / "bench/performance/cases/speed-fixed.json"
OUT = ROOT / "results/bench"
PAPERS_CONTROL = ("--set", "time.energy-tolerance=off", "--set", "refinement.displacement-tolerance=off")
LAST_FRAME = ("--set", "output.frames=0")


def timed(*command, **options):
    """Runs a command to its end, and returns the seconds it took."""
    start = time.monotonic()
    subprocess.run([str(word) for word in command], check=True, **options)
    return time.monotonic() - start


def setting(*assignments: str) -> list[str]:
    return [word for assignment in assignments for word in ("--set", assignment)]


def read_table(file):
    with open(file, newline="") as stream:
        rows = list(csv.DictReader(stream))
    return {name: numpy.array([float(row[name] or "nan") for row in rows]) for name in rows[0]}


def fracture_energy(table, at):
    return numpy.interp(at, table["time"], table["fracture_energy"])


class Run:
    """Runs a case afresh in results/bench/NAME. `watch`, if given, is called with the process and the folder.

    `under` is a command to run it under, such as taskset. `launcher` may be that of another build.
    """

    def __init__(self, name, case, *options, watch=lambda process, folder: None, under=(), exit_codes=(0,),
                 launcher=FISSURA):
        # Any build, and the launcher's archive of classes, stay out of the timing.
        timed(launcher, "run", "--help", stdout=subprocess.DEVNULL)
        self.folder = OUT / name
        shutil.rmtree(self.folder, ignore_errors=True)
        start = time.monotonic()
        command = (*under, launcher, "run", case, "-o", self.folder, *options)
        with subprocess.Popen([str(word) for word in command]) as process:
            watch(process, self.folder)
        self.seconds = time.monotonic() - start
        if process.returncode not in exit_codes:
            sys.exit(f"the run {name} ended with exit code {process.returncode}")
        self.history = read_table(self.folder / "history.csv")
        self.summary = json.loads((self.folder / "summary.json").read_text())


def example(name, *options, called=None):
    """Runs a case of conf/."""
    return Run(called or name, ROOT / f"conf/{name}.conf", *options)


def run_parts(parts, usage, chosen, *arguments):
    """Calls the chosen parts, or all of them, with the arguments."""
    if not set(chosen) <= set(parts):
        sys.exit(usage)
    for name in chosen or parts:
        parts[name](*arguments)


class Verdicts:
    """Prints each figure beside its band, and exits with 1 if any is outside."""

    def __init__(self):
        self.passed = self.failed = 0

    def check(self, name, value, low=-numpy.inf, high=numpy.inf, remark=""):
        inside = value is not None and low <= value <= high
        self.passed += inside
        self.failed += not inside
        shown = "none" if value is None else f"{value:.6g}"
        print(f"{'ok  ' if inside else 'FAIL'} {name:<62} {shown:>10}   [{low:.6g}, {high:.6g}]{remark}", flush=True)

    def toward(self, name, value, goal, low=-numpy.inf, high=numpy.inf):
        """For a figure whose goal is not met yet. The band guards today's value, and the goal is only printed."""
        met = value >= goal if high == numpy.inf else value <= goal
        self.check(name, value, low, high, remark=f"   goal {goal:.6g}, {'met' if met else 'not met'}")

    @staticmethod
    def compare(name, value, source, theirs):
        """For a figure that has no band, or that differs for a reason which the manual gives."""
        print(f"note {name:<62} {value:>10.6g}   {source}: {theirs}", flush=True)

    def exit(self):
        print(f"{self.passed} passed, {self.failed} failed")
        sys.exit(1 if self.failed else 0)
