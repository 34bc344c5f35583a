"""The commands in docs/authoring.md give the output that it shows."""

import os
import re

from support import BUILD, ROOT, TestCase, run


def sessions(page):
    """Each command of the console blocks, with its output."""
    for block in re.findall(r"```console\n(.*?)```", page, re.DOTALL):
        for step in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            command, _, output = step.partition("\n")
            yield command, output


class GuideTest(TestCase):
    def test_the_guide_runs_as_written(self):
        (self.folder / "express").symlink_to(ROOT / "express")
        place = self.folder
        path = {"PATH": f"{BUILD}{os.pathsep}{os.environ['PATH']}"}
        statuses = []
        for command, output in sessions((ROOT / "docs/authoring.md").read_text()):
            if command.startswith("cd "):
                place /= command[3:]
                continue
            result = run("sh", "-c", command, cwd=place, env=path)
            self.assertEqual(result.stdout, output, f"{command}\n{result.stderr}")
            if command.startswith("expressc "):
                statuses.append(f"{command.split()[1]} {result.returncode}")
            else:
                self.assertEqual(result.returncode, 0, command)
        self.assertEqual(
            ", ".join(statuses),
            "lint 0, example 0, test 1, explain 0, test 0, diff 0, describe 0, graph 0",
        )
