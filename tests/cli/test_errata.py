"""Each overlay NAME.exp in express/errata has a rule test that fails without it and passes with it.

A global rule has one verdict in a model, so its other verdict is tested in NAME.CASE.ifc or .stp.
"""

import json
import re

from support import CFLAGS, ROOT, SHARED, TestCase, expressc, needs_shared

ERRATA = ROOT / "express/errata"
FOLDERS = sorted(path for path in ERRATA.iterdir() if path.is_dir())


def rule_tests(folder, name="*"):
    return sorted([*folder.rglob(f"{name}.ifc"), *folder.rglob(f"{name}.stp")])


def published_schema(folder):
    """An IFC folder has the name of the schema's file, and a STEP folder the declared name."""
    if folder.name.startswith("IFC"):
        return SHARED / f"schemas/ifc/{folder.name}.exp"
    declaration = re.compile(rf"^SCHEMA {folder.name};".encode(), re.I | re.M)
    protocols = (SHARED / "schemas/step").glob("*.exp")
    (schema,) = [path for path in protocols if declaration.search(path.read_bytes())]
    return schema


class ErrataTest(TestCase):
    def test_each_has_its_reason_a_test_and_a_row_in_the_guide(self):
        overlays = list(ERRATA.rglob("*.exp"))
        self.assertTrue(overlays)
        for overlay in overlays:
            self.assertTrue(overlay.read_text().startswith("(* "), overlay)
            tests = rule_tests(overlay.parent, f"{overlay.stem}*")
            self.assertIn("/* expect ", "".join(test.read_text() for test in tests), overlay)
            guide = ROOT / ("docs/ifc.md" if tests[0].suffix == ".ifc" else "docs/step.md")
            self.assertIn(f"{overlay.name}` |", guide.read_text())

    @needs_shared
    def test_each_corrects_the_published_schema(self):
        for folder in FOLDERS:
            with self.subTest(folder.name):
                if not folder.name.startswith("IFC") and "-fsanitize" in " ".join(CFLAGS):
                    continue  # the code below would be built without them all the same
                schema = published_schema(folder)
                paths = sorted(folder.rglob("*.exp"))
                overlays = [f"--overlay={path}" for path in paths]
                # As in test_step.py, whose compiled objects then serve here too.
                options = {"env": {} if folder.name.startswith("IFC") else {"CFLAGS": "-O0"}}
                command = ["test", "--strict", "--quiet", "--schema", schema]

                tests = [test for path in paths for test in rule_tests(folder, path.stem)]
                published = expressc(*command, *tests, status=1, **options)
                self.assertIn(f"0 passed, {len(paths)} failed", published.stdout)
                expressc(*command, *overlays, *rule_tests(folder), status=0, **options)

                expressc("lint", "--strict", "--only-overlays", schema, *overlays, status=0)

    @needs_shared
    def test_lint_no_longer_finds_the_faults_of_ifc(self):
        for folder in ERRATA.glob("IFC*"):
            overlays = [f"--overlay={path}" for path in folder.rglob("*.exp")]
            lint = expressc("lint", "--format=json", published_schema(folder), *overlays)
            left = " ".join(finding["message"] for finding in json.loads(lint.stdout)["findings"])
            self.assertIsNone(re.search("DISCSOLID|TRANFORMER|checks nothing|Reinforce", left))
