"""`compile --only` and `--no-rules`."""

import re
import shutil
import sys
import tempfile
import unittest
from collections import namedtuple
from pathlib import Path

from support import (
    CC,
    CFLAGS,
    ROOT,
    SHARED,
    STRICT,
    TestCase,
    compile_amalgamated,
    expressc,
    ifc_validate,
    needs_shared,
    run,
    spf,
)
from support import errors as errors_of

HERE = ROOT / "tests/cli/subset"
DEPOT = HERE / "depot.exp"
IFC = SHARED / "schemas/ifc/IFC4X3_ADD2.exp"
Finding = namedtuple("Finding", "model sort instance rule message")

GOOD = """\
#1=CRANE('c',#2,(#3,TONNES(2.),#6));
#2=PAINTEDRAIL( .RED., 'r;)' /* as it came */, 1.50E1, 2);
#3=(BOX($)COOLED(-4.0)SEALED()THING('b'));
#4=labelled('l',*);
#5=NIGHTSHIFT(#1,(#3),2);
#6=BOX('x',$);
#7=FENCE('f',(#1,#2));
#8=PAINTED(.BLUE.);
#9=HOOK('h',#3);"""


class Built(TestCase):
    """Builds programs against one copy of the runtime."""

    flags = (*STRICT, *CFLAGS, "-O0")

    @classmethod
    def setUpClass(cls):
        cls.work = Path(tempfile.mkdtemp(prefix="expressc-test-"))
        cls.addClassCleanup(shutil.rmtree, cls.work)
        expressc("compile", DEPOT, "--amalgamate", "-o", cls.work, status=0)
        compile_amalgamated(cls.work, cls.flags)

    @classmethod
    def build(cls, source, *arguments, link=()):
        folder = Path(tempfile.mkdtemp(dir=cls.work))
        layout = ["--prefix", "s", "--amalgamate", "--no-runtime", "-o", folder]
        expressc("compile", *arguments, *layout, status=0)
        main = shutil.copy(HERE / source, folder / "main.c")
        inputs = [main, folder / "s.c", cls.work / "expressc.o", "-lm", "-pthread"]
        run(*CC, *cls.flags, "-I", cls.work, "-I", folder, *inputs, *link, cwd=folder, status=0)
        return folder / "a.out"

    def probe(self, program, *models):
        """The findings. Model N is written to N.spf in `self.folder`."""
        lines = run(program, self.folder, *models, status=0).stdout.split("\n")[:-1]
        return [Finding(*line.split("\t", 4)) for line in lines]


class SubsetTest(Built):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.whole = cls.build("probe.c", DEPOT)
        cls.part = cls.build("probe.c", DEPOT, "--only", "crane")

    def found(self, program, data, sort, schema="DEPOT"):
        findings = self.probe(program, self.write("in.spf", spf(schema, data)))
        return [(int(each.instance), each.message) for each in findings if each.sort == sort]

    def test_what_is_generated(self):
        header = (self.part.parent / "s.h").read_text()
        for name in ["Crane", "TowerCrane", "Thing", "Rail", "StandardRail", "Tank", "Shift"]:
            self.assertIn(f"s_as_{name}(", header)
        for name in ["Paint", "Fence", "Hook", "Cooled", "Labelled", "NightShift"]:
            self.assertNotIn(f"s_{name}", header)

    def test_other_instances_are_written_as_they_came(self):
        self.assertEqual(self.found(self.whole, GOOD, "error"), [])
        self.assertEqual(self.found(self.part, GOOD, "error"), [])
        self.assertIn(GOOD, (self.folder / "0.spf").read_text())

    def test_validation_says_what_it_did_not_check(self):
        entity = "did not check {} as {}: compile --only left the entity out"
        rule = "did not check {}: compile --only left it out"
        self.assertEqual(
            self.found(self.part, GOOD + "\n#10=PAINTED(.RED.);", "undecided"),
            [
                (2, entity.format("1 instance", "PaintedRail")),
                (3, entity.format("1 instance", "Sealed+Cooled")),
                (4, entity.format("1 instance", "Labelled")),
                (5, entity.format("1 instance", "NightShift")),
                (7, entity.format("1 instance", "Fence")),
                (8, entity.format("2 instances", "Painted")),
                (9, entity.format("1 instance", "Hook")),
                *[
                    (0, rule.format(name))
                    for name in ["Crane.Unused", "Box.Hooks", "Box.NoFence", "Fenced.AtMostOne"]
                ],
            ],
        )

    def test_rules_of_absent_entities_are_not_named(self):
        self.assertEqual(
            self.found(self.part, "#1=RAIL('r',1.);", "undecided"),
            [(0, "did not check Fenced.AtMostOne: compile --only left it out")],
        )

    def test_what_is_checked_has_the_same_errors_as_with_the_whole_schema(self):
        faults = {
            "Crane.ShortTrack": ("1.50E1", "70."),
            "Rail.Forward": ("1.50E1", "-1."),
            "Crane.NoTanks": ("SEALED()", "SEALED()TANK()"),
            "Tonnes.Positive": ("TONNES(2.)", "TONNES(0.)"),
            "Thing.OneTag": ("FENCE('f'", "FENCE('c'"),
            "Crane.Drivers": ("#5=NIGHTSHIFT(#1,(#3),2);", ""),
            "found #8 Painted": ("'c',#2", "'c',#8"),
            "found #7 Fence": ("TONNES(2.)", "#7"),
            "not in the file": ("NIGHTSHIFT(#1,(#3", "NIGHTSHIFT(#1,(#99"),
            "expected 4 attributes for PaintedRail": (", 2);", ");"),
            "Span: expected REAL": ("1.50E1", "'far'"),
            "Tag: expected STRING": ("labelled('l'", "labelled(*"),
            "is not an entity": ("FENCE(", "FENSE("),
            "does not allow Sealed alone": ("BOX('x',$)", "SEALED('x',$)"),
            "FewRails": ("#8=", "#20=RAIL('1',1.);#21=RAIL('2',1.);#22=STANDARDRAIL('3',*);#8="),
        }
        for expected, (old, new) in faults.items():
            with self.subTest(expected):
                errors = self.found(self.part, GOOD.replace(old, new), "error")
                self.assertEqual(errors, self.found(self.whole, GOOD.replace(old, new), "error"))
                self.assertIn(expected, errors[0][1])

    def test_reading_and_editing_around_other_instances(self):
        program = self.build("edit.c.in", DEPOT, "--only", "Crane")
        model = self.write("in.spf", spf("DEPOT", GOOD))
        output, lossy = self.folder / "out.spf", self.folder / "lossy.spf"
        self.assertEqual(
            run(program, model, output, lossy, status=0).stdout,
            "PaintedRail r;) 15 30\n7 things, 1 drivers\n"
            "did not check 1 instance as PaintedRail: compile --only left the entity out\n"
            "PaintedRail cannot be changed, as compile --only left it out of the schema\n"
            'writing would lose "#5=NIGHTSHIFT(#1,(#3),2);", which refers to a deleted instance, '
            "and cannot be changed, as compile --only left its entity out\n",
        )
        self.assertIn(
            GOOD.replace("#6=BOX('x',$);\n", "").replace(",#6)", ",#4)"), output.read_text()
        )
        self.assertEqual(re.findall(r"^#(\d+)=", lossy.read_text(), re.MULTILINE), ["2", "4", "8"])

    def test_no_rules(self):
        program = self.build("probe.c", DEPOT, "--no-rules")
        data = GOOD.replace("1.50E1", "-1.").replace("FENCE('f'", "FENCE('c'")
        self.assertEqual(
            self.found(program, data, "error"),
            [(7, "breaks Thing.OneTag: #1 Crane already has Tag 'c'")],
        )
        self.assertEqual(
            self.found(program, data, "undecided"),
            [(0, "did not check any WHERE or global rule: compile --no-rules left them out")],
        )

    def test_several_schemas(self):
        schemas = self.write(
            "two.exp",
            "SCHEMA lower; ENTITY part; END_ENTITY; ENTITY holder; held : part; END_ENTITY;\n"
            "ENTITY hidden; END_ENTITY; END_SCHEMA;\n"
            "SCHEMA upper; USE FROM lower (holder AS rack); END_SCHEMA;\n",
        )
        program = self.build("probe.c", schemas, "--only", "part,hidden")
        self.assertEqual(self.found(program, "#1=PART();#2=RACK(#1);", "error", "UPPER"), [])
        ((_, message),) = self.found(program, "#1=HIDDEN();", "error", "UPPER")
        self.assertIn("HIDDEN is not an entity of upper", message)

    def test_wrong_names(self):
        for names, complaint in {
            "Rail,Crnae": "'Crnae' is not an entity of Depot; did you mean 'Crane'?",
            "Tonnes": "'Tonnes' is not an entity of Depot but a type",
            ",": "',' is not an entity of Depot\n",
        }.items():
            result = expressc("compile", DEPOT, "--only", names, "-o", self.folder / "o", status=2)
            self.assertIn(complaint, result.stderr)
        self.assertFalse((self.folder / "o").exists())

    def test_xml_is_refused(self):
        result = expressc("compile", DEPOT, "--only=Rail", "--xml", "-o", self.folder, status=2)
        self.assertIn("--only does not go with --xml", result.stderr)

    @needs_shared
    def test_ifc_models_keep_their_content_and_gain_no_error(self):
        models = [*sorted((SHARED / "corpus/samples").glob("*.ifc"))[::6]]
        models.append(SHARED / "corpus/random/IFC4X3_ADD2.ifc")
        program = self.build("probe.c", IFC, "--only", "IfcFooting,IfcPile,IfcSite")
        findings = self.probe(program, *models)
        for number, model in enumerate(models):
            whole = errors_of(ifc_validate("--format", "json", model))
            written = errors_of(ifc_validate("--format", "json", self.folder / f"{number}.spf"))
            self.assertCountEqual(written, whole)
            ours = [each for each in findings if each[:2] == (str(number), "error")]
            self.assertLessEqual(
                {(each.rule or None, int(each.instance) or None) for each in ours},
                {(rule, instance) for _, rule, instance in whole},
            )
        self.assertIn("IfcObject.IsTypedBy", {each.rule for each in findings})

    @needs_shared
    def test_step_models_with_complex_instances(self):
        model = SHARED / "corpus/step/io1-cm-214.stp"
        schema = SHARED / "schemas/step/AP214E3.exp"
        program = self.build("probe.c", schema, "--only", "advanced_face,si_unit", "--no-rules")
        findings = self.probe(program, model)
        self.assertEqual([each for each in findings if each.sort == "error"], [])
        self.assertTrue(any("+" in each.message for each in findings))
        written = (self.folder / "0.spf").rename(self.folder / "written.spf")
        self.assertEqual(written.read_text().count("="), model.read_text().count("="))
        self.assertEqual(self.probe(program, written), findings)


@needs_shared
@unittest.skipUnless(sys.platform == "linux" and "sanitize" not in str(CFLAGS), "needs a plain ELF")
class SizeTest(Built):
    flags = (*STRICT, "-Os", "-ffunction-sections", "-fdata-sections")

    def test_a_program_that_writes_foundations_is_small(self):
        only = ["--only", "IfcFooting,IfcPile,IfcSite"]
        program = self.build("small.c", IFC, *only, link=["-s", "-Wl,--gc-sections"])
        run(program, self.folder / "out.ifc", status=0)
        self.assertIn("=IFCPILE(", (self.folder / "out.ifc").read_text())
        self.assertLess(program.stat().st_size, 300_000)
