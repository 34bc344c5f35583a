"""`expressc check` and `expressc build`, with the real C compiler."""

import json
import subprocess
import threading

from support import (
    EXPRESSC,
    FAULTY_MODEL,
    GOOD_MODEL,
    ROOT,
    SUBSTRUCTURE,
    TestCase,
    environment,
    errors,
    expressc,
    findings,
    run,
    spf,
    validator,
)

THIN = "ENTITY Footing; WHERE Thin : Thickness < {}; END_ENTITY;"


def check(*arguments, **options):
    return expressc("check", "--schema", SUBSTRUCTURE, "--format", "json", *arguments, **options)


class CheckTest(TestCase):
    def test_the_examples_give_the_findings_of_the_demo(self):
        self.assertEqual(findings(check(GOOD_MODEL, status=0)), [])
        found = [
            " ".join(str(part or "null") for part in error)
            for error in errors(check(FAULTY_MODEL, status=1))
        ]
        self.assertEqual(
            sorted(found), (ROOT / "tools/dev/demo/expected.txt").read_text().splitlines()
        )

    def test_an_overlay_changes_the_verdict(self):
        result = check("--overlay", self.write("o.exp", THIN.format(1.0)), GOOD_MODEL, status=1)
        self.assertEqual(errors(result), [("where", "Footing.Thin", 11)])

    def test_a_rule_set_is_compiled_in_and_turned_on(self):
        rules = f"site={self.write('o.exp', THIN.format(1.0))}"
        check("--rule-set", rules, GOOD_MODEL, status=1)
        program = validator(SUBSTRUCTURE, "--rule-set", rules)
        run(program, GOOD_MODEL, status=0)
        run(program, "--rule-set", "site", GOOD_MODEL, status=1)

    def test_literal_typeof_minds_the_case(self):
        text = "ENTITY Pile; WHERE Own : 'substructure.pile' IN TYPEOF(SELF); END_ENTITY;"
        overlay = self.write("o.exp", text)
        check("--overlay", overlay, GOOD_MODEL, status=0)
        check("--overlay", overlay, "--literal-typeof", GOOD_MODEL, status=1)

    def test_only_check_takes_a_model_of_another_schema_name(self):
        model = self.write("m.spf", spf("OTHER", "#1=POINT((0.,0.));"))
        (warning,) = findings(check(model, status=0))
        self.assertEqual(warning["severity"], "warning")
        check("--strict", model, status=1)
        result = run(validator(SUBSTRUCTURE), model, status=2)
        self.assertIn("substructure", (result.stdout + result.stderr).lower())

    def test_models_come_from_standard_input_and_odd_paths(self):
        check("-", stdin=FAULTY_MODEL.read_bytes(), status=1)
        self.write("--strict", GOOD_MODEL.read_bytes())
        check("--", "--strict", cwd=self.folder, status=0)

    def test_a_schema_comes_from_a_pipe(self):
        arguments = ["check", "--schema", "/dev/stdin", FAULTY_MODEL]
        expressc(*arguments, stdin=SUBSTRUCTURE.read_bytes(), status=1)

    def test_a_missing_model_does_not_stop_the_others(self):
        files = json.loads(check("absent.spf", GOOD_MODEL, status=2).stdout)["files"]
        self.assertEqual(["failure" in file for file in files], [True, False])

    def test_a_faulty_schema_gives_its_place_and_no_report(self):
        schema = self.write("s.exp", "SCHEMA s;\nENTITY e; a : nothing; END_ENTITY;\nEND_SCHEMA;")
        result = expressc("check", "--schema", schema, GOOD_MODEL, status=2)
        self.assertIn(f"{schema}:2:15: error:", result.stderr)
        self.assertEqual(result.stdout, "")

    def test_build_refuses_to_replace_its_schema(self):
        schema = self.write("s.exp", SUBSTRUCTURE.read_bytes())
        expressc("build", schema, "-o", schema, status=2)
        self.assertEqual(schema.read_bytes(), SUBSTRUCTURE.read_bytes())

    def test_watch_runs_again_on_each_save(self):
        overlay = self.write("o.exp", THIN.format(9.0))
        model = self.write("m.spf", GOOD_MODEL.read_bytes())
        command = ["check", "--watch", "--format=jsonl", "--schema", SUBSTRUCTURE, model]
        with subprocess.Popen(
            [EXPRESSC, *command, "--overlay", overlay],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            env=environment(),
            text=True,
        ) as watcher:
            deadline = threading.Timer(300, watcher.kill)
            deadline.start()
            try:
                self.follow_saves(watcher, overlay, model)
            finally:
                deadline.cancel()
                watcher.kill()

    def follow_saves(self, watcher, overlay, model):
        def error_count():
            return json.loads(watcher.stdout.readline())["errors"]

        self.assertEqual(error_count(), 0)
        overlay.write_text("ENTITY;")
        self.assertTrue(any("error:" in line for line in watcher.stderr))
        self.write("draft", THIN.format(1.0)).rename(overlay)
        self.assertEqual(error_count(), 1)
        self.write("draft", spf("SUBSTRUCTURE", "")).rename(model)
        self.assertEqual(error_count(), 0)
