"""tools/dev/check_layout.py, which `make lint` runs, on a small tree of its own."""

import sys

from support import ROOT, TestCase, run

TABLE = """# A remark.
runtime/api.h
runtime/low     runtime/api.h
runtime/middle  runtime/low   # Another.
runtime/side    runtime/low
compiler        runtime/middle
"""


class LayoutTest(TestCase):
    def setUp(self):
        super().setUp()
        self.write("runtime/api.h", "#include <stdio.h>\n")
        self.write("runtime/low/low.h", '#include "api.h"\n')
        self.write("runtime/middle/middle.h", '#include "low/low.h"\n')
        self.write("runtime/side/side.h", '#include "../low/low.h"\n#include "side.h"\n')
        self.write("compiler/main.c", '#include "api.h"\n#include "made_by_bison.h"\n')

    def faults(self, table=TABLE):
        self.write("table", table)
        result = run(sys.executable, ROOT / "tools/dev/check_layout.py", "table", cwd=self.folder)
        self.assertEqual(result.returncode, 1 if result.stderr else 0)
        return result.stderr.splitlines()

    def test_includes_may_run_down_by_several_steps(self):
        self.assertEqual(self.faults(), [])

    def test_an_include_that_runs_up_however_it_is_spelt(self):
        wanted = "runtime/low/up.c:2: runtime/low may not include runtime/middle; see table"
        for line in (
            '#include "middle/middle.h"',
            "  #  include<middle/middle.h> /* why */",
            '#include "../middle/middle.h"',
            '#include "../../runtime/side/../middle/middle.h"',
        ):
            self.write("runtime/low/up.c", f"/* café */\n{line}\n".encode("latin-1"))
            self.assertEqual(self.faults(), [wanted])

    def test_an_include_between_neighbours_or_from_a_listed_file(self):
        self.write("runtime/side/across.y", '#include "middle/middle.h"\n')
        self.write("runtime/api.h", '#include "low/low.h"\n')
        self.assertEqual(
            [fault.split(": ")[1] for fault in self.faults()],
            [
                "runtime/api.h may not include runtime/low; see table",
                "runtime/side may not include runtime/middle; see table",
            ],
        )

    def test_the_table_cannot_allow_a_circle(self):
        circle = TABLE.replace("runtime/low     ", "runtime/low  runtime/middle ")
        self.assertEqual(self.faults(circle), ["table:3: runtime/middle is not on an earlier line"])
        (fault,) = self.faults(TABLE + "runtime/low compiler\n")
        self.assertIn("table:7: runtime/low is listed twice", fault)

    def test_the_table_must_match_the_tree(self):
        self.assertIn("runtime/gone does not exist", self.faults(TABLE + "runtime/gone\n")[0])
        self.write("runtime/low/new/new.c", "")
        self.assertEqual(
            self.faults(), ["runtime/low/new/new.c: table does not list runtime/low/new"]
        )

    def test_the_table_is_the_projects_own_unless_one_is_named(self):
        run(sys.executable, ROOT / "tools/dev/check_layout.py", status=0)
        result = run(sys.executable, ROOT / "tools/dev/check_layout.py", "absent", status=1)
        self.assertRegex(result.stderr, "^cannot read absent: ")

    def test_the_26th_c_file_of_a_folder(self):
        for number in range(24):
            self.write(f"runtime/low/{number}.c", "")
        self.write("runtime/low/notes.txt", "")
        self.assertEqual(self.faults(), [])
        self.write("runtime/low/last.h", "")
        self.assertEqual(self.faults(), ["runtime/low holds 26 C files; the most is 25"])

    def test_tests_are_counted_but_may_include_anything(self):
        for number in range(26):
            self.write(f"tests/runtime/{number}.c", '#include "side/side.h"\n')
        self.assertEqual(self.faults(), ["tests/runtime holds 26 C files; the most is 25"])
