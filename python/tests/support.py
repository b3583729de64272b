"""Cases and helpers that several test modules share."""

import threading
import time
from pathlib import Path

YOUNG = 1000
HEIGHT = 1
LENGTH = 4


def bar(end=4):
    """A bar that is too tough to crack, so that its force is YOUNG * HEIGHT * rate * t / LENGTH."""
    return {
        "parameters": {"rate": 0.001},
        "mesh": {"rectangle": {"size": [LENGTH, HEIGHT], "cells": [16, 4]}},
        "material": {"young": YOUNG, "poisson": 0, "toughness": 1e9, "length": 0.2},
        "model": {"analysis": "quasi-static", "plane": "stress"},
        "boundaries": [
            {"on": "left", "displacement": [0, 0]},
            {"on": "right", "displacement.x": "rate * t"},
        ],
        "time": {"end": end, "step": 1},
        "refinement": {"enabled": False},
        "output": {"frames": 2},
    }


def wait_until(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)


def has_steps(folder):
    history = Path(folder, "history.csv")
    return history.exists() and history.read_bytes().count(b"\n") > 4


def after_some_steps(folder, action):
    def wait_and_act():
        wait_until(lambda: has_steps(folder))
        action()

    threading.Thread(target=wait_and_act, daemon=True).start()


def processes_naming(text):
    """The processes that have this text in their arguments."""
    found = []
    for file in Path("/proc").glob("[0-9]*/cmdline"):
        try:
            if str(text).encode() in file.read_bytes():
                found.append(int(file.parent.name))
        except OSError:  # The process has just ended.
            continue
    return found
