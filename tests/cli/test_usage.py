"""Help, wrong command lines, the manual page and shell completion."""

import re
import shutil
import unittest

from support import EXPRESSC, SUBSTRUCTURE, TestCase, expressc, run


def commands():
    return re.findall(r"^  (\w+) ", expressc("--help", status=0).stdout, re.MULTILINE)


def options_of(command):
    return re.findall(r"^  (-[-\w]+)", expressc(command, "--help", status=0).stdout, re.MULTILINE)


class UsageTest(TestCase):
    def test_version(self):
        self.assertRegex(expressc("--version", status=0).stdout, r"^expressc \d+\.\d+\.\d+\n$")

    def test_help_lists_commands_and_options(self):
        self.assertLessEqual({"compile", "build", "check"}, set(commands()))
        for command in ["compile", "build", "check"]:
            wanted = {"--overlay", "--prefix", "--literal-typeof"}
            self.assertLessEqual(wanted, set(options_of(command)))

    def test_a_wrong_command_line_says_what_is_wrong(self):
        for arguments, complaint in [
            ([], "usage:"),
            (["compil"], "no command 'compil'"),
            (["compile", "-o", self.folder], "no schema"),
            (["compile", SUBSTRUCTURE], "with -o"),
            (["compile", SUBSTRUCTURE, "-o"], "needs a value"),
            (["compile", SUBSTRUCTURE, "--check=yes"], "takes no value"),
            (["compile", "absent.exp", "-o", self.folder], "absent.exp"),
            (["build", SUBSTRUCTURE, "--fast"], "unknown option '--fast'"),
            (["check", "--schema", SUBSTRUCTURE], "no model"),
            (["check", "--schema", SUBSTRUCTURE, "--watch", "-"], "plain files"),
            (["check", "--schema", SUBSTRUCTURE, "--rule-set", "a", "m"], "NAME=FILE"),
            (["\x1b[2J"], r"\x1B[2J"),
        ]:
            result = expressc(*arguments, status=2)
            self.assertIn(complaint, result.stderr)
            self.assertEqual(result.stdout, "")

    def test_output_that_cannot_be_written_is_a_failure(self):
        result = run("sh", "-c", '"$0" --help >&-', EXPRESSC, status=2)
        self.assertIn("standard output", result.stderr)

    @unittest.skipUnless(shutil.which("groff"), "groff is not installed")
    def test_the_manual_page_is_well_formed_and_has_every_option(self):
        source = expressc("manual", status=0).stdout
        page = run("groff", "-man", "-ww", "-Tascii", "-P-cbou", stdin=source, status=0)
        self.assertEqual(page.stderr, "")
        for command in commands():
            for word in [f"expressc {command}", *options_of(command)]:
                self.assertIn(word, page.stdout)

    def test_bash_completes_commands_options_and_formats(self):
        script = expressc("completion", "bash", status=0).stdout
        script += 'COMP_WORDS=(expressc "$@") COMP_CWORD=$#; _expressc; echo "${COMPREPLY[*]}"'
        for words, completed in [
            (["bui"], "build"),
            (["compile", "--ama"], "--amalgamate"),
            (["check", "--format", "j"], "json jsonl junit"),
        ]:
            self.assertEqual(run("bash", "-c", script, "-", *words).stdout, completed + "\n")

    @unittest.skipUnless(shutil.which("zsh"), "zsh is not installed")
    def test_zsh_is_given_the_options_of_a_command(self):
        stub = '_arguments() { print -rl -- "$@" }; words=(expressc check -) CURRENT=3\n'
        script = expressc("completion", "zsh", status=0).stdout
        given = run("zsh", "-f", stdin=stub + script, status=0).stdout
        self.assertIn(":FORMAT:(text json jsonl sarif junit)", given)
        self.assertEqual(re.findall(r"^\*(-[-\w]+)\[", given, re.MULTILINE), options_of("check"))
