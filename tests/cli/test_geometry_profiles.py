"""The normative rule that a profile's curves are simple, with the schema in ifc_miniature/."""

import itertools
import math
import random

from geometry_support import Model, Ref, broken, culprits, parameter
from support import TestCase

PRECISION = 1e-5
BOW_TIE = [(0, 0), (1, 0), (0, 1), (1, 1)]


def profile(model, curve):
    model.add("IfcArbitraryClosedProfileDef", curve)
    return curve


def polygon(model, points):
    return profile(model, model.indexed(points, (*range(1, len(points) + 1), 1)))


def refused(model):
    return {
        f["instance"]: f["reason"] or f["message"] for f in model.check() if f["code"] == "SWE001"
    }


def turned(points, angle):
    factor = complex(math.cos(angle), math.sin(angle))
    return [(z.real, z.imag) for z in (complex(*point) * factor for point in points)]


def comb(teeth, width=0.01, height=100):
    tooth = [(0, height), (1, height), (1, 1), (2, 1)]
    points = [((2 * i + x) * width, y) for i in range(teeth) for x, y in tooth]
    return [(0, 0), *points, (2 * teeth * width, 0)]


def is_simple(points):
    """By all pairs of edges."""

    def distance(p, a, b):
        return abs(p - a - (b - a) * min(max(((p - a) / (b - a)).real, 0), 1))

    def straddles(a, b, c, d):
        return ((c - a) / (b - a)).imag * ((d - a) / (b - a)).imag < -1e-20

    corners = [complex(*point) for point in points]
    for (a, b), (c, d) in itertools.permutations(zip(corners, corners[1:] + corners[:1]), 2):
        if (
            b != c
            and distance(c, a, b) < PRECISION
            or straddles(a, b, c, d)
            and straddles(c, d, a, b)
        ):
            return False
    return True


class PolygonTest(TestCase):
    def test_each_kind_of_contact_is_named(self):
        model = Model()
        expected = {
            polygon(model, BOW_TIE): "crosses itself at (0.5, 0.5), with the edges from (1, 0) to",
            polygon(model, [(0, 0), (3, 0), (2, 0), (2, 2)]): "runs back along itself at (2, 0)",
            polygon(model, [(0, 0), (1, 0), (2, 0)]): "runs back along itself",
            polygon(model, [(0, 0), (2, 0), (2, 1), (1, 0), (0, 1)]): "touches itself at (1, 0)",
            polygon(model, [(0, 0), (2, 0), (2, 1), (1, 9e-6), (0, 1)]): "comes within 9e-06 of",
        }
        polygon(model, [(0, 0), (2, 0), (2, 1), (1, 11e-6), (0, 1)])
        polygon(model, [(0, 0), (1, 0), (1, 0), (2, 0), (2, 1e-6), (2, 1), (0, 1e-6)])
        found = refused(model)
        self.assertEqual(found.keys(), expected.keys())
        for curve, words in expected.items():
            self.assertIn(words, found[curve])

    def test_each_curve_is_judged_once_and_alone(self):
        model = Model()
        outer = model.polyline((0, 0), (0.7, 0), (0, 0.7), (0, 0))
        inner = model.polyline(*BOW_TIE, BOW_TIE[0])
        model.polyline(*BOW_TIE, BOW_TIE[0])
        for _ in range(2):
            model.add("IfcArbitraryProfileDefWithVoids", outer, [inner, model.circle(0.5)])
        self.assertEqual(broken(model), [(inner, "SimpleCurves")])

    def test_the_precision_is_in_the_unit_of_the_model(self):
        model = Model()
        model.units(millimetres=True)
        curves = [polygon(model, [(0, 0), (9, 0), (9, 9), (4, y), (0, 9)]) for y in (0.009, 0.011)]
        for curve in curves:
            model.show(curve, 0.01)
        self.assertEqual([*refused(model)], curves[:1])

    def test_a_coarser_context_elsewhere_hides_nothing(self):
        model = Model()
        model.show(model.line(), 0.1)
        tiny = polygon(model, [(9, 9), (-9, 9), *[(x / 100, y / 100) for x, y in BOW_TIE[::-1]]])
        self.assertEqual([*refused(model)], [tiny])

    def test_the_sweep_agrees_with_a_search_of_all_pairs(self):
        """One corner of a simple polygon moves to about the precision from some edge."""
        dice, model, expected = random.Random(1), Model(), []
        for _ in range(200):
            points = comb(13, width=dice.choice([3e-5, 0.3]), height=dice.choice([1.00004, 2]))
            moved = dice.randrange(len(points))
            edge = (moved + dice.choice([-4, -3, -2, 1, 2, 3])) % len(points)
            share = dice.choice([0, 1, dice.random()])
            points[moved] = tuple(
                a + share * (b - a) + dice.uniform(-2, 2) * PRECISION
                for a, b in zip(points[edge], points[(edge + 1) % len(points)])
            )
            points = turned(points, dice.choice([0, 0, math.pi / 4, dice.uniform(0, 7)]))
            if min(map(math.dist, points, points[1:] + points[:1])) > PRECISION:
                curve = polygon(model, points)
                expected.append((curve, is_simple(points)))
        found = refused(model)
        self.assertEqual([(curve, curve not in found) for curve, _ in expected], expected)
        self.assertTrue(20 < len(found) < len(expected) - 20, len(found))

    def test_long_thin_teeth_at_a_slant(self):
        model, points = Model(), comb(5000)
        polygon(model, turned(points, 0.8))
        points[10002] = (points[10002][0] + 0.009995, 50)
        touching = polygon(model, turned(points, 0.8))
        self.assertEqual([*refused(model)], [touching])


class CurvedTest(TestCase):
    def under_roof(self, model, arch, height):
        """The arch runs from (1, 0) to (-1, 0), and should rise to 1."""
        roof = model.polyline((-1, 0), (-2, 0), (-2, height), (2, height), (2, 0), (1, 0))
        return profile(model, model.composite(arch, roof))

    def assert_rises_to_one(self, model, *arches):
        too_low = [self.under_roof(model, arch, 0.999) for arch in arches]
        for arch in arches:
            self.under_roof(model, arch, 1.001)
        self.assertEqual([*refused(model)], too_low)

    def test_arcs(self):
        model = Model()
        circle = model.circle(1)
        ellipse = model.add("IfcEllipse", model.axes((0, 0), math.pi), 1.0, 1.0)
        self.assert_rises_to_one(
            model,
            model.indexed([(1, 0), (0.6, 0.8), (-1, 0)], [1, 2, 3]),
            model.trimmed(circle, 0, math.pi),
            model.trimmed(circle, 2 * math.pi, -math.pi),
            model.trimmed(circle, (1, 0), (-1, 0)),
            model.trimmed(ellipse, math.pi, 0),
            model.composite(back := model.trimmed(circle, math.pi, 0, False), against=[back]),
            model.trimmed(model.add("IfcOffsetCurve2D", model.circle(3), 2.0), 0, math.pi),
            model.add("IfcOffsetCurve2D", model.trimmed(model.circle(0.5), 0, math.pi), -0.5),
        )

    def test_the_unit_of_angle_and_the_preferred_trim(self):
        model = Model()
        model.units(degrees=True)
        circle, right, left = model.circle(1), model.point((1, 0)), model.point((-1, 0))
        by_angle = [parameter(0), left], [parameter(180), right], True, ".PARAMETER."
        by_point = [parameter(180), right], [parameter(0), left], True, ".CARTESIAN."
        profile(model, model.trimmed(circle, 0, 360))
        arches = [model.add("IfcTrimmedCurve", circle, *trims) for trims in (by_angle, by_point)]
        self.assert_rises_to_one(model, *arches)

    def test_splines_and_cuts_from_bounded_curves(self):
        model, root = Model(), math.sqrt(0.5)
        corners = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0)]
        longer = model.spline(2, [(3, -8), (0, 10), (-3, -8)], [3, 3], [7, 10])
        diamond = model.polyline((0, 1), (-1, 0), (0, -9), (1, 0), (0, 1))
        self.assert_rises_to_one(
            model,
            model.spline(2, [(1, 0), (0, 2), (-1, 0)]),
            model.spline(2, corners, [3, 2, 3], [0, 1, 2], [1, root, 1, root, 1]),
            model.trimmed(longer, 8, 9),
            model.trimmed(longer, (1, 0), (-1, 0)),
            model.trimmed(model.polynomial([0, -1], [1, 0, -1]), -1, 1),
            model.trimmed(diamond, 3, 1),
            model.trimmed(diamond, (-1, 0), (1, 0), sense=False),
        )

    def test_the_crossing_parts_are_blamed(self):
        model = Model()
        arch = model.trimmed(model.circle(1), 0, math.pi)
        self.under_roof(model, arch, 0.5)
        (finding,) = model.check()
        self.assertEqual(culprits(finding)[0], arch)
        self.assertRegex(finding["reason"], r"crosses itself at \(-?0\.8660\d*, 0\.5\)\.")

    def test_sloppy_joints_and_senses_are_no_contact(self):
        model = Model()
        arch = model.trimmed(model.circle(1), -2e-4, math.pi + 2e-4)
        legs = model.polyline((-1, 0), (-1, -1), (1, -1), (1, 0))
        profile(model, model.composite(arch, legs))
        profile(model, model.composite(legs, arch))
        sides = [
            model.polyline(*ends) for ends in [((0, 0), (1, 0)), ((1, 0), (0, 1)), ((0, 1), (0, 0))]
        ]
        for count in range(4):
            for against in itertools.combinations(sides, count):
                profile(model, model.composite(*sides, against=against))
        self.assertEqual(refused(model), {})

    def test_arcs_may_run_closer_than_their_chords_stray(self):
        model, outer = Model(), 1.00003
        points = [(1, 0), (0.6, 0.8), (-1, 0), (-outer, 0), (0, outer), (0.8 * outer, 0.6 * outer)]
        profile(model, model.indexed([*points, (2, 0.6)], [1, 2, 3], (3, 4), [4, 5, 6], (6, 7, 1)))
        self.assertEqual(refused(model), {})

    def test_what_cannot_be_followed_is_undecided(self):
        model = Model()
        doubled = model.polyline((0, 0), (1, 0))
        for _ in range(25):
            doubled = model.composite(doubled, doubled)
        expected = {
            profile(model, doubled): "more than a million pieces",
            profile(model, model.composite(model.upcoming(2))): "is a part of itself",
            profile(model, model.add("IfcCurve")): "is not a curve that can be evaluated",
            profile(model, model.trimmed(model.spiral(clothoid=1), 0, 1e9)): "winds too much",
        }
        found = refused(model)
        self.assertEqual(found.keys(), expected.keys())
        for curve, words in expected.items():
            self.assertRegex(found[curve], f"undecided: .*{words}")

    def test_faulty_curves_are_left_to_other_rules(self):
        model = Model()
        for curve in [
            Ref(999999),
            model.add("IfcPolyline", []),
            model.add("IfcPolyline", [*model.points(BOW_TIE), Ref(999999)]),
            model.polyline(*[(x * 1e308, y * 1e308) for x, y in BOW_TIE]),
            model.polyline((0, 0, 0), (1, 0, 0), (1, 0, 1), (0, 0, 0)),
            model.indexed(BOW_TIE, (1, 2, 3, 4, -(2**62))),
            model.trimmed(model.circle(0), 0, 1),
            model.trimmed(model.line(direction=(0, 0)), 0, 1),
            model.spline(2, BOW_TIE, [3, 2**62, 3], [0, 1, 2]),
            model.spline(2, BOW_TIE, [3, 1, 3], [0, 2, 1]),
            model.spline(0, BOW_TIE),
            model.spline(3, BOW_TIE, weights=[0, 0, 0, 0]),
            model.composite(),
        ]:
            profile(model, curve)
        self.assertEqual(refused(model), {})
