#!/usr/bin/env python3
"""Compares our verdicts with IfcOpenShell's, and measures how many rules the models cover."""

from __future__ import annotations

import argparse
import hashlib
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

import errors
import examples
import faults
import ifcopenshell
import rule_coverage
import second_opinion
from errors import Error

# It leaves every byte of a model as it is.
ENCODING = "latin-1"
RULE_TESTS = Path(__file__).resolve().parents[3] / "tests/ifc"

# IfcOpenShell's name for a schema, with its file and its folders of rule tests.
SCHEMAS = {
    "IFC2X3": ("IFC2X3_TC1.exp", ["IFC2X3"]),
    "IFC4": ("IFC4_ADD2_TC1.exp", ["IFC4", "since-IFC4"]),
    "IFC4X3_ADD2": ("IFC4X3_ADD2.exp", ["IFC4X3_ADD2", "since-IFC4"]),
}


def schema_of(model: Path) -> str:
    found = re.search(r"FILE_SCHEMA[\s(]*'(\w+)", model.read_text(ENCODING))
    return found[1].upper() if found else ""


def models_in(folder: str) -> list[Path]:
    models = sorted(Path(folder).glob("*.ifc"))
    if not models:
        raise argparse.ArgumentTypeError(f"{folder} holds no .ifc file")
    return models


class Comparison:
    """The work for one schema. Every problem is printed and counted."""

    def __init__(self, name: str, options: argparse.Namespace) -> None:
        self.name = name
        self.options = options
        self.schema: Path = options.schemas / SCHEMAS[name][0]
        self.cache: Path = options.cache / f"ifcopenshell-{ifcopenshell.version}"
        self.validator: Path = options.cache / f"validate-{name}"
        self.faults = faults.read()
        self.models: list[Path] = []
        self.agreed = 0
        self.mended: Counter[str] = Counter()
        self.problems = 0

    def complain(self, subject: object, message: str) -> None:
        print(f"{subject}: error: {message}", flush=True)
        self.problems += 1

    def store(self, stem: str, text: str) -> Path:
        """Names a model by its content, so that an edit leaves no stale verdicts."""
        path = self.cache / f"{stem}-{hashlib.sha256(text.encode()).hexdigest()[:12]}.ifc"
        path.write_text(text, ENCODING)
        return path

    def compare(self, model: Path) -> tuple[set[Error], set[Error], set[Error]]:
        """Returns IfcOpenShell's errors as it gives them, the same mended, and ours."""
        given = second_opinion.as_given(model)
        mended = second_opinion.mended(model, given, self.faults, self.schema)
        ours = errors.of_validator(self.validator, model)
        for error in sorted(ours ^ mended):
            self.complain(model, f"only {'we have' if error in ours else 'the peer has'} {error}")
        self.models.append(model)
        self.agreed += len(ours & given)
        changed = {(error.instance, error.label) for error in given ^ mended}
        self.mended.update(label for _, label in changed)
        return given, mended, ours

    def reproduce(self, fault: faults.Fault) -> None:
        """An entry whose input no longer shows the fault must leave the list."""
        given, _, ours = self.compare(self.store(fault.name, fault.model()))
        for key, found, listed in ("wrong", given, fault.wrong), ("right", ours, fault.right):
            found = {error for error in found if error.label in fault.labels}
            if found != listed:
                shown = "; ".join(map(str, sorted(found)))
                self.complain(faults.LIST, f"[{fault.name}] now gives {key} = {shown}")

    def confirm(self, seed: int) -> None:
        """Our generator's examples must break their rules for IfcOpenShell too."""
        folder = self.options.cache / f"examples-{self.name}-{seed}"
        found = examples.generate(self.options.expressc, self.schema, seed, folder)
        confirmed = outright = 0
        for batch in examples.batches(found, self.schema):
            model = self.store(f"{self.name}-examples", batch.text)
            try:
                given, mended, _ = self.compare(model)
            except subprocess.CalledProcessError as failure:
                if failure.returncode > 0 or not examples.has_cycle(batch.text):
                    raise
                print(f"{next(iter(batch.expected))}: IfcOpenShell crashes on its cycle")
                continue
            for path, expected in batch.expected.items():
                if not expected or not expected <= mended:
                    self.complain(path, "IfcOpenShell does not confirm it")
                confirmed += expected <= mended
                outright += expected <= given
        print(
            f"{self.name}, seed {seed}: {confirmed} of {len(found)} examples confirmed, "
            f"{confirmed - outright} of them only with a listed fault mended"
        )

    def report_coverage(self) -> None:
        rules, missed = rule_coverage.measure(self.options.expressc, self.schema, self.models)
        path = RULE_TESTS / "uncovered.tsv"
        reasons = rule_coverage.read_reasons(path, self.name)
        share = 1 - len(missed) / rules
        print(f"  {rules - len(missed)} of {rules} rules seen both false and true ({share:.1%})")
        for rule, verdict in missed.items():
            print(f"    {rule} is never {verdict}: {reasons.get(rule, 'no model tries it')}")
        for rule in sorted(reasons.keys() - missed.keys()):
            self.complain(path, f"{rule} is listed, but covered in {self.name}")
        if share * 100 < self.options.coverage:
            self.complain(self.name, f"coverage is below {self.options.coverage:g}%")

    def run(self) -> int:
        self.cache.mkdir(parents=True, exist_ok=True)
        build = [self.options.expressc, "build", "--quiet", self.schema, "-o", self.validator]
        subprocess.run(build, check=True)
        for fault in self.faults:
            if fault.schema == self.name:
                self.reproduce(fault)
        for folder in SCHEMAS[self.name][1]:
            for test in sorted((RULE_TESTS / folder).glob("*.ifc")):
                named = f"FILE_SCHEMA(('{self.name}'));"
                text = re.sub(r"FILE_SCHEMA\(.*\);", named, test.read_text(ENCODING))
                self.compare(self.store(f"{self.name}-{test.stem}", text))
        for seed in range(1, self.options.seeds + 1):
            self.confirm(seed)
        for model in self.options.models:
            if schema_of(model) == self.name:
                self.compare(self.store(model.stem, model.read_text(ENCODING)))

        print(f"{self.name}: {len(self.models)} models, {self.agreed} errors found by both")
        print(f"  {sum(self.mended.values())} verdicts differ by a listed fault")
        for label, count in self.mended.most_common():
            names = ", ".join(fault.name for fault in self.faults if label in fault.labels)
            print(f"  {count:7} {label} ({names})")
        self.report_coverage()
        return self.problems


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    for flag, meaning in (
        ("--expressc", "the compiler"),
        ("--schemas", "the folder of the official schemas"),
        ("--cache", "where models and IfcOpenShell's errors are kept between runs"),
    ):
        parser.add_argument(flag, type=Path, required=True, help=meaning)
    parser.add_argument("--models", type=models_in, default=[], help="a folder of more models")
    parser.add_argument("--seeds", type=int, default=1, help="how many examples of each rule")
    parser.add_argument("--coverage", type=float, default=0, help="the least, in percent")
    options = parser.parse_args()
    for model in options.models:
        if schema_of(model) not in SCHEMAS:
            print(f"{model} is left out: its schema is none of {', '.join(SCHEMAS)}")
    problems = sum(Comparison(name, options).run() for name in SCHEMAS)
    print(f"Problems: {problems}" if problems else "No unexplained difference.")
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
