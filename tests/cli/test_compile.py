"""What `expressc compile` does to its output folder."""

import os
import shlex
import shutil
import unittest

from support import EXPRESSC, SUBSTRUCTURE, TestCase, expressc, run


class CompileTest(TestCase):
    def setUp(self):
        super().setUp()
        self.schema = self.write("schema.exp", SUBSTRUCTURE.read_text())
        self.output = self.folder / "out"

    def compile(self, *options, status=0):
        return expressc(
            "compile", "schema.exp", "-o", "out", *options, cwd=self.folder, status=status
        )

    def contents(self):
        return {path.name: path.read_bytes() for path in self.output.iterdir()}

    def edit_a_rule(self):
        self.schema.write_text(self.schema.read_text().replace("SELF > 0.0", "SELF > 1.0"))

    def test_a_second_run_touches_nothing(self):
        self.compile()
        for path in self.output.iterdir():
            os.utime(path, (1, 1))
        self.compile()
        self.assertEqual({path.stat().st_mtime for path in self.output.iterdir()}, {1})

    def test_a_rule_edit_changes_one_file_besides_the_positions(self):
        self.compile()
        before = self.contents()
        self.edit_a_rule()
        self.compile()
        changed = {name for name, content in self.contents().items() if content != before[name]}
        self.assertEqual(len(changed - {"substructure_positions.c"}), 1, changed)

    def test_a_faulty_schema_leaves_the_earlier_output(self):
        self.compile()
        before = self.contents()
        self.schema.write_text("SCHEMA substructure; ENTITY")
        self.compile(status=2)
        self.assertEqual(self.contents(), before)

    def test_a_failed_write_leaves_the_earlier_output(self):
        self.compile("--amalgamate")
        before = self.contents()
        self.edit_a_rule()
        # Room for the header, which is written first, but not for the source.
        blocks = len(before["substructure.h"]) // 512 + 2
        limited = ["sh", "-c", f'ulimit -f {blocks}; exec "$@"', "sh", EXPRESSC]
        result = run(*limited, "compile", self.schema, "--amalgamate", "-o", self.output, status=2)
        self.assertIn("cannot write", result.stderr)
        self.assertEqual(self.contents(), before)

    def test_stale_files_go_and_other_files_stay(self):
        self.compile()
        self.write("out/substructure_mine.c", "int mine;")
        self.write("out/copy.h", (self.output / "substructure.h").read_bytes())
        self.compile("--amalgamate")
        self.assertEqual(
            sorted(self.contents()),
            ["copy.h", "expressc.c", "expressc.h"]
            + ["substructure.c", "substructure.h", "substructure_mine.c"],
        )

    def test_a_file_of_the_user_is_not_replaced(self):
        self.write("out/substructure.c", "int mine;")
        self.assertIn("substructure.c", self.compile("--amalgamate", status=2).stderr)
        self.assertEqual(self.contents(), {"substructure.c": b"int mine;"})

    def test_a_file_of_another_prefix_is_not_replaced(self):
        self.compile("--prefix", "a", "--no-runtime")
        result = self.compile("--prefix", "a_tables", "--amalgamate", status=2)
        self.assertIn("a_tables.c belongs to the prefix a", result.stderr)

    def test_check_allows_other_line_ends(self):
        self.compile("--amalgamate")
        for path in [self.schema, *self.output.iterdir()]:
            path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
        self.compile("--amalgamate", "--check")

    def test_check_finds_stale_output_and_writes_nothing(self):
        self.compile("--check", status=1)
        self.assertFalse(self.output.exists())
        self.compile("--amalgamate")
        self.compile("--amalgamate", "--check")
        expressc("compile", self.schema, "--amalgamate", "--check", "-o", self.output, status=0)
        before = self.contents()
        self.edit_a_rule()
        self.assertIn("substructure.c", self.compile("--amalgamate", "--check", status=1).stderr)
        self.assertEqual(self.contents(), before)

    def test_check_finds_an_edited_runtime(self):
        self.compile("--amalgamate")
        with (self.output / "expressc.c").open("a") as runtime:
            runtime.write("\n")
        self.assertIn("expressc.c", self.compile("--amalgamate", "--check", status=1).stderr)

    def test_a_depfile_makes_make_run_again_once(self):
        overlay = self.write("my $rules #1.exp", "")
        command = [EXPRESSC, "compile", "schema.exp", "--overlay", overlay.name, "-o", "out"]
        recipe = shlex.join(map(str, command)).replace("$", "$$")
        self.write("Makefile", f"out/substructure.h:\n\t{recipe} --depfile d\n-include d\n")
        run("make", cwd=self.folder, status=0)
        run("make", "-q", cwd=self.folder, status=0)
        for path in [self.schema, self.output / "substructure.h"]:
            os.utime(path, (1, 1))
        run("make", "-q", cwd=self.folder, status=1)
        run("make", cwd=self.folder, status=0)
        run("make", "-q", cwd=self.folder, status=0)

    @unittest.skipUnless(shutil.which("ninja"), "ninja is not installed")
    def test_a_depfile_makes_ninja_run_again_once(self):
        def runs():
            return "no work" not in run("ninja", cwd=self.folder, status=0).stdout

        overlay = self.write("my rules.exp", "")
        command = [EXPRESSC, "compile", "schema.exp", "--overlay", overlay.name, "-o", "out"]
        self.write(
            "build.ninja",
            f"rule generate\n  command = {shlex.join(map(str, command))} --depfile d\n"
            "  depfile = d\nbuild out/substructure.h: generate\n",
        )
        self.assertEqual([runs(), runs()], [True, False])
        later = (self.output / "substructure.h").stat().st_mtime_ns + 1
        os.utime(overlay, ns=(later, later))
        self.assertEqual([runs(), runs()], [True, False])

    def test_prefixes_that_cannot_work_are_refused(self):
        for prefix in ["1st", "a-b", "../up", "xp", "expressc", "stdio", "a" * 300]:
            self.assertIn("cannot be the prefix", self.compile("--prefix", prefix, status=2).stderr)
        self.assertFalse(self.output.exists())

    def test_a_schema_named_like_a_system_header_gets_another_prefix(self):
        self.schema.write_text("SCHEMA Math; END_SCHEMA;")
        self.compile("--amalgamate", "--no-runtime")
        self.assertEqual(sorted(self.contents()), ["schema_math.c", "schema_math.h"])
