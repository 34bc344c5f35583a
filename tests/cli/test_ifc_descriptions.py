"""The overlays in express/descriptions put into words every IFC rule that the corpus breaks."""

import json
import re

from support import ROOT, SHARED, TestCase, expressc, ifc_validate, needs_shared

FILES = {"IFC2X3": "IFC2X3_TC1", "IFC4": "IFC4_ADD2_TC1", "IFC4X3_ADD2": "IFC4X3_ADD2"}
PROPOSITIONS = ROOT / "express/propositions"


def options_for(schema):
    """The schema with the overlays that `make ifc` gives it, in the same order."""
    rules = (ROOT / "tools/make/ifc.mk").read_text()
    (names,) = re.findall(rf"^IFC_WORDS_{schema[:6].lower()} := (.*)", rules, re.M)
    overlays = [ROOT / f"express/descriptions/{name}.exp" for name in names.split()]
    overlays += sorted((ROOT / "express/errata" / FILES[schema]).glob("*.exp"))
    overlays += sorted(PROPOSITIONS.glob("global-id.exp" if schema == "IFC2X3" else "*.exp"))
    return [SHARED / f"schemas/ifc/{FILES[schema]}.exp", *(f"--overlay={it}" for it in overlays)]


def words_of(schema, rule):
    result = expressc("describe", "--format=json", "--schema", *options_for(schema), rule, status=0)
    return json.loads(result.stdout)["description"]


@needs_shared
class DescriptionsTest(TestCase):
    def test_each_tag_names_a_rule(self):
        for schema in FILES:
            expressc("lint", "--strict", "--only-overlays", *options_for(schema), status=0)

    def test_no_rule_that_the_corpus_breaks_lacks_words(self):
        models = [it for it in (SHARED / "corpus").rglob("*.ifc*") if it.parent.name != "random"]
        models += PROPOSITIONS.glob("*.ifc")
        report = json.loads(ifc_validate("--propositions", "--format=json", *models).stdout)
        broken = {
            (file["schema"], finding["rule"])
            for file in report["files"]
            for finding in file["findings"]
            if finding["kind"] in ("where", "global", "unique")
        }
        self.assertGreater(len(broken), 60)
        self.assertEqual([each for each in sorted(broken) if not words_of(*each)], [])

    def test_the_words_follow_the_rule_in_each_family_and_generation(self):
        for schema, rule, words in [
            ("IFC4", "IfcPile.CorrectPredefinedType", " ObjectType must"),
            ("IFC4", "IfcPileType.CorrectPredefinedType", " ElementType must"),
            ("IFC4", "IfcCrewResourceType.CorrectPredefinedType", " ResourceType must"),
            ("IFC4", "IfcTaskType.CorrectPredefinedType", " ProcessType must"),
            ("IFC4", "IfcPile.CorrectTypeAssigned", "object's type"),
            ("IFC4", "IfcEvent.CorrectTypeAssigned", "EventTriggerType"),
            ("IFC2X3", "IfcWindowLiningProperties.WR31", "If LiningThickness"),
            ("IFC4", "IfcWindowLiningProperties.WR31", "If LiningDepth"),
            ("IFC4X3_ADD2", "IfcRepresentationContextSameWCS.WR1", "origin"),
            ("IFC2X3", "IfcRoot.ValidGlobalId", "first digit must be 0 to 3"),
        ]:
            self.assertIn(words, words_of(schema, rule), rule)
