"""A model is checked against the schema that it names (ISO 10303-11, clause 11)."""

import json

from support import (
    CC,
    CFLAGS,
    ROOT,
    TestCase,
    compile_amalgamated,
    errors,
    expressc,
    findings,
    run,
    spf,
    validator,
)

SCHEMAS = ROOT / "tests/cli/interfaces.exp"

PROGRAM = r"""
#include <stdio.h>
#include "p.h"
int main(void)
{
    xp_error error;
    xp_model *model = xp_read_file("in.spf", &(xp_read_options){.schema = &p_schema}, &error);
    printf("%d %s\n", xp_schema_of(model) == &p_schema, xp_schema_name(xp_governing_schema(model)));
    printf("%d\n", p_as_maker(xp_find(model, 2)) != NULL);
    puts(xp_create(model, P_crane, NULL, &error) ? "created" : error.message);
    xp_status status = xp_write_file(model, "out.spf", NULL, &error);
    xp_free(model);
    return (int)status;
}
"""


class InterfaceTest(TestCase):
    @classmethod
    def setUpClass(cls):
        cls.program = validator(SCHEMAS)

    def check(self, schema, data, *options, **settings):
        model = spf(schema, data)
        return run(self.program, "--format", "json", *options, "-", stdin=model, **settings)

    def faults(self, schema, data, *options):
        found = errors(self.check(schema, data, *options))
        return [(rule or kind, instance) for kind, rule, instance in found]

    def warnings(self, schema):
        return [each["message"] for each in findings(self.check(schema, "", status=0))]

    def test_schemas_may_declare_the_same_name(self):
        data = "#1=PILE(2.,$,.DRIVEN.,$);#2=PILE('heap');"
        self.assertEqual({each[1] for each in self.faults("SITE", data)}, {2})
        self.assertEqual({each[1] for each in self.faults("YARD", data)}, {1})

    def test_the_report_names_the_schema(self):
        (report,) = json.loads(self.check("yard", "").stdout)["files"]
        self.assertEqual(report["schema"], "yard")

    def test_what_is_not_interfaced_does_not_exist(self):
        data = "#1=REGISTER();#2=SCREW_PILE(2.,$,.DRIVEN.,$);"
        self.assertEqual(self.faults("STOCK", data), [])
        self.assertEqual(self.faults("SITE", data), [("structure", 1), ("structure", 2)])

    def test_a_complex_instance_has_no_absent_part(self):
        data = "#1=(PILE(2.,$,.DRIVEN.,$)SCREW_PILE());"
        self.assertEqual(self.faults("SITE", data), [("structure", 1)])

    def test_a_renamed_entity_has_only_its_new_name(self):
        data = "#1=POST(2.,$,.DRIVEN.,$);#2=PILE(2.,$,.DRIVEN.,$);"
        self.assertEqual(self.faults("FENCE", data), [("structure", 2)])
        self.assertEqual(self.faults("SITE", data), [("structure", 1)])

    def test_the_type_of_an_attribute_comes_along(self):
        self.assertEqual(self.faults("SITE", "#1=PILE(2.,#2,.DRIVEN.,$);#2=MAKER();"), [])

    def test_use_passes_on_what_was_used_but_not_what_was_referenced(self):
        data = "#1=PILE(2.,$,.DRIVEN.,$);#2=CRANE();"
        self.assertEqual(self.faults("SITE", data), [])
        self.assertEqual(self.faults("PROJECT", data), [("structure", 2)])

    def test_a_global_rule_applies_where_all_of_its_entities_are(self):
        data = "#1=PILE(99.,$,.DRIVEN.,$);"
        self.assertEqual(self.faults("SITE", data), [("short_piles.all", None)])
        self.assertIn(("registered.once", None), self.faults("STOCK", data))

    def test_the_rules_of_a_client_leave_its_supplier_alone(self):
        data = "#1=PILE(0.5,$,.DRIVEN.,$);#2=REGISTER();"
        self.assertEqual(self.faults("STOCK", data), [])
        self.assertIn(("long_piles.all", None), self.faults("SITE", data))

    def test_an_extension_counts_only_where_it_is_present(self):
        data = "#1=PILE(2.,$,.BORED.,$);"
        self.assertEqual(self.faults("SITE", data), [])
        self.assertEqual(self.faults("STOCK", data + "#2=REGISTER();"), [("structure", 1)])

    def test_a_select_loses_its_absent_members(self):
        data = "#1=PILE(2.,$,.DRIVEN.,REMARK('wet'));"
        self.assertEqual(self.faults("STOCK", data + "#2=REGISTER();"), [])
        self.assertEqual(self.faults("SITE", data), [("structure", 1)])

    def test_messages_say_what_the_interface_did_to_a_name(self):
        remark = "#1=PILE(2.,$,.DRIVEN.,REMARK('wet'));"
        for schema, data, ending in (
            ("SITE", remark, "found REMARK('wet'), but site does not interface stock.remark"),
            ("SHED", remark, "but shed interfaces stock.remark under another name; write COMMENT"),
            ("SITE", "#1=REGISTER();", "entity of site: site does not interface stock.register"),
            ("FENCE", "#1=(PILE());", "fence interfaces stock.pile under another name; write POST"),
            ("SHED", "#1=PILE(2.,#2,.DRIVEN.,$);#2=MAKER();", "is shed.maker, not stock.maker"),
            ("SHED", "#1=PILE(2.,$,.DRIVEN.,#2);#2=MAKER();", "is shed.maker, not stock.maker"),
            ("SITE", remark.replace("REMARK", "METHOD"), "whose type the select does not list"),
            ("SITE", "#1=NONE();", "NONE is not an entity of site"),
        ):
            (finding,) = findings(self.check(schema, data))
            self.assertEqual(finding["message"][-len(ending) :], ending)

    def test_a_subtype_constraint_of_a_client_binds_only_the_client(self):
        self.assertEqual(self.faults("SITE", "#1=MAKER();"), [])
        self.assertEqual(self.faults("PROJECT", "#1=MAKER();#2=MILL();"), [("structure", 1)])

    def test_two_names_give_what_either_has(self):
        self.assertEqual(self.faults("SITE','STOCK", "#1=REGISTER();#2=CRANE();"), [])

    def test_an_unknown_name_beside_a_known_one_is_a_warning(self):
        for names in ("SITE','ELSEWHERE", "ELSEWHERE','SITE"):
            (warning,) = self.warnings(names)
            self.assertIn("'ELSEWHERE'", warning)

    def test_a_stray_full_stop_is_a_warning(self):
        (warning,) = self.warnings("SITE. { 1 0 99 }")
        self.assertIn("'SITE.'", warning)

    def test_stray_text_after_the_name_is_a_warning(self):
        for entry, stray in (("SITE { 1 0 }.", "."), ("SITE .", "."), ("SITE X{1}", "X{1}")):
            (warning,) = self.warnings(entry)
            self.assertIn(f"has '{stray}' after the name of site", warning)
        self.assertEqual(self.warnings(" SITE { 1 0 } "), [])

    def test_a_schema_is_listed_twice_whatever_its_identifier(self):
        (warning,) = self.warnings("SITE','site {1 2}")
        self.assertIn("'site {1 2}' is listed twice", warning)

    def test_another_edition_is_a_warning(self):
        for same in ("YARD", "YARD { 1 0 99 3 }", "YARD{1 0 99 3 1 1}", "YARD { iso 0 part(99) }"):
            self.assertEqual(self.warnings(same), [])
        (warning,) = self.warnings("YARD { 1 0 99 2 1 1 }")
        self.assertIn("{ 1 0 99 2 1 1 }", warning)
        self.assertIn("version(3)", warning)

    def test_a_refusal_names_the_nearest_schema(self):
        self.assertIn("the nearest is project", self.check("PROJECT_2", "", status=2).stdout)

    def test_diff_checks_a_model_as_the_schema_that_it_names(self):
        model = self.write("m.spf", spf("SITE", "#1=PILE(2.,$,.DRIVEN.,$);"))
        new = self.write("new.exp", SCHEMAS.read_text().replace("reach < 1.0", "reach < 3.0"))
        result = expressc("diff", SCHEMAS, new, "--models", model, status=1)
        self.assertNotIn("registered", result.stdout)

    def test_a_program_casts_edits_and_writes_within_the_named_schema(self):
        record = "#1=POST(2.,#2,.DRIVEN.,$);"
        self.write("in.spf", spf("FENCE", record + "#2=MAKER();"))
        expressc("compile", SCHEMAS, "--amalgamate", "--prefix=p", "-o", self.folder, status=0)
        compile_amalgamated(self.folder)
        sources = [self.write("main.c", PROGRAM), "p.o", "expressc.o"]
        run(*CC, *CFLAGS, "-O0", *sources, "-lm", "-pthread", cwd=self.folder, status=0)
        result = run(self.folder / "a.out", cwd=self.folder, status=0)
        self.assertEqual(result.stdout, "1 fence\n1\ncrane is not an entity of fence\n")
        self.assertIn(record, (self.folder / "out.spf").read_text())

    def test_use_schema_overrides_the_name(self):
        self.assertEqual(self.faults("SITE", "#1=PILE('heap');", "--use-schema", "yard"), [])
