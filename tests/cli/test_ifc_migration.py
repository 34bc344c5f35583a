"""`expressc convert --to-schema` and the maps that ship, on published schemas and models."""

from support import ROOT, SHARED, TestCase, expressc, needs_shared, spf
from xml_support import records

MODELS = SHARED / "corpus/models"
MAPS = ROOT / "express/revisions"
IFC2X3, IFC4, RC2, ADD1, ADD2 = (
    SHARED / f"schemas/ifc/{name}.exp"
    for name in ["IFC2X3_TC1", "IFC4_ADD2_TC1", "IFC4X3_RC2", "IFC4X3_ADD1", "IFC4X3_ADD2"]
)


class IfcMigrationTest(TestCase):
    def migrate(self, old, new, model, *options, status=0):
        """The path of the result, and the last line of the account."""
        output = self.folder / f"{old.stem}-{new.stem}.ifc"
        schemas = ["--quiet", "--schema", old, "--to-schema", new]
        result = expressc("convert", *schemas, *options, model, "-o", output, status=status)
        return output, result.stdout.rpartition(".ifc: ")[2].strip()

    def test_shipped_maps_go_by_the_names_of_the_schemas(self):
        schema = "SCHEMA {}; ENTITY IfcPerson; {} : STRING; END_ENTITY; END_SCHEMA;"
        old = self.write("old.exp", schema.format("IFC2X3", "Id"))
        new = self.write("new.exp", schema.format("IFC4", "Identification"))
        model = self.write("m.ifc", spf("IFC2X3", "#1=IFCPERSON('p');"))
        self.migrate(old, new, model, "--no-shipped-maps", status=2)
        self.assertEqual(records(self.migrate(old, new, model)[0]), ["#1=IFCPERSON('p');"])
        own = self.write("own.map", "drop IfcPerson.Id")
        output, _ = self.migrate(old, new, model, "--map", own, status=1)
        self.assertEqual(records(output), ["#1=IFCPERSON($);"])

    @needs_shared
    def test_every_shipped_rule_fits_its_schemas(self):
        """A rule that does not fit is passed over in a shipped map, but refused in one's own."""
        for name, old, new in [
            ("IFC2X3-to-IFC4.map", IFC2X3, IFC4),
            ("IFC4-to-IFC4X3_ADD2.map", IFC4, ADD2),
            ("IFC4X3-drafts-to-ADD2.map", RC2, ADD2),
        ]:
            early, _, late = (MAPS / name).read_text().partition("-- Since ADD1")
            for rules, source in [(early, old), (late, ADD1)][: 1 + bool(late)]:
                model = self.write("m.ifc", spf(source.stem, ""))
                self.migrate(source, new, model, "--map", self.write("own.map", rules))

    @needs_shared
    def test_duplex_goes_through_ifc4_to_4x3_or_straight_there(self):
        halfway, account = self.migrate(IFC2X3, IFC4, MODELS / "duplex.ifc")
        self.assertEqual(
            account,
            "from IFC2X3 to IFC4, 38926 instances (28 added, 0 gone); "
            "0 new errors, 0 as before, 0 gone",
        )
        end, account = self.migrate(IFC4, ADD2, halfway)
        self.assertIn("38659 instances (0 added, 267 gone); 0 new errors, 0 as before", account)
        self.assertIn("FILE_SCHEMA(('IFC4X3_ADD2'));", end.read_text())
        straight, _ = self.migrate(IFC2X3, ADD2, MODELS / "duplex.ifc")
        self.assertTrue(straight.read_text() == end.read_text())

    @needs_shared
    def test_the_road_of_rc2(self):
        road = MODELS / "KIT-Simple-Road-Test-Web-IFC4x3_RC2.ifc"
        output, account = self.migrate(RC2, ADD2, road)
        self.assertIn("0 new errors, 0 as before, 27 gone", account)
        self.assertEqual(output.read_text().count("=IFCROADPART("), 51)
        self.assertEqual(output.read_text().count(",.ELEMENT.,.LATERAL.,.SIDEWALK.);"), 27)

    @needs_shared
    def test_add1_to_add2(self):
        data = (
            "#1=IFCCARTESIANPOINT((0.,0.));\n#2=IFCAXIS2PLACEMENT2D(#1,$);\n#3=IFCCIRCLE(#2,5.);\n"
            "#4=IFCCURVESEGMENT(.CONTINUOUS.,#2,IFCNONNEGATIVELENGTHMEASURE(0.),"
            "IFCNONNEGATIVELENGTHMEASURE(2.),#3);"
        )
        output, _ = self.migrate(ADD1, ADD2, self.write("m.ifc", spf("IFC4X3_ADD1", data)))
        self.assertEqual(records(output), data.replace("NONNEGATIVE", "").splitlines())

    @needs_shared
    def test_dates_supports_and_materials_of_ifc2x3(self):
        data = """#1=IFCCALENDARDATE(7,3,2009);
            #2=IFCCOORDINATEDUNIVERSALTIMEOFFSET(5,30,.AHEAD.);
            #3=IFCLOCALTIME(9,5,1.5,#2,$);
            #4=IFCDATEANDTIME(#1,#3);
            #5=IFCDOCUMENTREFERENCE('a.pdf',$,$);
            #6=IFCDOCUMENTINFORMATION('D1','Plan',$,(#5),$,$,$,$,$,$,#4,$,#12,#1,$,$,$);
            #7=IFCBOUNDARYNODECONDITION($,-1.,2.,$,$,$,-1.);
            #8=IFCMATERIAL('Oak');
            #9=IFCGENERALMATERIALPROPERTIES(#8,$,$,700.);
            #10=IFCMONETARYUNIT(.EUR.);
            #11=IFCBOUNDARYNODECONDITIONWARPING($,$,$,$,$,$,$,-1.);
            #12=IFCDOCUMENTELECTRONICFORMAT('pdf',$,$);"""
        output, _ = self.migrate(IFC2X3, IFC4, self.write("m.ifc", spf("IFC2X3", data)))
        expected = """#5=IFCDOCUMENTREFERENCE('a.pdf',$,$,$,#6);
            #6=IFCDOCUMENTINFORMATION('D1','Plan',$,$,$,$,$,$,$,$,'2009-03-07T09:05:01.5+05:30',
                $,'pdf','2009-03-07',$,$,$);
            #7=IFCBOUNDARYNODECONDITION($,IFCBOOLEAN(.T.),IFCLINEARSTIFFNESSMEASURE(2.),$,$,$,
                IFCBOOLEAN(.T.));
            #8=IFCMATERIAL('Oak',$,$);
            #9=IFCMATERIALPROPERTIES('Pset_MaterialCommon',$,(#13),#8);
            #10=IFCMONETARYUNIT('EUR');
            #11=IFCBOUNDARYNODECONDITIONWARPING($,$,$,$,$,$,$,IFCBOOLEAN(.T.));
            #13=IFCPROPERTYSINGLEVALUE('MassDensity',$,IFCMASSDENSITYMEASURE(700.),$);"""
        self.assertEqual("".join(records(output)), "".join(expected.split()))
