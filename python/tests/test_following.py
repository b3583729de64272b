"""What the user sees of a command's log. A script stands in for the JVM."""

import io
import json
import signal
import warnings

import pytest

import fissura
from fissura._following import follow
from fissura._log import Log
from fissura._progress import Progress


def line(event, message, level="info", **fields):
    return json.dumps({"level": level, "event": event, "message": message, **fields})


class Endless:
    """Logs one line, and then runs until it gets the request that it obeys."""

    def __init__(self, first_line, obeys, ctrl_c=False):
        self.requests = []
        self._lines, self._obeys, self._ctrl_c = [first_line], obeys, ctrl_c

    def take_lines(self):
        if self._ctrl_c:
            signal.raise_signal(signal.SIGINT)
        lines, self._lines = self._lines, []
        return lines

    def exit_code(self):
        return 5 if self._obeys in self.requests else None

    def stop(self):
        self.requests.append("stop")

    def abort(self):
        self.requests.append("abort")


def test_a_second_ctrl_c_aborts():
    command = Endless("", obeys="abort", ctrl_c=True)
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            follow(lambda: command)
    finally:
        signal.signal(signal.SIGINT, handler)
    assert command.requests == ["stop", "abort"]


def test_a_warning_that_is_an_error_stops_the_command():
    command = Endless(line("warning", "mixed units", "warning"), obeys="stop")
    with warnings.catch_warnings():
        warnings.simplefilter("error", fissura.FissuraWarning)
        with pytest.raises(fissura.FissuraWarning, match="mixed units"):
            follow(lambda: command)
    assert command.requests == ["stop"]


def test_a_flagged_check_has_a_category_of_its_own():
    with pytest.warns(fissura.FlaggedCheck, match="Energy balance"):
        Log().accept(line("flagged", "Energy balance. It is off", "warning"))


def test_a_terminal_gets_a_bar(monkeypatch):
    terminal = io.StringIO()
    terminal.isatty = lambda: True
    monkeypatch.setattr("sys.stderr", terminal)
    log = Log(Progress(shown=True))

    log.accept(line("progress", "25%  step 7", fraction_done=0.25))
    log.close()

    last = terminal.getvalue().split("\r")[-1]
    assert last.startswith(" 25% ")
    assert last.rstrip().endswith(" step 7")


def test_progress_can_be_hidden(capsys):
    log = Log(Progress(shown=False))
    log.accept(line("progress", "25%  step 7", fraction_done=0.25))
    log.accept(line("note", "a crack starts"))
    assert capsys.readouterr() == ("", "")
