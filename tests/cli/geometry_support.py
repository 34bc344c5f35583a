"""Builds models of the schema ifc_miniature/bare.exp, and runs the geometric rules on them."""

import math

from support import BUILD, findings, run, spf

CODES = {"ALS016", "ALS017", "BRP002", "BRP003", "GEM001", "GEM111", "GEM112", "GEM113"}
CODES |= {"LIP002", "SWE001"}
SPIRAL_TERMS = ["clothoid", "sine", "cosine", *(f"a{power}" for power in range(8))]


class Ref(int):
    """The name of an instance."""


def encode(value):
    """A str is written as it is."""
    if value is None:
        return "$"
    if isinstance(value, Ref):
        return f"#{int(value)}"
    if isinstance(value, bool):
        return ".T." if value else ".F."
    if isinstance(value, float):
        return f"{value:.17E}"
    if isinstance(value, (list, tuple)):
        return f"({','.join(map(encode, value))})"
    return str(value)


def real(value):
    return None if value is None else float(value)


def reals(values):
    return None if values is None else [float(value) for value in values]


def length(value):
    return value if isinstance(value, str) else f"IFCLENGTHMEASURE({encode(float(value))})"


def parameter(value):
    return f"IFCPARAMETERVALUE({encode(float(value))})"


class Model:
    def __init__(self):
        self.records = []

    def add(self, entity, *values):
        self.records.append(f"#{len(self.records) + 1}={entity.upper()}{encode(values)};")
        return Ref(len(self.records))

    def upcoming(self, steps):
        return Ref(len(self.records) + steps)

    def check(self, *options):
        model = spf("BARE", "\n".join(self.records))
        program = BUILD / "miniature/ifc-validate"
        result = run(program, "--normative", "--format=json", *options, "-", stdin=model)
        assert result.returncode in (0, 1) and not result.stderr, result.stderr
        return [finding for finding in findings(result) if finding["code"] in CODES]

    def units(self, millimetres=False, degrees=False):
        metre = self.add("Unit", ".LENGTHUNIT.", ".MILLI." if millimetres else None, None)
        angle = self.add("Unit", ".PLANEANGLEUNIT.", None, None)
        if degrees:
            angle = self.add("Unit", ".PLANEANGLEUNIT.", None, self.add("Factor", 0.0174533, angle))
        self.add("IfcProject", self.add("IfcUnitAssignment", [metre, angle]))

    def show(self, item, precision, kind="Any"):
        context = self.add("IfcGeometricRepresentationContext", real(precision))
        return self.add("IfcRepresentation", context, f"'{kind}'", [item])

    def point(self, coordinates):
        return self.add("IfcCartesianPoint", reals(coordinates))

    def points(self, coordinates):
        """Equal coordinates give the same instance."""
        made = {each: self.point(each) for each in dict.fromkeys(coordinates)}
        return [made[each] for each in coordinates]

    def point_list(self, coordinates):
        return self.add(f"IfcCartesianPointList{len(coordinates[0])}D", [*map(reals, coordinates)])

    def direction(self, *ratios):
        return self.add("IfcDirection", reals(ratios))

    def axes(self, origin=(0, 0), heading=0):
        x_axis = self.direction(math.cos(heading), math.sin(heading))
        return self.add("IfcAxis2Placement2D", self.point(origin), x_axis)

    def polyline(self, *coordinates):
        return self.add("IfcPolyline", self.points(coordinates))

    def indexed(self, coordinates, *segments):
        """A segment in a list is an arc."""
        indices = [
            f"IFC{'ARC' if isinstance(s, list) else 'LINE'}INDEX({encode(s)})" for s in segments
        ]
        return self.add("IfcIndexedPolyCurve", self.point_list(coordinates), indices or None)

    def line(self, origin=(0, 0), direction=(1, 0), magnitude=1):
        vector = self.add("IfcVector", self.direction(*direction), float(magnitude))
        return self.add("IfcLine", self.point(origin), vector)

    def circle(self, radius, centre=(0, 0)):
        return self.add("IfcCircle", self.axes(centre), float(radius))

    def spiral(self, **terms):
        return self.add("IfcSpiral", self.axes(), *(real(terms.get(t)) for t in SPIRAL_TERMS))

    def polynomial(self, x, y):
        return self.add("IfcPolynomialCurve", self.axes(), reals(x), reals(y))

    def spline(self, degree, points, multiplicities=None, knots=None, weights=None):
        controls = self.points(points)
        return self.add(
            "IfcBSplineCurve", degree, controls, multiplicities, reals(knots), reals(weights)
        )

    def trimmed(self, basis, start, end, sense=True):
        trims = [[self.point(t) if isinstance(t, tuple) else parameter(t)] for t in (start, end)]
        return self.add("IfcTrimmedCurve", basis, *trims, sense, ".PARAMETER.")

    def composite(self, *curves, against=()):
        segments = [
            self.add("IfcCompositeCurveSegment", ".CONTINUOUS.", curve not in against, curve)
            for curve in curves
        ]
        return self.add("IfcCompositeCurve", segments)

    def segment(self, parent, size, start=0, at=(0, 0), heading=0, transition="CONTSAMEGRADIENT"):
        placement = at if isinstance(at, Ref) else self.axes(at, heading)
        measures = length(start), length(size)
        return self.add("IfcCurveSegment", f".{transition}.", placement, *measures, parent)


def broken(model):
    """The findings as (instance, the rule's name without its entity)."""
    return [
        (f["instance"], "undecided" if f["kind"] == "undecided" else f["rule"].split(".")[1])
        for f in model.check()
    ]


def culprits(finding):
    return [each["instance"] for each in finding["related"]]
