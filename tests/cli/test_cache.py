"""When `expressc check` runs the C compiler, and what the cache survives."""

import os
import shutil
import unittest
from concurrent.futures import ThreadPoolExecutor

from support import ROOT, SUBSTRUCTURE, TestCase, expressc

needs_root = unittest.skipUnless(os.geteuid() == 0, "only root can give a file to another user")
OTHER_USER = 12345


class CacheTest(TestCase):
    def setUp(self):
        super().setUp()
        self.schema = self.write("schema.exp", SUBSTRUCTURE.read_text())
        self.compiler = shutil.copy(ROOT / "tests/cli/fake_cc.sh", self.folder / "cc")
        self.cache = self.folder / "cache/expressc"
        self.log = self.folder / "log"

    def check(self, *options, status=0, **env):
        settings = {"CC": self.compiler, "FAKE_LOG": self.log, "XDG_CACHE_HOME": self.cache.parent}
        result = expressc(
            "check", "--schema", self.schema, *options, "m", status=status, env=settings | env
        )
        if status == 0:
            self.assertEqual(result.stdout, "ran -- m\n")
        return result

    def compiled(self, *options, **env):
        self.log.write_text("")
        self.check(*options, **env)
        return sorted(name for name in self.log.read_text().split() if name != "link")

    def edit(self, old, new):
        self.assertIn(old, self.schema.read_text())
        self.schema.write_text(self.schema.read_text().replace(old, new))

    def work_folders(self):
        return [path for path in self.cache.iterdir() if path.is_dir()]

    def test_no_edit_runs_no_compiler(self):
        self.assertIn("main.c", self.compiled())
        self.compiled()
        self.assertEqual(self.log.read_text(), "")

    def test_a_file_says_how_far_it_is_optimised(self):
        def levels(**env):
            self.check("--prefix=a_functions_b", **env)
            lines = (self.folder / "log.levels").read_text().replace("a_functions_b_", "")
            found = dict(line.split() for line in lines.splitlines())
            return [found[f"{name}.c"] for name in names]

        names = ["fast_record", "functions_1", "rules_1", "tables", "operations", "why_cold"]
        self.assertEqual(levels(CFLAGS=None), ["-O2", "-O1", "-Og", "-O0", "-O0", "-O0"])
        self.assertEqual(levels(CFLAGS="-O3"), ["-O3", "-O3", "-O3", "-O0", "-O0", "-O0"])

    def test_a_rule_edit_compiles_one_file_besides_the_positions(self):
        self.check()
        self.edit("SELF > 0.0", "SELF > 1.0")
        names = [name for name in self.compiled() if name != "substructure_positions.c"]
        self.assertEqual(len(names), 1, names)

    def test_moved_lines_compile_only_the_positions(self):
        self.check()
        self.edit("SCHEMA substructure;", "\n\nSCHEMA substructure;")
        self.assertEqual(self.compiled(), ["substructure_positions.c"])

    def test_an_edit_that_keeps_size_and_time_is_seen(self):
        self.check()
        before = self.schema.stat()
        self.edit("SELF > 0.0", "SELF > 1.0")
        os.utime(self.schema, ns=(before.st_atime_ns, before.st_mtime_ns))
        self.assertNotEqual(self.compiled(), [])

    def test_an_overlay_and_its_edit_are_seen(self):
        self.check()
        for limit in "12":
            text = f"ENTITY Footing; WHERE Thin : Thickness < {limit}.0; END_ENTITY;"
            self.assertNotEqual(self.compiled("--overlay", self.write("o.exp", text)), [])

    def test_other_flags_and_a_new_compiler_compile_everything(self):
        everything = self.compiled()
        self.assertEqual(self.compiled(CFLAGS="-DOTHER"), everything)
        with open(self.compiler, "a") as script:
            script.write("# upgraded\n")
        self.assertEqual(self.compiled(), everything)

    def test_warnings_are_repeated_from_the_cache(self):
        self.edit("SUBSTRUCTURE.PILETYPE", "SUBSTRUCTURE.PYLETYPE")
        first = self.check().stderr
        self.assertIn("PYLETYPE", first)
        self.assertEqual(self.check().stderr, first)
        self.assertEqual(self.check("--quiet").stderr, "")

    def test_a_failed_compilation_is_not_kept(self):
        self.assertIn("failed on", self.check(status=2, FAKE_FAIL="main.c").stderr)
        self.assertEqual(self.work_folders(), [])
        self.assertIn("main.c", self.compiled())

    def test_a_killed_run_is_cleared_away(self):
        self.check(status=-9, FAKE_KILL="main.c")
        self.assertEqual(len(self.work_folders()), 1)
        self.assertIn("main.c", self.compiled())
        self.assertEqual(self.work_folders(), [])

    def test_damaged_entries_are_made_anew(self):
        everything = self.compiled()
        for path in self.cache.glob("*.*"):
            path.write_text("")
        self.assertEqual(self.compiled(), everything)

    def test_runs_side_by_side_with_no_room(self):
        with ThreadPoolExecutor(4) as pool:
            list(pool.map(lambda _: self.check(EXPRESSC_CACHE_MB=0), range(8)))

    def test_what_was_used_longest_ago_goes_first(self):
        self.check()
        stale = self.write(self.cache / ("0" * 64 + ".o"), bytes(600_000))
        recent = self.write(self.cache / ("1" * 64 + ".o"), bytes(600_000))
        foreign = self.write(self.cache / "notes.txt", bytes(2_000_000))
        os.utime(stale, (1, 1))
        self.edit("SELF > 0.0", "SELF > 1.0")
        self.check(EXPRESSC_CACHE_MB=1)
        self.assertEqual([stale.exists(), recent.exists(), foreign.exists()], [False, True, True])

    def test_works_without_a_cache_and_leaves_nothing(self):
        scratch = self.folder / "tmp"
        scratch.mkdir()
        self.check("--no-cache", TMPDIR=scratch)
        self.check(XDG_CACHE_HOME=self.schema, TMPDIR=scratch)
        self.check(XDG_CACHE_HOME=None, HOME=None, TMPDIR=scratch)
        self.assertFalse(self.cache.exists())
        self.assertEqual(list(scratch.iterdir()), [])

    def assert_does_without(self, reason):
        before = {path: path.lstat().st_mtime_ns for path in self.cache.parent.rglob("*")}
        self.log.write_text("")
        self.assertEqual(
            self.check().stderr.count(f"without the cache, as another user {reason};"), 1
        )
        self.assertIn("main.c", self.log.read_text())
        after = {path: path.lstat().st_mtime_ns for path in self.cache.parent.rglob("*")}
        self.assertEqual(after, before)
        self.assertEqual(self.check("--no-cache").stderr, "")

    def test_the_cache_is_private_whatever_the_umask(self):
        self.addCleanup(os.umask, os.umask(0))
        self.assertEqual(self.check().stderr, "")
        for folder in self.cache, self.cache.parent:
            self.assertEqual(folder.stat().st_mode & 0o777, 0o700)

    def test_a_cache_that_others_could_only_read_is_closed_and_kept(self):
        self.check()
        self.cache.chmod(0o755)
        self.assertEqual(self.compiled(), [])
        self.assertEqual(self.cache.stat().st_mode & 0o777, 0o700)

    def test_a_cache_that_others_can_write_to_is_not_used(self):
        self.check()
        for mode in 0o770, 0o707, 0o1777:
            self.cache.chmod(mode)
            self.assert_does_without(f"can write to {self.cache.resolve()}")

    def test_a_cache_that_others_can_replace_is_not_used(self):
        self.check()
        self.cache.parent.chmod(0o777)
        self.assert_does_without(f"can write to {self.cache.parent.resolve()}")
        self.cache.parent.chmod(0o1777)
        self.assertEqual(self.compiled(), [])

    def test_a_link_is_judged_by_where_it_leads(self):
        self.check()
        (self.folder / "disk").mkdir(0o700)
        moved = self.cache.rename(self.folder / "disk/moved").resolve()
        self.cache.symlink_to(moved)
        self.assertEqual(self.compiled(), [])
        for folder in moved, moved.parent:
            folder.chmod(0o777)
            self.assert_does_without(f"can write to {folder}")
            folder.chmod(0o700)

    @needs_root
    def test_a_cache_that_another_user_owns_is_not_used(self):
        self.check()
        for folder in self.cache, self.cache.parent:
            os.chown(folder, OTHER_USER, -1)
            self.assert_does_without(f"owns {folder.resolve()}")
            os.chown(folder, 0, -1)

    @needs_root
    def test_entries_that_another_user_left_are_made_anew(self):
        everything = self.compiled()
        for path in self.cache.glob("*.*"):
            os.chown(path, OTHER_USER, -1)
        self.assertEqual(self.compiled(), everything)
        self.assertEqual(self.compiled(), [])

    def test_paths_never_meet_a_shell(self):
        odd = self.folder / "a b'\"$(touch made);`touch made`*\\"
        odd.mkdir()
        self.schema = shutil.copy(self.schema, odd)
        self.check(CC=shutil.copy(self.compiler, odd), XDG_CACHE_HOME=odd)
        self.assertFalse((ROOT / "made").exists())

    def test_a_missing_compiler_is_named(self):
        self.assertIn("'no-such-cc'", self.check(status=2, CC="no-such-cc -O2").stderr)

    def test_a_failed_build_leaves_the_earlier_validator(self):
        output = self.write("validator", "earlier")
        for step in ["main.c", "link"]:
            settings = {"CC": self.compiler, "FAKE_LOG": self.log, "FAKE_FAIL": step}
            expressc("build", self.schema, "--no-cache", "-o", output, status=2, env=settings)
            self.assertEqual(output.read_text(), "earlier")
