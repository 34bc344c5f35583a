"""Which rules a set of models makes both false and true."""

from __future__ import annotations

import re
import subprocess
from pathlib import Path
from typing import NamedTuple


class Coverage(NamedTuple):
    rules: int
    missed: dict[str, str]  # a rule's name, and "false" or "true" for the verdict never seen


def measure(expressc: Path, schema: Path, models: list[Path]) -> Coverage:
    # Not all models expect their errors, so as tests they may fail.
    command: list[str | Path] = [expressc, "test", "--quiet", "--full-coverage", "--schema", schema]
    output = subprocess.run([*command, *models], stdout=subprocess.PIPE, text=True, check=False)
    totals = re.search(r"^Coverage: \d+ of (\d+) rules seen false, (\d+) both", output.stdout, re.M)
    if not totals:
        raise SystemExit(f"error: expressc test gave no coverage for {schema}")
    lists = re.findall(r"^Rules never seen (false|true):\n((?: .*\n)*)", output.stdout, re.M)
    missed = {line.split()[0]: verdict for verdict, lines in lists for line in lines.splitlines()}
    if len(missed) != int(totals[1]) - int(totals[2]):
        raise SystemExit(f"error: the lists of expressc test do not add up for {schema}")
    return Coverage(int(totals[1]), missed)


def read_reasons(path: Path, schema: str) -> dict[str, str]:
    """The rules of a schema that no model can cover, and why."""
    rows = [line.split("\t") for line in path.read_text().splitlines()[1:]]
    return {rule: reason for schemas, rule, reason in rows if schema in schemas.split()}
