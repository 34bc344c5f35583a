"""When `expressc check` links the runtime that make compiled, and when it compiles its own."""

import os
import shutil
import unittest

from support import BUILD, EXPRESSC, FAULTY_MODEL, ROOT, SUBSTRUCTURE, TestCase, expressc, run

MACROS = "#define FAKE 1\n"


class PrebuiltTest(TestCase):
    def setUp(self):
        super().setUp()
        self.program = self.write("prefix/bin/expressc", EXPRESSC.read_bytes())
        self.library = self.write("prefix/lib/expressc/validator.a", "whole\n")
        for path in self.program, self.library, self.library.parent:
            path.chmod(0o755)
        self.identity = (BUILD / "lib/expressc/validator.txt").read_text().split()[0]
        self.describe()

    def describe(self, identity=None, libraries="-lz -lexpat", flags="-O2", macros=MACROS):
        lines = [identity or self.identity, libraries, flags, macros]
        self.library.with_suffix(".txt").write_text("\n".join(lines))

    def uses_library(self, flags=None, compiler="", **env):
        """A compiler that fails on a file of the runtime ends the run early."""
        log = self.write("log", "")
        env = {"FAKE_LOG": log, "FAKE_FAIL": "reader.c", "CFLAGS": flags} | env
        env["CC"] = f"sh '{ROOT}/tests/cli/fake_cc.sh' {compiler}"
        command = [self.program, "check", "--no-cache", "--schema", SUBSTRUCTURE, "m"]
        result = run(*command, env=env)
        self.assertTrue(result.stdout == "ran -- m\n" or "reader.c" in result.stderr, result.stderr)
        return "reader.c" not in log.read_text().split()

    def test_it_is_found_from_an_installation_a_link_the_path_and_a_build_folder(self):
        self.assertTrue(self.uses_library())
        installed, self.program = self.program, self.folder / "link"
        self.program.symlink_to(installed)
        self.assertTrue(self.uses_library())
        self.program = "expressc"
        self.assertTrue(self.uses_library(PATH=f"{installed.parent}:{os.environ['PATH']}"))
        self.program = shutil.copy(installed, self.folder / "prefix")
        self.assertTrue(self.uses_library())

    def test_expressc_alone_gives_the_same_report(self):
        shutil.rmtree(self.library.parent)
        arguments = ["check", "--schema", SUBSTRUCTURE, FAULTY_MODEL]
        # Another flag, or the program that was linked with the library might be in the cache.
        alone = run(self.program, *arguments, env={"CFLAGS": "-O0 -DALONE"}, status=1)
        self.assertIn("Footing.CorrectPredefinedType", alone.stdout)
        self.assertEqual(alone.stdout, expressc(*arguments, status=1).stdout)

    def test_other_sources_libraries_or_compilers_do_not_fit(self):
        for other in {"identity": "0" * 64}, {"libraries": "-lz"}, {"macros": "#define FAKE 2\n"}:
            self.describe(**other)
            self.assertFalse(self.uses_library(), other)

    def test_which_flags_fit(self):
        for made_with, wanted, fits in [
            ("-g -O3 -fstack-protector-strong", None, True),
            ("-O2", "-O0", True),
            ("-O0 -fsanitize=address", "-O0 -fsanitize=address -O0", True),
            ("-O0", None, False),
            ("-O2", "-O3", False),
            ("-O2", "-g", False),
            ("-O2", "-fsanitize=address", False),
            ("-O2 -fshort-enums", None, False),
            ("-Ofast", None, False),
        ]:
            self.describe(flags=made_with)
            self.assertEqual(self.uses_library(wanted), fits, (made_with, wanted))

    def test_flags_in_the_name_of_the_compiler_count(self):
        self.assertFalse(self.uses_library(compiler="-fsanitize=undefined"))

    def test_a_damaged_library_is_done_without(self):
        self.library.write_text("")
        self.assertFalse(self.uses_library(FAKE_FAIL=None))

    def test_a_library_that_others_can_change_is_not_used(self):
        for path in self.library, self.library.parent:
            path.chmod(0o757)
            self.assertFalse(self.uses_library())
            path.chmod(0o755)

    @unittest.skipUnless(os.geteuid() == 0, "only root can give a file to another user")
    def test_a_library_of_another_user_is_not_used(self):
        os.chown(self.library, 12345, -1)
        self.assertFalse(self.uses_library())
        os.chown(self.program, 12345, -1)
        self.assertTrue(self.uses_library())
