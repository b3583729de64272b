"""Turns the log of a command into progress, warnings and an exception."""

import json
import re
from collections import deque
from pathlib import Path
from typing import Any

from fissura._errors import FissuraError, FlaggedCheck, SetupError, error_for, warn
from fissura._progress import Progress

_PYTHON_NAMES = {
    "--resume": "resume=True",
    "--overwrite": "overwrite=True",
    "--time-limit": "time_limit",
    "--partitions": "partitions",
    "--set": "set",
    "-o DIR": "folder",
    "SIGTERM": "interrupt",
}
_OPTION = re.compile(rf"(?<!\S)({'|'.join(_PYTHON_NAMES)})(?![\w-])")
_WRONG_VERSION = re.compile(r"this is (Spark|Java) \d")


class Log:
    """Reads JSON lines, and the text of commands that have no JSON log, of the launcher and of the JVM."""

    def __init__(self, progress: Progress | None = None, scratch: Path | None = None) -> None:
        """Dicts were written to files in `scratch`, whose names and lines would mean nothing to the user."""
        self.has_progressed = False
        self._progress = progress or Progress(shown=False)
        self._place = scratch and re.compile(re.escape(f"{scratch}/") + r"(case|study)/[\w-]+\.conf(:\d+)?")
        self._errors: list[str] = []
        self._last_note = ""
        self._other_lines: deque[str] = deque(maxlen=30)

    def accept(self, line: str) -> None:
        event = _event(line)
        if event is None:
            self._other_lines.append(line)
            return
        message = self._in_python_terms(event["message"])
        if event["level"] == "error":
            self._errors.append(message)
        elif event["event"] == "flagged":
            self._progress.close()
            warn(message, FlaggedCheck)
        elif event["level"] == "warning":
            with self._progress.set_aside():
                warn(message)
        elif event["event"] == "progress":
            self.has_progressed = True
            self._progress.show(event["fraction_done"], re.sub(r"^\d+%\s*", "", message))
        elif event["event"] not in ("exit", "case"):
            self._last_note = message
            self._progress.note(message)

    def close(self) -> None:
        self._progress.close()

    def error(self, exit_code: int) -> FissuraError:
        message = "\n".join(self._errors)
        if _WRONG_VERSION.match(message):
            return SetupError(message)
        if not message and exit_code == 5:
            message = self._last_note
        if not message:
            how = f"was killed by signal {-exit_code}" if exit_code < 0 else f"ended with exit code {exit_code}"
            message = "\n".join([f"Fissura's JVM {how}", *self._other_lines])
        return error_for(exit_code, message)

    def _in_python_terms(self, message: str) -> str:
        if self._place:
            message = self._place.sub(r"\1", message)
        return _OPTION.sub(lambda option: _PYTHON_NAMES[option[0]], message)


def _event(line: str) -> dict[str, Any] | None:
    if text := re.fullmatch(r"(error|warning|note): (.*)", line):
        # Only a query writes such a note, to say that its tables are incomplete.
        return {"level": "error" if text[1] == "error" else "warning", "event": text[1], "message": text[2]}
    try:
        event = json.loads(line)
    except ValueError:
        return None
    return event if isinstance(event, dict) and {"level", "event", "message"} <= event.keys() else None
