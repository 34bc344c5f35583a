"""ifc-validate --normative with the official schemas: the overlays, and buildingSMART's tests."""

import csv
import functools
import json
import re
import unittest
from collections import Counter

from support import ROOT, SHARED, TestCase, expressc, findings, ifc_validate, needs_shared, spf

OVERLAYS = ROOT / "express/normative"
UPSTREAM = SHARED / "normative"
FILES = {"IFC2X3": "IFC2X3_TC1", "IFC4": "IFC4_ADD2_TC1", "IFC4X3_ADD2": "IFC4X3_ADD2"}
EPSG_CODES = {"GRF004", "GRF005", "GRF007"}


@functools.cache
def listed_rules():
    lines = ifc_validate("--list-rules", status=0).stdout.splitlines()
    return [rule for rule in csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE)]


def left_out():
    return EPSG_CODES - {rule["code"] for rule in listed_rules()}


def reports(*paths):
    result = ifc_validate("--normative", "--format=jsonl", *paths)
    return [json.loads(line) for line in result.stdout.splitlines()]


def check(schema, data, *options):
    return findings(
        ifc_validate("--normative", "--format=json", *options, "-", stdin=spf(schema, data))
    )


def table(name):
    with (UPSTREAM / "tables" / name).open(encoding="utf-8-sig") as rows:
        return list(csv.DictReader(rows))


def enabled_rules():
    """The severity and the schemas of each code, from the table in the README."""
    rows = re.findall(r"^\| (\w{6}) \|[^|]*\|[^|]*\| (error|warning) \| ([^|]*) \|",
                      (UPSTREAM / "README.md").read_text(), re.M)  # fmt: skip
    names = {"all": list(FILES), "2X3": ["IFC2X3"], "4": ["IFC4"], "4.3": ["IFC4X3_ADD2"]}
    return {
        code: (severity, {name for word in schemas.split(", ") for name in names[word]})
        for code, severity, schemas in rows
    }


def rules_of(overlay):
    return {
        f"{owner}.{label}"
        for owner, body in re.findall(
            r"^(?:ENTITY|RULE) (\w+)(.*?)END_(?:ENTITY|RULE)", overlay.read_text(), re.S | re.M
        )  # fmt: skip
        for label in re.findall(r"(?:^  |WHERE )(\w+) :\s", body.split("END_LOCAL")[-1], re.M)
    }


def expectations(test):
    """Each as (rule, instance). A global rule's instance is None."""
    owners = {rule.split(".")[0] for rule in re.findall(r"^RULE (\w+)", all_overlays(), re.M)}
    return Counter(
        (rule, None if rule.split(".")[0] in owners else int(number))
        for comment, number in re.findall(r"/\* expect (.*) \*/\s+#?(\d*)", test.read_text())
        for rule in re.findall(r"\w+\.\w+", comment)
    )


@functools.cache
def all_overlays():
    return "".join(overlay.read_text() for overlay in sorted(OVERLAYS.glob("*.exp")))


class OverlaysTest(TestCase):
    def test_each_rule_is_broken_by_a_rule_test(self):
        """Those on what is deprecated are all alike, and are tried from the service's table."""
        for overlay in set(OVERLAYS.glob("*.exp")) - {OVERLAYS / "deprecated.exp"}:
            tests = OVERLAYS.glob(f"{overlay.stem}.*ifc")
            expected = {rule for test in tests for rule, _ in expectations(test)}
            self.assertEqual(rules_of(overlay) - expected, set(), overlay.name)

    def test_make_names_each_overlay(self):
        rules = (ROOT / "tools/make/ifc.mk").read_text()
        for overlay in OVERLAYS.glob("*.exp"):
            self.assertRegex(rules, rf"[ ,/]{overlay.stem}\b")

    @needs_shared
    def test_the_rule_tests(self):
        """All overlays are on here, so only the findings of the test's own and the schema count."""
        tests = sorted(OVERLAYS.glob("*.ifc"))
        for test, report in zip(tests, reports(*tests)):
            with self.subTest(test.name):
                own = rules_of(OVERLAYS / f"{test.name.split('.')[0]}.exp")
                if test.stem == "epsg-codes" and left_out():
                    self.skipTest("PROJ's database is missing")
                found = Counter(
                    (finding["rule"], finding["instance"])
                    for finding in report["findings"]
                    if finding["rule"] in own or (finding["rule"] and not finding["code"])
                )
                self.assertCountEqual(found.elements(), expectations(test).elements())
                faults = [it["message"] for it in report["findings"] if it["kind"] == "structure"]
                self.assertEqual(len(faults), test.read_text().count("structure Gl"), faults)

    @needs_shared
    def test_lint_finds_only_names_of_other_generations(self):
        order = sorted(set(OVERLAYS.glob("*.exp")) - {OVERLAYS / "epsg-codes.exp"})
        for name in FILES.values():
            allowed = ["--ignore=unknown-type-name", "--ignore=unknown-role"] * ("4X3" not in name)
            schema = SHARED / f"schemas/ifc/{name}.exp"
            overlays = [f"--overlay={overlay}" for overlay in order]
            expressc("lint", "--strict", "--only-overlays", *allowed, schema, *overlays, status=0)
        declared = "".join((SHARED / f"schemas/ifc/{it}.exp").read_text() for it in FILES.values())
        names = set(re.findall(r"^(?:ENTITY|TYPE) (\w+)", declared, re.M))
        self.assertEqual(set(re.findall(r"'\*\.(\w+)", all_overlays())) - names, set())

    @needs_shared
    def test_all_fit_the_revision_before_the_official_one(self):
        stand_in = self.write(
            "epsg.exp",
            """FUNCTION EpsgKind(Code : INTEGER) : STRING; RETURN (?); END_FUNCTION;
            FUNCTION EpsgMetresPerUnit(Code : INTEGER) : REAL; RETURN (?); END_FUNCTION;""",
        )
        overlays = [f"--overlay={it}" for it in [stand_in, *sorted(OVERLAYS.glob("*.exp"))]]
        schema = SHARED / "schemas/ifc/IFC4X3_ADD1.exp"
        expressc("compile", schema, *overlays, "--no-runtime", "-o", self.folder / "out", status=0)


@needs_shared
@unittest.skipUnless(UPSTREAM.is_dir(), "the shared folder has no normative rules")
class ServiceTest(TestCase):
    def test_each_enabled_rule_is_there_with_its_severity_for_its_schemas(self):
        # These say "all", but ask about what IFC2X3 lacks.
        since_ifc4 = {"BLT001", "BLT002", "PJS002", "SWE002", "GEM112", "GEM113"}
        wanted = enabled_rules()
        self.assertEqual(len(wanted), 69)
        ours = [rule for rule in listed_rules() if rule["code"] not in ("-", "HEADER")]
        self.assertEqual({rule["code"] for rule in ours}, set(wanted) - left_out())
        for code in set(wanted) - left_out():
            severity, schemas = wanted[code]
            rules = [rule for rule in ours if rule["code"] == code]
            slack = {"IFC2X3"} if code in since_ifc4 else set()
            self.assertEqual({rule["severity"] for rule in rules}, {severity}, code)
            self.assertEqual({rule["schema"] for rule in rules} - slack, schemas - slack, code)
            for rule in rules:
                self.assertRegex(
                    rule["description"],
                    r"(must|should|may|wants|deprecated)\b.*\.$",
                    rule["rule"],
                )

    def test_each_file_has_the_verdict_in_its_name(self):
        paths = [it for it in UPSTREAM.glob("[A-Z]*/*.ifc") if it.parent.name not in left_out()]
        self.assertGreater(len(paths), 300)
        for path, report in zip(paths, reports(*paths)):
            with self.subTest(path.name):
                found = [it for it in report["findings"] if it["code"] == path.parent.name]
                broken = [it for it in found if it["kind"] != "undecided"]
                self.assertEqual(bool(broken), path.name.startswith("fail-"), found[:1])
                for finding in broken:
                    self.assertTrue(finding["description"] and finding["reason"], finding)

    def test_a_real_model(self):
        (report,) = reports(SHARED / "corpus/models/AC20-FZK-Haus.ifc")
        found = [it for it in report["findings"] if it["code"]]
        counts = {"GEM001": 1, "GEM111": 81, "IFC102": 93, "OJT001": 4, "PSE001": 74, "HEADER": 2}
        counts |= {"SPS005": 3, "SPS007": 3, "GRF003": 1, "IFC106": 261, "SPS008": 1}
        self.assertEqual(Counter(it["code"] for it in found), counts)
        by_code = {it["code"]: it for it in found}
        self.assertEqual(by_code["GEM001"]["instance"], 13122)
        self.assertEqual(by_code["SPS008"]["instance"], 389)
        self.assertEqual([it["instance"] for it in by_code["GRF003"]["related"]], [434])

    def test_the_reason_for_a_group_in_itself(self):
        data = "#1=IFCGROUP($,$,$,$,$);#2=IFCRELASSIGNSTOGROUP($,$,$,$,(#1),$,#1);"
        (reason,) = [it["reason"] for it in check("IFC4", data) if it["code"] == "GRP001"]
        self.assertIn(": #1 is in GroupsAround(", reason)

    def test_all_that_is_deprecated(self):
        rows = [row for row in table("deprecated.csv") if row["exists_in_schema"] == "yes"]
        for schema, name in FILES.items():
            declarations = Declarations(SHARED / f"schemas/ifc/{name}.exp")
            own = [row for row in rows if row["schema"] == schema[:6]]
            banned = {row["entity"] for row in own if row["kind"] == "entity"}
            cases = [(declarations.record(it), it in banned) for it in declarations.entities]
            cases += [
                (declarations.record(row["entity"], row["attribute"], row["value"]), True)
                for row in own
            ]
            data = "\n".join(f"#{n}={record};" for n, (record, _) in enumerate(cases, 1))
            found = {it["instance"] for it in check(schema, data) if it["code"] == "IFC102"}
            wrong = [case for n, case in enumerate(cases, 1) if (n in found) != case[1]]
            self.assertEqual(wrong, [], schema)

    def test_the_spatial_breakdown(self):
        schema = Declarations(SHARED / "schemas/ifc/IFC4X3_ADD2.exp")
        rows = [
            [cell.strip() for cell in row.values()] for row in table("spatial_CompositionTable.csv")
        ]
        names = sorted({name for row in rows for name in row} - {"IfcAlignment"})
        for whole in names:
            parts = [name for name in names if name != "IfcProject"]
            data = [f"#{n}={schema.record(name)};" for n, name in enumerate([whole, *parts], 1)]
            listed = ",".join(f"#{n + 2}" for n in range(len(parts)))
            data.append(f"#99=IFCRELAGGREGATES($,$,$,$,#1,({listed}));")
            found = check("IFC4X3_ADD2", "\n".join(data))
            refused = {
                it["entity"] for it in found if it["code"] == "SPS002" and it["instance"] > 1
            }
            allowed = {
                part for part in parts for first, second in rows
                if first in schema.lineage(part) and second in schema.lineage(whole)
            }  # fmt: skip
            self.assertEqual(refused, set(parts) - allowed, whole)

    def test_the_standard_units(self):
        for factor, expected in [(1, []), (1.00001, ["IfcConversionBasedUnit.StandardSize"])]:
            for row in table("valid_ConversionBasedUnits.csv"):
                kind, prefix = row["UnitType"], f".{row['SIUnitPrefix']}.".replace("..", "$")
                size = float(row["ConversionFactor"]) * factor
                data = f"""#1=IFCSIUNIT(*,.{kind}.,{prefix},.{row["SIUnitName"]}.);
                    #2=IFCMEASUREWITHUNIT(IFCREAL({size:.17E}),#1);
                    #3=IFCCONVERSIONBASEDUNIT($,.{kind}.,'{row["Name"]}',#2);
                    #4=IFCUNITASSIGNMENT((#3));#5=IFCPROJECT($,$,$,$,$,$,$,$,#4);"""
                found = [it["rule"] for it in check("IFC4", data) if it["code"] == "PJS001"]
                self.assertEqual(found, expected, row["Name"])

    def test_a_curve_of_many_segments_is_decided(self):
        numbers = range(10, 15000)
        segments = "".join(f"#{n}=IFCCURVESEGMENT($,$,$,$,$);" for n in numbers)
        data = f"""#1=IFCPRODUCTDEFINITIONSHAPE($,$,(#2));#2=IFCSHAPEREPRESENTATION($,$,$,(#3));
            #3=IFCCOMPOSITECURVE(({"".join(f"#{n}," for n in numbers)}#4),.F.);
            #4=IFCCOMPOSITECURVESEGMENT($,$,$);{segments}"""
        found = check("IFC4X3_ADD2", data, "--ignore=structure", "--ignore=IFC106")
        self.assertEqual([it["kind"] for it in found if it["code"] == "GEM011"], ["where"])

    def test_a_context_that_is_not_in_the_file_is_none(self):
        for schema in FILES:
            found = check(schema, "#1=IFCPROJECT($,$,$,$,$,$,$,(#2),$);")
            self.assertIn("IfcProjectContexts.Present", [it["rule"] for it in found], schema)

    def test_what_describes_an_instance_is_reached_but_not_what_is_related_to_it(self):
        data = """#1=IFCRELASSOCIATESMATERIAL($,$,$,$,$,#2);#2=IFCMATERIAL('a',$,$);
            #3=IFCMATERIALPROPERTIES($,$,(#4),#2);#4=IFCPROPERTYSINGLEVALUE('p',$,$,$);
            #5=IFCMATERIALRELATIONSHIP($,$,#2,(#6),$);#6=IFCMATERIAL('b',$,$);"""
        found = [it for it in check("IFC4", data) if it["code"] == "IFC106"]
        reason = "It is used by #5, but a relationship between resources does not count."
        self.assertEqual([(it["instance"], it["reason"]) for it in found], [(6, reason)])

    def test_reasons_give_what_is_wanted_and_no_tables(self):
        if left_out():
            self.skipTest("PROJ's database is missing")
        names = ["epsg-codes", "alignment-layout"]
        codes, layout = reports(*(OVERLAYS / f"{name}.ifc" for name in names))
        reasons = {
            it["instance"]: it["reason"] for it in codes["findings"] if it["code"] in EPSG_CODES
        }
        self.assertRegex(reasons[27], r"is 'geodetic', not in \([^(]*\)\.$")
        self.assertIn("0.001 (1. / MapUnitInProjectUnits(#33))", reasons[33])
        radii = [it["reason"] for it in layout["findings"] if it["code"] == "ALB012"]
        self.assertIn("is 2500. where at least -2500.001", radii[1])

    def test_a_fault_that_a_proposition_covers_too_is_reported_once(self):
        data = """#1=IFCGROUP('4000000000000000000000',$,$,$,$);#2=IFCGROUP('0',$,$,$,$);
            #3=IFCVOIDINGFEATURE('0000000000000000000003',$,$,$,$,$,$,$,$);
            #4=IFCRELVOIDSELEMENT('0000000000000000000004',$,$,$,$,#3);
            #5=IFCRELCONTAINEDINSPATIALSTRUCTURE('0000000000000000000005',$,$,$,(#3),$);"""

        def broken(*options):
            found = check("IFC4", data, *options)
            return [
                (it["instance"], it["rule"], it["code"]) for it in found if it["kind"] == "where"
            ]

        short = (2, "IfcRoot.WellFormedGlobalId", "PJS003")
        alone = [(1, short[1], "PJS003"), short, (3, "IfcElement.OnePlace", "SPS005")]
        self.assertEqual(broken(), alone)
        contained = (3, "IfcVoidingFeature.NotInSpatialStructure", "SPS005")
        both = [(1, "IfcRoot.ValidGlobalId", "PJS003"), short, contained]
        self.assertEqual(broken("--propositions"), both)
        self.assertEqual(broken("--rule-set=propositions"), both)

    def test_the_coordination_view_is_checked_only_where_it_is_declared(self):
        for views, codes in [("CoordinationView_V2.0, X", {"SPS001"}), ("CoordinationView", set())]:
            model = spf("IFC2X3", "").replace("(('')", f"(('ViewDefinition [{views}]')")
            found = findings(
                ifc_validate("--rule-set=normative", "--format=json", "-", stdin=model)
            )
            self.assertEqual({it["code"] for it in found} - {"HEADER", "PJS101"}, codes)


class Declarations:
    """Just enough of an official schema to write a record of each entity, numbered in order."""

    def __init__(self, path):
        self.entities = {}
        for name, head, body in re.findall(
            r"^ENTITY (\w+)([^;]*);(.*?)^\s*(?:DERIVE|INVERSE|UNIQUE|WHERE|END_ENTITY)\b",
            path.read_text(), re.S | re.M,
        ):  # fmt: skip
            supertypes = re.findall(r"SUBTYPE OF \((\w+)", head)
            self.entities[name] = (supertypes, re.findall(r"(\w+) : (?:OPTIONAL )?([^;]*);", body))

    def lineage(self, entity):
        return [*(name for up in self.entities[entity][0] for name in self.lineage(up)), entity]

    def value(self, type_, given):
        if type_.startswith(("LIST", "SET")):
            return f"({self.value(type_.split()[-1], given)})"
        if type_.endswith("Enum"):
            return f".{given or 'NOTDEFINED'}."
        if type_ in ("IfcLabel", "IfcIdentifier"):
            return f"'{given}'"
        if type_ == "IfcColourOrFactor":
            return "IFCNORMALISEDRATIOMEASURE(1.)"
        if type_ in self.entities:
            return f"#{list(self.entities).index(type_) + 1}"
        return {"IfcInteger": "1", "IfcStrippedOptional": ".T."}.get(type_, "1.")

    def record(self, entity, attribute="", given=""):
        attributes = [pair for name in self.lineage(entity) for pair in self.entities[name][1]]
        values = [
            self.value(type_, given) if name == attribute else "$" for name, type_ in attributes
        ]
        return f"{entity.upper()}({','.join(values)})"
