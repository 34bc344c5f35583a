"""tools/dev/grow_model.py, which makes the benchmark's large models."""

import re
import sys
from collections import Counter

from support import (
    FAULTY_MODEL,
    GOOD_MODEL,
    ROOT,
    SUBSTRUCTURE,
    TestCase,
    errors,
    run,
    spf,
    validator,
)


def grow(model, megabytes, status=0):
    return run(sys.executable, ROOT / "tools/dev/grow_model.py", model, megabytes, status=status)


class GrowModelTest(TestCase):
    def errors_in(self, text):
        result = run(validator(SUBSTRUCTURE), "--format", "json", "-", stdin=text)
        return Counter((kind, rule) for kind, rule, _ in errors(result))

    def test_a_valid_model_stays_valid_and_reaches_the_size(self):
        text = grow(GOOD_MODEL, 0.1).stdout
        self.assertTrue(100_000 <= len(text) < 102_000, len(text))
        self.assertEqual(self.errors_in(text), {})

    def test_each_copy_has_the_faults_of_the_model(self):
        original = FAULTY_MODEL.read_text()
        text = grow(FAULTY_MODEL, 0.005).stdout
        copies = text.count("=POINT(") // original.count("=POINT(")
        self.assertGreater(copies, 2)
        wanted = {
            (kind, rule): count if kind == "global" else count * copies
            for (kind, rule), count in self.errors_in(original).items()
        }
        self.assertEqual(self.errors_in(text), wanted)

    def test_only_names_and_global_ids_change(self):
        wall = "#{} = IFCWALL('{}',#1,'it''s #3; 100%d /*',/* #3's; */(#{}));"
        old_id = "0" * 22
        records = [
            "#1=IFCUNIT();",
            f"#2=IFCPROJECT('{'1' * 22}',#1);",
            wall.format(3, old_id, 4),
            "#4=(A('a name')B(#9));",
        ]
        original = spf("IFC4", "\n".join(records))
        text = grow(self.write("model.ifc", original), (len(original) + 1) / 1e6).stdout
        (new_id,) = set(re.findall(r"IFCWALL\('([0-3][\w$]{21})'", text)) - {old_id}
        records += [wall.format(12, new_id, 13), "#13=(A('a name')B(#18));"]
        self.assertEqual(text, spf("IFC4", "\n".join(records)))

    def test_draughting_models_keep_unique_names(self):
        records = "#1=DRAUGHTING_MODEL('',(#2));\n#2=(DRAUGHTING_MODEL()\nREPRESENTATION('a',()));"
        text = grow(self.write("model.stp", spf("AP", records)), 0.001).stdout
        names = re.findall(r"(?:MODEL|REPRESENTATION)\('(.*?)'", text)
        self.assertGreater(len(names), 4)
        self.assertEqual(len(set(names)), len(names))

    def test_what_cannot_grow_is_refused(self):
        for text in ["", "no model " * 1000, spf("IFC4", "#1=IFCPROJECT();")]:
            result = grow(self.write("model.ifc", text), 1, status=1)
            self.assertIn("model.ifc: it has no record", result.stderr)
            self.assertEqual(result.stdout, "")
