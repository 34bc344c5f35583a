"""Reads the list of IfcOpenShell's faults."""

from __future__ import annotations

import configparser
from pathlib import Path
from typing import NamedTuple

import errors

LIST = Path(__file__).with_name("ifcopenshell-faults.ini")


class Fault(NamedTuple):
    name: str
    labels: frozenset[str]
    schema: str
    records: str
    wrong: set[errors.Error]
    right: set[errors.Error]

    def model(self) -> str:
        """The text of the minimal input."""
        return (
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
            "FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');\n"
            f"FILE_SCHEMA(('{self.schema}'));\nENDSEC;\n"
            f"DATA;\n{self.records}\nENDSEC;\nEND-ISO-10303-21;\n"
        )


def read() -> list[Fault]:
    # Records start with '#', so only ';' can start a comment.
    parser = configparser.ConfigParser(interpolation=None, comment_prefixes=(";",))
    parser.read_string(LIST.read_text(), str(LIST))
    return [
        Fault(
            name=name,
            labels=frozenset(parser[name]["rules"].split()),
            schema=parser[name]["schema"],
            records=parser[name]["input"].strip(),
            wrong=errors.parse(parser[name]["wrong"]),
            right=errors.parse(parser[name]["right"]),
        )
        for name in parser.sections()
    ]
