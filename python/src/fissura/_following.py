"""Follows a command to its end, and turns Ctrl-C into a request to stop."""

import contextlib
import signal
import threading
import time
from collections.abc import Callable, Iterator
from typing import Protocol

from fissura._log import Log

_POLL_SECONDS = 0.05


class Command(Protocol):
    """A command that has started. No method waits for it."""

    def take_lines(self) -> list[str]:
        """The lines that it has logged since the last call."""

    def exit_code(self) -> int | None:
        """None while it runs."""

    def stop(self) -> None:
        """Asks it to stop after the step at hand, with a checkpoint."""

    def abort(self) -> None:
        """Ends it at once."""


def follow(start: Callable[[], Command], log: Log | None = None) -> None:
    """Raises the command's error, if it has one. However this function ends, the command has ended before."""
    log = log or Log()
    with _counted_interrupts() as interrupts, contextlib.closing(log):
        command = start()
        try:
            exit_code = _wait(command, log.accept, interrupts)
        except BaseException:
            # A warning may have been turned into an error, or a signal's handler may have raised one.
            command.stop()
            _wait(command, lambda line: None, interrupts)
            raise
    if interrupts:
        raise KeyboardInterrupt("stopped; resume=True goes on from the last checkpoint" if log.has_progressed else "")
    if exit_code != 0:
        raise log.error(exit_code)


def _wait(command: Command, accept: Callable[[str], None], interrupts: list[int]) -> int:
    answered = 0
    while True:
        exit_code = command.exit_code()
        for line in command.take_lines():
            accept(line)
        if exit_code is not None:
            return exit_code
        if answered < len(interrupts):
            (command.abort if answered else command.stop)()
            answered += 1
        time.sleep(_POLL_SECONDS)


@contextlib.contextmanager
def _counted_interrupts() -> Iterator[list[int]]:
    """Holds Ctrl-C back. PySpark's own handler would cancel all jobs, and so leave no time for a checkpoint."""
    interrupts: list[int] = []
    previous = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(previous):
        yield interrupts
        return
    signal.signal(signal.SIGINT, lambda number, frame: interrupts.append(number))
    try:
        yield interrupts
    finally:
        signal.signal(signal.SIGINT, previous)
