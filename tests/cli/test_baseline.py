"""--baseline: only errors that an earlier report lacks fail a run."""

import json
import re

from support import (
    FAULTY_MODEL,
    SHARED,
    SUBSTRUCTURE,
    TestCase,
    errors,
    findings,
    ifc_validate,
    needs_shared,
    run,
    spf,
    validator,
)

FAULTY = FAULTY_MODEL.read_text()


def validate(*arguments, **options):
    return run(validator(SUBSTRUCTURE), *arguments, **options)


def exported_again(model, reverse=False, schema="SUBSTRUCTURE"):
    """The same model under other instance names, on other lines."""
    records = [line for line in model.splitlines() if line.startswith("#")]
    text = "\n\n".join(reversed(records) if reverse else records)
    return spf(schema, re.sub(r"#(\d+)", lambda name: f"#{900_000 - int(name[1])}", text))


def with_records(model, records):
    return model.replace("DATA;\n", f"DATA;\n{records}\n")


class Baseline(TestCase):
    def record(self, *arguments, form="json"):
        report = validate("--format", form, *arguments, cwd=self.folder).stdout
        return self.write("baseline.json", report)

    def new_errors(self, before, after):
        old = self.record(self.write("model.spf", before))
        result = validate("--format", "json", "--baseline", old, self.write("model.spf", after))
        self.assertEqual(result.returncode, int(bool(errors(result))))
        return errors(result)

    def test_same_model_passes_and_says_why(self):
        for form in ("json", "jsonl"):
            old = self.record(FAULTY_MODEL, form=form)
            result = validate("--baseline", old, FAULTY_MODEL, status=0)
            self.assertIn("0 errors, 0 warnings, 8 in the baseline", result.stdout)

    def test_renumbering_and_reordering_change_nothing(self):
        for reverse in (False, True):
            self.assertEqual(self.new_errors(FAULTY, exported_again(FAULTY, reverse)), [])

    def test_editing_another_attribute_changes_nothing(self):
        self.assertEqual(self.new_errors(FAULTY, FAULTY.replace("'Pad F3'", "'Pad F4'")), [])

    def test_fault_that_moves_to_another_instance_is_new(self):
        self.assertEqual(
            self.new_errors(FAULTY, FAULTY.replace("'pad-3'", "'pad-4'")),
            [("where", "Footing.CorrectPredefinedType", 12)],
        )

    def test_other_fault_of_a_known_instance_is_new(self):
        self.assertEqual(
            self.new_errors(FAULTY, FAULTY.replace(".USERDEFINED.,0.6", ".USERDEFINED.,0.")),
            [("where", "PositiveMetres.AboveZero", 12)],
        )

    def test_findings_without_a_key_are_counted(self):
        before = with_records(FAULTY, "#90=POINT((1.));")
        self.assertEqual(self.new_errors(before, exported_again(before)), [])
        after = with_records(before, "#91=POINT((1.));")
        self.assertEqual([kind for kind, _, _ in self.new_errors(before, after)], ["structure"])

    def test_known_warning_stays_known_under_strict(self):
        model = self.write("model.spf", b"\xef\xbb\xbf" + FAULTY.encode())
        validate("--strict", "--baseline", self.record(model), model, status=0)

    def test_advice_is_no_part_of_a_fingerprint(self):
        def finding(text):
            model = spf("SUBSTRUCTURE", "").encode().replace(b"''", text, 1)
            (found,) = findings(validate("--format", "json", "-", stdin=model))
            return found

        plain, foreign = finding(b"'a\\b'"), finding(b"'\x95\\b'")
        self.assertNotEqual(plain["message"], foreign["message"])
        self.assertEqual(plain["fingerprint"], foreign["fingerprint"])

    def test_file_that_is_cut_off_is_new(self):
        self.assertIn("syntax", [e[0] for e in self.new_errors(FAULTY, FAULTY[:-30])])

    def known(self, old, *models):
        result = validate("--format", "json", "--baseline", old, *models, cwd=self.folder)
        return [report["known"] for report in json.loads(result.stdout)["files"]]

    def test_files_are_paired_by_path_then_by_name(self):
        for name in ("a/x.spf", "a/y.spf", "b/x.spf", "b/y.spf", "z.spf"):
            self.write(name, FAULTY)
        old = self.record("a/x.spf", "a/y.spf")
        self.assertEqual(self.known(old, "./a/x.spf", "b/x.spf", "b/y.spf", "z.spf"), [8, 0, 8, 0])

    def test_one_model_is_paired_with_a_report_of_one(self):
        self.assertEqual(self.known(self.record(FAULTY_MODEL), self.write("v2.spf", FAULTY)), [8])

    def test_joined_reports_serve(self):
        other = self.write("other.spf", FAULTY)
        first = self.record(FAULTY_MODEL).read_text()
        old = self.write("both", first + self.record(other, "gone.spf", form="jsonl").read_text())
        self.assertEqual(self.known(old, other, FAULTY_MODEL), [8, 8])

    def test_report_that_a_shell_or_an_editor_rewrote_serves(self):
        models = [FAULTY_MODEL, self.write("Brücke \U0001f309.spf", FAULTY)]
        report = self.record(*models).read_text(encoding="utf-8")
        texts = [json.dumps(json.loads(report), indent=2), "\ufeff" + report.replace("\n", "\r\n")]
        for text, encoding in zip(
            texts + 2 * texts[1:], ["ascii", "utf-8", "utf-16-le", "utf-16-be"]
        ):
            with self.subTest(encoding):
                old = self.write("old.json", text.encode(encoding))
                self.assertEqual(self.known(old, *models), [8, 8])

    def test_unfit_baseline_is_refused(self):
        def report(*flags):
            return validate("--format", "json", *flags, FAULTY_MODEL).stdout

        for content, message in (
            ("", "empty"),
            (report()[:400], "line 3"),
            (report("--max-findings", 2), "lists only 2 of the 8 findings"),
            (report("--baseline", self.record(FAULTY_MODEL)), "without --baseline"),
            (report("--format", "sarif"), "not a report of --format json"),
            (report("--format", "text"), "not a report of --format json"),
            ('{"a":' + 100_000 * "[", "not a report of --format json"),
        ):
            with self.subTest(message):
                result = validate("--baseline", self.write("old", content), FAULTY_MODEL, status=2)
                self.assertIn(message, result.stderr)
                self.assertEqual(result.stdout, "")
        self.assertIn("cannot open", validate("--baseline=gone", FAULTY_MODEL, status=2).stderr)


@needs_shared
class RealModels(TestCase):
    def test_another_export_has_nothing_new(self):
        for name, schema in (
            ("AC20-FZK-Haus", "IFC4"),
            ("SampleHouse4", "IFC4"),
            ("revit-2021-example", "IFC2X3"),
            ("tekla-mini-project", "IFC2X3"),
        ):
            with self.subTest(name):
                model = SHARED / f"corpus/models/{name}.ifc"
                old = self.write("old", ifc_validate("--format=json", model, status=1).stdout)
                again = exported_again(model.read_text("latin-1"), reverse=True, schema=schema)
                ifc_validate("--baseline", old, "-", stdin=again, status=0)
