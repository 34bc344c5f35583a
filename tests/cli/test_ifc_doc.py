"""make ifc-doc, and the tables of property sets that ifc-validate writes for it."""

import json
import re

from site_pages import groups, make_site, sections, words
from support import BUILD, ROOT, SHARED, TestCase, ifc_validate, needs_shared, run

MINIATURE = ROOT / "tests/cli/ifc_miniature"
PROGRAM = BUILD / "miniature/ifc-validate"


class MiniatureTest(TestCase):
    def test_the_tables_have_the_sets_that_are_listed_for_each_entity(self):
        tables = self.write("sets.json", run(PROGRAM, "--pset-tables", status=0).stdout)
        make_site(self.folder, "--schema", MINIATURE / "new.exp", "--tables", tables)
        for entity in ["IfcWall", "IfcWallType", "IfcWallStandardCase", "IfcFooting"]:
            page = sections(self.folder / f"{entity}.html")
            found = groups(page["Property sets"] + page.get("Quantity sets", ""))
            listing = run(PROGRAM, "--list-psets", entity, status=0).stdout
            wanted = re.findall(r"^(?:Pset|Qto)_\w+", listing, re.MULTILINE)
            self.assertEqual(sorted(name for name, _, _ in found if name != "Inherited"), wanted)
        wall = words(sections(self.folder / "IfcWall.html")["Property sets"])
        self.assertIn("Status enumerated IfcLabel: NEW, EXISTING, UNSET", wall)
        self.assertIn("Parapet.Height single IfcLengthMeasure", wall)
        footing = words(sections(self.folder / "IfcFooting.html")["Property sets"])
        self.assertRegex(footing, r"Pset_Pad \(\d+\) for PAD_FOOTING")

    def test_tables_are_for_any_schema_that_has_templates(self):
        old = json.loads(run(PROGRAM, "--pset-tables", "--use-schema=OLD", status=0).stdout)
        self.assertIn("Pset_Maker", [table["name"] for table in old["sections"][0]["tables"]])
        for more, advice in [("--use-schema=BARE", "IFC_PSETS=DIR"), ("a.ifc", "nothing else")]:
            self.assertIn(advice, run(PROGRAM, "--pset-tables", more, status=2).stderr)

    def make(self, *settings, status):
        folders = [f"IFC_{name}={MINIATURE}" for name in ["SCHEMAS", "PSETS", "CONFIGS"]]
        ours = [f"IFC_BUILD={self.folder}", f"EXPRESSC={BUILD}/expressc", f"-o{BUILD}/expressc"]
        return run("make", "ifc-doc", *folders, *ours, "IFC_VIEW=", *settings, status=status).stderr

    def test_a_missing_optional_input_is_named_and_its_section_left_out(self):
        advice = self.make("IFC4X3=new.exp", "IFC2X3=old.exp", status=0)
        for name in ["IFC4_ADD2_TC1.exp", "IFC4_conf.xml", "Usage.mvdxml", "Pset_IFC4X3.ifc"]:
            self.assertIn(f"{name} is missing", advice)
        page = sections(self.folder / "ifc-doc/IfcWall.html")
        self.assertRegex(words(page["Change log"]), "^Since OLD ")
        self.assertFalse({"XML representation", "Concept usage", "Property sets"} & set(page))
        self.assertIn("has no IFC4X3_ADD2.exp", self.make(status=2))


@needs_shared
class OfficialTest(TestCase):
    def test_the_pages_of_five_entities(self):
        """Without diagrams, which take most of the time."""
        schemas = SHARED / "schemas/ifc"
        make_site(
            self.folder,
            *["--schema", schemas / "IFC4X3_ADD2.exp", "--previous", schemas / "IFC4_ADD2_TC1.exp"],
            *["--view", SHARED / "views/ifc4.3/IFC4X3_GeneralUsage_regenerated.mvdxml"],
            *["--config", SHARED / "xml/config/IFC4_conf.xml"],
            *["--tables", self.write("sets.json", ifc_validate("--pset-tables", status=0).stdout)],
            env={"PATH": self.folder},
        )
        for entity, inherited, change, own_set in [
            ("IfcFooting", 34, "renamed from IfcBuildingElement", "Pset_FootingCommon"),
            ("IfcBearing", 34, "entity added", "Pset_BearingCommon"),
            ("IfcPile", 34, "renamed from IfcBuildingElement", "Pset_PileCommon"),
            ("IfcGeotechnicalStratum", 34, "entity added", "Pset_GeotechnicalStratumCommon"),
            ("IfcVoidingFeature", 35, "where rule", "Inherited"),
        ]:
            page = sections(self.folder / f"{entity}.html")
            folded = [count for _, count, is_open in groups(page["Attributes"]) if not is_open]
            self.assertEqual(sum(folded), inherited, entity)
            self.assertIn("9 PredefinedType OPTIONAL", words(page["Attributes"]))
            self.assertIn(change, words(page["Change log"]))
            self.assertIn(own_set, [name for name, _, _ in groups(page["Property sets"])])
            counts = [count for _, count, _ in groups(page["Concept usage"])]
            self.assertEqual(counts[:4], [2, 9, 5, 18])
        published = " ".join((SHARED / "xml/IfcPile-page.xsd.txt").read_text().split())
        pile = sections(self.folder / "IfcPile.html")
        self.assertEqual(words(pile["XML representation"]), published)
