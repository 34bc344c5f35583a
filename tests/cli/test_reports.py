"""The validator's reports: each format, the options that filter them, and failures to write."""

import contextlib
import json
import os
import pty
import re
import resource
import shutil
import struct
import subprocess
import unittest
from urllib.parse import unquote_to_bytes
from xml.etree import ElementTree

from support import (
    FAULTY_MODEL,
    GOOD_MODEL,
    ROOT,
    SUBSTRUCTURE,
    TestCase,
    environment,
    findings,
    run,
    spf,
    validator,
)

FORMATS = ["text", "json", "jsonl", "sarif", "junit"]
BROKEN = "Footing.CorrectPredefinedType"

# As it is written in a model, and as it reads.
HOSTILE_SPF = "\\X\\1B[2J\\X\\0A<a b=\"&\">]]> {0} [x](y) \\\\ \\X2\\202E\\X0\\''"
HOSTILE = '\x1b[2J\n<a b="&">]]> {0} [x](y) \\ \u202e\''


def validate(*arguments, **options):
    return run(validator(SUBSTRUCTURE), *arguments, **options)


def footings(count, name="Pad"):
    """A model in which each instance breaks BROKEN."""
    record = "#{0}=FOOTING('id-{0}','{1}',$,$,.USERDEFINED.,$);"
    return spf("SUBSTRUCTURE", "\n".join(record.format(n + 1, name) for n in range(count)))


def file_report(*arguments, **options):
    (report,) = json.loads(validate("--format", "json", *arguments, **options).stdout)["files"]
    return report


class Text(TestCase):
    def test_finding_has_place_instance_rule_and_values(self):
        self.assertIn(
            f"{FAULTY_MODEL}:16:1: error: #12 Footing 'Pad F3' (pad-3) breaks {BROKEN}\n"
            "    (PredefinedType <> FootingKind.USERDEFINED) OR EXISTS(ObjectType)\n"
            "    PredefinedType = .USERDEFINED.\n"
            "    ObjectType     = $\n",
            validate(FAULTY_MODEL, status=1).stdout,
        )

    def test_good_model_gets_one_line(self):
        result = validate(GOOD_MODEL, status=0)
        summary = f"{GOOD_MODEL}: 0 errors, 0 warnings (15 instances; substructure)\n"
        self.assertEqual((result.stdout, result.stderr), (summary, ""))

    def test_lists_twenty_of_a_rule_then_true_totals(self):
        report = validate("-", stdin=footings(25), status=1).stdout
        self.assertEqual(report.count(": error: "), 20)
        self.assertRegex(report, rf"25 errors +{BROKEN} .*\(20 shown\)")
        self.assertIn("--max-findings 25 shows all", report)
        whole = validate("--max-findings", 25, "-", stdin=footings(25), status=1).stdout
        self.assertEqual(whole.count(": error: "), 25)

    def test_a_common_fault_hides_no_other(self):
        records = [f"#{n}=FOOTING('id-{n}',{n}.5,$,$,$,$);" for n in range(1, 26)]
        records += [f"#{n}=FOOTING('id-{n}',$,$,#{n + 100},$,$);" for n in range(31, 34)]
        records += ["#40=FOOTING('a',$,1.5,$,$,$);", "#41=FOOTING('b',*,$,$,$,$);", "#42=TOWER();"]
        report = validate("-", stdin=spf("SUBSTRUCTURE", "\n".join(records)), status=1).stdout
        listed = [int(name) for name in re.findall(r": error: #(\d+)", report)]
        self.assertEqual(listed, [*range(1, 21), 31, 32, 33, 40, 41, 42])
        totals = re.findall(r"(\d+) errors? +structure  (\w+:? \w+)", report)
        self.assertEqual(
            [" ".join(row) for row in totals],
            [
                "25 Footing: Name",
                "3 Footing: Position",
                "1 Footing: Name",
                "1 Footing: ObjectType",
                "1 TOWER is",
            ],
        )

    def test_endless_kinds_of_fault_share_a_row(self):
        model = spf("SUBSTRUCTURE", "\n".join(f"#{n}=TOWER{n}();" for n in range(1, 601)))
        report = validate("-", stdin=model, status=1).stdout
        self.assertRegex(report, r"100 errors +structure  \(20 shown\)")

    def test_control_characters_stay_text(self):
        model = self.write("a\x1b[31m.spf", footings(1, HOSTILE_SPF))
        result = validate(model, self.folder / "gone\x1b[2J", status=2)
        self.assertNotRegex(result.stdout + result.stderr, "[\x1b\u202e]")
        self.assertIn("'\\x1B[2J\\x0A<a", result.stdout)

    def test_unknown_entity_is_not_called_a_question_mark(self):
        model = spf("SUBSTRUCTURE", "#7=TOWER();")
        self.assertIn("error: #7: TOWER is not an entity", validate("-", stdin=model).stdout)
        self.assertIsNone(file_report("-", stdin=model)["findings"][0]["entity"])

    def on_terminal(self, **variables):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        command = [validator(SUBSTRUCTURE), "--max-findings", "1", FAULTY_MODEL]
        settings = environment(**{"TERM": "xterm", "NO_COLOR": None, **variables})
        subprocess.run(command, stdout=terminal, env=settings, check=False)
        os.close(terminal)
        shown = b""
        # Linux ends a terminal's output with an error.
        with contextlib.suppress(OSError):
            while more := os.read(screen, 4096):
                shown += more
        return shown.decode()

    def test_colour_only_on_a_willing_terminal(self):
        coloured = self.on_terminal()
        self.assertIn("\x1b[", coloured)
        self.assertIn("\x1b[", self.on_terminal(NO_COLOR=""))
        for plain in (self.on_terminal(NO_COLOR="1"), self.on_terminal(TERM="dumb")):
            self.assertEqual(plain, re.sub(r"\x1b\[[0-9;]*m", "", coloured))


class Json(TestCase):
    def test_has_the_fixed_keys(self):
        whole = json.loads(validate("--format", "json", FAULTY_MODEL, status=1).stdout)
        (report,) = whole["files"]
        self.assertEqual(whole["format"], 1)
        self.assertEqual(
            [report[key] for key in ("path", "schema", "instances", "errors", "warnings")],
            [str(FAULTY_MODEL), "substructure", 16, 8, 0],
        )
        keys = ["severity", "kind", "rule", "instance", "entity", "attribute", "line", "column"]
        rows = [[finding[key] for key in keys] for finding in report["findings"]]
        self.assertEqual(rows[1], ["error", "where", BROKEN, 12, "Footing", None, 16, 1])
        self.assertEqual(
            rows[-1], ["error", "global", "GroundProfile.StrataDoNotOverlap"] + 5 * [None]
        )

    def test_any_text_and_path_survive(self):
        model = self.write(os.fsdecode(b'"\xff\n.spf'), footings(1, HOSTILE_SPF))
        report = file_report(model, status=1)
        self.assertEqual(report["path"], f'{self.folder}/"\ufffd\n.spf')
        self.assertEqual(report["findings"][0]["name"], HOSTILE)

    def test_failed_file_does_not_stop_the_others(self):
        models = [self.folder / "gone.spf", self.write("a.pdf", "%PDF-1.7\n"), FAULTY_MODEL]
        result = validate("--format", "json", *models, status=2)
        gone, pdf, faulty = json.loads(result.stdout)["files"]
        self.assertIn("No such file", gone["failure"])
        self.assertIn("PDF", pdf["failure"])
        self.assertEqual((faulty["errors"], "failure" in faulty), (8, False))
        self.assertIn("gone.spf: error: cannot open", result.stderr)


class Filters(TestCase):
    def rules_without(self, *patterns):
        flags = [word for pattern in patterns for word in ("--ignore", pattern)]
        report = file_report(*flags, FAULTY_MODEL)
        self.assertEqual(report["errors"] + report["ignored"], 8)
        return {finding["rule"] or finding["kind"] for finding in report["findings"]}

    def test_ignore_takes_rules_kinds_and_wildcards(self):
        every = self.rules_without()
        for patterns, dropped in (
            ([BROKEN.lower()], {BROKEN}),
            (["*.Correct*"], {BROKEN, "Bearing.CorrectTypeAssigned"}),
            (["structure", "uni?ue"], {"structure", "Root.OneOwnerOfGlobalId"}),
            (["*Global*"], {"Root.OneOwnerOfGlobalId"}),
            (["Footing"], set()),
        ):
            with self.subTest(patterns):
                self.assertEqual(every - self.rules_without(*patterns), dropped)

    def test_ignored_errors_do_not_fail(self):
        self.assertIn("8 ignored", validate("--ignore", "*", FAULTY_MODEL, status=0).stdout)

    def test_max_findings_caps_the_list_but_not_the_verdict(self):
        for cap in (0, 3):
            report = file_report("--max-findings", cap, FAULTY_MODEL, status=1)
            counts = len(report["findings"]), report["errors"], report["unlisted"]
            self.assertEqual(counts, (cap, 8, 8 - cap))

    def test_strict_makes_warnings_errors(self):
        model = b"\xef\xbb\xbf" + GOOD_MODEL.read_bytes()
        for flags, status, severity in ([], 0, "warning"), (["--strict"], 1, "error"):
            result = validate("--format", "json", *flags, "-", stdin=model, status=status)
            self.assertEqual([finding["severity"] for finding in findings(result)], [severity])

    def test_misuse_is_named(self):
        for arguments, message in (
            (["--format", "xml"], "unknown format 'xml'; this validator has text, json"),
            (["--max-findings", "-1"], "needs a whole number"),
            (["--use-schema", "IFC9"], "unknown schema 'IFC9'; this validator has substructure"),
            (["--strict=yes"], "takes no value"),
            (["-", "-"], "only once"),
        ):
            result = validate(*arguments, GOOD_MODEL, status=2)
            self.assertEqual(result.stdout, "")
            self.assertIn(message, result.stderr)


class Mixed(TestCase):
    """A run with faults, a warning, awkward text, a file given twice and one that is missing."""

    def setUp(self):
        super().setUp()
        self.odd = self.write("a b#c%:é.spf", footings(1, HOSTILE_SPF))
        self.warned = self.write("bom.spf", b"\xef\xbb\xbf" + GOOD_MODEL.read_bytes())
        self.models = [FAULTY_MODEL, self.odd, self.warned, GOOD_MODEL, GOOD_MODEL, "gone.spf"]


# The members that the SARIF 2.1.0 schema requires of each object, then the others that we may use.
SARIF = {
    "log": ("version runs", "$schema"),
    "runs": ("tool", "results artifacts invocations columnKind"),
    "tool": ("driver", ""),
    "driver": ("name", "version rules"),
    "rules": ("id help", "shortDescription fullDescription"),
    "help": ("text", ""),
    "shortDescription": ("text", ""),
    "fullDescription": ("text", ""),
    "results": ("message", "ruleId level locations relatedLocations"),
    "relatedLocations": ("physicalLocation", "message"),
    "message": ("text", ""),
    "locations": ("", "physicalLocation"),
    "physicalLocation": ("artifactLocation", "region"),
    "artifactLocation": ("", "uri"),
    "region": ("startLine", "startColumn endLine endColumn"),
    "artifacts": ("", "location roles"),
    "location": ("", "uri"),
    "invocations": ("executionSuccessful", "toolExecutionNotifications"),
    "toolExecutionNotifications": ("message", "level locations"),
}


class Sarif(Mixed):
    def check_members(self, kind, value):
        if isinstance(value, list):
            self.assertEqual(len({json.dumps(item) for item in value}), len(value), kind)
            for item in value:
                self.check_members(kind, item)
        elif isinstance(value, dict) and kind not in ("properties", "partialFingerprints"):
            required, optional = (set(names.split()) for names in SARIF[kind])
            self.assertLessEqual(required, set(value))
            self.assertLessEqual(
                set(value), required | optional | {"properties", "partialFingerprints"}
            )
            for key, member in value.items():
                self.check_members(key, member)

    def sarif(self, *arguments, status):
        log = json.loads(validate("--format", "sarif", *arguments, status=status).stdout)
        self.assertEqual(log["version"], "2.1.0")
        (only_run,) = log["runs"]
        for part, value in only_run.items():
            # Only results may repeat.
            for item in value if part == "results" else [value]:
                self.check_members(part, item)
        self.check_members("log", {**log, "runs": [{**only_run, "results": []}]})
        return only_run

    def test_results_name_their_rules_and_places(self):
        log = self.sarif(*self.models, status=2)
        results = log["results"]
        self.assertEqual([result["level"] for result in results], 9 * ["error"] + ["warning"])
        self.assertEqual(
            {result["ruleId"] for result in results},
            {rule["id"] for rule in log["tool"]["driver"]["rules"]},
        )
        places = [result["locations"][0]["physicalLocation"] for result in results]
        width = len(FAULTY_MODEL.read_text().splitlines()[15])
        self.assertEqual(list(places[1]["region"].values()), [16, 1, 16, width + 1])
        self.assertTrue(all(min(place["region"].values()) >= 1 for place in places))
        uri = places[8]["artifactLocation"]["uri"]
        self.assertRegex(uri, r"^file:///[\w%/.~-]+$")
        self.assertEqual(unquote_to_bytes(uri), b"file://" + os.fsencode(self.odd))

    def test_regions_count_characters_and_end_with_the_value_or_record(self):
        records = [
            "#1=FOOTING('a','柱😀', ('),', 7) ,$,.USERDEFINED.,$); #2=FOOTING('é;', /* ';' */",
            "$,$,$,.USERDEFINED.,$); #3=FOOTING('b',$,$,$,.USERDEFINED.,$);",
        ]
        text = spf("SUBSTRUCTURE", "\n".join(records))
        marked = "('),', 7)", "#2=FOOTING('é;', /* ';' */\n$,$,$,.USERDEFINED.,$);", records[1][24:]
        for content in text, text.replace("\n", "\r\n"), "\ufeff" + text.replace("\n", "", 7):
            found = []
            for result in self.sarif(self.write("m.spf", content), status=1)["results"]:
                first, start, last, end = result["locations"][0]["physicalLocation"][
                    "region"
                ].values()
                lines = content.lstrip("\ufeff").splitlines()[first - 1 : last]
                lines[-1] = lines[-1][: end - 1]
                found += ["\n".join(lines)[start - 1 :]] * (result["level"] == "error")
            self.assertEqual(tuple(found), marked)

    def test_lines_have_the_hashes_that_github_gives_them(self):
        records = 9 * ["#1=FOOTING('a', '柱😀',\t$,$,.USERDEFINED.,$);"]
        text = spf("SUBSTRUCTURE", "\r\n".join(records))
        lines = re.sub("[ \t\r]", "", text).splitlines(keepends=True)
        hashes = []
        for number in range(len(lines)):
            rest = ("".join(lines[number:]) + "\uffff" + 100 * "\0").encode("utf-16-le")
            units = struct.unpack_from("<100H", rest)
            hashes.append(sum(unit * 37 ** (99 - i) for i, unit in enumerate(units)) % 2**64)
        found = {}
        for result in self.sarif(self.write("m.spf", text), status=1)["results"]:
            line = result["locations"][0]["physicalLocation"]["region"]["startLine"]
            found[line] = result["partialFingerprints"]["primaryLocationLineHash"]
        self.assertEqual(
            found, {n: f"{hashes[n - 1]:x}:{hashes[:n].count(hashes[n - 1])}" for n in range(8, 17)}
        )
        self.assertTrue(found[10].endswith(":3"))

    def test_more_results_than_github_takes(self):
        models = [self.write("many.spf", footings(25_000)), self.odd]
        self.assertEqual(validate("--format", "sarif", models[0], status=1).stderr, "")
        warning = validate("--format", "sarif", *models, status=1).stderr
        self.assertRegex(warning, "warning: .* 25001 results.* 25,000")

    def test_text_makes_no_placeholder_or_link(self):
        (result,) = self.sarif(self.odd, status=1)["results"]
        self.assertIn("{{0}} [x] (y)", result["message"]["text"])

    def test_unchecked_file_is_a_notification(self):
        (invocation,) = self.sarif(*self.models, status=2)["invocations"]
        (notification,) = invocation["toolExecutionNotifications"]
        self.assertFalse(invocation["executionSuccessful"])
        self.assertIn("cannot open", notification["message"]["text"])

    def test_clean_run_has_an_empty_list(self):
        log = self.sarif(GOOD_MODEL, status=0)
        self.assertEqual((log["results"], log["invocations"][0]["executionSuccessful"]), ([], True))


# By Jenkins' junit-10.xsd: an element's required attributes, its other ones, and its children.
JUNIT = {
    "testsuites": ("", "name", "testsuite"),
    "testsuite": ("name tests failures errors", "skipped time", "properties testcase"),
    "properties": ("", "", "property"),
    "property": ("name value", "", ""),
    "testcase": ("name", "classname time", "failure error system-out"),
    "failure": ("", "type message", ""),
    "error": ("", "type message", ""),
    "system-out": ("", "", ""),
}


class JUnit(Mixed):
    def counts(self, *arguments):
        """Tests, failures and errors of each suite, once the report is found well formed."""
        self.root = ElementTree.fromstring(validate("--format", "junit", *arguments).stdout)
        for element in self.root.iter():
            required, optional, children = (set(names.split()) for names in JUNIT[element.tag])
            self.assertTrue(required <= set(element.attrib) <= required | optional, element.attrib)
            self.assertLessEqual({child.tag for child in element}, children)
        counts = []
        for suite in self.root:
            found = [len(suite.findall(f".//{tag}")) for tag in ("testcase", "failure", "error")]
            self.assertEqual(
                found, [int(suite.get(key)) for key in ("tests", "failures", "errors")]
            )
            self.assertEqual(len({case.get("name") for case in suite.iter("testcase")}), found[0])
            counts.append(tuple(found))
        return counts

    def test_a_suite_for_each_file_and_a_case_for_each_finding(self):
        self.assertEqual(
            self.counts(*self.models),
            [(8, 8, 0), (1, 1, 0), (2, 0, 0), (1, 0, 0), (1, 0, 0), (1, 0, 1)],
        )
        self.assertEqual(self.root[1].get("name"), str(self.odd))
        self.assertIn('<a b="&">]]>', self.root[1].find(".//failure").text)

    def test_capped_errors_still_fail(self):
        self.assertEqual(self.counts("--max-findings", 0, FAULTY_MODEL), [(1, 1, 0)])


class ManyFiles(TestCase):
    def archive(self):
        return [self.write(f"archive/{n:02} model.ifc", footings(n % 7)) for n in range(40)]

    def test_every_format_is_the_same_for_any_thread_count(self):
        models = [*self.archive(), "gone.spf", FAULTY_MODEL]
        for name in FORMATS:
            with self.subTest(name):
                runs = [validate("--format", name, "--threads", n, *models) for n in (1, 2, 9)]
                self.assertEqual(len({(r.stdout, r.stderr, r.returncode) for r in runs}), 1)

    def test_text_sums_up(self):
        result = validate(GOOD_MODEL, FAULTY_MODEL, "gone.spf", status=2)
        summary = "3 files: 1 passed, 1 with errors, 1 not checked; 8 errors, 0 warnings\n"
        self.assertTrue(result.stdout.endswith(summary), result.stdout)

    def test_report_too_long_to_hold_keeps_its_place(self):
        models = [GOOD_MODEL, self.write("long.spf", footings(40_000)), FAULTY_MODEL]
        result = validate("--format", "json", "--threads", 2, *models, status=1)
        self.assertGreater(len(result.stdout), 16 << 20)
        counts = [len(report["findings"]) for report in json.loads(result.stdout)["files"]]
        self.assertEqual(counts, [0, 40_000, 8])

    def test_jsonl_has_the_objects_of_json(self):
        models = [GOOD_MODEL, "gone.spf", FAULTY_MODEL]
        lines = validate("--format", "jsonl", *models, status=2).stdout.splitlines()
        reports = json.loads(validate("--format", "json", *models).stdout)["files"]
        self.assertEqual(list(map(json.loads, lines)), [{"format": 1, **r} for r in reports])

    def follow_recipe(self, program):
        blocks = re.findall(r"```sh\n(.*?)```", (ROOT / "docs/reports.md").read_text(), re.S)
        (recipe,) = [block for block in blocks if f" {program} " in block]
        models = [str(path.relative_to(self.folder)) for path in self.archive()]
        (self.folder / "ifc-validate").symlink_to(validator(SUBSTRUCTURE))
        path = f"{self.folder}{os.pathsep}{os.environ['PATH']}"
        # Smaller batches, so that several run at once.
        script = recipe.replace("-n 100", "-n 3")
        run("sh", "-c", script, cwd=self.folder, env={"PATH": path, "HOME": self.folder})
        alone = validate("--format", "jsonl", *models, cwd=self.folder).stdout.splitlines()
        self.assertEqual(sorted((self.folder / "all.jsonl").read_text().splitlines()), alone)

    def test_recipe_for_xargs(self):
        self.follow_recipe("xargs")

    @unittest.skipUnless(shutil.which("parallel"), "GNU parallel is not installed")
    def test_recipe_for_parallel(self):
        self.follow_recipe("parallel")


class WriteFailures(TestCase):
    def write_to(self, output, *arguments, **options):
        command = [validator(SUBSTRUCTURE), *arguments]
        result = subprocess.run(
            command, stdout=output, stderr=subprocess.PIPE, text=True, check=False, **options
        )
        self.assertEqual(result.returncode, 2, result.stderr)
        self.assertEqual(result.stderr.count("cannot write"), 1, result.stderr)
        return result.stderr

    def runs(self):
        large = self.write("large.spf", footings(2000))
        for name in FORMATS:
            for models in ([GOOD_MODEL], [large], 30 * [FAULTY_MODEL]):
                yield ["--format", name, "--threads", "2", *models]
        yield ["--help"]

    @unittest.skipUnless(os.path.exists("/dev/full"), "there is no /dev/full")
    def test_full_disk(self):
        with open("/dev/full", "w") as full:
            for arguments in self.runs():
                self.assertIn("No space left", self.write_to(full, *arguments))

    def test_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        for arguments in self.runs():
            self.assertIn("Broken pipe", self.write_to(writer, *arguments))

    def test_limit_on_file_size(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

        with (self.folder / "report").open("w") as report:
            self.assertIn("too large", self.write_to(report, FAULTY_MODEL, preexec_fn=limit))
