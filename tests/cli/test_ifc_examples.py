"""The programs in docs/examples/ifc, built as docs/ifc-programs.md says."""

import importlib.util
import re
import shlex
import shutil
import string
import tempfile
import unittest
from pathlib import Path

from support import (
    CC,
    CFLAGS,
    ROOT,
    SHARED,
    STRICT,
    TestCase,
    expressc,
    findings,
    ifc_validate,
    needs_shared,
    run,
    spf,
)

EXAMPLES = ROOT / "docs/examples/ifc"
DIGITS = string.digits + string.ascii_uppercase + string.ascii_lowercase + "_$"

# %N stands for N unset attributes, and {...} for one that IFC2X3 lacks.
HOUSE = r"""#1=IFCPROJECT('p',$,'House',%5,#2);
#2=IFCUNITASSIGNMENT((#3,#4,#5,#8));
#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#4=IFCSIUNIT(*,.AREAUNIT.,.CENTI.,.SQUARE_METRE.);
#5=IFCSIUNIT(*,.MASSUNIT.,.KILO.,.GRAM.);
#6=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'inch',#7);
#7=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(25.4),#3);
#8=IFCDERIVEDUNIT((#9,#10),.LINEARVELOCITYUNIT.,$NAME);
#9=IFCDERIVEDUNITELEMENT(#3,1);
#10=IFCDERIVEDUNITELEMENT(#11,-1);
#11=IFCSIUNIT(*,.TIMEUNIT.,.DECA.,.SECOND.);
#20=IFCBUILDINGSTOREY('s',$,'Ground\X\1B\X\9Bfloor',%7);
#21=IFCWALL('w',$,'Wall',%5{,$});
#22=IFCOPENINGELEMENT('o',$,'Hole',%5{,$});
#23=IFCMEMBER('m',$,'Stud',%5{,$});
#24=IFCMEMBER('x',$,'Loop',%5{,$});
#30=IFCRELAGGREGATES('a',%3,#1,(#20));
#31=IFCRELCONTAINEDINSPATIALSTRUCTURE('b',%3,(#21),#20);
#32=IFCRELVOIDSELEMENT('c',%3,#21,#22);
#33=IFCRELAGGREGATES('d',%3,#21,(#23,#21));
#34=IFCRELAGGREGATES('e',%3,#24,(#24));
#40=IFCWALLTYPE('t',$,'Brick',$,$,(#42),%3,.STANDARD.);
#41=IFCRELDEFINESBYTYPE('f',%3,(#21),#40);
#42=IFCPROPERTYSET('g',$,'Data',$,(#43,#44));
#43=IFCPROPERTYSINGLEVALUE('Width',$,IFCPOSITIVELENGTHMEASURE(240.),$);
#44=IFCPROPERTYSINGLEVALUE('Wind',$,IFCLINEARVELOCITYMEASURE(3.),$);
#50=IFCPROPERTYSET('h',$,'Data',$,(#51,#52));
#51=IFCPROPERTYSINGLEVALUE('Width',$,IFCLENGTHMEASURE(9.5),#6);
#52=IFCPROPERTYLISTVALUE('Coats',$,(IFCLABEL('lime'),IFCLABEL('paint')),$);
#53=IFCRELDEFINESBYPROPERTIES('i',%3,(#21),{IFCPROPERTYSETDEFINITIONSET((}#50{))});
#60=IFCELEMENTQUANTITY('j',$,'Size',$,$,(#61,#62));
#61=IFCQUANTITYAREA('Face',$,$,1200.{,$});
#62=IFCQUANTITYWEIGHT('Mass',$,$,80.{,$});
#63=IFCRELDEFINESBYPROPERTIES('k',%3,(#21),#60);"""


def house(schema):
    data = re.sub(r"%(\d)", lambda count: ",".join("$" * int(count[1])), HOUSE)
    data = re.sub(r"\{(.*?)\}", "" if schema == "IFC2X3" else r"\1", data)
    return spf(schema, data.replace("NAME", ",$" if schema == "IFC4X3_ADD2" else ""))


@needs_shared
class IfcExamplesTest(TestCase):
    @classmethod
    def setUpClass(cls):
        """Runs the guide's `expressc compile` commands, which all write to one folder."""
        cls.work = Path(tempfile.mkdtemp(prefix="expressc-test-"))
        cls.addClassCleanup(shutil.rmtree, cls.work)
        guide = (ROOT / "docs/ifc-programs.md").read_text().replace("\\\n", "")
        only = re.findall(r"^only=(?:\$only,)?(\S+)", guide, re.MULTILINE)
        for schema, rest in re.findall(r"^expressc compile (\S+) (.*)", guide, re.MULTILINE):
            options = shlex.split(rest.replace("$only", ",".join(only)))
            expressc("compile", SHARED / "schemas/ifc" / schema, *options, cwd=cls.work, status=0)
        compiler = [*CC, *STRICT, *CFLAGS, "-O0", "-Ivendor", "-I", EXAMPLES]
        sources = [*cls.work.glob("vendor/*.c"), EXAMPLES / "ifc_helpers.c"]
        run(*compiler, "-c", *sources, cwd=cls.work, status=0)
        linked = [*cls.work.glob("*.o"), "-lm", "-pthread"]
        programs = [EXAMPLES / "export_pier.c", EXAMPLES / "spatial_tree.c"]
        for source in [*programs, ROOT / "tests/cli/ifc_examples/ask.c"]:
            run(*compiler, source, *linked, "-o", source.stem, cwd=cls.work, status=0)
        cls.pier = cls.work / "pier.ifc"
        cls.export = run(cls.work / "export_pier", cls.pier, status=0)

    def test_the_pier_meets_the_normative_rules(self):
        self.assertEqual(self.export.stderr, "")
        result = ifc_validate("--normative", "--format", "json", self.pier, status=0)
        self.assertEqual(findings(result), [])

    def test_the_pier_has_random_uuids(self):
        ids = re.findall(r"=IFC\w+\('([\w$]{22})',", self.pier.read_text())
        self.assertEqual(len(set(ids)), 23)
        for text in ids:
            uuid = sum(DIGITS.index(digit) << 6 * place for place, digit in enumerate(text[::-1]))
            self.assertRegex(f"{uuid:032x}", "^.{12}4...[89ab].{15}$")

    @unittest.skipUnless(importlib.util.find_spec("ifcopenshell"), "needs IfcOpenShell")
    def test_ifcopenshell_makes_the_geometry_of_the_pier(self):
        geom = importlib.import_module("ifcopenshell.geom")
        settings = geom.settings()
        settings.set("use-world-coords", True)
        model = importlib.import_module("ifcopenshell").open(str(self.pier))
        levels = {}
        for element in model.by_type("IfcElement"):
            shape = geom.create_shape(settings, element)
            heights = shape.geometry.verts[2::3]
            levels[element.Name] = (round(min(heights), 6), round(max(heights), 6))
        piles = {f"Pile {n}": (-14 if n < 3 else -15.5, 0) for n in range(1, 5)}
        self.assertEqual(levels, {"Cap": (0, 1.5), "Stem": (1.5, 8.5), **piles})

    def test_a_failed_export_says_why(self):
        self.assertIn("cannot write", run(self.work / "export_pier", self.folder, status=1).stderr)

    def test_the_guide_shows_the_tree_of_the_pier(self):
        guide = (ROOT / "docs/ifc-programs.md").read_text()
        shown = re.search(r"^IfcProject.*?(?=^ *\.\.\.)", guide, re.MULTILINE | re.DOTALL)[0]
        self.assertIn(shown, run(self.work / "spatial_tree", self.pier, status=0).stdout)

    def test_the_tree_in_each_generation(self):
        for schema in ["IFC2X3", "IFC4", "IFC4X3_ADD2"]:
            with self.subTest(schema):
                model = self.write("house.ifc", house(schema))
                self.assertEqual(
                    run(self.work / "spatial_tree", model, status=0).stdout,
                    "IfcProject 'House'\n"
                    "  IfcBuildingStorey 'Ground  floor'\n"
                    "    IfcWall 'Wall' of type 'Brick'\n"
                    "      Data.Width = 9.5 inch\n"
                    "      Data.Coats = lime, paint\n"
                    "      Size.Face = 1200 SQUARE_CENTIMETRE\n"
                    "      Size.Mass = 80 KILOGRAM\n"
                    "      Data.Wind = 3\n"
                    "      IfcMember 'Stud'\n",
                )

    def test_a_model_without_a_project_has_no_tree(self):
        result = run(self.work / "spatial_tree", self.write("m.ifc", spf("IFC4", "")), status=2)
        self.assertIn("no IfcProject", result.stderr)

    def test_the_helpers_in_each_generation(self):
        uuid = 0xFEDCBA98765432100123456789ABCDEF
        global_id = "".join(DIGITS[uuid >> shift & 63] for shift in range(126, -1, -6))
        for schema in ["IFC2X3", "IFC4", "IFC4X3_ADD2"]:
            with self.subTest(schema):
                model = self.write("house.ifc", house(schema))
                self.assertEqual(
                    run(self.work / "ask", model, status=0).stdout.splitlines(),
                    [
                        global_id,
                        "#20 type 0 in 0",
                        "#21 type 40 in 20 set 50 *0.0254 set 60 *0.0001 *1 set 42 *0.001 *0.0001",
                        "#22 type 0 in 20",
                        "#23 type 0 in 20",
                        "#24 type 0 in 0",
                    ],
                )
