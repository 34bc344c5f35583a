"""The verdicts for the shared files about syntax, structure and the quirks of exporters."""

import unittest

from support import SHARED, errors, findings, ifc_validate, needs_shared

CORPUS = SHARED / "corpus"
OF_READING = ("syntax", "header", "structure")

# The findings about reading, as "severity kind line"; or words of the refusal.
QUIRKS = {
    "4walls1floorSite.ifczip": [],
    "BackSpaceInFileName.ifc": [],
    "DoubleBackSlashName.ifc": [],
    "EmptyMultibyteString.ifc": ["error syntax 33"],
    "HelloWallXml.ifczip": ["warning syntax 19"],  # <uos> may have no attribute "schema"
    "InvalidHeaderFileName.ifc": ["warning header 4", "error syntax 4", "error header 5"],
    "InvalidMultiByte.ifc": ["error syntax 34", "error syntax 35", "error syntax 36"],
    "Large_entity_label.ifc": [],
    "NewlinesInStrings.ifc": [],
    "RealWithExponent.ifc": ["error header 4", "warning syntax 9"],
    "SmallModelIfc4.ifczip": [],
    "SpecicalSolidusEscape.ifc": [],
    "Wrongly1251Encoded.ifc": ["error header 29"],
    "fileWithAbstractClass.ifc": ["error structure 632"],
    "ifc2x3_final_wall.ifc": "IFC2X3_FINAL",
}


def report(path, *options):
    return ifc_validate("--format", "json", *options, path)


@needs_shared
class Corpus(unittest.TestCase):
    def check_verdicts(self, folder, options, counts):
        paths = sorted((CORPUS / folder).glob("*.ifc"))
        self.assertTrue(paths)
        for path in paths:
            with self.subTest(path.name):
                found = [error for error in errors(report(path, *options)) if counts(error[0])]
                self.assertEqual(bool(found), path.name.startswith("fail"), found)

    def test_syntax(self):
        self.check_verdicts("syntax", ["--strict"], lambda kind: kind in ("syntax", "header"))

    def test_structure(self):
        self.check_verdicts("structure", [], lambda kind: kind not in ("where", "global"))

    def test_reported(self):
        rows = (CORPUS / "reported/expected.tsv").read_text().splitlines()[1:]
        self.assertTrue(rows)
        for name, expected in (row.split("\t") for row in rows):
            with self.subTest(name):
                found = [
                    f"{instance or '-'} {kind} {rule or ''}".strip()
                    for kind, rule, instance in errors(report(CORPUS / "reported" / name))
                ]
                self.assertEqual("; ".join(found), expected)

    def test_quirks(self):
        for name, expected in QUIRKS.items():
            with self.subTest(name):
                result = report(CORPUS / "quirks" / name)
                if isinstance(expected, str):
                    self.assertEqual(result.returncode, 2)
                    self.assertIn(expected, result.stdout)
                    continue
                found = [f for f in findings(result) if f["kind"] in OF_READING]
                places = [f"{f['severity']} {f['kind']} {f['line']}" for f in found]
                self.assertEqual(places, expected)
