"""Each overlay in express/propositions has a rule test, and ifc-validate has each as a rule set."""

import re

from support import ROOT, SHARED, TestCase, errors, expressc, ifc_validate, needs_shared, spf

PROPOSITIONS = ROOT / "express/propositions"
OVERLAYS = sorted(PROPOSITIONS.glob("*.exp"))
AS_OVERLAYS = [f"--overlay={overlay}" for overlay in OVERLAYS]
SMALL_SCHEMA = ROOT / "tests/cli/ifc_miniature/new.exp"


def expected_rules(test):
    return re.findall(r"/\* expect (\S+) \*/", test.read_text())


class PropositionsTest(TestCase):
    def test_each_rule_has_a_test_and_a_row_in_the_guide(self):
        guide = (ROOT / "docs/ifc.md").read_text()
        self.assertTrue(OVERLAYS)
        for overlay in OVERLAYS:
            entity, rules = re.search(
                r"ENTITY (\w+);(.*)END_ENTITY", overlay.read_text(), re.S
            ).groups()
            names = {f"{entity}.{label}" for label in re.findall(r"^  (\w+) :", rules, re.M)}
            self.assertEqual(set(expected_rules(overlay.with_suffix(".ifc"))), names)
            for name in names:
                self.assertIn(f"| `{name}` |", guide)

    def test_they_work_as_overlays(self):
        data = """#1=IFCWALL('4000000000000000000000',$,$,$);#2=IFCVOIDINGFEATURE($,$,$,$);
                  #3=IFCRELVOIDSELEMENT(#1,#2);#4=IFCRELCONTAINEDINSPATIALSTRUCTURE((#2));"""
        options = ["--schema", SMALL_SCHEMA, *AS_OVERLAYS, "--format=json", "-"]
        found = errors(expressc("check", *options, stdin=spf("NEW", data), status=1))
        rules = ["IfcRoot.ValidGlobalId", "IfcVoidingFeature.NotInSpatialStructure"]
        self.assertEqual(found, [("where", rules[0], 1), ("where", rules[1], 2)])

    @needs_shared
    def test_lint_finds_nothing_in_them(self):
        for name in ["IFC4_ADD2_TC1", "IFC4X3_ADD1", "IFC4X3_ADD2"]:
            schema = SHARED / f"schemas/ifc/{name}.exp"
            expressc("lint", "--strict", "--only-overlays", schema, *AS_OVERLAYS, status=0)

    @needs_shared
    def test_the_switch_turns_them_on_in_each_generation(self):
        for overlay in OVERLAYS:
            test = overlay.with_suffix(".ifc")
            for schema in ["IFC4", "IFC4X3_ADD2"]:
                with self.subTest(test.name, schema=schema):
                    options = ["--format=json", "--use-schema", schema, test]
                    without = errors(ifc_validate(*options))
                    if schema == "IFC4":
                        self.assertEqual(without, [])
                    found = errors(ifc_validate("--propositions", *options, status=1))
                    added = [error[1] for error in found if error not in without]
                    self.assertEqual(added, expected_rules(test))

        model = spf("IFC2X3", "#1=IFCGROUP('4000000000000000000000',$,$,$,$);")
        found = errors(ifc_validate("--propositions", "--format=json", "-", stdin=model))
        self.assertIn(("where", "IfcRoot.ValidGlobalId", 1), found)

    @needs_shared
    def test_a_global_id_of_the_wrong_length_is_one_finding(self):
        for text in ["", "abc", "+" * 23]:
            model = spf("IFC4", f"#1=IFCGROUP('{text}',$,$,$,$);")
            found = errors(ifc_validate("--propositions", "--format=json", "-", stdin=model))
            self.assertEqual(found, [("structure", None, 1)])
