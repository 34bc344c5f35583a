"""The STEP application protocols in the shared folder, and real files with faults put into them.

The large schemas go through the C compilers' warnings only with EXPRESSC_THOROUGH=yes.
"""

import os
import re
import shutil
import unittest
from collections import Counter

from support import (
    BUILD,
    ROOT,
    SHARED,
    STRICT,
    TestCase,
    errors,
    expressc,
    findings,
    needs_shared,
    run,
)

PROTOCOLS = SHARED / "schemas/step"
CORPUS = SHARED / "corpus/step"
LARGE_SCHEMA = 500_000

# Every finding in the corpus, by rule, or else by attribute, or else by kind and severity.
IN_EVERY_AP214_FILE = {
    # The files name the first edition, and the schema is the third.
    "header warning": 1,
    # The rule wants the name 'AUTOMOTIVE_DESIGN_LF', and files write 'automotive_design'.
    "application_protocol_definition_required.wr1": 1,
    # No organization or person is assigned to a part as its 'id owner'.
    "product_requires_id_owner.wr1": 1,
    # The rule lists three subtypes, though the schema makes styles founded items too.
    "subtype_mandatory_founded_item.wr1": 1,
}
IN_EVERY_AP209_FILE = {
    # The files name AP203.
    "application_protocol_definition_required.wr1": 1,
    # A point_representation of nodes is none of the kinds that the rule allows.
    "subtype_mandatory_shape_representation.wr1": 1,
    # The category 'document' is empty.
    "products": 1,
}
EXPECTED = {
    "as1-oc-214.stp": IN_EVERY_AP214_FILE,
    "dm1-id-214.stp": {
        **IN_EVERY_AP214_FILE,
        # This edition derives a conversion_based_unit's dimensions, which the file writes out.
        "dimensions": 22,
        # Nothing refers to these style assignments.
        "founded_item.wr1": 4,
        # Densities are given as ratios, whose unit must have no dimension.
        "measure_with_unit.wr1": 3,
    },
    "io1-cm-214.stp": {
        **IN_EVERY_AP214_FILE,
        # The rule tests for annotation_representation_select, which the schema lacks.
        "annotation_occurrence.wr2": 9,
        # The rule's first test lacks a NOT, so it wants text in leader curves and terminators.
        "draughting_annotation_occurrence.wr7": 6,
        # A curve's width is a bare measure, without a unit.
        "draughting_annotation_occurrence.wr16": 3,
        # The font is 'ISO 3098-1 font A', not 'ISO 3098'.
        "draughting_pre_defined_text_font.wr1": 3,
    },
    "ATS1-out.stp": {
        **IN_EVERY_AP209_FILE,
        # A direction and a point are used in a context that is parametric, not geometric.
        "geometric_representation_item.wr1": 2,
    },
    "ATS3Mod0-outresult.stp": {
        **IN_EVERY_AP209_FILE,
        # These points serve only as locations, so no representation uses them.
        "representation_item.wr1": 6,
        # Two steps have the same control and the same result.
        "result_analysis_step.ur1": 1,
    },
}


def step_validator(name):
    """Unoptimised and without sanitizers, which would take minutes on these schemas."""
    path = BUILD / f"{name}-validate"
    schema = PROTOCOLS / f"{name}.exp"
    expressc("build", schema, "--quiet", "-o", path, env={"CFLAGS": "-O0"}, status=0, timeout=1800)
    return path


def counted(found):
    return Counter(
        each["rule"] or each["attribute"] or f"{each['kind']} {each['severity']}" for each in found
    )


@needs_shared
class Schemas(TestCase):
    def test_each_compiles_whole_to_clean_c(self):
        compilations = [[path] for path in sorted(PROTOCOLS.glob("*.exp"))]
        compilations.append(sorted((SHARED / "schemas/step-resources").glob("*.exp")))
        self.assertGreaterEqual(len(compilations), 7)
        thorough = os.environ.get("EXPRESSC_THOROUGH") == "yes"
        source = self.folder / "step.c"
        for paths in compilations:
            with self.subTest(schema=paths[0].name):
                options = ["--quiet", "--amalgamate", "--prefix", "step", "-o", self.folder]
                expressc("compile", *paths, *options, status=0)
                self.assertEqual(source.read_text().count("xp_untyped(eval,"), 0)
                if thorough or paths[0].stat().st_size < LARGE_SCHEMA:
                    for compiler in filter(shutil.which, ("gcc", "clang")):
                        run(compiler, *STRICT, "-fsyntax-only", source, status=0)


@needs_shared
class Files(TestCase):
    @classmethod
    def setUpClass(cls):
        cls.ap214 = step_validator("AP214E3")

    def assert_corpus_findings(self, program, pattern):
        paths = sorted(CORPUS.glob(pattern))
        self.assertTrue(paths)
        for path in paths:
            with self.subTest(file=path.name):
                result = run(program, "--format", "json", path, status=1)
                warned = {each["kind"] for each in findings(result) if each["severity"] != "error"}
                self.assertLessEqual(warned, {"header"})
                self.assertEqual(counted(findings(result)), EXPECTED[path.name])
                records = len(re.findall(rb"(?m)^#\d+ ?=", path.read_bytes()))
                self.assertRegex(result.stdout, rf'"instances": ?{records}\b')

    def test_ap214_files_have_their_known_errors(self):
        self.assert_corpus_findings(self.ap214, "*214.stp")

    def test_ap209_files_have_their_known_errors(self):
        self.assert_corpus_findings(step_validator("AP209"), "ATS*.stp")

    def errors_added(self, name, record, file="io1-cm-214.stp"):
        """What is found, as (rule or kind, instance), once instance `name` has another record."""
        text = (CORPUS / file).read_text()
        changed, count = re.subn(rf"(?m)^#{name} ?=[^;]*;", f"#{name}={record};", text)
        self.assertEqual(count, 1)
        before, after = (
            set(errors(run(self.ap214, "--format", "json", "-", stdin=each, status=1)))
            for each in (text, changed)
        )
        return {(rule or kind, instance) for kind, rule, instance in after - before}

    def test_a_wrong_unit(self):
        added = self.errors_added(7550, "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.SECOND.))")
        self.assertEqual(added, {("length_unit.wr1", 7550), ("measure_with_unit.wr1", 7590)})

    def test_a_measure_in_the_unit_of_another_quantity(self):
        record = "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-6),#7560,'','')"
        self.assertEqual(self.errors_added(7590, record), {("measure_with_unit.wr1", 7590)})

    def test_a_wrong_dimension(self):
        added = self.errors_added(60, "CARTESIAN_POINT('',(3.,-44.))")
        self.assertEqual(added, {("compatible_dimension.wr1", None), ("line.wr1", 90)})

    def test_a_direction_of_no_length(self):
        self.assertIn(("direction.wr1", 70), self.errors_added(70, "DIRECTION('',(0.,0.,0.))"))

    def test_an_axis_parallel_to_its_reference(self):
        added = self.errors_added(40, "AXIS2_PLACEMENT_3D('',#10,#20,#20)")
        self.assertIn(("axis2_placement_3d.wr4", 40), added)

    def test_an_open_loop(self):
        added = self.errors_added(400, "EDGE_LOOP('',(#390,#320,#240))")
        self.assertIn(("edge_loop.wr1", 400), added)
        self.assertNotIn(("path.wr1", 400), added)

    def test_a_loop_whose_edges_do_not_meet(self):
        added = self.errors_added(400, "EDGE_LOOP('',(#390,#240,#320,#150))")
        self.assertEqual(added, {("path.wr1", 400)})

    def test_a_forbidden_mix_of_subtypes(self):
        record = "(LENGTH_UNIT()MASS_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))"
        self.assertIn(("structure", 7550), self.errors_added(7550, record))

    def test_a_file_ten_times_the_size_has_the_same_errors(self):
        grown = run(
            "python3", ROOT / "tools/dev/grow_model.py", CORPUS / "as1-oc-214.stp", 4.4, status=0
        )
        result = run(self.ap214, "--format", "json", "-", stdin=grown.stdout, status=1)
        self.assertEqual(counted(findings(result)), IN_EVERY_AP214_FILE)


if __name__ == "__main__":
    unittest.main()
