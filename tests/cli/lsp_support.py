"""What the tests of `expressc lsp` share: a small schema, and ways to point into a text."""

import re
import sys
from urllib.parse import unquote, urlparse

from support import EXPRESSC, ROOT, TestCase, environment

sys.path.append(str(ROOT / "tools/dev/testing"))
from lsp_client import Editor, framed

__all__ = ["CURSOR", "YARD", "EditorTest", "excerpt", "framed"]

CURSOR = "‸"

YARD = """SCHEMA yard;
CONSTANT
  most : INTEGER := 9;
END_CONSTANT;
TYPE label = STRING;
END_TYPE;
TYPE pile_kind = ENUMERATION OF (bored, driven);
END_TYPE;
TYPE wall_kind = ENUMERATION OF (solid, bored);
END_TYPE;
TYPE support = SELECT (pile, wall);
END_TYPE;
ENTITY part ABSTRACT SUPERTYPE OF (ONEOF (pile, wall));
  name : OPTIONAL label; -- What the drawings call it.
INVERSE
  groups : SET OF gang FOR members;
END_ENTITY;
ENTITY pile SUBTYPE OF (part);
  kind : pile_kind;
  depth : REAL;
WHERE
  deep : depth > 0;
END_ENTITY;
ENTITY wall SUBTYPE OF (part);
  style : wall_kind;
  depth : REAL;
END_ENTITY;
ENTITY gang;
  members : SET [1:most] OF part;
  rests_on : support;
WHERE
  has_pile : count_piles(members) > 0;
END_ENTITY;
FUNCTION count_piles(parts : SET OF part) : INTEGER;
  RETURN (SIZEOF(QUERY(p <* parts | 'YARD.PILE' IN TYPEOF(p))));
END_FUNCTION;
END_SCHEMA;
"""


def excerpt(text, span):
    """What a range of the protocol holds, within one line."""
    units = re.split(r"\r\n|\r|\n", text)[span["start"]["line"]].encode(
        "utf-16-le", "surrogatepass"
    )
    return units[2 * span["start"]["character"] : 2 * span["end"]["character"]].decode("utf-16-le")


class EditorTest(TestCase):
    """The folder has yard.exp and flags that name it. The server starts somewhere else."""

    def setUp(self):
        super().setUp()
        self.folder = self.folder.resolve()
        self.write("yard.exp", YARD)
        self.write("expressc.flags", "--schema=yard.exp\n")
        self.editor = self.start()

    def launch(self, *arguments, cwd=ROOT):
        editor = Editor([EXPRESSC, "lsp", *arguments], cwd, environment(EXPRESS_PATH=None))
        self.addCleanup(self.stop, editor)
        return editor

    def stop(self, editor):
        if editor.server.returncode is None:
            self.assertEqual(editor.quit(), 0)
        editor.from_server.close()

    def start(self, *arguments, cwd=ROOT, **abilities):
        editor = self.launch(*arguments, cwd=cwd)
        editor.call("initialize", {"capabilities": {"textDocument": abilities}})
        return editor

    def uri(self, name="rules.exp"):
        return (self.folder / name).as_uri()

    def open(self, text, name="rules.exp"):
        return self.editor.open(self.uri(name), text)

    def codes(self, text, name="rules.exp"):
        return [found["code"] for found in self.open(text, name)]

    def ask(self, method, marked, name="rules.exp", **more):
        """Opens the text, and asks at the CURSOR in it."""
        self.open(marked.replace(CURSOR, ""), name)
        return self.editor.ask(method, self.uri(name), marked.index(CURSOR), **more)

    def places(self, locations):
        """Each as "FILE:LINE WORD"."""
        spelt = []
        for location in locations or []:
            path = self.folder / unquote(urlparse(location["uri"]).path)
            text = self.editor.texts.get(location["uri"]) or path.read_text(encoding="utf-8-sig")
            line = location["range"]["start"]["line"] + 1
            spelt.append(f"{path.name}:{line} {excerpt(text, location['range'])}")
        return spelt
