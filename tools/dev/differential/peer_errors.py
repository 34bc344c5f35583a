#!/usr/bin/env python3
"""Prints a line for each IFC file: its path, a tab, and the errors that IfcOpenShell finds.

The errors look like `7 where IfcPile.WR1; 9 structure; - global IfcSingleProjectInstance`. A rule
that ended in a Python exception has the kind `crashed`. Needs: pip install ifcopenshell pytest
"""

from __future__ import annotations

import argparse
import re
import sys
from pathlib import Path
from typing import Any

from errors import Error

try:
    import ifcopenshell
    import ifcopenshell.validate
except ImportError as absent:
    sys.exit(f"{absent}; this needs: pip install ifcopenshell pytest")

RULE = re.compile(r"^Rule ([\w.]+):$", re.M)
INSTANCE = re.compile(r"^(?:On|For) instance:\s+#(\d+)=", re.M)
INVERSE = re.compile(r"^With inverse:\s+(\w+)", re.M)


class Log:
    """Stands in for a logging.Logger, and sorts IfcOpenShell's messages."""

    def __init__(self) -> None:
        self.errors: set[Error] = set()

    def error(self, message: str, *values: Any) -> None:
        message = message % values if values else message
        instance = found[1] if (found := INSTANCE.search(message)) else "-"
        if inverse := INVERSE.search(message):
            self.errors.add(Error(instance, "inverse", inverse[1]))
        elif rule := RULE.search(message):
            self.errors.add(Error(instance, kind_of_rule(instance), rule[1]))
        else:
            self.errors.add(Error(instance, "structure"))

    def info(self, message: str) -> None:
        """Told of a rule that recursed too deeply, which has no verdict."""


def kind_of_rule(instance: str) -> str:
    """A rule is logged while its exception is handled. The UNIQUE checks raise none."""
    raised = sys.exc_info()[1]
    if raised is None:
        return "unique"
    if not isinstance(raised, AssertionError):
        return "crashed"
    return "global" if instance == "-" else "where"


def errors_of(path: Path) -> set[Error]:
    try:
        model = ifcopenshell.open(path)
    except ifcopenshell.Error:
        return {Error("-", "unreadable")}
    log = Log()
    ifcopenshell.validate.validate(model, log, express_rules=True)
    return log.errors


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", type=Path, nargs="+")
    for path in parser.parse_args().models:
        try:
            print(path, "; ".join(map(str, sorted(errors_of(path)))), sep="\t", flush=True)
        except OSError as fault:
            sys.exit(f"cannot read {path}: {fault}")


if __name__ == "__main__":
    main()
