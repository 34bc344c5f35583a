"""The programs in docs/examples, built as the guide to vendoring says."""

import re
import shutil
import tempfile
import unittest
from pathlib import Path

from support import (
    CC,
    CFLAGS,
    CXX,
    GOOD_MODEL,
    ROOT,
    STRICT,
    SUBSTRUCTURE,
    TestCase,
    compile_amalgamated,
    expressc,
    run,
)

EXAMPLES = ROOT / "docs/examples"


class ExamplesTest(TestCase):
    @classmethod
    def setUpClass(cls):
        cls.vendor = Path(tempfile.mkdtemp(prefix="expressc-test-"))
        cls.addClassCleanup(shutil.rmtree, cls.vendor)
        expressc("compile", SUBSTRUCTURE, "--amalgamate", "-o", cls.vendor, status=0)
        compiler = [*CC, *STRICT, *CFLAGS, "-O0", "-I", cls.vendor]
        compile_amalgamated(cls.vendor)
        for source in EXAMPLES.glob("*.c"):
            rest = [*cls.vendor.glob("*.o"), "-lm", "-pthread", "-o", cls.vendor / source.stem]
            run(*compiler, source, *rest, status=0)

    def example(self, name, *arguments, status=0):
        return run(self.vendor / name, *arguments, status=status)

    def test_list_footings(self):
        self.assertEqual(
            self.example("list_footings", GOOD_MODEL).stdout,
            "#11 Cap P1, PILE_CAP, on 2 piles: Two-pile cap\n"
            "#12 Pad F3, USERDEFINED, on 0 piles: no type\n",
        )
        self.assertIn("No such file", self.example("list_footings", "absent", status=2).stderr)

    def test_build_pile(self):
        model = self.folder / "pile.spf"
        self.assertEqual(
            self.example("build_pile", model).stdout,
            "Pile breaks Pile.ToeIsInStratum\nWith the toe at -10.5 there are 0 errors\n",
        )
        record = r"#2=PILE('pile-1','Pfahl S\X2\00FC\X0\d',$,$,.BORED.,-1.5,9.,$,#1);"
        self.assertIn(record, model.read_text())
        self.assertIn("cannot write", self.example("build_pile", self.folder, status=2).stderr)

    def test_exporter(self):
        written = self.example("exporter", "0.5").stdout
        self.assertIn("#3=TYPEASSIGNMENT('typing-1',$,(#5,#7),#2);", written)
        self.assertIn("#7=PILE('pile-2',$,$,#6,$,0.,12.5,#1,$);", written)
        refused = self.example("exporter", "-2", status=1)
        self.assertEqual(refused.stdout, "")
        self.assertEqual(
            refused.stderr,
            "pad-1: breaks PositiveMetres.AboveZero in Thickness\n    SELF > 0.0\n    SELF = -2.\n",
        )

    @unittest.skipUnless(CXX, "no C++ compiler is installed")
    def test_pile_group(self):
        program, model = self.vendor / "pile_group", self.folder / "group.spf"
        rest = [*self.vendor.glob("*.o"), "-I", self.vendor, "-pthread", "-o", program]
        run(
            CXX,
            "-std=c++20",
            *STRICT[1:],
            *CFLAGS,
            "-O0",
            EXAMPLES / "pile_group.cpp",
            *rest,
            status=0,
        )
        self.assertIn("pile-3 stands at 1.8\n", self.example("pile_group", model).stdout)
        self.assertIn("#9=TYPEASSIGNMENT('typing',$,(#3,#5,#7),#8);", model.read_text())

    def output_of_the_code_in(self, page):
        body = "".join(re.findall(r"```c\n(.*?)```", (ROOT / page).read_text(), re.DOTALL))
        source = f'#include <stdio.h>\n#include "substructure.h"\nint main(void)\n{{\n{body}}}\n'
        rest = [*self.vendor.glob("*.o"), "-lm", "-pthread", "-I", self.vendor]
        run(*CC, *STRICT, *CFLAGS, self.write("guide.c", source), *rest, cwd=self.folder, status=0)
        return run(self.folder / "a.out", cwd=self.folder, status=0).stdout

    def test_the_code_in_the_guide_to_vendoring(self):
        shutil.copy(GOOD_MODEL, self.folder / "site.spf")
        self.assertIn("Cap P1", self.output_of_the_code_in("docs/vendoring.md"))
        self.assertIn("KILONEWTONS(4000.)", (self.folder / "site.spf").read_text())

    def test_the_code_in_the_guide_to_writing(self):
        self.assertEqual(
            self.output_of_the_code_in("docs/writing.md"),
            "Pile 1 is under cap\n0 instances are left\n",
        )
