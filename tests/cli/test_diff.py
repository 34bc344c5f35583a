"""expressc diff: each kind of change with its effects, and the findings on models."""

import json

from support import FAULTY_MODEL, SHARED, SUBSTRUCTURE, TestCase, expressc, needs_shared

OLD = """SCHEMA old;
CONSTANT limit : INTEGER := 9; word : STRING := 'word'; END_CONSTANT;
TYPE colour = ENUMERATION OF (red, green); END_TYPE;
TYPE label = STRING(20); END_TYPE;
TYPE positive = REAL; WHERE above : SELF > 0; END_TYPE;
TYPE choice = SELECT (label, tool, hammer); END_TYPE;
ENTITY thing ABSTRACT SUPERTYPE OF (ONEOF (tool, toy)); name : label; UNIQUE u : name; END_ENTITY;
ENTITY tool SUBTYPE OF (thing); size : REAL; tint : OPTIONAL colour; END_ENTITY;
ENTITY hammer SUBTYPE OF (tool); END_ENTITY;
ENTITY toy SUBTYPE OF (thing); size : REAL; END_ENTITY;
ENTITY box; width, depth : INTEGER; holds : SET [1:4] OF tool; lid : tool;
DERIVE area : INTEGER := width * depth;
WHERE small : (width + 1) * depth < limit; typed : 'OLD.HAMMER' IN TYPEOF(lid);
END_ENTITY;
ENTITY spare; END_ENTITY;
FUNCTION twice(n : INTEGER) : INTEGER; RETURN (2 * (n + 1)); END_FUNCTION;
RULE few FOR (box); WHERE count : SIZEOF(box) < 10; END_RULE;
END_SCHEMA;
"""

# The replacements that make the new revision, and the changes that they are.
EDITS = [
    ({"ENTITY spare;": "ENTITY extra;"}, "extra: entity added; spare: entity removed FC"),
    ({"hammer": "mallet", "HAMMER": "MALLET"}, "mallet: entity renamed FC"),
    ({"hammer": "mallet"}, "box: where rule changed typed ?; mallet: entity renamed FC"),
    ({"thing": "article"}, "article: entity renamed C"),
    ({"box": "chest"}, "chest: entity renamed FC"),
    (
        {"tool": "utensil", "thing": "article", "size : REAL; tint": "size : NUMBER; tint"},
        "article: entity renamed C; utensil: entity renamed FC; utensil: attribute retyped size C",
    ),
    (
        {"toy": "pet", "size : REAL; END": "legs : INTEGER; END"},
        "pet: entity added; toy: entity removed FC",
    ),
    ({"ENTITY spare;": "ENTITY Spare;"}, "Spare: entity respelt C"),
    ({"ENTITY spare;": "ENTITY spare ABSTRACT;"}, "spare: entity made abstract F"),
    (
        {"ENTITY spare;": "ENTITY spare SUBTYPE OF (thing);"},
        "spare: supertype changed F; tool: C type of its fields changed C",
    ),
    (
        {"tool SUBTYPE OF (thing)": "tool SUBTYPE OF (thing, spare)"},
        "tool: supertype changed; tool: C type of its fields changed C",
    ),
    (
        {"(ONEOF (tool, toy))": "(tool ANDOR toy)"},
        "thing: subtype constraint changed; tool: C type of its fields changed C",
    ),
    (
        {
            "(tool, toy))": "(toy, pet, tool))",
            "RULE few": "ENTITY pet SUBTYPE OF (thing); END_ENTITY; RULE few",
        },
        "pet: entity added",
    ),
    ({"lid : tool;": "lid : tool; tag : OPTIONAL label;"}, "box: attribute added tag F"),
    ({" tint : OPTIONAL colour;": ""}, "tool: attribute removed tint FC"),
    ({"tint :": "hue :"}, "tool: attribute renamed hue C"),
    (
        {"width, depth": "depth, width"},
        "box: attribute moved depth F; box: attribute moved width F",
    ),
    (
        {"size : REAL;": "", "name : label;": "name : label; size : REAL;"},
        "thing: attribute added size; tool: attribute moved size C; toy: attribute moved size C",
    ),
    ({"OPTIONAL colour": "colour"}, "tool: attribute made mandatory tint F"),
    ({"lid : tool": "lid : OPTIONAL tool"}, "box: attribute made optional lid C"),
    ({"lid : tool": "lid : thing"}, "box: attribute retyped lid C"),
    ({"lid : tool": "lid : hammer"}, "box: attribute retyped lid FC"),
    ({"lid : tool": "lid : choice"}, "box: attribute retyped lid C"),
    ({"name : label": "name : choice"}, "thing: attribute retyped name FC"),
    ({"REAL; tint": "positive; tint"}, "tool: attribute retyped size ?"),
    ({"SET [1:4] OF tool": "LIST [0:?] OF thing"}, "box: attribute retyped holds"),
    ({"SET [1:4]": "SET [1:3]"}, "box: attribute retyped holds F"),
    (
        {"OF (tool); END": "OF (tool); DERIVE SELF\\tool.size : REAL := 1.0; END"},
        "hammer: attribute made derived size FC",
    ),
    (
        {"colour; END": "colour; INVERSE boxes : SET OF box FOR lid; END"},
        "tool: inverse added boxes",
    ),
    ({"colour; END": "colour; INVERSE shuts : box FOR lid; END"}, "tool: inverse added shuts ?"),
    ({"width * depth": "width + depth"}, "box: derived attribute changed area ?"),
    ({"(red, green)": "(red, blue, green)"}, "colour: enumeration item added blue"),
    ({"(red, green)": "(red)"}, "colour: enumeration item removed green FC"),
    ({"(red, green)": "(green, red)"}, "colour: enumeration items reordered"),
    (
        {"tool, hammer)": "tool, toy)"},
        "choice: select member removed hammer; choice: select member added toy",
    ),
    ({"label, tool,": "label,"}, "choice: select member removed tool F"),
    (
        {"label, tool,": "tool,"},
        "choice: select member removed label F; choice: C type of its fields changed C",
    ),
    (
        {"positive = REAL": "positive = NUMBER"},
        "positive: underlying type changed C; positive: C type of its fields changed C",
    ),
    ({"REAL; tint": "NUMBER; tint"}, "tool: attribute retyped size C"),
    ({"STRING(20)": "STRING(30)"}, "label: underlying type changed"),
    ({"STRING(20)": "STRING(20) FIXED"}, "label: underlying type changed F"),
    ({"SELF > 0": "SELF >= 0"}, "positive: where rule changed above ?"),
    ({"(width + 1) * depth": "width + 1 * depth"}, "box: where rule changed small ?"),
    ({"OLD.HAMMER": "OLD.HAMER"}, "box: where rule changed typed ?"),
    ({"small :": "tiny :"}, "box: where rule renamed tiny"),
    ({"WHERE small": "WHERE wide : width > 0; small"}, "box: where rule added wide ?"),
    ({" UNIQUE u : name;": ""}, "thing: unique rule removed u"),
    ({"2 * (n + 1)": "2 * n + 1"}, "twice: function changed ?"),
    ({"< 10": "< 11"}, "few: where rule changed count ?"),
    ({":= 9": ":= 8"}, "limit: constant changed ?"),
    ({"'word'": "'Word'"}, "word: constant changed ?"),
]


def diff(*arguments, status=0):
    return json.loads(expressc("diff", "--format=json", *arguments, status=status).stdout)


def brief(change):
    """F: breaks files; ?: may break files; C: breaks code."""
    marks = "F" if change["breaks_files"] else "?" if change["may_break_files"] else ""
    marks += "C" if change["breaks_code"] else ""
    words = [f"{change['declaration']}:", change["change"], change["member"], marks]
    return " ".join(word for word in words if word)


class DiffTest(TestCase):
    def revisions(self, replacements):
        new = OLD
        for old_text, new_text in replacements.items():
            self.assertIn(old_text, new)
            new = new.replace(old_text, new_text)
        return self.write("old.exp", OLD), self.write("new.exp", new)

    def test_each_kind_of_change(self):
        for replacements, expected in EDITS:
            with self.subTest(expected):
                changes = diff(*self.revisions(replacements))["changes"]
                self.assertEqual("; ".join(map(brief, changes)), expected)

    def test_layout_and_the_name_of_the_schema_are_no_change(self):
        replacements = {
            "SCHEMA old": "schema new",
            "'OLD.HAMMER' IN TYPEOF(lid)": "('NEW.Hammer' (* remark *) in typeof( LID ))",
            "2 * (n + 1)": "(2*((n)+1)) -- remark\n",
            "width, depth : INTEGER": "width : INTEGER;\r\n\tdepth : INTEGER",
            "ENTITY spare; END_ENTITY;\n": "",
            "TYPE colour": "ENTITY spare; END_ENTITY; TYPE colour",
        }
        self.assertIn("No changes.", expressc("diff", *self.revisions(replacements)).stdout)

    def test_text_and_markdown(self):
        paths = self.revisions({"lid : tool": "lid : hammer", "SELF > 0": "'|<b>\x1b' < 'a'"})
        text = expressc("diff", *paths, status=0).stdout
        self.assertIn("attribute retyped: lid (tool -> hammer)  [breaks files, breaks code]", text)
        self.assertIn("      - SELF > 0\n      + '|<b>\\x1B' < 'a'\n", text)
        self.assertIn(
            r"| positive | where rule changed | above | SELF \> 0 -\> '\|\<b\>\x1B' \< 'a' |",
            expressc("diff", "--format=markdown", *paths, status=0).stdout,
        )

    def test_a_renamed_entity_has_both_its_names(self):
        (change,) = diff(*self.revisions({"box": "chest"}))["changes"]
        self.assertEqual((change["old"], change["new"]), ("box", "chest"))

    def test_the_changed_lines_of_a_function(self):
        body = "\nIF n > 9 THEN RETURN (0); END_IF;\n  return (2*(n+1));\n"
        paths = self.revisions(
            {" RETURN (2 * (n + 1)); ": body, "twice(n : INTEGER)": "twice(n : REAL)"}
        )
        expected = [
            "- 16: FUNCTION twice(n : INTEGER) : INTEGER;",
            "+ 16: FUNCTION twice(n : REAL) : INTEGER;",
            "+ 17: IF n > 9 THEN",
            "+ 17: RETURN (0);",
            "+ 17: END_IF;",
        ]
        text = expressc("diff", *paths, status=0).stdout
        self.assertIn(
            "[may break files]\n" + "".join(f"      {line}\n" for line in expected) + "\n", text
        )
        (change,) = diff(*paths)["changes"]
        self.assertEqual((change["old"], change["new"], len(change["lines"])), (None, None, 5))
        self.assertEqual(
            change["lines"][2], {"change": "added", "line": 17, "text": "IF n > 9 THEN"}
        )

    def test_a_statement_that_moved_is_listed_once(self):
        schema = (
            "SCHEMA s; FUNCTION f(n : INTEGER) : INTEGER;\n{}RETURN (n); END_FUNCTION; END_SCHEMA;"
        )
        up, double, down = "n := n + 1;\n", "n := n * 2;\n", "n := n - 3;\n"
        old = self.write("old.exp", schema.format(up + up + double + down + down))
        new = self.write("new.exp", schema.format(double + down + down + up))
        self.assertIn(
            "      - 3: n := n + 1;\n      ~ 5: n := n + 1;  (moved from line 2)\n\n",
            expressc("diff", old, new, status=0).stdout,
        )
        (change,) = diff(old, new)["changes"]
        moved = {"change": "moved", "line": 5, "old_line": 2, "text": "n := n + 1;"}
        self.assertEqual(change["lines"][1:], [moved])

    def test_findings_that_a_revision_adds_and_removes(self):
        new = SUBSTRUCTURE.read_text().replace("SELF > 0.0", "SELF < 10.0")
        new = self.write(
            "new.exp", new.replace("substructure", "next").replace("SUBSTRUCTURE", "NEXT")
        )
        (model,) = diff(SUBSTRUCTURE, new, "--models", FAULTY_MODEL, status=1)["models"]
        for key, instance in ("added", 2), ("removed", 41):
            found = [(each["rule"], each["instance"]) for each in model[key]]
            self.assertEqual(found, [("PositiveMetres.AboveZero", instance)])
        self.assertEqual(model["unchanged"], 7)

        report = diff(SUBSTRUCTURE, SUBSTRUCTURE, "--models", "absent.spf", FAULTY_MODEL, status=2)
        self.assertIn("cannot open", report["models"][0]["failure"])
        self.assertEqual(report["models"][1]["unchanged"], 8)

    def test_overlays_on_either_side(self):
        overlay = self.write("o.exp", "ENTITY Point; WHERE w : Coordinates[1] > 0; END_ENTITY;")
        for option, event in ("--overlay", "added w ?"), ("--old-overlay", "removed w"):
            (change,) = diff(SUBSTRUCTURE, SUBSTRUCTURE, option, overlay)["changes"]
            self.assertEqual(brief(change), f"Point: where rule {event}")

    def test_what_cannot_be_compared(self):
        for arguments, complaint in [
            ([SUBSTRUCTURE], "two schemas"),
            ([SUBSTRUCTURE, SUBSTRUCTURE, FAULTY_MODEL], "two schemas"),
            ([SUBSTRUCTURE, SUBSTRUCTURE, "--models", "-"], "plain files"),
            ([SUBSTRUCTURE, self.write("bad.exp", "SCHEMA s; ENTITY;")], "bad.exp:1:"),
        ]:
            self.assertIn(complaint, expressc("diff", *arguments, status=2).stderr)

    @needs_shared
    def test_official_revisions(self):
        def changes(old, new, *more):
            paths = [SHARED / f"schemas/ifc/{name}.exp" for name in (old, new)]
            return {brief(change) for change in diff(*paths, *more)["changes"]}

        self.assertEqual(changes("IFC4X3_ADD2", "IFC4X3_DEV_923b0514"), set())
        page = SHARED / "schemas/pages/IfcFooting.exp"
        self.assertEqual(changes("IFC4X3_ADD2", "IFC4X3_ADD2", "--overlay", page), set())
        self.assertLessEqual(
            {
                "IfcBearing: entity added",
                "IfcBuiltElement: entity renamed C",
                "IfcWallElementedCase: entity removed FC",
                "IfcObjectPlacement: attribute added PlacementRelTo F",
                "IfcElement: inverse added HasSurfaceFeatures",
                "IfcTransformer: where rule changed CorrectTypeAssigned ?",
            },
            changes("IFC4_ADD2_TC1", "IFC4X3_ADD2"),
        )
