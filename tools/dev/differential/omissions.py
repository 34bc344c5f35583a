"""The checks that IfcOpenShell leaves out, made on its reading of a model.

IfcOpenShell's declarations lack UNIQUE and widths, so those come from the schema's text.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import ifcopenshell
from errors import Error
from ifcopenshell import ifcopenshell_wrapper as core


class SchemaText:
    def __init__(self, path: Path) -> None:
        text = re.sub(r"\s+", " ", path.read_text())
        self.entities = dict(re.findall(r"\bENTITY (\w+)(.*?)END_ENTITY", text))
        self.types = dict(re.findall(r"\bTYPE (\w+) = (.*?);", text))

    def unique_rules(self) -> Iterator[tuple[str, str, list[str]]]:
        for entity, body in self.entities.items():
            clause = body.partition(" WHERE ")[0].partition("; UNIQUE ")[2]
            for label, names in re.findall(r"(\w+) : (.*?);", clause):
                yield entity, label, names.split(", ")

    def type_of(self, entity: Any, attribute: str) -> str:
        while not (found := re.search(f" {attribute} : (.*?);", self.entities[entity.name()])):
            entity = entity.supertype()
        return found[1].removeprefix("OPTIONAL ")


def identity(value: Any) -> Any:
    """What instance equality compares (12.2.2)."""
    if isinstance(value, ifcopenshell.entity_instance):
        return value.id() or (value.is_a(), value[0])
    return tuple(map(identity, value)) if isinstance(value, tuple) else value


def unique_errors(model: Any, schema: SchemaText) -> Iterator[Error]:
    for entity, label, names in schema.unique_rules():
        seen = set()
        for instance in sorted(model.by_type(entity), key=lambda instance: instance.id()):
            key = identity(tuple(getattr(instance, name) for name in names))
            if key in seen and None not in key:
                yield Error(str(instance.id()), "unique", f"{entity}.{label}")
            seen.add(key)


def single_inverse_errors(model: Any) -> Iterator[Error]:
    """Of the inverses that are no aggregate, and so need exactly one instance."""
    for entity in core.schema_by_name(model.schema_identifier).entities():
        for inverse in entity.inverse_attributes():
            for instance in model.by_type(entity.name()) if inverse.bound1() < 0 else []:
                if len({user.id() for user in instance._get_inverse(inverse.name())}) != 1:
                    yield Error(str(instance.id()), "inverse", inverse.name())


def is_misshapen(value: Any, declared: str, schema: SchemaText) -> bool:
    """Whether the value has a forbidden duplicate or width, at any depth."""
    if isinstance(value, ifcopenshell.entity_instance):
        return not value.id() and is_misshapen(value[0], value.is_a(), schema)
    while declared in schema.types:
        declared = schema.types[declared]
    if isinstance(value, tuple):
        kind, _, element = declared.partition(" OF ")
        distinct = kind.startswith("SET") or element.startswith("UNIQUE ")
        return (distinct and len(set(identity(value))) < len(value)) or any(
            is_misshapen(item, element.removeprefix("UNIQUE "), schema) for item in value
        )
    width = re.fullmatch(r"(?:STRING|BINARY) ?\((\d+)\)( FIXED)?", declared)
    if not width or not isinstance(value, str):
        return False
    return len(value) != int(width[1]) if width[2] else len(value) > int(width[1])


def shape_errors(model: Any, schema: SchemaText) -> Iterator[Error]:
    declarations = core.schema_by_name(model.schema_identifier)
    types: dict[str, list[str]] = {}
    for instance in model:
        name = instance.is_a()
        if name not in types:
            entity: Any = declarations.declaration_by_name(name)
            types[name] = [schema.type_of(entity, each.name()) for each in entity.all_attributes()]
        if any(is_misshapen(*pair, schema) for pair in zip(instance, types[name])):
            yield Error(str(instance.id()), "structure")
