"""The official mvdXML files, those of users, and the results that are known for some."""

import csv
import json
import re

from support import SHARED, TestCase, expressc, needs_shared, spf

VIEWS = SHARED / "views"
IFC4 = SHARED / "schemas/ifc/IFC4_ADD2_TC1.exp"
GENERAL_USAGE = VIEWS / "official/IFC4_ADD2_GeneralUsage.mvdxml"
PILE_PAGE = VIEWS / "IfcPile-page.mvdxml"

REFUSED = {
    "IFC4.3-draft_GeneralUsage_DocModelView.xml": 2,
    "Measurement_requirements-1-1RCa.mvdxml": 546,
    "mvdXMLUnitTestsforIFC4.mvdxml": 452,
}

PILES = """
#1=IFCPILE('0000000000000000000001',$,'typed, all shapes',$,$,#50,#30,$,$,$);
#2=IFCPILE('0000000000000000000002',$,'typed wrongly, axis',$,$,$,#31,$,$,$);
#3=IFCPILE('0000000000000000000003',$,'footprint',$,$,$,#32,$,$,$);
#4=IFCPILE('0000000000000000000004',$,'body',$,$,$,#33,$,$,$);
#5=IFCPILE('0000000000000000000005',$,'nothing',$,$,$,$,$,$,$);
#10=IFCPILETYPE('0000000000000000000010',$,'a',$,$,$,$,$,$,.BORED.);
#11=IFCFOOTINGTYPE('0000000000000000000011',$,'b',$,$,$,$,$,$,.PAD_FOOTING.);
#12=IFCRELDEFINESBYTYPE('0000000000000000000012',$,$,$,(#1),#10);
#13=IFCRELDEFINESBYTYPE('0000000000000000000013',$,$,$,(#2),#11);
#20=IFCSHAPEREPRESENTATION(#40,'Axis','Curve3D',(#43));
#21=IFCSHAPEREPRESENTATION(#40,'FootPrint','Curve2D',(#43));
#22=IFCSHAPEREPRESENTATION(#40,'Body','CSG',(#44));
#30=IFCPRODUCTDEFINITIONSHAPE($,$,(#20,#21,#22));
#31=IFCPRODUCTDEFINITIONSHAPE($,$,(#20));
#32=IFCPRODUCTDEFINITIONSHAPE($,$,(#21));
#33=IFCPRODUCTDEFINITIONSHAPE($,$,(#22));
#40=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#41,$);
#41=IFCAXIS2PLACEMENT3D(#42,$,$);
#42=IFCCARTESIANPOINT((0.,0.,0.));
#43=IFCPOLYLINE((#42,#42));
#44=IFCSPHERE(#41,1.);
#50=IFCLOCALPLACEMENT($,#41);
#60=IFCMATERIAL('Concrete',$,$);
#61=IFCRELASSOCIATESMATERIAL('0000000000000000000061',$,$,$,(#2),#60);
#62=IFCMATERIALPROFILESETUSAGE(#63,$,$);
#63=IFCMATERIALPROFILESET($,$,(#64),$);
#64=IFCMATERIALPROFILE($,$,#60,#65,$,$);
#65=IFCCIRCLEPROFILEDEF(.AREA.,$,$,1.);
#66=IFCRELASSOCIATESMATERIAL('0000000000000000000066',$,$,$,(#1),#62);
#70=IFCELEMENTQUANTITY('0000000000000000000070',$,'Qto_PileBaseQuantities',$,$,(#71));
#71=IFCQUANTITYLENGTH('Length',$,$,9.,$);
#72=IFCRELDEFINESBYPROPERTIES('0000000000000000000072',$,$,$,(#4),#70);
"""

USERS_AMONG_PILES = {
    "Object Typing": [1],
    "Property Sets for Objects": [],
    "Quantity Sets": [4],
    "Material Profile Set Usage": [1],
    "Placement": [1],
    "Axis Geometry": [1, 2],
    "Footprint Geometry": [1, 3],
    "Body Geometry": [1, 4],
}


def concepts(views, model):
    options = [word for view in views for word in ("--view", view)]
    return expressc("concepts", "--schema", IFC4, *options, "--format=json", model, status=0)


@needs_shared
class OfficialViewTest(TestCase):
    def test_every_file_compiles_or_has_an_error_at_its_line(self):
        paths = [*VIEWS.glob("official/*"), *VIEWS.glob("samples/*/*xml")]
        self.assertGreater(len(paths), 20)
        for path in paths:
            with self.subTest(path.name):
                result = expressc("view", "--schema", IFC4, path, status=2 * (path.name in REFUSED))
                if path.name in REFUSED:
                    self.assertRegex(result.stderr, rf"xml:{REFUSED[path.name]}:\d+: error: ")
                    continue
                overlay = self.write("view.exp", result.stdout)
                options = ["--overlay", overlay, "--no-runtime", "-o", self.folder / "c"]
                compiled = expressc("compile", IFC4, *options, status=0)
                self.assertNotRegex(compiled.stderr, "view.exp:.*: warning: (?!this overlay holds)")

    def test_the_known_results(self):
        with (VIEWS / "cases/expected.tsv").open() as table:
            rows = list(csv.DictReader(table, delimiter="\t"))
        views = sorted({VIEWS / "cases" / row["mvdxml"] for row in rows})
        results = {
            model: json.loads(concepts(views, VIEWS / "cases" / model).stdout)["concepts"]
            for model in {row["model"] for row in rows}
        }
        self.assertGreater(len(rows), 200)
        for row in rows:
            (found,) = [each for each in results[row["model"]] if each["root"] == row["root_uuid"]]
            truths = [word for word in ("true", "false") if int(row["instance"][1:]) in found[word]]
            self.assertEqual(truths or ["not-applicable"], [row["as_written"]], row)

    def test_the_page_of_the_pile(self):
        model = self.write("piles.ifc", spf("IFC4", PILES))
        # Compiling the other 874 concepts of the file would only take time.
        text = re.sub(r"(?s)<Views>.*</Views>", "", GENERAL_USAGE.read_text())
        result = concepts([PILE_PAGE, self.write("templates.mvdxml", text)], model)
        found = {each["name"]: each for each in json.loads(result.stdout)["concepts"]}
        self.assertEqual({name: found[name]["true"] for name in found}, USERS_AMONG_PILES)
        for each in found.values():
            self.assertEqual(sorted(each["true"] + each["false"]), [1, 2, 3, 4, 5])
        self.assertIn("8b621e61", result.stderr)
        alone = expressc("view", "--schema", IFC4, PILE_PAGE, status=0)
        self.assertIn("the concept 'Body Geometry' of 'IfcPile' is not checked", alone.stderr)
