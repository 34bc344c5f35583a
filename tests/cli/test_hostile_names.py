"""Names and text in a schema that mean something to a C compiler stay names and text."""

import re
import shutil
import unittest

from support import CC, CXX, STRICT, TestCase, errors, expressc, findings, run, spf, validator

C_WORDS = """auto break char const continue default do double enum extern float goto inline int long
register restrict return_ short signed static struct switch typedef union unsigned void volatile
bool asm class new delete this template namespace operator private NULL errno assert stdin linux
unix main size_t int64_t uint32_t ptrdiff_t va_list offsetof isnan isfinite fabs pow floor memcpy
strlen y0 j1 gamma index signgam"""
OUR_WORDS = """eval xp_eval xp_value xp_is XP_TRUE xp_add_integers instance base head shape name
line call result source kept count scope passes i i_2 last step parts any all verdict low high probe
item bound selector either elements int_ int__ eval_ hostile_schema HOSTILE_thing hostile_thing"""

TEXTS = [
    "*/ int x; /*",
    "??/",
    "??( ??) ??= ??' ???/",
    'a "quoted" \\" word \\',
    "%s %n %%",
    "\\x41 \\0 \\u0041",
    "// (* -- *)",
    "{",
    "}",
    "\u00c5 \u202e1 \U0001f600",
]

STANDARD_HEADERS = "".join(
    f"#include <{name}.h>\n"
    for name in ("assert", "float", "limits", "math", "stdint", "stdio", "stdlib", "time")
)


def express_string(text):
    if text.isascii():
        return "'" + text.replace("'", "''") + "'"
    return '"' + text.encode("utf-32-be").hex().upper() + '"'


def spf_string(text):
    return "'\\X4\\" + text.encode("utf-32-be").hex().upper() + "\\X0\\'"


def declarations_named(names):
    """Each name as an attribute, a parameter, a local and an item."""
    listed = ", ".join(names)
    return f"""
        TYPE words = ENUMERATION OF ({listed}); END_TYPE;
        ENTITY thing; {listed} : INTEGER;
        WHERE
          attributes : [{listed}] <> [{", ".join(map(str, range(len(names))))}];
          parameters : total({listed}) <> {sum(range(len(names)))};
        END_ENTITY;
        FUNCTION total({listed} : INTEGER) : INTEGER;
          LOCAL sum_of_all : REAL := 0.0; every : LIST OF INTEGER := [{listed}]; END_LOCAL;
          REPEAT k := 1 TO SIZEOF(QUERY(e <* every | EXISTS(SQRT(e))));
            sum_of_all := sum_of_all + ABS(NVL(every[k], 0) * 1.0);
          END_REPEAT;
          IF sum_of_all < 0 THEN RETURN (total({listed})); END_IF;
          RETURN (sum_of_all);
        END_FUNCTION;"""


class HostileSchemas(TestCase):
    def assert_clean_c(self, schema, *options):
        """Alone, and after the headers that a user's file is likely to include first."""
        folder = self.folder / "c"
        shutil.rmtree(folder, ignore_errors=True)
        expressc("compile", schema, "--amalgamate", "-o", folder, *options, status=0)
        (source,) = (path for path in folder.glob("*.c") if path.stem != "expressc")
        user = self.write("user.c", f'{STANDARD_HEADERS}#include "{source.with_suffix(".h")}"\n')
        for compiler in filter(shutil.which, ("gcc", "clang")):
            run(compiler, *STRICT, "-fsyntax-only", source, user, status=0)
        if CXX:
            run(CXX, "-x", "c++", "-std=c++11", *STRICT[1:], "-fsyntax-only", user, status=0)

    def test_names_and_texts_keep_their_meaning(self):
        names = (C_WORDS + " " + OUR_WORDS).split()
        names = list({name.lower(): name for name in names}.values())
        rules = "".join(
            f"r{i} : text <> {express_string(text)} (* */ ??/\n \\\n /* *);\n"
            for i, text in enumerate(TEXTS)
        )
        schema = self.write(
            'odd "name" ??-.exp',
            f"""SCHEMA hostile; {declarations_named(names)}
            ENTITY quoted; text : STRING; WHERE {rules} END_ENTITY;
            ENTITY a; b_c : INTEGER; WHERE d : b_c <> 1; END_ENTITY;
            ENTITY a_b; c : INTEGER; WHERE d : a_d(c) <> 2; END_ENTITY;
            ENTITY as_a; END_ENTITY;
            ENTITY to_a; END_ENTITY;
            ENTITY a_init; hostile_a_list : LIST OF a; hostile_a_init_init : a; END_ENTITY;
            TYPE a_kinds = SELECT (a, choice, nest); END_TYPE;
            TYPE choice = LIST OF a_kinds; END_TYPE;
            TYPE nest = LIST OF LIST OF LIST OF LIST OF LIST OF BINARY; END_TYPE;
            FUNCTION a_create : INTEGER; RETURN (1); END_FUNCTION;
            ENTITY rule_groups; END_ENTITY;
            FUNCTION a_d(n : INTEGER) : INTEGER; -- ends with a backslash \\
              RETURN (n); -- ??/
            END_FUNCTION;
            END_SCHEMA;""",
        )
        self.assert_clean_c(schema)

        records = [f"#{i + 10}=QUOTED({spf_string(text)});" for i, text in enumerate(TEXTS)]
        values = ",".join(map(str, range(len(names))))
        data = "\n".join([f"#1=THING({values});#2=A(1);#3=A_B(2);", *records])
        result = run(validator(schema), "--format", "json", "-", stdin=spf("HOSTILE", data))
        expected = [("thing.attributes", 1), ("thing.parameters", 1), ("a.d", 2), ("a_b.d", 3)]
        expected += [(f"quoted.r{i}", i + 10) for i in range(len(TEXTS))]
        self.assertEqual([(rule, instance) for _, rule, instance in errors(result)], expected)
        for finding, text in zip(findings(result)[4:], TEXTS):
            self.assertIn(express_string(text), finding["message"])

    def test_every_macro_of_the_standard_headers_may_be_a_name(self):
        listing = run(
            *CC, "-std=c11", "-dM", "-E", "-x", "c", "-", stdin=STANDARD_HEADERS, status=0
        )
        macros = re.findall(r"^#define ([A-Za-z]\w*)", listing.stdout, re.MULTILINE)
        self.assertIn("EOF", macros)
        names = sorted({name.lower(): name for name in macros}.values())
        schema = self.write("macros.exp", f"SCHEMA macros; {declarations_named(names)} END_SCHEMA;")
        self.assert_clean_c(schema)

    def test_a_prefix_and_a_name_may_spell_what_c_has(self):
        body = "".join(
            f"ENTITY {name}; n : INTEGER; WHERE w : n > 0; END_ENTITY;"
            for name in ("t", "MAX", "VAL", "SUCCESS", "instance", "alloc", "least8_t", "assert")
        )
        for name in ("size", "int", "int32", "huge", "exit", "xp", "aligned", "static", "expressc"):
            with self.subTest(schema=name):
                self.assert_clean_c(self.write("a.exp", f"SCHEMA {name}; {body} END_SCHEMA;"))


if __name__ == "__main__":
    unittest.main()
