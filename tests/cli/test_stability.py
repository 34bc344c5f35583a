"""Holds the interfaces to docs/stable.txt, where nothing may be changed or removed."""

import json
import re
import zipfile

from support import (
    FAULTY_MODEL,
    ROOT,
    SUBSTRUCTURE,
    TestCase,
    expressc,
    ifc_validate,
    needs_shared,
    run,
    spf,
    validator,
)


def listed(section):
    text = (ROOT / "docs/stable.txt").read_text()
    return text.partition(f"\n[{section}]\n")[2].partition("\n\n")[0].splitlines()


def declarations():
    """Each public declaration and macro of the header, on one line."""
    text = (ROOT / "runtime/expressc.h").read_text()
    text = re.sub(r".*; +/\* private.*\n|/\*(.|\n)*?\*/", "", text)
    macros = re.findall(r"^#define (XP_\w+)", text, re.MULTILINE)
    text = re.sub(r"#ifdef __cplusplus\n.*\n|^#.*|static inline ", "", text, flags=re.MULTILINE)
    text = re.sub(r"\n\{\n(.|\n)*?\n\}", ";", text)
    found = re.findall(r"^\S(?:.*\n[ }])*.*", text, re.MULTILINE)
    return macros + [" ".join(declaration.split()) for declaration in found]


def flags(help_text):
    return re.findall(r"^  (-[-\w]+)", help_text, re.MULTILINE)


def keys(value, path=""):
    if isinstance(value, list):
        return {key for item in value for key in keys(item, path)}
    if not isinstance(value, dict):
        return set()
    return {key for name in value for key in {path + name, *keys(value[name], f"{path}{name}.")}}


class StabilityTest(TestCase):
    def assert_listed(self, section, found):
        found, promised = set(found), set(listed(section))
        self.assertEqual(promised - found, set(), "these are promised, and have gone or changed")
        self.assertEqual(found - promised, set(), f"add these to [{section}] in docs/stable.txt")

    def test_the_header(self):
        self.assert_listed("expressc.h", declarations())

    def test_the_commands(self):
        found = []
        for command in re.findall(r"^  (\w+) ", expressc("--help").stdout, re.MULTILINE):
            found += [command]
            found += [f"{command} {flag}" for flag in flags(expressc(command, "--help").stdout)]
        self.assert_listed("expressc", found)

    def test_the_options_of_a_validator(self):
        self.assert_listed("validator", flags(run(validator(SUBSTRUCTURE), "--help").stdout))

    @needs_shared
    def test_the_further_options_of_ifc_validate(self):
        found = set(flags(ifc_validate("--help").stdout)) - set(listed("validator"))
        self.assert_listed("ifc-validate", found)

    def test_the_keys_of_a_report(self):
        def report(*options):
            models = [FAULTY_MODEL, self.folder / "model.zip", self.folder / "absent"]
            return run(validator(SUBSTRUCTURE), "--format", "json", *options, *models).stdout

        with zipfile.ZipFile(self.folder / "model.zip", "w") as archive:
            archive.write(FAULTY_MODEL, "model.ifc")
        baseline = self.write("baseline.json", report("--ignore", "unique"))
        owned = "#1=POINT(());#2=FOOTING('id',$,$,#1,.RAFT.,$);"
        reports = [
            report(self.write("owned.spf", spf("SUBSTRUCTURE", owned))),
            report("--max-findings", "7", "--ignore", "global"),
            report("--baseline", baseline),
        ]
        self.assert_listed("json report", keys([json.loads(text) for text in reports]))

    def test_how_names_are_formed(self):
        schema = self.write(
            "names.exp",
            "SCHEMA Names; TYPE Kind = ENUMERATION OF (Pad); END_TYPE;\n"
            "ENTITY Footing; class : Kind; DERIVE Twice : INTEGER := 2; END_ENTITY;\n"
            "ENTITY Footing_Twice; END_ENTITY; END_SCHEMA;",
        )
        expressc("compile", schema, "--amalgamate", "--no-runtime", "-o", self.folder, status=0)
        header = (self.folder / "names.h").read_text()
        for declaration in [
            "extern const xp_schema names_schema;",
            "struct names_Footing {\n    xp_instance self;\n    names_Kind class_;\n}",
            "names_Kind_Pad = ",
            "NAMES_Footing = ",
            "NAMES_Footing_class = ",
            "const names_Footing *names_as_Footing(const xp_instance *instance)",
            "names_Kind names_Footing_class(const xp_instance *instance)",
            "int64_t names_Footing_Twice_(const xp_instance *instance)",
        ]:
            self.assertIn(declaration, header)
