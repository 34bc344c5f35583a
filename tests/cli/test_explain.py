"""expressc explain."""

from support import FAULTY_MODEL, SUBSTRUCTURE, TestCase, expressc, spf

SCHEMA = """SCHEMA s;
TYPE positive = REAL; WHERE above : SELF > 0; END_TYPE;
ENTITY e; sizes : LIST OF positive; spare : OPTIONAL REAL; name : STRING; next : OPTIONAL e;
DERIVE depth : INTEGER := NVL(next.depth, 0) + 1;
WHERE
  guarded : EXISTS(spare) OR (name = 'x') OR (SIZEOF(sizes) > 100);
  doubtful : spare * 2 > 1;
  small : SIZEOF(QUERY(size <* sizes | size > 5)) = 0;
  shallow : depth < 9;
END_ENTITY;
END_SCHEMA;
"""

DATA = """#1=E((1.,2.,3.,4.,5.,-6.,7.),$,'\\X\\1B[2J',$);
#2=E((),1.,'x',#2);"""


class ExplainTest(TestCase):
    def explain(self, *arguments, status):
        self.write("s.exp", SCHEMA)
        self.write("m.spf", spf("S", DATA))
        command = ["explain", "--schema", "s.exp", "m.spf", *arguments]
        return expressc(*command, cwd=self.folder, status=status)

    def test_a_tree_goes_down_to_the_attributes(self):
        output = self.explain("#1", "e.guarded", status=1).stdout
        self.assertIn(
            "e.guarded is FALSE  s.exp:6\n"
            "└─ EXISTS(spare) OR (name = 'x') OR (SIZEOF(sizes) > 100) → FALSE\n"
            "   ├─ EXISTS(spare) → FALSE\n"
            "   │  └─ spare → ?\n"
            "   ├─ name = 'x' → FALSE\n",
            output,
        )
        self.assertIn("      └─ SIZEOF(sizes) → 7\n", output)
        self.assertNotIn("\x1b", output)
        self.assertEqual(self.explain("1", "GUARDED", status=1).stdout, output)

    def test_the_source_of_an_unknown_is_marked_once(self):
        output = self.explain("1", "doubtful", status=0).stdout
        self.assertIn("e.doubtful is UNKNOWN, which passes", output)
        self.assertIn("─ spare → ?   <- UNKNOWN comes from here\n", output)
        self.assertEqual(output.count("comes from here"), 1)

    def test_a_long_loop_keeps_rounds_of_each_verdict(self):
        output = self.explain("1", "small", status=1).stdout
        self.assertIn("size → 7.\n", output)
        self.assertIn("... 3 more: 3 FALSE", output)
        self.assertEqual(self.explain("1", "small", "--all", status=1).stdout.count("─ size → "), 7)

    def test_the_rule_of_a_type_is_shown_for_each_value(self):
        output = self.explain("1", "positive", status=1).stdout
        self.assertIn("positive.above on sizes[6] is FALSE", output)
        self.assertIn("7 verdicts: 1 FALSE, 0 UNKNOWN, 6 TRUE", output)

    def test_a_cycle_is_undecided(self):
        output = self.explain("2", status=0).stdout
        self.assertIn("e.shallow is undecided", output)
        self.assertIn("4 verdicts: 0 FALSE, 0 UNKNOWN, 3 TRUE, 1 undecided", output)

    def test_global_rules_and_findings_without_a_tree(self):
        for subject, expected in [
            ("GroundProfile", "GroundProfile.StrataDoNotOverlap is FALSE"),
            ("21", "breaks Root.OneOwnerOfGlobalId"),
            ("40", "refers to #99"),
        ]:
            result = expressc("explain", "--schema", SUBSTRUCTURE, FAULTY_MODEL, subject, status=1)
            self.assertIn(expected, result.stdout)

    def test_what_cannot_be_explained(self):
        for arguments, complaint in [
            ([], "'#7' in quotes"),
            (["3"], "there is no instance #3"),
            (["9" * 30], "there is no instance"),
            (["1x"], "not an instance's name"),
            (["1", "smal"], "    e.small\n"),
        ]:
            self.assertIn(complaint, self.explain(*arguments, status=2).stderr)
