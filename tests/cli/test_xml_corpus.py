"""Real ifcXML files, and the corpus on its way through XML and back."""

import csv
import json
import shutil

from support import SHARED, TestCase, expressc, ifc_validate, needs_shared
from xml_support import IFC2X3, IFC4, IFC4X3, needs_xmllint, quick_to_load, records, valid_among

CORPUS = SHARED / "xml/corpus"
MAPPINGS = {"IFC2X3": IFC2X3, "IFC4": IFC4, "IFC4X3_ADD2": IFC4X3}


def reports(*arguments):
    return json.loads(ifc_validate("--format=json", *arguments).stdout)["files"]


def errors_in(report):
    return sorted(each["fingerprint"] for each in report["findings"] if each["severity"] == "error")


@needs_shared
class XmlCorpusTest(TestCase):
    def convert(self, schema, model, name):
        output = self.folder / name
        result = expressc(
            "convert", "--quiet", "--schema", *MAPPINGS[schema], model, "-o", output, status=0
        )
        return output, result.stderr

    def test_each_file_has_its_schema_and_its_count_and_no_error_of_syntax(self):
        with (CORPUS / "INDEX.tsv").open() as index:
            rows = list(csv.DictReader(index, delimiter="\t"))
        for row, report in zip(rows, reports(*(CORPUS / row["file"] for row in rows))):
            with self.subTest(row["file"]):
                if row["schema"] == "-":
                    self.assertIn("IfcConvert's XML", json.dumps(report["failure"]))
                    continue
                read = report
                if "pre-release" in row["note"]:
                    self.assertIn("--use-schema", json.dumps(report["failure"]))
                    (read,) = reports("--use-schema", row["schema"], CORPUS / row["file"])
                self.assertEqual(
                    (read["schema"], read["instances"]), (row["schema"], int(row["instances"]))
                )
                faults = [
                    each
                    for each in read["findings"]
                    if each["kind"] == "syntax" and each["severity"] == "error"
                ]
                self.assertTrue(all("already taken" in each["message"] for each in faults), faults)

    def test_exact_twins_are_equal(self):
        for name, schema in [
            ("xbim-4walls1floorSite", "IFC2X3"),
            ("xbim4-Example_7_Dimensions", "IFC4"),
        ]:
            twins = [CORPUS / f"{name}.ifc", CORPUS / f"{name}.ifcxml"]
            # The writer of the XML drops the sign of a zero.
            values = [
                sorted(
                    line.replace("(-0.,", "(0.,")
                    for line in records(self.convert(schema, twin, "m.ifc")[0])
                )
                for twin in twins
            ]
            self.assertEqual(*values)
            self.assertEqual(*map(errors_in, reports(*twins)))

    @needs_xmllint
    def test_sound_models_come_back_and_are_valid_unless_a_warning_says_not(self):
        folders = ["models", "quirks", "random", "reported", "samples"]
        models = sorted(
            path for folder in folders for path in (SHARED / "corpus" / folder).glob("*.ifc")
        )
        written = {schema: {} for schema in MAPPINGS}
        for number, (model, report) in enumerate(zip(models, reports(*models))):
            faults = [each for each in report.get("findings", []) if each["severity"] == "error"]
            if "failure" in report or any(
                each["kind"] in ("syntax", "structure") for each in faults
            ):
                continue
            schema = report["schema"]
            xml, said = self.convert(schema, model, f"{number}.ifcxml")
            written[schema][xml] = "not XSD-valid" not in said
            back, direct = (
                self.convert(schema, xml, "back.ifc")[0],
                self.convert(schema, model, "m.ifc")[0],
            )
            self.assertTrue(records(back) == records(direct), model)
        shutil.copy(SHARED / "xml/xsd/ex.xsd", self.folder)
        for schema, claims in written.items():
            official = SHARED / f"xml/xsd/{schema}.xsd"
            text = (
                official.read_text()
                if official.exists()
                else expressc("xsd", *MAPPINGS[schema]).stdout
            )
            valid = valid_among(self.write("quick.xsd", quick_to_load(text)), list(claims))
            self.assertEqual(valid, [path for path in claims if claims[path]])
            self.assertTrue(valid)
        self.assertIn(False, written["IFC4"].values())
