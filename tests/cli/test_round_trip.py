"""Reading, writing and reading again gives the same values, bit for bit, and the same errors."""

import importlib.util
import json
import sys
import unittest
from pathlib import Path

from support import (
    BUILD,
    CC,
    CFLAGS,
    ROOT,
    SHARED,
    STRICT,
    TestCase,
    expressc,
    ifc_validate,
    needs_shared,
    run,
)

CORPUS = SHARED / "corpus"
IFC = ["ifc2x3", "ifc4", "ifc4x3"]


@needs_shared
class RoundTripTest(TestCase):
    def build(self, prefixes, folders, code):
        program = self.folder / "round_trip"
        flags = [f"-I{folder}" for folder in [ROOT / "runtime", ROOT / "tests", *folders]]
        flags += [word for prefix in prefixes for word in ["-include", f"{prefix}.h"]]
        flags += ["-DSCHEMAS=" + ",".join(f"&{prefix}_schema" for prefix in prefixes)]
        sources = [ROOT / "tests/cli/round_trip.c", ROOT / "tests/runtime/same_models.c"]
        libraries = [BUILD / "lib/runtime.a", "-lm", "-pthread"]
        run(*CC, *STRICT, *CFLAGS, *flags, *sources, *code, *libraries, "-o", program, status=0)

    def build_for_ifc(self):
        folders = [BUILD / "ifc" / prefix for prefix in IFC]
        self.build(IFC, folders, [folder.with_suffix(".a") for folder in folders])

    def round_trips(self, paths):
        """The outcome for each model. The copies are 0.spf and on."""
        return run(self.folder / "round_trip", self.folder, *paths, status=0).stdout.splitlines()

    def test_the_ifc_corpus(self):
        self.build_for_ifc()
        paths = sorted([*CORPUS.rglob("*.ifc"), *(SHARED / "psets").glob("*.ifc")])
        reports = json.loads(ifc_validate("--format", "json", *paths).stdout)["files"]
        readable = [Path(report["path"]) for report in reports if "failure" not in report]
        self.assertGreater(len(readable), len(paths) * 0.9)
        self.assertEqual(
            dict(zip(readable, self.round_trips(readable))), dict.fromkeys(readable, "same")
        )

    def test_step_files_with_complex_instances(self):
        code = self.folder / "code"
        schema = SHARED / "schemas/step/AP214E3.exp"
        expressc("compile", schema, "--prefix", "step", "--no-runtime", "-o", code, status=0)
        run(*CC, "-I", ROOT / "runtime", "-c", *code.glob("*.c"), cwd=code, status=0)
        self.build(["step"], [code], code.glob("*.o"))
        outcomes = self.round_trips(sorted(CORPUS.glob("step/*-214.stp")))
        self.assertEqual(outcomes, ["same"] * 3)

    @unittest.skipUnless(importlib.util.find_spec("ifcopenshell"), "IfcOpenShell is not installed")
    def test_ifcopenshell_finds_the_same_errors_in_what_we_write(self):
        def verdicts(models):
            script = ROOT / "tools/dev/differential/peer_errors.py"
            lines = run(sys.executable, "-B", script, *models, status=0).stdout
            return [line.partition("\t")[2] for line in lines.splitlines()]

        self.build_for_ifc()
        paths = sorted(CORPUS.glob("rules/fail-*.ifc"))[::12]
        self.assertEqual(self.round_trips(paths), ["same"] * len(paths))
        found = verdicts([*paths, *(self.folder / f"{i}.spf" for i in range(len(paths)))])
        self.assertTrue(all(found) and "- unreadable" not in found, found)
        self.assertEqual(found[len(paths) :], found[: len(paths)])
