"""The README's first commands work, and the links of the README and of docs/ lead somewhere."""

import re
import shutil

from support import BUILD, GOOD_MODEL, ROOT, SUBSTRUCTURE, TestCase, run

README = ROOT / "README.md"
PAGES = sorted((ROOT / "docs").glob("*.md"))


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)


def anchors(page):
    """The names that a code host gives to the headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    """The file and the anchor of each link that stays in the repository."""
    for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", prose(page)):
        yield (page.parent / path).resolve() if path else page, anchor


class Links(TestCase):
    def test_each_leads_to_a_file_and_a_heading(self):
        for page in [README, *PAGES]:
            for target, anchor in links(page):
                self.assertTrue(target.exists(), f"{page.name} links to {target}")
                if anchor:
                    self.assertIn(anchor, anchors(target), f"{page.name} links to {target}")

    def test_the_readme_leads_to_every_page(self):
        self.assertEqual(set(PAGES) - {target for target, _ in links(README)}, set())


class FirstCommands(TestCase):
    def follow(self, words):
        """Runs the commands after the words, and gives the result of each."""
        after = README.read_text(encoding="utf-8").partition(words)[2]
        block = re.findall(r"```sh\n(.*?)```", after, re.DOTALL)[0]
        (self.folder / "build").symlink_to(BUILD)
        commands = block.replace("Entity.Rule", "Pile.Long").splitlines()
        return [run("sh", "-c", command, cwd=self.folder) for command in commands]

    def test_a_new_revision(self):
        self.write("OLD.exp", "SCHEMA old; ENTITY Beam; END_ENTITY; END_SCHEMA;")
        self.write("NEW.exp", "SCHEMA new; ENTITY Pier; Cap : REAL; END_ENTITY; END_SCHEMA;")
        changes, _ = self.follow("publishes a revision")
        self.assertIn("breaks code", changes.stdout)
        self.assertIn("ifc_Pier", (self.folder / "bindings/ifc.h").read_text())

    def test_vendoring(self):
        self.write("SCHEMA.exp", "SCHEMA yard; ENTITY Beam; END_ENTITY; END_SCHEMA;")
        self.write("main.c", '#include "ifc.h"\nint main(void) { return !ifc_as_Beam(0) + 2; }\n')
        self.assertEqual([result.returncode for result in self.follow("vendor the output")], [0, 0])
        self.assertEqual(len(list((self.folder / "vendor").iterdir())), 4)
        run(self.folder / "a.out", status=3)

    def test_an_edit_to_a_rule(self):
        shutil.copy(SUBSTRUCTURE, self.folder / "SCHEMA.exp")
        shutil.copy(GOOD_MODEL, self.folder / "model.ifc")
        self.write("edit.exp", "ENTITY Pile; WHERE Long : ShaftLength > 9; END_ENTITY;")
        verdict, example = self.follow("test an edit to a rule")
        self.assertIn("'Pile P1a' (pile-1) breaks Pile.Long", verdict.stdout)
        self.assertIn("/* expect Pile.Long */", example.stdout)
