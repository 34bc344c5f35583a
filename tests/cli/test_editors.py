"""The setup for Neovim in docs/editors.md, the Vim syntax file and the TextMate grammar."""

import json
import os
import re
import shutil
import unittest

from lsp_support import YARD
from support import BUILD, ROOT, TestCase, run

EDITORS = ROOT / "tools/editors"
LEXER = (ROOT / "compiler/syntax/lexer.re").read_text(encoding="utf-8")
KEYWORDS = re.findall(r"'(\w+)' \{ return (?:TOKEN_|builtin)", LEXER)


@unittest.skipUnless(shutil.which("nvim"), "Neovim (nvim) is not installed")
class Neovim(TestCase):
    def nvim(self, *arguments):
        manual = (ROOT / "docs/editors.md").read_text(encoding="utf-8")
        setup = re.search(r"(?s)```lua\n(.*?)```", manual)[1]
        init = self.write(
            "init.lua", setup.replace("/usr/local/share/expressc/editors", str(EDITORS))
        )
        homes = {f"XDG_{kind}_HOME": self.folder for kind in ("CONFIG", "DATA", "STATE", "CACHE")}
        env = {**homes, "PATH": f"{BUILD}{os.pathsep}{os.environ['PATH']}"}
        run("nvim", "--headless", "-n", "-u", init, *arguments, cwd=self.folder, env=env, status=0)
        return json.loads((self.folder / "seen.json").read_text(encoding="utf-8"))

    def test_a_session(self):
        self.write("yard.exp", YARD)
        self.write("expressc.flags", "--schema=yard.exp\n")
        self.write(
            "rules.exp", "ENTITY pile;\r\nWHERE\r\n  one : (* é😀 *) depht > 1;\r\nEND_ENTITY;"
        )
        seen = self.nvim("-S", ROOT / "tests/cli/neovim_session.lua")
        self.assertIn("depth : REAL", seen.pop("hover", seen))
        self.assertEqual(
            seen,
            {
                "underlined": "depht",
                "references": 3,
                "outline": ["pile"],
                "completion": ["rests_on", "members"],
                "definition": [20, "depth"],
            },
        )

    def test_colours(self):
        groups = {
            "extend": "Structure",
            "entity": "Structure",
            "pile_type": "",
            "(* (* *)": "Remark",
            "IF *)": "Remark",
            "'it''s --": "String",
            "IF'": "String",
            "-- (* '": "Comment",
            "--@warning": "PreProc",
            "1.5E-3": "Number",
            "x1": "",
            "SizeOf": "Function",
        }
        self.write("colours.exp", "\n".join([*groups, *KEYWORDS]))
        names = "map(range(1, line('$')), 'synIDattr(synID(v:val, 2, 1), \"name\")[7:]')"
        seen = self.nvim(
            "colours.exp", f"+call writefile([json_encode({names})], 'seen.json')", "+q"
        )
        self.assertEqual(dict(zip(groups, seen)), groups)
        self.assertEqual(
            [word for word, group in zip(KEYWORDS, seen[len(groups) :]) if not group], []
        )


class TextMate(unittest.TestCase):
    def test_it_knows_the_words_of_the_lexer(self):
        grammar = json.loads((EDITORS / "express.tmLanguage.json").read_text(encoding="utf-8"))
        patterns = [re.compile(each["match"]) for each in grammar["patterns"] if "match" in each]
        self.assertGreater(len(KEYWORDS), 100)
        for word in KEYWORDS:
            self.assertEqual(sum(bool(each.fullmatch(word.lower())) for each in patterns), 1, word)
            self.assertFalse(any(each.search(f"{word}_1") for each in patterns), word)
