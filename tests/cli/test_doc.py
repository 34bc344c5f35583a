"""expressc doc, on schemas of our own."""

import json
import re
import shutil
import unittest

from site_pages import (
    TRAP,
    dead_links,
    groups,
    links,
    make_site,
    search_index,
    sections,
    trapped_inputs,
    words,
)
from support import SUBSTRUCTURE, TestCase, expressc

needs_graphviz = unittest.skipUnless(shutil.which("dot"), "Graphviz is not installed")

REMARKS = """(* The schema.

   Its second paragraph. *)
SCHEMA s;
CONSTANT
  limit : INTEGER := 3; -- The most.
END_CONSTANT;
TYPE colour = ENUMERATION OF (
  red,   -- Like blood,
         -- or wine.
  (* Like grass. *)
  green,
  blue, grey); -- Of neither.
END_TYPE; -- colour
ENTITY plain; END_ENTITY;
(**** Entities ****)
ENTITY bare; END_ENTITY;
-- A thing, unlike a plain other_thing.
ENTITY thing;
  a : INTEGER; -- After a.
  b : INTEGER;
  (* Before c. *)
  c : colour;
  d, -- After d.
  e : REAL; -- After e.
  -- Before both.
  f, g : REAL;
WHERE
  (* Two

     paragraphs. *)
  small : a < limit;
END_ENTITY;
ENTITY other_thing SUBTYPE OF (thing); SELF\\thing.c RENAMED h : colour; END_ENTITY;
END_SCHEMA;
"""

NAMES = """SCHEMA one; USE FROM two (part AS piece);
ENTITY Index; search : search; END_ENTITY;
ENTITY search; END_ENTITY;
ENTITY site; END_ENTITY;
ENTITY Part; own : Part; other : piece; END_ENTITY;
ENTITY top; id : INTEGER; END_ENTITY;
ENTITY left SUBTYPE OF (top); site : INTEGER; WHERE large : site > 1; END_ENTITY;
ENTITY right SUBTYPE OF (top); r : REAL; END_ENTITY;
ENTITY both SUBTYPE OF (left, right); DERIVE SELF\\top.id : INTEGER := 1; END_ENTITY;
SUBTYPE_CONSTRAINT covered FOR top; TOTAL_OVER (left, right); END_SUBTYPE_CONSTRAINT;
END_SCHEMA;
SCHEMA two;
ENTITY part; next : part; WHERE typed : 'ONE.' + 'SITE' IN TYPEOF(next); END_ENTITY;
END_SCHEMA;
"""

VIEW = """<mvdXML><Templates>
<ConceptTemplate uuid="t1" name="Naming" applicableEntity="Root"><Definitions><Definition>
  <Body><![CDATA[<p>Has a <i>name</i>&nbsp;&mdash; one.</p><ul><li>Always</li></ul>]]></Body>
  </Definition></Definitions><Rules><AttributeRule AttributeName="Name" RuleID="N"><EntityRules>
  <EntityRule EntityName="Label"/></EntityRules></AttributeRule></Rules></ConceptTemplate>
<ConceptTemplate uuid="t2" name="Naming"/>
</Templates><Views><ModelView name="V">
<ExchangeRequirements><ExchangeRequirement uuid="x" name="Tender"/></ExchangeRequirements><Roots>
<ConceptRoot uuid="r1" applicableRootEntity="Root"><Concepts>
  <Concept uuid="c1" name="Named"><Template ref="t1"/><Requirements>
    <Requirement exchangeRequirement="x" requirement="mandatory"/></Requirements></Concept>
  <Concept uuid="c2" name="Other"><Template ref="t2"/></Concept></Concepts></ConceptRoot>
<ConceptRoot uuid="r2" applicableRootEntity="Pile"><Concepts>
  <Concept uuid="c3" name="Numbered" override="true" baseConcept="c1"><Template ref="t1"/>
    <TemplateRules operator="or"><TemplateRule Parameters="N='P1'"/>
    <TemplateRule Parameters="N='P2'"/></TemplateRules></Concept>
  <Concept uuid="c4" name="Lost"><Template ref="t9"/></Concept></Concepts></ConceptRoot>
<ConceptRoot uuid="r3" applicableRootEntity="Caisson"><Concepts>
  <Concept uuid="c5" name="Named"><Template ref="t1"/></Concept></Concepts></ConceptRoot>
<ConceptRoot uuid="r5" applicableRootEntity="Root"><Concepts>
  <Concept uuid="c6" name="Again"><Template ref="t1"/></Concept></Concepts></ConceptRoot>
</Roots></ModelView></Views></mvdXML>
"""


class SiteTest(TestCase):
    def setUp(self):
        super().setUp()
        self.site = self.folder / "site"

    def make(self, *arguments, schema=SUBSTRUCTURE, **options):
        result = make_site(self.site, "--schema", schema, *arguments, **options)
        if result.returncode == 0:
            self.assertEqual(dead_links(self.site), [])
        return result

    def page(self, name):
        return sections(self.site / f"{name}.html")


class PageTest(SiteTest):
    def test_an_entity(self):
        self.assertEqual(self.make().stdout, "")
        page = self.page("Pile")
        self.assertIn("Takes a load down to a stratum that can carry it.", words(page[""]))
        wanted = [("Root", 2, False), ("Element", 4, False), ("Pile", 6, True)]
        self.assertEqual(groups(page["Attributes"]), wanted)
        for row in [
            "inverse IsTypedBy SET [0:1] OF TypeAssignment FOR RelatedObjects",
            "5 PredefinedType OPTIONAL PileKind 6 HeadLevel Metres",
            "derived ToeLevel Metres := HeadLevel - ShaftLength",
        ]:
            self.assertIn(row, words(page["Attributes"]))
        rules = page["Formal propositions"]
        self.assertEqual(groups(rules)[:2], [("Root", 1, False), ("Pile", 3, True)])
        self.assertLessEqual({"PileType.html", "HoldsLevel.html"}, set(links(rules)))
        self.assertIn(words(page["EXPRESS representation"]), words_of_file(SUBSTRUCTURE))

    def test_the_c_and_the_xml_are_those_of_compile_and_xsd(self):
        self.make("--prefix", "sub", "--namespace", "urn:a")
        expressc("compile", SUBSTRUCTURE, "--prefix=sub", "-o", self.folder, status=0)
        xsd = self.write("a.xsd", expressc("xsd", SUBSTRUCTURE, "--namespace=urn:a").stdout)
        for name, start in [("Pile", "struct"), ("PileKind", "typedef enum"), ("Label", "typedef")]:
            in_c, in_xml = (words(self.page(name)[f"{x} representation"]) for x in ["C", "XML"])
            self.assertRegex(in_c, rf"^{start} .*\bsub_{name}\b")
            self.assertIn(in_c, words_of_file(self.folder / "sub.h"))
            self.assertIn(f'name="{name}"', in_xml)
            self.assertIn(in_xml[: in_xml.index(">")], words_of_file(xsd))
        self.make("--no-xml")
        self.assertNotIn("XML representation", self.page("Pile"))

    def test_what_refers_to_a_declaration(self):
        self.make()
        for name, wanted in [
            ("Stratum", "Used by Pile.FoundedIn Named in GroundProfile, HoldsLevel Element (2)"),
            ("Kilonewtons", "Member of Resistance"),
            ("HoldsLevel", "Named in Pile"),
            ("PileType", "Named in Pile ElementType (1)"),
            ("GroundProfile", "Nothing names it."),
        ]:
            self.assertIn(wanted, words(self.page(name)["Referenced by"]))

    def test_remarks_describe_what_they_stand_beside_or_name(self):
        tags = self.write("tags.exp", '(*"plain" By tag. *) (*"*.b" A family. *)')
        self.make("--overlay", tags, schema=self.write("s.exp", REMARKS))
        found = {}
        for name, _, _, said, *members in search_index(self.site):
            found |= {name: said} | {member[0]: member[3] for member in members}
        wanted = {
            "s": "The schema.\nIts second paragraph.",
            "limit": "The most.",
            "red": "Like blood, or wine.",
            "green": "Like grass.",
            "plain": "By tag.",
            "thing": "A thing, unlike a plain other_thing.",
            "a": "After a.",
            "b": "A family.",
            "c": "Before c.",
            "d": "After d.",
            "e": "After e.",
            "f": "Before both.",
            "g": "Before both.",
            "small": "Two paragraphs.",
        }
        self.assertEqual({name: said for name, said in found.items() if said}, wanted)
        self.assertIn("h", found)
        self.assertIn("<p>The schema.</p>\n<p>Its second paragraph.</p>", self.page("index")[""])
        self.assertEqual(links(self.page("thing")[""]), ["index.html", "other_thing.html"])
        self.assertIn("1 a INTEGER After a.", words(self.page("other_thing")["Attributes"]))
        self.assertIn("green Like grass.", words(self.page("colour")["Items"]))

    def test_overlays_and_the_warnings_of_lint(self):
        text = "ENTITY Element; WHERE (* A slip. *) Slip : 'SUBSTRUCTURE.PYLE' IN TYPEOF(SELF);"
        text += "END_ENTITY; TYPE Spare = REAL; END_TYPE;"
        self.assertEqual(self.make("--rule-set", f"more={self.write('o.exp', text)}").stderr, "")
        rules = words(self.page("Pile")["Formal propositions"])
        self.assertRegex(rules, r"Element \(1\) warning .* rule set more .* A slip. .* Warning: ")
        self.assertIn("Warning: ", words(self.page("Spare")[""]))
        self.assertIn("'SUBSTRUCTURE.PYLE' names no type", words(self.page("lint-warnings")[""]))

    def test_a_change_log_for_each_previous_revision(self):
        text = SUBSTRUCTURE.read_text()
        with_shim = text.replace("END_SCHEMA", "ENTITY Shim; END_ENTITY; END_SCHEMA")
        first = self.write("first.exp", with_shim.replace("Bearing", "Seating"))
        second = self.write("second.exp", text.replace("Cap : OPTIONAL", "Cap :"))
        self.make("--previous", second, "--previous", first)
        self.assertRegex(
            words(self.page("Pile")["Change log"]),
            r"^Since substructure \(second.exp\) attribute made optional: Cap .*"
            r"Since substructure \(first.exp\) No changes.$",
        )
        log = words(self.page("changes-since-substructure-2")[""])
        self.assertIn("Shim entity removed breaks files", log)
        self.assertIn("Bearing entity renamed breaks files, breaks code Seating Bearing", log)

    def test_a_change_log_names_the_supertypes_that_changed(self):
        old = self.write("old.exp", NAMES.replace("r : REAL;", ""))
        self.make("--previous", old, schema=self.write("s.exp", NAMES))
        for name, wanted in [
            ("both", "Supertypes that are new or changed: right."),
            ("left", "No changes."),
        ]:
            self.assertEqual(words(self.page(name)["Change log"]), f"Since one (old.exp) {wanted}")

    def test_concepts(self):
        result = self.make("--view", self.write("v.mvdxml", VIEW))
        self.assertRegex(result.stderr, r"v.mvdxml:17:.*'Lost'(.|\n)*:18:.* no entity 'Caisson'")
        usage = self.page("Pile")["Concept usage"]
        self.assertEqual(groups(usage), [("Root", 3, False), ("Pile", 2, True)])
        self.assertIn("Named overridden in Pile Tender: mandatory", words(usage))
        self.assertIn("any of N='P1' N='P2'", words(usage))
        self.assertNotIn("overridden", self.page("Footing")["Concept usage"])
        self.assertIn("concept-Naming-2.html", links(usage))
        template = self.page("concept-Naming")
        self.assertIn("Has a name \u2014 one. \u2022 Always", words(template[""]))
        said = {entry[2]: entry[3] for entry in search_index(self.site)}
        self.assertIn("Has a name", said["concept-Naming.html"])
        self.assertEqual(words(template["Rules"]), "Name N Label")
        self.assertEqual(links(template["Used by"]), ["Root.html", "Pile.html"])

    def test_the_conditions_and_the_words_of_a_concept(self):
        only = '<Applicability {}><TemplateRules><TemplateRule Parameters="{}"/></TemplateRules>'
        only += "</Applicability>"
        root = f"""<ConceptRoot uuid="r4" name="Deep" applicableRootEntity="Footing">
            {only.format('maxOccurrence="9"', "N='F'")}<Concepts><Concept name="C">
            <Template ref="t1"/><TemplateRules Description="All.">
            <TemplateRule Parameters="N='a'" Description="An &lt;em>old&lt;/em> name.">
            {only.format('minOccurrence="2"', "N='b'")}</TemplateRule>
            </TemplateRules></Concept></Concepts></ConceptRoot></Roots>"""
        self.make("--view", self.write("v.mvdxml", VIEW.replace("</Roots>", root)))
        self.assertIn(
            "Deep applies at most 9 only where N='F' C All. "
            "N='a' An old name. at least 2 only where N='b'",
            words(self.page("Footing")["Concept usage"]),
        )

    def test_tables(self):
        pages = [
            {"declaration": "element", "note": "if buried"},
            {"declaration": "Pile", "from": "Element"},
            {"declaration": "Caisson"},
        ]
        table = {"name": "Cover", "pages": pages, "rows": [["Depth", "Metres"]]}
        content = {"sections": [{"title": "Sets", "columns": ["Name", "Unit"], "tables": [table]}]}
        result = self.make("--tables", self.write("t.json", json.dumps(content)))
        self.assertIn("has tables for 'Caisson'", result.stderr)
        own = self.page("Element")["Sets"]
        self.assertEqual(words(own), "Cover (1) if buried Depth Name Unit Depth Metres")
        self.assertEqual(links(own), ["Metres.html"])
        self.assertEqual(groups(self.page("Pile")["Sets"])[0], ("Inherited", 1, False))
        self.assertNotIn("Sets", self.page("Footing"))


def words_of_file(path):
    return " ".join(path.read_text().split())


class NameTest(SiteTest):
    def test_names_that_collide(self):
        result = self.make(schema=self.write("s.exp", NAMES))
        self.assertRegex(result.stderr, "warning: .* so the site has no XML representation")
        self.assertIn("one.Index.html", links(self.page("index")["Entities"]))
        self.assertEqual(links(self.page("one.Index")["Attributes"])[1:], ["search.html"])
        found = links(self.page("one.Part")["Attributes"])
        self.assertEqual(found[1:], ["one.Part.html", "two.part.html"])
        self.assertEqual(links(self.page("schema-two")["Entities"]), ["two.part.html"])
        self.assertEqual(links(self.page("site")["Referenced by"]), ["two.part.html"])

    def test_several_supertypes(self):
        self.make(schema=self.write("s.exp", NAMES))
        attributes = self.page("both")["Attributes"]
        wanted = [("top", 1, True), ("left", 1, False), ("right", 1, False)]
        self.assertEqual(groups(attributes), wanted)
        self.assertIn("1 id INTEGER := 1 Redeclared in both, so written as *.", words(attributes))
        self.assertIn("TOTAL_OVER (left, right)", words(self.page("top")["Inheritance"]))
        self.assertEqual(links(self.page("top")["Referenced by"]), ["both.html", "covered.html"])
        self.assertEqual(links(self.page("entity-tree")[""]).count("both.html"), 2)

    def test_the_longest_names_and_an_empty_schema(self):
        body = f"ENTITY {'e' * 200}; END_ENTITY; END_SCHEMA;"
        text = f"SCHEMA {'s' * 199}a; {body} SCHEMA {'s' * 200}; {body}"
        self.make(schema=self.write("l.exp", text))
        self.assertEqual(len(set(links(self.page("index")["Entities"]))), 2)
        self.make(schema=self.write("e.exp", "SCHEMA e; END_SCHEMA;"))
        self.assertEqual(list(self.page("index")), [""])

    def test_text_stays_text(self):
        make_site(self.site, *trapped_inputs(self.write))
        self.assertEqual(dead_links(self.site), [])
        for path in self.site.glob("*.html"):
            self.assertEqual(len(re.findall("<script|<img", path.read_text())), 2, path.name)
        for title in ["", "Attributes", "Formal propositions", TRAP, "Concept usage", "Change log"]:
            self.assertIn(TRAP, words(self.page("thing")[title]), title)


class DiagramTest(SiteTest):
    @needs_graphviz
    def test_diagrams_are_svg_with_links(self):
        self.assertEqual(self.make().stderr, "")
        for name, title, wanted in [
            ("Pile", "Inheritance", {"Root", "Element", "Pile"}),
            ("Bearing", "EXPRESS-G", {"Element", "Bearing", "BearingKind", "Footing"}),
            ("Resistance", "EXPRESS-G", {"Resistance", "Kilonewtons", "Kilopascals"}),
        ]:
            (svg,) = re.findall(r"<svg.*</svg>", self.page(name)[title], re.DOTALL)
            self.assertEqual(set(links(svg)), {f"{each}.html" for each in wanted})

    def test_without_a_working_graphviz_there_are_none(self):
        self.write("broken/dot", "#!/bin/sh\nexit 1\n").chmod(0o755)
        for folder, reason in [("none", "is not installed"), ("broken", "did not draw them")]:
            result = self.make(env={"PATH": self.folder / folder})
            self.assertRegex(result.stderr, f"no diagrams.*Graphviz.*{reason}")
            self.assertIn("no diagrams", self.page("index")[""])
            self.assertNotIn("<svg", (self.site / "Pile.html").read_text())


class FolderTest(SiteTest):
    def times(self):
        return {path.name: path.stat().st_mtime_ns for path in self.site.iterdir()}

    def test_only_stale_pages_of_an_earlier_run_are_removed(self):
        self.make()
        before = self.times()
        self.make()
        self.assertEqual(self.times(), before)
        self.write("site/notes.html", "mine")
        shutil.copy(self.site / "Pile.html", self.site / "Pile-copy.html")
        make_site(self.site, "--schema", self.write("s.exp", REMARKS))
        left = {"Pile.html", "Pile-copy.html", "notes.html", "thing.html"} & set(self.times())
        self.assertEqual(left, {"Pile-copy.html", "notes.html", "thing.html"})

    def test_a_file_of_the_user_is_never_replaced(self):
        mine = self.write("site/index.html", "mine")
        self.assertIn("index.html was not written by expressc", self.make(status=2).stderr)
        self.assertEqual((list(self.site.iterdir()), mine.read_text()), ([mine], "mine"))

    def test_bad_input_is_explained_and_nothing_is_written(self):
        for arguments, complaint in [
            (["stray.exp"], "takes --schema"),
            (["--previous", "absent.exp"], "absent.exp"),
            (["--overlay", self.write("o.exp", "ENTITY;")], "o.exp:1:7: error"),
            (["--view", "absent.mvdxml"], "cannot read absent.mvdxml"),
            (["--view", self.write("v.mvdxml", "<mvdXML>\n<a>")], "v.mvdxml:2:"),
            (["--config", "absent.xml"], "cannot read absent.xml"),
            (["--tables", self.folder], "cannot read"),
            (["--tables", self.write("a.json", '{"format": 2}')], 'expected "format": 1'),
            (["--tables", self.write("b.json", '{"sections":\n[{}]}')], "b.json:2:4: a section"),
        ]:
            self.assertIn(complaint, self.make(*arguments, status=2).stderr)
            self.assertFalse(self.site.exists())
        self.assertIn("with -o", expressc("doc", "--schema", SUBSTRUCTURE, status=2).stderr)
        result = make_site(self.write("file", ""), "--schema", SUBSTRUCTURE, status=2)
        self.assertIn("Not a directory", result.stderr)
