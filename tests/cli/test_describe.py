"""expressc describe and expressc graph."""

import json
import re
import shutil
import unittest

from support import EXPRESSC, SHARED, SUBSTRUCTURE, TestCase, expressc, needs_shared, run

DIAMOND = """SCHEMA s;
CONSTANT word : STRING := 'a;b'; END_CONSTANT;
TYPE even = INTEGER; WHERE halves : NOT ODD(SELF); END_TYPE;
TYPE small = even; END_TYPE;
TYPE choice = SELECT (small, node); END_TYPE;
ENTITY top ABSTRACT; id : INTEGER; size : OPTIONAL NUMBER; END_ENTITY;
ENTITY left SUBTYPE OF (top); picks : LIST [1:LENGTH('"\\&lt;')] OF choice; END_ENTITY;
ENTITY right SUBTYPE OF (top); SELF\\top.size RENAMED count : INTEGER; r : REAL; END_ENTITY;
ENTITY node SUBTYPE OF (left, right); own : STRING;
DERIVE SELF\\top.id : INTEGER := (1 + count);
WHERE fenced : own <> '```\x1b';
END_ENTITY;
RULE few FOR (top); WHERE SIZEOF(top) < 9; END_RULE;
END_SCHEMA;
"""


def describe(schema, name, *more):
    result = expressc("describe", "--format=json", "--schema", schema, name, *more, status=0)
    return json.loads(result.stdout)


class DescribeTest(TestCase):
    def test_an_entity_with_two_supertypes(self):
        page = describe(self.write("s.exp", DIAMOND), "NODE")
        self.assertEqual(page["inheritance"], ["top", "left", "right", "node"])
        self.assertEqual(
            [
                (group["entity"], each["number"], each["name"], each["kind"], each["redeclared_by"])
                for group in page["groups"]
                for each in group["attributes"]
            ],
            [
                ("top", 1, "id", "derived", "node"),
                ("top", 2, "count", "explicit", "right"),
                ("left", 3, "picks", "explicit", None),
                ("right", 4, "r", "explicit", None),
                ("node", 5, "own", "explicit", None),
            ],
        )
        self.assertEqual(page["groups"][0]["attributes"][0]["derivation"], "(1 + count)")
        self.assertEqual(
            [(rule["name"], rule["attributes"]) for rule in page["rules"]],
            [("node.fenced", []), ("even.halves", ["picks"]), ("few.1", [])],
        )
        self.assertEqual(page["member_of"], ["choice"])
        self.assertIn(page["express"], DIAMOND)

    def test_other_kinds_of_declaration(self):
        constant = describe(self.write("s.exp", DIAMOND), "word")
        self.assertEqual(constant["express"], "word : STRING := 'a;b';")
        self.assertEqual(describe(SUBSTRUCTURE, "PileKind")["items"][:2], ["BORED", "DRIVEN"])
        metres = describe(SUBSTRUCTURE, "Metres")
        self.assertEqual((metres["definition"], metres["subtypes"]), ("REAL", ["PositiveMetres"]))
        self.assertIn("Point.Coordinates", metres["used_by"])
        self.assertRegex(describe(SUBSTRUCTURE, "HoldsLevel")["express"], "^FUNCTION HoldsLevel")
        self.assertEqual(describe(SUBSTRUCTURE, "GroundProfile")["kind"], "global rule")

    def test_the_text_has_the_rules_of_an_overlay(self):
        overlay = self.write(
            "o.exp", "ENTITY Pile; WHERE ToeIsInStratum : ToeLevel < 0; END_ENTITY;"
        )
        text = describe(SUBSTRUCTURE, "Pile", "--overlay", overlay)["express"]
        self.assertIn("ToeIsInStratum : ToeLevel < 0;\nEND_ENTITY;", text)
        self.assertNotIn("HoldsLevel", text)
        again = self.write("again.exp", text)
        log = expressc(
            "diff", SUBSTRUCTURE, SUBSTRUCTURE, "--old-overlay", overlay, "--overlay", again
        )
        self.assertIn("No changes.", log.stdout)

    def test_the_text_of_a_schema_stays_text(self):
        schema = self.write("s.exp", DIAMOND)
        self.assertIn("'```\\x1B'", expressc("describe", "--schema", schema, "node").stdout)
        markdown = expressc("describe", "--format=markdown", "--schema", schema, "node").stdout
        self.assertIn("````express\nown <> '```\\x1B'\n````\n", markdown)
        self.assertIn("| 5 | own | STRING |", markdown)

    def test_a_name_that_is_unknown_or_in_two_schemas(self):
        result = expressc("describe", "--schema", SUBSTRUCTURE, "Foting", status=2)
        self.assertIn("did you mean 'Footing'?", result.stderr)
        text = "SCHEMA {0}; ENTITY e; {0}1 : REAL; END_ENTITY; END_SCHEMA;"
        both = self.write("ab.exp", text.format("a") + text.format("b"))
        self.assertIn("a.e, b.e", expressc("describe", "--schema", both, "e", status=2).stderr)
        self.assertIn("b1", describe(both, "B.e")["express"])

    def test_one_rule_by_its_name_in_reports(self):
        words = self.write("words.exp", '(*"even.halves" No odd *number*. *)')
        schema = self.write("s.exp", DIAMOND)
        for name in "even.halves", "S.EVEN.Halves", "small.halves":
            about = describe(schema, name, "--overlay", words)
            self.assertEqual(
                (about["name"], about["description"], about["express"]),
                ("even.halves", "No odd *number*.", "halves : NOT ODD(SELF);"),
            )
        for name in "even.halves", "even":
            page = expressc("describe", "--schema", schema, "--overlay", words, name, status=0)
            self.assertIn("\n    No odd *number*.\n", page.stdout)
        page = expressc(
            "describe", "--format=markdown", "--schema", schema, "--overlay", words, "even"
        )
        self.assertIn("\nNo odd \\*number\\*.\n", page.stdout)
        for name, kind in (
            ("Pile.IsTypedBy", "inverse"),
            ("GroundProfile.StrataDoNotOverlap", "global"),
        ):
            self.assertEqual(
                [rule["kind"] for rule in describe(SUBSTRUCTURE, name)["rules"]], [kind]
            )
        for name, hint in ("even.halfes", "halves"), ("evem.halves", "even"):
            result = expressc("describe", "--schema", schema, name, status=2)
            self.assertIn(f"did you mean '{hint}'?", result.stderr)

    def test_a_report_that_cannot_be_written(self):
        script = '"$0" describe --schema "$1" Pile >&-'
        result = run("sh", "-c", script, EXPRESSC, SUBSTRUCTURE, status=2)
        self.assertEqual(result.stderr.count("cannot write to standard output"), 1)

    @needs_shared
    def test_ifc_footing_is_as_its_documentation_page(self):
        groups = describe(SHARED / "schemas/ifc/IFC4X3_ADD2.exp", "IfcFooting")["groups"]
        self.assertEqual(
            " ".join(f"{group['entity']} {len(group['attributes'])}" for group in groups),
            "IfcRoot 4 IfcObjectDefinition 7 IfcObject 5 IfcProduct 5 IfcElement 13 IfcFooting 1",
        )
        last = groups[-1]["attributes"][0]
        self.assertEqual((last["name"], last["number"]), ("PredefinedType", 9))


def graph(schema, *arguments):
    return expressc("graph", "--schema", schema, *arguments, status=0).stdout


def edges(dot):
    return {f"{a}>{b}" for a, b in re.findall(r'"([\w ]+)" -> "([\w ]+)"', dot)}


class GraphTest(TestCase):
    def test_the_tree_goes_up_to_the_root_and_down_to_the_depth(self):
        schema = self.write("s.exp", DIAMOND)
        whole = {"top>left", "top>right", "left>node", "right>node"}
        self.assertEqual(edges(graph(schema, "top")), whole)
        self.assertEqual(edges(graph(schema, "node", "--depth=0")), whole)
        self.assertEqual(edges(graph(schema, "left")), {"top>left", "left>node"})
        shallow = graph(schema, "top", "--depth=1")
        self.assertEqual(edges(shallow), {"top>left", "top>right"})
        self.assertIn('label="left (+1)"', shallow)

    def test_express_g(self):
        dot = graph(SUBSTRUCTURE, "Pile", "--attributes")
        for line in [
            '"Pile" -> "Footing" [label="Cap", style=dashed]',
            '"Pile" -> "Metres" [label="(DER) ToeLevel"]',
            '"Element" -> "TypeAssignment" [label="(INV) IsTypedBy S[0:1]"]',
            '"Element" -> "Pile" [penwidth=3]',
            '"Root" [label="(ABS) Root"]',
        ]:
            self.assertIn(line, dot)
        self.assertNotIn("Point>Metres", edges(dot))
        self.assertIn(
            "Point>Metres", edges(graph(SUBSTRUCTURE, "Pile", "--attributes", "--depth=2"))
        )

    @unittest.skipUnless(shutil.which("dot"), "Graphviz is not installed")
    def test_graphviz_takes_any_name_and_label(self):
        schema = self.write("s.exp", DIAMOND)
        for options in [], ["--attributes", "--depth=9"]:
            drawn = run("dot", "-Tsvg", stdin=graph(schema, "node", *options), status=0)
            self.assertEqual(drawn.stderr, "")
        self.assertIn("picks L[1:LENGTH(&#39;&quot;\\&amp;lt;&#39;)]", drawn.stdout)

    def test_what_cannot_be_drawn(self):
        for arguments, complaint in [
            (["HoldsLevel"], "is a function"),
            (["Pile", "--depth=-1"], "whole number"),
            ([], "name one declaration"),
        ]:
            result = expressc("graph", "--schema", SUBSTRUCTURE, *arguments, status=2)
            self.assertIn(complaint, result.stderr)
