"""The rule tests in tests/ifc, against the official schemas without errata."""

from support import ROOT, SHARED, TestCase, expressc, needs_shared


@needs_shared
class OfficialRules(TestCase):
    def check(self, schema, *folders):
        tests = [path for name in folders for path in (ROOT / "tests/ifc" / name).glob("*.ifc")]
        result = expressc("test", "--schema", SHARED / "schemas/ifc" / schema, *tests, status=0)
        self.assertIn(f"{len(tests)} passed, 0 failed", result.stdout)

    def test_ifc2x3(self):
        self.check("IFC2X3_TC1.exp", "IFC2X3")

    def test_ifc4(self):
        self.check("IFC4_ADD2_TC1.exp", "IFC4", "since-IFC4")

    def test_ifc4x3(self):
        self.check("IFC4X3_ADD2.exp", "IFC4X3_ADD2", "since-IFC4")
