"""EXTEND in each command, the messages about overlays, and expressc.flags."""

import json
import os

from support import TestCase, expressc, run, spf

SCHEMA = """SCHEMA yard;
TYPE Kind = ENUMERATION OF (BORED, DRIVEN); END_TYPE;
ENTITY Part;
  Tag, Note : OPTIONAL STRING;
END_ENTITY;
ENTITY Pile SUBTYPE OF (Part);
  Sort : Kind;
WHERE
  Tagged : EXISTS(Tag);
END_ENTITY;
END_SCHEMA;
"""
MORE = """TYPE Lot = INTEGER; END_TYPE;
EXTEND ENTITY Part;
  Batch : OPTIONAL Lot;
DERIVE
  Next : INTEGER := Batch + 1;
UNIQUE
  OneTag : Tag;
WHERE
  Early : Next < 10;
END_ENTITY;
EXTEND TYPE Kind = ENUMERATION OF (SCREWED); END_TYPE;
"""
BOTH = ["--schema", "yard.exp", "--overlay", "more.exp"]
RESTATED_PILE = (
    "ENTITY Pile SUBTYPE OF (Part); Sort : Kind; WHERE Tagged : EXISTS(Tag); END_ENTITY;"
)


class YardCase(TestCase):
    def setUp(self):
        super().setUp()
        self.write("yard.exp", SCHEMA)
        self.write("more.exp", MORE)

    def run_in(self, *arguments, below="", status=0):
        (self.folder / below).mkdir(exist_ok=True)
        return expressc(*arguments, cwd=self.folder / below, status=status)


class ExtendTest(YardCase):
    def test_records_rules_and_coverage(self):
        data = """#1=PILE('a',$,1,.SCREWED.);
            /* expect Part.OneTag */ #2=PILE('a',$,$,.BORED.);
            /* expect structure */ #3=PILE('b',$,.BORED.);"""
        self.write("a.spf", spf("YARD", data))
        said = self.run_in("test", *BOTH, "--coverage", "--only-overlays", "a.spf").stdout
        self.assertIn(
            "never seen false:\n    Part.Early  only TRUE or UNKNOWN\nCoverage: 1 of 2 ", said
        )
        self.assertIn("Coverage: 1 of 3 ", self.run_in("test", *BOTH, "--coverage", "a.spf").stdout)

    def test_a_label_may_read_like_an_unlabelled_rule(self):
        rules = "EXTEND ENTITY Part; WHERE Tag : Tag <> ''; END_ENTITY;"
        self.write("more.exp", "EXTEND ENTITY Part; UNIQUE Tag; END_ENTITY;" + rules)
        self.assertIn("0 errors", self.run_in("lint", "yard.exp", "--overlay=more.exp").stdout)

    def test_a_constructor_may_leave_out_what_is_added(self):
        rules = """FUNCTION batch_of(p : Part) : Lot; RETURN (p.Batch); END_FUNCTION;
            ENTITY Pile; WHERE
              Short : EXISTS(batch_of(Part('a', 'b')));
              Full : batch_of(Part('a', 'b', 3)) <> 3;
            END_ENTITY;"""
        data = "/* expect Pile.Short */ /* expect Pile.Full */ #1=PILE('a',$,1,.BORED.);"
        self.write("made.exp", rules)
        self.write("a.spf", spf("YARD", data))
        self.run_in("test", *BOTH, "--overlay=made.exp", "--strict", "a.spf")

    def test_a_unique_rule_of_a_rule_set_waits_for_its_set(self):
        self.write("house.exp", "EXTEND ENTITY Part; UNIQUE OneTag : Tag; END_ENTITY;")
        model = self.write("a.spf", spf("YARD", "#1=PART('a',$); #2=PART('a',$);"))
        self.run_in("build", "yard.exp", "--rule-set=house=house.exp", "-o", "validate")
        run(self.folder / "validate", model, status=0)
        said = run(self.folder / "validate", "--rule-set=house", model, status=1).stdout
        self.assertIn("Part.OneTag", said)

    def test_the_described_text_is_the_extended_declaration(self):
        texts = [
            json.loads(self.run_in("describe", *BOTH, "--format=json", name).stdout)["express"]
            for name in ["Lot", "Part", "Kind"]
        ]
        self.write("whole.exp", "\n".join(texts))
        compared = ["yard.exp", "yard.exp", "--old-overlay", "more.exp", "--overlay", "whole.exp"]
        self.assertIn("No changes.", self.run_in("diff", *compared).stdout)
        self.assertIn("Extended at more.exp:2.", self.run_in("describe", *BOTH, "Part").stdout)

    def test_the_other_commands_see_what_is_added(self):
        self.assertIn('"screwed"', self.run_in("xsd", *BOTH[1:]).stdout)
        self.assertIn("Batch", self.run_in("graph", *BOTH, "--attributes", "Part").stdout)
        self.run_in("doc", *BOTH, "-o", "site")
        self.assertIn("OneTag", (self.folder / "site/Pile.html").read_text())
        self.run_in("compile", *BOTH[1:], "--only", "Pile", "--no-runtime", "-o", "c")
        self.assertIn("yard_Kind_SCREWED", (self.folder / "c/yard.h").read_text())


class MessageTest(YardCase):
    def test_a_restatement_that_drops_an_addition(self):
        self.write("late.exp", "ENTITY Part; Tag, Note : OPTIONAL STRING; Batch : Lot; END_ENTITY;")
        said = self.run_in("lint", *BOTH[1:], "--overlay", "late.exp").stdout
        for what in ["attribute 'Next'", "rule 'OneTag'", "rule 'Early'"]:
            self.assertIn(f"1:8: warning: restating 'Part' drops the {what} that more.exp", said)
        self.assertEqual(said.count("[dropped-addition]"), 3)

    def test_a_restatement_that_undoes_a_correction(self):
        self.write("more.exp", "ENTITY Pile; WHERE Tagged : EXISTS(Note); END_ENTITY;")
        self.write("late.exp", RESTATED_PILE)
        said = self.run_in("lint", *BOTH[1:], "--overlay", "late.exp").stdout
        self.assertIn("drops the change to the rule 'Tagged' that more.exp made", said)
        self.run_in("lint", "--strict", "yard.exp", "--overlay=late.exp", "--overlay=more.exp")

    def test_a_copy_that_hides_a_change_of_the_revision(self):
        self.write("new.exp", SCHEMA.replace("  Sort :", "  Depth : REAL;\n  Sort :"))
        self.write("copy.exp", RESTATED_PILE)
        said = self.run_in("diff", "yard.exp", "new.exp", "--overlay", "copy.exp").stderr
        self.assertIn("copy.exp:1:8: warning: this copy hides a change that new.exp makes", said)
        self.assertIn("to Pile (attribute added: Depth)", said)
        self.write("fresh.exp", RESTATED_PILE.replace("Sort", "Depth : REAL; Sort"))
        for overlay in ["more.exp", "fresh.exp"]:
            self.assertEqual(
                self.run_in("diff", "yard.exp", "new.exp", "--overlay", overlay).stderr, ""
            )

    def test_what_cannot_be_typed_fails_lint_and_test(self):
        self.write("more.exp", "ENTITY Part; WHERE A : EXISTS(Tag) AND Tag <> ''; END_ENTITY;")
        self.write("a.spf", spf("YARD", ""))
        advice = "add parentheses: EXISTS(Tag) AND (Tag <> '')"
        self.assertIn(advice, self.run_in("lint", *BOTH[1:], status=1).stdout)
        self.assertIn(advice, self.run_in("test", *BOTH, "a.spf", status=2).stderr)
        said = self.run_in("compile", *BOTH[1:], "--no-runtime", "-o", "c").stderr
        self.assertIn("warning: expected a logical", said)

    def test_a_name_for_any_schema_is_suggested_as_declared(self):
        self.write("more.exp", "ENTITY Part; WHERE '*.Pilee' IN TYPEOF(SELF); END_ENTITY;")
        self.assertIn("did you mean '*.Pile'?", self.run_in("lint", *BOTH[1:]).stdout)


class FlagsTest(YardCase):
    def test_each_way_to_write_them(self):
        self.write("my rules/more.exp", MORE)
        for flags in [
            "--schema=yard.exp\n--overlay=my rules/more.exp\n--coverage\n--depth\n2",
            "\ufeff--schema\r\nyard.exp\r\n\r\n# ours\r\n  --overlay my rules/more.exp \r\n",
            f"yard.exp\n--overlay\t{self.folder}/more.exp\n".encode("utf-16"),
            "--schema-path=s\n--schema=yard\n--overlay=./my rules/more.exp",
        ]:
            self.write("s/yard.exp", SCHEMA)
            self.write("expressc.flags", flags)
            for below in ["", "deep"]:
                self.assertIn("SCREWED", self.run_in("describe", "Kind", below=below).stdout)
                self.assertEqual(self.run_in("lint", below=below).stdout, "0 errors, 0 warnings\n")

    def test_the_command_line_comes_after_them(self):
        self.write("expressc.flags", "yard.exp\n--overlay=more.exp\n--format=json")
        self.write("deep/last.exp", "EXTEND TYPE Lot; WHERE Low : SELF < 5; END_TYPE;")
        typed = ["--overlay=../more.exp", "--overlay=last.exp", "--format=text"]
        self.assertIn("Lot.Low (where", self.run_in("describe", *typed, "Lot", below="deep").stdout)

    def test_a_named_schema_leaves_the_file_unread(self):
        self.write("expressc.flags", "--overlay=more.exp\n--nonsense")
        self.assertNotIn("SCREWED", self.run_in("describe", "--schema=yard.exp", "Kind").stdout)
        self.run_in("lint", "yard.exp")
        self.run_in("diff", "yard.exp", "yard.exp")
        self.run_in("help")

    def test_they_have_no_say_in_what_is_written(self):
        self.write("expressc.flags", "yard.exp\n-o\nother.txt\n--depfile=other.d\n--watch")
        self.assertIn("-o counts only on the command line", self.run_in("xsd").stderr)
        self.run_in("lint")
        self.run_in("compile", "--no-runtime", "-o", "c", "--depfile=c.d")
        self.assertIn("expressc.flags", (self.folder / "c.d").read_text())
        self.assertEqual(list(self.folder.glob("other*")), [])

    def test_they_have_no_say_in_what_is_replaced_or_lost(self):
        for command, option in [
            ("example", "--force"),
            ("convert", "--lossy"),
            ("convert", "--to-schema=yard.exp"),
            ("convert", "--map=more.exp"),
        ]:
            self.write("expressc.flags", f"yard.exp\n{option}")
            said = self.run_in(command, below="deep", status=2).stderr
            self.assertIn(f"{option.partition('=')[0]} counts only on the command line", said)

    def test_a_wrong_argument_is_traced_to_them(self):
        self.write("expressc.flags", "yard.exp\n--format=junit")
        said = self.run_in("lint", below="deep", status=2).stderr
        self.assertIn("the arguments include those of ../expressc.flags", said)

    def test_faults_are_named_with_their_line(self):
        for line, message in [
            (
                "--overlai=more.exp",
                "no command has the option '--overlai'; did you mean '--overlay'?",
            ),
            ("--overlay", "--overlay needs a value: FILE"),
            ("--overlay\n--errata", "--overlay needs a value: FILE"),
            ("--errata --quiet", "--errata takes no value"),
            ("--rule-set house=gone.exp", "cannot read ../gone.exp"),
            ("\0--errata", "a zero byte"),
        ]:
            self.write("expressc.flags", f"yard.exp\n{line}\n")
            said = self.run_in("lint", below="deep", status=2).stderr
            self.assertIn(f"../expressc.flags:2:1: error: {message}", said)

    def test_a_pipe_is_not_waited_for(self):
        os.mkfifo(self.folder / "expressc.flags")
        self.assertIn("it is no plain file", self.run_in("lint", status=2).stderr)
