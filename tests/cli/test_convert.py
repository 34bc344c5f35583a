"""`expressc convert`, and XML from the vendored files."""

from support import CC, CFLAGS, ROOT, STRICT, TestCase, expressc, run, spf
from xml_support import DEPOT, MAPPINGS, SAMPLES, convert, needs_xmllint, records, valid_among

EVERY_FORM = SAMPLES / "every_form.spf"
CRATE = "#1=CRATE('a',$,$,$,$);\n"

# Records that the configured mapping cannot hold, and a part of the warning.
BEYOND_THE_XSD = [
    (
        CRATE + "#2=SEAL(#1,$);\n#3=SEAL(#1,$);",
        "#1 Crate: Seals: the XSD allows one, and there are 2",
    ),
    (CRATE + "#2=BIN('b',*);\n#3=TAG((#1,#2),$);", "Things: the XSD has no place"),
    (CRATE + "#2=TAG((#1,#1),$);", "Things: the XSD has no place"),
    ("#1=PERSON('',$,('a b','c'));", "Nicknames: words between spaces"),
    ("#1=PERSON('',$,(''));", "Nicknames: words between spaces"),
    ("#1=PERSON('\\X2\\0007\\X0\\',$,$);", "Name: it has a character that XML forbids"),
    ("#1=MESH($,$,((1,2,3),(4,5,6)),$,$,$,$,$);", "Holes: words between spaces"),
    ('#1=MESH($,$,$,$,$,$,("1F"),$);', "Pixels: words between spaces"),
    (CRATE + "#2=MESH($,$,$,((),(#1)),$,$,$,$);", "Grid: it has an empty row"),
    (CRATE + "#2=TAG((#1),WORDS(('a b')));", "Content: words between spaces"),
    ("#1=CRATE('much too long',$,$,$,$);", "Name: 13 characters are outside the bounds"),
    ("#1=SHELF('a',$,());", "Holds: 0 elements are outside the bounds"),
    ("#1=SHELF('a',$,$);", "Holds: it is required"),
]


class ConvertTest(TestCase):
    def round_trip(self, model, *options):
        """What convert says on the way to m.xml."""
        there = convert(model, self.folder / "m.xml", *options)
        convert(self.folder / "m.xml", self.folder / "back.spf", *options)
        self.assertEqual((self.folder / "back.spf").read_text(), model.read_text())
        return there.stderr

    def is_valid(self, *options):
        expressc("xsd", DEPOT, *options, "-o", self.folder / "m.xsd", status=0)
        return bool(valid_among(self.folder / "m.xsd", [self.folder / "m.xml"]))

    @needs_xmllint
    def test_every_form_comes_back_byte_for_byte_and_is_valid(self):
        for name, options in MAPPINGS.items():
            with self.subTest(name):
                self.assertEqual(self.round_trip(EVERY_FORM, "--strict", *options), "")
                self.assertTrue(self.is_valid(*options))

    @needs_xmllint
    def test_what_the_xsd_cannot_hold_is_kept_with_a_warning_or_refused(self):
        options = MAPPINGS["configured"]
        for data, warning in BEYOND_THE_XSD:
            with self.subTest(data):
                model = self.write("m.spf", spf("DEPOT", data))
                said = self.round_trip(model, *options)
                self.assertIn(warning, said)
                self.assertIn("not XSD-valid", said)
                self.assertFalse(self.is_valid(*options))
                kept = self.write("kept.xml", "as it was")
                self.assertIn(warning, convert(model, kept, "--strict", *options, status=2).stderr)
                self.assertEqual(kept.read_text(), "as it was")

    @needs_xmllint
    def test_types_keep_their_declared_names_unless_the_mapping_has_taken_them(self):
        schema = self.write(
            "s.exp",
            """SCHEMA top; USE FROM lib (pt AS point, Long, Item, choice); END_SCHEMA;
            SCHEMA lib; TYPE Long = STRING; END_TYPE; TYPE Item = REAL; END_TYPE;
            TYPE choice = SELECT (Long, Item); END_TYPE;
            ENTITY pt; id : LIST OF choice; rows : LIST OF LIST OF INTEGER; END_ENTITY;
            END_SCHEMA;""",
        )
        model = self.write("m.spf", spf("TOP", "#1=POINT((LONG('a'),ITEM(1.)),((1),(2,3)));"))
        xml, back = self.folder / "m.xml", self.folder / "back.spf"
        for source, output in [(model, xml), (xml, back)]:
            result = expressc("convert", "--schema", schema, source, "-o", output, status=0)
            self.assertEqual(result.stderr, "")
        self.assertEqual(back.read_text(), model.read_text())
        expressc("xsd", schema, "-o", self.folder / "m.xsd", status=0)
        self.assertEqual(valid_among(self.folder / "m.xsd", [xml]), [xml])

    def test_inverses_stand_for_what_the_configuration_leaves_out(self):
        model = self.write("m.spf", spf("DEPOT", CRATE + "#2=SEAL(#1,3);"))
        self.round_trip(model, *MAPPINGS["configured"])
        text = (self.folder / "m.xml").read_text()
        self.assertIn('<stock xmlns="http://example.org/store"', text)
        self.assertIn(' express="depot.exp">', text)
        self.assertIn(
            '  <Crate id="i1" Name="a">\n    <Seals ref="i2" xsi:nil="true"/>\n  </Crate>\n'
            '  <Seal id="i2" Serial="3"/>\n',
            text,
        )

    def test_an_edit_of_the_configuration_is_not_served_from_the_cache(self):
        model = self.write("m.spf", spf("DEPOT", ""))
        for root in ["first", "other"]:
            config = self.write(
                "c.xml", f'<configuration><uosElement name="{root}"/></configuration>'
            )
            convert(model, self.folder / "m.ifcXML", "--config", config)
            self.assertIn(f"</{root}>", (self.folder / "m.ifcXML").read_text())

    def test_a_loss_is_refused_and_with_lossy_told(self):
        faulty = '<population express="depot">\n<Crate id="i1" Name="a" Size="1"/></population>'
        hidden = faulty.replace(' Size="1"/>', '/><Crate ref="i1"><Crate id="i2"/></Crate>')
        for name, content, output, loss in [
            ("m.spf", spf("DEPOT", CRATE + "#2=PALLET();"), "out.xml", '"#2=PALLET();"'),
            ("m.spf", spf("DEPOT", CRATE + "#2=SEAL(#9,$);"), "out.xml", "from #2 to #9"),
            ("m.spf", spf("DEPOT", CRATE + CRATE), "out.xml", "the name #1 on line 9"),
            ("m.spf", spf("DEPOT", CRATE) + "SIGNATURE QQ== ENDSEC;", "out.xml", "SIGNATURE"),
            ("m.xml", faulty, "out.spf", "first on line 2"),
            ("m.xml", faulty, "out.xml", "first on line 2"),
            ("m.xml", hidden, "out.spf", "first on line 2"),
        ]:
            with self.subTest(loss):
                model, output = self.write(name, content), self.folder / output
                self.assertIn(loss, convert(model, output, status=2).stderr)
                self.assertFalse(output.exists())
                self.assertIn(loss, convert(model, output, "--lossy").stderr)
                self.assertIn("crate", output.read_text().lower())
                output.unlink()

    def test_a_faulty_header_does_not_stop_the_values(self):
        text = spf("DEPOT", CRATE).replace(
            "ENDSEC;\nDATA", "!OURS(1);SECTION_LANGUAGE($,'de');ENDSEC;\nDATA"
        )
        model = self.write("m.spf", text.replace("(''),('')", "(),('')"))
        said = convert(model, self.folder / "m.xml").stderr
        self.assertIn("header's !OURS(1);", said)
        self.assertIn("header's SECTION_LANGUAGE", said)
        self.assertNotIn("XSD", said)
        convert(self.folder / "m.xml", self.folder / "back.spf")
        self.assertIn(",(),('')", (self.folder / "back.spf").read_text())
        self.assertEqual(records(self.folder / "back.spf"), [CRATE.strip()])
        convert(model, self.folder / "m.xml", "--strict", status=2)

    def test_wrong_uses(self):
        model = self.write("m.spf", spf("DEPOT", CRATE))
        self.assertIn("would replace the input", convert(model, model, status=2).stderr)
        self.assertIn("cannot write", convert(model, self.folder / "no/m.xml", status=2).stderr)
        self.assertIn("cannot open", convert("absent", self.folder / "m.xml", status=2).stderr)
        self.assertIn("does not pack", convert(model, self.folder / "m.ifcZIP", status=2).stderr)
        result = expressc("compile", DEPOT, *MAPPINGS["old"], "-o", self.folder, status=2)
        self.assertIn("need --xml", result.stderr)

    def test_only_compile_with_xml_needs_expat_and_reads_and_writes_it(self):
        vendor = self.folder / "vendor"
        command = ["compile", "express/substructure.exp", "--amalgamate", "-o", vendor]
        expressc(*command, status=0)
        self.assertNotIn("expat.h", (vendor / "expressc.c").read_text())
        expressc(*command, "--xml", status=0)
        program = self.folder / "to_xml"
        sources = [ROOT / "docs/examples/xml/to_xml.c", *vendor.glob("*.c")]
        flags = [*STRICT, *CFLAGS, "-O0", f"-I{vendor}", "-lexpat", "-lm", "-pthread"]
        run(*CC, *sources, *flags, "-o", program, status=0)
        first, second = self.folder / "first.xml", self.folder / "second.xml"
        run(program, "express/examples/good.spf", first, status=0)
        run(program, first, second, status=0)
        self.assertIn("<Footing id=", first.read_text())
        self.assertEqual(first.read_text(), second.read_text())
