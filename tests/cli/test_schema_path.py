"""--schema-path, $EXPRESS_PATH and --errata, and checking a mixed folder with them."""

import json
import re
import zipfile

from support import EXPRESSC, ROOT, SHARED, TestCase, expressc, needs_shared, run, spf

APP = "SCHEMA app; USE FROM lib (bolt); END_SCHEMA;"
LIB = "SCHEMA lib; ENTITY bolt; {} : REAL; WHERE sized : {} > 0.0; END_ENTITY; END_SCHEMA;"
SHOP = "SCHEMA shop; ENTITY bolt; label : STRING; END_ENTITY; END_SCHEMA;"
FAULTY = "SCHEMA faulty; ENTITY e; a : nothing; END_ENTITY; END_SCHEMA;"


def lib(attribute="width"):
    return LIB.format(attribute, attribute)


class PathTest(TestCase):
    def setUp(self):
        super().setUp()
        self.write("app.exp", APP)
        self.write("first/deep/down/any-name.exp", lib("width"))
        self.write("second/lib.exp", lib("gauge"))

    def describe(self, *options, schema="app.exp", path=None, status=0):
        arguments = ["describe", "--schema", schema, *options, "bolt"]
        return expressc(*arguments, cwd=self.folder, env={"EXPRESS_PATH": path}, status=status)

    def test_a_schema_is_found_by_its_declared_name(self):
        self.assertIn("width", self.describe("--schema-path", "first").stdout)
        self.assertIn("width", self.describe("--schema-path", "first", schema="LIB").stdout)

    def test_earlier_folders_win_and_the_option_before_the_variable(self):
        self.assertIn("gauge", self.describe("--schema-path=second", "--schema-path=first").stdout)
        self.assertIn("width", self.describe(path="absent::first:second").stdout)
        self.assertIn("gauge", self.describe("--schema-path=second", path="first").stdout)

    def test_lint_uses_the_path_too(self):
        expressc("lint", "--schema-path=first", "app.exp", cwd=self.folder, status=0)

    def test_a_named_file_wins_over_the_path(self):
        self.assertIn("gauge", self.describe("--schema=second/lib.exp", path="first").stdout)

    def test_two_candidates_in_one_folder_are_both_named(self):
        result = self.describe("--schema-path", ".", status=2)
        self.assertIn("first/deep/down/any-name.exp:1", result.stderr)
        self.assertIn("second/lib.exp:1", result.stderr)

    def test_what_is_not_needed_does_no_harm(self):
        self.write("second/lib.exp", f"{FAULTY}\n{lib()}\nSCHEMA cut; USE FROM absent; ENTITY")
        self.write("second/again.exp", FAULTY)
        self.write("second/noise.exp", bytes(range(256)))
        self.write("second/remark.exp", "(* SCHEMA lib; never closed")
        (self.folder / "second/circle").symlink_to(".")
        self.assertEqual(self.describe("--schema-path", "second").stderr, "")

    def test_prose_and_faulty_heads_declare_nothing(self):
        self.write("second/notes.exp", "This is the schema lib of the shop.")
        self.write("second/more.exp", "See the schema lib; it has bolts.")
        faulty = "SCHEMA lib ENTITY e; END_ENTITY; END_SCHEMA;"
        self.write("second/lib.exp", f"{faulty}\n{lib()}\n{faulty}")
        self.assertEqual(self.describe("--schema-path", "second").stderr, "")

    def test_a_schema_that_a_fault_hides_is_pointed_out(self):
        for text in (
            f"SCHEMA junk; CONSTANT c : STRING := 'open; END_CONSTANT; END_SCHEMA;\n{lib()} --'",
            f"(* never closed\n  {lib()}",
            "\n" + lib().replace("lib;", "Lib"),
        ):
            self.write("second/lib.exp", text)
            result = self.describe("--schema-path", "second", status=2)
            self.assertIn("unknown schema 'lib'; its head at second/lib.exp:2 ", result.stderr)

    def test_a_fault_in_a_file_that_serves_twice_is_reported_once(self):
        self.write("second/lib.exp", f"stray {APP} {lib()}")
        result = self.describe("--schema-path", "second", schema="app", status=2)
        self.assertEqual(result.stderr.count("error:"), 1)

    def test_a_missing_schema_names_its_user_and_the_nearest(self):
        self.write("app.exp", APP.replace("lib", "libs"))
        result = self.describe("--schema-path", "first", status=2)
        self.assertRegex(result.stderr, "app.exp:1:22: error: unknown schema 'libs'.* is lib\\b")

    def test_a_path_that_is_no_folder_is_refused(self):
        self.assertIn("absent", self.describe("--schema-path", "absent", status=2).stderr)

    def test_a_depfile_lists_what_was_found(self):
        options = ["--schema-path=first", "--no-runtime", "-o", "out", "--depfile", "out.d"]
        expressc("compile", "app.exp", *options, cwd=self.folder, status=0)
        self.assertIn("any-name.exp", (self.folder / "out.d").read_text())


class MixedFolderTest(TestCase):
    def setUp(self):
        super().setUp()
        schemas = {"app": APP, "lib": lib(), "shop": SHOP, "faulty": FAULTY}
        for name, text in schemas.items():
            self.write(f"schemas/{name}.exp", text)
        self.write("app.stp", spf("APP", "#1=BOLT(-1.);"))
        self.write("shop.stp", spf("SHOP", "#1=BOLT('M8');"))

    def check(self, *arguments, **options):
        command = ["check", "--schema-path=schemas", "--format=json", *arguments]
        result = expressc(*command, cwd=self.folder, **options)
        return json.loads(result.stdout)["files"]

    def test_each_model_gets_its_schema_in_one_report(self):
        with zipfile.ZipFile(self.folder / "packed.stpz", "w") as archive:
            archive.write(self.folder / "shop.stp", "shop.stp")
        piped = spf("APP", "#1=BOLT(1.);")
        files = self.check("shop.stp", "app.stp", "packed.stpz", "-", stdin=piped, status=1)
        self.assertEqual(
            [(each["path"], each["schema"], each["errors"]) for each in files],
            [("shop.stp", "shop", 0), ("app.stp", "app", 1), ("packed.stpz", "shop", 0)]
            + [("-", "app", 0)],
        )

    def test_a_model_that_cannot_be_checked_says_why_and_stops_no_other(self):
        self.write("schemas/one.exp", "SCHEMA twin; END_SCHEMA;")
        self.write("schemas/two.exp", "SCHEMA twin; END_SCHEMA;")
        reasons = {
            "SHOPS": "the nearest on the schema path is shop",
            "FAULTY": "faulty.exp, cannot be compiled",
            "TWIN": "one.exp:1 and schemas/two.exp:1",
            "X" * 200_000: "unknown schema",
        }
        models = [self.write(f"{name[:9]}.stp", spf(name, "")) for name in reasons]
        *refused, absent, shop = self.check(*models, "absent.stp", "shop.stp", status=2)
        for report, reason in zip(refused, reasons.values()):
            self.assertIn(reason, report["failure"])
        self.assertIn("No such file", absent["failure"])
        self.assertEqual(shop["errors"], 0)

    def test_a_model_gets_every_schema_that_it_names(self):
        self.write("schemas/farm.exp", "SCHEMA farm; ENTITY cow; END_ENTITY; END_SCHEMA;")
        records = "#1=BOLT('M8');#2=COW();"
        names = ["SHOP','FARM", "FARM','OTHER','SHOP", "SHOP", "FARM", "FARM','FAULTY"]
        models = [self.write(f"{n}.stp", spf(name, records)) for n, name in enumerate(names)]
        *checked, refused = self.check(*models, status=2)
        counts = [(each["errors"], each["warnings"]) for each in checked]
        self.assertEqual(counts, [(0, 0), (0, 1), (1, 0), (1, 0)])
        self.assertIn("with faulty, in schemas/faulty.exp, cannot be compiled", refused["failure"])

    def test_the_warnings_about_a_schema_that_was_found_take_one_line(self):
        rules = "WHERE a : 'SHOP.NUT' IN TYPEOF(SELF); b : 'SHOP.PIN' IN TYPEOF(SELF); END_ENTITY"
        self.write("it's/shop.exp", SHOP.replace("END_ENTITY", rules))
        self.write("ours.exp", "ENTITY bolt; WHERE c : 'SHOP.CAP' IN TYPEOF(SELF); END_ENTITY;")
        command = ["check", "--schema-path=it's", "--overlay=ours.exp", "shop.stp"]
        built, cached = (expressc(*command, cwd=self.folder, status=1).stderr for _ in range(2))
        self.assertEqual(built, cached)
        summary, own, *_ = built.splitlines()
        self.assertRegex(own, "^ours.exp:1:.*CAP")
        self.assertNotIn("NUT", built)
        advice = summary.partition("has 2 warnings; to see them: expressc ")[2]
        shown = run("bash", "-c", f'"$0" {advice}', EXPRESSC, cwd=self.folder).stdout
        self.assertRegex(shown, "(?s)NUT.*PIN")

    def test_use_schema_takes_one_from_the_path(self):
        (report,) = self.check("--use-schema", "shop", "app.stp", status=1)
        self.assertEqual(report["schema"], "shop")

    def test_a_name_in_common_use_needs_errata(self):
        self.write("schemas/cars.exp", SHOP.replace("shop", "automotive_design"))
        self.write("car.stp", spf("AUTOMOTIVE_DESIGN_CC2 { 1 2 10303 214 -1 1 5 4 }", ""))
        self.assertIn("--errata", self.check("car.stp", status=2)[0]["failure"])
        (report,) = self.check("--errata", "car.stp", status=0)
        (warning,) = report["findings"]
        self.assertIn("'AUTOMOTIVE_DESIGN_CC2'", warning["message"])

    def test_errata_leave_another_revision_alone(self):
        schema = self.write("cars.exp", SHOP.replace("shop", "automotive_design"))
        for command in (
            ["compile", schema, "-o", self.folder / "out"],
            ["describe", "--schema", schema, "bolt"],
            ["graph", "--schema", schema, "bolt"],
            ["diff", schema, schema],
        ):
            self.assertIn("another revision", expressc(*command, "--errata", status=0).stderr)
            self.assertEqual(expressc(*command, "--errata", "--quiet", status=0).stderr, "")


@needs_shared
class PublishedTest(TestCase):
    def compile(self, *arguments):
        options = ["--no-runtime", "--amalgamate", "--prefix=p", "-o", self.folder]
        result = expressc("compile", *arguments, *options, status=0)
        return result.stderr, re.findall(r"\* Overlay (\S+)", (self.folder / "p.c").read_text())

    def test_a_short_form_compiles_with_the_one_option(self):
        modules = SHARED / "schemas/step-modules"
        (root,) = modules.glob("modules/ap203_*/mim.exp")
        self.compile(root, "--schema-path", modules, "--quiet")

    def test_errata_are_applied_to_the_revisions_that_they_were_written_for(self):
        for folder in (ROOT / "express/errata").glob("[A-Z]*"):
            with self.subTest(folder.name):
                file = SHARED / f"schemas/ifc/{folder.name}.exp"
                path = ["--schema-path", SHARED / "schemas/step"]
                _, applied = self.compile(file if file.exists() else folder.name, *path, "--errata")
                self.assertEqual(applied, sorted(each.name for each in folder.glob("*.exp")))

    def test_a_later_edition_gets_none(self):
        (schema,) = (SHARED / "schemas/step-ed4").glob("*.exp")
        warnings, applied = self.compile(schema, "--errata")
        self.assertIn("another revision", warnings)
        self.assertEqual(applied, [])
