"""Model views in mvdXML: requirements, findings, the printed overlay, and files with faults."""

import json
import re

from support import TestCase, expressc, findings, run
from view_writing import (
    MODEL,
    TEMPLATES,
    YARD,
    attribute,
    census,
    concept,
    element,
    entity,
    requires,
    root,
    rule,
    rules,
    template,
    use,
    view,
    with_view,
)

RED = rule("Tag='red'")
MANDATORY = requires("mandatory")
HOSTILE = "a*) (* 'b' \"c.d\" */ ??/ --@warning %s\u202e\u009b;"


def definition(html):
    return element("Definitions", element("Definition", element("Body", f"<![CDATA[{html}]]>")))


def applies(parameters, **bounds):
    return element("Applicability", use("part"), rule(parameters), **bounds)


def specializes(uuid, override):
    one = element("Specialization", element("ConceptRoot", ref=uuid), override=override)
    return element("Specializations", one)


REQUIREMENTS = view(
    root(
        "Levels",
        concept("Must", definition("<p><p>Piles are <b>r</b>&#101;d.</p>More."), MANDATORY, RED),
        concept("Should", requires("recommended"), RED),
        concept("May", requires("not-relevant"), RED),
        concept("Should not", requires("not-recommended"), RED),
        concept("Must not", requires("excluded"), RED),
        concept("Exported", requires("excluded", applicability="import"), MANDATORY, RED),
        concept("Contested", MANDATORY, requires("excluded", "y"), RED),
        concept("Rated", MANDATORY, rule("Set='Fire' AND Entry='Smoke'")),
        concept("Own name", MANDATORY, rule("Name[Unique]=TRUE")),
        concept("Unknown", MANDATORY, rules("or", "Tag='red'", "Nothing='a'")),
        concept("Split", MANDATORY, rules("and", RED, rule("Depth>10", requires("recommended")))),
        of="Pile",
    ),
    root(
        "Parts",
        concept("Named", MANDATORY, rule("Name='P1'")),
        concept("Made", MANDATORY, of="made"),
        concept("Tagged", MANDATORY, rule("Tag='green'")),
    ),
    root(
        "Slabs",
        concept("Blank", rule("Name=' '"), baseConcept="Named", override="true"),
        concept("Not made", of="made", override="true"),
        of="Slab",
    ),
    root("Driven", applies("Kind=DRIVEN"), concept("No tag", baseConcept="Tagged", override="1")),
    root(
        "Screws",
        concept("Deeper", rule("Depth>2"), of="", baseConcept="Deep"),
        concept("Deep", rule("Depth>1"), of="", baseConcept="Must"),
        of="ScrewPile",
    ),
    root("Lender", applies("Name='P1'"), concept("Lent", MANDATORY, rule("Tag='green'"))),
    root("Rafts", applies("Kind=RAFT", minOccurrence=2), specializes("Lender", "false")),
    root("Strict", concept("Waived", MANDATORY, rule("Depth>100")), of="Pile"),
    root("Lenient", applies("Name='P2'", maxOccurrence=2), specializes("Strict", "true")),
    root(
        HOSTILE,
        concept(HOSTILE, definition(HOSTILE), MANDATORY, rule(r"Name='*) \' */ ??/ \n'")),
        of="ScrewPile",
    ),
    templates=[template("made", attribute("MadeBy", entity("Maker", attribute("Parent"))))],
    exchanges=["x", "y"],
)

BROKEN_IN_X = {
    "Pile.Concept_Must": ("error", [2, 3]),
    "Pile.Concept_Should": ("warning", [2, 3]),
    "Pile.Concept_Should_not": ("warning", [1]),
    "Pile.Concept_Must_not": ("error", [1]),
    "Pile.Concept_Exported": ("error", [2, 3]),
    "Pile.Concept_Contested": ("error", [2, 3]),
    "Pile.Concept_Rated": ("error", [1, 2, 3]),
    "Pile.Concept_Own_name": ("error", [2, 3]),
    "Pile.Concept_Split": ("error", [2, 3]),
    "Pile.Concept_Split_2": ("warning", [2, 3]),
    "Part.Concept_Named": ("error", [2, 3]),
    "Part.Concept_Made": ("error", [2, 3]),
    "Part.Concept_Tagged": ("error", [1, 3, 4, 5]),
    "Slab.Concept_Blank": ("error", [5]),
    "ScrewPile.Concept_Deep": ("error", [3]),
    "ScrewPile.Concept_Deeper": ("error", [3]),
    "Part.Concept_Lent": ("error", [1]),
    "Part.Concept_Lent_2": ("error", [5]),
    "Occurrences_of_Rafts.Count": ("error", [None]),
    "Pile.Concept_Waived": ("error", [1]),
    "ScrewPile.Concept_a_b_c_d_warning_s": ("error", [3]),
}


def by_rule(found):
    broken = {}
    for each in found:
        broken.setdefault(each["rule"], (each["severity"], []))[1].append(each["instance"])
    return broken


class RequirementTest(TestCase):
    def setUp(self):
        super().setUp()
        self.view = self.write("v.mvdxml", REQUIREMENTS)

    def check(self, *options):
        return with_view("check", self.view, "--format", "json", *options, MODEL, status=1)

    def test_findings_and_the_printed_overlay(self):
        found = findings(self.check("--exchange", "X"))
        self.assertEqual(by_rule(found), BROKEN_IN_X)
        self.assertEqual({each["kind"] for each in found}, {"concept"})
        self.assertTrue(all(each["reason"] for each in found))

        last = {each["rule"]: each for each in reversed(found)}
        must = last["Pile.Concept_Must"]
        self.assertIn("the concept 'Must' of 'Levels', which is mandatory in 'X'", must["message"])
        self.assertRegex(must["description"], r"^Concept 'Must': Piles are red\. \(v.mvdxml:\d+\)$")
        self.assertIn("#21.Holds.Entries has 0 matching", last["Pile.Concept_Rated"]["reason"])
        self.assertIn("'Smoke'", last["Pile.Concept_Rated"]["reason"])
        self.assertRegex(last["Pile.Concept_Own_name"]["reason"], "'P2', .*others_have_too")
        hostile = last["ScrewPile.Concept_a_b_c_d_warning_s"]
        self.assertIn("a* ) ( * 'b' \"c.d\" */ ??/ --@warning %s ;", hostile["message"])

        printed = with_view("view", self.view, "--exchange", "X", status=0).stdout
        overlay = self.write("v.mvdxml.exp", printed)
        again = expressc("check", "--schema", YARD, "--overlay", overlay, "--format=json", MODEL)
        self.assertEqual(findings(again), found)
        with_view("check", self.view, "--exchange", "X", "--ignore", "concept", MODEL, status=0)

    def test_exchanges(self):
        self.assertEqual(
            by_rule(findings(self.check("--exchange", "y"))),
            {
                "Pile.Concept_Contested": ("error", [1]),
                "Occurrences_of_Rafts.Count": ("error", [None]),
            },
        )
        together = with_view("view", self.view, status=0)
        self.assertIn("Concept_Must :", together.stdout)
        self.assertNotIn("Concept_Contested :", together.stdout)
        self.assertIn("--exchange picks one of 'X', 'Y'", together.stderr)
        self.assertRegex(together.stderr, "'Contested' of 'Levels' is not checked: .* contradict")
        anywhere = self.write("a.xml", view(root("R", concept("C", requires("excluded", ""), RED))))
        self.assertIn("is excluded\n", with_view("view", anywhere, "--exchange", "X").stdout)
        wrong = with_view("view", self.view, "--exchange", "Z", status=2)
        self.assertIn("has no exchange 'Z'; it has 'X', 'Y'", wrong.stderr)
        alone = expressc("check", "--schema", YARD, "--exchange", "X", MODEL, status=2)
        self.assertIn("--exchange needs a --view", alone.stderr)

    def test_concepts_gives_the_truth_where_a_concept_is_in_force(self):
        result = with_view("concepts", self.view, "--format", "json", MODEL, status=0)
        found = census(result)
        self.assertEqual(found["Must not"], ([1], [2, 3]))
        self.assertEqual(found["Named"], ([1], [2, 3]))
        self.assertEqual(found["Unknown"], ([1], []))
        self.assertEqual(found[HOSTILE], ([], [3]))
        self.assertNotIn("Not made", found)
        first = {"root": "Levels", "concept": "Must", "name": "Must", "true": [1], "false": [2, 3]}
        self.assertEqual(json.loads(result.stdout)["concepts"][0], first)
        text = with_view("concepts", self.view, MODEL, status=0).stdout
        self.assertIn(
            "Levels\n  Must: used by 1 of 3\n    yes       #1\n    no        #2 #3\n", text
        )
        self.assertNotIn("\u202e", text)
        self.assertNotIn("FILE_SCHEMA", result.stderr)
        other = self.write("other.spf", MODEL.read_text().replace("'YARD'", "'DOCK'"))
        self.assertIn("FILE_SCHEMA names 'DOCK'", with_view("concepts", self.view, other).stderr)

    def test_build_and_compile_take_a_view_and_depend_on_it(self):
        views = ["--view", self.view, "--view", TEMPLATES, "--exchange", "X"]
        program, depfile = self.folder / "validator", self.folder / "d"
        expressc("build", YARD, *views, "-o", program, "--depfile", depfile, status=0)
        self.assertEqual(by_rule(findings(run(program, "--format=json", MODEL))), BROKEN_IN_X)
        self.assertIn("v.mvdxml", depfile.read_text())
        expressc("compile", YARD, *views, "--no-runtime", "-o", self.folder / "c", status=0)
        self.assertIn(".is_concept = true", (self.folder / "c/yard_rules_1.c").read_text())
        self.view.write_text(REQUIREMENTS.replace("'red'", "'pink'"))
        expressc(
            "compile", YARD, *views, "--no-runtime", "--check", "-o", self.folder / "c", status=1
        )


class FaultTest(TestCase):
    def translate(self, text, status):
        return with_view("view", self.write("v.mvdxml", text), status=status, timeout=120).stderr

    def required(self, *body, templates=(), of="part"):
        return view(root("R", concept("C", MANDATORY, *body, of=of)), templates=templates)

    def test_errors_have_a_line_and_a_cause(self):
        cases = {
            "Name='a": "a quote is not closed",
            "Name=a'": "a quote is not opened",
            'Name="a"': "straight single quotes",
            "Name=\u2018a\u2019": "straight single quotes",
            "Name='a'' AND Tag='b'": "expected AND, OR or another connective",
            "Name[Colour]='a'": "expected Value, Type, Size, Exists or Unique",
            "(Name='a'": "expected ')' at the end",
            "Name='a' AND": "expected an id",
            "Name=": "expected a value",
            "Tag[Size]='many'": "[Size] takes a number",
            "Name[Exists]>TRUE": "[Exists] takes = or !=",
            "Name[Type]=Tag[Size]": "[Type] cannot be compared with [Size]",
            "Name=reg'(a'": "a '(' is not closed",
            "Name=reg'[b-a]'": "runs backwards",
            "Name=reg'((a{99}){99}){99}'": "it is too large",
            "(" * 100000: "nested more than 32 deep",
            " OR ".join(["Name='a'"] * 1000): "more than 500 comparisons",
        }
        for parameters, cause in cases.items():
            with self.subTest(parameters[:40]):
                text = self.required("\n", rule(parameters))
                line = text[: text.index("<TemplateRule ")].count("\n") + 1
                message = self.translate(text, 2)
                self.assertRegex(
                    message, rf"v.mvdxml:{line}:1: error: this rule of the concept 'C'"
                )
                self.assertIn(cause, message)
                self.assertLess(len(message), 2000)

    def test_files_that_are_no_view(self):
        cases = {
            "<mvdXML>\n<Views></mvdXML>": r":2:\d+: error: this is not well-formed XML",
            "<html/>": ":1:1: error: this is not mvdXML",
            self.required(requires("vital")): "error: the requirement must be mandatory, .*'vital'",
            self.required(rules("maybe", RED)): "error: the operator must be and, or, .*'maybe'",
            self.required(rule("Depth=1", precision="-1")): "error: precision must be a number",
        }
        for text, message in cases.items():
            self.assertRegex(self.translate(text, 2), message)

    def test_warnings_name_what_is_not_checked(self):
        def through(*steps, body=None):
            return self.required(body or rule("X='a'"), templates=[template("t", *steps)], of="t")

        unsure = element("Applicability", use("part"), rules("and", RED, "Nothing='a'"))
        cases = {
            self.required(of="gone"): "'C' of 'R' is not checked: its template gone is defined in",
            through(attribute("Nmae", bind="X")): "'t' is not checked, nor is 'X': Part has "
            "no attribute 'Nmae'; did you mean 'Name'?",
            through(attribute("Nmae", bind="X"), body=rules("or", "X=a", "X=b")): "none of these",
            through(attribute("MadeBy", entity("Makr", bind="X"))): "no type 'Makr'; did you mean",
            through(attribute("MadeBy", entity("Sheet", bind="X"))): "Part.MadeBy holds no Sheet",
            through(attribute("MadeBy", entity("Maker", use("gone")))): "the template gone is",
            self.required(rule("Tga='a'")): "its template has no id 'Tga'",
            view(root("", concept("C", of="gone"))): "the concept 'C' of 'Part'",
            self.required(element("TemplateRule", Parameter="Tag=a")): "Parameter is not checked",
            self.required(RED, unsure): "Applicability is not checked: <Concept> has no such",
            view(root("R", concept("C", RED, minOccurrence=1))): "minOccurrence is not checked",
            self.required(templates=[template("t")], of="t"): "required, but every instance meets",
            self.required(rule("Kind=SCREWED")): "no Part can meet this rule",
            self.required(rule("SELF[Type]='Pyle'")): "'Pyle', which the schema lacks",
            view(root("R", concept("C"), of="Pyle")): "no concept of 'R' is checked",
            view(root("R", concept("C", rule("Name='a")))): "not checked: a quote is not closed",
            view(root("R", concept("C", RED))): "'expressc concepts' shows",
            view(root("R", concept("C", rules("or", RED, rule("Tag='a'", MANDATORY))))): "this "
            "rule is not checked as mandatory",
            view(root("R", concept("C", MANDATORY, override="true"))): "'C' are not checked",
            view(root("R", concept("C", baseConcept="gone", override="true"))): "cancels nothing",
            view(root("R", unsure, concept("C", MANDATORY, RED))): "'R' is checked where",
            view().replace("<Roots>", '<BaseView ref="b"/><Roots>'): "base view b is not checked",
            self.required(of="t").replace('ref="t"', 'href="t.xml"'): "its template t.xml is",
        }
        for text, message in cases.items():
            self.assertIn(message, self.translate(text, 0))
        stray = self.write("s.xml", view(root("R", concept("C", requires("mandatory", "z"), RED))))
        self.assertIn("its exchange 'z' is", with_view("view", stray, "--exchange", "X").stderr)

    def test_templates_that_never_end_or_multiply(self):
        def chain(count, width):
            def step(i):
                return attribute("Parent", entity("Maker", use(f"m{i + 1}")), bind="X")

            made = template("m0", attribute("MadeBy", entity("Maker", use("m1"))))
            links = [template(f"m{i}", step(i) * width, of="Maker") for i in range(1, count)]
            return self.required(rule("X[Exists]=TRUE"), templates=[made, *links], of="m0")

        self.assertIn(
            "leads back to itself", self.translate(chain(4, 1).replace('ref="m4"', 'ref="m1"'), 0)
        )
        self.assertIn("nested more than 64 deep", self.translate(chain(1000, 1), 2))
        self.assertIn("multiply past the limit", self.translate(chain(30, 3), 2))

    def test_sibling_branches_are_searched_apart(self):
        text = self.required(
            rule("(Tag='a' OR Set='b') AND (Tag='c' XOR Grid=1) AND Linked='Pile'")
        )
        printed = with_view("view", self.write("v.mvdxml", text), status=0).stdout
        enclosing, searches = [], 0
        for mark in re.finditer(r"\((each_\w+ <\* subject)?|\)", printed):
            if mark[0] == ")":
                enclosing.pop()
            else:
                enclosing.append(bool(mark[1]))
                searches += bool(mark[1])
            self.assertLessEqual(sum(enclosing), 1)
        self.assertGreater(searches, 3)
