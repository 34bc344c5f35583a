"""The normative rules that follow alignments, with the schema in ifc_miniature/."""

import cmath
import math
import re

from geometry_support import Model, broken, culprits, length, parameter, real
from support import TestCase

# The Fresnel integrals C and S, from table 7.7 of Abramowitz and Stegun.
FRESNEL = {
    0.5: (0.4923442, 0.0647324),
    1: (0.7798934, 0.4382591),
    2: (0.4882534, 0.3434157),
    5: (0.5636312, 0.4991914),
}
# J0(1) and the Struve function H0(1), from their tables 9.1 and 12.1.
BESSEL, STRUVE = 0.7651976866, 0.5686566


def by_distance(model, curve, along, left=None, up=None, ahead=None):
    offsets = map(real, (left, up, ahead))
    return model.add("IfcPointByDistanceExpression", length(along), *offsets, curve)


def place(model, curve, along, fallback=None, **offsets):
    relative = model.add("IfcPlacement", by_distance(model, curve, along, **offsets))
    return model.add("IfcLinearPlacement", relative, fallback and model.axes(fallback))


def stretch(model, *arguments, **options):
    return model.add("IfcCompositeCurve", [model.segment(*arguments, **options)])


def align(model, curve, kind="Curve2D", precision=None):
    model.add("IfcAlignment", model.add("Shape", [model.show(curve, precision, kind)]))
    return curve


class PositionTest(TestCase):
    """A placement without coordinates is told which they would be."""

    def setUp(self):
        self.model, self.expected = Model(), {}

    def expect(self, curve, along, point, **offsets):
        self.expected[place(self.model, curve, along, **offsets)] = point

    def expect_end(self, parent, size, point, start=0):
        self.expect(stretch(self.model, parent, size, start), abs(size), point)

    def assert_positions(self, tolerance=1e-8):
        reasons = {f["instance"]: f["reason"] for f in self.model.check()}
        for number, (placement, point) in enumerate(self.expected.items()):
            with self.subTest(number, reason=reasons[placement]):
                x, y = map(
                    float, re.search(r"would be \((.*), (.*)\)", reasons[placement]).groups()
                )
                wanted = complex(*point) if isinstance(point, tuple) else point
                self.assertLess(abs(complex(x, y) - wanted), tolerance, wanted)

    def test_clothoids_against_the_fresnel_integrals(self):
        constant = 1 / math.sqrt(math.pi)
        left, right = (self.model.spiral(clothoid=a) for a in (constant, -constant))
        for size, (x, y) in FRESNEL.items():
            self.expect_end(left, size, (x, y))
            self.expect_end(right, size, (x, -y))
            self.expect_end(left, -size, (x, y))
            self.expect_end(self.model.spiral(a1=-constant), size, (x, -y))
            unwinding = complex(x, y) * cmath.exp(-0.5j * math.pi * size**2)
            self.expect_end(left, size, unwinding, start=-size)
            self.expect_end(left, -size, unwinding, start=size)
        self.assert_positions(1e-7)

    def test_each_power_against_its_series(self):
        for power in range(8):
            for term in (80, -80):
                turn = math.copysign((100 / 80) ** (power + 1) / (power + 1), term)
                series = (
                    (1j * turn) ** k / math.factorial(k) / (k * power + k + 1) for k in range(30)
                )
                self.expect_end(self.model.spiral(**{f"a{power}": term}), 100, 100 * sum(series))
        self.assert_positions()

    def test_sine_and_cosine_spirals_against_bessel_functions(self):
        self.expect_end(self.model.spiral(cosine=1 / math.pi), 1, (BESSEL, STRUVE))
        self.expect_end(self.model.spiral(sine=0.5 / math.pi), 1, BESSEL * cmath.exp(1j))
        self.assert_positions(1e-7)

    def test_terms_add_up(self):
        """The curvature (t - 1)^2 is that of the second half of a Helmert curve."""
        series = sum((1j / 3) ** k / math.factorial(k) / (3 * k + 1) for k in range(20))
        helmert = self.model.spiral(a0=1, a1=-math.sqrt(0.5), a2=1, a3=0)
        self.expect_end(helmert, 1, series, start=1)
        self.assert_positions()

    def test_lines_and_circles(self):
        model = self.model
        circle, line = model.circle(10, (3, 4)), model.line((7, 7), (0, 1), 5)
        self.expect_end(circle, 5 * math.pi, (10, 10), start=3)
        self.expect_end(circle, -5 * math.pi, (10, -10))
        self.expect_end(line, -4, (4, 0))
        self.expect(stretch(model, line, parameter(2), at=(1, 1), heading=math.pi), 10, (-9, 1))
        self.expect(stretch(model, circle, parameter(math.pi)), 10 * math.pi, (0, 20))
        self.expect(line, parameter(-2), (7, -3))
        self.expect(circle, 5 * math.pi, (3, 13), left=1)
        self.assert_positions()

    def test_a_parabola_is_measured_along_itself(self):
        def arc(x):
            return (x * math.hypot(1, x) + math.asinh(x)) / 2

        self.expect_end(self.model.polynomial([0, 1], [5, 0, 0.5]), arc(2), (2, 2))
        sloping = self.model.polynomial([0, 3], [0, 3, 4.5])
        self.expect(stretch(self.model, sloping, 9, heading=math.pi / 4), arc(2) - arc(1), (1, 1.5))
        self.assert_positions()

    def test_curves_through_points(self):
        model, root = self.model, math.sqrt(0.5)
        bent = model.polyline((0, 0, 0), (3, 0, 4), (3, 9, 4))
        self.expect(bent, 5, (3, 1), left=1)
        self.expect(bent, 7, (2, 2), left=1)
        self.expect(bent, parameter(1.5), (3, 4.5))
        self.expect(model.indexed([(0, 0), (1, 1), (2, 0)], [1, 2, 3]), math.pi / 2, (1, 1))
        quarter = model.spline(2, [(1, 0), (1, 1), (0, 1)], [3, 3], [4, 6], [1, root, 1])
        self.expect(quarter, 1, cmath.exp(1j))
        uniform = model.spline(3, [(0, 0), (6, 0), (6, 6), (0, 6), (0, 12)], [1] * 9, range(9))
        self.expect(uniform, parameter(4), (5, 5))
        self.expect_end(model.polyline((0, 0), (0, 2), (5, 2), (5, 9)), 7, (5, 2), start=2)
        self.assert_positions()

    def test_offsets_tilt_with_the_gradient_and_the_cant(self):
        model = self.model
        plan = stretch(model, model.line(), 100, heading=math.pi / 2)
        climb = model.segment(model.line(), 50, heading=math.atan2(3, 4))
        crest = model.segment(model.circle(50), -60, at=(40, 30), heading=math.atan2(3, 4))
        gradient = model.add("IfcGradientCurve", [climb, crest], plan)
        self.expect(gradient, 20, (-2, 20 - 3 + 8), left=2, up=5, ahead=10)
        self.expect(gradient, 70, (0, 70), up=5)
        self.expect(gradient, 84, (0, 84 + 1.4), up=5)

        def canted(x, roll):
            up = model.direction(0, -math.sin(roll), math.cos(roll))
            return model.add("IfcAxis2Placement3D", model.point((x, 0, 0)), up, None)

        ramp = model.segment(model.spiral(a2=900), 100, at=canted(0, 0))
        end = model.segment(model.line(), 0, at=canted(100, 0.4))
        cant = model.add("IfcSegmentedReferenceCurve", [ramp, end], plan)
        self.expect(cant, 50, (-math.cos(0.1) + 2 * math.sin(0.1), 50), left=1, up=2)
        self.assert_positions()

    def test_offset_curves(self):
        model = self.model
        plan = stretch(model, model.line(), 100)
        offsets = [by_distance(model, plan, along, left) for along, left in [(10, 1), (30, 5)]]
        curve = model.add("IfcOffsetCurveByDistances", plan, offsets)
        for along, left in [(0, 1), (15, 2), (30, 5), (90, 5)]:
            self.expect(curve, along, (along, left))
        self.assert_positions()


class FallbackTest(TestCase):
    def test_it_must_be_within_a_tenth_of_a_millimetre(self):
        for millimetres, error in [(False, 1e-4), (True, 0.1)]:
            model = Model()
            model.units(millimetres)
            plan = stretch(model, model.line(), 100)
            place(model, plan, 50, (50 + 0.9 * error, -0.9 * error, 77))
            wrong = place(model, plan, 50, (50, 1.1 * error))
            missing = place(model, plan, 50)
            expected = [(wrong, "CartesianPositionAgrees"), (missing, "HasCartesianPosition")]
            self.assertEqual(broken(model), expected)

    def test_a_guess_raises_no_alarm(self):
        model = Model()
        plan = stretch(model, model.line(), 100)
        place(model, plan, 120, (120, 0))
        circular = model.add("IfcGradientCurve", [], model.upcoming(1))
        curves = [(plan, 120), (circular, 1), (model.add("IfcCurve"), 1)]
        gradient = model.add("IfcGradientCurve", [model.segment(model.line(), 9)], plan)
        curves.append((model.trimmed(gradient, 0, 5), 1))
        guesses = [place(model, curve, along, (100, 0)) for curve, along in curves]
        place(model, None, 1, (5, 5))
        place(model, stretch(model, model.polynomial([0, 0], [0, 0]), 1), 1, (5, 5))
        self.assertEqual(broken(model), [(each, "undecided") for each in guesses])

    def test_a_cant_excuses_no_more_than_the_offset(self):
        model = Model()
        tilted = model.add(
            "IfcAxis2Placement3D", model.point((0, 0)), model.direction(0, -1, 9), None
        )
        ramp = model.segment(model.line(), 100, at=tilted)
        cant = model.add("IfcSegmentedReferenceCurve", [ramp], stretch(model, model.line(), 100))
        near, far = (place(model, cant, 50, (50, y), left=2) for y in (2, 5))
        self.assertEqual(broken(model), [(near, "undecided"), (far, "CartesianPositionAgrees")])


class JointTest(TestCase):
    def bend(self, model, gap=0, kink=0, transition="CONTSAMEGRADIENT", sense=1):
        """A quarter circle that ends heading west, where angles wrap, and then a line."""
        arc = model.segment(
            model.circle(10), sense * 5 * math.pi, 0, (0, 0), sense * math.pi / 2, transition
        )
        line = model.segment(model.line(), 5, at=(-10, sense * 10 + gap), heading=math.pi + kink)
        return model.add("IfcCompositeCurve", [arc, line])

    def test_gaps_and_kinks_in_plan(self):
        model, allowed, expected = Model(), 1e-5 / (5 * math.pi), []
        for sense in (1, -1):
            align(model, self.bend(model, 9e-6, 0.9 * allowed, sense=sense))
            expected.append(
                (align(model, self.bend(model, gap=11e-6, sense=sense)), "SegmentsMeet")
            )
            kinked = self.bend(model, kink=1.1 * allowed, sense=sense)
            expected.append((align(model, kinked), "HeadingsAgree"))
        self.assertEqual(broken(model), expected)

    def test_only_what_is_promised_is_checked(self):
        model = Model()
        align(model, self.bend(model, 1, 1, "DISCONTINUOUS"))
        align(model, self.bend(model, 0, 1, "CONTINUOUS"))
        align(model, self.bend(model, 0.009), precision=0.01)
        align(model, self.bend(model, 1, 1), "Curve3D")
        model.show(self.bend(model, 1, 1), None, "Curve2D")
        base = self.bend(model, 0, 1, "CONTSAMEGRADIENTSAMECURVATURE")
        align(model, model.add("IfcOffsetCurveByDistances", base, []))
        self.assertEqual(broken(model), [(base, "HeadingsAgree")])

    def test_checking_goes_on_after_what_is_exempt_or_undecided(self):
        model = Model()
        line = model.line()
        segments = [model.segment(line, 1, transition="DISCONTINUOUS")]
        segments.append(model.segment(model.add("IfcCurve"), 1))
        segments += [model.segment(line, 1, at=(x, 0)) for x in (5, 7, 11)]
        align(model, model.add("IfcCompositeCurve", segments))
        gaps, undecided = model.check()
        self.assertEqual(
            gaps["reason"],
            "It has 2 gaps wider than the precision of 1e-05; the widest, of 3, is where "
            f"#{segments[3]} ends at (8, 0) and #{segments[4]} starts at (11, 0).",
        )
        self.assertEqual((culprits(gaps), undecided["kind"]), (segments[2:4], "undecided"))

    def test_gaps_and_kinks_in_a_gradient(self):
        def gradient(size, slope):
            first = model.segment(model.line(), size, heading=math.atan(0.75))
            second = model.segment(model.line(), 0, at=(4, 3), heading=math.atan(slope))
            curve = model.add("IfcGradientCurve", [first, second], model.line())
            align(model, model.add("IfcSegmentedReferenceCurve", [], curve), "Curve3D")
            return curve

        model = Model()
        gradient(5, 0.75 + 9e-6)
        expected = [(gradient(4, 0.75), "SegmentsMeet"), (gradient(5, 0.75 + 11e-6), "SlopesAgree")]
        self.assertEqual(broken(model), expected)
        self.assertEqual({finding["code"] for finding in model.check()}, {"ALS017"})
