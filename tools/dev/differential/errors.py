"""Errors in the one form in which ours and IfcOpenShell's can be compared."""

from __future__ import annotations

import json
import subprocess
from pathlib import Path
from typing import NamedTuple


class Error(NamedTuple):
    instance: str  # '-' for none
    kind: str  # a kind of finding, or IfcOpenShell's 'crashed' or 'unreadable'
    rule: str = ""

    def __str__(self) -> str:
        return " ".join(self).strip()

    @property
    def label(self) -> str:
        return self.rule or self.kind


def parse(text: str) -> set[Error]:
    """Reads the errors as peer_errors.py lists them: '7 where IfcPile.WR1; 9 structure'."""
    return {Error(*item.split()) for item in text.split(";") if item.strip()}


def from_report(report: str) -> set[Error]:
    """Reads our JSON report of one model. A rule that is undecided counts, as no verdict."""
    (model,) = json.loads(report)["files"]
    if "failure" in model:
        return {Error("-", "unreadable")}
    found = set()
    for finding in model["findings"]:
        kind, rule = finding["kind"], finding["rule"] or ""
        # IfcOpenShell names an inverse by its attribute alone, and a global rule without a label.
        if kind == "inverse":
            rule = rule.partition(".")[2]
        elif kind == "global":
            rule = rule.partition(".")[0]
        if finding["severity"] == "error" or kind == "undecided":
            found.add(Error(str(finding["instance"] or "-"), kind, rule))
    return found


def of_validator(validator: Path, model: Path) -> set[Error]:
    result = subprocess.run(
        [validator, "--format", "json", model], stdout=subprocess.PIPE, text=True, check=False
    )
    if result.returncode not in (0, 1, 2):
        raise SystemExit(f"{model}: error: {validator} ended with {result.returncode}")
    return from_report(result.stdout)
