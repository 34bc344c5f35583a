"""ifc-validate.exe, under Wine, says just what the same program says on this system."""

import gzip
import json
import os
import zipfile

from support import BUILD, TestCase, errors, run, spf

NATIVE = BUILD / "miniature/ifc-validate"
WINDOWS = [os.environ["WINE"], BUILD / "miniature/windows/ifc-validate.exe"]

# No one code page but UTF-8 has all of these characters.
PATH = "Brücke 橋/модель \U0001f309.ifc"
RECORDS = """#1=IFCWALL('4000000000000000000001','Stütze',$,$);
#2=IFCWALL($,1.5E300,$,$);
#3=IFCPROPERTYSET('Pset_WalCommon',(#18446744073709551615));"""
MODEL = spf("NEW", RECORDS).replace("\n", "\r\n").encode()


class Windows(TestCase):
    def setUp(self):
        super().setUp()
        self.write(PATH, MODEL)

    def both(self, *arguments, status=1, **options):
        native, windows = (
            run(*program, "--psets", "--propositions", *arguments, cwd=self.folder, **options)
            for program in ([NATIVE], WINDOWS)
        )
        self.assertEqual((windows.stdout, windows.stderr), (native.stdout, native.stderr))
        self.assertEqual((windows.returncode, native.returncode), (status, status))
        return windows

    def test_a_path_that_is_not_ascii(self):
        self.assertIn(f"{PATH}:9:", self.both(PATH).stdout)
        self.both("--format=sarif", PATH)
        self.assertIn("нет.ifc: error: cannot open", self.both("нет.ifc", status=2).stderr)

    def test_a_path_with_a_drive_and_backslashes(self):
        path = f"Z:{self.folder}/{PATH}"
        result = run(*WINDOWS, "--format=json", path.replace("/", "\\"), status=1)
        self.assertEqual(json.loads(result.stdout)["files"][0]["path"], path)
        result = run(*WINDOWS, "--format=sarif", path, status=1)
        self.assertIn('"file:///Z:/', result.stdout)

    def test_a_baseline_from_another_system(self):
        other = self.write("other.ifc", MODEL).name
        report = self.both("--format=json", PATH, other).stdout
        self.both("--baseline", self.write("基准.json", report).name, PATH, other, status=0)

    def test_archives_and_pipes(self):
        with zipfile.ZipFile(self.folder / "ü.ifczip", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("橋.ifc", MODEL)
        self.assertIn("in 橋.ifc", self.both("ü.ifczip").stdout)
        # As text, Windows would end this at the Ctrl-Z.
        model = MODEL.replace(b"DATA;", b"DATA;\x1a")
        for content in model, gzip.compress(model, compresslevel=0):
            self.both("-", stdin=content)

    def test_patterns(self):
        rule = "IfcRoot.ValidGlobalId"
        for ignored, patterns in (
            (True, ["*.*", "ifcroot.*", "*l*l?d", "[h-j]fc*[!a-c]", "[]I]*", "wher[e]"]),
            (False, ["IfcRoot", "*Id?", "[^iw]*", "[I*", "WHERE", "*l*l*l*l*"]),
        ):
            for pattern in patterns:
                found = errors(self.both("--format=json", f"--ignore={pattern}", PATH))
                self.assertEqual(("where", rule, 1) not in found, ignored, pattern)

    def test_threads(self):
        walls = "".join(f"#{n}=IFCWALL('{n:022}',$,$,$);\n" for n in range(10, 100_000))
        self.write("large.ifc", spf("NEW", walls + RECORDS))
        self.both("--threads=8", "large.ifc")
        self.both("--threads=8", *20 * [PATH])
