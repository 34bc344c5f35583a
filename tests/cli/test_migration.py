"""`expressc convert --to-schema`: what is matched, what maps do, and what has no place."""

from support import ROOT, TestCase, expressc, spf
from xml_support import records

OLD = ROOT / "tests/cli/revisions/old.exp"
NEW = ROOT / "tests/cli/revisions/new.exp"
BOLT, NEW_BOLT = "#7=BOLT('b',2.,$);", "#7=BOLT($,'b',$,2.);"

# Records, and what they become with no map.
BY_NAME = [
    (
        "#70=BOLT('b',0.1,.RED.); #3=KIT((#70),#70);",
        "#70=BOLT($,'b',.RED.,0.1); #3=KIT((#70),#70);",
    ),
    (
        "#1=(COATED('c')PART('p')TAGGED('t'));",
        "#1=(COATED('c')PART($,'p')TAGGED('t'));",
    ),
    ("#1=READING(POSITIVE(1.),2.,3.,POSITIVE(4.));", "#1=READING(EXTENT(1.),EXTENT(2.),3.,4.);"),
    ("#1=READING(TALLY(2.),$,$,$);", "#1=READING(TALLY(2),$,$,$);"),
    ("#1=READING(PAIR((1,2)),$,$,$);", "#1=READING(PAIR((1.,2.)),$,$,$);"),
    ("#1=LAMP($,.RED.,.F.);", "#1=LAMP($,COLOUR(.RED.),.F.);"),
    (
        "#1=SERIES((3,1),(1,2,3),5,(1.5),((1,2),(3,4)));",
        "#1=SERIES((3,1),(1,2,3),(5),1.5,((1.,2.),(3.,4.)));",
    ),
    ("#1=SERIES((),$,$,(),$);", "#1=SERIES((),$,$,$,$);"),
    ("#4=PLATE(0.1,3.,0.3);", "#4=PLATE(0.1,3.,6.2,#5); #5=POINT(0.1);"),
    ("#1=PEG(); #2=PEG(); #3=RACK((#2),$);", "#1=PEG($); #2=PEG((#3)); #3=RACK((#2));"),
    ("#1=SQUARE(4); #2=TRIANGLE(*);", "#1=SQUARE(*); #2=TRIANGLE(3);"),
    (
        "#1=KIT((#9,#2),#8); #2=POINT(1.); #3=PLATE(1.,1.,1.);",
        "#1=KIT((#9,#2),#8); #2=POINT(1.); #3=PLATE(1.,1.,4.,#10); #10=POINT(1.);",
    ),
]

# Records, the losses that are listed, and what --lossy writes.
LOSSES = [
    (
        "#1=LONG_BOLT('a',1.,$); #2=LONG_BOLT('c',1.,$); #3=KIT((#1,#7,#2),$); " + BOLT,
        [
            ":8: error: long_bolt: yard2 has no entity long_bolt (2 times, first in #1)",
            "kit.items: it refers to long_bolt, which has no place (2 times, first in #3: #1)",
        ],
        "#3=KIT((#7),$); " + NEW_BOLT,
    ),
    ("#1=FRAME('f');", ["frame: in yard2, frame is abstract"], ""),
    (
        "#1=(BEAM('n')COATED('c')PART('p'));",
        [
            "yard2 has no entity beam",
            ".note: in yard2, coated has no such attribute (once in #1: 'n')",
        ],
        "#1=COATED($,'p','c');",
    ),
    (
        "#1=BOLT('b',1.,.MAUVE.);",
        ["bolt.tint: colour has no place for this item MAUVE"],
        "#1=BOLT($,'b',$,1.);",
    ),
    (
        "#1=PART('p'); #2=KIT((),#1);",
        ["kit.spare: bolt has no place for this part"],
        "#1=PART($,'p'); #2=KIT((),$);",
    ),
    (
        "#1=READING(MASS(1.),$,$,MASS(2.)); #2=READING(TALLY(2.5),$,$,$);",
        [
            "reading.amount: measure has no place for this mass",
            "reading.boxed: extent has no place for this mass",
            "reading.amount: tally has no place for this tally (once in #2: tally(2.5))",
        ],
        "#1=READING($,$,$,$); #2=READING($,$,$,$);",
    ),
    (
        "#1=LAMP(.LIT.,$,.U.);",
        ["lamp.state: BOOLEAN has no place for this item LIT", "lamp.sure: BOOLEAN has no place"],
        "#1=LAMP($,$,$);",
    ),
    (
        "#1=SERIES($,(1,$,3),$,(1.,2.),((1,9007199254740993)));",
        ["to_list: only an ARRAY", "to_one: REAL has no place", "grid: REAL has no place"],
        "#1=SERIES($,(1,3),$,$,((1.,$)));",
    ),
    ("#1=SQUARE(5);", ["square.sides: yard2 computes it, and gets another value"], "#1=SQUARE(*);"),
    (
        "#1=PLATE(1.,2.,3.);",
        ["plate.area: yard2 computes it"],
        "#1=PLATE(1.,2.,6.,#2); #2=POINT(1.);",
    ),
    (
        "#1=NUT(3); #2=BOLT('b','x',$); #3=KIT((#1),$);",
        [
            "a record of no known entity (once in #1: #1=NUT(3);)",
            "bolt: the record is faulty",
            "kit.items: it refers to a record of no known entity",
        ],
        "#2=BOLT($,'b',$,$); #3=KIT($,$);",
    ),
    ("nonsense; " + BOLT, ["text that is no record (once: nonsense;)"], NEW_BOLT),
]

# A map, records, and what they become.
MAPPED = [
    (
        "rename beam to girder\nrename beam.note to remark\ndefault girder.grade to 3",
        "#1=BEAM('b','n');",
        "#1=GIRDER($,'b','n',3);",
    ),
    (
        "RENAME Long_Bolt TO bolt -- a remark\n\nrename colour.grey to gray\ndrop colour.mauve",
        "#1=LONG_BOLT('a',1.,.GREY.); #2=BOLT('b',1.,.MAUVE.); #3=LAMP($,.GREY.,$);",
        "#1=BOLT($,'a',.GRAY.,1.); #2=BOLT($,'b',$,1.); #3=LAMP($,COLOUR(.GRAY.),$);",
    ),
    (
        "rename switch.lit to TRUE\nrename switch.dark to .F.\ndrop lamp.sure if sure is .U.",
        "#1=LAMP(.LIT.,$,.U.); #2=LAMP(.DARK.,$,.T.);",
        "#1=LAMP(.T.,$,$); #2=LAMP(.F.,$,.T.);",
    ),
    (
        "rename beam to coated if note is 'x',\n 'it''s'\nrename beam to tagged\n"
        "rename beam.note to code",
        "#1=BEAM('a','it''s'); #2=BEAM('b',$);",
        "#1=COATED($,'a','it''s'); #2=TAGGED($,'b',$);",
    ),
    (
        "rename mass to extent\ndrop reading.amount if amount is tally",
        "#1=READING(MASS(1.),$,$,$); #2=READING(TALLY(0.5),$,$,$);",
        "#1=READING(EXTENT(1.),$,$,$); #2=READING($,$,$,$);",
    ),
    (
        "rename coated.code to name\nrename coated.name to code",
        "#1=(COATED('c')PART('p')TAGGED('t'));",
        "#1=(COATED('p')PART($,'c')TAGGED('t'));",
    ),
    ("drop colour.mauve", "#1=RACK((),.MAUVE.);", "#1=RACK(());"),
    ("drop frame", "#1=FRAME('f'); #2=KIT((#1,#7),#1); " + BOLT, "#2=KIT((#7),$); " + NEW_BOLT),
    (
        "replace bundle with members\nreplace day with '{year:4}-{month:2}{{'",
        "#1=BUNDLE((#7,#2),$); #2=BUNDLE((#8,#7),$); #3=DAY(999,1); #4=CRATE((#1),#3); "
        f"{BOLT} #8=PART('p');",
        f"#4=CRATE((#7,#8),'0999-01{{'); {NEW_BOLT} #8=PART($,'p');",
    ),
    (
        "rename beam to part\ndefault beam.id to 'No. {note}' if name is 'a'\n"
        "default part.id to name",
        "#1=BEAM('a','n'); #2=BEAM('b',$);",
        "#1=PART('No. n','a'); #2=PART('b','b');",
    ),
    (
        "default kit.spare to bolt(name = 'new', size = 1, tint = .BLUE.)\n"
        "default reading.amount to pair((1, 2.5))",
        "#1=KIT((),$); #2=READING($,$,$,$);",
        "#1=KIT((),#3); #2=READING(PAIR((1.,2.5)),$,$,$); #3=BOLT($,'new',.BLUE.,1.);",
    ),
]

# A map, records, and the loss that remains.
LOST_IN_SPITE_OF_A_MAP = [
    ("replace bundle with members", "#1=BUNDLE((),'r');", "bundle.remark: what replaces"),
    ("replace bundle with members", "#1=BUNDLE((#1),$); #2=CRATE((#1),$);", "form a circle"),
    ("replace day with '{year}{month}'", "#1=DAY(1,2);", "nothing that has a place refers to it"),
    ("rename coated.code to name", "#1=COATED('p','c');", "another value has taken its place"),
    (
        "rename beam to part\ndefault beam.id to note if name is 'x'",
        "#1=BEAM('a','n');",
        "beam.note",
    ),
]

FAULTY_RULES = [
    ("renmae beam to girder", "not 'renmae'; did you mean 'rename'?"),
    ("rename baem to girder", "the old schema has no entity or type 'baem'; did you mean 'beam'?"),
    (
        "rename beam to girdre",
        "the new schema has no entity or type 'girdre'; did you mean 'girder'",
    ),
    ("rename bolt.sise to size", "bolt has no attribute 'sise'; did you mean 'size'?"),
    ("rename bolt.size to tnit", "bolt has no attribute 'tnit'; did you mean 'tint'?"),
    ("rename colour.gery to gray", "colour has no item 'gery'; did you mean 'GREY'?"),
    ("rename colour.grey to grai", "colour has no item 'grai'; did you mean 'GRAY'?"),
    ("rename beam to extent", "only one of beam and extent is an entity"),
    ("rename beam girder", "expected 'to', found 'girder'"),
    ("rename beam to", "expected a value, but the line ends"),
    ("rename beam to 'girder'", "expected the new name"),
    ("drop beam now", "expected 'if' or the end of the line, found 'now'"),
    ("drop bolt if tint is .REED.", "did you mean 'RED'?"),
    ("drop extent", "extent is no entity"),
    ("default bolt.size to 'big'", "expected a value of extent"),
    ("default girder.grade to 1.5", "expected a value of INTEGER"),
    ("default girder.grade to 1e999", "expected a value, found '1e999'"),
    ("default girder.remark to note", "the rule must name the old entity"),
    ("default reading.amount to 1", "as TYPE(value)"),
    ("default plate.area to 1", "area is computed"),
    ("default kit.spare to point(x = 1)", "expected a value of bolt"),
    ("default bolt.id to 'a", "expected the ' that closes the text"),
    ("default bolt.id to " + "(" * 99 + ")", "nests deeper"),
    ("drop bolt of tint is .RED., -- or\n .GREY.", "found 'of'"),
    ("replace day with '{yaer}'", "did you mean 'year'?"),
    ("replace day with '{year'", "write '{{'"),
    ("default part.id to '{#}'", "{#:width}"),
    ("from yard0", "this map is not for going from yard1"),
    ("\x1b[2J", r"found '\x1B[2J'"),
]


class MigrationTest(TestCase):
    def setUp(self):
        super().setUp()
        self.output = self.folder / "out.spf"

    def migrate(self, model, *options, rules=None, new=NEW, status=None):
        if isinstance(model, str):
            is_whole = model.startswith("ISO")
            model = self.write(
                "m.spf", model if is_whole else spf("YARD1", model.replace("; ", ";\n"))
            )
        if rules is not None:
            options += ("--map", self.write("own.map", rules))
        schemas = ["--quiet", "--schema", OLD, "--to-schema", new]
        return expressc("convert", *schemas, *options, model, "-o", self.output, status=status)

    def assert_written(self, expected):
        self.assertEqual(" ".join(records(self.output)), expected)

    def test_names_find_the_new_places(self):
        for data, expected in BY_NAME:
            with self.subTest(data):
                self.assertIn("; 0 new errors", self.migrate(data, status=0).stdout)
                self.assert_written(expected)

    def test_what_has_no_place_is_listed_and_refused_unless_lossy(self):
        for data, losses, rest in LOSSES:
            with self.subTest(data):
                self.output.write_text("as it was")
                refusal = self.migrate(data, status=2).stderr
                self.assertEqual(self.output.read_text(), "as it was")
                self.assertEqual(refusal.count(": error: "), len(losses), refusal)
                warnings = self.migrate(data, "--lossy").stderr
                for loss in losses:
                    self.assertIn(loss, refusal)
                    self.assertIn(loss.replace("error", "warning: left out"), warnings)
                self.assert_written(rest)

    def test_maps(self):
        for rules, data, expected in MAPPED:
            with self.subTest(rules):
                self.migrate(data, rules=rules, status=0)
                self.assert_written(expected)

    def test_a_map_hides_no_loss(self):
        for rules, data, loss in LOST_IN_SPITE_OF_A_MAP:
            with self.subTest(data):
                self.assertIn(loss, self.migrate(data, rules=rules, status=2).stderr)

    def test_the_account_counts_the_uses_of_each_rule(self):
        rules = "drop  frame -- gone\ndrop day\n"
        account = self.migrate("#1=FRAME('a'); #2=FRAME('b');", rules=rules, status=0).stdout
        self.assertEqual(account.splitlines()[1:-1], ["       2  drop frame"])
        self.assertIn("0 instances (0 added, 2 gone)", account)

    def test_a_dropped_item_does_not_count_as_moved(self):
        rules = "drop colour.mauve\nrename bolt.tint to id"
        account = self.migrate("#1=BOLT('a',1.,.MAUVE.);", rules=rules, status=0).stdout
        self.assertEqual(account.splitlines()[1:-1], ["       1  drop colour.mauve"])

    def test_made_up_texts_differ_between_instances_but_not_between_runs(self):
        runs = []
        for _ in range(2):
            self.migrate("#1=PART('a'); #2=PART('b');", rules="default part.id to 'x{#:20}'")
            runs.append([record.split("'")[1] for record in records(self.output)])
        self.assertEqual(runs[0], runs[1])
        self.assertNotEqual(*runs[0])
        self.assertRegex(runs[0][0], "^x[0-9A-Za-z]{20}$")

    def test_a_faulty_map_is_refused_with_its_line(self):
        for rule, message in FAULTY_RULES:
            with self.subTest(rule):
                said = self.migrate(BOLT, rules=f"-- first\r\n{rule}\r\ndrop day", status=2).stderr
                self.assertRegex(said, r"^\S*own.map:2: error: .*\n$")
                self.assertIn(message, said)
                self.assertFalse(self.output.exists())

    def test_only_errors_that_the_model_did_not_have_are_new(self):
        data = "#1=BOLT('a',200.,$); #2=BOLT('a',$,$); #3=BEAM('b',$); #4=KIT((#9),$);"
        account = self.migrate(data, rules="rename beam to girder", status=1).stdout
        self.assertRegex(account, r"out.spf:8:1: new error: #1 bolt 'a' breaks bolt.short")
        self.assertIn("New errors:\n       1  bolt.short\n       1  girder.grade\n", account)
        self.assertTrue(account.endswith("4 instances; 2 new errors, 3 as before, 0 gone\n"))

    def test_the_header_and_the_sections_come_along(self):
        text = (
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('d'),'4;1');\n"
            "FILE_NAME('n','2020-01-01T00:00:00',('a'),('o'),'p','s','z');\n"
            "FILE_SCHEMA(('YARD1'));\nFILE_POPULATION('YARD1','all',$);\n!OWN('x');\nENDSEC;\n"
            "ANCHOR;\n<a>=#2;\nENDSEC;\nREFERENCE;\n#9=<other.spf#b>;\nENDSEC;\n"
            "DATA('one',('YARD1'));\n#1=DAY(1,2);\n#2=POINT(1.);\nENDSEC;\n"
            "DATA('two',('YARD1'));\n#3=KIT((#9),#9);\nENDSEC;\nEND-ISO-10303-21;\n"
        )
        self.migrate(text, rules="drop day", status=0)
        expected = text.replace("YARD1", "YARD2").replace("#1=DAY(1,2);\n", "")
        self.assertEqual(self.output.read_text(), expected)
        signed = text.replace("<a>=#2", "<a>=#1") + "SIGNATURE AAAA ENDSEC;\n"
        said = self.migrate(signed, rules="drop day", status=2).stderr
        self.assertIn("an anchor of an instance that is gone", said)
        self.assertIn("a signature", said)

    def test_xml_on_either_side(self):
        model, as_xml = self.write("m.spf", spf("YARD1", BOLT)), self.folder / "m.xml"
        expressc("convert", "--quiet", "--schema", OLD, model, "-o", as_xml, status=0)
        self.migrate(as_xml, status=0)
        self.assert_written(NEW_BOLT)
        self.output = self.folder / "out.XML"
        self.migrate(as_xml, "--namespace", "urn:two", "--strict", status=0)
        self.assertIn('xmlns="urn:two"', self.output.read_text())
        self.assertIn('<bolt id="i7" name="b" size="2', self.output.read_text())

    def test_of_several_schemas_the_one_that_has_the_entities_is_named(self):
        parts = "SCHEMA parts; ENTITY day; year : INTEGER; END_ENTITY; END_SCHEMA;"
        whole = "SCHEMA whole; USE FROM parts; ENTITY point; x : REAL; END_ENTITY; END_SCHEMA;"
        self.migrate("#1=POINT(1.);", new=self.write("two.exp", parts + whole), status=0)
        self.assertEqual(self.output.read_text(), spf("WHOLE", "#1=POINT(1.);"))

    def test_usage(self):
        said = expressc("convert", "--schema", OLD, "--map", "m", "a", "-o", "b", status=2).stderr
        self.assertIn("--map needs --to-schema", said)
        self.assertIn("cannot read", self.migrate(BOLT, "--map", "absent.map", status=2).stderr)
        self.assertIn("zero byte", self.migrate(BOLT, rules="drop day\0", status=2).stderr)
        self.output = self.write("own.map", "")
        self.assertIn("would replace the input", self.migrate(BOLT, rules="", status=2).stderr)
