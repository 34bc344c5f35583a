"""xp_remove on a real model. It links the bindings that are built for ifc_validate."""

import re
import unittest

from support import BUILD, CC, CFLAGS, ROOT, SHARED, STRICT, TestCase, needs_shared, run

DUPLEX = SHARED / "corpus/models/duplex.ifc"
ELEMENT = (
    "IFC(BEAM|COVERING|DOOR|FOOTING|FURNISHINGELEMENT|MEMBER|OPENINGELEMENT|RAILING|ROOF|SLAB"
    "|STAIR|STAIRFLIGHT|WALL|WALLSTANDARDCASE|WINDOW)"
)
LASTING = "IFC(PROJECT|SITE|BUILDING|BUILDINGSTOREY|SPACE|FURNITURETYPE|DOORSTYLE|WINDOWSTYLE)"


@needs_shared
class RemovalTest(TestCase):
    def test_an_element_of_each_entity_leaves_no_wreck(self):
        records = re.findall(r"^#(\d+)= *(\w+)\((.*)", DUPLEX.read_text("latin-1"), re.MULTILINE)
        entity = {name: keyword for name, keyword, _ in records}
        uses = {name: set(re.findall(r"#(\d+)", values)) for name, _, values in records}
        elements = {name for name in entity if re.fullmatch(ELEMENT, entity[name])}
        lasting = {name for name in entity if re.fullmatch(LASTING, entity[name])}
        chosen = list({entity[name]: name for name in sorted(elements, key=int)}.values())
        self.assertEqual(len(chosen), 15)

        source, program = ROOT / "tests/cli/removal/remove_each.c", self.folder / "remove_each"
        libraries = [BUILD / "ifc/ifc2x3.a", BUILD / "lib/runtime.a", "-lm", "-pthread"]
        flags = [*STRICT, *CFLAGS, "-I", ROOT / "runtime"]
        run(*CC, *flags, source, *libraries, "-o", program, status=0)
        lines = run(program, DUPLEX, *chosen, status=0).stdout.splitlines()
        self.assertEqual(len(lines), len(chosen))
        for name, line in zip(chosen, lines):
            errors, *gone = line.split()
            gone = set(gone)
            with self.subTest(entity=entity[name]):
                self.assertEqual(errors, "0")
                self.assertFalse(gone & lasting)
                others = {entity[other] for other in gone & elements - {name}}
                self.assertLessEqual(others, {"IFCOPENINGELEMENT"})
                left = entity.keys() - gone
                changed = {entity[user] for user in left if uses[user] & gone}
                self.assertLessEqual(
                    {keyword for keyword in changed if not keyword.startswith("IFCREL")},
                    {"IFCPRESENTATIONLAYERASSIGNMENT", "IFCLOCALPLACEMENT"},
                )
                unused = set().union(*map(uses.get, gone)).difference(gone, *map(uses.get, left))
                self.assertLessEqual(unused, elements | lasting)


if __name__ == "__main__":
    unittest.main()
