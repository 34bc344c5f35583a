"""`expressc lsp`: definitions, references, hover, the outline and completion."""

import re

from lsp_support import YARD, EditorTest, excerpt
from support import SHARED, expressc, needs_shared


def rule(condition, entity="pile"):
    return f"ENTITY {entity};\nWHERE\n  one : {condition};\nEND_ENTITY;\n"


class Definitions(EditorTest):
    def definition(self, marked, name="rules.exp"):
        return self.places(self.ask("definition", marked, name))

    def test_every_kind_of_name_leads_into_the_schema(self):
        for marked, place in [
            (rule("‸depth > 1"), "20 depth"),
            (rule("DEPTH‸ > 1"), "20 depth"),
            (rule("EXISTS(SELF\\pa‸rt.name)"), "13 part"),
            (rule("EXISTS(SELF\\part.na‸me)"), "14 name"),
            (rule("depth < mo‸st"), "3 most"),
            (rule("kind = pile_‸kind.driven"), "7 pile_kind"),
            (rule("kind = pile_kind.dri‸ven"), "7 driven"),
            (rule("style = bo‸red", "wall"), "9 bored"),
            (rule("count_‸piles([SELF]) = 1"), "34 count_piles"),
            (rule("'YA‸RD.WALL' IN TYPEOF(SELF)"), "24 wall"),
            (rule("'YARD.' + 'WA‸LL' IN TYPEOF(SELF)"), "24 wall"),
            (rule("SIZEOF(USEDIN(SELF, 'YARD.GA‸NG.MEMBERS')) = 1"), "28 gang"),
            (rule("SIZEOF(USEDIN(SELF, 'YARD.GANG.MEM‸BERS')) = 1"), "29 members"),
            (rule("TRUE", "pi‸le"), "18 pile"),
            ("EXTEND ENTITY pi‸le; batch : label; END_ENTITY;", "18 pile"),
            ("EXTEND ENTITY pile; batch : la‸bel; END_ENTITY;", "5 label"),
            ("EXTEND ENTITY pile; UNIQUE one : na‸me; END_ENTITY;", "14 name"),
            ("ENTITY beam SUBTYPE OF (pa‸rt); END_ENTITY;", "13 part"),
            ("ENTITY beam; INVERSE g : gang FOR mem‸bers; END_ENTITY;", "29 members"),
        ]:
            with self.subTest(marked):
                self.assertEqual(self.definition(marked), [f"yard.exp:{place}"])

    def test_an_attribute_of_a_select_has_several(self):
        found = self.definition(rule("rests_on.de‸pth > 1", "gang"))
        self.assertCountEqual(found, ["yard.exp:20 depth", "yard.exp:26 depth"])

    def test_a_variable_hides_an_attribute(self):
        marked = rule("SIZEOF(QUERY(depth <* [1] |\n de‸pth > 1)) = 0")
        self.assertEqual(self.definition(marked), ["rules.exp:3 depth"])

    def test_what_an_overlay_adds(self):
        added = "EXTEND TYPE pile_kind = ENUMERATION OF (screwed); END_TYPE;\n"
        self.assertEqual(self.definition(added + rule("kind <> scr‸ewed")), ["rules.exp:1 screwed"])

    def test_nothing_for_keywords_remarks_and_unknown_names(self):
        for marked in (rule("EXI‸STS(name)"), rule("(* de‸pth *) TRUE"), rule("dep‸ht > 1")):
            self.assertIsNone(self.ask("definition", marked))

    def test_across_an_interface(self):
        self.write("expressc.flags", "--schema-path=.\n")
        site = "SCHEMA site;\nUSE FROM yard (pile AS post);\n"
        site += "TYPE t = SET OF post; END_TYPE;\nEND_SCHEMA;"
        for marked, place in [
            (site.replace("yard", "ya‸rd"), "1 yard"),
            (site.replace("pile", "pi‸le"), "18 pile"),
            (site.replace("OF post", "OF po‸st"), "18 pile"),
        ]:
            self.assertEqual(self.definition(marked, "site.exp"), [f"yard.exp:{place}"])

    def test_in_and_around_half_typed_text(self):
        for marked in [
            "ENTITY pile; WHERE one : (de‸pth > ",
            "ENTITY pile; WHERE one : SIZEOF(QUERY(g <* groups | g. two : de‸pth > 1; END_ENTITY;",
            "ENTITY pile; WHERE a : name = 'abc\n b : de‸pth > 1; c : name <> ''; END_ENTITY;",
            "ENTITY pile; WHERE a : name = 'abc\n b : de‸pth > 1; c : name <> 'x'; END_ENTITY;",
            "ENTITY pile; WHERE one : ä ) de‸pth > 1; END_ENTITY;",
            "FUNCTION f(p : pile) : REAL; IF p.de‸pth >\n" + rule("TRUE"),
            "ENT\n(* never closed\n" + rule("de‸pth > 1"),
        ]:
            with self.subTest(marked):
                self.assertEqual(self.definition(marked), ["yard.exp:20 depth"])

    def test_into_a_half_typed_schema(self):
        self.open(YARD.replace("kind : pile_kind;\n  depth", "kind : SET [\n  ; depth"), "yard.exp")
        self.assertEqual(self.definition(rule("de‸pth > 1")), ["yard.exp:20 depth"])


class References(EditorTest):
    def references(self, marked, declaration=True):
        context = {"includeDeclaration": declaration}
        return self.places(self.ask("references", marked, context=context))

    def test_a_type_in_declarations_and_strings(self):
        uses = [
            "yard.exp:11 pile",
            "yard.exp:13 pile",
            "yard.exp:35 'YARD.PILE'",
            "rules.exp:1 pile",
        ]
        self.assertEqual(self.references(rule("TRUE", "pi‸le"), declaration=False), uses)
        self.assertCountEqual(self.references(rule("TRUE", "pi‸le")), [*uses, "yard.exp:18 pile"])

    def test_namesakes_are_kept_apart(self):
        self.assertEqual(
            self.references(rule("de‸pth > 1")),
            ["yard.exp:20 depth", "yard.exp:22 depth", "rules.exp:3 depth"],
        )
        self.assertEqual(
            self.references(rule("kind = bo‸red")), ["yard.exp:7 bored", "rules.exp:3 bored"]
        )

    def test_a_redeclaration_is_the_same_attribute(self):
        beam = "ENTITY beam SUBTYPE OF (part);\nSELF\\part.name RENAMED mark : label;\n"
        self.assertEqual(
            self.references(beam + "WHERE one : ma‸rk <> ''; END_ENTITY;"),
            ["yard.exp:14 name", "rules.exp:2 name", "rules.exp:2 mark", "rules.exp:3 mark"],
        )

    def test_highlights_stay_in_the_document(self):
        found = self.ask("documentHighlight", rule("{1 < de‸pth < 2 * depth}"))
        self.assertEqual([each["range"]["start"]["character"] for each in found], [13, 25])


class Hover(EditorTest):
    def hover(self, marked):
        return self.ask("hover", marked)["contents"]["value"]

    def test_declarations_and_rules_show_the_page_of_describe(self):
        self.write("rules.exp", rule("depth < most"))
        for marked, name in [
            (rule("depth < most", "pi‸le"), "pile"),
            (rule("depth < mo‸st"), "most"),
            (rule("depth < most").replace("one", "o‸ne"), "pile.one"),
        ]:
            options = ["--overlay", "rules.exp", "--format", "markdown"]
            page = expressc("describe", *options, name, cwd=self.folder, status=0).stdout
            self.assertEqual(self.hover(marked), page)

    def test_smaller_things(self):
        self.assertEqual(
            self.hover(rule("EXISTS(na‸me)")),
            "```express\nname : OPTIONAL label\n```\n\n"
            "An explicit attribute of part, declared at yard.exp:14.\n\n"
            "What the drawings call it.\n",
        )
        self.assertIn("g : gang\n", self.hover(rule("SIZEOF(QUERY(g <* groups | EXISTS(‸g")))
        self.assertIn("pile_kind.driven\n", self.hover(rule("kind = dri‸ven")))

    def test_an_entity_with_errors(self):
        page = self.hover("ENTITY be‸am SUBTYPE OF (part, nil); a : nil; INVERSE b : gang FOR nil;")
        self.assertIn("# beam", page)

    def test_the_text_of_a_schema_stays_text(self):
        page = self.hover(
            "-- See [this](x) <img src=x> \x1b\n"
            "ENTITY be‸am; a : label; WHERE one : a <> '\n```\n# b'; END_ENTITY;"
        )
        prose = re.sub(r"(?ms)^````express$.*?^````$", "", page)
        self.assertIn(r"See \[this\](x) \<img src=x\>", prose)
        self.assertNotRegex(prose, "(?m)\x1b|```|^# b$")

    def test_plain_text_for_an_editor_without_markdown(self):
        self.editor = self.start(hover={"contentFormat": ["plaintext"]})
        contents = self.ask("hover", rule("EXISTS(na‸me)"))["contents"]
        self.assertEqual(contents["kind"], "plaintext")
        self.assertNotIn("```", contents["value"])


class ReplacedText(EditorTest):
    def setUp(self):
        super().setUp()
        self.write("expressc.flags", "--schema=yard.exp\n--overlay=rules.exp\n--overlay=later.exp")
        self.write("rules.exp", "")
        self.write("later.exp", rule("TRUE") + "ENTITY gang; members : SET OF part; END_ENTITY;")

    def test_in_the_schema(self):
        page = self.ask("hover", YARD.replace("rests_on", "re‸sts_on"), "yard.exp")
        self.assertIn("rests_on : support", page["contents"]["value"])
        found = self.editor.ask("definition", self.uri("yard.exp"), YARD.index("gang FOR"))
        self.assertEqual(self.places(found), ["later.exp:5 gang"])

    def test_in_an_earlier_overlay(self):
        found = self.ask("definition", rule("de‸pth > 1"))
        self.assertEqual(self.places(found), ["yard.exp:20 depth"])
        offered = self.ask("completion", rule("groups[1].‸"))
        self.assertEqual([item["label"] for item in offered], ["rests_on", "members"])


class Outline(EditorTest):
    def tree(self, symbols, text):
        for each in symbols:
            self.assertEqual(excerpt(text, each["selectionRange"]), each["name"])
        return {each["name"]: self.tree(each["children"], text) for each in symbols}

    def outline(self, text):
        self.editor = self.start(documentSymbol={"hierarchicalDocumentSymbolSupport": True})
        return self.tree(self.ask("documentSymbol", "‸" + text), text)

    def test_a_schema(self):
        yard = self.outline(YARD)["yard"]
        self.assertEqual(list(yard)[:3], ["most", "label", "pile_kind"])
        self.assertEqual(list(yard["pile"]), ["kind", "depth", "deep"])
        self.assertEqual(list(yard["pile_kind"]), ["bored", "driven"])
        self.assertEqual(yard["count_piles"], {})

    def test_a_half_typed_overlay_without_a_schema(self):
        (self.folder / "expressc.flags").unlink()
        self.assertEqual(
            self.outline(
                "EXTEND TYPE t; WHERE a : (SELF > EXTEND ENTITY e; b : ; END_ENTITY; RULE"
            ),
            {"t": {"a": {}}, "e": {"b": {}}},
        )

    def test_a_flat_list_for_other_editors(self):
        flat = self.ask("documentSymbol", "‸" + rule("TRUE"))
        self.assertEqual(
            [(each["name"], each.get("containerName"), each["location"]["uri"]) for each in flat],
            [("pile", None, self.uri()), ("one", "pile", self.uri())],
        )


class Completion(EditorTest):
    def offers(self, marked, name="rules.exp"):
        items = sorted(self.ask("completion", marked, name), key=lambda item: item["sortText"])
        return " ".join(item["label"] for item in items)

    def test_attributes_however_the_text_goes_on(self):
        for start in ("SELF.", "SELF.de", "SELF.value", "SIZEOF(QUERY(p <* [SELF] | (p."):
            for rest in (
                "",
                ";\nEND_ENTITY;",
                "\n  two : TRUE;\nEND_ENTITY;",
                " -- later",
                "\nRULE",
            ):
                with self.subTest(start + rest):
                    offered = self.offers(f"ENTITY pile;\nWHERE\n  one : {start}‸{rest}")
                    self.assertEqual(offered, "depth kind groups name")

    def test_attributes_by_the_type_before_the_dot(self):
        for marked, names in [
            (rule("groups[1].‸"), "rests_on members"),
            (rule("groups[1].members[1].‸"), "groups name kind depth style"),
            (rule("members[1]\\part.‸", "gang"), "groups name"),
            (rule("SELF.‸", "part"), "groups name"),
            ("ENTITY beam; INVERSE g : SET OF part FOR ‸", "groups name"),
            (
                "FUNCTION f(g : GENERIC) : REAL; RETURN (g.‸",
                "name groups kind depth style members rests_on",
            ),
            (rule("SELF\\part.‸"), "groups name"),
            (rule("members[1]\\wall.‸", "gang"), "depth style groups name"),
            (rule("rests_on.‸", "gang"), "depth style groups name kind"),
            (rule("depth.‸"), ""),
            (rule("nil.‸"), ""),
            (rule("depth > 1.‸"), ""),
            ("EXTEND ENTITY gang; size : INTEGER; WHERE one : SELF.‸", "size rests_on members"),
            ("ENTITY beam; INVERSE g : SET OF gang FOR ‸", "rests_on members"),
            ("ENTITY beam SUBTYPE OF (part); SELF\\part.‸", "groups name"),
            (
                "FUNCTION f(g : gang) : REAL; REPEAT i := 1 TO 2; IF g.‸\n RETURN (1);",
                "rests_on members",
            ),
            ("RULE r FOR (gang); LOCAL g : gang; END_LOCAL; g.‸", "rests_on members"),
        ]:
            with self.subTest(marked):
                self.assertEqual(self.offers(marked), names)

    def test_entities_after_a_backslash(self):
        self.assertEqual(self.offers(rule("SELF\\‸")), "pile part")
        self.assertEqual(self.offers(rule("members[1]\\‸", "gang")), "part pile wall")
        self.assertEqual(self.offers("EXTEND ENTITY pile; UNIQUE one : SELF\\‸"), "pile part")

    def test_items(self):
        self.assertEqual(self.offers(rule("kind = pile_kind.‸")), "bored driven")
        self.assertRegex(self.offers(rule("kind <> ‸")), "^bored driven depth kind ")
        self.assertIn(" bored driven ", self.offers(rule("kind IN [‸")))
        self.assertRegex(self.offers("FUNCTION f(k : wall_kind) : REAL; CASE k OF ‸"), "^k solid ")
        added = "EXTEND TYPE wall_kind = ENUMERATION OF (sheet); END_TYPE;\n"
        self.assertEqual(self.offers(added + rule("wall_kind.s‸", "wall")), "solid bored sheet")

    def test_items_of_attributes_that_share_a_name(self):
        added = "ENTITY beam SUBTYPE OF (part); kind : wall_kind; END_ENTITY;\n"
        offered = self.offers(added + rule("members[1].kind = ‸", "gang")).split()
        self.assertCountEqual(offered[:3], ["bored", "driven", "solid"])

    def test_names_in_sight(self):
        offered = self.offers(rule("SIZEOF(QUERY(g <* groups | ‸")).split()
        self.assertEqual(offered[:5], ["g", "depth", "kind", "groups", "name"])
        self.assertIn("count_piles", offered)
        self.assertNotIn("style", offered)
        for marked in ("EXTEND ENTITY ‸", "ENTITY ‸", "ENTITY beam; a : SET OF pi‸"):
            self.assertRegex(self.offers(marked), r"^(?!.*missing).*\bpile\b")

    def test_strings_and_remarks(self):
        self.assertEqual(self.offers(rule("USEDIN(SELF, 'YARD.GANG.‸")), "MEMBERS RESTS_ON")
        self.assertIn("PILE WALL", self.offers(rule("'YARD.‸' IN TYPEOF(SELF)")))
        self.assertEqual(self.offers(rule("name = 'a.' OR 'Y‸")), "YARD")
        self.assertEqual(self.offers(rule("'YARD.' + 'GANG.' + '‸")), "MEMBERS RESTS_ON")
        for marked in (rule("name = 'a.‸'"), rule("TRUE -- SELF.‸\n"), rule("(* SELF.‸ *) TRUE")):
            self.assertEqual(self.offers(marked), "")

    def test_in_a_long_declaration_before_many_faults(self):
        rules = "".join(f"r{i} : depth > {i};\n" for i in range(1000))
        marked = f"ENTITY pile; WHERE {rules} one : SIZEOF(QUERY(g <* SELF.‸\nEND_ENTITY;\n"
        marked += "TYPE t = REAL; END_TYPE;\n" + ") ] " * 2000
        self.assertEqual(self.offers(marked), "depth kind groups name")

    def test_inside_a_schema(self):
        marked = YARD.replace("'YARD.PILE' IN TYPEOF(p))));", "p.‸")
        self.assertEqual(self.offers(marked, "yard.exp"), "groups name kind depth style")

    def test_every_beginning_of_a_schema_is_answered(self):
        uri = self.uri("yard.exp")
        self.open("", "yard.exp")
        for word in re.finditer(r"\s*(\w+|\S)", YARD):
            self.editor.edit(uri, word.start(), word.start(), word[0])
            offered = self.editor.ask("completion", uri, word.end())
            if YARD[: word.end()].endswith("'YARD."):
                self.assertIn("PILE", [item["label"] for item in offered])
            if word.end() > len("SCHEMA yard"):
                self.assertIn("A schema", self.editor.ask("hover", uri, 8)["contents"]["value"])
        self.assertEqual(self.editor.diagnostics[uri], [])

    @needs_shared
    def test_the_official_schema(self):
        self.editor = self.start("--schema", SHARED / "schemas/ifc/IFC4X3_ADD2.exp")
        self.assertRegex(
            self.offers(rule("IsTypedBy[1].‸", "IfcPile")), "^RelatingType .* GlobalId$"
        )
        marked = rule("'IFC4X3_ADD2.IFC‸PILETYPE' IN TYPEOF(", "IfcPile")
        self.assertRegex(
            self.places(self.ask("definition", marked))[0], r"ADD2.exp:\d+ IfcPileType$"
        )
