#!/usr/bin/env python3
"""Writes a large model to standard output, by repeating the records of a small one.

Each copy has instance names, GlobalIds and names of draughting models of its own. What a model may
hold only once, such as its IfcProject, is shared by all copies, and so is all that it refers to.
"""

from __future__ import annotations

import argparse
import hashlib
import re
import signal
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

# Those that a rule limits to one, and those whose copies would break a rule together.
SHARED_ENTITIES = {b"IFCPROJECT", b"IFCAPPLICATION", b"STRATUM"}

OPAQUE = rb"'[^']*'|/\*.*?\*/"
STATEMENT = re.compile(rb"(?:[^;'/]+(?=[;'/])|%s|/(?!\*))*;" % OPAQUE, re.S)
GAP = rb"(?:\s|/\*.*?\*/)*"
RECORD = re.compile(rb"%s#(\d+)%s=%s(\w*)" % (GAP, GAP, GAP), re.S)
NAME = re.compile(rb"%s|#(\d+)" % OPAQUE, re.S)
IFC_GLOBAL_ID = re.compile(rb"(?<=\(')[0-3][\w$]{21}(?=',)")
ANY_GLOBAL_ID = re.compile(rb"(?<=\(')[^']+(?=',)")
# A UNIQUE rule of STEP covers it. In a complex instance it is in a later part.
DRAUGHTING_NAME = re.compile(rb"\bDRAUGHTING_MODEL\((?:\).*?\bREPRESENTATION\()?'([^']*)", re.S)
IFC_DIGITS = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
TO_IFC_DIGITS = IFC_DIGITS * 4


class Record(NamedTuple):
    entity: bytes
    text: bytes


def read(text: bytes) -> tuple[dict[int, Record], int]:
    """The records by name, and where the last one ends."""
    records = {}
    position = end = 0
    while statement := STATEMENT.match(text, position):
        position = statement.end()
        if start := RECORD.match(statement[0]):
            records[int(start[1])] = Record(start[2].upper(), statement[0])
            end = position
    return records, end


def shared_names(records: dict[int, Record]) -> set[int]:
    shared: set[int] = set()
    waiting = [name for name, record in records.items() if record.entity in SHARED_ENTITIES]
    while waiting:
        if (name := waiting.pop()) in records and name not in shared:
            shared.add(name)
            waiting += map(int, filter(None, NAME.findall(records[name].text)))
    return shared


def new_global_id(old: bytes, copy: int) -> bytes:
    """It depends on the old one alone, so that a clash in the model is a clash in each copy."""
    digits = hashlib.sha256(b"%d %s" % (copy, old)).digest()
    return b"%d" % (digits[0] % 4) + digits[1:22].translate(TO_IFC_DIGITS)


def copies(records: dict[int, Record], global_id: re.Pattern[bytes]) -> Iterator[bytes]:
    shared = shared_names(records)
    pattern = bytearray()
    blanks: list[int | bytes] = []
    for text in (record.text for name, record in records.items() if name not in shared):
        spans = [found.span(1) for found in NAME.finditer(text) if found[1]]
        changes: dict[tuple[int, int], int | bytes] = {
            (start, end): name
            for start, end in spans
            if (name := int(text[start:end])) not in shared
        }
        if key := global_id.match(text, text.find(b"(", spans[0][1]) + 2):
            changes[key.span()] = key[0]
        elif key := DRAUGHTING_NAME.search(text):
            changes[key.span(1)] = key[1]
        position = 0
        for (start, end), blank in sorted(changes.items()):
            pattern += text[position:start].replace(b"%", b"%%")
            pattern += b"%d" if isinstance(blank, int) else b"%s"
            blanks.append(blank)
            position = end
        pattern += text[position:].replace(b"%", b"%%")
    if not blanks:
        raise ValueError("it has no record that can be repeated")

    # Past every name in use, so that a dangling reference stays one.
    step = max(*records, *(blank for blank in blanks if isinstance(blank, int)))
    for copy in range(1, sys.maxsize):
        shift = copy * step
        yield bytes(pattern) % tuple(
            old + shift if isinstance(old, int) else new_global_id(old, copy) for old in blanks
        )


def grow(text: bytes, size: float) -> Iterator[bytes]:
    """The parts of a model of at least `size` bytes."""
    records, end = read(text)
    if not records:
        raise ValueError("it has no records of ISO 10303-21")
    is_embedded = re.search(rb"FILE_SCHEMA[\s(]*'SUBSTRUCTURE'", text, re.I)
    more = copies(records, ANY_GLOBAL_ID if is_embedded else IFC_GLOBAL_ID)
    written = len(text)
    part = next(more)
    yield text[:end]
    while written < size:
        yield part
        written += len(part)
        part = next(more)
    yield text[end:]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("megabytes", type=float, help="the least size of the result")
    arguments = parser.parse_args()
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    try:
        sys.stdout.buffer.writelines(grow(arguments.model.read_bytes(), arguments.megabytes * 1e6))
    except (OSError, ValueError) as fault:
        sys.exit(f"cannot grow {arguments.model}: {fault}")


if __name__ == "__main__":
    main()
