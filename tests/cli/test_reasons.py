"""Why a rule is false, who is at fault, and whose the instance is."""

import json
import unittest

from support import (
    ROOT,
    SHARED,
    TestCase,
    expressc,
    findings,
    ifc_validate,
    needs_shared,
    run,
    spf,
    validator,
)

YARD = ROOT / "tests/schemas/yard.exp"

PIECES = """#1=PLANK('a',(3.));
#2=PLANK('b',(2.));
#3=GIRDER('a',(30.));
#4=GIRDER('c',(20.,1.));
"""


def place(function, text):
    """How a reason names the line of a function that holds `text`."""
    lines = YARD.read_text().splitlines()
    start = next(i for i, line in enumerate(lines) if line.startswith(f"FUNCTION {function}("))
    number = next(i for i in range(start, len(lines)) if text in lines[i]) + 1
    return f"{function} (yard.exp:{number})"


def numbers(instances):
    return [each["instance"] for each in instances]


class YardCase(TestCase):
    maxDiff = None

    def check(self, data, *options):
        model = self.write("m.spf", spf("YARD", PIECES + data))
        return run(validator(YARD), *options, model.name, cwd=self.folder, status=1)

    def finding(self, data, rule):
        found = findings(self.check(data, "--format", "json"))
        (finding,) = [each for each in found if (each["rule"] or "").endswith(rule)]
        return finding

    def expect(self, data, rule, reason, related):
        finding = self.finding(data, rule)
        self.assertEqual((finding["reason"], numbers(finding["related"])), (reason, related))
        self.assertEqual(finding["related_count"], len(related))


class Reasons(YardCase):
    def test_a_query_that_must_be_empty(self):
        self.expect(
            "#9=PLANK_STACK((#1,#3,#2,#4));",
            "only_planks",
            "2 of 4 elements of pieces fail the test, where 0 may; the first: "
            "#3 is a girder, not a plank.",
            [3, 4],
        )

    def test_nested_queries_blame_the_innermost(self):
        self.expect(
            "#7=STACK((#1));#8=STACK((#2,#4));#9=ROW((#7,#8));",
            "flat",
            "1 of 2 elements of #8.pieces fails the test, where 0 may: "
            "#4.rank is 2, not 1, as #4.sizes is (20.,1.).",
            [4],
        )

    def test_too_few_blames_nobody(self):
        self.expect(
            "#9=CAPPED_STACK((#1,#2));",
            "one_girder",
            "pieces has 0 matching elements where 1 is wanted, namely one that is a girder; "
            "#1 is a plank.",
            [],
        )

    def test_too_many(self):
        self.expect(
            "#9=CAPPED_STACK((#1,#3,#4));",
            "one_girder",
            "pieces has 2 matching elements where 1 is wanted: #3 and #4, "
            "each being one that is a girder.",
            [3, 4],
        )

    def test_a_set_that_comes_out_smaller(self):
        self.expect(
            "#9=NAMED_STACK((#1,#2,#3,#4));",
            "distinct",
            "'a' occurs twice: in the name of #1 and #3; "
            f"see {place('has_distinct_names', 'names + ')}.",
            [1, 3],
        )

    def test_value_unique(self):
        self.expect("#9=GAUGE((1,5,2,5,5),$);", "marks_differ", "5 occurs 3 times in marks.", [])

    def test_a_loop_that_returns(self):
        self.expect(
            "#9=SORTED_STACK((#1,#2,#4,#3));",
            "sorted",
            "#2 and #4 do not agree: #4.sizes[1] is 20. where at most 2. (#2.sizes[1]) is wanted; "
            f"see {place('is_sorted', 'IF')}.",
            [2, 4],
        )

    def test_every_round_that_spoils_a_flag_or_a_count(self):
        heavy = "#3.sizes[1] is 30. where less than 10. is wanted"
        for rule, reason in {
            "by_flag": f"{heavy}; see {place('all_light', 'AND')}.",
            "by_count": f"The count is 2 where 0 are wanted: {heavy}; "
            f"see {place('count_heavy', 'IF')}.",
            "by_tally": "The count is 2 where 4 are wanted (SIZEOF(pieces)): "
            f"{heavy}; see {place('count_light', 'IF')}.",
        }.items():
            with self.subTest(rule):
                self.expect("#9=LIGHT_STACK((#1,#3,#2,#4));", rule, reason, [3, 4])

    def test_other_spellings_blame_the_same_instances(self):
        found = findings(self.check("#9=INSPECTED_STACK((#1,#3,#2,#4),1);", "--format", "json"))
        expected = {
            "all": ([3, 4], "#3"),
            "first": ([3], "#3.sizes[1] is 30."),
            "twins": ([1, 3], "'a'"),
            "nobody": ([], "is 55. where less than 50. is wanted"),
        }
        self.assertEqual(len(found), 17)
        for finding in found:
            with self.subTest(finding["rule"], reason=finding["reason"]):
                related, words = expected[finding["rule"].split(".")[1].split("_")[0]]
                self.assertEqual(numbers(finding["related"]), related)
                self.assertIn(words, finding["reason"])

    def test_what_is_missing_is_the_fault_and_not_what_calls_for_it(self):
        data = "#9=TAGGED_STACK((#3),$);"
        self.expect(data, "tag_for_steel", "#3 is a girder, but tag is not set.", [])
        self.expect(
            data,
            "one_kind",
            "0 of 2 conditions hold where 1 is wanted: pieces[1] is #3, a girder, not a plank, "
            "and tag is not set.",
            [3],
        )

    def test_a_search_that_finds_nothing_blames_nobody(self):
        self.expect(
            "#9=TOPPED_STACK((#1,#2));",
            "has_top",
            "#1.name is 'a', not 'top', and #2.name is 'b', not 'top'; "
            f"see {place('has_piece_named', 'IF')}.",
            [],
        )

    def test_a_case_gives_its_branch(self):
        self.expect(
            "#9=LOAD((#1,#3,#4),.STEEL.);",
            "of_its_kind",
            f"For .STEEL. in {place('fits_kind', 'steel :')}, 1 of 3 elements of pieces fails the "
            "test, where 0 may: #1 is a plank, not a girder.",
            [1],
        )
        otherwise = self.finding("#9=LOAD((#1),.MIXED.);", "of_its_kind")["reason"]
        self.assertIn(f"For .MIXED. in {place('fits_kind', 'OTHERWISE')}", otherwise)

    def test_a_derived_attribute(self):
        self.expect(
            "#9=GAUGE((),#4);",
            "flat_sample",
            "sample.rank is 2, not 1, as sample.sizes is (20.,1.).",
            [4],
        )

    def test_the_rule_of_a_type_names_the_element(self):
        self.expect(
            "#9=PLANK('z',(1.,-2.));",
            "positive",
            "sizes[2] is -2. where more than 0. is wanted.",
            [],
        )

    def test_recursion(self):
        self.expect(
            "#5=LINK($,.F.);#6=LINK(#5,.T.);#7=LINK(#6,.T.);#9=CHAIN(#7);",
            "sound",
            "first.next.next.is_sound is FALSE, not TRUE; "
            f"see {place('is_sound_from', 'NOT EXISTS')}.",
            [5],
        )

    def test_a_global_rule_says_what_is_missing_and_what_came_close(self):
        self.expect(
            "#5=CRANE();#6=CRANE();#7=DRIVER(#5,'lifting');#8=DRIVER(#6,'car');",
            "licensed",
            "1 of 2 instances of crane fails the test, where 0 may: #6 has 0 matching users where "
            "at least 1 is wanted, namely a driver that refers to it by drives, whose licence is "
            "'lifting'; #8.licence is 'car'.",
            [6],
        )

    def test_unique_rules_and_inverses_name_the_rivals(self):
        data = "#5=SITE('x',());#6=SITE('x',());#7=CRANE();"
        data += "#8=DRIVER(#7,'lifting');#9=DRIVER(#7,'lifting');"
        self.expect(data, "one_code", None, [5])
        self.expect(data, "drivers", None, [8, 9])
        self.assertEqual(
            self.finding(data, "one_code")["description"], "No two sites share a code."
        )


class Bounds(YardCase):
    def test_twenty_are_listed_and_all_are_counted(self):
        names = range(100, 30100)
        data = "".join(f"#{name}=GIRDER('g{name % 2}',(11.));\n" for name in names)
        listed = ",".join(f"#{name}" for name in names)
        data += f"#7=PLANK_STACK((#1,{listed}));#8=NAMED_STACK((#1,{listed}));"
        found = findings(self.check(data + f"#9=LIGHT_STACK((#1,{listed}));", "--format", "json"))
        self.assertEqual(len(found), 5)
        for finding in found:
            self.assertEqual(numbers(finding["related"]), list(range(100, 120)), finding["rule"])
            self.assertEqual(finding["related_count"], len(names))
            self.assertLess(len(finding["reason"]), 300)

    def test_a_chain_is_followed_to_its_fault(self):
        links = "".join(f"#{name}=LINK(#{name + 1},.T.);" for name in range(100, 200))
        finding = self.finding(f"{links}#200=LINK($,.F.);#9=CHAIN(#100);", "sound")
        self.assertIn("#200.is_sound is FALSE", finding["reason"])
        self.assertEqual(numbers(finding["related"]), [200])

    def test_a_longer_chain_gets_a_reason_that_blames_nobody(self):
        links = "".join(f"#{name}=LINK(#{name + 1},.T.);" for name in range(100, 20000))
        finding = self.finding(f"{links}#20000=LINK($,.F.);#9=CHAIN(#100);", "sound")
        self.assertRegex(finding["reason"], r"^is_sound_from\(#\d+.next\) is FALSE")
        self.assertEqual(finding["related"], [])

    def test_a_long_value_is_cut_and_stays_text(self):
        name = "\\X\\1B[2J" + "\\X2\\00E9\\X0\\" * 3000
        data = f"#5=PLANK('{name}',());#6=PLANK('{name}',());#9=NAMED_STACK((#5,#6));"
        self.assertLess(len(self.finding(data, "distinct")["reason"]), 400)
        self.assertNotIn("\x1b", self.check(data).stdout)
        self.assertNotIn("\ufffd", self.check(data).stdout)


class Reports(YardCase):
    OWNED = "#9=PLANK_STACK((#1,#3));\n#10=SITE('north',(#9));"

    def test_the_text(self):
        self.assertIn(
            "m.spf:12:1: error: #9 plank_stack breaks plank_stack.only_planks\n"
            "    Only planks go here.\n"
            "    1 of 2 elements of pieces fails the test, where 0 may: "
            "#3 is a girder, not a plank.\n"
            "        #3 girder 'a', line 10\n"
            "    It belongs to #10 site, line 13.\n\n",
            self.check(self.OWNED).stdout,
        )

    def test_the_keys(self):
        finding = self.finding(self.OWNED, "only_planks")
        self.assertEqual(finding["description"], "Only planks go here.")
        girder = {"instance": 3, "entity": "girder", "line": 10, "global_id": None, "name": "a"}
        self.assertEqual(finding["related"], [girder])
        self.assertEqual(numbers(finding["owners"]), [10])

    def test_keys_that_do_not_apply_are_empty(self):
        (finding,) = findings(self.check("#9=NOTHING();", "--format", "json"))
        keys = ("reason", "related", "related_count", "owners", "description")
        self.assertEqual([finding[key] for key in keys], [None, [], 0, [], None])

    def test_owners_are_the_nearest_three(self):
        data = "#5=PLANK('z',(-1.));#6=STACK((#5));#7=STACK((#5));"
        data += "".join(f"#{name}=SITE('s{name}',(#6,#7));" for name in range(10, 15))
        self.assertEqual(numbers(self.finding(data, "positive")["owners"]), [10, 11, 12])

    def test_an_owner_may_refer_through_a_list_in_a_select(self):
        data = "#5=GAUGE((1,1),$);#6=DEPOT('d',GAUGES((#5)));"
        self.assertEqual(numbers(self.finding(data, "marks_differ")["owners"]), [6])

    def test_what_has_a_key_has_no_owner(self):
        self.assertEqual(self.finding("#5=SITE('x',());#6=SITE('x',());", "one_code")["owners"], [])

    def test_sarif_describes_a_rule_in_its_words(self):
        (log,) = json.loads(self.check(self.OWNED, "--format", "sarif").stdout)["runs"]
        (rule,) = log["tool"]["driver"]["rules"]
        self.assertEqual(rule["fullDescription"]["text"], "Only planks go here.")

    def test_sarif_gives_a_global_rule_its_places(self):
        data = "#5=GAUGE((),$);\n#6=GAUGE((),$);\n#7=GAUGE((),$);"
        (result,) = json.loads(self.check(data, "--format", "sarif").stdout)["runs"][0]["results"]
        places = [
            (each["message"]["text"], each["physicalLocation"]["region"]["startLine"])
            for each in result["relatedLocations"]
        ]
        self.assertEqual(places, [("#5 gauge", 12), ("#6 gauge", 13), ("#7 gauge", 14)])
        self.assertIn("3 instances of gauge where at most 2 are wanted", result["message"]["text"])


class InsideFunctions(TestCase):
    def explain(self, data, *arguments, status=1):
        model = self.write("m.spf", spf("YARD", PIECES + data))
        return expressc("explain", "--schema", YARD, model, *arguments, status=status).stdout

    def test_arguments_the_deciding_round_and_the_return(self):
        output = self.explain("#9=SORTED_STACK((#1,#2,#4,#3));", "9")
        for line in (
            "├─ pieces → (#1,#2,#4,#3)\n",
            "└─ in is_sorted(pieces)  yard.exp:",
            "REPEAT i := 2 TO SIZEOF(pieces) → 2 rounds\n",
            "├─ ... 1 other round\n",
            "└─ round 2: i → 3\n",
            "lower := pieces[i - 1] → #2 plank\n",
            "IF pieces[i].sizes[1] > lower.sizes[1] → TRUE\n",
            "└─ RETURN FALSE → FALSE\n",
            "#2 and #4 do not agree",
        ):
            self.assertIn(line, output)
        self.assertIn("round 1: i → 2", self.explain("#9=SORTED_STACK((#1,#2,#4));", "9", "--all"))

    def test_the_rounds_that_count_and_a_procedure(self):
        data = "#5=PLANK('d',(1.));#9=INSPECTED_STACK((#1,#2,#5,#1,#3),1);"
        self.assertIn("... 4 other rounds", self.explain(data, "9", "all_by_deduction"))
        output = self.explain(data, "9", "first_by_procedure")
        self.assertIn("in weigh(one, is_fine)  yard.exp:", output)
        self.assertIn("is_fine := FALSE → FALSE", output)

    def test_the_branch_taken(self):
        line = place("fits_kind", "steel :").split(":")[1].rstrip(")")
        output = self.explain("#9=LOAD((#1),.STEEL.);", "9")
        self.assertIn(f"CASE kind → .STEEL., the branch on line {line}\n", output)

    def test_a_key_names_the_instance(self):
        self.assertIn(": #9 site\n", self.explain("#9=SITE('3n$rth',());", "3n$rth", status=0))
        self.assertIn(": #9 site\n", self.explain("#9=SITE('0001',());", "0001", status=0))
        self.assertIn(": #1 plank", self.explain("#9=SITE('1',());", "1", status=0))


@needs_shared
class Published(TestCase):
    def test_each_broken_rule_of_the_corpus_has_a_reason(self):
        models = sorted((SHARED / "corpus").rglob("*.ifc"))
        report = json.loads(ifc_validate("--propositions", "--format", "json", *models).stdout)
        broken = [
            (file["path"], finding["rule"], finding["reason"])
            for file in report["files"]
            for finding in file["findings"]
            if finding["kind"] in ("where", "global")
        ]
        self.assertGreater(len(broken), 1000)
        self.assertEqual([each for each in broken if not each[2]], [])


if __name__ == "__main__":
    unittest.main()
