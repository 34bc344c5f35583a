"""The parts of --normative that need no official schema, on the small ones in ifc_miniature/."""

import sqlite3

from support import BUILD, EXPRESSC, ROOT, TestCase, expressc, findings, run, spf

PROGRAM = BUILD / "miniature/ifc-validate"
SYSTEM = "Acme Ltd - Pile Maker - 2.1"


def check(model, *options, status=None):
    words = ["--normative", "--use-schema=NEW", "--format=json", *options, "-"]
    return findings(run(PROGRAM, *words, stdin=model, status=status))


def model_with(
    data="", schema="IFC4", views="ViewDefinition [ReferenceView_V1.2]",
    time="2026-01-01T00:00:00", system=SYSTEM,
):  # fmt: skip
    text = spf(schema, data).replace("DESCRIPTION(('')", f"DESCRIPTION(('{views}')")
    return text.replace(
        "'2026-01-01T00:00:00',(''),(''),'',''", f"'{time}',(''),(''),'','{system}'"
    )


def broken(**header):
    return [it["rule"] for it in check(model_with(**header)) if it["severity"] == "error"]


class HeaderTest(TestCase):
    def assert_verdicts(self, field, rule, good, bad, **others):
        for text in good + bad:
            expected = [f"Header.{rule}"] * (text in bad)
            self.assertEqual(broken(**{field: text}, **others), expected, text)

    def test_a_finding_has_its_code_line_and_reason(self):
        finding, _ = check(model_with(time="2026-02-29T00:00:00"), status=1)
        self.assertEqual(
            [finding[key] for key in ("kind", "code", "attribute", "line", "reason")],
            ["header", "HEADER", "time_stamp", 4, "'2026-02-29T00:00:00' has no real date."],
        )

    def test_views(self):
        good = [
            "ViewDefinition[ IFC4Precast,ReferenceView_V1.2 ]",
            "Option [a]','ViewDefinition [IFC4Precast]",
        ]
        bad = ["", "ViewDefinition []", "ViewDefinition [ReferenceView]", "Comment [IFC4Precast]"]
        bad += ["ViewDefinition [IFC4Precast", "ViewDefinition [IFC4Precast] ViewDefinition [X]"]
        self.assert_verdicts("views", "ViewDefinition", good, bad)
        good = ["ViewDefinition [QuantityTakeOffAddOnView, CoordinationView_V2.0]"]
        bad = ["ViewDefinition [QuantityTakeOffAddOnView, BasicFMHandoverView]"]
        self.assert_verdicts("views", "ViewDefinition", good, bad, schema="ifc2x3")

    def test_comments_count_characters(self):
        good, bad = (f"ViewDefinition [IFC4Precast]','Comment [{'é' * n}]" for n in (256, 257))
        self.assert_verdicts("views", "CommentLength", [good], [bad])

    def test_time_stamps(self):
        good = ["2024-02-29T23:59:59", "2000-02-29T00:00:00.125Z", "2026-12-31T08:00:00-05:30"]
        bad = [
            "",
            "2026-01-01",
            "2026-01-01 00:00:00",
            "1900-02-29T00:00:00",
            "2026-13-01T00:00:00",
        ]
        bad += ["2026-04-31T00:00:00", "2026-01-01T24:00:00", "2026-01-01T00:00:00+25:00"]
        self.assert_verdicts("time", "TimeStamp", good, bad)

    def test_originating_systems(self):
        good = [
            "A - B - 1",
            "A B - C.D - V2.0RC1",
            "A - B - 1!2.0.post1.dev3+abc.5",
            "A - B - 1.0-2",
        ]
        bad = ["", "A - 1.0", "A-B - C - 1", "A - B-C - 1", " A - B - 1", "A -  B - 1", "A - B - "]
        bad += ["A - B - 2024 (ENU)", "A - B - C - 1", "A - B - 1..2", "A - B - " + "1" * 400 + "x"]
        self.assert_verdicts("system", "OriginatingSystem", good, bad)

    def test_a_value_of_the_wrong_type_is_one_finding_with_the_code(self):
        found = check(model_with().replace(f"'{SYSTEM}'", "$"))
        errors = [(it["code"], it["attribute"]) for it in found if it["severity"] == "error"]
        self.assertEqual(errors, [("HEADER", "originating_system")])

    def test_only_official_schemas_pass(self):
        self.assertEqual(broken(schema="IFC4X3_ADD1"), ["Header.OfficialSchema"])

    def test_an_unknown_schema_fails_in_each_format_and_cannot_be_ignored(self):
        model = model_with(schema="IFC4X3")
        for name in ["text", "json", "jsonl", "sarif", "junit"]:
            options = ["--normative", f"--format={name}", "--ignore=IFC101", "-"]
            self.assertIn("IFC101", run(PROGRAM, *options, stdin=model, status=1).stdout)
        self.assertIn("unknown schema", run(PROGRAM, "-", stdin=model, status=2).stderr)


class ReachTest(TestCase):
    def unreached(self, data, *options):
        found = check(model_with(data), *options)
        return [(it["instance"], it["reason"]) for it in found if it["code"] == "IFC106"]

    def test_what_no_rooted_instance_leads_to_gets_a_warning(self):
        data = """#1=IFCWALL($,$,$,#2);#2=IFCLOCALPLACEMENT(#3);#3=IFCLOCALPLACEMENT(#2);
            #4=IFCLOCALPLACEMENT(#5);#5=IFCLOCALPLACEMENT(#3);#6=IFCLOCALPLACEMENT(#6);#7=NOTHING();"""
        used = "It is used by #4, but nothing with a GlobalId leads to that."
        expected = [(4, "Nothing uses it."), (5, used), (6, "Nothing uses it.")]
        self.assertEqual(self.unreached(data), expected)
        self.assertEqual(self.unreached(data, "--ignore=ifc1*"), [])

    def test_a_long_chain_and_many_threads(self):
        chain = [f"#{n}=IFCLOCALPLACEMENT(#{n + 1});" for n in range(1, 100000)]
        walls = [f"#{200000 + n}=IFCWALL($,$,$,#{n * 7 + 2});" for n in range(3000)]
        data = "\n".join([*chain, "#100000=IFCLOCALPLACEMENT($);", *walls])
        for threads in (1, 4):
            self.assertEqual(
                self.unreached(data, f"--threads={threads}"), [(1, "Nothing uses it.")]
            )


class BuildTest(TestCase):
    def test_the_report_names_the_rules_that_the_build_lacks(self):
        (notice,) = check(model_with(), status=0)
        self.assertEqual((notice["kind"], notice["severity"]), ("undecided", "warning"))
        self.assertRegex(notice["message"], "ALB002.*GRF004|GRF004.*ALB002")
        self.assertNotIn("PSE001", notice["message"])
        (notice,) = check(model_with(), "--use-schema=BARE", status=0)
        self.assertIn("PSE001", notice["message"])

    def test_the_sets_are_checked_with_codes_and_the_fingerprints_of_psets(self):
        model = model_with("#1=IFCPROPERTYSET('Pset_X',());#2=IFCPROPERTYSET('pset x',());")
        found = [it for it in check(model) if it["kind"] == "template"]
        self.assertEqual([it["code"] for it in found], ["PSE001", "PSE002"])
        self.assertTrue(all(it["description"] and it["reason"] for it in found))
        plain = run(PROGRAM, "--psets", "--use-schema=NEW", "--format=json", "-", stdin=model)
        for key in ("fingerprint", "message"):
            self.assertEqual([it[key] for it in findings(plain)], [it[key] for it in found])

    def test_an_overlay_that_does_not_fit_is_left_out(self):
        schema = self.write("s.exp", "SCHEMA s; ENTITY pile; size : REAL; END_ENTITY; END_SCHEMA;")
        gone = self.write("gone.exp", "ENTITY wall; WHERE Ban : FALSE; END_ENTITY;")
        kept = self.write("kept.exp", "ENTITY pile; WHERE Small : size < 1; END_ENTITY;")
        script, out = ROOT / "tools/make/with_normative.sh", self.folder / "out"
        words = [f"{gone} {kept}", EXPRESSC, "compile", schema, "--no-runtime", "-o", out]
        self.assertIn(f"{gone} does not fit {schema}", run(script, *words, status=0).stderr)
        self.assertIn('"pile.Small"', (out / "s_rules_1.c").read_text())
        schema.write_text("SCHEMA s; ENTITY pile; size : metres; END_ENTITY; END_SCHEMA;")
        self.assertIn("metres", run(script, *words, status=2).stderr)

    def test_the_epsg_codes_become_functions(self):
        database, overlay = self.folder / "proj.db", self.folder / "epsg.exp"
        connection = sqlite3.connect(database)
        connection.executescript("""
            CREATE TABLE metadata AS SELECT 'EPSG.VERSION' AS key, 'v1' AS value;
            CREATE TABLE unit_of_measure (auth_name, code, conv_factor);
            INSERT INTO unit_of_measure VALUES ('EPSG', 9, 0.5);
            CREATE TABLE axis (coordinate_system_auth_name, coordinate_system_code,
                coordinate_system_order, uom_auth_name, uom_code);
            INSERT INTO axis VALUES ('EPSG', 8, 1, 'EPSG', 9);
            CREATE TABLE projected_crs AS SELECT 'EPSG' AS auth_name, 1 AS code,
                'EPSG' AS coordinate_system_auth_name, 8 AS coordinate_system_code;
            CREATE TABLE compound_crs AS SELECT 'EPSG' AS auth_name, 2 AS code, 1 AS horiz_crs_code;
            CREATE TABLE crs_view (table_name, auth_name, code, deprecated);
            INSERT INTO crs_view VALUES ('projected_crs', 'EPSG', 1, 0),
                ('compound_crs', 'EPSG', 2, 0), ('vertical_crs', 'EPSG', 3, 0),
                ('vertical_crs', 'EPSG', 4, 0), ('vertical_crs', 'EPSG', 5, 1),
                ('vertical_crs', 'ESRI', 6, 0), ('vertical_crs', 'EPSG', 7, 0);""")
        connection.close()
        script = ROOT / "tools/make/epsg.sh"
        run(script, database, overlay, status=0)
        text = overlay.read_text()
        self.assertRegex(text, r"(?s)'projected', 'vertical'\].*\[1, 1\],\s\[3, 4, 7, 7\]\]")
        self.assertRegex(text, r"(?s):= \[5\.0+E-01\].*\[\[1, 2\]\]")
        schema = self.write("s.exp", "SCHEMA IFC4; END_SCHEMA;")
        expressc("lint", schema, "--overlay", overlay, status=0)
        for path in [self.folder / "none.db", self.write("bad.db", "no database"), ""]:
            self.assertIn("GRF004", run(script, path, overlay, status=0).stderr)
            self.assertFalse(overlay.exists())
