"""Times commands in turn with md5sum and with each other, so that each figure is a ratio."""

from __future__ import annotations

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Union

Command = Sequence[Union[str, Path]]
UNIT_BYTES = 100_000_000
MOST_ROUNDS = 15


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_bytes: int
    messages: str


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


@dataclass
class Result:
    """One command's runs, each with the unit of its round."""

    runs: list[Run] = field(default_factory=list)
    unit_seconds: list[float] = field(default_factory=list)

    @property
    def units(self) -> float:
        return statistics.median(
            each.seconds / unit for each, unit in zip(self.runs, self.unit_seconds)
        )

    @property
    def peak_bytes(self) -> float:
        return statistics.median(each.peak_bytes for each in self.runs)

    @property
    def middle(self) -> Run:
        return sorted(self.runs, key=lambda each: each.seconds)[len(self.runs) // 2]

    def over(self, other: Result) -> float:
        """The median ratio of the times in the rounds that the two ran in together."""
        return statistics.median(a.seconds / b.seconds for a, b in zip(self.runs, other.runs))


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
        self, *commands: Command, seconds: float = 4, prepare: Callable[[], object] | None = None
    ) -> list[Result]:
        """Rounds of md5sum and then the commands, for about `seconds`, and at least one."""
        results = [Result() for _ in commands]
        turns = list(zip(commands, results))
        deadline = time.perf_counter() + seconds
        for _ in range(MOST_ROUNDS):
            unit = self.sample_unit()
            for command, result in turns:
                if prepare:
                    prepare()
                result.runs.append(run(command))
                result.unit_seconds.append(unit)
            turns.reverse()
            if time.perf_counter() > deadline:
                break
        return results
