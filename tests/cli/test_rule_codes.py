"""Codes, --list-rules, --ignore's warning, and overlays that serve several schemas."""

from support import FAULTY_MODEL, SUBSTRUCTURE, TestCase, expressc, findings, run, spf, validator

SCHEMA = """SCHEMA yard_2;
TYPE stone_kind = ENUMERATION OF (plain, rare); END_TYPE;
TYPE brick_kind = ENUMERATION OF (rare, hollow); END_TYPE;
ENTITY thing; size : REAL; END_ENTITY;
ENTITY stone SUBTYPE OF (thing); kind : stone_kind; END_ENTITY;
ENTITY brick SUBTYPE OF (thing); kind : brick_kind; END_ENTITY;
END_SCHEMA;"""

OVERLAY = """
ENTITY thing;
WHERE
  (* It is\tsmall. *)
  --@code S"1
  Small : EXISTS(size) AND (size < 10);
  --@for yard_1
  Older : weight < 1;
  NotRare : (SELF.kind <> rare) AND NOT ('*.Pebble' IN TYPEOF(SELF));
END_ENTITY;

--@for yard_1
CONSTANT most : REAL := 1; END_CONSTANT;
ENTITY pebble; WHERE Gone : FALSE; END_ENTITY;

--@for field YARD_*
--@code B1
--@warning
CONSTANT most : REAL := 5; END_CONSTANT;
ENTITY brick; WHERE Banned : FALSE; END_ENTITY;
ENTITY stone;
WHERE
  Light : (size <= most) OR NOT ('*.Stone' IN TYPEOF(SELF));
  --@code B2
  Solid : size > 0;
END_ENTITY;
"""


class CodesTest(TestCase):
    def setUp(self):
        super().setUp()
        self.inputs = [self.write("yard.exp", SCHEMA), "--overlay", self.write("o.exp", OVERLAY)]

    def check(self, *options):
        data = "#1=STONE(11.,.PLAIN.);#2=BRICK(1.,.RARE.);#3=STONE(0.,.RARE.);#4=THING($);"
        return expressc("check", "--schema", *self.inputs, *options, "-", stdin=spf("YARD_2", data))

    def test_directions_hold_for_a_rule_or_for_the_declarations_that_follow(self):
        result = self.check("--format=json")
        self.assertEqual(result.stderr.count("warning"), 0, result.stderr)
        found = [it for it in findings(result) if it["rule"]]
        self.assertEqual(
            [(it["instance"], it["rule"], it["code"], it["severity"]) for it in found],
            [
                (1, "thing.Small", 'S"1', "error"),
                (1, "stone.Light", "B1", "warning"),
                (2, "thing.NotRare", None, "error"),
                (2, "brick.Banned", "B1", "warning"),
                (3, "thing.NotRare", None, "error"),
                (3, "stone.Solid", "B2", "warning"),
                (4, "thing.Small", 'S"1', "error"),
            ],
        )
        self.assertEqual(found[3]["reason"], "The rule allows no brick, whatever it holds.")

    def test_the_text_shows_codes_and_ignore_takes_them(self):
        result = self.check("--ignore=b1")
        self.assertIn("breaks stone.Solid [B2]\n", result.stdout)
        self.assertRegex(result.stdout, r"1 warning +B2 +stone.Solid")
        self.assertIn("2 ignored", result.stdout)
        self.assertNotIn("--ignore", result.stderr)

    def test_lint_allows_a_ban_and_names_a_type_that_this_schema_lacks(self):
        result = expressc("lint", "--only-overlays", *self.inputs, status=0)
        self.assertIn("'*.Pebble' names no type", result.stdout + result.stderr)
        self.assertIn("0 errors, 1 warning", result.stdout + result.stderr)

    def test_the_rules_are_listed(self):
        program = self.folder / "validate"
        expressc("build", *self.inputs, "-o", program, status=0)
        lines = run(program, "--list-rules", status=0).stdout.splitlines()
        self.assertEqual(lines[0], "schema\trule\tcode\tseverity\trule set\tdescription")
        self.assertIn('yard_2\tthing.Small\tS"1\terror\t-\tIt is small.', lines)
        self.assertIn("yard_2\tstone.Solid\tB2\twarning\t-\tsize > 0", lines)
        self.assertEqual(len(lines), 6)
        run(program, "--list-rules", FAULTY_MODEL, status=2)


class IgnoreTest(TestCase):
    def warning_for(self, pattern):
        return run(validator(SUBSTRUCTURE), "--ignore", pattern, FAULTY_MODEL, status=1).stderr

    def test_a_pattern_that_matches_nothing_gets_a_warning(self):
        self.assertIn(
            "warning: --ignore 'Footing.CorectPredefinedType' matches no rule, code or kind; "
            "did you mean 'Footing.CorrectPredefinedType'?",
            self.warning_for("Footing.CorectPredefinedType"),
        )
        self.assertIn("did you mean 'inverse'?", self.warning_for("Inverse"))
        self.assertIn("matches no rule", self.warning_for("Footing"))

    def test_rules_of_each_kind_are_known(self):
        listed = run(validator(SUBSTRUCTURE), "--list-rules", status=0).stdout.splitlines()
        unique = listed[-1].split("\t")[1]
        for pattern in ["undecided", "footing.*", "Element.IsTypedBy", "GroundProfile.*", unique]:
            self.assertEqual(self.warning_for(pattern), "", pattern)
