"""`expressc xsd`."""

from support import SHARED, SUBSTRUCTURE, TestCase, expressc, needs_shared
from xml_support import (
    DEPOT,
    IFC2X3,
    IFC4,
    IFC4X3,
    MAPPINGS,
    SAMPLES,
    needs_xmllint,
    official,
    quick_to_load,
    valid_among,
)
from xsd_components import components, differences


class XsdTest(TestCase):
    def xsd(self, *arguments):
        expressc("xsd", *arguments, "-o", self.folder / "out.xsd", status=0)
        return self.folder / "out.xsd"

    @needs_xmllint
    def test_hand_written_documents_are_valid_against_their_own_mapping_alone(self):
        documents = [SAMPLES / "nested.xml", SAMPLES / "old.xml"]
        for name, valid in [("configured", documents[:1]), ("old", documents[1:]), ("default", [])]:
            self.assertEqual(valid_among(self.xsd(DEPOT, *MAPPINGS[name]), documents), valid, name)

    @needs_xmllint
    def test_the_embedded_schema(self):
        start = '<population xmlns="urn:expressc:substructure">'
        good = self.write("good.xml", f'{start}<Point Coordinates="1 2 3"/></population>')
        bad = self.write("bad.xml", f'{start}<Point Coordinates="1 2 3 4"/></population>')
        self.assertEqual(valid_among(self.xsd(SUBSTRUCTURE), [good, bad]), [good])

    def test_without_a_configuration_no_items_or_rows_run_together(self):
        text = expressc("xsd", DEPOT, status=0).stdout
        for name in ["Nicknames", "Holes", "Pixels", "Cells"]:
            self.assertIn(f'<xs:element name="{name}"', text)
        for name in ["Points", "Corner", "Listed.id", "Listed.Name"]:
            self.assertIn(f'<xs:attribute name="{name}"', text)

    def test_only_a_schema_with_complex_instances_has_an_element_for_them(self):
        self.assertIn(("element", "complexEntity"), components(self.xsd(DEPOT)))
        self.assertNotIn(("element", "complexEntity"), components(self.xsd(SUBSTRUCTURE)))

    def test_an_overlay_changes_its_components(self):
        plain = self.write("plain.xsd", self.xsd(DEPOT).read_text())
        overlay = self.write("o.exp", "TYPE Finish = ENUMERATION OF (RAW, GILT); END_TYPE;")
        changed = self.xsd(DEPOT, "--overlay", overlay)
        self.assertEqual(differences(plain, changed), {("simpleType", "Finish")})
        self.assertIn('value="gilt"', changed.read_text())

    def test_a_namespace_stays_text(self):
        path = self.xsd(DEPOT, "--namespace", "urn:a&b'$c")
        self.assertIn('targetNamespace="urn:a&#38;b&#39;&#36;c"', path.read_text())
        result = expressc("xsd", DEPOT, "--namespace", 'urn:"><x', status=2)
        self.assertIn("is not a URI", result.stderr)

    def test_a_common_schema_that_is_there_is_kept(self):
        self.write("ex.xsd", "theirs")
        self.xsd(DEPOT, *MAPPINGS["old"])
        self.assertEqual((self.folder / "ex.xsd").read_text(), "theirs")

    def test_faults_of_a_configuration_are_shown_at_their_place(self):
        for content, status, message in [
            ('<option inheritance="false"/>', 2, 'inheritance="false" is not supported'),
            ('<entity select="Tag"><aggregate/></entity>', 2, "<aggregate> is not supported"),
            ('<type select="REAL" map="xs:hexBinary"/>', 2, "REAL cannot be mapped"),
            ('<attribute select="Name"/>', 2, "belongs inside an <entity>"),
            ("<entity/>", 2, 'needs select="NAME"'),
            ('<uosElement name="a b"/>', 2, "cannot be a name in XML"),
            ("<option", 2, "not well-formed"),
            ('<entity select="Tga"/>', 0, "warning: depot does not declare Tga"),
        ]:
            config = self.write("c.xml", f"<configuration>\n{content}</configuration>")
            result = expressc("xsd", DEPOT, "--config", config, status=status)
            self.assertRegex(result.stderr, r"c\.xml:2:\d+: ")
            self.assertIn(message, result.stderr)
        config = self.write("c.xml", '<!DOCTYPE c SYSTEM "c.dtd"><configuration/>')
        self.assertIn("DTD", expressc("xsd", DEPOT, "--config", config, status=2).stderr)
        self.assertIn("cannot read", expressc("xsd", DEPOT, "--config", "no", status=2).stderr)

    def test_the_output_does_not_replace_an_input(self):
        config = self.write("c.xml", "<configuration/>")
        expressc("xsd", DEPOT, "--config", config, "-o", config, status=2)
        self.assertEqual(config.read_text(), "<configuration/>")

    @needs_shared
    def test_every_component_equals_the_official_one(self):
        for mapping, name in [
            (IFC2X3, "IFC2X3"),
            (IFC4, "IFC4"),
            (official("IFC4_ADD2_TC1.exp", "IFC4_ADD2_config.xml", "urn:a"), "IFC4"),
            (official("IFC4X1.exp", "IFC4X1_xsdconfig.xml", "urn:a"), "IFC4x1"),
        ]:
            self.assertEqual(differences(self.xsd(*mapping), SHARED / f"xml/xsd/{name}.xsd"), set())

    @needs_shared
    def test_ifc_4_3_differs_only_where_the_generated_one_is_faulty(self):
        faulty = """IfcPixelTexture IfcSite IfcSIUnit-temp IfcOrientedEdge-temp
            IfcMirroredProfileDef
            IfcGeometricRepresentationSubContext-temp IfcNamedUnit IfcEdge IfcDerivedProfileDef
            IfcGeometricRepresentationContext IfcElement IfcOpeningElement"""
        lacking = {
            ("element", "IfcMirroredProfileDef"),
            ("complexType", "IfcMirroredProfileDef-temp"),
        }
        ours = self.xsd(*IFC4X3)
        self.assertEqual(
            differences(ours, SHARED / "xml/xsd/IFC4X3_ADD2.reconstructed.xsd"),
            {("complexType", name) for name in faulty.split()} | lacking,
        )
        self.assertRegex(ours.read_text(), 'name="HasOpenings".* maxOccurs="unbounded"')

    @needs_shared
    @needs_xmllint
    def test_that_of_ap214_loads(self):
        text = self.xsd(SHARED / "schemas/step/AP214E3.exp").read_text()
        root = '<population xmlns="urn:expressc:AUTOMOTIVE_DESIGN"><header/>'
        model = self.write("m.xml", f'{root}<direction direction_ratios="1 0"/></population>')
        self.assertEqual(valid_among(self.write("q.xsd", quick_to_load(text)), [model]), [model])
