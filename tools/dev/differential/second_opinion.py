"""IfcOpenShell's errors for a model: as it gives them, and with its listed faults mended."""

from __future__ import annotations

import functools
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import errors
import ifcopenshell
import omissions
import repairs
from errors import Error
from faults import Fault
from ifcopenshell import ifcopenshell_wrapper as core


def as_given(model: Path) -> set[Error]:
    """Kept beside the model. It takes a process of its own, as `mended` changes IfcOpenShell."""
    path = model.with_suffix(".peer")
    if not path.exists():
        command = [
            sys.executable,
            "-B",
            str(Path(__file__).with_name("peer_errors.py")),
            str(model),
        ]
        partial = path.with_suffix(".partial")
        partial.write_bytes(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
        partial.replace(path)
    return errors.parse(path.read_text().rpartition("\t")[2])


def verdict(rule: Any, subject: Any, kind: str) -> str | None:
    try:
        rule()(subject)
    except AssertionError:
        return kind
    except Exception:
        return "crashed"
    return None


def subjects(model: Any, rule: Any) -> Iterator[tuple[Any, Any]]:
    """Each instance with its SELF. Of a type's values, only attributes of that very type count."""
    if rule.SCOPE == "entity":
        yield from ((instance, instance) for instance in model.by_type(rule.TYPE_NAME))
        return
    for entity in core.schema_by_name(model.schema_identifier).entities():
        for attribute in entity.attributes():
            if str(attribute.type_of_attribute()).startswith(f"<type {rule.TYPE_NAME}:"):
                for instance in model.by_type(entity.name()):
                    if (value := getattr(instance, attribute.name())) is not None:
                        yield instance, value


def rule_errors(model: Any, rules: Any, labels: set[str]) -> Iterator[Error]:
    ifcopenshell.settings.unpack_non_aggregate_inverses = True
    ifcopenshell.settings.compare_instances_by_value = True
    for label in labels:
        rule: Any = getattr(rules, label.replace(".", "_"), None)
        scope = getattr(rule, "SCOPE", None)
        if scope == "file" and (kind := verdict(rule, model, "global")):
            yield Error("-", kind, label)
        for instance, subject in subjects(model, rule) if scope in ("entity", "type") else []:
            if kind := verdict(rule, subject, "where"):
                yield Error(str(instance.id()), kind, label)


schema_text = functools.cache(omissions.SchemaText)


def mended(path: Path, given: set[Error], faults: list[Fault], schema: Path) -> set[Error]:
    """Has the rules that the faults name evaluated again, on every instance. The rest stand."""
    model = ifcopenshell.open(path)
    labels = {label for fault in faults for label in fault.labels}
    names = tuple(fault.name for fault in faults if fault.name in repairs.REPAIRS)
    found = {error for error in given if error.rule not in labels}
    rules = repairs.mended_rules(model.schema_identifier, schema, names)
    found.update(rule_errors(model, rules, labels))
    omitted = [
        *omissions.unique_errors(model, schema_text(schema)),
        *omissions.single_inverse_errors(model),
        *omissions.shape_errors(model, schema_text(schema)),
    ]
    return found | {error for error in omitted if error.label in labels}
