"""Shows how far a command has come."""

import contextlib
import sys
import warnings
from typing import Any


class Progress:
    """A bar in a terminal or a notebook, and otherwise lines on standard error."""

    def __init__(self, shown: bool) -> None:
        self._shown = shown
        self._in_notebook = _in_notebook()
        # A notebook would show standard error as if it were a failure.
        self._stream = sys.stdout if self._in_notebook else sys.stderr
        self._bar: Any = None

    def show(self, fraction: float, status: str) -> None:
        if not (self._shown and (self._in_notebook or self._stream.isatty())):
            self.note(f"{int(100 * fraction):3d}%  {status}")
            return
        if self._bar is None:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # Without ipywidgets, tqdm warns and draws the bar as text.
                from tqdm.auto import tqdm
            self._bar = tqdm(total=1, file=self._stream, bar_format="{percentage:3.0f}% {bar} {desc}")
        self._bar.n = min(fraction, 1)
        self._bar.set_description_str(status)

    def note(self, message: str) -> None:
        if self._shown:
            with self.set_aside():
                print(message, file=self._stream, flush=True)

    def set_aside(self) -> contextlib.AbstractContextManager[object]:
        """A context in which other text may be printed."""
        return contextlib.nullcontext() if self._bar is None else self._bar.external_write_mode(self._stream)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
            self._bar = None


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and getattr(ipython.get_ipython(), "kernel", None) is not None
