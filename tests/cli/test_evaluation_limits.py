"""Large and deep models are decided, and what cannot end is `undecided`.

Quadratic work on these sizes would pass the limit on steps, or the time that a program is given.
"""

import shlex
import unittest

from support import (
    CFLAGS,
    ROOT,
    TestCase,
    findings,
    ifc_validate,
    needs_shared,
    run,
    spf,
    validator,
)

MILLION = 1_000_000
DEEP = 100_000


def references(names):
    return "(" + ",".join(f"#{name}" for name in names) + ")"


def summary(found):
    return [(each["kind"], each["rule"], each["instance"]) for each in found]


class OwnSchema(TestCase):
    @classmethod
    def setUpClass(cls):
        # Unoptimised frames with sanitizers would fill the stack before the limit on depth.
        env = {"CFLAGS": shlex.join([*CFLAGS, "-O1"])} if "-O0" in CFLAGS else None
        cls.program = validator(ROOT / "tests/schemas/evaluation.exp", env=env)

    def check(self, records, threads=(2,)):
        model = self.write("model.spf", spf("EVALUATION", "\n".join(records)))
        first, *others = (
            findings(run(self.program, "--format", "json", "--threads", count, model))
            for count in threads
        )
        for other in others:
            self.assertEqual(first, other)
        return first

    def test_a_set_of_very_many_references(self):
        names = range(2, MILLION // 4)
        records = [f"#1=CLUB({references(names)});"]
        records += [f"#{name}=MEMBER({name},#1);" for name in [*names, MILLION + 2]]
        denied = ("operators", "collected", "distinct", "as_copies")
        expected = [("where", f"club.{label}", 1) for label in denied]
        expected.append(("where", "member.listed", MILLION + 2))
        self.assertEqual(summary(self.check(records)), expected)

    def test_a_lost_member_of_a_large_set_may_be_any_instance(self):
        records = [f"#1=CLUB({references([*range(2, 1000), 5000])});"]
        records += [f"#{name}=MEMBER({name},#1);" for name in range(2, 1001)]
        self.assertNotIn("member.listed", [each["rule"] for each in self.check(records)])

    def test_a_million_instances_with_one_key(self):
        records = (f"#{name}=MEMBER(7,$);" for name in range(1, MILLION + 1))
        model = self.write("model.spf", spf("EVALUATION", "\n".join(records)))
        result = run(self.program, "--max-findings", 1, model, status=1)
        self.assertIn(f"{MILLION - 1} errors, 0 warnings", result.stdout)

    def test_a_long_chain_of_derived_attributes_in_either_order(self):
        records = ["#1=LINK($,$);"] + [f"#{n}=LINK(#{n - 1},$);" for n in range(2, DEEP + 1)]
        for ordered in (records, records[::-1]):
            found = self.check(ordered, threads=(1, 3))
            self.assertEqual(summary(found), [("where", "link.no_round_distance", DEEP)])

    def test_shared_subtrees_are_evaluated_once(self):
        records = ["#1=FORK($,$);"] + [f"#{n}=FORK(#{n - 1},#{n - 1});" for n in range(2, 5001)]
        self.assertEqual(summary(self.check(records)), [("where", "fork.not_the_tallest", 5000)])

    def test_a_costly_derived_value_is_not_computed_at_each_use(self):
        records = [f"#1=RULER({DEEP});"] + [f"#{n}=READING(#1,{n});" for n in range(2, DEEP + 1)]
        expected = [("where", "ruler.out_of_order", 1), ("where", "reading.before_the_end", DEEP)]
        self.assertEqual(summary(self.check(records, threads=(1, 3))), expected)

    def test_nor_is_that_of_a_constructed_instance(self):
        records = [f"#1=RULER_MAKER({DEEP});"]
        records += [f"#{n}=SAMPLE(#1,{n});" for n in range(2, DEEP + 1)]
        labels = ("as_argument", "in_query", "beside_a_change")
        expected = [("where", f"ruler_maker.{label}", 1) for label in labels]
        expected.append(("where", "sample.before_the_end", DEEP))
        self.assertEqual(summary(self.check(records, threads=(1, 3))), expected)

    def test_nor_are_the_elements_of_a_redeclared_aggregate(self):
        readings = ",".join(f"{n}." for n in range(1, DEEP + 1))
        found = self.check([f"#1=WHOLE_TALLY(({readings}));"])
        self.assertEqual(summary(found), [("where", "whole_tally.not_all_whole", 1)])

    def test_long_chains_compare_by_value(self):
        records = ["#1=BEAD($,0);#2=BEAD(#1,0);#3=BEAD(#1,0);#4=BEAD(#1,1);"]
        records += [f"#{n}=BEAD(#{n - 3},0);" for n in range(5, 3 * DEEP + 2)]
        records += [
            f"#{MILLION}=COMPARISON(#{3 * DEEP - 1},#{3 * DEEP});",
            f"#{MILLION + 1}=COMPARISON(#{3 * DEEP},#{3 * DEEP + 1});",
        ]
        self.assertEqual(summary(self.check(records)), [("where", "comparison.differ", MILLION)])

    def test_every_instance_on_a_cycle_is_undecided(self):
        for length in (1, 2, DEEP):
            records = (f"#{n}=LINK(#{n % length + 1},$);" for n in range(1, length + 1))
            found = self.check(records)
            expected = [("undecided", "link.no_round_distance", n) for n in range(1, length + 1)]
            self.assertEqual(summary(found), expected)
            self.assertIn("cycle", found[-1]["message"])

    def test_a_chain_past_the_limit_is_undecided_only_where_it_is_too_deep(self):
        last = 300_001
        records = [f"#{n}=LINK(#{n - 1},$);" for n in range(last, 1, -1)] + ["#1=LINK($,$);"]
        found = self.check(records)
        self.assertEqual(summary(found[:1]), [("undecided", "link.no_round_distance", last)])
        self.assertIn("250000", found[0]["message"])
        self.assertEqual(
            summary(each for each in found if each["instance"] < 230_000),
            [("where", "link.no_round_distance", n) for n in (200_000, 100_000)],
        )

    def test_each_limit_is_named_and_stops_one_rule(self):
        limits = {"LOOPING": "steps", "RECURSING": "nest deeper", "ALLOCATING": "2000 MB"}
        for kind, named in limits.items():
            stopped, following = self.check([f"#1=RUNAWAY(.{kind}.);"])
            self.assertEqual((stopped["kind"], stopped["severity"]), ("undecided", "warning"))
            self.assertIn(named, stopped["message"])
            self.assertEqual(following["rule"], "runaway.still_checked")

    def test_global_rules_do_not_try_every_pair(self):
        records = [
            f"#{n}=SPACE();#{n + 1}=SCENE(#{n},(#{n + 2}));#{n + 2}=THING((#{n + 3}));"
            f"#{n + 3}=THING(());"
            for n in range(1, 4 * DEEP, 4)
        ]
        self.assertEqual(self.check(records), [])
        found = self.check([*records, f"#{MILLION}=SCENE(#1,(#{4 * DEEP}));"])
        expected = [("global", f"placed.{x}", None) for x in ("in_one_space", "one_scene_each")]
        self.assertEqual(summary(found), expected)

    def test_an_instance_that_many_of_a_population_refer_to(self):
        records = [f"#{n}=SPACE();#{n + 1}=SCENE(#{n},(#1000));" for n in range(1, 200, 2)]
        found = self.check([*records, "#1000=THING(());"])
        self.assertEqual(summary(found), [("global", "placed.in_one_space", None)])

    def test_a_cycle_that_no_real_call_reaches_decides_the_rule(self):
        records = [f"#{n}=SPACE();#{n + 1}=SCENE(#{n},(#1000));" for n in range(1, 10, 2)]
        found = self.check([*records, "#1000=THING((#1000));"])
        self.assertEqual(summary(found), [("global", "placed.in_one_space", None)])


@needs_shared
class Ifc(TestCase):
    SOLID = (
        "#1=IFCCARTESIANPOINT((0.,0.,0.));#2=IFCAXIS2PLACEMENT3D(#1,$,$);#3=IFCBLOCK(#2,1.,1.,1.);"
    )

    def check(self, records):
        model = self.write("model.ifc", spf("IFC4X3_ADD2", "\n".join([self.SOLID, *records])))
        return summary(findings(ifc_validate("--format", "json", "--threads", 2, model)))

    def test_nested_boolean_results_are_decided(self):
        # Unoptimised frames with sanitizers would about fill the stack.
        for depth in (5000, DEEP // 2 if "-O0" in CFLAGS else DEEP):
            records = [f"#{n}=IFCBOOLEANRESULT(.UNION.,#{n - 1},#3);" for n in range(4, depth + 4)]
            self.assertEqual(self.check(records[::-1]), [])

    def test_a_cycle_of_boolean_results_is_undecided(self):
        found = self.check(
            ["#4=IFCBOOLEANRESULT(.UNION.,#5,#3);#5=IFCBOOLEANRESULT(.UNION.,#4,#3);"]
        )
        self.assertEqual(found, [("undecided", "IfcBooleanResult.SameDim", n) for n in (4, 5)])


if __name__ == "__main__":
    unittest.main()
