"""`expressc example` and `expressc diff --examples`."""

import json
import os
import re
import tempfile
import unittest
from pathlib import Path

from support import ROOT, SHARED, TestCase, errors, expressc, needs_shared

HARBOUR = ROOT / "tests/cli/harbour.exp"
UNBREAKABLE = "buoy.settled"


def example(*arguments, schema=HARBOUR, status=0):
    return expressc("example", "--quiet", "--schema", schema, *arguments, status=status)


def contents(folder):
    return {path.stem: path.read_text() for path in sorted(folder.glob("*.spf"))}


def expected_rules(text):
    lists = re.findall(r"/\* expect (.*) \*/", text)
    return {item.split()[-1] for items in lists for item in items.split(", ")}


def record_after(comment, text):
    return re.search(rf"/\* {re.escape(comment)} \*/\n#\d+=(.*);", text)[1]


class AllRulesTest(TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory(prefix="expressc-test-")
        cls.addClassCleanup(folder.cleanup)
        cls.examples = Path(folder.name)
        cls.output = example("--all", "-o", cls.examples).stdout
        cls.files = contents(cls.examples)

    def test_every_rule_that_can_be_broken_gets_a_test_that_passes(self):
        paths = self.examples.glob("*.spf")
        result = expressc("test", "--schema", HARBOUR, "--strict", "--coverage", *paths, status=0)
        self.assertIn("17 tests: 17 passed", result.stdout)
        self.assertRegex(result.stdout, rf"never seen false:\n +{UNBREAKABLE}.*\n\S")
        for rule, text in self.files.items():
            self.assertIn(rule, expected_rules(text))
            self.assertLessEqual(text.count("\n#"), 10, rule)

    def test_only_a_rule_that_must_break_too_is_broken_and_that_is_said(self):
        others = {rule: expected_rules(text) - {rule} for rule, text in self.files.items()}
        self.assertEqual(others.pop("railed.wide"), {"railed.very_wide"})
        self.assertEqual(set().union(*others.values()), set())
        said = re.findall(r"(\w+\.\w+)\.spf: .*also breaks (.*)", self.output)
        self.assertEqual(said, [("railed.wide", "railed.very_wide")])

    def test_all_but_a_global_rule_have_a_twin(self):
        without = [rule for rule, text in self.files.items() if f"/* keeps {rule} */" not in text]
        self.assertEqual(without, ["few_pirates.at_most_two"])
        text = self.files["railed.very_wide"]
        broken = record_after("expect railed.very_wide", text)
        kept = record_after("keeps railed.very_wide", text)
        self.assertEqual(*(re.sub(r"RAILED\(\d+\)", "", record) for record in (broken, kept)))

    def test_a_twin_differs_only_where_it_must(self):
        for rule in "vessel.floats", "vessel.quarantine", "barge.light":
            text = self.files[rule]
            records = re.findall(rf"/\* .*{rule} \*/\n#\d+=(.*);", text)
            differences = [a for a, b in zip(*(it.split(",") for it in records)) if a != b]
            self.assertEqual(len(differences), 2, text)  # one of them is the unique sign

    def test_the_text_of_a_rule_steers_the_search(self):
        for rule, pattern in {
            "vessel.quarantine": r"\.YELLOW\.,4\.75,",
            "boxes.not_unlucky": r"STACKS\(\(\(.*1313",
            "berth.one_tug": r"(?s)'over night'.*'over night'",
            "chartered.no_ferry": r"\(CHARTERED\(\)FERRY\(",
            "barge.light": r"expect warning barge.light \*/\n#\d+=BARGE\(.*,\*,TONNES\(",
            "berth_code.shaped": r"keeps .*\n#\d+=BERTH\('(north|south)/\d\d'\)",
        }.items():
            self.assertRegex(self.files[rule], pattern)

    def test_finding_nothing_claims_nothing(self):
        line = f"{UNBREAKABLE}: no example was found, though there may be one\n"
        self.assertIn(line, self.output)
        self.assertIn("Examples for 17 of 18 rules", self.output)
        self.assertEqual(example(UNBREAKABLE, "-o", self.folder, status=1).stdout, line)
        self.assertEqual(contents(self.folder), {})

    def test_the_seed_alone_decides_the_bytes(self):
        example("vessel", "FERRY.not_full", "--threads=1", "-o", self.folder)
        some = contents(self.folder)
        self.assertEqual(len(some), 4)
        self.assertEqual(some, {rule: self.files[rule] for rule in some})
        self.assertEqual(example("one_tug").stdout, self.files["berth.one_tug"])
        self.assertNotEqual(example("one_tug", "--seed=2").stdout, self.files["berth.one_tug"])


class CommandTest(TestCase):
    def test_only_an_unchanged_example_is_replaced(self):
        path = self.folder / "vessel.floats.spf"
        example("floats", "-o", self.folder)
        self.assertNotIn("replaced", example("floats", "-o", self.folder).stdout)
        self.assertIn("(replaced)", example("floats", "--seed=2", "-o", self.folder).stdout)
        for mine in path.read_text() + "/* mine */\n", "notes", "":
            path.write_text(mine)
            result = example("floats", "very_wide", "-o", self.folder, status=2)
            self.assertIn(f"{path}: error: the file is kept", result.stderr)
            self.assertEqual(path.read_text(), mine)
        example("floats", "--force", "-o", self.folder)
        self.assertEqual(sorted(it.name for it in self.folder.iterdir())[1:], [path.name])
        self.assertEqual(expected_rules(path.read_text()), {"vessel.floats"})

    def test_a_wrong_command_line_is_explained(self):
        taken = self.write("taken", "")
        for arguments, message in [
            (["vessel.flaots"], "no rule 'vessel.flaots'; the nearest is vessel.floats"),
            (["quarantin"], "the nearest is quarantine"),
            (["vessel"], "give a folder for them with -o"),
            (["--all"], "name a folder"),
            (["--all", "floats", "-o", self.folder], "name some rules, or else give --all"),
            (["floats", "--seed=-1"], "--seed takes a number from 0"),
            (["floats", "-o", taken], "Not a directory"),
        ]:
            self.assertIn(message, example(*arguments, status=2).stderr)

    def test_rules_of_overlays_and_rule_sets(self):
        added = self.write("a.exp", "EXTEND ENTITY railed; UNIQUE once : gauge; END_ENTITY;")
        optional = self.write("b.exp", "ENTITY berth; WHERE b : code <> 'south/13'; END_ENTITY;")
        more = ["--overlay", added, "--rule-set", f"luck={optional}"]
        example(*more, "railed.once", "berth.b", "-o", self.folder)
        self.assertIn("'south/13'", contents(self.folder)["berth.b"])
        result = expressc("test", "--schema", HARBOUR, *more, *self.folder.glob("*.spf"), status=0)
        self.assertIn("2 passed", result.stdout)

    def test_formulas_and_texts_are_solved(self):
        cases = [
            ("REAL", "x / 2 < 600", r"120\d\.\d*|1210\."),
            ("REAL", "-x <= 500", r"-5[01]\d\.\d*"),
            ("REAL", "SQRT(x) < 3000", r"90000[01]\d\.\d*|9\.E\+?0?6"),
            ("REAL", "NOT {0.0011 < 1 / x < 0.0012}", r"[89]\d\d\.\d*"),
            ("INTEGER", "x DIV 12 <= 5", "7[23]"),
            ("INTEGER", "x ** 3 <> 1860867", "123"),
            ("STRING", "'Ö/' + x + '/z' <> 'Ö/quay/z'", "'quay'"),
            ("STRING", "NOT (x LIKE 'a!öb')", "'a-b'"),
            ("STRING", "NOT MATCHES(x, '^K[ä]ö$')", re.escape(r"'K\X2\00E400F6\X0\'")),
        ]
        entities = "".join(
            f"ENTITY e{i}; x : {kind}; WHERE w : {rule}; END_ENTITY;\n"
            for i, (kind, rule, _) in enumerate(cases)
        )
        schema = self.write("sums.exp", f"SCHEMA sums;\n{entities}END_SCHEMA;")
        example("w", "-o", self.folder, schema=schema)
        files = contents(self.folder)
        for i, (_, _, value) in enumerate(cases):
            self.assertRegex(record_after(f"expect e{i}.w", files[f"e{i}.w"]), rf"\(({value})\)")

    def test_a_file_names_the_schema_that_has_its_rule(self):
        both = self.write(
            "both.exp",
            """SCHEMA first; ENTITY a; x : INTEGER; WHERE small : x < 9; END_ENTITY; END_SCHEMA;
            SCHEMA second; ENTITY b; y : INTEGER; END_ENTITY;
            RULE lone FOR (b); WHERE one : SIZEOF(b) < 2; END_RULE; END_SCHEMA;""",
        )
        example("--all", "-o", self.folder, schema=both)
        files = contents(self.folder)
        self.assertIn("FILE_SCHEMA(('FIRST'))", files["a.small"])
        self.assertIn("FILE_SCHEMA(('SECOND'))", files["lone.one"])


class DiffTest(TestCase):
    def test_each_model_is_rejected_by_one_revision_only(self):
        text = HARBOUR.read_text()
        for old, new in [
            ("17.25", "15.5"),
            ("gauge >= 1435", "{1200 <= gauge <= 5000}"),
            ("sum : INTEGER := 0", "sum : INTEGER := 7"),
            ("lit OR next.lit", "next.lit OR lit"),
        ]:
            text = text.replace(old, new)
        revised = self.write("revised.exp", text)
        diff = ["diff", "--quiet", "--examples", HARBOUR, revised]
        log = json.loads(expressc(*diff, "--format=json", status=0).stdout)
        sides = {"old_rejects": (HARBOUR, revised), "new_rejects": (revised, HARBOUR)}
        found = {it["rule"]: [side for side in sides if it[side]] for it in log["examples"]}
        self.assertEqual(
            found,
            {
                "vessel.floats": ["new_rejects"],
                "ferry.not_full": ["old_rejects", "new_rejects"],
                "railed.very_wide": ["old_rejects", "new_rejects"],
                "buoy.seen": [],
            },
        )
        for it in log["examples"]:
            for side in found[it["rule"]]:
                model, (rejecting, accepting) = self.write("model.spf", it[side]), sides[side]
                result = expressc("check", "--schema", rejecting, "--format=json", model, status=1)
                self.assertEqual([rule for _, rule, _ in errors(result)], [it["rule"]])
                expressc("check", "--schema", accepting, model, status=0)

        page = expressc(*diff, status=0).stdout
        self.assertIn("vessel.floats: only the new revision rejects this\n", page)
        self.assertIn("buoy.seen: no model was found that only one revision rejects", page)


@needs_shared
class IfcTest(TestCase):
    def search(self, *rules):
        schema = SHARED / "schemas/ifc/IFC4X3_ADD2.exp"
        output = example(*rules, "-o", self.folder, schema=schema).stdout
        expressc("test", "--quiet", "--schema", schema, *self.folder.iterdir(), status=0)
        return output

    def test_rules_that_call_functions(self):
        rules = ["IfcAxis2Placement3D", "IfcBSplineCurveWithKnots", "IfcCompoundPlaneAngleMeasure"]
        self.assertRegex(self.search(*rules), r"Examples for 12 of 12 rules: 12 with no other")

    @unittest.skipUnless(os.environ.get("EXPRESSC_THOROUGH") == "yes", "needs EXPRESSC_THOROUGH")
    def test_all_rules_but_those_that_cannot_be_false(self):
        output = self.search("--all")
        self.assertEqual(
            re.findall(r"(\S+): no example", output),
            ["IfcBooleanResult.SameDim", "IfcShapeRepresentation.CorrectContext"],
        )
        self.assertRegex(output, r"a median of [1-5] instances")
