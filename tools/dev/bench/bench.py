"""Measures expressc and its validators, prints Markdown tables, and draws the chart."""

from __future__ import annotations

import argparse
import importlib.metadata
import importlib.util
import itertools
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from chart import draw, figure
from measure import UNIT_BYTES, Clock, Result

MIXES = {
    "AC20-FZK-Haus": "models/AC20-FZK-Haus.ifc",
    "tekla-mini-project": "models/tekla-mini-project.ifc",
    "SampleHouse4": "models/SampleHouse4.ifc",
    "tessellated beam": "samples/beam-curved-i-shape-tessellated.ifc",
}
XML_MIXES = {
    "AC20-FZK-Haus": (MIXES["AC20-FZK-Haus"], "IFC4_ADD2_TC1.exp", "IFC4_conf.xml"),
    "tessellated beam": (MIXES["tessellated beam"], "IFC4X3_ADD2.exp", "IFC4_conf.xml"),
    "tekla-mini-project, old dialect": (
        MIXES["tekla-mini-project"],
        "IFC2X3_TC1.exp",
        "ifcXML2x3_configuration.xml",
    ),
}
HEADLINE = MIXES["AC20-FZK-Haus"]
STEP_MODEL = "step/as1-oc-214.stp"
OURS = "expressc: read and check every rule"
ROUNDS = 15
ROOT = Path(__file__).resolve().parents[3]
EMBEDDED_SCHEMA = ROOT / "express/substructure.exp"
EMBEDDED_MODEL = ROOT / "express/examples/good.spf"
MIX_COLUMNS = ["2 threads", "reading", "checking", "1 thread", "memory / file"]

Rows = Iterator[list[str]]


class Bench:
    def __init__(self, build: Path, shared: Path, megabytes: float) -> None:
        self.expressc = build / "expressc"
        self.validator = build / "ifc-validate"
        self.shared = shared
        self.megabytes = megabytes
        self.schema = shared / "schemas/ifc/IFC4X3_ADD2.exp"
        self.small_model = shared / "corpus/samples/basin-advanced-brep.ifc"
        self.folder = build / "bench"
        self.folder.mkdir(exist_ok=True)
        self.clock = Clock(self.grown(EMBEDDED_MODEL))
        self.bars = {"md5sum": 1.0}
        os.environ["XDG_CACHE_HOME"] = str(self.folder.resolve() / "cache")

    def grown(self, model: str | Path, scale: float = 1) -> Path:
        """`model` is in the corpus, unless its path is absolute."""
        megabytes = f"{self.megabytes * scale:g}"
        path = self.folder / f"{megabytes}-{Path(model).name}"
        if not path.exists():
            draft = path.with_suffix(".draft")
            grow = [ROOT / "tools/dev/grow_model.py", self.shared / "corpus" / model]
            with draft.open("wb") as out:
                subprocess.run([sys.executable, *grow, megabytes], stdout=out, check=True)
            draft.rename(path)
        return path

    def validate(self, validator: Path, model: Path, threads: int, *more: str) -> Result:
        command = [str(validator), "--timings", "--threads", str(threads), *more, str(model)]
        is_quick = model.suffix not in (".stp", ".xml") and model.stat().st_size < 2 * UNIT_BYTES
        return self.clock.time(command, ROUNDS if is_quick else 3 if threads > 1 else 1)

    def mix_row(self, name: str, validator: Path, model: Path) -> tuple[list[str], Result]:
        size = model.stat().st_size
        two = self.validate(validator, model, 2)
        one = self.validate(validator, model, 1)
        phases = dict(re.findall(r"(read|check|report) ([\d.]+) s", two.run.messages))
        shares = [float(phases[phase]) / two.run.seconds for phase in ("read", "check")]
        times = [two.units, *(two.units * share for share in shares), one.units]
        row = [name, *(f"{units * UNIT_BYTES / size:.2f}" for units in times)]
        return [*row, f"{two.run.peak_bytes / size:.2f}"], two

    def embedded(self) -> Rows:
        yield ["the embedded schema, per 100 MB", *MIX_COLUMNS, "building the validator"]
        validator, built = self.build(EMBEDDED_SCHEMA)
        row, _ = self.mix_row(EMBEDDED_MODEL.name, validator, self.grown(EMBEDDED_MODEL))
        yield [*row, figure(built.units)]

    def models(self) -> Rows:
        yield ["100 MB of", *MIX_COLUMNS, "with psets and propositions", "with normative"]
        for name, source in MIXES.items():
            model = self.grown(source)
            row, plain = self.mix_row(name, self.validator, model)
            extended = self.validate(self.validator, model, 2, "--psets", "--propositions")
            normative = self.validate(self.validator, model, 2, "--normative")
            self.bars.setdefault(OURS, float(row[1]))
            yield [*row, *(f"x {run.units / plain.units:.2f}" for run in (extended, normative))]

    def large(self) -> Rows:
        yield [f"{self.megabytes * 10:,g} MB against {self.megabytes:,g} MB of", "time", "memory"]
        small, large = (
            self.validate(self.validator, self.grown(HEADLINE, scale), 2) for scale in (1, 10)
        )
        memory = large.run.peak_bytes / small.run.peak_bytes
        yield ["AC20-FZK-Haus", f"x {large.units / small.units:.1f}", f"x {memory:.1f}"]

    def small(self) -> Rows:
        yield ["start to exit", "units"]
        result = self.clock.time([self.validator, self.small_model], ROUNDS)
        yield [f"a model of {self.small_model.stat().st_size / 1000:.0f} kB", figure(result.units)]

    def build(self, schema: Path) -> tuple[Path, Result]:
        validator = self.folder / f"{schema.stem}-validate"
        command = [self.expressc, "build", schema, "--no-cache", "--quiet", "-o", validator]
        return validator, self.clock.time([str(word) for word in command], 1)

    def compiler(self) -> Rows:
        yield ["from a schema", "units", "largest process"]
        output = self.folder / "generated"
        command = [str(self.expressc), "compile", str(self.schema), "--quiet", "-o", str(output)]
        results = {
            "IFC4X3_ADD2 to C": self.clock.time(
                command, ROUNDS, lambda: shutil.rmtree(output, ignore_errors=True)
            ),
            "IFC4X3_ADD2 to a validator, nothing cached": self.build(self.schema)[1],
            "AP242 to a validator, nothing cached": self.build(
                self.shared / "schemas/step/AP242.exp"
            )[1],
        }
        for name, result in results.items():
            yield [name, figure(result.units), f"{result.run.peak_bytes / 1e6:.0f} MB"]

    def edits(self) -> Rows:
        yield ["`expressc check` with IFC4X3_ADD2", "units"]
        shutil.rmtree(os.environ["XDG_CACHE_HOME"], ignore_errors=True)
        overlay = self.folder / "edited.exp"
        limits = itertools.count(1)

        def edit() -> None:
            rule = f"CorrectTypeAssigned : SIZEOF(IsTypedBy) <= {next(limits)};"
            overlay.write_text(f"ENTITY IfcFooting; WHERE {rule} END_ENTITY;")

        command = [str(self.expressc), "check", "--schema", str(self.schema)]
        command += ["--overlay", str(overlay), str(self.small_model)]
        yield ["after an edit to one rule", figure(self.clock.time(command, 5, edit).units)]
        yield ["with no edit", figure(self.clock.time(command, ROUNDS).units)]

    def step(self) -> Rows:
        yield ["AP214, per 100 MB", *MIX_COLUMNS]
        validator, _ = self.build(self.shared / "schemas/step/AP214E3.exp")
        for scale in (0.1, 1):
            name = f"{self.megabytes * scale:g} MB of as1-oc-214"
            yield self.mix_row(name, validator, self.grown(STEP_MODEL, scale))[0]

    def as_xml(self, model: str, schema: str, config: str) -> Path:
        """The model, grown so that its XML has about the size of the others."""
        path = self.folder / f"{self.megabytes:g}-{Path(model).stem}.xml"
        convert = [self.expressc, "convert", "--schema", self.shared / "schemas/ifc" / schema]
        convert += ["--config", self.shared / "xml/config" / config, "-o", path]
        scale = 0.1
        for _ in range(0 if path.exists() else 2):
            command = [str(word) for word in (*convert, self.grown(model, scale))]
            subprocess.run(command, capture_output=True, check=True)
            scale = round(scale * self.megabytes * 1e6 / path.stat().st_size, 2)
        return path

    def xml(self) -> Rows:
        yield ["100 MB of XML", *MIX_COLUMNS]
        for name, (source, schema, config) in XML_MIXES.items():
            model = self.as_xml(source, schema, config)
            yield self.mix_row(name, self.validator, model)[0]

    def peers(self) -> Rows:
        yield ["peer, per 100 MB of AC20-FZK-Haus", "units", "memory / file"]
        tenth = f"{self.megabytes / 10:g} MB"
        for module, task, scale, label in (
            ("ifcfast", "ifcfast", 1, "ifcfast {}: index only"),
            ("ifcopenshell", "open", 1, "IfcOpenShell {}: open only"),
            ("ifcopenshell", "validate", 0.1, f"IfcOpenShell {{}}: validate (from {tenth})"),
        ):
            # IfcOpenShell runs rules through pytest, which it does not declare.
            needed = [module, "pytest"] if task == "validate" else [module]
            missing = [name for name in needed if not importlib.util.find_spec(name)]
            if missing:
                yield [label.replace(" {}", ""), f"needs {' and '.join(missing)}", ""]
                continue
            model = self.grown(HEADLINE, scale)
            script = str(Path(__file__).with_name("peers.py"))
            result = self.clock.time([sys.executable, script, task, str(model)], 1)
            size = model.stat().st_size
            units = float(result.run.messages.split()[-1]) / self.clock.unit() * UNIT_BYTES / size
            name = label.format(".".join(importlib.metadata.version(module).split(".")[:2]))
            self.bars[name] = units
            yield [name, figure(units), f"{result.run.peak_bytes / size:.1f}"]


PARTS = ("embedded", "models", "large", "small", "compiler", "edits", "step", "xml", "peers")


def print_table(rows: Rows) -> None:
    heading = next(rows)
    print(f"\n| {' | '.join(heading)} |\n|---{'|--:' * (len(heading) - 1)}|", flush=True)
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True)
    parser.add_argument("--shared", type=Path, required=True)
    parser.add_argument("--megabytes", type=float, default=100, help="the size of a grown model")
    parser.add_argument("parts", nargs="*", help=f"some of: {' '.join(PARTS)}")
    arguments = parser.parse_args()
    for unknown in set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part '{unknown}'; the parts are: {' '.join(PARTS)}")

    parts = arguments.parts or PARTS
    if set(parts) != {"embedded"} and not (arguments.shared / "corpus").is_dir():
        lack = f"{arguments.shared} lacks the files that docs/testing.md lists"
        if arguments.parts:
            parser.error(f"{lack}; only the part 'embedded' runs without them")
        print(f"{lack}, so only the embedded schema is measured.")
        parts = ["embedded"]

    bench = Bench(arguments.build, arguments.shared, arguments.megabytes)
    for part in parts:
        print_table(getattr(bench, part)())
    print(f"\nOne unit, the time that md5sum takes for 100 MB, was {bench.clock.unit():.3f} s.")
    if OURS in bench.bars:
        chart = bench.folder / "speed.svg"
        title = "Time for a 100 MB IFC model, as a multiple of md5sum's (logarithmic scale)"
        chart.write_text(draw(title, bench.bars, OURS))
        print(f"The chart is {chart}.")


if __name__ == "__main__":
    main()
