"""Many threads under `ulimit -v`, which counts what they reserve and never use."""

import sys
import unittest

from support import CFLAGS, ROOT, TestCase, errors, run, spf, validator


@unittest.skipIf(
    sys.platform != "linux" or any("sanitize" in flag for flag in CFLAGS),
    "the limit holds only on Linux, and sanitizers cannot start under it",
)
class Limited(TestCase):
    def model(self, count):
        """Only the last node is faulty."""
        records = "".join(f"#{n}=NODE($,#{n + 1},$);\n" for n in range(1, count))
        return self.write("nodes.spf", spf("SAMPLER", f"{records}#{count}=NODE($,$,$);"))

    def check(self, limit, threads, *models):
        program = validator(ROOT / "tests/schemas/sampler.exp")
        command = program, "--format=json", f"--threads={threads}", *models
        return run("sh", "-c", f'ulimit {limit} && exec "$@"', "sh", *command, status=1)

    def test_a_large_model(self):
        model = self.model(600_000)
        for limit in "-v 2097152", "-v 1048576", "-v 300000", "-d 2097152":
            found = errors(self.check(limit, 16, model))
            self.assertEqual(found, [("where", "node.has_name_if_last", 600_000)], limit)

    def test_many_models(self):
        models = 32 * [self.model(50_000)]
        alone = self.check("-v 2097152", 1, *models)
        self.assertEqual(self.check("-v 2097152", 16, *models).stdout, alone.stdout)
