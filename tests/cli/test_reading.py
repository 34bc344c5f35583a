"""Files as people have them: each form gives the errors of the clean file."""

import re

from support import (
    FAULTY_MODEL,
    ROOT,
    SUBSTRUCTURE,
    TestCase,
    errors,
    findings,
    run,
    spf,
    validator,
)

CLEAN = FAULTY_MODEL.read_text()
SAMPLER = ROOT / "tests/schemas/sampler.exp"


def wrapped(text, width):
    joined = text.replace("\n", "")
    return "\r\n".join(joined[start : start + width] for start in range(0, len(joined), width))


def outside_strings(change, text):
    parts = re.split(r"('[^']*'|/\*.*?\*/)", text, flags=re.DOTALL)
    return "".join(part if odd % 2 else change(part) for odd, part in enumerate(parts))


def with_text(word):
    return CLEAN.replace("FILE_NAME('", f"FILE_NAME('{word}", 1)


class Forms(TestCase):
    @classmethod
    def setUpClass(cls):
        cls.program = validator(SUBSTRUCTURE)
        cls.expected = errors(run(cls.program, "--format", "json", FAULTY_MODEL, status=1))

    def check(self, content, warning=None):
        path = self.write("any name.txt", content)
        for source, stdin in (path, b""), ("-", path.read_bytes()):
            result = run(self.program, "--format", "json", source, stdin=stdin, status=1)
            self.assertCountEqual(errors(result), self.expected)
            warnings = [f["message"] for f in findings(result) if f["severity"] == "warning"]
            self.assertEqual(len(warnings), 1 if warning else 0, warnings)
            if warning:
                self.assertIn(warning, warnings[0])

    def test_encodings(self):
        self.check(CLEAN.encode("utf-8-sig"), "byte order mark")
        self.check(with_text("é").encode("utf-16"), "UTF-16")
        self.check(CLEAN.encode("utf-16-be"), "UTF-16")
        self.check(with_text("é").encode(), "UTF-8")
        self.check(with_text("é").encode("latin-1"), "Latin-1")

    def test_layouts(self):
        for line_end in "\r\n", "\r", "", "\n\n\t ":
            with self.subTest(line_end=line_end):
                self.check(CLEAN.replace("\n", line_end))
        for width in 1, 7, 72:
            with self.subTest(width=width):
                self.check(wrapped(CLEAN, width))
        self.check(CLEAN + "\x1a")

    def test_comments_and_case(self):
        self.check("/* a */" + outside_strings(lambda t: t.replace(",", "/* ',; */,"), CLEAN))
        self.check(outside_strings(str.lower, CLEAN), "lower case")

    def test_what_is_no_model_is_refused(self):
        for content, name in ("", "empty"), ("%PDF-1.4", "PDF"), ("<svg/>", "XML"):
            result = run(self.program, self.write("a.ifc", content), status=2)
            self.assertIn(name, result.stdout + result.stderr)

    def test_a_cut_off_file_never_passes(self):
        for end in CLEAN.index("DATA;") + 60, CLEAN.rindex("ENDSEC"), CLEAN.rindex("END-ISO"):
            result = run(self.program, self.write("a.spf", CLEAN[:end]), status=1)
            self.assertIn("cut off", result.stdout)

    def test_a_cut_off_file_cannot_be_excused(self):
        ends = CLEAN.index("The rock"), CLEAN.index("Pad F3"), CLEAN.rindex("ENDSEC")
        for model in (self.write(f"{end}.spf", CLEAN[:end]) for end in ends):
            known = self.write("known.json", run(self.program, "--format=json", model).stdout)
            for excuse in ("--ignore", "*"), ("--baseline", known):
                self.assertIn("cut off", run(self.program, *excuse, model, status=1).stdout)

    def test_a_slip_in_punctuation_has_one_finding(self):
        point = "#90=POINT((1.,2.,3.));"
        footing = "#91=FOOTING('f','F',$,#90,.PAD.,1.);"
        good = spf("SUBSTRUCTURE", f"{point}\n{footing}")
        run(self.program, "-", stdin=good, status=0)
        for right, wrong in [
            ("$,#90", "$#90"),
            (".PAD.,", ".PAD."),
            ("'F',", "'F'),"),
            ("(''),(''),", "''),(''),"),
            ("((''),'2;1')", "(''),'2;1')"),
            ("ISO-10303-21;", "ISO-10303-21"),
        ]:
            result = run(self.program, "--format=json", "-", stdin=good.replace(right, wrong, 1))
            self.assertEqual([each["kind"] for each in findings(result)], ["syntax"], wrong)

    def test_an_unusable_schema_name_is_refused_with_its_cause(self):
        for wrong, cause in [
            ("(('SUBSTRUCTURE));", "line 5: FILE_SCHEMA: this string lacks its closing apostrophe"),
            ("((SUBSTRUCTURE));", "line 5: FILE_SCHEMA: SUBSTRUCTURE is not a value"),
            ("(('OTHER'));", "unknown schema 'OTHER'"),
        ]:
            model = CLEAN.replace("(('SUBSTRUCTURE'));", wrong)
            result = run(self.program, "-", stdin=model, status=2)
            self.assertIn(cause, result.stderr)
            self.assertIn("--use-schema", result.stderr)


class Damage(TestCase):
    SCHEMA = """SCHEMA pairs;
        ENTITY part; size : OPTIONAL REAL; DERIVE known : BOOLEAN := EXISTS(size); END_ENTITY;
        ENTITY rated; grade : BOOLEAN; WHERE by_redeclaration : grade; END_ENTITY;
        ENTITY judged SUBTYPE OF (rated); mark : OPTIONAL REAL;
        DERIVE SELF\\rated.grade : BOOLEAN := EXISTS(mark); END_ENTITY;
        ENTITY whole; one : part; many : LIST OF part; note : OPTIONAL STRING;
        WHERE
          by_function : sized(one);
          by_derivation : one.known;
          by_element : first_sized(many);
          by_self : noted(SELF);
          unrelated : SIZEOF(many) = 2;
        END_ENTITY;
        FUNCTION sized(p : part) : BOOLEAN; RETURN (EXISTS(p.size)); END_FUNCTION;
        FUNCTION first_sized(p : LIST OF part) : BOOLEAN; RETURN (sized(p[1])); END_FUNCTION;
        FUNCTION noted(w : whole) : BOOLEAN; RETURN (EXISTS(w.note)); END_FUNCTION;
        END_SCHEMA;"""

    def test_a_bad_token_breaks_no_rule_through_a_function_or_a_derivation(self):
        program = validator(self.write("pairs.exp", self.SCHEMA))

        def broken(size, note):
            data = f"#3=JUDGED(*,{size});\n#1=PART({size});\n#2=WHOLE(#1,(#1),{note});"
            found = errors(run(program, "--format=json", "-", stdin=spf("PAIRS", data)))
            return [rule.split(".")[1] for _, rule, _ in found if rule]

        of_size = ["by_redeclaration", "by_function", "by_derivation", "by_element"]
        self.assertEqual(broken("$", "$"), [*of_size, "by_self", "unrelated"])
        self.assertEqual(broken("1.#INF", "$"), ["by_self", "unrelated"])
        self.assertEqual(broken("$", "text"), [*of_size, "unrelated"])


class LargeFiles(TestCase):
    """Each would pass the time limit of `run` if reading it were quadratic."""

    def report(self, records, *options, status):
        path = self.write("large.spf", spf("SAMPLER", records))
        return run(validator(SAMPLER), "--format", "json", *options, path, status=status)

    def test_threads_and_pipes_give_one_report(self):
        decoys = "#1=NOTHING();\n" * 60000
        records = "".join(
            f"#{n}=NODE('{decoys if n == 30000 else n}',#{n + 1},$);\n"
            + (f"/*{decoys}*/" if n == 50000 else "")
            for n in range(1, 70000)
        )
        one = self.report(records, "--threads", "1", status=1)
        self.assertEqual([(f["instance"], f["line"]) for f in findings(one)], [(69999, 190006)])
        self.assertEqual(self.report(records, "--threads", "5", status=1).stdout, one.stdout)
        text = spf("SAMPLER", records)
        piped = run(validator(SAMPLER), "--format", "json", "-", stdin=text, status=1)
        self.assertEqual(findings(piped), findings(one))

    def test_far_apart_names_in_falling_order(self):
        names = range(200000 << 40, 0, -1 << 40)
        records = "".join(f"#{n}=NODE($,#{names[-1]},$);" for n in names)
        self.assertEqual(findings(self.report(records, status=0)), [])

    def test_one_attribute_of_many_faults_has_one_finding(self):
        for entity, token in ("WHOLES", "nan"), ("WHOLES", "'a'"), ("GRID", "(#2)"):
            records = f"#1={entity}(({','.join([token] * 300000)}));"
            self.assertEqual(len(findings(self.report(records, status=1))), 1)

    def test_many_broken_records_have_a_finding_each(self):
        for record in "TEXT('a);\n", "TEXT('a';", "WHOLES((1,\n":
            records = "".join(f"#{n}={record}" for n in range(1, 40001))
            self.assertEqual(len(findings(self.report(records, status=1))), 40000)
