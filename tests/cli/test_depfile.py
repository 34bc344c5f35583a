"""Make and ninja follow `--depfile`, whatever characters the inputs' paths have."""

import os
import shlex
import shutil
import time
import unittest

from support import EXPRESSC, TestCase, expressc, run

SCHEMA = "SCHEMA s; ENTITY e; x : REAL; END_ENTITY; END_SCHEMA;"
OVERLAY = "ENTITY e; WHERE positive : x > 0.0; END_ENTITY;"
NAMES = [f"a{character}b" for character in "'&\"*?[%<>^`;|=\\\t #$:é"] + ["~", "R&D/it's", "a(b)"]
needs_ninja = unittest.skipUnless(shutil.which("ninja"), "ninja is not installed")


class DepfileTest(TestCase):
    def set_up_project(self, tool, ninja_setting=""):
        self.tool = tool
        self.project = self.folder / "project"
        self.write("project/s.exp", SCHEMA)
        self.overlays = [self.write(f"project/{name}", OVERLAY) for name in NAMES]
        self.overlays.append(self.write("far & away/o'1.exp", OVERLAY))
        for path in self.overlays:
            os.utime(path, (1, 1))
        command = [EXPRESSC, "compile", "s.exp", "--no-runtime", "-o", "out", "--depfile", "out/d"]
        command += [f"--overlay={path}" for path in [*NAMES, self.overlays[-1]]]
        self.write("project/generate", f"echo generating; {shlex.join(map(str, command))}")
        self.write("project/Makefile", "out/s.h:\n\tsh generate\n-include out/d\n")
        self.write(
            "project/build.ninja",
            f"rule generate\n  command = sh generate\n  depfile = out/d\n{ninja_setting}\n"
            "build out/s.h: generate\n",
        )

    def runs(self):
        result = run(self.tool, cwd=self.project, status=0)
        self.assertNotIn("expressc:", result.stdout + result.stderr)
        return "generating" in result.stdout

    def assert_is_watched(self, path):
        later = time.time() + 100
        os.utime(path, (later, later))
        self.assertTrue(self.runs(), path)
        os.utime(path, (1, 1))
        self.assertFalse(self.runs(), path)

    def follow(self, *settings):
        self.set_up_project(*settings)
        self.assertEqual([self.runs(), self.runs()], [True, False])
        for path in self.overlays:
            self.assert_is_watched(path)

    def test_make(self):
        self.follow("make")

    @needs_ninja
    def test_ninja(self):
        self.follow("ninja")

    @needs_ninja
    def test_ninja_with_its_own_log_of_dependencies(self):
        self.follow("ninja", "  deps = gcc")

    @needs_ninja
    def test_ninja_with_an_output_that_no_depfile_can_name(self):
        self.tool, self.project = "ninja", self.folder
        schema = self.write("it's/s.exp", SCHEMA)
        os.utime(schema, (1, 1))
        command = [EXPRESSC, "compile", schema, "--no-runtime", "--quiet", "-o", "R&D"]
        command += ["--depfile", "d"]
        self.write(
            "build.ninja",
            f"rule generate\n  command = echo generating; {shlex.join(map(str, command))}\n"
            "  depfile = d\n  deps = gcc\nbuild R&D/s.h: generate\n",
        )
        self.assertEqual([self.runs(), self.runs()], [True, False])
        self.assert_is_watched(schema)

    def test_a_copy_of_the_project_watches_its_own_files(self):
        self.set_up_project("make")
        self.runs()
        self.project = shutil.copytree(self.project, self.folder / "copy", symlinks=True)
        self.assert_is_watched(self.project / NAMES[0])

    def test_make_goes_on_after_an_input_is_deleted(self):
        self.set_up_project("make")
        self.runs()
        self.overlays[0].unlink()
        self.write("project/generate", "echo generating")
        self.assertTrue(self.runs())

    def test_a_target_that_cannot_be_named_is_reported(self):
        def compile_to(folder, status):
            arguments = [
                self.write("s.exp", SCHEMA),
                "--no-runtime",
                "-o",
                folder,
                "--depfile",
                "d",
            ]
            return expressc("compile", *arguments, cwd=self.folder, status=status).stderr

        self.assertIn("ninja may misread R&D/s.h", compile_to("R&D", 0))
        self.assertIn("no way to name a;b/s.h", compile_to("a;b", 2))
        self.assertEqual(compile_to("plain", 0), "")
        self.assertFalse((self.folder / "d.links").exists())
