"""Each overlay in express/errata has a rule test that fails without it and passes with it."""

import json
import re

from support import ROOT, SHARED, TestCase, expressc, needs_shared

ERRATA = ROOT / "express/errata"


class ErrataTest(TestCase):
    def test_each_has_its_reason_a_test_and_a_row_in_the_guide(self):
        guide = (ROOT / "docs/authoring.md").read_text()
        overlays = list(ERRATA.rglob("*.exp"))
        self.assertTrue(overlays)
        for overlay in overlays:
            self.assertTrue(overlay.read_text().startswith("(* "), overlay)
            self.assertIn("/* expect ", overlay.with_suffix(".ifc").read_text())
            self.assertIn(f"{overlay.name}` |", guide)

    @needs_shared
    def test_each_corrects_the_published_schema(self):
        for folder in sorted(ERRATA.iterdir()):
            with self.subTest(folder.name):
                schema = SHARED / f"schemas/ifc/{folder.name}.exp"
                tests = sorted(folder.rglob("*.ifc"))
                overlays = [f"--overlay={test.with_suffix('.exp')}" for test in tests]
                published = expressc("test", "--schema", schema, *tests, status=1)
                self.assertIn(f"0 passed, {len(tests)} failed", published.stdout)
                expressc("test", "--strict", "--schema", schema, *overlays, *tests, status=0)

                expressc("lint", "--strict", "--only-overlays", schema, *overlays, status=0)
                lint = json.loads(expressc("lint", "--format=json", schema, *overlays).stdout)
                left = " ".join(finding["message"] for finding in lint["findings"])
                self.assertIsNone(re.search("DISCSOLID|TRANFORMER|checks nothing|Reinforce", left))
