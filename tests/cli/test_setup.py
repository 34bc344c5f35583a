"""What tools/make/setup.sh demands and installs. A script stands in for every program it calls."""

import os

from support import ROOT, TestCase, run


class SetupTest(TestCase):
    def setUp(self):
        super().setUp()
        self.installed = self.folder / "installed"
        self.fake("sudo", f'echo "$@" >> "{self.installed}"')
        self.fake("apt-get", "exit 1")

    def fake(self, name, script):
        self.write(f"bin/{name}", f"#!/bin/sh\n{script}\n").chmod(0o755)

    def setup(self, *names, status, **env):
        ours = {"PATH": f"{self.folder}/bin:{os.environ['PATH']}", "EXPRESSC_INSTALL": "sudo"}
        return run(ROOT / "tools/make/setup.sh", *names, status=status, env=ours | env).stderr

    def test_versions(self):
        for name, least, too_old, new_enough in (
            ("bison", "3.6", ["2.3", "2.7.12", "3.5.1"], ["3.6", "3.8.2", "3.10", "4.0"]),
            ("make", "3.82", ["3.81", "3.9"], ["3.82", "4.0", "4.4.1"]),
        ):
            for version in too_old + new_enough:
                self.fake(name, f"echo '{name} (GNU) {version}'; echo 'Copyright 2020'")
                message = self.setup(name, status=int(version in too_old))
                if version in too_old:
                    self.assertRegex(message, f"{name} {least} or later .* is version {version}")
        self.assertFalse(self.installed.exists())

    def test_an_old_make_is_told_so_before_it_reads_the_rules(self):
        result = run("make", "-n", "clean", "MAKE_VERSION=3.81", status=2)
        self.assertIn("3.82 or later is needed", result.stderr)

    def test_a_misspelt_compiler_installs_nothing(self):
        for compiler in "gcx", "cc --no-such-option":
            for name in "cc", "cmocka", "zlib":
                self.assertIn(f"CC is '{compiler}'", self.setup(name, status=1, CC=compiler))
        self.assertFalse(self.installed.exists())

    def test_what_is_missing_is_installed_or_named(self):
        self.fake("cc", "exit 127")
        message = self.setup("cc", status=1, CC=None, EXPRESSC_INSTALL="no")
        self.assertIn("apt-get install gcc libc6-dev", message)
        self.assertFalse(self.installed.exists())
        self.setup("cc", status=1, CC=None)
        self.assertIn("gcc libc6-dev", self.installed.read_text())
