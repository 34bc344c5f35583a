"""expressc test: the forms of expectation, the reports, and --watch."""

import subprocess
import threading
from xml.etree import ElementTree

from support import EXPRESSC, SUBSTRUCTURE, TestCase, environment, expressc, spf

RULE = "Footing.CorrectPredefinedType"
BAD = "#7=FOOTING('a',$,$,$,.USERDEFINED.,$);"
GOOD = "#8=FOOTING('b',$,$,$,.PAD.,$);"
OVERLAPPING = "#1=STRATUM('c',$,$,$,$,0.,8.);\n#2=STRATUM('d',$,$,$,$,-1.,8.);"
TYPED_TWICE = """#1=FOOTINGTYPE('t',$,$,$,.PAD.);
#2=TYPEASSIGNMENT('x',$,(#8),#1); #3=TYPEASSIGNMENT('y',$,(#8),#1);"""

PASSING = [
    GOOD,
    f"/* expect {RULE} */\n{BAD}\n{GOOD}",
    f"{GOOD} /* EXPECT: {RULE.lower()} -- no ObjectType */ /* a remark */ {BAD}",
    f"/* expect where */ {BAD}",
    f"/* expected nothing */ #1=FOOTING('it''s;','/* expect {RULE} */',$,$,$,$);",
    f"/* expect {RULE}, PositiveMetres.AboveZero */ #7=FOOTING('a',$,$,$,.USERDEFINED.,-1.);",
    f"{GOOD} /* expect Root.OneOwnerOfGlobalId */ #9=FOOTING('b',$,$,$,$,$);",
    f"/* expect Element.IsTypedBy */ {GOOD} /* expect inverse */ {TYPED_TWICE}",
    f"{OVERLAPPING}\n/* expect GroundProfile.StrataDoNotOverlap */",
    f"/* expect GroundProfile.StrataDoNotOverlap */ {GOOD}\n{OVERLAPPING}",
    f"/* expect global */ {OVERLAPPING}",
    "/* expect structure Host */ #1=VOIDINGFEATURE('a',$,$,$,$,#99);",
    "/* expect structure */ #1=NOSUCH();",
    f"/* expect syntax */\n#1=POINT((1.,,2.));\n/* expect {RULE} */\n{BAD}",
    "/* expect warning syntax */ #1=POINT((1,2.));",
]

FAILING = [
    (BAD, "0 missing, 1 unexpected"),
    (f"/* expect {RULE} */ {GOOD}", f"expected that #8 breaks {RULE}, but it does not\n"),
    (f"/* expect {RULE} */ {GOOD} {BAD}", "1 missing, 1 unexpected"),
    (f"{BAD} /* expect {RULE} */", "must stand before an instance"),
    (f"/* expect {RULE[:-1]} */ {BAD}", f"did you mean {RULE}?"),
    (f"/* expect Footing.Other */ {GOOD}", "the schema has no such rule"),
    (f"/* expect Root.OneOwnerOfGlobalId */ {GOOD}", "but it does not\n"),
    (f"/* expect Element.IsTypedBy */ {GOOD}", "but it does not\n"),
    ("/* expect structure Name */ #1=VOIDINGFEATURE('a',$,$,$,$,#99);", "1 missing, 1 unexpected"),
    (f"/* expect undecided */ {GOOD}", "leaves a rule undecided"),
]


def run_tests(*arguments, status):
    return expressc("test", "--schema", SUBSTRUCTURE, *arguments, status=status)


class RuleTestTest(TestCase):
    def model(self, data, name="t.spf"):
        return self.write(name, spf("SUBSTRUCTURE", data))

    def test_each_form_of_expectation(self):
        for data in PASSING:
            with self.subTest(data):
                run_tests("--strict", self.model(data), status=0)

    def test_missing_and_unexpected_errors(self):
        for data, expected in FAILING:
            with self.subTest(data):
                self.assertIn(expected, run_tests(self.model(data), status=1).stdout)

    def test_an_error_in_the_header(self):
        text = spf("SUBSTRUCTURE", GOOD).replace("(('')", "(()", 1)
        run_tests(self.write("t.spf", text), status=1)
        run_tests(
            self.write("t.spf", text.replace("HEADER;", "HEADER; /* expect header */")), status=0
        )

    def test_encodings_and_line_ends(self):
        text = spf(
            "SUBSTRUCTURE", f"/* expect syntax */\n#1=POINT((1.,,2.));\n/* expect {RULE} */\n{BAD}"
        )
        for content in [text.replace("\n", end) for end in ("\r\n", "\r", "")] + [
            text.encode(encoding) for encoding in ("utf-8-sig", "utf-16")
        ]:
            self.assertIn(
                "(2 expectations)", run_tests(self.write("t.spf", content), status=0).stdout
            )

    def test_a_warning_fails_only_a_strict_test(self):
        model = self.model("#1=POINT((1,2.));")
        run_tests(model, status=0)
        run_tests("--strict", model, status=1)

    def test_a_test_that_cannot_run_does_not_stop_the_others(self):
        unclear = self.model(f"/* expect trouble */ {GOOD}", "unclear.spf")
        result = run_tests("absent.spf", unclear, self.model(GOOD), status=2)
        self.assertIn("line 8: cannot understand 'trouble'", result.stderr)
        self.assertIn("3 tests: 1 passed, 0 failed, 2 not run", result.stdout)

    def test_coverage(self):
        model = self.model(f"/* expect {RULE} */ {BAD} {GOOD}")
        report = run_tests("--coverage", model, status=0).stdout
        self.assertNotIn(RULE, report)
        self.assertRegex(report, r"Footing.CorrectTypeAssigned +only TRUE\n")
        self.assertRegex(report, r"Root.OneOwnerOfGlobalId +only TRUE\n")
        self.assertRegex(report, r"Pile.ToeIsInStratum +no verdict\n")
        clash = self.model(f"{GOOD} /* expect unique */ #9=FOOTING('b',$,$,$,$,$);", "u.spf")
        report = run_tests("--coverage", model, clash, status=0).stdout
        self.assertIn("2 of 21 rules seen false, 2 both false and true", report)

    def test_full_coverage_adds_the_rules_never_seen_true(self):
        model = self.model(f"/* expect {RULE} */ {BAD}")
        self.assertNotIn(RULE, run_tests("--coverage", model, status=0).stdout)
        report = run_tests("--full-coverage", model, status=0).stdout
        self.assertIn(f"Rules never seen true:\n    {RULE}\nCoverage: 1 of", report)

    def test_junit(self):
        good = self.model(f"/* expect {RULE} */ {BAD}", "<good>.spf")
        bad = self.model(f"/* expect {RULE} */ {GOOD} {BAD}")
        report = run_tests("--format=junit", good, bad, "absent.spf", status=2).stdout
        self.assertEqual(
            [
                [suite.get(key) for key in ("name", "tests", "failures", "errors")]
                for suite in ElementTree.fromstring(report).iter("testsuite")
            ],
            [[str(good), "2", "0", "0"], [str(bad), "2", "2", "0"], ["absent.spf", "1", "0", "1"]],
        )

    def test_watch_runs_again_on_save_and_ends_with_its_reader(self):
        model = self.model(BAD)
        with subprocess.Popen(
            [EXPRESSC, "test", "--watch", "--schema", SUBSTRUCTURE, model],
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=environment(),
            text=True,
        ) as watcher:
            deadline = threading.Timer(300, watcher.kill)
            deadline.start()
            try:
                summaries = (line for line in watcher.stdout if line.startswith("1 test:"))
                self.assertIn("1 failed", next(summaries))
                self.model(f"/* expect {RULE} */ {BAD}", "draft").rename(model)
                self.assertIn("1 passed", next(summaries))
                watcher.stdout.close()
                self.assertEqual(watcher.wait(), 2)
            finally:
                deadline.cancel()
                watcher.kill()
