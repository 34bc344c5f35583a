"""The parts of the benchmark. Each yields the rows of one table, the heading first."""

from __future__ import annotations

import importlib.metadata
import itertools
import re
import shutil
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from chart import figure
from measure import UNIT_BYTES, Clock, Command, Result
from releases import EARLIER_NAME, Release
from stock import ROOT, Stock

EMBEDDED_SCHEMA = ROOT / "express/substructure.exp"
EMBEDDED_MODEL = ROOT / "express/examples/good.spf"
SHORT_RECORDS = ROOT / "tools/dev/bench/placement.ifc"

# These paths are in the shared folder.
HOUSE = "corpus/models/AC20-FZK-Haus.ifc"
TEKLA = "corpus/models/tekla-mini-project.ifc"
REVIT = "corpus/models/SampleHouse4.ifc"
BEAM = "corpus/samples/beam-curved-i-shape-tessellated.ifc"
SMALL = "corpus/samples/basin-advanced-brep.ifc"
ASSEMBLY = "corpus/step/as1-oc-214.stp"
IFC2X3, IFC4, IFC4X3 = (
    f"schemas/ifc/{name}.exp" for name in ("IFC2X3_TC1", "IFC4_ADD2_TC1", "IFC4X3_ADD2")
)
AP214, AP242 = "schemas/step/AP214E3.exp", "schemas/step/AP242.exp"
VIEW = "views/official/ReferenceView_V1-2.mvdxml"
STEP_MODELS = {
    "as1-oc-214: Open CASCADE 6, AP214": (ASSEMBLY, AP214),
    "wheel: build123d, AP214, splines": ("cad/issue_1058_wheel_rh.step", AP214),
    "Button: unnamed exporter, AP214": ("cad/Button.step", AP214),
    "OLED module: Autodesk, AP214, splines": ("cad/OLED-Module-with-PinHeader15.step", AP214),
    "NIST CTC 01: AP242, tolerances": ("cad/nist_ctc_01_asme1_ap242.stp", AP242),
    "Distal: Onshape, AP242": ("cad/Amazing_Hand_Parts_-_Distal.step", AP242),
}

COLUMNS = ["2 threads", "reading", "checking", "1 thread", "memory / file"]
AGAINST = [EARLIER_NAME, f"now / {EARLIER_NAME}"]
NOTHING = ["", ""]
OURS = "expressc: read and check every rule"

Rows = Iterator[list[str]]


def validate(validator: Path, model: Path, *options: str, threads: int = 2) -> Command:
    return [validator, "--timings", "--threads", str(threads), *options, model]


def per_100_mb(units: float, model: Path) -> float:
    return units * UNIT_BYTES / model.stat().st_size


def times(ratio: float) -> str:
    return f"x {ratio:.2f}"


def against(results: list[Result], scale: float = 1) -> list[str]:
    """The cells under AGAINST, from today's result and any of the earlier release."""
    if len(results) == 1:
        return NOTHING
    return [figure(results[1].units * scale), times(results[0].over(results[1]))]


class Bench:
    def __init__(self, releases: list[Release], shared: Path, stock: Stock) -> None:
        """`releases` are today's, and the earlier one if there is one."""
        self.releases = releases
        self.now = releases[0]
        self.shared = shared
        self.stock = stock
        self.clock = Clock(stock.grown(EMBEDDED_MODEL))
        self.headlines: list[list[str]] = []
        self.bars: dict[str, dict[str, float]] = {"IFC": {}, "STEP": {}}

    def grown(self, model: str | Path, scale: float = 1) -> Path:
        return self.stock.grown(self.shared / model, scale)

    def compare(self, validators: list[Path], model: Path) -> list[Result]:
        return self.clock.time(*(validate(each, model) for each in validators), seconds=5)

    def cells(self, validator: Path, model: Path, two: Result) -> list[str]:
        """Those under COLUMNS, given the result for two threads."""
        (one,) = self.clock.time(validate(validator, model, threads=1), seconds=2)
        phases = dict(re.findall(r"(read|check) ([\d.]+) s", two.middle.messages))
        shares = [float(phases[phase]) / two.middle.seconds for phase in ("read", "check")]
        units = [two.units, *(two.units * share for share in shares), one.units]
        cells = [f"{per_100_mb(each, model):.2f}" for each in units]
        return [*cells, f"{two.peak_bytes / model.stat().st_size:.2f}"]

    def add_bars(self, group: str, now: str, earlier: str, remark: str = "") -> None:
        self.bars[group][OURS] = float(now)
        if earlier:
            self.bars[group][f"expressc {EARLIER_NAME}{remark}"] = float(earlier.replace(",", ""))

    def embedded(self) -> Rows:
        yield ["100 MB with the embedded schema", *COLUMNS, *AGAINST]
        validators = [each.validator(EMBEDDED_SCHEMA) for each in self.releases]
        model = self.grown(EMBEDDED_MODEL)
        results = self.compare(validators, model)
        cells = self.cells(validators[0], model, results[0])
        yield [EMBEDDED_MODEL.name, *cells, *against(results, per_100_mb(1, model))]

    def models(self) -> Rows:
        yield ["100 MB of IFC", *COLUMNS, *AGAINST, f"memory / file, {EARLIER_NAME}"]
        house, wrapped = self.grown(HOUSE), self.stock.wrapped(self.shared / HOUSE)
        for name, model in {
            "AC20-FZK-Haus": house,
            "the same, wrapped at 72 columns": wrapped,
            "tekla-mini-project": self.grown(TEKLA),
            "SampleHouse4": self.grown(REVIT),
            "tessellated beam": self.grown(BEAM),
            "short records": self.grown(SHORT_RECORDS),
        }.items():
            results = self.compare([each.ifc_validate for each in self.releases], model)
            cells = self.cells(self.now.ifc_validate, model, results[0])
            earlier, memory = against(results, per_100_mb(1, model)), NOTHING
            for old in results[1:]:
                share = results[0].peak_bytes / old.peak_bytes
                memory = [f"{old.peak_bytes / model.stat().st_size:.2f}", times(share)]
            yield [name, *cells, *earlier, memory[0]]
            if model == house:
                self.add_bars("IFC", cells[0], earlier[0])
                self.headlines.append(["100 MB of IFC, every rule", cells[0], *earlier])
                self.headlines.append(["its peak memory / file", cells[-1], *memory])
            elif model == wrapped:
                self.headlines.append(["the same file wrapped at 72 columns", cells[0], *earlier])

    def switches(self) -> Rows:
        yield ["time over that with no switch", "`--psets --propositions`", "`--normative`"]
        for source in HOUSE, TEKLA, REVIT, BEAM:
            model = self.grown(source)
            choices: list[list[str]] = [[], ["--psets", "--propositions"], ["--normative"]]
            commands = (validate(self.now.ifc_validate, model, *each) for each in choices)
            plain, *others = self.clock.time(*commands, seconds=6)
            yield [Path(source).stem, *(times(each.over(plain)) for each in others)]

    def step(self) -> Rows:
        yield ["100 MB of STEP", *COLUMNS, *(f"{each}, on a tenth" for each in AGAINST)]
        rows = []
        for name, (source, schema) in STEP_MODELS.items():
            validators = [each.validator(self.shared / schema) for each in self.releases]
            model, tenth = self.grown(source), self.grown(source, 0.1)
            cells = self.cells(validators[0], model, *self.compare(validators[:1], model))
            results = self.compare(validators, tenth)
            earlier = against(results, per_100_mb(1, tenth))
            yield [name, *cells, *earlier]
            rows.append([cells[0], *earlier])
            if source == ASSEMBLY:
                self.add_bars("STEP", cells[0], earlier[0], ", on a tenth")
        rows.sort(key=lambda row: float(row[0]))
        self.headlines.append(["100 MB of STEP, every rule: the quickest export", *rows[0]])
        self.headlines.append(["the slowest export", *rows[-1]])

    def large(self) -> Rows:
        megabytes = self.stock.megabytes
        yield [f"{megabytes * 10:,g} MB against {megabytes:,g} MB of", "time", "memory"]
        step_validator = self.now.validator(self.shared / AP214)
        for validator, source in (self.now.ifc_validate, HOUSE), (step_validator, ASSEMBLY):
            commands = (validate(validator, self.grown(source, scale)) for scale in (1, 10))
            small, large = self.clock.time(*commands, seconds=12)
            memory = large.peak_bytes / small.peak_bytes
            yield [Path(source).stem, f"x {large.over(small):.1f}", f"x {memory:.1f}"]

    def small(self) -> Rows:
        yield ["start to exit", "units", *AGAINST]
        model = self.shared / SMALL
        results = self.clock.time(*([each.ifc_validate, model] for each in self.releases))
        name = f"a model of {model.stat().st_size / 1000:.0f} kB"
        yield [name, figure(results[0].units), *against(results)]

    def headline(self, name: str, results: list[Result]) -> list[str]:
        self.headlines.append([name, figure(results[0].units), *against(results)])
        return self.headlines[-1]

    def compiler(self) -> Rows:
        yield ["from a schema", "units", *AGAINST, "largest process"]
        output, schema = self.stock.folder / "output", self.shared / IFC4X3

        def timed(releases: list[Release], *arguments: str | Path, seconds: float) -> list[Result]:
            cache = f"XDG_CACHE_HOME={output.resolve()}"
            commands = (["env", cache, each.build / "expressc", *arguments] for each in releases)
            return self.clock.time(
                *commands, seconds=seconds, prepare=lambda: shutil.rmtree(output, True)
            )

        def with_memory(row: list[str], results: list[Result]) -> list[str]:
            return [*row, f"{results[0].peak_bytes / 1e6:.0f} MB"]

        results = timed(self.releases, "compile", schema, "--quiet", "-o", output, seconds=6)
        yield with_memory(self.headline("IFC4X3_ADD2 to C", results), results)
        results = timed(self.releases, "check", "--schema", schema, self.shared / SMALL, seconds=25)
        name = "first `check` of IFC4X3_ADD2, empty cache"
        yield with_memory(self.headline(name, results), results)
        build: list[str | Path] = ["build", self.shared / AP242, "-o", output / "validator"]
        results = timed([self.now], *build, seconds=0)
        row = ["AP242 to a validator, empty cache", figure(results[0].units), *NOTHING]
        yield with_memory(row, results)

    def edits(self) -> Rows:
        yield ["`expressc check` with IFC4X3_ADD2", "units", *AGAINST]
        overlay = self.stock.folder / "edited.exp"
        # No earlier run may have left the edited rule in the cache.
        limits = itertools.count(time.time_ns() // 1_000_000)

        def edit() -> None:
            rule = f"CorrectTypeAssigned : SIZEOF(IsTypedBy) <= {next(limits)};"
            overlay.write_text(f"ENTITY IfcFooting; WHERE {rule} END_ENTITY;")

        inputs: list[str | Path] = [self.shared / IFC4X3, "--overlay", overlay, self.shared / SMALL]
        commands = [each.expressc("check", "--schema", *inputs) for each in self.releases]
        self.clock.time(*commands, seconds=0, prepare=edit)
        results = self.clock.time(*commands, seconds=8, prepare=edit)
        yield self.headline("verdict after a rule edit", results)
        self.clock.time(*commands, seconds=0)
        results = self.clock.time(*commands)
        yield ["with no edit", figure(results[0].units), *against(results)]

    def xml(self) -> Rows:
        yield ["100 MB of XML", *COLUMNS]
        for name, source, schema, config in (
            ("AC20-FZK-Haus", HOUSE, IFC4, "IFC4_conf.xml"),
            ("tessellated beam", BEAM, IFC4X3, "IFC4_conf.xml"),
            ("tekla-mini-project, as IFC2X3 has it", TEKLA, IFC2X3, "ifcXML2x3_configuration.xml"),
        ):
            convert = self.now.expressc("convert", "--schema", self.shared / schema)
            convert += ["--config", self.shared / "xml/config" / config]
            model = self.stock.as_xml(self.shared / source, convert)
            (two,) = self.compare([self.now.ifc_validate], model)
            yield [name, *self.cells(self.now.ifc_validate, model, two)]

    def views(self) -> Rows:
        yield ["100 MB, 2 threads", "units", "with Reference View 1.2"]
        schema = self.shared / IFC4
        viewing = self.now.validator(schema, "--view", self.shared / VIEW, name="view")
        for source in HOUSE, REVIT:
            model = self.grown(source)
            without, with_view = self.compare([self.now.validator(schema), viewing], model)
            units = per_100_mb(without.units, model)
            yield [Path(source).stem, f"{units:.2f}", times(with_view.over(without))]

    def peers(self) -> Rows:
        yield ["peer, per 100 MB", "of", "units", "memory / file"]
        # IfcOpenShell runs rules through pytest, which it does not declare.
        for label, task, source, scale, packages in (
            ("ifcfast {}: index only", "ifcfast", HOUSE, 1, ["ifcfast"]),
            ("IfcOpenShell {}: open only", "open", HOUSE, 1, ["ifcopenshell"]),
            (
                "IfcOpenShell {}: validate, on a tenth",
                "validate",
                HOUSE,
                0.1,
                ["ifcopenshell", "pytest"],
            ),
            ("Open CASCADE {}: parse only", "parse", ASSEMBLY, 1, ["cadquery-ocp-novtk"]),
        ):
            try:
                versions = [importlib.metadata.version(name) for name in packages]
            except importlib.metadata.PackageNotFoundError:
                yield [label.replace(" {}", ""), f"needs {' and '.join(packages)}", *NOTHING]
                continue
            model = self.grown(source, scale)
            script = Path(__file__).with_name("peers.py")
            (result,) = self.clock.time([sys.executable, script, task, model], seconds=0)
            seconds = float(result.middle.messages.split()[-1])
            units = per_100_mb(seconds / self.clock.unit(), model)
            name = label.format(".".join(versions[0].split(".")[:2]))
            self.bars["IFC" if source == HOUSE else "STEP"][name] = units
            memory = f"{result.peak_bytes / model.stat().st_size:.1f}"
            yield [name, Path(source).stem, figure(units), memory]
