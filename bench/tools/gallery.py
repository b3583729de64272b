#!/usr/bin/python3
"""Draws the README's gallery of cracks, as results/bench/gallery.png.

    bench/run gallery      (needs python3-vtk9 and python3-matplotlib)

It runs each example whose results are not yet in results/bench, which takes about ten minutes for all.
"""
from matplotlib.figure import Figure  # type: ignore[import]

from support import frames
from support.figures import damage
from support.runs import LAST_FRAME, OUT, example

# Each example, its title, and the part of it that is shown: left, right, bottom and top.
PICTURES = (("branching", "Branching", (0.45, 1.95, 0, 1)),
            ("holed-beam", "A beam with holes", (2.4, 8, 0.6, 6.2)),
            ("quench-block", "Thermal shock, in 3D", None),
            ("brazilian", "A split disc", None),
            ("off-axis", "Along fibres", None))

figure = Figure(figsize=(12, 2.6), layout="constrained")
for axes, (name, title, window) in zip(figure.subplots(1, len(PICTURES), width_ratios=(1.5, 1, 1, 1, 1)), PICTURES):
    if not (OUT / name / "summary.json").exists():
        example(name, *LAST_FRAME)
    frame = frames.last(OUT / name)
    damage(axes, frames.section(frame, 0.35) if name == "quench-block" else frame, title)
    axes.axis(window or "image")
    axes.set_axis_off()
figure.savefig(OUT / "gallery.png", dpi=90)
