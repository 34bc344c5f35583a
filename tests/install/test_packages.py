"""What `make install` puts where, and its use through pkg-config and CMake."""

import os
import shlex
import shutil
import unittest

from support import BUILD, CC, GOOD_MODEL, ROOT, STRICT, SUBSTRUCTURE, TestCase, expressc, run

MAIN = """#include "site.h"
int main(int argc, char **argv)
{
    xp_totals totals;
    xp_model *model = xp_read_file(argv[argc - 1], &(xp_read_options){.schema = &site_schema}, 0);
    if (!model || xp_validate(model, NULL, &totals, NULL) != XP_OK)
        return 99;
    xp_free(model);
    return (int)totals.errors;
}
"""

PROJECT = """cmake_minimum_required(VERSION 3.16)
project(user C)
find_package(expressc 0.1 REQUIRED)
expressc_add_bindings(site SCHEMAS site.exp OVERLAYS "our rules.exp")
add_executable(user main.c)
target_link_libraries(user site)
"""


def make(*arguments):
    run("make", f"BUILD={os.path.relpath(BUILD, ROOT)}", *arguments, status=0)


class PackagesTest(TestCase):
    def setUp(self):
        super().setUp()
        self.prefix = self.folder / "opt/my tools"
        self.place = [f"DESTDIR={self.folder}", "PREFIX=/opt/my tools"]
        make("install", *self.place)

    def files(self):
        return {str(p.relative_to(self.prefix)) for p in self.prefix.rglob("*") if p.is_file()}

    def test_uninstall_removes_what_was_installed_and_nothing_else(self):
        wanted = {
            "bin/expressc",
            "share/man/man1/expressc.1",
            "share/bash-completion/completions/expressc",
            "share/zsh/site-functions/_expressc",
        }
        self.assertLessEqual(wanted, self.files())
        self.write(self.prefix / "share/expressc/mine.exp", "")
        make("uninstall", *self.place)
        self.assertEqual(self.files(), {"share/expressc/mine.exp"})
        self.assertFalse((self.prefix / "include/expressc").exists())

    def test_the_headers_of_another_version_go(self):
        wanted = self.files() | {"include/expressc/mine.h"}
        self.write(self.prefix / "include/expressc/mine.h", "#ifndef MINE_H\n")
        for goal, left in ("install", wanted), ("uninstall", {"include/expressc/mine.h"}):
            self.write(self.prefix / "include/expressc/old/old.h", "#ifndef XP_OLD_OLD_H\n")
            make(goal, *self.place)
            self.assertEqual(self.files(), left)
            self.assertFalse((self.prefix / "include/expressc/old").exists())

    def test_ifc_validate_is_installed_if_it_was_built(self):
        program = BUILD / "ifc-validate"
        if not program.exists():
            self.assertNotIn("bin/ifc-validate", self.files())
            program.write_text("")
            self.addCleanup(program.unlink)
            make("install", *self.place)
        self.assertIn("bin/ifc-validate", self.files())

    @unittest.skipUnless(shutil.which("pkg-config"), "pkg-config is not installed")
    def test_pkg_config(self):
        def ask(*options):
            env = {"PKG_CONFIG_PATH": self.prefix / "lib/pkgconfig"}
            return shlex.split(run("pkg-config", *options, "expressc", env=env, status=0).stdout)

        options = ["--no-runtime", "--prefix", "site", "-o", self.folder]
        run(" ".join(ask("--variable=expressc")), "compile", SUBSTRUCTURE, *options, status=0)
        self.write("main.c", MAIN)
        sources = self.folder.glob("*.c")
        run(*CC, *STRICT, *sources, *ask("--cflags", "--libs"), cwd=self.folder, status=0)
        run(self.folder / "a.out", GOOD_MODEL, status=0)

    @unittest.skipUnless(shutil.which("cmake"), "cmake is not installed")
    def test_cmake_regenerates_with_make(self):
        self.use_cmake("Unix Makefiles")

    @unittest.skipUnless(shutil.which("cmake") and shutil.which("ninja"), "needs cmake and ninja")
    def test_cmake_regenerates_with_ninja(self):
        self.use_cmake("Ninja")

    @unittest.skipUnless(shutil.which("cmake") and shutil.which("ninja"), "needs cmake and ninja")
    def test_cmake_follows_what_was_found_on_the_schema_path(self):
        top = "cmake_minimum_required(VERSION 3.16)\nproject(user C)\nadd_subdirectory(part)\n"
        self.write("CMakeLists.txt", top)
        self.write(
            "part/CMakeLists.txt",
            "find_package(expressc REQUIRED)\nexpressc_add_bindings(app SCHEMAS app.exp "
            'OPTIONS --schema-path "${CMAKE_CURRENT_SOURCE_DIR}/R&D\'s path")\n',
        )
        self.write("part/app.exp", "SCHEMA app; USE FROM lib; END_SCHEMA;")
        for generator, build in (("Unix Makefiles", "a=b"), ("Ninja", "it's")):
            options = ["-G", generator, "-B", build, f"-DCMAKE_PREFIX_PATH={self.prefix}"]
            run("cmake", *options, cwd=self.folder, status=0)
            for entity in ("bolt", "nut"):
                schema = f"SCHEMA lib; ENTITY {entity}; END_ENTITY; END_SCHEMA;"
                self.write("part/R&D's path/lib.exp", schema)
                run("cmake", "--build", build, cwd=self.folder, status=0)
                header = self.folder / build / "part/app-bindings/app.h"
                self.assertIn(f"app_{entity}", header.read_text())
                again = run("cmake", "--build", build, cwd=self.folder, status=0)
                self.assertNotIn("Generating", again.stdout)

    def configure(self, project, *options):
        self.write("CMakeLists.txt", project)
        options = [*options, "-B", "b", f"-DCMAKE_PREFIX_PATH={self.prefix}"]
        return run("cmake", *options, cwd=self.folder, status=0)

    @unittest.skipUnless(shutil.which("cmake") and shutil.which("c++"), "needs cmake and c++")
    def test_a_cmake_project_in_cxx_alone(self):
        options = "xp_read_options options = {};\n    options.schema = &site_schema;\n    "
        main = MAIN.replace("&(xp_read_options){.schema = &site_schema}", "&options")
        self.write("main.cpp", main.replace("xp_totals totals", options + "xp_totals totals"))
        self.write("site.exp", SUBSTRUCTURE.read_text())
        self.write("our rules.exp", "")
        self.configure(PROJECT.replace("user C", "user CXX").replace("main.c", "main.cpp"))
        run("cmake", "--build", "b", cwd=self.folder, status=0)
        run(self.folder / "b/user", GOOD_MODEL, status=0)

    @unittest.skipUnless(shutil.which("cmake"), "cmake is not installed")
    def test_cmake_versions_and_ranges(self):
        ours = expressc("--version").stdout.split()[1]
        fitting = ["", "0.1", ours, f"{ours} EXACT", "0.0...99", f"0.0...{ours}", f"{ours}...<99"]
        unfitting = ["0.99", "99", f"0.0...<{ours}", f"{ours}.1...99", "0.0...0.0.9"]
        project = "cmake_minimum_required(VERSION 3.19)\nproject(user C)\n" + "".join(
            f"find_package(expressc {wanted} QUIET)\nmessage(${{expressc_FOUND}})\n"
            for wanted in fitting + unfitting
        )
        found = self.configure(project).stderr.split()
        self.assertEqual(found, ["1"] * len(fitting) + ["0"] * len(unfitting))

    def use_cmake(self, generator):
        def build(error_count):
            output = run("cmake", "--build", "b", cwd=self.folder, status=0).stdout
            run(self.folder / "b/user", GOOD_MODEL, status=error_count)
            return output

        self.write("main.c", MAIN)
        self.write("site.exp", SUBSTRUCTURE.read_text())
        self.write("our rules.exp", "")
        self.configure(PROJECT, "-G", generator)
        build(0)
        self.write("site.exp", SUBSTRUCTURE.read_text().replace("SELF > 0.0", "SELF > 1.0"))
        build(1)
        self.write("our rules.exp", "ENTITY Pile; WHERE Short : ShaftLength < 1.0; END_ENTITY;")
        self.assertIn("Generating", build(3))
        self.assertNotIn("Generating", build(3))
