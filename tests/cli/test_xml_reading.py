"""Reading XML: the values that each form gives, the slips of real writers, faults and limits."""

import gzip
import json
import zipfile

from support import ROOT, TestCase, errors, expressc, findings, run, spf, validator
from xml_support import DEPOT, MAPPINGS, SAMPLES, convert, records

XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'


def new(content, namespace="urn:expressc:depot"):
    """The content starts on line 2."""
    return f'<population xmlns="{namespace}" {XSI}>\n{content}\n</population>'


def old(content, before=""):
    start = f'<ex:iso_10303_28 xmlns:ex="urn:x" {XSI}>{before}<uos xmlns="urn:expressc:depot">'
    return f"{start}\n{content}\n</uos></ex:iso_10303_28>"


def tagged(content):
    return new(f'<Tag><Things><Crate Name="a"/></Things><Content{content}</Content></Tag>')


def coded(*places):
    items = "".join(f"<Code{place}>0{number}</Code>" for number, place in enumerate(places))
    return old(f"<Mesh><Pixels>{items}</Pixels></Mesh>")


# A document, a part of the one warning that it gets, and the first record that it gives.
SLIPS = [
    (new('<Crate Name="a" Width="0,25"/>'), "decimal comma", "CRATE('a',$,0.25,$,$)"),
    (new('<Mesh Points="0,5 1,5"/>'), "decimal comma", "MESH(((0.5,1.5)),$"),
    (new('<Crate Name="a" Width="NAN(SNAN)"/>'), "NaN", "CRATE('a',$,$,$,$)"),
    (new('<Crate Name="a" Width=""/>'), "value is empty", "CRATE('a',$,$,$,$)"),
    (new('<Person Name="" Nicknames=""/>'), "needs items", "PERSON('',$,$)"),
    (new('<Crate NAME="a"/>'), "letter case", "CRATE('a',"),
    (new('<crate Name="a"/>'), "letter case", "CRATE('a',"),
    (new('<Crate Name="a" Surface="Raw"/>'), "lower case", "CRATE('a',$,$,.RAW.,$)"),
    (new('<Crate Name="a" IsFull="True"/>'), "lower case", "CRATE('a',$,$,$,.T.)"),
    (new('<Person id="p" Name=""><Boss href="p"/></Person>'), "without #", "PERSON('',#1,$)"),
    (new('<Person id="p" Name=""><Boss ref="p" nil="true"/></Person>'), "prefix", "PERSON('',#1"),
    (
        new('<Person id="p" Name=""><Boss ref="p"><Boss/></Boss></Person>'),
        "content",
        "PERSON('',#1",
    ),
    (new('<Person id="p" Name=""/><Person id="p" Name=""/>'), "nothing refers", "PERSON("),
    (new('<Person id="i1" Name=""/><Person id="i1" Name=""/>'), "nothing refers", "PERSON("),
    (
        new('<OwnShelf Name="x"><Holds><Crate Name="a"/></Holds></OwnShelf>'),
        "derived",
        "OWNSHELF(*,$,(#2))",
    ),
    (coded(' pos="0"', ' pos="0"'), "same pos", 'MESH($,$,$,$,$,$,("000","001")'),
    (
        coded(' pos="3"', ' pos="0"', "", ""),
        "not in the order",
        'MESH($,$,$,$,$,$,("001","002","003","000")',
    ),
    (new('<Crate Name="a"><Owner/></Crate>'), "value is empty", "CRATE('a',$"),
    (new('<Bin Name="a"><Owner Nicknames="x"/></Bin>'), "derived", "BIN('a',*)"),
    (
        new('<Person id="p" Name=""><Boss><Banana ref="p"/></Boss></Person>'),
        "around",
        "PERSON('',#1",
    ),
    (
        old(
            '<Bin><Name/><Owner><Person id="p"><Name/></Person></Owner></Bin>'
            '<Person><Name/><Boss><Person ref="p"/></Boss></Person>'
        ),
        "derived",
        "BIN('',*)",
    ),
    (tagged(' xsi:type="Crate" Name="b">'), "as a child", "TAG((#2),#3)"),
    (tagged(' xsi:type="Label-wrapper">b'), "as a child", "TAG((#2),LABEL('b'))"),
    (tagged("><Label>b</Label>"), "element around a value", "TAG((#2),LABEL('b'))"),
    (
        '<population xmlns:d="urn:expressc:depot"><Person Name=""/></population>',
        "no namespace",
        "PERSON(",
    ),
    (old("<Mesh><Corner>1 2</Corner></Mesh>"), "as text", "MESH($,$,$,$,$,(1,2),"),
    (old('<Person><Name xsi:nil="true">a</Name></Person>'), "marked nil", "PERSON('a',"),
    (old('<Person pos="0"><Name/></Person>'), "no item", "PERSON('',"),
    (old("<Person><Name/></Person>", '<express schema_name="depot"/>'), "no place", "PERSON("),
    (
        old(
            "<Mesh><Corner><ex:integer-wrapper>1</ex:integer-wrapper><Int32>2</Int32></Corner></Mesh>"
        ),
        "element around a value",
        "MESH($,$,$,$,$,(1,2),",
    ),
    (old('<Mesh><Pixels><Code ex:pos="0">AB</Code></Pixels></Mesh>'), "pos has a prefix", "MESH("),
    (
        old('<Mesh><Pixels><Code pos="1">AB</Code><Code pos="0">CD</Code></Pixels></Mesh>'),
        "not in the order",
        'MESH($,$,$,$,$,$,("0CD","0AB")',
    ),
]

# A document, and a part of the one finding that it gets, which is an error on line 2.
FAULTS = [
    (new('<Mesh Points="1,5"/>'), "found '1,5'; numbers have a decimal point"),
    (new('<Mesh Points="1.5 2,5"/>'), "found '2,5'"),
    (coded(' pos="0"', ' pos="2"'), "do not count up"),
    (coded("", "", ' pos="3"'), "do not count up"),
    (coded(' pos="0,1"'), "do not count up"),
    (new('<Mesh><Pixels arraySize="2"><Code-wrapper/></Pixels></Mesh>'), "what arraySize says"),
    (new('<Crate xsi:type="Person" Name=""/>'), "xsi:type names Person, which is no Crate"),
    (new('<Seal><Sealed id="a"><Holds/></Sealed></Seal>'), "xsi:type must name a subtype"),
    (new("<Seal><Sealed><Holds/></Sealed></Seal>"), "xsi:type must name a subtype"),
    (new('<Mesh Points="1,2,3 4"/>'), "found '1,2,3'"),
    (new('<Mesh Points="1.5,2.5 1 2"/>'), "found '1.5,2.5'"),
    (new('<Mesh Corner="1,0 2"/>'), "expected INTEGER, found '1,0'"),
    (new('<Mesh Points="1 2 3"/>'), "do not make whole rows"),
    (new('<Mesh Holes="1 2 3 4 5 6"/>'), "where the rows end"),
    (new('<Mesh Corner="1 9223372036854775808"/>'), "expected INTEGER"),
    (new('<Mesh><Stamp extraBits="9">AB</Stamp></Mesh>'), "expected Code (a binary)"),
    (new('<Mesh><Grid arraySize="2 2"><Crate Name="a"/></Grid></Mesh>'), "what arraySize says"),
    (new('<Mesh><Cells><Label-wrapper pos="4000000000"/></Cells></Mesh>'), "unset elements"),
    (new('<Crate Name="a" Width="1e999"/>'), "expected Distance (a real), found '1e999'"),
    (new('<Crate Name="a" Width="-1"/>'), "Distance.NotNegative"),
    (new('<Crate Name="a" Surface="gilt"/>'), "expected Finish (raw painted), found 'gilt'"),
    (new('<Crate Name="a" IsFull="maybe"/>'), "found 'maybe'"),
    (new('<Heavy Name="a" Weight="NaN"/>'), "Weight: expected REAL, found 'NaN'"),
    (new("<Crate/>"), "Name: expected Label (a string), found nothing"),
    (new('<Crate Nmae="a"/>'), "Crate has no attribute Nmae"),
    (new('<Crate Name="a"><Name>b</Name></Crate>'), "Name: it is given twice"),
    (new('<Crate Name="a">text</Crate>'), "expected an element, found text"),
    (new('<Thing Name="a"/>'), "Thing is abstract"),
    (new('<complexEntity entities="Crate Nope"/>'), "Nope is not an entity"),
    (
        new('<Pallet id="p"><Crate id="c" Name="a"/></Pallet><Seal><Sealed ref="c"/></Seal>'),
        "Pallet",
    ),
    (new('<Crate Name="a"><Owner ref="nobody"/></Crate>'), "refers to 'nobody', which is not in"),
    (
        new('<Crate Name="a"><Owner ref="i2"/></Crate><Person Name=""/>'),
        "refers to #2, which is not",
    ),
    (new(f'<Seal id="i{2**64 - 1}"><Sealed ref="x"/></Seal><Mesh/>'), "refers to 'x'"),
    (new('<Crate Name="a"><Tags><Tag ref="t"/></Tags></Crate>'), "Tags: refers to 't'"),
    (new('<Crate id="i1" Name="a"><Owner ref="i1"/></Crate>'), "expected Person, found #1 Crate"),
    (new('<Crate id="i1" Name="a"><Seals ref="i1"/></Crate>'), "Seals: expected Seal"),
    (new('<Crate Name="a"><Owner href="other.xml#p"/></Crate>'), "no other document is read"),
    (new('<Crate Name="a"><Width><Person Name=""/></Width></Crate>'), "found <Person>"),
    (
        new('<Person id="p" Name=""><Boss ref="p"/></Person><Person id="p" Name=""/>'),
        "the id 'p' is already taken by the Person on line 2, which references go to",
    ),
    (
        new('<Person id="i1" Name=""><Boss ref="i1"/></Person><Person id="i1" Name=""/>'),
        "the id 'i1' is already taken",
    ),
    (
        new('<Crate Name="a"><Seals id="s"/></Crate><Crate Name="b"><Seals ref="s"/></Crate>'),
        "Sealed: it has another value, but the instance also stands under #3 Crate",
    ),
    (tagged(">b"), "without the element of its type around it"),
    (tagged("><double-wrapper>1</double-wrapper>"), "whose type the select does not list"),
    (tagged("><Label-wrapper/><Label-wrapper/>"), "found 2 values"),
    (new('<Shelf Name="a"><Holds><Crate xsi:nil="true"/></Holds></Shelf>'), "item that is unset"),
    (new('<Mesh/><Crate Name="a&"/>'), "not well-formed"),
    (new('<Mesh/><Crate Name="&leak;"/>'), "no such &name;"),
]


class XmlReadingTest(TestCase):
    @classmethod
    def setUpClass(cls):
        cls.validator = validator(DEPOT)

    def check(self, content, *options, status=None, name="m.xml"):
        path = self.write(name, content)
        return run(self.validator, "--format", "json", *options, path, status=status)

    def refusal(self, content, name="m.xml"):
        return run(self.validator, self.write(name, content), status=2).stderr

    def values(self, path, *options):
        convert(path, self.folder / "m.spf", *options)
        return records(self.folder / "m.spf")

    def test_nested_instances_inverses_and_every_kind_of_list(self):
        self.assertEqual(
            self.values(SAMPLES / "nested.xml", *MAPPINGS["configured"]),
            [
                "#4=SHELF('top',#5,(#2,#9));",
                "#5=PERSON('Ann',#6,('a','b'));",
                "#6=CLERK('Bo',$,$,'B','b');",
                "#2=CRATE('a',$,15.,.RAW.,.T.);",
                "#7=TAG((#2,#9),TALLY(2.));",
                "#8=SEAL(#2,7);",
                "#9=CRATE('b',#5,$,$,$);",
                "#10=(CRATE($,$,$)HEAVY(2.)THING('c',$));",
                "#11=MESH(((1.,2.),(3.,4.)),((1,2,3),(4,5,6,7)),((1,2,3,4,5)),((#2),(#9)),"
                """($,'<x>',$,$),(1,2),("0AB","0CD"),"11FF");""",
            ],
        )
        header = (self.folder / "m.spf").read_text()
        self.assertIn("(('as other writers nest it'),'2;1');\nFILE_NAME('nested','',('A'),", header)

    def test_the_old_dialect(self):
        self.assertEqual(
            self.values(SAMPLES / "old.xml"),
            [
                "#1=TAG((#2),PAIR((1,2)));",
                "#2=CRATE('a',#3,$,$,$);",
                "#3=PERSON(' Ann ',$,$);",
                "#4=MESH(((1.,2.)),$,$,$,$,$,$,$);",
            ],
        )
        self.assertEqual(findings(self.check((SAMPLES / "old.xml").read_text(), status=0)), [])

    def test_other_forms_that_leave_no_doubt(self):
        for content, record in [
            ('<Person Name="a"><Boss><Name>b</Name></Boss></Person>', "#2=PERSON('b',$,$);"),
            ('<Person Name="a"><Boss><Person Name="b"/></Boss></Person>', "#2=PERSON('b',$,$);"),
            ('<Person id="p" ref="p" href="" Name="a"/>', "#1=PERSON('a',$,$);"),
            ("<Frame><Cover/></Frame>", "#2=MESH($,$,$,$,$,$,$,$);"),
            ('<Tag><Things xsi:type="Crate" Name="a"/></Tag>', "#1=TAG((#2),$);"),
            (
                '<Crate id="c" Name=""><Tags><Tag><Things><Crate ref="c"/></Things></Tag></Tags>'
                "</Crate>",
                "#2=TAG((#1),$);",
            ),
        ]:
            self.assertEqual(findings(self.check(new(content), status=0)), [])
            self.assertIn(record, self.values(self.folder / "m.xml"))

    def test_a_slip_whose_meaning_is_plain_is_one_warning(self):
        for content, message, record in SLIPS:
            with self.subTest(content):
                (finding,) = findings(self.check(content, status=0))
                self.assertIn(message, finding["message"])
                self.assertIn(f"#1={record}", self.values(self.folder / "m.xml")[0])

    def test_a_fault_is_one_error_at_its_line(self):
        for content, message in FAULTS:
            with self.subTest(content):
                (finding,) = findings(self.check(content, status=1))
                self.assertIn(message, json.dumps(finding))
                self.assertEqual(finding["line"], 2)

    def test_both_forms_of_a_model_get_the_same_findings_and_fingerprints(self):
        model = self.write(
            "m.spf", spf("DEPOT", "#1=CRATE($,$,-1.,$,$);\n#2=SHELF('too long a',$,());")
        )
        convert(model, self.folder / "m.xml")
        reports = [
            findings(run(self.validator, "--format=json", self.folder / name, status=1))
            for name in ["m.spf", "m.xml"]
        ]
        self.assertEqual(len(reports[0]), 4)
        self.assertEqual(*(sorted(each["fingerprint"] for each in report) for report in reports))

    def test_a_reference_in_a_select_that_nothing_extends_is_checked_in_both_forms(self):
        for content in [
            spf("DEPOT", "#1=VACANCY(#1);"),
            new('<Vacancy id="i1"><Filler><Vacancy ref="i1"/></Filler></Vacancy>'),
        ]:
            (finding,) = findings(self.check(content, status=1))
            self.assertIn("Filler: expected Nothing, found #1 Vacancy", finding["message"])

    def test_places_count_lines_and_bytes_in_any_encoding_and_line_end(self):
        text = new('<Person Name="€"/>\n<Person Name="é"/><Crate/>')
        for encoding, declared, line_end, column in [
            ("utf-8", "UTF-8", "\n", 20),
            ("utf-8-sig", "UTF-8", "\r\n", 20),
            ("utf-8-sig", "ISO-8859-1", "\n", 20),
            ("utf-8", "UTF-8", "\r", 20),
            ("utf-16", "UTF-16", "\r\n", 20),
            ("cp1252", "windows-1252", "\n", 19),
        ]:
            content = f'<?xml version="1.0" encoding="{declared}"?>{text}'.replace("\n", line_end)
            (finding,) = findings(self.check(content.encode(encoding), status=1))
            self.assertEqual((finding["line"], finding["column"]), (3, column), encoding)
            self.assertIn("20AC", self.values(self.folder / "m.xml")[0])

    def test_a_pipe_gives_the_same_lines_past_long_tags_and_comments(self):
        mesh = '<Mesh Points="' + "1.5 2.5\n" * 300_000 + '"/><!--' + "\n" * 200_000 + "-->"
        result = run(self.validator, "--format=json", "-", stdin=new(f"{mesh}<Crate/>"), status=1)
        self.assertEqual([finding["line"] for finding in findings(result)], [500_002])

    def test_archives(self):
        self.assertEqual(
            errors(self.check(gzip.compress(new("<Seal/>").encode()))), [("structure", None, 1)]
        )
        with zipfile.ZipFile(self.folder / "m.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("[Content_Types].xml", "<Types/>")
            archive.writestr("m.xml", new("<Seal/>"))
        self.assertIn(
            "1 instance in m.xml", run(self.validator, self.folder / "m.zip", status=1).stdout
        )
        with zipfile.ZipFile(self.folder / "m.zip", "a") as archive:
            archive.writestr("n.xml", new(""))
        self.assertIn("several models", run(self.validator, self.folder / "m.zip", status=2).stderr)

    def test_a_file_that_is_cut_off_anywhere_is_one_error(self):
        text = (SAMPLES / "nested.xml").read_text().replace("stock", "population").rstrip()
        text = text.replace("http://example.org/store", "urn:expressc:depot")
        paths = [self.write(f"{size}.xml", text[:size]) for size in range(1, len(text), 7)]
        reports = json.loads(run(self.validator, "--format=json", *paths).stdout)["files"]
        for report in reports:
            said = [report["failure"]] if "failure" in report else report["findings"]
            self.assertEqual(len(said), 1, report)
            self.assertIn("cut off", json.dumps(said))

    def test_a_dtd_is_refused_before_any_entity_is_read(self):
        secret = self.write("secret", "hidden")
        start = f'<!DOCTYPE population [<!ENTITY e SYSTEM "{secret}">]>'
        self.assertIn(
            "line 1: XML with a DTD", self.refusal(start + new("<Person><Name>&e;</Name></Person>"))
        )

    def test_depth_has_a_limit(self):
        def chain(depth):
            return new(
                '<Person Name="">' + '<Boss Name="">' * depth + "</Boss>" * depth + "</Person>"
            )

        self.check(chain(99_998), status=0)
        self.assertIn("limit of 100,000", self.refusal(chain(99_999)))
        rows = "<Seq-wrapper>" * 70 + "</Seq-wrapper>" * 70
        result = self.check(new(f"<PaintBox><Content>{rows}</Content></PaintBox>"), status=1)
        self.assertIn("nested too deeply", result.stdout)

    def test_other_xml_is_refused_by_name(self):
        for content, name in [
            ("<ifc><header/></ifc>", "IfcConvert's XML"),
            ("<!DOCTYPE html><html>", "an HTML page"),
            ("<svg/>", "its root is <svg>"),
        ]:
            self.assertIn(name, self.refusal(content))

    def test_the_schema_comes_from_the_document_or_from_use_schema(self):
        for namespace in ["http://example.org/DEPOT/final", "urn:a/depot_add2"]:
            self.check(new("", namespace), status=0)
        self.check('<any xmlns="urn:a" express="http://example.org/Depot.exp"/>', status=0)
        for namespace in ["http://example.org/depots", "urn:depot4/3"]:
            refusal = self.refusal(new("", namespace))
            self.assertIn(f"unclear: the namespace '{namespace}'", refusal)
            self.assertIn("--use-schema", refusal)
            self.check(new("", namespace), "--use-schema", "depot", status=0)
        self.assertIn(
            "unknown schema 'other'", self.refusal(old("", '<express schema_name="other"/>'))
        )

    def test_a_version_in_a_namespace_is_not_cut_short(self):
        schemas = [
            self.write(f"{name}.exp", f"SCHEMA {name}; END_SCHEMA;") for name in ["s4", "s4x3_b"]
        ]
        program = validator(*schemas)
        for address, said in [
            ("S4/3/B", "s4x3_b"),
            ("S4_3_B", "s4x3_b"),
            ("S4/2020", "s4)"),
            ("S4_3", "unclear"),
            ("S4/2/B", "unclear"),
        ]:
            result = run(program, self.write("m.xml", new("", f"urn:a/{address}")))
            self.assertIn(said, result.stdout + result.stderr)

    def test_check_finds_the_schema_on_the_path_and_explain_reads_xml(self):
        path = self.write("m.xml", new('<Crate id="i5" Name="a" Width="-1"/>'))
        result = expressc(
            "check", "--quiet", "--schema-path", ROOT / "tests/schemas", path, status=1
        )
        self.assertIn("m.xml:2:1: error: #5 Crate", result.stdout)
        result = expressc("explain", "--quiet", "--schema", DEPOT, path, "5", status=1)
        self.assertIn("NotNegative", result.stdout)
