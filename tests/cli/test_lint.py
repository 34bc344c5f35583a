"""expressc lint: what it finds, what it leaves alone, and its formats."""

import collections
import json
import re

from support import SHARED, SUBSTRUCTURE, TestCase, expressc, needs_shared

DECLARATIONS = """
TYPE colour = ENUMERATION OF (red, green, other); END_TYPE;
TYPE shade = ENUMERATION OF (light, dark, other); END_TYPE;
TYPE mass = REAL; END_TYPE;
TYPE load = SELECT (mass, tool); END_TYPE;
ENTITY thing SUPERTYPE OF (ONEOF (tool, toy) ANDOR gift); END_ENTITY;
ENTITY tool SUBTYPE OF (thing); grip : REAL; END_ENTITY;
ENTITY toy SUBTYPE OF (thing); END_ENTITY;
ENTITY gift SUBTYPE OF (thing); END_ENTITY;
ENTITY mix SUPERTYPE OF (ONEOF (ONEOF (salt, sand), salt AND sand)); END_ENTITY;
ENTITY salt SUBTYPE OF (mix); END_ENTITY;
ENTITY sand SUBTYPE OF (mix); END_ENTITY;
ENTITY shelf; holds : SET OF box; owner : toy; END_ENTITY;
ENTITY box;
  tint : colour; tone : shade; weight : load; name : STRING;
  size : REAL; spare : OPTIONAL REAL; sides : LIST [2:3] OF REAL; pair : ARRAY [0:1] OF REAL;
  main : tool; extra : OPTIONAL tool; all_things : SET OF thing; grit : salt; sent : REAL;
INVERSE
  shelves : SET OF shelf FOR holds;
WHERE
  r : %s;
END_ENTITY;
ENTITY parcel SUBTYPE OF (box); DERIVE SELF\\box.sent : REAL := spare; END_ENTITY;
"""

NEVER_FALSE = "constant-rule: box.r can never be FALSE"
NEVER_HOLDS = "impossible-comparison: this can never hold"

FAULTY_RULES = [
    ("'S.TOOOL' IN TYPEOF(weight)", "unknown-type-name: .*did you mean 'S.TOOL'"),
    ("'S.TOOOL' IN TYPEOF(weight)", "constant-rule: box.r is always FALSE"),
    ("SIZEOF(USEDIN(SELF, 'S.SHELF.HOLD')) = 1", "unknown-role: .*did you mean 'S.SHELF.HOLDS'"),
    ("'S.Tool' IN TYPEOF(weight)", "wrong-case"),
    ("'OLD.TOOL' IN TYPEOF(weight)", "wrong-prefix"),
    ("weight.gripp > 0", "impossible-attribute: .*did you mean 'grip'"),
    ("NOT ('S.TOY' IN TYPEOF(main))", "impossible-type: main is of type tool, and so never"),
    ("'S.SHELF' IN TYPEOF(weight)", "impossible-type"),
    ("'S.TOOL' IN TYPEOF(all_things)", "impossible-type: all_things is of type SET"),
    ("SIZEOF(QUERY(t <* all_things | 'S.BOX' IN TYPEOF(t))) = 0", NEVER_FALSE),
    ("SIZEOF(['S.TOOL', 'S.TOY'] * TYPEOF(all_things[1])) = 2", NEVER_HOLDS + ".*exclude each"),
    ("'S.THING' IN TYPEOF(main)", NEVER_FALSE + ".*main is always of type thing"),
    ("SIZEOF(USEDIN(SELF, 'S.SHELF.OWNER')) = 0", "impossible-role: .*shelf.owner"),
    ("tint = shade.dark", NEVER_HOLDS + ": colour has no item dark"),
    ("tint <> shade.dark", "impossible-comparison: this can never be FALSE"),
    ("tint IN [colour.red, shade.dark]", "impossible-comparison: this can never match"),
    ("(SIZEOF(sides) = 4) OR (size > 0)", NEVER_HOLDS + ": sides has 2 to 3 elements"),
    ("SIZEOF(all_things) >= 0", NEVER_FALSE + ".*never negative"),
    ("spare <> ?", NEVER_HOLDS + ".*EXISTS"),
    ("size < size", NEVER_HOLDS + ": both sides are the same"),
    ("(size > 5) AND (size < 3)", NEVER_HOLDS + ".*never both TRUE"),
    ("(name = 'a') AND (size > 0) AND (name = 'b')", NEVER_HOLDS),
    ("(tint <> colour.red) OR (tint <> colour.green)", NEVER_FALSE + ".*never both FALSE"),
    ("EXISTS(spare) OR NOT EXISTS(spare)", NEVER_FALSE),
    ("{1 < size < 1}", NEVER_HOLDS + ": the interval is empty"),
    ("main :=: shelves[1].owner", NEVER_HOLDS + ": nothing is of both"),
    ("sides[0] > 0", "impossible-index"),
    ("pair[2] > 0", "impossible-index"),
    ("EXISTS(spare) OR EXISTS(shelves)", NEVER_FALSE + ".*even when it is empty"),
    ("EXISTS(main.grip)", NEVER_FALSE),
    ("TRUE", NEVER_FALSE),
    ("'a' = 'b'", NEVER_HOLDS),
    ("SIN(1.0) > 0.5", "constant-rule: box.r reads nothing"),
]

SOUND_RULES = [
    "'S.' + 'TO' + 'OL' IN TYPEOF(weight)",
    "'S.MASS' IN TYPEOF(weight)",
    "'REAL' IN TYPEOF(weight)",
    "'S.GIFT' IN TYPEOF(main)",
    "'S.SAND' IN TYPEOF(grit)",
    "'S.LOAD' IN TYPEOF(all_things[1])",
    "'S.TOOL' IN TYPEOF(extra)",
    "SIZEOF(['S.TOOL', 'S.GIFT'] * TYPEOF(all_things[1])) = 2",
    "SIZEOF(USEDIN(SELF, 'S.SHELF.HOLDS')) = 1",
    "tint <> shade.other",
    "SIZEOF(sides) = 3",
    "SIZEOF(QUERY(s <* sides | s > 0)) = 1",
    "SIZEOF(QUERY(s <* pair | FALSE OR (s > 0))) = 2",
    "pair[0] < sides[3]",
    "(size > 3) AND (size < 5)",
    "(size >= 3) AND (size <= 3)",
    "(size < 3) OR (size > 3)",
    "(name <> 'a') AND (name <> 'A')",
    "{1 <= size <= 1}",
    "NOT (all_things <= [main]) AND NOT (all_things >= [main])",
    "EXISTS(extra.grip)",
    "EXISTS(sent)",
    "EXISTS(all_things[1])",
    "EXISTS(main\\gift)",
]

FUNCTION_BODIES = [
    ("IF x > 0 THEN RETURN (1); END_IF;", "when this condition is not TRUE"),
    ("IF x > 0 THEN x := 1; ELSE RETURN (1); END_IF;", "when this condition is TRUE"),
    ("CASE c OF red, green : RETURN (x); END_CASE;", "when no label of this CASE fits"),
    ("REPEAT i := 1 TO x; RETURN (i); END_REPEAT;", "when this loop ends"),
    ("REPEAT; IF x > 0 THEN ESCAPE; END_IF; RETURN (1); END_REPEAT;", "when this loop ends"),
    ("IF x > 0 THEN RETURN (1); ELSE RETURN (2); END_IF;", None),
    ("CASE c OF red, green : RETURN (x); other : RETURN (0); END_CASE;", None),
    ("CASE x OF 1 : RETURN (1); OTHERWISE : RETURN (?); END_CASE;", None),
    ("REPEAT; x := x - 1; IF x < 0 THEN RETURN (x); END_IF; END_REPEAT;", None),
    ("REPEAT UNTIL x > 0; RETURN (x); END_REPEAT;", None),
]


def lint(*arguments, status=0):
    return json.loads(expressc("lint", "--format=json", *arguments, status=status).stdout)


class LintTest(TestCase):
    def schema(self, rule="size > 0", more=""):
        return self.write("s.exp", f"SCHEMA s;{DECLARATIONS % rule}{more}\nEND_SCHEMA;\n")

    def warnings(self, *arguments):
        return [f"{each['code']}: {each['message']}" for each in lint(*arguments)["findings"]]

    def test_faulty_rules(self):
        for rule, expected in FAULTY_RULES:
            with self.subTest(rule):
                self.assertRegex("\n".join(self.warnings(self.schema(rule))), expected)

    def test_sound_rules_get_no_warning(self):
        self.assertEqual(self.warnings(SUBSTRUCTURE), [])
        for rule in SOUND_RULES:
            with self.subTest(rule):
                self.assertEqual(self.warnings(self.schema(rule)), [])

    def test_a_parameter_is_not_held_to_its_type(self):
        more = "FUNCTION f(t : tool) : LOGICAL; RETURN ('S.TOY' IN TYPEOF(t)); END_FUNCTION;"
        self.assertEqual(self.warnings(self.schema("f(all_things[1])", more)), [])

    def test_paths_without_return(self):
        for body, path in FUNCTION_BODIES:
            with self.subTest(body):
                more = f"FUNCTION f(x : INTEGER; c : colour) : INTEGER; {body} END_FUNCTION;"
                found = lint(self.schema("f(1, tint) > 0", more), "--ignore=unused-*")["findings"]
                self.assertEqual(
                    [(each["code"], each["note"]["message"]) for each in found],
                    [("missing-return", f"it returns nothing {path}")] if path else [],
                )

    def test_a_repeated_case_label(self):
        more = """FUNCTION f(s : STRING) : INTEGER;
          CASE s OF 'a' : RETURN (1); 'A' : RETURN (2); 'a' : RETURN (3); END_CASE; RETURN (0);
        END_FUNCTION;"""
        (warning,) = self.warnings(self.schema("f(name) > 0", more))
        self.assertIn("an earlier label is the same", warning)

    def test_a_call_with_the_same_argument_twice(self):
        more = "FUNCTION near(a, b, gap : REAL) : LOGICAL; RETURN (a - b < gap); END_FUNCTION;"
        for call, expected in {
            "near(sides[1], sides[1], 0.1)": ["sides[1] for both a and b"],
            "near(size, spare, SELF.size)": ["SELF.size for both a and gap"],
            "near(sides[1], sides[2], 0.1)": [],
            "near(size, 0.0, 0.0)": [],
        }.items():
            self.assertEqual(
                self.warnings(self.schema(call, more)),
                [f"same-arguments: near is given {each}" for each in expected],
            )

    def test_padding_at_the_end_of_a_file(self):
        text = self.schema().read_text()
        for padding in "\0", "\0\r\n", "\x1a" + 500 * "\0":
            (warning,) = self.warnings(self.write("padded.exp", text + padding))
            self.assertRegex(warning, "^padding: the file ends in zero bytes")
        holed = self.write("holed.exp", text.replace("ENTITY toy", 9 * "\0" + "ENTITY toy"))
        (error,) = lint(holed, status=1)["findings"]
        self.assertIn("a zero byte (NUL)", error["message"])

    def test_an_overlay_is_advised_where_it_can_mend_the_schema(self):
        advice = "note: an overlay can mend a published schema"
        faulty = self.schema("forgotten(size)")
        self.assertEqual(expressc("lint", faulty, status=1).stdout.count(advice), 1)
        self.assertIn(advice, expressc("describe", "--schema", faulty, "box", status=2).stderr)
        mend = "FUNCTION forgotten(x : %s) : LOGICAL; RETURN (x > 0); END_FUNCTION;"
        self.assertEqual(self.warnings(faulty, "--overlay", self.write("o.exp", mend % "REAL")), [])
        wrong = self.write("o.exp", mend % "absent")
        self.assertNotIn(advice, expressc("lint", faulty, "--overlay", wrong, status=1).stdout)
        self.assertNotIn(advice, expressc("lint", self.schema("size >"), status=1).stdout)

    def test_schemas_are_found_on_the_path(self):
        self.schema("TRUE")
        user = self.write("user.exp", "SCHEMA user; USE FROM s (box); END_SCHEMA;")
        for root in user, "user":
            (warning,) = self.warnings("--schema-path", self.folder, root)
            self.assertRegex(warning, NEVER_FALSE)

    def test_unused_declarations(self):
        more = """
        TYPE idle = SELECT (toy, tool); END_TYPE;
        TYPE tested = SELECT (toy, gift); END_TYPE;
        FUNCTION lonely(n : INTEGER) : INTEGER; RETURN (lonely(n - 1)); END_FUNCTION;
        FUNCTION hidden(b : box) : box; RETURN (b); END_FUNCTION;
        FUNCTION f(used, ignored : LIST OF REAL) : LOGICAL;
          CONSTANT limit : REAL := 1.0; spent : REAL := 2.0; END_CONSTANT;
          LOCAL i : INTEGER; END_LOCAL;
          REPEAT i := 1 TO 2;
            ALIAS a FOR used[i]; IF a > limit THEN RETURN (FALSE); END_IF; END_ALIAS;
          END_REPEAT;
          RETURN (TRUE);
        END_FUNCTION;"""
        rule = "f(sides, [size]) OR ('S.TESTED' IN TYPEOF(main)) OR (hidden(SELF).absent > 0)"
        found = self.warnings(self.schema(rule, more), "--ignore", "impossible-attribute")
        self.assertEqual(
            [re.sub(r".*: the (.*) is never used", r"\1", each) for each in found],
            [
                "type idle",
                "function lonely, except by itself",
                "parameter ignored",
                "constant spent",
            ]
            + ["local variable i"],
        )

    def test_statuses(self):
        doubtful = self.schema("TRUE")
        self.assertIn("[constant-rule]", expressc("lint", doubtful, status=0).stdout)
        expressc("lint", "--strict", doubtful, status=1)
        expressc("lint", "--strict", "--ignore=constant-rule", doubtful, status=0)
        broken = lint(self.schema("sise > 0"), "--ignore=*", status=1)
        self.assertEqual((broken["errors"], broken["findings"][0]["line"]), (1, 21))
        self.assertIn("absent.exp", expressc("lint", "absent.exp", status=2).stderr)
        self.assertIn("or sarif", expressc("lint", "--format=or", doubtful, status=2).stderr)

    def test_a_warning_in_an_overlay_has_its_place_there(self):
        overlay = self.write("o.exp", "ENTITY tool;\nWHERE\n  w : grip = grip;\nEND_ENTITY;")
        found = lint(self.schema("TRUE"), "--overlay", overlay, "--only-overlays")["findings"]
        self.assertEqual({(each["path"], each["line"]) for each in found}, {(str(overlay), 3)})

    def test_sarif(self):
        self.schema("({2 < size < 1}) AND ('S.{0}\x1b' IN TYPEOF(main))").rename(
            self.folder / "a b.exp"
        )
        text = expressc("lint", "--format=sarif", "a b.exp", cwd=self.folder, status=0).stdout
        report = json.loads(text)
        (only,) = report["runs"]
        self.assertEqual(report["version"], "2.1.0")
        self.assertEqual(
            {rule["id"] for rule in only["tool"]["driver"]["rules"]},
            {result["ruleId"] for result in only["results"]},
        )
        result = only["results"][-1]
        self.assertIn("'S.{{0}}\x1b' names no type", result["message"]["text"])
        self.assertEqual(
            result["locations"][0]["physicalLocation"],
            {
                "artifactLocation": {"uri": "a%20b.exp"},
                "region": {"startLine": 21, "startColumn": 29, "endLine": 21, "endColumn": 37},
            },
        )
        self.assertNotIn("\x1b", expressc("lint", self.folder / "a b.exp").stdout)

    @needs_shared
    def test_the_official_schemas(self):
        for name, expected in {
            "IFC2X3_TC1": {
                "constant-rule": [2781],
                "same-arguments": [9112],
                "unused-declaration": [9489],
            },
            "IFC4_ADD2_TC1": {
                "unknown-type-name": [3688, 10311],
                "impossible-comparison": [6408, 9779, 9784],
                "same-arguments": [11744],
                "unused-declaration": [12318],
            },
            "IFC4X3_ADD2": {
                "unknown-type-name": [4352, 12816],
                "impossible-comparison": [11181, 11186],
                "unused-declaration": [13901],
            },
        }.items():
            lines = collections.defaultdict(list)
            for each in lint(SHARED / f"schemas/ifc/{name}.exp", "--ignore=wrong-case")["findings"]:
                lines[each["code"]].append(each["line"])
            self.assertEqual(lines, expected)
