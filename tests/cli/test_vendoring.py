"""Two amalgamated schemas in one folder, built as another project would build them."""

import hashlib
import re
import shutil
import tempfile
import unittest
from pathlib import Path

from support import CC, EXPRESSC, FAULTY_MODEL, STRICT, SUBSTRUCTURE, TestCase, expressc, run, spf

# Its names are those of the embedded schema.
OTHER = """SCHEMA other;
TYPE PileKind = ENUMERATION OF (BORED, TIMBER); END_TYPE;
ENTITY Pile; Kind : PileKind; WHERE NoTimber : Kind <> PileKind.TIMBER; END_ENTITY;
END_SCHEMA;
"""

# Valid as C and as C++.
MAIN = """#include <stdio.h>
#include "one.h"
#include "two.h"
int main(int argc, char **argv)
{
    static const xp_schema *const schemas[] = {&one_schema, &two_schema, NULL};
    static xp_read_options options;
    options.schemas = schemas;
    for (int i = 1; i < argc; i++) {
        xp_totals totals;
        xp_model *model = xp_read_file(argv[i], &options, NULL);
        if (!model || xp_validate(model, NULL, &totals, NULL) != XP_OK)
            return 1;
        printf("%d\\n", (int)totals.errors);
        xp_free(model);
    }
    return 0;
}
"""


class VendoringTest(TestCase):
    @classmethod
    def setUpClass(cls):
        cls.root = Path(tempfile.mkdtemp(prefix="expressc-test-"))
        cls.addClassCleanup(shutil.rmtree, cls.root)
        cls.vendor = cls.root / "vendor"
        # A path that would end a comment, hold a trigraph or run a command if it were not quoted.
        cls.other = cls.root / "it's $(false) *" / "??" / "other.exp"
        cls.other.parent.mkdir(parents=True)
        cls.other.write_text(OTHER)
        cls.model = cls.root / "other.spf"
        cls.model.write_text(spf("OTHER", "#1=PILE(.TIMBER.);"))
        for schema, prefix in [(SUBSTRUCTURE, "one"), (cls.other, "two")]:
            options = ["--amalgamate", "--prefix", prefix, "-o", cls.vendor]
            expressc("compile", schema, *options, status=0)
        sources = sorted(cls.vendor.glob("*.c"))
        run(*CC, *STRICT, "-DXP_NO_THREADS", "-c", *sources, cwd=cls.root, status=0)
        cls.objects = sorted(cls.root.glob("*.o"))

    def build_and_run(self, *command):
        run(*command, "-lm", "-o", self.folder / "main", status=0)
        result = run(self.folder / "main", FAULTY_MODEL, self.model, status=0)
        self.assertEqual(result.stdout.split(), ["8", "1"])

    def symbols(self, name, *options):
        listing = run("nm", "-gP", *options, self.root / name, status=0).stdout
        return [line.split()[0] for line in listing.splitlines()]

    def test_the_folder_holds_three_pairs(self):
        self.assertEqual(
            sorted(path.name for path in self.vendor.iterdir()),
            ["expressc.c", "expressc.h", "one.c", "one.h", "two.c", "two.h"],
        )

    def test_both_link_into_one_program(self):
        self.build_and_run(*CC, *STRICT, "-I", self.vendor, self.write("m.c", MAIN), *self.objects)

    @unittest.skipUnless(shutil.which("c++"), "no C++ compiler is installed")
    def test_the_headers_work_from_cpp(self):
        flags = ["-std=c++11", *STRICT[1:], "-I", self.vendor]
        self.build_and_run("c++", *flags, self.write("m.cpp", MAIN), *self.objects)

    def test_files_that_are_not_amalgamated_need_no_include_path(self):
        for schema, prefix in [(SUBSTRUCTURE, "one"), (self.other, "two")]:
            expressc("compile", schema, "--prefix", prefix, "-o", self.folder, status=0)
        self.write("main.c", MAIN)
        self.build_and_run(*CC, *STRICT, *self.folder.glob("*.c"), "-pthread")

    def test_neither_compiler_warns_with_threads_on(self):
        for compiler in filter(shutil.which, ["gcc", "clang"]):
            run(compiler, *STRICT, "-fsyntax-only", *self.vendor.glob("*.c"), status=0)

    def test_every_symbol_has_its_prefix(self):
        for name, prefix in [("expressc.o", "xp_"), ("one.o", "one_"), ("two.o", "two_")]:
            symbols = self.symbols(name, "--defined-only")
            self.assertTrue(symbols)
            self.assertEqual([s for s in symbols if not s.lower().startswith(prefix)], [])

    def test_the_runtime_neither_prints_nor_exits_nor_needs_threads(self):
        needed = self.symbols("expressc.o", "-u")
        self.assertIn("malloc", needed)
        forbidden = re.compile("pthread_.*|inflate.*|exit|abort|printf|puts|stderr|setlocale")
        self.assertEqual(list(filter(forbidden.fullmatch, needed)), [])

    def test_a_runtime_of_another_version_is_a_compile_error(self):
        for path in self.vendor.iterdir():
            self.write(
                path.name, re.sub(r"(define XP_VERSION_NUMBER )", r"\g<1>9", path.read_text())
            )
        for name in ["one.c", "expressc.c"]:
            result = run(*CC, "-fsyntax-only", self.folder / name, status=1)
            self.assertRegex(result.stderr, "error.*(version|runtime)")

    def test_each_heading_names_the_schema_and_its_checksum(self):
        for name in ["two.c", "two.h"]:
            heading = (self.vendor / name).read_text().partition("*/")[0]
            self.assertIn("Schema other", heading)
            self.assertIn(hashlib.sha256(OTHER.encode()).hexdigest(), heading)

    def test_the_command_in_a_heading_regenerates_the_file(self):
        command = re.search(r"\*   expressc (compile .*)", (self.vendor / "two.c").read_text())[1]
        run("bash", "-c", f'"$0" {command}', EXPRESSC, cwd=self.folder, status=0)
        for name in ["two.c", "two.h", "expressc.c", "expressc.h"]:
            self.assertEqual(
                (self.folder / "DIR" / name).read_text(), (self.vendor / name).read_text()
            )
