"""`expressc lsp`: its life, bad messages, documents, and what they are compiled with."""

import json
import sys
import unittest

from lsp_support import YARD, EditorTest, excerpt, framed
from support import CFLAGS, expressc

GOOD = "ENTITY pile; WHERE one : depth > 1; END_ENTITY;\n"
BAD = GOOD.replace("depth", "depht")
PARSE_ERROR, INVALID_REQUEST, METHOD_NOT_FOUND, INVALID_PARAMS = -32700, -32600, -32601, -32602


def span(start, end):
    ends = [{"line": line, "character": character} for line, character in (start, end)]
    return dict(zip(("start", "end"), ends))


class Life(EditorTest):
    def test_requests_out_of_season(self):
        editor = self.launch()
        self.assertEqual(editor.call("shutdown")["error"]["code"], -32002)
        self.assertTrue(editor.call("initialize", {})["result"]["capabilities"]["hoverProvider"])
        self.assertEqual(editor.call("initialize", {})["error"]["code"], INVALID_REQUEST)
        self.assertIsNone(editor.call("shutdown")["result"])
        self.assertEqual(editor.call("textDocument/hover")["error"]["code"], INVALID_REQUEST)
        editor.send(method="exit")
        self.assertEqual(editor.server.wait(), 0)
        editor.to_server.close()

    def test_an_end_without_shutdown_is_a_failure(self):
        for last in (framed(b'{"method": "exit"}'), b"", b"Content-Len", framed(b"{}")[:-1]):
            editor = self.start()
            editor.write(last)
            self.assertEqual(editor.hang_up(), 1)

    def test_a_script_that_does_not_wait_gets_the_diagnostics(self):
        self.open(GOOD)
        self.editor.change(self.uri(), {"text": BAD})
        self.assertEqual(self.editor.quit(), 0)
        self.assertEqual(len(self.editor.diagnostics[self.uri()]), 1)

    def test_a_wrong_command_line(self):
        self.assertIn("--schema", expressc("lsp", "yard.exp", status=2).stderr)

    @unittest.skipUnless(sys.platform == "linux", "it reads /proc")
    @unittest.skipIf("-fsanitize" in " ".join(CFLAGS), "sanitizers hold freed memory back")
    def test_memory_does_not_grow(self):
        uri, at, sizes = self.uri(), GOOD.index("depth"), []
        self.open(GOOD)
        for _ in range(550):
            self.editor.edit(uri, at, at, "(SELF.")
            self.editor.ask("completion", uri, at + 6)
            self.editor.edit(uri, at, at + 6, "")
            self.editor.ask("hover", uri, at)
            sizes.append(self.editor.status_line("VmSize"))
        self.assertLessEqual(max(sizes[-50:]), max(sizes[:50]) + 256)


class BadMessages(EditorTest):
    def assert_refused(self, data, code):
        self.editor.write(data)
        self.editor.send(id="next", method="nothing")
        self.assertEqual(self.editor.response()["error"]["code"], code)
        self.assertEqual(self.editor.response()["id"], "next")

    def test_bad_framing(self):
        for data in (
            b"Content-Type: text\r\n\r\n{}",
            b"Content-Length: two\r\n\r\n{}",
            b"Content-Length: -2\r\n\r\n",
            b"Content-Length: 99999999999999999999\r\n\r\n{}",
            b'Content-Length: 5\r\n\r\n{"id": 1, "method": "' + b"x" * 1000 + b'"}',
            b"\x00\xff\n\n",
        ):
            with self.subTest(data[:40]):
                self.assert_refused(data, PARSE_ERROR)

    def test_bad_json(self):
        for body in (
            b"",
            b"{",
            b'{"id": 1,}',
            b"{} {}",
            b"[" * 100000,
            b'"\x00"',
            b"\xff\xfe1\x00",
        ):
            with self.subTest(body[:40]):
                self.assert_refused(framed(body), PARSE_ERROR)

    def test_json_that_is_no_request(self):
        for message in ([], 5, None, {}, {"id": 1, "method": 5}, {"id": [], "method": "shutdown"}):
            with self.subTest(message):
                self.assert_refused(framed(json.dumps(message).encode()), INVALID_REQUEST)

    def test_other_headers_and_any_id(self):
        for identity in (0, -7, 2**70, 1.5, 'a"é'):
            body = json.dumps({"id": identity, "method": "nothing"}).encode()
            self.editor.write(b"content-length:%d\nContent-Type: a\r\n\r\n%s" % (len(body), body))
            answer = self.editor.response()
            self.assertEqual((answer["id"], answer["error"]["code"]), (identity, METHOD_NOT_FOUND))

    def test_unknown_notifications_and_responses_are_passed_over(self):
        self.editor.send(method="$/cancelRequest", params={"id": 1})
        self.editor.send(id=1, result=None)
        self.editor.send(id="next", method="nothing")
        self.assertEqual(self.editor.receive()["id"], "next")

    def test_wrong_parameters(self):
        self.open(GOOD)
        document = {"textDocument": {"uri": self.uri()}}
        for params, words in [
            (None, "must be a string"),
            ([1], "must be a string"),
            ({"textDocument": {"uri": 5}}, "must be a string"),
            ({"textDocument": {"uri": "file:///other"}}, "is not open"),
            (document, "whole numbers"),
            ({**document, "position": {"line": "0", "character": 0}}, "whole numbers"),
            ({**document, "position": {"line": 0, "character": -1}}, "whole numbers"),
            ({**document, "position": {"line": 2**32, "character": 0}}, "whole numbers"),
            ({**document, "position": {"line": 2, "character": 0}}, "past the end"),
        ]:
            error = self.editor.call("textDocument/hover", params)["error"]
            self.assertEqual(error["code"], INVALID_PARAMS)
            self.assertIn(words, error["message"])

    def test_a_wrong_change_is_shown_and_not_made(self):
        self.open(GOOD)
        self.editor.change(self.uri(), {"text": 5})
        self.editor.change(self.uri(), {"range": 5, "text": "x"})
        self.editor.change(self.uri(), {"range": span((0, 9), (0, 1)), "text": "x"})
        self.editor.change(self.uri(), {"range": span((7, 0), (8, 0)), "text": "x"})
        self.editor.change("file:///other", {"text": "x"})
        self.editor.send(method="textDocument/didOpen", params={"textDocument": {"uri": "a:b"}})
        self.editor.settle()
        self.assertEqual(len(self.editor.shown), 6)
        self.assertEqual(self.editor.diagnostics, {self.uri(): []})


class Documents(EditorTest):
    def test_positions_count_units_of_utf16(self):
        for start in ("(* é€😀 *) ", "\ufeff", "-- é\r\n\r\n(*😀*)", "\r\r", "(* \0 \udc00 *)"):
            with self.subTest(ascii(start)):
                text = start + BAD
                (found,) = self.open(text)
                self.assertEqual(excerpt(text, found["range"]), "depht")
                at = text.index("depht")
                self.editor.edit(self.uri(), at + 3, at + 5, "th")
                self.assertEqual(self.editor.next_diagnostics(self.uri()), [])
                hover = self.editor.ask("hover", self.uri(), at)
                self.assertEqual(excerpt(start + GOOD, hover["range"]), "depth")

    def test_positions_in_a_file_that_is_not_open(self):
        self.write(
            "yard.exp",
            "\ufeffSCHEMA yard; (*😀*) ENTITY pile;\r\n(*é*) depth : REAL; END_ENTITY; END_SCHEMA;",
        )
        for word, line in (("pile", 1), ("depth", 2)):
            found = self.ask("definition", GOOD.replace(word, "‸" + word))
            self.assertEqual(self.places(found), [f"yard.exp:{line} {word}"])

    def test_changes_are_made_in_order(self):
        self.open("")
        self.editor.change(
            self.uri(),
            {"text": "ENTITY pile;\nnonsense"},
            {"range": span((1, 0), (2, 0)), "text": "WHERE one : nil"},
            {"range": span((1, 999), (1, 999)), "text": "; END_ENTITY;"},
        )
        (found,) = self.editor.next_diagnostics(self.uri())
        self.assertEqual(found["range"], span((1, 12), (1, 15)))

    def test_uris_with_escapes_and_links(self):
        self.write("a é#%/yard.exp", YARD)
        self.write("a é#%/expressc.flags", "--schema=yard.exp\n")
        marked = GOOD.replace("pile", "‸pile")
        (found,) = self.ask("definition", marked, "a é#%/sub/new.exp")
        self.assertEqual(found["uri"], self.uri("a é#%/yard.exp"))
        (self.folder / "link.exp").symlink_to("a é#%/yard.exp")
        self.open("\n" + YARD, "link.exp")
        self.assertEqual(
            self.places(self.ask("definition", marked, "a é#%/new.exp")), ["link.exp:19 pile"]
        )

    def test_a_new_file_behind_a_link_is_saved(self):
        (self.folder / "link").symlink_to(".")
        self.open(GOOD, "link/new.exp")
        self.write("new.exp", GOOD)
        self.write("expressc.flags", "--schema=yard.exp\n--overlay=new.exp\n")
        self.editor.change(self.uri("link/new.exp"), {"text": BAD})
        (found,) = self.editor.next_diagnostics(self.uri("link/new.exp"))
        self.assertEqual(excerpt(BAD, found["range"]), "depht")

    def test_a_text_without_a_file(self):
        (found,) = self.editor.open("untitled:1", YARD.replace("depth > 0", "depht > 0"))
        self.assertEqual(found["code"], "unknown-name")

    def test_other_documents_follow_a_change_and_a_close(self):
        self.assertEqual(self.codes(BAD), ["unknown-name"])
        self.open(YARD.replace("depth", "depht"), "yard.exp")
        self.assertEqual(self.editor.next_diagnostics(self.uri()), [])
        closed = {"textDocument": {"uri": self.uri("yard.exp")}}
        self.editor.send(method="textDocument/didClose", params=closed)
        self.assertEqual(self.editor.next_diagnostics(self.uri("yard.exp")), [])
        self.assertEqual(len(self.editor.next_diagnostics(self.uri())), 1)


class Diagnostics(EditorTest):
    def test_they_are_those_of_lint(self):
        for text in (
            BAD,
            GOOD.replace(";", "", 1),
            "ENTITY pile; WHERE a : 'YARD.PIEL' IN TYPEOF(SELF); b : 1 < 2; END_ENTITY;",
            "ENTITY pile; WHERE a : EXISTS(name) AND name <> ''; END_ENTITY;",
        ):
            self.write("rules.exp", text)
            lint = expressc("lint", "--overlay", "rules.exp", "--format", "json", cwd=self.folder)
            wanted = [
                (each["code"], each["message"], each["column"], each["severity"] == "error")
                for each in json.loads(lint.stdout)["findings"]
            ]
            found = [
                (
                    each["code"],
                    each["message"],
                    each["range"]["start"]["character"] + 1,
                    each["severity"] == 1,
                )
                for each in self.open(text)
            ]
            self.assertTrue(wanted)
            self.assertEqual(found, wanted)

    def test_an_open_string_hides_the_errors_that_follow_from_it(self):
        text = YARD.replace("depth > 0", "name = 'a").replace("TYPEOF(p)", "['b', 'c']")
        text = text.replace("END_SCHEMA", "TYPE t = gang; WHERE a : '' = 'd'; END_TYPE; END_SCHEMA")
        found = self.open(text, "yard.exp")
        self.assertCountEqual([excerpt(text, each["range"]) for each in found], ["'a;", "YARD"])

    def test_a_string_may_have_several_lines(self):
        text = BAD.replace("> 1", "> LENGTH('a\nb')") + "TYPE"
        self.assertCountEqual(self.codes(text), ["unknown-name", "syntax"])

    def test_the_word_schema_leaves_an_overlay_an_overlay(self):
        text = GOOD.replace("depth", "schema")
        (found,) = self.open(text)
        self.assertEqual(excerpt(text, found["range"]), "schema")

    def test_a_note_is_a_related_place(self):
        (found,) = self.open("EXTEND ENTITY pile; depth : REAL; END_ENTITY;")
        related = [each["location"] for each in found["relatedInformation"]]
        self.assertEqual(self.places(related), ["yard.exp:20 depth"])

    def test_an_overlay_without_a_schema_gets_one_notice(self):
        (self.folder / "expressc.flags").unlink()
        (notice,) = self.open(BAD + "ENTITY beam SUBTYPE OF (part); a : label; END_ENTITY;")
        self.assertIn("expressc.flags", notice["message"])
        self.assertEqual(self.codes(BAD + "ENTITY"), ["no-schema", "syntax"])
        self.assertEqual(self.ask("completion", "ENTITY pile; WHERE one : SELF.‸"), [])

    def test_the_nearest_flags_count_and_overlays_keep_their_order(self):
        self.write("a/expressc.flags", "--schema=../yard.exp\n--overlay=1.exp\n--overlay=2.exp\n")
        self.write("a/1.exp", "")
        self.write("a/2.exp", "EXTEND ENTITY pile; depht : REAL; END_ENTITY;")
        self.assertEqual(self.codes(BAD, "a/b/c/new.exp"), [])
        self.assertEqual(self.codes(BAD, "new.exp"), ["unknown-name"])
        self.assertEqual(
            self.codes("ENTITY pile SUBTYPE OF (part); END_ENTITY;" + BAD, "a/1.exp"), []
        )

    def test_a_schema_on_the_command_line_hides_the_flags(self):
        self.write("b/other.exp", YARD.replace("depth", "depht"))
        self.editor = self.start("--schema", "other.exp", "--stdio", cwd=self.folder / "b")
        self.assertEqual(self.codes(BAD), [])

    def test_another_schema_stands_alone(self):
        self.assertEqual(self.codes(YARD, "copy.exp"), [])

    def test_ignored_warnings(self):
        text = GOOD.replace("depth", "2")
        (code,) = self.codes(text)
        self.write("expressc.flags", f"--schema=yard.exp\n--ignore={code}\n")
        self.assertEqual(self.codes(text), [])

    def test_faults_in_other_files_are_summed_up(self):
        self.write("other.exp", BAD + BAD.replace("pile", "wall"))
        for flags, words in [
            ("--schema=yard.exp\n--overlay=other.exp", r"^in other.exp:1: unknown .*\(and 1 more"),
            ("--schema=nil.exp", "^in expressc.flags:1: cannot read .*nil.exp"),
            ("--schema=yard.exp\n--overly=other.exp", "^in expressc.flags:2: .*--overlay"),
        ]:
            self.write("expressc.flags", flags)
            (found,) = self.open(GOOD.replace("one", "two"))
            self.assertRegex(found["message"], words)
