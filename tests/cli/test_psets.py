"""--psets and --list-psets with the official schemas and templates."""

import ast
import csv
import json
import re
from collections import Counter

from support import SHARED, TestCase, findings, ifc_validate, needs_shared, spf

GENERATIONS = ["IFC2X3", "IFC4", "IFC4X3_ADD2"]


def rooted(number, entity, rest):
    return f"#{number}={entity}('{number:022}',$,{rest});\n"


def template_checks(found):
    return [each["rule"].split(".")[1] for each in found if each["kind"] == "template"]


def checks(schema, data):
    result = ifc_validate("--psets", "--format=json", "-", stdin=spf(schema, data))
    return template_checks(findings(result))


def property_set(name, member="IFCPROPERTYSINGLEVALUE($,$,$,$)"):
    """#1. A member without a name is left to the schema's checks."""
    return rooted(1, "IFCPROPERTYSET", f"'{name}',$,(#2)") + f"#2={member};\n"


def on(entity, rest):
    """#3, to which #1 is attached by a relationship."""
    return rooted(3, entity, rest) + rooted(4, "IFCRELDEFINESBYPROPERTIES", "$,$,(#3),#1")


def on_element(entity, predefined="$"):
    return on(entity, f"$,$,$,$,$,$,{predefined}")


def on_type(entity, predefined):
    return rooted(3, entity, f"'Type',$,$,(#1),$,$,$,{predefined}")


def service_sets(schema):
    """The rows of the tables of buildingSMART's validation service, with their members."""
    for path in sorted((SHARED / "normative/tables" / schema[:6]).glob("*_definitions.csv")):
        for row in csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()):
            try:
                members = ast.literal_eval(row["property_definitions"])
            except (SyntaxError, ValueError):  # two rows lack quotation marks
                members = []
            yield row["Name"], [member for member in members if member and member["property_type"]]


def records_for(member, schema):
    """Instances of a member of such a table: one for each of its enumerated values, or just one."""
    entity, name = member["property_type"].upper(), member["property_name"]
    if entity == "IFCPROPERTYENUMERATEDVALUE":
        values = [value.strip().removesuffix(".") for value in member["data_type"]["values"]]
        return [f"{entity}('{name}',$,(IFCLABEL('{value}')),$)" for value in values]
    if entity.startswith("IFCQUANTITY"):
        return [f"{entity}('{name}',$,$,1,$)"]
    more = {"IFCPROPERTYBOUNDEDVALUE": (1, 2), "IFCPROPERTYTABLEVALUE": (3, 4)}.get(entity, (0, 0))
    return [f"{entity}('{name}',$,$,${',$' * more[schema != 'IFC2X3']})"]


@needs_shared
class OfficialTemplatesTest(TestCase):
    def test_predefined_types_of_ifc_4_3(self):
        for name, entity, right, wrong in [
            ("Pset_FootingTypePadFooting", "IFCFOOTING", ".PAD_FOOTING.", ".PILE_CAP."),
            ("Pset_SolidStratumCapacity", "IFCGEOTECHNICALSTRATUM", ".SOLID.", ".WATER."),
        ]:
            for item, expected in [(right, []), (wrong, ["PredefinedType"])]:
                data = property_set(name) + on_element(entity, item)
                self.assertEqual(checks("IFC4X3_ADD2", data), expected)

    def test_an_occurrence_takes_the_predefined_type_of_its_type(self):
        for schema in GENERATIONS:
            occurrence = "IFCDISTRIBUTIONCONTROLELEMENT" if schema == "IFC2X3" else "IFCACTUATOR"
            for item, expected in [
                (".PNEUMATICACTUATOR.", []),
                (".HYDRAULICACTUATOR.", ["PredefinedType"]),
            ]:
                with self.subTest(schema=schema, item=item):
                    pset = property_set("Pset_ActuatorTypePneumaticActuator")
                    self.assertEqual(
                        checks(schema, pset + on_type("IFCACTUATORTYPE", item)), expected
                    )
                    data = pset + on_element(occurrence)
                    data += rooted(5, "IFCACTUATORTYPE", f"'Type',$,$,$,$,$,$,{item}")
                    data += rooted(6, "IFCRELDEFINESBYTYPE", "$,$,(#3),#5")
                    self.assertEqual(checks(schema, data), expected)

    def test_a_value_that_a_fault_has_cost_sets_off_no_template_check(self):
        def typed(kind, relationship):
            data = rooted(5, kind, "'Type',$,$,$,$,$,$,.PNEUMATICACTUATOR.")
            return data + rooted(6, relationship, "$,$,(#3),#5")

        pset = property_set("Pset_ActuatorTypePneumaticActuator")
        for schema in GENERATIONS:
            entity = "IFCDISTRIBUTIONCONTROLELEMENT" if schema == "IFC2X3" else "IFCACTUATOR"
            for data in [
                on_type("IFCACTUATORTYPE", ".PNEUMATIC."),
                on_element(entity) + typed("IFCACTUATORTYP", "IFCRELDEFINESBYTYPE"),
                on_element(entity) + typed("IFCACTUATORTYPE", "IFCRELDEFINESBYTYP"),
            ]:
                self.assertEqual(checks(schema, pset + data), [], data)
            self.assertEqual(len(checks(schema, pset + on_element(entity))), 1)
        for method, expected in ("BaseQuantities", []), ("$", ["MethodOfMeasurement"]):
            data = rooted(1, "IFCELEMENTQUANTITY", f"'Qto_WallBaseQuantities',$,{method},(#2)")
            data += "#2=IFCQUANTITYLENGTH('Length',$,$,1.,$);"
            self.assertEqual(checks("IFC4", data), expected)

    def test_a_name_after_a_space_only_looks_standard(self):
        self.assertEqual(checks("IFC4", property_set(" Pset_WallCommon")), ["LookalikeName"])

    def test_a_list_does_not_pass_for_a_report(self):
        for more in "model.ifc", "--format=json":
            result = ifc_validate("--list-psets", "IfcWall", more, status=2)
            self.assertEqual(result.stdout, "")
            self.assertIn("checks no model", result.stderr)

    def test_a_wall_s_set_suits_a_wall_type_but_no_slab_type(self):
        for schema in GENERATIONS:
            pset = property_set("Pset_WallCommon")
            self.assertEqual(checks(schema, pset + on_type("IFCWALLTYPE", ".SHEAR.")), [])
            found = checks(schema, pset + on_type("IFCSLABTYPE", ".FLOOR."))
            self.assertEqual(found, ["ApplicableEntity"])

    def test_faults_of_the_ifc4_templates_fail_no_good_model(self):
        bearing = "IFCPROPERTYSINGLEVALUE('LoadBearing',$,{},$)"
        for entity in ["Ramp", "Roof", "Stair"]:
            for value, expected in [("IFCBOOLEAN(.F.)", []), ("IFCLABEL('no')", ["ValueType"])]:
                data = property_set(f"Pset_{entity}Common", bearing.format(value))
                self.assertEqual(checks("IFC4", data), expected)
        for name, entity, item in [
            ("Pset_SensorTypeLevelSensor", "IFCSENSOR", ".LEVELSENSOR."),
            ("Pset_FanCentrifugal", "IFCFAN", ".CENTRIFUGALRADIAL."),
            ("Pset_TankTypePreformed", "IFCTANK", ".STORAGE."),
            ("Pset_TankTypeSectional", "IFCTANK", ".STORAGE."),
        ]:
            self.assertEqual(checks("IFC4", property_set(name) + on_element(entity, item)), [])
        for name, entity, quantity in [
            ("BuildingStoreyBase", "LENGTH", "NetHeight"),
            ("BuildingElementProxy", "AREA", "NetSurfaceArea"),
            ("BuildingElementProxy", "VOLUME", "NetVolume"),
        ]:
            data = rooted(
                1, "IFCELEMENTQUANTITY", f"'Qto_{name}Quantities',$,'BaseQuantities',(#2)"
            )
            data += f"#2=IFCQUANTITY{entity}('{quantity}',$,$,3.,$);"
            self.assertEqual(checks("IFC4", data), [])

    def test_what_the_validation_service_lists_is_allowed(self):
        for schema in GENERATIONS:
            records = []
            for name, members in service_sets(schema):
                first = len(records) + 1
                records += [each for member in members for each in records_for(member, schema)]
                held = ",".join(f"#{number}" for number in range(first, len(records) + 1))
                if name.startswith("Qto_"):
                    records.append(f"IFCELEMENTQUANTITY($,$,'{name}',$,'BaseQuantities',({held}))")
                else:
                    records.append(f"IFCPROPERTYSET($,$,'{name}',$,({held}))")
            self.assertGreater(len(records), 3000)
            data = "".join(f"#{i}={record};\n" for i, record in enumerate(records, 1))
            result = ifc_validate("--psets", "--format=json", "-", stdin=spf(schema, data))
            left = [each["message"] for each in findings(result) if each["kind"] == "template"]
            # The service too takes a proxy's area and volume for counts.
            self.assertEqual(len(left), 2 if schema == "IFC4" else 0, left)
            self.assertTrue(all("found IfcQuantityCount" in message for message in left), left)

    def test_a_set_that_the_ifc2x3_templates_lack_is_checked_like_the_others(self):
        depth = "IFCPROPERTYSINGLEVALUE('Depth',$,{},$)"
        for value, entity, expected in [
            ("IFCLENGTHMEASURE(2.)", "IFCBUILDINGELEMENTPROXY", []),
            ("IFCLABEL('deep')", "IFCBUILDINGELEMENTPROXY", ["ValueType"]),
            ("IFCLENGTHMEASURE(2.)", "IFCSLAB", ["ApplicableEntity"]),
        ]:
            data = property_set("Pset_ProvisionForVoid", depth.format(value)) + on_element(entity)
            self.assertEqual(checks("IFC2X3", data), expected)

    def test_materials_profiles_and_lists_of_sets(self):
        member = "#2=IFCPROPERTYSINGLEVALUE('Perimeter',$,IFCPOSITIVELENGTHMEASURE(1.),$);"
        profile = "#3=IFCCIRCLEPROFILEDEF(.AREA.,$,$,1.);#1=IFCPROFILEPROPERTIES('{}',$,(#2),#3);"
        material = "#3=IFCMATERIAL('C30',$,$);#1=IFCMATERIALPROPERTIES('{}',$,(#2),#3);"
        listed = property_set("Pset_SlabCommon") + rooted(3, "IFCWALL", "$,$,$,$,$,$,$")
        listed += rooted(
            4, "IFCRELDEFINESBYPROPERTIES", "$,$,(#3),IFCPROPERTYSETDEFINITIONSET((#1))"
        )
        for schema in GENERATIONS[1:]:
            for data, expected in [
                (member + profile.format("Pset_ProfileMechanical"), []),
                (member + material.format("Pset_ProfileMechanical"), ["ApplicableEntity"]),
                (member + material.format("Pset_MaterialConcrete"), ["PropertyName"]),
                (listed, ["ApplicableEntity"]),
            ]:
                self.assertEqual(checks(schema, data), expected)

    def test_the_lists_are_as_long_as_those_of_the_documentation(self):
        for entity, count in [
            ("IfcFooting", 29),
            ("IfcBearing", 22),
            ("IfcGeotechnicalStratum", 28),
            ("IfcVoidingFeature", 21),
            ("IfcPile", 26),
            ("IfcFooting/PILE_CAP", 28),
        ]:
            listing = ifc_validate("--list-psets", entity, status=0).stdout
            self.assertEqual(len(re.findall("^(?:Pset|Qto)_", listing, re.M)), count, entity)

    def test_the_official_samples_have_no_findings(self):
        samples = sorted((SHARED / "corpus/samples").glob("*.ifc"))
        report = json.loads(ifc_validate("--psets", "--format=json", *samples).stdout)
        self.assertEqual(len(report["files"]), 46)
        for file in report["files"]:
            self.assertEqual(template_checks(file["findings"]), [], file["path"])

    def test_real_exports(self):
        """Model-labelled: each kind of finding was compared with the template that it cites."""
        for name, expected in {
            "AC20-FZK-Haus": {"ApplicableEntity": 42, "PropertyName": 27, "SetName": 5},
            "IfcOpenHouse_IFC4": {},
            "SampleHouse4": {"PropertyName": 2},
            "duplex": {"ApplicableEntity": 4, "LookalikeName": 1292, "ValueType": 178},
            "revit-2021-example": {"ApplicableEntity": 3},
            "tekla-mini-project": {"ApplicableEntity": 409},
            "wall_door_columnt_rgb4x3": {"MethodOfMeasurement": 7, "PropertyName": 1},
        }.items():
            result = ifc_validate("--psets", "--format=json", SHARED / f"corpus/models/{name}.ifc")
            self.assertEqual(Counter(template_checks(findings(result))), expected, name)
