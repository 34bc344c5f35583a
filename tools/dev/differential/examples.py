"""The models that `expressc example` finds, joined into few, as IfcOpenShell is slow to start."""

from __future__ import annotations

import re
import shutil
import subprocess
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import NamedTuple

from errors import Error
from omissions import SchemaText

NAME_OR_STRING = re.compile(r"#(\d+)|'[^']*'")
EXPECTATION = re.compile(r"^/\* expect (.*) \*/\n(?:#(\d+)=|DATA;)", re.M)
NAMES_PER_EXAMPLE = 1000


class Batch(NamedTuple):
    text: str
    expected: dict[Path, set[Error]]  # the errors of the rule that each example is named after


def generate(expressc: Path, schema: Path, seed: int, folder: Path) -> list[Path]:
    shutil.rmtree(folder, ignore_errors=True)
    command: list[str | Path] = [expressc, "example", "--quiet", "--schema", schema, "--all"]
    subprocess.run([*command, f"--seed={seed}", "-o", folder], stdout=subprocess.PIPE, check=True)
    return sorted(folder.glob("*.spf"))


def shifted(text: str, offset: int) -> str:
    return NAME_OR_STRING.sub(lambda it: f"#{int(it[1]) + offset}" if it[1] else it[0], text)


def subjects(rule: str, text: str) -> list[str]:
    """The instances that are expected to break the rule; '' for the model."""
    return [name for rules, name in EXPECTATION.findall(text) if rule in rules.split(", ")]


def expected_errors(rule: str, text: str, uniques: set[str]) -> set[Error]:
    kind = "unique" if rule in uniques else "where"
    return {
        Error(name, kind, rule) if name else Error("-", "global", rule.partition(".")[0])
        for name in subjects(rule, text)
    }


def has_cycle(text: str) -> bool:
    records = re.findall(r"^#(\d+)=(.*)", text, re.M)
    try:
        TopologicalSorter({name: re.findall(r"#(\d+)", rest) for name, rest in records}).prepare()
    except CycleError:
        return True
    return False


def batches(examples: list[Path], schema: Path) -> Iterator[Batch]:
    """Apart stay those of global rules, which see all, and cycles, which may crash IfcOpenShell."""
    uniques = {f"{entity}.{label}" for entity, label, _ in SchemaText(schema).unique_rules()}
    head, records, expected = "", [], {}
    for number, path in enumerate(examples):
        text = shifted(path.read_text(), number * NAMES_PER_EXAMPLE)
        errors = expected_errors(path.stem, text, uniques)
        if has_cycle(text) or any(error.kind == "global" for error in errors):
            yield Batch(text, {path: errors})
            continue
        head = text[: text.index("ENDSEC;")]
        records += re.findall(r"^#.*\n", text, re.M)
        expected[path] = errors
    yield Batch(f"{head}ENDSEC;\nDATA;\n{''.join(records)}ENDSEC;\nEND-ISO-10303-21;\n", expected)
