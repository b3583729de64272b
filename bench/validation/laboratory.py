#!/usr/bin/python3
"""Runs the examples of laboratory tests, against experiments, closed forms and other codes, and draws them.

    bench/run laboratory                  (needs python3-vtk9, python3-scipy and python3-matplotlib, and about 8 minutes)
    bench/run laboratory panel surfing    (some of: panel holes disc sizes surfing plate challenge)
"""
import sys

import numpy
from numpy.typing import NDArray

from support import cracks, frames
from support.figures import Sheet
from support.runs import LAST_FRAME, Run, Verdicts, example, run_parts, setting

# The lowest and the highest force in kN of Winkler's tests (2001), by displacement in mm.
WINKLER = {0.1: (3.9, 4.8), 0.2: (6.7, 7.6), 0.3: (4.0, 6.0), 0.4: (2.7, 3.9), 0.6: (1.6, 2.2), 0.8: (1.05, 1.4)}

# The same panel in a separate program, with Wu's constants, ℓ = 10 mm and cells of 2 mm.
PANEL = {0.05: 2.377, 0.1: 4.624, 0.14: 6.096, 0.17: 6.828, 0.2: 7.113, 0.22: 7.039, 0.24: 6.793, 0.26: 6.431,
         0.28: 6.005, 0.3: 5.561, 0.34: 4.713, 0.4: 3.645, 0.5: 2.414, 0.6: 1.667, 0.7: 1.209, 0.8: 0.917}

# COMSOL's example "Brittle Fracture of a Holed Plate": force in N, by displacement in mm.
COMSOL = {0.165: 330, 0.33: 630, 0.5: 60, 0.7: 80, 1.0: 110, 1.3: 130, 1.5: 140, 1.7: 150, 1.8: 30}

# PhaseFieldX's example 1718: the elastic energy in N mm, by displacement in mm. The force is twice their quotient.
CHALLENGE = {0.08: 4.2896, 0.16: 16.983, 0.24: 37.446, 0.27: 46.807, 0.29: 53.291, 0.3: 22.967}

verdicts = Verdicts()


def peak(run: Run) -> float:
    return float(run.summary["peak_force"])


def height_of_path(run: Run, x: float) -> float:
    """The middle of the damage band, above the panel's inner corner."""
    frame = frames.last(run.folder)
    near = abs(frame.points[:, 0] - x) < 2
    return float(numpy.average(frame.points[near, 1], weights=frame.data["damage"][near] ** 4)) - 250


def panel() -> None:
    run = example("l-panel", *LAST_FRAME)
    halved = example("l-panel", *LAST_FRAME, *setting("material.length=5", "time.end=0.4"), called="l-panel-halved")
    moved, force = run.history["displacement_pad_y"], run.history["reaction_pad_y"] / 1000
    verdicts.check("panel: peak force, kN", peak(run) / 1000, *WINKLER[0.2])
    verdicts.check("panel: the peak with half the length, over that", peak(halved) / peak(run), 0.97, 1.03)
    gap = max(abs(float(numpy.interp(at, moved, force)) - theirs) for at, theirs in PANEL.items())
    verdicts.check("panel: largest gap to a separate program, over the peak", gap / PANEL[0.2], high=0.05)
    for at, (low, high) in WINKLER.items():
        verdicts.compare(f"panel: force at {at} mm, kN", numpy.interp(at, moved, force), "Winkler", f"{low} to {high}")
    for each, length in ((run, 10), (halved, 5)):
        verdicts.toward(f"panel: the path's height at x = 125 for ℓ = {length}, mm", height_of_path(each, 125), 30, low=5)
    verdicts.check("panel: seconds", run.seconds, high=60)
    sheet = Sheet("validation-panel", 1, 2, height=4)
    sheet.crack(run, "At 0.8 mm")
    sheet.curves("Force (kN)", "mm",
                 {"ℓ = 10 mm": (moved, force), "ℓ = 5 mm": (halved.history["time"], halved.history["reaction_pad_y"] / 1000)},
                 {"Winkler, lowest and highest": ([*WINKLER, *WINKLER], numpy.transpose([*WINKLER.values()]).ravel())})
    sheet.save()


def holes() -> None:
    run = example("holed-beam", *LAST_FRAME)
    crack = cracks.broken_points(frames.last(run.folder))
    to_holes = [numpy.hypot(*(crack - (6, y)).T).min() - 0.25 for y in (2.75, 4.75, 6.75)]
    verdicts.check("Bittencourt: the crack's distance from the lowest hole", to_holes[0], low=0.3)
    verdicts.check("Bittencourt: from the middle hole", to_holes[1], high=0.01)
    verdicts.check("Bittencourt: from the highest hole", to_holes[2], low=1)
    sheet = Sheet("validation-holes", 1, 2, height=2.8)
    sheet.crack(run, "Bittencourt's beam")
    sheet.curves("Force", "Deflection", {"Fissura": (-run.history["displacement_load_y"], run.history["load_factor"])})
    sheet.save()


def disc() -> None:
    run = example("brazilian", *LAST_FRAME)
    x, y = cracks.broken_points(frames.last(run.folder)).T
    verdicts.check("disc: the crack's length along the diameter, mm", numpy.ptp(y), low=90)
    verdicts.check("disc: it strays from the diameter by, mm", abs(x).max(), high=5)
    until_peak = slice(0, run.history["reaction_upper_y"].argmin() + 1)
    verdicts.check("disc: nodes broken before the peak", numpy.isfinite(run.history["tip_x"][until_peak]).sum(), 0, 0)
    verdicts.compare("disc: 2 P / π D t, MPa", 2 * peak(run) / (numpy.pi * 100 * 50), "the strength", "4")
    sheet = Sheet("validation-disc", 1, 2, height=4)
    sheet.crack(run, "The Brazilian disc")
    sheet.curves("Force (kN)", "mm", {"Fissura": (run.history["time"], -run.history["reaction_upper_y"] / 1000)})
    sheet.save()


def sizes() -> None:
    depths = numpy.array([50, 200, 800])
    peaks = [peak(example("notched-beam", *LAST_FRAME, *setting(f"parameters.depth={depth}"), called=f"beam-{depth}"))
             for depth in depths]
    stresses: NDArray[numpy.float64] = 1.5 * 2.5 * numpy.array(peaks) / (50 * depths)
    slope, intercept = numpy.polyfit(depths, stresses ** -2, 1, w=stresses ** 2)
    for depth, stress in zip(depths, stresses):
        verdicts.check(f"sizes: the nominal stress {stress:.4g} at depth {depth}, over Bažant's law",
                       stress * numpy.sqrt(slope * depth + intercept), 0.95, 1.05)
    # K = 1.705 σ √D for this shape, by Guinea, Pastor, Planas and Elices (1998).
    verdicts.check("sizes: the toughness from the law's slope, over the given one", 1.705 ** 2 / (37e3 * slope) / 0.04,
                   0.85, 1.15)


def surfing() -> None:
    surface = setting("model={crack=strength-surface, griffith=false, split=spectral}",
                      "material={strength=40, compressive-strength=1000}")
    for name, options, band in (("griffith", setting(), 0.03), ("surface", surface, 0.05)):
        history = example("surfing", *LAST_FRAME, *options, called=f"surfing-{name}").history
        steady = history["j_tip"][history["time"] > 1] / 0.01
        verdicts.check(f"surfing, {name}: least J / Gc", steady.min(), 1 - band, 1 + band)
        verdicts.check(f"surfing, {name}: greatest J / Gc", steady.max(), 1 - band, 1 + band)


def plate() -> None:
    run = example("holed-plate", *LAST_FRAME)
    moved, force = run.history["time"], run.history["reaction_upper_y"]
    verdicts.check("plate: first peak over COMSOL's", force.max() / COMSOL[0.33], 0.9, 1.1)
    verdicts.toward("plate: second peak over COMSOL's", force[moved > 1].max() / COMSOL[1.7], 0.9, low=0.8)
    sheet = Sheet("validation-plate", 1, 2, height=4)
    sheet.crack(run, "The holed plate")
    sheet.curves("Force (N)", "mm", {"Fissura": (moved, force)}, {"COMSOL": zip(*COMSOL.items())})
    sheet.save()


def challenge() -> None:
    run = example("oblique-notch", *LAST_FRAME)
    theirs = {at: 2 * energy / at for at, energy in CHALLENGE.items()}
    verdicts.check(f"challenge: the peak of {peak(run):.4g} N over PhaseFieldX's", peak(run) / max(theirs.values()), 0.95, 1.05)
    for at, force in theirs.items():
        ours = -numpy.interp(at, run.history["time"], run.history["reaction_punch_y"])
        verdicts.compare(f"challenge: force at {at} mm, N", ours, "PhaseFieldX", f"{force:.4g}")


run_parts({part.__name__: part for part in (panel, holes, disc, sizes, surfing, plate, challenge)}, __doc__, sys.argv[1:])
verdicts.exit()
