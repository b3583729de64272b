"""The pictures of the manual: cracks and curves, in a grid."""
from matplotlib.figure import Figure

from support import frames
from support.runs import OUT


def damage(axes, frame, title):
    axes.tripcolor(frame.points[:, 0], frame.points[:, 1], frame.cells, frame.data["damage"], shading="gouraud",
                   cmap="inferno_r", vmin=0, vmax=1)
    axes.set(title=title, aspect="equal")
    axes.margins(0)


class Sheet:
    """Fills a grid row by row, and saves it as results/bench/NAME.png."""

    def __init__(self, name, rows, columns, height=3.1):
        self.file = OUT / f"{name}.png"
        self.figure = Figure(figsize=(12, height * rows), layout="constrained")
        self.free = iter(self.figure.subplots(rows, columns, squeeze=False).flat)

    def crack(self, run, title):
        damage(next(self.free), frames.last(run.folder), title)

    def section(self, frame: frames.Frame, z: float, title: str) -> None:
        """The damage on a plane through a 3D body."""
        damage(next(self.free), frames.section(frame, z), title)

    def curves(self, title, along, lines, dots=None, **settings):
        """`lines` and `dots` map a label to its x and y."""
        axes = next(self.free)
        for label, (x, y) in lines.items():
            axes.plot(x, y, label=label, linewidth=1.2)
        for label, (x, y) in (dots or {}).items():
            axes.plot(x, y, "o", label=label, markersize=5, fillstyle="none")
        axes.set(title=title, xlabel=along, **settings)
        axes.legend(frameon=False)

    def histories(self, title, column, runs, **settings):
        """A column of several runs of the paper's plate."""
        self.curves(title, "ms", {label: (1e3 * run.history["time"][1:], run.history[column][1:])
                                  for label, run in runs.items()}, **settings)

    def mesh(self, frame, title, **settings):
        axes = next(self.free)
        axes.triplot(frame.points[:, 0], frame.points[:, 1], frame.cells, color="black", linewidth=0.4)
        axes.set(title=title, aspect="equal", **settings)

    def save(self):
        self.figure.savefig(self.file, dpi=90)
        print(f"drew {self.file}")
