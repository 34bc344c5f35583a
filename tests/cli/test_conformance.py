"""The language, clause by clause of ISO 10303-11. The material is in tests/conformance."""

import shlex
import shutil
import unittest

import conformance_cases
from support import BUILD, CFLAGS, ROOT, STRICT, TestCase, expressc, findings, run

DECLARATIONS = ROOT / "tests/conformance/declarations"
SCHEMAS = sorted(DECLARATIONS.glob("*.exp"))


class Conformance(TestCase):
    maxDiff = None

    @classmethod
    def setUpClass(cls):
        text, cls.rules = conformance_cases.load()
        cls.schema = BUILD / "cases.exp"
        cls.schema.write_text(text)

    def test_each_expression_has_its_value(self):
        program = self.folder / "cases"
        # Optimising thousands of rules that each run once would take most of the time.
        unoptimised = {"CFLAGS": shlex.join([*CFLAGS, "-O0"])}
        expressc("build", self.schema, "--quiet", "-o", program, env=unoptimised, status=0)
        found = findings(run(program, "--format", "json", conformance_cases.MODEL, status=1))
        self.assertEqual([each["message"] for each in found if each["kind"] != "where"], [])
        broken = {each["rule"] for each in found}
        wrong = [
            f"{rule.place}: {rule.condition} must {'' if rule.broken else 'not '}be FALSE"
            for name, rule in self.rules.items()
            if rule.broken != (name in broken)
        ]
        self.assertEqual(wrong, [])
        # Only a trace that comes to FALSE as well gives a reason.
        untraced = [str(self.rules[each["rule"]]) for each in found if not each["reason"]]
        self.assertEqual(untraced[:20], [])

    def test_each_declaration_demands_what_it_says(self):
        options = [word for schema in SCHEMAS for word in ("--schema", schema)]
        expressc("test", "--strict", *options, *sorted(DECLARATIONS.glob("*.spf")), status=0)

    def test_the_c_has_no_warnings(self):
        for prefix, schemas in (("cases", [self.schema]), ("declared", SCHEMAS)):
            options = ["--quiet", "--amalgamate", "--prefix", prefix, "-o", self.folder]
            expressc("compile", *schemas, *options, status=0)
            for compiler in filter(shutil.which, ("gcc", "clang")):
                with self.subTest(prefix=prefix, compiler=compiler):
                    run(compiler, *STRICT, "-fsyntax-only", self.folder / f"{prefix}.c", status=0)


if __name__ == "__main__":
    unittest.main()
