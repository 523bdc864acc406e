"""Building the solvers, and timing one run of one of them."""

from __future__ import annotations

import json
import math
import os
import resource
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from pace import NoAnswer

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
RESULTS = ROOT / "benches" / "results"


@dataclass(frozen=True)
class Run:
    output: str
    seconds: float
    mebibytes: float


@dataclass(frozen=True)
class Solver:
    name: str
    command: tuple[str, ...]
    setting: str = ""
    times_itself: bool = False

    def run(self, file: Path, patience: float) -> Run:
        """Runs the command on a file, for `patience` seconds at most."""
        with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
            start = time.perf_counter()
            process = subprocess.Popen([*self.command, file], stdout=output, stderr=errors)
            alarm = threading.Timer(patience, process.kill)
            alarm.start()
            try:
                _, status, usage = os.wait4(process.pid, 0)
            finally:
                alarm.cancel()
            seconds = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
            output.seek(0)
            errors.seek(0)
            if process.returncode:
                fault = errors.read().strip()[-200:] or f"exit status {process.returncode}"
                raise NoAnswer(f"stopped after {patience:g} s" if seconds >= patience else fault)
            if self.times_itself:
                seconds = float(errors.readlines()[-1])
            return Run(output.read(), seconds, mebibytes(usage.ru_maxrss))


def mebibytes(peak: int) -> float:
    """A child's peak starts from its parent's, so one that is no higher is unknown: NaN."""
    if peak <= resource.getrusage(resource.RUSAGE_SELF).ru_maxrss:
        return math.nan
    return peak / (2**20 if sys.platform == "darwin" else 2**10)


def processor_seconds() -> float:
    """Of all the children that have ended."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def python_peer(name: str) -> Solver:
    command = (sys.executable, str(HERE / "python_peer.py"), name)
    return Solver(name, command, times_itself=True)


@cache
def build(profile: str, kind: str, name: str) -> str:
    """Builds a `bin` or an `example` of this crate, and returns its path."""
    command = ["cargo", "build", "--profile", profile, f"--{kind}", name]
    command.append("--message-format=json-render-diagnostics")
    done = subprocess.run(command, cwd=ROOT, check=True, text=True, stdout=subprocess.PIPE)
    messages = map(json.loads, done.stdout.splitlines())
    return next(str(message["executable"]) for message in messages if message.get("executable"))
