"""Installs from the tarball and from a clone, deletes the source, and does the main job."""

import os
import shutil
import unittest

from support import BUILD, ROOT, TestCase, expressc, run

# What is tested is that nothing is missing, so nothing needs optimising.
QUICK = {"CFLAGS": "-O0"}


class FromSourceTest(TestCase):
    def install_and_check(self, source, **env):
        prefix = self.folder / "prefix"
        run("make", "install", f"PREFIX={prefix}", cwd=source, env=QUICK | env, status=0)
        shutil.rmtree(source)

        examples = prefix / "share/expressc"
        check = [prefix / "bin/expressc", "check", "--schema", "substructure.exp"]
        settings = {"cwd": examples, "env": QUICK | {"XDG_CACHE_HOME": self.folder / "cache"}}
        run(*check, "examples/good.spf", status=0, **settings)
        result = run(*check, "examples/faulty.spf", status=1, **settings)
        self.assertIn("Footing.CorrectPredefinedType", result.stdout)

    def test_the_tarball_needs_neither_re2c_nor_bison(self):
        release = "-".join(expressc("--version").stdout.split())
        run("make", "dist", f"BUILD={os.path.relpath(BUILD, ROOT)}", status=0)
        run("tar", "-xzf", BUILD / f"{release}.tar.gz", cwd=self.folder, status=0)
        for tool in ["re2c", "bison"]:
            self.write(f"absent/{tool}", "#!/bin/sh\nexit 127\n").chmod(0o755)
        path = f"{self.folder}/absent:{os.environ['PATH']}"
        self.install_and_check(self.folder / release, PATH=path)

    @unittest.skipUnless((ROOT / ".git").exists(), "this is not a git repository")
    def test_a_clone(self):
        run("git", "clone", "--quiet", ROOT.as_uri(), self.folder / "clone", status=0)
        self.install_and_check(self.folder / "clone")
