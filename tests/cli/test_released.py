"""What users made with a release still works. tests/released/ holds it, as that release left it."""

import hashlib
import json
import shutil
from collections import Counter

from support import (
    BUILD,
    CC,
    CFLAGS,
    EXPRESSC,
    ROOT,
    STRICT,
    TestCase,
    compile_amalgamated,
    expressc,
    run,
)

RELEASED = ROOT / "tests/released"
# Built from ifc_miniature/.
IFC_VALIDATE = BUILD / "miniature/ifc-validate"
OVERLAYS = ["--overlay", "overlay.exp", "--rule-set", "deep=rule_set.exp"]


class ChecksumTest(TestCase):
    def test_nothing_was_edited_added_or_removed(self):
        found = {
            f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.relative_to(RELEASED)}"
            for path in RELEASED.glob("*/**/*")
            if path.is_file()
        }
        self.assertEqual(found, set((RELEASED / "SHA256SUMS").read_text().splitlines()))


class FirstReleaseTest(TestCase):
    def setUp(self):
        super().setUp()
        shutil.copytree(RELEASED / "0.1.0", self.folder, dirs_exist_ok=True)

    def compile(self, *options):
        expressc("compile", "harbour.exp", *options, cwd=self.folder, status=0)

    def assert_same_findings(self, baseline, result):
        """Messages and positions may improve. What identifies a finding may not change."""

        def identities(report):
            return Counter(
                (file["path"], *map(finding.get, ["fingerprint", "kind", "rule", "severity"]))
                for file in json.loads(report)["files"]
                for finding in file["findings"]
            )

        old, new = identities((self.folder / baseline).read_bytes()), identities(result.stdout)
        self.assertEqual({"lost": old - new, "added": new - old}, {"lost": {}, "added": {}})

    def test_the_program_and_the_model_that_it_wrote(self):
        self.compile(*OVERLAYS, "--prefix", "port", "--amalgamate", "-o", "vendor")
        compile_amalgamated(self.folder / "vendor")
        sources = ["program.c", *self.folder.glob("vendor/*.o"), "-lm", "-pthread"]
        run(*CC, *STRICT, *CFLAGS, "-O0", "-Ivendor", *sources, cwd=self.folder, status=0)
        run("./a.out", "new.spf", "written.spf", cwd=self.folder, status=0)

    def test_the_script_with_the_overlay_the_rule_test_and_the_baselines(self):
        run("sh", "script.sh", EXPRESSC, IFC_VALIDATE, cwd=self.folder, status=0)
        for name in "baseline.json", "sets-baseline.json":
            old, new = (
                json.loads((self.folder / report).read_bytes())["files"]
                for report in (name, f"against-{name}")
            )
            self.assertEqual(
                {file["path"]: (file["known"], file["findings"]) for file in new},
                {file["path"]: (len(file["findings"]), []) for file in old},
            )

    def test_findings_keep_their_fingerprints(self):
        models = [path.relative_to(self.folder) for path in self.folder.glob("faulty/*")]
        check = ["check", "--schema", "harbour.exp", "--overlay", "overlay.exp", "--format=json"]
        self.assert_same_findings("baseline.json", expressc(*check, *models, cwd=self.folder))
        check = [IFC_VALIDATE, "--psets", "--propositions", "--format=json", "sets.ifc"]
        self.assert_same_findings("sets-baseline.json", run(*check, cwd=self.folder))

    def test_none_of_its_runtime_stays_in_an_output_folder(self):
        for options in [], ["--amalgamate"]:
            for first_line in (self.folder / "runtime-files.txt").read_text().splitlines():
                self.write(f"old/{first_line.split()[1].rstrip(':')}", f"{first_line}\n */\n")
            self.compile(*options, "-o", "old")
            self.compile(*options, "-o", "new")
            names = [{path.name for path in self.folder.glob(f"{x}/*")} for x in ("old", "new")]
            self.assertEqual(*names)
