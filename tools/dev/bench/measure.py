"""Times commands beside md5sum, so that each figure is a ratio from one run."""

from __future__ import annotations

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Union

Command = Sequence[Union[str, Path]]
UNIT_BYTES = 100_000_000


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_bytes: int
    messages: str


@dataclass(frozen=True)
class Result:
    units: float
    run: Run


def run(command: Command) -> Run:
    """Runs a command that must do its job; status 1 only means that it found errors."""
    with tempfile.TemporaryFile("w+") as messages:
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=messages)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        messages.seek(0)
        text = messages.read()
    if process.returncode not in (0, 1) or "Traceback" in text:
        sys.exit(f"{' '.join(map(str, command))} failed with status {process.returncode}:\n{text}")
    return Run(seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024), text)


class Clock:
    """One unit is the time that md5sum takes for 100 MB."""

    def __init__(self, reference: Path) -> None:
        self.reference = reference
        self.samples: list[float] = []

    def sample_unit(self) -> float:
        seconds = run(["md5sum", self.reference]).seconds
        self.samples.append(seconds * UNIT_BYTES / self.reference.stat().st_size)
        return self.samples[-1]

    def unit(self) -> float:
        return statistics.median(self.samples)

    def time(
        self, command: Command, rounds: int, prepare: Callable[[], object] | None = None
    ) -> Result:
        """The median of `rounds`, each run right after md5sum. One more warms the caches."""
        runs = []
        units = []
        for _ in range(rounds + (rounds > 1)):
            if prepare:
                prepare()
            units.append(self.sample_unit())
            runs.append(run(command))
        middle = sorted(runs[-rounds:], key=lambda each: each.seconds)[rounds // 2]
        return Result(middle.seconds / statistics.median(units), middle)
