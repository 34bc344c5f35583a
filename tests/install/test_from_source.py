"""Installs from the tarball and from a clone, deletes the source, and does the main job."""

import os
import shutil
import unittest

from support import BUILD, ROOT, TestCase, expressc, run

# What is tested is that nothing is missing, so nothing needs optimising.
QUICK = {"CFLAGS": "-O0"}


class FromSourceTest(TestCase):
    def measure(self, source, env):
        """The benchmark must run, with no other files. Its figures are not judged."""
        command = ["make", "bench", "BENCH_MB=0.5", f"EXPRESSC_SHARED={self.folder}/absent"]
        table = run(*command, cwd=source, env=env, status=0).stdout
        self.assertRegex(table, r"\| good.spf( \| [\d.,]+){5} \|")
        self.assertIn("Nothing is compared with 0.1.0, as this is no git clone", table)
        refusal = run(*command, "BENCH=step", cwd=source, env=env, status=2).stderr
        self.assertIn("lacks the files", refusal)

    def install_and_check(self, source, bench=False, **env):
        prefix = self.folder / "prefix"
        run("make", "install", f"PREFIX={prefix}", cwd=source, env=QUICK | env, status=0)
        if bench:
            self.measure(source, QUICK | env)
        shutil.rmtree(source)

        examples = prefix / "share/expressc"
        check = [prefix / "bin/expressc", "check", "--schema", "substructure.exp"]
        settings = {"cwd": examples, "env": QUICK | {"XDG_CACHE_HOME": self.folder / "cache"}}
        run(*check, "examples/good.spf", status=0, **settings)
        result = run(*check, "examples/faulty.spf", status=1, **settings)
        self.assertIn("Footing.CorrectPredefinedType", result.stdout)
        # One object is main's. The runtime's were installed.
        objects = list((self.folder / "cache/expressc").glob("*.o"))
        self.assertEqual(len(objects), len(list(ROOT.glob("generated/*.c"))) + 1)

    def test_the_tarball_needs_neither_re2c_nor_bison(self):
        release = "-".join(expressc("--version").stdout.split())
        run("make", "dist", f"BUILD={os.path.relpath(BUILD, ROOT)}", status=0)
        run("tar", "-xzf", BUILD / f"{release}.tar.gz", cwd=self.folder, status=0)
        for tool in ["re2c", "bison"]:
            self.write(f"absent/{tool}", "#!/bin/sh\nexit 127\n").chmod(0o755)
        path = f"{self.folder}/absent:{os.environ['PATH']}"
        self.install_and_check(self.folder / release, bench=True, PATH=path)

    @unittest.skipUnless((ROOT / ".git").exists(), "this is not a git repository")
    def test_a_clone(self):
        run("git", "clone", "--quiet", ROOT.as_uri(), self.folder / "clone", status=0)
        self.install_and_check(self.folder / "clone")
