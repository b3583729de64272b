"""Runs a command in a JVM of its own."""

import contextlib
import os
import queue
import signal
import subprocess
import tempfile
import threading
from typing import IO

from fissura._following import follow
from fissura._installation import environment, launcher


class Process:
    """A `Command` that the launcher runs."""

    def __init__(self, *arguments: str, stdout: IO[bytes] | int = subprocess.DEVNULL) -> None:
        self._process = subprocess.Popen(
            ["bash", launcher(), *arguments],
            env=environment(),
            stdin=subprocess.DEVNULL,
            stdout=stdout,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
            # A terminal's Ctrl-C would otherwise arrive twice, and the second one quits without a checkpoint.
            start_new_session=True,
        )
        self._lines: queue.SimpleQueue[str] = queue.SimpleQueue()
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()

    def take_lines(self) -> list[str]:
        return [self._lines.get() for _ in range(self._lines.qsize())]

    def exit_code(self) -> int | None:
        code = self._process.poll()
        if code is not None:
            self._reader.join(timeout=5)
        return code

    def stop(self) -> None:
        self._process.terminate()

    def abort(self) -> None:
        # The group also holds the executors of a local-cluster.
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self._process.pid, signal.SIGKILL)

    def _read(self) -> None:
        assert self._process.stderr is not None
        with self._process.stderr as stderr:
            for line in stderr:
                self._lines.put(line.rstrip("\n"))


def output(*arguments: str) -> bytes:
    """What a command prints to standard output."""
    with tempfile.TemporaryFile() as stdout:
        follow(lambda: Process(*arguments, stdout=stdout))
        stdout.seek(0)
        return stdout.read()
