"""The logic of --psets and --list-psets, on the small schemas and templates in ifc_miniature/."""

import itertools
import random

from support import BUILD, ROOT, TestCase, findings, run, spf

PROGRAM = BUILD / "miniature/ifc-validate"
TABULATE = BUILD / "miniature/ifc/tabulate"
TEMPLATES = ROOT / "tests/cli/ifc_miniature/new_templates.ifc"


def check(data, *options, schema="NEW", status=None):
    model = spf(schema, data)
    return run(PROGRAM, "--psets", "--format=json", *options, "-", stdin=model, status=status)


def reported(data, schema="NEW", kinds=("template",)):
    """Each finding as (check, what it says of the set). There must be none of another kind."""
    found = findings(check(data, schema=schema))
    assert all(finding["kind"] in kinds for finding in found), found
    return [
        (finding["rule"].removeprefix("Template."), finding["message"].split(": ", 1)[1])
        for finding in found
        if finding["kind"] == "template"
    ]


def checks(data, **options):
    return [name for name, _ in reported(data, **options)]


def edit_distance(a, b):
    row = list(range(len(b) + 1))
    for i, x in enumerate(a.lower(), 1):
        above, row = row, [i]
        for j, y in enumerate(b.lower(), 1):
            row.append(min(above[j] + 1, row[-1] + 1, above[j - 1] + (x != y)))
    return row[-1]


class NameTest(TestCase):
    def named(self, name, entity="IFCPROPERTYSET('{}',())"):
        return f"#1={entity.format(name)};"

    def test_a_finding_is_on_the_set(self):
        (finding,) = findings(check(self.named("Pset_WalCommon"), status=1))
        expected = {
            "severity": "error",
            "kind": "template",
            "rule": "Template.SetName",
            "instance": 1,
            "attribute": "Name",
            "line": 8,
            "message": "#1 IfcPropertySet 'Pset_WalCommon': "
            "not a standard name in NEW; the nearest is Pset_WallCommon",
        }
        self.assertEqual({key: finding[key] for key in expected}, expected)

    def test_nothing_is_checked_without_the_switch(self):
        run(PROGRAM, "-", stdin=spf("NEW", self.named("Pset_WalCommon")), status=0)

    def test_other_names_are_free(self):
        for name in ["Acme_Wall", "ePset_Wall", "Pse", "Q", ""]:
            self.assertEqual(reported(self.named(name)), [])
        self.assertEqual(reported("#1=IFCPROPERTYSET($,());"), [])

    def test_a_lookalike_is_only_a_warning(self):
        for name in [
            "PSet_WallCommon",
            "pset Wall",
            "Pset&Wall",
            "Psettlement",
            "Pset",
            "QTO_Wall",
        ]:
            with self.subTest(name):
                (finding,) = findings(check(self.named(name), status=0))
                self.assertEqual(finding["rule"], "Template.LookalikeName")
                self.assertEqual(finding["severity"], "warning")
        check(self.named("PSet_Wall"), "--strict", status=1)

    def test_the_name_must_match_exactly(self):
        for name in ["Pset_wallcommon", "Pset_WallCommon ", "Pset_", "Pset_" + "x" * 5000]:
            self.assertEqual(checks(self.named(name)), ["SetName"])

    def test_only_a_likely_name_is_suggested(self):
        for name, ending in {
            "Pset_WlalCommon": "; the nearest is Pset_WallCommon",
            "Pset_wallcommon ": "; the nearest is Pset_WallCommon",
            "Pset_RoofCommon": "NEW; Pset_ is reserved for standard sets, so give",
            "Pset_Acme_Wall": "NEW; Pset_ is reserved for standard sets, so give",
        }.items():
            self.assertIn(ending, reported(self.named(name))[0][1])

    def test_fingerprints_hold_the_name_with_the_least_edit_distance(self):
        """Baselines of 0.1.0 have these, as it suggested that name however far it was."""
        standard = ["Catalogue", "Pad", "Raft", "Site", "Steel", "WallCommon", "WallHistory"]
        standard = [f"Pset_{name}" for name in standard]
        dice = random.Random(1)
        names = [
            "Pset_" + "".join(dice.choices("aelostWC", k=dice.randint(1, 80))) for _ in range(200)
        ]
        nearest = [min(standard, key=lambda s, n=name: edit_distance(n[:64], s)) for name in names]
        # These sets have no key, so only the suggestion tells their fingerprints apart.
        names += [f"{name}x" for name in standard]
        data = "".join(f"#{i + 1}=IFCPROPERTYSET('{n}',());" for i, n in enumerate(names))
        found = [finding["fingerprint"] for finding in findings(check(data))]
        name_of = dict(zip(found[200:], standard))
        self.assertEqual([name_of[each] for each in found[:200]], nearest)

    def test_the_prefix_must_suit_the_entity(self):
        quantities = "IFCELEMENTQUANTITY('{}','BaseQuantities',())"
        self.assertEqual(checks(self.named("Qto_Wall")), ["SetKind"])
        self.assertEqual(checks(self.named("Pset_WallCommon", quantities)), ["SetKind"])
        self.assertIn("Qto_ is reserved", reported(self.named("Qto_Pad", quantities))[0][1])


class ContentsTest(TestCase):
    def of_wall(self, member, others=""):
        return reported(f"#1=IFCPROPERTYSET('Pset_WallCommon',(#2));#2={member};{others}")

    def test_what_follows_the_template_passes(self):
        others = "#3=IFCMATERIAL();#4=IFCPROPERTYSINGLEVALUE('Height',IFCLENGTHMEASURE(1.));"
        for member in [
            "IFCPROPERTYSINGLEVALUE('IsExternal',IFCBOOLEAN(.T.))",
            "IFCPROPERTYSINGLEVALUE('IsExternal',$)",
            "IFCPROPERTYSINGLEVALUE('Height',IFCPOSITIVELENGTHMEASURE(1.))",
            "IFCPROPERTYSINGLEVALUE('Anything',IFCLABEL('x'))",
            r"""IFCPROPERTYSINGLEVALUE('"*/ \\ ??/ %s',IFCLABEL('x'))""",
            "IFCPROPERTYENUMERATEDVALUE('Status',(IFCLABEL('EXISTING'),IFCLABEL('UNSET')))",
            "IFCPROPERTYENUMERATEDVALUE('Status',$)",
            "IFCPROPERTYBOUNDEDVALUE('Range',IFCPOSITIVELENGTHMEASURE(2.),$,$)",
            "IFCPROPERTYLISTVALUE('Layers',(IFCLABEL('a'),IFCLABEL('b')))",
            "IFCPROPERTYTABLEVALUE('Curve',(IFCLABEL('a')),(IFCLENGTHMEASURE(1.)))",
            "IFCPROPERTYREFERENCEVALUE('Finish',#3)",
            "IFCCOMPLEXPROPERTY('Parapet',(#4))",
        ]:
            with self.subTest(member):
                self.assertEqual(self.of_wall(member, others), [])

    def test_an_unknown_property_gets_a_suggestion_if_one_is_near(self):
        self.assertEqual(
            self.of_wall("IFCPROPERTYSINGLEVALUE('isExtrenal',$)"),
            [
                (
                    "PropertyName",
                    "'isExtrenal' (#2) is not in the template; did you mean 'IsExternal'?",
                )
            ],
        )
        for name in ["Colour", ""]:
            self.assertEqual(
                self.of_wall(f"IFCPROPERTYSINGLEVALUE('{name}',$)"),
                [("PropertyName", f"'{name}' (#2) is not in the template")],
            )

    def test_each_kind_of_property_admits_no_other(self):
        kinds = {
            "Height": "IFCPROPERTYSINGLEVALUE('{}',$)",
            "Status": "IFCPROPERTYENUMERATEDVALUE('{}',$)",
            "Range": "IFCPROPERTYBOUNDEDVALUE('{}',$,$,$)",
            "Layers": "IFCPROPERTYLISTVALUE('{}',$)",
            "Curve": "IFCPROPERTYTABLEVALUE('{}',$,$)",
            "Finish": "IFCPROPERTYREFERENCEVALUE('{}',$)",
            "Parapet": "IFCCOMPLEXPROPERTY('{}',())",
        }
        for name, other in itertools.permutations(kinds, 2):
            found = self.of_wall(kinds[other].format(name))
            self.assertEqual([rule for rule, _ in found], ["PropertyKind"], (name, other))

    def test_every_value_must_have_the_measure_type(self):
        label, length = "IFCLABEL('a')", "IFCLENGTHMEASURE(1.)"
        others = f"#3=IFCLOCALPLACEMENT($);#4=IFCPROPERTYSINGLEVALUE('Height',{label});"
        for member, expected in [
            (f"IFCPROPERTYSINGLEVALUE('IsExternal',{label})", "IfcBoolean"),
            (f"IFCPROPERTYENUMERATEDVALUE('Status',({length}))", "IfcLabel"),
            (f"IFCPROPERTYBOUNDEDVALUE('Range',{length},$,$)", "IfcPositiveLengthMeasure"),
            (f"IFCPROPERTYBOUNDEDVALUE('Range',$,{length},$)", "IfcPositiveLengthMeasure"),
            (f"IFCPROPERTYBOUNDEDVALUE('Range',$,$,{length})", "IfcPositiveLengthMeasure"),
            (f"IFCPROPERTYLISTVALUE('Layers',({label},{length},{length}))", "IfcLabel"),
            (f"IFCPROPERTYTABLEVALUE('Curve',({length}),({length}))", "IfcLabel"),
            (f"IFCPROPERTYTABLEVALUE('Curve',({label}),({label}))", "IfcLengthMeasure"),
            ("IFCPROPERTYREFERENCEVALUE('Finish',#3)", "IfcMaterial"),
            ("IFCCOMPLEXPROPERTY('Parapet',(#4))", "IfcLengthMeasure"),
        ]:
            with self.subTest(member):
                ((rule, message),) = self.of_wall(member, others)
                self.assertEqual(rule, "ValueType")
                self.assertIn(f"expected {expected}, found ", message)

    def test_an_enumerated_value_must_be_listed(self):
        member = "IFCPROPERTYENUMERATEDVALUE('Status',(IFCLABEL('NEW'),IFCLABEL('new')))"
        message = "'Status' (#2): expected one of NEW, EXISTING, UNSET; found IfcLabel('new')"
        self.assertEqual(self.of_wall(member), [("EnumeratedValue", message)])

    def test_a_complex_property_may_contain_itself(self):
        ((rule, _),) = self.of_wall("IFCCOMPLEXPROPERTY('Parapet',(#2))")
        self.assertEqual(rule, "PropertyName")

    def test_what_could_not_be_read_is_reported_once(self):
        data = """#1=IFCPROPERTYSET('Pset_WallCommon',(#2,#3,#9));
                  #2=IFCPROPERTYSINGLEVALUE('Height',IFCNOTHING(1.));#3=IFCPROPERTYSINGLEVALUE($,$);
                  #4=IFCRELDEFINESBYPROPERTIES((#9),#1);#5=IFCRELDEFINESBYPROPERTIES((),#9);"""
        self.assertEqual(reported(data, kinds=["structure"]), [])

    def test_quantities(self):
        def of_quantities(method, member):
            return checks(f"#1=IFCELEMENTQUANTITY('Qto_Wall',{method},(#2));#2={member};")

        base, length = "'BaseQuantities'", "IFCQUANTITYLENGTH('Length')"
        self.assertEqual(of_quantities(base, length), [])
        self.assertEqual(of_quantities(base, "IFCQUANTITYAREA('Length')"), ["PropertyKind"])
        self.assertEqual(of_quantities(base, "IFCQUANTITYAREA('Girth')"), ["PropertyName"])
        for method in ["'By eye'", "'basequantities'", "$"]:
            self.assertEqual(of_quantities(method, length), ["MethodOfMeasurement"])

    def test_a_material_has_sets_too(self):
        def of_material(name, member):
            return checks(f"""#1=IFCMATERIALPROPERTIES('{name}',(#2),#3);#3=IFCMATERIAL();
                              #2=IFCPROPERTYSINGLEVALUE('{member}',$);""")

        self.assertEqual(of_material("Pset_Steel", "Height"), [])
        self.assertEqual(of_material("Pset_Steel", "Weight"), ["PropertyName"])
        self.assertEqual(of_material("Pset_WallCommon", "Height"), ["ApplicableEntity"])


WALL = "IFCWALL($,$,$,$)"
HISTORY = "IFCPERFORMANCEHISTORY($,$,$)"


def footing(predefined, text="$"):
    return f"IFCFOOTING($,$,{text},$,{predefined})"


def typed_by(predefined, text="$"):
    return f"#4=IFCFOOTINGTYPE($,$,$,{text},{predefined});#5=IFCRELDEFINESBYTYPE((#2),#4);"


def attached(name, to, others=""):
    return f"#1=IFCPROPERTYSET('{name}',());#2={to};#3=IFCRELDEFINESBYPROPERTIES((#2),#1);{others}"


class AttachmentTest(TestCase):
    def test_entities_and_drivers(self):
        wall_type = "IFCWALLTYPE($,$,$)"
        for name, to, expected in [
            ("Pset_WallCommon", WALL, []),
            ("Pset_WallCommon", "IFCWALLSTANDARDCASE($,$,$,$)", []),
            ("Pset_WallCommon", wall_type, []),
            ("Pset_WallCommon", "IFCELEMENT($,$,$,$)", ["ApplicableEntity"]),
            ("Pset_WallCommon", "IFCFOOTINGTYPE($,$,$,$,.PILE_CAP.)", ["ApplicableEntity"]),
            ("Pset_WallCommon", HISTORY, ["ApplicableEntity"]),
            ("Pset_Steel", WALL, ["ApplicableEntity"]),
            ("Pset_Catalogue", wall_type, []),
            ("Pset_Catalogue", WALL, ["TypeOrOccurrence"]),
            ("Pset_Site", WALL, []),
            ("Pset_Site", wall_type, ["TypeOrOccurrence"]),
            ("Pset_WallHistory", WALL, []),
            ("Pset_WallHistory", HISTORY, []),
            ("Pset_WallHistory", wall_type, ["TypeOrOccurrence"]),
        ]:
            with self.subTest(name=name, to=to):
                self.assertEqual(checks(attached(name, to)), expected)

    def test_the_message_names_the_object_and_what_would_do(self):
        ((_, message),) = reported(attached("Pset_WallCommon", footing("$")))
        self.assertEqual(message, "does not apply to #2 IfcFooting; it is for IfcWall, IfcWallType")
        ((_, message),) = reported(attached("Pset_Pad", footing(".PILE_CAP.")))
        self.assertIn("whose predefined type is PILE_CAP; it is for PAD_FOOTING", message)

    def test_every_way_to_attach_a_set_is_followed(self):
        data = f"""#1=IFCPROPERTYSET('Pset_Pad',());#2=IFCPROPERTYSET('Pset_Raft',());
            #3={WALL};#4={WALL};#5=IFCWALLTYPE($,$,(#1));
            #6=IFCRELDEFINESBYPROPERTIES((#3,#4),IFCPROPERTYSETDEFINITIONSET((#1,#2)));"""
        found = [(f["instance"], f["message"].split()[7]) for f in findings(check(data))]
        self.assertEqual(found, [(1, "#3"), (1, "#4"), (1, "#5"), (2, "#3"), (2, "#4")])

    def test_predefined_types(self):
        for name, to, others, applies in [
            ("Pset_Pad", footing(".PAD_FOOTING."), "", True),
            ("Pset_Pad", footing("$"), "", False),
            ("Pset_Pad", footing("$"), typed_by(".PAD_FOOTING."), True),
            ("Pset_Pad", footing(".NOTDEFINED."), typed_by(".PAD_FOOTING."), True),
            ("Pset_Pad", footing("$"), typed_by(".PILE_CAP."), False),
            ("Pset_Pad", footing(".PILE_CAP."), typed_by(".PAD_FOOTING."), False),
            ("Pset_Pad", footing(".PAD_FOOTING."), typed_by(".NOTDEFINED."), True),
            ("Pset_Pad", footing(".USERDEFINED.", "'Pad_Footing'"), "", True),
            ("Pset_Pad", footing("$", "'PAD_FOOTING'"), "", False),
            ("Pset_Pad", "IFCFOOTINGTYPE($,$,$,$,.PAD_FOOTING.)", "", True),
            ("Pset_Pad", "IFCFOOTINGTYPE($,$,$,$,.PILE_CAP.)", "", False),
            ("Pset_Raft", footing(".USERDEFINED.", "'raft slab'"), "", True),
            ("Pset_Raft", footing("$", "'Raft slab'"), "", True),
            ("Pset_Raft", footing("$"), typed_by(".USERDEFINED.", "'Raft slab'"), True),
            ("Pset_Raft", footing(".USERDEFINED.", "'Strip'"), "", False),
            ("Pset_Raft", footing(".PILE_CAP.", "'Raft slab'"), "", False),
        ]:
            with self.subTest(name=name, to=to, others=others):
                found = checks(attached(name, to, others))
                self.assertEqual(found, [] if applies else ["PredefinedType"])

    def test_a_history_stands_for_what_it_is_assigned_to(self):
        for element, expected in [(WALL, []), (footing("$"), ["ApplicableEntity"])]:
            assigned = f"#4={element};#5=IFCRELASSIGNS((#4),#2);"
            self.assertEqual(checks(attached("Pset_WallHistory", HISTORY, assigned)), expected)

    def test_the_report_is_the_same_for_any_number_of_threads(self):
        count = 5000
        data = f"#1={WALL};" + "".join(
            f"#{2 * i}=IFCPROPERTYSET('{['Pset_Pad', f'Pset_{i}', 'Pset_Site'][i % 3]}',());\n"
            f"#{2 * i + 1}=IFCRELDEFINESBYPROPERTIES((#1),#{2 * i});\n"
            for i in range(1, count + 1)
        )
        alone = check(data, "--threads=1")
        self.assertEqual(check(data, "--threads=4").stdout, alone.stdout)
        expected = [2 * i for i in range(1, count + 1) if i % 3 != 2]
        self.assertEqual([finding["instance"] for finding in findings(alone)], expected)


class OldGenerationTest(TestCase):
    def of(self, name, data, **options):
        return checks(f"#1=IFCPROPERTYSET('{name}',());{data}", schema="OLD", **options)

    def test_the_name_gives_the_predefined_type(self):
        for name, item, expected in [
            ("Pset_ValveTypeFaucet", "FAUCET", []),
            ("Pset_ValveTypeFaucet", "MIXING", ["PredefinedType"]),
            ("Pset_ValveTypeCommon", "MIXING", []),
        ]:
            self.assertEqual(self.of(name, f"#2=IFCVALVETYPE($,(#1),.{item}.);"), expected)

    def test_an_occurrence_is_judged_by_its_type(self):
        valve = "#2=IFCFLOWCONTROLLER($);#3=IFCRELDEFINESBYPROPERTIES((#2),#1);"
        typed = valve + "#4=IFCVALVETYPE($,$,.{}.);#5=IFCRELDEFINESBYTYPE((#2),#4);"
        self.assertEqual(self.of("Pset_ValveTypeFaucet", valve), ["ApplicableEntity"])
        self.assertEqual(self.of("Pset_ValveTypeFaucet", typed.format("FAUCET")), [])
        self.assertEqual(
            self.of("Pset_ValveTypeFaucet", typed.format("MIXING")), ["PredefinedType"]
        )

    def test_an_occurrence_s_set_may_be_on_a_type_or_a_style(self):
        self.assertEqual(self.of("Pset_Maker", "#2=IFCVALVETYPE($,(#1),.MIXING.);"), [])
        self.assertEqual(self.of("Pset_Maker", "#2=IFCDOORSTYLE($,(#1));"), [])
        self.assertEqual(self.of("Pset_Maker", "#2=IFCTYPEOBJECT($,(#1));"), ["ApplicableEntity"])

    def test_a_type_in_a_relationship_is_judged_though_the_schema_forbids_it(self):
        data = "#2=IFCVALVETYPE($,$,.MIXING.);#3=IFCRELDEFINESBYPROPERTIES((#2),#1);"
        found = self.of("Pset_ValveTypeFaucet", data, kinds=["structure", "template"])
        self.assertEqual(found, ["PredefinedType"])


class ListingTest(TestCase):
    def headings(self, *arguments):
        lines = run(PROGRAM, "--list-psets", *arguments, status=0).stdout.splitlines()
        return [line for line in lines if line[:1].strip()]

    def test_the_sets_of_every_predefined_type_are_listed_unless_one_is_named(self):
        pad, raft, site = "Pset_Pad  for PAD_FOOTING", "Pset_Raft  for Raft slab", "Pset_Site"
        self.assertEqual(
            self.headings("ifcfooting"), [pad, raft, site, "3 sets for IfcFooting in NEW"]
        )
        self.assertEqual(self.headings("IfcFooting/pad_footing")[:-1], [pad, site])
        self.assertEqual(self.headings("IfcFooting/Raft slab")[:-1], [raft, site])
        self.assertEqual(self.headings("IfcFooting/PILE_CAP")[:-1], [site])

    def test_types_and_occurrences_differ(self):
        self.assertEqual(self.headings("IfcWallType")[:-1], ["Pset_Catalogue", "Pset_WallCommon"])
        of_wall = ["Pset_Site", "Pset_WallCommon", "Pset_WallHistory", "Qto_Wall"]
        self.assertEqual(self.headings("IfcWallStandardCase")[:-1], of_wall)

    def test_another_schema_can_be_chosen(self):
        found = self.headings("IfcDoor", "--use-schema", "old")
        self.assertEqual(found, ["Pset_Maker", "1 set for IfcDoor in OLD"])

    def test_members_are_shown_with_their_kinds(self):
        listing = run(PROGRAM, "--list-psets=IfcWall", status=0).stdout
        for line in [
            "    Status +enumerated IfcLabel: NEW, EXISTING, UNSET",
            "    Curve +table IfcLabel to IfcLengthMeasure",
            "    Parapet +complex\n        Height  single IfcLengthMeasure",
            "    SideArea  area",
        ]:
            self.assertRegex(listing, f"\n{line}\n")

    def test_a_wrong_request_is_explained(self):
        for request, advice in [
            ("IfcFoting", "no entity 'IfcFoting'; did you mean IfcFooting?"),
            ("IfcLabel", "no entity 'IfcLabel'"),
            ("/", "no entity ''"),
            ("IfcFooting/PAD", "it has PAD_FOOTING, PILE_CAP, USERDEFINED, NOTDEFINED"),
            ("IfcWall/SOLID", "no predefined type 'SOLID'; it has none"),
        ]:
            result = run(PROGRAM, "--list-psets", request, status=2)
            self.assertIn(advice, result.stderr)
            self.assertEqual(result.stdout, "")


class BuildTest(TestCase):
    def test_missing_templates_are_named_when_they_are_needed(self):
        model = self.write("bare.ifc", spf("BARE", ""))
        run(PROGRAM, model, status=0)
        for arguments in [["--psets", model], ["--use-schema=BARE", "--list-psets=IfcRoot"]]:
            result = run(PROGRAM, *arguments, status=2)
            self.assertRegex(result.stdout + result.stderr, "Pset_IFC4_ADD2.ifc.*IFC_PSETS=DIR")

    def test_a_damaged_file_of_templates_stops_the_build(self):
        good = TEMPLATES.read_text()
        for text, cause in [
            (good[: good.index("#22=")], "line "),
            (spf("NEW", ""), "holds no IfcPropertySetTemplate"),
            (good.replace("Pset_Raft", "Pset_Pad"), "two templates are named 'Pset_Pad'"),
            (good.replace(".P_COMPLEX.,(#2)", ".P_COMPLEX.,(#9)"), "nest too deeply"),
            ("<html>", "error"),
        ]:
            path = self.write("templates.ifc", text)
            self.assertIn(cause, run(TABULATE, "ifc4x3", "name", path, status=1).stderr)


class PropositionsTest(TestCase):
    def test_they_are_off_until_asked_for(self):
        data = """#1=IFCWALL('4000000000000000000000',$,$,$);
            #2=IFCWALL('0+00000000000000000000',$,$,$);
            #3=IFCLOCALPLACEMENT($);#4=IFCVOIDINGFEATURE('3$$$$$$$$$$$$$$$$$$$$$',$,$,#3);
            #5=IFCRELVOIDSELEMENT(#1,#4);#6=IFCRELCONTAINEDINSPATIALSTRUCTURE((#4));"""
        check(data, status=0)
        for switch in ["--propositions", "--rule-set=propositions"]:
            found = [(f["rule"], f["instance"]) for f in findings(check(data, switch, status=1))]
            expected = [
                ("IfcRoot.ValidGlobalId", 1),
                ("IfcRoot.ValidGlobalId", 2),
                ("IfcVoidingFeature.NotInSpatialStructure", 4),
                ("IfcVoidingFeature.PlacedRelativeToElement", 4),
            ]
            self.assertEqual(found, expected)
