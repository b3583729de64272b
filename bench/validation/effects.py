#!/usr/bin/python3
"""Runs the examples of heat, crack pressure, fatigue and orthotropy against closed forms and another code, and draws them.

    bench/run effects                  (needs python3-vtk9, python3-scipy and python3-matplotlib, and about 40 minutes)
    bench/run effects injection paris  (some of: slab block volumes injection square jumps paris ply)
"""
import sys

import numpy
from numpy.typing import NDArray

from support import frames
from support.figures import Sheet
from support.runs import LAST_FRAME, ROOT, Run, Verdicts, example, run_parts, setting

# E / (1 − ν²) and Gc of sneddon.conf and penny.conf.
MODULUS, TOUGHNESS = 1 / 0.96, 1e-6

# PhaseFieldX's example 1800: the peak force in kN/mm, by cycle.
SQUARE = {1: 0.27434, 39: 0.25688, 79: 0.22506, 119: 0.18424, 159: 0.13414, 199: 0.07469}

verdicts = Verdicts()


def crack_depths(run: Run, below: float) -> NDArray[numpy.float64]:
    """The depth of each crack of the slab that reaches below a depth."""
    frame = frames.last(run.folder)
    broken = frame.points[(frame.data["damage"] > 0.9) & (frame.points[:, 1] < 10 - below)]
    broken = broken[broken[:, 0].argsort()]
    cracks = numpy.split(broken, numpy.flatnonzero(numpy.diff(broken[:, 0]) > 0.1) + 1)
    return numpy.array([10 - crack[:, 1].min() for crack in cracks])


def slab() -> None:
    wide = setting("parameters.width=50")
    cool = example("quench", *LAST_FRAME, *wide, *setting(f"parameters.drop={0.95 * 125.7}"), called="quench-below")
    verdicts.check("slab: the largest damage 5% under the threshold", frames.last(cool.folder).data["damage"].max(), 0, 0)
    run = example("quench", *LAST_FRAME, *wide)
    counts = [len(crack_depths(run, depth)) for depth in (0.1, 0.4, 1.2)]
    verdicts.check("slab: cracks deeper than 0.1 mm", counts[0], 60, 160)
    verdicts.check("slab: the fraction of them that reaches 0.4 mm", counts[1] / counts[0], 0.3, 0.7)
    verdicts.check("slab: the fraction of those that reaches 1.2 mm", counts[2] / counts[1], 0.3, 0.7)
    verdicts.check("slab: the gap in the energy balance", run.summary["energy_balance_error"], high=0.02)
    sheet = Sheet("validation-slab", 1, 1, height=2.9)
    sheet.crack(run, "A drop of 380 K, after 0.1 s")
    sheet.save()


def block() -> None:
    run = example("quench-block", *LAST_FRAME)
    sheet = Sheet("validation-block", 1, 3, height=4)
    frame = frames.last(run.folder)
    for depth in (0.05, 0.1, 0.15):
        sheet.section(frame, 0.5 - depth, f"{depth} mm under the cooled face")
    sheet.save()


def volumes() -> None:
    given = setting("time={control=off, end=1, step=1}", 'model.crack-pressure="1e-5 * t"')
    cube = setting("mesh={rectangle=null, box={origin=[-10, -10, -10], size=[20, 20, 20], cells=[10, 10, 10]}}",
                   "boundaries.0.displacement=[0, 0, 0]", "material.length=0.05", "model.griffith=false")
    plane, penny = 2 * numpy.pi / MODULUS, 16 / (3 * MODULUS)
    cracks: tuple[tuple[str, str, list[str], float, float], ...] = (
            ("straight", "sneddon", [], plane, 0.05),
            ("oblique", "sneddon", setting("cracks=[{from=[19.2, 19.4], to=[20.8, 20.6]}]"), plane, 0.05),
            ("axisymmetric", "penny", [], penny, 0.05),
            ("disc", "sneddon", cube + setting("cracks=[{center=[0, 0, 0.003], normal=[0, 0, 1], radius=1}]"), penny, 0.1),
            ("oblique-disc", "sneddon", cube + setting("cracks=[{center=[0, 0, 0], normal=[1, 2, 3], radius=1}]"), penny, 0.1))
    for name, case, options, exact, band in cracks:
        run = example(case, *LAST_FRAME, *given, *options, called=f"volume-{name}")
        verdicts.check(f"volume over Sneddon's, {name}", run.history["crack_volume"][-1] / (1e-5 * exact), 1 - band, 1 + band)


def injection() -> None:
    sheet = Sheet("validation-injection", 1, 2)
    for name, compliance, growing in (
            ("sneddon", 2 * numpy.pi / MODULUS, lambda v: (2 * MODULUS * TOUGHNESS ** 2 / (numpy.pi * v)) ** (1 / 3)),
            ("penny", 16 / (3 * MODULUS), lambda v: (numpy.pi ** 3 * MODULUS ** 2 * TOUGHNESS ** 3 / (12 * v)) ** 0.2)):
        history = example(name, *LAST_FRAME).history
        volume, pressure = history["time"][1:], history["load_factor"][1:]
        exact = numpy.minimum(volume / compliance, growing(volume))
        verdicts.check(f"{name}: the largest gap to the closed form's pressure", abs(pressure / exact - 1).max(), high=0.05)
        verdicts.check(f"{name}: the gap at the end", abs(pressure / exact - 1)[-1], high=0.02)
        sheet.curves(f"Pressure in {name}.conf", "Volume", {"Closed form": (volume, exact)}, {"Fissura": (volume, pressure)})
    sheet.save()


def peaks(run: Run) -> tuple[NDArray[numpy.float64], NDArray[numpy.float64]]:
    moved = run.history["displacement_top_y"]
    at_peak = moved > 0.999 * moved.max()
    return run.history["time"][at_peak], run.history["reaction_top_y"][at_peak]


def halving(run: Run) -> float:
    cycles, force = peaks(run)
    return float(numpy.interp(-force[0] / 2, -force, cycles, right=numpy.nan))


def square() -> None:
    run = example("fatigue", *LAST_FRAME, *setting(
        "material.length=0.004", "fatigue={cycles=null, ratio=null, threshold=0.05625}", "time={end=200, step=0.125}",
        'boundaries=[{on=top, displacement.y="0.002 * (1 - 4 * abs(mod(t + 0.25, 1) - 0.5))"}, {on=bottom, displacement=[0, 0]}]'),
        called="fatigue-square")
    verdicts.check("square: the cycle in which the force halves, over 157", halving(run) / 157, 0.75, 1.25)
    sheet = Sheet("validation-fatigue", 1, 2, height=4)
    sheet.crack(run, "After 200 cycles")
    sheet.curves("Peak force (kN/mm)", "Cycles", {"Fissura": peaks(run)}, {"PhaseFieldX": zip(*SQUARE.items())})
    sheet.save()


def jumps() -> None:
    load = setting("parameters.amplitude=1e-3")
    jumping = example("fatigue", *LAST_FRAME, *load, *setting("fatigue.cycles=3000"), called="fatigue-jumps")
    each = example("fatigue", *LAST_FRAME, *load, *setting(
        "fatigue={cycles=null, ratio=null}", "time={end=3000, step=0.5}", 'boundaries.0.displacement.y="amplitude * sin(pi * t)^2"'),
        called="fatigue-each")
    verdicts.check(f"jumps: the life in {jumping.summary['steps']} steps, over the {halving(each):.0f} cycles of taking each",
                   halving(jumping) / halving(each), 0.95, 1.05)
    run = example("fatigue", *LAST_FRAME, *setting("parameters.amplitude=9e-5", "fatigue.cycles=2e6"), called="fatigue-million")
    verdicts.check("jumps: a long life, in millions of cycles", halving(run) / 1e6, 1, 2)
    verdicts.check("jumps: its seconds", run.seconds, high=120)


def paris() -> None:
    """The grips are far apart, so K is Tada's for an edge crack in a strip under a uniform stress."""
    stresses = numpy.array([0.0075, 0.015, 0.03, 0.06])
    edges = numpy.array([0.26, 0.32, 0.38, 0.44])
    a = (edges[1:] + edges[:-1]) / 2
    ranges = numpy.outer(stresses, numpy.sqrt(numpy.pi * a) * numpy.polyval([30.382, -21.71, 10.55, -0.231, 1.122], a))
    rates = numpy.zeros_like(ranges)
    for k, stress in enumerate(stresses):
        history = Run(f"paris-{stress}", ROOT / "conf/fatigue.conf", *LAST_FRAME, *setting(
            "mesh.rectangle={size=[1, 4], cells=[10, 40], notches=[{from=[0, 2], to=[0.2, 2]}]}", "material.length=0.01",
            f"boundaries=[{{on=top, traction=[0, {stress}]}}, {{on=bottom, displacement.y=0}}, {{at=[1, 0], displacement.x=0}}]",
            "fatigue.cycles=1e8"), exit_codes=(3,)).history
        grown = numpy.isfinite(history["tip_x"])
        rates[k] = numpy.diff(edges) / numpy.diff(numpy.interp(edges, history["tip_x"][grown], history["time"][grown]))
    for length, each, rate in zip(a, ranges.T, rates.T):
        exponent, gap = power_law(each, rate)
        verdicts.check(f"Paris: the exponent over the loads, for a crack of {length:.2f} mm", exponent, 2, 4)
        verdicts.check("Paris: the largest gap to that power law", gap, high=0.1)
    verdicts.compare("Paris: the exponent along one crack", power_law(ranges[1], rates[1])[0], "over the loads", "about 3")
    exponent, gap = power_law(ranges.ravel(), rates.ravel())
    verdicts.compare("Paris: the largest gap to one power law for all", gap, "its exponent", f"{exponent:.2f}")


def power_law(x: NDArray[numpy.float64], y: NDArray[numpy.float64]) -> tuple[float, float]:
    """The exponent of the best fit, and the largest relative gap to it."""
    exponent, offset = numpy.polyfit(numpy.log(x), numpy.log(y), 1)
    return exponent, abs(y / (numpy.exp(offset) * x ** exponent) - 1).max()


def ply() -> None:
    sheet = Sheet("validation-ply", 1, 3, height=4)
    for angle in (15, 30, 45):
        run = example("off-axis", *LAST_FRAME, *setting(f"material.angle={angle}", "time.end=0.08"), called=f"ply-{angle}")
        turn = numpy.degrees(numpy.arctan2(run.history["tip_y"][-1] - 5, run.history["tip_x"][-1] - 5))
        verdicts.check(f"ply: the crack's angle for fibres at {angle}°", turn, angle - 6, angle + 1)
        sheet.crack(run, f"Fibres at {angle}°")
    sheet.save()


run_parts({part.__name__: part for part in (slab, block, volumes, injection, square, jumps, paris, ply)}, __doc__, sys.argv[1:])
verdicts.exit()
