#!/usr/bin/python3
"""Runs the examples of random fields, fragments and fits against theory, known values and a measured band.

    bench/run scatter                (needs python3-scipy, python3-vtk9 and python3-matplotlib, and about 15 minutes)
    bench/run scatter links known    (some of: links fragments known beam)
"""
import csv
import json
import sys
from pathlib import Path
from typing import Any

import numpy
from scipy import stats

from support.figures import Sheet
from support.runs import FISSURA, LAST_FRAME, OUT, ROOT, Verdicts, example, run_parts, setting, timed

verdicts = Verdicts()


def sweep(study: Path, name: str) -> Path:
    timed(FISSURA, "sweep", study, "--overwrite", "-o", OUT / name)
    return OUT / name


def fit(study: Path, name: str) -> Any:
    return json.loads((sweep(study, name) / "fit.json").read_text())


def links() -> None:
    with open(sweep(ROOT / "conf/weakest-link.conf", "weakest-link") / "cases.csv", newline="") as table:
        rows = list(csv.DictReader(table))
    short, long = (numpy.array([float(row["peak_force"]) for row in rows if row["parameters_length"] == length])
                   for length in ("200", "800"))
    # A variation of 0.12 is a modulus of 10.03.
    for name, strengths in (("short", short), ("long", long)):
        verdicts.check(f"links: Weibull's modulus of the {name} bars", stats.weibull_min.fit(strengths, floc=0)[0], 8.5, 11.5)
    verdicts.check("links: the ratio of the mean strengths, over 4^(1/m)", short.mean() / long.mean() / 4 ** (1 / 10.03), 0.97, 1.03)
    grid = numpy.sort(long)
    survive = [(strengths[:, None] > grid).mean(axis=0) for strengths in (short, long)]
    # Kolmogorov's 95% bound for two samples of 200 is 0.136.
    verdicts.check("links: the largest gap between S(800) and S(200)⁴", abs(survive[0] ** 4 - survive[1]).max(), high=0.136)


def fragments() -> None:
    size, rate = 275e3 * 0.1 / 300 ** 2, 1e7 * 300 ** 3 / (275e3 ** 2 * 0.1)
    rates = numpy.array([3e3, 1e4, 3e4, 1e5, 3e5])
    sizes = numpy.array([20 / example("fragments", *LAST_FRAME, *setting(f"parameters.rate={each}"),
                                      called=f"fragments-{each:g}").summary["fragments"] for each in rates])
    grady = size * (24 * (rate / rates) ** 2) ** (1 / 3)
    zhou = size * 4.5 / (1 + 4.5 * (rates / rate) ** (2 / 3))
    for each, ours, first, second in zip(rates, sizes, zhou, grady):
        verdicts.check(f"fragments: {ours:.3f} mm at {each:g} /s, over Zhou, Molinari and Ramesh's", ours / first, 0.5, 2)
        verdicts.compare("fragments: the same over Grady's", ours / second, "Zhou's over Grady's", f"{first / second:.2f}")
    slopes = [numpy.polyfit(numpy.log(rates), numpy.log(each), 1)[0] for each in (sizes, zhou)]
    verdicts.check(f"fragments: the exponent of the rate, where Zhou's is {slopes[1]:.2f}", slopes[0], -0.7, -0.4)
    sheet = Sheet("validation-fragments", 1, 1)
    sheet.curves("Mean size of the fragments (mm)", "Strain rate (1/s)",
                 {"Grady": (rates, grady), "Zhou, Molinari and Ramesh": (rates, zhou)}, {"Fissura": (rates, sizes)},
                 xscale="log", yscale="log")
    sheet.save()


def known() -> None:
    """The notched beam of beam-fit.conf, with a curve that it has computed itself."""
    truth = {"material.strength": 3.4, "material.toughness": 0.085}
    history = example("notched-beam", *LAST_FRAME, *setting(
        *(f"{key}={value}" for key, value in truth.items()), "material.length=5", "model.softening=cornelissen",
        "refinement.min-size=0.6", "time={end=0.2, intervals=[{until=0.04, step=0.002}], step=0.01}"), called="known").history
    force = history["load_factor"]
    for name, noise, band in (("clean", 0, 0.02), ("noisy", 0.02, 0.05)):
        noisy = force + noise * force.max() * numpy.random.default_rng(1).normal(size=len(force))
        numpy.savetxt(OUT / f"{name}.csv", numpy.transpose([history["gauge_cmod"], noisy]), delimiter=",")
        study = OUT / f"{name}.conf"
        study.write_text(f'include "{ROOT / "conf/beam-fit.conf"}"\nfit {{ data = {name}.csv, columns = [1, 2] }}\n')
        found = fit(study, f"fit-{name}")
        verdicts.check(f"{name} curve: runs", found["runs"], high=80)
        for key, value in truth.items():
            verdicts.check(f"{name} curve: {key} over its true value", found["best"][key] / value, 1 - band, 1 + band)


def beam() -> None:
    found = fit(ROOT / "conf/beam-fit.conf", "beam-fit")
    (low, high), best = numpy.array(found["curves"]["measured"]), numpy.array(found["curves"]["best"])
    for key, value in found["best"].items():
        interval = found["intervals"][key]
        verdicts.compare(f"beam: {key}", value, "95% interval", f"{interval['low']:.3g} to {interval['high']:.3g}")
    verdicts.toward(f"beam: after {found['runs']} runs, the farthest outside the band, over the peak",
                    max(0, (low - best).max(), (best - high).max()) / high.max(), 0, high=0.02)


run_parts({part.__name__: part for part in (links, fragments, known, beam)}, __doc__, sys.argv[1:])
verdicts.exit()
