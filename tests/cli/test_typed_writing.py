"""Typed writing: what it writes from C and C++, and what the compilers refuse."""

import re
import shutil
import tempfile
import unittest
from pathlib import Path

from support import CC, CFLAGS, CXX, ROOT, STRICT, TestCase, compile_amalgamated, expressc, run

FILES = ROOT / "tests/cli/typed_writing"
EXPECTED = (FILES / "expected.txt").read_text().splitlines()

CXX_FLAGS = ["-x", "c++", "-std=c++20", "-Wall", "-Wextra", "-Werror"]
COMPILERS = [
    ["gcc", *STRICT],
    ["clang", *STRICT, "-ferror-limit=0"],
    ["g++", *CXX_FLAGS],
    ["clang++", *CXX_FLAGS, "-ferror-limit=0"],
]

OPERANDS = """#include "orchard.h"
#define CREATE(entity, ...) orchard_##entity##_create(m, &(orchard_##entity##_init){__VA_ARGS__}, 0)
extern xp_model *m;
extern const orchard_Plant *plant;
extern const orchard_Tree *tree;
extern const orchard_Vine *vine;
extern const orchard_Post *post, *posts[2];
extern const orchard_Plot *plot;
extern const orchard_Shed *shed;
extern const orchard_Gate *gate;
extern const orchard_Delivery *delivery;
extern double real;
extern char *names[2], letters[2][8];
"""

# Each right statement, and what makes it wrong. C++ tells of one pair of entities only once.
SLIPS = [
    ('CREATE(Tree, .Name = "a")', '"a"', "5"),
    ("CREATE(Tree, .Bears = orchard_Fruit_OTHER)", "Fruit", "Soil"),
    ("CREATE(Tree, .Bears = orchard_Fruit_PEAR)", "orchard_Fruit_PEAR", '"PEAR"'),
    ("CREATE(Tree, .Tall = XP_REAL(2))", "2", '"2"'),
    ("CREATE(Tree, .Tall = XP_REAL(2))", "XP_REAL(2)", "XP_LOGICAL(true)"),
    ("CREATE(Tree, .Tall = XP_REAL(2))", "XP_REAL(2)", 'xp_string("2")'),
    ("CREATE(Tree, .Age = XP_INTEGER(2))", "2", "real"),
    ("CREATE(Tree, .Age = XP_INTEGER(2))", "INTEGER", "REAL"),
    ("CREATE(Tree, .IsPruned = XP_BOOLEAN(true))", "true", '"yes"'),
    ("CREATE(Tree, .IsSound = XP_LOGICAL(XP_TRUE))", "XP_TRUE", "orchard_Soil_CLAY"),
    ("CREATE(Sapling, .Tall = XP_REAL(1))", "Tall = XP_REAL", "Age = XP_INTEGER"),
    ("CREATE(Vine, .Neighbour = plant)", "plant", "post"),
    ("CREATE(Vine, .Neighbour = orchard_to_Plant(tree))", "tree", "plot"),
    ("CREATE(Creeper, .Neighbour = tree)", "tree", "plant"),
    ("CREATE(Vine, .Climbs = orchard_to_Support(post))", "post", "vine"),
    ("CREATE(Vine, .Climbs = orchard_to_Support(tree))", "Support", "Remark"),
    ("CREATE(Vine, .Note = orchard_Remark_Years(1))", "1", "real"),
    ("CREATE(Vine, .Note = orchard_Remark_Fruit(orchard_Fruit_OTHER))", "Fruit_O", "Soil_O"),
    ("CREATE(Plot, .Plants = orchard_Plant_list(tree, vine))", "vine", "shed"),
    ("CREATE(Plot, .Plants = orchard_Plant_list(tree))", "Plant_list", "Tree_list"),
    (
        "CREATE(Plot, .Rows = orchard_Tree_list_list(orchard_Tree_array(&tree, 1)))",
        "&tree",
        "posts",
    ),
    ("CREATE(Plot, .Corner = XP_REAL_LIST(1, 2))", "2", '"2"'),
    ("CREATE(Plot, .Corner = XP_REAL_LIST(1, 2))", "Corner", "Outline"),
    ("CREATE(Plot, .Harvests = XP_INTEGER_LIST(1, 2))", "2", "2.5"),
    ("CREATE(Plot, .Soils = orchard_Soil_list(orchard_Soil_OTHER))", "Soil_O", "Fruit_O"),
    ('orchard_Tree_set_Name(m, tree, "a", 0)', "tree", "vine"),
    ("orchard_Tree_set_Age(m, tree, 2, 0)", "2", "2.5"),
    ("orchard_Tree_set_Bears(m, tree, orchard_Fruit_OTHER, 0)", "Fruit", "Soil"),
    ("orchard_Vine_set_Neighbour(m, vine, tree, 0)", "tree", "gate"),
    ("orchard_Plot_add_Plants(m, plot, vine, 0)", "vine", "delivery"),
]
# C could not tell these from a field that is left out, or would crash. They need no -Werror.
SLIPS_OF_C = [
    ("CREATE(Tree, .Tall = XP_REAL(2.5))", "XP_REAL(2.5)", "2.5"),
    ("CREATE(Tree, .Age = XP_INTEGER(0))", "XP_INTEGER(0)", "0"),
    ("CREATE(Tree, .Age = XP_INTEGER(0))", "XP_INTEGER(0)", "{7}"),
    ("CREATE(Tree, .IsPruned = XP_BOOLEAN(false))", "XP_BOOLEAN(false)", "false"),
    ("CREATE(Tree, .IsSound = XP_LOGICAL(XP_FALSE))", "XP_LOGICAL(XP_FALSE)", "XP_FALSE"),
    ("CREATE(Plot, .Corner = XP_REAL_LIST(0, 1))", "XP_REAL_LIST(0, 1)", "{0, 1}"),
    ("CREATE(Plot, .Plants = orchard_Plant_list(tree))", "Plant_list", "Tree_list"),
    ("CREATE(Vine, .Climbs = orchard_to_Support(post))", "orchard_to_Support", ""),
    ("CREATE(Plot, .Owners = XP_STRING_ARRAY(names, 2))", "names", "letters"),
]


def functions(statements):
    """A function for each statement, on the lines after OPERANDS."""
    return OPERANDS + "".join(f"void f{i}(void) {{ {s}; }}\n" for i, s in enumerate(statements))


class TypedWritingTest(TestCase):
    @classmethod
    def setUpClass(cls):
        cls.vendor = Path(tempfile.mkdtemp(prefix="expressc-test-"))
        cls.addClassCleanup(shutil.rmtree, cls.vendor)
        schema = ROOT / "tests/schemas/orchard.exp"
        expressc("compile", schema, "--amalgamate", "-o", cls.vendor, status=0)
        compile_amalgamated(cls.vendor)

    def written_by(self, *compiler):
        rest = ["-x", "none", *self.vendor.glob("*.o"), "-I", self.vendor, "-lm", "-pthread"]
        run(*compiler, *CFLAGS, "-O0", FILES / "program.c", *rest, cwd=self.folder, status=0)
        first, *lines = run(self.folder / "a.out", status=0).stdout.splitlines()
        return [first, *(line for line in lines if line.startswith("#"))]

    def test_from_c(self):
        self.assertEqual(self.written_by(*CC, *STRICT), EXPECTED)

    @unittest.skipUnless(CXX, "no C++ compiler is installed")
    def test_from_cxx(self):
        from_plain_values = [
            "#16=TREE($,$,0.,0,.F.,$,$,$);",
            "#17=PLOT((#16),$,(1.,2.5),((1.,2.),(3.)),((1,2),(3,4)),$,$,$,$,(#16,SPAN((1,2))));",
            "#18=VINE($,#16,#16,$);",
        ]
        self.assertEqual(self.written_by(CXX, *CXX_FLAGS), EXPECTED + from_plain_values)

    @unittest.skipUnless(CXX, "no C++ compiler is installed")
    def test_older_cxx_can_still_read(self):
        source = self.write("old.cpp", '#include "orchard.h"\nconst orchard_Tree *tree;\n')
        run(CXX, "-std=c++98", "-fsyntax-only", "-I", self.vendor, source, status=0)

    def assert_refuses(self, compiler, slips):
        right = [statement for statement, _, _ in slips]
        wrong = [statement.replace(old, new) for statement, old, new in slips]
        command = [*compiler, "-fsyntax-only", "-I", self.vendor]
        run(*command, self.write("right.c", functions(right)), status=0)
        messages = run(*command, self.write("wrong.c", functions(wrong)), status=1).stderr
        lines = {int(line) for line in re.findall(r"wrong\.c:(\d+):", messages)}
        first_line = OPERANDS.count("\n") + 1
        self.assertEqual([s for line, s in enumerate(wrong, first_line) if line not in lines], [])

    def test_slips_do_not_compile(self):
        for compiler in (words for words in COMPILERS if shutil.which(words[0])):
            with self.subTest(compiler=compiler[0]):
                self.assert_refuses(compiler, SLIPS)
                if "c++" not in compiler:
                    self.assert_refuses([*compiler, "-w"], SLIPS_OF_C)

    def notices_for(self, *prefixes):
        """What the C compiler says of a schema as large as IFC, under each prefix."""
        entities = "".join(f"ENTITY e{i}; END_ENTITY;" for i in range(1100))
        schema = self.write("large.exp", f"SCHEMA large; {entities} END_SCHEMA;")
        for prefix in prefixes:
            options = ["--prefix", prefix, "--no-runtime", "-o", self.folder]
            expressc("compile", schema, *options, status=0)
        source = self.write("all.c", "".join(f'#include "{prefix}.h"\n' for prefix in prefixes))
        return run(*CC, *STRICT, "-fsyntax-only", "-I", ROOT / "runtime", source, status=0).stderr

    def test_schemas_that_share_ids_are_noticed(self):
        self.assertEqual(self.notices_for("ifc", "ifc2x3", "ifc4", "ifc4x3"), "")
        self.assertIn("twin22.h has ids in common", self.notices_for("ifc4", "twin22"))


if __name__ == "__main__":
    unittest.main()
