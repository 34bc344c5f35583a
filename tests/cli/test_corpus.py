"""Verdicts on other people's IFC files: against their names, and against IfcOpenShell's errors."""

import json
import sys

from support import ROOT, SHARED, TestCase, ifc_validate, needs_shared, run, validator

sys.path.append(str(ROOT / "tools/dev/differential"))
import errors  # noqa: E402
import faults  # noqa: E402

CORPUS = SHARED / "corpus"


def peer_errors(folder):
    rows = (line.split("\t") for line in (CORPUS / "peer.tsv").read_text().splitlines())
    return {path: errors.parse(text) for path, text in rows if path.startswith(folder + "/")}


@needs_shared
class NamedVerdicts(TestCase):
    def misjudged(self, folder, counts):
        """The files whose name does not say whether they have an error that `counts`."""
        paths = sorted((CORPUS / folder).iterdir())
        reports = json.loads(ifc_validate("--format", "json", *paths, status=1).stdout)["files"]
        self.assertEqual(len(reports), len(paths))
        return [
            path.name
            for path, report in zip(paths, reports)
            if path.name.startswith("fail-")
            != any(f["severity"] == "error" and counts(f["kind"]) for f in report["findings"])
        ]

    def test_rules(self):
        # Strings keep their case, so 'CENTER' is not an alignment.
        self.assertEqual(
            self.misjudged("rules", lambda kind: kind in ("where", "global")),
            ["pass-3-box-alignment-CENTER-uppercase-ifc2x3.ifc"],
        )

    def test_structure(self):
        self.assertEqual(
            self.misjudged("structure", lambda kind: kind not in ("where", "global")), []
        )


@needs_shared
class AgainstIfcOpenShell(TestCase):
    def test_real_models_have_the_same_errors(self):
        expected = {**peer_errors("samples"), **peer_errors("models")}
        self.assertGreater(len(expected), 50)
        for path, theirs in expected.items():
            with self.subTest(path):
                result = ifc_validate("--format", "json", CORPUS / path, status=int(bool(theirs)))
                self.assertEqual(errors.from_report(result.stdout), theirs)

    def test_random_models_differ_only_by_its_listed_faults(self):
        listed = {label for fault in faults.read() for label in fault.labels}
        theirs = peer_errors("random")
        # How many errors only we have, and only IfcOpenShell. `make differential` decides each.
        for name, schema, differences in (
            ("IFC2X3", "IFC2X3_TC1.exp", (45, 43)),
            ("IFC4", "IFC4_ADD2_TC1.exp", (51, 201)),
            ("IFC4X3_ADD2", "IFC4X3_ADD2.exp", (76, 217)),
        ):
            with self.subTest(name):
                path = f"random/{name}.ifc"
                program = validator(SHARED / "schemas/ifc" / schema)
                ours = errors.from_report(run(program, "--format", "json", CORPUS / path).stdout)
                self.assertEqual({error.label for error in ours ^ theirs[path]} - listed, set())
                self.assertEqual((len(ours - theirs[path]), len(theirs[path] - ours)), differences)

    def test_each_listed_fault_gets_the_right_verdict(self):
        for fault in faults.read():
            with self.subTest(fault.name):
                result = ifc_validate("--format", "json", "-", stdin=fault.model())
                ours = errors.from_report(result.stdout)
                self.assertEqual({e for e in ours if e.label in fault.labels}, fault.right)
                self.assertNotEqual(fault.right, fault.wrong)
