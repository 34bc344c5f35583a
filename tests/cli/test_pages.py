"""Declarations pasted from the IFC documentation as overlays, and a change of revision."""

import itertools

from support import (
    CC,
    SHARED,
    STRICT,
    TestCase,
    errors,
    expressc,
    needs_shared,
    run,
    spf,
    validator,
)

ADD1 = SHARED / "schemas/ifc/IFC4X3_ADD1.exp"
ADD2 = SHARED / "schemas/ifc/IFC4X3_ADD2.exp"

# The last two have no type entity of their own, and so no CorrectTypeAssigned.
ENTITIES = ["IfcFooting", "IfcBearing", "IfcPile", "IfcGeotechnicalStratum", "IfcVoidingFeature"]
WITH_TYPE = ENTITIES[:3]
PAGES = [SHARED / f"schemas/pages/{entity}.exp" for entity in ENTITIES]

ROWS = list(
    itertools.product(
        ENTITIES,
        ["$", ".NOTDEFINED.", ".USERDEFINED."],
        ["$", "'Custom'"],
        ["untyped", "rightly", "wrongly"],
    )
)


def truth_table():
    """A model in which instance 10 * n is row n of ROWS."""
    records = [f"#1=IFCWALL('{1:022}',$,$,$,$,$,$,$,$);"]
    for row, (entity, predefined, object_type, typing) in enumerate(ROWS, 1):
        n = 10 * row
        last = predefined + (",$" if entity == "IfcPile" else "")
        records.append(f"#{n}={entity.upper()}('{n:022}',$,$,$,{object_type},$,$,$,{last});")
        if entity == "IfcVoidingFeature":
            records.append(f"#{n + 1}=IFCRELVOIDSELEMENT('{n + 1:022}',$,$,$,#1,#{n});")
        if typing != "untyped":
            own = entity if entity in WITH_TYPE else "IfcBuildingElementProxy"
            kind = (own if typing == "rightly" else "IfcBeam").upper()
            records += [
                f"#{n + 2}={kind}TYPE('{n + 2:022}',$,'T',$,$,$,$,$,$,.NOTDEFINED.);",
                f"#{n + 3}=IFCRELDEFINESBYTYPE('{n + 3:022}',$,$,$,(#{n}),#{n + 2});",
            ]
    return spf("IFC4X3_ADD2", "\n".join(records))


def expected_errors(needs_object_type=".USERDEFINED.", breaks_type=("wrongly",)):
    found = []
    for row, (entity, predefined, object_type, typing) in enumerate(ROWS, 1):
        if entity == "IfcPile" and typing == "wrongly":
            found.append(("where", "IfcDeepFoundation.CorrectTypeAssigned", 10 * row))
        if predefined == needs_object_type and object_type == "$":
            found.append(("where", f"{entity}.CorrectPredefinedType", 10 * row))
        if entity in WITH_TYPE and typing in breaks_type:
            found.append(("where", f"{entity}.CorrectTypeAssigned", 10 * row))
    return found


def verdicts(model, schema, overlays=()):
    flags = [word for overlay in overlays for word in ("--overlay", overlay)]
    return errors(run(validator(schema, *flags), "--format", "json", "-", stdin=model))


@needs_shared
class Pages(TestCase):
    def test_official_schema_gives_the_truth_tables(self):
        self.assertEqual(verdicts(truth_table(), ADD2), expected_errors())

    def test_pages_as_pasted_give_the_same(self):
        self.assertEqual(verdicts(truth_table(), ADD2, PAGES), expected_errors())

    def test_edited_pages_change_the_verdicts(self):
        flags = []
        for entity, page in zip(ENTITIES, PAGES):
            text = page.read_bytes().replace(b".USERDEFINED", b".NOTDEFINED")
            for spelling in (f".{entity}Type'", f".{entity.upper()}TYPE'"):
                text = text.replace(spelling.encode(), b".IfcBeamType'")
            flags += ["--overlay", self.write(page.name, text)]
        model = self.write("table.ifc", truth_table())
        result = expressc("check", "--schema", ADD2, *flags, "--format", "json", model, status=1)
        self.assertEqual(errors(result), expected_errors(".NOTDEFINED.", ("rightly",)))


@needs_shared
class Revisions(TestCase):
    def test_each_revision_judges_by_its_own_text(self):
        # ADD2 replaces the kinds of annotation.
        records = (
            f"#1=IFCANNOTATION('{1:022}',$,$,$,$,$,$,.ASBUILTLINE.);\n"
            f"#2=IFCANNOTATION('{2:022}',$,$,$,$,$,$,.SURVEY.);"
        )
        self.assertEqual(verdicts(spf("IFC4X3_ADD1", records), ADD1), [("structure", None, 2)])
        self.assertEqual(verdicts(spf("IFC4X3_ADD2", records), ADD2), [("structure", None, 1)])

    def test_earlier_revision_gives_the_truth_tables(self):
        model = truth_table().replace("IFC4X3_ADD2", "IFC4X3_ADD1")
        self.assertEqual(verdicts(model, ADD1), expected_errors())

    def test_one_program_compiles_against_both(self):
        program = self.write(
            "footing.c",
            '#include "ifc.h"\n'
            "const xp_schema *schema(void) { return &ifc_schema; }\n"
            "const char *key(const ifc_IfcFooting *footing) { return footing->GlobalId; }\n",
        )
        for schema in (ADD1, ADD2):
            folder = self.folder / schema.stem
            expressc("compile", schema, "--prefix", "ifc", "-o", folder, status=0)
            includes = ["-I", folder, "-I", folder / "runtime"]
            run(*CC, *STRICT, *includes, "-fsyntax-only", program, status=0)
